//! Curves and surfaces from their records.

use super::bytes::Reader;
use super::{EXACT_HEAD, EXACT_REALS, Record};
use crate::error::Result;
use crate::fields::Fields;
use crate::member_type;
use egads_brep::AttributeValue;
use egads_geometry::{Axes, Basis, Curve, Curve3, Frame, Interval, MAX_NESTING, Rect, SplineCurve};
use egads_geometry::{SplineSurface, Surface, Vec3, Vector};
use std::sync::Arc;

type Built<T> = Result<T, Box<dyn std::error::Error>>;

fn read_record(r: &mut Reader) -> Result<Record> {
    let (kind, reference) = (r.int("the type of geometry")?, r.int("a reference to geometry")?);
    let (ints, reals) = (r.count("the number of integers")?, r.count("the number of reals")?);
    let (ints, reals) =
        (r.list(ints, |r| r.int("geometry"))?, r.list(reals, |r| r.real("geometry"))?);
    let attributes = r.counted_attributes()?;
    if let (Some(AttributeValue::Ints(head)), Some(AttributeValue::Reals(reals))) =
        (attributes.get(EXACT_HEAD), attributes.get(EXACT_REALS))
        && let [kind, reference] = head[..]
    {
        return Ok(Record { kind, reference, reals: reals.clone(), ..Record::default() });
    }
    Ok(Record { kind, reference, ints, reals, attributes })
}

/// Reads a list whose records may refer to one another, forwards too.
fn read_list<T>(
    r: &mut Reader,
    count: usize,
    what: &str,
    build: impl Fn(&Record, Option<Arc<T>>) -> Built<T>,
) -> Result<Vec<Arc<T>>> {
    let records = r.list(count, read_record)?;
    let mut built: Vec<Option<Arc<T>>> = vec![None; count];
    for first in 0..count {
        let mut chain = vec![first];
        let mut basis = None;
        while let Some(next) =
            (records[chain[chain.len() - 1]].reference.max(0) as usize).checked_sub(1)
        {
            if next >= count || chain.len() > MAX_NESTING {
                return Err(r.error(format!(
                    "{what} {}: its reference is out of range or circular",
                    first + 1
                )));
            }
            chain.push(next);
        }
        for &index in chain.iter().rev() {
            if built[index].is_none() {
                let item = build(&records[index], basis.take());
                built[index] = Some(Arc::new(
                    r.check(item.map_err(|e| format!("{what} {}: {e}", index + 1)))?,
                ));
            }
            basis = built[index].clone();
        }
    }
    Ok(built.into_iter().flatten().collect())
}

/// The reals of a record, taken from the front.
struct Reals<'a>(&'a [f64]);

impl<'a> Reals<'a> {
    fn take(&mut self, count: usize) -> Built<&'a [f64]> {
        Ok(self.0.split_off(..count).ok_or("it has too few reals for its type")?)
    }

    fn one(&mut self) -> Built<f64> {
        Ok(self.take(1)?[0])
    }

    fn interval(&mut self) -> Built<Interval> {
        Ok(Interval::new(self.one()?, self.one()?))
    }

    fn vector<const D: usize>(&mut self) -> Built<Vector<D>> {
        Ok(Vector::from_column_slice(self.take(D)?))
    }

    fn axes<const D: usize>(&mut self) -> Built<Axes<D>> {
        Ok(Axes { origin: self.vector()?, x: self.vector()?, y: self.vector()? })
    }

    fn frame_xy(&mut self) -> Built<Frame> {
        Ok(Frame::from_xy(self.vector()?, self.vector()?, self.vector()?))
    }

    fn frame(&mut self) -> Built<Frame> {
        let axes = self.axes()?;
        Ok(Frame { origin: axes.origin, x: axes.x, y: axes.y, z: self.vector()? })
    }

    fn poles<const D: usize>(
        &mut self,
        count: usize,
        flags: i32,
    ) -> Built<(Vec<Vector<D>>, Option<Vec<f64>>)> {
        let poles = self
            .take(count.saturating_mul(D))?
            .chunks_exact(D)
            .map(Vector::from_column_slice)
            .collect();
        Ok((
            poles,
            (flags & super::RATIONAL != 0)
                .then(|| self.take(count))
                .transpose()?
                .map(<[f64]>::to_vec),
        ))
    }

    /// From the integers degree, poles and, unless it is a Bézier, knots.
    fn basis(&mut self, sizes: &[i32], periodic: bool) -> Built<Basis> {
        let size = |i: usize| usize::try_from(sizes[i]).map_err(|_| "it has a negative count");
        let basis = match sizes.len() {
            2 => Basis::bezier(size(1)?.saturating_sub(1))?,
            _ => Basis::new(size(0)?, self.take(size(2)?)?.to_vec(), periodic)?,
        };
        if basis.pole_count() == size(1)? {
            Ok(basis)
        } else {
            Err("its knots do not suit its poles".into())
        }
    }

    fn finish<T>(self, item: T) -> Built<T> {
        if self.0.is_empty() { Ok(item) } else { Err("it has too many reals for its type".into()) }
    }
}

/// The flags, and the sizes of each of `directions`.
fn spline_header(
    record: &Record,
    directions: usize,
) -> Built<(i32, std::slice::ChunksExact<'_, i32>)> {
    let per_direction = if record.kind == member_type::BEZIER { 2 } else { 3 };
    match record.ints.split_first() {
        Some((&flags, sizes)) if sizes.len() == per_direction * directions => {
            Ok((flags, sizes.chunks_exact(per_direction)))
        }
        _ => Err("it has the wrong number of integers for its type".into()),
    }
}

