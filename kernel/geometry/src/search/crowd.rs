//! The closest points of a surface to many targets, which go down its tree together.
//!
//! Each target meets the cells in the order of a search of its own, and so gets the same answer.
//! But a cell is bounded for several at once, and those in a flat cell take their steps together.

use super::cell::Cell;
use super::descent::{Candidate, Descent, Ground, Strides};
use super::goal::{Goal, Nearest};
use super::tree::{Scaffold, Standing};
use crate::lanes::{Lanes, WIDTH};
use crate::spline::JetLanes;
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

/// A target that is descending, and the place of its descent.
struct Mover {
    index: u32,
    place: u8,
    goes_on: bool,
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
    descents: Vec<Descent>,
    trials: Vec<Vec2>,
    moving: Vec<Mover>,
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
    let (jets, (descents, trials, moving)) = (Jets::new(surface, instructions), Default::default());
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
        moving,
        scaffold: Scaffold::default(),
    };
    crowd.visit(root, 0, crowd.stack.len());
    crowd.standings.into_iter().map(|own| own.best)
}

/// As [`Lanes::of`], for `count` points.
#[inline(always)]
fn lanes_of(count: usize, point: impl Fn(usize) -> Vec3) -> [Lanes; 3] {
    let mut lanes = [Lanes::ZERO; 3];
    for k in 0..WIDTH {
        [lanes[0].0[k], lanes[1].0[k], lanes[2].0[k]] = point(k.min(count - 1)).into();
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
                        group.len(),
                        #[inline(always)]
                        |lane| targets[group[lane].index as usize],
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
        let ground = Ground::new(&cell.rect, (cell.bounds.max - cell.bounds.min).amax());
        let (targets, middle) = (self.targets, ground.inner.clamp(&cell.rect.mid()));
        self.moving.clear();
        for place in start..end {
            let index = self.stack[place].index;
            match Nearest(targets[index as usize]).is_convex_on(cell) {
                true => {
                    self.moving.push(Mover { index, place: self.moving.len() as u8, goes_on: true })
                }
                false => self.alone(cell, index),
            }
        }
        if self.moving.is_empty() {
            return;
        }
        self.descents.resize_with(self.descents.len().max(self.moving.len()), Descent::default);
        self.descents[..self.moving.len()].iter_mut().for_each(|own| own.restart(middle));
        let mut party = Party { targets, ground: &ground, descents: &mut self.descents };
        // All start from the same place, so one register of jets serves them.
        self.jets.each_group(
            &[middle; WIDTH],
            #[inline(always)]
            |_, jets| {
                for first in (0..self.moving.len()).step_by(WIDTH) {
                    let count = WIDTH.min(self.moving.len() - first);
                    party.step(
                        jets,
                        &mut self.moving,
                        count,
                        #[inline(always)]
                        |lane| first + lane,
                    );
                }
            },
        );
        loop {
            self.trials.clear();
            self.moving.retain(|&Mover { index, place, goes_on }| {
                let (index, descent) = (index as usize, &party.descents[usize::from(place)]);
                if goes_on {
                    self.trials.push(descent.trial);
                    return true;
                }
                let found = descent.end(&Nearest(targets[index]), &ground);
                if found.value < self.ceilings[index] {
                    let standing = &mut self.standings[index];
                    (standing.ceiling, standing.best) = (found.value, Some(found));
                    self.ceilings[index] = found.value;
                }
                false
            });
            if self.moving.is_empty() {
                return;
            }
            self.jets.each_group(
                &self.trials,
                #[inline(always)]
                |group, jets| {
                    party.step(
                        jets,
                        &mut self.moving,
                        group.len(),
                        #[inline(always)]
                        |lane| group[lane].index as usize,
                    )
                },
            );
        }
    }
}

/// The descents in one flat cell.
struct Party<'a> {
    targets: &'a [Vec3],
    ground: &'a Ground,
    descents: &'a mut [Descent],
}

impl Party<'_> {
    /// Gives the first `count` lanes to the movers that `owner` names.
    #[inline(always)]
    fn step(
        &mut self,
        jets: &JetLanes,
        movers: &mut [Mover],
        count: usize,
        owner: impl Fn(usize) -> usize,
    ) {
        let target = lanes_of(
            count,
            #[inline(always)]
            |lane| self.targets[movers[owner(lane)].index as usize],
        );
        let strides = Strides::new(jets, target, self.ground);
        for lane in 0..count {
            let mover = &mut movers[owner(lane)];
            let (descent, goal) = (
                &mut self.descents[usize::from(mover.place)],
                Nearest(self.targets[mover.index as usize]),
            );
            mover.goes_on = strides.give(lane, descent, jets, &goal, self.ground);
        }
    }
}
