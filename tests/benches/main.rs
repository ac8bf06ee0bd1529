//! The benchmarks. `make bench` gives the names of the parts to run, and then any model files.

mod batches;
mod chart;
mod growth;
mod load;
mod models;
mod programs;
mod queries;
mod rivals;
mod scale;
mod served;
mod support;
mod wire;
mod worker;

use support::Result;

#[tokio::main]
async fn main() -> Result<()> {
    // As in the server: after this, glibc keeps blocks of a batch's size for the next one.
    drop(std::hint::black_box(Vec::<u8>::with_capacity(8 << 20)));
    let words = std::env::args().skip(1).filter(|word| !word.starts_with("--"));
    let (files, parts): (Vec<_>, Vec<_>) = words.partition(|word| word.contains('/'));
    let models = models::all(&files)?;
    for part in parts {
        println!("\n## {part}\n");
        match part.as_str() {
            "rivals" => rivals::run(&models),
            "queries" => queries::run(&models),
            "batches" => batches::run(&models),
            "wire" => wire::run(&models).await,
            "scale" => scale::run(&models).await,
            "growth" => growth::run(&models).await,
            "worker" => worker::run().map_err(Into::into),
            "load" => load::run().await,
            _ => Err(format!("there is no benchmark {part}").into()),
        }?;
    }
    Ok(())
}
