//! A tile on its Face: where its Edges run, and how a triangle covers the surface.
//!
//! A triangle's side on an Edge is bent onto the pcurve, and a corner at a pole is spread along the
//! pole. So the tiles cover their Faces exactly, and meet without gaps however coarse they are.

use super::Tile;
use crate::finder::{Finder, blend};
use egads_brep::{Body, Coedge, Face, Nearby, Sense};
use egads_geometry::{Jet, Vec2, Vec3};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use std::sync::{Arc, OnceLock};

/// One use of an Edge by a tile's Face.
#[derive(Debug, Clone)]
pub(super) struct Trail {
    pub edge: usize,
    pub coedge: Coedge,
    /// The vertex at each station of the Edge.
    pub vertices: Vec<u32>,
}

/// A side of a triangle that follows a curved pcurve.
#[derive(Debug, Clone, Copy)]
struct Bend {
    /// The corner that the side leaves.
    corner: usize,
    trail: usize,
    ts: [f64; 2],
    /// The pcurve at those parameters.
    ends: [Vec2; 2],
}

#[derive(Debug)]
pub(super) struct Laid {
    pub tile: Arc<Tile>,
    pub face: Arc<Face>,
    pub trails: Vec<Trail>,
    /// Twice the area over the perimeter, which is the width of a strip.
    pub width: f64,
    pub area: f64,
    bends: FxHashMap<usize, SmallVec<[Bend; 1]>>,
    /// The vertices at poles, each with the parameter that means nothing there.
    poles: FxHashMap<u32, usize>,
    finder: OnceLock<Option<Finder>>,
}

impl Laid {
    /// Files do not say which vertices lie on which Edge, so they are found by position.
    pub fn new(body: &Body, stations: &[Vec<f64>], tile: Arc<Tile>) -> Result<Self, String> {
        let face = body.faces()[tile.face].clone();
        let deflection = |vertex: usize| tile.deflections.get(vertex).copied().unwrap_or_default();
        let points =
            tile.uvs.iter().enumerate().map(|(k, uv)| face.surface().point(uv) + deflection(k));
        let points: Vec<_> = points.collect();
        let point =
            |triangle: usize, corner: usize| points[tile.triangles[triangle][corner % 3] as usize];
        let side = |(triangle, corner): (usize, usize)| {
            [corner, (corner + 1) % 3].map(|k| tile.triangles[triangle][k])
        };
        let all = || {
            (0..tile.triangles.len())
                .flat_map(|triangle| (0..3).map(move |corner| (triangle, corner)))
        };
        let sides: FxHashSet<_> = all().map(side).collect();
        let open: Vec<_> =
            all().filter(|&at| !sides.contains(&[side(at)[1], side(at)[0]])).collect();
        let starts: Nearby =
            open.iter().map(|&(triangle, corner)| point(triangle, corner)).collect();
        let perimeter: f64 =
            open.iter().map(|&(t, k)| (point(t, k + 1) - point(t, k)).norm()).sum();
        let areas = (0..tile.triangles.len())
            .map(|t| (point(t, 1) - point(t, 0)).cross(&(point(t, 2) - point(t, 0))).norm());
        let area = 0.5 * areas.sum::<f64>();

        let mut laid = Self {
            tile: tile.clone(),
            face: face.clone(),
            trails: Vec::new(),
            width: 2.0 * area / perimeter,
            area,
            bends: FxHashMap::default(),
            poles: FxHashMap::default(),
            finder: OnceLock::new(),
        };
        for coedge in face.outline().coedges().filter(|_| !tile.triangles.is_empty()) {
            let edge = body.index(coedge.edge.key());
            let (ts, nodes) = (&stations[edge], coedge.edge.nodes());
            let on_edge = |k: usize| match coedge.edge.curve() {
                Some(curve) if 0 < k && k + 1 < ts.len() => curve.point(ts[k]),
                _ => nodes[usize::from(k > 0)].point(),
            };
            let has_length = crate::domain::size_of(&coedge.edge) > 0.0;
            let mut vertices = vec![0; ts.len()];
            for k in 1..ts.len() {
                let [from, to] =
                    if coedge.sense == Sense::Forward { [k - 1, k] } else { [k, k - 1] };
                let radius = 1e-7 * perimeter + 1e-10 * on_edge(from).amax();
                let miss = |&found: &usize| match has_length {
                    true => (point(open[found].0, open[found].1 + 1) - on_edge(to)).norm(),
                    false => (tile.uvs[side(open[found])[0] as usize] - coedge.uv(ts[to])).norm(),
                };
                let near = starts
                    .within(on_edge(from), radius)
                    .into_iter()
                    .min_by(|a, b| miss(a).total_cmp(&miss(b)));
                let near = near.filter(|found| !has_length || miss(found) <= radius);
                let missing = || {
                    format!(
                        "the triangles of Face {} do not follow Edge {}",
                        tile.face + 1,
                        edge + 1
                    )
                };
                let (triangle, corner) = open[near.ok_or_else(missing)?];
                let ends = side((triangle, corner));
                (vertices[from], vertices[to]) = (ends[0], ends[usize::from(has_length)]);
                let (ts, trail) = ([ts[from], ts[to]], laid.trails.len());
                if has_length {
                    laid.bends.entry(triangle).or_default().push(Bend {
                        corner,
                        trail,
                        ts,
                        ends: ts.map(|t| coedge.uv(t)),
                    });
                }
            }
            laid.trails.push(Trail { edge, coedge: coedge.clone(), vertices });
        }
        laid.find_poles();
        laid.drop_useless_bends();
        Ok(laid)
    }

