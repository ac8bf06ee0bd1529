//! How a profile moves.

use crate::parts::Built;
use egads_brep::DEFAULT_TOLERANCE;
use egads_geometry::{Axes, Curve, GeometryError, Scalar, Transform, V3, check_numbers};
use std::f64::consts::TAU;

/// A slide along a line, or a turn about one.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Motion<S: Scalar = f64> {
    /// A point of the axis, if it is a turn.
    pub(super) pivot: Option<V3<S>>,
    pub(super) direction: V3<S>,
    amount: S,
}

impl<S: Scalar> Motion<S> {
    /// By a distance along a direction of any length.
    pub fn slide(direction: V3<S>, distance: S) -> Built<Self> {
        check_numbers("the distance", [distance])?;
        if distance.value().abs() <= DEFAULT_TOLERANCE {
            return Err(GeometryError::OutOfRange(format!(
                "the distance {:e} is within the tolerance",
                distance.value()
            ))
            .into());
        }
        Self::new(None, direction, distance)
    }

    /// By up to 360 degrees, right-handed about an axis through `origin`.
    pub fn turn(origin: V3<S>, axis: V3<S>, degrees: S) -> Built<Self> {
        check_numbers("the axis", origin.iter().copied())?;
        check_numbers("the angle's rate", [degrees.rate()])?;
        let radians = match degrees.value().abs() {
            359.999_999_99..=360.000_000_01 if degrees.rate() != 0.0 => {
                return Err(GeometryError::OutOfRange(
                    "the angle of a whole turn cannot change".into(),
                )
                .into());
            }
            359.999_999_99..=360.000_000_01 => S::of(TAU.copysign(degrees.value())),
            1e-6..360.0 => degrees * 1_f64.to_radians(),
            _ => {
                return Err(GeometryError::OutOfRange(format!(
                    "the angle {} is not above 0 and up to 360 degrees",
                    degrees.value()
                ))
                .into());
            }
        };
        Self::new(Some(origin), axis, radians)
    }

    fn new(pivot: Option<V3<S>>, direction: V3<S>, amount: S) -> Built<Self> {
        check_numbers("the direction", direction.iter().copied())?;
        let unit = direction
            .try_normalize(S::of(1e-100))
            .ok_or(GeometryError::ZeroDirection("the direction"))?;
        Ok(Self { pivot, direction: unit * S::of(amount.value().signum()), amount: amount.abs() })
    }

    /// The distance or the radians, over which the parameter of a rail runs.
    pub(super) fn amount(&self) -> S {
        self.amount
    }

    pub(super) fn is_closed(&self) -> bool {
        self.pivot.is_some() && self.amount.value() == TAU
    }

    pub(super) fn transform(&self) -> Transform<S> {
        match &self.pivot {
            Some(pivot) => Transform::turn(pivot, &self.direction, self.amount),
            None => Transform::shift(self.direction * self.amount),
        }
    }

    pub(super) fn velocity(&self, point: &V3<S>) -> V3<S> {
        self.pivot.map_or(self.direction, |pivot| self.direction.cross(&(point - pivot)))
    }

    /// From the axis of a turn to a point.
    pub(super) fn spoke(&self, point: &V3<S>) -> V3<S> {
        self.velocity(point).cross(&self.direction)
    }

    /// The path of a Node, unless it is on the axis.
    pub(super) fn rail(&self, point: V3<S>, tolerance: f64) -> Option<Curve<3, S>> {
        if self.pivot.is_none() {
            return Some(Curve::Line { origin: point, direction: self.direction });
        }
        let (x, y) = (self.spoke(&point), self.velocity(&point));
        (x.norm().value() > tolerance)
            .then(|| Curve::Circle { axes: Axes { origin: point - x, x, y }, radius: x.norm() })
    }

    /// Without rates.
    pub(super) fn value(&self) -> Motion {
        Motion {
            pivot: self.pivot.map(|pivot| pivot.map(S::value)),
            direction: self.direction.map(S::value),
            amount: self.amount.value(),
        }
    }
}
