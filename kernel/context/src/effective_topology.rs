//! Traversing effective topology, and passing between it and the source Body.

use crate::effective::{CLASSES, members};
use crate::object::entity_id;
use crate::points::checked_index;
use crate::{Code, Context, Effective, Item, ObjectId, Result};
use egads_brep::{Class, Entity};
use rustc_hash::FxHashSet;

/// A class of topology, or its effective form.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TopoClass {
    /// Node, Edge, Loop, Face or Shell.
    Plain(Class),
    /// EEdge, ELoop, EFace or EShell.
    Effective(Class),
}

impl From<Class> for TopoClass {
    fn from(class: Class) -> Self {
        Self::Plain(class)
    }
}

impl TopoClass {
    /// The class, for a Body.
    pub(crate) fn plain(self) -> Result<Class> {
        match self {
            Self::Plain(class) => Ok(class),
            Self::Effective(_) => {
                Err(Code::NotTopology.because("object_class: only an EBody has effective entities"))
            }
        }
    }
}

impl Context {
    /// The class and the index from 0 of a part of an EBody.
    pub(crate) fn effective_member(
        &self,
        ebody: ObjectId,
        argument: &str,
        id: ObjectId,
    ) -> Result<(Class, usize)> {
        match self.object(argument, id)? {
            crate::Object { item: Item::Effective { class, index, .. }, owner, .. }
                if *owner == Some(ebody) =>
            {
                Ok((*class, *index))
            }
            _ => Err(Code::NotFound.because(format!(
                "{argument}: id {id} is no effective entity of the EBody with id {ebody}"
            ))),
        }
    }

    /// The source's Edges or Faces that make up an effective entity, or its Shell.
    pub(crate) fn source_entities(&self, id: ObjectId) -> Option<Vec<Entity>> {
        let Item::Effective { ebody, class, index } = &self.objects.get(&id)?.item else {
            return None;
        };
        let of = if *class == Class::Loop { Class::Edge } else { *class };
        Some(
            members(ebody, *class, *index)
                .into_iter()
                .map(|member| ebody.body().entity(of, member))
                .collect(),
        )
    }

    /// The Nodes that are left, or the effective entities of a class.
    pub(crate) fn tier(&self, id: ObjectId, effective: &Effective, class: Class) -> Vec<ObjectId> {
        let (body, nodes) = (effective.ebody.body(), effective.ebody.domain().nodes());
        match class {
            Class::Node => nodes
                .iter()
                .map(|node| entity_id(self.source_of(id), body, class, body.index(node.key())))
                .collect(),
            _ => effective.ids_of(class).into(),
        }
    }

    /// What lies so many levels beneath some objects, each once.
    fn beneath(&self, mut all: Vec<ObjectId>, levels: usize) -> Vec<ObjectId> {
        for _ in 0..levels {
            let mut seen = FxHashSet::default();
            all = all
                .iter()
                .flat_map(|id| &self.objects[id].children)
                .copied()
                .filter(|&id| seen.insert(id))
                .collect();
        }
        all
    }

    /// The objects of a tier that are above, beneath or among those of another.
    fn related(
        &self,
        id: ObjectId,
        effective: &Effective,
        (from, start): (Class, Vec<ObjectId>),
        to: Class,
    ) -> Vec<ObjectId> {
        if to <= from {
            return self.beneath(start, from as usize - to as usize);
        }
        let mut found: FxHashSet<_> = start.into_iter().collect();
        for class in &CLASSES[from as usize..to as usize] {
            let holds = |parent: &ObjectId| {
                self.objects[parent].children.iter().any(|child| found.contains(child))
            };
            found = effective.ids_of(*class).iter().copied().filter(holds).collect();
        }
        self.tier(id, effective, to).into_iter().filter(|part| found.contains(part)).collect()
    }

