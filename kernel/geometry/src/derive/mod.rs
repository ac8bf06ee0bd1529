//! Geometry that is made from other geometry.

mod convert;
mod iso;
mod reverse;
mod same;
mod trace;

pub use iso::IsoPcurve;
pub use trace::{image_of, project_curve, shadow_of};
