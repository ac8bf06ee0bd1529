//! Listening, and stopping cleanly.

use crate::services::Services;
use crate::session::Sessions;
use egads_proto::v1::attribution_service_server::AttributionServiceServer;
use egads_proto::v1::batch_service_server::BatchServiceServer;
use egads_proto::v1::check_service_server::CheckServiceServer;
use egads_proto::v1::construction_service_server::ConstructionServiceServer;
use egads_proto::v1::effective_service_server::EffectiveServiceServer;
use egads_proto::v1::geometry_service_server::GeometryServiceServer;
use egads_proto::v1::query_service_server::QueryServiceServer;
use egads_proto::v1::replica_service_server::ReplicaServiceServer;
use egads_proto::v1::sensitivity_service_server::SensitivityServiceServer;
use egads_proto::v1::shape_service_server::ShapeServiceServer;
use egads_proto::v1::tessellation_service_server::TessellationServiceServer;
use egads_proto::v1::topology_service_server::TopologyServiceServer;
use egads_proto::v1::udp_service_server::UdpServiceServer;
use egads_proto::v1::utility_service_server::UtilityServiceServer;
use std::net::SocketAddr;
use std::sync::Arc;
use std::time::Duration;
use tokio::net::{TcpListener, ToSocketAddrs};
use tonic::server::NamedService;
use tonic::transport::server::TcpIncoming;
use tonic_health::ServingStatus;

/// How long running calls and streams get to finish when the server is told to stop.
const GRACE: Duration = Duration::from_secs(5);
/// The flow-control window for uploads; the default of 64 KiB would throttle them.
const WINDOW_BYTES: u32 = 4 << 20;
/// The largest request to the services that take a whole spline or grid in one message.
const MAX_DEFINITION_BYTES: usize = 64 << 20;

/// The server's limits.
#[derive(Debug, Clone, Copy, clap::Args)]
pub struct Config {
    /// The most triangles in one tessellation
    #[arg(long, env = "EGADS_MAX_TRIANGLES", default_value_t = Config::default().max_triangles)]
    pub max_triangles: usize,
    /// The largest file or stream that a client may send, in bytes
    #[arg(long, env = "EGADS_MAX_UPLOAD_BYTES", default_value_t = Config::default().max_upload_bytes)]
    pub max_upload_bytes: usize,
    /// The most sessions open at once
    #[arg(long, env = "EGADS_MAX_SESSIONS", default_value_t = Config::default().max_sessions)]
    pub max_sessions: usize,
    /// The most OpenCASCADE workers at once; further jobs wait
    #[arg(long, env = "EGADS_MAX_WORKERS", default_value_t = Config::default().max_workers)]
    pub max_workers: usize,
    /// The memory of one worker, in bytes
    #[arg(long, env = "EGADS_MAX_WORKER_BYTES", default_value_t = Config::default().max_worker_bytes)]
    pub max_worker_bytes: usize,
    /// The time of one job in a worker
    #[arg(long, env = "EGADS_MAX_WORKER_SECONDS", default_value_t = Config::default().max_worker_seconds)]
    pub max_worker_seconds: u64,
}

impl Default for Config {
    fn default() -> Self {
        let workers = egads_context::WorkerLimits::default();
        Self {
            max_triangles: egads_mesh::DEFAULT_MAX_TRIANGLES,
            max_upload_bytes: 1 << 31,
            max_sessions: 4096,
            max_workers: workers.count,
            max_worker_bytes: workers.bytes,
            max_worker_seconds: workers.time.as_secs(),
        }
    }
}

/// A server that has its port.
#[derive(Debug)]
pub struct Server {
    listener: TcpListener,
    config: Config,
}

impl Server {
    /// Takes the port. Clients may connect from now on.
    pub async fn bind(address: impl ToSocketAddrs, config: Config) -> std::io::Result<Self> {
        Ok(Self { listener: TcpListener::bind(address).await?, config })
    }

    /// The address, with the port that was picked for port 0.
    pub fn address(&self) -> std::io::Result<SocketAddr> {
        self.listener.local_addr()
    }

    /// Serves until `stop` completes, then gives running calls a few seconds to finish.
    pub async fn run(self, stop: impl Future<Output = ()>) -> anyhow::Result<()> {
        let sessions = Arc::new(Sessions::new(self.config));
        let services = Services(sessions.clone());
        let (health, health_service) = tonic_health::server::health_reporter();
        let names = [
            "",
            UtilityServiceServer::<Services>::NAME,
            AttributionServiceServer::<Services>::NAME,
            GeometryServiceServer::<Services>::NAME,
            TopologyServiceServer::<Services>::NAME,
            TessellationServiceServer::<Services>::NAME,
            ConstructionServiceServer::<Services>::NAME,
            SensitivityServiceServer::<Services>::NAME,
            EffectiveServiceServer::<Services>::NAME,
            UdpServiceServer::<Services>::NAME,
            ReplicaServiceServer::<Services>::NAME,
            QueryServiceServer::<Services>::NAME,
            ShapeServiceServer::<Services>::NAME,
            CheckServiceServer::<Services>::NAME,
            BatchServiceServer::<Services>::NAME,
        ];
        let report = async |status| {
            for name in names {
                health.set_service_status(name, status).await;
            }
        };
        report(ServingStatus::Serving).await;
        let reflection = || {
            tonic_reflection::server::Builder::configure()
                .register_encoded_file_descriptor_set(egads_proto::DESCRIPTORS)
                .register_encoded_file_descriptor_set(tonic_health::pb::FILE_DESCRIPTOR_SET)
        };

        let (begin_drain, drain) = tokio::sync::oneshot::channel::<()>();
        let serving = tonic::transport::Server::builder()
            .initial_stream_window_size(WINDOW_BYTES)
            .initial_connection_window_size(4 * WINDOW_BYTES)
            .add_service(health_service)
            .add_service(reflection().build_v1()?)
            .add_service(reflection().build_v1alpha()?)
            .add_service(UtilityServiceServer::new(services.clone()))
            .add_service(AttributionServiceServer::new(services.clone()))
            .add_service(
                GeometryServiceServer::new(services.clone())
                    .max_decoding_message_size(MAX_DEFINITION_BYTES),
            )
            .add_service(ConstructionServiceServer::new(services.clone()))
            .add_service(
                SensitivityServiceServer::new(services.clone())
                    .max_decoding_message_size(MAX_DEFINITION_BYTES),
            )
            .add_service(EffectiveServiceServer::new(services.clone()))
            .add_service(UdpServiceServer::new(services.clone()))
            .add_service(ReplicaServiceServer::new(services.clone()))
            .add_service(QueryServiceServer::new(services.clone()))
            .add_service(ShapeServiceServer::new(services.clone()))
            .add_service(CheckServiceServer::new(services.clone()))
            .add_service(BatchServiceServer::new(services.clone()))
            .add_service(TopologyServiceServer::new(services.clone()))
            .add_service(TessellationServiceServer::new(services))
            .serve_with_incoming_shutdown(
                TcpIncoming::from(self.listener).with_nodelay(Some(true)),
                async { _ = drain.await },
            );
        let stopping = async {
            stop.await;
            tracing::info!("stopping");
            report(ServingStatus::NotServing).await;
            drop(begin_drain);
            tokio::time::sleep(GRACE).await;
            tracing::warn!("calls were still running, and are cut off");
        };
        let outcome = tokio::select! {
            outcome = serving => outcome,
            () = stopping => Ok(()),
        };
        sessions.close_all();
        Ok(outcome?)
    }
}
