//! Entities in trees of boxes, for queries on many at once.

use crate::{Body, Edge, Entity, Face, Node};
use egads_geometry::{Aabb, BoxTree};
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// Entities of one class. The box of each has room for twice its tolerance.
#[derive(Debug)]
pub struct Indexed<T> {
    /// The entities.
    pub items: Vec<Arc<T>>,
    /// Their boxes.
    pub boxes: Vec<Aabb>,
    /// The same, to be searched.
    pub tree: BoxTree,
}

impl<T: Send + Sync> Indexed<T> {
    fn new(items: Vec<Arc<T>>, bounds: fn(&T) -> Aabb) -> Self {
        let boxes: Vec<_> = items.par_iter().with_min_len(64).map(|item| bounds(item)).collect();
        Self { tree: BoxTree::new(&boxes), items, boxes }
    }

    /// Those whose boxes come within `reach` of one, in their order.
    pub fn near(&self, bounds: &Aabb, reach: f64) -> impl Iterator<Item = &Arc<T>> + use<'_, T> {
        self.tree.near(bounds, reach).into_iter().map(|position| &self.items[position])
    }
}

impl Indexed<Face> {
    pub(crate) fn of_faces(faces: Vec<Arc<Face>>) -> Self {
        Self::new(faces, |face| face.hull().widened(2.0 * face.tolerance()))
    }
}

fn edge_box(edge: &Edge) -> Aabb {
    let bounds = edge.curve().map_or(Aabb::EMPTY, |curve| curve.net(edge.range()).bounds());
    bounds.widened(2.0 * edge.tolerance())
}

fn node_box(node: &Node) -> Aabb {
    Aabb::around([node.point()]).widened(2.0 * node.tolerance())
}

/// Some entities and all beneath them.
#[derive(Debug)]
pub struct Scene {
    /// The Faces.
    pub faces: Indexed<Face>,
    /// The Edges that are not degenerate.
    pub edges: Indexed<Edge>,
    /// The Nodes.
    pub nodes: Indexed<Node>,
    /// The Edges that bound none of the Faces.
    pub free_edges: Indexed<Edge>,
    /// The Nodes that are on none of the Edges.
    pub free_nodes: Indexed<Node>,
    /// The largest tolerance.
    pub tolerance: f64,
    /// Why some Face has no definite region, if one has none.
    pub defect: Option<crate::TopologyError>,
}

impl Scene {
    /// That of some entities, of which any may be beneath another.
    pub fn new(roots: &[Entity]) -> Self {
        let (mut faces, mut edges, mut nodes, mut tolerance) =
            (Vec::new(), Vec::new(), Vec::new(), 0.0_f64);
        for entity in Entity::walk(roots) {
            match &entity {
                Entity::Face(face) => faces.push(face.clone()),
                Entity::Edge(edge) => edges.extend(edge.curve().map(|_| edge.clone())),
                Entity::Node(node) => nodes.push(node.clone()),
                _ => continue,
            }
            tolerance = tolerance.max(entity.tolerance());
        }
        let bounding = faces.iter().flat_map(|face| face.uses()).map(|used| used.edge.key());
        let ends = edges.iter().flat_map(|edge| edge.nodes()).map(|node| node.key());
        let held: FxHashSet<_> = bounding.chain(ends).collect();
        let free_edges = edges.iter().filter(|edge| !held.contains(&edge.key())).cloned().collect();
        let free_nodes = nodes.iter().filter(|node| !held.contains(&node.key())).cloned().collect();
        Self {
            defect: faces
                .par_iter()
                .with_min_len(16)
                .find_map_first(|face| face.check_outline().err()),
            faces: Indexed::of_faces(faces),
            edges: Indexed::new(edges, edge_box),
            nodes: Indexed::new(nodes, node_box),
            free_edges: Indexed::new(free_edges, edge_box),
            free_nodes: Indexed::new(free_nodes, node_box),
            tolerance,
        }
    }

    /// A box around all, which may be loose.
    pub fn hull(&self) -> Aabb {
        self.faces.tree.bounds().union(self.edges.tree.bounds()).union(self.nodes.tree.bounds())
    }
}

impl Body {
    /// The scene of all that is in it.
    pub fn scene(&self) -> &Arc<Scene> {
        // Built outside the cell: a thread that waits for its helpers may run a task that asks again.
        self.scene.get().unwrap_or_else(|| {
            let scene = Scene::new(self.roots()).into();
            self.scene.get_or_init(|| scene)
        })
    }
}
