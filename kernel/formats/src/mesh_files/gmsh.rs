//! Gmsh's text format 2.2.

use super::{SurfaceMesh, write_cell, write_point};
use std::io::{self, Write};

pub(super) fn write(mesh: &SurfaceMesh, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$PhysicalNames\n{}", mesh.markers.len())?;
    for (number, name) in &mesh.markers {
        // The format has no escapes.
        writeln!(
            out,
            "2 {number} \"{}\"",
            name.replace(|c: char| matches!(c, '"' | '\\') || c.is_control(), "_")
        )?;
    }
    writeln!(out, "$EndPhysicalNames\n$Nodes\n{}", mesh.points.len())?;
    for (number, point) in (1..).zip(&mesh.points) {
        write!(out, "{number} ")?;
        write_point(out, point)?;
    }
    let cells =
        || {
            let lines = (1..).zip(mesh.wires()).flat_map(|(entity, edge)| {
                edge.items.windows(2).map(move |line| (line.into(), 0, entity))
            });
            lines.chain((1..).zip(&mesh.faces).flat_map(|(entity, face)| {
                face.cells().map(move |cell| (cell, face.marker, entity))
            }))
        };
    writeln!(out, "$EndNodes\n$Elements\n{}", cells().count())?;
    for (number, (cell, marker, entity)) in (1..).zip(cells()) {
        // The types of lines, triangles and quads are 1, 2 and 3.
        write!(out, "{number} {} 2 {marker} {entity}", cell.len() - 1)?;
        write_cell(out, &cell, 1)?;
    }
    writeln!(out, "$EndElements")
}
