//! Images of objects.

use super::layout;
use crate::wire::{self, class_and_type, ids, interval, optional_id, sense, vector};
use egads_brep::{Body, Class, EdgeUse, Entity, Key};
use egads_context::{Changes, Context, Geometry, Item, Object, ObjectId, Result};
use egads_formats::member_type;
use egads_mesh::State;
use egads_proto::v1::object_image::Definition;
use egads_proto::v1::{self, ObjectImage};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Identity {
    Entity(Key),
    Geometry(*const ()),
}

struct Writer<'a> {
    context: &'a Context,
    /// The objects that the one being written links to.
    near: FxHashMap<Identity, u64>,
    /// Its Body, which also has objects for the entities that are no children.
    body: Option<(ObjectId, &'a Body)>,
    /// The parts that have no object.
    helpers: Vec<ObjectImage>,
    helper_ids: FxHashMap<Identity, u64>,
}

impl<'a> Writer<'a> {
    fn look_around(&mut self, object: &Object) -> Result<()> {
        self.near.clear();
        for &id in object.children.iter().chain(&object.reference) {
            let identity = match &self.context.object("child", id)?.item {
                Item::Entity(entity) => Some(Identity::Entity(entity.key())),
                other => other.geometry().map(|geometry| Identity::Geometry(geometry.address())),
            };
            self.near.extend(identity.map(|identity| (identity, id.0)));
        }
        self.body =
            object.owner.and_then(|id| match &self.context.object("owner", id).ok()?.item {
                Item::Body { body, .. } => Some((id, &**body)),
                _ => None,
            });
        Ok(())
    }

    fn id_of(&mut self, identity: Identity, image: impl FnOnce(&mut Self) -> ObjectImage) -> u64 {
        if let Some(&id) = self.near.get(&identity).or(self.helper_ids.get(&identity)) {
            return id;
        }
        let image = image(self);
        let id = 1 + self.helpers.len() as u64;
        self.helpers.push(ObjectImage { id, ..image });
        self.helper_ids.insert(identity, id);
        id
    }

    fn geometry_id(&mut self, geometry: Option<Geometry>) -> u64 {
        geometry.map_or(0, |geometry| {
            self.id_of(Identity::Geometry(geometry.address()), |writer| {
                let reference = writer.geometry_id(geometry.reference());
                let definition = Definition::Geometry(wire::definition(&geometry, reference));
                ObjectImage { reference, definition: Some(definition), ..ObjectImage::default() }
            })
        })
    }

    fn entity_id(&mut self, entity: Entity) -> u64 {
        match self.body {
            Some((id, body)) => id.of_entity(body, entity.class(), body.index(entity.key())).0,
            None => self.id_of(Identity::Entity(entity.key()), |writer| writer.entity(&entity)),
        }
    }

    fn uses(&mut self, uses: &[EdgeUse]) -> Vec<v1::UseImage> {
        let each = uses.iter().map(|used| v1::UseImage {
            used: Some(v1::EdgeUse {
                edge: self.entity_id(Entity::Edge(used.edge.clone())),
                sense: sense(used.sense),
                pcurve: self.geometry_id(used.pcurve.clone().map(Geometry::Pcurve)),
            }),
            internal: used.internal,
        });
        each.collect()
    }

