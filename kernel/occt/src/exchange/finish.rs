//! What follows the reading of a STEP, IGES or BRep file: sewing, merging and splitting.

use super::LoadOptions;
use super::load::mark_invalid;
use crate::fault::{Fault, Shown};
use crate::heritage::INVALID;
use crate::{Occt, OcctError, Operand, Result};
use egads_brep::{AttributedBody, BodyKind};
use egads_formats::Loaded;

/// Without a tolerance, sewing closes gaps of this share of the model's size.
const SEWING_SHARE: f64 = 1e-5;

/// Names the Bodies that are marked as invalid, and the first of their faults.
fn invalid_warning(bodies: &[AttributedBody], faults: &[Fault]) -> Option<String> {
    let mut invalid = (1..).zip(bodies).filter(|(_, item)| item.own.get(INVALID).is_some());
    let (number, first): (usize, _) = invalid.next()?;
    let in_face = |fault: &&Fault| fault.face.is_some_and(|face| first.body.holds(face));
    let cause = match faults.iter().find(in_face).cloned().or_else(|| Fault::find(&first.body)) {
        Some(fault) => fault.among(bodies),
        None => format!("Body {number}, near {}", Shown(first.body.bounding_box().center())),
    };
    let count = 1 + invalid.count();
    Some(format!("{count} Bodies are not valid and are marked {INVALID}; the first: {cause}"))
}

impl Occt<'_> {
    /// Sews, merges and splits what was read, as the options ask.
    pub fn finish_loading(
        &self,
        loaded: Loaded,
        file_name: &str,
        options: &LoadOptions,
    ) -> Result<Loaded> {
        self.finish_with_faults(loaded, Vec::new(), file_name, options)
    }

    /// The same, for Bodies of which some are known to have `faults`.
    pub(super) fn finish_with_faults(
        &self,
        mut loaded: Loaded,
        mut faults: Vec<Fault>,
        file_name: &str,
        options: &LoadOptions,
    ) -> Result<Loaded> {
        let remarks = match options.sew {
            Some(tolerance) => self.sew_loose(&mut loaded, tolerance)?,
            None => Vec::new(),
        };
        let bodies = &mut loaded.document.bodies;
        match self.reshape(bodies, options) {
            Ok(invalid) => {
                for (position, found) in invalid {
                    mark_invalid(&mut bodies[position], file_name);
                    faults.extend(found);
                }
            }
            Err(OcctError::Cancelled) => return Err(OcctError::Cancelled),
            Err(why) => loaded.warnings.push(format!("no entity was split or merged: {why}")),
        }
        // Only now do Bodies and Faces have the numbers that the caller sees.
        for (remark, fault) in remarks {
            loaded.warnings.push(format!("{remark}: {}", fault.among(bodies)));
        }
        loaded.warnings.extend(invalid_warning(bodies, &faults));
        Ok(loaded)
    }

    /// Sews the Faces and sheets. Returns the warnings that must name a Face, each with its fault.
    fn sew_loose(&self, loaded: &mut Loaded, tolerance: f64) -> Result<Vec<(String, Fault)>> {
        let Loaded { document, warnings } = loaded;
        let size = document.bounding_box().diagonal();
        let is_loose = |item: &mut AttributedBody| {
            matches!(item.body.kind(), BodyKind::Face | BodyKind::Sheet)
        };
        let loose: Vec<_> = document.bodies.extract_if(.., is_loose).collect();
        let parts: Vec<_> = loose.iter().map(Operand::from).collect();
        let suited = || parts.iter().map(Operand::tolerance).fold(SEWING_SHARE * size, f64::max);
        let tolerance = if tolerance > 0.0 { tolerance } else { suited() };
        let mut remarks = Vec::new();
        match self.sew_what_can_be(&parts, tolerance) {
            Ok(sewn) => {
                warnings.extend(sewn.too_narrow.first().map(|first| {
                    format!(
                        "{} Faces narrower than {tolerance:.3e} were left out in sewing; the first is near {}",
                        sewn.too_narrow.len(),
                        Shown(first.place)
                    )
                }));
                document.bodies.extend(sewn.bodies);
                document.bodies.extend(sewn.unsewn.iter().map(|&part| loose[part].clone()));
                let count = sewn.unsewn.len();
                let unsewn =
                    format!("{count} Bodies were left unsewn, since sewing them gave a fault");
                let stretched =
                    format!("sewing needed far more than its tolerance of {tolerance:.3e}");
                remarks.extend(sewn.faults.into_iter().next().map(|fault| (unsewn, fault)));
                remarks.extend(sewn.wide_gap.map(|fault| (stretched, fault)));
            }
            Err(error @ (OcctError::Cancelled | OcctError::Unavailable(_))) => return Err(error),
            Err(why) => {
                warnings.push(format!("nothing was sewn: {why}"));
                document.bodies.extend(loose);
            }
        }
        document.bodies.sort_by_key(|item| item.body.kind());
        Ok(remarks)
    }
}
