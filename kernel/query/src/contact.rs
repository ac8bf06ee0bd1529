//! Where a curve meets another or a surface.

use crate::boxes::{flat_pairs, gap};
use crate::scan::{Gap, border, joined, lowest, scan};
use egads_geometry::{Interval, Piece, Rect, Vec2, Vec3};

/// A contact that is no longer than so many tolerances is a point, whatever its shape.
const POINT_LENGTH: f64 = 40.0;
/// Knots within flat pieces bend them little, so beyond this many they share a step of a scan.
const MAX_STEPS: usize = 64;

/// How two shapes meet.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ContactKind {
    /// In a point, at an angle.
    Crossing,
    /// In a point, at no angle.
    Tangent,
    /// Along a part of the curve.
    Overlap,
}

/// One connected place where a curve is within tolerance of something.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Contact {
    /// How they meet.
    pub kind: ContactKind,
    /// The curve's parameters; of a point, both are the same.
    pub range: Interval,
    /// The whole part of the curve that is within tolerance.
    pub run: Interval,
    /// The other shape's parameters at the two ends of `range`.
    pub others: [Vec2; 2],
}

fn on_curve(t: f64) -> Vec2 {
    Vec2::new(t, 0.0)
}

/// Adds the runs of a flat piece of a curve on a flat piece of anything.
pub(crate) fn flat_runs(curve: Piece, other: Piece, tolerance: f64, runs: &mut Vec<Interval>) {
    let range = curve.cell.rect[0];
    // A scan sees only what is about as large as its steps.
    if curve.size() > 2.0 * (other.size() + tolerance) && range.width() > range.resolution() {
        for half in range.split(range.mid()).map(|half| curve.shape.cell(Rect::of_curve(half))) {
            if gap(&half, other.cell) <= tolerance {
                flat_runs(curve.shape.piece(&half), other, tolerance, runs);
            }
        }
        return;
    }
    let knots =
        curve.shape.break_count(&curve.cell.rect) + other.shape.break_count(&other.cell.rect);
    let mut guess = other.cell.rect.mid();
    let gap = |t: f64| {
        let point = curve.shape.point(&on_curve(t));
        let (uv, foot) = other.slide(&point, &guess);
        // From a pole, a descent cannot choose its meridian, so each starts a little inside.
        guess = uv.lerp(&other.cell.rect.mid(), 0.05);
        let borders =
            [0, 1].map(|k| [uv[k] <= other.cell.rect[k].lo, uv[k] >= other.cell.rect[k].hi]);
        Gap { point, way: point - foot, borders }
    };
    scan(range, MAX_STEPS.min(2 + knots), tolerance, gap, runs);
}

/// A curve beside another shape.
pub(crate) struct Pair<'a> {
    pub curve: Piece<'a>,
    pub other: Piece<'a>,
    pub tolerance: f64,
}

