//! One call from its arrival to its status: who makes it, and what is counted and logged of it.

use crate::access::{Identity, digest};
use crate::metrics::code_name;
use crate::replies::Ticket;
use crate::session::{Session, Slot};
use crate::sessions::Sessions;
use crate::status::status_of;
use crate::store::Origin;
use egads_context::Code;
use egads_proto::{REQUEST_HEADER, Rpc, SESSION_HEADER};
use std::sync::Arc;
use std::time::Instant;
use tonic::metadata::{AsciiMetadataValue, MetadataMap};
use tonic::{Request, Response, Status};
use uuid::Uuid;

const MAX_REQUEST_ID_LENGTH: usize = 128;

pub(crate) struct Visit<'a> {
    sessions: &'a Sessions,
    rpc: &'static str,
    start: Instant,
    caller: Identity,
    headers: MetadataMap,
    session: Option<Arc<Session>>,
    /// None once it has succeeded. A call that is dropped stays cancelled.
    failure: Option<(tonic::Code, String)>,
}

fn half(hash: [u8; 32]) -> u128 {
    u128::from_le_bytes(hash.as_chunks().0[0])
}

/// The trace id of a W3C `traceparent` header.
fn trace_id(header: &AsciiMetadataValue) -> Option<&str> {
    let id = header.to_str().ok()?.split('-').nth(1)?;
    (id.len() == 32 && id.bytes().all(|digit| digit.is_ascii_hexdigit())).then_some(id)
}

impl<'a> Visit<'a> {
    pub fn new<T>(sessions: &'a Sessions, path: &'static str, request: Request<T>) -> (Self, T) {
        let (headers, mut extensions, message) = request.into_parts();
        let caller = extensions.remove().expect("every service is behind the gate");
        let (rpc, failure) = (
            path.rsplit('/').next().unwrap_or(path),
            Some((tonic::Code::Cancelled, String::new())),
        );
        (
            Self { sessions, rpc, start: Instant::now(), caller, headers, session: None, failure },
            message,
        )
    }

    fn request_id(&self) -> Result<Option<&str>, Status> {
        let Some(header) = self.headers.get(REQUEST_HEADER).filter(|own| !own.is_empty()) else {
            return Ok(None);
        };
        let problem = || {
            Code::Range.because(format!("it is not up to {MAX_REQUEST_ID_LENGTH} ASCII characters"))
        };
        let id = header.to_str().ok().filter(|id| id.len() <= MAX_REQUEST_ID_LENGTH);
        id.map(Some).ok_or_else(|| status_of(problem().of(REQUEST_HEADER)))
    }

    /// What makes the ticket of a request, if it has an id. That may take long, so it is left to
    /// the session's thread.
    pub fn ticket<R: Rpc>(&self) -> Result<impl FnOnce(&R) -> Option<Ticket> + use<R>, Status> {
        let name = self.request_id()?.map(|id| half(digest([id.as_bytes()])));
        Ok(move |request: &R| {
            Some(Ticket {
                name: name?,
                content: half(digest([R::PATH.as_bytes(), &request.encode_to_vec()])),
            })
        })
    }

    pub async fn open(&mut self) -> Result<(Uuid, Arc<Session>), Status> {
        let origin =
            Origin { owner: self.caller.clone(), request: self.request_id()?.map(Into::into) };
        self.sessions.open(origin).await.inspect(|found| self.session = Some(found.1.clone()))
    }

    /// Another session of the caller.
    pub fn other(&self, argument: &str, id: &str) -> Result<Arc<Session>, Status> {
        Ok(self.sessions.find(argument, id.as_bytes(), &self.caller)?.1)
    }

    /// The session that the header names.
    pub fn session(&mut self) -> Result<(Uuid, Arc<Session>), Status> {
        let missing = || {
            status_of(
                Code::NullObject
                    .because("the header is missing; call Open first")
                    .of(SESSION_HEADER),
            )
        };
        let id = self.headers.get(SESSION_HEADER).ok_or_else(missing)?.as_bytes();
        self.sessions
            .find(SESSION_HEADER, id, &self.caller)
            .inspect(|found| self.session = Some(found.1.clone()))
    }

    /// The same, with a place in its queue.
    pub fn queue(&mut self) -> Result<(Arc<Session>, Slot), Status> {
        let session = self.session()?.1;
        let slot = session.slot(self.sessions.config.max_queued_calls).map_err(status_of)?;
        Ok((session, slot))
    }

    pub fn finish<T>(mut self, outcome: Result<T, Status>) -> Result<Response<T>, Status> {
        self.failure =
            outcome.as_ref().err().map(|status| (status.code(), status.message().into()));
        outcome.map(Response::new)
    }
}

impl Drop for Visit<'_> {
    fn drop(&mut self) {
        let (code, took) =
            (self.failure.as_ref().map_or(tonic::Code::Ok, |own| own.0), self.start.elapsed());
        self.sessions.metrics.count(self.rpc, code, took);
        macro_rules! log {
            ($level:ident) => {
                tracing::$level!(
                    rpc = self.rpc,
                    code = code_name(code),
                    cause = self.failure.as_ref().map(|own| own.1.as_str()),
                    seconds = took.as_secs_f64(),
                    session = self.session.as_ref().map(|own| own.label.as_str()),
                    identity = &*self.caller.0,
                    request_id = self
                        .request_id()
                        .ok()
                        .flatten()
                        .map_or_else(|| Uuid::new_v4().simple().to_string(), Into::into),
                    trace_id = self.headers.get("traceparent").and_then(trace_id),
                    "call"
                )
            };
        }
        match (code, self.session.as_ref().map_or(1, |own| own.activity().out_level)) {
            (tonic::Code::Internal, _) => log!(error),
            (_, 0) | (tonic::Code::Ok, 1) => log!(debug),
            _ => log!(info),
        }
    }
}
