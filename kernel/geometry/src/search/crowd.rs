//! The closest points of a surface to many targets, which go down its tree together.
//!
//! Each target meets the cells in the order of a search of its own, and so gets the same answer.
//! But a cell is bounded for several at once, and those in a flat cell take their steps together.

use super::cell::Cell;
use super::descent::{Candidate, Descent, Ground, Strides};
use super::goal::{Goal, Nearest};
use super::tree::{Scaffold, Standing};
use crate::lanes::{Lanes, WIDTH};
use crate::{Instructions, Interval, Jets, Surface, Vec2, Vec3};

/// Fewer targets than this go on alone.
const FEW: usize = 3;
/// So many descents stay in the first cache.
const TOGETHER: usize = 128;

/// A target on its way, with the floors of the two children of a cell.
#[derive(Clone, Copy, Default)]
struct Member {
    index: u32,
    floors: [f64; 2],
}

struct Crowd<'a> {
    surface: &'a Surface,
    instructions: Instructions,
    targets: &'a [Vec3],
    standings: Vec<Standing>,
    /// Those of the standings, where they are quick to read.
    ceilings: Vec<f64>,
    /// The members in each cell from the root down, one list after another, and then spare room.
    stack: Vec<Member>,
    jets: Jets<'a>,
    descents: Vec<(u32, Descent)>,
    trials: Vec<Vec2>,
    goes_on: [bool; TOGETHER],
    scaffold: Scaffold,
}

/// [`super::tree::minimize`] for the distance from each target.
pub(super) fn nearest(
    surface: &Surface,
    root: &Cell,
    targets: &[Vec3],
    instructions: Instructions,
) -> impl Iterator<Item = Option<Candidate>> + use<> {
    let count = u32::try_from(targets.len()).expect("callers cut longer lists");
    let (standings, ceilings) =
        (vec![Standing::under(f64::INFINITY); targets.len()], vec![f64::INFINITY; targets.len()]);
    let is_finite = |&index: &u32| Nearest(targets[index as usize]).floor(root) < f64::INFINITY;
    let stack =
        (0..count).filter(is_finite).map(|index| Member { index, floors: [0.0; 2] }).collect();
    let (jets, (descents, trials)) = (Jets::new(surface, instructions), Default::default());
    let mut crowd = Crowd {
        surface,
        instructions,
        targets,
        standings,
        ceilings,
        stack,
        jets,
        descents,
        trials,
        goes_on: [false; TOGETHER],
        scaffold: Scaffold::default(),
    };
    crowd.visit(root, 0, crowd.stack.len());
    crowd.standings.into_iter().map(|own| own.best)
}

/// As [`Lanes::of`], for a point of each item.
#[inline(always)]
fn lanes_of<T>(items: &[T], point: impl Fn(&T) -> Vec3) -> [Lanes; 3] {
    let mut lanes = [Lanes::ZERO; 3];
    for k in 0..WIDTH {
        [lanes[0].0[k], lanes[1].0[k], lanes[2].0[k]] =
            point(&items[k.min(items.len() - 1)]).into();
    }
    lanes
}

/// [`Nearest::floor`] in each lane.
#[inline(always)]
fn floors(cell: &Cell, [x, y, z]: [Lanes; 3]) -> Lanes {
    let frame = &cell.frame;
    let (x, y, z, mut sum) =
        (x - frame.origin.x, y - frame.origin.y, z - frame.origin.z, Lanes::ZERO);
    for (k, axis) in [frame.x, frame.y, frame.z].into_iter().enumerate() {
        let local = x * axis.x + y * axis.y + z * axis.z;
        let offset = local - local.clamp(Interval::new(cell.bounds.min[k], cell.bounds.max[k]));
        sum += offset * offset;
    }
    sum * 0.5
}

