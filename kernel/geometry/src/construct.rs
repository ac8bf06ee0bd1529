//! The rules for geometry that a caller defines. They are stricter than those for files, which
//! have to be taken as they are, except that skew axes are squared up as EGADS does.

use crate::validate::check_positive;
use crate::{
    Basis, Break, Curve, GeometryError, Interval, Scalar, Surface, V, Vec2, Vector, allowed_gap,
};

type Checked<T = ()> = Result<T, GeometryError>;

/// Takes out of `axis` its share of the `others`, which are perpendicular.
fn square_up<S: Scalar, const D: usize>(axis: &mut V<S, D>, others: &[V<S, D>]) -> Checked {
    let length = axis.norm().value();
    for other in others.iter().filter_map(|other| other.try_normalize(S::zero())) {
        if S::MOVES || axis.dot(&other).value().abs() > 1e-14 * length {
            *axis -= other * axis.dot(&other);
        }
    }
    match axis.norm().value() < 1e-6 * length {
        true => Err(GeometryError::Invalid("the axes are parallel")),
        false => Ok(()),
    }
}

fn check_repeats<S: Scalar>(basis: &Basis<S>) -> Checked {
    let (degree, range) = (basis.degree(), basis.range());
    let is_end = |knot: S| {
        basis.period().is_none() && (knot.value() <= range.lo || knot.value() >= range.hi)
    };
    match basis
        .knots()
        .chunk_by(|a, b| a == b)
        .find(|run| run.len() > degree + usize::from(is_end(run[0])))
    {
        Some(run) => Err(GeometryError::BadSpline(format!(
            "the knot {} is repeated {} times at degree {degree}",
            run[0].value(),
            run.len()
        ))),
        None => Ok(()),
    }
}

/// The range, moved by whole periods to start in the first one.
fn in_first_period<S: Scalar>(
    part: Interval<S>,
    whole: Interval,
    period: Option<f64>,
) -> Interval<S> {
    let shift = period
        .map_or(0.0, |period| period * ((part.lo.value() - whole.lo) / period + 1e-12).floor());
    part.map(|end| end - shift)
}

/// The range, or a part of an endless one.
fn some_part(range: Interval) -> Interval {
    if range.is_bounded() { range } else { Interval::new(-1.0, 1.0) }
}

/// Refuses an offset that has no point, or that tears at a kink of its basis.
fn check_offset<const D: usize>(
    part: Interval,
    breaks: &[Break],
    distance: f64,
    point: impl Fn(f64) -> Vector<D>,
) -> Checked {
    if !point(part.at(0.37)).sum().is_finite() {
        return Err(GeometryError::Invalid("the offset has no direction: its basis has no normal"));
    }
    let step = 10.0 * part.resolution();
    let mut gaps = breaks.iter().map(|b| (b.at, (point(b.at + step) - point(b.at - step)).norm()));
    match gaps.find(|&(_, gap)| gap > allowed_gap(distance.abs())) {
        Some((at, gap)) => Err(GeometryError::Unattainable(format!(
            "the basis has a kink at {at}, where the offset has a gap of {gap:.3e}"
        ))),
        None => Ok(()),
    }
}

impl<const D: usize, S: Scalar> Curve<D, S> {
    /// The curve that a caller defined, or why it is none.
    pub fn constructed(mut self) -> Checked<Self> {
        match &mut self {
            Self::Circle { axes, radius: size } | Self::Ellipse { axes, minor: size, .. } => {
                check_positive("a radius", *size)?;
                square_up(&mut axes.y, &[axes.x])?;
            }
            Self::Parabola { axes, .. } => square_up(&mut axes.y, &[axes.x])?,
            Self::Hyperbola { axes, major, minor } => {
                check_positive("a radius", (*major).min(*minor))?;
                square_up(&mut axes.y, &[axes.x])?;
            }
            Self::Trimmed { basis, range } => {
                basis.check_part(range.value())?;
                *range = in_first_period(*range, basis.range(), basis.period());
            }
            Self::BSpline(spline) => check_repeats(spline.basis())?,
            _ => {}
        }
        let curve = self.checked()?;
        if let Self::Offset { distance, .. } = curve {
            let part = some_part(curve.range());
            check_offset(part, &curve.breaks(part), distance.value(), |t| {
                curve.point(S::of(t)).map(S::value)
            })?;
        }
        Ok(curve)
    }
}

impl<S: Scalar> Surface<S> {
    /// The surface that a caller defined, or why it is none. A frame with no z is right-handed.
    pub fn constructed(mut self) -> Checked<Self> {
        match &mut self {
            Self::Plane { frame }
            | Self::Sphere { frame, .. }
            | Self::Cylinder { frame, .. }
            | Self::Cone { frame, .. }
            | Self::Torus { frame, .. } => {
                square_up(&mut frame.x, &[frame.z])?;
                square_up(&mut frame.y, &[frame.z, frame.x])?;
                if frame.z == V::<S, 3>::zeros() {
                    frame.z = frame.x.cross(&frame.y);
                }
            }
            Self::Trimmed { basis, range } => {
                basis.check_bounded_part(&range.map(S::value))?;
                range.0 = [0, 1].map(|axis| {
                    in_first_period(range[axis], basis.range()[axis], basis.periods()[axis])
                });
            }
            Self::BSpline(spline) => spline.bases().iter().try_for_each(check_repeats)?,
            _ => {}
        }
        let checked = std::sync::Arc::new(self.checked()?);
        let surface = crate::shared_as(&checked, |surface| surface.map(S::value));
        let part = crate::Rect(surface.range().0.map(some_part));
        if let Surface::Offset { distance, .. } = *surface {
            for axis in 0..2 {
                let across = Vec2::ith(1 - axis, part[1 - axis].at(0.41));
                check_offset(part[axis], &surface.breaks(axis, part[axis]), distance, |t| {
                    surface.point(&(across + Vec2::ith(axis, t)))
                })?;
            }
        }
        let mut samples = (0..49)
            .map(|i| part.at((f64::from(i % 7) + 0.4) / 7.0, (f64::from(i / 7) + 0.4) / 7.0));
        let has_area = samples.any(|uv| surface.jet(&uv).normal().is_some());
        match has_area {
            true => {
                drop(surface);
                Ok(std::sync::Arc::unwrap_or_clone(checked))
            }
            false => Err(GeometryError::Invalid("the surface has no area")),
        }
    }
}
