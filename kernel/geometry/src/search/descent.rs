//! Newton's method inside a rectangle of parameters.

use super::Patch;
use super::goal::Goal;
use crate::{Jet, Rect, Vec2, Vec3};

const MAX_STEPS: usize = 50;
const MAX_HALVINGS: usize = 20;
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
    let inner = rect.inset();
    let mut uv = inner.clamp(start);
    let mut jet = patch.jet(&uv);
    let mut value = goal.value(&jet.point);
    'steps: for _ in 0..MAX_STEPS {
        let pull = goal.gradient(&jet.point);
        let step = newton_step::<G>(&jet, &pull, &uv, &inner);
        let length = (jet.du * step.x).norm_squared() + (jet.dv * step.y).norm_squared();
        let rounding = 1e-15 * jet.point.amax();
        if length.is_nan() || length <= rounding * rounding {
            break;
        }
        let noise = 4.0 * (rounding * pull.amax() + 1e-15 * value.abs());
        let mut share = room(&uv, &step, &inner);
        for _ in 0..MAX_HALVINGS {
            let trial = inner.clamp(&(uv + step * share));
            let there = patch.jet(&trial);
            let lower = goal.value(&there.point);
            if lower <= value + noise {
                (uv, jet, value) = (trial, there, lower);
                if length <= (LAST_STEP * size).powi(2) {
                    break 'steps;
                }
                continue 'steps;
            }
            share *= 0.5;
        }
        break;
    }
    // Report an answer on the border exactly there.
    let exact = Vec2::from_fn(|axis, _| match uv[axis] {
        t if t == inner[axis].lo => rect[axis].lo,
        t if t == inner[axis].hi => rect[axis].hi,
        t => t,
    });
    let point = jet.point + jet.du * (exact.x - uv.x) + jet.dv * (exact.y - uv.y);
    Candidate { uv: exact, point, value: goal.value(&point) }
}

/// The share of a step that reaches the border, or all of it. It errs on the long side, so that
/// clamping lands on the border exactly.
fn room(uv: &Vec2, step: &Vec2, rect: &Rect) -> f64 {
    let share = |axis: usize| {
        let end = if step[axis] > 0.0 { rect[axis].hi } else { rect[axis].lo };
        if step[axis] == 0.0 { 1.0 } else { (end - uv[axis]) / step[axis] * (1.0 + 1e-12) }
    };
    share(0).min(share(1)).min(1.0)
}

/// A downhill step that does not leave through a side on which `uv` already lies.
fn newton_step<G: Goal>(jet: &Jet, pull: &Vec3, uv: &Vec2, rect: &Rect) -> Vec2 {
    let slope = Vec2::new(jet.du.dot(pull), jet.dv.dot(pull));
    let speeds = Vec2::new(jet.du.norm_squared(), jet.dv.norm_squared());
    let diagonal = speeds * G::STIFFNESS + Vec2::new(jet.duu.dot(pull), jet.dvv.dot(pull));
    let mixed = G::STIFFNESS * jet.du.dot(&jet.dv) + jet.duv.dot(pull);
    let leaves = |axis: usize, towards: f64| {
        (towards <= 0.0 && uv[axis] <= rect[axis].lo)
            || (towards >= 0.0 && uv[axis] >= rect[axis].hi)
    };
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
    match [0, 1].map(|axis| moves(axis) && !leaves(axis, -slope[axis])) {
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
