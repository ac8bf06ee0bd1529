//! A server process on loopback, which ends with its handle.

use crate::models::Model;
use crate::support::{Result, given};
use egads_client::{Options, Session, v1};
use egads_proto::Download;
use prost::Message;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};

pub struct Served {
    process: Child,
    pub address: String,
    metrics: String,
}

impl Served {
    pub fn start(flags: &[&str]) -> Result<Self> {
        let mut command = Command::new(given("EGADS_COMMAND")?);
        command.args(["serve", "--listen", "127.0.0.1:0", "--metrics-listen", "127.0.0.1:0"]);
        let mut process =
            command.args(flags).env("EGADS_LOG", "warn").stdout(Stdio::piped()).spawn()?;
        let lines = BufReader::new(process.stdout.take().ok_or("no pipe")?).lines();
        let mut addresses =
            lines.map_while(|line| Some(line.ok()?.rsplit(' ').next()?.to_string()));
        let (address, metrics) = addresses.next().zip(addresses.next()).unwrap_or_default();
        Ok(Self { process, address, metrics })
    }

    pub async fn session(&self) -> egads_client::Result<Session> {
        Session::connect_with(&self.address, Options::default()).await
    }

    /// A session with a model's first Body in it.
    pub async fn with(&self, model: &Model) -> Result<(Session, u64)> {
        let (session, bytes) = (self.session().await?, std::fs::read(&model.file)?);
        let body = session.load_model(&model.file.to_string_lossy(), bytes).await?.bodies[0];
        Ok((session, body))
    }

    /// In bytes: `VmRSS` is the resident memory, and `VmHWM` its peak.
    pub fn memory(&self, field: &str) -> Result<f64> {
        let status = std::fs::read_to_string(format!("/proc/{}/status", self.process.id()))?;
        let value =
            status.lines().find_map(|line| line.strip_prefix(field)?.split_whitespace().nth(1));
        Ok(1024.0 * value.ok_or("no such field")?.parse::<f64>()?)
    }

    /// The calls that it has finished.
    pub fn calls(&self) -> Result<u64> {
        let (mut stream, mut text) = (std::net::TcpStream::connect(&self.metrics)?, String::new());
        stream.write_all(b"GET /metrics HTTP/1.0\r\n\r\n")?;
        stream.read_to_string(&mut text)?;
        let counts = text.lines().filter(|line| line.starts_with("egads_calls_total"));
        Ok(counts.filter_map(|line| line.rsplit(' ').next()?.parse::<u64>().ok()).sum())
    }
}

impl Drop for Served {
    fn drop(&mut self) {
        _ = self.process.kill().and_then(|()| self.process.wait());
    }
}

pub fn mesh_request(body: u64, side: f64, sag: f64, angle: f64) -> v1::MakeTessBodyRequest {
    v1::MakeTessBodyRequest {
        body,
        limits: Some(v1::TessLimits { side, sag, angle }),
        ..Default::default()
    }
}

/// Reads and decodes a stream, and keeps none of it.
pub async fn drain<R: Download>(session: &Session, request: R) -> egads_client::Result<()> {
    session.gather(request, |(), _| ()).await
}

/// The bytes a second of a stream, from when its data is ready.
pub async fn rate<R: Download + Clone>(session: &Session, request: R) -> Result<f64> {
    let bytes =
        session.gather(request.clone(), |sum: &mut usize, part| *sum += part.encoded_len()).await?;
    let mut best = f64::INFINITY;
    for _ in 0..7 {
        let (mut parts, start) =
            (session.stream(request.clone()).await?, std::time::Instant::now());
        while parts.next().await?.is_some() {}
        best = best.min(start.elapsed().as_secs_f64());
    }
    Ok(bytes as f64 / best)
}
