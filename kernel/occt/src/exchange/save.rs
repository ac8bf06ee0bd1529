//! Saving as STEP or IGES, so that the file reads back as the same shape.
//!
//! OpenCASCADE's writers leave out what they cannot write, and its readers rebuild seams and poles
//! by guessing. So every file is read back and compared. A Body that differs is tried in other
//! forms of the same shape, and if none reads back, the caller is told where it differs.

use super::portable::portable;
use super::read_back::differences;
use super::units::{Unit, scaled};
use super::write::Written;
use super::{Exchange, LoadOptions};
use crate::fault::{Fault, point_of};
use crate::heritage::INVALID;
use crate::{Occt, OcctError, Operand, Result};
use egads_brep::{AttributedBody, BodyKind, Class, Entity, Key};
use egads_formats::{Document, FormatError};
use rustc_hash::FxHashSet;
use std::slice::{from_mut, from_ref};
use std::sync::Arc;

/// A file that was written.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Saved {
    /// The file.
    pub bytes: Vec<u8>,
    /// Each Body that does not read back as it was, with the Face and the place.
    pub warnings: Vec<String>,
}

impl From<Vec<u8>> for Saved {
    fn from(bytes: Vec<u8>) -> Self {
        Self { bytes, warnings: Vec::new() }
    }
}

/// What came of writing some Bodies and reading them back.
enum Trial {
    /// The writer failed or crashed.
    Unwritten(OcctError),
    /// Reading needs more time or memory than a job may have.
    Unread(Written, OcctError),
    /// The file, and how it differs from the Bodies.
    Compared(Written, Vec<Fault>),
}

impl Trial {
    fn is_faithful(&self) -> bool {
        matches!(self, Self::Compared(_, differences) if differences.is_empty())
    }

    fn differences(&self) -> &[Fault] {
        if let Self::Compared(_, differences) = self { differences } else { &[] }
    }
}

/// The settings of one save. Its Bodies are in millimetres.
struct Saver<'a> {
    occt: &'a Occt<'a>,
    format: Exchange,
    unit: Unit,
}

/// Whether an error ends the call, and does not only show that one form of a Body is no use.
fn is_fatal(error: &OcctError) -> bool {
    !matches!(error, OcctError::Failed(_) | OcctError::Crashed(_) | OcctError::Unsound(_))
}

/// The Faces at fault and their Edges, or all if no Face is to blame.
fn suspects(item: &AttributedBody, faults: &[Fault]) -> FxHashSet<Key> {
    let in_faces = faults.iter().filter(|fault| fault.face.is_some());
    let numbers = in_faces.filter_map(|fault| fault.numbers_among(from_ref(item)));
    let faces: Vec<_> = numbers.map(|(_, face)| item.body.entity(Class::Face, face - 1)).collect();
    let roots = if faces.is_empty() { item.body.roots() } else { &faces };
    Entity::walk(roots).iter().map(Entity::key).collect()
}

