//! `egads convert`.

use crate::output::write_whole;
use crate::source::Source;
use anyhow::Context as _;
use egads_client::v1;
use egads_context::FileFormat;
use std::io::Write;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// The file to write: .egads, .brep, .egadslite, .step, .stp, .iges or .igs
    #[arg(value_name = "OUT")]
    output: PathBuf,
}

pub async fn run(Arguments { source, output }: Arguments) -> anyhow::Result<()> {
    let name = output.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let failure = || format!("cannot write {}", output.display());
    // Before the load, which may take minutes.
    FileFormat::of_name(&name).with_context(failure)?;
    let (file, bodies) = source
        .with_model(async |session, loaded| {
            let request = v1::SaveModelRequest { object: loaded.model, name, ..Default::default() };
            let saved = session.save_model_with_warnings(request).await.with_context(failure)?;
            saved.warnings.iter().for_each(|warning| eprintln!("warning: {warning}"));
            Ok((saved.data, loaded.bodies.len()))
        })
        .await?;
    write_whole(&output, |draft| draft.write_all(&file)).with_context(failure)?;
    println!("{}: {bodies} Bodies, {} bytes", output.display(), file.len());
    Ok(())
}
