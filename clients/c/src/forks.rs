//! What keeps the library working in the child of a `fork`.
//!
//! A child has all of its parent's memory, but only the thread that forked. Two things follow:
//!
//! - A lock that another thread held would stay locked. So a fork waits until no call is under way,
//!   and calls wait until it is done.
//! - The threads of rayon's global pool are gone, and that pool cannot be replaced. So each thread
//!   of a child that calls us becomes a pool of one, and large jobs go to a new pool.

use crossbeam_utils::CachePadded;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::cell::Cell;
use std::sync::atomic::Ordering::{Relaxed, Release, SeqCst};
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

/// Threads count their calls apart, so that those which query do not contend for one counter.
const COUNTERS: usize = 64;
/// Waits poll, since a child could not unlock a lock that has lost threads in its queue.
const POLL: Duration = Duration::from_micros(100);

static CALLS: [CachePadded<AtomicUsize>; COUNTERS] =
    [const { CachePadded::new(AtomicUsize::new(0)) }; COUNTERS];
static IS_FORKING: AtomicBool = AtomicBool::new(false);
static GENERATION: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    static COUNTER: Cell<Option<&'static AtomicUsize>> = const { Cell::new(None) };
    static IS_IN_CALL: Cell<bool> = const { Cell::new(false) };
}

/// How many forks lie between this process and the one that first called the library.
pub fn generation() -> usize {
    GENERATION.load(Relaxed)
}

/// A call under way. No other thread forks until it is dropped.
pub struct CallGuard(&'static AtomicUsize);

impl CallGuard {
    /// `None` within another call, whose guard serves.
    #[inline]
    pub fn enter() -> Option<Self> {
        if IS_IN_CALL.get() {
            return None;
        }
        let counter = COUNTER.get().unwrap_or_else(assign_counter);
        // This counts and then looks for a fork, and a fork does the reverse, so one sees the other.
        counter.fetch_add(1, SeqCst);
        while IS_FORKING.load(SeqCst) {
            counter.fetch_sub(1, Release);
            std::thread::sleep(POLL);
            counter.fetch_add(1, SeqCst);
        }
        IS_IN_CALL.set(true);
        if generation() > 0 {
            leave_global_pool();
        }
        Some(Self(counter))
    }
}

impl Drop for CallGuard {
    #[inline]
    fn drop(&mut self) {
        IS_IN_CALL.set(false);
        self.0.fetch_sub(1, Release);
    }
}

#[cold]
fn assign_counter() -> &'static AtomicUsize {
    // Unlike Rust's `Once`, this starts again in a child that was forked while it ran.
    static mut ONCE: libc::pthread_once_t = libc::PTHREAD_ONCE_INIT;
    static THREADS: AtomicUsize = AtomicUsize::new(0);
    extern "C" fn register() {
        // SAFETY: the handlers take no lock, and the library is never unloaded.
        unsafe { libc::pthread_atfork(Some(before_fork), Some(in_parent), Some(in_child)) };
    }
    #[cfg(target_vendor = "apple")]
    let register = Some(register as unsafe extern "C" fn());
    // SAFETY: nothing else touches `ONCE`.
    unsafe { libc::pthread_once(&raw mut ONCE, register) };
    let counter = &CALLS[THREADS.fetch_add(1, Relaxed) % COUNTERS];
    COUNTER.set(Some(counter));
    counter
}

/// A fork from within a call, as by a signal handler or to start a worker, would wait for itself.
extern "C" fn before_fork() {
    if IS_IN_CALL.get() {
        return;
    }
    while IS_FORKING.swap(true, SeqCst) {
        std::thread::sleep(POLL);
    }
    while CALLS.iter().any(|calls| calls.load(SeqCst) > 0) {
        std::thread::sleep(POLL);
    }
}

extern "C" fn in_parent() {
    if !IS_IN_CALL.get() {
        IS_FORKING.store(false, SeqCst);
    }
}

extern "C" fn in_child() {
    // A lost thread may have counted a call that it was about to take back.
    CALLS.iter().for_each(|calls| calls.store(0, Relaxed));
    if let Some(counter) = COUNTER.get() {
        counter.store(IS_IN_CALL.get().into(), Relaxed);
    }
    IS_FORKING.store(false, Relaxed);
    GENERATION.fetch_add(1, Relaxed);
}

/// Makes this thread run its parallel loops itself. A pool of one starts no thread, so it still
/// works after a further fork.
#[cold]
fn leave_global_pool() {
    if rayon::current_thread_index().is_none() {
        std::mem::forget(ThreadPoolBuilder::new().num_threads(1).use_current_thread().build());
    }
}

/// Runs a job that may be large where its parallel loops have every core.
pub fn on_all_cores<T: Send>(job: impl FnOnce() -> T + Send) -> T {
    match (generation() > 0).then(pool_of_child).flatten() {
        Some(pool) => pool.install(job),
        None => job(),
    }
}

/// `None` if no thread can be started.
fn pool_of_child() -> Option<&'static ThreadPool> {
    /// The pool, and the generation that made it. That of a parent is left alone.
    static POOL: Mutex<(usize, Option<&ThreadPool>)> = Mutex::new((0, None));
    let mut pool = POOL.lock().unwrap_or_else(PoisonError::into_inner);
    if pool.0 != generation() {
        let made = ThreadPoolBuilder::new().start_handler(|_| IS_IN_CALL.set(true)).build();
        *pool = (generation(), made.ok().map(|made| &*Box::leak(Box::new(made))));
    }
    pool.1
}
