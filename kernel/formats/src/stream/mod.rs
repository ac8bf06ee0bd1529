//! The stream of exportModel and importModel, which EGADSlite reads.

mod bytes;
mod read;
mod read_geometry;
mod repair;
mod write;
mod write_geometry;

pub(crate) use bytes::{Reader, Writer};
pub use read::read;
pub use write::write;

const MAGIC: i32 = 98789;

/// EGADSlite 1.24 refuses every revolution and extrusion.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum SweptSurfaces {
    /// Writes a B-spline with the same parameters in place of each. Attributes on its record
    /// hold the exact surface, and [`read`] restores that.
    #[default]
    AsSplines,
    /// Writes them as they are.
    Exact,
}

/// Whether the bytes start as a stream does, in either byte order.
pub fn has_magic(bytes: &[u8]) -> bool {
    bytes.starts_with(&MAGIC.to_le_bytes()) || bytes.starts_with(&MAGIC.to_be_bytes())
}

/// The flags of a spline.
const WAS_PERIODIC: i32 = 1;
const RATIONAL: i32 = 2;
const PERIODIC: [i32; 2] = [4, 8];

/// On a stand-in for a swept surface: the exact record's type and reference, and its reals.
const EXACT_HEAD: &str = ".sweptType";
const EXACT_REALS: &str = ".sweptData";

/// A curve or surface as the stream has it.
#[derive(Debug, Default)]
struct Record {
    kind: i32,
    /// A basis in the same list, or minus a curve; 0 for none.
    reference: i32,
    ints: Vec<i32>,
    reals: Vec<f64>,
    attributes: egads_brep::Attributes,
}
