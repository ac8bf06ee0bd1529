//! `egads health`.

use anyhow::{Context as _, ensure};
use egads_client::Options;
use std::time::Duration;
use tokio::io::{AsyncBufReadExt, AsyncWriteExt, BufReader};
use tonic_health::pb::HealthCheckRequest;
use tonic_health::pb::health_check_response::ServingStatus;
use tonic_health::pb::health_client::HealthClient;

#[derive(clap::Args)]
pub struct Arguments {
    /// The server to ask [default: the one that EGADS_METRICS_LISTEN, EGADS_LISTEN or EGADS_SERVER names]
    #[arg(long, value_name = "HOST:PORT")]
    server: Option<String>,
    /// Fails after so long without an answer
    #[arg(long, default_value_t = 5)]
    timeout_seconds: u32,
}

/// The address in a variable, with loopback for every interface.
fn address(variable: &str) -> Option<String> {
    let given = std::env::var(variable).ok().filter(|own| !own.is_empty())?;
    Some(match given.rsplit_once(':') {
        Some(("0.0.0.0", port)) => format!("127.0.0.1:{port}"),
        Some(("[::]", port)) => format!("[::1]:{port}"),
        _ => given,
    })
}

/// This needs no certificate, whatever the server asks of its clients.
async fn is_ready(address: &str) -> anyhow::Result<bool> {
    let mut stream = tokio::net::TcpStream::connect(address)
        .await
        .with_context(|| format!("cannot reach {address}"))?;
    stream.write_all(b"GET /readyz HTTP/1.1\r\nHost: egads\r\nConnection: close\r\n\r\n").await?;
    let line = BufReader::new(stream).lines().next_line().await?;
    Ok(line.is_some_and(|line| line.starts_with("HTTP/1.1 200")))
}

async fn is_serving(address: &str) -> anyhow::Result<bool> {
    let mut client = HealthClient::new(Options::from_env()?.channel(address).await?);
    Ok(client.check(HealthCheckRequest::default()).await?.get_ref().status()
        == ServingStatus::Serving)
}

pub async fn run(Arguments { server, timeout_seconds }: Arguments) -> anyhow::Result<()> {
    let asking = async {
        match (server, address("EGADS_METRICS_LISTEN")) {
            (None, Some(probes)) => is_ready(&probes).await,
            (server, _) => {
                let server = server.or(address("EGADS_LISTEN")).or(address("EGADS_SERVER"));
                is_serving(server.as_deref().unwrap_or(crate::serve::DEFAULT_ADDRESS)).await
            }
        }
    };
    let answer = tokio::time::timeout(Duration::from_secs(timeout_seconds.into()), asking).await;
    ensure!(answer.context("the server does not answer")??, "the server is not ready");
    Ok(crate::output::print("ready\n")?)
}
