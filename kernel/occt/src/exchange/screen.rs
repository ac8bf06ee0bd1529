//! Files on their way to the worker. OpenCASCADE loads what it can of one that is cut off, and
//! crashes on an empty one, so those are refused here.

use super::Exchange;
use super::iges_text::{DATA, RECORD, in_columns, number_warning, section};
use crate::message::decoded;
use egads_formats::FormatError;
use egads_formats::text::without_encoding_marks;

const SEVERAL_FILES: &str = "several files are joined in this one, and parts may be missing";

pub(super) fn holds(text: &[u8], mark: &str) -> bool {
    text.windows(mark.len()).any(|window| window.eq_ignore_ascii_case(mark.as_bytes()))
}

/// The file as OpenCASCADE reads it best, if it is whole. What it would misread adds a warning.
pub(super) fn screened(
    format: Exchange,
    bytes: &[u8],
    warnings: &mut Vec<String>,
) -> Result<Vec<u8>, FormatError> {
    let bytes = without_encoding_marks(bytes);
    let whole = match format {
        Exchange::Step => step(&bytes, warnings),
        Exchange::Iges => iges(&bytes, warnings),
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

/// The text with each line break moved behind the next comma or semicolon. The standard allows a
/// break anywhere, but OpenCASCADE reads the halves of a number as two. Lines keep their numbers.
fn with_breaks_between_values(text: &str) -> String {
    let mut joined = String::with_capacity(text.len());
    let mut is_in_value = false;
    let mut breaks = 0;
    for letter in text.chars() {
        match letter {
            '\r' => continue,
            '\n' => breaks += 1,
            _ => {
                joined.push(letter);
                is_in_value = !matches!(letter, ';' | ',');
            }
        }
        if !is_in_value {
            joined.extend(std::iter::repeat_n('\n', std::mem::take(&mut breaks)));
        }
    }
    joined
}

fn step(bytes: &[u8], warnings: &mut Vec<String>) -> Option<Result<Vec<u8>, FormatError>> {
    const END: &str = "END-ISO-10303-21";
    // Comments may come before the first keyword, and a signature after the last.
    const REACH: usize = 1 << 16;
    holds(&bytes[..bytes.len().min(REACH)], "ISO-10303-21").then(|| {
        let tail = bytes.len().saturating_sub(REACH);
        let end = bytes[tail..]
            .windows(END.len())
            .rposition(|window| window.eq_ignore_ascii_case(END.as_bytes()));
        let end = tail + end.ok_or_else(|| cut_off(format!("{END} is missing")))?;
        let text = with_breaks_between_values(&decoded(&bytes[..end]));
        warnings.extend(text.contains(&format!("{END};")).then(|| SEVERAL_FILES.into()));
        Ok(format!("{text}{END};\n").into_bytes())
    })
}

fn iges(bytes: &[u8], warnings: &mut Vec<String>) -> Option<Result<Vec<u8>, FormatError>> {
    let lines: Vec<_> = bytes
        .split(|byte| matches!(byte, b'\n' | b'\r' | 0x1a | 0))
        .filter(|line| !line.trim_ascii().is_empty())
        .map(in_columns)
        .collect();
    // Some files have no line breaks.
    let records: Vec<_> = lines
        .iter()
        .flat_map(|line| line.chunks(if line.len() >= 2 * RECORD { RECORD } else { line.len() }))
        .collect();
    let first = records.first()?;
    (first.len() > DATA && matches!(section(first)?, b'S' | b'G')).then(|| {
        let is_last = |record: &&[u8]| {
            record.len() > DATA && record[0] == b'S' && section(record) == Some(b'T')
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
        warnings.extend(records[..last].iter().any(is_last).then(|| SEVERAL_FILES.into()));
        warnings.extend(number_warning(&records));
        Ok(records[..=last].iter().flat_map(|record| record.iter().chain(b"\n")).copied().collect())
    })
}
