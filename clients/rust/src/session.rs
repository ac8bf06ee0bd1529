//! A session, and the three shapes of RPC.

use crate::{Error, Options, Result, v1};
use egads_calls::UploadCall;
use egads_proto::{Download, REQUEST_HEADER, ROUTE_HEADER, Rpc, SESSION_HEADER, Unary, Upload};
use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};
use tonic::client::Grpc;
use tonic::codegen::http::uri::PathAndQuery;
use tonic::metadata::{AsciiMetadataValue, MetadataMap};
use tonic::transport::Channel;
use tonic::{Request, Status, Streaming};
use tonic_prost::ProstCodec;

const RETRY_PAUSE: Duration = Duration::from_millis(200);

/// For each address, the server of the last session that was opened there.
static LAST_ROUTES: Mutex<BTreeMap<String, String>> = Mutex::new(BTreeMap::new());

/// A session on a server. Clones share it, and keep it from expiring; [`Session::close`] ends it.
#[derive(Debug, Clone)]
pub struct Session {
    channel: Channel,
    headers: Arc<MetadataMap>,
    context: u64,
    retry: Duration,
    /// The calls that may have changed the session, which tells a replica to catch up.
    finished: Arc<AtomicU64>,
    /// Ends the task that keeps the session alive, when the last clone goes.
    _alive: Option<Arc<tokio::sync::oneshot::Sender<()>>>,
}

/// Repeats an attempt for some time while the server is out of reach.
async fn persist<T, F: Future<Output = Result<T>>>(
    time: Duration,
    mut attempt: impl FnMut() -> F,
) -> Result<T> {
    let mut first_failure = None;
    loop {
        match attempt().await {
            Err(error)
                if error.is_unavailable()
                    && first_failure.get_or_insert_with(Instant::now).elapsed() < time => {}
            outcome => return outcome,
        }
        tokio::time::sleep(RETRY_PAUSE).await;
    }
}

