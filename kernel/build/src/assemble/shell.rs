//! Shells.

use super::shown;
use crate::parts::Built;
use egads_brep::TopologyError::{Invalid, Misfit};
use egads_brep::{EdgeUse, Face, Key, Sense, Shell};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// For each Edge that is not degenerate, the position of each Face that uses it, and how.
pub fn edge_users(faces: &[Arc<Face>]) -> FxHashMap<Key, Vec<(usize, Sense)>> {
    let mut users = FxHashMap::<_, Vec<_>>::default();
    for (position, used) in sides(faces) {
        users.entry(used.edge.key()).or_default().push((position, used.sense));
    }
    users
}

fn sides(faces: &[Arc<Face>]) -> impl Iterator<Item = (usize, &EdgeUse)> {
    let all = faces
        .iter()
        .enumerate()
        .flat_map(|(position, face)| face.uses().map(move |used| (position, used)));
    all.filter(|(_, used)| used.edge.curve().is_some())
}

/// The positions of the Faces, in groups that are joined by Edges.
pub fn connected_groups(faces: &[Arc<Face>]) -> Vec<Vec<usize>> {
    let (mut users, mut placed, mut groups) =
        (edge_users(faces), vec![false; faces.len()], Vec::new());
    for first in 0..faces.len() {
        let (mut group, mut pending) = (Vec::new(), vec![first]);
        while let Some(position) = pending.pop() {
            if !std::mem::replace(&mut placed[position], true) {
                group.push(position);
                let neighbors =
                    faces[position].uses().filter_map(|used| users.remove(&used.edge.key()));
                pending.extend(neighbors.flatten().map(|user| user.0));
            }
        }
        group.sort_unstable();
        groups.extend((!group.is_empty()).then_some(group));
    }
    groups
}

/// A Shell of Faces that are joined by shared Edges and point to the same side.
pub fn shell(faces: Vec<Arc<Face>>, must_close: bool) -> Built<Arc<Shell>> {
    let mut seen = FxHashSet::default();
    if let Some(twice) = faces.iter().position(|face| !seen.insert(face.key())) {
        return Err(Invalid(format!("Face {} is listed twice", twice + 1)));
    }
    if let [joined, apart, ..] = &connected_groups(&faces)[..] {
        let corners = |position: &usize| faces[*position].uses().map(|used| used.start().point());
        let gaps = corners(&apart[0])
            .take(64)
            .flat_map(|a| joined.iter().flat_map(corners).map(move |b| (a - b).norm()));
        return Err(Misfit(format!(
            "Face {} shares no Edge with Face 1 or those joined to it; their Nodes have a gap of {:.3e}",
            apart[0] + 1,
            gaps.fold(f64::INFINITY, f64::min)
        )));
    }
    let users = edge_users(&faces);
    for (_, used) in sides(&faces) {
        if let [(a, first), (b, second)] = users[&used.edge.key()][..]
            && first == second
        {
            let at = shown(&used.start().point());
            return Err(Misfit(format!(
                "Faces {} and {} point to opposite sides: both run the same way along the Edge from {at}",
                a + 1,
                b + 1
            )));
        }
    }
    let shell = Shell::new(faces)?;
    if must_close {
        check_closed(&shell)?;
    }
    Ok(Arc::new(shell))
}

pub(super) fn check_closed(shell: &Shell) -> Built<()> {
    let users = edge_users(shell.faces());
    let Some((position, used)) =
        sides(shell.faces()).find(|(_, used)| users[&used.edge.key()].len() != 2)
    else {
        return Ok(());
    };
    let [from, to] = [used.start(), used.end()].map(|node| shown(&node.point()));
    let edge = format!("the Edge of Face {} from {from} to {to}", position + 1);
    Err(Misfit(match users[&used.edge.key()].len() {
        1 => {
            let length = used.edge.curve().map_or(0.0, |curve| curve.arc_length(used.edge.range()));
            format!("the Shell is open: {edge} has no other Face, along a gap of {length:.3e}")
        }
        count => format!("the Shell is not closed: {edge} is used {count} times"),
    }))
}