    fn find_poles(&mut self) {
        let (speeds, size) = (self.face.outline().speeds, self.face.range().size());
        let ends = self
            .trails
            .iter()
            .flat_map(|trail| [trail.vertices[0], trail.vertices[trail.vertices.len() - 1]]);
        let poles = ends.filter_map(|vertex| {
            let [_, du, dv] = self.face.surface().tangents(&self.tile.uvs[vertex as usize]);
            let is_still =
                |axis: &usize| [du, dv][*axis].norm() * size[*axis] < 1e-6 * speeds.dot(&size);
            Some((vertex, (0..2).find(is_still)?))
        });
        self.poles = poles.collect();
    }

    /// Drops the bends of straight pcurves, and those that would fold a thin triangle.
    fn drop_useless_bends(&mut self) {
        let least = 1e-12 * self.face.range().size().amax();
        let mut bends = std::mem::take(&mut self.bends);
        bends.retain(|_, all| {
            all.retain(|bend| {
                [0.3, 0.6].iter().any(|&share| self.bulge(bend, share).amax() > least)
            });
            !all.is_empty()
        });
        self.bends = bends;
        let sign = f64::from(self.face.sense().sign());
        let samples = (0..=4)
            .flat_map(|i| (0..=4 - i).map(move |j| [i, j, 4 - i - j].map(|k| f64::from(k) / 4.0)));
        let folds = |triangle: &usize| {
            samples.clone().any(|weights| {
                let [a, b, ..] = self.rates(*triangle, &weights);
                a.perp(&b) * sign <= 0.0
            })
        };
        for triangle in self.bends.keys().copied().filter(folds).collect::<Vec<_>>() {
            self.bends.remove(&triangle);
        }
    }

    /// The step from a side's chord to its pcurve, over `share (1 - share)`.
    fn bulge(&self, bend: &Bend, share: f64) -> Vec2 {
        let share = share.clamp(1e-4, 1.0 - 1e-4);
        let on_curve =
            self.trails[bend.trail].coedge.uv(bend.ts[0] + share * (bend.ts[1] - bend.ts[0]));
        (on_curve - bend.ends[0].lerp(&bend.ends[1], share)) / (share * (1.0 - share))
    }

    fn pole_of(&self, triangle: usize) -> Option<(usize, usize)> {
        (0..3).find_map(|k| Some((k, *self.poles.get(&self.tile.triangles[triangle][k])?)))
    }

    /// The Face's (u, v) at the weights of a triangle's corners.
    pub fn uv(&self, triangle: usize, weights: &[f64; 3]) -> Vec2 {
        let corners = &self.tile.triangles[triangle];
        let mut uv = blend(&self.tile.uvs, corners, weights);
        if let Some((pole, axis)) = self.pole_of(triangle) {
            let [a, b] = [1, 2].map(|step| (pole + step) % 3);
            let share = weights[b] / (weights[a] + weights[b]);
            let [from, to] = [a, b].map(|k| self.tile.uvs[corners[k] as usize][axis]);
            uv[axis] =
                from + (to - from) * if share.is_nan() { 0.5 } else { share.clamp(-1.0, 2.0) };
        }
        for bend in self.bends.get(&triangle).into_iter().flatten() {
            let [from, to] =
                [bend.corner, (bend.corner + 1) % 3].map(|k| weights[k].clamp(-0.1, 1.1));
            uv += self.bulge(bend, 0.5 * (1.0 + to - from)) * (from * to);
        }
        uv
    }

