//! OpenCASCADE's BRep text, and the `.egads` file, which adds a trailer of attributes to it.

mod assemble;
mod geometry;
mod pcurves;
mod placement;
mod scanner;
mod tables;
mod trailer;
mod write_geometry;
mod write_shapes;
mod write_trailer;

use crate::error::Result;
use crate::{Document, FormatError, Loaded};
use egads_brep::{AttributedBody, Body};

use std::sync::Arc;

pub(crate) use scanner::Scanner;
pub use scanner::without_encoding_marks;
pub use write_shapes::Shape;

/// The revision of BRep text.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Version {
    /// Read by every release of OpenCASCADE.
    V1,
    /// Adds the (u, v) of the ends of each pcurve. EGADS 1.24 writes it.
    #[default]
    V2,
    /// Needs OpenCASCADE 7.6.
    V3,
}

impl Version {
    fn header(self) -> &'static str {
        match self {
            Self::V1 => "CASCADE Topology V1, (c) Matra-Datavision",
            Self::V2 => "CASCADE Topology V2, (c) Matra-Datavision",
            Self::V3 => "CASCADE Topology V3, (c) Open Cascade",
        }
    }
}

/// Reads a `.egads` file.
pub fn read_egads(bytes: &[u8]) -> Result<Loaded> {
    read(bytes, true)
}

/// Reads a `.brep` file.
pub fn read_brep(bytes: &[u8]) -> Result<Loaded> {
    read(bytes, false)
}

fn read(bytes: &[u8], with_trailer: bool) -> Result<Loaded> {
    let bytes = scanner::without_encoding_marks(bytes);
    let (mut scanner, version) = Scanner::after_header(&bytes)?;
    let tables = tables::read(&mut scanner, version)?;
    let mut loaded = Loaded::default();
    let bodies = assemble::bodies(&tables, bytes.len(), &mut loaded.warnings)?;
    let bodies = bodies.into_iter().collect::<Result<Vec<_>>>()?;
    if bodies.is_empty() {
        return Err(FormatError::WrongFormat(
            "the file holds no wire, Face, Shell or solid".into(),
        ));
    }
    loaded.document.bodies = bodies.into_iter().map(Arc::new).map(AttributedBody::bare).collect();
    if with_trailer {
        trailer::read(&mut scanner, &mut loaded)?;
    }
    Ok(loaded)
}

/// Writes a `.egads` file.
pub fn write_egads(document: &Document, version: Version) -> Result<Vec<u8>> {
    let bodies = write_trailer::as_loaded(document)?;
    let mut text = write_shapes::write(bodies.iter().map(|saved| &saved.body), version)?;
    write_trailer::write(&mut text, document, &bodies)?;
    Ok(text.into_bytes())
}

/// Writes a `.brep` file, which has no attributes or tessellations.
pub fn write_brep(document: &Document, version: Version) -> Result<Vec<u8>> {
    Ok(write_shapes::write(document.bodies.iter().map(|item| &*item.body), version)?.into_bytes())
}

/// BRep text of any number of shapes, for another process.
pub fn write_shapes<'a>(shapes: impl Iterator<Item = Shape<'a>>) -> Result<String> {
    write_shapes::write(shapes, Version::V1)
}

/// The Bodies of BRep text from another process. There may be none, and each fails by itself.
pub fn read_shapes(bytes: &[u8]) -> Result<Vec<Result<Body>>> {
    let (mut scanner, version) = Scanner::after_header(bytes)?;
    assemble::bodies(&tables::read(&mut scanner, version)?, bytes.len(), &mut Vec::new())
}
