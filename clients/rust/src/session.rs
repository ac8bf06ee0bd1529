//! A session, and the three shapes of RPC.

use crate::{Error, Result, v1};
use egads_proto::{Download, Rpc, SESSION_HEADER, Unary, Upload};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;
use tonic::client::Grpc;
use tonic::codegen::http::uri::PathAndQuery;
use tonic::metadata::AsciiMetadataValue;
use tonic::transport::{Channel, Endpoint};
use tonic::{Request, Status, Streaming};
use tonic_prost::ProstCodec;

const CONNECT_TIMEOUT: Duration = Duration::from_secs(10);
/// During a call, a server is asked after this long a silence whether it is there.
const PING_INTERVAL: Duration = Duration::from_secs(5);
/// It counts as lost if it does not say so within this time. A long job does not delay that answer.
const PING_TIMEOUT: Duration = Duration::from_secs(15);
/// The flow-control window for downloads; the default would throttle a mesh.
const WINDOW_BYTES: u32 = 8 << 20;

/// A session on a server. Clones share it. It lives until [`Session::close`].
#[derive(Debug, Clone)]
pub struct Session {
    channel: Channel,
    id: Option<AsciiMetadataValue>,
    context: u64,
    /// The calls that may have changed the session, which tells a replica to catch up.
    finished: Arc<AtomicU64>,
}

/// Counts a call however it ends: one whose future was dropped may still have run.
struct Counted<'a>(&'a AtomicU64);

impl Drop for Counted<'_> {
    fn drop(&mut self) {
        self.0.fetch_add(1, Ordering::SeqCst);
    }
}

/// The messages of a streamed reply. The server sends them as fast as they are taken.
#[derive(Debug)]
pub struct Parts<T>(Streaming<T>);

impl<T> Parts<T> {
    /// The next message, or `None` after the last.
    pub async fn next(&mut self) -> Result<Option<T>> {
        Ok(self.0.message().await?)
    }
}

impl Session {
    /// Opens a session on the server at `host:port`.
    pub async fn connect(address: &str) -> Result<Self> {
        let unreachable = |source| Error::Connect { address: address.into(), source };
        let uri =
            if address.contains("://") { address.into() } else { format!("http://{address}") };
        let endpoint =
            Endpoint::from_shared(uri).map_err(unreachable)?.connect_timeout(CONNECT_TIMEOUT);
        let endpoint = endpoint
            .http2_keep_alive_interval(PING_INTERVAL)
            .keep_alive_timeout(PING_TIMEOUT)
            .initial_stream_window_size(WINDOW_BYTES)
            .initial_connection_window_size(4 * WINDOW_BYTES);
        Self::open(endpoint.connect().await.map_err(unreachable)?).await
    }

    /// Opens a session over a channel, which many sessions may share.
    pub async fn open(channel: Channel) -> Result<Self> {
        let mut session = Self { channel, id: None, context: 0, finished: Arc::default() };
        let opened = session.call(v1::OpenRequest {}).await?;
        session.id = Some(
            opened.session.parse().map_err(|_| Status::internal("the session id is not ASCII"))?,
        );
        session.context = opened.context;
        Ok(session)
    }

    /// Ends the session, for its clones too, and frees its objects.
    pub async fn close(self) -> Result<()> {
        self.call(v1::CloseRequest {}).await.map(drop)
    }

    /// The session's UUID.
    pub fn id(&self) -> &str {
        self.id.as_ref().and_then(|id| id.to_str().ok()).unwrap_or_default()
    }

    /// The id of the session's Context.
    pub fn context(&self) -> u64 {
        self.context
    }

    pub(crate) fn finished_calls(&self) -> u64 {
        self.finished.load(Ordering::SeqCst)
    }

    async fn prepare<R: Rpc, B>(
        &self,
        body: B,
    ) -> Result<(Grpc<Channel>, Request<B>, PathAndQuery)> {
        // Only the definition of a huge spline comes in one large message.
        let mut grpc = Grpc::new(self.channel.clone()).max_decoding_message_size(usize::MAX);
        grpc.ready()
            .await
            .map_err(|cause| Status::unavailable(format!("the server is out of reach: {cause}")))?;
        let mut request = Request::new(body);
        if let Some(id) = &self.id {
            request.metadata_mut().insert(SESSION_HEADER, id.clone());
        }
        Ok((grpc, request, PathAndQuery::from_static(R::PATH)))
    }

    /// Makes a call that has one reply.
    pub async fn call<R: Unary>(&self, request: R) -> Result<R::Response> {
        let (mut grpc, request, path) = self.prepare::<R, _>(request).await?;
        let _counted = Counted(&self.finished);
        Ok(grpc.unary(request, path, ProstCodec::default()).await?.into_inner())
    }

    /// Makes a call whose reply is a stream.
    pub async fn stream<R: Download>(&self, request: R) -> Result<Parts<R::Response>> {
        let (mut grpc, request, path) = self.prepare::<R, _>(request).await?;
        Ok(Parts(grpc.server_streaming(request, path, ProstCodec::default()).await?.into_inner()))
    }

    /// Makes a call whose request is a stream.
    pub async fn upload<R: Upload>(
        &self,
        chunks: impl Iterator<Item = R> + Send + 'static,
    ) -> Result<R::Response> {
        let (mut grpc, request, path) = self.prepare::<R, _>(tokio_stream::iter(chunks)).await?;
        let _counted = Counted(&self.finished);
        Ok(grpc.client_streaming(request, path, ProstCodec::default()).await?.into_inner())
    }
}
