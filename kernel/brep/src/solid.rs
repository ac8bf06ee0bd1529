//! Whether a point lies in a solid.
//!
//! If the closest point of the boundary is inside a Face, the Face's normal gives the side. If it
//! is on an Edge or a Node, the point moves by less than its distance from the boundary, which
//! cannot change the answer, and the question is asked again.

use crate::{Body, BodyKind, Face, FaceFoot, Indexed, Shell, TopologyError};
use egads_geometry::Vec3;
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
        let scene = self.scene();
        if scene.defect.is_some() {
            self.check_outlines()?;
        }
        match self.shells().iter().all(|shell| shell.faces().len() == shell.stored().len()) {
            true => Boundary { faces: &scene.faces, outwards: 1.0 }.contains_all(points),
            false => Boundary { faces: &Indexed::of_faces(self.bounding_faces()), outwards: 1.0 }
                .contains_all(points),
        }
    }
}

impl Shell {
    /// For each point, whether the closed Shell encloses it, whichever way its Faces point.
    pub fn contains(&self, points: &[Vec3]) -> Result<Vec<bool>, TopologyError> {
        if !self.is_closed() {
            return Err(TopologyError::invalid("an open Shell has no inside"));
        }
        let (faces, outwards) = self.boundary.get().map(Ok).unwrap_or_else(|| {
            let found = (Indexed::of_faces(self.faces().into()), self.volume()?.signum());
            Ok::<_, TopologyError>(self.boundary.get_or_init(|| found))
        })?;
        Boundary { faces, outwards: *outwards }.contains_all(points)
    }
}

struct Boundary<'a> {
    faces: &'a Indexed<Face>,
    /// 1 if the Faces point outwards, -1 if inwards.
    outwards: f64,
}

impl<'a> Boundary<'a> {
    fn contains_all(&self, points: &[Vec3]) -> Result<Vec<bool>, TopologyError> {
        if let [point] = points {
            return Ok(vec![self.contains(point)?]);
        }
        points.par_iter().with_min_len(16).map(|point| self.contains(point)).collect()
    }

    fn contains(&self, point: &Vec3) -> Result<bool, TopologyError> {
        for heading in HEADINGS.map(|heading| Vec3::from(heading).normalize()) {
            let mut here = *point;
            for step in 0..STEPS_PER_HEADING {
                if self.faces.tree.bounds().offset(&here) != Vec3::zeros() {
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
        let (mut best, mut limit) = (None, f64::INFINITY);
        self.faces.tree.search(
            &mut limit,
            |hull| hull.offset(point).norm(),
            |position, limit| {
                let face = &*self.faces.items[position];
                if let Some(foot) = face.closest_within(point, *limit) {
                    (best, *limit) = (Some((face, foot)), foot.distance);
                }
            },
        );
        best
    }
}
