//! All sessions of a server: opening, finding, restoring and ending them.

use crate::Config;
use crate::access::Identity;
use crate::desk::Desk;
use crate::metrics::Metrics;
use crate::replies::Replies;
use crate::session::Session;
use crate::status::status_of;
use crate::store::{self, Folder, Origin, Store};
use anyhow::Context as _;
use dashmap::DashMap;
use egads_context::{Code, Context, Pool};
use rayon::prelude::*;
use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;
use tonic::Status;
use uuid::Uuid;

/// So many ended sessions are remembered, to tell their clients what happened.
const REMEMBERED: usize = 4096;

#[derive(Debug, Clone, Copy)]
pub(crate) enum Ending {
    Closed,
    Expired,
}

pub(crate) struct Sessions {
    pub config: Config,
    pub name: String,
    pub metrics: Arc<Metrics>,
    pub is_draining: AtomicBool,
    open: DashMap<Uuid, Arc<Session>>,
    /// Its lock also lets one session open at a time.
    ended: Mutex<VecDeque<(Uuid, Ending)>>,
    folder: Option<Folder>,
    workers: Arc<Pool>,
}

impl Sessions {
    /// With those of the state folder. One that cannot be read stops the start, and is left as it is.
    pub fn new(config: Config, metrics: Arc<Metrics>) -> anyhow::Result<Self> {
        let host = || rustix::system::uname().nodename().to_string_lossy().into_owned();
        let name = config.name.clone().unwrap_or_else(host);
        anyhow::ensure!(
            name.bytes().all(|letter| letter.is_ascii_graphic()),
            "--name: {name:?} is not visible ASCII alone"
        );
        let open = |path: &std::path::Path| {
            Folder::open(path)
                .with_context(|| format!("--state-dir: cannot use {}", path.display()))
        };
        let folder = config.state_dir.as_deref().map(open).transpose()?;
        let (workers, (is_draining, open, ended)) =
            (Pool::new(config.workers()).into(), Default::default());
        let all = Self { config, name, metrics, is_draining, open, ended, folder, workers };
        if let Some(folder) = &all.folder {
            folder.sessions()?.into_par_iter().try_for_each(|id| {
                let shown = || {
                    format!(
                        "cannot restore {}; move it away to start without it",
                        folder.file(id).display()
                    )
                };
                // The store panics on a file that was cut short.
                let loaded = std::panic::catch_unwind(|| Store::load(folder.file(id)));
                let (store, context, replies) = loaded
                    .unwrap_or_else(|_| Err(anyhow::anyhow!("it is damaged")))
                    .with_context(shown)?;
                all.start(id, store.origin().clone(), context, Some(store), replies)
                    .map(drop)
                    .with_context(shown)
            })?;
            tracing::info!(sessions = all.open.len(), "restored");
        }
        Ok(all)
    }

    fn start(
        &self,
        id: Uuid,
        origin: Origin,
        mut context: Context,
        store: Option<Store>,
        replies: Replies,
    ) -> std::io::Result<Arc<Session>> {
        (context.max_triangles, context.quota) = (self.config.max_triangles, self.config.quota());
        context.workers = self.workers.clone();
        let desk =
            Desk { context, store, replies, kept_replies: self.config.max_queued_calls.max(64) };
        let session = Arc::new(Session::start(id, origin, desk)?);
        self.open.insert(id, session.clone());
        Ok(session)
    }

