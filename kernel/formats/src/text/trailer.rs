//! Reading the trailer of a `.egads` file.

use super::scanner::Scanner;
use crate::error::Result;
use crate::fields::Fields;
use crate::{Loaded, attribute, extras};
use egads_brep::{AttributedBody, BodyKind, Class};

/// The order of a Body's counts, and the kinds 1 to 5 of its blocks.
pub(super) const CLASSES: [Class; 5] =
    [Class::Shell, Class::Face, Class::Loop, Class::Edge, Class::Node];

/// Moves past a `## ... ##` line; false at the end of the file.
fn section(s: &mut Scanner) -> Result<bool> {
    if s.at_end() {
        return Ok(false);
    }
    s.word("a line that starts with ##", |word| word.starts_with(b"##").then_some(()))?;
    s.rest_of_line();
    Ok(true)
}

pub(super) fn read(s: &mut Scanner, loaded: &mut Loaded) -> Result<()> {
    if !section(s)? {
        loaded.warnings.push("the file ends after its shapes, so it has no attributes".into());
        return Ok(());
    }
    loaded.document.attributes = s.counted_attributes()?;
    for (index, item) in loaded.document.bodies.iter_mut().enumerate() {
        // EGADS writes no block for a Body that it holds as a compound, and loads such files.
        let absent = s.at_end() && s.ends_a_line();
        if absent || !read_body(s, item)? {
            loaded.warnings.push(format!(
                "the trailer has no block that fits Body {}, so it and later Bodies have no attributes",
                index + 1
            ));
            return Ok(());
        }
    }
    if section(s)? {
        extras::read(s, loaded)?;
        if s.at_end() && !s.ends_a_line() {
            loaded
                .warnings
                .push("the file ends within a line, so its last value may be cut off".into());
        }
    }
    if !s.at_end() {
        return Err(s.unexpected("the end of the file"));
    }
    if s.guessed_latin_1 {
        loaded.warnings.push(attribute::GUESSED_LATIN_1.into());
    }
    Ok(())
}

/// False if the block was written for another Body.
fn read_body(s: &mut Scanner, item: &mut AttributedBody) -> Result<bool> {
    let mut matches = s.flag("the solid flag")? == (item.body.kind() == BodyKind::Solid);
    for class in CLASSES {
        matches &= s.int("a number of entities")? as usize == item.body.count(class);
    }
    if !matches {
        return Ok(false);
    }
    item.own = s.counted_attributes()?;
    while let Some(kind) = s.optional_index("the kind of an entity", CLASSES.len())? {
        let (class, index) = (CLASSES[kind], s.int("the index of an entity")?);
        let count = item.body.count(class);
        let slot = usize::try_from(index).ok().and_then(|i| item.parts[class as usize].get_mut(i));
        let problem =
            || s.error(format!("{class:?} index {index} is out of range: the Body has {count}"));
        let slot = slot.ok_or_else(problem)?;
        *slot = s.counted_attributes()?;
    }
    s.skip_ints(2, "the end of a Body's attributes")?;
    Ok(true)
}
