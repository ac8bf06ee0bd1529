//! Points, closest points and boundaries of EFaces.

use super::{EBody, Mosaic};
use crate::Location;
use crate::domain::{Sheet, Trace};
use egads_brep::{FaceFoot, Sense};
use egads_geometry::{Jet, Vec2, Vec3};

/// Merged Faces are evaluated up to this share of the map's size outside it.
const REACH: f64 = 1e-4;

impl EBody {
    fn mosaic(&self, eface: usize) -> Option<&Mosaic> {
        match &self.domain.regions()[eface].sheet {
            Sheet::Face(_) => None,
            Sheet::Mosaic(mosaic) => Some(mosaic),
        }
    }

    /// effectiveMap: the index of the Face at a (u, v), and its own there. `None` off the map of
    /// merged Faces.
    pub fn source(&self, eface: usize, uv: &Vec2) -> Option<(usize, Vec2)> {
        match self.mosaic(eface) {
            Some(mosaic) => mosaic.is_within(uv, REACH).then(|| mosaic.source(uv)),
            None => Some((self.layout.faces[eface].tiles[0].face, *uv)),
        }
    }

    /// The index of the Face at a (u, v), and the place among the triangles of its tile.
    pub fn triangle(&self, eface: usize, uv: &Vec2) -> Option<(usize, Location)> {
        let (face, triangle, weights) = match self.mosaic(eface) {
            Some(mosaic) => {
                let (laid, [_, triangle], weights) =
                    mosaic.is_within(uv, REACH).then(|| mosaic.locate(uv))?;
                (laid.tile.face, triangle, weights)
            }
            None => {
                let tile = &self.layout.faces[eface].tiles[0];
                let (triangle, weights) = self.laid(tile).ok()?.locate(uv)?;
                (tile.face, triangle, weights)
            }
        };
        Some((face, Location { triangle, weights }))
    }

    /// The point and its derivatives. Near the boundary, the point leaves the surface as far as it
    /// takes to meet the Edges. `None` off the map of merged Faces.
    pub fn jet(&self, eface: usize, uv: &Vec2) -> Option<Jet> {
        if let Some(mosaic) = self.mosaic(eface) {
            return mosaic.is_within(uv, REACH).then(|| mosaic.jet(uv, 0.0));
        }
        let jet = self.domain.regions()[eface].jet(uv, 0.0);
        Some(Jet { point: jet.point + self.deflection(eface, uv), ..jet })
    }

    fn deflection(&self, eface: usize, uv: &Vec2) -> Vec3 {
        let laid = self.laid(&self.layout.faces[eface].tiles[0]).ok();
        let found = laid.and_then(|laid| {
            laid.locate(uv).map(|(triangle, weights)| laid.deflection(triangle, &weights))
        });
        found.unwrap_or_default()
    }

    /// The longest step from a surface to an Edge or a Node.
    pub fn displacement(&self, eface: usize) -> f64 {
        let steps = self.layout.faces[eface].tiles.iter().flat_map(|tile| &tile.deflections);
        steps.map(|step| step.norm()).fold(0.0, f64::max)
    }

    /// The closest point. Of equally close ones, it is the one that lies downhill from `guess`.
    pub fn closest(&self, eface: usize, target: &Vec3, guess: Option<Vec2>) -> (Vec2, Vec3) {
        let faces =
            self.layout.faces[eface].tiles.iter().map(|tile| &self.body().faces()[tile.face]);
        let Some(mosaic) = self.mosaic(eface) else {
            let face = &self.body().faces()[self.layout.faces[eface].tiles[0].face];
            let foot = guess
                .map_or_else(|| face.closest(target), |guess| face.closest_near(target, &guess));
            return (foot.uv, foot.point + self.deflection(eface, &foot.uv));
        };
        let mut by_distance: Vec<_> = faces
            .enumerate()
            .map(|(tile, face)| (face.hull().offset(target).norm(), tile, face))
            .collect();
        by_distance.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut best: Option<(usize, FaceFoot)> = None;
        for (bound, tile, face) in by_distance {
            let limit = best.map_or(f64::INFINITY, |best| best.1.distance);
            best = (bound < limit)
                .then(|| face.closest_within(target, limit))
                .flatten()
                .map(|foot| (tile, foot))
                .or(best);
        }
        let Some((tile, foot)) = best else {
            return (mosaic.range().mid(), Vec3::repeat(f64::NAN));
        };
        let mut uv = mosaic.inverse(tile, &foot.uv);
        let point = mosaic.point(&uv);
        if let Some(other) = guess.map(|guess| mosaic.descend(mosaic.nearest(&guess), &point)) {
            let is_same = (mosaic.point(&other) - point).norm() <= 1e-9 * mosaic.speed();
            uv = if is_same { other } else { uv };
        }
        (uv, point)
    }

    /// The area that each ELoop of merged Faces encloses in their map; 0 on a single Face.
    pub fn loop_areas(&self, eface: usize) -> Vec<f64> {
        let swept = |side: &crate::Side| match &side.trace {
            Trace::Polyline(corners) => {
                let twice: f64 = corners.windows(2).map(|pair| pair[0].1.perp(&pair[1].1)).sum();
                if side.forward { 0.5 * twice } else { -0.5 * twice }
            }
            _ => 0.0,
        };
        self.domain.regions()[eface].rings.iter().map(|ring| ring.iter().map(swept).sum()).collect()
    }

    /// For each ELoop of an EFace, 1 if it is the outer one and -1 if it is a hole.
    pub fn loop_senses(&self, eface: usize) -> Vec<i32> {
        let region = &self.domain.regions()[eface];
        let outer = match region.face() {
            Some(face) => {
                let first = face.outline().rings[face.outline().outer].first();
                let edge = first.map(|coedge| self.body().index(coedge.edge.key()));
                let holds = |side: &crate::Side| {
                    self.layout.edges[side.edge].iter().any(|piece| Some(piece.edge) == edge)
                };
                region.rings.iter().position(|ring| ring.iter().any(holds))
            }
            None => self.loop_areas(eface).iter().position(|&area| area > 0.0),
        };
        (0..region.rings.len())
            .map(|ring| if ring == outer.unwrap_or(0) { 1 } else { -1 })
            .collect()
    }

    /// For each use of an Edge by an EFace's Faces, the vertex at each of its stations: in the map,
    /// or in the tile of a single Face.
    pub fn trails(&self, eface: usize) -> Result<Vec<(usize, Sense, Vec<u32>)>, String> {
        let mut all = Vec::new();
        for (number, tile) in self.layout.faces[eface].tiles.iter().enumerate() {
            let images = self.mosaic(eface).map(|mosaic| mosaic.vertices_of(number));
            let image =
                |&vertex: &u32| images.as_ref().map_or(vertex, |images| images[vertex as usize]);
            let laid = self.laid(tile)?;
            all.extend(laid.trails.iter().map(|trail| {
                (trail.edge, trail.coedge.sense, trail.vertices.iter().map(image).collect())
            }));
        }
        Ok(all)
    }
}
