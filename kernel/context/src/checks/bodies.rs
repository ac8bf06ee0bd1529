//! Findings on whole Bodies: marks of the reader, clashes, and requirements.

use super::coordinates;
use super::rating::{CheckSettings, FaultKind, RatedFinding, Requirement, Subject, shared_box};
use crate::{Code, Context, Item, ObjectId, Result};
use egads_brep::{Body, BodyKind};
use egads_geometry::{Aabb, Vec3};
use egads_query::{CheckLevel, Clash, clashes};
use std::sync::Arc;

/// The attribute of a Body that OpenCASCADE objected to while it was loaded.
const INVALID: &str = ".invalid";

/// A Body, and how findings name it.
struct NamedBody<'a> {
    body: &'a Arc<Body>,
    id: ObjectId,
    number: Option<usize>,
}

impl NamedBody<'_> {
    fn subject(&self) -> Subject {
        Subject::Body { id: self.id, number: self.number }
    }

    fn name(&self) -> String {
        self.number.map_or("the Body".into(), |number| format!("Body {number}"))
    }

    fn is_solid(&self) -> bool {
        self.body.kind() == BodyKind::Solid
    }
}

/// An error that has no place within its subject.
fn error_on(fault: FaultKind, subject: Subject, bounds: Aabb, message: String) -> RatedFinding {
    let bounds = if bounds == Aabb::EMPTY { Aabb::around([Vec3::zeros()]) } else { bounds };
    RatedFinding {
        fault,
        is_error: true,
        is_accepted: false,
        subject,
        other: None,
        point: bounds.center(),
        bounds,
        size: 0.0,
        message,
        diagonal: bounds.diagonal(),
    }
}

fn unmet(requirement: Requirement, subject: Subject, bodies: &[NamedBody]) -> Vec<RatedFinding> {
    let mut findings = Vec::new();
    let count = bodies.iter().filter(|named| named.is_solid()).count();
    if count == 0 || count > 1 && requirement == Requirement::Solid {
        let boxes = bodies.iter().map(|named| named.body.bounding_box());
        let bounds = boxes.fold(Aabb::EMPTY, Aabb::union);
        let message = match count {
            0 => "there is no solid".into(),
            _ => format!("there are {count} solids, where one is required"),
        };
        let finding = error_on(FaultKind::SolidCount, subject, bounds, message);
        findings.push(RatedFinding { size: count as f64, ..finding });
    }
    for named in bodies.iter().filter(|named| !named.is_solid()) {
        let kind = match named.body.kind() {
            BodyKind::Wire => "wire",
            BodyKind::Face => "single Face",
            _ => "sheet",
        };
        let message = format!("{} is a {kind}, where solids are required", named.name());
        let bounds = named.body.bounding_box();
        findings.push(error_on(FaultKind::NotSolid, named.subject(), bounds, message));
    }
    findings
}

fn clash_finding(clash: &Clash, bodies: &[NamedBody], is_error: bool) -> RatedFinding {
    let [first, second] = clash.bodies.map(|position| &bodies[position]);
    let (fault, sentence) = match clash.is_contained {
        true => {
            (FaultKind::BodyWithinBody, format!("{} lies within {}", first.name(), second.name()))
        }
        false => (
            FaultKind::BodiesOverlap,
            format!("{} overlaps {}, about {:.3e} deep", first.name(), second.name(), clash.depth),
        ),
    };
    let boxes = [first, second].map(|named| named.body.bounding_box());
    RatedFinding {
        fault,
        is_error,
        is_accepted: false,
        subject: first.subject(),
        other: Some(second.subject()),
        point: clash.point,
        bounds: shared_box(boxes[0], boxes[1]),
        size: clash.depth,
        message: format!("{sentence}, at {}", coordinates(&clash.point)),
        diagonal: boxes[0].diagonal().min(boxes[1].diagonal()),
    }
}

impl Context {
    fn named_bodies(&self, id: ObjectId) -> Result<Vec<NamedBody<'_>>> {
        let named = self.targets("object", &[id])?.bodies.into_iter().map(|(id, body)| {
            let siblings = self.objects[&id].owner.map_or(&[][..], |model| self.bodies_of(model));
            let position = siblings.iter().position(|&sibling| sibling == id);
            NamedBody { body, id, number: position.map(|position| position + 1) }
        });
        Ok(named.collect())
    }

    pub(super) fn marked_bodies(&self, id: ObjectId) -> Result<Vec<RatedFinding>> {
        let mut bodies = self.named_bodies(id)?;
        bodies.retain(|named| self.objects[&named.id].attributes.get(INVALID).is_some());
        let findings = bodies.iter().map(|named| {
            let message = format!(
                "OpenCASCADE objected to {} while loading it, so booleans on it may fail",
                named.name()
            );
            let bounds = named.body.bounding_box();
            let finding = error_on(FaultKind::MarkedInvalid, named.subject(), bounds, message);
            RatedFinding { is_error: false, ..finding }
        });
        Ok(findings.collect())
    }

    pub(super) fn findings_between_bodies(
        &self,
        id: ObjectId,
        settings: &CheckSettings,
    ) -> Result<Vec<RatedFinding>> {
        let bodies = self.named_bodies(id)?;
        let mut findings = Vec::new();
        if let Some(requirement) = settings.require {
            let subject = match (&self.objects[&id].item, bodies.first()) {
                (Item::Model { .. }, _) => Subject::Model(id),
                (_, Some(named)) => named.subject(),
                (_, None) => {
                    let cause = format!("require: id {id} is neither a Model nor a Body");
                    return Err(Code::NotBody.because(cause));
                }
            };
            findings.extend(unmet(requirement, subject, &bodies));
        }
        let is_required = settings.require.is_some();
        if is_required || settings.level >= CheckLevel::Crossings {
            let plain: Vec<_> = bodies.iter().map(|named| &**named.body).collect();
            let mut found = clashes(&plain, &self.control)?;
            found.sort_by_key(|clash| clash.is_contained);
            findings.extend(found.iter().map(|clash| clash_finding(clash, &bodies, is_required)));
        }
        Ok(findings)
    }
}
