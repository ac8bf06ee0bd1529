//! The closest points of a surface to many targets, which go down its tree together.
//!
//! Each target meets the cells in the order of a search of its own, and so gets the same answer.
//! But a cell is bounded for several at once, and those in a flat cell take their steps together.

use super::cell::Cell;
use super::cuts;
use super::descent::Candidate;
use super::goal::{Goal, Nearest};
use super::party::Party;
use super::tree::{EXTRA_CUTS, Standing, calls_for_descent};
use crate::lanes::{Lanes, WIDTH, first_lanes, lanes_in};
use crate::{Instructions, Surface, Vec3};
use std::ops::Range;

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
    /// For each part of those cells, the floors of the targets in their places on the stack.
    floors: [Vec<f64>; 2],
    party: Party<'a>,
}

/// [`super::tree::minimize`] for the distance from each target.
pub(super) fn nearest(
    surface: &Surface,
    root: &Cell,
    targets: &[Vec3],
    instructions: Instructions,
) -> impl Iterator<Item = Option<Candidate>> + use<> {
    let count = u32::try_from(targets.len()).expect("callers cut longer lists");
    let mut crowd = Crowd {
        surface,
        instructions,
        targets,
        standings: vec![Standing::under(f64::INFINITY); targets.len()],
        ceilings: vec![f64::INFINITY; targets.len()],
        stack: (0..count).collect(),
        floors: Default::default(),
        party: Party::new(surface, targets, instructions),
    };
    crowd.bound(root, 0, 0..targets.len());
    let mut floors = crowd.floors[0].iter();
    crowd.stack.retain(|_| floors.next().is_some_and(|&floor| floor < f64::INFINITY));
    crowd.visit(root, 0..crowd.stack.len());
    crowd.standings.into_iter().map(|own| own.best)
}

/// The members of each call are a range of the stack, above which it is free.
impl Crowd<'_> {
    fn visit(&mut self, cell: &Cell, members: Range<usize>) {
        if members.len() < FEW {
            self.each_alone(members, |standing, surface, goal| {
                standing.search(surface, cell, goal, &|_| true);
            });
        } else if cell.is_leaf {
            self.solve(cell, EXTRA_CUTS, members);
        } else {
            self.spread(cell.children(self.surface), members, |ceiling| ceiling, Self::visit);
        }
    }

    /// Has each member enter the parts whose floors are under the `bar` of its ceiling, the lower first.
    fn spread(
        &mut self,
        parts: &[Cell; 2],
        Range { start, end }: Range<usize>,
        bar: impl Fn(f64) -> f64,
        enter: impl Fn(&mut Self, &Cell, Range<usize>),
    ) {
        (0..2).for_each(|part| self.bound(&parts[part], part, start..end));
        self.stack.resize(self.stack.len().max(2 * end - start + 1), 0);
        // The first part for those who start there, the second for all, and the first for the rest.
        for (part, takes) in [(0, [true, false]), (1, [true, true]), (0, [false, true])] {
            let (members, free) = self.stack[start..].split_at_mut(end - start);
            let ([firsts, seconds], ceilings) = (&self.floors, &self.ceilings[..]);
            let floors = firsts[start..end].iter().zip(&seconds[start..end]);
            let mut count = 0;
            for (&index, (&first, &second)) in members.iter().zip(floors) {
                let is_due = takes[usize::from(first > second)];
                // Without a branch, which would be taken at random.
                free[count] = index;
                count +=
                    usize::from(is_due & ([first, second][part] < bar(ceilings[index as usize])));
            }
            enter(self, &parts[part], end..end + count);
        }
    }

    /// Fills one list of floors.
    fn bound(&mut self, cell: &Cell, list: usize, Range { start, end }: Range<usize>) {
        let (targets, members, floors) =
            (self.targets, &self.stack[start..end], &mut self.floors[list]);
        floors.resize(floors.len().max(end + WIDTH), 0.0);
        self.instructions.run(
            #[inline(always)]
            || {
                for (group, own) in members.chunks(WIDTH).zip(floors[start..].as_chunks_mut().0) {
                    *own = Nearest::floors(cell, Lanes::gathered(targets, group)).0;
                }
            },
        );
    }

    fn each_alone(
        &mut self,
        members: Range<usize>,
        search: impl Fn(&mut Standing, &Surface, &Nearest),
    ) {
        for index in self.stack[members].iter().map(|&own| own as usize) {
            search(&mut self.standings[index], self.surface, &Nearest(self.targets[index]));
            self.ceilings[index] = self.standings[index].ceiling;
        }
    }

    /// For a flat cell, or a part of one, that may be cut so many times more.
    fn solve(&mut self, cell: &Cell, cuts: u8, members: Range<usize>) {
        if members.len() < FEW {
            return self.each_alone(members, |standing, surface, goal| {
                standing.search_flat(surface, cell, goal, cuts);
            });
        }
        let Range { start, end } = members;
        let doubtful =
            start..if cuts == 0 { start } else { self.put_doubtful_first(cell, members) };
        self.descend(cell, if calls_for_descent(cuts) { start..end } else { doubtful.end..end });
        let mut kept = start;
        for place in doubtful {
            let index = self.stack[place] as usize;
            if Nearest(self.targets[index]).floor(cell) < Nearest::bar(self.ceilings[index]) {
                self.standings[index].pay_for_cut();
                self.stack[kept] = index as u32;
                kept += 1;
            }
        }
        if kept > start {
            let enter = |crowd: &mut Self, part: &Cell, own| crowd.solve(part, cuts - 1, own);
            self.spread(&cuts::of(self.surface, cell), start..kept, Nearest::bar, enter);
        }
    }

    /// Those for whom the cell may hold several minima, and who can pay to cut it. Returns their end.
    fn put_doubtful_first(&mut self, cell: &Cell, Range { start, end }: Range<usize>) -> usize {
        let (stack, mut next) = (&mut self.stack[..end], start);
        self.instructions.run(
            #[inline(always)]
            || {
                for first in (start..end).step_by(WIDTH) {
                    let group = &stack[first..end.min(first + WIDTH)];
                    let convex = Nearest::convex_lanes(cell, Lanes::gathered(self.targets, group));
                    for lane in lanes_in(first_lanes(group.len()) & !convex) {
                        if !self.standings[stack[first + lane] as usize].is_spent() {
                            stack.swap(next, first + lane);
                            next += 1;
                        }
                    }
                }
            },
        );
        next
    }

    fn descend(&mut self, cell: &Cell, members: Range<usize>) {
        let (standings, ceilings) = (&mut self.standings[..], &mut self.ceilings[..]);
        for some in self.stack[members].chunks(TOGETHER) {
            self.party.descend(
                cell,
                some,
                #[inline(always)]
                |index, found| {
                    if found.value < ceilings[index] {
                        let standing = &mut standings[index];
                        (standing.ceiling, standing.best) = (found.value, Some(found));
                        ceilings[index] = found.value;
                    }
                },
            );
        }
    }
}
