//! Reading what follows the Bodies of a Model: tessellations and EBodies.

use crate::error::Result;
use crate::fields::Fields;
use crate::{Loaded, StoredTessellation, effective};
use egads_brep::{Attributes, BodyKind};
use egads_mesh::{EdgeMesh, LooseTriangles, Tessellation};
use std::sync::Arc;

pub(crate) const TESSELLATION: i32 = 2;
const EBODY: i32 = 35;

/// Reads the total of Bodies and extras, then the extras.
pub(crate) fn read<F: Fields>(source: &mut F, loaded: &mut Loaded) -> Result<()> {
    let bodies = loaded.document.bodies.len();
    let total = source.int("the number of objects in the Model")?;
    let mut skipped = 0;
    for position in bodies..usize::try_from(total).unwrap_or(0) {
        let class = source.int("the class of an extra object")?;
        let owner = source.index("the source of an extra object", position)?;
        let body = loaded.document.bodies.get(owner).map(|item| item.body.clone());
        match (class, body) {
            (TESSELLATION, Some(body)) => {
                let (edges, faces, attributes) = read_tessellation(source)?;
                let mesh = Arc::new(source.check(Tessellation::from_parts(body, edges, faces))?);
                loaded.document.tessellations.push(StoredTessellation {
                    body: owner,
                    mesh,
                    attributes,
                });
                continue;
            }
            (TESSELLATION, None) => drop(read_tessellation(source)?),
            (EBODY, Some(body)) => effective::skip(source, body.kind() == BodyKind::Solid)?,
            _ => {
                return Err(
                    source.error(format!("class {class} cannot follow object {}", owner + 1))
                );
            }
        }
        skipped += 1;
    }
    if skipped > 0 {
        loaded.warnings.push(format!(
            "{skipped} EBodies or tessellations of EBodies were left out: effective topology is not supported"
        ));
    }
    Ok(())
}

fn read_tessellation<F: Fields>(
    source: &mut F,
) -> Result<(Vec<EdgeMesh>, Vec<LooseTriangles>, Attributes)> {
    if F::IS_TEXT {
        source.int("the number of Nodes")?;
    }
    let (edges, faces) =
        (source.count("the number of Edges")?, source.count("the number of Faces")?);
    let edges = source.list(edges, read_edge)?;
    let faces = source.list(faces, read_face)?;
    Ok((edges, faces, source.counted_attributes()?))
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

/// Text also stores owners and neighbours; they are found again from the geometry.
fn read_face<F: Fields>(source: &mut F) -> Result<LooseTriangles> {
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
    mesh.triangles = source.list(triangles, |s| {
        let mut corner = || s.index("a triangle's vertex", count).map(|index| index as u32);
        let corners = [corner()?, corner()?, corner()?];
        s.skip_ints(if F::IS_TEXT { 3 } else { 0 }, "a neighbour")?;
        Ok(corners)
    })?;
    Ok(mesh)
}
