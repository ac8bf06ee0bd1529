//! The kernel against closed forms, brute force and its own invariants.

mod checks;
mod damage;
mod files;
mod measures;
mod meshes;
mod queries;
