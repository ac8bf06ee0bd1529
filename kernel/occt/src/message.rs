//! Integers, reals and bytes in a row, as `worker/shim/message.hpp` has them.

use crate::{OcctError, Result};

#[derive(Debug, Default)]
pub(crate) struct Writer(pub Vec<u8>);

impl Writer {
    pub fn count(&mut self, value: usize) -> &mut Self {
        self.0.extend((value as i64).to_ne_bytes());
        self
    }

    pub fn flag(&mut self, value: bool) -> &mut Self {
        self.count(value.into())
    }

    pub fn real(&mut self, value: f64) -> &mut Self {
        self.0.extend(value.to_ne_bytes());
        self
    }

    pub fn bytes(&mut self, value: impl AsRef<[u8]>) -> &mut Self {
        self.count(value.as_ref().len()).0.extend(value.as_ref());
        self
    }

    pub fn list(&mut self, places: &[usize]) -> &mut Self {
        places.iter().fold(self.count(places.len()), |writer, &place| writer.count(place))
    }
}

#[derive(Debug)]
pub(crate) struct Reader<'a>(pub &'a [u8]);

impl<'a> Reader<'a> {
    fn word(&mut self) -> Result<[u8; 8]> {
        let (word, rest) = self.0.split_first_chunk().ok_or_else(OcctError::garbled)?;
        self.0 = rest;
        Ok(*word)
    }

    pub fn count(&mut self) -> Result<usize> {
        i64::from_ne_bytes(self.word()?).try_into().map_err(|_| OcctError::garbled())
    }

    pub fn real(&mut self) -> Result<f64> {
        self.word().map(f64::from_ne_bytes)
    }

    pub fn bytes(&mut self) -> Result<&'a [u8]> {
        let length = self.count()?;
        self.0.split_off(..length).ok_or_else(OcctError::garbled)
    }

    /// UTF-8, or else Latin-1, which is what files hold.
    pub fn text(&mut self) -> Result<String> {
        self.bytes().map(decoded)
    }
}

pub(crate) fn decoded(bytes: &[u8]) -> String {
    str::from_utf8(bytes)
        .map_or_else(|_| bytes.iter().copied().map(char::from).collect(), String::from)
}
