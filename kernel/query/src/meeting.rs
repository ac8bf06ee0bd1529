//! Where a curve meets entities.

use crate::contact::{Contact, ContactKind, contacts};
use crate::nearest::{Containment, Region};
use crate::site::{Element, Site};
use crate::{Result, go_on};
use egads_brep::{Face, Node, Scene};
use egads_geometry::{Interval, Piece, Vec2, Vec3};
use egads_mesh::Control;
use std::sync::Arc;

/// A contact of a curve with an entity.
#[derive(Debug, Clone)]
pub struct Meeting {
    /// How and where along the curve.
    pub contact: Contact,
    /// The entity's places at the two ends of that.
    pub sites: [Site; 2],
}

impl Meeting {
    fn on<E: Element>(element: &Arc<E>, contact: Contact) -> Self {
        Self { contact, sites: contact.others.map(|place| E::site(element, place)) }
    }

    fn is_overlap(&self) -> bool {
        self.contact.kind == ContactKind::Overlap
    }
}

fn point(curve: Piece, t: f64) -> Vec3 {
    curve.shape.point(&Vec2::new(t, 0.0))
}

/// A range, cut at the ends of contacts. Cuts that are within tolerance of each other are one.
pub(crate) fn cut(curve: Piece, range: Interval, at: &[Contact], tolerance: f64) -> Vec<Interval> {
    let ends = at.iter().flat_map(|contact| [contact.range.lo, contact.range.hi]);
    let mut cuts: Vec<_> =
        ends.filter(|&t| range.contains(t)).chain([range.lo, range.hi]).collect();
    cuts.sort_by(f64::total_cmp);
    let is_short = |a: f64, b: f64| {
        [0.5 * (a + b), b]
            .iter()
            .all(|&t| (point(curve, t) - point(curve, a)).norm() <= 2.0 * tolerance)
    };
    cuts.dedup_by(|next, kept| is_short(*kept, *next));
    let last = cuts.len() - 1;
    cuts[last] = if last > 0 { range.hi } else { range.lo };
    cuts.windows(2).map(|ends| Interval::new(ends[0], ends[1])).collect()
}

/// The parts of an overlap with a Face's surface that are within its Loops.
fn trimmed(curve: Piece, face: &Arc<Face>, overlap: Contact, tolerance: f64) -> Vec<Meeting> {
    let edges = face.uses().map(|used| &used.edge).filter(|edge| edge.curve().is_some());
    let borders: Vec<_> = edges
        .flat_map(|edge| contacts(curve, edge.piece(), tolerance.max(edge.tolerance())))
        .collect();
    let mut parts = cut(curve, overlap.range, &borders, tolerance);
    parts.retain(|part| face.closest_within(&point(curve, part.mid()), 2.0 * tolerance).is_some());
    let parts = crate::scan::joined(parts, |_| false).into_iter().map(|range| {
        let others = [(range.lo, 1e-4), (range.hi, 1.0 - 1e-4)].map(|(t, share)| {
            face.closest_near(&point(curve, t), &face.closest(&point(curve, range.at(share))).uv).uv
        });
        Meeting::on(face, Contact { range, run: range, others, ..overlap })
    });
    parts.collect()
}

pub(crate) fn on_face(curve: Piece, face: &Arc<Face>, tolerance: f64) -> Vec<Meeting> {
    let each =
        contacts(curve, face.piece(), tolerance).into_iter().flat_map(|contact| {
            match contact.kind {
                ContactKind::Overlap => trimmed(curve, face, contact, tolerance),
                _ if face.holds(&contact.others[0]) => vec![Meeting::on(face, contact)],
                _ => Vec::new(),
            }
        });
    each.collect()
}

fn on_node(curve: Piece, node: &Arc<Node>, tolerance: f64) -> Option<Meeting> {
    let t = curve.closest(&node.point(), tolerance.next_up())?.0.x;
    let range = Interval::new(t, t);
    let contact =
        Contact { kind: ContactKind::Crossing, range, run: range, others: [Vec2::zeros(); 2] };
    Some(Meeting { contact, sites: [node, node].map(Site::on_node) })
}

/// Where a curve meets a scene, by rising parameter. Each entity counts with its own tolerance if
/// that is more. A place counts once, for a Face rather than its Edge.
pub fn meetings(
    curve: Piece,
    scene: &Scene,
    tolerance: f64,
    control: &Control,
) -> Result<Vec<Meeting>> {
    let (bounds, mut found) = (&curve.cell.upright, Vec::new());
    for face in scene.faces.near(bounds, tolerance) {
        go_on(control)?;
        found.extend(on_face(curve, face, tolerance.max(face.tolerance())));
    }
    for edge in scene.edges.near(bounds, tolerance) {
        go_on(control)?;
        let all = contacts(curve, edge.piece(), tolerance.max(edge.tolerance()));
        found.extend(all.into_iter().map(|contact| Meeting::on(edge, contact)));
    }
    let nodes = scene.nodes.near(bounds, tolerance);
    found.extend(nodes.filter_map(|node| on_node(curve, node, tolerance.max(node.tolerance()))));

    found.sort_by_key(|meeting| !meeting.is_overlap());
    let mut kept = Vec::<Meeting>::new();
    for new in found {
        let is_covered = |old: &Meeting| {
            let reach = 2.0
                * [old, &new]
                    .map(|own| own.sites[0].entity.tolerance())
                    .into_iter()
                    .fold(tolerance, f64::max);
            let (run, range) = (old.contact.run, new.contact.range);
            let is_near = |t: f64| (point(curve, run.clamp(t)) - point(curve, t)).norm() <= reach;
            [range.lo, range.mid(), range.hi].into_iter().all(is_near)
                || !new.is_overlap() && new.contact.run.contains(old.contact.range.mid())
        };
        if !kept.iter().any(is_covered) {
            kept.push(new);
        }
    }
    kept.sort_by(|a, b| a.contact.range.lo.total_cmp(&b.contact.range.lo));
    Ok(kept)
}

/// The parts of a curve in order, each with where it lies. A part of no width is a point.
pub fn relation(
    curve: Piece,
    region: &Region,
    tolerance: f64,
    control: &Control,
) -> Result<Vec<(Interval, Containment)>> {
    let mut found = meetings(curve, &region.scene, tolerance, control)?;
    if let Some(border) = &region.border {
        found.extend(meetings(curve, border, tolerance, control)?);
    }
    let found: Vec<_> = found.into_iter().map(|meeting| meeting.contact).collect();
    let place = |t: f64| region.classify(&point(curve, t), tolerance);
    let (range, mut all) = (curve.cell.rect[0], Vec::<(Interval, Containment)>::new());
    let mut add = |part: Interval, place: Containment| match all.last_mut() {
        Some(last) if last.1 == place => last.0.hi = part.hi,
        _ => all.push((part, place)),
    };
    add(Interval::new(range.lo, range.lo), place(range.lo)?);
    for part in cut(curve, range, &found, tolerance) {
        go_on(control)?;
        add(part, place(part.mid())?);
        add(Interval::new(part.hi, part.hi), place(part.hi)?);
    }
    Ok(all)
}