impl Crowd<'_> {
    /// For the members from `start` to `end` of the stack, above which it is free.
    fn visit(&mut self, cell: &Cell, start: usize, end: usize) {
        if end - start < FEW {
            return (start..end).for_each(|place| self.alone(cell, self.stack[place].index));
        }
        if cell.is_leaf {
            return (start..end)
                .step_by(TOGETHER)
                .for_each(|first| self.solve(cell, first, end.min(first + TOGETHER)));
        }
        let children = cell.children(self.surface);
        self.bound(children, start, end);
        self.stack.resize(self.stack.len().max(2 * end - start + 1), Member::default());
        // The first child for those who start there, the second for all, and the first for the rest.
        for (child, takes) in [(0, [true, false]), (1, [true, true]), (0, [false, true])] {
            let (members, free) = self.stack[start..].split_at_mut(end - start);
            let mut count = 0;
            for member in members {
                let is_due = takes[usize::from(member.floors[0] > member.floors[1])];
                // Without a branch, which would be taken at random.
                free[count].index = member.index;
                count += usize::from(
                    is_due & (member.floors[child] < self.ceilings[member.index as usize]),
                );
            }
            self.visit(&children[child], end, end + count);
        }
    }

    fn bound(&mut self, children: &[Cell; 2], start: usize, end: usize) {
        let (targets, members) = (self.targets, &mut self.stack[start..end]);
        self.instructions.run(
            #[inline(always)]
            || {
                for group in members.chunks_mut(WIDTH) {
                    let target = lanes_of(
                        group,
                        #[inline(always)]
                        |own| targets[own.index as usize],
                    );
                    let (first, second) =
                        (floors(&children[0], target), floors(&children[1], target));
                    for (lane, member) in group.iter_mut().enumerate() {
                        member.floors = [first.0[lane], second.0[lane]];
                    }
                }
            },
        );
    }

    fn alone(&mut self, cell: &Cell, index: u32) {
        let (standing, goal) =
            (&mut self.standings[index as usize], Nearest(self.targets[index as usize]));
        standing.search(self.surface, cell, &goal, &|_| true, Some(&mut self.scaffold));
        self.ceilings[index as usize] = standing.ceiling;
    }

    /// In a flat cell, one descent settles each target that is short of a centre of curvature.
    fn solve(&mut self, cell: &Cell, start: usize, end: usize) {
        let (ground, targets) =
            (Ground::new(&cell.rect, (cell.bounds.max - cell.bounds.min).amax()), self.targets);
        let (first, goal) = (Descent::new(ground.inner.clamp(&cell.rect.mid())), |index: u32| {
            Nearest(targets[index as usize])
        });
        self.descents.clear();
        for place in start..end {
            match self.stack[place].index {
                index if goal(index).is_convex_on(cell) => {
                    self.descents.push((index, first.clone()))
                }
                index => self.alone(cell, index),
            }
        }
        let mut is_first = true;
        while !self.descents.is_empty() {
            let (descents, goes_on) = (&mut self.descents[..], &mut self.goes_on);
            // All start from the same place, so one register of jets serves them.
            if std::mem::take(&mut is_first) {
                self.jets.each_group(
                    &[first.trial; WIDTH],
                    #[inline(always)]
                    |_, jets| {
                        for (group, goes_on) in
                            descents.chunks_mut(WIDTH).zip(goes_on.chunks_mut(WIDTH))
                        {
                            let target = lanes_of(
                                group,
                                #[inline(always)]
                                |own| targets[own.0 as usize],
                            );
                            let strides = Strides::new(jets, target, &ground);
                            for (lane, (index, descent)) in group.iter_mut().enumerate() {
                                goes_on[lane] =
                                    strides.give(lane, descent, jets, &goal(*index), &ground);
                            }
                        }
                    },
                );
            } else {
                self.trials.clear();
                self.trials.extend(descents.iter().map(|own| own.1.trial));
                self.jets.each_group(
                    &self.trials,
                    #[inline(always)]
                    |group, jets| {
                        let target = lanes_of(
                            group,
                            #[inline(always)]
                            |own| targets[descents[own.index as usize].0 as usize],
                        );
                        let strides = Strides::new(jets, target, &ground);
                        for (lane, ticket) in group.iter().enumerate() {
                            let (index, descent) = &mut descents[ticket.index as usize];
                            goes_on[ticket.index as usize] =
                                strides.give(lane, descent, jets, &goal(*index), &ground);
                        }
                    },
                );
            }
            for place in (0..self.descents.len()).rev().filter(|&place| !self.goes_on[place]) {
                let (index, descent) = self.descents.swap_remove(place);
                let (found, standing) =
                    (descent.end(&goal(index), &ground), &mut self.standings[index as usize]);
                if found.value < standing.ceiling {
                    (standing.ceiling, standing.best) = (found.value, Some(found));
                    self.ceilings[index as usize] = found.value;
                }
            }
        }
    }
}
