//! Checks of what OpenCASCADE gives, by our own kernel.

use crate::error::ensure;
use crate::fault::{Fault, point_of};
use crate::heritage::INVALID;
use crate::job::Job;
use crate::outcome::{Flaw, Made, Outcome};
use crate::{Occt, OcctError, Operand, Result};
use egads_brep::{AttributedBody, Body, BodyKind, Edge, Entity, Face, Labels, Shell};
use egads_geometry::{Aabb, Vec3};
use std::sync::Arc;

/// OpenCASCADE may make a bad result pass its check by raising tolerances. Past this share of the
/// operands' size, that is a gap.
const MAX_TOLERANCE_SHARE: f64 = 1e-2;
/// A result's tolerance may always be this many times that of the operands.
const MAX_TOLERANCE_GROWTH: f64 = 10.0;

/// The largest tolerance that a result of the job may have. `slack` is one that the caller allows.
pub(crate) fn largest_gap(job: &Job, slack: f64) -> f64 {
    let bounds = job.operands().map(Operand::bounding_box).fold(Aabb::EMPTY, Aabb::union);
    usual_gap(job, slack).max(MAX_TOLERANCE_SHARE * bounds.diagonal())
}

/// The largest tolerance that the operands' own and `slack` explain.
pub(crate) fn usual_gap(job: &Job, slack: f64) -> f64 {
    MAX_TOLERANCE_GROWTH * job.operands().map(Operand::tolerance).fold(slack, f64::max)
}

impl Made {
    /// What OpenCASCADE's check has found, or else a gap over `widest_gap`, or else what ours finds.
    pub fn all_faults(&self, widest_gap: f64) -> Vec<Fault> {
        let problem = match self.flaw {
            Some(_) if !self.faults.is_empty() => return self.faults.clone(),
            Some(Flaw::Invalid) => "the Body fails the validity check",
            Some(Flaw::Crossing) => "Faces of the Body cross each other",
            None => {
                let gap = Fault::find_gap(&self.body, widest_gap);
                return gap.or_else(|| Fault::find(&self.body)).into_iter().collect();
            }
        };
        vec![Fault { face: None, place: point_of(&self.body.roots()[0]), problem: problem.into() }]
    }
}

impl Occt<'_> {
    /// Runs a job, and refuses its outcome unless every Body is sound. `slack` is a tolerance that
    /// the caller has allowed.
    pub(crate) fn run(&self, job: &Job, slack: f64) -> Result<Outcome> {
        let checked = self.run_unchecked(job).and_then(|outcome| {
            ensure(outcome.unreadable.is_empty(), || outcome.unreadable.join("; "))?;
            let usual = usual_gap(job, slack);
            let is_usual = outcome.bodies.iter().all(|made| made.body.max_tolerance() <= usual);
            let widest_gap = if is_usual { usual } else { largest_gap(job, slack) };
            match outcome.bodies.iter().flat_map(|made| made.all_faults(widest_gap)).next() {
                Some(fault) => Err(OcctError::Unsound(fault.at_its_place())),
                None => Ok(outcome),
            }
        });
        checked.map_err(|error| match error {
            OcctError::Unsound(why)
                if job.operands().any(|operand| operand.own.get(INVALID).is_some()) =>
            {
                OcctError::Unsound(format!("{why}; an operand is marked {INVALID}"))
            }
            other => other,
        })
    }
}

/// The distance to the nearest Face, if it is under `limit`.
pub(crate) fn distance_within<'a>(
    faces: impl IntoIterator<Item = &'a Arc<Face>>,
    point: &Vec3,
    limit: f64,
) -> Option<f64> {
    let near = faces.into_iter().filter(|face| face.hull().offset(point).norm() < limit);
    near.filter_map(|face| Some(face.closest_within(point, limit)?.distance)).min_by(f64::total_cmp)
}

/// Points along an Edge, clear of its ends and its middle. A degenerate one has none.
pub(crate) fn points_along(edge: &Edge, count: usize) -> impl Iterator<Item = Vec3> {
    (0..count).filter_map(move |k| {
        Some(edge.curve()?.point(edge.range().at((k as f64 + 0.43) / count as f64)))
    })
}

/// The one Body of a kind that an operation must give. Several Faces or sheets make one sheet.
pub(crate) fn one_body(mut bodies: Vec<AttributedBody>, kind: BodyKind) -> Result<AttributedBody> {
    let kinds: Vec<_> = bodies.iter().map(|item| item.body.kind()).collect();
    let faces: Vec<_> = bodies.iter().flat_map(|item| item.body.faces()).collect();
    let are_sheets = !kinds.is_empty()
        && kinds.iter().all(|kind| matches!(kind, BodyKind::Face | BodyKind::Sheet));
    let roots = match (kind, &faces[..]) {
        _ if kinds == [kind] => return Ok(bodies.swap_remove(0)),
        (BodyKind::Face, &[face]) if are_sheets => vec![Entity::Face(face.clone())],
        (BodyKind::Face | BodyKind::Sheet, _) if are_sheets => {
            let roots = bodies.iter().flat_map(|item| item.body.roots());
            let shells = roots.map(|root| match root {
                Entity::Face(face) => Ok(Entity::Shell(Shell::new(vec![face.clone()])?.into())),
                shell => Ok(shell.clone()),
            });
            shells.collect::<Result<_>>()?
        }
        _ => {
            return Err(OcctError::Unsound(format!(
                "it gave the Bodies {kinds:?} in place of one {kind:?}"
            )));
        }
    };
    let kind = if matches!(roots[0], Entity::Face(_)) { BodyKind::Face } else { BodyKind::Sheet };
    let labels = Labels(bodies.iter().flat_map(|item| item.labels().0).collect());
    Ok(labels.on_body(Body::new(kind, roots)?, bodies.swap_remove(0).own))
}
