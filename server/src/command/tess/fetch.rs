//! Gathering streamed tessellations into one mesh.

use anyhow::Context as _;
use egads_client::v1::stream_tessellation_response::Piece;
use egads_client::{Session, v1};
use egads_formats::mesh_files::{EdgePart, FacePart, SurfaceMesh};
use egads_geometry::Vec3;
use indicatif::ProgressBar;

/// Adds a Body's tessellation to the mesh, with each shared vertex once.
pub async fn fetch(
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
                    mesh.edges.push(EdgePart {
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
                    mesh.faces.push(FacePart {
                        quads: (part.quad_count as usize).min(part.triangle_count as usize / 2),
                        marker: 0,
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
