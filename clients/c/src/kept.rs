//! The arrays that the library keeps for C to read.

use crate::attribute_table::{AttributeTable, AttributeView};
use crate::ego::Ego;
use crate::pointers::Ptr;
use crate::status::Result;
use egads_brep::Attributes;
use rustc_hash::FxHashMap;
use std::ffi::{c_int, c_void};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// The question that some arrays answer.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Question {
    Topology,
    Samples,
    Edge(c_int),
    Face(c_int),
    Loops(c_int),
    Quads(c_int),
    Patch(c_int, c_int),
}

/// An answer. Each call says what its lists are.
#[derive(Debug, Default, PartialEq)]
pub struct Arrays {
    pub reals: [Vec<f64>; 2],
    pub ints: [Vec<c_int>; 4],
    pub egos: Vec<Ego>,
}

#[derive(Default)]
struct Store {
    attributes: AttributeTable,
    /// Counts the changes of the object's item.
    version: u64,
    answers: FxHashMap<Question, (u64, Arc<Arrays>)>,
}

/// What one object keeps. A change frees no answer, since programs edit a mesh while they hold
/// parts of it: an answer goes only when the same question gets another.
#[derive(Default)]
pub struct Kept(Mutex<Store>);

impl Kept {
    fn store(&self) -> MutexGuard<'_, Store> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Takes note of a change, and returns the `egAttrs`.
    pub fn follow(&self, attributes: &Attributes, has_new_item: bool) -> Ptr<c_void> {
        let mut store = self.store();
        store.version += u64::from(has_new_item);
        store.attributes.follow(attributes)
    }

    pub fn attribute(&self, position: usize) -> AttributeView {
        self.store().attributes.view(position)
    }

    /// The answer, from `find` unless it is there.
    pub fn answer(
        &self,
        question: Question,
        find: impl FnOnce() -> Result<Arrays>,
    ) -> Result<Arc<Arrays>> {
        let version = {
            let store = self.store();
            match store.answers.get(&question) {
                Some((version, arrays)) if *version == store.version => return Ok(arrays.clone()),
                _ => store.version,
            }
        };
        // Without the lock, as `find` waits for the Context, which may be waiting for that.
        let found = Arc::new(find()?);
        let mut store = self.store();
        let (known, arrays) = store.answers.entry(question).or_insert((version, found.clone()));
        if *known < version && *arrays != found {
            *arrays = found;
        }
        *known = version.max(*known);
        Ok(arrays.clone())
    }
}
