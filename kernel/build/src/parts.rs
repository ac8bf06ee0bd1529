//! Short ways to make exact entities.

use egads_brep::{
    Bound, DEFAULT_TOLERANCE, Edge, EdgeUse, Face, Lineage, Loop, Nearby, Node, Sense,
    TopologyError,
};
use egads_geometry::{Curve2, Curve3, Interval, Surface, Vec2, Vec3};
use std::sync::Arc;

pub(crate) type Built<T> = Result<T, TopologyError>;

pub(crate) fn node(point: Vec3) -> Built<Arc<Node>> {
    Node::new(point, DEFAULT_TOLERANCE)
}

/// An Edge that numbers its end Node first, as the Edges of OpenCASCADE's primitives do.
pub(crate) fn edge(curve: Option<Curve3>, range: Interval, nodes: [&Arc<Node>; 2]) -> Built<Edge> {
    let curve = curve.map(Curve3::checked).transpose()?.map(Arc::new);
    Ok(Edge::new(curve, range, nodes.map(Arc::clone), DEFAULT_TOLERANCE)?.with_end_first(true))
}

pub(crate) fn segment(nodes: [&Arc<Node>; 2]) -> Built<Edge> {
    let direction = nodes[1].point() - nodes[0].point();
    let line = Curve3::Line { origin: nodes[0].point(), direction };
    edge(Some(line), Interval::new(0.0, direction.norm()), nodes)
}

/// A Face with one Loop.
pub(crate) fn face(surface: Surface, sense: Sense, uses: Vec<EdgeUse>) -> Built<Arc<Face>> {
    let surface = Arc::new(surface.checked()?);
    let wire = Loop::new(uses, Face::loop_surface(&surface))?;
    Ok(Arc::new(Face::new(surface, sense, vec![Bound::new(Arc::new(wire))], DEFAULT_TOLERANCE)?))
}

/// The use of an Edge that runs straight through (u, v). A bare plane takes no pcurve.
pub(crate) fn straight_use(
    surface: &Surface,
    edge: Arc<Edge>,
    sense: Sense,
    origin: Vec2,
    direction: Vec2,
) -> EdgeUse {
    let pcurve = (!matches!(surface, Surface::Plane { .. }))
        .then(|| Arc::new(Curve2::Line { origin, direction }));
    EdgeUse::new(edge, sense, pcurve)
}

/// The Edge between other Nodes, with a tolerance that covers the way to them.
pub(crate) fn rejoined(
    edge: &Arc<Edge>,
    nodes: [Arc<Node>; 2],
    lineage: &mut Lineage,
) -> Built<Arc<Edge>> {
    if nodes.iter().zip(edge.nodes()).all(|(new, old)| new.key() == old.key()) {
        return Ok(edge.clone());
    }
    let mut tolerance = edge.tolerance();
    for (new, old) in nodes.iter().zip(edge.nodes()).filter(|(new, old)| new.key() != old.key()) {
        let gap = edge.node_gaps()[usize::from(old.key() != edge.nodes()[0].key())];
        tolerance = tolerance.max(gap + 1.01 * (new.point() - old.point()).norm());
        lineage.record(new.key(), old.key());
    }
    let new = Edge::new(edge.curve().cloned(), edge.range(), nodes, tolerance)?;
    lineage.record(new.key(), edge.key());
    Ok(Arc::new(new))
}

/// Nodes by position, so that one stands for all within a tolerance of it.
#[derive(Default)]
pub(crate) struct NodePool {
    nodes: Vec<Arc<Node>>,
    places: Nearby,
}

impl NodePool {
    pub fn stand_in(&mut self, node: &Arc<Node>, tolerance: f64) -> Arc<Node> {
        let near = self.places.within(node.point(), tolerance);
        let itself = near.iter().find(|&&i| self.nodes[i].key() == node.key());
        match itself.or(near.first()) {
            Some(&i) => self.nodes[i].clone(),
            None => self.add(node),
        }
    }

    pub fn add(&mut self, node: &Arc<Node>) -> Arc<Node> {
        self.places.insert(self.nodes.len(), node.point());
        self.nodes.push(node.clone());
        node.clone()
    }
}
