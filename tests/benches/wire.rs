//! What the network adds, on loopback.

use crate::models::{Model, plate};
use crate::programs::{ask, python};
use crate::served::{Served, mesh_request, rate};
use crate::support::{Result, awaited, best_of, geometric_mean, quantile};
use egads_client::{Options, Session, v1};
use tonic_health::pb::{HealthCheckRequest, health_client::HealthClient};

const ROUND_TRIPS: usize = 20_000;
const PYTHON_POINTS: usize = 100_000;

async fn small_call(server: &Served, model: &Model) -> Result<()> {
    let (session, body) = server.with(model).await?;
    let faces =
        v1::GetBodyToposRequest { body, object_class: v1::ObjectClass::Face.into(), reference: 0 };
    let (object, middle) =
        (session.call(faces).await?.objects[0], model.body.faces()[0].range().mid());
    let mut health = HealthClient::new(Options::default().channel(&server.address).await?);
    let mut times = [Vec::new(), Vec::new()];
    for _ in 0..ROUND_TRIPS {
        times[0].push(
            awaited(async { Ok(health.check(HealthCheckRequest::default()).await?) }).await?.1,
        );
        times[1].push(awaited(session.evaluate(object, &[middle.into()])).await?.1);
    }
    let [check, call] = times.map(|mut own| 1e6 * quantile(&mut own, 0.5));
    println!(
        "One evaluate: {call:.0} µs, {:.2} times a health check's {check:.0} µs",
        call / check
    );
    Ok(())
}

/// The raw bytes are an exported Model with 100 MB of attributes.
async fn raw_rate(session: &Session, body: u64) -> Result<f64> {
    let model = session.call(v1::GetInfoRequest { object: body }).await?.top;
    for k in 0..32 {
        let kind = Some(v1::attribute_value::Kind::Reals(v1::Reals { values: vec![1.0; 400_000] }));
        let value = Some(v1::AttributeValue { kind });
        session
            .call(v1::AttributeAddRequest { object: body, name: format!("ballast{k}"), value })
            .await?;
    }
    rate(session, v1::ExportModelRequest { model, exact_swept_surfaces: false }).await
}

async fn streams(server: &Served) -> Result<()> {
    let (session, body) = server.with(&Model::made("hills", egads_tests::hills())?).await?;
    let made = session.call(mesh_request(body, 0.012, 0.0, 0.0)).await?;
    let mesh = 1e-6
        * rate(&session, v1::StreamTessellationRequest { tessellation: made.tessellation }).await?;
    let (raw, triangles) =
        (1e-6 * raw_rate(&session, body).await?, made.summary.unwrap_or_default().triangle_count);
    println!(
        "A mesh of {triangles} triangles: {mesh:.0} MB/s, {:.0}% of the {raw:.0} MB/s of raw bytes",
        100.0 * mesh / raw
    );
    Ok(session.close().await?)
}

async fn round_trips(server: &Served) -> Result<()> {
    let (model, before) = (plate(497)?, server.calls()?);
    let (session, body) = server.with(&model).await?;
    let request = v1::DescribeBodyRequest { body, include_geometry: true, ..Default::default() };
    let (objects, faces) = (session.describe_body(request).await?.len(), model.body.faces().len());
    println!(
        "Opening, loading {faces} Faces and reading all {objects} objects: {} round trips",
        server.calls()? - before
    );
    Ok(())
}

fn from_python(server: &Served, models: &[Model]) -> Result<()> {
    println!(
        "\n| {PYTHON_POINTS} closest points | In process, ms | From Python, ms | Share of the rate |\n|---|---|---|---|"
    );
    let mut shares = Vec::new();
    for model in models {
        let Some((face, place, id)) = model.largest_spline()? else { continue };
        let points: Vec<_> =
            model.samples(face, PYTHON_POINTS).iter().flat_map(|own| &own.1).copied().collect();
        let [here] = best_of(30, [&mut || drop(model.context.inv_evaluate(id, &points, None))]);
        let mut script = python("closest_points.py")?;
        script.arg(&server.address).arg(&model.file).arg((place + 1).to_string());
        let there: f64 = ask(&mut script, points.into_iter())?.concat().iter().sum();
        println!(
            "| {} | {:.1} | {:.1} | {:.0}% |",
            model.name,
            1e3 * here,
            1e3 * there,
            100.0 * here / there
        );
        shares.push(100.0 * here / there);
    }
    println!("| Geometric mean | | | {:.0}% |", geometric_mean(shares.into_iter()));
    Ok(())
}

pub async fn run(models: &[Model]) -> Result<()> {
    let server = Served::start(&[])?;
    small_call(&server, &models[0]).await?;
    streams(&server).await?;
    round_trips(&server).await?;
    from_python(&server, models)
}
