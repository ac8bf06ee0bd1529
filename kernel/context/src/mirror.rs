//! A Context that copies another, id for id: a mirror, which only answers queries, or its successor.

use crate::{Context, Item, Object, ObjectId, Result, Settings};
use egads_brep::AttributedBody;
use egads_mesh::{EdgeMesh, FaceMesh, State, Tessellation};
use std::collections::BTreeMap;

impl Context {
    /// An empty mirror of the Context with this id.
    pub fn mirror_of(id: ObjectId) -> Self {
        let objects = BTreeMap::from([(id, Object::new(Item::Context, None))]);
        Self { id, next: id.plus(1), objects, ..Self::new() }
    }

    /// The successor of a Context that had these objects. Links are not checked.
    pub fn restored(
        id: ObjectId,
        next: ObjectId,
        settings: Settings,
        objects: BTreeMap<ObjectId, Object>,
    ) -> Self {
        let bytes = objects.values().map(Object::bytes).sum();
        Self { id, next, settings, objects, bytes, ..Self::new() }
    }

    /// The first id that was not given out, and the settings.
    pub fn standing(&self) -> (ObjectId, Settings) {
        (self.next, self.settings)
    }

    /// A Context of one Body, whose id follows its own.
    pub fn of_body(body: AttributedBody) -> Self {
        let mut context = Self::new();
        context.enter_body(body);
        context
    }

    /// The Body of such a Context, or of its mirror.
    pub fn only_body(&self) -> Result<AttributedBody> {
        Ok(self.gather_body(self.id.plus(1), self.body("body", self.id.plus(1))?))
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
