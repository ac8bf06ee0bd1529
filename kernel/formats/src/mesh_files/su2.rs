//! SU2's native format, with the boundary alone. The section of volume elements is left out, since
//! readers refuse an empty one.

use super::{SurfaceMesh, write_cell, write_point};
use rustc_hash::FxHashSet;
use std::io::{self, Write};

const TRIANGLE: u8 = 5;
const QUAD: u8 = 9;

pub(super) fn write(mesh: &SurfaceMesh, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "NDIME= 3\nNPOIN= {}", mesh.points.len())?;
    mesh.points.iter().try_for_each(|point| write_point(out, point))?;
    writeln!(out, "NMARK= {}", mesh.markers.len())?;
    let mut faces: Vec<_> = mesh.faces.iter().filter(|face| !face.items.is_empty()).collect();
    faces.sort_by_key(|face| face.marker);
    let mut tags = FxHashSet::default();
    for group in faces.chunk_by(|a, b| a.marker == b.marker) {
        // A configuration file names tags in lists that spaces and most punctuation would break.
        let marker = group[0].marker;
        let mut tag =
            mesh.markers[&marker].replace(|c: char| !(c.is_ascii_alphanumeric() || c == '-'), "_");
        while tag.is_empty() || !tags.insert(tag.clone()) {
            tag += &format!("_{marker}");
        }
        let cells = || group.iter().flat_map(|face| face.cells());
        writeln!(out, "MARKER_TAG= {tag}\nMARKER_ELEMS= {}", cells().count())?;
        for cell in cells() {
            write!(out, "{}", if cell.len() == 3 { TRIANGLE } else { QUAD })?;
            write_cell(out, &cell, 0)?;
        }
    }
    Ok(())
}
