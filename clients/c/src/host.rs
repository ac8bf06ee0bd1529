//! One open Context: its backend, its egos, and the lock around both.

use crate::backend::Backend;
use crate::ego::Ego;
use crate::egos::Egos;
use crate::status::{Result, print};
use crossbeam_utils::sync::{ShardedLock, ShardedLockReadGuard};
use egads_calls::{Call, Query, StreamCall, StreamQuery, UploadCall};
use egads_context::{Bookmark, Code, Context, ObjectId};
use egads_proto::{Download, Unary, Upload, v1};
use std::ffi::c_void;
use std::sync::PoisonError;
use std::sync::atomic::{AtomicPtr, AtomicU32, Ordering};

struct State {
    backend: Backend,
    egos: Egos,
    /// The last change that the egos show.
    shown: Bookmark,
}

pub struct Host {
    id: ObjectId,
    /// Sharded, so that threads which query do not contend for one counter.
    state: ShardedLock<State>,
    pub out_level: AtomicU32,
    pub user_pointer: AtomicPtr<c_void>,
}

impl Host {
    pub fn new(backend: Backend) -> Self {
        let (id, level) = (backend.context().id(), backend.context().out_level());
        let state = State { backend, egos: Egos::new(), shown: Bookmark::default() };
        Self {
            id,
            state: state.into(),
            out_level: level.into(),
            user_pointer: AtomicPtr::default(),
        }
    }

    /// Makes the Context's own ego, once the Host is where it stays.
    pub fn start(&self) -> Ego {
        self.alone(|_| ());
        self.context_ego()
    }

    pub fn context_ego(&self) -> Ego {
        self.ego(self.id.0)
    }

    /// Itself, if the id is that of the Context.
    pub fn as_context(&self, id: u64) -> Result<&Self> {
        match id == self.id.0 {
            true => Ok(self),
            false => Err(Code::NotContext.because("context: it is another kind of object").into()),
        }
    }

    pub fn is_talkative(&self) -> bool {
        self.out_level.load(Ordering::Relaxed) > 0
    }

    pub fn warn(&self, warnings: &[String]) {
        warnings.iter().filter(|_| self.is_talkative()).for_each(|text| print("Warning", text));
    }

    /// A call that panics is undone, so a poisoned lock guards nothing unsound.
    #[inline]
    fn state(&self) -> ShardedLockReadGuard<'_, State> {
        self.state.read().unwrap_or_else(PoisonError::into_inner)
    }

    /// Runs `work` while no other thread is in the Context, and brings the egos up to date.
    pub fn alone<T>(&self, work: impl FnOnce(&mut Backend) -> T) -> T {
        let State { backend, egos, shown } =
            &mut *self.state.write().unwrap_or_else(PoisonError::into_inner);
        let outcome = work(backend);
        let changes = backend.changes_since(*shown);
        *shown = changes.bookmark;
        egos.follow(self, backend.context(), changes);
        outcome
    }

    fn change<T>(&self, work: impl FnOnce(&mut Backend) -> Result<T>) -> Result<T> {
        self.alone(|backend| work(backend).and_then(|reply| backend.update().map(|()| reply)))
    }

    /// NULL for 0.
    pub fn ego(&self, id: u64) -> Ego {
        self.state().egos.get(ObjectId(id))
    }

    pub fn egos(&self, ids: impl IntoIterator<Item = u64>) -> Vec<Ego> {
        let state = self.state();
        ids.into_iter().map(|id| state.egos.get(ObjectId(id))).collect()
    }

    /// Makes a call that may change objects.
    pub fn call<R: Call + Unary>(&self, request: R) -> Result<R::Response> {
        self.change(|backend| backend.call(request))
    }

    /// As [`Self::call`], for one whose reply is empty.
    pub fn tell<R: Call + Unary>(&self, request: R) -> Result<()> {
        self.call(request).map(drop)
    }

    pub fn upload<R: UploadCall + Upload>(&self, request: R) -> Result<R::Response> {
        self.change(|backend| backend.upload(request))
    }

    /// Makes a call that changes nothing that a replica has, and that a replica cannot answer.
    pub fn inquire<R: Call + Unary>(&self, request: R) -> Result<R::Response> {
        self.alone(|backend| backend.call(request))
    }

    pub fn download<R: StreamCall + Download>(&self, request: R) -> Result<Vec<R::Response>> {
        self.alone(|backend| backend.download(request))
    }

    /// Reads the Context, or its replica.
    #[inline]
    pub fn read<T>(&self, query: impl FnOnce(&Context) -> egads_context::Result<T>) -> Result<T> {
        Ok(query(self.state().backend.context())?)
    }

    pub fn ask<Q: Query + Unary>(&self, request: Q) -> Result<Q::Response> {
        if let Some(state) = Some(self.state()).filter(|state| state.backend.can_answer(&request)) {
            return Ok(request.ask(state.backend.context())?);
        }
        self.alone(|backend| backend.fetch(request))
    }

    pub fn ask_parts<Q: StreamQuery + Download>(&self, request: Q) -> Result<Vec<Q::Response>> {
        if let Some(state) =
            Some(self.state()).filter(|state| state.backend.has_mesh(request.mesh()))
        {
            return Ok(request.ask(state.backend.context())?.collect());
        }
        self.alone(|backend| backend.fetch_parts(request))
    }

    /// contextCopy into this Context, onto `body` unless that is 0. The two locks are never held
    /// together, so two threads that copy from each other cannot deadlock.
    pub fn copy_from(&self, source: &Self, object: u64, body: u64) -> Result<u64> {
        let mixed =
            || Code::MixedContexts.because("one Context is on a server, and one is not").into();
        let session = match &source.state().backend {
            Backend::Local(_) => None,
            Backend::Remote(replica, _) => Some(replica.session().id().to_owned()),
        };
        let Some(source_session) = session else {
            let parcel = source.read(|context| context.pack(ObjectId(object)))?;
            let body = (body != 0).then_some(ObjectId(body));
            return self.change(|backend| match backend {
                Backend::Local(context) => {
                    Ok(context.atomically(|context| context.unpack(parcel, body))?.0)
                }
                Backend::Remote(..) => Err(mixed()),
            });
        };
        self.change(|backend| match backend {
            Backend::Local(_) => Err(mixed()),
            Backend::Remote(replica, runtime) => {
                let request = v1::ContextCopyRequest { source_session, object, body };
                Ok(runtime.block_on(replica.session().call(request))?.object)
            }
        })
    }
}
