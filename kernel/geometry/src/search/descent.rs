//! Newton's method inside a rectangle of parameters.

use super::Patch;
use super::goal::Goal;
use crate::{Interval, Jet, Rect, Vec2, Vec3};

pub(super) const MAX_STEPS: u8 = 50;
const MAX_HALVINGS: u8 = 20;
/// Convergence is quadratic, so a step this small, relative to the cell, leaves only rounding.
const LAST_STEP: f64 = 1e-8;

/// A point of a shape and the goal's value there.
#[derive(Debug, Clone, Copy)]
pub(super) struct Candidate {
    pub uv: Vec2,
    pub point: Vec3,
    pub value: f64,
}

/// A local minimum over `rect`, reached downhill from `start`. `size` is the length of the piece.
pub(super) fn descend<G: Goal>(
    patch: &impl Patch,
    goal: &G,
    rect: &Rect,
    start: &Vec2,
    size: f64,
) -> Candidate {
    let ground = Ground::new(rect, size);
    let mut descent = Descent::new(ground.inner.clamp(start));
    while descent.take(&patch.jet(&descent.trial), goal, &ground) {}
    ground.arrival(descent.uv, descent.tangents, goal)
}

/// The rectangle of a descent.
pub(super) struct Ground {
    rect: Rect,
    pub inner: Rect,
    /// The square of the length of a step that leaves only rounding.
    pub last: f64,
}

impl Ground {
    #[inline]
    pub fn new(rect: &Rect, size: f64) -> Self {
        Self { rect: *rect, inner: rect.inset(), last: (LAST_STEP * size).powi(2) }
    }

    /// The end of a descent at `at`. An answer on the border is reported exactly there.
    #[inline(always)]
    pub fn arrival(&self, at: Vec2, [point, du, dv]: [Vec3; 3], goal: &impl Goal) -> Candidate {
        let exact = |axis: usize| match at[axis] {
            t if t == self.inner[axis].lo => self.rect[axis].lo,
            t if t == self.inner[axis].hi => self.rect[axis].hi,
            t => t,
        };
        let uv = Vec2::new(exact(0), exact(1));
        let point = point + du * (uv.x - at.x) + dv * (uv.y - at.y);
        Candidate { uv, point, value: goal.value(&point) }
    }
}

/// A descent between two evaluations.
#[derive(Default)]
struct Descent {
    /// Where it wants the next.
    trial: Vec2,
    uv: Vec2,
    /// The point at `uv`, and its derivatives by u and v.
    tangents: [Vec3; 3],
    /// The highest value that counts as no worse than there.
    bar: f64,
    step: Vec2,
    share: f64,
    is_last: bool,
    steps: u8,
    halvings: u8,
}

impl Descent {
    #[inline]
    fn new(trial: Vec2) -> Self {
        Self { trial, ..Self::default() }
    }

    /// Takes the jet at the trial, and tells whether it wants another.
    #[inline(always)]
    fn take<G: Goal>(&mut self, jet: &Jet, goal: &G, ground: &Ground) -> bool {
        let value = goal.value(&jet.point);
        if self.steps == 0 || value <= self.bar {
            (self.uv, self.tangents) = (self.trial, [jet.point, jet.du, jet.dv]);
            if self.is_last || self.steps == MAX_STEPS {
                return false;
            }
            let pull = goal.gradient(&jet.point);
            self.step = newton_step::<G>(jet, &pull, &self.uv, &ground.inner);
            let length = jet.du.norm_squared() * (self.step.x * self.step.x)
                + jet.dv.norm_squared() * (self.step.y * self.step.y);
            let rounding = 1e-15 * largest(jet.point.into());
            if length.is_nan() || length <= rounding * rounding {
                return false;
            }
            self.bar = value + 4.0 * (rounding * largest(pull.into()) + 1e-15 * value.abs());
            (self.share, self.is_last) =
                (room(&self.uv, &self.step, &ground.inner), length <= ground.last);
            (self.steps, self.halvings) = (self.steps + 1, 0);
        } else {
            (self.share, self.halvings) = (0.5 * self.share, self.halvings + 1);
        }
        self.trial = ground.inner.clamp(&(self.uv + self.step * self.share));
        self.halvings < MAX_HALVINGS
    }
}

#[inline(always)]
fn larger_size(a: f64, b: f64) -> f64 {
    if a.abs() > b.abs() { a.abs() } else { b.abs() }
}

