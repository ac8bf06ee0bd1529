//! Topology, classes and senses.

use super::values::{ids, interval, optional_id, rectangle, vector};
use egads_brep::{Body, Class, Entity, Sense};
use egads_context::{Code, Item, Object, Result, TopoClass};
use egads_formats::member_type;
use egads_mesh::effective::EBody;
use egads_proto::v1::{self, ObjectClass};

pub(crate) const CLASSES: [ObjectClass; 5] = [
    ObjectClass::Node,
    ObjectClass::Edge,
    ObjectClass::Loop,
    ObjectClass::Face,
    ObjectClass::Shell,
];

/// Those of [`CLASSES`] but the first, in their effective form.
const EFFECTIVE_CLASSES: [ObjectClass; 4] =
    [ObjectClass::Eedge, ObjectClass::Eloop, ObjectClass::Eface, ObjectClass::Eshell];

pub(crate) fn entity_class(number: i32) -> Result<TopoClass> {
    let plain = CLASSES.into_iter().zip(Class::ALL.map(TopoClass::Plain));
    let effective =
        EFFECTIVE_CLASSES.into_iter().zip(Class::ALL.map(TopoClass::Effective).into_iter().skip(1));
    let problem = || {
        Code::NotTopology.because(format!(
            "object_class: {number} is not Node, Edge, Loop, Face or Shell, or an effective form"
        ))
    };
    plain
        .chain(effective)
        .find(|(class, _)| *class as i32 == number)
        .map(|found| found.1)
        .ok_or_else(problem)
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

/// The class of an object, and its EGADS member type.
pub fn class_and_type(object: &Object) -> (ObjectClass, i32) {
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
        Item::Tessellation(_) | Item::Grid(_) | Item::Unfetched { .. } => {
            (ObjectClass::Tessellation, 0)
        }
        Item::EBody(effective) => {
            (ObjectClass::Ebody, member_type::of_body(effective.ebody.body().kind()))
        }
        Item::Effective { ebody, class, index } => (
            EFFECTIVE_CLASSES[*class as usize - 1],
            member_type::of_effective(ebody, *class, *index),
        ),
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
        Item::Entity(Entity::Face(face)) => Kind::Face(v1::Face {
            sense: sense(face.sense()),
            surface: reference,
            range: rectangle(&face.range()),
            loops: loop_uses(&children, face.loop_senses()),
        }),
        Item::Entity(Entity::Shell(shell)) => {
            Kind::Shell(v1::Shell { closed: shell.is_closed(), faces: children })
        }
        Item::Body { body, .. } => Kind::Body(body_of(body, children)),
        Item::EBody(effective) => Kind::Ebody(v1::EffectiveBody {
            body: Some(body_of(effective.ebody.body(), children)),
            source: reference,
            open: effective.is_open(),
        }),
        Item::Effective { ebody, class, index } => effective(ebody, *class, *index, children),
        Item::Model { bodies } => Kind::Model(v1::Model {
            bodies: children[..*bodies].to_vec(),
            extras: children[*bodies..].to_vec(),
        }),
        _ => return None,
    };
    Some(v1::Topology { kind: Some(kind) })
}

fn loop_uses(loops: &[u64], senses: Vec<i32>) -> Vec<v1::LoopUse> {
    let uses = loops.iter().zip(senses);
    uses.map(|(&id, sense)| v1::LoopUse {
        r#loop: id,
        inner: sense < 0,
        reversed: sense.abs() == 2,
    })
    .collect()
}

fn body_of(body: &Body, children: Vec<u64>) -> v1::Body {
    let voids = children.iter().zip(body.shell_senses()).filter(|(_, sense)| *sense < 0);
    let voids = voids.map(|(&id, _)| id).collect();
    v1::Body { kind: member_type::of_body(body.kind()), children, voids }
}

fn effective(ebody: &EBody, class: Class, index: usize, children: Vec<u64>) -> v1::topology::Kind {
    use v1::topology::Kind;
    match class {
        Class::Edge => Kind::Eedge(v1::Edge {
            kind: member_type::of_effective(ebody, class, index),
            curve: 0,
            range: interval(ebody.chains()[index].range()),
            nodes: children,
        }),
        Class::Loop => {
            let uses = children.iter().zip(&ebody.layout().loops[index]);
            let uses =
                uses.map(|(&edge, used)| v1::EdgeUse { edge, sense: sense(used.1), pcurve: 0 });
            Kind::Eloop(v1::Loop { closed: true, surface: 0, uses: uses.collect() })
        }
        Class::Face => Kind::Eface(v1::Face {
            sense: sense(ebody.domain().regions()[index].sense()),
            surface: 0,
            range: rectangle(&ebody.domain().regions()[index].range()),
            loops: loop_uses(&children, ebody.loop_senses(index)),
        }),
        _ => Kind::Eshell(v1::Shell {
            closed: ebody.body().shells()[index].is_closed(),
            faces: children,
        }),
    }
}
