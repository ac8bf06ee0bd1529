//! The scalars, strings and attributes of a stream.

use super::MAGIC;
use crate::error::Result;
use crate::fields::Fields;
use crate::sink::Sink;
use crate::{FormatError, attribute};
use egads_brep::{Attribute, AttributeValue, Attributes};
use egads_geometry::Aabb;
use std::fmt::Display;

pub(crate) struct Reader<'a> {
    bytes: &'a [u8],
    at: usize,
    big_endian: bool,
    pub guessed_latin_1: bool,
}

impl<'a> Reader<'a> {
    pub fn after_magic(bytes: &'a [u8]) -> Self {
        Self {
            bytes,
            at: 4,
            big_endian: bytes.starts_with(&MAGIC.to_be_bytes()),
            guessed_latin_1: false,
        }
    }

    /// A reader of little-endian numbers that have no magic number before them.
    pub fn plain(bytes: &'a [u8]) -> Self {
        Self { bytes, at: 0, big_endian: false, guessed_latin_1: false }
    }

    pub fn rest(&self) -> &'a [u8] {
        &self.bytes[self.at..]
    }

    fn take(&mut self, count: usize, what: &str) -> Result<&'a [u8]> {
        let taken = self.bytes[self.at..].get(..count);
        let taken = taken
            .ok_or_else(|| self.error(format!("the stream is cut off where {what} should be")))?;
        self.at += count;
        Ok(taken)
    }

    /// The bytes of a scalar, least significant first.
    #[inline]
    fn scalar<const N: usize>(&mut self, what: &str) -> Result<[u8; N]> {
        let mut bytes = [0; N];
        bytes.copy_from_slice(self.take(N, what)?);
        if self.big_endian {
            bytes.reverse();
        }
        Ok(bytes)
    }

    fn string(&mut self) -> Result<String> {
        let length = self.count("the length of a string")?;
        let bytes = self.take(length, "a string")?;
        Ok(attribute::decode(bytes.strip_suffix(&[0]).unwrap_or(bytes), &mut self.guessed_latin_1))
    }

    /// Boxes are worked out again when they are needed.
    pub fn skip_box(&mut self) -> Result<()> {
        self.vector::<6>("a bounding box").map(drop)
    }
}

impl Fields for Reader<'_> {
    const IS_TEXT: bool = false;

    fn int(&mut self, what: &str) -> Result<i32> {
        self.scalar(what).map(i32::from_le_bytes)
    }

    fn short(&mut self, what: &str) -> Result<i32> {
        self.scalar(what).map(|bytes| i16::from_le_bytes(bytes).into())
    }

    #[inline]
    fn any_real(&mut self, what: &str) -> Result<f64> {
        self.scalar(what).map(f64::from_le_bytes)
    }

    fn attributes(&mut self, count: usize) -> Result<Attributes> {
        let list = self.list(count, |r| {
            let (kind, length) =
                (r.int("the type of an attribute")?, r.count("the length of an attribute")?);
            let name = r.string()?;
            if name.is_empty() || name.chars().any(|c| c.is_ascii_control()) {
                return Err(r.error(format!("{name:?} is no name for an attribute")));
            }
            let value = match kind {
                attribute::TEXT => AttributeValue::Text(r.string()?),
                _ => attribute::read_numbers(r, kind, length)?,
            };
            Ok(Attribute { name, value })
        });
        list.map(Attributes)
    }

    fn room(&self) -> usize {
        self.bytes.len() - self.at
    }

    fn error(&self, problem: impl Display) -> FormatError {
        FormatError::Damaged { place: format!("byte {}", self.at), problem: problem.to_string() }
    }
}

/// Writes little-endian.
#[derive(Default)]
pub(crate) struct Writer(pub Vec<u8>);

impl Writer {
    pub fn ints(&mut self, values: impl IntoIterator<Item = i32>) -> &mut Self {
        values.into_iter().for_each(|value| self.0.extend(value.to_le_bytes()));
        self
    }

    pub fn counts(&mut self, values: impl IntoIterator<Item = usize>) -> &mut Self {
        self.ints(values.into_iter().map(|value| value as i32))
    }

    pub fn reals<'a>(&mut self, values: impl IntoIterator<Item = &'a f64>) -> &mut Self {
        values.into_iter().for_each(|value| self.0.extend(value.to_le_bytes()));
        self
    }

    pub fn bounds(&mut self, bounds: Aabb) -> &mut Self {
        self.reals(&bounds.min).reals(&bounds.max)
    }

    fn string(&mut self, text: &str) {
        self.counts([text.len() + 1]).0.extend(text.bytes().chain([0]));
    }
}

impl Sink for Writer {
    const IS_TEXT: bool = false;

    fn int(&mut self, value: i32) -> &mut Self {
        self.ints([value])
    }

    fn short(&mut self, value: i32) -> &mut Self {
        self.0.extend((value as i16).to_le_bytes());
        self
    }

    fn floats<'a>(&mut self, values: impl IntoIterator<Item = &'a f64>) -> &mut Self {
        self.reals(values)
    }

    fn line(&mut self) -> &mut Self {
        self
    }

    fn attribute_list(&mut self, list: &Attributes) {
        for item in &list.0 {
            let (kind, length) = attribute::header(&item.value);
            self.ints([kind]).counts([length]).string(&item.name);
            match &item.value {
                AttributeValue::Ints(ints) => _ = self.ints(ints.iter().copied()),
                AttributeValue::Text(text) => self.string(text),
                other => attribute::reals(other).for_each(|value| _ = self.reals([&value])),
            }
        }
    }
}