    /// A new session, or the one that the same request has opened.
    fn enter(&self, origin: Origin) -> Result<(Uuid, Arc<Session>), Status> {
        let _alone = self.ended.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) =
            self.open.iter().find(|own| origin.request.is_some() && own.origin == origin)
        {
            return Ok((*known.key(), known.clone()));
        }
        if self.is_draining.load(Ordering::Relaxed) {
            return Err(Status::unavailable("the server is stopping, and opens no session"));
        }
        let (id, most) = (Uuid::new_v4(), self.config.max_sessions);
        let refusal = |message: String| status_of(Code::TooLarge.because(message));
        if self.open.len() >= most {
            return Err(refusal(format!(
                "the server has its limit of {most} sessions open (--max-sessions)"
            )));
        }
        let store = self.folder.as_ref().map(|folder| Store::new(folder.file(id), origin.clone()));
        let session = self.start(id, origin, Context::new(), store, Replies::default());
        Ok((
            id,
            session.map_err(|cause| {
                refusal(format!("the server cannot start another thread: {cause}"))
            })?,
        ))
    }

    pub async fn open(&self, origin: Origin) -> Result<(Uuid, Arc<Session>), Status> {
        let (id, session) = self.enter(origin)?;
        if self.folder.is_some()
            && let Err(error) =
                session.run(session.slot(usize::MAX).map_err(status_of)?, Desk::establish).await
        {
            self.open.remove(&id);
            return Err(status_of(error));
        }
        Ok((id, session))
    }

    /// The session with an id, for its owner. `argument` names the id in errors.
    pub fn find(
        &self,
        argument: &str,
        id: &[u8],
        caller: &Identity,
    ) -> Result<(Uuid, Arc<Session>), Status> {
        let gone = |why: &str| status_of(Code::NotContext.because(why).of(argument));
        let id = Uuid::try_parse_ascii(id).map_err(|_| gone("it is no UUID"))?;
        let Some(session) = self.open.get(&id).map(|own| own.clone()) else {
            let ended = self.ended.lock().unwrap_or_else(PoisonError::into_inner);
            let why = match (ended.iter().find(|own| own.0 == id), &self.folder) {
                (Some((_, Ending::Closed)), _) => "it was closed".into(),
                (Some(_), _) => format!("it expired after {} idle seconds (--max-idle-seconds)", self.config.max_idle_seconds),
                (None, Some(_)) => "it has ended, or is on another server".into(),
                (None, None) => "it has ended, is on another server, or was lost in a restart without --state-dir".into(),
            };
            return Err(gone(&format!("no such session on {}; {why}", self.name)));
        };
        if session.origin.owner != *caller {
            return Err(Status::permission_denied(format!(
                "{argument}: the session belongs to another identity"
            )));
        }
        session.touch();
        Ok((id, session))
    }

    pub async fn end(&self, id: Uuid, ending: Ending) -> egads_context::Result<()> {
        {
            let mut ended = self.ended.lock().unwrap_or_else(PoisonError::into_inner);
            let Some((_, session)) = self.open.remove(&id) else { return Ok(()) };
            session.stop();
            ended.truncate(REMEMBERED - 1);
            ended.push_front((id, ending));
        }
        let Some(file) = self.folder.as_ref().map(|folder| folder.file(id)) else { return Ok(()) };
        tokio::task::spawn_blocking(move || store::erase(&file))
            .await
            .map_err(store::unwritable)?
            .map_err(store::unwritable)
    }

    /// Ends idle sessions as they expire, and never returns.
    pub async fn expire(&self) {
        let limit = Duration::from_secs(self.config.max_idle_seconds.into());
        if limit.is_zero() {
            return std::future::pending().await;
        }
        loop {
            tokio::time::sleep((limit / 4).min(Duration::from_secs(10))).await;
            let ids: Vec<_> = self.open.iter().map(|own| *own.key()).collect();
            for id in ids {
                let Some(label) = self
                    .open
                    .get(&id)
                    .filter(|own| own.has_idled(limit))
                    .map(|own| own.label.clone())
                else {
                    continue;
                };
                self.metrics.expired.inc();
                let failure = self.end(id, Ending::Expired).await.err().map(|error| error.message);
                tracing::info!(session = label, failure, "expired");
            }
        }
    }

    /// Returns when no session is left.
    pub async fn emptied(&self) {
        while !self.open.is_empty() {
            tokio::time::sleep(Duration::from_millis(100)).await;
        }
    }

    pub fn all(&self) -> Vec<Arc<Session>> {
        self.open.iter().map(|own| own.clone()).collect()
    }

    /// Stops them all, and leaves their files.
    pub fn stop(&self) {
        self.open.retain(|_, session| {
            session.stop();
            false
        });
    }
}
