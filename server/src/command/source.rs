//! The model that a command works on, and the server that holds it.

use anyhow::Context as _;
use egads_client::v1::{LoadModelResponse, LoadOptions};
use egads_client::{Options, Session};
use egads_server::{Config, Server};
use std::path::PathBuf;
use tokio::sync::OnceCell;

const OPTIONS: &str = "Loading STEP, IGES and BRep";

/// The address of the server inside the process, which serves all the files of one command.
static OWN_SERVER: OnceCell<String> = OnceCell::const_new();

/// The error of a command that Ctrl-C has stopped.
#[derive(Debug)]
pub struct Interrupted;

impl std::fmt::Display for Interrupted {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("interrupted")
    }
}

async fn start_own_server() -> anyhow::Result<String> {
    let server = Server::bind("127.0.0.1:0", Config::default()).await?;
    let address = server.address()?.to_string();
    tokio::spawn(server.run(std::future::pending()));
    Ok(address)
}

#[derive(clap::Args)]
pub struct Source {
    /// A .egads, .brep, .egadslite, STEP or IGES file
    pub file: PathBuf,
    /// Uses this server, in place of one inside the process; EGADS_TOKEN, EGADS_CA, EGADS_CLIENT_CERT and
    /// EGADS_CLIENT_KEY give the credentials
    #[arg(long, value_name = "HOST:PORT")]
    server: Option<String>,
    /// Sew loose Faces, so that what closes is a solid
    #[arg(long, help_heading = OPTIONS)]
    sew: bool,
    /// Sew, and join Edges that are this near [default: 1e-5 of the model's diagonal]
    #[arg(long, value_name = "LENGTH", help_heading = OPTIONS)]
    sew_tolerance: Option<f64>,
    /// Leave closed Edges and Faces whole
    #[arg(long, help_heading = OPTIONS)]
    keep_closed: bool,
    /// Split splines where they are not C1
    #[arg(long, help_heading = OPTIONS)]
    split_kinks: bool,
    /// Convert lengths to millimetres
    #[arg(long, help_heading = OPTIONS)]
    millimetres: bool,
    /// Merge neighbouring Edges and Faces with the same geometry
    #[arg(long, help_heading = OPTIONS)]
    merge: bool,
    /// Load Edges of no Face as wires
    #[arg(long, help_heading = OPTIONS)]
    loose_edges: bool,
}

impl Source {
    fn options(&self) -> LoadOptions {
        let Self { keep_closed, split_kinks, millimetres, merge, loose_edges, .. } = *self;
        let (sew, sew_tolerance) =
            (self.sew || self.sew_tolerance.is_some(), self.sew_tolerance.unwrap_or(0.0));
        LoadOptions {
            keep_closed,
            split_kinks,
            millimetres,
            merge,
            loose_edges,
            sew,
            sew_tolerance,
        }
    }

    /// Loads the file in a new session, runs `work`, and closes the session whatever happens.
    pub async fn with_model<T>(
        &self,
        work: impl AsyncFnOnce(&Session, LoadModelResponse) -> anyhow::Result<T>,
    ) -> anyhow::Result<T> {
        self.with_model_quietly(async |session, model| {
            model.warnings.iter().for_each(|warning| eprintln!("warning: {warning}"));
            work(session, model).await
        })
        .await
    }

    /// As [`Self::with_model`], but leaves it to `work` to report the reader's warnings.
    pub async fn with_model_quietly<T>(
        &self,
        work: impl AsyncFnOnce(&Session, LoadModelResponse) -> anyhow::Result<T>,
    ) -> anyhow::Result<T> {
        let shown = self.file.display();
        let bytes = std::fs::read(&self.file).with_context(|| format!("cannot read {shown}"))?;
        let session = match &self.server {
            Some(address) => Session::connect(address).await?,
            None => {
                let address = OWN_SERVER.get_or_try_init(start_own_server).await?;
                Session::connect_with(address, Options::default()).await?
            }
        };
        let name = self.file.file_name().unwrap_or_default().to_string_lossy();
        let outcome = async {
            let model = session
                .load_model_with(&name, bytes, self.options())
                .await
                .with_context(|| format!("cannot load {shown}"))?;
            work(&session, model).await
        };
        let outcome = tokio::select! {
            outcome = outcome => outcome,
            // A remote server would else keep the session.
            _ = tokio::signal::ctrl_c(), if self.server.is_some() => Err(anyhow::anyhow!(Interrupted)),
        };
        // The work is done or has failed by now, and a failure to close changes neither.
        _ = session.close().await;
        outcome
    }
}
