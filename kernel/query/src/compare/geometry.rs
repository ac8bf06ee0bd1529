//! Whether two curves, surfaces, Edges or Faces stay within a tolerance of each other.

use super::nets::nets_agree;
use super::spans::{Deviation, Offset};
use crate::Result;
use crate::site::Element;
use egads_brep::{Coedge, Edge, Face, Place};
use egads_geometry::{Aabb, Curve3, Interval, Rect, Shape, Surface, Vec2};
use egads_mesh::Control;

/// How many tolerances apart the boundaries of equivalent entities may be: each may miss its own
/// Node or Edge by one, and those may be one apart.
const BOUNDARY_TOLERANCES: f64 = 3.0;
/// The halvings of a pcurve that tell whether it enters a rectangle.
const PCURVE_HALVINGS: u8 = 10;

/// The parameters that two shapes share. Along an endless direction a shape is a line or a conic,
/// which a short stretch determines.
fn shared(a: Interval, b: Interval) -> Interval {
    let both = Interval::new(a.lo.max(b.lo), a.hi.min(b.hi));
    if both.is_bounded() { both } else { Interval::new(both.clamp(-1.0), both.clamp(1.0)) }
}

/// Whether two shapes are near each other parameter for parameter.
fn run_together(shapes: [Shape; 2], part: Rect, tolerance: f64, control: &Control) -> Result<bool> {
    let offset = |uv: &Vec2| match shapes[0].point(uv) - shapes[1].point(uv) {
        way if way.norm() <= tolerance => Offset::Within(way),
        _ => Offset::Beyond,
    };
    // Trimming does not count, so shapes without common parameters have nothing left to differ in.
    let is_empty = part.0.iter().any(|range| range.width() < 0.0);
    let deviation =
        Deviation { shape: shapes[0], offset: &offset, counts: &|_| true, tolerance, control };
    Ok(is_empty || deviation.is_small(&part)?)
}

/// Whether the definitions alone show two surfaces to be within a tolerance. Splines on the same
/// knots differ by no more than their poles do. An offset magnifies any difference of normals, so
/// its poles have to be equal.
fn definitions_agree(a: &Surface, b: &Surface, tolerance: f64) -> bool {
    match a.untrimmed() {
        Surface::Plane { .. } | Surface::Bezier(_) | Surface::BSpline(_) => a.is_same(b, tolerance),
        Surface::Offset { basis, .. } => {
            matches!(basis.untrimmed(), Surface::Bezier(_) | Surface::BSpline(_))
                && a.is_same(b, 0.0)
        }
        _ => false,
    }
}

/// Whether two curves have the same definition, and are nowhere farther apart than `tolerance`.
pub fn same_curves(a: &Curve3, b: &Curve3, tolerance: f64, control: &Control) -> Result<bool> {
    let [a, b] = [a, b].map(Curve3::untrimmed);
    match a {
        _ if !a.is_same(b, tolerance) => Ok(false),
        Curve3::Line { .. } | Curve3::Bezier(_) | Curve3::BSpline(_) => Ok(true),
        _ => {
            let part = Rect::of_curve(shared(a.range(), b.range()));
            run_together([a, b].map(Shape::Curve), part, tolerance, control)
        }
    }
}

/// Whether two surfaces have the same definition, and are nowhere farther apart than `tolerance`.
pub fn same_surfaces(a: &Surface, b: &Surface, tolerance: f64, control: &Control) -> Result<bool> {
    let [a, b] = [a, b].map(Surface::untrimmed);
    let part = Rect([0, 1].map(|axis| shared(a.range()[axis], b.range()[axis])));
    Ok(definitions_agree(a, b, tolerance)
        || a.is_same(b, tolerance)
            && run_together([a, b].map(Shape::Surface), part, tolerance, control)?)
}

