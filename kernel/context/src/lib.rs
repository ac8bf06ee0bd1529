//! The EGADS object model: ids, ownership and references, with each API call as a typed method.
//!
//! A call either succeeds or leaves the [`Context`] as it was: objects are entered only after all
//! work that can fail. [`Context::atomically`] gives the same for a run of calls, and for a panic.
//! Indices start at 1 here, as in EGADS.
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
mod booleans;
mod changes;
mod checks;
mod comparisons;
mod context;
mod copies;
mod effective;
mod effective_queries;
mod effective_topology;
mod enter;
mod error;
mod evaluation;
mod features;
mod feet;
mod files;
mod geometry;
mod grids;
mod intersections;
mod journal;
mod lifetime;
mod lofts;
mod make_geometry;
mod make_topology;
mod measures;
mod meshing;
mod mirror;
mod moving_meshes;
mod object;
mod operands;
mod points;
mod proximity;
mod quads;
mod quota;
mod reshape;
mod sensitivities;
mod shapes;
mod sources;
mod targets;
mod tessellation;
mod topology;
mod udps;
mod velocities;
mod velocity_queries;

pub use changes::{Bookmark, Changes};
pub use checks::{AcceptedFinding, CheckScope, CheckSettings, Culprit, FaultKind, Finding};
pub use checks::{HarmlessGap, RatedFinding, Requirement, Subject};
pub use context::{Context, Info, REVISION, Settings};
pub use copies::{Parcel, PatternStep};
pub use effective::{Effective, Merged};
pub use effective_queries::Sources;
pub use effective_topology::TopoClass;
pub use egads_build::{Primitive, Treatment};
pub use egads_occt::{Boolean, Corners, FaceOrigin, LoadOptions, Pool, SweepMode, WorkerLimits};
pub use egads_occt::{Saved, metres_per_unit};
pub use error::{Blame, Code, Error};
pub use evaluation::Derivatives;
pub use feet::Feet;
pub use files::{FileFormat, LoadedModel};
pub use geometry::Curvatures;
pub use grids::Grid;
pub use intersections::{Intersection, SurfaceSection};
pub use journal::Change;
pub use make_geometry::NewKnots;
pub use make_topology::LoopEdge;
pub use meshing::{Sizes, TessParam};
pub use object::{Geometry, Item, Object, ObjectId};
pub use proximity::{RayHit, RayOptions, TargetPair};
pub use quota::Quota;
pub use shapes::{EdgeShape, SplitPlace};
pub use targets::Place;
pub use tessellation::VertexList;
pub use udps::UdpRun;
pub use velocities::{Method, Velocity};

/// The result of a call.
pub type Result<T> = std::result::Result<T, Error>;
