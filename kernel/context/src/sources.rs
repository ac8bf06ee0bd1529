//! What a call's arguments bring to its result: their objects, and their attributes.

use crate::object::entity_id;
use crate::{Context, Item, ObjectId};
use egads_brep::{AttributedBody, Body, Class, Key, Labels, Lineage};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// The objects of entities and geometry that have one already.
#[derive(Debug, Default)]
pub(crate) struct Known {
    pub entities: FxHashMap<Key, ObjectId>,
    pub geometry: FxHashMap<*const (), ObjectId>,
}

impl Context {
    /// The objects and all beneath them. Of two objects of one entity, the earlier counts.
    pub(crate) fn known(&self, roots: &[ObjectId]) -> Known {
        let (mut known, mut seen) = (Known::default(), FxHashSet::default());
        let mut pending: Vec<_> = roots.iter().rev().copied().collect();
        while let Some(id) = pending.pop() {
            if !seen.insert(id) {
                continue;
            }
            let object = &self.objects[&id];
            pending.extend(object.children.iter().rev().chain(&object.reference));
            if let Some(geometry) = object.item.geometry() {
                known.geometry.entry(geometry.address()).or_insert(id);
            }
            let Item::Entity(entity) = &object.item else { continue };
            known.entities.entry(entity.key()).or_insert(id);
            // Internal entities and the branches of a wire are no children, but are in the Body.
            if let Some((owner, Item::Body { body, .. })) =
                object.owner.map(|owner| (owner, &self.objects[&owner].item))
            {
                pending.extend(
                    entity
                        .parts()
                        .iter()
                        .map(|part| entity_id(owner, body, part.class(), body.index(part.key()))),
                );
            }
        }
        known
    }

    /// The attributes of known entities, and of those that were made from them.
    pub(crate) fn labels(&self, known: &Known, lineage: &Lineage) -> Labels {
        let own =
            known.entities.iter().map(|(&key, id)| (key, self.objects[id].attributes.persistent()));
        let mut labels = Labels(own.filter(|(_, attributes)| !attributes.0.is_empty()).collect());
        for &(new, old) in lineage.pairs() {
            if let Some(inherited) = labels.0.get(&old).cloned() {
                labels.0.entry(new).or_default().merge(&inherited, self.settings.full_attrs);
            }
        }
        labels
    }

    /// A Body with the attributes that it and its entities have now.
    pub(crate) fn gather_body(&self, id: ObjectId, body: &Arc<Body>) -> AttributedBody {
        let of = |id: ObjectId| self.objects[&id].attributes.persistent();
        let parts = Class::ALL.map(|class| {
            (0..body.count(class)).map(|index| of(entity_id(id, body, class, index))).collect()
        });
        AttributedBody { body: body.clone(), own: of(id), parts }
    }
}
