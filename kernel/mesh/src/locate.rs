//! Where a (u, v) lies among the triangles of a Face.

use crate::finder::{Finder, blend};
use crate::{MeshError, State, Tessellation};
use egads_geometry::{Vec2, Vec3};
use rustc_hash::FxHashMap;

/// A place in a mesh.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Location {
    /// The triangle that holds it, or else the nearest one.
    pub triangle: usize,
    /// Those of the triangle's corners. One is negative if the place is outside.
    pub weights: [f64; 3],
}

impl Tessellation {
    /// locateTessBody, for Faces and their (u, v).
    pub fn locate(&self, places: &[(usize, Vec2)]) -> Result<Vec<Location>, MeshError> {
        self.locate_in(places, |face| &self.faces[face])
    }

    /// The points that places have in this mesh. In a mapped mesh, they are given by the (u, v) of
    /// the Body that it came from.
    pub fn evaluate(&self, places: &[(usize, Vec2)]) -> Result<Vec<Vec3>, MeshError> {
        let found =
            self.locate_in(places, |face| self.origins.get(&face).unwrap_or(&self.faces[face]))?;
        let points =
            places.iter().zip(found).map(|(&(face, _), Location { triangle, weights })| {
                let (mesh, corners) = (&self.faces[face], &self.faces[face].triangles[triangle]);
                match self.state {
                    State::Displaced => blend(&mesh.points, corners, &weights),
                    _ => self.domain.regions()[face].point(&blend(&mesh.uvs, corners, &weights)),
                }
            });
        Ok(points.collect())
    }

    fn locate_in<'a>(
        &'a self,
        places: &[(usize, Vec2)],
        mesh_of: impl Fn(usize) -> &'a crate::FaceMesh,
    ) -> Result<Vec<Location>, MeshError> {
        let mut finders = FxHashMap::default();
        let found = places.iter().map(|(face, uv)| {
            let mesh = mesh_of(*face);
            let finder =
                finders.entry(*face).or_insert_with(|| Finder::new(&mesh.uvs, &mesh.triangles));
            let empty =
                || MeshError::BadIndex(format!("faces: Face {} has no triangles", face + 1));
            let hit = finder.as_ref().ok_or_else(empty)?.locate(uv);
            Ok(Location { triangle: hit.triangle, weights: hit.weights })
        });
        found.collect()
    }
}
