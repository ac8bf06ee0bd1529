//! Names, colours and numbers in a STEP file that the worker has written.
//!
//! OpenCASCADE writes text outside ASCII as it is, which the standard forbids. So each tagged item
//! gets a placeholder for a name, which also tells which entity of the file it became.

use super::colors::Rgb;
use super::write::Tag;
use crate::{OcctError, Result};
use rustc_hash::FxHashMap;

const PLACEHOLDER: &str = "egads_tag_";

pub(super) fn placeholder(number: usize) -> String {
    format!("{PLACEHOLDER}{number}")
}

/// The inside of a string, as ISO 10303-21 has it.
fn escaped(name: &str) -> String {
    let piece = |letter: char| match letter {
        '\'' => "''".into(),
        '\\' => r"\\".into(),
        ' '..='~' => letter.to_string(),
        ..='\u{ffff}' => format!(r"\X2\{:04X}\X0\", u32::from(letter)),
        _ => format!(r"\X4\{:08X}\X0\", u32::from(letter)),
    };
    name.chars().map(piece).collect()
}

/// The file with each real as short as it can be. The worker prints all with 15 digits.
pub(super) fn with_short_reals(file: &str) -> String {
    const FRACTION_DIGITS: usize = 14;
    let shortened = |word: &str| {
        let (mantissa, _) = word.split_once('E')?;
        let is_in_full = mantissa.split_once('.')?.1.len() == FRACTION_DIGITS;
        let value: f64 = word.parse().ok().filter(|_| is_in_full)?;
        // The standard requires a point in every real.
        let with_point = |digits: &str| {
            if digits.contains('.') { digits.to_string() } else { format!("{digits}.") }
        };
        let plain = with_point(&value.to_string());
        let scientific = format!("{value:E}");
        let (digits, exponent) = scientific.split_once('E')?;
        let scientific = format!("{}E{exponent}", with_point(digits));
        Some(if plain.len() <= scientific.len() + 2 { plain } else { scientific })
    };
    let is_separator = |letter: char| matches!(letter, '(' | ')' | ',' | ' ' | '\n');
    let mut text = String::with_capacity(file.len());
    for piece in file.split_inclusive(is_separator) {
        let word = piece.trim_end_matches(is_separator);
        text += shortened(word).as_deref().unwrap_or(word);
        text += &piece[word.len()..];
    }
    rejoined(&text)
}

/// The text with each continued line moved up, if it fits there.
fn rejoined(text: &str) -> String {
    const LINE_WIDTH: usize = 72;
    let mut lines: Vec<String> = Vec::new();
    for line in text.lines() {
        match (lines.last_mut(), line.strip_prefix("  ").map(str::trim_start)) {
            (Some(last), Some(rest)) if last.len() + rest.len() <= LINE_WIDTH => *last += rest,
            _ => lines.push(line.into()),
        }
    }
    lines.join("\n") + "\n"
}

/// The number of the last entity that starts in a text.
fn last_entity(text: &str) -> Option<usize> {
    // A continued line is indented.
    let (_, line) = text.rsplit_once("\n#")?;
    line.split_once(' ')?.0.parse().ok()
}

/// Entities to add at the end of the data.
struct Additions {
    text: String,
    last: usize,
    styles: FxHashMap<([u64; 3], bool), usize>,
}

impl Additions {
    fn add(&mut self, entity: String) -> usize {
        self.last += 1;
        self.text += &format!("#{} = {entity};\n", self.last);
        self.last
    }

    fn style(&mut self, rgb: Rgb, is_curve: bool) -> usize {
        let key = (rgb.map(f64::to_bits), is_curve);
        if let Some(&known) = self.styles.get(&key) {
            return known;
        }
        let mut last =
            self.add(format!("COLOUR_RGB('',{:.15},{:.15},{:.15})", rgb[0], rgb[1], rgb[2]));
        if is_curve {
            let font = self.add("DRAUGHTING_PRE_DEFINED_CURVE_FONT('continuous')".into());
            last =
                self.add(format!("CURVE_STYLE('',#{font},POSITIVE_LENGTH_MEASURE(0.1),#{last})"));
        } else {
            last = self.add(format!("FILL_AREA_STYLE_COLOUR('',#{last})"));
            last = self.add(format!("FILL_AREA_STYLE('',(#{last}))"));
            last = self.add(format!("SURFACE_STYLE_FILL_AREA(#{last})"));
            last = self.add(format!("SURFACE_SIDE_STYLE('',(#{last}))"));
            last = self.add(format!("SURFACE_STYLE_USAGE(.BOTH.,#{last})"));
        }
        let style = self.add(format!("PRESENTATION_STYLE_ASSIGNMENT((#{last}))"));
        *self.styles.entry(key).or_insert(style)
    }
}

/// The file with each placeholder replaced by the name of its tag, and with styles for the colours.
pub(super) fn with_tags(file: &str, tags: &[Tag]) -> Result<String> {
    let tagged = || {
        let (data, end) = file.split_at(file.rfind("ENDSEC;")?);
        let mut additions = Additions {
            text: String::new(),
            last: last_entity(data)?,
            styles: FxHashMap::default(),
        };
        let (mut text, mut styled, mut done) = (String::new(), Vec::new(), 0);
        for (at, _) in data.match_indices(PLACEHOLDER) {
            let (number, _) = data[at + PLACEHOLDER.len()..].split_once('\'')?;
            let tag = tags.get(number.parse::<usize>().ok()?)?;
            text += &data[done..at];
            text += &escaped(tag.name.as_deref().unwrap_or_default());
            done = at + PLACEHOLDER.len() + number.len();
            if let Some(rgb) = tag.color {
                let style = additions.style(rgb, tag.is_curve);
                styled.push(format!(
                    "#{}",
                    additions.add(format!(
                        "STYLED_ITEM('color',(#{style}),#{})",
                        last_entity(&data[..at])?
                    ))
                ));
            }
        }
        if !styled.is_empty() {
            let context = last_entity(&data[..data.find("GEOMETRIC_REPRESENTATION_CONTEXT(3)")?])?;
            additions.add(format!(
                "MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',({}),#{context})",
                styled.join(",\n  ")
            ));
        }
        Some(text + &data[done..] + &additions.text + end)
    };
    tagged().ok_or_else(OcctError::garbled)
}

#[cfg(test)]
mod tests {
    #[test]
    fn reals_lose_their_zeros_and_keep_their_point() {
        let file = "A(1.00000000000000E+00,\n  -5.20000012500000E+06,1.00000000000000E-07,#1,0.)";
        assert_eq!(super::with_short_reals(file), "A(1.,-5200000.125,1.E-7,#1,0.)\n");
    }

    #[test]
    fn names_are_escaped_as_the_standard_says() {
        assert_eq!(super::escaped(r"it's a\b"), r"it''s a\\b");
        assert_eq!(
            super::escaped("ü機\n🛩"),
            r"\X2\00FC\X0\\X2\6A5F\X0\\X2\000A\X0\\X4\0001F6E9\X0\"
        );
    }
}
