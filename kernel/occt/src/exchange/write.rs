//! One job of writing: names and colours are settled here, and the worker writes.

use super::colors::{COLOR, COLOR_EDGE, COLOR_FACE, Rgb, rgb_of};
use super::units::Unit;
use super::{Exchange, NAME, step_text};
use crate::job::{Job, Source};
use crate::message::Reader;
use crate::{Occt, Operand, Result};
use egads_brep::{AttributeValue, Attributes, Class};
use egads_formats::FormatError;

/// What a file says of a Body or entity.
#[derive(Debug)]
pub(super) struct Tag {
    pub name: Option<String>,
    pub color: Option<Rgb>,
    /// Whether the colour is that of a curve.
    pub is_curve: bool,
}

fn color(attributes: &Attributes, name: &str) -> Result<Option<Rgb>> {
    let wrong = || {
        FormatError::Unwritable(format!(
            "{name}: it is neither the name of a colour nor three numbers from 0 to 1"
        ))
        .into()
    };
    attributes.get(name).map(|value| rgb_of(value).ok_or_else(wrong)).transpose()
}

fn tag(source: &Source) -> Result<Tag> {
    let body = &source.operand.own;
    let own = source
        .entity
        .as_ref()
        .map_or_else(|| body.clone(), |entity| source.operand.labels.of(entity.key()));
    let name = if let Some(AttributeValue::Text(name)) = own.get(NAME) {
        Some(name.clone())
    } else {
        None
    };
    // Readers differ in whether an entity takes its Body's colour, so each gets its own.
    let class = source.entity.as_ref().map(|entity| entity.class());
    let color = match class {
        Some(Class::Face) => color(&own, COLOR)?.or(color(body, COLOR_FACE)?),
        Some(Class::Edge) => color(&own, COLOR)?.or(color(body, COLOR_EDGE)?),
        _ => None,
    };
    Ok(Tag { name, color, is_curve: class == Some(Class::Edge) })
}

/// A file, and how many Faces it has.
#[derive(Debug)]
pub(super) struct Written {
    pub bytes: Vec<u8>,
    pub faces: usize,
}

impl Occt<'_> {
    /// Writes Bodies whose lengths are in millimetres as a file in another unit.
    pub(super) fn write(
        &self,
        format: Exchange,
        unit: Unit,
        bodies: &[Operand],
    ) -> Result<Written> {
        let mut job = Job::new(&format!("write {}", format.name()), bodies)?;
        let mut tags = (0..)
            .zip(&job.sources)
            .map(|(place, source)| Ok((place, tag(source)?)))
            .collect::<Result<Vec<(usize, Tag)>>>()?;
        tags.retain(|(_, tag)| tag.name.is_some() || tag.color.is_some());
        job.arguments.bytes(unit.code);
        if format == Exchange::Step {
            job.arguments.real(unit.millimetres);
        }
        job.arguments.count(tags.len());
        for (number, (place, tag)) in tags.iter().enumerate() {
            let arguments = job.arguments.count(*place);
            if format == Exchange::Step {
                arguments.bytes(step_text::placeholder(number));
            } else {
                // A line break would end the record.
                arguments
                    .bytes(tag.name.as_deref().unwrap_or_default().replace(char::is_control, " "))
                    .flag(tag.color.is_some());
                tag.color
                    .unwrap_or_default()
                    .into_iter()
                    .for_each(|share| _ = arguments.real(share));
            }
        }
        let outcome = self.run_unchecked(&job)?;
        let mut extras = Reader(&outcome.extras);
        let faces = extras.count()?;
        let bytes = match format {
            Exchange::Step => {
                let tags: Vec<_> = tags.into_iter().map(|(_, tag)| tag).collect();
                let text = step_text::with_short_reals(&extras.text()?);
                step_text::with_tags(&text, &tags)?.into_bytes()
            }
            Exchange::Iges => extras.bytes()?.into(),
        };
        Ok(Written { bytes, faces })
    }
}
