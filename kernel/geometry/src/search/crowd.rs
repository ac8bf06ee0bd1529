//! The closest points of a surface to many targets, which go down its tree together.
//!
//! Each target meets the cells in the order of a search of its own, and so gets the same answer.
//! But a cell is bounded for several at once, and those in a flat cell take their steps together.

use super::cell::Cell;
use super::descent::Candidate;
use super::goal::{Goal, Nearest};
use super::party::Party;
use super::tree::Standing;
use crate::lanes::{Lanes, WIDTH};
use crate::{Instructions, Surface, Vec3};

/// Fewer targets than this go on alone.
const FEW: usize = 3;
/// So many descents stay in the first cache.
const TOGETHER: usize = 256;

struct Crowd<'a> {
    surface: &'a Surface,
    instructions: Instructions,
    targets: &'a [Vec3],
    standings: Vec<Standing>,
    /// Those of the standings, where they are quick to read.
    ceilings: Vec<f64>,
    /// The targets in each cell from the root down, one list after another, and then spare room.
    stack: Vec<u32>,
    /// For each child of those cells, the floors of the targets in their places on the stack.
    floors: [Vec<f64>; 2],
    party: Party<'a>,
    /// Those who must search a flat cell alone.
    strays: Vec<u32>,
}

/// [`super::tree::minimize`] for the distance from each target.
pub(super) fn nearest(
    surface: &Surface,
    root: &Cell,
    targets: &[Vec3],
    instructions: Instructions,
) -> impl Iterator<Item = Option<Candidate>> + use<> {
    let count = u32::try_from(targets.len()).expect("callers cut longer lists");
    let is_finite = |&index: &u32| Nearest(targets[index as usize]).floor(root) < f64::INFINITY;
    let mut crowd = Crowd {
        surface,
        instructions,
        targets,
        standings: vec![Standing::under(f64::INFINITY); targets.len()],
        ceilings: vec![f64::INFINITY; targets.len()],
        stack: (0..count).filter(is_finite).collect(),
        floors: Default::default(),
        party: Party::new(surface, targets, instructions),
        strays: Vec::new(),
    };
    crowd.visit(root, 0, crowd.stack.len());
    crowd.standings.into_iter().map(|own| own.best)
}

impl Crowd<'_> {
    /// For the members from `start` to `end` of the stack, above which it is free.
    fn visit(&mut self, cell: &Cell, start: usize, end: usize) {
        if end - start < FEW {
            return (start..end).for_each(|place| self.alone(cell, self.stack[place]));
        }
        if cell.is_leaf {
            return (start..end)
                .step_by(TOGETHER)
                .for_each(|first| self.solve(cell, first, end.min(first + TOGETHER)));
        }
        let children = cell.children(self.surface);
        self.bound(children, start, end);
        self.stack.resize(self.stack.len().max(2 * end - start + 1), 0);
        // The first child for those who start there, the second for all, and the first for the rest.
        for (child, takes) in [(0, [true, false]), (1, [true, true]), (0, [false, true])] {
            let (members, free) = self.stack[start..].split_at_mut(end - start);
            let ([firsts, seconds], ceilings) = (&self.floors, &self.ceilings[..]);
            let floors = firsts[start..end].iter().zip(&seconds[start..end]);
            let mut count = 0;
            for (&index, (&first, &second)) in members.iter().zip(floors) {
                let is_due = takes[usize::from(first > second)];
                // Without a branch, which would be taken at random.
                free[count] = index;
                count += usize::from(is_due & ([first, second][child] < ceilings[index as usize]));
            }
            self.visit(&children[child], end, end + count);
        }
    }

    fn bound(&mut self, children: &[Cell; 2], start: usize, end: usize) {
        let (targets, members) = (self.targets, &self.stack[start..end]);
        let [firsts, seconds] = self.floors.each_mut().map(|own| {
            own.resize(own.len().max(end + WIDTH), 0.0);
            own[start..].as_chunks_mut::<WIDTH>().0
        });
        self.instructions.run(
            #[inline(always)]
            || {
                for ((group, first), second) in members.chunks(WIDTH).zip(firsts).zip(seconds) {
                    let target = Lanes::of_points(
                        group,
                        #[inline(always)]
                        |&index| targets[index as usize],
                    );
                    *first = Nearest::floors(&children[0], target).0;
                    *second = Nearest::floors(&children[1], target).0;
                }
            },
        );
    }

    fn alone(&mut self, cell: &Cell, index: u32) {
        let (standing, goal) =
            (&mut self.standings[index as usize], Nearest(self.targets[index as usize]));
        standing.search(self.surface, cell, &goal, &|_| true);
        self.ceilings[index as usize] = standing.ceiling;
    }

    fn solve(&mut self, cell: &Cell, start: usize, end: usize) {
        let (standings, ceilings) = (&mut self.standings[..], &mut self.ceilings[..]);
        self.party.descend(
            cell,
            &self.stack[start..end],
            &mut self.strays,
            #[inline(always)]
            |index, found| {
                if found.value < ceilings[index] {
                    let standing = &mut standings[index];
                    (standing.ceiling, standing.best) = (found.value, Some(found));
                    ceilings[index] = found.value;
                }
            },
        );
        while let Some(index) = self.strays.pop() {
            self.alone(cell, index);
        }
    }
}
