//! Words, numbers and attributes from text.

use super::Version;
use crate::error::{Result, wrong_format};
use crate::fields::Fields;
use crate::{FormatError, attribute};
use egads_brep::{Attribute, AttributeValue, Attributes};
use std::borrow::Cow;
use std::fmt::Display;

/// In a stored name, this stands for the space of a sequence member.
pub(super) const STORED_SPACE: &str = "\x7f";

/// The text without a byte-order mark, and as UTF-8 if the mark says UTF-16.
pub fn without_encoding_marks(bytes: &[u8]) -> Cow<'_, [u8]> {
    let from_utf16 = |rest: &[u8], unit: fn([u8; 2]) -> u16| {
        let units: Vec<_> = rest.as_chunks().0.iter().map(|&pair| unit(pair)).collect();
        Cow::Owned(String::from_utf16_lossy(&units).into_bytes())
    };
    match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => Cow::Borrowed(rest),
        [0xFF, 0xFE, rest @ ..] => from_utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => from_utf16(rest, u16::from_be_bytes),
        _ => Cow::Borrowed(bytes),
    }
}

pub(crate) struct Scanner<'a> {
    text: &'a [u8],
    at: usize,
    /// Whether lines end in CR LF, so that a line break in a string may have grown by a byte.
    crlf: bool,
    pub guessed_latin_1: bool,
}

impl<'a> Scanner<'a> {
    /// A scanner of text that has no header.
    pub fn plain(text: &'a [u8]) -> Self {
        let crlf =
            text.split(|&byte| byte == b'\n').next().is_some_and(|line| line.ends_with(b"\r"));
        Self { text, at: 0, crlf, guessed_latin_1: false }
    }

    pub fn after_header(text: &'a [u8]) -> Result<(Self, Version)> {
        let mut scanner = Self { text, at: 0, crlf: false, guessed_latin_1: false };
        while !scanner.at_end() {
            let line = scanner.rest_of_line();
            let versions = [Version::V1, Version::V2, Version::V3];
            if let Some(&version) =
                versions.iter().find(|v| v.header().as_bytes() == line.trim_ascii())
            {
                scanner.crlf = text[..scanner.at].ends_with(b"\r\n");
                return Ok((scanner, version));
            }
            if line.starts_with(b"CASCADE Topology V") {
                return Err(scanner.error(format!("{} is not a known version line", quoted(line))));
            }
        }
        Err(wrong_format(text, "BRep or .egads text"))
    }

    #[inline]
    pub fn peek(&mut self) -> Option<u8> {
        while self.text.get(self.at).is_some_and(u8::is_ascii_whitespace) {
            self.at += 1;
        }
        self.text.get(self.at).copied()
    }

    pub fn at_end(&mut self) -> bool {
        // Old editors end a file with Ctrl-Z.
        matches!(self.peek(), None | Some(0x1A))
    }

    pub fn ends_a_line(&self) -> bool {
        self.text[..self.at].ends_with(b"\n")
    }

