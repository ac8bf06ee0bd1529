//! Lines of vertices that cut a large Face into strips.

use super::field::Field;
use super::rim::Rim;
use super::triangulation::Vertex;
use crate::metric::Metric;
use crate::sizing::AIM;
use egads_geometry::Vec2;
use rayon::prelude::*;

/// A strip has about this many triangles or more, and is this many wide or more.
const LEAST_TRIANGLES: f64 = 5000.0;
const LEAST_WIDTH: f64 = 16.0;
const MAX_STRIPS: usize = 64;
/// A vertex of a cut keeps this distance from the boundary and the creases.
const CLEARANCE: f64 = 0.6;
/// Bounds the walk along a cut where the sizes vanish; refinement adds what is then missing.
const MAX_STEPS: f64 = 20_000.0;

/// Levels of one coordinate of the chart. They do not depend on the number of threads.
pub(super) struct Cuts {
    axis: usize,
    levels: Vec<f64>,
}

impl Cuts {
    /// For a Face with about so many triangles. Each strip gets an equal share of the boundary.
    pub fn new(rim: &Rim, triangles: f64) -> Self {
        if triangles < 4.0 * LEAST_TRIANGLES {
            return Self { axis: 0, levels: Vec::new() };
        }
        let [by_x, by_y] = [0, 1].map(|axis| {
            let steps = rim.successors.iter().enumerate().map(|(from, &to)| {
                let (a, b) = (&rim.vertices[from], &rim.vertices[to]);
                let width = a.metric.squared(&Vec2::ith(axis, b.xy[axis] - a.xy[axis])).sqrt();
                (0.5 * (a.xy[axis] + b.xy[axis]), width.min(1.0))
            });
            let mut steps: Vec<_> = steps.collect();
            steps.sort_by(|a, b| a.0.total_cmp(&b.0));
            (1..steps.len()).for_each(|k| steps[k].1 += steps[k - 1].1);
            steps
        });
        let total = |steps: &[(f64, f64)]| steps.last().map_or(0.0, |last| last.1);
        let (axis, steps) = if total(&by_x) >= total(&by_y) { (0, by_x) } else { (1, by_y) };
        // The boundary runs there and back.
        let most = (0.5 * total(&steps) / (AIM * LEAST_WIDTH)).min(triangles / LEAST_TRIANGLES);
        let strips = (most as usize & !1).min(MAX_STRIPS);
        let level = |k: usize| {
            steps[steps.partition_point(|own| own.1 < total(&steps) * k as f64 / strips as f64)].0
        };
        let mut levels: Vec<_> = (1..strips).map(level).collect();
        levels.dedup();
        Self { axis, levels }
    }

    pub fn strip_count(&self) -> usize {
        self.levels.len() + 1
    }

    pub fn strip_of(&self, corners: [&Vertex; 3]) -> usize {
        let middle = corners.iter().map(|corner| corner.xy[self.axis]).sum::<f64>() / 3.0;
        self.levels.partition_point(|&level| level < middle)
    }

    /// The vertices of all cuts. Those of the rim come first in `known`, and `creases` are pairs of them.
    pub fn vertices(
        &self,
        field: &Field,
        rim: &Rim,
        known: &[Vertex],
        creases: &[[usize; 2]],
    ) -> Vec<Vertex> {
        let (axis, other) = (self.axis, 1 - self.axis);
        let segments = || rim.successors.iter().enumerate().map(|(from, &to)| [from, to]);
        let each = self.levels.par_iter().flat_map_iter(|&level| {
            let ends = segments().map(|ends| ends.map(|end| known[end].xy));
            let across = ends.filter(|[a, b]| (a[axis] < level) != (b[axis] < level));
            let mut stops: Vec<_> = across
                .map(|[a, b]| a.lerp(&b, (level - a[axis]) / (b[axis] - a[axis]))[other])
                .collect();
            stops.sort_by(f64::total_cmp);
            let at = |height: f64| field.vertex(Vec2::ith(axis, level) + Vec2::ith(other, height));
            let chain: Vec<_> = stops
                .chunks_exact(2)
                .flat_map(|ends| spaced(&at, other, [ends[0], ends[1]]))
                .collect();
            let mut is_clear = vec![true; chain.len()];
            for [a, b] in
                segments().chain(creases.iter().copied()).map(|ends| ends.map(|end| &known[end]))
            {
                let [first, last] = [f64::min, f64::max].map(|end| {
                    chain.partition_point(|own| own.xy[other] < end(a.xy[other], b.xy[other]))
                });
                for k in first.saturating_sub(2)..chain.len().min(last + 2) {
                    is_clear[k] &=
                        squared_distance(&chain[k].metric, a.xy - chain[k].xy, b.xy - a.xy)
                            >= CLEARANCE * CLEARANCE;
                }
            }
            chain
                .into_iter()
                .zip(is_clear)
                .filter_map(|(vertex, is_clear)| is_clear.then_some(vertex))
        });
        each.collect()
    }
}

/// From the origin to a segment.
fn squared_distance(metric: &Metric, start: Vec2, along: Vec2) -> f64 {
    let share = -metric.dot(&start, &along) / metric.squared(&along).max(f64::MIN_POSITIVE);
    metric.squared(&(start + along * share.clamp(0.0, 1.0)))
}

/// The inner vertices that part a stretch of one coordinate into equal sides.
fn spaced(at: &impl Fn(f64) -> Vertex, axis: usize, [start, end]: [f64; 2]) -> Vec<Vertex> {
    let step_at = |height: f64| AIM / at(height).metric.squared(&Vec2::ith(axis, 1.0)).sqrt();
    let (mut heights, mut height, mut step) = (vec![start], start, step_at(start));
    while height < end && heights.len() < MAX_STEPS as usize {
        // It grows gently, and is short enough for the place where it lands.
        let ahead = step_at(end.min(height + step)).min(1.3 * step);
        step = ahead.min(step_at(end.min(height + ahead))).max((end - start) / MAX_STEPS);
        height += step;
        heights.push(height);
    }
    let steps = (heights.len() - 1) as f64 - (height - end) / step;
    let sides = if height >= end { steps.round() as usize } else { 0 };
    let each = (1..sides).map(|k| {
        let place = steps * k as f64 / sides as f64;
        let [below, above] = [0, 1].map(|next| heights[place as usize + next]);
        at(below + place.fract() * (above - below))
    });
    each.collect()
}
