//! The geometry lists of one Body. Only geometry that is one object shares a record.

use super::{EXACT_HEAD, EXACT_REALS, Record, SweptSurfaces};
use crate::member_type;
use egads_brep::{Attribute, AttributeValue, Attributes, Body};
use egads_geometry::{Axes, Basis, Curve, Curve2, Curve3, Frame, GeometryError, Interval, Rect};
use egads_geometry::{SplineSurface, Surface, Vector};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Sixteen times what one Face may cover.
const MAX_UNROLLED_LAPS: f64 = 256.0;

/// Geometry in order of first use, each with the part of it that is used.
pub(super) struct List<T> {
    items: Vec<(Arc<T>, Rect)>,
    numbers: FxHashMap<*const T, usize>,
}

impl<T> List<T> {
    fn new() -> Self {
        Self { items: Vec::new(), numbers: FxHashMap::default() }
    }

    /// Adds the item and its chain of bases.
    fn add(&mut self, item: &Arc<T>, used: Rect, basis: fn(&T) -> Option<&Arc<T>>) {
        for item in std::iter::successors(Some(item), |item| basis(item)) {
            let index = *self.numbers.entry(Arc::as_ptr(item)).or_insert(self.items.len());
            match self.items.get_mut(index) {
                Some(known) => known.1 = known.1.union(&used),
                None => self.items.push((item.clone(), used)),
            }
        }
    }

    pub fn number(&self, item: Option<&Arc<T>>) -> i32 {
        item.map_or(0, |item| 1 + self.numbers[&Arc::as_ptr(item)] as i32)
    }
}

pub(super) struct Lists {
    pub pcurves: List<Curve2>,
    pub curves: List<Curve3>,
    pub surfaces: List<Surface>,
}

impl Lists {
    pub fn of(body: &Body) -> Self {
        let mut lists = Self { pcurves: List::new(), curves: List::new(), surfaces: List::new() };
        let along = |range: Interval| Rect([range; 2]);
        for used in
            body.loops().iter().filter(|wire| wire.surface().is_some()).flat_map(|wire| wire.uses())
        {
            used.pcurve.iter().for_each(|pcurve| {
                lists.pcurves.add(pcurve, along(used.edge.range()), Curve::basis)
            });
        }
        for face in body.faces() {
            lists.surfaces.add(face.surface(), face.range(), Surface::basis);
        }
        for surface in body.loops().iter().filter_map(|wire| wire.surface()) {
            lists.surfaces.add(surface, Rect::EMPTY, Surface::basis);
        }
        for edge in body.edges() {
            edge.curve()
                .iter()
                .for_each(|curve| lists.curves.add(curve, along(edge.range()), Curve::basis));
        }
        for (surface, used) in &lists.surfaces.items {
            let range = used[usize::from(matches!(**surface, Surface::Revolution { .. }))];
            surface
                .generator()
                .iter()
                .for_each(|curve| lists.curves.add(curve, along(range), Curve::basis));
        }
        lists
    }

    /// The records of the pcurves, the curves and the surfaces.
    pub fn records(&self, swept: SweptSurfaces) -> Result<[Vec<Record>; 3], GeometryError> {
        let surfaces =
            self.surfaces.items.iter().map(|(item, used)| self.surface(item, used, swept));
        Ok([curves(&self.pcurves)?, curves(&self.curves)?, surfaces.collect::<Result<_, _>>()?])
    }

    fn surface(
        &self,
        surface: &Surface,
        used: &Rect,
        swept: SweptSurfaces,
    ) -> Result<Record, GeometryError> {
        let planar = |f: &Frame| [f.origin.as_slice(), f.x.as_slice(), f.y.as_slice()].concat();
        let round = |f: &Frame, sizes: &[f64]| [&planar(f), f.z.as_slice(), sizes].concat();
        let kind = member_type::of_surface(surface);
        let reals = match surface {
            Surface::Plane { frame } => planar(frame),
            Surface::Sphere { frame, radius } => {
                let signed = if frame.is_right_handed() { *radius } else { -radius };
                [planar(frame), vec![signed]].concat()
            }
            Surface::Cylinder { frame, radius } => round(frame, &[*radius]),
            Surface::Cone { frame, half_angle, radius } => round(frame, &[*half_angle, *radius]),
            Surface::Torus { frame, major, minor } => round(frame, &[*major, *minor]),
            Surface::Revolution { origin, axis, .. } => {
                [origin.as_slice(), axis.as_slice()].concat()
            }
            Surface::Extrusion { direction, .. } => direction.as_slice().to_vec(),
            Surface::Trimmed { range, .. } => range.limits().to_vec(),
            Surface::Offset { distance, .. } => vec![*distance],
            Surface::Bezier(spline) => {
                return Ok(spline_surface(member_type::BEZIER, spline, false));
            }
            Surface::BSpline(spline) => {
                check_unrolling(used, surface.periods())?;
                let periodic = surface.periods() != [None, None];
                return Ok(spline_surface(
                    member_type::BSPLINE,
                    &spline.unrolled_over(&covering(surface, used)),
                    periodic,
                ));
            }
        };
        let reference =
            self.surfaces.number(surface.basis()) - self.curves.number(surface.generator());
        if reference >= 0 || swept == SweptSurfaces::Exact {
            return Ok(Record { kind, reference, reals, ..Record::default() });
        }
        check_unrolling(used, surface.periods())?;
        let exact = [
            (EXACT_HEAD, AttributeValue::Ints(vec![kind, reference])),
            (EXACT_REALS, AttributeValue::Reals(reals)),
        ];
        let attributes =
            Attributes(exact.map(|(name, value)| Attribute { name: name.into(), value }).into());
        Ok(Record {
            attributes,
            ..spline_surface(
                member_type::BSPLINE,
                &surface.swept_as_spline(&covering(surface, used))?,
                false,
            )
        })
    }
}

