//! How entities are joined.

use super::{Fault, Finding, Subject};
use crate::{Result, Site};
use egads_brep::{Edge, Entity, Face, Key, Shell};
use egads_build::assemble::{connected_groups, edge_users};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

pub(super) fn length(edge: &Edge) -> f64 {
    edge.curve().map_or(0.0, |curve| curve.arc_length(edge.range()))
}

pub(super) fn middle(edge: &Arc<Edge>) -> Site {
    Site::on_edge(edge, edge.range().mid())
}

/// Each Node of a Loop must start as many Edges as it ends.
fn open_loops(face: &Arc<Face>) -> Vec<Finding> {
    let each = face.bounds().iter().filter_map(|bound| {
        let uses = || bound.uses().iter().filter(|used| !used.internal);
        let mut surplus = FxHashMap::<Key, i32>::default();
        for used in uses() {
            *surplus.entry(used.start().key()).or_default() += 1;
            *surplus.entry(used.end().key()).or_default() -= 1;
        }
        let end = uses().map(|used| used.end()).find(|node| surplus[&node.key()] < 0)?;
        let starts = uses().map(|used| used.start()).filter(|node| surplus[&node.key()] > 0);
        let gap =
            starts.map(|start| (start.point() - end.point()).norm()).fold(f64::INFINITY, f64::min);
        Some(
            Finding::new(Fault::OpenLoop, Entity::Loop(bound.wire.clone()), end.point(), gap)
                .with(Entity::Face(face.clone())),
        )
    });
    each.collect()
}

fn joints(shell: &Arc<Shell>, must_close: bool) -> Vec<Finding> {
    let (faces, mut seen, mut all) = (shell.faces(), FxHashSet::default(), Vec::new());
    let users = edge_users(faces);
    let edges = faces.iter().flat_map(|face| face.uses()).map(|used| &used.edge);
    for edge in edges.filter(|edge| edge.curve().is_some() && seen.insert(edge.key())) {
        let own = &users[&edge.key()];
        let (fault, balance) = (
            |fault| Finding::at(fault, middle(edge), length(edge)),
            own.iter().map(|user| user.1.sign()).sum::<i32>(),
        );
        let face = Entity::Face(faces[own[own.len() - 1].0].clone());
        all.extend(match own.len() {
            count if must_close && count % 2 == 1 => Some(fault(Fault::OpenShell).with(face)),
            count if balance != 0 && (count == 2 || must_close) => {
                Some(fault(Fault::MisorientedFaces).with(face))
            }
            3.. => Some(fault(Fault::NonManifoldEdge).with(face)),
            _ => None,
        });
    }
    let groups = connected_groups(faces);
    if let Some(apart) = groups.get(1).map(|group| &faces[group[0]]) {
        let corner = apart.bounds()[0].uses()[0].start().point();
        let finding = Finding::new(
            Fault::DisconnectedShell,
            Entity::Shell(shell.clone()),
            corner,
            groups.len() as f64,
        );
        all.push(finding.with(Entity::Face(apart.clone())));
    }
    all
}

pub(super) fn check(subject: &Subject) -> Result<Vec<Finding>> {
    subject.each(|entity| {
        Ok(match entity {
            Entity::Face(face) => open_loops(face),
            Entity::Shell(shell) => joints(shell, subject.solid().is_some()),
            _ => Vec::new(),
        })
    })
}
