//! What a search minimises.

use super::cell::Cell;
use crate::Vec3;

/// A function of position, to be minimised over a shape.
pub(super) trait Goal {
    /// The multiple of the identity that is the function's second derivative.
    const STIFFNESS: f64;
    fn value(&self, point: &Vec3) -> f64;
    fn gradient(&self, point: &Vec3) -> Vec3;
    /// No point of the cell has a lower value.
    fn floor(&self, cell: &Cell) -> f64;
    /// Whether a flat cell has only one local minimum.
    fn is_convex_on(&self, cell: &Cell) -> bool;
    /// Gains on `best` smaller than this do not justify cutting a flat cell finer.
    fn slack(&self, best: f64, cell: &Cell) -> f64;
}

/// Half the squared distance to a point.
pub(super) struct Nearest(pub Vec3);

impl Nearest {
    pub fn value_at(distance: f64) -> f64 {
        0.5 * distance * distance
    }
}

impl Goal for Nearest {
    const STIFFNESS: f64 = 1.0;

    #[inline]
    fn value(&self, point: &Vec3) -> f64 {
        0.5 * (point - self.0).norm_squared()
    }

    #[inline]
    fn gradient(&self, point: &Vec3) -> Vec3 {
        point - self.0
    }

    #[inline]
    fn floor(&self, cell: &Cell) -> f64 {
        0.5 * cell.bounds.offset(&cell.frame.local(&self.0)).norm_squared()
    }

    /// Distance stops being convex where the target reaches a centre of curvature.
    #[inline]
    fn is_convex_on(&self, cell: &Cell) -> bool {
        let offset = cell.bounds.offset(&cell.frame.local(&self.0));
        offset.component_mul(&cell.bend.min).sup(&offset.component_mul(&cell.bend.max)).sum() < 0.75
    }

    fn slack(&self, best: f64, _: &Cell) -> f64 {
        1e-9 * best
    }
}

/// Minus the reach along a unit direction.
pub(super) struct Farthest(pub Vec3);

impl Goal for Farthest {
    const STIFFNESS: f64 = 0.0;

    fn value(&self, point: &Vec3) -> f64 {
        -self.0.dot(point)
    }

    fn gradient(&self, _: &Vec3) -> Vec3 {
        -self.0
    }

    fn floor(&self, cell: &Cell) -> f64 {
        let along = cell.frame.components(&self.0);
        let reach =
            along.component_mul(&cell.bounds.min).sup(&along.component_mul(&cell.bounds.max));
        // The tilted box overshoots at its corners, where the upright one may not.
        let upright =
            self.0.component_mul(&cell.upright.min).sup(&self.0.component_mul(&cell.upright.max));
        -(self.0.dot(&cell.frame.origin) + reach.sum()).min(upright.sum())
    }

    /// A cap that bends away from the direction everywhere has one summit.
    fn is_convex_on(&self, cell: &Cell) -> bool {
        let up = cell.frame.z.dot(&self.0);
        (up * cell.bend.min.z).max(up * cell.bend.max.z) < 0.0
    }

    fn slack(&self, best: f64, cell: &Cell) -> f64 {
        1e-9 * cell.upright.diagonal() + 1e-14 * best.abs()
    }
}
