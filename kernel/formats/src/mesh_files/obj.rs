//! Wavefront OBJ.

use super::SurfaceMesh;
use std::io::{self, Write};

pub(super) fn write(mesh: &SurfaceMesh, out: &mut impl Write) -> io::Result<()> {
    for point in &mesh.points {
        writeln!(out, "v {:?} {:?} {:?}", point.x, point.y, point.z)?;
    }
    for face in &mesh.faces {
        writeln!(out, "g body{}_face{}", face.body, face.index)?;
        for [a, b, c] in &face.items {
            writeln!(out, "f {} {} {}", a + 1, b + 1, c + 1)?;
        }
    }
    for edge in mesh.wires() {
        write!(out, "g body{}_edge{}\nl", edge.body, edge.index)?;
        edge.items.iter().try_for_each(|vertex| write!(out, " {}", vertex + 1))?;
        writeln!(out)?;
    }
    Ok(())
}
