//! Questions about a model that involve more than one point and one entity.
//!
//! All are answered on the real geometry, in two stages. Boxes around nearly flat pieces tell where
//! an answer may be, and never lose one. Within a pair of such pieces the problem is mild, and
//! Newton's method or an adaptive scan finds the answer to rounding.
//!
//! ```
//! use egads_build::Primitive;
//! use egads_geometry::Vec3;
//! use egads_query::{Ray, fire};
//!
//! let ball = Primitive::Sphere { center: Vec3::zeros(), radius: 1.0 }.build(false)?;
//! let hits = fire(ball.scene(), &Ray::new(Vec3::new(0.0, 0.0, -3.0), Vec3::z()), usize::MAX);
//! assert_eq!(hits.iter().map(|hit| hit.distance).collect::<Vec<_>>(), [2.0, 4.0]);
//! # Ok::<(), egads_brep::TopologyError>(())
//! ```

mod boxes;
mod breaks;
mod check;
mod clash;
mod compare;
mod contact;
mod convexity;
mod distance;
mod extrema;
mod facets;
mod field;
mod isolines;
mod meeting;
mod nearest;
mod pair_descent;
mod project;
mod rays;
mod scan;
mod self_contact;
mod silhouette;
mod site;

pub use breaks::{BreakKind, CurveBreak, curve_breaks};
pub use check::{CheckLevel, CheckOptions, Fault, Finding, check};
pub use clash::{Clash, clashes};
pub use compare::{all_equivalent, equivalent, equivalent_pairs, same_curves, same_surfaces};
pub use contact::{Contact, ContactKind, contacts};
pub use convexity::{Convexity, EdgeSides};
pub use distance::{Approach, approach};
pub use extrema::extreme;
pub use facets::{Polyline, facet};
pub use field::{EdgeField, Field, FieldKind, boundary_field};
pub use isolines::isoline;
pub use meeting::{Meeting, meetings, relation};
pub use nearest::{Containment, Region, nearest};
pub use project::projected;
pub use rays::{Hit, Ray, fire};
pub use self_contact::{SelfContact, curve_self_contacts, wire_self_contacts};
pub use silhouette::{View, silhouettes};
pub use site::Site;

use egads_brep::TopologyError;
use egads_geometry::GeometryError;
use egads_mesh::Control;

/// A query that has no answer.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum QueryError {
    /// The entities do not allow it.
    #[error(transparent)]
    Topology(#[from] TopologyError),
    /// The answer would have more points than were allowed.
    #[error("the answer needs over {0} points; allow a larger sag")]
    TooManyPoints(usize),
    /// Another thread stopped it.
    #[error("the call was cancelled")]
    Cancelled,
}

impl From<GeometryError> for QueryError {
    fn from(error: GeometryError) -> Self {
        Self::Topology(error.into())
    }
}

/// The result of a query.
pub type Result<T> = std::result::Result<T, QueryError>;

fn go_on(control: &Control) -> Result<()> {
    if control.is_cancelled() { Err(QueryError::Cancelled) } else { Ok(()) }
}
