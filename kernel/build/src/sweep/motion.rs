//! How a profile moves.

use crate::parts::Built;
use egads_brep::{DEFAULT_TOLERANCE, Node};
use egads_geometry::{Axes, Curve3, GeometryError, Transform, Vec3, check_numbers};
use std::f64::consts::TAU;

/// A slide along a line, or a turn about one.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Motion {
    /// A point of the axis, if it is a turn.
    pub(super) pivot: Option<Vec3>,
    pub(super) direction: Vec3,
    amount: f64,
}

impl Motion {
    /// By a distance along a direction of any length.
    pub fn slide(direction: Vec3, distance: f64) -> Built<Self> {
        check_numbers("the distance", [distance])?;
        if distance.abs() <= DEFAULT_TOLERANCE {
            return Err(GeometryError::OutOfRange(format!(
                "the distance {distance:e} is within the tolerance"
            ))
            .into());
        }
        Self::new(None, direction, distance)
    }

    /// By up to 360 degrees, right-handed about an axis through `origin`.
    pub fn turn(origin: Vec3, axis: Vec3, degrees: f64) -> Built<Self> {
        check_numbers("the axis", origin.iter().copied())?;
        let radians = match degrees.abs() {
            359.999_999_99..=360.000_000_01 => TAU,
            size @ 1e-6..360.0 => size.to_radians(),
            _ => {
                return Err(GeometryError::OutOfRange(format!(
                    "the angle {degrees} is not above 0 and up to 360 degrees"
                ))
                .into());
            }
        };
        Self::new(Some(origin), axis, radians.copysign(degrees))
    }

    fn new(pivot: Option<Vec3>, direction: Vec3, amount: f64) -> Built<Self> {
        check_numbers("the direction", direction.iter().copied())?;
        let unit =
            direction.try_normalize(1e-100).ok_or(GeometryError::ZeroDirection("the direction"))?;
        Ok(Self { pivot, direction: unit * amount.signum(), amount: amount.abs() })
    }

    /// The distance or the radians, over which the parameter of a rail runs.
    pub(super) fn amount(&self) -> f64 {
        self.amount
    }

    pub(super) fn is_closed(&self) -> bool {
        self.pivot.is_some() && self.amount == TAU
    }

    pub(super) fn transform(&self) -> Transform {
        match &self.pivot {
            Some(pivot) => Transform::turn(pivot, &self.direction, self.amount),
            None => Transform::shift(self.direction * self.amount),
        }
    }

    pub(super) fn velocity(&self, point: &Vec3) -> Vec3 {
        self.pivot.map_or(self.direction, |pivot| self.direction.cross(&(point - pivot)))
    }

    /// From the axis of a turn to a point.
    pub(super) fn spoke(&self, point: &Vec3) -> Vec3 {
        self.velocity(point).cross(&self.direction)
    }

    /// The path of a Node, unless it is on the axis.
    pub(super) fn rail(&self, node: &Node) -> Option<Curve3> {
        let point = node.point();
        if self.pivot.is_none() {
            return Some(Curve3::Line { origin: point, direction: self.direction });
        }
        let (x, y) = (self.spoke(&point), self.velocity(&point));
        (x.norm() > node.tolerance())
            .then(|| Curve3::Circle { axes: Axes { origin: point - x, x, y }, radius: x.norm() })
    }
}
