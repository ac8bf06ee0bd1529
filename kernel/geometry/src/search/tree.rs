//! Branch and bound over the cells of a shape.

use super::cell::Cell;
use super::descent::{Candidate, descend};
use super::goal::Goal;
use super::{Patch, cuts};
use crate::Vec2;

/// Cuts below a flat cell on which the goal may have several minima. Two cuts quarter the
/// thickness of a piece, and two minima of one piece differ by no more than that.
pub(super) const EXTRA_CUTS: u8 = 10;
/// Pieces that one search may cut below flat cells. It is used up only when much of the shape is
/// equally good, as from the centre of a ball, and then the answer hardly matters.
const EXTRA_BUDGET: u32 = 2000;
/// The same for targets that should lie on the shape, and so need none.
const HASTY_BUDGET: u32 = 32;

/// Whether a piece with so many cuts left gets a descent, though it is to be cut further. Between
/// the first, which sets the ceiling, and the last, bounds do most of the work.
pub(super) fn calls_for_descent(cuts: u8) -> bool {
    cuts.is_multiple_of(5)
}

/// What one search has found, and may still spend.
#[derive(Clone, Copy)]
pub(super) struct Standing {
    pub ceiling: f64,
    pub best: Option<Candidate>,
    /// The flat cells, and parts of them, that it has entered.
    pub effort: u32,
    budget: u32,
}

impl Standing {
    pub fn under(ceiling: f64) -> Self {
        Self { ceiling, best: None, effort: 0, budget: EXTRA_BUDGET }
    }

    pub fn hasty(ceiling: f64) -> Self {
        Self { budget: HASTY_BUDGET, ..Self::under(ceiling) }
    }

    #[inline]
    pub fn is_spent(&self) -> bool {
        self.budget == 0
    }

    #[inline]
    pub fn pay_for_cut(&mut self) {
        self.budget -= 1;
    }

    /// The best that a search from the root finds.
    #[inline]
    pub fn finish(
        &mut self,
        patch: &impl Patch,
        root: &Cell,
        goal: &impl Goal,
        accept: &dyn Fn(&Vec2) -> bool,
    ) -> Option<Candidate> {
        if goal.floor(root) < self.ceiling {
            self.search(patch, root, goal, accept);
        }
        self.best
    }

    /// Goes on with the search within a cell.
    pub fn search(
        &mut self,
        patch: &impl Patch,
        cell: &Cell,
        goal: &impl Goal,
        accept: &dyn Fn(&Vec2) -> bool,
    ) {
        Search { patch, goal, accept, standing: self }.visit(cell);
    }

    /// Goes on within a flat cell, or a part of one, that may be cut so many times more.
    pub fn search_flat(&mut self, patch: &impl Patch, cell: &Cell, goal: &impl Goal, cuts: u8) {
        Search { patch, goal, accept: &|_| true, standing: self }.solve(cell, cuts);
    }
}

/// The lowest accepted local minimum under `ceiling`.
pub(super) fn minimize<P: Patch, G: Goal>(
    patch: &P,
    root: &Cell,
    goal: &G,
    ceiling: f64,
    accept: &dyn Fn(&Vec2) -> bool,
) -> Option<Candidate> {
    Standing::under(ceiling).finish(patch, root, goal, accept)
}

struct Search<'a, P, G> {
    patch: &'a P,
    goal: &'a G,
    accept: &'a dyn Fn(&Vec2) -> bool,
    standing: &'a mut Standing,
}

impl<P: Patch, G: Goal> Search<'_, P, G> {
    fn visit(&mut self, cell: &Cell) {
        if cell.is_leaf {
            return self.solve(cell, EXTRA_CUTS);
        }
        for (floor, child) in self.best_first(cell.children(self.patch)) {
            if floor < self.standing.ceiling {
                self.visit(child);
            }
        }
    }

    #[inline]
    fn best_first<'c>(&self, [a, b]: &'c [Cell; 2]) -> [(f64, &'c Cell); 2] {
        let (a, b) = ((self.goal.floor(a), a), (self.goal.floor(b), b));
        if a.0 <= b.0 { [a, b] } else { [b, a] }
    }

    fn solve(&mut self, cell: &Cell, cuts: u8) {
        self.standing.effort += 1;
        let is_last = cuts == 0 || self.standing.is_spent() || self.goal.is_convex_on(cell);
        if is_last || calls_for_descent(cuts) {
            let found = descend(self.patch, self.goal, &cell.rect, &cell.rect.mid(), cell.size());
            if found.value < self.standing.ceiling {
                if !(self.accept)(&found.uv) {
                    // Most likely trimmed away with all around it, which no cutting can prune.
                    return;
                }
                (self.standing.ceiling, self.standing.best) = (found.value, Some(found));
            }
        }
        if is_last || !self.promises(self.goal.floor(cell), cell) {
            return;
        }
        self.standing.pay_for_cut();
        for (floor, part) in self.best_first(&cuts::of(self.patch, cell)) {
            if self.promises(floor, cell) {
                self.solve(part, cuts - 1);
            }
        }
    }

    fn promises(&self, floor: f64, cell: &Cell) -> bool {
        floor < self.standing.ceiling - self.goal.slack(self.standing.ceiling, cell)
    }
}
