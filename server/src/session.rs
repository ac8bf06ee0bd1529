//! A session: one thread, one Context, and a queue of calls.

use crate::desk::Desk;
use crate::store::Origin;
use egads_context::{Code, ObjectId, Result};
use egads_mesh::Control;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, mpsc};
use std::time::{Duration, Instant};
use tokio::sync::oneshot;

type Job = Box<dyn FnOnce(&mut Desk) + Send>;

/// What a session's thread shares with the async threads.
#[derive(Debug, Clone)]
pub(crate) struct Activity {
    pub running: Option<Arc<Control>>,
    /// The calls that wait, run or stream.
    pub calls: usize,
    pub out_level: u32,
    /// Its objects and their bytes.
    pub usage: (usize, usize),
    upload_bytes: usize,
    last_used: Instant,
    closed: bool,
}

#[derive(Debug, Clone)]
struct Shared(Arc<Mutex<Activity>>);

impl Shared {
    fn lock(&self) -> MutexGuard<'_, Activity> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A handle to a session's thread, which ends when the last handle is dropped.
#[derive(Debug)]
pub(crate) struct Session {
    pub origin: Origin,
    pub context: ObjectId,
    /// Whoever has the whole id can use the session of an anonymous owner, so logs get only its start.
    pub label: String,
    jobs: mpsc::Sender<Job>,
    activity: Shared,
}

/// A call's place in a session, and its share of the uploads.
pub(crate) struct Slot {
    activity: Shared,
    upload_bytes: usize,
}

impl Slot {
    pub fn add_upload(&mut self, bytes: usize, most: usize) -> Result<()> {
        let mut activity = self.activity.lock();
        (self.upload_bytes, activity.upload_bytes) =
            (self.upload_bytes + bytes, activity.upload_bytes + bytes);
        match activity.upload_bytes > most {
            true => Err(Code::TooLarge.because(format!("data: the session's uploads are over the limit of {most} bytes (--max-upload-bytes)"))),
            false => Ok(()),
        }
    }
}

impl Drop for Slot {
    fn drop(&mut self) {
        let mut activity = self.activity.lock();
        activity.calls -= 1;
        activity.upload_bytes -= self.upload_bytes;
        activity.last_used = Instant::now();
    }
}

/// Stops the kernel's work when the client hangs up or its deadline passes.
struct CancelOnDrop(Arc<Control>);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

impl Session {
    pub fn start(id: uuid::Uuid, origin: Origin, mut desk: Desk) -> std::io::Result<Self> {
        let (jobs, queue) = mpsc::channel::<Job>();
        let (context, out_level, usage) =
            (desk.context.id(), desk.context.out_level(), desk.context.usage());
        std::thread::Builder::new()
            .name("session".into())
            .spawn(move || queue.into_iter().for_each(|job| job(&mut desk)))?;
        let activity = Activity {
            running: None,
            calls: 0,
            out_level,
            usage,
            upload_bytes: 0,
            last_used: Instant::now(),
            closed: false,
        };
        Ok(Self {
            origin,
            context,
            label: id.to_string()[..8].into(),
            jobs,
            activity: Shared(Mutex::new(activity).into()),
        })
    }

    /// A place for one more call, unless there are `most` already.
    pub fn slot(&self, most: usize) -> Result<Slot> {
        let mut activity = self.activity.lock();
        if activity.calls >= most {
            return Err(Code::TooLarge.because(format!(
                "the session has its limit of {most} calls under way (--max-queued-calls)"
            )));
        }
        activity.calls += 1;
        Ok(Slot { activity: self.activity.clone(), upload_bytes: 0 })
    }

