//! Curves and surfaces as B-splines.
//!
//! A conic is a spline exactly only with another parameter. So there are two conversions: one
//! keeps the shape exactly, and one keeps the parameter and the shape to about 1e-12.

use crate::fit::{Misses, follow, follow_surface};
use crate::surface::Course;
use crate::{
    Axes, Basis, Curve, Curve2, Curve3, GeometryError, Interval, Rect, Refinement, Scalar,
    SplineCurve, SplineSurface, Surface, Vec2, Vec3, samples_along,
};
use std::f64::consts::FRAC_PI_2;

/// At this degree an eighth of a circle is followed to rounding.
const CLOSE_DEGREE: usize = 11;
/// How far the spline of an offset may be from it, as a share of its size.
const OFFSET_SHARE: f64 = 1e-9;

type Converted<T> = Result<T, GeometryError>;
type Conversion = fn(&Curve3, Interval) -> Converted<SplineCurve<3>>;

impl<const D: usize, S: Scalar> Curve<D, S> {
    /// A non-periodic spline that covers a part of the curve, parameter for parameter.
    fn covering_spline(&self, part: Interval<S>) -> Converted<SplineCurve<D, S>> {
        let degree = match self.untrimmed() {
            Self::Bezier(spline) | Self::BSpline(spline) => {
                return Ok(spline.unrolled_over(part.value()));
            }
            Self::Line { .. } => 1,
            Self::Parabola { .. } => 2,
            _ => CLOSE_DEGREE,
        };
        let bounds = self.map(S::value).net(part.value()).bounds();
        let tolerance = 1e-12 * (bounds.diagonal() + bounds.center().amax());
        let stations = samples_along(
            part,
            &self.breaks(part.value()),
            if degree == CLOSE_DEGREE { 2 } else { 1 },
        );
        follow(
            degree,
            &stations,
            |t| self.point(t),
            |a, b| (a - b).norm() <= tolerance,
            Misses::Kept,
        )
    }

    /// A clamped spline that equals a part of the curve, parameter for parameter.
    pub fn same_parameter_spline(&self, part: Interval<S>) -> Converted<SplineCurve<D, S>> {
        self.covering_spline(part)?.refined(&Refinement::to_part(part))
    }

    /// A clamped spline with the range and the shape of a part of the curve.
    pub fn to_spline(&self, part: Interval<S>) -> Converted<SplineCurve<D, S>> {
        self.check_part(part.value())?;
        let (center, arcs, weight): (_, _, fn(S) -> S) = match self.untrimmed() {
            Self::Circle { axes, .. } | Self::Ellipse { axes, .. } => (
                axes.origin,
                (part.width().value() / FRAC_PI_2 * (1.0 - 1e-9)).ceil() as usize,
                S::cos,
            ),
            Self::Hyperbola { axes, .. } => (axes.origin, 1, S::cosh),
            _ => return self.same_parameter_spline(part),
        };
        let at = |k: usize| part.at(k as f64 / (2 * arcs) as f64);
        let weights: Vec<_> =
            (0..=2 * arcs).map(|k| [S::one(), weight(at(1) - at(0))][k % 2]).collect();
        let poles = weights
            .iter()
            .enumerate()
            .map(|(k, weight)| center + (self.point(at(k)) - center) / *weight);
        let basis = Basis::clamped(2, part, (1..arcs).flat_map(|arc| [at(2 * arc); 2]))?;
        SplineCurve::new(basis, poles.collect(), Some(weights))
    }
}

impl Curve2 {
    /// A part of the pcurve, with u and v multiplied by `stretch` and its parameter moved and
    /// scaled to run over `to`.
    pub fn remapped(&self, part: Interval, to: Interval, stretch: &Vec2) -> Converted<Self> {
        let rate = if to.width() > 0.0 { part.width() / to.width() } else { 1.0 };
        if matches!(self.untrimmed(), Self::Line { .. }) || to.width() == 0.0 {
            let [start, slope] =
                self.derivatives(part.lo).map(|vector| vector.component_mul(stretch));
            let direction = slope.try_normalize(0.0).unwrap_or(Vec2::x());
            if (slope.norm() * rate - 1.0).abs() < 1e-13 || to.width() == 0.0 {
                return Self::Line { origin: start - direction * to.lo, direction }.checked();
            }
        }
        let spline = self.same_parameter_spline(part)?.moved_to(to)?;
        Ok(Self::BSpline(spline.mapped(|uv| uv.component_mul(stretch))))
    }
}

impl Surface {
    /// For a revolution or an extrusion, a spline that covers a part of it, parameter for parameter.
    pub fn swept_as_spline(&self, part: &Rect) -> Converted<SplineSurface> {
        self.swept(part, Curve3::covering_spline)?
            .ok_or(GeometryError::Invalid("the surface is no revolution or extrusion"))
    }

    /// A clamped spline with the range and the shape of a part of the surface.
    pub fn to_spline(&self, part: &Rect) -> Converted<SplineSurface> {
        self.check_bounded_part(part)?;
        match (self.untrimmed(), self.swept(part, Curve3::to_spline)?) {
            (_, Some(spline)) => Ok(spline),
            (Self::Bezier(spline) | Self::BSpline(spline), _) => {
                spline.refined(&part.0.map(Refinement::to_part))
            }
            _ => follow_surface(self, part, OFFSET_SHARE * self.net(part).bounds().diagonal()),
        }
    }

    /// The spline of a surface that a curve sweeps out by turning in u or by sliding in v.
    fn swept(&self, part: &Rect, convert: Conversion) -> Converted<Option<SplineSurface>> {
        let profile =
            |axis: usize| convert(&self.bounded_isocline(axis, 0.0, part[axis])?, part[axis]);
        if let Some((origin, axis)) = self.axis() {
            let axes = Axes { origin: Vec3::zeros(), x: Vec3::x(), y: Vec3::y() };
            let (turn, profile) =
                (convert(&Curve3::Circle { axes, radius: 1.0 }, part[0])?, profile(1)?);
            let poles = crate::net::swung(
                profile.poles(),
                turn.poles().iter().map(Vec3::xy),
                &origin,
                &axis,
            );
            return product(&turn, &profile, poles.collect()).map(Some);
        }
        if let Course::Straight = self.course(1) {
            let direction = self.tangents(&part.mid())[2].normalize();
            let (profile, slide) = (
                profile(0)?,
                convert(&Curve3::Line { origin: Vec3::zeros(), direction }, part[1])?,
            );
            let poles = slide
                .poles()
                .iter()
                .flat_map(|shift| profile.poles().iter().map(move |pole| pole + shift));
            return product(&profile, &slide, poles.collect()).map(Some);
        }
        Ok(None)
    }
}

/// The surface with these poles, whose bases and weights are those of two curves.
fn product(
    in_u: &SplineCurve<3>,
    in_v: &SplineCurve<3>,
    poles: Vec<Vec3>,
) -> Converted<SplineSurface> {
    let columns = in_u.poles().len();
    let weight =
        |curve: &SplineCurve<3>, i: usize| curve.weights().map_or(1.0, |weights| weights[i]);
    let weights = (0..poles.len()).map(|i| weight(in_u, i % columns) * weight(in_v, i / columns));
    let weights = in_u.weights().or(in_v.weights()).map(|_| weights.collect());
    SplineSurface::new([in_u.basis().clone(), in_v.basis().clone()], poles, weights)
}
