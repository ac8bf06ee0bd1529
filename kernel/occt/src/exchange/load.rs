//! Loading: the worker reads, and units, attributes and flags are settled here.

use super::colors::{COLOR, COLOR_EDGE, COLOR_FACE};
use super::screen::{holds, screened};
use super::units::{LENGTH_UNITS, MILLIMETRE, Unit, scaled};
use super::wires::chain_single_edges;
use super::{Exchange, LoadOptions, NAME};
use crate::fault::Fault;
use crate::heritage::INVALID;
use crate::job::Job;
use crate::message::Reader;
use crate::outcome::{Link, Outcome};
use crate::{Occt, OcctError, Result};
use egads_brep::{AttributeValue, AttributedBody, Attributes, Class, Entity, Labels};
use egads_formats::{Document, FormatError, Loaded};

/// A name or colour of the file.
enum Mark {
    Name(String),
    FaceColor(Vec<f64>),
    EdgeColor(Vec<f64>),
}

/// OpenCASCADE holds colours in single precision, so digits past the sixth are noise.
fn read_color(extras: &mut Reader) -> Result<Vec<f64>> {
    (0..3).map(|_| Ok((extras.real()? * 1e6).round() / 1e6)).collect()
}

fn read_marks(extras: &mut Reader) -> Result<Vec<Mark>> {
    let mut marks = Vec::new();
    while !extras.0.is_empty() {
        marks.push(match extras.count()? {
            0 => Mark::Name(extras.text()?),
            1 => Mark::FaceColor(read_color(extras)?),
            _ => Mark::EdgeColor(read_color(extras)?),
        });
    }
    Ok(marks)
}

/// What the header of an IGES file says of its lengths, besides the `unit` that they are read in.
fn iges_header_warnings(unit: &str, extras: &mut Reader) -> Result<Vec<String>> {
    let name = extras.text()?;
    let scale = extras.real()?;
    let mut warnings = Vec::new();
    if Unit::named(&name).is_some_and(|named| Some(named) != Unit::named(unit)) {
        warnings.push(format!("the file names the unit {name}, but its flag for {unit} counts"));
    }
    // Some writers give 0 for a scale that they leave unset.
    if scale > 0.0 && scale != 1.0 {
        warnings.push(format!("the file's model space scale of {scale} was not applied"));
    }
    Ok(warnings)
}

/// Writers fill the name of an entity that has none with these.
fn is_filler(name: &str) -> bool {
    ["", "NONE"].contains(&name.trim()) || name.starts_with("Open CASCADE STEP translator")
}

/// The attributes of an entity, or without a class those of a Body. Of two marks the first counts.
fn attributes(marks: &[Mark], links: &[Link], class: Option<Class>) -> Attributes {
    let mut found = Attributes::default();
    for mark in links.iter().filter_map(|link| marks.get(link.source)) {
        let (name, value) = match (mark, class) {
            (Mark::Name(name), _) if !is_filler(name) => (NAME, AttributeValue::Text(name.clone())),
            (Mark::FaceColor(rgb), Some(Class::Face))
            | (Mark::EdgeColor(rgb), Some(Class::Edge)) => {
                (COLOR, AttributeValue::Reals(rgb.clone()))
            }
            (Mark::FaceColor(rgb), None) => (COLOR_FACE, AttributeValue::Reals(rgb.clone())),
            (Mark::EdgeColor(rgb), None) => (COLOR_EDGE, AttributeValue::Reals(rgb.clone())),
            _ => continue,
        };
        add(&mut found, name, value);
    }
    found
}

fn add(attributes: &mut Attributes, name: &str, value: AttributeValue) {
    if attributes.get(name).is_none() {
        attributes.0.push(egads_brep::Attribute { name: name.into(), value });
    }
}

pub(super) fn mark_invalid(body: &mut AttributedBody, file_name: &str) {
    add(&mut body.own, INVALID, AttributeValue::Text(file_name.into()));
}

