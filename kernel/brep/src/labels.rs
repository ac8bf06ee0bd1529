//! Attributes by the identity of their entities, which outlasts a Body's numbering.

use crate::{AttributedBody, Attributes, Body, Carrier, Class, Key, Rebuild, TopologyError};
use egads_geometry::Transform;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The attributes of the entities that have any.
#[derive(Debug, Clone, Default)]
pub struct Labels(pub FxHashMap<Key, Attributes>);

impl Labels {
    /// The attributes of one entity.
    pub fn of(&self, key: Key) -> Attributes {
        self.0.get(&key).cloned().unwrap_or_default()
    }

    /// The Body with these attributes on its entities.
    pub fn on_body(&self, body: Body, own: Attributes) -> AttributedBody {
        let parts = Class::ALL
            .map(|class| body.entities(class).map(|entity| self.of(entity.key())).collect());
        AttributedBody { body: Arc::new(body), own, parts }
    }
}

impl AttributedBody {
    /// The attributes of its entities.
    pub fn labels(&self) -> Labels {
        let all = self.body.all_entities().zip(self.parts.iter().flatten());
        let labelled = all.filter(|(_, attributes)| !attributes.0.is_empty());
        Labels(labelled.map(|(entity, attributes)| (entity.key(), attributes.clone())).collect())
    }

    /// A copy with new entities. With a transform, it and its coordinate systems are moved.
    pub fn copied(self, by: Option<Transform>) -> Result<Self, TopologyError> {
        let mut new = Self { body: Arc::new(Rebuild::copy(by).body(&self.body)?), ..self };
        if let Some(by) = &by {
            new.own.follow(by, Carrier::Nothing);
            for (attributes, entity) in new.parts.iter_mut().flatten().zip(new.body.all_entities())
            {
                attributes.follow(by, entity.carrier());
            }
        }
        Ok(new)
    }
}
