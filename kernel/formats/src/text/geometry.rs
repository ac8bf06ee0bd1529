//! Curve and surface records of BRep text.

use super::scanner::Scanner;
use crate::error::Result;
use crate::fields::Fields;
use egads_geometry::{
    Axes, Basis, Curve, Frame, MAX_DEGREE, MAX_NESTING, Rect, SplineCurve, SplineSurface, Surface,
    Vec3, Vector,
};
use std::sync::Arc;

fn check_depth(s: &Scanner, depth: usize) -> Result<()> {
    if depth <= MAX_NESTING { Ok(()) } else { Err(s.error("geometry is nested more than 16 deep")) }
}

fn frame(s: &mut Scanner) -> Result<Frame> {
    let origin = s.vector("a location")?;
    let [z, x, y] = [s.vector("an axis")?, s.vector("an axis")?, s.vector("an axis")?];
    Ok(Frame { origin, x, y, z })
}

fn axes<const D: usize>(s: &mut Scanner) -> Result<Axes<D>> {
    let origin = s.vector("a location")?;
    let normal = (D == 3).then(|| s.vector::<3>("an axis")).transpose()?;
    let (x, y): (Vector<D>, Vector<D>) = (s.vector("an axis")?, s.vector("an axis")?);
    // In space the normal decides: a conic is always right-handed about it.
    let turn = egads_geometry::resized::<D, 3, _>(&x).cross(&egads_geometry::resized(&y));
    let y = if normal.is_some_and(|normal| turn.dot(&normal) < 0.0) { -y } else { y };
    Ok(Axes { origin, x, y })
}

fn poles<const D: usize>(
    s: &mut Scanner,
    count: usize,
    rational: bool,
) -> Result<(Vec<Vector<D>>, Option<Vec<f64>>)> {
    s.fits(count, "the number of poles")?;
    let mut weights = Vec::new();
    let poles = s.list(count, |s| {
        let pole = s.vector("a pole")?;
        if rational {
            weights.push(s.real("a weight")?);
        }
        Ok(pole)
    })?;
    Ok((poles, rational.then_some(weights)))
}

fn basis(s: &mut Scanner, degree: usize, distinct_knots: usize, periodic: bool) -> Result<Basis> {
    let mut knots = Vec::new();
    for _ in 0..distinct_knots {
        let knot = s.real("a knot")?;
        knots.extend(std::iter::repeat_n(
            knot,
            1 + s.index("a knot's multiplicity", MAX_DEGREE + 1)?,
        ));
    }
    s.check(Basis::new(degree, knots, periodic))
}

fn degree(s: &mut Scanner) -> Result<usize> {
    Ok(1 + s.index("a degree", MAX_DEGREE)?)
}

pub(super) fn curve<const D: usize>(s: &mut Scanner, depth: usize) -> Result<Arc<Curve<D>>> {
    check_depth(s, depth)?;
    let curve = match s.int("the type of a curve")? {
        1 => Curve::Line { origin: s.vector("a location")?, direction: s.vector("a direction")? },
        2 => Curve::Circle { axes: axes(s)?, radius: s.real("a radius")? },
        3 => Curve::Ellipse {
            axes: axes(s)?,
            major: s.real("a radius")?,
            minor: s.real("a radius")?,
        },
        4 => Curve::Parabola { axes: axes(s)?, focus: s.real("a focal length")? },
        5 => Curve::Hyperbola {
            axes: axes(s)?,
            major: s.real("a radius")?,
            minor: s.real("a radius")?,
        },
        6 => {
            let (rational, degree) = (s.flag("the rational flag")?, degree(s)?);
            let (poles, weights) = poles(s, degree + 1, rational)?;
            Curve::Bezier(
                s.check(Basis::bezier(degree).and_then(|b| SplineCurve::new(b, poles, weights)))?,
            )
        }
        7 => {
            let (rational, periodic) = (s.flag("the rational flag")?, s.flag("the periodic flag")?);
            let (degree, count) = (degree(s)?, s.count("the number of poles")?);
            let knots = s.count("the number of knots")?;
            let (poles, weights) = poles(s, count, rational)?;
            let basis = basis(s, degree, knots, periodic)?;
            Curve::BSpline(s.check(SplineCurve::new(basis, poles, weights))?)
        }
        8 => Curve::Trimmed { range: s.interval("a limit")?, basis: curve(s, depth + 1)? },
        9 => Curve::Offset {
            distance: s.real("an offset")?,
            direction: if D == 3 { s.vector("a direction")? } else { Vec3::z() },
            basis: curve(s, depth + 1)?,
        },
        code => return Err(s.error(format!("{code} is no type of curve"))),
    };
    s.check(curve.checked()).map(Arc::new)
}

