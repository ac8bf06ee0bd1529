//! A finished mesh. Indices here start at 0.

use crate::{Numbering, Shortfall};
use egads_brep::Body;
use egads_geometry::{Vec2, Vec3};
use std::sync::{Arc, OnceLock};

/// The polyline of an Edge, from Node to Node by rising parameter.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct EdgeMesh {
    /// The vertices.
    pub points: Vec<Vec3>,
    /// Their parameters.
    pub ts: Vec<f64>,
}

/// The Node or Edge that a vertex on a Face's boundary belongs to.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Owner {
    /// A Node.
    Node(u32),
    /// An inner vertex of an Edge.
    Edge {
        /// The Edge.
        edge: u32,
        /// The vertex's position in the Edge's polyline.
        position: u32,
    },
}

/// What lies across a side of a triangle.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Across {
    /// Another triangle of the Face.
    Triangle(u32),
    /// An Edge of the Body.
    Edge(u32),
}

/// [`Across`] in four bytes, as EGADS numbers it: a triangle from 1 up, an Edge from -1 down.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Neighbor(pub i32);

impl Neighbor {
    /// What the number stands for.
    pub fn across(self) -> Across {
        if self.0 > 0 {
            Across::Triangle(self.0 as u32 - 1)
        } else {
            Across::Edge(self.0.unsigned_abs() - 1)
        }
    }
}

impl From<Across> for Neighbor {
    fn from(across: Across) -> Self {
        match across {
            Across::Triangle(triangle) => Self(triangle as i32 + 1),
            Across::Edge(edge) => Self(-1 - edge as i32),
        }
    }
}

/// The triangles of a Face. Boundary vertices come first, Loop by Loop, with the material on
/// their left in (u, v).
#[derive(Debug, Clone, Default, PartialEq)]
pub struct FaceMesh {
    /// The vertices.
    pub points: Vec<Vec3>,
    /// Their parameters.
    pub uvs: Vec<Vec2>,
    /// The owners of the boundary vertices.
    pub owners: Vec<Owner>,
    /// For each Loop, the number of vertices up to its end.
    pub loop_ends: Vec<u32>,
    /// Corners, wound about the outward normal.
    pub triangles: Vec<[u32; 3]>,
    /// For each corner, what lies across the side opposite to it.
    pub neighbors: Vec<[Neighbor; 3]>,
}

/// The mesh of a Body.
#[derive(Debug)]
pub struct Tessellation {
    body: Arc<Body>,
    edges: Vec<EdgeMesh>,
    faces: Vec<FaceMesh>,
    shortfalls: Vec<Shortfall>,
    numbering: OnceLock<Numbering>,
}

impl Tessellation {
    pub(crate) fn new(
        body: Arc<Body>,
        edges: Vec<EdgeMesh>,
        faces: Vec<FaceMesh>,
        shortfalls: Vec<Shortfall>,
    ) -> Self {
        Self { body, edges, faces, shortfalls, numbering: OnceLock::new() }
    }

    /// The Body.
    pub fn body(&self) -> &Arc<Body> {
        &self.body
    }

    /// One polyline per Edge.
    pub fn edges(&self) -> &[EdgeMesh] {
        &self.edges
    }

    /// One mesh per Face. That of a Face without area is empty, and all are if only Edges were
    /// asked for.
    pub fn faces(&self) -> &[FaceMesh] {
        &self.faces
    }

    /// The limits that could not be kept.
    pub fn shortfalls(&self) -> &[Shortfall] {
        &self.shortfalls
    }

    /// The number of triangles.
    pub fn triangle_count(&self) -> usize {
        self.faces.iter().map(|face| face.triangles.len()).sum()
    }

    /// One number for each distinct vertex.
    pub fn numbering(&self) -> &Numbering {
        self.numbering.get_or_init(|| Numbering::of(self))
    }
}

/// The owner of a vertex of an Edge's polyline of `count` vertices.
pub(crate) fn owner_on_edge(body: &Body, edge: usize, position: usize, count: usize) -> Owner {
    let node = |end: usize| Owner::Node(body.index(body.edges()[edge].nodes()[end].key()) as u32);
    match position {
        0 => node(0),
        _ if position + 1 == count => node(1),
        _ => Owner::Edge { edge: edge as u32, position: position as u32 },
    }
}