/// The used part, or the surface's own range if only a Loop refers to it.
fn covering(surface: &Surface, used: &Rect) -> Rect {
    Rect([0, 1].map(|axis| match (used[axis], surface.range()[axis]) {
        (used, _) if used.width() > 0.0 => used,
        (_, whole) if whole.is_bounded() => whole,
        _ => Interval::new(-1.0, 1.0),
    }))
}

fn spline<const D: usize>(
    kind: i32,
    bases: &[Basis],
    poles: &[Vector<D>],
    weights: Option<&[f64]>,
    was_periodic: bool,
) -> Record {
    let flags = i32::from(was_periodic) * super::WAS_PERIODIC
        + i32::from(weights.is_some()) * super::RATIONAL;
    let mut record = Record { kind, ints: vec![flags], ..Record::default() };
    for basis in bases {
        record.ints.extend([basis.degree() as i32, basis.pole_count() as i32]);
        if kind == member_type::BSPLINE {
            record.ints.push(basis.knots().len() as i32);
            record.reals.extend(basis.knots());
        }
    }
    record.reals.extend(poles.iter().flatten().chain(weights.into_iter().flatten()));
    record
}

fn spline_surface(kind: i32, surface: &SplineSurface, was_periodic: bool) -> Record {
    spline(kind, surface.bases(), surface.poles(), surface.weights(), was_periodic)
}

/// Entities that share geometry may use periods far apart, and unrolling fills in all between.
fn check_unrolling(used: &Rect, periods: [Option<f64>; 2]) -> Result<(), GeometryError> {
    let laps = [0, 1].map(|axis| periods[axis].map_or(1.0, |period| used[axis].width() / period));
    if laps[0].max(1.0) * laps[1].max(1.0) <= MAX_UNROLLED_LAPS {
        return Ok(());
    }
    Err(GeometryError::TooLarge(format!(
        "a curve or surface is used over more than {MAX_UNROLLED_LAPS} periods, and a stream has none"
    )))
}

fn curves<const D: usize>(list: &List<Curve<D>>) -> Result<Vec<Record>, GeometryError> {
    let records = list.items.iter().map(|(item, used)| {
        if let Curve::BSpline(_) = **item {
            check_unrolling(used, [item.period(), None])?;
        }
        Ok(Record { reference: list.number(item.basis()), ..curve(item, used[0]) })
    });
    records.collect()
}

fn curve<const D: usize>(curve: &Curve<D>, used: Interval) -> Record {
    let conic = |a: &Axes<D>, sizes: &[f64]| {
        [a.origin.as_slice(), a.x.as_slice(), a.y.as_slice(), sizes].concat()
    };
    let kind = member_type::of_curve(curve);
    let reals = match curve {
        Curve::Line { origin, direction } => [origin.as_slice(), direction.as_slice()].concat(),
        Curve::Circle { axes, radius } => conic(axes, &[*radius]),
        Curve::Ellipse { axes, major, minor } => conic(axes, &[*major, *minor]),
        Curve::Parabola { axes, focus } => conic(axes, &[*focus]),
        Curve::Hyperbola { axes, major, minor } => conic(axes, &[*major, *minor]),
        Curve::Trimmed { range, .. } => vec![range.lo, range.hi],
        Curve::Offset { distance, direction, .. } if D == 3 => {
            [direction.as_slice(), &[*distance]].concat()
        }
        Curve::Offset { distance, .. } => vec![*distance],
        Curve::Bezier(stored) | Curve::BSpline(stored) => {
            // EGADSlite knows no periods, and refuses a pcurve that is even marked as having had one.
            let flat = stored.unrolled_over(if used.width() >= 0.0 { used } else { curve.range() });
            let was_periodic = D == 3 && curve.period().is_some();
            return spline(
                kind,
                std::slice::from_ref(flat.basis()),
                flat.poles(),
                flat.weights(),
                was_periodic,
            );
        }
    };
    Record { kind, reals, ..Record::default() }
}
