//! Writing numbers, whether as text or in binary.

use egads_brep::Attributes;

pub(crate) trait Sink {
    const IS_TEXT: bool;

    fn int(&mut self, value: i32) -> &mut Self;
    /// A field of 16 bits in a stream.
    fn short(&mut self, value: i32) -> &mut Self;
    fn floats<'a>(&mut self, values: impl IntoIterator<Item = &'a f64>) -> &mut Self;
    /// Ends a line of text.
    fn line(&mut self) -> &mut Self;
    /// Attributes that are all persistent, without their number.
    fn attribute_list(&mut self, list: &Attributes);

    fn count(&mut self, count: usize) -> &mut Self {
        self.int(count as i32)
    }

    /// Indices from 0, which are stored from 1.
    fn indices(&mut self, indices: impl IntoIterator<Item = usize>) -> &mut Self {
        indices.into_iter().fold(self, |sink, index| sink.count(index + 1))
    }

    fn signed(&mut self, values: impl IntoIterator<Item = i32>) -> &mut Self {
        values.into_iter().fold(self, Self::int)
    }

    /// The persistent attributes, after their number.
    fn attributes(&mut self, list: &Attributes) {
        let list = list.persistent();
        self.count(list.0.len()).line().attribute_list(&list);
    }
}
