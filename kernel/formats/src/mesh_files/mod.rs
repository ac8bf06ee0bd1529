//! Surface meshes for viewers and other tools.

mod audit;
mod glb;
mod gmsh;
mod obj;
mod picture;
mod regions;
mod stl;
mod su2;
mod surface_grids;
mod vtu;

pub use audit::{Audit, Defect, DefectKind};
pub use picture::View;

use egads_geometry::{Aabb, Vec3};
use egads_mesh::Cell;
use std::collections::BTreeMap;
use std::io::{self, Write};

/// The tessellations of any number of Bodies, with shared vertices stored once.
#[derive(Debug, Clone, Default)]
pub struct SurfaceMesh {
    /// The vertices.
    pub points: Vec<Vec3>,
    /// The triangles of each Face.
    pub faces: Vec<FacePart>,
    /// The vertices along each Edge.
    pub edges: Vec<EdgePart>,
    /// The name of each boundary marker, by its number.
    pub markers: BTreeMap<i32, String>,
}

/// The share of one Edge in a mesh.
#[derive(Debug, Clone)]
pub struct EdgePart {
    /// The Body's number in its Model, from 1.
    pub body: u32,
    /// The Edge's number in its Body, from 1.
    pub index: u32,
    /// Positions in [`SurfaceMesh::points`], from 0.
    pub items: Vec<u32>,
}

/// The share of one Face in a mesh.
#[derive(Debug, Clone)]
pub struct FacePart {
    /// The Body's number in its Model, from 1.
    pub body: u32,
    /// The Face's number in its Body, from 1.
    pub index: u32,
    /// Triangles, by positions in [`SurfaceMesh::points`], from 0.
    pub items: Vec<[u32; 3]>,
    /// How many pairs 1-2-3 and 1-3-4 at their end are quads.
    pub quads: usize,
    /// One of [`SurfaceMesh::markers`].
    pub marker: i32,
}

impl FacePart {
    /// The single triangles, and then the quads.
    fn cells(&self) -> impl Iterator<Item = Cell> {
        egads_mesh::cells(&self.items, self.quads)
    }
}

/// Ends a line with a cell's vertices, counted from `first`.
fn write_cell(out: &mut impl Write, cell: &[u32], first: u32) -> io::Result<()> {
    cell.iter().try_for_each(|vertex| write!(out, " {}", vertex + first))?;
    writeln!(out)
}

fn write_point(out: &mut impl Write, point: &Vec3) -> io::Result<()> {
    writeln!(out, "{:?} {:?} {:?}", point.x, point.y, point.z)
}

impl SurfaceMesh {
    /// The number of quads.
    pub fn quad_count(&self) -> usize {
        self.faces.iter().map(|face| face.quads).sum()
    }

    /// The number of triangles, with two for each quad.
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
    fn wires(&self) -> impl Iterator<Item = &EdgePart> {
        let meshed: rustc_hash::FxHashSet<_> = self.faces.iter().map(|face| face.body).collect();
        self.edges.iter().filter(move |edge| !meshed.contains(&edge.body))
    }
}

fn unit_normal([a, b, c]: &[Vec3; 3]) -> Vec3 {
    (b - a).cross(&(c - a)).try_normalize(0.0).unwrap_or_default()
}

/// Points as 32-bit numbers hold them.
fn single_precision(points: impl Iterator<Item = Vec3>) -> io::Result<Vec<Vec3>> {
    let rounded = points.map(|point| match point.map(|value| f64::from(value as f32)) {
        rounded if rounded.amax().is_finite() => Ok(rounded),
        _ => Err(io::Error::other(format!("{:e} is too large for a 32-bit number", point.amax()))),
    });
    rounded.collect()
}

/// The choices that some formats leave. Start from the default.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct WriteOptions {
    /// Whether STL is text, with all digits and a named solid for each marker.
    pub text_stl: bool,
    /// The length of the mesh's unit. glTF is in metres, and the other formats keep the numbers.
    pub metres_per_unit: f64,
}

impl Default for WriteOptions {
    fn default() -> Self {
        Self { text_stl: false, metres_per_unit: 1.0 }
    }
}

/// A kind of mesh file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum MeshFormat {
    /// STL. If it is binary, each triangle's attribute is its Face's place in the file, from 1.
    Stl,
    /// Wavefront OBJ, with a group per marker.
    Obj,
    /// A VTK unstructured grid, with the cell arrays `body`, `face` and `marker`.
    Vtu,
    /// Binary glTF, with a named node per Face.
    Glb,
    /// Gmsh's text format 2.2. Markers are physical groups, and Faces elementary entities.
    Msh,
    /// SU2's format, with no volume elements and a tag per marker.
    Su2,
    /// AFLR's text format, with markers as surface ids.
    Ugrid,
    /// Cart3D's text format, with markers as components. Quads become two triangles.
    Tri,
    /// A shaded picture with the Edges.
    Png,
}

impl MeshFormat {
    /// Each format with its file extension.
    pub const ALL: [(&str, Self); 9] = [
        ("stl", Self::Stl),
        ("obj", Self::Obj),
        ("vtu", Self::Vtu),
        ("glb", Self::Glb),
        ("msh", Self::Msh),
        ("su2", Self::Su2),
        ("ugrid", Self::Ugrid),
        ("tri", Self::Tri),
        ("png", Self::Png),
    ];

    /// The format of a file extension, in any case.
    pub fn from_extension(extension: &str) -> Option<Self> {
        Self::ALL
            .iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(extension))
            .map(|&(_, format)| format)
    }

    /// For [`SurfaceMesh::audit`], the vertices as a file has them, in the mesh's unit. There are none
    /// for a format that keeps every digit and numbers its vertices, since that changes nothing.
    pub fn stored_points(
        self,
        mesh: &SurfaceMesh,
        options: &WriteOptions,
    ) -> io::Result<Option<Vec<Vec3>>> {
        Ok(match self {
            Self::Stl if options.text_stl => Some(mesh.points.clone()),
            Self::Stl => Some(single_precision(mesh.points.iter().copied())?),
            Self::Glb => {
                let center = mesh.bounds().center();
                let positions = glb::positions(mesh, options.metres_per_unit)?.into_iter();
                Some(positions.map(|point| center + point / options.metres_per_unit).collect())
            }
            _ => None,
        })
    }

    /// Writes the mesh with the default options. Only a picture uses `view`.
    pub fn write(self, mesh: &SurfaceMesh, view: &View, out: &mut impl Write) -> io::Result<()> {
        self.write_with(mesh, view, &WriteOptions::default(), out)
    }

    /// Writes the mesh. Only a picture uses `view`.
    pub fn write_with(
        self,
        mesh: &SurfaceMesh,
        view: &View,
        options: &WriteOptions,
        out: &mut impl Write,
    ) -> io::Result<()> {
        match self {
            Self::Stl if options.text_stl => stl::write_text(mesh, out),
            Self::Stl => stl::write_binary(mesh, out),
            Self::Obj => obj::write(mesh, out),
            Self::Vtu => vtu::write(mesh, out),
            Self::Glb => glb::write(mesh, options.metres_per_unit, out),
            Self::Msh => gmsh::write(mesh, out),
            Self::Su2 => su2::write(mesh, out),
            Self::Ugrid => surface_grids::write_ugrid(mesh, out),
            Self::Tri => surface_grids::write_tri(mesh, out),
            Self::Png => picture::write(mesh, view, out),
        }
    }
}
