//! Time and memory for ten times the Faces: in one Body, and as ten copies of a model.

use crate::models::{Model, plate};
use crate::served::{Served, drain, mesh_request};
use crate::support::{Result, awaited};
use egads_client::v1;
use egads_context::{Context, PatternStep};
use egads_geometry::Vec3;

const STEPS: [&str; 7] = ["Load", "Describe", "Closest points", "Mesh", "Stream", "Save", "Export"];

/// The milliseconds of each of [`STEPS`], and the growth of the peak memory in MB.
async fn measure(model: &Model, side: f64, points: &[f64]) -> Result<[f64; 8]> {
    let (server, bytes) = (Served::start(&[])?, std::fs::read(&model.file)?);
    let (session, mut seconds) = (server.session().await?, [0.0; 8]);
    let before = server.memory("VmRSS")?;
    let (loaded, loading) = awaited(session.load_model("model.egads", bytes)).await?;
    seconds[0] = loading;
    for &body in &loaded.bodies {
        let request =
            v1::DescribeBodyRequest { body, include_geometry: true, ..Default::default() };
        seconds[1] += awaited(drain(&session, request)).await?.1;
        let request = v1::ClosestPointRequest {
            targets: vec![body],
            points: points.into(),
            max_distance: None,
        };
        seconds[2] += awaited(session.call(request)).await?.1;
        let (made, meshing) =
            awaited(session.call(mesh_request(body, side, 0.05 * side, 15.0))).await?;
        seconds[3] += meshing;
        seconds[4] += awaited(drain(
            &session,
            v1::StreamTessellationRequest { tessellation: made.tessellation },
        ))
        .await?
        .1;
    }
    let request = v1::SaveModelRequest {
        object: loaded.model,
        name: "model.egads".into(),
        ..Default::default()
    };
    seconds[5] = awaited(drain(&session, request)).await?.1;
    seconds[6] = awaited(drain(
        &session,
        v1::ExportModelRequest { model: loaded.model, ..Default::default() },
    ))
    .await?
    .1;
    let mut figures = seconds.map(|own| 1e3 * own);
    figures[7] = 1e-6 * (server.memory("VmHWM")? - before);
    Ok(figures)
}

/// The best of three runs, with ten points near each Face.
async fn row(model: &Model, side: f64) -> Result<[f64; 8]> {
    let samples = model.body.faces().iter().flat_map(|face| model.samples(face, 10));
    let points: Vec<_> =
        samples.take(egads_proto::MAX_POINTS).flat_map(|own| <[f64; 3]>::from(own.1)).collect();
    let mut best = [f64::INFINITY; 8];
    for _ in 0..3 {
        let own = measure(model, side, &points).await?;
        best = std::array::from_fn(|k| best[k].min(own[k]));
    }
    println!("| {} |{}", model.name, best.map(|own| format!(" {own:.1} |")).concat());
    Ok(best)
}

fn copies(model: &Model, count: usize) -> Result<Model> {
    let mut context = Context::new();
    let body = context.unpack(model.context.pack(model.id)?, None)?;
    // On top of each other, so that the same points are near to each.
    let all =
        context.make_pattern(body, count, PatternStep::Shift(Vec3::x() * 1e-6 * model.size()))?;
    Model::of(&format!("{} × {count}", model.name), &mut context, &all)
}

pub async fn run(models: &[Model]) -> Result<()> {
    println!(
        "| Model |{} Peak, MB |\n{}|",
        STEPS.map(|own| format!(" {own}, ms |")).concat(),
        "|---".repeat(9)
    );
    let largest = models.iter().max_by_key(|own| own.body.faces().len()).ok_or("no model")?;
    let pairs = [
        (plate(76)?, plate(787)?, 0.2),
        (copies(largest, 1)?, copies(largest, 10)?, 0.01 * largest.size()),
    ];
    for (small, large, side) in pairs {
        let (small, large) = (row(&small, side).await?, row(&large, side).await?);
        let ratios: String = (0..8).map(|k| format!(" {:.1} |", large[k] / small[k])).collect();
        println!("| Ratio |{ratios}");
    }
    Ok(())
}
