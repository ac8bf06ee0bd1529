//! Reading a stored tessellation.

use crate::error::Result;
use crate::fields::Fields;
use egads_mesh::{EdgeMesh, LooseTriangles};

/// The Edges and Faces, after their numbers. `is_eto` is for the binary form that also has owners
/// and neighbours.
pub(crate) fn parts<F: Fields>(
    source: &mut F,
    is_eto: bool,
) -> Result<(Vec<EdgeMesh>, Vec<LooseTriangles>)> {
    let (edges, faces) =
        (source.count("the number of Edges")?, source.count("the number of Faces")?);
    let (edges, faces) =
        (source.list(edges, read_edge)?, source.list(faces, |s| read_face(s, is_eto))?);
    let points = edges
        .iter()
        .flat_map(|edge| &edge.points)
        .chain(faces.iter().flat_map(|face| &face.points));
    let parameters = faces
        .iter()
        .flat_map(|face| face.uvs.iter().flatten())
        .chain(edges.iter().flat_map(|edge| &edge.ts));
    source.check(egads_geometry::check_numbers(
        "a vertex",
        points.flatten().chain(parameters).copied(),
    ))?;
    Ok((edges, faces))
}

fn read_edge<F: Fields>(source: &mut F) -> Result<EdgeMesh> {
    let count = source.count("the number of vertices")?;
    let mut mesh = EdgeMesh::default();
    for _ in 0..count {
        mesh.points.push(source.vector("a vertex")?);
        if F::IS_TEXT {
            mesh.ts.push(source.real("a parameter")?);
        }
    }
    if !F::IS_TEXT {
        mesh.ts = source.list(count, |s| s.real("a parameter"))?;
    }
    Ok(mesh)
}

/// Stored owners and neighbours are found again from the geometry.
fn read_face<F: Fields>(source: &mut F, is_eto: bool) -> Result<LooseTriangles> {
    let (count, triangles) =
        (source.count("the number of vertices")?, source.count("the number of triangles")?);
    let mut mesh = LooseTriangles::default();
    if count == 0 || triangles == 0 {
        return Ok(mesh);
    }
    for _ in 0..count {
        mesh.points.push(source.vector("a vertex")?);
        if F::IS_TEXT {
            mesh.uvs.push(source.vector("a parameter")?);
            source.skip_ints(2, "a vertex's owner")?;
        }
    }
    if !F::IS_TEXT {
        mesh.uvs = source.list(count, |s| s.vector("a parameter"))?;
    }
    source.skip_ints(if is_eto { 2 * count } else { 0 }, "a vertex's owner")?;
    mesh.triangles = source.list(triangles, |s| {
        let mut corner = || s.index("a triangle's vertex", count).map(|index| index as u32);
        let corners = [corner()?, corner()?, corner()?];
        s.skip_ints(if F::IS_TEXT { 3 } else { 0 }, "a neighbour")?;
        Ok(corners)
    })?;
    source.skip_ints(if is_eto { 3 * triangles } else { 0 }, "a neighbour")?;
    Ok(mesh)
}