    /// getBodyTopos for an EBody. Edges that have gone inside an EFace are in no list.
    pub(crate) fn ebody_topos(
        &self,
        id: ObjectId,
        wanted: TopoClass,
        reference: Option<ObjectId>,
    ) -> Result<Vec<ObjectId>> {
        let (effective, source) = (self.ebody("body", id)?, self.source_of(id));
        let (ebody, body) = (&effective.ebody, effective.ebody.body());
        let (TopoClass::Plain(class) | TopoClass::Effective(class)) = wanted;
        let is_own = wanted == TopoClass::Effective(class) || class == Class::Node;
        // The source's Loops are reached through their Faces.
        let level = |class: Class| if class == Class::Loop { Class::Face } else { class };
        let tier = if is_own { class } else { level(class) };
        let found = match reference
            .map(|reference| (reference, self.entity("reference", reference)))
        {
            None if !is_own && class != Class::Edge => {
                return self.get_body_topos(source, class, None);
            }
            None => self.tier(id, effective, tier),
            Some((reference, Ok(_))) if !is_own => {
                return self.get_body_topos(source, class, Some(reference));
            }
            Some((reference, Ok(entity))) => {
                self.member(source, "reference", reference)?;
                let from = level(entity.class());
                let indices = if from == entity.class() {
                    vec![body.index(entity.key())]
                } else {
                    body.related(entity, from)
                };
                let holds = |&(index, _): &(usize, ObjectId)| {
                    members(ebody, from, index).iter().any(|member| indices.contains(member))
                };
                let start = match from {
                    Class::Node if class == Class::Node => {
                        return self.get_body_topos(source, class, Some(reference));
                    }
                    Class::Node => vec![entity_id(source, body, from, indices[0])],
                    _ => self
                        .tier(id, effective, from)
                        .into_iter()
                        .enumerate()
                        .filter(holds)
                        .map(|found| found.1)
                        .collect(),
                };
                self.related(id, effective, (from, start), tier)
            }
            Some((reference, Err(_))) => match self.effective_member(id, "reference", reference)?.0
            {
                from if wanted == TopoClass::Effective(from) => {
                    return Err(Code::Topology
                        .because("reference: it is of the very class that is asked for"));
                }
                from => self.related(id, effective, (from, vec![reference]), tier),
            },
        };
        if is_own {
            return Ok(found);
        }
        let entities = found.iter().filter_map(|&part| self.source_entities(part)).flatten();
        let mut seen = FxHashSet::default();
        let indices = entities
            .flat_map(|entity| body.related(&entity, class))
            .filter(|&index| seen.insert(index));
        let mut all: Vec<_> = indices.map(|index| entity_id(source, body, class, index)).collect();
        if reference.is_none() {
            all.sort_unstable();
        }
        Ok(all)
    }

    /// indexBodyTopo for an EBody. Nodes count among those that are left, and the source's other
    /// entities as in the source.
    pub(crate) fn ebody_index(&self, id: ObjectId, entity: ObjectId) -> Result<usize> {
        let (effective, source) = (self.ebody("body", id)?, self.source_of(id));
        match self.entity("object", entity) {
            Ok(Entity::Node(node)) => {
                let gone = || {
                    Code::NotFound.because(format!(
                        "object: id {entity} is no Node of the EBody with id {id}"
                    ))
                };
                Ok(1 + effective
                    .ebody
                    .domain()
                    .nodes()
                    .iter()
                    .position(|left| left.key() == node.key())
                    .ok_or_else(gone)?)
            }
            Ok(_) => self.index_body_topo(source, entity),
            Err(_) => Ok(1 + self.effective_member(id, "object", entity)?.1),
        }
    }

    /// objectBodyTopo for an EBody.
    pub(crate) fn ebody_object(
        &self,
        id: ObjectId,
        class: TopoClass,
        index: i32,
    ) -> Result<ObjectId> {
        match class {
            TopoClass::Effective(class) | TopoClass::Plain(class @ Class::Node) => {
                let all = self.tier(id, self.ebody("body", id)?, class);
                Ok(all[checked_index("index", index, all.len())?])
            }
            TopoClass::Plain(_) => self.object_body_topo(self.source_of(id), class, index),
        }
    }
}
