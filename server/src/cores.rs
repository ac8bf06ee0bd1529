//! A pool of threads for each running call.
//!
//! A rayon pool takes up a new job only when a thread runs out of work, so one pool for all would
//! let a long job stall other sessions. With one each, the operating system shares the cores.

use rayon::{ThreadPool, ThreadPoolBuilder};
use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

/// The idle pools by rank, and the number of all. That of rank 0 is rayon's global one.
static POOLS: Mutex<(BTreeMap<usize, Option<ThreadPool>>, usize)> =
    Mutex::new((BTreeMap::new(), 0));

struct Lease(usize, Option<ThreadPool>);

impl Drop for Lease {
    fn drop(&mut self) {
        POOLS.lock().unwrap_or_else(PoisonError::into_inner).0.insert(self.0, self.1.take());
    }
}

/// Runs work with a pool to itself. A call that is alone stays on its thread, and has every core.
pub(crate) fn alone<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let mut lease = {
        let (idle, count) = &mut *POOLS.lock().unwrap_or_else(PoisonError::into_inner);
        let (rank, pool) =
            idle.pop_first().unwrap_or_else(|| (std::mem::replace(count, *count + 1), None));
        Lease(rank, pool)
    };
    if lease.0 > 0 && lease.1.is_none() {
        let threads = rayon::current_num_threads().div_ceil(lease.0);
        // Without new threads, the global pool still does the work.
        lease.1 = ThreadPoolBuilder::new()
            .num_threads(threads)
            .thread_name(|_| "call".into())
            .build()
            .ok();
    }
    match &lease.1 {
        Some(pool) => pool.install(work),
        None => work(),
    }
}
