//! The EGADS object model: ids, ownership and references, with each API call as a typed method.
//!
//! A call either succeeds or leaves the [`Context`] as it was: objects are entered only after all
//! work that can fail. Indices start at 1 here, as in EGADS.
//!
//! ```
//! use egads_context::{Context, Primitive};
//!
//! let mut context = Context::new();
//! let ball = context.make_solid_body(&Primitive::Sphere { center: Default::default(), radius: 1.0 }, false)?;
//! assert_eq!(context.in_topology(ball, &[0.0, 0.0, 0.5, 0.0, 0.0, 1.5])?, [true, false]);
//! # Ok::<(), egads_context::Error>(())
//! ```

mod attributes;
mod context;
mod enter;
mod error;
mod files;
mod geometry;
mod measures;
mod object;
mod points;
mod tessellation;
mod topology;

pub use context::{Context, Info};
pub use egads_build::Primitive;
pub use error::{Code, Error};
pub use files::{FileFormat, LoadedModel};
pub use geometry::{Curvatures, Derivatives, Feet};
pub use object::{Item, Object, ObjectId};
pub use tessellation::VertexList;

/// The result of a call.
pub type Result<T> = std::result::Result<T, Error>;
