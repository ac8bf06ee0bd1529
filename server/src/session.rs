//! Sessions: one thread and one Context each.

use crate::Config;
use dashmap::DashMap;
use egads_context::{Code, Context, ObjectId, Pool, Result, WorkerLimits};
use egads_mesh::Control;
use egads_proto::SESSION_HEADER;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};
use tokio::sync::{mpsc, oneshot};
use tonic::metadata::MetadataMap;
use uuid::Uuid;

/// Calls beyond this many wait to be queued.
const QUEUE_LENGTH: usize = 32;

type Job = Box<dyn FnOnce(&mut Context) + Send>;

/// What a session's thread shares with the async threads.
#[derive(Default)]
struct Activity {
    running: Mutex<Option<Arc<Control>>>,
    closed: AtomicBool,
}

impl Activity {
    fn running(&self) -> std::sync::MutexGuard<'_, Option<Arc<Control>>> {
        self.running.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A handle to a session's thread, which ends when the last handle is dropped.
#[derive(Clone)]
pub(crate) struct Session {
    jobs: mpsc::Sender<Job>,
    activity: Arc<Activity>,
}

/// Stops the kernel's work when the client hangs up or its deadline passes.
struct CancelOnDrop(Arc<Control>);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

impl Session {
    fn start(id: Uuid, mut context: Context) -> std::io::Result<Self> {
        let (jobs, mut queue) = mpsc::channel::<Job>(QUEUE_LENGTH);
        std::thread::Builder::new().name("session".into()).spawn(move || {
            // Whoever has the whole id can use the session, so logs get only its start.
            let _span = tracing::info_span!("session", id = &id.to_string()[..8]).entered();
            while let Some(job) = queue.blocking_recv() {
                job(&mut context);
            }
        })?;
        Ok(Self { jobs, activity: Arc::default() })
    }

    /// Runs `work` on the session's thread, after the calls before it.
    pub async fn run<T: Send + 'static>(
        &self,
        rpc: &'static str,
        work: impl FnOnce(&mut Context) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let guard = CancelOnDrop(Arc::default());
        let (control, activity) = (guard.0.clone(), self.activity.clone());
        let (reply, outcome) = oneshot::channel();
        let job = move |context: &mut Context| {
            *activity.running() = Some(control.clone());
            if !control.is_cancelled() && !activity.closed.load(Ordering::SeqCst) {
                context.control = control;
                // The client may have gone; then nobody needs the answer.
                _ = reply.send(run_logged(rpc, context, work));
            }
            *activity.running() = None;
        };
        let closed = || Code::NotContext.because("the session was closed");
        self.jobs.send(Box::new(job)).await.map_err(|_| closed())?;
        outcome.await.map_err(|_| closed())?
    }

    /// The steps done and in all of the running call.
    pub fn progress(&self) -> (usize, usize) {
        self.activity.running().as_ref().map_or((0, 0), |control| control.progress())
    }

    fn stop(&self) {
        self.activity.closed.store(true, Ordering::SeqCst);
        self.activity.running().iter().for_each(|control| control.cancel());
    }
}

/// A call that fails or panics is undone, so the Context is sound afterwards.
fn run_logged<T>(
    rpc: &str,
    context: &mut Context,
    work: impl FnOnce(&mut Context) -> Result<T>,
) -> Result<T> {
    let start = Instant::now();
    let outcome =
        catch_unwind(AssertUnwindSafe(|| context.atomically(work))).unwrap_or_else(|panic| {
            let cause = panic
                .downcast_ref::<String>()
                .map(String::as_str)
                .or(panic.downcast_ref::<&str>().copied());
            let cause = cause.unwrap_or("no message");
            tracing::error!(rpc, cause, "panic");
            Err(Code::Internal.because(format!(
                "the server failed in this call, and the session is unchanged: {cause}"
            )))
        });
    match &outcome {
        Err(error) if context.out_level() >= 1 => {
            tracing::info!(rpc, code = error.code.name(), cause = ?error.message, "failed")
        }
        Ok(_) if context.out_level() >= 2 => tracing::info!(rpc, took = ?start.elapsed(), "done"),
        _ => tracing::debug!(rpc, took = ?start.elapsed(), ok = outcome.is_ok(), "done"),
    }
    outcome
}

pub(crate) struct Sessions {
    pub config: Config,
    open: DashMap<Uuid, Session>,
    count: AtomicUsize,
    workers: Arc<Pool>,
}

