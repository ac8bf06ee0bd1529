//! What is meshed: a Body or an EBody, seen alike. Indices start at 0.

mod path;
mod region;

pub use path::Path;
pub use region::{Region, Side};
pub(crate) use region::{Sheet, Trace};

use crate::Owner;
use crate::merge::representatives;
use egads_brep::{Body, DEFAULT_TOLERANCE, Edge, Node};
use egads_geometry::{Interval, Vec3};
use rayon::prelude::*;
use std::collections::BTreeSet;
use std::sync::Arc;

/// An Edge or an EEdge.
#[derive(Debug, Clone)]
pub struct Border {
    /// Its course, unless it is degenerate.
    pub path: Option<Path>,
    /// The parameter range.
    pub range: Interval,
    /// The Nodes at the start and at the end.
    pub nodes: [usize; 2],
    /// The diagonal of a box around it; 0 if it is too short to have segments.
    pub(crate) size: f64,
    pub(crate) tolerance: f64,
}

impl Border {
    pub(crate) fn of(edge: &Edge, nodes: [usize; 2]) -> Self {
        let path = edge.curve().cloned().map(Path::Curve);
        Self { path, range: edge.range(), nodes, size: size_of(edge), tolerance: edge.tolerance() }
    }

    /// The path, if it is long enough to have segments.
    pub(crate) fn course(&self) -> Option<&Path> {
        self.path.as_ref().filter(|_| self.size > 0.0)
    }
}

pub(crate) fn size_of(edge: &Edge) -> f64 {
    let (range, [start, end]) = (edge.range(), edge.nodes());
    let size = edge.curve().map_or(0.0, |curve| curve.net(range).bounds().diagonal());
    let least = if start.key() == end.key() { edge.tolerance() } else { 0.0 };
    let has_length =
        size > least.max(0.01 * DEFAULT_TOLERANCE) && range.width() > range.resolution();
    if has_length { size } else { 0.0 }
}

/// The Nodes, Edges and Faces of a Body, or the Nodes, EEdges and EFaces of an EBody.
#[derive(Debug)]
pub struct Domain {
    body: Arc<Body>,
    nodes: Vec<Arc<Node>>,
    borders: Vec<Border>,
    regions: Vec<Region>,
    /// The Node that stands for each. The two ends of an Edge of no length become one vertex.
    stand_ins: Vec<usize>,
    is_effective: bool,
}

impl Domain {
    /// A Body as it is.
    pub fn of(body: Arc<Body>) -> Arc<Self> {
        let border = |edge: &Arc<Edge>| {
            Border::of(edge, edge.nodes().each_ref().map(|node| body.index(node.key())))
        };
        let borders = body.edges().par_iter().map(border).collect();
        let regions = body.faces().par_iter().map(|face| Region::of(&body, face)).collect();
        Self::new(body.clone(), body.nodes().into(), borders, regions, false)
    }

    pub(crate) fn new(
        body: Arc<Body>,
        nodes: Vec<Arc<Node>>,
        borders: Vec<Border>,
        regions: Vec<Region>,
        is_effective: bool,
    ) -> Arc<Self> {
        let collapsed = borders.iter().filter(|border| border.course().is_none());
        let stand_ins =
            representatives(nodes.len(), collapsed.map(|border| border.nodes), |_| false);
        Arc::new(Self { body, nodes, borders, regions, stand_ins, is_effective })
    }

    /// The Body, or the source of the EBody.
    pub fn body(&self) -> &Arc<Body> {
        &self.body
    }

    /// Whether it is that of an EBody.
    pub fn is_effective(&self) -> bool {
        self.is_effective
    }

    /// The Nodes.
    pub fn nodes(&self) -> &[Arc<Node>] {
        &self.nodes
    }

    /// The Edges or EEdges.
    pub fn borders(&self) -> &[Border] {
        &self.borders
    }

    /// The Faces or EFaces.
    pub fn regions(&self) -> &[Region] {
        &self.regions
    }

    /// The Nodes that stand for the two ends of an Edge.
    pub(crate) fn ends(&self, edge: usize) -> [usize; 2] {
        self.borders[edge].nodes.map(|node| self.stand_ins[node])
    }

    /// Where a polyline of an Edge starts and ends.
    pub(crate) fn end_points(&self, edge: usize) -> [Vec3; 2] {
        self.ends(edge).map(|node| self.nodes[node].point())
    }

    /// The owner that Faces give to a vertex of an Edge's polyline of `count` vertices.
    pub(crate) fn owner(&self, edge: usize, position: usize, count: usize) -> Owner {
        Owner::on_edge(self.ends(edge), edge, position, count)
    }

    /// Whether the entities of both are numbered and joined alike.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        let joints = |domain: &Self| {
            let ends = domain.borders.iter().map(|border| border.nodes);
            let sides =
                domain.regions.iter().map(|region| region.sides().map(|side| side.edge).collect());
            (ends.collect::<Vec<_>>(), sides.collect::<Vec<BTreeSet<_>>>())
        };
        joints(self) == joints(other)
    }
}
