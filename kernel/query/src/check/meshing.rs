//! What is valid, but troubles a mesher.

use super::structure::{length, middle};
use super::{Fault, Finding, Subject};
use crate::site::Element;
use crate::{BreakKind, EdgeSides, Result, Site, curve_breaks};
use egads_brep::{Edge, Entity, Face};
use egads_geometry::{Break, Vec2};
use std::sync::Arc;

/// Kinks, creases and ridges of fewer degrees do not show in a mesh.
const LEAST_ANGLE: f64 = 1.0;

fn edge_findings(subject: &Subject, edge: &Arc<Edge>) -> Vec<Finding> {
    let Some(curve) = edge.curve() else { return Vec::new() };
    let (length, mut all) = (length(edge), Vec::new());
    all.extend(
        (length < subject.options.least_size)
            .then(|| Finding::at(Fault::ShortEdge, middle(edge), length)),
    );
    let kinks = curve_breaks(curve, edge.range())
        .into_iter()
        .filter(|own| own.kind == BreakKind::Direction && own.size > LEAST_ANGLE);
    let worst = kinks.max_by(|a, b| a.size.total_cmp(&b.size));
    all.extend(worst.map(|kink| Finding::at(Fault::Kink, Site::on_edge(edge, kink.t), kink.size)));
    if let Some(sides) = subject.body.and_then(|body| EdgeSides::new(body, edge).ok()) {
        let changes = sides.changes(LEAST_ANGLE).into_iter();
        all.extend(
            changes
                .map(|(t, turn)| Finding::at(Fault::ConvexityChange, Site::on_edge(edge, t), turn)),
        );
    }
    all
}

/// The largest jump of the normal across a knot within the Face.
fn crease(face: &Arc<Face>) -> Option<Finding> {
    let (surface, range) = (face.surface(), face.range());
    let jumps = (0..2).flat_map(|axis| {
        let along = Break::samples(range[1 - axis], &surface.breaks(1 - axis, range[1 - axis]), 3);
        let knots =
            surface.breaks(axis, range[axis]).into_iter().filter(|knot| knot.continuity == 0);
        let places = knots.flat_map(move |knot| {
            let middles = along.windows(2).map(|pair| 0.5 * (pair[0] + pair[1]));
            middles.map(|t| Vec2::ith(axis, knot.at) + Vec2::ith(1 - axis, t)).collect::<Vec<_>>()
        });
        places.filter_map(move |uv| {
            let step = Vec2::ith(axis, 1e-9 * range[axis].width());
            let jump = face.normal(&(uv - step))?.angle(&face.normal(&(uv + step))?).to_degrees();
            (jump > LEAST_ANGLE && face.holds(&(uv - step * 1e5)) && face.holds(&(uv + step * 1e5)))
                .then_some((jump, uv))
        })
    });
    jumps
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(jump, uv)| Finding::at(Fault::Crease, Site::on_face(face, uv), jump))
}

/// Its width is twice its area over its perimeter, which for a strip is just that.
fn sliver(face: &Arc<Face>, least: f64) -> Option<Finding> {
    let entity = Entity::Face(face.clone());
    let perimeter: f64 = face.uses().map(|used| length(&used.edge)).sum();
    let area = entity.mass_properties().ok()?.extent;
    // A Face that has shrunk to a point has no perimeter, and its Body may have no size either.
    let is_point = entity.bounding_box().diagonal() <= face.tolerance();
    let width = if is_point { 0.0 } else { 2.0 * area / perimeter };
    let longest =
        face.uses().map(|used| &used.edge).max_by(|a, b| length(a).total_cmp(&length(b)))?;
    (is_point || width < least)
        .then(|| Finding::new(Fault::SliverFace, entity, middle(longest).point, width))
}

pub(super) fn check(subject: &Subject) -> Result<Vec<Finding>> {
    subject.each(|entity| {
        let (mut all, point) = match entity {
            Entity::Node(node) => (Vec::new(), node.point()),
            Entity::Edge(edge) => (edge_findings(subject, edge), middle(edge).point),
            Entity::Face(face) if face.check_outline().is_ok() => {
                let uv = face.inner_samples(5).next().unwrap_or(face.range().mid());
                (
                    sliver(face, subject.options.least_size)
                        .into_iter()
                        .chain(crease(face))
                        .collect(),
                    face.surface().point(&uv),
                )
            }
            _ => return Ok(Vec::new()),
        };
        if entity.tolerance() > subject.options.largest_gap {
            all.push(Finding::new(
                Fault::LargeTolerance,
                entity.clone(),
                point,
                entity.tolerance(),
            ));
        }
        Ok(all)
    })
}
