//! What attributes have in common in text and in streams.

use crate::error::Result;
use crate::fields::Fields;
use egads_brep::AttributeValue;

const INTS: i32 = 1;
const REALS: i32 = 2;
pub(crate) const TEXT: i32 = 3;
const CSYS: i32 = 12;

/// The stored type and length.
pub(crate) fn header(value: &AttributeValue) -> (i32, usize) {
    match value {
        AttributeValue::Ints(ints) => (INTS, ints.len()),
        AttributeValue::Reals(reals) => (REALS, reals.len()),
        AttributeValue::Text(text) => (TEXT, text.len()),
        AttributeValue::Csys { definition, frame } => (CSYS, definition.len() + frame.len()),
        AttributeValue::Pointer(_) => unreachable!("writers take the persistent attributes"),
    }
}

/// The reals that are stored for a value; none for integers and text.
pub(crate) fn reals(value: &AttributeValue) -> impl Iterator<Item = f64> {
    let parts: [&[f64]; 2] = match value {
        AttributeValue::Reals(reals) => [reals, &[]],
        AttributeValue::Csys { definition, frame } => [definition, &frame[..]],
        _ => [&[], &[]],
    };
    parts.into_iter().flatten().copied()
}

/// A value of any type but text.
pub(crate) fn read_numbers(
    source: &mut impl Fields,
    kind: i32,
    length: usize,
) -> Result<AttributeValue> {
    const WHAT: &str = "an attribute value";
    match kind {
        INTS => source.list(length, |s| s.int(WHAT)).map(AttributeValue::Ints),
        REALS => source.list(length, |s| s.real(WHAT)).map(AttributeValue::Reals),
        CSYS if length >= 12 => {
            let definition = source.list(length - 12, |s| s.real(WHAT))?;
            Ok(AttributeValue::Csys {
                definition,
                frame: Box::new(source.vector::<12>(WHAT)?.into()),
            })
        }
        _ => Err(source.error(format!("no attribute has type {kind} and length {length}"))),
    }
}

/// Files do not say their encoding. What is not UTF-8 is taken as Latin-1, and `guessed` is set.
pub(crate) fn decode(bytes: &[u8], guessed: &mut bool) -> String {
    std::str::from_utf8(bytes).map(str::to_owned).unwrap_or_else(|_| {
        *guessed = true;
        bytes.iter().map(|&byte| char::from(byte)).collect()
    })
}

pub(crate) const GUESSED_LATIN_1: &str = "attribute text that is not UTF-8 was read as Latin-1";
