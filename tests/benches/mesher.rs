//! Times the calls that a mesher makes, one point at a time, on the first Body of each model.
//!
//! Queries are points of the Faces, lifted along the normal. An answer that is farther than the
//! lift counts as wrong. Search structures are built on first use, and that time is included.

use egads_brep::{Body, BodyKind, Place};
use egads_context::{Context, Item};
use egads_mesh::{Control, Limits, Tessellation};
use fastrand::Rng;
use std::hint::black_box;
use std::sync::Arc;
use std::time::Instant;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const SAMPLES: usize = 4000;
const EVALUATE_REPEATS: usize = 50;
const INSIDE_SAMPLES: usize = 100;

/// The result of `work`, and the seconds that each of its `count` steps took.
fn timed<T>(count: usize, work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    (work(), start.elapsed().as_secs_f64() / count as f64)
}

fn measure(name: &str, body: &Arc<Body>) -> Result<()> {
    let (rng, faces) = (&mut Rng::with_seed(1), body.faces());
    if faces.is_empty() {
        return Err(format!("{name} has no Faces").into());
    }
    let bounds = body.bounding_box();
    let (size, lift) = (bounds.diagonal(), 1e-4 * bounds.diagonal());
    let chosen = (0..SAMPLES).map(|i| &faces[i * faces.len() / SAMPLES]);
    let mut places: Vec<_> =
        chosen.map(|face| (face, face.range().at(rng.f64(), rng.f64()))).collect();
    let ((), in_face) =
        timed(SAMPLES, || places.retain(|(face, uv)| face.place(uv) != Place::Outside));
    let ((), evaluate) = timed(places.len() * EVALUATE_REPEATS, || {
        let repeated = (0..EVALUATE_REPEATS).flat_map(|_| &places);
        repeated.for_each(|(face, uv)| _ = black_box(face.surface().jet(uv)));
    });
    let lifted = places.iter().filter_map(|(face, uv)| {
        let jet = face.surface().jet(uv);
        Some((face, jet.point + jet.normal()? * lift))
    });
    let targets: Vec<_> = lifted.collect();
    let (right, closest) = timed(targets.len(), || {
        targets.iter().filter(|(face, target)| face.closest(target).distance <= 1.01 * lift).count()
    });
    let wrong = targets.len() - right;
    let in_solid = if body.kind() == BodyKind::Solid {
        let mut points = (0..INSIDE_SAMPLES).map(|_| egads_tests::point_in(rng, &bounds));
        let (asked, each) = timed(INSIDE_SAMPLES, || {
            points.try_for_each(|point| body.contains(&[point]).map(drop))
        });
        asked.map(|()| format!("{:.1}", 1e6 * each))?
    } else {
        "-".into()
    };
    let limits = Limits { side: 0.01 * size, sag: 0.0005 * size, angle: 15.0, ..Limits::default() };
    let (mesh, meshing) = timed(1, || Tessellation::of(body.clone(), &limits, &Control::default()));
    let triangles = mesh?.triangle_count();
    println!(
        "{name:24} {:6} {:11.0} {:10.2} {wrong:6} {:10.2} {in_solid:>11} {:8.1} {triangles:10} {:12.0}",
        faces.len(),
        1e9 * evaluate,
        1e6 * closest,
        1e6 * in_face,
        1e3 * meshing,
        triangles as f64 / meshing,
    );
    Ok(())
}

fn main() -> Result<()> {
    println!(
        "{:24}  Faces evaluate ns closest µs  wrong in Face µs in solid µs  mesh ms  triangles  triangles/s",
        "model"
    );
    let files: Vec<_> = std::env::args().skip(1).filter(|word| !word.starts_with("--")).collect();
    for (name, body) in egads_tests::free_form().into_iter().filter(|_| files.is_empty()) {
        measure(name, &body.into())?;
    }
    for file in &files {
        let mut context = Context::new();
        let loaded = context.load_model(file, &std::fs::read(file)?, &Default::default())?;
        let name = std::path::Path::new(file).file_stem().unwrap_or_default().to_string_lossy();
        if let Item::Body { body, .. } = &context.object("body", loaded.bodies[0])?.item {
            measure(&name, body)?;
        }
    }
    Ok(())
}
