//! A log of what has changed, for those who keep something beside each object.

use crate::{Context, Object, ObjectId};
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, VecDeque};
use std::hash::{BuildHasher, RandomState};
use std::ops::Range;

/// A reader who falls further behind than this gets every object again.
const MAX_RUNS: usize = 1 << 16;

/// A moment in a Context's life. The default is before its first.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Bookmark {
    /// A position in the log.
    pub position: u64,
    /// The first id that was not given out.
    pub next: u64,
}

/// What has happened since a bookmark.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Changes {
    /// Where to go on from.
    pub bookmark: Bookmark,
    /// Whether `changed` has every object, so that any other is gone.
    pub complete: bool,
    /// The objects that are gone.
    pub removed: Vec<ObjectId>,
    /// The objects that are new or have changed, by rising id, each with whether its item is new.
    pub changed: Vec<(ObjectId, bool)>,
}

/// Runs of ids that have changed, each with whether their items have. New objects need no entry,
/// as their ids tell them.
#[derive(Debug)]
pub(crate) struct Log {
    first: u64,
    runs: VecDeque<(Range<u64>, bool)>,
}

impl Log {
    /// A random start keeps a bookmark of another log from passing.
    fn new() -> Self {
        Self { first: 1 + (RandomState::new().hash_one(0) >> 2), runs: VecDeque::new() }
    }

    pub fn record(&mut self, old: &FxHashMap<ObjectId, Object>, new: &BTreeMap<ObjectId, Object>) {
        let changed = old.iter().filter_map(|(id, old)| match new.get(id) {
            Some(new) if new.item.is(&old.item) => (new.owner != old.owner
                || new.attributes != old.attributes)
                .then_some((id.0, false)),
            _ => Some((id.0, true)),
        });
        let mut changed: Vec<_> = changed.collect();
        changed.sort_unstable();
        for run in changed.chunk_by(|a, b| (a.0 + 1, a.1) == *b) {
            self.runs.push_back((run[0].0..run[0].0 + run.len() as u64, run[0].1));
        }
        let excess = self.runs.len().saturating_sub(MAX_RUNS);
        self.runs.drain(..excess);
        self.first += excess as u64;
    }
}

impl Context {
    /// What runs of [`Self::atomically`] have changed. The log starts with the first such question.
    pub fn changes_since(&mut self, since: Bookmark) -> Changes {
        let log = self.log.get_or_insert_with(Log::new);
        let bookmark = Bookmark { position: log.first + log.runs.len() as u64, next: self.next.0 };
        let complete = !(log.first..=bookmark.position).contains(&since.position);
        let mut older = BTreeMap::<ObjectId, bool>::new();
        if !complete {
            let mut runs: Vec<_> =
                log.runs.range((since.position - log.first) as usize..).collect();
            runs.sort_unstable_by_key(|(ids, is_new)| (ids.start, ids.end, *is_new));
            runs.dedup();
            for (ids, is_new) in runs {
                for id in ids.start..ids.end.min(since.next) {
                    *older.entry(ObjectId(id)).or_default() |= is_new;
                }
            }
        }
        let (mut changed, gone): (Vec<_>, Vec<_>) =
            older.into_iter().partition(|(id, _)| self.objects.contains_key(id));
        let first_new = ObjectId(if complete { 0 } else { since.next });
        changed.extend(self.objects.range(first_new..).map(|(&id, _)| (id, true)));
        Changes {
            bookmark,
            complete,
            removed: gone.into_iter().map(|(id, _)| id).collect(),
            changed,
        }
    }
}
