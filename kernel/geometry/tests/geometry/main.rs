//! Geometry against closed forms, finite differences and brute force, on seeded random shapes.

mod closest;
mod derived;
mod evaluation;
mod fits;
mod refusals;
mod shapes;