fn runs_along(edge: &Edge, other: &Edge, tolerance: f64, control: &Control) -> Result<bool> {
    let piece = edge.piece();
    let offset = |t: &Vec2| {
        let point = piece.shape.point(t);
        match other.closest_within(&point, BOUNDARY_TOLERANCES * tolerance.next_up()) {
            Some(foot) if foot.distance <= tolerance => Offset::Within(point - foot.point),
            Some(foot) if !other.range().inset().contains(foot.t) => Offset::Exempt,
            _ => Offset::Beyond,
        }
    };
    Deviation { shape: piece.shape, offset: &offset, counts: &|_| true, tolerance, control }
        .is_small(&piece.cell.rect)
}

/// Whether two Edges whose Nodes coincide are within a tolerance of each other.
pub(super) fn same_edges([a, b]: [&Edge; 2], tolerance: f64, control: &Control) -> Result<bool> {
    let (Some(first), Some(second)) = (a.curve(), b.curve()) else { return Ok(true) };
    // The distance from a segment is convex along a line, so it is largest at an end.
    let are_straight =
        [first, second].iter().all(|curve| matches!(curve.untrimmed(), Curve3::Line { .. }));
    Ok(are_straight
        || nets_agree([a.piece(), b.piece()], tolerance)
        || runs_along(a, b, tolerance, control)? && runs_along(b, a, tolerance, control)?)
}

/// Whether the hull of a part of a pcurve reaches a box, after some halvings.
fn may_enter(coedge: &Coedge, part: Interval, room: &Aabb, halvings: u8) -> bool {
    let halves_may = || {
        part.split(part.mid()).into_iter().any(|half| may_enter(coedge, half, room, halvings - 1))
    };
    coedge.pcurve.net(part).bounds().distance(room) == 0.0 && (halvings == 0 || halves_may())
}

/// Whether some of a rectangle may be on a Face.
fn may_hold(face: &Face, part: &Rect) -> bool {
    face.place(&part.mid()) != Place::Outside
        || face.outline().coedges().any(|coedge| {
            let corners = [0.0, 1.0].map(|share| (part.at(share, share) - coedge.shift).push(0.0));
            may_enter(coedge, coedge.edge.range(), &Aabb::around(corners), PCURVE_HALVINGS)
        })
}

/// Whether a Face lies on the surface of another. The surfaces may differ where they are trimmed.
fn lies_on(face: &Face, other: &Face, tolerance: f64, control: &Control) -> Result<bool> {
    let locator = other.locator();
    let offset = |uv: &Vec2| {
        let point = face.surface().point(uv);
        let foot = match locator.closed_form(&point) {
            Some(feet) => feet.first().copied(),
            None => locator.closest_where(&point, tolerance.next_up(), &|_| true),
        };
        let is_at_boundary = || {
            let foot = other.closest_within(&point, BOUNDARY_TOLERANCES * tolerance);
            foot.is_some_and(|foot| foot.on_boundary)
        };
        match foot.filter(|foot| foot.distance <= tolerance) {
            Some(foot) => Offset::Within(point - foot.point),
            None if face.place(uv) == Place::Outside || is_at_boundary() => Offset::Exempt,
            None => Offset::Beyond,
        }
    };
    let shape = Shape::Surface(face.surface());
    let counts = |part: &Rect| may_hold(face, part);
    Deviation { shape, offset: &offset, counts: &counts, tolerance, control }
        .is_small(&face.range())
}

/// Whether two Faces whose Edges coincide are within a tolerance of each other.
pub(super) fn same_faces([a, b]: [&Face; 2], tolerance: f64, control: &Control) -> Result<bool> {
    // A closed form gives the distance from an elementary surface sooner than a net does.
    let are_free_form = !a.surface().is_elementary() && !b.surface().is_elementary();
    Ok(definitions_agree(a.surface(), b.surface(), tolerance)
        || are_free_form && nets_agree([a.piece(), b.piece()], tolerance)
        || lies_on(a, b, tolerance, control)? && lies_on(b, a, tolerance, control)?)
}
