//! Objects on their way to the worker, and its Bodies on their way back.

use crate::{Code, Context, Item, ObjectId, Result};
use egads_brep::{AttributedBody, Attributes, BodyKind, Key, Lineage};
use egads_occt::{Occt, Operand};
use std::ops::RangeInclusive;

pub(crate) const HAS_FACES: RangeInclusive<BodyKind> = BodyKind::Face..=BodyKind::Solid;
pub(crate) const HAS_SHELLS: RangeInclusive<BodyKind> = BodyKind::Sheet..=BodyKind::Solid;

/// Refuses an empty list, from which OpenCASCADE would make nothing.
pub(crate) fn some<'a, T>(argument: &str, list: &'a [T]) -> Result<&'a [T]> {
    if list.is_empty() {
        Err(Code::NoData.because(format!("{argument}: there are none")))
    } else {
        Ok(list)
    }
}

impl Context {
    pub(crate) fn occt(&self) -> Occt<'_> {
        Occt { pool: &self.workers, control: &self.control, full_attrs: self.settings.full_attrs }
    }

    /// A Body of one of some kinds, with its attributes.
    pub(crate) fn body_operand(
        &self,
        argument: &str,
        id: ObjectId,
        kinds: RangeInclusive<BodyKind>,
    ) -> Result<AttributedBody> {
        let body = self.body(argument, id)?;
        if !kinds.contains(&body.kind()) {
            let message = format!(
                "{argument}: id {id} is a {:?} Body, which this call does not take",
                body.kind()
            );
            return Err(Code::NotTopology.because(message));
        }
        Ok(self.gather_body(id, body))
    }

    /// A Body or an entity, if it `suits`. `wanted` says in words what does.
    pub(crate) fn operand(
        &self,
        argument: &str,
        id: ObjectId,
        wanted: &str,
        suits: impl FnOnce(&Operand) -> bool,
    ) -> Result<Operand> {
        self.item(argument, id, (Code::NotTopology, wanted), |item| {
            let operand = match item {
                Item::Body { body, .. } => Operand::from(&self.gather_body(id, body)),
                Item::Entity(entity) => Operand::loose(
                    entity.clone(),
                    self.labels(&self.known(&[id]), &Lineage::default()),
                ),
                _ => return None,
            };
            suits(&operand).then_some(operand)
        })
    }

    /// The Bodies of a Model, or one Body or entity.
    pub(crate) fn operands(&self, argument: &str, id: ObjectId) -> Result<Vec<Operand>> {
        let ids = if let Item::Model { .. } = self.object(argument, id)?.item {
            self.bodies_of(id)
        } else {
            &[id]
        };
        some(argument, ids)?
            .iter()
            .map(|&id| self.operand(argument, id, "topology", |_| true))
            .collect()
    }

    /// The Bodies of a Model, and none for any other id.
    pub fn bodies_of(&self, model: ObjectId) -> &[ObjectId] {
        match self.objects.get(&model) {
            Some(crate::Object { item: Item::Model { bodies }, children, .. }) => {
                &children[..*bodies]
            }
            _ => &[],
        }
    }

    pub(crate) fn edge_of(&self, body: ObjectId, argument: &str, id: ObjectId) -> Result<Key> {
        self.an_edge(argument, id)?;
        Ok(self.member(body, argument, id)?.key())
    }

    pub(crate) fn face_of(&self, body: ObjectId, argument: &str, id: ObjectId) -> Result<Key> {
        self.a_face(argument, id)?;
        Ok(self.member(body, argument, id)?.key())
    }

    pub(crate) fn enter_bodies(&mut self, bodies: Vec<AttributedBody>) -> ObjectId {
        let ids: Vec<_> = bodies.into_iter().map(|body| self.enter_body(body)).collect();
        self.enter_model(&ids, &[], Attributes::default())
    }
}
