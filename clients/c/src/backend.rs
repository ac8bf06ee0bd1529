//! Where a Context is: in this process, or on a server with a replica here.

use crate::forks::on_all_cores;
use crate::pointers::own_file;
use crate::runtime::Runtime;
use crate::status::Result;
use egads_calls::{Call, Query, StreamCall, StreamQuery, UploadCall};
use egads_client::{Replica, Session};
use egads_context::{Bookmark, Changes, Context, Pool, WorkerLimits};
use egads_proto::{Download, Unary, Upload};

pub enum Backend {
    Local(Box<Context>),
    /// The replica comes first, so that its connection closes while the runtime is there.
    Remote(Box<Replica>, Runtime),
}

/// Runs a call on a Context of this process, and undoes it if it fails.
fn run_locally<T: Send>(
    context: &mut Context,
    call: impl FnOnce(&mut Context) -> egads_context::Result<T> + Send,
) -> Result<T> {
    Ok(on_all_cores(|| context.atomically(call))?)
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
        let runtime = Runtime::start()?;
        let address = address.to_owned();
        let opening = async move { Session::connect(&address).await?.replica().await };
        let replica = runtime.run_on_own_thread(opening)?;
        Ok(Self::Remote(replica.into(), runtime))
    }

    /// Whether it is a session of the process that this one was forked from.
    pub fn is_inherited_session(&self) -> bool {
        matches!(self, Self::Remote(_, runtime) if runtime.is_inherited())
    }

    pub fn close(&self) -> Result<()> {
        match self {
            Self::Local(_) => Ok(()),
            Self::Remote(replica, runtime) => runtime.block_on(replica.session().clone().close()),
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
            Self::Remote(replica, runtime) => runtime.block_on(replica.update()),
        }
    }

    pub fn call<R: Call + Unary>(&mut self, request: R) -> Result<R::Response> {
        Ok(match self {
            Self::Local(context) => run_locally(context, |context| request.run(context))?,
            Self::Remote(replica, runtime) => runtime.block_on(replica.session().call(request))?,
        })
    }

    pub fn upload<R: UploadCall + Upload>(&mut self, request: R) -> Result<R::Response> {
        Ok(match self {
            Self::Local(context) => run_locally(context, |context| request.run(context))?,
            Self::Remote(replica, runtime) => {
                runtime.block_on(replica.session().upload_whole(request))?
            }
        })
    }

    pub fn download<R: StreamCall + Download>(&mut self, request: R) -> Result<Vec<R::Response>> {
        Ok(match self {
            Self::Local(context) => run_locally(context, |context| request.run(context))?.collect(),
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
