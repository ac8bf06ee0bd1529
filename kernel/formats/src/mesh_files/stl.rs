//! Binary STL.

use super::{SurfaceMesh, unit_normal};
use std::io::{self, Write};

pub(super) fn write(mesh: &SurfaceMesh, out: &mut impl Write) -> io::Result<()> {
    if mesh.faces.is_empty() {
        return Err(io::Error::other("STL holds only triangles, and the model has no Faces"));
    }
    let count = u32::try_from(mesh.triangle_count())
        .map_err(|_| io::Error::other("too many triangles for STL"))?;
    write!(out, "{:80}", "egads tess: each attribute is the number of a Face")?;
    out.write_all(&count.to_le_bytes())?;
    for (number, face) in (1_usize..).zip(&mesh.faces) {
        // Numbers that do not fit become 0, which is no Face.
        let attribute = u16::try_from(number).unwrap_or(0).to_le_bytes();
        for triangle in &face.items {
            let corners = mesh.corners(triangle);
            for value in unit_normal(&corners).iter().chain(corners.iter().flatten()) {
                out.write_all(&(*value as f32).to_le_bytes())?;
            }
            out.write_all(&attribute)?;
        }
    }
    Ok(())
}