    /// Runs `work` on the session's thread, after the calls before it. An abandoned call keeps its
    /// slot until its turn, as its request is in memory so long.
    pub async fn run<T: Send + 'static>(
        &self,
        slot: Slot,
        work: impl FnOnce(&mut Desk) -> Result<T> + Send + 'static,
    ) -> Result<(T, Slot)> {
        let guard = CancelOnDrop(Arc::default());
        let (control, (reply, outcome)) = (guard.0.clone(), oneshot::channel());
        let job = move |desk: &mut Desk| {
            let mut activity = slot.activity.lock();
            if control.is_cancelled() || activity.closed {
                return;
            }
            (activity.running, desk.context.control) = (Some(control.clone()), control);
            drop(activity);
            let answer = work(desk);
            let mut activity = slot.activity.lock();
            (activity.running, activity.out_level, activity.usage) =
                (None, desk.context.out_level(), desk.context.usage());
            drop(activity);
            // The client may have gone; then nobody needs the answer.
            _ = reply.send(answer.map(|answer| (answer, slot)));
        };
        let closed = || Code::NotContext.because("the session was closed");
        self.jobs.send(Box::new(job)).map_err(|_| closed())?;
        outcome.await.map_err(|_| closed())?
    }

    pub fn activity(&self) -> Activity {
        self.activity.lock().clone()
    }

    pub fn touch(&self) {
        self.activity.lock().last_used = Instant::now();
    }

    pub fn has_idled(&self, time: Duration) -> bool {
        let activity = self.activity.lock();
        activity.calls == 0 && activity.last_used.elapsed() > time
    }

    /// Cancels the running call, and passes over any other.
    pub fn stop(&self) {
        let mut activity = self.activity.lock();
        activity.closed = true;
        activity.running.iter().for_each(|control| control.cancel());
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::access::Identity;
    use egads_context::{Context, Primitive};

    fn session() -> Session {
        let desk = Desk {
            context: Context::new(),
            store: None,
            replies: Default::default(),
            kept_replies: 1,
        };
        Session::start(
            uuid::Uuid::new_v4(),
            Origin { owner: Identity("test".into()), request: None },
            desk,
        )
        .unwrap()
    }

    async fn call<T: Send + 'static>(
        session: &Session,
        work: impl FnOnce(&mut Context) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        Ok(session.run(session.slot(9)?, |desk| desk.run(work)).await?.0)
    }

    #[tokio::test]
    async fn a_panic_fails_one_call_and_keeps_the_session() {
        let (session, ball) =
            (session(), Primitive::Sphere { center: Default::default(), radius: 1.0 });
        let body =
            call(&session, move |context| context.make_solid_body(&ball, false)).await.unwrap();
        let failing = call::<()>(&session, move |context| {
            context.delete_object(body).map(|_| panic!("on purpose"))
        });
        let error = failing.await.unwrap_err();
        assert_eq!(error.code, Code::Internal);
        assert!(error.message.contains("on purpose"));
        assert_eq!(
            call(&session, move |context| context.in_topology(body, &[0.0; 3])).await,
            Ok(vec![true])
        );
    }

    #[tokio::test]
    async fn a_job_on_every_core_stalls_no_other_session_and_ends_when_its_caller_leaves() {
        use rayon::prelude::*;
        let (busy, other, (started, has_started)) = (session(), session(), oneshot::channel());
        let endless = call(&busy, |context| {
            let (barrier, started) =
                (std::sync::Barrier::new(rayon::current_num_threads()), Mutex::new(Some(started)));
            rayon::broadcast(|_| {
                barrier.wait();
                started.lock().unwrap().take().map(|signal| signal.send(()));
                while !context.control.is_cancelled() {
                    std::thread::yield_now();
                }
            });
            Ok(())
        });
        let beside = async {
            has_started.await.unwrap();
            call(&other, |_| Ok((0..100).into_par_iter().sum::<u32>())).await
        };
        tokio::select! {
            _ = endless => unreachable!("it ends only when cancelled"),
            sum = beside => assert_eq!(sum, Ok(4950)),
        }
        assert_eq!(call(&busy, |context| Ok(context.control.is_cancelled())).await, Ok(false));
    }
}
