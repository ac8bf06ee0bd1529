//! A Context that copies another, id for id, and only answers queries.

use crate::{Context, Item, Object, ObjectId, Result};
use egads_mesh::{EdgeMesh, FaceMesh, State, Tessellation};
use std::collections::BTreeMap;

impl Context {
    /// An empty mirror of the Context with this id.
    pub fn mirror_of(id: ObjectId) -> Self {
        let objects = BTreeMap::from([(id, Object::new(Item::Context, None))]);
        Self { id, next: id.plus(1), objects, ..Self::new() }
    }

    /// The ids of all objects, in rising order.
    pub fn ids(&self) -> impl Iterator<Item = ObjectId> {
        self.objects.keys().copied()
    }

    /// Takes over changes of the original, whose next id is `next`. Links are not checked.
    pub fn mirror_changes(
        &mut self,
        removed: &[ObjectId],
        changed: Vec<(ObjectId, Object)>,
        next: ObjectId,
    ) -> Result<()> {
        self.atomically(|mirror| {
            removed.iter().for_each(|&id| mirror.discard(id));
            for (id, object) in changed {
                mirror.discard(id);
                mirror.objects.insert(id, object);
            }
            mirror.next = next;
            Ok(())
        })
    }

    /// Gives an [`Item::Unfetched`] its content. That is no change to the original, so none is logged.
    pub fn mirror_mesh(
        &mut self,
        id: ObjectId,
        edges: Vec<EdgeMesh>,
        faces: Vec<FaceMesh>,
        state: State,
    ) -> Result<()> {
        let source = self.object("tessellation", id)?.reference.unwrap_or(ObjectId(0));
        let mesh = Tessellation::mirrored(self.domain("body", source)?, edges, faces, state)?;
        self.entry(id).item = Item::Tessellation(mesh.into());
        Ok(())
    }
}
