//! Short ways to make exact entities.

use crate::Workshop;
use egads_brep::{
    Bound, DEFAULT_TOLERANCE, Edge, EdgeUse, Face, Lineage, Loop, Nearby, Node, Sense,
    TopologyError,
};
use egads_geometry::{Curve, Curve2, Interval, Scalar, Surface, Vec2};
use std::sync::Arc;

pub(crate) type Built<T> = Result<T, TopologyError>;

impl<S: Scalar> Workshop<S> {
    /// An Edge that numbers its end Node first, as the Edges of OpenCASCADE's primitives do.
    pub(crate) fn exact_edge(
        &mut self,
        curve: Option<Curve<3, S>>,
        range: Interval<S>,
        nodes: [&Arc<Node>; 2],
    ) -> Built<Arc<Edge>> {
        Ok(Arc::new(self.edge(curve, range, nodes, DEFAULT_TOLERANCE)?.with_end_first(true)))
    }

    /// Makes a straight Edge.
    pub fn segment(&mut self, nodes: [&Arc<Node>; 2]) -> Built<Arc<Edge>> {
        let [origin, end] = nodes.map(|node| self.point(node));
        let line = Curve::Line { origin, direction: end - origin };
        self.exact_edge(Some(line), Interval::new(S::zero(), (end - origin).norm()), nodes)
    }

    pub(crate) fn face(
        &mut self,
        surface: Surface<S>,
        sense: Sense,
        uses: Vec<EdgeUse>,
    ) -> Built<Arc<Face>> {
        let surface = self.new_surface(surface)?;
        let wire = Loop::new(uses, Face::loop_surface(&surface))?;
        Ok(Arc::new(Face::new(
            surface,
            sense,
            vec![Bound::new(Arc::new(wire))],
            DEFAULT_TOLERANCE,
        )?))
    }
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
