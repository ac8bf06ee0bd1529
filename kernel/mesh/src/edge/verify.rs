//! Measuring an Edge's polyline, and halving the segments that break a limit.

use crate::sizing::Sizing;
use crate::{EdgeMesh, Path};
use egads_geometry::{Curve3, Interval, Vec3};

const MAX_PASSES: usize = 24;
/// Gauss-Newton steps to the foot of a point, which lies much nearer than the centre of curvature.
const FOOT_STEPS: usize = 6;

/// The farthest that the curve strays from a segment, at samples and at its knots.
fn sag(curve: &Path, part: Interval, [a, b]: [Vec3; 2]) -> f64 {
    let along = b - a;
    let distance = |t: f64| {
        let arm = curve.point(t) - a;
        (arm - along
            * (arm.dot(&along) / along.norm_squared().max(f64::MIN_POSITIVE)).clamp(0.0, 1.0))
        .norm()
    };
    let shares: &[f64] = match curve.basis() {
        Some(Curve3::Line { .. }) => return 0.0,
        Some(Curve3::Circle { .. }) => return distance(part.mid()),
        _ => &[0.2, 0.4, 0.5, 0.6, 0.8],
    };
    let knots = curve.breaks(part).into_iter().map(|b| b.at);
    // The margin covers a top that lies between two samples.
    1.02 * shares.iter().map(|&share| part.at(share)).chain(knots).map(distance).fold(0.0, f64::max)
}

fn turn(points: &[Vec3]) -> f64 {
    let (before, after) = (points[1] - points[0], points[2] - points[1]);
    before.cross(&after).norm().atan2(before.dot(&after))
}

/// The worst side, sag and angle.
pub(crate) fn worst(curve: &Path, line: &EdgeMesh) -> [f64; 3] {
    let mut worst = [0.0, 0.0, line.points.windows(3).map(turn).fold(0.0, f64::max)];
    for (ends, ts) in line.points.windows(2).zip(line.ts.windows(2)) {
        worst[0] = worst[0].max((ends[1] - ends[0]).norm());
        worst[1] = worst[1].max(sag(curve, Interval::new(ts[0], ts[1]), [ends[0], ends[1]]));
    }
    worst
}

/// Refines until the limits hold. `stops` are the parameters of kinks, where the angle cannot;
/// `gap` is how far the Nodes are from the curve, which no refinement closes.
pub(super) fn refine(
    curve: &Path,
    line: &mut EdgeMesh,
    stops: &[f64],
    sizing: &Sizing,
    gap: f64,
    most: usize,
) {
    let floor = sizing.least_across(gap);
    let has_stop_within = |from: f64, to: f64| {
        stops.get(stops.partition_point(|&stop| stop <= from)).is_some_and(|&stop| stop < to)
    };
    for _ in 0..MAX_PASSES {
        let last = line.ts.len() - 2;
        let length = |i: usize| (line.points[i + 1] - line.points[i]).norm();
        let turns_at = |vertex: usize| {
            (1..=last).contains(&vertex)
                && turn(&line.points[vertex - 1..]) > sizing.angle
                && !has_stop_within(line.ts[vertex - 1], line.ts[vertex + 1])
        };
        let is_faulty = |&i: &usize| {
            let gap = if i == 0 || i == last { gap } else { 0.0 };
            let is_longer = |other: usize| {
                length(i) >= 0.7 * length(other)
                    && length(i) > floor
                    && length(other) > sizing.nothing()
            };
            if length(i) <= sizing.least {
                return false;
            }
            length(i) > sizing.side_across(gap)
                || sag(
                    curve,
                    Interval::new(line.ts[i], line.ts[i + 1]),
                    [line.points[i], line.points[i + 1]],
                ) > sizing.sag_across(gap)
                || (turns_at(i) && is_longer(i - 1))
                || (turns_at(i + 1) && is_longer(i + 1))
        };
        let faulty: Vec<_> = (0..=last).filter(is_faulty).map(|i| (i, None)).collect();
        if faulty.is_empty() || line.ts.len() > most {
            return;
        }
        split(curve, line, &faulty);
    }
}

/// The parameter that halves a segment by length, as far as two steps get it.
fn middle_of(curve: &Path, part: Interval, ends: [Vec3; 2]) -> f64 {
    let middle = curve.point(part.mid());
    let [first, second] = ends.map(|end| (middle - end).norm());
    part.at(0.5 + 0.25 * (second - first) / (first + second).max(f64::MIN_POSITIVE))
}

/// The parameter of the foot of a point that lies next to a part of the curve.
fn foot_of(curve: &Path, part: Interval, point: &Vec3) -> f64 {
    (0..FOOT_STEPS).fold(part.mid(), |t, _| {
        let tangent = curve.tangent(t);
        part.clamp(t + (point - curve.point(t)).dot(&tangent) / tangent.norm_squared())
    })
}

/// Splits the segments at these rising positions: each opposite a point, or else in the middle.
pub(super) fn split(curve: &Path, line: &mut EdgeMesh, segments: &[(usize, Option<Vec3>)]) {
    let old = std::mem::take(line);
    let mut chosen = segments.iter().peekable();
    for i in 0..old.ts.len() {
        line.ts.push(old.ts[i]);
        line.points.push(old.points[i]);
        if let Some((_, opposite)) = chosen.next_if(|segment| segment.0 == i) {
            let part = Interval::new(old.ts[i], old.ts[i + 1]);
            let is_inside = |t: &f64| part.lo < *t && *t < part.hi;
            let foot = opposite.map(|point| foot_of(curve, part, &point)).filter(is_inside);
            let t =
                foot.unwrap_or_else(|| middle_of(curve, part, [old.points[i], old.points[i + 1]]));
            if is_inside(&t) {
                line.ts.push(t);
                line.points.push(curve.point(t));
            }
        }
    }
}
