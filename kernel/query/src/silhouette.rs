//! Where a Face turns away from an eye.
//!
//! A grid that resolves every span shows where the facing changes sign. Each vertex is then solved
//! for on the surface, and more are added until the polyline keeps its sag.

use crate::facets::off_chord;
use crate::scan::border;
use crate::site::Element;
use crate::{Polyline, QueryError, Result};
use egads_brep::Face;
use egads_geometry::{Break, Interval, Vec2, Vec3};
use rustc_hash::FxHashMap;

const LEAST_STEPS: usize = 48;
const MOST_STEPS: usize = 1024;
/// A cosine within this of 0 counts as facing, so that a Face that is seen edge-on has no sign change.
const LEVEL: f64 = 1e-13;

/// How a model is looked at.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum View {
    /// Along a unit direction.
    Along(Vec3),
    /// From a point.
    From(Vec3),
}

struct Tracer<'a> {
    face: &'a Face,
    view: View,
    sag: f64,
    most: usize,
}

/// A side of the grid: its first corner, and the axis that it runs along.
type Side = ([usize; 2], usize);

impl Tracer<'_> {
    fn point(&self, uv: &Vec2) -> Vec3 {
        self.face.surface().point(uv)
    }

    fn faces(&self, uv: &Vec2) -> bool {
        let [point, du, dv] = self.face.surface().tangents(uv);
        let sight = match self.view {
            View::Along(direction) => direction,
            View::From(eye) => (point - eye).normalize(),
        };
        let normal = du.cross(&dv);
        normal.dot(&sight) <= LEVEL * normal.norm()
    }

    /// The place between two where the facing changes, if they differ.
    fn change(&self, a: Vec2, b: Vec2) -> Option<Vec2> {
        let first = self.faces(&a);
        (first != self.faces(&b)).then(|| {
            a.lerp(&b, border(1.0, 2.0, |s| self.faces(&a.lerp(&b, s - 1.0)) == first) - 1.0)
        })
    }

    /// The levels of the grid. It reaches a little beyond the Face, to find a silhouette on its very
    /// boundary, but stays off a pole, where the normal turns over.
    fn levels(&self, axis: usize) -> Vec<f64> {
        let (range, surface) = (self.face.range(), self.face.surface());
        let knots = surface.breaks(axis, range[axis]);
        let steps = (2 * surface.steps_per_piece(axis)).max(LEAST_STEPS.div_ceil(1 + knots.len()));
        let mut levels =
            Break::samples(range[axis], &knots, steps.min(1 + MOST_STEPS / (1 + knots.len())));
        for (end, outwards) in [(0, -1e-7), (levels.len() - 1, 1e-7)] {
            let on_side = |share: f64| {
                self.point(
                    &(Vec2::ith(axis, levels[end])
                        + Vec2::ith(1 - axis, range[1 - axis].at(share))),
                )
            };
            let is_pole = [0.3, 0.7]
                .iter()
                .all(|&share| (on_side(share) - on_side(0.0)).norm() <= self.face.tolerance());
            levels[end] += range[axis].width() * if is_pole { -outwards } else { outwards };
        }
        levels
    }

    /// The chains of sides that the silhouette crosses, each as its places.
    fn chains(&self) -> Vec<Vec<Vec2>> {
        let levels = [self.levels(0), self.levels(1)];
        let (at, columns) =
            (|[i, j]: [usize; 2]| Vec2::new(levels[0][i], levels[1][j]), levels[0].len());
        let signs: Vec<_> = (0..columns * levels[1].len())
            .map(|k| self.faces(&at([k % columns, k / columns])))
            .collect();
        let sign = |[i, j]: [usize; 2]| signs[j * columns + i];
        // Each link has the facing part on its left, so every side has at most one after it.
        let mut links = FxHashMap::<Side, Side>::default();
        for [i, j] in (0..levels[1].len() - 1).flat_map(|j| (0..columns - 1).map(move |i| [i, j])) {
            let corners = [[i, j], [i + 1, j], [i + 1, j + 1], [i, j + 1]];
            let sides = [(corners[0], 0), (corners[1], 1), (corners[3], 0), (corners[0], 1)];
            for start in (0..4).filter(|&k| sign(corners[k]) && !sign(corners[(k + 1) % 4])) {
                let joins_up = self.faces(&at(corners[0]).lerp(&at(corners[2]), 0.5));
                let mut others =
                    (1..4).map(|step| (start + if joins_up { step } else { 4 - step }) % 4);
                let end = others.find(|&k| !sign(corners[k]) && sign(corners[(k + 1) % 4]));
                links.extend(end.map(|end| (sides[start], sides[end])));
            }
        }
        let ends: rustc_hash::FxHashSet<_> = links.values().copied().collect();
        let mut starts: Vec<_> = links.keys().copied().collect();
        starts.sort_by_key(|side| (ends.contains(side), *side));
        let chains = starts.into_iter().map(|start| {
            let sides = std::iter::successors(Some(start), |side| links.remove(side));
            sides
                .filter_map(|([i, j], axis)| self.change(at([i, j]), at([i + 1 - axis, j + axis])))
                .collect::<Vec<_>>()
        });
        chains.filter(|chain| chain.len() > 1).collect()
    }

    /// The place of the silhouette beside a share of the way between two of its places.
    fn between(&self, a: Vec2, b: Vec2, share: f64) -> Vec2 {
        let (size, on_chord) = (self.face.range().size(), a.lerp(&b, share));
        let along = (b - a).component_div(&size);
        let across = Vec2::new(-along.y, along.x).component_mul(&size);
        let widths = [1e-6, 1e-3, 0.03, 0.2, 0.5, 1.0].into_iter();
        widths
            .filter_map(|width| self.change(on_chord - across * width, on_chord + across * width))
            .next()
            .unwrap_or(on_chord)
    }

    /// Adds the places after `a` up to `b`.
    fn refine(&self, a: Vec2, b: Vec2, depth: u8, places: &mut Vec<Vec2>) -> Result<()> {
        let middle = self.between(a, b, 0.5);
        if depth > 0
            && off_chord(&self.point(&middle), &self.point(&a), &self.point(&b)) > 0.8 * self.sag
        {
            self.refine(a, middle, depth - 1, places)?;
            return self.refine(middle, b, depth - 1, places);
        }
        places.push(b);
        if places.len() > self.most { Err(QueryError::TooManyPoints(self.most)) } else { Ok(()) }
    }

    /// The parts of a chain that are on the Face. A hole that is narrower than a quarter of a
    /// segment may be passed over.
    fn trimmed(&self, chain: &[Vec2]) -> Vec<Vec<Vec2>> {
        let mut parts = Vec::<Vec<Vec2>>::new();
        let mut is_on = self.face.holds(&chain[0]);
        parts.extend(is_on.then(|| vec![chain[0]]));
        for ends in chain.windows(2) {
            let at = |share: f64| {
                if share == 1.0 { ends[1] } else { self.between(ends[0], ends[1], share) }
            };
            for step in (0..4).map(|k| Interval::new(f64::from(k) / 4.0, f64::from(k + 1) / 4.0)) {
                if self.face.holds(&at(step.hi)) != is_on {
                    let (inside, outside) =
                        if is_on { (step.lo, step.hi) } else { (step.hi, step.lo) };
                    let place = at(border(inside, outside, |share| self.face.holds(&at(share))));
                    is_on = !is_on;
                    parts.extend(is_on.then(Vec::new));
                    parts.last_mut().into_iter().for_each(|part| part.push(place));
                }
            }
            parts.last_mut().filter(|_| is_on).into_iter().for_each(|part| part.push(ends[1]));
        }
        parts
    }
}

/// The curves on which the line of sight is tangent to a Face, hidden or not, as polylines of at
/// most `most` points each. A closed one ends on its first point.
pub fn silhouettes(face: &Face, view: View, sag: f64, most: usize) -> Result<Vec<Polyline>> {
    let (tracer, mut lines) = (Tracer { face, view, sag, most }, Vec::new());
    if face.surface().plane().is_some() {
        return Ok(lines);
    }
    for chain in tracer.chains() {
        let mut places = vec![chain[0]];
        chain.windows(2).try_for_each(|ends| tracer.refine(ends[0], ends[1], 24, &mut places))?;
        for mut parameters in tracer.trimmed(&places) {
            parameters.dedup_by(|next, kept| {
                (tracer.point(next) - tracer.point(kept)).norm() <= 1e-3 * face.tolerance()
            });
            let points: Vec<_> = parameters.iter().map(|uv| tracer.point(uv)).collect();
            if points.iter().any(|point| (point - points[0]).norm() > 10.0 * face.tolerance()) {
                lines.push(Polyline { parameters, points });
            }
        }
    }
    Ok(lines)
}
