//! Changing objects, and undoing the changes.

use crate::context::Settings;
use crate::{Context, Object, ObjectId, Result};
use rustc_hash::FxHashMap;

/// What it takes to go back to an earlier state.
#[derive(Debug)]
pub(crate) struct Journal {
    first_new: ObjectId,
    /// Older objects, as they were before their first change.
    saved: FxHashMap<ObjectId, Object>,
    settings: Settings,
    /// The first new object that has not been weighed, and the bytes of those before it.
    pub weighed: (ObjectId, usize),
}

/// An object that a run of calls has made, removed or perhaps altered.
#[derive(Debug, Clone, Copy)]
pub struct Change<'a> {
    /// Its id.
    pub id: ObjectId,
    /// What it was, unless it is new.
    pub before: Option<&'a Object>,
    /// What it is, unless it is gone.
    pub after: Option<&'a Object>,
}

/// Goes back if the journal is still open when it is dropped, as it is in a panic.
struct Undo<'a>(&'a mut Context);

impl Drop for Undo<'_> {
    fn drop(&mut self) {
        if let Some(Journal { first_new, saved, settings, .. }) = self.0.journal.take() {
            // The count of ids stays, so that those of the undone work are never given out again.
            self.0.objects.split_off(&first_new);
            self.0.objects.extend(saved);
            self.0.settings = settings;
        }
    }
}

impl Context {
    /// Runs any number of calls. If they fail or panic, the Context is as it was before the first.
    /// Within another such run, it is the outer one that goes back.
    pub fn atomically<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.journal.is_some() {
            return work(self);
        }
        self.journal = Some(Journal {
            first_new: self.next,
            saved: FxHashMap::default(),
            settings: self.settings,
            weighed: (self.next, 0),
        });
        let undo = Undo(self);
        work(undo.0).inspect(|_| undo.0.commit())
    }

    /// What the current run of [`Self::atomically`] has done so far.
    pub fn pending(&self) -> impl Iterator<Item = Change<'_>> {
        self.journal.iter().flat_map(|journal| {
            let older = journal.saved.iter().map(|(&id, before)| Change {
                id,
                before: Some(before),
                after: self.objects.get(&id),
            });
            let newer = self.objects.range(journal.first_new..);
            older.chain(newer.map(|(&id, after)| Change { id, before: None, after: Some(after) }))
        })
    }

    /// Whether that is anything.
    pub fn has_pending(&self) -> bool {
        let differs =
            |journal: &Journal| journal.settings != self.settings || journal.first_new != self.next;
        self.journal.as_ref().is_some_and(differs) || self.pending().next().is_some()
    }

    fn commit(&mut self) {
        self.bytes = self.pending_bytes();
        if let (Some(journal), Some(log)) = (self.journal.take(), &mut self.log) {
            log.record(&journal.saved, &self.objects);
        }
    }

    /// An object that is about to change.
    pub(crate) fn entry(&mut self, id: ObjectId) -> &mut Object {
        let object = self.objects.get_mut(&id).expect("links lead to live objects");
        if let Some(journal) = self.journal.as_mut().filter(|journal| id < journal.first_new) {
            journal.saved.entry(id).or_insert_with(|| object.clone());
        }
        object
    }

    pub(crate) fn discard(&mut self, id: ObjectId) {
        let journal = self.journal.as_mut().filter(|journal| id < journal.first_new);
        if let (Some(object), Some(journal)) = (self.objects.remove(&id), journal) {
            journal.saved.entry(id).or_insert(object);
        }
    }
}
