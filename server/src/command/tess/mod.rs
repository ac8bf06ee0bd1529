//! `egads tess`.

mod fetch;
mod markers;
mod report;

use crate::output::write_whole;
use crate::source::Source;
use anyhow::Context as _;
use fetch::fetch;
use report::Report;

use egads_client::{Session, v1};
use egads_formats::mesh_files::{MeshFormat, SurfaceMesh, View};
use egads_geometry::Vec3;
use indicatif::{ProgressBar, ProgressStyle};
use std::path::PathBuf;
use std::time::Duration;

/// The default side and sag, as shares of a Body's diagonal.
const SIDE_SHARE: f64 = 0.025;
const SAG_SHARE: f64 = 0.001;
const MAX_WARNINGS: usize = 12;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// The file to write: .msh, .su2, .ugrid, .tri, .stl, .obj, .vtu, .glb, or .png for a picture
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// The longest side; 0 for no limit [default: 2.5% of each Body's diagonal]
    #[arg(long, value_name = "LENGTH", allow_negative_numbers = true)]
    side: Option<f64>,
    /// The largest distance from the surface; 0 for no limit [default: 0.1% of each Body's diagonal]
    #[arg(long, value_name = "LENGTH", allow_negative_numbers = true)]
    sag: Option<f64>,
    /// The largest angle between neighbouring triangles; 0 for no limit
    #[arg(long, value_name = "DEGREES", default_value_t = 15.0, allow_negative_numbers = true)]
    angle: f64,
    /// Makes quads, from triangles of twice the side
    #[arg(long)]
    quads: bool,
    /// The Face attribute whose text or integer gives the boundary markers [default: one per Face]
    #[arg(long, value_name = "NAME")]
    marker: Option<String>,
    /// Passes over .tParams and the other attributes that steer the mesh
    #[arg(long)]
    ignore_attributes: bool,
    /// Prints the report as JSON
    #[arg(long)]
    json: bool,
    /// Where the camera stands, from +x towards +y
    #[arg(long, value_name = "DEGREES", default_value_t = -125.0, allow_negative_numbers = true, help_heading = "Pictures")]
    azimuth: f64,
    /// How high the camera stands above the xy plane
    #[arg(
        long,
        value_name = "DEGREES",
        default_value_t = 28.0,
        allow_negative_numbers = true,
        help_heading = "Pictures"
    )]
    elevation: f64,
    /// Draws the triangles or quads too
    #[arg(long, help_heading = "Pictures")]
    wireframe: bool,
    /// Leaves out what faces the camera, to look into a flow domain
    #[arg(long, help_heading = "Pictures")]
    inside: bool,
}

pub async fn run(arguments: Arguments) -> anyhow::Result<()> {
    let Arguments { azimuth, elevation, wireframe, inside, ref output, .. } = arguments;
    let format =
        MeshFormat::from_extension(&output.extension().unwrap_or_default().to_string_lossy());
    let known = MeshFormat::ALL.map(|(extension, _)| format!(".{extension}")).join(", ");
    let format =
        format.with_context(|| format!("{} must end in one of {known}", output.display()))?;
    anyhow::ensure!(
        azimuth.is_finite() && elevation.is_finite(),
        "the camera's angles must be finite"
    );

    // It draws only on a terminal.
    let bar = ProgressBar::new(0)
        .with_style(ProgressStyle::with_template("{msg:28} {wide_bar} {pos}/{len} Faces")?);
    let meshed = arguments
        .source
        .with_model(async |session, model| {
            mesh_model(session, &model.bodies, &arguments, &bar).await
        })
        .await;
    bar.finish_and_clear();
    let (mesh, report) = meshed?;
    let warnings = &report.warnings;
    warnings.iter().take(MAX_WARNINGS).for_each(|warning| eprintln!("warning: {warning}"));
    if warnings.len() > MAX_WARNINGS {
        eprintln!("warning: and {} more like these", warnings.len() - MAX_WARNINGS);
    }
    let view = View { azimuth, elevation, wireframe, inside };
    write_whole(output, |file| format.write(&mesh, &view, file))
        .with_context(|| format!("cannot write {}", output.display()))?;
    match arguments.json {
        true => println!("{:#}", report.json(output, &mesh)),
        false => print!("{}", report.text(output, &mesh, arguments.marker.is_some())),
    }
    Ok(())
}

