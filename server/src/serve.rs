//! Listening, and stopping cleanly.

use crate::Config;
use crate::access::Gate;
use crate::dispatch::Services;
use crate::metrics::{self, Metrics};
use crate::sessions::Sessions;
use anyhow::Context as _;
use egads_proto::v1::*;
use std::net::SocketAddr;
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Duration;
use tokio::net::{TcpSocket, ToSocketAddrs, lookup_host};
use tonic::server::NamedService;
use tonic::service::{InterceptorLayer, Routes};
use tonic::transport::server::TcpIncoming;
use tonic_health::ServingStatus;

/// How long running calls and streams get to finish when the server has drained.
const GRACE: Duration = Duration::from_secs(5);
/// The flow-control window for uploads; the default of 64 KiB would throttle them.
const WINDOW_BYTES: u32 = 4 << 20;
/// The largest request to the services that take a whole spline or grid in one message.
const MAX_DEFINITION_BYTES: usize = 64 << 20;
/// A silent client is asked after this long whether it is there, and has as long again to say so.
/// Python's gRPC answers only while it has a call, so a client that is cut off just connects again.
const PING_INTERVAL: Duration = Duration::from_secs(120);
/// A proxy carries the calls of many sessions on one connection.
const MAX_STREAMS: u32 = 10_000;
const BACKLOG: u32 = 4096;

/// A server that has its port, and its sessions back.
pub struct Server {
    transport: tonic::transport::Server,
    listener: TcpIncoming,
    metrics_listener: Option<TcpIncoming>,
    gate: Gate,
    sessions: Arc<Sessions>,
}

async fn resolve(address: impl ToSocketAddrs) -> anyhow::Result<SocketAddr> {
    lookup_host(address).await?.next().context("the host has no address")
}

fn listen(address: SocketAddr) -> anyhow::Result<TcpIncoming> {
    let socket = if address.is_ipv4() { TcpSocket::new_v4() } else { TcpSocket::new_v6() }?;
    socket.set_reuseaddr(true)?;
    socket.bind(address).with_context(|| format!("cannot listen on {address}"))?;
    Ok(TcpIncoming::from(socket.listen(BACKLOG)?).with_nodelay(Some(true)))
}

/// The services of the protocol, and their names.
fn services(own: Services) -> anyhow::Result<(Routes, Vec<&'static str>)> {
    let reflection = || {
        tonic_reflection::server::Builder::configure()
            .register_encoded_file_descriptor_set(egads_proto::DESCRIPTORS)
            .register_encoded_file_descriptor_set(tonic_health::pb::FILE_DESCRIPTOR_SET)
    };
    let mut routes =
        Routes::new(reflection().build_v1()?).add_service(reflection().build_v1alpha()?);
    let mut names = vec![""];
    macro_rules! add {
        ($($module:ident::$server:ident $(up to $bytes:expr)?;)*) => {$(
            names.push($module::$server::<Services>::NAME);
            routes = routes.add_service($module::$server::new(own.clone())$(.max_decoding_message_size($bytes))?);
        )*};
    }
    add! {
        attribution_service_server::AttributionServiceServer;
        batch_service_server::BatchServiceServer;
        check_service_server::CheckServiceServer;
        construction_service_server::ConstructionServiceServer;
        effective_service_server::EffectiveServiceServer;
        geometry_service_server::GeometryServiceServer up to MAX_DEFINITION_BYTES;
        query_service_server::QueryServiceServer;
        replica_service_server::ReplicaServiceServer;
        sensitivity_service_server::SensitivityServiceServer up to MAX_DEFINITION_BYTES;
        shape_service_server::ShapeServiceServer;
        tessellation_service_server::TessellationServiceServer;
        topology_service_server::TopologyServiceServer;
        udp_service_server::UdpServiceServer;
        utility_service_server::UtilityServiceServer;
    }
    Ok((routes, names))
}

impl Server {
    /// Checks the settings, restores any stored sessions, and then takes the ports.
    pub async fn bind(address: impl ToSocketAddrs, config: Config) -> anyhow::Result<Self> {
        let (address, metrics) =
            (resolve(address).await.context("--listen")?, Arc::new(Metrics::new()));
        let gate =
            Gate::new(&config.access, address.ip().to_canonical().is_loopback(), metrics.clone())?;
        let mut transport = tonic::transport::Server::builder()
            .initial_stream_window_size(WINDOW_BYTES)
            .initial_connection_window_size(4 * WINDOW_BYTES)
            .max_concurrent_streams(MAX_STREAMS)
            .http2_keepalive_interval(Some(PING_INTERVAL))
            .http2_keepalive_timeout(Some(PING_INTERVAL));
        if let Some(tls) = config.access.tls()? {
            transport = transport
                .tls_config(tls)
                .context("--tls-cert, --tls-key or --tls-client-ca is unusable")?;
        }
        let metrics_address = match &config.metrics_listen {
            Some(own) => Some(resolve(own).await.context("--metrics-listen")?),
            None => None,
        };
        let sessions =
            tokio::task::spawn_blocking(|| Sessions::new(config, metrics)).await??.into();
        Ok(Self {
            transport,
            listener: listen(address)?,
            metrics_listener: metrics_address.map(listen).transpose()?,
            gate,
            sessions,
        })
    }

    /// The address, with the port that was picked for port 0.
    pub fn address(&self) -> std::io::Result<SocketAddr> {
        self.listener.local_addr()
    }

    /// That of the metrics and probes, if they have one.
    pub fn metrics_address(&self) -> std::io::Result<Option<SocketAddr>> {
        self.metrics_listener.as_ref().map(TcpIncoming::local_addr).transpose()
    }

    /// Serves until `stop` completes, drains, and gives running calls a few seconds to finish.
    pub async fn run(self, stop: impl Future<Output = ()>) -> anyhow::Result<()> {
        let Self { mut transport, listener, metrics_listener, gate, sessions } = self;
        let (routes, names) = services(Services(sessions.clone()))?;
        let (health, health_service) = tonic_health::server::health_reporter();
        let report = async |status| {
            for name in &names {
                health.set_service_status(name, status).await;
            }
        };
        report(ServingStatus::Serving).await;
        let guarded = Routes::from(routes.into_axum_router().layer(InterceptorLayer::new(gate)));
        let (refuse_calls, refusing) = tokio::sync::oneshot::channel::<()>();
        let serving = transport
            .add_routes(guarded.add_service(health_service))
            .serve_with_incoming_shutdown(listener, async { _ = refusing.await });
        let probes = async {
            let Some(listener) = metrics_listener else { return std::future::pending().await };
            let routes = Routes::from(metrics::router(sessions.clone()));
            tonic::transport::Server::builder()
                .accept_http1(true)
                .add_routes(routes)
                .serve_with_incoming_shutdown(listener, std::future::pending())
                .await
        };
        let stopping = async {
            stop.await;
            tracing::info!("stopping");
            sessions.is_draining.store(true, Ordering::Relaxed);
            report(ServingStatus::NotServing).await;
            let longest = Duration::from_secs(sessions.config.drain_seconds.into());
            _ = tokio::time::timeout(longest, sessions.emptied()).await;
            drop(refuse_calls);
            tokio::time::sleep(GRACE).await;
            tracing::warn!("calls were still running, and are cut off");
        };
        let outcome = tokio::select! {
            outcome = serving => outcome,
            outcome = probes => outcome,
            () = sessions.expire() => Ok(()),
            () = stopping => Ok(()),
        };
        sessions.stop();
        Ok(outcome?)
    }
}
