//! The wanted segment length along an Edge, and vertices spaced to it.

use super::stops::Stops;
use crate::face::Field;
use crate::sizing::{AIM, Sizing};
use crate::{Path, Side};
use egads_geometry::{Break, Interval, Vec3};

/// How fast the size may grow per unit of length.
pub(super) const GRADATION: f64 = 0.3;
const MAX_HALVINGS: usize = 12;

#[derive(Clone, Copy)]
struct Sample {
    t: f64,
    point: Vec3,
    /// The length along the Edge up to here.
    length: f64,
    size: f64,
}

pub(super) struct Profile {
    samples: Vec<Sample>,
    /// Each has a sample.
    stops: Stops,
}

impl Profile {
    pub fn new(curve: &Path, range: Interval, sizing: &Sizing, sides: &[(&Field, &Side)]) -> Self {
        let curved: Vec<_> = sides.iter().filter(|(field, _)| !field.is_plane).collect();
        let inner = without_ends(range);
        let sample = |t: f64| {
            let bend = curve.curvature(inner.clamp(t), sizing.detail);
            let mut size = sizing.on_curve(bend.map_or(0.0, |bend| bend.curvature));
            let point = curve.point(t);
            for (field, coedge) in &curved {
                let wanted = field.sizes_on_rim(&coedge.uv(inner.clamp(t)));
                let Some((wanted, bend)) = wanted.zip(bend) else { continue };
                let for_face = wanted.along(&bend.tangent);
                if for_face < size {
                    // Next to a gap, shorter segments would only give triangles that are turned over.
                    let gap = (field.region.point(&coedge.uv(t)) - point).norm();
                    let least = sizing.least_across(gap).min(field.sizing.by_sag(wanted.curvature));
                    size = size.min(for_face.max(least));
                }
            }
            Sample { t, point, length: 0.0, size: AIM * size }
        };

        let breaks = curve.breaks(range);
        let stops = Stops::new(curve, range, sizing, sides);
        let is_even = curved
            .iter()
            .all(|(field, _)| field.region.surface().is_some_and(|s| s.is_elementary()));
        let steps = curve.steps_per_piece().min(if breaks.len() > 16 { 1 } else { 4 });
        let mut ts = Break::samples(
            range,
            &breaks,
            steps.max(if is_even { 1 } else { 8_usize.div_ceil(breaks.len() + 1) }),
        );
        ts.extend(stops.candidates());
        ts.sort_by(f64::total_cmp);
        ts.dedup();

        let mut pending: Vec<_> = ts[1..].iter().rev().map(|&t| (sample(t), 0)).collect();
        let mut samples = vec![sample(range.lo)];
        while let Some((mut end, halvings)) = pending.pop() {
            let start = samples[samples.len() - 1];
            let mut middle = sample(0.5 * (start.t + end.t));
            let halves = [(middle.point - start.point).norm(), (end.point - middle.point).norm()];
            let sizes =
                Interval::EMPTY.including(start.size).including(middle.size).including(end.size);
            let is_uneven = sizes.hi > 1.4 * sizes.lo
                || (halves[0] - halves[1]).abs() > 0.04 * (halves[0] + halves[1]);
            if is_uneven && halves[0] + halves[1] > sizes.lo && halvings < MAX_HALVINGS {
                pending.extend([(end, halvings + 1), (middle, halvings + 1)]);
            } else {
                middle.length = start.length + halves[0];
                end.length = middle.length + halves[1];
                samples.extend([middle, end]);
            }
        }
        let mut profile = Self { samples, stops };
        profile.grade([f64::INFINITY; 2]);
        profile
    }

    pub fn length(&self) -> f64 {
        self.samples[self.samples.len() - 1].length
    }

    pub fn end_sizes(&self) -> [f64; 2] {
        [self.samples[0].size, self.samples[self.samples.len() - 1].size]
    }

    /// Caps the sizes at the two ends, and lets no size grow too fast from its neighbours.
    pub fn grade(&mut self, caps: [f64; 2]) {
        let carry = |(size, length): (f64, f64), sample: &mut Sample| {
            sample.size = sample.size.min(size + GRADATION * (sample.length - length).abs());
            (sample.size, sample.length)
        };
        let total = self.length();
        self.samples.iter_mut().fold((caps[0], 0.0), carry);
        self.samples.iter_mut().rev().fold((caps[1], total), carry);
    }

    /// Roughly the number of segments.
    pub fn estimate(&self) -> f64 {
        self.samples.windows(2).map(|pair| segments_within(&pair[0], &pair[1])).sum()
    }

    /// The parameters of the vertices, with at least `fewest` segments, and the rising
    /// parameters at which the polyline may turn by more than the angle limit.
    pub fn divide(&self, fewest: usize) -> (Vec<f64>, Vec<f64>) {
        let sample_at = |t: f64| self.samples.partition_point(|sample| sample.t < t);
        let segments_in = |part: Interval| {
            let piece = &self.samples[sample_at(part.lo)..=sample_at(part.hi)];
            piece.windows(2).map(|pair| segments_within(&pair[0], &pair[1])).sum()
        };
        let inner_stops = self.stops.chosen(segments_in).into_iter().map(sample_at);
        let stops: Vec<_> =
            [0].into_iter().chain(inner_stops).chain([self.samples.len() - 1]).collect();
        let mut ts = vec![self.samples[0].t];
        for ends in stops.windows(2) {
            let piece = &self.samples[ends[0]..=ends[1]];
            let shares: Vec<_> =
                piece.windows(2).map(|pair| segments_within(&pair[0], &pair[1])).collect();
            let total: f64 = shares.iter().sum();
            // Sizes aim below the limits, so a count may be rounded down a little.
            let count = ((total * 0.95).ceil() as usize).max(fewest.div_ceil(stops.len() - 1));
            let (mut i, mut passed) = (0, 0.0);
            for k in 1..count {
                let wanted = total * k as f64 / count as f64;
                while i + 1 < shares.len() && passed + shares[i] < wanted {
                    passed += shares[i];
                    i += 1;
                }
                ts.push(parameter_after(&piece[i], &piece[i + 1], wanted - passed));
            }
            ts.push(piece[piece.len() - 1].t);
        }
        ts.dedup_by(|after, before| {
            after.partial_cmp(&before) != Some(std::cmp::Ordering::Greater)
        });
        (ts, self.stops.turning_points())
    }
}

/// The part of a range in which curvature is read. At the very ends of a spline it can be anything.
pub(super) fn without_ends(range: Interval) -> Interval {
    range.widened(-1e-5 * range.width())
}

/// The integral of 1 / size between two samples, with the size linear in length.
fn segments_within(start: &Sample, end: &Sample) -> f64 {
    let (length, growth) = (end.length - start.length, end.size / start.size - 1.0);
    length / start.size * if growth.abs() < 1e-6 { 1.0 } else { growth.ln_1p() / growth }
}

/// The parameter at which that integral reaches `segments`.
fn parameter_after(start: &Sample, end: &Sample, segments: f64) -> f64 {
    let (share, growth) = (segments / segments_within(start, end), end.size / start.size - 1.0);
    let share =
        if growth.abs() < 1e-6 { share } else { (share * growth.ln_1p()).exp_m1() / growth };
    Interval::new(start.t, end.t).at(share.min(1.0))
}
