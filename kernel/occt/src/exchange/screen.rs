//! Files on their way to the worker. OpenCASCADE loads what it can of one that is cut off, and
//! crashes on an empty one, so those are refused here.

use super::Exchange;
use crate::message::decoded;
use egads_formats::FormatError;
use egads_formats::text::without_encoding_marks;

/// An IGES file is a series of records of this many bytes.
const RECORD: usize = 80;

pub(super) fn holds(text: &[u8], mark: &str) -> bool {
    text.windows(mark.len()).any(|window| window.eq_ignore_ascii_case(mark.as_bytes()))
}

/// The file as OpenCASCADE reads it best, if it is whole.
pub(super) fn screened(format: Exchange, bytes: &[u8]) -> Result<Vec<u8>, FormatError> {
    let bytes = without_encoding_marks(bytes);
    let whole = match format {
        Exchange::Step => step(&bytes),
        Exchange::Iges => iges(&bytes),
    };
    whole.unwrap_or_else(|| {
        Err(egads_formats::wrong_format(&bytes, &format!("in the {} format", format.name())))
    })
}

fn cut_off(problem: String) -> FormatError {
    FormatError::Damaged {
        place: "the end of the file".into(),
        problem: format!("it is cut off: {problem}"),
    }
}

fn step(bytes: &[u8]) -> Option<Result<Vec<u8>, FormatError>> {
    const END: &str = "END-ISO-10303-21";
    // Comments may come before the first keyword, and a signature after the last.
    const REACH: usize = 1 << 16;
    holds(&bytes[..bytes.len().min(REACH)], "ISO-10303-21").then(|| {
        let tail = bytes.len().saturating_sub(REACH);
        let end = bytes[tail..]
            .windows(END.len())
            .rposition(|window| window.eq_ignore_ascii_case(END.as_bytes()));
        let end = tail + end.ok_or_else(|| cut_off(format!("{END} is missing")))?;
        Ok(format!("{}{END};\n", decoded(&bytes[..end]).replace("\r\n", "\n")).into_bytes())
    })
}

/// The letter of a record's section, which stands before its number.
fn section(record: &[u8]) -> Option<u8> {
    record.iter().rev().find(|byte| !byte.is_ascii_digit() && !byte.is_ascii_whitespace()).copied()
}

fn iges(bytes: &[u8]) -> Option<Result<Vec<u8>, FormatError>> {
    let lines = bytes
        .split(|byte| matches!(byte, b'\n' | b'\r' | 0x1a | 0))
        .filter(|line| !line.trim_ascii().is_empty());
    // Some files have no line breaks.
    let records: Vec<_> = lines
        .flat_map(|line| line.chunks(if line.len() >= 2 * RECORD { RECORD } else { line.len() }))
        .collect();
    let first = records.first()?;
    (first.len() > 72 && matches!(section(first)?, b'S' | b'G')).then(|| {
        let is_last = |record: &&[u8]| {
            record.len() > 72 && record[0] == b'S' && section(record) == Some(b'T')
        };
        let last = records
            .iter()
            .rposition(is_last)
            .ok_or_else(|| cut_off("the Terminate section is missing".into()))?;
        for field in records[last][16..32].chunks(8) {
            let promised = decoded(&field[1..]).trim().parse().unwrap_or(0);
            let found = records.iter().filter(|record| section(record) == Some(field[0])).count();
            if found < promised {
                return Err(cut_off(format!(
                    "section {} has {found} of its {promised} lines",
                    char::from(field[0])
                )));
            }
        }
        Ok(records[..=last].iter().flat_map(|record| record.iter().chain(b"\n")).copied().collect())
    })
}
