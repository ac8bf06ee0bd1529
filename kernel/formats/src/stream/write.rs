//! Writing a stream.

use super::bytes::Writer;
use super::write_geometry::Lists;
use super::{MAGIC, SweptSurfaces};
use crate::error::Result;
use crate::sink::Sink;
use crate::{Document, FormatError, extras, member_type};
use egads_brep::{AttributedBody, Body, Class, Entity, Key};

/// Writes a little-endian stream of revision 1.1.
pub fn write(document: &Document, swept: SweptSurfaces) -> Result<Vec<u8>> {
    let mut w = Writer::default();
    for (index, item) in document.bodies.iter().enumerate() {
        item.body
            .check_outlines()
            .map_err(|why| FormatError::Unwritable(format!("Body {}: {why}", index + 1)))?;
    }
    w.ints([MAGIC, 1, 1]).bounds(document.bounding_box()).counts([document.bodies.len()]);
    w.attributes(&document.attributes);
    for item in &document.bodies {
        write_body(&mut w, item, swept)?;
    }
    let total = document.bodies.len() + document.extras.len();
    w.ints([member_type::of_model(document.bodies.len(), total)]);
    extras::write(
        &mut w,
        document,
        |source| Ok((source, &*document.bodies[source].body)),
        document.bodies.len(),
    )?;
    Ok(w.0)
}

fn write_body(w: &mut Writer, item: &AttributedBody, swept: SweptSurfaces) -> Result<()> {
    let body = &*item.body;
    let lists = Lists::of(body);
    let records = lists.records(swept).map_err(|why| FormatError::Unwritable(why.to_string()))?;
    w.ints([member_type::of_body(body.kind())]).counts(records.iter().map(Vec::len));
    w.counts(Class::ALL.map(|class| body.count(class)));
    for record in records.iter().flatten() {
        w.ints([record.kind, record.reference]).counts([record.ints.len(), record.reals.len()]);
        w.ints(record.ints.iter().copied()).reals(&record.reals).attributes(&record.attributes);
    }
    for class in Class::ALL {
        for (entity, attributes) in body.entities(class).zip(&item.parts[class as usize]) {
            write_entity(w, body, &lists, &entity);
            w.attributes(attributes);
        }
    }
    w.ints(body.shell_senses()).bounds(body.bounding_box()).attributes(&item.own);
    Ok(())
}

fn write_entity(w: &mut Writer, body: &Body, lists: &Lists, entity: &Entity) {
    let number = |key: Key| 1 + body.index(key);
    let kind = member_type::of_entity(entity);
    let bounds = entity.bounding_box();
    match entity {
        Entity::Node(node) => _ = w.reals(&node.point()).reals([&node.tolerance()]),
        Entity::Edge(edge) => {
            w.ints([kind, lists.curves.number(edge.curve())])
                .counts(edge.nodes().iter().map(|node| number(node.key())));
            w.reals(&[edge.range().lo, edge.range().hi]).bounds(bounds).reals([&edge.tolerance()]);
        }
        Entity::Loop(wire) => {
            w.ints([kind]).counts([wire.uses().len()]);
            w.ints([lists.surfaces.number(wire.surface())]).bounds(bounds);
            w.ints(wire.uses().map(|used| used.sense.sign()))
                .counts(wire.uses().map(|used| number(used.edge.key())));
            if wire.surface().is_some() {
                w.ints(wire.uses().map(|used| lists.pcurves.number(used.pcurve.as_ref())));
            }
        }
        Entity::Face(face) => {
            w.ints([kind])
                .counts([face.bounds().len()])
                .ints([lists.surfaces.number(Some(face.surface()))]);
            w.reals(&face.range().limits()).bounds(bounds).reals([&face.tolerance()]);
            w.ints(face.loop_senses())
                .counts(face.bounds().iter().map(|bound| number(bound.wire.key())));
        }
        Entity::Shell(shell) => {
            w.ints([kind]).counts([shell.faces().len()]).bounds(bounds);
            w.counts(shell.faces().iter().map(|face| number(face.key())));
        }
    }
}
