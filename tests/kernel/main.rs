//! The kernel against closed forms, brute force and its own invariants.

mod batches;
mod checks;
mod copies;
mod crossings;
mod damage;
mod faults;
mod files;
mod lifetimes;
mod measures;
mod meshes;
mod queries;
mod searches;
mod sweeps;
