//! What a search minimises.

use super::cell::Cell;
use crate::lanes::Lanes;
use crate::{Interval, Vec3};

/// The distance counts as convex up to this share of the way to a centre of curvature.
const CONVEX_REACH: f64 = 0.75;

/// A share of the best squared distance that is not worth a search.
const SLACK: f64 = 1e-9;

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

    /// The floor under which it pays to cut a flat cell finer.
    #[inline]
    pub fn bar(best: f64) -> f64 {
        best - SLACK * best
    }

    /// [`Goal::floor`] for a target in each lane.
    #[inline(always)]
    pub fn floors(cell: &Cell, targets: [Lanes; 3]) -> Lanes {
        let offsets = offsets(cell, targets);
        Lanes::dot(&offsets, &offsets) * 0.5
    }

    /// The lanes of which [`Goal::is_convex_on`] holds.
    #[inline(always)]
    pub fn convex_lanes(cell: &Cell, targets: [Lanes; 3]) -> u8 {
        let mut sum = Lanes::ZERO;
        for (k, offset) in offsets(cell, targets).into_iter().enumerate() {
            let (a, b) = (offset * cell.bend.min[k], offset * cell.bend.max[k]);
            sum += b.at_most(a).pick(a, b);
        }
        sum.below(Lanes::all(CONVEX_REACH)).bits()
    }
}

/// How far each lane lies outside the cell's box, along its frame.
#[inline(always)]
fn offsets(cell: &Cell, [x, y, z]: [Lanes; 3]) -> [Lanes; 3] {
    let (frame, mut offsets) = (&cell.frame, [Lanes::ZERO; 3]);
    let (x, y, z) = (x - frame.origin.x, y - frame.origin.y, z - frame.origin.z);
    for (k, axis) in [frame.x, frame.y, frame.z].into_iter().enumerate() {
        let local = x * axis.x + y * axis.y + z * axis.z;
        offsets[k] = local - local.clamp(Interval::new(cell.bounds.min[k], cell.bounds.max[k]));
    }
    offsets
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
        offset.component_mul(&cell.bend.min).sup(&offset.component_mul(&cell.bend.max)).sum()
            < CONVEX_REACH
    }

    fn slack(&self, best: f64, _: &Cell) -> f64 {
        SLACK * best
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
