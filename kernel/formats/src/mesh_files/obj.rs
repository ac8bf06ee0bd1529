//! Wavefront OBJ.

use super::regions::Region;
use super::{SurfaceMesh, write_cell, write_point};
use std::io::{self, Write};

pub(super) fn write(mesh: &SurfaceMesh, out: &mut impl Write) -> io::Result<()> {
    for point in &mesh.points {
        write!(out, "v ")?;
        write_point(out, point)?;
    }
    for Region { name, faces } in mesh.regions() {
        writeln!(out, "g {name}")?;
        for cell in faces.iter().flat_map(|face| face.cells()) {
            write!(out, "f")?;
            write_cell(out, &cell, 1)?;
        }
    }
    for edge in mesh.wires() {
        write!(out, "g body{}_edge{}\nl", edge.body, edge.index)?;
        write_cell(out, &edge.items, 1)?;
    }
    Ok(())
}
