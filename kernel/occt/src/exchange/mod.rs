//! STEP and IGES files. The worker has their shapes in millimetres.

mod colors;
mod finish;
mod iges_text;
mod load;
mod portable;
mod read_back;
mod save;
mod screen;
mod step_text;
mod units;
mod wires;
mod write;

pub use save::Saved;

pub use units::metres_per_unit;

/// The attribute that files have as the name of an entity.
const NAME: &str = "Name";

/// A format that OpenCASCADE reads and writes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Exchange {
    /// ISO 10303-21.
    Step,
    /// IGES 5.3.
    Iges,
}

impl Exchange {
    fn name(self) -> &'static str {
        match self {
            Self::Step => "STEP",
            Self::Iges => "IGES",
        }
    }
}

/// The flags of loadModel, and sewing.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct LoadOptions {
    /// Closed Edges and Faces are not split in two.
    pub keep_closed: bool,
    /// Splines are split where they are not C1.
    pub split_kinks: bool,
    /// Lengths are in millimetres, and not in the unit of the file.
    pub millimetres: bool,
    /// Neighbours with the same geometry become one.
    pub merge: bool,
    /// Edges of no Face become wires, though the file has other Bodies.
    pub loose_edges: bool,
    /// Faces and sheets are sewn, within this distance or for 0 one that suits them.
    pub sew: Option<f64>,
}