impl Sessions {
    pub fn new(config: Config) -> Self {
        let time = Duration::from_secs(config.max_worker_seconds);
        let workers = Pool::new(WorkerLimits {
            count: config.max_workers,
            bytes: config.max_worker_bytes,
            time,
        });
        Self { config, open: DashMap::new(), count: AtomicUsize::new(0), workers: workers.into() }
    }

    /// Starts a session; returns its id and that of its Context.
    pub fn open(&self) -> Result<(Uuid, ObjectId)> {
        let most = self.config.max_sessions;
        self.count
            .fetch_update(Ordering::SeqCst, Ordering::SeqCst, |count| {
                (count < most).then_some(count + 1)
            })
            .map_err(|_| {
                Code::TooLarge.because(format!(
                    "the server has its limit of {most} sessions open (--max-sessions)"
                ))
            })?;
        let (id, mut context) = (Uuid::new_v4(), Context::new());
        context.max_triangles = self.config.max_triangles;
        context.workers = self.workers.clone();
        let context_id = context.id();
        let session = Session::start(id, context).map_err(|cause| {
            self.count.fetch_sub(1, Ordering::SeqCst);
            Code::TooLarge.because(format!("the server cannot start another thread: {cause}"))
        })?;
        self.open.insert(id, session);
        Ok((id, context_id))
    }

    /// The session that a request's header names.
    pub fn find(&self, headers: &MetadataMap) -> Result<Session> {
        self.named(SESSION_HEADER, header(headers)?)
    }

    pub fn named(&self, argument: &str, id: &[u8]) -> Result<Session> {
        let found = self.open.get(&parsed(argument, id)?);
        found.map(|entry| entry.clone()).ok_or_else(|| unknown_session(argument))
    }

    pub fn close(&self, headers: &MetadataMap) -> Result<()> {
        let removed = self.open.remove(&parsed(SESSION_HEADER, header(headers)?)?);
        removed.ok_or_else(|| unknown_session(SESSION_HEADER))?.1.stop();
        self.count.fetch_sub(1, Ordering::SeqCst);
        Ok(())
    }

    pub fn close_all(&self) {
        self.open.iter().for_each(|entry| entry.stop());
        self.open.clear();
    }
}

fn header(headers: &MetadataMap) -> Result<&[u8]> {
    let missing =
        || Code::NullObject.because("the header is missing; call Open first").of(SESSION_HEADER);
    Ok(headers.get(SESSION_HEADER).ok_or_else(missing)?.as_bytes())
}

fn parsed(argument: &str, id: &[u8]) -> Result<Uuid> {
    Uuid::try_parse_ascii(id).map_err(|_| Code::NotContext.because("it is no UUID").of(argument))
}

fn unknown_session(argument: &str) -> egads_context::Error {
    Code::NotContext
        .because("no such session; it was closed, or the server has restarted")
        .of(argument)
}

#[cfg(test)]
mod tests {
    use super::*;
    use egads_context::Primitive;

    #[tokio::test]
    async fn a_panic_fails_one_call_and_keeps_the_session() {
        let session = Session::start(Uuid::new_v4(), Context::new()).unwrap();
        let ball = Primitive::Sphere { center: Default::default(), radius: 1.0 };
        let body = session
            .run("make", move |context| context.make_solid_body(&ball, false))
            .await
            .unwrap();
        let error = session
            .run::<()>("fail", move |context| {
                context.delete_object(body).map(|_| panic!("on purpose"))
            })
            .await
            .unwrap_err();
        assert_eq!(error.code, Code::Internal);
        assert!(error.message.contains("on purpose"));
        let inside = session.run("ask", move |context| context.in_topology(body, &[0.0; 3])).await;
        assert_eq!(inside, Ok(vec![true]));
    }

    #[tokio::test]
    async fn a_caller_that_leaves_cancels_its_work() {
        let session = Session::start(Uuid::new_v4(), Context::new()).unwrap();
        let (started, has_started) = oneshot::channel();
        let endless = session.run("endless", |context| {
            started.send(()).unwrap();
            while !context.control.is_cancelled() {
                std::thread::yield_now();
            }
            Ok(())
        });
        tokio::select! {
            _ = endless => unreachable!("it ends only when cancelled"),
            _ = has_started => {}
        }
        assert_eq!(
            session.run("next", |context| Ok(context.control.is_cancelled())).await,
            Ok(false)
        );
    }
}
