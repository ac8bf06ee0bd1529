//! The poles of a part of a spline, by inserting its two ends as knots.

use super::{Basis, Weighted};
use crate::Interval;
use smallvec::SmallVec;

/// Turns any row of poles on one basis into the poles of a part.
pub(super) struct Restriction {
    /// The poles that act on the part, in order.
    pub poles: SmallVec<[usize; 16]>,
    steps: SmallVec<[Blend; 32]>,
}

/// Replaces pole `target` by a blend of poles `left` and `left + 1`.
struct Blend {
    target: usize,
    left: usize,
    share: f64,
}

impl Restriction {
    pub fn new(basis: &Basis, part: Interval) -> Self {
        let degree = basis.degree;
        let count = basis.pole_count() as i64;
        let period = basis.period().unwrap_or(0.0);
        let first_pole = |t: f64| {
            let laps = basis.laps(t);
            basis.first_poles[basis.span(t - laps * period)] as i64 + laps as i64 * count
        };
        let inner = part.inset();
        let first = first_pole(inner.lo);
        let last = first_pole(inner.hi).max(first) + degree as i64;
        let mut knots: SmallVec<[f64; 24]> = (first..=last + degree as i64 + 1)
            .map(|i| match basis.period() {
                Some(period) => {
                    basis.knots[i.rem_euclid(count) as usize] + i.div_euclid(count) as f64 * period
                }
                None => basis.knots[i as usize],
            })
            .collect();
        let poles: SmallVec<_> = (first..=last).map(|i| i.rem_euclid(count) as usize).collect();

        let share =
            |t: f64, from: f64, to: f64| if to == from { 0.0 } else { (t - from) / (to - from) };
        let mut steps = SmallVec::new();
        for round in 1..=degree {
            for j in 0..=degree - round {
                let share = share(part.lo, knots[j + round], knots[j + degree + 1]);
                steps.push(Blend { target: j, left: j, share });
            }
        }
        knots[..=degree].fill(part.lo);
        let tail = poles.len() - 1 - degree;
        for round in 1..=degree {
            for j in (tail + round..=tail + degree).rev() {
                let share = share(part.hi, knots[j], knots[j + degree + 1 - round]);
                steps.push(Blend { target: j, left: j - 1, share });
            }
        }
        Self { poles, steps }
    }

    /// Restricts the row that starts at `row[0]` and has a pole every `stride` places.
    pub fn apply(&self, row: &mut [Weighted], stride: usize) {
        for step in &self.steps {
            let (left, right) = (row[step.left * stride], row[(step.left + 1) * stride]);
            row[step.target * stride] = left + (right - left) * step.share;
        }
    }
}
