//! Merged Faces as one surface: a (u, v) picks a triangle of the map, and that a point of a Face.

use super::UvMap;
use super::tile::{Laid, pulled_back};
use crate::finder::{Finder, blend};
use crate::skin::slip;
use egads_geometry::{Jet, Rect, Vec2, Vec3};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// A point is on the map if it is within this share of the map's size.
const MARGIN: f64 = 1e-9;

#[derive(Debug)]
pub(crate) struct Mosaic {
    pub(super) map: Arc<UvMap>,
    /// Each tile, with its first triangle in the map.
    tiles: Vec<(usize, Arc<Laid>)>,
    finder: Finder,
    range: Rect,
    speed: f64,
    sharpest: f64,
}

impl Mosaic {
    pub(super) fn new(
        map: Arc<UvMap>,
        laid: Vec<Arc<Laid>>,
        stations: &[Vec<f64>],
    ) -> Result<Self, String> {
        let mut count = 0;
        let tiles = laid.into_iter().map(|laid| {
            count += laid.tile.triangles.len();
            (count - laid.tile.triangles.len(), laid)
        });
        let tiles: Vec<_> = tiles.collect();
        if count != map.triangles.len()
            || tiles.iter().any(|(_, laid)| laid.tile.triangles.is_empty())
        {
            return Err("its map does not have the triangles of its Faces".into());
        }
        let area: f64 = map.triangles.iter().map(|corners| area_in(&map, corners)).sum();
        let finder = Finder::new(&map.uvs, &map.triangles).filter(|_| area > 0.0);
        let corners = map.triangles.iter().flatten().map(|&corner| &map.uvs[corner as usize]);
        Ok(Self {
            finder: finder.ok_or("its map has no area")?,
            range: corners.fold(Rect::EMPTY, |range, uv| range.including(uv)),
            speed: (tiles.iter().map(|(_, laid)| laid.area).sum::<f64>() / area).sqrt(),
            sharpest: sharpest_joint(&tiles, &map, stations),
            map,
            tiles,
        })
    }

    pub fn range(&self) -> Rect {
        self.range
    }

    /// The typical length in space of a unit step.
    pub fn speed(&self) -> f64 {
        self.speed
    }

    /// The largest angle in radians across an Edge that has gone.
    pub fn sharpest(&self) -> f64 {
        self.sharpest
    }

    /// For each vertex of a tile, its vertex in the map.
    pub(super) fn vertices_of(&self, tile: usize) -> Vec<u32> {
        vertices_of(&self.tiles[tile], &self.map)
    }

    pub fn covers(&self, uv: &Vec2) -> bool {
        self.is_within(uv, MARGIN)
    }

    /// Whether a point is within a share of the map's size of it.
    pub fn is_within(&self, uv: &Vec2, share: f64) -> bool {
        (self.finder.locate(uv).foot - uv).norm() <= share * self.range.size().norm()
    }

    /// The tile at a point, the triangle in the map and in the tile, and the weights.
    pub(super) fn locate(&self, uv: &Vec2) -> (&Laid, [usize; 2], [f64; 3]) {
        let hit = self.finder.locate(uv);
        let (first, laid) =
            &self.tiles[self.tiles.partition_point(|tile| tile.0 <= hit.triangle) - 1];
        (laid, [hit.triangle, hit.triangle - first], hit.weights)
    }

    /// The index of the Face at a point, and its own (u, v) there.
    pub fn source(&self, uv: &Vec2) -> (usize, Vec2) {
        let (laid, [_, triangle], weights) = self.locate(uv);
        (laid.tile.face, laid.uv(triangle, &weights))
    }

    pub fn point(&self, uv: &Vec2) -> Vec3 {
        let (laid, [_, triangle], weights) = self.locate(uv);
        laid.point(triangle, &weights)
    }

    /// Faces narrower than `detail` get no second derivatives.
    pub fn jet(&self, uv: &Vec2, detail: f64) -> Jet {
        let (laid, [in_map, triangle], weights) = self.locate(uv);
        let [a, b, c] = self.map.triangles[in_map].map(|corner| self.map.uvs[corner as usize]);
        let (ab, ac) = (b - a, c - a);
        let rates =
            [Vec2::new(ac.y, -ab.y), Vec2::new(-ac.x, ab.x)].map(|rate| rate / ab.perp(&ac));
        let jet = pulled_back(&laid.jet(triangle, &weights), rates, [Vec2::zeros(); 3]);
        let zero = Vec3::zeros();
        if laid.width < detail { Jet { duu: zero, duv: zero, dvv: zero, ..jet } } else { jet }
    }

