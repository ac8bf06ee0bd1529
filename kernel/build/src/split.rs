//! Dividing Edges at new Nodes.

use crate::parts::Built;
use egads_brep::TopologyError::Misfit;
use egads_brep::{Body, Edge, EdgeUse, Entity, Face, Key, Lineage, Loop, Node, Sense};
use egads_geometry::Interval;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Where to divide an Edge.
#[derive(Debug, Clone)]
pub struct Split {
    /// The Edge.
    pub edge: Arc<Edge>,
    /// Its parameter.
    pub t: f64,
    /// The Node to put there; without one, a new one is made.
    pub node: Option<Arc<Node>>,
}

/// The parts of each divided Edge, by rising parameter.
struct Parts(FxHashMap<Key, Vec<Arc<Edge>>>);

/// The parts share the curve and the pcurves, so the shape does not change at all.
fn divided(mut splits: Vec<&Split>, lineage: &mut Lineage) -> Built<Vec<Arc<Edge>>> {
    let edge = splits[0].edge.clone();
    let curve = edge.curve().ok_or_else(|| Misfit("a degenerate Edge cannot be split".into()))?;
    splits.sort_by(|a, b| a.t.total_cmp(&b.t));
    let mut stops = vec![(edge.range().lo, edge.nodes()[0].clone())];
    for split in splits {
        let point = curve.point(edge.range().clamp(split.t));
        let (at, own) =
            split.node.as_ref().map_or((point, 0.0), |node| (node.point(), node.tolerance()));
        let node = Node::new(at, own.max(edge.tolerance()))?;
        if (at - point).norm() > node.tolerance() {
            return Err(Misfit(format!(
                "a Node is off its Edge, by a gap of {:.3e}",
                (at - point).norm()
            )));
        }
        split.node.iter().for_each(|given| lineage.record(node.key(), given.key()));
        stops.push((split.t, node));
    }
    stops.push((edge.range().hi, edge.nodes()[1].clone()));
    let parts = stops.windows(2).map(|ends| {
        let (range, nodes) =
            (Interval::new(ends[0].0, ends[1].0), [ends[0].1.clone(), ends[1].1.clone()]);
        let is_within = edge.range().contains(range.lo) && edge.range().contains(range.hi);
        if !is_within || curve.arc_length(range) <= nodes[0].tolerance() + nodes[1].tolerance() {
            let Interval { lo, hi } = range;
            return Err(Misfit(format!(
                "the part from t = {lo} to {hi} is off the Edge, or within tolerance of a point"
            )));
        }
        let part = Edge::new(Some(curve.clone()), range, nodes, edge.tolerance())?;
        lineage.record(part.key(), edge.key());
        Ok(Arc::new(part))
    });
    parts.collect()
}

impl Parts {
    fn wire(&self, wire: &Loop) -> Built<Loop> {
        let (mut stored, mut places) = (Vec::new(), Vec::new());
        for used in wire.stored() {
            let mut edges =
                self.0.get(&used.edge.key()).cloned().unwrap_or(vec![used.edge.clone()]);
            if used.sense == Sense::Reverse {
                edges.reverse();
            }
            places.push(stored.len()..stored.len() + edges.len());
            stored.extend(edges.into_iter().map(|edge| EdgeUse { edge, ..used.clone() }));
        }
        let running =
            wire.running().iter().flat_map(|&position| places[position].clone()).collect();
        Loop::with_order(stored, running, wire.surface().cloned())
    }

    fn face(&self, face: &Arc<Face>, lineage: &mut Lineage) -> Built<Arc<Face>> {
        let mut uses = face.bounds().iter().flat_map(|bound| bound.uses());
        match uses.any(|used| self.0.contains_key(&used.edge.key())) {
            true => face.with_loops(face.sense(), lineage, |wire| self.wire(wire)),
            false => Ok(face.clone()),
        }
    }
}

/// The Body with some of its Edges divided.
pub fn split_edges(body: &Body, splits: &[Split], lineage: &mut Lineage) -> Built<Body> {
    let mut by_edge = std::collections::BTreeMap::<_, Vec<_>>::new();
    splits
        .iter()
        .for_each(|split| by_edge.entry(body.index(split.edge.key())).or_default().push(split));
    let mut parts = Parts(FxHashMap::default());
    for (index, splits) in by_edge {
        let named = |why| Misfit(format!("Edge {}: {why}", index + 1));
        parts.0.insert(splits[0].edge.key(), divided(splits, lineage).map_err(named)?);
    }
    let mut roots = Vec::new();
    for root in body.roots() {
        let new = match root {
            Entity::Loop(wire) => Entity::Loop(parts.wire(wire)?.into()),
            Entity::Shell(shell) => {
                Entity::Shell(shell.with_faces(|face| parts.face(face, lineage))?.into())
            }
            Entity::Face(face) => {
                roots.push(Entity::Face(parts.face(face, lineage)?));
                continue;
            }
            other => other.clone(),
        };
        lineage.record(new.key(), root.key());
        roots.push(new);
    }
    Body::new(body.kind(), roots)
}
