//! The rules that data must keep to be a curve or a surface.

use crate::curve::OFFSET_DERIVATIVES;
use crate::{Axes, Curve, Frame, GeometryError, Interval, Rect, Scalar, Surface, V};
use std::f64::consts::{FRAC_PI_2, TAU};

/// Numbers beyond this are refused: their fifth powers, which inertias hold, would overflow.
pub const MAX_MAGNITUDE: f64 = 1e50;
/// How many trimmed, offset or swept shapes may be stacked on one another.
pub const MAX_NESTING: usize = 16;
/// Work grows with the number of periods that a Face covers. A long screw thread on a cylinder
/// stays below the first limit; splines, which cost more per period, get the second.
const MAX_LAPS: [f64; 2] = [1000.0, 16.0];
/// An offset surface of a swept offset curve needs the curve's third derivative.
const MAX_CURVE_OFFSETS: usize = OFFSET_DERIVATIVES - 4;
/// Axes written with six digits are still accepted.
const MAX_SKEW: f64 = 1e-5;

type Checked<T = ()> = Result<T, GeometryError>;

/// The widest gap that construction closes between things of this size. Numbers that were typed
/// with six digits stay below it, as do the gaps that CAD systems leave at short Edges.
pub fn allowed_gap(size: f64) -> f64 {
    (1e-5 * size).max((1e-3 * size).clamp(1e-7, 1e-5))
}

/// Refuses a part that is endless or empty, or that leaves a range which has no period.
fn check_within(part: Interval, range: Interval, period: Option<f64>) -> Checked {
    let problem = match period {
        _ if !part.is_bounded() => "is endless",
        _ if part.width() <= part.resolution() => "is empty",
        Some(period) if part.width() > period * (1.0 + 1e-6) => "is longer than the period",
        Some(period) if range.width() >= period * (1.0 - 1e-9) => return Ok(()),
        _ if range
            .widened((1e-6 - 0.5) * part.width())
            .contains(range.wrap(part.mid(), period)) =>
        {
            return Ok(());
        }
        _ => {
            let message = format!(
                "the range {} to {} leaves that of the geometry, {:?} to {:?}",
                part.lo, part.hi, range.lo, range.hi
            );
            return Err(GeometryError::OutOfRange(message));
        }
    };
    Err(GeometryError::BadRange { lo: part.lo, hi: part.hi, problem })
}

/// Refuses NaN, infinities and numbers beyond [`MAX_MAGNITUDE`].
pub fn check_numbers<S: Scalar>(
    what: &'static str,
    values: impl IntoIterator<Item = S>,
) -> Checked {
    let is_wild = |value: &f64| value.is_nan() || value.abs() > MAX_MAGNITUDE;
    match values
        .into_iter()
        .find_map(|number| [number.value(), number.rate()].into_iter().find(is_wild))
    {
        Some(value) => Err(GeometryError::BadNumber { what, value }),
        None => Ok(()),
    }
}

/// Refuses a range of a curve that is endless, backwards, or over two periods long.
pub fn check_range(range: Interval, period: Option<f64>) -> Checked {
    check_laps(range, period, 2.0).map(drop)
}

/// Returns how many periods the range spans, and at least 1.
fn check_laps(range: Interval, period: Option<f64>, most: f64) -> Checked<f64> {
    check_numbers("a range", [range.lo, range.hi])?;
    let reach = range.lo.abs().max(range.hi.abs());
    let problem = match period {
        _ if range.hi < range.lo => "runs backwards",
        Some(period) if range.width() > most * period => "spans too many periods",
        Some(period) if reach > 1e9 * period => "lies too many periods from zero",
        _ => return Ok(period.map_or(1.0, |period| (range.width() / period).max(1.0))),
    };
    Err(GeometryError::BadRange { lo: range.lo, hi: range.hi, problem })
}

pub(crate) fn check_positive(what: &'static str, number: impl Scalar) -> Checked {
    check_numbers(what, [number])?;
    let value = number.value();
    if value >= 1.0 / MAX_MAGNITUDE {
        Ok(())
    } else {
        Err(GeometryError::NotPositive { what, value })
    }
}

/// Old files mark a pole with a circle of no radius, so zero passes.
fn check_radius(what: &'static str, value: impl Scalar) -> Checked {
    if value.value() == 0.0 { Ok(()) } else { check_positive(what, value) }
}

fn check_trim(range: Interval, period: Option<f64>) -> Checked {
    if range.lo.is_nan() || range.hi.is_nan() || range.hi <= range.lo {
        return Err(GeometryError::BadRange { lo: range.lo, hi: range.hi, problem: "is empty" });
    }
    if range.is_bounded() || period.is_some() { check_range(range, period) } else { Ok(()) }
}

fn check_point<S: Scalar, const D: usize>(point: &V<S, D>) -> Checked {
    check_numbers("a location", point.iter().copied())
}

/// Scales a direction to length 1, but leaves alone the last bits of one that is so already.
fn make_unit<S: Scalar, const D: usize>(what: &'static str, direction: &mut V<S, D>) -> Checked {
    check_numbers(what, direction.iter().copied())?;
    match direction.norm() {
        length if length.value() < 1.0 / MAX_MAGNITUDE => {
            return Err(GeometryError::ZeroDirection(what));
        }
        length if S::MOVES || (length.value() - 1.0).abs() > 1e-15 => *direction /= length,
        _ => {}
    }
    Ok(())
}

