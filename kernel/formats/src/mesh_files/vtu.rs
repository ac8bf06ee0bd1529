//! VTK's XML unstructured grid, with raw appended arrays.

use super::SurfaceMesh;
use egads_mesh::Cell;
use std::io::{self, Write};

/// VTK's types of cells with 2, 3 and 4 vertices.
const CELL_TYPES: [u8; 3] = [3, 5, 9];

/// Each cell's vertices, with its Body, Face and marker. The lines of wires have Face 0 and marker 0.
fn cells(mesh: &SurfaceMesh) -> impl Iterator<Item = (Cell, [i32; 3])> {
    let on_faces = mesh.faces.iter().flat_map(|face| {
        face.cells().map(|cell| (cell, [face.body as i32, face.index as i32, face.marker]))
    });
    let lines = mesh
        .wires()
        .flat_map(|edge| edge.items.windows(2).map(|line| (line.into(), [edge.body as i32, 0, 0])));
    on_faces.chain(lines)
}

fn block<const N: usize>(
    out: &mut impl Write,
    size: usize,
    mut values: impl Iterator<Item = [u8; N]>,
) -> io::Result<()> {
    out.write_all(&(size as u64).to_le_bytes())?;
    values.try_for_each(|value| out.write_all(&value))
}

pub(super) fn write(mesh: &SurfaceMesh, out: &mut impl Write) -> io::Result<()> {
    let (points, count) = (mesh.points.len(), cells(mesh).count());
    let corners: usize = cells(mesh).map(|cell| cell.0.len()).sum();
    let sizes = [24 * points, 4 * corners, 8 * count, count, 4 * count, 4 * count, 4 * count];
    let array = |position: usize, kind: &str, name: &str| {
        let offset: usize = sizes[..position].iter().map(|size| size + 8).sum();
        let components = if position == 0 { r#" NumberOfComponents="3""# } else { "" };
        format!(
            r#"<DataArray type="{kind}" Name="{name}"{components} format="appended" offset="{offset}"/>"#
        )
    };
    writeln!(out, r#"<?xml version="1.0"?>"#)?;
    writeln!(
        out,
        r#"<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">"#
    )?;
    writeln!(
        out,
        r#"<UnstructuredGrid><Piece NumberOfPoints="{points}" NumberOfCells="{count}">"#
    )?;
    writeln!(out, "<Points>{}</Points>", array(0, "Float64", "Points"))?;
    let lists = [
        array(1, "UInt32", "connectivity"),
        array(2, "Int64", "offsets"),
        array(3, "UInt8", "types"),
    ];
    writeln!(out, "<Cells>{}</Cells>", lists.concat())?;
    writeln!(
        out,
        r#"<CellData Scalars="face">{}{}{}</CellData>"#,
        array(4, "Int32", "body"),
        array(5, "Int32", "face"),
        array(6, "Int32", "marker")
    )?;
    write!(out, "</Piece></UnstructuredGrid>\n<AppendedData encoding=\"raw\">_")?;

    block(out, sizes[0], mesh.points.iter().flatten().map(|value| value.to_le_bytes()))?;
    block(out, sizes[1], cells(mesh).flat_map(|cell| cell.0).map(|vertex| vertex.to_le_bytes()))?;
    let ends = cells(mesh).scan(0, |end, cell| {
        *end += cell.0.len() as i64;
        Some(end.to_le_bytes())
    });
    block(out, sizes[2], ends)?;
    block(out, sizes[3], cells(mesh).map(|cell| [CELL_TYPES[cell.0.len() - 2]]))?;
    for label in 0..3 {
        block(out, sizes[4], cells(mesh).map(|cell| cell.1[label].to_le_bytes()))?;
    }
    writeln!(out, "\n</AppendedData>\n</VTKFile>")
}
