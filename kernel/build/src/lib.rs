//! Making topology: primitives, entities from their parts, sweeps, lofts, and edits of a Body.
//!
//! What is made here is checked, and has the entity order that EGADS gives it. Entities that do not
//! change keep their identity; a [`egads_brep::Lineage`] tells where the others come from.
//!
//! ```
//! use egads_build::Primitive;
//! use egads_geometry::Vec3;
//!
//! let brick = Primitive::Box { corner: Vec3::zeros(), size: Vec3::new(1.0, 2.0, 3.0) };
//! assert!((brick.build(false)?.mass_properties()?.volume - 6.0).abs() < 1e-12);
//! # Ok::<(), egads_brep::TopologyError>(())
//! ```

pub mod assemble;
mod brick;
mod chain;
mod displace;
mod loft;
mod motion_check;
mod parts;
mod patch;
mod primitive;
mod remove;
mod replace;
mod round;
mod split;
mod sweep;
mod workshop;

pub use chain::{branched_wire, chain};
pub use loft::{Section, SectionKind, Treatment};
pub use patch::{patch, patch_face, patch_face_in};
pub use primitive::Primitive;
pub use remove::remove_node;
pub use replace::replace_faces;
pub use split::{Split, split_edges};
pub use sweep::{Motion, Profile, sweep, sweep_in};
pub use workshop::Workshop;
