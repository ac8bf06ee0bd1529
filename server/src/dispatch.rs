//! The shapes of RPC, each of which hands its request to a session.

use crate::session::{Session, Slot};
use crate::sessions::{Ending, Sessions};
use crate::status::status_of;
use crate::visit::Visit;
use egads_calls::{Call, Parts, StreamCall, UploadCall};
use egads_context::{ObjectId, REVISION};
use egads_proto::Rpc;
use egads_proto::v1::*;
use std::sync::Arc;
use tonic::{Request, Response, Status, Streaming};

pub(crate) type Reply<T> = Result<Response<T>, Status>;
/// A part is made only when the transport has room for it, which is the back-pressure.
pub(crate) type PartStream<T> = tokio_stream::Iter<Parts<Result<T, Status>>>;

#[derive(Clone)]
pub(crate) struct Services(pub Arc<Sessions>);

async fn run<C: Call>(
    visit: &Visit<'_>,
    session: &Session,
    slot: Slot,
    call: C,
) -> Result<C::Response, Status> {
    let ticket = C::CHANGES.then(|| visit.ticket()).transpose()?;
    let answer = session.run(slot, |desk| {
        desk.run_once(ticket.and_then(|of| of(&call)), |context| call.run(context))
    });
    Ok(answer.await.map_err(status_of)?.0)
}

impl Services {
    pub async fn unary<C: Call>(&self, request: Request<C>) -> Reply<C::Response> {
        let (mut visit, call) = Visit::new(&self.0, C::PATH, request);
        let outcome = match visit.queue() {
            Ok((session, slot)) => run(&visit, &session, slot, call).await,
            Err(refusal) => Err(refusal),
        };
        visit.finish(outcome)
    }

    pub async fn download<C: StreamCall>(
        &self,
        request: Request<C>,
    ) -> Reply<PartStream<C::Response>> {
        let (mut visit, call) = Visit::new(&self.0, C::PATH, request);
        let outcome = async {
            let (session, slot) = visit.queue()?;
            let (parts, slot) = session
                .run(slot, |desk| desk.run(|context| call.run(context)))
                .await
                .map_err(status_of)?;
            // The stream keeps its slot, since it keeps its data.
            let parts: Parts<_> = Box::new(parts.inspect(move |_| _ = &slot).map(Ok));
            Ok(tokio_stream::iter(parts))
        };
        let outcome = outcome.await;
        visit.finish(outcome)
    }

    /// Joins the parts of a request, and runs the whole as one call.
    pub async fn upload<C: UploadCall>(
        &self,
        request: Request<Streaming<C>>,
    ) -> Reply<C::Response> {
        let (mut visit, mut parts) = Visit::new(&self.0, C::PATH, request);
        let outcome = async {
            let ((session, mut slot), mut whole) = (visit.queue()?, None::<C>);
            while let Some(part) = parts.message().await? {
                slot.add_upload(part.size(), self.0.config.max_upload_bytes).map_err(status_of)?;
                match &mut whole {
                    Some(whole) => whole.append(part),
                    None => whole = Some(part),
                }
            }
            run(&visit, &session, slot, whole.unwrap_or_default()).await
        };
        let outcome = outcome.await;
        visit.finish(outcome)
    }

    /// Each session does its half in its turn, so two that copy from each other cannot deadlock.
    pub async fn copy_across(
        &self,
        request: Request<ContextCopyRequest>,
    ) -> Reply<ContextCopyResponse> {
        let (mut visit, call) = Visit::new(&self.0, ContextCopyRequest::PATH, request);
        let outcome = async {
            let (target, source) =
                (visit.session()?.1, visit.other("source_session", &call.source_session)?);
            let (ticket, most) = (visit.ticket()?(&call), self.0.config.max_queued_calls);
            let (object, body) =
                (ObjectId(call.object), (call.body != 0).then_some(ObjectId(call.body)));
            let copy = async {
                let parcel = source
                    .run(source.slot(most)?, move |desk| desk.run(|context| context.pack(object)))
                    .await
                    .map(|own| own.0);
                let unpack = move |context: &mut egads_context::Context| {
                    Ok(ContextCopyResponse { object: context.unpack(parcel?, body)?.0 })
                };
                target.run(target.slot(most)?, move |desk| desk.run_once(ticket, unpack)).await
            };
            Ok(copy.await.map_err(status_of)?.0)
        };
        let outcome = outcome.await;
        visit.finish(outcome)
    }

    pub async fn open_session(&self, request: Request<OpenRequest>) -> Reply<OpenResponse> {
        let mut visit = Visit::new(&self.0, OpenRequest::PATH, request).0;
        let (route, idle_seconds) = (self.0.name.clone(), self.0.config.max_idle_seconds);
        let outcome = visit.open().await.map(|(id, own)| OpenResponse {
            session: id.to_string(),
            context: own.context.0,
            route,
            idle_seconds,
        });
        visit.finish(outcome)
    }

    pub async fn close_session(&self, request: Request<CloseRequest>) -> Reply<CloseResponse> {
        let mut visit = Visit::new(&self.0, CloseRequest::PATH, request).0;
        let outcome =
            async { self.0.end(visit.session()?.0, Ending::Closed).await.map_err(status_of) }.await;
        visit.finish(outcome.map(|()| CloseResponse {}))
    }

    /// A call that does not wait for its turn.
    pub fn at_once<R: Rpc>(
        &self,
        request: Request<R>,
        answer: impl FnOnce(&Session) -> R::Response,
    ) -> Reply<R::Response> {
        let mut visit = Visit::new(&self.0, R::PATH, request).0;
        let outcome = visit.session().map(|found| answer(&found.1));
        visit.finish(outcome)
    }

    pub fn own_revision(&self, request: Request<RevisionRequest>) -> Reply<RevisionResponse> {
        let ((major, minor), kernel) =
            (REVISION, concat!("egads-server ", env!("CARGO_PKG_VERSION")).into());
        Visit::new(&self.0, RevisionRequest::PATH, request).0.finish(Ok(RevisionResponse {
            major,
            minor,
            kernel,
        }))
    }
}
