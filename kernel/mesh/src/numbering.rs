//! Global vertex numbers, given at first sight over the Faces and then the Edges, as in EGADS.

use crate::{Owner, Tessellation};
use egads_geometry::Vec3;

const UNSEEN: u32 = u32::MAX;

/// Where a global vertex lies.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Site {
    /// On a Node or an Edge.
    Shared(Owner),
    /// Inside a Face.
    Face {
        /// The Face.
        face: u32,
        /// The vertex's position in the Face's mesh.
        position: u32,
    },
}

/// The global numbers of a mesh, from 0. The inner vertices of a Face have a run of numbers, so
/// the tables grow only with the boundaries.
#[derive(Debug)]
pub struct Numbering {
    nodes: Vec<u32>,
    /// Where the polylines have each Node, which is elsewhere in a displaced mesh.
    node_points: Vec<Vec3>,
    edges: Vec<Vec<u32>>,
    /// For each Face, the number of its first inner vertex.
    interiors: Vec<u32>,
    /// The first number of each run, and its site.
    runs: Vec<(u32, Site)>,
    count: u32,
}

impl Numbering {
    pub(crate) fn of(mesh: &Tessellation) -> Self {
        let mut numbering = Self {
            nodes: vec![UNSEEN; mesh.domain().nodes().len()],
            node_points: mesh.domain().nodes().iter().map(|node| node.point()).collect(),
            edges: mesh.edges().iter().map(|edge| vec![UNSEEN; edge.ts.len()]).collect(),
            interiors: Vec::new(),
            runs: Vec::new(),
            count: 0,
        };
        for (face, patch) in (0..).zip(mesh.faces()) {
            patch.owners.iter().for_each(|&owner| _ = numbering.see(owner));
            numbering.interiors.push(numbering.count);
            let position = patch.owners.len() as u32;
            numbering.runs.push((numbering.count, Site::Face { face, position }));
            numbering.count += patch.points.len() as u32 - position;
        }
        for (edge, line) in mesh.edges().iter().enumerate() {
            for position in 0..line.ts.len() {
                let nodes = mesh.domain().borders()[edge].nodes;
                let owner = Owner::on_edge(nodes, edge, position, line.ts.len());
                numbering.edges[edge][position] = numbering.see(owner);
                if let Owner::Node(node) = owner {
                    numbering.node_points[node as usize] = line.points[position];
                }
            }
        }
        numbering
    }

    fn see(&mut self, owner: Owner) -> u32 {
        let number = match owner {
            Owner::Node(node) => &mut self.nodes[node as usize],
            Owner::Edge { edge, position } => &mut self.edges[edge as usize][position as usize],
        };
        if *number == UNSEEN {
            *number = self.count;
            self.runs.push((self.count, Site::Shared(owner)));
            self.count += 1;
        }
        *number
    }

    /// The number of distinct vertices.
    pub fn count(&self) -> usize {
        self.count as usize
    }

    /// The number of a Node, if it is in the mesh.
    pub fn of_node(&self, node: usize) -> Option<u32> {
        self.nodes.get(node).copied().filter(|&number| number != UNSEEN)
    }

    /// The numbers along an Edge.
    pub fn of_edge(&self, edge: usize) -> &[u32] {
        &self.edges[edge]
    }

    /// Where the vertex with a number below [`Self::count`] lies.
    pub fn site(&self, number: u32) -> Site {
        match self.runs[self.runs.partition_point(|run| run.0 <= number) - 1] {
            (first, Site::Face { face, position }) => {
                Site::Face { face, position: position + (number - first) }
            }
            (_, shared) => shared,
        }
    }
}

impl Tessellation {
    /// The global number of a vertex of a Face.
    pub fn global_of(&self, face: usize, position: usize) -> u32 {
        let (numbering, owners) = (self.numbering(), &self.faces()[face].owners);
        match owners.get(position) {
            Some(&Owner::Node(node)) => numbering.nodes[node as usize],
            Some(&Owner::Edge { edge, position }) => {
                numbering.edges[edge as usize][position as usize]
            }
            None => numbering.interiors[face] + (position - owners.len()) as u32,
        }
    }

    /// The position of a vertex.
    pub fn point_at(&self, site: Site) -> Vec3 {
        match site {
            Site::Shared(Owner::Node(node)) => self.numbering().node_points[node as usize],
            Site::Shared(Owner::Edge { edge, position }) => {
                self.edges()[edge as usize].points[position as usize]
            }
            Site::Face { face, position } => self.faces()[face as usize].points[position as usize],
        }
    }
}
