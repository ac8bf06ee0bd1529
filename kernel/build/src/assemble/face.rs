//! Faces.

use super::crossing::find_crossing;
use super::shown;
use super::wire::{check_closed, tolerance_on};
use crate::Workshop;
use crate::parts::Built;
use egads_brep::TopologyError::{Invalid, Misfit, NoRegion};
use egads_brep::{
    Bound, Coedge, DEFAULT_TOLERANCE, EdgeUse, Entity, Face, Lineage, Loop, Place, Sense,
};
use egads_geometry::{Frame, Scalar, Surface, V3, Vec2, samples_along};

use rustc_hash::FxHashMap;
use std::sync::Arc;

/// A Face within Loops, each with whether it is a hole. A Loop that runs the wrong way for `sense`
/// is replaced by its reverse.
pub fn face(
    surface: &Arc<Surface>,
    sense: Sense,
    loops: &[(Arc<Loop>, bool)],
    lineage: &mut Lineage,
) -> Built<Arc<Face>> {
    match loops.iter().filter(|(_, is_hole)| !is_hole).count() {
        1 => {}
        count => return Err(Invalid(format!("a Face needs one outer Loop, but has {count}"))),
    }
    let (mut bounds, mut tolerance) = (Vec::new(), DEFAULT_TOLERANCE);
    for (number, (given, is_hole)) in (1..).zip(loops) {
        let named = |why: &dyn std::fmt::Display| format!("Loop {number}: {why}");
        check_closed(given).map_err(|why| Misfit(named(&why)))?;
        let wire = carried_by(surface, given).map_err(|why| Invalid(named(&why)))?;
        let needed = tolerance_on(surface, &wire.uses().collect::<Vec<_>>());
        tolerance = tolerance.max(needed.map_err(|why| NoRegion(named(&why)))?);
        let area = lone_face(surface, sense, &wire)
            .map_err(|why| NoRegion(named(&why)))?
            .outline()
            .signed_area();
        let wire = if (area < 0.0) == *is_hole { wire } else { Arc::new(wire.reversed()) };
        if wire.key() != given.key() {
            lineage.record(wire.key(), given.key());
        }
        bounds.push(Bound::new(wire));
    }
    let face = Face::new(surface.clone(), sense, bounds, tolerance)?;
    check_region(&face)?;
    in_one_period(face, lineage)
}

/// The Loop as a Face on the surface has it: with pcurves, except on a bare plane.
fn carried_by(surface: &Arc<Surface>, wire: &Arc<Loop>) -> Built<Arc<Loop>> {
    let wanted = Face::loop_surface(surface);
    let edited = match (wire.surface(), &wanted, surface.plane()) {
        (None, None, _) => return Ok(wire.clone()),
        (Some(own), Some(_), _) if Arc::ptr_eq(own, surface) => return Ok(wire.clone()),
        (_, _, Some(frame)) => wire.edited(wanted.clone(), |used| {
            let flat = |curve: &Arc<egads_geometry::Curve3>| {
                wanted.as_ref().map(|_| Arc::new(curve.flattened(frame)))
            };
            Ok(used.edge.curve().map(|curve| EdgeUse { pcurve: flat(curve), ..used.clone() }))
        }),
        (Some(own), ..) if own.is_same(surface, DEFAULT_TOLERANCE) => {
            wire.edited(wanted, |used| Ok(Some(used.clone())))
        }
        (Some(_), ..) => Err(Invalid("its surface is not that of the Face".into())),
        (None, ..) => Err(Invalid("it needs pcurves on the Face's surface".into())),
    };
    edited.map(Arc::new)
}

fn lone_face(surface: &Arc<Surface>, sense: Sense, wire: &Arc<Loop>) -> Built<Face> {
    let face =
        Face::new(surface.clone(), sense, vec![Bound::new(wire.clone())], DEFAULT_TOLERANCE)?;
    face.check_outline().map(|()| face)
}

fn check_region(face: &Face) -> Built<()> {
    let outline = face.outline();
    if let Some((uv, [first, second])) = find_crossing(face)? {
        let (at, first, second) = (shown(&face.surface().point(&uv)), first + 1, second + 1);
        let other = if first == second { "itself".into() } else { format!("Loop {second}") };
        return Err(NoRegion(format!("Loop {first} crosses {other} at {at}")));
    }
    let size = outline.range.size().component_mul(&outline.speeds).norm();
    // Just to the left of every Loop there must be material.
    let borders_material = |coedge: &Coedge| {
        let [uv, rate] = coedge.pcurve.derivatives(coedge.edge.range().at(0.47));
        let along = rate.component_mul(&outline.speeds).normalize()
            * if coedge.forward { 1.0 } else { -1.0 };
        let step = Vec2::new(-along.y, along.x) * (4.0 * face.tolerance() + 1e-9 * size);
        face.place(&(uv + coedge.shift + step.component_div(&outline.speeds))) == Place::Inside
    };
    match outline.rings.iter().position(|ring| !ring.iter().any(borders_material)) {
        Some(ring) => Err(NoRegion(format!(
            "Loop {} borders no material: it has no area, or the holes do not lie apart within the outer Loop",
            ring + 1
        ))),
        None => Ok(()),
    }
}

