//! Booleans, fillets, offsets, sweeps, sewing, STEP and IGES, by OpenCASCADE in other processes.
//!
//! OpenCASCADE has global state, cannot be interrupted, and crashes on some inputs, so it runs in
//! `egads-worker`. A job is BRep text and parameters; its outcome is BRep text and the history of
//! each entity. A worker keeps nothing, so the [`Pool`] may kill it at any time. Every decision is
//! made on this side: what to ask for, whether the result is right, and where attributes go.

mod booleans;
mod error;
mod exchange;
mod fault;
mod features;
mod healing;
mod heritage;
mod job;
mod message;
mod outcome;
mod outlines;
mod pool;
mod process;
mod sections;
mod sewing;
mod sweeps;
mod verify;

pub use booleans::Boolean;
pub use error::OcctError;
pub use exchange::{Exchange, LoadOptions, Saved, metres_per_unit};
pub use features::{Corners, FaceOrigin, Mapped};
pub use job::Operand;
pub use pool::{Pool, Usage, WorkerLimits};
pub use sections::Section;
pub use sweeps::SweepMode;

use egads_mesh::Control;

type Result<T, E = OcctError> = std::result::Result<T, E>;

/// The operations, on behalf of one call.
#[derive(Debug, Clone, Copy)]
pub struct Occt<'a> {
    /// The workers.
    pub pool: &'a Pool,
    /// Cancelling it kills the job.
    pub control: &'a Control,
    /// Whether pieces of Edges inherit attributes, and values of one name join in a sequence.
    pub full_attrs: bool,
}
