//! Splines through or near data.

mod flatten;
mod follow;
mod points;
mod triangles;

pub(crate) use follow::{Misses, follow, follow_surface};
pub use points::{Ends, Fit};
pub use triangles::fit_triangles;
