//! Where along a parameter a gap is small.
//!
//! The gap is a vector, which is smooth where its length is not. So a piece is done once the gap
//! is nearly straight across it, and crossings, touches and overlaps all cost little. It has a kink
//! only where its foot reaches a border, and there all that is known is that it changes no faster
//! than the point moves.

use egads_geometry::{Interval, Vec3};

/// A scan of one flat pair needs about a hundred gaps; one of noise would never end.
const BUDGET: usize = 4000;
const MAX_DEPTH: usize = 30;

/// The way from a shape to a point.
#[derive(Clone, Copy)]
pub(crate) struct Gap {
    pub point: Vec3,
    pub way: Vec3,
    /// For each parameter of the foot, whether it is at its lower and at its upper limit.
    pub borders: [[bool; 2]; 2],
}

type Sample = (f64, Gap);

struct Scan<'a, G> {
    gap: G,
    tolerance: f64,
    budget: usize,
    runs: &'a mut Vec<Interval>,
}

/// The share of the way from `a` to `b` at which the line through them is nearest to 0, and the
/// point there.
fn nearest(a: &Vec3, b: &Vec3) -> (f64, Vec3) {
    let share = -a.dot(&(b - a)) / (b - a).norm_squared().max(f64::MIN_POSITIVE);
    (share, a + (b - a) * share)
}

impl<G: FnMut(f64) -> Gap> Scan<'_, G> {
    fn add(&mut self, run: Interval) {
        match self.runs.last_mut() {
            Some(last) if last.hi == run.lo => last.hi = run.hi,
            _ => self.runs.push(run),
        }
    }

    fn straight(&mut self, (a, Gap { way: from, .. }): Sample, (b, Gap { way: to, .. }): Sample) {
        let (share, foot) = nearest(&from, &to);
        let half = (self.tolerance.powi(2) - foot.norm_squared()).sqrt() / (to - from).norm();
        if share - half <= 1.0 && share + half >= 0.0 {
            let part = Interval::new(a, b);
            self.add(Interval::new(
                part.at((share - half).max(0.0)),
                part.at((share + half).min(1.0)),
            ));
        }
    }

    fn visit(&mut self, from: Sample, to: Sample, depth: usize) {
        // One sample in the middle would miss a gap that swings to both sides.
        let [first, second] = [1.0 / 3.0, 2.0 / 3.0].map(|share| {
            let t = Interval::new(from.0, to.0).at(share);
            let gap = (self.gap)(t);
            ((t, gap), (gap.way - from.1.way.lerp(&to.1.way, share)).norm())
        });
        let (samples, bow) = ([from, first.0, second.0, to], first.1.max(second.1));
        self.budget = self.budget.saturating_sub(2);
        let is_smooth = samples.iter().all(|sample| sample.1.borders == from.1.borders);
        let least = samples.windows(2).map(|ends| {
            let [a, b] = [ends[0].1, ends[1].1];
            match is_smooth {
                true => {
                    a.way.lerp(&b.way, nearest(&a.way, &b.way).0.clamp(0.0, 1.0)).norm() - 2.0 * bow
                }
                false => 0.5 * (a.way.norm() + b.way.norm()) - 0.6 * (a.point - b.point).norm(),
            }
        });
        if bow.is_nan() || least.fold(f64::INFINITY, f64::min) > self.tolerance {
            return;
        }
        if samples.iter().all(|sample| sample.1.way.norm() + bow <= self.tolerance) {
            return self.add(Interval::new(from.0, to.0));
        }
        let is_straight = bow <= 1e-3 * self.tolerance
            && (is_smooth || (to.1.point - from.1.point).norm() <= self.tolerance);
        let is_last = is_straight || depth == MAX_DEPTH || self.budget == 0;
        for ends in samples.windows(2) {
            if is_last {
                self.straight(ends[0], ends[1])
            } else {
                self.visit(ends[0], ends[1], depth + 1)
            }
        }
    }
}

/// Adds the parts of `range` in which `gap` is no longer than `tolerance`. Each of `steps` even
/// parts may bend to both sides, but no more.
pub(crate) fn scan(
    range: Interval,
    steps: usize,
    tolerance: f64,
    gap: impl FnMut(f64) -> Gap,
    runs: &mut Vec<Interval>,
) {
    let mut scan = Scan { gap, tolerance, budget: 0, runs };
    let mut from = (range.lo, (scan.gap)(range.lo));
    for step in 1..=steps {
        let t = range.at(step as f64 / steps as f64);
        let to = (t, (scan.gap)(t));
        scan.budget = BUDGET;
        scan.visit(from, to, 0);
        from = to;
    }
}

/// Runs in rising order, with those joined that overlap, or between which `bridged` holds.
pub(crate) fn joined(mut runs: Vec<Interval>, bridged: impl Fn(Interval) -> bool) -> Vec<Interval> {
    runs.sort_by(|a, b| a.lo.total_cmp(&b.lo));
    runs.dedup_by(|next, run| {
        let joins = next.lo <= run.hi || bridged(Interval::new(run.hi, next.lo));
        if joins {
            run.hi = run.hi.max(next.hi);
        }
        joins
    });
    runs
}

/// Where a function with one valley is lowest; an end if that is as low to within `rounding`.
pub(crate) fn lowest(range: Interval, rounding: f64, height: impl Fn(f64) -> f64) -> f64 {
    const GOLDEN: f64 = 0.381_966_011_250_105_1;
    let (mut bracket, mut best) = (range, range.at(GOLDEN));
    let mut least = height(best);
    for _ in 0..70 {
        if bracket.width() <= 0.01 * bracket.resolution() {
            break;
        }
        let goes_up = bracket.hi - best > best - bracket.lo;
        let trial = best + GOLDEN * (if goes_up { bracket.hi } else { bracket.lo } - best);
        let there = height(trial);
        bracket = match there < least {
            true => bracket.split(best)[usize::from(goes_up)],
            false => bracket.split(trial)[usize::from(!goes_up)],
        };
        (best, least) = if there < least { (trial, there) } else { (best, least) };
    }
    [range.lo, range.hi].into_iter().find(|&end| height(end) <= least + rounding).unwrap_or(best)
}

/// The last place on the way from `inside` to `outside` at which `holds` does.
pub(crate) fn border(mut inside: f64, mut outside: f64, holds: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..60 {
        let middle = 0.5 * (inside + outside);
        if middle == inside || middle == outside {
            break;
        }
        *(if holds(middle) { &mut inside } else { &mut outside }) = middle;
    }
    inside
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_runs_of_a_cubic_are_where_it_is_small() {
        let (mut runs, height) = (Vec::new(), |t: f64| (t - 0.2) * (t - 0.7) * (t - 0.7));
        let gap = |t| Gap {
            point: Vec3::x() * t,
            way: Vec3::z() * height(t),
            borders: Default::default(),
        };
        scan(Interval::new(0.0, 1.0), 1, 1e-8, gap, &mut runs);
        let [crossing, touch] = runs[..] else { panic!("{runs:?}") };
        assert!(
            (crossing.mid() - 0.2).abs() < 1e-10 && (crossing.width() / 8e-8 - 1.0).abs() < 1e-2
        );
        assert!(
            (touch.mid() - 0.7).abs() < 1e-6 && (touch.width() / 8e-8f64.sqrt() - 1.0).abs() < 1e-2
        );
        assert!((lowest(crossing, 0.0, |t| height(t).abs()) - 0.2).abs() < 1e-15);
    }
}
