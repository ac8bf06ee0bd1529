//! Making objects of a Body and all beneath it, and gathering them again.

use crate::object::entity_id;
use crate::{Context, Item, Object, ObjectId};
use egads_brep::{AttributedBody, Attributes, Body, Class, EdgeKind, Entity, Key};
use egads_geometry::{Curve, CurveLocator, Surface, SurfaceLocator};
use egads_mesh::Tessellation;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Makes one object for each piece of geometry, however many entities use it.
struct GeometryEntry<'a> {
    context: &'a mut Context,
    owner: ObjectId,
    known: FxHashMap<*const (), ObjectId>,
}

impl GeometryEntry<'_> {
    fn once<T>(
        &mut self,
        geometry: &Arc<T>,
        make: impl FnOnce(&mut Self) -> (Item, Option<ObjectId>),
    ) -> ObjectId {
        let address = Arc::as_ptr(geometry).cast();
        if let Some(&id) = self.known.get(&address) {
            return id;
        }
        let (item, reference) = make(self);
        let id = self.context.add(Object { reference, ..Object::new(item, Some(self.owner)) });
        self.known.insert(address, id);
        id
    }

    fn curve<const D: usize>(
        &mut self,
        curve: &Arc<Curve<D>>,
        wrap: fn(CurveLocator<D>) -> Item,
    ) -> ObjectId {
        self.once(curve, |entry| {
            (
                wrap(CurveLocator::whole(curve.clone())),
                curve.basis().map(|basis| entry.curve(basis, wrap)),
            )
        })
    }

    fn surface(&mut self, surface: &Arc<Surface>) -> ObjectId {
        self.once(surface, |entry| {
            let basis = surface.basis().map(|basis| entry.surface(basis));
            let generator = surface.generator().map(|curve| entry.curve(curve, Item::Curve));
            (Item::Surface(SurfaceLocator::whole(surface.clone())), basis.or(generator))
        })
    }

    /// The entity's geometry and children.
    fn links(&mut self, body: &Body, entity: &Entity) -> (Option<ObjectId>, Vec<ObjectId>) {
        let owner = self.owner;
        let id = |class: Class, key: Key| entity_id(owner, body, class, body.index(key));
        match entity {
            Entity::Node(_) => (None, Vec::new()),
            Entity::Edge(edge) => {
                let ends = &edge.nodes()[..if edge.kind() == EdgeKind::TwoNode { 2 } else { 1 }];
                (
                    edge.curve().map(|curve| self.curve(curve, Item::Curve)),
                    ends.iter().map(|node| id(Class::Node, node.key())).collect(),
                )
            }
            Entity::Loop(wire) => {
                let mut children: Vec<_> =
                    wire.uses().map(|used| id(Class::Edge, used.edge.key())).collect();
                let pcurves = wire
                    .uses()
                    .filter(|_| wire.surface().is_some())
                    .filter_map(|used| used.pcurve.as_ref());
                children.extend(pcurves.map(|pcurve| self.curve(pcurve, Item::Pcurve)));
                (wire.surface().map(|surface| self.surface(surface)), children)
            }
            Entity::Face(face) => (
                Some(self.surface(face.surface())),
                face.bounds().iter().map(|bound| id(Class::Loop, bound.wire.key())).collect(),
            ),
            Entity::Shell(shell) => {
                (None, shell.faces().iter().map(|face| id(Class::Face, face.key())).collect())
            }
        }
    }
}

impl Context {
    pub(crate) fn enter_body(
        &mut self,
        AttributedBody { body, own, parts }: AttributedBody,
    ) -> ObjectId {
        let id = self.next;
        self.next = entity_id(id, &body, Class::Shell, body.shells().len());
        let mut geometry = GeometryEntry { context: self, owner: id, known: FxHashMap::default() };
        for (class, attributes) in Class::ALL.into_iter().zip(parts) {
            for (index, (entity, attributes)) in body.entities(class).zip(attributes).enumerate() {
                let (reference, children) = geometry.links(&body, &entity);
                let object = Object {
                    reference,
                    children,
                    attributes,
                    ..Object::new(Item::Entity(entity), Some(id))
                };
                geometry.context.objects.insert(entity_id(id, &body, class, index), object);
            }
        }
        let children = body
            .roots()
            .iter()
            .map(|root| entity_id(id, &body, root.class(), body.index(root.key())))
            .collect();
        let item = Item::Body { body, end: self.next };
        self.objects.insert(id, Object { children, attributes: own, ..Object::new(item, None) });
        id
    }

    pub(crate) fn enter_tessellation(
        &mut self,
        body: ObjectId,
        mesh: Arc<Tessellation>,
        attributes: Attributes,
    ) -> ObjectId {
        self.entry(body).dependents += 1;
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

    /// A Body with the attributes that it and its entities have now.
    pub(crate) fn gather_body(&self, id: ObjectId, body: &Arc<Body>) -> AttributedBody {
        let of = |id: ObjectId| self.objects[&id].attributes.clone();
        let parts = Class::ALL.map(|class| {
            (0..body.count(class)).map(|index| of(entity_id(id, body, class, index))).collect()
        });
        AttributedBody { body: body.clone(), own: of(id), parts }
    }
}