    fn entity(&mut self, entity: &Entity) -> ObjectImage {
        let (definition, geometry, tolerance) = match entity {
            Entity::Node(node) => (
                Definition::Node(v1::Node { point: vector(&node.point()) }),
                None,
                node.tolerance(),
            ),
            Entity::Edge(edge) => {
                let [start, end] =
                    edge.nodes().clone().map(|end| self.entity_id(Entity::Node(end)));
                let (range, end_first) = (interval(edge.range()), edge.end_first());
                let image = v1::EdgeImage { range, start, end, end_first };
                (
                    Definition::Edge(image),
                    edge.curve().cloned().map(Geometry::Curve),
                    edge.tolerance(),
                )
            }
            Entity::Loop(wire) => {
                let running = wire.running().iter().map(|&position| position as u32).collect();
                let image = v1::LoopImage { uses: self.uses(wire.stored()), running };
                (Definition::Loop(image), wire.surface().cloned().map(Geometry::Surface), 0.0)
            }
            Entity::Face(face) => {
                let bounds = face.bounds().iter().map(|bound| v1::BoundImage {
                    r#loop: self.entity_id(Entity::Loop(bound.wire.clone())),
                    own_uses: self.uses(bound.own_uses.as_deref().unwrap_or_default()),
                });
                let image = v1::FaceImage { sense: sense(face.sense()), bounds: bounds.collect() };
                (
                    Definition::Face(image),
                    Some(Geometry::Surface(face.surface().clone())),
                    face.tolerance(),
                )
            }
            Entity::Shell(shell) => {
                let [faces, stored] = [shell.faces(), shell.stored()].map(|list| {
                    list.iter().map(|face| self.entity_id(Entity::Face(face.clone()))).collect()
                });
                (Definition::Shell(v1::ShellImage { faces, stored }), None, 0.0)
            }
        };
        ObjectImage {
            reference: self.geometry_id(geometry),
            key: entity.key().number(),
            tolerance,
            definition: Some(definition),
            ..ObjectImage::default()
        }
    }

    fn item(&mut self, id: ObjectId, object: &Object) -> Result<ObjectImage> {
        let definition = match &object.item {
            Item::Context => None,
            Item::Transform(both) => {
                Some(Definition::Transform(v1::Reals { values: both.1.into() }))
            }
            Item::Pcurve(_) | Item::Curve(_) | Item::Surface(_) => {
                wire::geometry(object).map(Definition::Geometry)
            }
            Item::Entity(entity) => return self.look_around(object).map(|()| self.entity(entity)),
            Item::Body { body, end } => {
                let entity_count = Class::ALL.map(|class| body.count(class) as u32).iter().sum();
                Some(Definition::Body(v1::BodyImage {
                    kind: member_type::of_body(body.kind()),
                    entity_count,
                    geometry_count: (end.0 - id.0 - 1) as u32 - entity_count,
                }))
            }
            Item::Model { bodies } => Some(Definition::ModelBodies(*bodies as u32)),
            Item::Tessellation(mesh) => {
                Some(Definition::TessellationComplete(mesh.state() != State::Open))
            }
            Item::Grid(_) | Item::Unfetched { .. } => Some(Definition::TessellationComplete(false)),
            Item::EBody(effective) => Some(Definition::Ebody(layout::written(effective))),
            Item::Effective { index, .. } => Some(Definition::Effective(v1::EffectivePartImage {
                object_class: class_and_type(object).0.into(),
                position: *index as u32,
            })),
        };
        Ok(ObjectImage { definition, ..ObjectImage::default() })
    }
}

pub(crate) fn change_set(context: &Context, changes: &Changes) -> Result<v1::ChangeSet> {
    let (near, helper_ids) = Default::default();
    let mut writer = Writer { context, near, body: None, helpers: Vec::new(), helper_ids };
    let mut objects = Vec::with_capacity(changes.changed.len());
    for &(id, is_new) in &changes.changed {
        let object = context.object("object", id)?;
        objects.push(ObjectImage {
            id: id.0,
            owner: optional_id(object.owner),
            reference: optional_id(object.reference),
            children: ids(&object.children),
            attributes: object.attributes.0.iter().map(wire::attribute).collect(),
            ..if is_new { writer.item(id, object)? } else { ObjectImage::default() }
        });
    }
    objects.append(&mut writer.helpers);
    let bookmark =
        v1::Bookmark { position: changes.bookmark.position, next_id: changes.bookmark.next };
    Ok(v1::ChangeSet {
        bookmark: Some(bookmark),
        complete: changes.complete,
        removed: ids(&changes.removed),
        objects,
    })
}
