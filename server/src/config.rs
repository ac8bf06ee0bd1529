//! The settings of a server.

use egads_context::{Quota, WorkerLimits};
use egads_geometry::MAX_NESTING;
use std::path::PathBuf;
use std::time::Duration;

const LIMITS: &str = "Limits";
const ACCESS: &str = "Access";

/// The server's limits and its way of running.
#[derive(Debug, Clone, clap::Args)]
pub struct Config {
    /// The name that clients send to a proxy to reach this server [default: the host name]
    #[arg(long, env = "EGADS_NAME")]
    pub name: Option<String>,
    /// Keeps sessions in this folder, so that they outlive the process
    #[arg(long, value_name = "FOLDER", env = "EGADS_STATE_DIR")]
    pub state_dir: Option<PathBuf>,
    /// Serves /metrics, /healthz and /readyz over plain HTTP on this address
    #[arg(long, value_name = "ADDR", env = "EGADS_METRICS_LISTEN")]
    pub metrics_listen: Option<String>,
    /// After SIGTERM, refuses new sessions but serves the others until they end, for at most so long
    #[arg(long, env = "EGADS_DRAIN_SECONDS", default_value_t = 0)]
    pub drain_seconds: u32,
    /// The most triangles in one tessellation
    #[arg(long, env = "EGADS_MAX_TRIANGLES", help_heading = LIMITS, default_value_t = Config::default().max_triangles)]
    pub max_triangles: usize,
    /// The bytes of the files and streams that one session is sending at once
    #[arg(long, env = "EGADS_MAX_UPLOAD_BYTES", help_heading = LIMITS, default_value_t = Config::default().max_upload_bytes)]
    pub max_upload_bytes: usize,
    /// The most sessions open at once
    #[arg(long, env = "EGADS_MAX_SESSIONS", help_heading = LIMITS, default_value_t = Config::default().max_sessions)]
    pub max_sessions: usize,
    /// A session expires after so long without a call; 0 means never
    #[arg(long, env = "EGADS_MAX_IDLE_SECONDS", help_heading = LIMITS, default_value_t = Config::default().max_idle_seconds)]
    pub max_idle_seconds: u32,
    /// The most objects in a session
    #[arg(long, env = "EGADS_MAX_OBJECTS", help_heading = LIMITS, default_value_t = Config::default().max_objects)]
    pub max_objects: usize,
    /// The estimated memory of a session's objects
    #[arg(long, env = "EGADS_MAX_SESSION_BYTES", help_heading = LIMITS, default_value_t = Config::default().max_session_bytes)]
    pub max_session_bytes: usize,
    /// The longest chain of trimmed and offset geometry
    #[arg(long, env = "EGADS_MAX_NESTING", help_heading = LIMITS, default_value_t = Config::default().max_nesting,
          value_parser = clap::value_parser!(u8).range(1..=MAX_NESTING as i64))]
    pub max_nesting: u8,
    /// The most calls in a batch
    #[arg(long, env = "EGADS_MAX_BATCH_CALLS", help_heading = LIMITS, default_value_t = Config::default().max_batch_calls)]
    pub max_batch_calls: usize,
    /// The most calls of a session that wait, run or stream at once
    #[arg(long, env = "EGADS_MAX_QUEUED_CALLS", help_heading = LIMITS, default_value_t = Config::default().max_queued_calls)]
    pub max_queued_calls: usize,
    /// The most OpenCASCADE workers at once; further jobs wait
    #[arg(long, env = "EGADS_MAX_WORKERS", help_heading = LIMITS, default_value_t = Config::default().max_workers)]
    pub max_workers: usize,
    /// The memory of one worker, in bytes
    #[arg(long, env = "EGADS_MAX_WORKER_BYTES", help_heading = LIMITS, default_value_t = Config::default().max_worker_bytes)]
    pub max_worker_bytes: usize,
    /// The time of one job in a worker
    #[arg(long, env = "EGADS_MAX_WORKER_SECONDS", help_heading = LIMITS, default_value_t = Config::default().max_worker_seconds)]
    pub max_worker_seconds: u64,
    /// Who may call.
    #[command(flatten)]
    pub access: Access,
}

/// Who may call. By default anyone may, on loopback alone.
#[derive(Debug, Clone, Default, clap::Args)]
pub struct Access {
    /// The server's certificate chain, in PEM; it turns TLS on
    #[arg(long, value_name = "FILE", env = "EGADS_TLS_CERT", help_heading = ACCESS, requires = "tls_key")]
    pub tls_cert: Option<PathBuf>,
    /// Its private key, in PEM
    #[arg(long, value_name = "FILE", env = "EGADS_TLS_KEY", help_heading = ACCESS, requires = "tls_cert")]
    pub tls_key: Option<PathBuf>,
    /// Asks clients for a certificate that one of these authorities has signed
    #[arg(long, value_name = "FILE", env = "EGADS_TLS_CLIENT_CA", help_heading = ACCESS, requires = "tls_cert")]
    pub tls_client_ca: Option<PathBuf>,
    /// Asks clients for a bearer token from this file of lines NAME:TOKEN; EGADS_TOKENS may hold more
    #[arg(long, value_name = "FILE", env = "EGADS_TOKENS_FILE", help_heading = ACCESS)]
    pub tokens_file: Option<PathBuf>,
    /// Text like that of the file. It has no flag, since any user can read a command line.
    #[arg(skip)]
    pub tokens: Option<Secret>,
    /// Listens beyond loopback without tokens or client certificates
    #[arg(long, env = "EGADS_ALLOW_ANONYMOUS", help_heading = ACCESS, value_parser = clap::builder::BoolishValueParser::new())]
    pub allow_anonymous: bool,
}

/// Text that is never shown.
#[derive(Clone)]
pub struct Secret(pub String);

impl std::fmt::Debug for Secret {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("Secret")
    }
}

impl Default for Config {
    fn default() -> Self {
        let workers = WorkerLimits::default();
        Self {
            name: None,
            state_dir: None,
            metrics_listen: None,
            drain_seconds: 0,
            max_triangles: egads_mesh::DEFAULT_MAX_TRIANGLES,
            max_upload_bytes: 1 << 31,
            max_sessions: 4096,
            max_idle_seconds: 3600,
            max_objects: 10_000_000,
            max_session_bytes: 16 << 30,
            max_nesting: MAX_NESTING as u8,
            max_batch_calls: 100_000,
            max_queued_calls: 1024,
            max_workers: workers.count,
            max_worker_bytes: workers.bytes,
            max_worker_seconds: workers.time.as_secs(),
            access: Access::default(),
        }
    }
}

impl Config {
    pub(crate) fn quota(&self) -> Quota {
        Quota {
            objects: self.max_objects,
            bytes: self.max_session_bytes,
            nesting: self.max_nesting.into(),
            batch_calls: self.max_batch_calls,
        }
    }

    pub(crate) fn workers(&self) -> WorkerLimits {
        WorkerLimits {
            count: self.max_workers,
            bytes: self.max_worker_bytes,
            time: Duration::from_secs(self.max_worker_seconds),
        }
    }
}
