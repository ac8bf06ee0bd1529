//! Quadrilaterals: structured patches on four-sided Faces, and an all-quad mesh of any Body.

mod pairing;
mod patches;
mod split;
mod template;
mod transfinite;

pub use patches::{Patch, Patches, QuadOptions};
