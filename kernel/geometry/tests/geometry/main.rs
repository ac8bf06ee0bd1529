//! Geometry against closed forms, finite differences and brute force, on seeded random shapes.

mod closest;
mod evaluation;
mod refusals;
mod shapes;
