//! The model that a command works on, and the server that holds it.

use anyhow::Context as _;
use egads_client::Session;
use egads_client::v1::LoadModelResponse;
use egads_server::{Config, Server};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Source {
    /// A .egads, .brep or .egadslite file
    file: PathBuf,
    /// Uses this server, in place of one inside the process
    #[arg(long, value_name = "HOST:PORT")]
    server: Option<String>,
}

impl Source {
    /// Loads the file in a new session, runs `work`, and closes the session whatever happens.
    pub async fn with_model<T>(
        &self,
        work: impl AsyncFnOnce(&Session, LoadModelResponse) -> anyhow::Result<T>,
    ) -> anyhow::Result<T> {
        let shown = self.file.display();
        let bytes = std::fs::read(&self.file).with_context(|| format!("cannot read {shown}"))?;
        let address = match &self.server {
            Some(address) => address.clone(),
            None => {
                let server = Server::bind("127.0.0.1:0", Config::default()).await?;
                let address = server.address()?.to_string();
                tokio::spawn(server.run(std::future::pending()));
                address
            }
        };
        let session = Session::connect(&address).await?;
        let name = self.file.file_name().unwrap_or_default().to_string_lossy();
        let outcome = async {
            let model = session
                .load_model(&name, bytes)
                .await
                .with_context(|| format!("cannot load {shown}"))?;
            model.warnings.iter().for_each(|warning| eprintln!("warning: {warning}"));
            work(&session, model).await
        };
        let outcome = tokio::select! {
            outcome = outcome => outcome,
            // A remote server would else keep the session.
            _ = tokio::signal::ctrl_c(), if self.server.is_some() => Err(anyhow::anyhow!("interrupted")),
        };
        // The work is done or has failed by now, and a failure to close changes neither.
        _ = session.close().await;
        outcome
    }
}