    /// The derivatives of (u, v) by the second weight and the third: a, b, aa, ab and bb.
    fn rates(&self, triangle: usize, weights: &[f64; 3]) -> [Vec2; 5] {
        let pole = self.pole_of(triangle).map(|(pole, _)| pole);
        if pole.is_none() && !self.bends.contains_key(&triangle) {
            let [a, b, c] =
                self.tile.triangles[triangle].map(|corner| self.tile.uvs[corner as usize]);
            return [b - a, c - a, Vec2::zeros(), Vec2::zeros(), Vec2::zeros()];
        }
        let weights = self.off_pole(triangle, weights);
        let step = 1e-4 * pole.map_or(1.0, |pole| (10.0 * (1.0 - weights[pole])).min(1.0));
        let at = |a: f64, b: f64| {
            self.uv(
                triangle,
                &[weights[0] - (a + b) * step, weights[1] + a * step, weights[2] + b * step],
            )
        };
        let (middle, [east, west, north, south]) =
            (at(0.0, 0.0), [at(1.0, 0.0), at(-1.0, 0.0), at(0.0, 1.0), at(0.0, -1.0)]);
        let [aa, bb, both] = [east + west, north + south, at(1.0, -1.0) + at(-1.0, 1.0)]
            .map(|sum| (sum - middle * 2.0) / (step * step));
        [
            (east - west) / (2.0 * step),
            (north - south) / (2.0 * step),
            aa,
            (aa + bb - both) * 0.5,
            bb,
        ]
    }

    /// The weights, moved a little way off a pole.
    fn off_pole(&self, triangle: usize, weights: &[f64; 3]) -> [f64; 3] {
        match self.pole_of(triangle) {
            Some((pole, _)) if weights[pole] > 0.999 => {
                [0, 1, 2].map(|k| if k == pole { 0.999 } else { 0.0005 })
            }
            _ => *weights,
        }
    }

    fn deflections(&self, triangle: usize) -> [Vec3; 3] {
        self.tile.triangles[triangle]
            .map(|corner| self.tile.deflections.get(corner as usize).copied().unwrap_or_default())
    }

    /// The step from the surface that closes the gaps to the Face's neighbours.
    pub fn deflection(&self, triangle: usize, weights: &[f64; 3]) -> Vec3 {
        blend(
            &self.deflections(triangle),
            &[0, 1, 2],
            &weights.map(|weight| weight.clamp(0.0, 1.0)),
        )
    }

    pub fn point(&self, triangle: usize, weights: &[f64; 3]) -> Vec3 {
        self.face.surface().point(&self.uv(triangle, weights)) + self.deflection(triangle, weights)
    }

    /// The point, and its derivatives by the second weight and the third.
    pub fn jet(&self, triangle: usize, weights: &[f64; 3]) -> Jet {
        let (near, [a, b, aa, ab, bb]) =
            (self.off_pole(triangle, weights), self.rates(triangle, weights));
        let mut jet =
            pulled_back(&self.face.surface().jet(&self.uv(triangle, &near)), [a, b], [aa, ab, bb]);
        let [first, second, third] = self.deflections(triangle);
        jet.point = if near == *weights {
            jet.point + self.deflection(triangle, weights)
        } else {
            self.point(triangle, weights)
        };
        // A gap that is large for its triangle would turn the normal.
        for (rate, step) in [(&mut jet.du, second - first), (&mut jet.dv, third - first)] {
            *rate += step.cap_magnitude(0.05 * rate.norm());
        }
        jet
    }

    /// The triangle nearest to a (u, v) of the Face, and roughly the weights there.
    pub fn locate(&self, uv: &Vec2) -> Option<(usize, [f64; 3])> {
        let finder = self
            .finder
            .get_or_init(|| Finder::new(&self.tile.uvs, &self.tile.triangles))
            .as_ref()?;
        let hit = finder.locate(&finder.locate(uv).foot);
        Some((hit.triangle, hit.weights))
    }
}

/// A jet in other parameters, from the first and second derivatives of the old ones by the new.
pub(super) fn pulled_back(jet: &Jet, [a, b]: [Vec2; 2], [aa, ab, bb]: [Vec2; 3]) -> Jet {
    let first = |d: Vec2| jet.du * d.x + jet.dv * d.y;
    let second = |p: Vec2, q: Vec2| {
        jet.duu * (p.x * q.x) + jet.duv * (p.x * q.y + p.y * q.x) + jet.dvv * (p.y * q.y)
    };
    Jet {
        point: jet.point,
        du: first(a),
        dv: first(b),
        duu: second(a, a) + first(aa),
        duv: second(a, b) + first(ab),
        dvv: second(b, b) + first(bb),
    }
}
