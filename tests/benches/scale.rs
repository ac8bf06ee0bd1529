//! Time and memory from 100,000 to 10 million triangles, each mesh in a new server.

use crate::models::Model;
use crate::served::{Served, drain, mesh_request};
use crate::support::{Result, awaited};
use egads_client::v1;

async fn measure(model: &Model) -> Result<()> {
    let area = model.context.get_mass_properties(model.id)?.extent;
    for wanted in [1e5, 1e6, 1e7] {
        let server = Served::start(&[])?;
        let (session, body) = server.with(model).await?;
        let (before, request) =
            (server.memory("VmRSS")?, mesh_request(body, (3.6 * area / wanted).sqrt(), 0.0, 0.0));
        let (made, mut seconds) = awaited(session.call(request)).await?;
        let (peak, triangles) =
            (server.memory("VmHWM")?, made.summary.unwrap_or_default().triangle_count as f64);
        let request_of_stream = v1::StreamTessellationRequest { tessellation: made.tessellation };
        // The first stream numbers the vertices. What a stalled one then holds would be the copy.
        drain(&session, request_of_stream).await?;
        let resting = server.memory("VmRSS")?;
        let _stalled = session.stream(request_of_stream).await?;
        drain(&session, request_of_stream).await?;
        let (held, peak) = (server.memory("VmRSS")? - resting, peak.max(server.memory("VmHWM")?));
        for _ in 0..2 {
            seconds = seconds.min(awaited(session.call(request)).await?.1);
        }
        let (each, bytes) = (1e9 * seconds / triangles, (peak - before) / triangles);
        println!(
            "| {} | {triangles} | {each:.0} | {bytes:.0} | {:.0} |",
            model.name,
            1e-6 * held.max(0.0)
        );
    }
    Ok(())
}

/// On a Body with one Face, and on the model with the most.
pub async fn run(models: &[Model]) -> Result<()> {
    println!(
        "| Model | Triangles | ns a triangle | Peak bytes a triangle | MB for a stream |\n|---|---|---|---|---|"
    );
    measure(&Model::made("hills", egads_tests::hills())?).await?;
    measure(models.iter().max_by_key(|own| own.body.faces().len()).ok_or("no model")?).await
}
