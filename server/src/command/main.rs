//! The `egads` command.

mod check;
mod convert;
mod health;
mod info;
mod output;
mod serve;
mod source;
mod tess;

use clap::Parser;
use std::process::ExitCode;

/// A geometry server with the EGADS API. An independent implementation of MIT's API.
#[derive(Parser)]
#[command(name = "egads", version)]
enum Command {
    /// Runs the server until SIGTERM or Ctrl-C
    Serve(Box<serve::Arguments>),
    /// Asks whether a server is ready, and fails if it is not
    Health(health::Arguments),
    /// Describes a model
    Info(info::Arguments),
    /// Meshes a model, and writes the mesh or a picture of it
    Tess(tess::Arguments),
    /// Writes a model in another format
    Convert(convert::Arguments),
    /// Lists what is wrong with models, and fails if there is an error
    Check(check::Arguments),
}

#[tokio::main]
async fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Serve(arguments) => serve::run(*arguments).await,
        Command::Health(arguments) => health::run(arguments).await,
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