    /// What is left of the current line, without its break.
    pub fn rest_of_line(&mut self) -> &'a [u8] {
        let rest = &self.text[self.at..];
        let length =
            rest.iter().position(|&byte| matches!(byte, b'\n' | b'\r')).unwrap_or(rest.len());
        let breaks = if rest[length..].starts_with(b"\r\n") { 2 } else { 1 };
        self.at = (self.at + length + breaks).min(self.text.len());
        &rest[..length]
    }

    fn next_word(&self) -> &'a [u8] {
        let rest = &self.text[self.at..];
        &rest[..rest.iter().position(u8::is_ascii_whitespace).unwrap_or(rest.len())]
    }

    /// An error about the word that comes next.
    pub fn unexpected(&self, what: &str) -> FormatError {
        match self.next_word() {
            [] => self.error(format!("the file is cut off where {what} should be")),
            word => self.error(format!("expected {what}, found {}", quoted(word))),
        }
    }

    /// The next word, as whatever `parse` makes of it.
    pub fn word<T>(&mut self, what: &str, parse: impl FnOnce(&'a [u8]) -> Option<T>) -> Result<T> {
        self.peek();
        let word = self.next_word();
        let value =
            parse(word).filter(|_| !word.is_empty()).ok_or_else(|| self.unexpected(what))?;
        self.at += word.len();
        Ok(value)
    }

    /// Takes the next byte, which may be joined to what follows.
    pub fn byte<T>(&mut self, what: &str, parse: impl FnOnce(u8) -> Option<T>) -> Result<T> {
        let value = self.peek().and_then(parse).ok_or_else(|| self.unexpected(what))?;
        self.at += 1;
        Ok(value)
    }

    /// The keyword of a table and its number of records.
    pub fn table(&mut self, keyword: &str) -> Result<usize> {
        self.word(&format!("the {keyword} table"), |word| {
            (word == keyword.as_bytes()).then_some(())
        })?;
        self.count(&format!("the number of {keyword}"))
    }

    /// A `#` and then text of a stored length, which fills its line or lines.
    fn string(&mut self, length: usize) -> Result<String> {
        if length == 0 && self.peek() != Some(b'#') {
            return Ok(String::new());
        }
        self.byte("the # that starts a string", |byte| (byte == b'#').then_some(()))?;
        let mut bytes = self.rest_of_line().to_vec();
        // A file that was saved again in another encoding keeps its old lengths. So the length
        // only says how many lines there are; measured in UTF-8, a line is at its longest.
        let mut seen = attribute::decode(&bytes, &mut false).len();
        let ends_here = |bytes: &[u8], seen: usize| {
            seen >= length && (bytes.len() >= length || !bytes.is_ascii())
        };
        while !ends_here(&bytes, seen) {
            if self.at == self.text.len() {
                return Err(self.error("the file is cut off within a string"));
            }
            let kept_cr = !self.crlf && self.text[..self.at].ends_with(b"\r\n");
            let line_break = if kept_cr { &b"\r\n"[..] } else { &self.text[self.at - 1..self.at] };
            let line = self.rest_of_line();
            bytes.extend(line_break.iter().chain(line));
            seen += line_break.len() + attribute::decode(line, &mut false).len();
        }
        if bytes.len() > length && bytes.trim_ascii_end().len() <= length {
            bytes.truncate(length);
        }
        Ok(attribute::decode(&bytes, &mut self.guessed_latin_1))
    }
}

fn quoted(word: &[u8]) -> String {
    format!("{:?}", String::from_utf8_lossy(&word[..word.len().min(60)]))
}

impl Fields for Scanner<'_> {
    const IS_TEXT: bool = true;

    /// A continuity such as `CN` may be joined to the number before it.
    #[inline]
    fn int(&mut self, what: &str) -> Result<i32> {
        let sign = usize::from(matches!(self.peek(), Some(b'-' | b'+')));
        let rest = &self.text[self.at..];
        let length = sign + rest[sign..].iter().take_while(|byte| byte.is_ascii_digit()).count();
        let ends = rest
            .get(length)
            .is_none_or(|&byte| byte.is_ascii_whitespace() || matches!(byte, b'C' | b'G'));
        let value =
            std::str::from_utf8(&rest[..length]).ok().and_then(|digits| digits.parse().ok());
        let value = value.filter(|_| ends).ok_or_else(|| self.unexpected(what))?;
        self.at += length;
        Ok(value)
    }

    fn short(&mut self, what: &str) -> Result<i32> {
        self.int(what)
    }

    #[inline]
    fn any_real(&mut self, what: &str) -> Result<f64> {
        self.peek();
        let rest = &self.text[self.at..];
        match fast_float2::parse_partial::<f64, _>(rest) {
            Ok((value, length)) if rest.get(length).is_none_or(u8::is_ascii_whitespace) => {
                self.at += length;
                Ok(value)
            }
            _ => Err(self.unexpected(what)),
        }
    }

    fn attributes(&mut self, count: usize) -> Result<Attributes> {
        let list = self.list(count, |s| {
            let kind = s.int("the type of an attribute")?;
            s.count("the length of a name")?;
            let length = s.count("the length of an attribute")?;
            let name = s.word("the name of an attribute", Some)?;
            let name = attribute::decode(name, &mut s.guessed_latin_1).replace(STORED_SPACE, " ");
            let value = match kind {
                attribute::TEXT => AttributeValue::Text(s.string(length)?),
                _ => attribute::read_numbers(s, kind, length)?,
            };
            Ok(Attribute { name, value })
        });
        list.map(Attributes)
    }

    fn room(&self) -> usize {
        self.text.len() - self.at
    }

    fn error(&self, problem: impl Display) -> FormatError {
        let line = 1 + self.text[..self.at].iter().filter(|&&byte| byte == b'\n').count();
        FormatError::Damaged { place: format!("line {line}"), problem: problem.to_string() }
    }
}
