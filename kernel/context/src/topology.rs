//! Making and traversing topology.

use crate::object::entity_id;
use crate::points::{checked_index, grouped};
use crate::{Code, Context, Item, Object, ObjectId, Primitive, Result};
use egads_brep::{AttributedBody, Attributes, Body, Class, Entity, Face, Sense};
use rustc_hash::FxHashSet;
use std::sync::Arc;

impl Context {
    pub(crate) fn body(&self, argument: &str, id: ObjectId) -> Result<&Arc<Body>> {
        self.item(argument, id, (Code::NotBody, "a Body"), |item| match item {
            Item::Body { body, .. } => Some(body),
            _ => None,
        })
    }

    pub(crate) fn entity(&self, argument: &str, id: ObjectId) -> Result<&Entity> {
        self.item(argument, id, (Code::NotTopology, "a Node, Edge, Loop, Face or Shell"), |item| {
            match item {
                Item::Entity(entity) => Some(entity),
                _ => None,
            }
        })
    }

    pub(crate) fn face(&self, id: ObjectId) -> Result<&Face> {
        self.item("face", id, (Code::NotTopology, "a Face"), |item| match item {
            Item::Entity(Entity::Face(face)) => Some(&**face),
            _ => None,
        })
    }

    /// An entity that must be in the Body.
    fn member(&self, body: ObjectId, argument: &str, id: ObjectId) -> Result<&Entity> {
        let entity = self.entity(argument, id)?;
        match self.objects[&id].owner == Some(body) {
            true => Ok(entity),
            false => Err(Code::NotFound
                .because(format!("{argument}: id {id} is not in the Body with id {body}"))),
        }
    }

    /// makeSolidBody.
    pub fn make_solid_body(
        &mut self,
        primitive: &Primitive,
        keep_closed: bool,
    ) -> Result<ObjectId> {
        Ok(self.add_body(primitive.build(keep_closed)?))
    }

    /// Takes in a Body that was built with the kernel.
    pub fn add_body(&mut self, body: Body) -> ObjectId {
        self.enter_body(AttributedBody::bare(Arc::new(body)))
    }

    /// makeTopology for a Model, which takes over its Bodies and their tessellations.
    pub fn make_model(&mut self, bodies: &[ObjectId], extras: &[ObjectId]) -> Result<ObjectId> {
        if bodies.is_empty() {
            return Err(Code::NoData.because("bodies: a Model needs at least one"));
        }
        bodies.iter().try_for_each(|&body| self.body("bodies", body).map(drop))?;
        extras.iter().try_for_each(|&extra| self.tessellation("extras", extra).map(drop))?;
        let mut taken = FxHashSet::default();
        let children =
            bodies.iter().map(|id| ("bodies", id)).chain(extras.iter().map(|id| ("extras", id)));
        for (argument, &id) in children {
            let child = &self.objects[&id];
            if let Some(owner) = child.owner {
                return Err(self.owned_error(argument, id, owner));
            }
            if !taken.insert(id) {
                return Err(Code::Reference.because(format!("{argument}: id {id} is listed twice")));
            }
            if let Some(body) = child.reference.filter(|body| !taken.contains(body)) {
                return Err(Code::Reference.because(format!(
                    "{argument}: id {id} needs its Body, id {body}, in the Model"
                )));
            }
        }
        Ok(self.enter_model(bodies, extras, Attributes::default()))
    }

    /// getTopology: the object, if it is a Node, a Model or anything between.
    pub fn get_topology(&self, id: ObjectId) -> Result<&Object> {
        let is_topology = |item: &Item| {
            matches!(item, Item::Entity(_) | Item::Body { .. } | Item::Model { .. }).then_some(())
        };
        self.item("object", id, (Code::NotTopology, "topology"), is_topology)?;
        Ok(&self.objects[&id])
    }

    /// getBodyTopos: all entities of a class, or those above or beneath `reference`.
    pub fn get_body_topos(
        &self,
        id: ObjectId,
        class: Class,
        reference: Option<ObjectId>,
    ) -> Result<Vec<ObjectId>> {
        let body = self.body("body", id)?;
        let indices =
            match reference.map(|reference| self.member(id, "reference", reference)).transpose()? {
                None => (0..body.count(class)).collect(),
                Some(entity) if entity.class() != class => body.related(entity, class),
                Some(_) => {
                    return Err(Code::Topology
                        .because("reference: it is of the very class that is asked for"));
                }
            };
        Ok(indices.into_iter().map(|index| entity_id(id, body, class, index)).collect())
    }

    /// indexBodyTopo.
    pub fn index_body_topo(&self, id: ObjectId, entity: ObjectId) -> Result<usize> {
        Ok(1 + self.body("body", id)?.index(self.member(id, "object", entity)?.key()))
    }

    /// objectBodyTopo.
    pub fn object_body_topo(&self, id: ObjectId, class: Class, index: i32) -> Result<ObjectId> {
        let body = self.body("body", id)?;
        Ok(entity_id(id, body, class, checked_index("index", index, body.count(class))?))
    }

    /// getBody: the Body that an entity or its geometry is in.
    pub fn get_body(&self, id: ObjectId) -> Result<Option<ObjectId>> {
        let owner = self.object("object", id)?.owner;
        Ok(owner.filter(|owner| matches!(self.objects[owner].item, Item::Body { .. })))
    }

    /// Every object of a Body: itself, its entities in index order class by class, its geometry.
    pub fn body_objects(&self, id: ObjectId) -> Result<impl Iterator<Item = (ObjectId, &Object)>> {
        let end = self.item("body", id, (Code::NotBody, "a Body"), |item| match item {
            Item::Body { end, .. } => Some(*end),
            _ => None,
        })?;
        Ok(self.objects.range(id..end).map(|(&id, object)| (id, object)))
    }

    /// getEdgeUV and getEdgeUVs. The sense is needed only on a seam.
    pub fn get_edge_uvs(
        &self,
        face: ObjectId,
        edge: ObjectId,
        sense: Option<Sense>,
        ts: &[f64],
    ) -> Result<Vec<f64>> {
        let (outline, key) = (self.face(face)?.outline(), self.entity("edge", edge)?.key());
        let mut uses = outline
            .coedges()
            .filter(|used| used.edge.key() == key && sense.is_none_or(|sense| sense == used.sense));
        let missing = || {
            Code::NotFound.because(format!(
                "edge: id {edge} does not bound the Face with id {face} in that sense"
            ))
        };
        let coedge = uses.next().ok_or_else(missing)?;
        if sense.is_none() && uses.next().is_some() {
            return Err(Code::Topology.because(format!(
                "sense: id {edge} bounds the Face twice, so the sense must be given"
            )));
        }
        let uvs: Vec<_> = grouped::<1>("parameters", ts)?
            .iter()
            .flat_map(|&[t]| <[f64; 2]>::from(coedge.uv(t)))
            .collect();
        crate::points::check_answers(&uvs, 2).map(|()| uvs)
    }
}
