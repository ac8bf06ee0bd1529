//! The records of an IGES file, in which every field has its columns.

use crate::message::decoded;
use std::borrow::Cow;

/// An IGES file is a series of records of this many characters.
pub(super) const RECORD: usize = 80;
/// The columns before the letter of the section.
pub(super) const DATA: usize = 72;
/// The columns of a record of parameters that hold them. The entity's number follows.
const PARAMETERS: usize = 64;

/// The letter of a record's section, which stands before its number.
pub(super) fn section(record: &[u8]) -> Option<u8> {
    record.iter().rev().find(|byte| !byte.is_ascii_digit() && !byte.is_ascii_whitespace()).copied()
}

/// The line with one byte for each column. An editor that saves as UTF-8 makes a record longer,
/// which moves its fields and cuts its strings off. Letters outside Latin-1 become `?`.
pub(super) fn in_columns(line: &[u8]) -> Cow<'_, [u8]> {
    let text = str::from_utf8(line.trim_ascii_end()).unwrap_or_default();
    if text.len() == RECORD || text.chars().count() != RECORD {
        return line.into();
    }
    let byte = |letter: char| match letter {
        '\u{a0}' => b' ',
        _ => u8::try_from(letter).unwrap_or(b'?'),
    };
    text.chars().map(byte).collect()
}

/// The delimiters of parameters and of entities, which the Global section may set at its start.
fn delimiters(records: &[&[u8]]) -> [u8; 2] {
    let global = records.iter().find(|record| section(record) == Some(b'G'));
    match global.map_or(&[][..], |record| record.trim_ascii_start()) {
        [b'1', b'H', between, _, b'1', b'H', end, ..] => [*between, *end],
        [b'1', b'H', between, ..] => [*between, b';'],
        [b',', b'1', b'H', end, ..] => [b',', *end],
        _ => [b',', b';'],
    }
}

/// The first parameter of an entity that is neither a number, a string nor empty.
fn bad_parameter(mut rest: &[u8], delimiters: [u8; 2]) -> Option<String> {
    /// The entity that defines a macro is free text.
    const MACRO: &[u8] = b"306";
    if rest.trim_ascii_start().starts_with(MACRO) {
        return None;
    }
    loop {
        rest = rest.trim_ascii_start();
        let digits = rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
        if digits > 0 && rest.get(digits) == Some(&b'H') {
            // No geometry follows a string, and writers often get its length wrong.
            return None;
        }
        let end = rest.iter().position(|byte| delimiters.contains(byte))?;
        let word = decoded(&rest[..end]);
        let number = word.replace(' ', "").replace(['D', 'd'], "E");
        if !number.is_empty() && !number.parse().is_ok_and(f64::is_finite) {
            return Some(word.trim().into());
        }
        if rest[end] == delimiters[1] {
            return None;
        }
        rest = &rest[end + 1..];
    }
}

/// A warning of the first parameter that should be a number and is not. OpenCASCADE takes it for 0.
pub(super) fn number_warning(records: &[&[u8]]) -> Option<String> {
    let delimiters = delimiters(records);
    let holds_parameters = |record: &&[u8]| record.len() > DATA && section(record) == Some(b'P');
    let lines: Vec<_> = (1..).zip(records).filter(|(_, record)| holds_parameters(record)).collect();
    let mut entities = lines.chunk_by(|a, b| a.1[PARAMETERS..DATA] == b.1[PARAMETERS..DATA]);
    entities.find_map(|entity| {
        let parts: Vec<_> = entity.iter().map(|(_, record)| &record[..PARAMETERS]).collect();
        let word = bad_parameter(&parts.concat(), delimiters)?;
        let line: usize = entity[0].0;
        Some(format!(
            "the shape may be wrong: the entity at line {line} has {word:.40?} for a number"
        ))
    })
}
