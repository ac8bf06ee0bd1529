//! Curves on which one parameter of a surface is constant.

use crate::fit::{Misses, follow};
use crate::surface::Course;
use crate::{
    Axes, Curve, Curve2, Curve3, GeometryError, Interval, Scalar, Surface, Transform, V2, Vec3,
    samples_along,
};

/// A pcurve that runs along one parameter.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct IsoPcurve {
    /// The parameter that it runs along: u is 0 and v is 1.
    pub axis: usize,
    /// The value of the other.
    pub level: f64,
    /// Whether the parameter rises along it.
    pub rising: bool,
}

impl Curve2 {
    /// The line that the whole pcurve runs along, if that is one of constant u or v.
    pub fn as_isocline(&self) -> Option<IsoPcurve> {
        let part = if self.range().is_bounded() { self.range() } else { Interval::new(-1.0, 1.0) };
        let bounds = self.net(part).bounds();
        let (size, middle) = (bounds.max - bounds.min, bounds.center());
        let axis = usize::from(size.y > size.x);
        let rising = self.point(part.hi)[axis] > self.point(part.lo)[axis];
        let is_level = size[1 - axis] <= 1e-9 * size[axis] + 1e-14 * middle[1 - axis].abs();
        (is_level && size[axis] > 0.0).then_some(IsoPcurve {
            axis,
            level: middle[1 - axis],
            rising,
        })
    }
}

impl Surface {
    /// A point of the axis about which u turns, and its direction.
    pub(crate) fn axis(&self) -> Option<(Vec3, Vec3)> {
        match self.without_offsets().0 {
            Self::Sphere { frame, .. }
            | Self::Cylinder { frame, .. }
            | Self::Cone { frame, .. }
            | Self::Torus { frame, .. } => Some((frame.origin, frame.x.cross(&frame.y))),
            Self::Revolution { origin, axis, .. } => Some((*origin, *axis)),
            _ => None,
        }
    }

    /// The curve along u (axis 0) or v (axis 1) on which the other parameter is `level`. It has the
    /// surface's parameter and range.
    pub fn isocline(&self, axis: usize, level: f64) -> Result<Curve3, GeometryError> {
        let range = self.range()[axis];
        let curve = self.bounded_isocline(axis, level, range)?;
        match curve.range() == range {
            true => Ok(curve),
            false => Curve3::Trimmed { basis: curve.into(), range }.checked(),
        }
    }
}

impl<S: Scalar> Surface<S> {
    /// As [`Self::isocline`], but untrimmed, and sure to cover only `part`. It is exact except on
    /// offsets of free-form surfaces.
    pub fn bounded_isocline(
        &self,
        axis: usize,
        level: S,
        part: Interval<S>,
    ) -> Result<Curve<3, S>, GeometryError> {
        let place = |t: S| V2::ith(axis, t) + V2::ith(1 - axis, level);
        match (self.course(axis), self.untrimmed()) {
            (Course::Straight, _) => {
                // An offset has no normal at the apex of a cone, which may be at 0.
                let t = if part.value().is_bounded() { part.mid() } else { S::one() };
                let tangents = self.tangents(&place(t));
                Curve::Line {
                    origin: tangents[0] - tangents[1 + axis] * t,
                    direction: tangents[1 + axis],
                }
            }
            (Course::Turn | Course::Latitude, _) => {
                let jet = self.jet(&place(S::zero()));
                let [first, second] = [[jet.du, jet.duu], [jet.dv, jet.dvv]][axis];
                if first.norm() <= (jet.point.amax() + jet.du.norm() + jet.dv.norm()) * 1e-13 {
                    return Err(GeometryError::Invalid("the isocline is a single point"));
                }
                let axes = Axes { origin: jet.point + second, x: -second, y: first };
                Curve::Circle { axes, radius: first.norm() }
            }
            (_, Self::Bezier(spline)) => Curve::Bezier(spline.isocline(axis, level)?),
            (_, Self::BSpline(spline)) => Curve::BSpline(spline.isocline(axis, level)?),
            (_, Self::Revolution { curve, origin, axis }) => {
                curve.untrimmed().transformed(&Transform::turn(origin, axis, level))
            }
            (_, Self::Extrusion { curve, direction }) => {
                curve.untrimmed().transformed(&Transform::shift(direction * level))
            }
            _ => {
                crate::check_range(part.value(), None)?;
                let (stations, path) =
                    (samples_along(part, &self.breaks(axis, part.value()), 1), |t| {
                        self.point(&place(t))
                    });
                let size = crate::Aabb::around(
                    [0.0, 0.3, 0.6, 1.0].map(|share| path(part.at(share)).map(S::value)),
                )
                .diagonal();
                Curve::BSpline(follow(
                    7,
                    &stations,
                    path,
                    |a, b| (a - b).norm() <= 1e-11 * (size + a.amax()),
                    Misses::Kept,
                )?)
            }
        }
        .checked()
    }
}
