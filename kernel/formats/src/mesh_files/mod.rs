//! Surface meshes for viewers and other tools.

mod glb;
mod obj;
mod picture;
mod stl;
mod vtu;

pub use picture::View;

use egads_geometry::{Aabb, Vec3};
use std::io::{self, Write};

/// The tessellations of any number of Bodies, with shared vertices stored once.
#[derive(Debug, Clone, Default)]
pub struct SurfaceMesh {
    /// The vertices.
    pub points: Vec<Vec3>,
    /// The triangles of each Face.
    pub faces: Vec<Part<[u32; 3]>>,
    /// The vertices along each Edge.
    pub edges: Vec<Part<u32>>,
}

/// The share of one Face or Edge in a mesh.
#[derive(Debug, Clone)]
pub struct Part<T> {
    /// The Body's number in its Model, from 1.
    pub body: u32,
    /// The Face's or Edge's number in its Body, from 1.
    pub index: u32,
    /// Positions in [`SurfaceMesh::points`], from 0.
    pub items: Vec<T>,
}

impl SurfaceMesh {
    /// The number of triangles.
    pub fn triangle_count(&self) -> usize {
        self.faces.iter().map(|face| face.items.len()).sum()
    }

    fn bounds(&self) -> Aabb {
        Aabb::around(self.points.iter().copied())
    }

    fn corners(&self, triangle: &[u32; 3]) -> [Vec3; 3] {
        triangle.map(|corner| self.points[corner as usize])
    }

    /// The Edges of Bodies that have no triangles, which would else be lost.
    fn wires(&self) -> impl Iterator<Item = &Part<u32>> {
        let meshed: rustc_hash::FxHashSet<_> = self.faces.iter().map(|face| face.body).collect();
        self.edges.iter().filter(move |edge| !meshed.contains(&edge.body))
    }
}

fn unit_normal([a, b, c]: &[Vec3; 3]) -> Vec3 {
    (b - a).cross(&(c - a)).try_normalize(0.0).unwrap_or_default()
}

/// A kind of mesh file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum MeshFormat {
    /// Binary STL. Each triangle's attribute is its Face's place in the file, from 1.
    Stl,
    /// Wavefront OBJ, with a group per Face.
    Obj,
    /// A VTK unstructured grid, with the cell arrays `body` and `face`.
    Vtu,
    /// Binary glTF, with a named node per Face.
    Glb,
    /// A shaded picture with the Edges.
    Png,
}

impl MeshFormat {
    /// Each format with its file extension.
    pub const ALL: [(&str, Self); 5] = [
        ("stl", Self::Stl),
        ("obj", Self::Obj),
        ("vtu", Self::Vtu),
        ("glb", Self::Glb),
        ("png", Self::Png),
    ];

    /// The format of a file extension, in any case.
    pub fn from_extension(extension: &str) -> Option<Self> {
        Self::ALL
            .iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(extension))
            .map(|&(_, format)| format)
    }

    /// Writes the mesh. Only a picture uses `view`.
    pub fn write(self, mesh: &SurfaceMesh, view: &View, out: &mut impl Write) -> io::Result<()> {
        match self {
            Self::Stl => stl::write(mesh, out),
            Self::Obj => obj::write(mesh, out),
            Self::Vtu => vtu::write(mesh, out),
            Self::Glb => glb::write(mesh, out),
            Self::Png => picture::write(mesh, view, out),
        }
    }
}
