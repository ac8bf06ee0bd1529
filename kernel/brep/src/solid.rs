//! Whether a point lies in a solid.
//!
//! If the closest point of the boundary is inside a Face, the Face's normal gives the side. If it
//! is on an Edge or a Node, the point moves by less than its distance from the boundary, which
//! cannot change the answer, and the question is asked again.

use crate::{Body, BodyKind, Face, FaceFoot, Shell, TopologyError};
use egads_geometry::{Aabb, Vec3};
use rayon::prelude::*;
use std::sync::Arc;

/// Directions that follow no axis or diagonal, so that a walk does not run along an Edge.
const HEADINGS: [[f64; 3]; 4] =
    [[0.62, 0.35, 0.70], [-0.48, 0.81, -0.33], [0.29, -0.56, -0.77], [-0.85, -0.41, 0.32]];
const STEPS_PER_HEADING: usize = 100;

impl Body {
    /// The Faces of all Shells, without internal ones.
    pub(crate) fn bounding_faces(&self) -> Vec<Arc<Face>> {
        self.shells().iter().flat_map(|shell| shell.faces()).cloned().collect()
    }

    /// For each point, whether it lies in the solid or within tolerance of its boundary.
    pub fn contains(&self, points: &[Vec3]) -> Result<Vec<bool>, TopologyError> {
        if self.kind() != BodyKind::Solid {
            return Err(TopologyError::invalid("only a solid Body has an inside"));
        }
        self.check_outlines()?;
        Boundary::new(&self.bounding_faces(), 1.0).contains_all(points)
    }
}

impl Shell {
    /// For each point, whether the closed Shell encloses it, whichever way its Faces point.
    pub fn contains(&self, points: &[Vec3]) -> Result<Vec<bool>, TopologyError> {
        if !self.is_closed() {
            return Err(TopologyError::invalid("an open Shell has no inside"));
        }
        Boundary::new(self.faces(), self.volume()?.signum()).contains_all(points)
    }
}

struct Boundary<'a> {
    faces: Vec<(Aabb, &'a Face)>,
    hull: Aabb,
    /// 1 if the Faces point outwards, -1 if inwards.
    outwards: f64,
}

impl<'a> Boundary<'a> {
    fn new(faces: &'a [Arc<Face>], outwards: f64) -> Self {
        let faces: Vec<_> = faces.iter().map(|face| (face.hull(), &**face)).collect();
        let padded = faces.iter().map(|(hull, face)| hull.widened(face.tolerance()));
        Self { hull: padded.fold(Aabb::EMPTY, Aabb::union), faces, outwards }
    }

    fn contains_all(&self, points: &[Vec3]) -> Result<Vec<bool>, TopologyError> {
        points.par_iter().with_min_len(16).map(|point| self.contains(point)).collect()
    }

    fn contains(&self, point: &Vec3) -> Result<bool, TopologyError> {
        for heading in HEADINGS.map(|heading| Vec3::from(heading).normalize()) {
            let mut here = *point;
            for step in 0..STEPS_PER_HEADING {
                if self.hull.offset(&here) != Vec3::zeros() {
                    return Ok(false);
                }
                let Some((face, foot)) = self.closest(&here) else { break };
                let on_edge = || face.uses().any(|used| used.edge.contains(&here));
                if foot.distance <= face.tolerance() || (foot.on_boundary && on_edge()) {
                    if step == 0 {
                        return Ok(true);
                    }
                    break;
                }
                let [_, du, dv] = face.surface().tangents(&foot.uv);
                let lean = du.cross(&dv).normalize().dot(&(here - foot.point)) / foot.distance;
                if !foot.on_boundary && lean.abs() > 0.999 {
                    return Ok(lean * self.outwards * f64::from(face.sense().sign()) < 0.0);
                }
                here += heading * (0.9 * foot.distance);
            }
        }
        Err(TopologyError::invalid(format!(
            "the boundary has a gap near ({}, {}, {}), so the point has no side",
            point.x, point.y, point.z
        )))
    }

    fn closest(&self, point: &Vec3) -> Option<(&'a Face, FaceFoot)> {
        let mut order: Vec<_> =
            self.faces.iter().map(|(hull, face)| (hull.offset(point).norm(), *face)).collect();
        order.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let mut best: Option<(&Face, FaceFoot)> = None;
        for (floor, face) in order {
            let limit = best.map_or(f64::INFINITY, |(_, foot)| foot.distance);
            if floor >= limit {
                break;
            }
            best = face.closest_within(point, limit).map(|foot| (face, foot)).or(best);
        }
        best
    }
}
