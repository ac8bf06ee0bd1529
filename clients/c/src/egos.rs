//! One ego for each object of a Context.

use crate::ego::{Ego, Handle, Place};
use crate::host::Host;
use egads_calls::class_and_type;
use egads_context::{Changes, Context, Item, ObjectId};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

/// So many egos of deleted objects wait before one is used again, so that a stale one is noticed.
const QUARANTINE: usize = 1 << 14;

pub struct Egos {
    places: FxHashMap<ObjectId, Place>,
    vacant: VecDeque<Place>,
    /// The newest, which ends the list that `prev` and `next` make.
    last: Ego,
}

impl Egos {
    pub fn new() -> Self {
        Self { places: FxHashMap::default(), vacant: VecDeque::new(), last: Ego::NULL }
    }

    /// NULL for 0.
    pub fn get(&self, id: ObjectId) -> Ego {
        self.places.get(&id).map_or(Ego::NULL, Place::ego)
    }

    fn remove(&mut self, id: ObjectId) {
        if let Some(place) = self.places.remove(&id) {
            let before = place.vacate();
            if self.last == place.ego() {
                self.last = before;
            }
            self.vacant.push_back(place);
        }
    }

    fn add(&mut self, host: &Host, id: ObjectId, item: &Item) {
        let waiting = (self.vacant.len() > QUARANTINE).then(|| self.vacant.pop_front()).flatten();
        let place = waiting.unwrap_or_else(Place::new);
        place.occupy(Handle::new(host, id, item.is_evaluable().then(|| item.clone())), self.last);
        self.last = place.ego();
        self.places.insert(id, place);
    }

    pub fn follow(&mut self, host: &Host, context: &Context, mut changes: Changes) {
        let object = |id: ObjectId| context.object("object", id).ok();
        if changes.complete {
            changes.removed.extend(self.places.keys().filter(|&&id| object(id).is_none()));
        }
        changes.removed.into_iter().for_each(|id| self.remove(id));
        let changed =
            || changes.changed.iter().filter_map(|&(id, new)| Some((id, new, object(id)?)));
        for (id, _, object) in changed() {
            if !self.places.contains_key(&id) {
                self.add(host, id, &object.item);
            }
        }
        for (id, is_new, object) in changed() {
            let (place, (class, kind)) = (&self.places[&id], class_and_type(object));
            if let Ok(Handle { kept, .. }) = place.ego().handle("object") {
                place.describe(class, kind, kept.follow(&object.attributes, is_new));
            }
            if id != context.id() {
                place.set_owner(self.get(object.owner.unwrap_or(context.id())));
            }
        }
    }
}
