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
}

/// Goes back if the journal is still open when it is dropped, as it is in a panic.
struct Undo<'a>(&'a mut Context);

impl Drop for Undo<'_> {
    fn drop(&mut self) {
        if let Some(Journal { first_new, saved, settings }) = self.0.journal.take() {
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
        });
        let undo = Undo(self);
        work(undo.0).inspect(|_| undo.0.commit())
    }

    fn commit(&mut self) {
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
