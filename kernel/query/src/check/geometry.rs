//! Whether geometry agrees with topology.

use super::gaps::{edge_gaps, node_gaps};
use super::{Fault, Finding, Subject};
use crate::boxes::leaves;
use crate::site::Element;
use crate::{
    BreakKind, ContactKind, Result, Site, curve_breaks, curve_self_contacts, wire_self_contacts,
};
use egads_brep::{Body, Coedge, Edge, Entity, Face, Place, Scene};
use egads_build::assemble::find_crossing;
use egads_geometry::{Break, Interval, Vec2};
use std::sync::Arc;

fn edge_findings(subject: &Subject, edge: &Arc<Edge>) -> Result<Vec<Finding>> {
    let Some(curve) = edge.curve() else { return Ok(Vec::new()) };
    let entity = Entity::Edge(edge.clone());
    let mut all = node_gaps(subject, edge);
    let jumps = curve_breaks(curve, edge.range())
        .into_iter()
        .filter(|own| own.kind == BreakKind::Position && own.size > edge.tolerance());
    all.extend(
        jumps.map(|jump| Finding::at(Fault::BrokenCurve, Site::on_edge(edge, jump.t), jump.size)),
    );
    if !subject.scene.faces.items.is_empty() {
        // Tighter than the Edge's tolerance, within which a closed Edge may well overshoot.
        for contact in curve_self_contacts(edge.piece(), 1e-3 * edge.tolerance(), subject.control)?
        {
            let between =
                Interval::EMPTY.including(contact.range.lo).including(contact.others[0].x);
            let (size, whole) = (curve.arc_length(between), curve.arc_length(edge.range()));
            if size.min(whole - size) > 10.0 * entity.max_tolerance()
                || contact.kind == ContactKind::Overlap && size > 10.0 * entity.max_tolerance()
            {
                all.push(Finding::at(
                    Fault::EdgesCross,
                    Site::on_edge(edge, contact.range.lo),
                    size,
                ));
            }
        }
    }
    Ok(all)
}

/// The ring as a polygon in (u, v).
fn polygon(ring: &[Coedge]) -> Vec<Vec2> {
    let each = ring.iter().flat_map(|coedge| {
        let range = coedge.edge.range();
        let mut ts = Break::samples(
            range,
            &coedge.pcurve.breaks(range),
            4 * coedge.pcurve.steps_per_piece(),
        );
        if !coedge.forward {
            ts.reverse();
        }
        ts.into_iter().map(|t| coedge.uv(t))
    });
    each.collect()
}

/// Beside a sound ring, the Face is on the left and not on the right. Where that is the other way
/// round, the ring is reversed, or it is a hole that lies outside the Face.
fn ring_findings(face: &Arc<Face>) -> Vec<Finding> {
    let outline = face.outline();
    let each = outline.rings.iter().enumerate().filter_map(|(position, ring)| {
        let corners = polygon(ring);
        let area = 0.5
            * corners
                .windows(2)
                .map(|pair| (pair[0] - corners[0]).perp(&(pair[1] - corners[0])))
                .sum::<f64>();
        let (size, is_outer) = (area.abs() * outline.speeds.product(), position == outline.outer);
        let length: f64 = corners
            .windows(2)
            .map(|pair| (pair[1] - pair[0]).component_mul(&outline.speeds).norm())
            .sum();
        let tolerance = Entity::Face(face.clone()).max_tolerance();
        if size <= 2.0 * tolerance * length {
            return None;
        }
        let (mut on_inside, mut on_outside) = (0, 0);
        for pair in ring.iter().flat_map(|coedge| {
            [0.23, 0.57, 0.81].map(|share| (coedge, coedge.edge.range().at(share)))
        }) {
            let rate = pair.0.pcurve.derivatives::<2>(pair.1)[1]
                .component_mul(&outline.speeds)
                .normalize();
            let inwards = Vec2::new(-rate.y, rate.x)
                * if pair.0.forward == (area > 0.0) { 1.0 } else { -1.0 };
            let step = (inwards * (2.0 * face.tolerance() + 1e-3 * size / length))
                .component_div(&outline.speeds);
            on_inside += i32::from(face.place(&(pair.0.uv(pair.1) + step)) == Place::Inside);
            on_outside += i32::from(face.place(&(pair.0.uv(pair.1) - step)) == Place::Inside);
        }
        let fault = match (area > 0.0) == is_outer {
            _ if !is_outer && on_inside > on_outside => Fault::StrayHole,
            true => return None,
            false => Fault::ReversedLoop,
        };
        let wire = Entity::Loop(face.bounds()[position].wire.clone());
        Some(
            Finding::new(fault, wire, face.surface().point(&corners[0]), size)
                .with(Entity::Face(face.clone())),
        )
    });
    each.collect()
}

