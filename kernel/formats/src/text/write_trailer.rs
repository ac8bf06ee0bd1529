//! Writing the trailer of a `.egads` file.

use super::scanner::STORED_SPACE;
use super::trailer::CLASSES;
use super::write_geometry::Put;
use crate::error::Result;
use crate::{Document, FormatError, attribute, extras};
use egads_brep::{AttributeValue, Attributes, Body, BodyKind, Class};
use egads_mesh::{Across, Owner, Tessellation};

/// A Body as a reader will number it.
pub(super) struct Saved {
    pub body: Body,
    /// Its position in the document.
    source: usize,
}

/// Loading groups Bodies by kind, makes a Body of each Shell of a sheet, and numbers entities
/// depth first. The trailer has to speak of that.
pub(super) fn as_loaded(document: &Document) -> Result<Vec<Saved>> {
    let mut saved = Vec::new();
    for (source, item) in document.bodies.iter().enumerate() {
        let (kind, roots) = (item.body.kind(), item.body.roots());
        for roots in roots.chunks(if kind == BodyKind::Solid { roots.len() } else { 1 }) {
            let body = Body::new(kind, roots.to_vec())
                .map_err(|e| FormatError::Unwritable(e.to_string()))?;
            saved.push(Saved { body, source });
        }
    }
    saved.sort_by_key(|saved| saved.body.kind());
    Ok(saved)
}

pub(super) fn write(text: &mut String, document: &Document, bodies: &[Saved]) -> Result<()> {
    text.push_str("##EGADS HEADER FILE-REV 1 ##\n");
    attributes(text, &document.attributes);
    for Saved { body, source } in bodies {
        let item = &document.bodies[*source];
        text.put(u8::from(body.kind() == BodyKind::Solid));
        CLASSES.iter().for_each(|&class| _ = text.put(body.count(class)));
        attributes(text, &item.own);
        for (kind, class) in (1..).zip(CLASSES) {
            for (index, entity) in body.entities(class).enumerate() {
                let list = &item.parts[class as usize][item.body.index(entity.key())];
                if !list.0.is_empty() {
                    attributes(text.put(kind).put(index), list);
                }
            }
        }
        text.push_str("0 0 0\n");
    }
    if document.tessellations.is_empty() {
        return Ok(());
    }
    text.push_str("##EGADS HEADER FILE-EXT 1 ##\n");
    text.put(bodies.len() + document.tessellations.len()).end_line();
    for stored in &document.tessellations {
        let original = stored.mesh.body();
        let is_whole = |body: &Body| {
            Class::ALL.iter().all(|&class| body.count(class) == original.count(class))
        };
        let position =
            bodies.iter().position(|saved| saved.source == stored.body && is_whole(&saved.body));
        let position = position.ok_or_else(|| {
            FormatError::Unwritable(
                "a file splits a sheet of several Shells, so it cannot keep its tessellation"
                    .into(),
            )
        })?;
        text.put(extras::TESSELLATION).put(position + 1).end_line();
        tessellation(text, &stored.mesh, &bodies[position].body);
        attributes(text, &stored.attributes);
    }
    Ok(())
}

fn attributes(text: &mut String, list: &Attributes) {
    let list = list.persistent();
    text.put(list.0.len()).end_line();
    for item in &list.0 {
        let (kind, length) = attribute::header(&item.value);
        text.put(kind).put(item.name.len()).put(length).end_line();
        text.put(item.name.replace(' ', STORED_SPACE)).end_line();
        match &item.value {
            AttributeValue::Ints(ints) => ints.iter().for_each(|value| _ = text.put(value)),
            AttributeValue::Text(value) => _ = text.put(format_args!("#{value}")),
            other => attribute::reals(other).for_each(|value| _ = text.reals([&value])),
        }
        text.end_line();
    }
}

fn tessellation(text: &mut String, mesh: &Tessellation, body: &Body) {
    let original = mesh.body();
    let edge_number = |edge: u32| 1 + body.index(original.edges()[edge as usize].key()) as i64;
    text.put(body.nodes().len()).put(body.edges().len()).put(body.faces().len()).end_line();
    for edge in body.edges() {
        let line = &mesh.edges()[original.index(edge.key())];
        text.put(line.ts.len()).end_line();
        line.points
            .iter()
            .zip(&line.ts)
            .for_each(|(point, t)| _ = text.reals(point).reals([t]).end_line());
    }
    for face in body.faces() {
        let patch = &mesh.faces()[original.index(face.key())];
        text.put(patch.points.len()).put(patch.triangles.len()).end_line();
        for (index, (point, uv)) in patch.points.iter().zip(&patch.uvs).enumerate() {
            let (kind, owner) = match patch.owners.get(index) {
                Some(&Owner::Node(node)) => {
                    (0, 1 + body.index(original.nodes()[node as usize].key()) as i64)
                }
                Some(&Owner::Edge { edge, position }) => {
                    (1 + i64::from(position), edge_number(edge))
                }
                None => (-1, -1),
            };
            text.reals(point).reals(uv).put(kind).put(owner).end_line();
        }
        for (corners, neighbors) in patch.triangles.iter().zip(&patch.neighbors) {
            corners.iter().for_each(|corner| _ = text.put(corner + 1));
            for neighbor in neighbors {
                text.put(match neighbor.across() {
                    Across::Triangle(triangle) => 1 + i64::from(triangle),
                    Across::Edge(edge) => -edge_number(edge),
                });
            }
            text.end_line();
        }
    }
}
