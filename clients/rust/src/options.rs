//! How to reach a server, and who to be there.

use crate::{Error, Result};
use std::path::{Path, PathBuf};
use std::time::Duration;
use tonic::transport::{Certificate, Channel, ClientTlsConfig, Endpoint, Identity};

const CONNECT_TIMEOUT: Duration = Duration::from_secs(10);
/// During a call, a server is asked after this long a silence whether it is there.
const PING_INTERVAL: Duration = Duration::from_secs(5);
/// It counts as lost if it does not say so within this time. A long job does not delay that answer.
const PING_TIMEOUT: Duration = Duration::from_secs(15);
/// The flow-control window for downloads; the default would throttle a mesh.
const WINDOW_BYTES: u32 = 8 << 20;

/// The settings of a connection. The default is anonymous plain text.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Options {
    /// The bearer token; `EGADS_TOKEN`.
    pub token: Option<String>,
    /// A PEM file of the only authorities to trust, which turns TLS on; `EGADS_CA`.
    pub ca: Option<PathBuf>,
    /// The PEM file of a certificate for mutual TLS; `EGADS_CLIENT_CERT`.
    pub client_cert: Option<PathBuf>,
    /// That of its key; `EGADS_CLIENT_KEY`.
    pub client_key: Option<PathBuf>,
    /// The server to ask a proxy for; `EGADS_ROUTE`. Without it, that of the process's last session
    /// at the address, so that they can copy from each other. An empty one lets the proxy choose.
    pub route: Option<String>,
    /// For how long to repeat a call while the server is out of reach; `EGADS_RETRY_SECONDS`.
    pub retry: Duration,
}

impl std::fmt::Debug for Options {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut shown = formatter.debug_struct("Options");
        shown
            .field("ca", &self.ca)
            .field("client_cert", &self.client_cert)
            .field("route", &self.route)
            .finish_non_exhaustive()
    }
}

fn read(path: &Path) -> Result<Vec<u8>> {
    std::fs::read(path)
        .map_err(|cause| Error::Options(format!("cannot read {}: {cause}", path.display())))
}

impl Options {
    /// Those that the environment gives.
    pub fn from_env() -> Result<Self> {
        let variable = |name| std::env::var_os(name).filter(|own| !own.is_empty());
        let text = |name| variable(name).map(|own| own.to_string_lossy().trim().to_string());
        let retry = text("EGADS_RETRY_SECONDS").map(|own| {
            let time =
                own.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
            time.ok_or_else(|| {
                Error::Options(format!("EGADS_RETRY_SECONDS: {own:?} is no number of seconds"))
            })
        });
        let [ca, client_cert, client_key] = ["EGADS_CA", "EGADS_CLIENT_CERT", "EGADS_CLIENT_KEY"]
            .map(|name| variable(name).map(Into::into));
        let retry = retry.transpose()?.unwrap_or_default();
        Ok(Self {
            token: text("EGADS_TOKEN"),
            ca,
            client_cert,
            client_key,
            route: text("EGADS_ROUTE"),
            retry,
        })
    }

    fn tls(&self) -> Result<ClientTlsConfig> {
        let tls = match &self.ca {
            Some(path) => ClientTlsConfig::new().ca_certificate(Certificate::from_pem(read(path)?)),
            None => ClientTlsConfig::new().with_native_roots(),
        };
        match (&self.client_cert, &self.client_key) {
            (Some(certificate), Some(key)) => {
                Ok(tls.identity(Identity::from_pem(read(certificate)?, read(key)?)))
            }
            (None, None) => Ok(tls),
            _ => Err(Error::Options("a client certificate and its key go together".into())),
        }
    }

    /// Connects to `host:port`, or to `https://host:port` for TLS with the system's authorities.
    pub async fn channel(&self, address: &str) -> Result<Channel> {
        let unreachable = |source| Error::Connect { address: address.into(), source };
        let is_secure = address.starts_with("https://")
            || [&self.ca, &self.client_cert, &self.client_key] != [&None; 3];
        let host = ["https://", "http://"]
            .iter()
            .find_map(|scheme| address.strip_prefix(scheme))
            .unwrap_or(address);
        let uri = format!("{}://{host}", if is_secure { "https" } else { "http" });
        let mut endpoint = Endpoint::from_shared(uri)
            .map_err(unreachable)?
            .connect_timeout(CONNECT_TIMEOUT)
            .http2_keep_alive_interval(PING_INTERVAL)
            .keep_alive_timeout(PING_TIMEOUT)
            .initial_stream_window_size(WINDOW_BYTES)
            .initial_connection_window_size(4 * WINDOW_BYTES);
        if is_secure {
            endpoint =
                endpoint.tls_config(self.tls()?.timeout(CONNECT_TIMEOUT)).map_err(unreachable)?;
        }
        endpoint.connect().await.map_err(unreachable)
    }
}
