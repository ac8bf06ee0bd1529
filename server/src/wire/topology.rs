//! Topology, classes and senses.

use super::values::{ids, interval, optional_id, rectangle, vector};
use egads_brep::{Class, Entity, Sense};
use egads_context::{Code, Item, Object, Result};
use egads_formats::member_type;
use egads_proto::v1::{self, ObjectClass};

pub(super) const CLASSES: [ObjectClass; 5] = [
    ObjectClass::Node,
    ObjectClass::Edge,
    ObjectClass::Loop,
    ObjectClass::Face,
    ObjectClass::Shell,
];

pub(crate) fn entity_class(number: i32) -> Result<Class> {
    let position = CLASSES.iter().position(|&class| class as i32 == number);
    let problem = || {
        Code::NotTopology
            .because(format!("object_class: {number} is not Node, Edge, Loop, Face or Shell"))
    };
    position.map(|position| Class::ALL[position]).ok_or_else(problem)
}

pub(crate) fn optional_sense(number: i32) -> Result<Option<Sense>> {
    match v1::Sense::try_from(number) {
        Ok(v1::Sense::Unspecified) => Ok(None),
        Ok(given) => Ok(Some(Sense::forward_if(given == v1::Sense::Forward))),
        Err(_) => Err(Code::Range.because(format!("sense: {number} is no sense"))),
    }
}

pub(crate) fn sense(sense: Sense) -> i32 {
    (if sense == Sense::Forward { v1::Sense::Forward } else { v1::Sense::Reverse }).into()
}

pub(crate) fn class_and_type(object: &Object) -> (ObjectClass, i32) {
    match &object.item {
        Item::Context => (ObjectClass::Context, 0),
        Item::Transform(_) => (ObjectClass::Transform, 0),
        Item::Pcurve(locator) => (ObjectClass::Pcurve, member_type::of_curve(locator.curve())),
        Item::Curve(locator) => (ObjectClass::Curve, member_type::of_curve(locator.curve())),
        Item::Surface(locator) => {
            (ObjectClass::Surface, member_type::of_surface(locator.surface()))
        }
        Item::Entity(entity) => (CLASSES[entity.class() as usize], member_type::of_entity(entity)),
        Item::Body { body, .. } => (ObjectClass::Body, member_type::of_body(body.kind())),
        Item::Model { bodies } => {
            (ObjectClass::Model, member_type::of_model(*bodies, object.children.len()))
        }
        Item::Tessellation(_) => (ObjectClass::Tessellation, 0),
    }
}

/// `None` for an object that is not topology.
pub(crate) fn topology(object: &Object) -> Option<v1::Topology> {
    use v1::topology::Kind;
    let (reference, children) = (optional_id(object.reference), ids(&object.children));
    let kind = match &object.item {
        Item::Entity(Entity::Node(node)) => Kind::Node(v1::Node { point: vector(&node.point()) }),
        Item::Entity(entity @ Entity::Edge(edge)) => Kind::Edge(v1::Edge {
            kind: member_type::of_entity(entity),
            curve: reference,
            range: interval(edge.range()),
            nodes: children,
        }),
        Item::Entity(Entity::Loop(wire)) => {
            let (edges, pcurves) = children.split_at(wire.uses().len());
            let uses =
                wire.uses().zip(edges).enumerate().map(|(position, (used, &edge))| v1::EdgeUse {
                    edge,
                    sense: sense(used.sense),
                    pcurve: pcurves.get(position).copied().unwrap_or(0),
                });
            Kind::Loop(v1::Loop {
                closed: wire.is_closed(),
                surface: reference,
                uses: uses.collect(),
            })
        }
        Item::Entity(Entity::Face(face)) => {
            let loops = children.iter().zip(face.loop_senses());
            let loops = loops.map(|(&id, sense)| v1::LoopUse {
                r#loop: id,
                inner: sense < 0,
                reversed: sense.abs() == 2,
            });
            Kind::Face(v1::Face {
                sense: sense(face.sense()),
                surface: reference,
                range: rectangle(&face.range()),
                loops: loops.collect(),
            })
        }
        Item::Entity(Entity::Shell(shell)) => {
            Kind::Shell(v1::Shell { closed: shell.is_closed(), faces: children })
        }
        Item::Body { body, .. } => {
            let voids = children
                .iter()
                .zip(body.shell_senses())
                .filter(|(_, sense)| *sense < 0)
                .map(|(&id, _)| id)
                .collect();
            Kind::Body(v1::Body { kind: member_type::of_body(body.kind()), children, voids })
        }
        Item::Model { bodies } => Kind::Model(v1::Model {
            bodies: children[..*bodies].to_vec(),
            extras: children[*bodies..].to_vec(),
        }),
        _ => return None,
    };
    Some(v1::Topology { kind: Some(kind) })
}
