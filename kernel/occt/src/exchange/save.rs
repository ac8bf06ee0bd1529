//! Saving: units, names and colours are settled here, and the worker writes.

use super::colors::{COLOR, COLOR_EDGE, COLOR_FACE, Rgb, rgb_of};
use super::units::{Unit, scaled};
use super::{Exchange, NAME, step_text};
use crate::job::{Job, Source};
use crate::message::Reader;
use crate::{Occt, OcctError, Operand, Result};
use egads_brep::{AttributeValue, Attributes, Class};
use egads_formats::{Document, FormatError};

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

impl Occt<'_> {
    /// Writes the Bodies as STEP or IGES, with their unit, names and colours.
    pub fn save(&self, format: Exchange, document: &Document) -> Result<Vec<u8>> {
        let unit = Unit::of(document)?;
        let bodies = document
            .bodies
            .iter()
            .map(|body| Ok(Operand::from(&scaled(body.clone(), unit.millimetres)?)));
        let operands = bodies.collect::<Result<Vec<_>>>()?;
        let mut job = Job::new(&format!("write {}", format.name()), &operands)?;
        let mut tags = (0..)
            .zip(&job.sources)
            .map(|(place, source)| Ok((place, tag(source)?)))
            .collect::<Result<Vec<(usize, Tag)>>>()?;
        tags.retain(|(_, tag)| tag.name.is_some() || tag.color.is_some());
        job.arguments.bytes(unit.code).count(tags.len());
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
        let outcome = self.run_unchecked(&job).map_err(|error| match error {
            OcctError::Failed(why) => {
                FormatError::Unwritable(format!("{} export failed: {why}", format.name())).into()
            }
            other => other,
        })?;
        let mut extras = Reader(&outcome.extras);
        Ok(match format {
            Exchange::Step => step_text::with_tags(
                &extras.text()?,
                &tags.into_iter().map(|(_, tag)| tag).collect::<Vec<_>>(),
            )?
            .into_bytes(),
            Exchange::Iges => extras.bytes()?.into(),
        })
    }
}
