//! SU2's native format, with the boundary alone. The section of volume elements is left out, since
//! readers refuse an empty one. SU2 itself needs a volume mesher to add that section.

use super::{SurfaceMesh, write_cell, write_point};
use std::io::{self, Write};

const TRIANGLE: u8 = 5;
const QUAD: u8 = 9;

pub(super) fn write(mesh: &SurfaceMesh, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "NDIME= 3\nNPOIN= {}", mesh.points.len())?;
    mesh.points.iter().try_for_each(|point| write_point(out, point))?;
    writeln!(out, "NMARK= {}", mesh.markers.len())?;
    let tags = mesh.marker_words(std::convert::identity);
    for group in mesh.faces_by_marker() {
        let tag = &tags[&group[0].marker];
        let cells = || group.iter().flat_map(|face| face.cells());
        writeln!(out, "MARKER_TAG= {tag}\nMARKER_ELEMS= {}", cells().count())?;
        for cell in cells() {
            write!(out, "{}", if cell.len() == 3 { TRIANGLE } else { QUAD })?;
            write_cell(out, &cell, 0)?;
        }
    }
    Ok(())
}
