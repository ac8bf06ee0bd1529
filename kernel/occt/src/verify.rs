//! Checks of what OpenCASCADE gives, by our own kernel.

use crate::error::ensure;
use crate::heritage::INVALID;
use crate::job::Job;
use crate::outcome::{Flaw, Outcome};
use crate::{Occt, OcctError, Result};
use egads_brep::{AttributedBody, Body, BodyKind, Edge, Entity, Face, Key, Labels, Shell};
use egads_geometry::{Aabb, Vec3};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// OpenCASCADE may make a bad result pass its check by raising tolerances. Past this share of the
/// operands' size, that is a gap.
const MAX_TOLERANCE_SHARE: f64 = 1e-2;

impl Occt<'_> {
    /// Runs a job, and refuses its outcome unless every Body is sound. `slack` is a tolerance that
    /// the caller has allowed.
    pub(crate) fn run(&self, job: &Job, slack: f64) -> Result<Outcome> {
        let operands = || {
            job.sources.iter().filter(|source| source.entity.is_none()).map(|source| source.operand)
        };
        let checked = self.run_unchecked(job).and_then(|outcome| {
            ensure(outcome.unreadable.is_empty(), || outcome.unreadable.join("; "))?;
            let size = || {
                operands()
                    .map(|operand| operand.bounding_box())
                    .fold(Aabb::EMPTY, Aabb::union)
                    .diagonal()
            };
            let given = operands().map(|operand| operand.tolerance()).fold(slack, f64::max);
            for made in &outcome.bodies {
                ensure(made.flaw != Some(Flaw::Invalid), || {
                    "its Body fails the validity check".into()
                })?;
                ensure(made.flaw != Some(Flaw::Crossing), || {
                    "Faces of its Body cross each other".into()
                })?;
                let gap = made.body.max_tolerance();
                ensure(gap <= 10.0 * given || gap <= MAX_TOLERANCE_SHARE * size(), || {
                    format!("its Body has a gap of {gap:.3e}")
                })?;
                check_body(&made.body)?;
            }
            Ok(outcome)
        });
        checked.map_err(|error| match error {
            OcctError::Unsound(why)
                if operands().any(|operand| operand.own.get(INVALID).is_some()) =>
            {
                OcctError::Unsound(format!("{why}; an operand is marked {INVALID}"))
            }
            other => other,
        })
    }
}

/// Refuses Faces without a region, and solids that are open or inside out.
pub(crate) fn check_body(body: &Body) -> Result<()> {
    body.check_outlines().map_err(|why| OcctError::Unsound(why.to_string()))?;
    for (index, shell) in
        body.shells().iter().enumerate().filter(|_| body.kind() == BodyKind::Solid)
    {
        ensure(is_balanced(shell), || "its solid is open, or has Faces that point inwards".into())?;
        let volume = if body.shells().len() == 1 {
            body.mass_properties().map(|mass| mass.volume)
        } else {
            shell.volume()
        };
        let volume = volume.map_err(|why| OcctError::Unsound(why.to_string()))?;
        ensure(if index == body.outer_shell() { volume > 0.0 } else { volume < 0.0 }, || {
            format!("its solid is inside out, with a Shell of volume {volume:.3e}")
        })?;
    }
    Ok(())
}

/// Whether each Edge is used as often forwards as backwards. A solid may touch itself along one.
fn is_balanced(shell: &Shell) -> bool {
    let mut sums = FxHashMap::<Key, i32>::default();
    for used in
        shell.faces().iter().flat_map(|face| face.uses()).filter(|used| used.edge.curve().is_some())
    {
        *sums.entry(used.edge.key()).or_default() += used.sense.sign();
    }
    sums.values().all(|&sum| sum == 0)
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
