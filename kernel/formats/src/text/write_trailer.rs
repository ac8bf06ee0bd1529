//! Writing the trailer of a `.egads` file.

use super::scanner::STORED_SPACE;
use super::trailer::CLASSES;
use super::write_geometry::Put;
use crate::error::Result;
use crate::sink::Sink;
use crate::{Document, FormatError, attribute, extras};
use egads_brep::{AttributeValue, Attributes, Body, BodyKind, Class};

/// A Body as a reader will number it.
pub(super) struct Saved {
    pub body: Body,
    /// Its position in the document.
    source: usize,
}

/// Loading groups Bodies by kind, makes a Body of each Shell of a sheet, and numbers entities
/// depth first. The trailer has to speak of that.
pub(super) fn as_loaded(document: &Document) -> Result<Vec<Saved>> {
    let mut saved = Vec::new();
    for (source, item) in document.bodies.iter().enumerate() {
        let (kind, roots) = (item.body.kind(), item.body.roots());
        for roots in roots.chunks(if kind == BodyKind::Solid { roots.len() } else { 1 }) {
            let body = Body::new(kind, roots.to_vec())
                .map_err(|e| FormatError::Unwritable(e.to_string()))?;
            saved.push(Saved { body, source });
        }
    }
    saved.sort_by_key(|saved| saved.body.kind());
    Ok(saved)
}

pub(super) fn write(text: &mut String, document: &Document, bodies: &[Saved]) -> Result<()> {
    text.push_str("##EGADS HEADER FILE-REV 1 ##\n");
    text.attributes(&document.attributes);
    for Saved { body, source } in bodies {
        let item = &document.bodies[*source];
        text.put(u8::from(body.kind() == BodyKind::Solid));
        CLASSES.iter().for_each(|&class| _ = text.put(body.count(class)));
        text.attributes(&item.own);
        for (kind, class) in (1..).zip(CLASSES) {
            for (index, entity) in body.entities(class).enumerate() {
                let list = &item.parts[class as usize][item.body.index(entity.key())];
                if !list.0.is_empty() {
                    text.put(kind).put(index).attributes(list);
                }
            }
        }
        text.push_str("0 0 0\n");
    }
    if document.extras.is_empty() {
        return Ok(());
    }
    text.push_str("##EGADS HEADER FILE-EXT 1 ##\n");
    text.put(bodies.len() + document.extras.len()).end_line();
    let place = |source: usize| {
        let original = &document.bodies[source].body;
        let is_whole = |body: &Body| {
            Class::ALL.iter().all(|&class| body.count(class) == original.count(class))
        };
        let position =
            bodies.iter().position(|saved| saved.source == source && is_whole(&saved.body));
        position.map(|position| (position, &bodies[position].body)).ok_or_else(|| {
            FormatError::Unwritable(
                "a file splits a sheet of several Shells, so it cannot keep its tessellation or EBody".into(),
            )
        })
    };
    extras::write(text, document, place, bodies.len())
}

impl Sink for String {
    const IS_TEXT: bool = true;

    fn int(&mut self, value: i32) -> &mut Self {
        self.put(value)
    }

    fn short(&mut self, value: i32) -> &mut Self {
        self.put(value)
    }

    fn floats<'a>(&mut self, values: impl IntoIterator<Item = &'a f64>) -> &mut Self {
        self.reals(values)
    }

    fn line(&mut self) -> &mut Self {
        self.end_line()
    }

    fn attribute_list(&mut self, list: &Attributes) {
        for item in &list.0 {
            let (kind, length) = attribute::header(&item.value);
            self.put(kind).put(item.name.len()).put(length).end_line();
            self.put(item.name.replace(' ', STORED_SPACE)).end_line();
            match &item.value {
                AttributeValue::Ints(ints) => ints.iter().for_each(|value| _ = self.put(value)),
                AttributeValue::Text(value) => _ = self.put(format_args!("#{value}")),
                other => attribute::reals(other).for_each(|value| _ = self.reals([&value])),
            }
            self.end_line();
        }
    }
}
