//! STL, binary and as text. It lists the corners of each triangle, and readers join equal ones.

use super::regions::Region;
use super::{SurfaceMesh, single_precision, unit_normal, write_point};
use std::io::{self, Write};

fn check_has_faces(mesh: &SurfaceMesh) -> io::Result<()> {
    match mesh.faces.is_empty() {
        true => Err(io::Error::other("STL holds only triangles, and the model has no Faces")),
        false => Ok(()),
    }
}

pub(super) fn write_binary(mesh: &SurfaceMesh, out: &mut impl Write) -> io::Result<()> {
    check_has_faces(mesh)?;
    let points = single_precision(mesh.points.iter().copied())?;
    let count = u32::try_from(mesh.triangle_count())
        .map_err(|_| io::Error::other("too many triangles for STL"))?;
    write!(out, "{:80}", "egads tess: each attribute is the number of a Face")?;
    out.write_all(&count.to_le_bytes())?;
    for (number, face) in (1_usize..).zip(&mesh.faces) {
        // Numbers that do not fit become 0, which is no Face.
        let attribute = u16::try_from(number).unwrap_or(0).to_le_bytes();
        for triangle in &face.items {
            let normal = unit_normal(&mesh.corners(triangle));
            let corners = triangle.map(|corner| points[corner as usize]);
            for value in normal.iter().chain(corners.iter().flatten()) {
                out.write_all(&(*value as f32).to_le_bytes())?;
            }
            out.write_all(&attribute)?;
        }
    }
    Ok(())
}

pub(super) fn write_text(mesh: &SurfaceMesh, out: &mut impl Write) -> io::Result<()> {
    check_has_faces(mesh)?;
    for Region { name, faces } in mesh.regions() {
        writeln!(out, "solid {name}")?;
        for triangle in faces.iter().flat_map(|face| &face.items) {
            let corners = mesh.corners(triangle);
            write!(out, " facet normal ")?;
            write_point(out, &unit_normal(&corners))?;
            writeln!(out, "  outer loop")?;
            for corner in &corners {
                write!(out, "   vertex ")?;
                write_point(out, corner)?;
            }
            writeln!(out, "  endloop\n endfacet")?;
        }
        writeln!(out, "endsolid {name}")?;
    }
    Ok(())
}
