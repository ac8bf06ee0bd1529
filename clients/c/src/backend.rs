//! Where a Context is: in this process, or on a server with a replica here.

use crate::pointers::own_file;
use crate::signals::block_broken_pipe;
use crate::status::Result;
use egads_calls::{Call, Query, StreamCall, StreamQuery, UploadCall};
use egads_client::{Replica, Session};
use egads_context::{Bookmark, Changes, Code, Context, Pool, WorkerLimits};
use egads_proto::{Download, Unary, Upload};
use tokio::runtime::Runtime;

pub enum Backend {
    Local(Box<Context>),
    /// The replica comes first, so that its connection closes while the runtime is there.
    Remote(Box<Replica>, Runtime),
}

impl Backend {
    /// A session on `EGADS_SERVER` if that is set, and else a Context.
    pub fn open() -> Result<Self> {
        match std::env::var_os("EGADS_SERVER").filter(|address| !address.is_empty()) {
            Some(address) => Self::connect(&address.to_string_lossy()),
            None => {
                let mut context = Context::new();
                let folder = own_file().and_then(|file| Some(file.parent()?.to_owned()));
                let folders = folder.into_iter().flat_map(|own| [own.clone(), own.join("../bin")]);
                context.workers =
                    Pool::new(WorkerLimits::default()).looking_in(folders.collect()).into();
                Ok(Self::Local(context.into()))
            }
        }
    }

    fn connect(address: &str) -> Result<Self> {
        // One thread of its own makes every write, and keeps the connection alive between calls.
        let mut builder = tokio::runtime::Builder::new_multi_thread();
        let runtime = builder
            .worker_threads(1)
            .thread_name("egads")
            .on_thread_start(block_broken_pipe)
            .enable_all()
            .build();
        let runtime = runtime
            .map_err(|cause| Code::TooLarge.because(format!("no thread starts: {cause}")))?;
        let address = address.to_owned();
        let opening =
            runtime.spawn(async move { Session::connect(&address).await?.replica().await });
        let replica = runtime
            .block_on(opening)
            .unwrap_or_else(|fault| std::panic::resume_unwind(fault.into_panic()))?;
        Ok(Self::Remote(replica.into(), runtime))
    }

    pub fn close(&self) -> Result<()> {
        match self {
            Self::Local(_) => Ok(()),
            Self::Remote(replica, runtime) => {
                Ok(runtime.block_on(replica.session().clone().close())?)
            }
        }
    }

    /// What queries read.
    #[inline]
    pub fn context(&self) -> &Context {
        match self {
            Self::Local(context) => context,
            Self::Remote(replica, _) => replica.context(),
        }
    }

    pub fn changes_since(&mut self, since: Bookmark) -> Changes {
        match self {
            Self::Local(context) => context.changes_since(since),
            Self::Remote(replica, _) => replica.changes_since(since),
        }
    }

    /// Makes [`Self::context`] show what the calls have changed.
    pub fn update(&mut self) -> Result<()> {
        match self {
            Self::Local(_) => Ok(()),
            Self::Remote(replica, runtime) => Ok(runtime.block_on(replica.update())?),
        }
    }

    pub fn call<R: Call + Unary>(&mut self, request: R) -> Result<R::Response> {
        Ok(match self {
            Self::Local(context) => context.atomically(|context| request.run(context))?,
            Self::Remote(replica, runtime) => runtime.block_on(replica.session().call(request))?,
        })
    }

    pub fn upload<R: UploadCall + Upload>(&mut self, request: R) -> Result<R::Response> {
        Ok(match self {
            Self::Local(context) => context.atomically(|context| request.run(context))?,
            Self::Remote(replica, runtime) => {
                runtime.block_on(replica.session().upload_whole(request))?
            }
        })
    }

    pub fn download<R: StreamCall + Download>(&mut self, request: R) -> Result<Vec<R::Response>> {
        Ok(match self {
            Self::Local(context) => context.atomically(|context| request.run(context))?.collect(),
            Self::Remote(replica, runtime) => {
                runtime.block_on(replica.session().gather(request, Vec::push))?
            }
        })
    }

    /// Whether [`Self::context`] has what a query needs of a tessellation.
    pub fn has_mesh(&self, mesh: Option<u64>) -> bool {
        match (self, mesh) {
            (Self::Remote(replica, _), Some(mesh)) => replica.has_mesh(mesh),
            _ => true,
        }
    }

    /// Whether [`Self::context`] has all that a query needs.
    pub fn can_answer(&self, request: &impl Query) -> bool {
        matches!(self, Self::Local(_)) || !request.needs_original() && self.has_mesh(request.mesh())
    }

    /// Answers a query that may need the server.
    pub fn fetch<Q: Query + Unary>(&mut self, request: Q) -> Result<Q::Response> {
        Ok(match self {
            Self::Local(context) => request.ask(context)?,
            Self::Remote(replica, runtime) => runtime.block_on(replica.call(request))?,
        })
    }

    /// As [`Self::fetch`], for a streamed reply.
    pub fn fetch_parts<Q: StreamQuery + Download>(
        &mut self,
        request: Q,
    ) -> Result<Vec<Q::Response>> {
        Ok(match self {
            Self::Local(context) => request.ask(context)?.collect(),
            Self::Remote(replica, runtime) => runtime.block_on(replica.stream(request))?,
        })
    }
}