impl Saver<'_> {
    /// The Body as it is sent to the writer. Geometry that cannot be converted is sent as it is,
    /// and reading it back tells whether that did harm.
    fn form(&self, item: &AttributedBody, splined: &FxHashSet<Key>) -> Operand {
        match portable(&item.body, self.format, splined) {
            Ok(body) => Operand::from(&item.labels().on_body(body, item.own.clone())),
            Err(_) => Operand::from(item),
        }
    }

    /// Writes `forms`, which have the shapes of `bodies`, and reads them back.
    fn try_out(&self, bodies: &[AttributedBody], forms: &[Operand]) -> Result<Trial> {
        let written = match self.occt.write(self.format, self.unit, forms) {
            Ok(written) => written,
            Err(error) if is_fatal(&error) => return Err(error),
            Err(error) => return Ok(Trial::Unwritten(error)),
        };
        let shapes: Vec<_> = bodies.iter().map(|item| &*item.body).collect();
        let Some(first) = shapes.first() else { return Ok(Trial::Compared(written, Vec::new())) };
        let has_wires = shapes.iter().any(|body| body.kind() == BodyKind::Wire);
        let were_valid = bodies.iter().all(|item| item.own.get(INVALID).is_none());
        let differences = match self.occt.read(self.format, &written.bytes, has_wires) {
            Ok(outcome) => differences(&shapes, &outcome.bodies, were_valid),
            Err(error @ OcctError::Limit(_)) => return Ok(Trial::Unread(written, error)),
            Err(error) if is_fatal(&error) => return Err(error),
            Err(error) => {
                let problem = format!("it cannot be read ({error})");
                vec![Fault { face: None, place: point_of(&first.roots()[0]), problem }]
            }
        };
        Ok(Trial::Compared(written, differences))
    }

    /// Another form of a Body that reads back, if there is one. `faults` are those of the first.
    /// The Faces at fault become B-splines; else closed Faces are split; else both, for all Faces.
    fn other_form(&self, item: &AttributedBody, faults: &[Fault]) -> Result<Option<Operand>> {
        let if_faithful = |form: Operand| -> Result<Option<Operand>> {
            Ok(self.try_out(from_ref(item), from_ref(&form))?.is_faithful().then_some(form))
        };
        if let Some(form) = if_faithful(self.form(item, &suspects(item, faults)))? {
            return Ok(Some(form));
        }
        let mut split = item.clone();
        match self.occt.reshape(from_mut(&mut split), &LoadOptions::default()) {
            Err(error) if is_fatal(&error) => return Err(error),
            _ if Arc::ptr_eq(&split.body, &item.body) => return Ok(None),
            _ => {}
        }
        match if_faithful(self.form(&split, &FxHashSet::default()))? {
            None => if_faithful(self.form(&split, &suspects(&split, &[]))),
            found => Ok(found),
        }
    }

    /// A difference with its Body and Face, at its place in the caller's unit.
    fn describe(&self, fault: &Fault, bodies: &[AttributedBody], first_number: usize) -> String {
        let (body, face) = fault.numbers_among(bodies).unzip();
        let body = first_number + body.map_or(0, |number| number - 1);
        let face = face.map_or_else(String::new, |face| format!(", Face {face}"));
        let in_own_unit = Fault { place: fault.place / self.unit.millimetres, ..fault.clone() };
        format!("in Body {body}{face}, {}", in_own_unit.at_its_place())
    }

    /// The warning for a trial of Bodies that are numbered from `first_number`, if it needs one. It
    /// is an error if there is no file, or the file lacks Faces.
    fn judge(
        &self,
        trial: &Trial,
        bodies: &[AttributedBody],
        first_number: usize,
    ) -> Result<Option<String>> {
        let format = self.format.name();
        let refusal = |problem| Err(FormatError::Unwritable(problem).into());
        let (written, fault) = match trial {
            Trial::Unwritten(error @ OcctError::Crashed(_)) => return Err(error.clone()),
            Trial::Unwritten(why) if bodies.len() == 1 => {
                return refusal(format!("{format} export of Body {first_number} failed: {why}"));
            }
            Trial::Unwritten(why) => return refusal(format!("{format} export failed: {why}")),
            Trial::Unread(_, why) => {
                return Ok(Some(format!(
                    "the {format} file was not read back and compared: {why}"
                )));
            }
            Trial::Compared(written, faults) => (written, faults.first()),
        };
        let Some(fault) = fault else { return Ok(None) };
        let cause = self.describe(fault, bodies, first_number);
        // Neither format holds the internal Faces of a Shell, so their loss is only a warning.
        let bounding_faces = |item: &AttributedBody| match item.body.kind() {
            BodyKind::Face => 1,
            _ => item.body.shells().iter().map(|shell| shell.faces().len()).sum::<usize>(),
        };
        if written.faces < bodies.iter().map(bounding_faces).sum() {
            return refusal(format!("the {format} writer leaves Faces out: {cause}"));
        }
        Ok(Some(format!("the {format} file reads back differently: {cause}")))
    }

    /// Tries each Body alone, and gives another form to those that need it. Returns the warnings.
    fn mend(
        &self,
        bodies: &[AttributedBody],
        forms: &mut [Operand],
        whole: &Trial,
    ) -> Result<Vec<String>> {
        let mut warnings = Vec::new();
        for (number, (item, form)) in (1..).zip(bodies.iter().zip(forms)) {
            let alone = (bodies.len() > 1).then(|| self.try_out(from_ref(item), from_ref(form)));
            let alone = alone.transpose()?;
            let trial = alone.as_ref().unwrap_or(whole);
            if trial.is_faithful() {
                continue;
            }
            match self.other_form(item, trial.differences())? {
                Some(better) => *form = better,
                None => warnings.extend(self.judge(trial, from_ref(item), number)?),
            }
        }
        Ok(warnings)
    }
}

impl Occt<'_> {
    /// As [`Self::save_with_warnings`], for a caller that wants only the file.
    pub fn save(&self, format: Exchange, document: &Document) -> Result<Vec<u8>> {
        Ok(self.save_with_warnings(format, document)?.bytes)
    }

    /// Writes the Bodies as STEP or IGES, with their unit, names and colours. It fails if the file
    /// would lack a Face.
    pub fn save_with_warnings(&self, format: Exchange, document: &Document) -> Result<Saved> {
        let unit = Unit::of(document)?;
        let saver = Saver { occt: self, format, unit };
        let bodies = document.bodies.iter().map(|item| scaled(item.clone(), unit.millimetres));
        let bodies = bodies.collect::<Result<Vec<_>>>()?;
        let mut forms: Vec<_> =
            bodies.iter().map(|item| saver.form(item, &FxHashSet::default())).collect();
        let mut trial = saver.try_out(&bodies, &forms)?;
        let mut warnings = Vec::new();
        if !trial.is_faithful() && !matches!(trial, Trial::Unread(..)) {
            warnings = saver.mend(&bodies, &mut forms, &trial)?;
            trial = saver.try_out(&bodies, &forms)?;
        }
        // The whole file may differ though no Body does by itself.
        let of_whole = saver.judge(&trial, &bodies, 1)?;
        if warnings.is_empty() {
            warnings.extend(of_whole);
        }
        match trial {
            Trial::Unwritten(error) => Err(error),
            Trial::Unread(written, _) | Trial::Compared(written, _) => {
                Ok(Saved { bytes: written.bytes, warnings })
            }
        }
    }
}
