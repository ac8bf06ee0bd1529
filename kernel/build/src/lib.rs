//! Primitive solids, with the entity order that EGADS gives them, and Bodies of one surface.
//!
//! ```
//! use egads_build::Primitive;
//! use egads_geometry::Vec3;
//!
//! let brick = Primitive::Box { corner: Vec3::zeros(), size: Vec3::new(1.0, 2.0, 3.0) };
//! assert!((brick.build(false)?.mass_properties()?.volume - 6.0).abs() < 1e-12);
//! # Ok::<(), egads_brep::TopologyError>(())
//! ```

mod brick;
mod parts;
mod patch;
mod primitive;
mod round;

pub use patch::patch;
pub use primitive::Primitive;
