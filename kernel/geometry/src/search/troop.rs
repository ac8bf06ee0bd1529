//! Descents towards several targets at once, one in each lane.
//!
//! A lane takes the steps of [`super::descent::descend`], to the bit, as long as each leads
//! downhill and the distance is convex. Any other lane strays, and its owner starts over alone.

use super::descent::{Ground, larger_size};
use crate::Interval;
use crate::lanes::{Lanes, Mask};
use crate::spline::JetLanes;

/// The descents between two evaluations.
pub(super) struct Troop {
    pub target: [Lanes; 3],
    /// The highest value that counts as no worse than before the last step.
    pub bar: Lanes,
    /// The square of that step's length.
    pub length: Lanes,
}

/// What became of the lanes, a bit each. Those in neither set have strayed.
pub(super) struct Outcome {
    pub arrived: u8,
    pub moving: u8,
}

impl Troop {
    /// Takes the jets of the `active` lanes, and gives the next trial of those still moving.
    #[inline(always)]
    pub fn step(
        &mut self,
        jets: &JetLanes,
        active: u8,
        ground: &Ground,
        trial: &mut [Lanes; 2],
    ) -> Outcome {
        let ([point, du, dv, duu, duv, dvv], uv, dot) = (&jets.vectors, &jets.uv, Lanes::dot);
        let pull =
            &[point[0] - self.target[0], point[1] - self.target[1], point[2] - self.target[2]];
        let value = dot(pull, pull) * 0.5;
        let lower = active & value.at_most(self.bar).bits();
        let last = lower & self.length.at_most(Lanes::all(ground.last)).bits();
        if last == lower {
            return Outcome { arrived: last, moving: 0 };
        }
        let speeds = [dot(du, du), dot(dv, dv)];
        let model = Model {
            slope: [dot(du, pull), dot(dv, pull)],
            diagonal: [speeds[0] + dot(duu, pull), speeds[1] + dot(dvv, pull)],
            mixed: dot(du, dv) + dot(duv, pull),
            speeds,
        };
        let (step, on_saddle) = model.newton_step(uv, &ground.inner.0);
        let rounding = largest(point) * 1e-15;
        self.length = speeds[0] * (step[0] * step[0]) + speeds[1] * (step[1] * step[1]);
        self.bar = value + (rounding * largest(pull) + value * 1e-15) * 4.0;
        let mut share = Lanes::all(1.0);
        for axis in 0..2 {
            let Interval { lo, hi } = ground.inner[axis];
            let end = Lanes::ZERO.below(step[axis]).pick(Lanes::all(hi), Lanes::all(lo));
            let room = (end - uv[axis]) / step[axis] * (1.0 + 1e-12);
            share = room.map(f64::abs).below(share).pick(room, share);
        }
        for axis in 0..2 {
            trial[axis] = (uv[axis] + step[axis] * share).clamp(ground.inner[axis]);
        }
        let (stepping, least) = (lower & !last & !on_saddle.bits(), rounding * rounding);
        Outcome {
            arrived: last | stepping & self.length.at_most(least).bits(),
            moving: stepping & least.below(self.length).bits(),
        }
    }
}

/// The derivatives of the goal, and the squares of the surface's speeds.
struct Model {
    slope: [Lanes; 2],
    diagonal: [Lanes; 2],
    mixed: Lanes,
    speeds: [Lanes; 2],
}

impl Model {
    /// The step of a single descent, and the lanes in which that would be one off a saddle.
    #[inline(always)]
    fn newton_step(&self, uv: &[Lanes; 2], sides: &[Interval; 2]) -> ([Lanes; 2], Mask) {
        let Self { slope, diagonal, mixed, speeds } = self;
        let widths = [sides[0].width(), sides[1].width()];
        let reach = [speeds[0] * (widths[0] * widths[0]), speeds[1] * (widths[1] * widths[1])];
        let determinant = diagonal[0] * diagonal[1] - *mixed * *mixed;
        let is_convex =
            Lanes::ZERO.below(diagonal[0]) & (diagonal[0] * 1e-12 * diagonal[1]).below(determinant);
        let (mut step, mut is_free, mut is_blocked) =
            ([Lanes::ZERO; 2], [is_convex; 2], [is_convex; 2]);
        for axis in 0..2 {
            step[axis] = *mixed * slope[1 - axis] - diagonal[1 - axis] * slope[axis];
            is_free[axis] = (reach[1 - axis] * 1e-22).below(reach[axis])
                & !leaves(uv[axis], sides[axis], slope[axis] * -1.0);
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
            let is_bent = slope[axis].map(f64::abs).below(diagonal[axis] * widths[axis]);
            let across = slope[axis].map(
                #[inline(always)]
                |own| widths[axis].copysign(own),
            );
            let top = is_whole.pick(step[axis], is_bent.pick(slope[axis], across) * -1.0);
            let bottom = is_whole.pick(determinant, is_bent.pick(diagonal[axis], Lanes::all(1.0)));
            step[axis] = (is_whole | is_alone[axis]).pick(top / bottom, Lanes::ZERO);
        }
        (step, both & !is_convex)
    }
}

/// Whether a move goes out through the end of `side` on which `t` lies.
#[inline(always)]
fn leaves(t: Lanes, side: Interval, towards: Lanes) -> Mask {
    t.at_most(Lanes::all(side.lo)) & towards.at_most(Lanes::ZERO)
        | Lanes::all(side.hi).at_most(t) & Lanes::ZERO.at_most(towards)
}

#[inline(always)]
fn largest([x, y, z]: &[Lanes; 3]) -> Lanes {
    x.zip(*y, larger_size).zip(*z, larger_size)
}
