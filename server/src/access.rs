//! Who a caller is: TLS, client certificates and bearer tokens.

use crate::Access;
use crate::metrics::Metrics;
use anyhow::{Context as _, bail, ensure};
use ring::digest::{Context, SHA256};
use std::collections::HashMap;
use std::path::Path;
use std::sync::Arc;
use tonic::service::Interceptor;
use tonic::transport::{Certificate, CertificateDer, ServerTlsConfig};
use tonic::{Request, Status};

/// Shorter tokens could be guessed.
const LEAST_TOKEN_LENGTH: usize = 16;

/// The owner of sessions: `token:NAME`, `certificate:HASH` or `anonymous`. It is no secret.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Identity(pub Arc<str>);

/// SHA-256 of some parts, each with its length so that no two lists are alike.
pub(crate) fn digest<'a>(parts: impl IntoIterator<Item = &'a [u8]>) -> [u8; 32] {
    let mut hash = Context::new(&SHA256);
    for part in parts {
        hash.update(&(part.len() as u64).to_le_bytes());
        hash.update(part);
    }
    hash.finish().as_ref().try_into().expect("SHA-256 has 32 bytes")
}

fn read(flag: &str, path: &Path) -> anyhow::Result<Vec<u8>> {
    std::fs::read(path).with_context(|| format!("--{flag}: cannot read {}", path.display()))
}

/// Tokens are looked up by their hashes, so the time of a refusal tells nothing of them.
type Tokens = HashMap<[u8; 32], Identity>;

/// No message quotes a line, since any part of it may be the token.
fn add_tokens(source: &str, text: &str, tokens: &mut Tokens) -> anyhow::Result<()> {
    let lines = text
        .trim_start_matches('\u{feff}')
        .lines()
        .filter(|line| !line.trim_start().starts_with('#'));
    let entries =
        lines.flat_map(|line| line.split(',')).map(str::trim).filter(|own| !own.is_empty());
    let before = tokens.len();
    for (number, entry) in (1..).zip(entries) {
        let Some((name, token)) = entry.split_once(':').filter(|own| !own.0.is_empty()) else {
            bail!("{source}: entry {number} is not NAME:TOKEN")
        };
        let token = token.trim().as_bytes();
        ensure!(
            token.len() >= LEAST_TOKEN_LENGTH && token.iter().all(u8::is_ascii_graphic),
            "{source}: the token of entry {number} is not {LEAST_TOKEN_LENGTH} or more visible ASCII characters"
        );
        let identity = Identity(format!("token:{}", name.trim()).into());
        ensure!(
            tokens.insert(digest([token]), identity).is_none(),
            "{source}: entry {number} repeats a token"
        );
    }
    ensure!(tokens.len() > before, "{source}: there is no token");
    Ok(())
}

/// The subject and the names, which a renewed certificate keeps.
fn holder(certificate: &CertificateDer) -> Option<Identity> {
    let parsed = webpki::EndEntityCert::try_from(certificate).ok()?;
    let names = parsed.valid_dns_names().chain(parsed.valid_uri_names()).map(str::as_bytes);
    let mut parts: Vec<_> = [parsed.subject()].into_iter().chain(names).collect();
    if parts == [b""] {
        parts.push(certificate);
    }
    let hash: String = digest(parts)[..16].iter().map(|byte| format!("{byte:02x}")).collect();
    Some(Identity(format!("certificate:{hash}").into()))
}

impl Access {
    pub(crate) fn tls(&self) -> anyhow::Result<Option<ServerTlsConfig>> {
        let Some((certificate, key)) = self.tls_cert.as_ref().zip(self.tls_key.as_ref()) else {
            ensure!(
                [&self.tls_cert, &self.tls_key, &self.tls_client_ca] == [&None; 3],
                "TLS needs --tls-cert and --tls-key"
            );
            return Ok(None);
        };
        let own = tonic::transport::Identity::from_pem(
            read("tls-cert", certificate)?,
            read("tls-key", key)?,
        );
        let tls = ServerTlsConfig::new().identity(own).timeout(std::time::Duration::from_secs(10));
        Ok(Some(match &self.tls_client_ca {
            Some(path) => tls.client_ca_root(Certificate::from_pem(read("tls-client-ca", path)?)),
            None => tls,
        }))
    }
}

/// Gives a request its [`Identity`], or refuses it before its message is read.
#[derive(Clone)]
pub(crate) struct Gate {
    tokens: Arc<Tokens>,
    wants_certificate: bool,
    anonymous: Identity,
    metrics: Arc<Metrics>,
}

impl Gate {
    pub fn new(access: &Access, is_loopback: bool, metrics: Arc<Metrics>) -> anyhow::Result<Self> {
        let mut tokens = Tokens::new();
        if let Some(path) = &access.tokens_file {
            add_tokens(
                "--tokens-file",
                &String::from_utf8_lossy(&read("tokens-file", path)?),
                &mut tokens,
            )?;
        }
        access
            .tokens
            .iter()
            .try_for_each(|text| add_tokens("EGADS_TOKENS", &text.0, &mut tokens))?;
        let wants_certificate = access.tls_client_ca.is_some();
        ensure!(
            is_loopback || wants_certificate || !tokens.is_empty() || access.allow_anonymous,
            "beyond loopback, anyone could call; give --tokens-file or --tls-client-ca, or else --allow-anonymous"
        );
        if !is_loopback && !tokens.is_empty() && access.tls_cert.is_none() {
            tracing::warn!("without TLS, tokens cross the network as plain text");
        }
        Ok(Self {
            tokens: tokens.into(),
            wants_certificate,
            anonymous: Identity("anonymous".into()),
            metrics,
        })
    }

    fn identify(&self, request: &Request<()>) -> Result<Identity, &'static str> {
        if !self.tokens.is_empty() {
            let header =
                request.metadata().get("authorization").ok_or("the server needs a bearer token")?;
            let token = header
                .as_bytes()
                .split_at_checked(7)
                .filter(|own| own.0.eq_ignore_ascii_case(b"bearer "));
            let known = token.and_then(|own| self.tokens.get(&digest([own.1.trim_ascii()])));
            return known.cloned().ok_or("the bearer token is not one that the server knows");
        }
        match self.wants_certificate {
            true => request
                .peer_certs()
                .and_then(|chain| holder(chain.first()?))
                .ok_or("the server needs a client certificate"),
            false => Ok(self.anonymous.clone()),
        }
    }
}

impl Interceptor for Gate {
    fn call(&mut self, mut request: Request<()>) -> Result<Request<()>, Status> {
        let identity = self.identify(&request).map_err(|cause| {
            self.metrics.unauthenticated.inc();
            tracing::info!(
                peer = request.remote_addr().map(|own| own.to_string()),
                cause,
                "refused"
            );
            Status::unauthenticated(cause)
        })?;
        request.extensions_mut().insert(identity);
        Ok(request)
    }
}
