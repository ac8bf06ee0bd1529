//! Traversing topology.

use crate::object::entity_id;
use crate::points::{checked_index, grouped};
use crate::{Code, Context, Item, Object, ObjectId, Result, TopoClass};
use egads_brep::{Body, Class, Coedge, Edge, Entity, Face, Loop, Node, Sense};
use egads_geometry::Curve2;
use std::sync::Arc;

/// Defines the method that gives an entity of one class.
macro_rules! picker {
    ($name:ident, $class:ident, $wanted:literal) => {
        pub(crate) fn $name(&self, argument: &str, id: ObjectId) -> Result<&Arc<$class>> {
            self.item(argument, id, (Code::NotTopology, $wanted), |item| match item {
                Item::Entity(Entity::$class(entity)) => Some(entity),
                _ => None,
            })
        }
    };
}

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

    pub(crate) fn face(&self, id: ObjectId) -> Result<&Arc<Face>> {
        self.a_face("face", id)
    }

    picker!(a_node, Node, "a Node");
    picker!(an_edge, Edge, "an Edge");
    picker!(a_loop, Loop, "a Loop");
    picker!(a_face, Face, "a Face");

    /// An entity that must be in the Body, or be one that the Body was made of.
    pub(crate) fn member(&self, body: ObjectId, argument: &str, id: ObjectId) -> Result<&Entity> {
        match self.entity(argument, id)? {
            entity if self.body("body", body)?.holds(entity.key()) => Ok(entity),
            _ => Err(Code::NotFound
                .because(format!("{argument}: id {id} is not in the Body with id {body}"))),
        }
    }

    /// getTopology: the object, if it is topology or effective topology.
    pub fn get_topology(&self, id: ObjectId) -> Result<&Object> {
        match self.object("object", id)? {
            object if object.item.is_effective() => Ok(object),
            _ => self.plain_topology(id),
        }
    }

    /// The object, if it is a Node, a Model or anything between.
    pub(crate) fn plain_topology(&self, id: ObjectId) -> Result<&Object> {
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
        class: impl Into<TopoClass>,
        reference: Option<ObjectId>,
    ) -> Result<Vec<ObjectId>> {
        if self.ebody("body", id).is_ok() {
            return self.ebody_topos(id, class.into(), reference);
        }
        let (body, class) = (self.body("body", id)?, class.into().plain()?);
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
        if self.ebody("body", id).is_ok() {
            return self.ebody_index(id, entity);
        }
        Ok(1 + self.body("body", id)?.index(self.member(id, "object", entity)?.key()))
    }

    /// objectBodyTopo.
    pub fn object_body_topo(
        &self,
        id: ObjectId,
        class: impl Into<TopoClass>,
        index: i32,
    ) -> Result<ObjectId> {
        if self.ebody("body", id).is_ok() {
            return self.ebody_object(id, class.into(), index);
        }
        let (body, class) = (self.body("body", id)?, class.into().plain()?);
        Ok(entity_id(id, body, class, checked_index("index", index, body.count(class))?))
    }

    /// getBody: the Body or EBody that an entity or its geometry is in, or the Body of an EBody.
    pub fn get_body(&self, id: ObjectId) -> Result<Option<ObjectId>> {
        self.object("object", id).map(|object| match object.item {
            Item::EBody(_) => object.reference,
            Item::Effective { .. } => object.owner,
            _ => self.body_of(id),
        })
    }

    /// Every object of a Body or an EBody: itself, its entities in index order class by class, and
    /// its geometry.
    pub fn body_objects(&self, id: ObjectId) -> Result<impl Iterator<Item = (ObjectId, &Object)>> {
        let ids: Vec<_> =
            self.item("body", id, (Code::NotBody, "a Body or an EBody"), |item| match item {
                Item::Body { end, .. } => Some((id.0..end.0).map(ObjectId).collect()),
                Item::EBody(effective) => Some(
                    [id].into_iter()
                        .chain(
                            Class::ALL
                                .into_iter()
                                .flat_map(|class| self.tier(id, effective, class)),
                        )
                        .collect(),
                ),
                _ => None,
            })?;
        Ok(ids.into_iter().map(|id| (id, &self.objects[&id])))
    }

    fn coedge(&self, face: ObjectId, edge: ObjectId, sense: Option<Sense>) -> Result<&Coedge> {
        let (outline, key) = (self.face(face)?.outline(), self.entity("edge", edge)?.key());
        let uses = outline
            .coedges()
            .filter(|used| used.edge.key() == key && sense.is_none_or(|sense| sense == used.sense));
        only_use(uses, face, edge)
    }

    /// getPCurve: an Edge as getEdgeUV places it on a Face, in a curve that is made from no other.
    pub fn get_pcurve(
        &self,
        face: ObjectId,
        edge: ObjectId,
        sense: Option<Sense>,
    ) -> Result<Curve2> {
        let coedge = self.coedge(face, edge, sense)?;
        let mut pcurve = &*coedge.pcurve;
        while let Curve2::Trimmed { basis, .. } = pcurve {
            pcurve = basis;
        }
        Ok(match pcurve.shifted(&coedge.shift) {
            offset @ Curve2::Offset { .. } => {
                Curve2::BSpline(offset.same_parameter_spline(coedge.edge.range())?)
            }
            plain => plain,
        })
    }

    /// getEdgeUV with the first and second derivatives.
    pub fn get_edge_uv_derivatives(
        &self,
        face: ObjectId,
        edge: ObjectId,
        sense: Option<Sense>,
        t: f64,
    ) -> Result<[f64; 6]> {
        let (coedge, _) = (self.coedge(face, edge, sense)?, grouped::<1>("t", &[t])?);
        let [_, first, second] =
            coedge.pcurve.derivatives(crate::evaluation::inward(coedge.edge.range(), t));
        let numbers = std::array::from_fn(|k| [coedge.uv(t), first, second][k / 2][k % 2]);
        crate::points::check_answers(&numbers, 6).map(|()| numbers)
    }

    /// getEdgeUV and getEdgeUVs. The sense is needed only on a seam.
    pub fn get_edge_uvs(
        &self,
        face: ObjectId,
        edge: ObjectId,
        sense: Option<Sense>,
        ts: &[f64],
    ) -> Result<Vec<f64>> {
        if self.object("face", face)?.item.is_effective() {
            return self.eedge_uvs(face, edge, sense, ts);
        }
        let coedge = self.coedge(face, edge, sense)?;
        let uvs: Vec<_> = grouped::<1>("parameters", ts)?
            .iter()
            .flat_map(|&[t]| <[f64; 2]>::from(coedge.uv(t)))
            .collect();
        crate::points::check_answers(&uvs, 2).map(|()| uvs)
    }
}

/// The one use of an Edge by a Face that has the sense asked for.
pub(crate) fn only_use<T>(
    mut uses: impl Iterator<Item = T>,
    face: ObjectId,
    edge: ObjectId,
) -> Result<T> {
    match (uses.next(), uses.next()) {
        (Some(only), None) => Ok(only),
        (None, _) => Err(Code::NotFound.because(format!(
            "edge: id {edge} does not bound the Face with id {face} in that sense"
        ))),
        _ => Err(Code::Topology.because(format!(
            "sense: id {edge} bounds the Face twice, so the sense must be given"
        ))),
    }
}