    /// Whether the Face at a point is narrower than `detail`.
    pub fn is_minor(&self, uv: &Vec2, detail: f64) -> bool {
        self.tiles.iter().any(|(_, laid)| laid.width < detail) && self.locate(uv).0.width < detail
    }

    /// The vertices of the map in a rectangle. No feature can hide between them.
    pub fn corners_within(&self, area: &Rect) -> Vec<Vec2> {
        let mut all: Vec<_> = self.finder.corners_within(area).collect();
        all.sort_unstable_by_key(|uv| (uv.x.to_bits(), uv.y.to_bits()));
        all.dedup();
        all
    }

    /// About so many points, each with the area of the map that it stands for.
    pub fn samples(&self, count: usize) -> impl Iterator<Item = (Vec2, f64)> {
        let map = &self.map;
        map.triangles.chunks(map.triangles.len().div_ceil(count)).map(|run| {
            (
                blend(&map.uvs, &run[0], &[1.0 / 3.0; 3]),
                run.iter().map(|corners| area_in(map, corners).abs()).sum(),
            )
        })
    }

    /// The (u, v) at which the map has a point of one of its Faces, given by that Face's own.
    pub(super) fn inverse(&self, tile: usize, on_face: &Vec2) -> Vec2 {
        let (first, laid) = &self.tiles[tile];
        let Some((triangle, weights)) = laid.locate(on_face) else { return self.range.mid() };
        let target = laid.face.surface().point(on_face) + laid.deflection(triangle, &weights);
        // Bends and poles move the point a little from where straight triangles have it.
        self.descend(blend(&self.map.uvs, &self.map.triangles[first + triangle], &weights), &target)
    }

    /// Gauss-Newton steps towards a point in space, within the map.
    pub(super) fn descend(&self, mut uv: Vec2, target: &Vec3) -> Vec2 {
        for _ in 0..30 {
            let jet = self.jet(&uv, 0.0);
            let miss = target - jet.point;
            let Some(step) = slip(&[jet.du, jet.dv], &miss).filter(|step| step.norm() > 1e-15)
            else {
                break;
            };
            let mut tries = [1.0, 0.5, 0.2, 0.05]
                .into_iter()
                .map(|share| self.finder.locate(&(uv + step * share)).foot);
            match tries.find(|next| (target - self.point(next)).norm() < miss.norm()) {
                Some(next) => uv = next,
                None => break,
            }
        }
        uv
    }

    pub(super) fn nearest(&self, uv: &Vec2) -> Vec2 {
        self.finder.locate(uv).foot
    }
}

fn area_in(map: &UvMap, corners: &[u32; 3]) -> f64 {
    let [a, b, c] = corners.map(|corner| map.uvs[corner as usize]);
    0.5 * (b - a).perp(&(c - a))
}

fn vertices_of((first, laid): &(usize, Arc<Laid>), map: &UvMap) -> Vec<u32> {
    let mut images = vec![0; laid.tile.uvs.len()];
    let pairs = laid.tile.triangles.iter().flatten().zip(map.triangles[*first..].iter().flatten());
    pairs.for_each(|(&own, &image)| images[own as usize] = image);
    images
}

/// Compares the normals of two Faces in the middle of each segment that they share in the map.
fn sharpest_joint(tiles: &[(usize, Arc<Laid>)], map: &UvMap, stations: &[Vec<f64>]) -> f64 {
    let (mut normals, mut sharpest) = (FxHashMap::<_, Vec3>::default(), 0.0_f64);
    for tile @ (_, laid) in tiles {
        let images = vertices_of(tile, map);
        for trail in &laid.trails {
            for (ends, ts) in trail.vertices.windows(2).zip(stations[trail.edge].windows(2)) {
                let uv = laid.face.range().inset().clamp(&trail.coedge.uv(0.5 * (ts[0] + ts[1])));
                let Some(normal) = laid.face.normal(&uv) else { continue };
                let other =
                    normals.insert((trail.edge, [0, 1].map(|k| images[ends[k] as usize])), normal);
                sharpest = other.map_or(sharpest, |other| sharpest.max(other.angle(&normal)));
            }
        }
    }
    sharpest
}