/// Moves pcurves by whole periods so that they join, as other programs need them to.
fn in_one_period(face: Face, lineage: &mut Lineage) -> Built<Arc<Face>> {
    let shifted = face.outline().coedges().filter(|coedge| coedge.shift != Vec2::zeros());
    let shifts: FxHashMap<_, _> =
        shifted.map(|coedge| ((coedge.edge.key(), coedge.sense), coedge.shift)).collect();
    if shifts.is_empty() {
        return Ok(Arc::new(face));
    }
    face.with_loops(face.sense(), lineage, |wire| {
        wire.edited(wire.surface().cloned(), |used| {
            let moved = used.pcurve.as_ref().zip(shifts.get(&(used.edge.key(), used.sense)));
            let pcurve = moved
                .map(|(pcurve, shift)| Arc::new(pcurve.shifted(shift)))
                .or(used.pcurve.clone());
            Ok(Some(EdgeUse { pcurve, ..used.clone() }))
        })
    })
}

/// The Loop's own surface, or else the plane about whose normal it runs counter-clockwise.
fn surface_of<S: Scalar>(shop: &mut Workshop<S>, wire: &Arc<Loop>) -> Built<Arc<Surface>> {
    check_closed(wire)?;
    if let Some(surface) = wire.surface() {
        return Ok(surface.clone());
    }
    let origin = shop.point(wire.stored()[0].start());
    let size = Entity::Loop(wire.clone()).bounding_box().diagonal();
    // Any polygon in a plane has its normal. This one is fine enough to run the same way round.
    let swept = wire.uses().filter_map(|used| {
        let (curve, range) = (shop.curve(used.edge.curve()?), shop.range(&used.edge));
        let ts = samples_along(range, &curve.breaks(range.value()), 16 * curve.steps_per_piece());
        // The way to and from the Nodes closes the path exactly, or a gap would tilt the plane.
        let [from, to] = used.edge.nodes().each_ref().map(|node| shop.point(node));
        let path: Vec<_> =
            [from].into_iter().chain(ts.into_iter().map(|t| curve.point(t))).chain([to]).collect();
        let twice: V3<S> =
            path.windows(2).map(|side| (side[0] - origin).cross(&(side[1] - side[0]))).sum();
        Some(twice * S::of(used.sense.sign().into()))
    });
    let normal = swept.sum::<V3<S>>().try_normalize(S::of(1e-12 * size * size));
    let normal =
        normal.ok_or_else(|| NoRegion("the Loop encloses no area, or crosses itself".into()))?;
    let normal = normal.map(|x| if x.value().abs() < 1e-15 { S::moving(0.0, x.rate()) } else { x });
    shop.new_surface(Surface::Plane { frame: Frame::about(origin, normal) })
}

/// The Face within one Loop: on its surface, or else flat. A forward Face points the way about
/// which a flat Loop runs counter-clockwise.
pub fn cap(wire: &Arc<Loop>, sense: Sense, lineage: &mut Lineage) -> Built<Arc<Face>> {
    cap_in(&mut Workshop::<f64>::default(), wire, sense, lineage)
}

/// As [`cap`], in numbers of any kind.
pub fn cap_in<S: Scalar>(
    shop: &mut Workshop<S>,
    wire: &Arc<Loop>,
    sense: Sense,
    lineage: &mut Lineage,
) -> Built<Arc<Face>> {
    face(&surface_of(shop, wire)?, sense, &[(wire.clone(), false)], lineage)
}

/// The area of a Loop's cap; negative if it runs clockwise on a surface of its own.
pub fn loop_area(wire: &Arc<Loop>) -> Built<f64> {
    let face = cap(wire, Sense::Forward, &mut Lineage::default())?;
    let is_reversed = face.bounds()[0].uses()[0].sense != wire.stored()[0].sense;
    Ok(Entity::Face(face).mass_properties()?.extent * if is_reversed { -1.0 } else { 1.0 })
}