impl Pair<'_> {
    fn point(&self, t: f64) -> Vec3 {
        self.curve.shape.point(&on_curve(t))
    }

    /// The parameters of the nearest point of the other shape, and the way from there.
    fn foot(&self, t: f64) -> (Vec2, Vec3) {
        let (point, middle) = (self.point(t), self.other.cell.rect.mid());
        let near = self.other.closest(&point, 4.0 * self.tolerance);
        let (uv, foot) = near.unwrap_or_else(|| self.other.slide(&point, &middle));
        (uv, point - foot)
    }

    fn gap(&self, t: f64) -> f64 {
        self.foot(t).1.norm()
    }

    fn tangent(&self, t: f64) -> Vec3 {
        let inner = self.curve.cell.rect.inset().clamp(&on_curve(t));
        self.curve.shape.jet(&inner).du.try_normalize(0.0).unwrap_or_default()
    }

    /// That of the angle between the two.
    fn sine(&self, t: f64) -> f64 {
        let rect = &self.other.cell.rect;
        // A little inside, since a pole has no normal.
        let jet = self.other.shape.jet(&self.foot(t).0.lerp(&rect.mid(), 1e-9));
        match rect[1].width() > 0.0 {
            true => jet.du.cross(&jet.dv).normalize().dot(&self.tangent(t)).abs(),
            false => jet.du.normalize().cross(&self.tangent(t)).norm(),
        }
    }

    /// Whether a run ends because the shapes part, and not because one of them ends.
    fn parts_at(&self, t: f64) -> bool {
        let (range, gap) = (self.curve.cell.rect[0], self.foot(t).1);
        range.inset().contains(t) && gap.dot(&self.tangent(t)).abs() < 0.5 * gap.norm()
    }

    /// The ends of an overlap, where the gap starts to grow beyond what it is within.
    fn overlap(&self, run: Interval, rounding: f64) -> Contact {
        let within =
            [0.3, 0.5, 0.7].map(|share| self.gap(run.at(share))).into_iter().fold(0.0, f64::max);
        let holds = |t: f64| self.gap(t) <= 4.0 * within + rounding;
        let ends = [(run.lo, run.at(0.1)), (run.hi, run.at(0.9))].map(|(end, inner)| {
            let t = if holds(end) || !holds(inner) { end } else { border(inner, end, holds) };
            // From inside, so that on a closed shape it is on the right side of the seam.
            let start = self.foot(t + 1e-3 * (inner - t)).0;
            (t, self.other.slide(&self.point(t), &start).0)
        });
        let range = Interval::new(ends[0].0, ends[1].0);
        Contact { kind: ContactKind::Overlap, range, run, others: ends.map(|end| end.1) }
    }

    /// Where the gap vanishes, if it runs straight through 0 as at most crossings.
    fn passage(&self, run: Interval, rounding: f64) -> Option<f64> {
        let (from, to) = (self.foot(run.lo).1, self.foot(run.hi).1);
        let share = -from.dot(&(to - from)) / (to - from).norm_squared();
        Some(run.at(share))
            .filter(|&t| (0.01..0.99).contains(&share) && self.gap(t) <= 10.0 * rounding)
    }

    /// Where the shapes touch in a point, the gap grows all the way to the end of the run. Where
    /// they overlap, it does not until the very end.
    fn contact(&self, run: Interval) -> Contact {
        let points = [0.0, 0.3, 0.7, 1.0].map(|share| self.point(run.at(share)));
        let length: f64 = points.windows(2).map(|pair| (pair[1] - pair[0]).norm()).sum();
        let (shortest, rounding) =
            (POINT_LENGTH * self.tolerance, 2e-15 * (points[0].amax() + length));
        let parts = [run.lo, run.hi].map(|end| self.parts_at(end));
        let is_level =
            |k: usize| !parts[k] || self.gap(run.at([0.1, 0.9][k])) < 0.1 * self.tolerance;
        if length > shortest && is_level(0) && is_level(1) {
            return self.overlap(run, rounding);
        }
        let is_tangent = |t: f64| self.sine(t) * length.max(shortest) < 0.5 * self.tolerance;
        // A gap has no sharp minimum at a touch, but its run is nearly symmetric.
        let t = match parts == [true; 2] && is_tangent(run.mid()) {
            true => run.mid(),
            false => self
                .passage(run, rounding)
                .unwrap_or_else(|| lowest(run, rounding, |t| self.gap(t))),
        };
        let kind = if is_tangent(t) { ContactKind::Tangent } else { ContactKind::Crossing };
        Contact { kind, range: Interval::new(t, t), run, others: [self.foot(t).0; 2] }
    }

    /// The contacts that some runs make up, by rising parameter.
    pub fn contacts(&self, runs: Vec<Interval>) -> Vec<Contact> {
        let bridged = |between: Interval| {
            [0.25, 0.5, 0.75]
                .iter()
                .all(|&share| self.gap(between.at(share)) <= 1.5 * self.tolerance)
        };
        let mut all: Vec<_> =
            joined(runs, bridged).into_iter().map(|run| self.contact(run)).collect();
        // The two ends of a closed curve are one place.
        let range = self.curve.cell.rect[0];
        if let [first, .., last] = all[..]
            && (first.run.lo, last.run.hi) == (range.lo, range.hi)
            && (self.point(range.lo) - self.point(range.hi)).norm() <= self.tolerance
        {
            match [first, last]
                .map(|end| (end.kind == ContactKind::Overlap, -self.gap(end.range.mid())))
            {
                [(true, _), (true, _)] => {}
                [a, b] if a.0 || !b.0 && a.1 >= b.1 - 1e-6 * self.tolerance => _ = all.pop(),
                _ => _ = all.remove(0),
            }
        }
        all
    }
}

/// Where a piece of a curve is within `tolerance` of a piece of another or of a surface.
pub fn contacts(curve: Piece, other: Piece, tolerance: f64) -> Vec<Contact> {
    let size = curve.cell.upright.min.amax().max(curve.cell.upright.max.amax());
    let (tolerance, mut runs) = (tolerance.max(1e-13 * size), Vec::new());
    flat_pairs(curve, other, &mut tolerance.next_up(), &mut |a, b, _| {
        flat_runs(a, b, tolerance, &mut runs)
    });
    Pair { curve, other, tolerance }.contacts(runs)
}
