//! When objects come and go.
//!
//! A Body owns its parts and a Model its children, and they go together. Any other object links to
//! those it was made from, and they stay while it does. One that the caller does not hold, such as
//! an Edge that makeFace made, goes with the last link to it.

use crate::{Context, Item, Object, ObjectId, Result};

impl Context {
    /// Enters an object under the next id. Unless it is owned or an owner, its links are counted.
    pub(crate) fn add(&mut self, object: Object) -> ObjectId {
        self.linked(&object).into_iter().for_each(|target| self.entry(target).dependents += 1);
        let id = self.next;
        self.next = id.plus(1);
        self.objects.insert(id, object);
        id
    }

    /// The objects that count this one as a dependent: those it links to, and their Bodies.
    fn linked(&self, object: &Object) -> Vec<ObjectId> {
        if object.owner.is_some() || matches!(object.item, Item::Body { .. } | Item::Model { .. }) {
            return Vec::new();
        }
        let foreign = if object.item.is_effective() { &[][..] } else { &object.children };
        let direct = object.reference.iter().chain(foreign).copied();
        let mut all: Vec<_> =
            direct.flat_map(|id| [Some(id), self.body_of(id)]).flatten().collect();
        all.sort_unstable();
        all.dedup();
        all
    }

    pub(crate) fn body_of(&self, id: ObjectId) -> Option<ObjectId> {
        self.objects[&id]
            .owner
            .filter(|owner| matches!(self.objects[owner].item, Item::Body { .. }))
    }

    /// The object that has no owner, at or above this one.
    pub(crate) fn top_of(&self, id: ObjectId) -> ObjectId {
        self.objects[&id].owner.map_or(id, |owner| self.top_of(owner))
    }

    /// How many objects keep one that has no owner from being deleted.
    fn dependents(&self, id: ObjectId) -> usize {
        let object = &self.objects[&id];
        let Item::Model { bodies } = object.item else { return object.dependents };
        let own_extras = object.children.len() - bodies;
        object.children.iter().map(|child| self.objects[child].dependents).sum::<usize>()
            - own_extras
    }

    /// deleteObject: deletes an object with all that it owns, unless others depend on it. Returns
    /// how many do. For the Context, it deletes all geometry and topology that is in no Body.
    pub fn delete_object(&mut self, id: ObjectId) -> Result<usize> {
        if let Some(owner) = self.object("object", id)?.owner {
            return Err(self.owned_error("object", id, owner));
        }
        if id == self.id() {
            let is_loose = |object: &Object| {
                object.owner.is_none()
                    && (object.item.geometry().is_some() || matches!(object.item, Item::Entity(_)))
            };
            let loose: Vec<_> = self
                .objects
                .iter()
                .filter(|entry| is_loose(entry.1))
                .map(|entry| *entry.0)
                .collect();
            self.release_objects(&loose);
            return Ok(0);
        }
        let dependents = self.dependents(id);
        if dependents == 0 {
            self.release_objects(&[id]);
        }
        Ok(dependents)
    }

    /// Gives objects up: each is deleted as soon as nothing depends on it. Ids of objects that are
    /// gone or have an owner are passed over.
    pub fn release_objects(&mut self, ids: &[ObjectId]) {
        for &id in ids {
            if id != self.id() && self.objects.get(&id).is_some_and(|object| object.owner.is_none())
            {
                self.entry(id).held = false;
                self.collect(id);
            }
        }
    }

    /// Deletes an object that is neither held nor needed, and then those that only it needed.
    fn collect(&mut self, id: ObjectId) {
        let mut pending = vec![id];
        while let Some(id) = pending.pop() {
            if self.objects.get(&id).is_none_or(|object| object.held) || self.dependents(id) > 0 {
                continue;
            }
            for target in self.linked(&self.objects[&id]) {
                self.entry(target).dependents -= 1;
                pending.push(self.top_of(target));
            }
            self.remove(id);
        }
    }

    fn remove(&mut self, id: ObjectId) {
        let object = &self.objects[&id];
        match object.item {
            Item::Body { end, .. } => (id.0..end.0).for_each(|part| self.discard(ObjectId(part))),
            Item::EBody(ref effective) => {
                effective.clone().ids.iter().flatten().for_each(|&part| self.discard(part))
            }
            Item::Model { .. } => {
                object.children.clone().into_iter().for_each(|child| self.remove(child))
            }
            _ => {}
        }
        self.discard(id);
    }
}
