//! AFLR's `.ugrid` and Cart3D's `.tri`, as text: counts, points, cells, and then a marker per cell.

use super::{SurfaceMesh, write_cell, write_point};
use egads_mesh::Cell;
use std::io::{self, Write};

fn write_body<I: Iterator<Item = (Cell, i32)>>(
    mesh: &SurfaceMesh,
    cells: impl Fn() -> I,
    out: &mut impl Write,
) -> io::Result<()> {
    mesh.points.iter().try_for_each(|point| write_point(out, point))?;
    cells().try_for_each(|(cell, _)| write_cell(out, &cell, 1))?;
    cells().try_for_each(|(_, marker)| writeln!(out, "{marker}"))
}

pub(super) fn write_ugrid(mesh: &SurfaceMesh, out: &mut impl Write) -> io::Result<()> {
    let quads = mesh.quad_count();
    writeln!(out, "{} {} {quads} 0 0 0 0", mesh.points.len(), mesh.triangle_count() - 2 * quads)?;
    let of_size = |size: usize| {
        let all = mesh.faces.iter().flat_map(|face| face.cells().map(|cell| (cell, face.marker)));
        all.filter(move |(cell, _)| cell.len() == size)
    };
    write_body(mesh, || of_size(3).chain(of_size(4)), out)
}

pub(super) fn write_tri(mesh: &SurfaceMesh, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "{} {}", mesh.points.len(), mesh.triangle_count())?;
    let triangles = || {
        mesh.faces
            .iter()
            .flat_map(|face| face.items.iter().map(|corners| (corners[..].into(), face.marker)))
    };
    write_body(mesh, triangles, out)
}
