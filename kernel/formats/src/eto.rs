//! The file of saveTess and loadTess: a tessellation in binary, and then its attributes as text.

use crate::error::Result;
use crate::extras::{read_mesh, write_mesh};
use crate::fields::Fields;
use crate::sink::Sink;
use crate::stream::{Reader, Writer};
use crate::text::Scanner;
use egads_brep::Attributes;
use egads_mesh::{Domain, Tessellation};
use std::sync::Arc;

/// Writes a little-endian file.
pub fn write(mesh: &Tessellation, attributes: &Attributes) -> Vec<u8> {
    let (mut writer, mut text) = (Writer::default(), String::new());
    write_mesh::write(writer.count(mesh.domain().nodes().len()), mesh, mesh.body(), true);
    text.attributes(attributes);
    writer.0.extend(text.bytes());
    writer.0
}

/// The numbers of Nodes, Edges and Faces that a file is for.
pub fn counts(bytes: &[u8]) -> Result<[usize; 3]> {
    let mut reader = Reader::plain(bytes);
    let mut count = || reader.count("a number of Nodes, Edges or Faces");
    Ok([count()?, count()?, count()?])
}

/// Reads a little-endian file.
pub fn read(bytes: &[u8], domain: Arc<Domain>) -> Result<(Tessellation, Attributes)> {
    let mut reader = Reader::plain(bytes);
    reader.count("the number of Nodes")?;
    let (edges, faces) = read_mesh::parts(&mut reader, true)?;
    let mesh = reader.check(Tessellation::from_parts(domain, edges, faces))?;
    let mut scanner = Scanner::plain(reader.rest());
    let attributes = scanner.counted_attributes()?;
    match scanner.at_end() && scanner.ends_a_line() {
        true => Ok((mesh, attributes)),
        false => {
            Err(scanner.error("the attributes do not end with the file; it is cut off or damaged"))
        }
    }
}
