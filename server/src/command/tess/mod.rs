//! `egads tess`.

mod fetch;
mod markers;
mod report;
mod stored;
mod unit;

use crate::output::{print, write_whole};
use crate::source::Source;
use anyhow::Context as _;
use fetch::fetch;
use report::{BodyReport, Report};

use egads_client::{Session, v1};
use egads_formats::mesh_files::{Defect, DefectKind, MeshFormat, SurfaceMesh, View, WriteOptions};
use egads_geometry::Vec3;
use indicatif::{ProgressBar, ProgressStyle};
use std::path::PathBuf;
use std::time::Duration;

/// The default side and sag, as shares of a Body's diagonal.
const SIDE_SHARE: f64 = 0.025;
const SAG_SHARE: f64 = 0.001;
const MAX_WARNINGS: usize = 12;
const NO_UNIT: &str = "glTF is in metres, and the model names no unit, so its numbers count as metres; --unit sets one";
const NO_VOLUME: &str =
    "the file has only the boundary, and SU2 reads it only after a mesher has added the volume";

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
    /// Writes STL as text, with all digits and a named solid for each marker; --marker implies it
    #[arg(long, visible_alias = "ascii")]
    text: bool,
    /// The model's unit of length, from which glTF is scaled to metres [default: its .lengthUnits]
    #[arg(long, value_name = "UNIT", value_parser = unit::parse)]
    unit: Option<f64>,
    /// Fails and writes no mesh if a solid is open, a cell is flat, inverted or crossing, or a limit
    /// is not kept
    #[arg(long)]
    strict: bool,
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
    let is_binary_only = matches!(format, MeshFormat::Glb | MeshFormat::Png);
    anyhow::ensure!(!(arguments.text && is_binary_only), "--text: .glb and .png are never text");
    anyhow::ensure!(
        arguments.unit.is_none() || format == MeshFormat::Glb,
        "--unit is only for .glb; the other formats keep the model's numbers"
    );

    // It draws only on a terminal.
    let bar = ProgressBar::new(0)
        .with_style(ProgressStyle::with_template("{msg:28} {wide_bar} {pos}/{len} Faces")?);
    let meshed = arguments
        .source
        .with_model(async |session, model| {
            let unit = match arguments.unit {
                None if format == MeshFormat::Glb => unit::of_model(session, &model).await?,
                given => given,
            };
            let (mesh, report) = mesh_model(session, &model.bodies, &arguments, &bar).await?;
            Ok((mesh, Report { load_warnings: model.warnings, ..report }, unit))
        })
        .await;
    bar.finish_and_clear();
    let (mesh, mut report, unit) = meshed?;
    let mut options = WriteOptions::default();
    options.text_stl = arguments.text || arguments.marker.is_some();
    options.metres_per_unit = unit.unwrap_or(1.0);
    let failure = || format!("cannot write {}", output.display());
    stored::judge(&mut report, &mesh, format, &options).with_context(failure)?;
    report.notes.extend(match format {
        MeshFormat::Glb if unit.is_none() => Some(NO_UNIT.into()),
        MeshFormat::Su2 => Some(NO_VOLUME.into()),
        _ => None,
    });
    print_warnings(&report);

    let failures = if arguments.strict { report.failures() } else { Vec::new() };
    if failures.is_empty() {
        let view = View { azimuth, elevation, wireframe, inside };
        write_whole(output, |file| format.write_with(&mesh, &view, &options, file))
            .with_context(failure)?;
    }
    print(&match arguments.json {
        true => format!("{:#}\n", report.json(output, &mesh, failures.is_empty())),
        false => report.text(output, &mesh, arguments.marker.is_some()),
    })?;
    anyhow::ensure!(
        failures.is_empty(),
        "{} was not written, as --strict allows none of these: {}",
        output.display(),
        failures.join(", ")
    );
    Ok(())
}

fn print_warnings(Report { warnings, notes, .. }: &Report) {
    warnings.iter().take(MAX_WARNINGS).for_each(|warning| eprintln!("warning: {warning}"));
    if warnings.len() > MAX_WARNINGS {
        eprintln!("warning: and {} more; --json has them", warnings.len() - MAX_WARNINGS);
    }
    notes.iter().for_each(|note| eprintln!("note: {note}"));
}

async fn is_solid(session: &Session, body: u64) -> anyhow::Result<bool> {
    let topology = session.call(v1::GetTopologyRequest { object: body }).await?.topology;
    let kind = topology.and_then(|topology| topology.kind);
    Ok(matches!(kind, Some(v1::topology::Kind::Body(body)) if body.kind() == v1::BodyKind::Solid))
}

/// What the server has found wrong with a mesh.
fn defects(summary: &v1::TessSummary, quality: &v1::GetTessQualityResponse) -> Vec<Defect> {
    let pairs = |all: &[v1::TessCrossing]| all.iter().map(|place| place.pair_count).sum::<i64>();
    // The summary lists only so many crossings, and those before any quads were made.
    let crossings = match pairs(&summary.crossings) == quality.crossing_pairs {
        true => &summary.crossings[..],
        false => quality.largest_crossing.as_slice(),
    };
    let placed = crossings.iter().map(|crossing| Defect {
        kind: DefectKind::CrossingPairs,
        faces: vec![crossing.face, crossing.other_face],
        count: crossing.pair_count as usize,
        point: crossing.point.map(|point| <[f64; 3]>::from(point).into()),
    });
    let counts = [
        (DefectKind::CrossingPairs, quality.crossing_pairs - pairs(crossings)),
        (DefectKind::OpenSides, quality.open_sides),
        (DefectKind::InvertedCells, quality.inverted_cells),
    ];
    let unplaced = counts.into_iter().filter(|&(_, count)| count > 0).map(|(kind, count)| Defect {
        kind,
        faces: Vec::new(),
        count: count as usize,
        point: None,
    });
    placed.chain(unplaced).collect()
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
        report.bodies.push(BodyReport {
            number,
            is_solid: is_solid(session, body).await?,
            allowed_shift: if sag > 0.0 { sag } else { SAG_SHARE * diagonal },
            shortfalls: summary.shortfalls.len(),
            defects: defects(&summary, &quality),
            quality: (summary.triangle_count > 0).then_some(quality),
        });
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
