//! Making objects of what the kernel has built.

use crate::object::{Geometry, entity_id};
use crate::sources::Known;
use crate::{Context, Item, Object, ObjectId};
use egads_brep::{AttributedBody, Attributes, Class, EdgeKind, Entity, Labels, Lineage};
use egads_formats::{Content, Document};
use egads_mesh::Tessellation;
use std::sync::Arc;

/// Makes one object for each entity and piece of geometry that has none, however many use it.
struct Entry<'a> {
    context: &'a mut Context,
    owner: Option<ObjectId>,
    known: Known,
    labels: &'a Labels,
}

impl Entry<'_> {
    fn geometry(&mut self, geometry: Geometry) -> ObjectId {
        let address = geometry.address();
        if let Some(&id) = self.known.geometry.get(&address) {
            return id;
        }
        let reference = geometry.reference().map(|reference| self.geometry(reference));
        let id = self.context.add(Object {
            reference,
            held: false,
            ..Object::new(geometry.into_item(), self.owner)
        });
        self.known.geometry.insert(address, id);
        id
    }

    fn entity(&mut self, entity: Entity) -> ObjectId {
        let key = entity.key();
        if let Some(&id) = self.known.entities.get(&key) {
            return id;
        }
        let object = self.object(entity, self.labels.of(key));
        let id = self.context.add(object);
        self.known.entities.insert(key, id);
        id
    }

    fn object(&mut self, entity: Entity, attributes: Attributes) -> Object {
        let (mut pcurves, mut parts) = (Vec::new(), Vec::new());
        let geometry = match &entity {
            Entity::Node(_) => None,
            Entity::Edge(edge) => {
                let ends = &edge.nodes()[..if edge.kind() == EdgeKind::TwoNode { 2 } else { 1 }];
                parts.extend(ends.iter().cloned().map(Entity::Node));
                edge.curve().cloned().map(Geometry::Curve)
            }
            Entity::Loop(wire) => {
                parts.extend(wire.uses().map(|used| Entity::Edge(used.edge.clone())));
                pcurves.extend(
                    wire.uses()
                        .filter(|_| wire.surface().is_some())
                        .filter_map(|used| used.pcurve.clone()),
                );
                wire.surface().cloned().map(Geometry::Surface)
            }
            Entity::Face(face) => {
                parts = entity.parts();
                Some(Geometry::Surface(face.surface().clone()))
            }
            Entity::Shell(shell) => {
                parts.extend(shell.faces().iter().cloned().map(Entity::Face));
                None
            }
        };
        let mut children: Vec<_> = parts.into_iter().map(|part| self.entity(part)).collect();
        children.extend(pcurves.into_iter().map(|pcurve| self.geometry(Geometry::Pcurve(pcurve))));
        let reference = geometry.map(|geometry| self.geometry(geometry));
        Object {
            reference,
            children,
            attributes,
            held: false,
            ..Object::new(Item::Entity(entity), self.owner)
        }
    }
}

impl Context {
    fn hold(&mut self, id: ObjectId) -> ObjectId {
        self.entry(id).held = true;
        id
    }

    /// Enters new geometry, which links to the objects beneath `arguments` that it is made from.
    pub(crate) fn enter_geometry(
        &mut self,
        geometry: Geometry,
        arguments: &[ObjectId],
    ) -> ObjectId {
        let mut known = self.known(arguments);
        known.geometry.remove(&geometry.address());
        let id = Entry { context: self, owner: None, known, labels: &Labels::default() }
            .geometry(geometry);
        self.hold(id)
    }

    /// Enters a new entity that is in no Body. It links to its parts among `arguments` and beneath.
    pub(crate) fn enter_entity(
        &mut self,
        entity: Entity,
        arguments: &[ObjectId],
        lineage: &Lineage,
    ) -> ObjectId {
        let known = self.known(arguments);
        let labels = if lineage.pairs().is_empty() {
            Labels::default()
        } else {
            self.labels(&known, lineage)
        };
        self.enter_labelled(entity, known, &labels)
    }

    pub(crate) fn enter_labelled(
        &mut self,
        entity: Entity,
        known: Known,
        labels: &Labels,
    ) -> ObjectId {
        let id = Entry { context: self, owner: None, known, labels }.entity(entity);
        self.hold(id)
    }

    pub(crate) fn enter_body(
        &mut self,
        AttributedBody { body, own, parts }: AttributedBody,
    ) -> ObjectId {
        let id = self.next;
        self.next = entity_id(id, &body, Class::Shell, body.shells().len());
        let entities = (1..)
            .zip(body.all_entities())
            .map(|(position, entity)| (entity.key(), id.plus(position)));
        let known = Known { entities: entities.collect(), ..Known::default() };
        let mut entry = Entry { context: self, owner: Some(id), known, labels: &Labels::default() };
        for ((position, entity), attributes) in
            (1..).zip(body.all_entities()).zip(parts.into_iter().flatten())
        {
            let object = entry.object(entity, attributes);
            entry.context.objects.insert(id.plus(position), object);
        }
        let children = body.roots().iter().map(|root| entry.entity(root.clone())).collect();
        let item = Item::Body { body, end: self.next };
        self.objects.insert(id, Object { children, attributes: own, ..Object::new(item, None) });
        id
    }

    /// Enters a Model with all that it holds.
    pub(crate) fn enter_document(&mut self, document: Document) -> ObjectId {
        let mut children: Vec<_> =
            document.bodies.into_iter().map(|body| self.enter_body(body)).collect();
        let bodies = children.len();
        for extra in document.extras {
            children.push(self.enter_extra(
                children[extra.source],
                extra.content,
                extra.attributes,
            ));
        }
        self.enter_model(&children[..bodies], &children[bodies..], document.attributes)
    }

    pub(crate) fn enter_extra(
        &mut self,
        source: ObjectId,
        content: Content,
        attributes: Attributes,
    ) -> ObjectId {
        match content {
            Content::Tessellation(mesh) => self.enter_tessellation(source, mesh, attributes),
            Content::EBody(ebody, parts) => {
                self.enter_ebody(source, ebody, None, attributes, parts)
            }
        }
    }

    pub(crate) fn enter_tessellation(
        &mut self,
        body: ObjectId,
        mesh: Arc<Tessellation>,
        attributes: Attributes,
    ) -> ObjectId {
        self.add(Object {
            reference: Some(body),
            attributes,
            ..Object::new(Item::Tessellation(mesh), None)
        })
    }

    /// Makes a Model that takes over objects which have no owner.
    pub(crate) fn enter_model(
        &mut self,
        bodies: &[ObjectId],
        extras: &[ObjectId],
        attributes: Attributes,
    ) -> ObjectId {
        let (children, id) = ([bodies, extras].concat(), self.next);
        children.iter().for_each(|&child| self.entry(child).owner = Some(id));
        self.add(Object {
            children,
            attributes,
            ..Object::new(Item::Model { bodies: bodies.len() }, None)
        })
    }
}