/// Text stores poles with v fastest.
fn with_u_fastest<T: Copy>(items: &[T], [columns, rows]: [usize; 2]) -> Vec<T> {
    (0..rows).flat_map(|row| (0..columns).map(move |column| items[column * rows + row])).collect()
}

fn spline_surface(s: &mut Scanner, bezier: bool) -> Result<Box<SplineSurface>> {
    let rational = s.flag("the rational flag")? | s.flag("the rational flag")?;
    let periodic = match bezier {
        true => [false; 2],
        false => [s.flag("the periodic flag")?, s.flag("the periodic flag")?],
    };
    let degrees = [degree(s)?, degree(s)?];
    let mut pair = |what: &str| Ok([s.count(what)?, s.count(what)?]);
    let (counts, knots) = match bezier {
        true => (degrees.map(|degree| degree + 1), [0; 2]),
        false => (pair("the number of poles")?, pair("the number of knots")?),
    };
    let (poles, weights) = poles::<3>(s, counts[0].saturating_mul(counts[1]), rational)?;
    let mut basis = |axis: usize| match bezier {
        true => s.check(Basis::bezier(degrees[axis])),
        false => basis(s, degrees[axis], knots[axis], periodic[axis]),
    };
    let bases = [basis(0)?, basis(1)?];
    if bases.each_ref().map(Basis::pole_count) != counts {
        return Err(s.error(format!("the knots do not suit {} by {} poles", counts[0], counts[1])));
    }
    let weights = weights.map(|weights| with_u_fastest(&weights, counts));
    s.check(SplineSurface::new(bases, with_u_fastest(&poles, counts), weights)).map(Box::new)
}

pub(super) fn surface(s: &mut Scanner, depth: usize) -> Result<Arc<Surface>> {
    check_depth(s, depth)?;
    let surface = match s.int("the type of a surface")? {
        1 => Surface::Plane { frame: frame(s)? },
        2 => Surface::Cylinder { frame: frame(s)?, radius: s.real("a radius")? },
        3 => Surface::Cone {
            frame: frame(s)?,
            radius: s.real("a radius")?,
            half_angle: s.real("an angle")?,
        },
        4 => Surface::Sphere { frame: frame(s)?, radius: s.real("a radius")? },
        5 => Surface::Torus {
            frame: frame(s)?,
            major: s.real("a radius")?,
            minor: s.real("a radius")?,
        },
        6 => {
            Surface::Extrusion { direction: s.vector("a direction")?, curve: curve(s, depth + 1)? }
        }
        7 => Surface::Revolution {
            origin: s.vector("a location")?,
            axis: s.vector("an axis")?,
            curve: curve(s, depth + 1)?,
        },
        8 => Surface::Bezier(spline_surface(s, true)?),
        9 => Surface::BSpline(spline_surface(s, false)?),
        10 => Surface::Trimmed {
            range: Rect([s.interval("a limit")?, s.interval("a limit")?]),
            basis: surface(s, depth + 1)?,
        },
        11 => Surface::Offset { distance: s.real("an offset")?, basis: surface(s, depth + 1)? },
        code => return Err(s.error(format!("{code} is no type of surface"))),
    };
    s.check(surface.checked()).map(Arc::new)
}
