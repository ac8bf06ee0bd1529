//! A mesher's calls through our C library, beside any EGADS library, OpenCASCADE and gmsh.
//!
//! Every run is a new process, so the structures that we build on first use are part of the time.

use crate::models::Model;
use crate::programs::{ask, occt, python, rival};
use crate::support::{Result, geometric_mean, given, scratch};
use std::path::Path;
use std::process::Command;

const SAMPLES: usize = 4000;
/// Rivals project only every so many of the points.
const THINNING: usize = 8;
const CALLS: [(&str, &str, f64); 6] = [
    ("loadModel", "ms", 1e3),
    ("evaluate", "ns", 1e9),
    ("invEvaluate", "µs", 1e6),
    ("inFace", "µs", 1e6),
    ("inTopology", "µs", 1e6),
    ("makeTessBody", "ms", 1e3),
];

/// The seconds of each of [`CALLS`], the triangles, and the wrong closest points.
type Figures = [f64; 8];
/// A Face's place, u, v, and a point above it.
type Query = [f64; 6];

/// The best of some runs.
fn through(library: &Path, model: &Model, queries: &[Query], runs: usize) -> Result<Figures> {
    let link = scratch("libegads.so");
    _ = std::fs::remove_file(&link);
    std::os::unix::fs::symlink(library, link)?;
    let search = format!(
        "{}:{}",
        scratch("").display(),
        std::env::var("LD_LIBRARY_PATH").unwrap_or_default()
    );
    let mut command = Command::new(given("BENCH_PROGRAMS")?.join("calls"));
    command
        .arg(&model.file)
        .arg(model.size().to_string())
        .env("LD_LIBRARY_PATH", search)
        .env_remove("EGADS_SERVER");
    (0..runs).try_fold([f64::NAN; 8], |best, _| {
        let line = ask(&mut command, queries.concat().into_iter())?
            .pop()
            .filter(|line| line.len() == best.len());
        let line = line.ok_or("it gave no figures")?;
        Ok(std::array::from_fn(|k| best[k].min(line[k])))
    })
}

fn beside(
    program: fn() -> Result<Command>,
    model: &Model,
    queries: &[Query],
) -> [Result<Figures>; 2] {
    let (size, none) = (model.size(), [f64::NAN; 8]);
    let some = queries.iter().step_by(THINNING).flat_map(|own| [own[0], own[3], own[4], own[5]]);
    let projected = program().and_then(|own| rival(own, "project", &model.body, some)).map(
        |(answers, seconds)| {
            let wrong =
                answers.iter().filter(|own| !own.first().is_some_and(|own| *own <= 1.01e-4 * size));
            let mut figures = none;
            (figures[2], figures[7]) = (seconds / answers.len() as f64, wrong.count() as f64);
            figures
        },
    );
    let limits = [0.01 * size, 0.0005 * size, 15_f64.to_radians()].into_iter();
    let meshed = program().and_then(|own| rival(own, "mesh", &model.body, limits)).map(
        |(answers, seconds)| {
            let mut figures = none;
            (figures[5], figures[6]) = (seconds, answers.concat().iter().sum());
            figures
        },
    );
    [projected, meshed]
}

/// Prints a row. What a rival cannot do is reported, and left out of the means.
fn row(model: &Model, who: &str, parts: impl IntoIterator<Item = Result<Figures>>) -> Figures {
    let known =
        parts.into_iter().filter_map(|part| part.inspect_err(|why| eprintln!("{who}: {why}")).ok());
    let all = known.fold([f64::NAN; 8], |all, part| std::array::from_fn(|k| all[k].min(part[k])));
    let scales = CALLS.iter().map(|own| own.2).chain([1.0; 2]);
    let cells = all.iter().zip(scales).map(|(value, scale)| match value * scale {
        own if own.is_nan() => " |".into(),
        own => format!(" {own:.*} |", if scale == 1.0 || own >= 10.0 { 0 } else { 2 }),
    });
    println!("| {} | {who} |{}", model.name, cells.collect::<String>());
    all
}

pub fn run(models: &[Model]) -> Result<()> {
    let heads: String = CALLS.iter().map(|(call, unit, _)| format!(" {call}, {unit} |")).collect();
    println!("| Model | By |{heads} Triangles | Wrong |\n{}|", "|---".repeat(10));
    let (ours, egads) =
        (given("EGADS_COMMAND")?.with_file_name("libegads.so"), given("BENCH_EGADS")?);
    let mut table = Vec::new();
    for model in models {
        let faces = model.body.faces();
        let queries = faces.iter().enumerate().flat_map(|(k, face)| {
            let samples = model.samples(face, SAMPLES.div_ceil(faces.len())).into_iter();
            samples.map(move |(uv, point)| [k as f64, uv.x, uv.y, point.x, point.y, point.z])
        });
        let queries: Vec<_> = queries.collect();
        table.push([
            row(model, "us", [Ok(through(&ours, model, &queries, 5)?)]),
            match egads.as_os_str().is_empty() {
                true => [f64::NAN; 8],
                false => row(model, "EGADS", [through(&egads, model, &queries, 2)]),
            },
            row(model, "OpenCASCADE", beside(occt, model, &queries)),
            row(model, "gmsh", beside(|| python("with_gmsh.py"), model, &queries)),
        ]);
    }
    let gain = |who: usize, cost: &dyn Fn(&Figures) -> f64| {
        geometric_mean(table.iter().map(|own| cost(&own[who]) / cost(&own[0])))
    };
    let mut bars: Vec<_> =
        (0..6).map(|k| (format!("EGADS: {}", CALLS[k].0), gain(1, &|own| own[k]))).collect();
    for (who, name) in [(2, "OpenCASCADE"), (3, "gmsh")] {
        bars.push((format!("{name}: projection"), gain(who, &|own| own[2])));
        bars.push((format!("{name}: triangles a second"), gain(who, &|own| own[5] / own[6])));
    }
    bars.retain(|bar| bar.1.is_finite());
    println!("\n| Against | Times faster, geometric mean |\n|---|---|");
    bars.iter().for_each(|(what, gain)| println!("| {what} | {gain:.1} |"));
    Ok(std::fs::write(given("BENCH_PROGRAMS")?.join("speed.svg"), crate::chart::bars(&bars))?)
}