async fn mesh_model(
    session: &Session,
    bodies: &[u64],
    arguments: &Arguments,
    bar: &ProgressBar,
) -> anyhow::Result<(SurfaceMesh, Report)> {
    let (mut mesh, mut report) = (SurfaceMesh::default(), Report::default());
    let labels = match &arguments.marker {
        Some(name) => Some(markers::labels(session, bodies, name).await?),
        None => None,
    };
    for (number, &body) in (1..).zip(bodies) {
        let bounds = session
            .call(v1::GetBoundingBoxRequest { object: body })
            .await?
            .bounding_box
            .unwrap_or_default();
        let [min, max] = [bounds.min, bounds.max]
            .map(|corner| Vec3::from(<[f64; 3]>::from(corner.unwrap_or_default())));
        let diagonal = (max - min).norm();
        let (side, sag) = (
            arguments.side.unwrap_or(SIDE_SHARE * diagonal),
            arguments.sag.unwrap_or(SAG_SHARE * diagonal),
        );
        // Quads halve the sides of the triangles that they come from.
        let side = if arguments.quads { 2.0 * side } else { side };
        let limits = Some(v1::TessLimits { side, sag, angle: arguments.angle });
        let request = v1::MakeTessBodyRequest {
            body,
            limits,
            edges_only: false,
            ignore_attributes: arguments.ignore_attributes,
        };
        bar.set_message(format!("meshing Body {number} of {}", bodies.len()));
        let made = tokio::select! {
            made = mesh_body(session, request, arguments.quads) => made,
            Err(error) = follow_progress(session, bar), if !bar.is_hidden() => Err(error),
        };
        let (tessellation, summary) = made.with_context(|| format!("cannot mesh Body {number}"))?;
        report.warnings.extend(complaints(number, &summary));
        let quality = session.call(v1::GetTessQualityRequest { tessellation }).await?;
        report.bodies.extend((summary.triangle_count > 0).then_some(quality));
        bar.set_message(format!("fetching Body {number} of {}", bodies.len()));
        fetch(session, tessellation, number, &mut mesh, bar).await?;
        session.call(v1::DeleteObjectRequest { object: tessellation }).await?;
    }
    report.warnings.extend(markers::assign(&mut mesh, labels.as_deref()));
    Ok((mesh, report))
}

/// The tessellation, and the summary of its triangles with the warnings of its quads.
async fn mesh_body(
    session: &Session,
    request: v1::MakeTessBodyRequest,
    quads: bool,
) -> egads_client::Result<(u64, v1::TessSummary)> {
    let made = session.call(request).await?;
    let mut summary = made.summary.unwrap_or_default();
    if !quads || summary.triangle_count == 0 {
        return Ok((made.tessellation, summary));
    }
    let split = session.call(v1::QuadTessRequest { tessellation: made.tessellation }).await?;
    session.call(v1::DeleteObjectRequest { object: made.tessellation }).await?;
    summary.warnings.extend(split.summary.unwrap_or_default().warnings);
    Ok((split.tessellation, summary))
}

async fn follow_progress(session: &Session, bar: &ProgressBar) -> egads_client::Result<()> {
    loop {
        let progress = session.call(v1::GetProgressRequest {}).await?;
        bar.set_length(progress.total as u64);
        bar.set_position(progress.done as u64);
        tokio::time::sleep(Duration::from_millis(100)).await;
    }
}

fn complaints(body: u32, summary: &v1::TessSummary) -> Vec<String> {
    let empty = summary
        .empty_faces
        .iter()
        .map(|face| format!("Face {face} of Body {body} has no area, and no triangles"));
    let shortfalls = summary.shortfalls.iter().map(|shortfall| {
        let class = if shortfall.object_class() == v1::ObjectClass::Face { "Face" } else { "Edge" };
        let limit = shortfall.limit().as_str_name().trim_start_matches("LIMIT_KIND_").to_lowercase();
        let (index, times) = (shortfall.index, shortfall.reached / shortfall.asked);
        format!("{class} {index} of Body {body} has a kink, a gap or prescribed vertices: its {limit} is {times:.2} times the limit")
    });
    let others = summary.warnings.iter().map(|warning| format!("in Body {body}, {warning}"));
    empty.chain(shortfalls).chain(others).collect()
}
