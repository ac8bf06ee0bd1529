//! `egads serve`.

use egads_server::{Config, Secret, Server};
use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
use std::io::IsTerminal;
use tokio::signal::unix::{SignalKind, signal};
use tracing::Level;
use tracing_subscriber::EnvFilter;
use tracing_subscriber::filter::filter_fn;
use tracing_subscriber::prelude::*;

pub const DEFAULT_ADDRESS: &str = "127.0.0.1:50051";

#[derive(Clone, Copy, clap::ValueEnum)]
enum LogFormat {
    Text,
    Json,
}

#[derive(clap::Args)]
pub struct Arguments {
    /// The address to listen on; port 0 picks a free one
    #[arg(long, value_name = "ADDR", env = "EGADS_LISTEN", default_value = DEFAULT_ADDRESS)]
    listen: String,
    /// The form of the log on standard error
    #[arg(long, value_enum, env = "EGADS_LOG_FORMAT", default_value_t = LogFormat::Text)]
    log_format: LogFormat,
    #[command(flatten)]
    config: Config,
}

fn start_log(format: LogFormat) {
    let filter = EnvFilter::try_from_env("EGADS_LOG").unwrap_or_else(|_| EnvFilter::new("info"));
    // Below this level the HTTP/2 library shows frames, which no directive may turn on.
    let is_safe = filter_fn(|own| !own.target().starts_with("h2") || *own.level() <= Level::INFO);
    let (all, log) = (
        tracing_subscriber::registry().with(filter).with(is_safe),
        tracing_subscriber::fmt::layer().with_writer(std::io::stderr),
    );
    match format {
        LogFormat::Text => all.with(log.with_ansi(std::io::stderr().is_terminal())).init(),
        LogFormat::Json => all.with(log.json().flatten_event(true)).init(),
    }
}

/// glibc gives smaller blocks than the largest it has freed from its heap, and keeps twice as much
/// there. Else the arrays of each large call are fresh pages, which cost more than their numbers.
fn keep_freed_memory() {
    drop(std::hint::black_box(Vec::<u8>::with_capacity(8 << 20)));
}

pub async fn run(Arguments { listen, log_format, mut config }: Arguments) -> anyhow::Result<()> {
    start_log(log_format);
    config.access.tokens = std::env::var_os("EGADS_TOKENS")
        .filter(|own| !own.is_empty())
        .map(|own| Secret(own.to_string_lossy().into()));
    // Each session may have a connection and a file. If this fails, the old limit still serves.
    let maximum = getrlimit(Resource::Nofile).maximum;
    _ = setrlimit(Resource::Nofile, Rlimit { current: maximum, maximum });
    // A limit on the size of files then fails one call, not the server.
    let _ignored = signal(SignalKind::from_raw(rustix::process::Signal::XFSZ.as_raw()))?;
    keep_freed_memory();
    let server = Server::bind(&listen, config).await?;
    // Before the address is printed, so that a signal sent in reply to it is handled.
    let (mut terminate, mut interrupt) =
        (signal(SignalKind::terminate())?, signal(SignalKind::interrupt())?);
    let metrics = server.metrics_address()?.map(|own| format!("metrics on {own}\n"));
    crate::output::print(&format!(
        "listening on {}\n{}",
        server.address()?,
        metrics.unwrap_or_default()
    ))?;
    let stop = async {
        tokio::select! {
            _ = terminate.recv() => {}
            _ = interrupt.recv() => {}
        }
    };
    server.run(stop).await
}
