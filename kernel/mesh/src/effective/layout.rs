//! The plain data of an EBody, as files hold it. Indices start at 0.

use egads_brep::{Edge, Sense};
use egads_geometry::{Interval, Vec2, Vec3};
use std::sync::Arc;

/// The share of one Edge in an EEdge.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Piece {
    /// The Edge's index in the source Body.
    pub edge: usize,
    /// Whether the EEdge runs with it.
    pub sense: Sense,
    /// The EEdge's parameters along it, as wide as the Edge's own range.
    pub range: Interval,
}

impl Piece {
    /// The Edge's parameter at one of the EEdge.
    #[inline]
    pub fn on_edge(&self, edge: &Edge, t: f64) -> f64 {
        match self.sense {
            Sense::Forward => t + (edge.range().lo - self.range.lo),
            Sense::Reverse => edge.range().hi - (t - self.range.lo),
        }
    }

    /// The EEdge's parameter at one of the Edge.
    pub fn in_chain(&self, edge: &Edge, t: f64) -> f64 {
        match self.sense {
            Sense::Forward => t - (edge.range().lo - self.range.lo),
            Sense::Reverse => self.range.lo + (edge.range().hi - t),
        }
    }
}

/// The triangles of one Face, from the tessellation that the EBody was made of.
#[derive(Debug, Clone, PartialEq)]
pub struct Tile {
    /// The Face's index in the source Body.
    pub face: usize,
    /// The vertices, those of the boundary first.
    pub uvs: Vec<Vec2>,
    /// Corners, wound about the outward normal.
    pub triangles: Vec<[u32; 3]>,
    /// For each vertex of the boundary, the step from the surface to its Edge or Node.
    pub deflections: Vec<Vec3>,
}

/// One (u, v) for merged Faces.
#[derive(Debug, Clone, PartialEq)]
pub struct UvMap {
    /// The vertices.
    pub uvs: Vec<Vec2>,
    /// Those of the tiles, in order and corner for corner. They are counter-clockwise here.
    pub triangles: Vec<[u32; 3]>,
}

/// One Face, or several under one map.
#[derive(Debug, Clone)]
pub struct EFace {
    /// Its ELoops.
    pub loops: Vec<usize>,
    /// Its Faces.
    pub tiles: Vec<Arc<Tile>>,
    /// The map, if there are several. A single Face keeps its own (u, v).
    pub map: Option<Arc<UvMap>>,
}

/// How the entities of a Body are collected.
#[derive(Debug, Clone)]
pub struct Layout {
    /// The degrees by which Faces or open Edges may differ in direction and still be merged.
    pub angle: f64,
    /// For each Edge of the Body, the parameters of its vertices in the tiles.
    pub stations: Arc<Vec<Vec<f64>>>,
    /// The pieces of each EEdge, by rising parameter.
    pub edges: Vec<Vec<Piece>>,
    /// The EEdges of each ELoop in running order. Seen from outside, the EFace lies to the left.
    pub loops: Vec<Vec<(usize, Sense)>>,
    /// The EFaces.
    pub faces: Vec<EFace>,
    /// The EFaces of each EShell.
    pub shells: Vec<Vec<usize>>,
}
