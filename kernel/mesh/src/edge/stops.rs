//! The parameters at which an Edge must have a vertex: its kinks, and where creases meet it.

use crate::face::Field;
use crate::sizing::Sizing;
use crate::{Path, Side};
use egads_geometry::Interval;

/// Stops within this share of the range are one, and none is so near to an end.
const SAME_STOP: f64 = 1e-7;
/// The direction on each side of a kink is read this share of the range away from it.
const KINK_STEP: f64 = 1e-9;
/// A run of tiny merged Edges is followed if the sizes along it ask for so many segments.
const FOLLOWED_RUN: f64 = 0.7;

/// Merged Edges that are shorter than the sag limit. The polyline steps over them, unless its
/// segments are as short there for another reason.
struct MinorRun {
    range: Interval,
    /// The kinks in it and at its ends.
    kinks: Vec<f64>,
    /// Its middle, if the direction before it differs from that after it.
    corner: Option<f64>,
}

pub(super) struct Stops {
    range: Interval,
    /// Those that do not depend on the sizes.
    fixed: Vec<f64>,
    runs: Vec<MinorRun>,
}

impl Stops {
    pub fn new(curve: &Path, range: Interval, sizing: &Sizing, sides: &[(&Field, &Side)]) -> Self {
        let turns_across = |part: Interval| {
            let Interval { lo, hi } = part.widened(KINK_STEP * range.width());
            let [before, after] = [lo, hi].map(|t| curve.tangent(t).normalize());
            (before - after).norm() > 0.25 * sizing.angle.min(0.25)
        };
        let joints = curve.breaks(range).into_iter().filter(|joint| joint.continuity == 0);
        let mut fixed: Vec<_> =
            joints.map(|joint| joint.at).filter(|&t| turns_across(Interval::new(t, t))).collect();
        let mut runs = Vec::new();
        for run in curve.minor_runs(sizing.detail) {
            let is_inner = run.lo > range.lo && run.hi < range.hi;
            runs.push(MinorRun {
                range: Interval::new(range.clamp(run.lo), range.clamp(run.hi)),
                kinks: fixed.extract_if(.., |t| run.contains(*t)).collect(),
                corner: (is_inner && turns_across(run)).then(|| run.mid()),
            });
        }
        for (field, side) in sides {
            fixed.extend((0..2).flat_map(|axis| side.crossings(axis, &field.creases[axis])));
        }
        Self { range, fixed, runs }
    }

    /// Some parameters in rising order, without those that are at an end or at another.
    fn distinct(&self, mut all: Vec<f64>) -> Vec<f64> {
        let slack = SAME_STOP * self.range.width();
        all.retain(|&t| self.range.widened(-slack).contains(t));
        all.sort_by(f64::total_cmp);
        all.dedup_by(|after, before| *after - *before <= slack);
        all
    }

    /// The parameters at which a polyline cannot keep the angle limit, in rising order.
    pub fn turning_points(&self) -> Vec<f64> {
        let of_runs = self.runs.iter().flat_map(|run| run.kinks.iter().chain(&run.corner));
        self.distinct(self.fixed.iter().chain(of_runs).copied().collect())
    }

    /// Every parameter that [`Self::chosen`] may return or ask about.
    pub fn candidates(&self) -> Vec<f64> {
        let mut all = self.distinct(self.fixed.clone());
        for run in &self.runs {
            all.extend(run.kinks.iter().chain(&run.corner).chain(&[run.range.lo, run.range.hi]));
        }
        all
    }

    /// The stops in rising order, given how many segments the sizes ask for in a part of the range.
    pub fn chosen(&self, segments_in: impl Fn(Interval) -> f64) -> Vec<f64> {
        let mut all = self.distinct(self.fixed.clone());
        for run in &self.runs {
            if segments_in(run.range) >= FOLLOWED_RUN {
                all.extend(&run.kinks);
            } else {
                all.extend(run.corner);
            }
        }
        self.distinct(all)
    }
}