/// Makes `axis` a unit vector square to the `others`, if it nearly is.
fn square_up<S: Scalar, const D: usize>(axis: &mut V<S, D>, others: &[V<S, D>]) -> Checked {
    make_unit("an axis", axis)?;
    for other in others {
        match axis.dot(other) {
            cosine if cosine.value().abs() > MAX_SKEW => {
                return Err(GeometryError::SkewAxes(cosine.value()));
            }
            cosine if S::MOVES || cosine.value().abs() > 1e-14 => {
                *axis = (*axis - other * cosine).normalize()
            }
            _ => {}
        }
    }
    Ok(())
}

fn check_axes<S: Scalar, const D: usize>(axes: &mut Axes<D, S>) -> Checked {
    check_point(&axes.origin)?;
    square_up(&mut axes.x, &[])?;
    square_up(&mut axes.y, &[axes.x])
}

fn check_frame<S: Scalar>(frame: &mut Frame<S>) -> Checked {
    check_point(&frame.origin)?;
    square_up(&mut frame.x, &[])?;
    square_up(&mut frame.y, &[frame.x])?;
    square_up(&mut frame.z, &[frame.x, frame.y])
}

fn require(holds: bool, otherwise: &'static str) -> Checked {
    if holds { Ok(()) } else { Err(GeometryError::Invalid(otherwise)) }
}

impl<const D: usize, S: Scalar> Curve<D, S> {
    /// Refuses a range that is no bounded part of the curve.
    pub fn check_part(&self, part: Interval) -> Checked {
        check_within(part, self.range(), self.period())?;
        check_range(part, self.period())
    }

    /// The curve with unit directions, or why it is no curve. A basis is taken as checked.
    pub fn checked(mut self) -> Checked<Self> {
        match &mut self {
            Self::Line { origin, direction } => {
                check_point(origin)?;
                make_unit("the direction", direction)?;
            }
            Self::Circle { axes, radius } => {
                check_axes(axes)?;
                check_radius("the radius", *radius)?;
            }
            Self::Ellipse { axes, major, minor } => {
                check_axes(axes)?;
                check_radius("the major radius", *major)?;
                check_radius("the minor radius", *minor)?;
                require(*minor <= *major, "the minor radius is above the major radius")?;
            }
            Self::Parabola { axes, focus } => {
                check_axes(axes)?;
                check_positive("the focal length", *focus)?;
            }
            Self::Hyperbola { axes, major, minor } => {
                check_axes(axes)?;
                check_radius("the major radius", *major)?;
                check_radius("the minor radius", *minor)?;
            }
            Self::Trimmed { basis, range } => check_trim(range.value(), basis.period())?,
            Self::Bezier(_) | Self::BSpline(_) => {}
            Self::Offset { distance, direction, .. } => {
                check_numbers("the offset", [*distance])?;
                make_unit("the direction", direction)?;
            }
        }
        let chain = || std::iter::successors(Some(&self), |curve| curve.basis().map(|c| &**c));
        require(chain().count() <= MAX_NESTING, "curves are nested more than 16 deep")?;
        let offsets = chain().filter(|curve| matches!(curve, Self::Offset { .. })).count();
        require(offsets <= MAX_CURVE_OFFSETS, "a curve is offset more than four times")?;
        Ok(self)
    }
}

impl<S: Scalar> Surface<S> {
    /// Refuses a rectangle that winds round the surface an unreasonable number of times.
    pub fn check_part(&self, part: &Rect) -> Checked {
        let mut periods = self.periods();
        if let Self::Sphere { .. } = self.without_offsets().0 {
            // Latitude does not wrap, so each further turn of it would have to be searched.
            if part[1].is_bounded() {
                check_range(part[1], Some(TAU))?;
            }
            periods[1] = Some(TAU);
        }
        let mut most = MAX_LAPS[usize::from(!self.is_elementary())];
        for axis in (0..2).filter(|&axis| part[axis].is_bounded() || periods[axis].is_some()) {
            most /= check_laps(part[axis], periods[axis], most)?;
        }
        Ok(())
    }

    /// Refuses a rectangle that is no bounded part of the surface.
    pub fn check_bounded_part(&self, part: &Rect) -> Checked {
        (0..2).try_for_each(|axis| {
            check_within(part[axis], self.range()[axis], self.periods()[axis])
        })?;
        self.check_part(part)
    }

    /// The surface with unit directions, or why it is no surface. A basis is taken as checked.
    pub fn checked(mut self) -> Checked<Self> {
        match &mut self {
            Self::Plane { frame } => check_frame(frame)?,
            Self::Sphere { frame, radius } | Self::Cylinder { frame, radius } => {
                check_frame(frame)?;
                check_positive("the radius", *radius)?;
            }
            Self::Cone { frame, half_angle, radius } => {
                check_frame(frame)?;
                check_radius("the radius", *radius)?;
                let opens = half_angle.value().abs() > 0.0 && half_angle.value().abs() < FRAC_PI_2;
                require(opens, "a cone's half-angle must lie between 0 and 90 degrees")?;
            }
            Self::Torus { frame, major, minor } => {
                check_frame(frame)?;
                check_radius("the major radius", *major)?;
                check_positive("the minor radius", *minor)?;
            }
            Self::Revolution { origin, axis, .. } => {
                check_point(origin)?;
                make_unit("the axis", axis)?;
            }
            Self::Extrusion { direction, .. } => make_unit("the direction", direction)?,
            Self::Trimmed { basis, range } => {
                range.0.into_iter().try_for_each(|limits| check_trim(limits.value(), None))?;
                basis.check_part(&range.map(S::value))?;
            }
            Self::Bezier(_) | Self::BSpline(_) => {}
            Self::Offset { distance, .. } => check_numbers("the offset", [*distance])?,
        }
        let chain = std::iter::successors(Some(&self), |surface| surface.basis().map(|s| &**s));
        require(chain.count() <= MAX_NESTING, "surfaces are nested more than 16 deep")?;
        Ok(self)
    }
}