/// Each Body with its attributes, and with its faults if it is not valid.
fn marked_bodies(outcome: Outcome, marks: &[Mark]) -> Vec<(AttributedBody, Vec<Fault>)> {
    let label = |entity: Entity| {
        (entity.key(), attributes(marks, outcome.links_of(entity.key()), Some(entity.class())))
    };
    let labels = Labels(
        outcome.bodies.iter().flat_map(|made| made.body.all_entities()).map(label).collect(),
    );
    let bodies = outcome.bodies.into_iter().map(|made| {
        let faults = made.all_faults(f64::INFINITY);
        (labels.on_body(made.body, attributes(marks, &made.links, None)), faults)
    });
    bodies.collect()
}

impl Occt<'_> {
    /// The Bodies of a file as the worker reads them, in millimetres.
    pub(super) fn read(
        &self,
        format: Exchange,
        bytes: &[u8],
        loose_edges: bool,
    ) -> Result<Outcome> {
        let mut job = Job::new(&format!("read {}", format.name()), [])?;
        job.arguments.bytes(bytes).flag(loose_edges);
        self.run_unchecked(&job)
    }

    /// Reads a STEP or IGES file. Each instance of a part of an assembly is a Body in its place.
    pub fn load(
        &self,
        format: Exchange,
        file_name: &str,
        bytes: &[u8],
        options: &LoadOptions,
    ) -> Result<Loaded> {
        let mut warnings = Vec::new();
        let bytes = screened(format, bytes, &mut warnings)?;
        let damaged = |problem| {
            OcctError::from(FormatError::Damaged {
                place: format!("the {} file", format.name()),
                problem,
            })
        };
        let mut outcome = self.read(format, &bytes, options.loose_edges).map_err(|error| {
            if let OcctError::Failed(why) = error { damaged(why) } else { error }
        })?;
        if outcome.bodies.is_empty() {
            return Err(outcome.unreadable.pop().map_or_else(
                || OcctError::Empty("the file holds no Edge, Face or solid".into()),
                damaged,
            ));
        }
        let extras = std::mem::take(&mut outcome.extras);
        let mut extras = Reader(&extras);
        let mut unit_name = extras.text()?;
        if format == Exchange::Iges {
            warnings.extend(iges_header_warnings(&unit_name, &mut extras)?);
        }
        warnings.extend(outcome.unreadable.iter().map(|why| format!("a Body was left out: {why}")));
        for what in ["faults in the syntax", "failures to make a shape"] {
            let (count, first) = (extras.count()?, extras.text()?);
            warnings.extend((count > 0).then(|| {
                format!(
                    "parts may be missing or wrong after {count} {what}; the first: {}",
                    first.trim()
                )
            }));
        }
        if outcome.loose_edges > 0 {
            warnings.push(format!(
                "{} Edges of no Face were left out; flag 16 loads them",
                outcome.loose_edges
            ));
        }
        if format == Exchange::Step && holds(&bytes, "APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT") {
            warnings
                .push("the file refers to other files, and any parts in those are missing".into());
        }
        let unit = Unit::named(&unit_name).filter(|_| !options.millimetres).unwrap_or_else(|| {
            warnings.extend((!options.millimetres).then(|| {
                format!("the unit {unit_name:.100?} is not known, so lengths are in millimetres")
            }));
            unit_name = "millimetre".into();
            MILLIMETRE
        });
        let mut loaded = Loaded { document: Document::default(), warnings };
        let mut faults = Vec::new();
        for (mut item, found) in marked_bodies(outcome, &read_marks(&mut extras)?) {
            if !found.is_empty() {
                mark_invalid(&mut item, file_name);
            }
            add(&mut item.own, LENGTH_UNITS, AttributeValue::Text(unit_name.clone()));
            let in_millimetres = item.body.clone();
            let factor = unit.millimetres.recip();
            let item = scaled(item, factor)?;
            let moved = |fault: Fault| fault.in_copy(&in_millimetres, &item.body, factor);
            faults.extend(found.into_iter().map(moved));
            loaded.document.bodies.push(item);
        }
        chain_single_edges(&mut loaded.document.bodies, self.control)?;
        self.finish_with_faults(loaded, faults, file_name, options)
    }
}
