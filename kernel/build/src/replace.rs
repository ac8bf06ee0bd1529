//! Taking Faces out of a Body, and sewing others in.

use crate::assemble::{self, connected_groups, edge_users};
use crate::parts::{Built, NodePool, rejoined};
use egads_brep::{
    Body, BodyKind, Edge, EdgeUse, Entity, Face, Key, Lineage, Nearby, Sense, TopologyError,
    anchor, coincide,
};
use egads_geometry::shadow_of;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Two Edges that are each within tolerance of one curve may be twice that apart.
const TOLERANCE_SCALE: f64 = 2.0;

/// The Nodes and Edges that a new Face joins.
#[derive(Default)]
struct Seams {
    tolerance: f64,
    nodes: NodePool,
    edges: Vec<Arc<Edge>>,
    places: Nearby,
    stand_ins: FxHashMap<Key, Arc<Edge>>,
}

impl Seams {
    fn add(&mut self, old: Key, edge: Arc<Edge>) {
        self.places.insert(self.edges.len(), anchor(&Entity::Edge(edge.clone())));
        self.stand_ins.insert(old, edge.clone());
        self.edges.push(edge);
    }

    fn stand_in(&mut self, edge: &Arc<Edge>, lineage: &mut Lineage) -> Built<Arc<Edge>> {
        if !self.stand_ins.contains_key(&edge.key()) {
            let entity = Entity::Edge(edge.clone());
            let near = self.places.within(
                anchor(&entity),
                2.0 * self.tolerance + 1e-7 * edge.bounding_box().diagonal(),
            );
            let is_twin = |known: &&Arc<Edge>| {
                edge.curve().is_some()
                    && coincide(&entity, &Entity::Edge((*known).clone()), TOLERANCE_SCALE)
            };
            match near.iter().map(|&i| &self.edges[i]).find(is_twin) {
                Some(twin) => {
                    lineage.record(twin.key(), edge.key());
                    self.stand_ins.insert(edge.key(), twin.clone());
                }
                None => {
                    let nodes = edge
                        .nodes()
                        .each_ref()
                        .map(|node| self.nodes.stand_in(node, self.tolerance));
                    self.add(edge.key(), rejoined(edge, nodes, lineage)?);
                }
            }
        }
        Ok(self.stand_ins[&edge.key()].clone())
    }

    fn sewn(&mut self, face: &Arc<Face>, lineage: &mut Lineage) -> Built<Arc<Face>> {
        let mut is_changed = false;
        for used in face.bounds().iter().flat_map(|bound| bound.uses()) {
            is_changed |= self.stand_in(&used.edge, lineage)?.key() != used.edge.key();
        }
        if !is_changed {
            return Ok(face.clone());
        }
        face.with_loops(face.sense(), lineage, |wire| {
            wire.edited(wire.surface().cloned(), |used| {
                moved_onto(face, used, &self.stand_ins[&used.edge.key()]).map(Some)
            })
        })
    }
}

/// The use of an Edge that lies where the old one does, but may have another curve.
fn moved_onto(face: &Face, old: &EdgeUse, edge: &Arc<Edge>) -> Built<EdgeUse> {
    let mut used = EdgeUse { edge: edge.clone(), ..old.clone() };
    if let (Some(curve), Some(before)) = (edge.curve(), old.edge.locator())
        && !(Arc::ptr_eq(curve, before.curve()) && edge.range() == old.edge.range())
    {
        let [middle, tangent] = curve.derivatives(edge.range().mid());
        let t = before.closest(&middle).t;
        used.sense = old.sense
            * Sense::forward_if(tangent.dot(&before.curve().derivatives::<2>(t)[1]) > 0.0);
        let pcurve = old.pcurve.as_ref().map(|pcurve| {
            shadow_of(face.surface(), curve, edge.range(), Some(pcurve.point(t)), edge.tolerance())
        });
        used.pcurve = pcurve.transpose()?.map(Arc::new);
    }
    Ok(used)
}

/// The Body with the Faces of some indices replaced or left out. New Faces are joined to any Edges
/// that coincide with theirs, and turned to point as their neighbours do. A solid stays one if all
/// its Shells still close.
pub fn replace_faces(
    body: &Body,
    changes: &FxHashMap<usize, Option<Arc<Face>>>,
    lineage: &mut Lineage,
) -> Built<Body> {
    let incoming =
        changes.values().flatten().map(|face| Entity::Face(face.clone()).max_tolerance());
    let mut seams = Seams {
        tolerance: TOLERANCE_SCALE * incoming.fold(body.max_tolerance(), f64::max),
        ..Seams::default()
    };
    let kept = body.faces().iter().enumerate().filter(|(index, _)| !changes.contains_key(index));
    for entity in
        Entity::walk(&kept.map(|(_, face)| Entity::Face(face.clone())).collect::<Vec<_>>())
    {
        match entity {
            Entity::Node(node) => _ = seams.nodes.add(&node),
            Entity::Edge(edge) => seams.add(edge.key(), edge),
            _ => {}
        }
    }
    let (mut faces, mut is_fixed, mut shells_before) = (Vec::new(), Vec::new(), Vec::new());
    for shell in body.shells() {
        for old in shell.faces() {
            let change = changes.get(&body.index(old.key()));
            let face = change.map_or(Ok(Some(old.clone())), |new| {
                new.as_ref().map(|new| seams.sewn(new, lineage)).transpose()
            })?;
            if let Some(face) = face {
                faces.push(face);
                is_fixed.push(change.is_none());
                shells_before.push(shell.key());
            }
        }
    }
    if faces.is_empty() {
        return Err(TopologyError::Invalid("no Face would be left".into()));
    }
    let faces = turned_alike(&faces, &is_fixed, lineage)?;
    let (mut shells, mut is_solid) = (Vec::new(), body.kind() == BodyKind::Solid);
    for group in connected_groups(&faces) {
        let shell = assemble::shell(group.iter().map(|&i| faces[i].clone()).collect(), false)?;
        lineage.record(shell.key(), shells_before[group[0]]);
        is_solid &= shell.is_closed();
        shells.push(Entity::Shell(shell));
    }
    assemble::body(if is_solid { BodyKind::Solid } else { BodyKind::Sheet }, shells, lineage)
}

/// Flips Faces that are not fixed until they agree with their neighbours.
fn turned_alike(
    faces: &[Arc<Face>],
    is_fixed: &[bool],
    lineage: &mut Lineage,
) -> Built<Vec<Arc<Face>>> {
    let users = edge_users(faces);
    let mut turns: Vec<_> = is_fixed.iter().map(|&fixed| fixed.then_some(Sense::Forward)).collect();
    let mut pending: Vec<_> = (0..faces.len()).filter(|&i| is_fixed[i]).collect();
    for first in 0..faces.len() {
        while let Some(i) = pending.pop() {
            for pair in faces[i].uses().filter_map(|used| users.get(&used.edge.key())) {
                let [(a, one), (b, other)] = pair[..] else { continue };
                if turns[a + b - i].is_none() {
                    turns[a + b - i] = turns[i].map(|turn| turn * Sense::forward_if(one != other));
                    pending.push(a + b - i);
                }
            }
        }
        if turns[first].is_none() {
            turns[first] = Some(Sense::Forward);
            pending.push(first);
        }
    }
    let turned = faces.iter().zip(turns).map(|(face, turn)| {
        if turn == Some(Sense::Reverse) { face.flipped(lineage) } else { Ok(face.clone()) }
    });
    turned.collect()
}
