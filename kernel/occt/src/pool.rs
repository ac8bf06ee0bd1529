//! Workers that start on demand and stay warm.

use crate::message::Reader;
use crate::process::{POLL, Worker};
use crate::{OcctError, Result};
use egads_mesh::Control;
use std::path::PathBuf;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// OpenCASCADE leaks a little and its heap does not shrink, so a worker ends after this many bytes.
const LIFETIME_TRAFFIC: usize = 64 << 20;

// What a reply starts with. A draft has the Bodies before their check, and another reply follows it.
const DONE: usize = 0;
const FAILED: usize = 1;
const OUT_OF_MEMORY: usize = 2;
const UNAVAILABLE: usize = 3;
const DRAFT: usize = 4;

/// What workers may take.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct WorkerLimits {
    /// How many there may be. Further jobs wait.
    pub count: usize,
    /// The memory of each.
    pub bytes: usize,
    /// The time of one job, without its wait.
    pub time: Duration,
}

impl Default for WorkerLimits {
    fn default() -> Self {
        // More than the cores of a small machine, so that a few long jobs do not hold up the rest.
        let count = std::thread::available_parallelism().map_or(1, usize::from).max(4);
        Self { count, bytes: 8 << 30, time: Duration::from_secs(300) }
    }
}

/// Totals over the jobs that gave a result.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Usage {
    /// How many there were.
    pub jobs: u64,
    /// Their time from the first byte of BRep written to the last Body read.
    pub whole: Duration,
    /// The processor time that OpenCASCADE took for the operation and its own check of the result.
    pub in_occt: Duration,
}

/// The workers of one server. They end when it is dropped, or when its process does.
#[derive(Debug, Default)]
pub struct Pool {
    limits: WorkerLimits,
    folders: Vec<PathBuf>,
    state: Mutex<State>,
    freed: Condvar,
}

#[derive(Debug, Default)]
struct State {
    idle: Vec<Worker>,
    busy: usize,
    usage: Usage,
}

/// One of the pool's places, which is given back however the job ends.
struct Turn<'a> {
    pool: &'a Pool,
    reusable: Option<Worker>,
}

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        let mut state = self.pool.state();
        state.idle.extend(self.reusable.take());
        state.busy -= 1;
        self.pool.freed.notify_one();
    }
}

impl Pool {
    /// A pool that has no process until its first job.
    pub fn new(limits: WorkerLimits) -> Self {
        Self { limits, ..Self::default() }
    }

    /// The same, which looks for the worker in these folders first.
    pub fn looking_in(self, folders: Vec<PathBuf>) -> Self {
        Self { folders, ..self }
    }

    /// What it has done so far.
    pub fn usage(&self) -> Usage {
        self.state().usage
    }

    pub(crate) fn record(&self, whole: Duration, in_occt: Duration) {
        let usage = &mut self.state().usage;
        *usage = Usage {
            jobs: usage.jobs + 1,
            whole: usage.whole + whole,
            in_occt: usage.in_occt + in_occt,
        };
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn wait_for_turn(&self, control: &Control) -> Result<Turn<'_>> {
        if self.limits.count == 0 {
            return Err(OcctError::Unavailable(
                "this call needs an OpenCASCADE worker, and --max-workers is 0".into(),
            ));
        }
        let mut state = self.state();
        while !control.is_cancelled() {
            if state.busy < self.limits.count {
                state.busy += 1;
                state.idle.retain_mut(Worker::is_usable);
                return Ok(Turn { pool: self, reusable: state.idle.pop() });
            }
            state = self.freed.wait_timeout(state, POLL).unwrap_or_else(PoisonError::into_inner).0;
        }
        Err(OcctError::Cancelled)
    }

    /// Runs a job, and returns its reply after the status. A worker that failed is not used again,
    /// since an exception may have left OpenCASCADE's globals in any state.
    pub(crate) fn run(
        &self,
        job: &[u8],
        control: &Control,
        on_draft: impl FnOnce(&[u8]),
    ) -> Result<Vec<u8>> {
        let WorkerLimits { bytes, time, .. } = self.limits;
        let mut turn = self.wait_for_turn(control)?;
        let mut worker =
            turn.reusable.take().map_or_else(|| Worker::start(bytes, &self.folders), Ok)?;
        let start = Instant::now();
        let go_on = || match (control.is_cancelled(), start.elapsed() > time) {
            (true, _) => Err(OcctError::Cancelled),
            (_, true) => Err(OcctError::Limit(format!(
                "OpenCASCADE was stopped at its limit of {time:?} for one job (--max-worker-seconds)"
            ))),
            _ => Ok(()),
        };
        worker.send(job, &go_on)?;
        let mut reply = worker.receive(bytes, &go_on)?;
        let mut first = Reader(&reply);
        if first.count()? == DRAFT {
            on_draft(first.bytes()?);
            reply = worker.receive(bytes, &go_on)?;
        }
        let mut reader = Reader(&reply);
        match reader.count()? {
            DONE => {
                turn.reusable = Some(worker).filter(|worker| worker.traffic < LIFETIME_TRAFFIC);
                reply.drain(..size_of::<i64>());
                Ok(reply)
            }
            FAILED => Err(OcctError::Failed(reader.text()?.trim().into())),
            OUT_OF_MEMORY => Err(OcctError::Limit(format!("OpenCASCADE needs more than its limit of {bytes} bytes (--max-worker-bytes)"))),
            UNAVAILABLE => Err(OcctError::Unavailable(
                "this call needs OpenCASCADE 7.6 or later, and the server was built without it; install it or set OCCT_ROOT, and build again".into(),
            )),
            _ => Err(OcctError::garbled()),
        }
    }
}
