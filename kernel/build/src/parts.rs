//! Short ways to make exact entities.

use egads_brep::{Bound, DEFAULT_TOLERANCE, Edge, EdgeUse, Face, Loop, Node, Sense, TopologyError};
use egads_geometry::{Curve3, Interval, Surface, Vec3};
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
    let wire = Loop::new(uses, surface.plane().is_none().then(|| surface.clone()))?;
    Ok(Arc::new(Face::new(surface, sense, vec![Bound::new(Arc::new(wire))], DEFAULT_TOLERANCE)?))
}