/// As `amax`, without its care for NaN, which costs time.
#[inline(always)]
pub(super) fn largest([x, y, z]: [f64; 3]) -> f64 {
    larger_size(larger_size(x, y), z)
}

/// Whether a move goes out through the end of `side` on which `t` lies.
#[inline(always)]
pub(super) fn leaves(t: f64, side: Interval, towards: f64) -> bool {
    (t <= side.lo) & (towards <= 0.0) | (t >= side.hi) & (towards >= 0.0)
}

/// The share of a step that reaches the border, or all of it. It errs on the long side, so that
/// clamping lands on the border exactly.
#[inline(always)]
fn room(uv: &Vec2, step: &Vec2, rect: &Rect) -> f64 {
    let share = |axis: usize| {
        let end = std::hint::select_unpredictable(step[axis] > 0.0, rect[axis].hi, rect[axis].lo);
        if step[axis] == 0.0 { 1.0 } else { (end - uv[axis]) / step[axis] * (1.0 + 1e-12) }
    };
    share(0).min(share(1)).min(1.0)
}

/// A downhill step that does not leave through a side on which `uv` already lies.
#[inline(always)]
fn newton_step<G: Goal>(jet: &Jet, pull: &Vec3, uv: &Vec2, rect: &Rect) -> Vec2 {
    let slope = Vec2::new(jet.du.dot(pull), jet.dv.dot(pull));
    let speeds = Vec2::new(jet.du.norm_squared(), jet.dv.norm_squared());
    let diagonal = speeds * G::STIFFNESS + Vec2::new(jet.duu.dot(pull), jet.dvv.dot(pull));
    let mixed = G::STIFFNESS * jet.du.dot(&jet.dv) + jet.duv.dot(pull);
    let leaves = |axis: usize, towards: f64| leaves(uv[axis], rect[axis], towards);
    let along = |axis: usize| {
        let width = rect[axis].width();
        let step = match diagonal[axis] {
            bend if bend * width > slope[axis].abs() => -slope[axis] / bend,
            _ => -width.copysign(slope[axis]),
        };
        Vec2::ith(axis, step)
    };
    // At a pole one parameter moves the point by no more than rounding.
    let reach = speeds.component_mul(&rect.size().component_mul(&rect.size()));
    let moves = |axis: usize| reach[axis] > 1e-22 * reach[1 - axis];
    match [moves(0) && !leaves(0, -slope.x), moves(1) && !leaves(1, -slope.y)] {
        [false, false] => return Vec2::zeros(),
        [true, false] => return along(0),
        [false, true] => return along(1),
        [true, true] => {}
    }
    let determinant = diagonal.x * diagonal.y - mixed * mixed;
    let step = if diagonal.x > 0.0 && determinant > 1e-12 * diagonal.x * diagonal.y {
        Vec2::new(mixed * slope.y - diagonal.y * slope.x, mixed * slope.x - diagonal.x * slope.y)
            / determinant
    } else {
        saddle_step(&slope, &diagonal, mixed, &speeds, reach.max().sqrt())
    };
    match (leaves(0, step.x), leaves(1, step.y)) {
        (true, _) => along(1),
        (_, true) => along(0),
        _ => step,
    }
}

/// Newton's step with the goal's curvatures taken as positive, so that it leads away from a
/// saddle or a summit. Along a level direction it is at most `longest`.
#[cold]
fn saddle_step(slope: &Vec2, diagonal: &Vec2, mixed: f64, speeds: &Vec2, longest: f64) -> Vec2 {
    let per_length = speeds.map(|speed| 1.0 / speed.sqrt());
    let (a, b, c) = (diagonal.x / speeds.x, mixed * per_length.product(), diagonal.y / speeds.y);
    let (sin, cos) = (0.5 * (2.0 * b).atan2(a - c)).sin_cos();
    let steps = [Vec2::new(cos, sin), Vec2::new(-sin, cos)].map(|way| {
        let fall = slope.component_mul(&per_length).dot(&way);
        let bend = a * way.x * way.x + 2.0 * b * way.x * way.y + c * way.y * way.y;
        way * (-fall / bend.abs().max(fall.abs() / longest).max(f64::MIN_POSITIVE))
    });
    (steps[0] + steps[1]).component_mul(&per_length)
}
