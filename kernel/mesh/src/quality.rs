//! Measuring a mesh, whoever made it.

use crate::mesher::first_error;
use crate::skin::Skin;
use crate::{MeshError, Tessellation};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

/// The worst figures of a mesh. A cell is a single triangle or a quad.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Quality {
    /// The longest side of a cell.
    pub side: f64,
    /// The farthest from the surface that the middle of a triangle or of one of its sides lies.
    pub sag: f64,
    /// The smallest angle of a cell, in degrees; 180 if there is no cell.
    pub angle: f64,
    /// The triangles that face against the outward normal at their middle, and the quads that
    /// have a corner turned against it.
    pub inverted: usize,
    /// The sides that no other side runs back along.
    pub open_sides: usize,
    /// The vertices inside Faces.
    pub inner_vertices: usize,
    /// Those of them at which four quads and nothing else meet.
    pub regular_vertices: usize,
}

impl Quality {
    const EMPTY: Self = Self {
        side: 0.0,
        sag: 0.0,
        angle: 180.0,
        inverted: 0,
        open_sides: 0,
        inner_vertices: 0,
        regular_vertices: 0,
    };

    fn joined(self, other: Self) -> Self {
        Self {
            side: self.side.max(other.side),
            sag: self.sag.max(other.sag),
            angle: self.angle.min(other.angle),
            inverted: self.inverted + other.inverted,
            open_sides: self.open_sides + other.open_sides,
            inner_vertices: self.inner_vertices + other.inner_vertices,
            regular_vertices: self.regular_vertices + other.regular_vertices,
        }
    }
}

impl Tessellation {
    /// `quads` tells for each Face how many pairs of triangles it ends in.
    pub fn quality(&self, quads: &[usize]) -> Result<Quality, MeshError> {
        let faces =
            quads.par_iter().enumerate().map(|(face, &quads)| self.face_quality(face, quads));
        let all = first_error(faces.collect())?.into_iter().fold(Quality::EMPTY, Quality::joined);
        let mut surplus = FxHashMap::<_, isize>::default();
        for face in &self.faces {
            for [a, b] in face.open_sides().map(|(ends, _)| ends.map(|end| face.owners[end])) {
                *surplus.entry([a.min(b), a.max(b)]).or_default() += if a < b { 1 } else { -1 };
            }
        }
        Ok(Quality { open_sides: surplus.values().map(|count| count.unsigned_abs()).sum(), ..all })
    }

    fn face_quality(&self, face: usize, quads: usize) -> Result<Quality, MeshError> {
        let (mesh, mut found) = (&self.faces[face], Quality::EMPTY);
        if mesh.triangles.is_empty() {
            return Ok(found);
        }
        let skin = Skin::on(self, face)?.with_vertices(mesh);
        found.sag = skin.sag(&mesh.triangles);
        let mut valences = vec![0_u8; mesh.points.len()];
        for cell in mesh.cells(quads) {
            found.inverted += usize::from(skin.is_inverted(&cell));
            for (&corner, (next, last, _)) in cell.iter().zip(skin.corners(&cell)) {
                found.side = found.side.max(next.norm());
                found.angle =
                    found.angle.min(next.cross(&last).norm().atan2(next.dot(&last)).to_degrees());
                let valence = &mut valences[corner as usize];
                *valence = valence.saturating_add(if cell.len() == 4 { 1 } else { u8::MAX });
            }
        }
        let inner = &valences[mesh.owners.len()..];
        found.inner_vertices = inner.len();
        found.regular_vertices = inner.iter().filter(|&&valence| valence == 4).count();
        Ok(found)
    }
}