/// The normal turns over where the surface folds back on itself. There the piece never gets flat.
fn fold(face: &Arc<Face>) -> Option<Finding> {
    let tolerance = Entity::Face(face.clone()).max_tolerance();
    let suspects = leaves(face.piece()).into_iter().filter(|piece| piece.tilt() >= 1.0);
    suspects
        .filter_map(|piece| {
            let places = [(0.0, 0.5), (1.0, 0.5), (0.5, 0.0), (0.5, 1.0)]
                .map(|(u, v)| piece.cell.rect.at(3.0 * u - 1.0, 3.0 * v - 1.0));
            places.chunks(2).find_map(|ends| {
                let [a, b] = [ends[0], ends[1]].map(|uv| {
                    Some(uv)
                        .filter(|uv| face.place(uv) == Place::Inside)
                        .and_then(|uv| face.normal(&uv))
                });
                let site = Site::on_face(face, piece.cell.rect.mid());
                let size = ends
                    .iter()
                    .map(|uv| (face.surface().point(uv) - site.point).norm())
                    .fold(f64::INFINITY, f64::min);
                // A sharp nose turns the normal over too, but leaves room between its two sides.
                let room = (face.surface().point(&ends[1]) - face.surface().point(&ends[0]))
                    .dot(&a?)
                    .abs();
                (a?.dot(&b?) < -0.999 && room <= tolerance && size > 10.0 * tolerance)
                    .then(|| Finding::at(Fault::FoldedSurface, site, size))
            })
        })
        .next()
}

fn face_findings(subject: &Subject, face: &Arc<Face>) -> Result<Vec<Finding>> {
    let entity = Entity::Face(face.clone());
    let mut all = edge_gaps(subject, face);
    if face.check_outline().is_err() {
        let gaps = face.outline().joints().map(|(before, after)| {
            let [from, to] = [before.uv(before.ends()[1]), after.uv(after.ends()[0])];
            ((to - from).component_mul(&face.outline().speeds).norm(), after.start_node().point())
        });
        let (gap, point) = gaps.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
        all.push(Finding::new(Fault::NoRegion, entity, point, gap));
    } else if let Some((uv, rings)) = find_crossing(face)? {
        let site = Site::on_face(face, uv);
        let nodes = face.uses().map(|used| (used.start().point() - site.point).norm());
        let size = nodes.fold(f64::INFINITY, f64::min);
        all.push(
            Finding::at(Fault::LoopsCross, site, size)
                .with(Entity::Loop(face.bounds()[rings[1]].wire.clone())),
        );
    } else {
        all.extend(ring_findings(face));
        all.extend((!face.surface().is_elementary()).then(|| fold(face)).flatten());
    }
    Ok(all)
}

fn shell_findings(solid: &Body) -> Result<Vec<Finding>> {
    let (shells, outer, mut all) = (solid.shells(), solid.outer_shell(), Vec::new());
    let corner = |index: usize| shells[index].stored()[0].bounds()[0].uses()[0].start().point();
    for (index, shell) in shells.iter().enumerate() {
        let (volume, entity) = (shell.volume()?, Entity::Shell(shell.clone()));
        if (volume > 0.0) != (index == outer) {
            all.push(Finding::new(Fault::InsideOut, entity.clone(), corner(index), volume.abs()));
        }
        for (around, other) in shells
            .iter()
            .enumerate()
            .filter(|&(around, other)| around != index && index != outer && other.is_closed())
        {
            let other_entity = Entity::Shell(other.clone());
            let is_within = other_entity.bounding_box().offset(&corner(index)).norm() == 0.0
                && other.contains(&[corner(index)])?[0];
            if is_within != (around == outer) {
                all.push(
                    Finding::new(Fault::StrayVoid, entity.clone(), corner(index), volume.abs())
                        .with(other_entity),
                );
            }
        }
    }
    Ok(all)
}

fn wire_findings(subject: &Subject, wire: &Scene) -> Result<Vec<Finding>> {
    let each = wire_self_contacts(wire, 0.0, subject.control)?.into_iter().map(|found| {
        let [edge, other] = found.edges;
        let size = edge.curve().map_or(0.0, |curve| curve.arc_length(found.contact.run));
        Finding::at(Fault::EdgesCross, Site::on_edge(&edge, found.contact.range.mid()), size)
            .with(Entity::Edge(other))
    });
    Ok(each.collect())
}

/// A volume means something only if the Shells are joined and their Faces sound.
pub(super) fn check(subject: &Subject, is_joined: bool) -> Result<Vec<Finding>> {
    let mut all = subject.each(|entity| match entity {
        Entity::Edge(edge) => edge_findings(subject, edge),
        Entity::Face(face) => face_findings(subject, face),
        _ => Ok(Vec::new()),
    })?;
    if subject.scene.faces.items.is_empty() {
        all.extend(wire_findings(subject, &subject.scene)?);
    }
    let has_regions =
        all.iter().all(|own| !matches!(own.fault, Fault::NoRegion | Fault::ReversedLoop));
    if let Some(solid) = subject.solid().filter(|_| is_joined && has_regions) {
        all.extend(shell_findings(solid)?);
    }
    Ok(all)
}