fn set(headers: &mut MetadataMap, name: &'static str, text: &str) -> Result<()> {
    let mut value: AsciiMetadataValue =
        text.parse().map_err(|_| Error::Options(format!("{name}: it is not ASCII text")))?;
    value.set_sensitive(name == "authorization");
    _ = if text.is_empty() { headers.remove(name) } else { headers.insert(name, value) };
    Ok(())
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
    /// Opens a session on the server at `host:port`, with the [`Options`] of the environment.
    pub async fn connect(address: &str) -> Result<Self> {
        Self::connect_with(address, Options::from_env()?).await
    }

    /// As [`Self::connect`], with these options alone.
    pub async fn connect_with(address: &str, options: Options) -> Result<Self> {
        let routes = || LAST_ROUTES.lock().unwrap_or_else(PoisonError::into_inner);
        let channel = persist(options.retry, || options.channel(address)).await?;
        let last = routes().get(address).filter(|_| options.route.is_none()).cloned();
        let beside = match last {
            Some(_) => Self::open(
                channel.clone(),
                Options { route: last, retry: Duration::ZERO, ..options.clone() },
            )
            .await
            .ok(),
            None => None,
        };
        let session = match beside {
            Some(session) => session,
            None => Self::open(channel, options).await?,
        };
        routes().insert(address.into(), session.route().into());
        Ok(session)
    }

    /// Opens a session over a channel, which many sessions may share.
    pub async fn open(channel: Channel, options: Options) -> Result<Self> {
        let mut headers = MetadataMap::new();
        options
            .token
            .iter()
            .try_for_each(|token| set(&mut headers, "authorization", &format!("Bearer {token}")))?;
        set(&mut headers, ROUTE_HEADER, options.route.as_deref().unwrap_or_default())?;
        let mut session = Self {
            channel,
            headers: headers.clone().into(),
            context: 0,
            retry: options.retry,
            finished: Arc::default(),
            _alive: None,
        };
        let opened = session.call(v1::OpenRequest {}).await?;
        set(&mut headers, SESSION_HEADER, &opened.session)?;
        set(&mut headers, ROUTE_HEADER, &opened.route)?;
        (session.headers, session.context) = (headers.into(), opened.context);
        let (alive, dropped) = tokio::sync::oneshot::channel();
        let keeper = Self { finished: Arc::default(), retry: Duration::ZERO, ..session.clone() };
        tokio::spawn(async move {
            tokio::select! {
                _ = dropped => {}
                () = keeper.keep_alive(opened.idle_seconds) => {}
            }
        });
        Ok(Self { _alive: Some(alive.into()), ..session })
    }

    async fn keep_alive(&self, mut idle_seconds: u32) {
        while idle_seconds > 0 {
            tokio::time::sleep(Duration::from_secs(idle_seconds.into()) / 3).await;
            match self.call(v1::KeepAliveRequest {}).await {
                Ok(reply) => idle_seconds = reply.idle_seconds,
                Err(error) if error.is_session_gone() => break,
                // The next real call reports whatever is wrong.
                Err(_) => {}
            }
        }
    }

    /// Ends the session, for its clones too, and frees its objects.
    pub async fn close(self) -> Result<()> {
        self.call(v1::CloseRequest {}).await.map(drop)
    }

    /// The session's UUID.
    pub fn id(&self) -> &str {
        self.header(SESSION_HEADER)
    }

    /// The name of its server.
    pub fn route(&self) -> &str {
        self.header(ROUTE_HEADER)
    }

    fn header(&self, name: &str) -> &str {
        self.headers.get(name).and_then(|value| value.to_str().ok()).unwrap_or_default()
    }

    /// The id of the session's Context.
    pub fn context(&self) -> u64 {
        self.context
    }

    pub(crate) fn finished_calls(&self) -> u64 {
        self.finished.load(Ordering::SeqCst)
    }

    /// Those of one call, with an id of its own.
    fn fresh_headers(&self) -> Result<MetadataMap> {
        let mut headers = MetadataMap::clone(&self.headers);
        set(&mut headers, REQUEST_HEADER, uuid::Uuid::new_v4().simple().encode_lower(&mut [0; 32]))
            .map(|()| headers)
    }

    async fn prepare<R: Rpc, B>(
        &self,
        headers: MetadataMap,
        body: B,
    ) -> Result<(Grpc<Channel>, Request<B>, PathAndQuery)> {
        // Only the definition of a huge spline comes in one large message.
        let mut grpc = Grpc::new(self.channel.clone()).max_decoding_message_size(usize::MAX);
        grpc.ready()
            .await
            .map_err(|cause| Status::unavailable(format!("the server is out of reach: {cause}")))?;
        Ok((
            grpc,
            Request::from_parts(headers, Default::default(), body),
            PathAndQuery::from_static(R::PATH),
        ))
    }

    /// Makes a call, and again under the same id for as long as the options allow.
    async fn send<R: Rpc, T, F: Future<Output = Result<T>>>(
        &self,
        request: R,
        attempt: impl Fn(MetadataMap, R) -> F,
    ) -> Result<T> {
        let headers = self.fresh_headers()?;
        match self.retry.is_zero() {
            true => attempt(headers, request).await,
            false => persist(self.retry, || attempt(headers.clone(), request.clone())).await,
        }
    }

    /// Makes a call that has one reply.
    pub async fn call<R: Unary>(&self, request: R) -> Result<R::Response> {
        let _counted = Counted(&self.finished);
        self.send(request, |headers, request| async {
            let (mut grpc, request, path) = self.prepare::<R, _>(headers, request).await?;
            Ok(grpc.unary(request, path, ProstCodec::default()).await?.into_inner())
        })
        .await
    }

    /// Makes a call whose reply is a stream. Once that has begun, it is not retried.
    pub async fn stream<R: Download>(&self, request: R) -> Result<Parts<R::Response>> {
        self.send(request, |headers, request| async {
            let (mut grpc, request, path) = self.prepare::<R, _>(headers, request).await?;
            Ok(Parts(
                grpc.server_streaming(request, path, ProstCodec::default()).await?.into_inner(),
            ))
        })
        .await
    }

    async fn send_parts<R: Upload>(
        &self,
        headers: MetadataMap,
        parts: impl Iterator<Item = R> + Send + 'static,
    ) -> Result<R::Response> {
        let _counted = Counted(&self.finished);
        let (mut grpc, request, path) =
            self.prepare::<R, _>(headers, tokio_stream::iter(parts)).await?;
        Ok(grpc.client_streaming(request, path, ProstCodec::default()).await?.into_inner())
    }

    /// Makes a call whose request is a stream. It is not retried.
    pub async fn upload<R: Upload>(
        &self,
        chunks: impl Iterator<Item = R> + Send + 'static,
    ) -> Result<R::Response> {
        self.send_parts(self.fresh_headers()?, chunks).await
    }

    /// As [`Self::upload`], for a request of any size, which it cuts into parts and may retry.
    pub async fn upload_whole<R: Upload + UploadCall>(&self, request: R) -> Result<R::Response> {
        self.send(request, |headers, request| self.send_parts(headers, request.into_parts())).await
    }
}
