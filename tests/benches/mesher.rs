//! Times the calls that a mesher makes, one point at a time, on the first Body of each model.
//!
//! Queries are points of the Faces, lifted along the normal. An answer that is farther than the
//! lift counts as wrong. Search structures are built on first use, and that time is included.

mod support;

use egads_brep::{Body, BodyKind, Place};
use egads_mesh::{Control, Limits, Tessellation};
use fastrand::Rng;
use std::hint::black_box;
use std::sync::Arc;
use support::{Result, models, timed};

const SAMPLES: usize = 4000;
const EVALUATE_REPEATS: usize = 50;
const INSIDE_SAMPLES: usize = 100;

fn measure(name: &str, body: &Arc<Body>) -> Result<()> {
    let (rng, faces) = (&mut Rng::with_seed(1), body.faces());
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
    models()?.iter().try_for_each(|(name, body)| measure(name, body))
}
