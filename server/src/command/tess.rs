//! `egads tess`.

use crate::output::write_whole;
use crate::source::Source;
use anyhow::Context as _;
use egads_client::v1::stream_tessellation_response::Piece;
use egads_client::{Session, v1};
use egads_formats::mesh_files::{MeshFormat, Part, SurfaceMesh, View};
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
    /// The file to write: .stl, .obj, .vtu, .glb, or .png for a picture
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
    /// Draws the triangles too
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
    let (mesh, warnings) = meshed?;
    warnings.iter().take(MAX_WARNINGS).for_each(|warning| eprintln!("warning: {warning}"));
    if warnings.len() > MAX_WARNINGS {
        eprintln!("warning: and {} more like these", warnings.len() - MAX_WARNINGS);
    }
    let view = View { azimuth, elevation, wireframe, inside };
    write_whole(output, |file| format.write(&mesh, &view, file))
        .with_context(|| format!("cannot write {}", output.display()))?;
    println!(
        "{}: {} triangles, {} vertices, {} Faces",
        output.display(),
        mesh.triangle_count(),
        mesh.points.len(),
        mesh.faces.len()
    );
    Ok(())
}

async fn mesh_model(
    session: &Session,
    bodies: &[u64],
    arguments: &Arguments,
    bar: &ProgressBar,
) -> anyhow::Result<(SurfaceMesh, Vec<String>)> {
    let (mut mesh, mut warnings) = (SurfaceMesh::default(), Vec::new());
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
        let limits = Some(v1::TessLimits { side, sag, angle: arguments.angle });
        bar.set_message(format!("meshing Body {number} of {}", bodies.len()));
        let made = tokio::select! {
            made = session.call(v1::MakeTessBodyRequest { body, limits, edges_only: false }) => made,
            Err(error) = follow_progress(session, bar), if !bar.is_hidden() => Err(error),
        };
        let made = made.with_context(|| format!("cannot mesh Body {number}"))?;
        warnings.extend(complaints(number, &made.summary.unwrap_or_default()));
        bar.set_message(format!("fetching Body {number} of {}", bodies.len()));
        fetch(session, made.tessellation, number, &mut mesh, bar).await?;
        session.call(v1::DeleteObjectRequest { object: made.tessellation }).await?;
    }
    Ok((mesh, warnings))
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
        format!("{class} {index} of Body {body} has a kink or a gap: its {limit} is {times:.2} times the limit")
    });
    empty.chain(shortfalls).collect()
}

/// Adds a Body's tessellation to the mesh, with each shared vertex once.
async fn fetch(
    session: &Session,
    tessellation: u64,
    body: u32,
    mesh: &mut SurfaceMesh,
    bar: &ProgressBar,
) -> anyhow::Result<()> {
    let base = u32::try_from(mesh.points.len())?;
    let place = |mesh: &mut SurfaceMesh, globals: &[u32], points: &[f64]| {
        let positions = globals.iter().zip(points.chunks_exact(3)).map(|(&global, point)| {
            let position = global.checked_sub(1)?.checked_add(base)?;
            *mesh.points.get_mut(position as usize)? = Vec3::from_column_slice(point);
            Some(position)
        });
        positions
            .collect::<Option<Vec<_>>>()
            .context("the server sent a vertex that is not in the mesh")
    };
    let mut pieces = session.stream(v1::StreamTessellationRequest { tessellation }).await?;
    let (mut vertices, mut corners) = (Vec::new(), Vec::new());
    while let Some(message) = pieces.next().await? {
        match message.piece {
            Some(Piece::Summary(summary)) => {
                mesh.points
                    .resize(mesh.points.len() + summary.vertex_count as usize, Vec3::zeros());
                bar.set_length(summary.face_count.into());
            }
            Some(Piece::Edge(part)) => {
                vertices.extend(place(mesh, &part.globals, &part.points)?);
                if vertices.len() == part.vertex_count as usize {
                    mesh.edges.push(Part {
                        body,
                        index: part.edge,
                        items: std::mem::take(&mut vertices),
                    });
                }
            }
            Some(Piece::Face(part)) => {
                vertices.extend(place(mesh, &part.globals, &part.points)?);
                corners.extend(part.triangles);
                if (vertices.len(), corners.len())
                    == (part.vertex_count as usize, 3 * part.triangle_count as usize)
                {
                    let positions = corners.drain(..).map(|corner: u32| {
                        vertices.get((corner as usize).wrapping_sub(1)).copied()
                    });
                    let positions: Vec<_> = positions
                        .collect::<Option<_>>()
                        .context("the server sent a triangle without its vertex")?;
                    mesh.faces.push(Part {
                        body,
                        index: part.face,
                        items: positions.as_chunks().0.to_vec(),
                    });
                    vertices.clear();
                    bar.set_position(part.face.into());
                }
            }
            None => {}
        }
    }
    Ok(())
}
