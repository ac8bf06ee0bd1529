//! Places on entities.

use egads_brep::{Edge, Entity, Face, Node};
use egads_geometry::{Piece, Vec2, Vec3};
use std::sync::Arc;

/// A place on a Node, an Edge or a Face.
#[derive(Debug, Clone)]
pub struct Site {
    /// The entity.
    pub entity: Entity,
    /// (u, v) on a Face, (t, 0) on an Edge, and zero on a Node.
    pub parameters: Vec2,
    /// The entity's point there.
    pub point: Vec3,
}

impl Site {
    pub(crate) fn on_node(node: &Arc<Node>) -> Self {
        Self { entity: Entity::Node(node.clone()), parameters: Vec2::zeros(), point: node.point() }
    }

    pub(crate) fn on_edge(edge: &Arc<Edge>, t: f64) -> Self {
        let point = edge.curve().map_or(edge.nodes()[0].point(), |curve| curve.point(t));
        Self { entity: Entity::Edge(edge.clone()), parameters: Vec2::new(t, 0.0), point }
    }

    pub(crate) fn on_face(face: &Arc<Face>, uv: Vec2) -> Self {
        Self {
            entity: Entity::Face(face.clone()),
            parameters: uv,
            point: face.surface().point(&uv),
        }
    }

    /// The same place on the Edge or Node that it is within tolerance of, if there is one.
    pub(crate) fn lowest(self) -> Self {
        let lower = match &self.entity {
            Entity::Face(face) => {
                let feet = face.uses().filter_map(|used| {
                    let ends = used.edge.nodes().iter().map(|node| node.tolerance());
                    let reach = ends.fold(used.edge.tolerance(), f64::max) + face.tolerance();
                    let foot = used.edge.closest_within(&self.point, reach)?;
                    let site = Self::on_edge(&used.edge, foot.t).lowest();
                    (foot.distance <= site.entity.tolerance() + face.tolerance())
                        .then_some((foot.distance, site))
                });
                feet.min_by(|a, b| a.0.total_cmp(&b.0)).map(|found| found.1)
            }
            Entity::Edge(edge) => {
                let gap = |node: &&Arc<Node>| (node.point() - self.point).norm();
                let nearer = edge.nodes().iter().min_by(|a, b| gap(a).total_cmp(&gap(b)));
                nearer.filter(|node| gap(node) <= node.tolerance()).map(Self::on_node)
            }
            _ => None,
        };
        lower.unwrap_or(self)
    }
}

/// The whole of an Edge that is not degenerate.
pub(crate) fn edge_piece(edge: &Edge) -> Piece<'_> {
    edge.locator().expect("callers pass over degenerate Edges").piece()
}

/// Defines how searches treat Edges and Faces alike.
pub(crate) trait Element: Send + Sync + Sized {
    /// Its geometry over its range.
    fn piece(&self) -> Piece<'_>;
    /// Whether parameters within that range are on it.
    fn holds(&self, parameters: &Vec2) -> bool;
    fn site(this: &Arc<Self>, parameters: Vec2) -> Site;
}

impl Element for Edge {
    fn piece(&self) -> Piece<'_> {
        edge_piece(self)
    }
    fn holds(&self, _: &Vec2) -> bool {
        true
    }
    fn site(this: &Arc<Self>, parameters: Vec2) -> Site {
        Site::on_edge(this, parameters.x)
    }
}

impl Element for Face {
    fn piece(&self) -> Piece<'_> {
        self.locator().piece()
    }
    fn holds(&self, parameters: &Vec2) -> bool {
        self.place(parameters) != egads_brep::Place::Outside
    }
    fn site(this: &Arc<Self>, parameters: Vec2) -> Site {
        Site::on_face(this, parameters)
    }
}
