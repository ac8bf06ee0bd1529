//! The `egads` command.

mod check;
mod convert;
mod info;
mod output;
mod source;
mod tess;

use anyhow::Context as _;
use clap::Parser;
use egads_server::{Config, Server};
use std::io::IsTerminal;
use std::process::ExitCode;
use tokio::signal::unix::{SignalKind, signal};
use tracing_subscriber::EnvFilter;

/// A geometry server with the EGADS API. An independent implementation of MIT's API.
#[derive(Parser)]
#[command(name = "egads", version)]
enum Command {
    /// Runs the server until SIGTERM or Ctrl-C
    Serve {
        /// The address to listen on; port 0 picks a free one
        #[arg(long, value_name = "ADDR", env = "EGADS_LISTEN", default_value = "127.0.0.1:50051")]
        listen: String,
        #[command(flatten)]
        config: Config,
    },
    /// Describes a model
    Info(info::Arguments),
    /// Meshes a model, and writes the mesh or a picture of it
    Tess(tess::Arguments),
    /// Writes a model in another format
    Convert(convert::Arguments),
    /// Lists what is wrong with a model, and fails if there is an error
    Check(check::Arguments),
}

#[tokio::main]
async fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Serve { listen, config } => serve(&listen, config).await,
        Command::Info(arguments) => info::run(arguments).await,
        Command::Tess(arguments) => tess::run(arguments).await,
        Command::Check(arguments) => check::run(arguments).await,
        Command::Convert(arguments) => convert::run(arguments).await,
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

async fn serve(listen: &str, config: Config) -> anyhow::Result<()> {
    let filter = EnvFilter::try_from_env("EGADS_LOG").unwrap_or_else(|_| EnvFilter::new("info"));
    let colors = std::io::stderr().is_terminal();
    tracing_subscriber::fmt()
        .with_env_filter(filter)
        .with_writer(std::io::stderr)
        .with_ansi(colors)
        .init();
    // Before the address is printed, so that a signal sent in reply to it is handled.
    let (mut terminate, mut interrupt) =
        (signal(SignalKind::terminate())?, signal(SignalKind::interrupt())?);
    let server =
        Server::bind(listen, config).await.with_context(|| format!("cannot listen on {listen}"))?;
    println!("listening on {}", server.address()?);
    let stop = async {
        tokio::select! {
            _ = terminate.recv() => {}
            _ = interrupt.recv() => {}
        }
    };
    server.run(stop).await
}
