//! Descents towards several targets at once, one in each lane.
//!
//! A lane takes the steps of [`super::descent::descend`], to the bit, as long as each leads
//! downhill and starts off no saddle. Any other lane strays, and starts over alone.
//!
//! A step is one loop over the lanes with no branch in it, which the compiler vectorises whole.
//! Written as operations on [`Lanes`], its masks make the compiler shuffle them between registers.

use super::descent::{Ground, largest, leaves};
use crate::lanes::{Lanes, lanes_to_cover};
use crate::spline::JetLanes;
use crate::{Instructions, Interval};
use std::hint::select_unpredictable as pick;

/// The descents between two evaluations.
pub(super) struct Troop {
    pub target: [Lanes; 3],
    /// The highest value that counts as no worse than before the last step.
    pub bar: Lanes,
    /// A bit for each lane in which that step left only rounding.
    pub last: u8,
}

/// What became of the lanes, a bit each. Those in neither set have strayed.
pub(super) struct Outcome {
    pub arrived: u8,
    pub moving: u8,
}

impl Troop {
    /// Takes the jets of the `active` lanes, and gives the next trial of those still moving.
    #[inline(never)]
    pub fn step(
        &mut self,
        instructions: Instructions,
        jets: &JetLanes,
        active: u8,
        ground: &Ground,
        trial: &mut [Lanes; 2],
    ) -> Outcome {
        let bits = instructions.run(
            #[inline(always)]
            || {
                let count = lanes_to_cover(active, instructions.width());
                match active & !self.last {
                    0 => self.lower(jets, count),
                    _ => self.advance(jets, count, ground, trial),
                }
            },
        );
        let [arrived, moving, last, ..] = bits.to_le_bytes();
        self.last = last;
        Outcome { arrived: arrived & active, moving: moving & active }
    }

    /// The bits of the lanes whose last step did not lead uphill.
    #[inline(always)]
    fn lower(&self, jets: &JetLanes, count: usize) -> u64 {
        let mut bits = 0;
        for lane in 0..count {
            let pull = self.pull(jets, lane);
            bits |= u64::from(0.5 * dot(pull, pull) <= self.bar.0[lane]) << lane;
        }
        bits
    }

    #[inline(always)]
    fn pull(&self, jets: &JetLanes, lane: usize) -> [f64; 3] {
        let (point, target) = (in_lane(&jets.vectors[0], lane), in_lane(&self.target, lane));
        [point[0] - target[0], point[1] - target[1], point[2] - target[2]]
    }

    /// A byte each for the lanes that have arrived, that move on, and whose move is their last.
    #[inline(always)]
    fn advance(
        &mut self,
        jets: &JetLanes,
        count: usize,
        ground: &Ground,
        trial: &mut [Lanes; 2],
    ) -> u64 {
        let (sides, last, mut bits) = (&ground.inner.0, u64::from(self.last), 0);
        for lane in 0..count {
            let vector = |k: usize| in_lane(&jets.vectors[k], lane);
            let (point, du, dv, pull) = (vector(0), vector(1), vector(2), self.pull(jets, lane));
            let (uv, value) = ([jets.uv[0].0[lane], jets.uv[1].0[lane]], 0.5 * dot(pull, pull));
            let (is_lower, is_last) = (value <= self.bar.0[lane], last >> lane & 1 == 1);
            let speeds = [dot(du, du), dot(dv, dv)];
            let model = Model {
                slope: [dot(du, pull), dot(dv, pull)],
                diagonal: [speeds[0] + dot(vector(3), pull), speeds[1] + dot(vector(5), pull)],
                mixed: dot(du, dv) + dot(vector(4), pull),
                speeds,
            };
            let (step, on_saddle) = model.newton_step(uv, sides);
            let rounding = 1e-15 * largest(point);
            let length = speeds[0] * (step[0] * step[0]) + speeds[1] * (step[1] * step[1]);
            self.bar.0[lane] = value + 4.0 * (rounding * largest(pull) + 1e-15 * value);
            let mut share = 1.0;
            for axis in 0..2 {
                let end = pick(step[axis] > 0.0, sides[axis].hi, sides[axis].lo);
                let room = (end - uv[axis]) / step[axis] * (1.0 + 1e-12);
                share = pick(room.abs() < share, room, share);
            }
            for axis in 0..2 {
                trial[axis].0[lane] = sides[axis].clamp(uv[axis] + step[axis] * share);
            }
            let (steps, least) = (is_lower & !is_last & !on_saddle, rounding * rounding);
            let arrived = is_lower & is_last | steps & (length <= least);
            let moving = steps & (length > least);
            let is_short = length <= ground.last;
            bits |=
                (u64::from(arrived) | u64::from(moving) << 8 | u64::from(is_short) << 16) << lane;
        }
        bits
    }
}

/// The derivatives of the goal, and the squares of the surface's speeds.
struct Model {
    slope: [f64; 2],
    diagonal: [f64; 2],
    mixed: f64,
    speeds: [f64; 2],
}

impl Model {
    /// The step of a single descent, and whether that would be one off a saddle.
    #[inline(always)]
    fn newton_step(self, uv: [f64; 2], sides: &[Interval; 2]) -> ([f64; 2], bool) {
        let Self { slope, diagonal, mixed, speeds } = self;
        let widths = [sides[0].width(), sides[1].width()];
        let reach = [speeds[0] * (widths[0] * widths[0]), speeds[1] * (widths[1] * widths[1])];
        let determinant = diagonal[0] * diagonal[1] - mixed * mixed;
        let is_convex = (diagonal[0] > 0.0) & (determinant > 1e-12 * diagonal[0] * diagonal[1]);
        let (mut step, mut is_free, mut is_blocked) = ([0.0; 2], [false; 2], [false; 2]);
        for axis in 0..2 {
            step[axis] = mixed * slope[1 - axis] - diagonal[1 - axis] * slope[axis];
            is_free[axis] = (reach[axis] > 1e-22 * reach[1 - axis])
                & !leaves(uv[axis], sides[axis], -slope[axis]);
            is_blocked[axis] = leaves(uv[axis], sides[axis], step[axis]);
        }
        let both = is_free[0] & is_free[1];
        let is_whole = both & !is_blocked[0] & !is_blocked[1];
        let is_alone = [
            is_free[0] & (!is_free[1] | !is_blocked[0] & is_blocked[1]),
            is_free[1] & (!is_free[0] | is_blocked[0]),
        ];
        for axis in 0..2 {
            // One division serves every case.
            let is_bent = diagonal[axis] * widths[axis] > slope[axis].abs();
            let across = widths[axis].copysign(slope[axis]);
            let top = pick(is_whole, step[axis], -pick(is_bent, slope[axis], across));
            let bottom = pick(is_whole, determinant, pick(is_bent, diagonal[axis], 1.0));
            step[axis] = pick(is_whole | is_alone[axis], top / bottom, 0.0);
        }
        (step, both & !is_convex)
    }
}

#[inline(always)]
fn in_lane([x, y, z]: &[Lanes; 3], lane: usize) -> [f64; 3] {
    [x.0[lane], y.0[lane], z.0[lane]]
}

#[inline(always)]
fn dot(a: [f64; 3], b: [f64; 3]) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}
