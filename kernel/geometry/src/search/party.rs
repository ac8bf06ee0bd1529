//! The descents of many targets in one flat cell.
//!
//! They go in rounds. Each sorts them by patch, and a register then steps while its lanes stay there.

use super::cell::Cell;
use super::descent::{Candidate, Ground, MAX_STEPS, descend};
use super::goal::Nearest;
use super::troop::{Outcome, Troop};
use crate::lanes::{Lanes, WIDTH, first_lanes, lanes_in};
use crate::spline::{JetLanes, Jets, Sorter, Ticket};
use crate::{Instructions, Surface, Vec2, Vec3};

const STEPS_A_ROUND: u8 = 4;

/// A descent that wants another step, with its lane of a [`Troop`].
#[derive(Clone, Copy)]
struct Mover {
    index: u32,
    bar: f64,
    is_last: bool,
}

#[derive(Default)]
struct Round {
    movers: Vec<Mover>,
    trials: Vec<Vec2>,
}

impl Round {
    fn clear(&mut self) {
        self.movers.clear();
        self.trials.clear();
    }
}

/// Keeps its buffers from one cell to the next.
pub(super) struct Party<'a> {
    surface: &'a Surface,
    instructions: Instructions,
    targets: &'a [Vec3],
    sorter: Sorter<'a>,
    rounds: [Round; 2],
    /// Those whose descent needs more care than lanes take.
    strays: Vec<u32>,
}

impl<'a> Party<'a> {
    pub fn new(surface: &'a Surface, targets: &'a [Vec3], instructions: Instructions) -> Self {
        let sorter = Sorter::new(Jets::new(surface, instructions));
        let (rounds, strays) = Default::default();
        Self { surface, instructions, targets, sorter, rounds, strays }
    }

    /// Gives `arrive` the end of each member's descent from the middle of the cell.
    pub fn descend(&mut self, cell: &Cell, members: &[u32], arrive: impl FnMut(usize, Candidate)) {
        let (ground, strays) = (&Ground::new(&cell.rect, cell.size()), &mut self.strays);
        let (middle, [due, next]) = (ground.inner.clamp(&cell.rect.mid()), &mut self.rounds);
        let (jet, jets) = (self.surface.jet(&middle), Jets::new(self.surface, self.instructions));
        let mut march = March {
            instructions: self.instructions,
            targets: self.targets,
            ground,
            next,
            strays,
            arrive,
        };
        self.instructions.run(
            #[inline(always)]
            || {
                // All start from the same place, so one register of jets serves them.
                let mut at = JetLanes::repeated(middle, &jet);
                for group in members.chunks(WIDTH) {
                    march.start(group, &at);
                }
                for _ in 0..(MAX_STEPS - 1) / STEPS_A_ROUND {
                    if march.next.movers.is_empty() {
                        break;
                    }
                    std::mem::swap(due, march.next);
                    for group in self.sorter.groups(&due.trials) {
                        march.go_on(due, group, &jets, &mut at);
                    }
                    due.clear();
                }
            },
        );
        let March { next, strays, mut arrive, .. } = march;
        for index in strays.drain(..).chain(next.movers.iter().map(|own| own.index)) {
            let goal = Nearest(self.targets[index as usize]);
            arrive(
                index as usize,
                descend(self.surface, &goal, &cell.rect, &cell.rect.mid(), cell.size()),
            );
        }
        next.clear();
    }
}

/// Where the lanes of each register come from and go to.
struct March<'a, F> {
    instructions: Instructions,
    targets: &'a [Vec3],
    ground: &'a Ground,
    next: &'a mut Round,
    strays: &'a mut Vec<u32>,
    arrive: F,
}

impl<F: FnMut(usize, Candidate)> March<'_, F> {
    #[inline(always)]
    fn start(&mut self, group: &[u32], at: &JetLanes) {
        let indices = std::array::from_fn(|lane| group[lane.min(group.len() - 1)]);
        let (far, active, mut trial) = (Lanes::all(f64::INFINITY), first_lanes(group.len()), at.uv);
        let mut troop =
            Troop { target: Lanes::gathered(self.targets, &indices), bar: far, last: 0 };
        let outcome = troop.step(self.instructions, at, active, self.ground, &mut trial);
        self.settle(&indices, at, active, &outcome);
        self.defer(&indices, &troop, &trial, outcome.moving);
    }

    #[inline(always)]
    fn go_on(&mut self, due: &Round, group: &[Ticket], jets: &Jets, at: &mut JetLanes) {
        let (mut indices, mut bar, mut last) = ([0; WIDTH], Lanes::ZERO, 0);
        for lane in 0..WIDTH {
            let place = group[lane.min(group.len() - 1)].index as usize;
            let (mover, uv) = (due.movers[place], due.trials[place]);
            (indices[lane], bar.0[lane]) = (mover.index, mover.bar);
            last |= u8::from(mover.is_last) << lane;
            (at.uv[0].0[lane], at.uv[1].0[lane]) = (uv.x, uv.y);
        }
        let mut troop = Troop { target: Lanes::gathered(self.targets, &indices), bar, last };
        let (spans, mut active, mut trial) = (group[0].spans, first_lanes(group.len()), at.uv);
        for steps in 1..=STEPS_A_ROUND {
            jets.evaluate(spans, active, at);
            let outcome = troop.step(self.instructions, at, active, self.ground, &mut trial);
            self.settle(&indices, at, active, &outcome);
            let goes_on = outcome.moving != 0 && steps < STEPS_A_ROUND;
            active = if goes_on { outcome.moving & jets.within(spans, &trial) } else { 0 };
            self.defer(&indices, &troop, &trial, outcome.moving & !active);
            if active == 0 {
                return;
            }
            at.uv = trial;
        }
    }

    /// Passes on the `active` lanes that are no longer moving.
    #[inline(always)]
    fn settle(&mut self, indices: &[u32; WIDTH], at: &JetLanes, active: u8, outcome: &Outcome) {
        for lane in lanes_in(outcome.arrived) {
            let index = indices[lane] as usize;
            let tangents = [at.vector(0, lane), at.vector(1, lane), at.vector(2, lane)];
            (self.arrive)(
                index,
                self.ground.arrival(at.uv(lane), tangents, &Nearest(self.targets[index])),
            );
        }
        for lane in lanes_in(active & !(outcome.arrived | outcome.moving)) {
            self.strays.push(indices[lane]);
        }
    }

    /// Leaves some lanes to the next round.
    #[inline(always)]
    fn defer(&mut self, indices: &[u32; WIDTH], troop: &Troop, [u, v]: &[Lanes; 2], lanes: u8) {
        for lane in lanes_in(lanes) {
            let (bar, is_last) = (troop.bar.0[lane], troop.last >> lane & 1 == 1);
            self.next.movers.push(Mover { index: indices[lane], bar, is_last });
            self.next.trials.push(Vec2::new(u.0[lane], v.0[lane]));
        }
    }
}
