//! Making one Edge of the two that meet at a Node.

use crate::parts::Built;
use egads_brep::TopologyError::Invalid;
use egads_brep::{Body, Class, Edge, EdgeKind, EdgeUse, Entity, Face, Lineage, Node, Sense};
use egads_geometry::{Curve, SplineCurve};
use std::sync::Arc;

/// Two Edges as one that runs the way the first does.
struct Pair {
    edges: [Arc<Edge>; 2],
    /// Whether the second runs the way the first does.
    turn: Sense,
    first_leads: bool,
}

impl Pair {
    /// Curves and pcurves are joined alike, so that they still share their parameter.
    fn joined<const D: usize>(&self, first: &Curve<D>, second: &Curve<D>) -> Built<SplineCurve<D>> {
        let first = first.same_parameter_spline(self.edges[0].range())?;
        let second = second.same_parameter_spline(self.edges[1].range())?;
        let second = if self.turn == Sense::Forward { second } else { second.reversed()? };
        Ok(if self.first_leads { first.followed_by(&second) } else { second.followed_by(&first) }?)
    }

    fn face(
        &self,
        face: &Arc<Face>,
        merged: &Arc<Edge>,
        lineage: &mut Lineage,
    ) -> Built<Arc<Face>> {
        let [first, second] = self.edges.each_ref().map(|edge| edge.key());
        if face.uses().all(|used| used.edge.key() != first) {
            return Ok(face.clone());
        }
        let trace = |key, sense| {
            let found = face
                .outline()
                .coedges()
                .find(|coedge| (coedge.edge.key(), coedge.sense) == (key, sense));
            let trace = found.map(|coedge| coedge.pcurve.shifted(&coedge.shift));
            trace.ok_or_else(|| Invalid("its two Edges do not follow one another on a Face".into()))
        };
        face.with_loops(face.sense(), lineage, |wire| {
            wire.edited(wire.surface().cloned(), |used| {
                if used.edge.key() != first {
                    return Ok((used.edge.key() != second).then(|| used.clone()));
                }
                let traces = [trace(first, used.sense)?, trace(second, used.sense * self.turn)?];
                let pcurve = used
                    .pcurve
                    .as_ref()
                    .map(|_| self.joined(&traces[0], &traces[1]))
                    .transpose()?;
                Ok(Some(EdgeUse::new(
                    merged.clone(),
                    used.sense,
                    pcurve.map(|spline| Arc::new(Curve::BSpline(spline))),
                )))
            })
        })
    }
}

/// The Body without one of its Nodes, which must be on just two Edges that bound the same Faces.
pub fn remove_node(body: &Body, node: &Arc<Node>, lineage: &mut Lineage) -> Built<Body> {
    let edges = match body.related(&Entity::Node(node.clone()), Class::Edge)[..] {
        [a, b] => [a, b].map(|index| body.edges()[index].clone()),
        ref all => return Err(Invalid(format!("it is on {} Edges, not 2", all.len()))),
    };
    let [at_first, at_second] =
        edges.each_ref().map(|edge| usize::from(edge.nodes()[1].key() == node.key()));
    let mut ends =
        [edges[0].nodes()[1 - at_first].clone(), edges[1].nodes()[1 - at_second].clone()];
    let is_open =
        edges.iter().all(|edge| edge.kind() == EdgeKind::TwoNode) && ends[0].key() != ends[1].key();
    let (Some(first), Some(second), true) = (edges[0].curve(), edges[1].curve(), is_open) else {
        return Err(Invalid("it would leave a closed or degenerate Edge".into()));
    };
    let [faces, others] =
        edges.each_ref().map(|edge| body.related(&Entity::Edge(edge.clone()), Class::Face));
    if faces != others {
        return Err(Invalid("its two Edges bound different Faces".into()));
    }
    let pair = Pair {
        edges: edges.clone(),
        turn: Sense::forward_if(at_first != at_second),
        first_leads: at_first == 1,
    };
    ends.rotate_left(1 - at_first);
    let spline = pair.joined(first, second)?;
    let gap = edges[0].node_gaps()[at_first].max(edges[1].node_gaps()[at_second]);
    let (range, tolerance) =
        (spline.basis().range(), edges[0].tolerance().max(edges[1].tolerance()) + gap);
    let merged =
        Arc::new(Edge::new(Some(Arc::new(Curve::BSpline(spline))), range, ends, tolerance)?);
    edges.iter().for_each(|edge| lineage.record(merged.key(), edge.key()));
    let mut roots = Vec::new();
    for root in body.roots() {
        roots.push(match root {
            Entity::Face(face) => Entity::Face(pair.face(face, &merged, lineage)?),
            Entity::Shell(shell) => {
                let new = shell.with_faces(|face| pair.face(face, &merged, lineage))?;
                lineage.record(new.key(), shell.key());
                Entity::Shell(Arc::new(new))
            }
            _ => return Err(Invalid("it is in a wire, which has no Faces".into())),
        });
    }
    Body::new(body.kind(), roots)
}