const NO_BASIS: &str = "it lacks its reference geometry";

fn curve<const D: usize>(record: &Record, basis: Option<Arc<Curve<D>>>) -> Built<Curve<D>> {
    let mut r = Reals(&record.reals);
    let curve = match record.kind {
        member_type::LINE => Curve::Line { origin: r.vector()?, direction: r.vector()? },
        member_type::CIRCLE => Curve::Circle { axes: r.axes()?, radius: r.one()? },
        member_type::ELLIPSE => {
            Curve::Ellipse { axes: r.axes()?, major: r.one()?, minor: r.one()? }
        }
        member_type::PARABOLA => Curve::Parabola { axes: r.axes()?, focus: r.one()? },
        member_type::HYPERBOLA => {
            Curve::Hyperbola { axes: r.axes()?, major: r.one()?, minor: r.one()? }
        }
        member_type::TRIMMED => {
            Curve::Trimmed { basis: basis.ok_or(NO_BASIS)?, range: r.interval()? }
        }
        member_type::OFFSET => {
            let direction = if D == 3 { r.vector()? } else { Vec3::z() };
            Curve::Offset { basis: basis.ok_or(NO_BASIS)?, direction, distance: r.one()? }
        }
        member_type::BEZIER | member_type::BSPLINE => {
            let (flags, mut sizes) = spline_header(record, 1)?;
            let basis =
                r.basis(sizes.next().unwrap_or_default(), flags & super::PERIODIC[0] != 0)?;
            let (poles, weights) = r.poles(basis.pole_count(), flags)?;
            let spline = SplineCurve::new(basis, poles, weights)?;
            match record.kind {
                member_type::BEZIER => Curve::Bezier(spline),
                _ if flags & super::WAS_PERIODIC != 0 => {
                    Curve::BSpline(spline.rolled().unwrap_or(spline))
                }
                _ => Curve::BSpline(spline),
            }
        }
        kind => return Err(format!("{kind} is no type of curve").into()),
    };
    r.finish(curve.checked()?)
}

fn surface(record: &Record, basis: Option<Arc<Surface>>, curves: &[Arc<Curve3>]) -> Built<Surface> {
    let mut r = Reals(&record.reals);
    let generator = || {
        let index = usize::try_from(-1 - i64::from(record.reference)).ok();
        index.and_then(|index| curves.get(index)).cloned().ok_or(NO_BASIS)
    };
    let surface = match record.kind {
        member_type::PLANE => Surface::Plane { frame: r.frame_xy()? },
        member_type::SPHERICAL => {
            let (frame, radius) = (r.frame_xy()?, r.one()?);
            Surface::Sphere {
                frame: Frame { z: frame.z * radius.signum(), ..frame },
                radius: radius.abs(),
            }
        }
        member_type::CYLINDRICAL => Surface::Cylinder { frame: r.frame()?, radius: r.one()? },
        member_type::TOROIDAL => {
            Surface::Torus { frame: r.frame()?, major: r.one()?, minor: r.one()? }
        }
        member_type::CONICAL => {
            Surface::Cone { frame: r.frame()?, half_angle: r.one()?, radius: r.one()? }
        }
        member_type::REVOLUTION => {
            Surface::Revolution { curve: generator()?, origin: r.vector()?, axis: r.vector()? }
        }
        member_type::EXTRUSION => {
            Surface::Extrusion { curve: generator()?, direction: r.vector()? }
        }
        member_type::TRIMMED => Surface::Trimmed {
            basis: basis.ok_or(NO_BASIS)?,
            range: Rect([r.interval()?, r.interval()?]),
        },
        member_type::OFFSET => {
            Surface::Offset { basis: basis.ok_or(NO_BASIS)?, distance: r.one()? }
        }
        member_type::BEZIER | member_type::BSPLINE => {
            let (flags, mut sizes) = spline_header(record, 2)?;
            let mut basis = |axis: usize| {
                r.basis(sizes.next().unwrap_or_default(), flags & super::PERIODIC[axis] != 0)
            };
            let bases = [basis(0)?, basis(1)?];
            let (poles, weights) = r.poles(bases[0].pole_count() * bases[1].pole_count(), flags)?;
            let spline = SplineSurface::new(bases, poles, weights)?;
            match record.kind {
                member_type::BEZIER => Surface::Bezier(Box::new(spline)),
                _ if flags & super::WAS_PERIODIC != 0 => {
                    Surface::BSpline(Box::new(spline.rolled()))
                }
                _ => Surface::BSpline(Box::new(spline)),
            }
        }
        kind => return Err(format!("{kind} is no type of surface").into()),
    };
    r.finish(surface.checked()?)
}

pub(super) fn curves<const D: usize>(r: &mut Reader, count: usize) -> Result<Vec<Arc<Curve<D>>>> {
    read_list(r, count, if D == 2 { "pcurve" } else { "curve" }, curve)
}

pub(super) fn surfaces(
    r: &mut Reader,
    count: usize,
    curves: &[Arc<Curve3>],
) -> Result<Vec<Arc<Surface>>> {
    read_list(r, count, "surface", |record, basis| surface(record, basis, curves))
}
