//! Edges and Loops.

use super::{MARGIN, shown};
use crate::parts::Built;
use egads_brep::TopologyError::{Invalid, Misfit};
use egads_brep::{DEFAULT_TOLERANCE, Edge, EdgeUse, Face, Loop, Node};
use egads_geometry::{Aabb, Curve3, GeometryError, Interval, Surface, allowed_gap, check_range};
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// An Edge between the Nodes at the ends of its range. Without a curve it is degenerate.
pub fn edge(
    curve: Option<Arc<Curve3>>,
    range: Interval,
    nodes: [Arc<Node>; 2],
) -> Built<Arc<Edge>> {
    check_range(range, None)?;
    let mut tolerance = DEFAULT_TOLERANCE;
    if let Some(curve) = &curve {
        curve.check_part(range)?;
        let size = curve.net(range).bounds().diagonal();
        if size <= DEFAULT_TOLERANCE {
            return Err(Misfit(format!("the Edge would be only {size:.3e} long")));
        }
        for (end, t, node) in [("start", range.lo, &nodes[0]), ("end", range.hi, &nodes[1])] {
            match (curve.point(t) - node.point()).norm() {
                gap if gap <= node.tolerance() => {}
                gap if gap <= allowed_gap(size) => tolerance = tolerance.max(MARGIN * gap),
                gap => {
                    let at = shown(&node.point());
                    return Err(Misfit(format!(
                        "the {end} Node at {at} is off the curve at t = {t}, by a gap of {gap:.3e}"
                    )));
                }
            }
        }
    } else if range.width() == 0.0 {
        return Err(
            GeometryError::BadRange { lo: range.lo, hi: range.hi, problem: "is empty" }.into()
        );
    }
    Edge::new(curve, range, nodes, tolerance).map(Arc::new)
}

/// A Loop of Edges that follow one another, and return to the start if `must_close` is set. On a
/// surface other than a plane, each has a pcurve with the Edge's parameter.
pub fn wire(
    mut uses: Vec<EdgeUse>,
    surface: Option<&Arc<Surface>>,
    must_close: bool,
) -> Built<Arc<Loop>> {
    let surface = surface.and_then(Face::loop_surface);
    let mut seen = FxHashSet::default();
    for (number, used) in (1..).zip(&mut uses) {
        if !seen.insert((used.edge.key(), used.sense)) {
            return Err(Invalid(format!("Edge {number} is in the Loop twice with the same sense")));
        }
        match &surface {
            None if used.edge.curve().is_none() => {
                return Err(Invalid(format!(
                    "Edge {number} is degenerate, so the Loop needs a curved surface"
                )));
            }
            Some(_) if used.pcurve.is_none() => {
                return Err(Invalid(format!("Edge {number} has no pcurve on the Loop's surface")));
            }
            None => used.pcurve = None,
            Some(_) => {}
        }
    }
    let joints = if must_close { uses.len() } else { uses.len().saturating_sub(1) };
    (0..joints).try_for_each(|i| check_joint(&uses, i))?;
    if let Some(surface) = &surface {
        tolerance_on(surface, &uses.iter().collect::<Vec<_>>()).map_err(Misfit)?;
    }
    let running = (0..uses.len()).collect();
    Loop::with_order(uses, running, surface).map(Arc::new)
}

fn check_joint(uses: &[EdgeUse], i: usize) -> Built<()> {
    let next = (i + 1) % uses.len();
    let (end, start) = (uses[i].end(), uses[next].start());
    if end.key() == start.key() {
        return Ok(());
    }
    let gap = (end.point() - start.point()).norm();
    let advice =
        if gap <= end.tolerance() { "; they are two Nodes, which makeLoop would join" } else { "" };
    Err(Misfit(format!(
        "Edge {} ends at {}, but Edge {} starts after a gap of {gap:.3e}{advice}",
        i + 1,
        shown(&end.point()),
        next + 1
    )))
}

/// Refuses a Loop that is not one closed path.
pub(super) fn check_closed(wire: &Loop) -> Built<()> {
    let uses: Vec<_> = wire.uses().cloned().collect();
    if uses.is_empty() || uses.len() < wire.stored().iter().filter(|used| !used.internal).count() {
        return Err(Misfit("the Loop branches".into()));
    }
    check_joint(&uses, uses.len() - 1).map_err(|why| Misfit(format!("the Loop is open: {why}")))
}

/// The tolerance that a Face needs to have these Edges on its surface.
pub(super) fn tolerance_on(surface: &Surface, uses: &[&EdgeUse]) -> Result<f64, String> {
    let size =
        uses.iter().map(|used| used.edge.bounding_box()).fold(Aabb::EMPTY, Aabb::union).diagonal();
    let mut tolerance = DEFAULT_TOLERANCE;
    for (number, used) in (1..).zip(uses) {
        match used.gap_to(surface) {
            gap if gap <= used.edge.tolerance() => {}
            gap if gap <= allowed_gap(size).max(2.0 * used.edge.tolerance()) => {
                tolerance = tolerance.max(MARGIN * gap)
            }
            gap => {
                let what = if used.pcurve.is_some() {
                    "its pcurve, at the same parameter"
                } else {
                    "the plane"
                };
                return Err(format!("Edge {number} is off {what}, by a gap of {gap:.3e}"));
            }
        }
    }
    Ok(tolerance)
}
