//! Where a curve or a wire meets itself.

use crate::boxes::leaves;
use crate::contact::{Contact, ContactKind, contacts};
use crate::site::Element;
use crate::{Result, go_on};
use egads_brep::{Edge, Scene};
use egads_geometry::{BoxTree, Interval, Piece, Vec2};
use egads_mesh::Control;
use rayon::prelude::*;
use std::sync::Arc;

/// A contact between two Edges, or of one with itself.
#[derive(Debug, Clone)]
pub struct SelfContact {
    /// The Edge along which it is given, and the other.
    pub edges: [Arc<Edge>; 2],
    /// The contact.
    pub contact: Contact,
}

/// Where a curve meets a later part of itself. The ends of a closed one do not count.
pub fn curve_self_contacts(
    curve: Piece,
    tolerance: f64,
    control: &Control,
) -> Result<Vec<Contact>> {
    let (range, pieces) = (curve.cell.rect[0], leaves(curve));
    let point = |t: f64| curve.shape.point(&Vec2::new(t, 0.0));
    // Whether the curve stays in one place between two parameters.
    let rests = |a: f64, b: f64| {
        (1..=8).all(|k| {
            (point(Interval::new(a, b).at(f64::from(k) / 8.0)) - point(a)).norm()
                <= 50.0 * tolerance
        })
    };
    let is_one_place =
        |a: f64, b: f64| rests(a, b) || rests(range.lo, a.min(b)) && rests(a.max(b), range.hi);
    let tree = BoxTree::new(&pieces.iter().map(|piece| piece.cell.upright).collect::<Vec<_>>());
    let mut all = Vec::new();
    for (position, piece) in pieces.iter().enumerate() {
        go_on(control)?;
        for later in
            tree.near(&piece.cell.upright, tolerance).into_iter().filter(|&later| later > position)
        {
            all.extend(contacts(*piece, pieces[later], tolerance).into_iter().filter(|contact| {
                // The two sides of a cusp touch from its tip on.
                let is_joint = later == position + 1 && contact.run.hi == piece.cell.rect[0].hi;
                contact.kind == ContactKind::Overlap
                    || !is_joint && !is_one_place(contact.range.lo, contact.others[0].x)
            }));
        }
    }
    all.sort_by(|a, b| a.range.lo.total_cmp(&b.range.lo));
    let (mut overlaps, points): (Vec<_>, Vec<_>) =
        all.into_iter().partition(|own| own.kind == ContactKind::Overlap);
    overlaps.dedup_by(|next, kept| {
        let follows =
            rests(kept.range.hi, next.range.lo) && is_one_place(kept.others[1].x, next.others[0].x);
        if follows {
            (kept.range.hi, kept.run.hi, kept.others[1]) =
                (next.range.hi, next.run.hi, next.others[1]);
        }
        follows
    });
    for new in points {
        let is_covered = |old: &Contact| {
            let other = Interval::EMPTY.including(old.others[0].x).including(old.others[1].x);
            let (t, s) = (new.range.lo, new.others[0].x);
            [(t, s), (s, t)]
                .iter()
                .any(|&(t, s)| is_one_place(old.run.clamp(t), t) && is_one_place(other.clamp(s), s))
        };
        if !overlaps.iter().any(is_covered) {
            overlaps.push(new);
        }
    }
    overlaps.sort_by(|a, b| a.range.lo.total_cmp(&b.range.lo));
    Ok(overlaps)
}

/// The contacts of two Edges, other than at Nodes that they share.
fn edge_contacts(edge: &Edge, other: &Edge, tolerance: f64) -> Vec<Contact> {
    let tolerance = tolerance.max(edge.tolerance()).max(other.tolerance());
    let mut all = contacts(edge.piece(), other.piece(), tolerance);
    for (node, end) in edge.nodes().iter().zip([edge.range().lo, edge.range().hi]) {
        if other.nodes().iter().any(|own| own.key() == node.key()) {
            let gap = |t: f64| (edge.piece().shape.point(&Vec2::new(t, 0.0)) - node.point()).norm();
            all.retain(|contact| {
                contact.kind == ContactKind::Overlap
                    || gap(contact.run.clamp(end)) > 2.0 * (node.tolerance() + tolerance)
            });
        }
    }
    all
}

/// Where the Edges of a scene meet themselves, or each other away from the Nodes that they share.
pub fn wire_self_contacts(
    scene: &Scene,
    tolerance: f64,
    control: &Control,
) -> Result<Vec<SelfContact>> {
    let edges = &scene.edges;
    let each = edges.items.par_iter().enumerate().map(|(position, edge)| {
        let with = |other: &Arc<Edge>, all: Vec<Contact>| {
            all.into_iter()
                .map(|contact| SelfContact { edges: [edge.clone(), other.clone()], contact })
                .collect::<Vec<_>>()
        };
        let mut all = with(
            edge,
            curve_self_contacts(edge.piece(), tolerance.max(edge.tolerance()), control)?,
        );
        for later in edges
            .tree
            .near(&edges.boxes[position], tolerance)
            .into_iter()
            .filter(|&later| later > position)
        {
            go_on(control)?;
            all.extend(with(
                &edges.items[later],
                edge_contacts(edge, &edges.items[later], tolerance),
            ));
        }
        Ok(all)
    });
    Ok(each.collect::<Result<Vec<_>>>()?.concat())
}
