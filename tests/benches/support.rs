//! What the benchmarks share: their models and a clock.

use egads_brep::Body;
use egads_context::{Context, Item};
use std::path::Path;
use std::sync::Arc;
use std::time::Instant;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The result of `work`, and the seconds that each of its `count` steps took.
pub fn timed<T>(count: usize, work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    (work(), start.elapsed().as_secs_f64() / count as f64)
}

/// The first Body of each file on the command line, or else the project's own models.
pub fn models() -> Result<Vec<(String, Arc<Body>)>> {
    let files: Vec<_> = std::env::args().skip(1).filter(|word| !word.starts_with("--")).collect();
    if files.is_empty() {
        return Ok(egads_tests::free_form().map(|(name, body)| (name.into(), body.into())).into());
    }
    let each = files.iter().map(|file| {
        let mut context = Context::new();
        let loaded = context.load_model(file, &std::fs::read(file)?, &Default::default())?;
        match &context.object("body", loaded.bodies[0])?.item {
            Item::Body { body, .. } if !body.faces().is_empty() => Ok((
                Path::new(file).file_stem().unwrap_or_default().display().to_string(),
                body.clone(),
            )),
            _ => Err(format!("the first Body of {file} has no Faces").into()),
        }
    });
    each.collect()
}
