//! Watertight tessellation of a Body, within limits on side length, sag and angle.
//!
//! Edges are divided first, and every Face takes its boundary from them, so the mesh is closed by
//! construction. Each Face is then filled by an advancing front in a plane chart, steered by a
//! metric that makes triangles well shaped in space. Last, every triangle is measured against the
//! limits and refined until it keeps them. A Face that needs a finer Edge for that asks for it,
//! and its neighbours follow. Triangles that pass through each other are then found with exact
//! predicates, and refined until they do not.
//!
//! ```
//! use egads_build::Primitive;
//! use egads_mesh::{Control, Limits, Tessellation};
//!
//! let ball = Primitive::Sphere { center: Default::default(), radius: 1.0 }.build(false)?;
//! let limits = Limits { side: 0.3, sag: 0.01, angle: 15.0, ..Limits::default() };
//! let mesh = Tessellation::of(ball.into(), &limits, &Control::default())?;
//! assert!(mesh.shortfalls().is_empty());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod adopt;
mod boundary;
mod crossing;
mod domain;
mod edge;
mod edit;
pub mod effective;
mod error;
mod face;
mod finder;
mod limits;
mod locate;
mod mass;
mod mean_value;
mod merge;
mod mesher;
mod metric;
mod moving;
mod numbering;
mod quads;
mod quality;
mod rounds;
mod separation;
mod sizing;
mod skin;
mod sparse;
mod steering;
mod supplied;
mod tessellation;
mod velocity;

pub use adopt::LooseTriangles;
pub use crossing::{Crossing, crossing_pairs};
pub use domain::{Border, Domain, Path, Region, Side};
pub use edit::EdgeEdit;
pub use error::MeshError;
pub use limits::{Control, DEFAULT_MAX_TRIANGLES, Limit, Limits, Shortfall};
pub use locate::Location;
pub use moving::Images;
pub use numbering::{Numbering, Site};
pub use quads::{Patch, Patches, QuadOptions};
pub use quality::Quality;
pub use steering::Steering;
pub use tessellation::{
    Across, Background, Cell, EdgeMesh, FaceMesh, Neighbor, Owner, State, Tessellation, cells,
};
pub use velocity::{Differences, ExactField, Field};
