//! Why an operation gave no result.

use egads_brep::TopologyError;
use egads_formats::FormatError;

/// A failure of a job, or of what it gave.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum OcctError {
    /// There is no worker, or it was built without OpenCASCADE.
    #[error("{0}")]
    Unavailable(String),
    /// An argument that the operation cannot take.
    #[error("{0}")]
    Argument(String),
    /// OpenCASCADE gave up.
    #[error("OpenCASCADE failed: {0}")]
    Failed(String),
    /// OpenCASCADE gave a result that is wrong.
    #[error("OpenCASCADE gave no valid result: {0}")]
    Unsound(String),
    /// The right result is nothing.
    #[error("{0}")]
    Empty(String),
    /// The worker died in the job, or broke the protocol.
    #[error("the OpenCASCADE worker crashed ({0}); the session is unchanged")]
    Crashed(String),
    /// The job ran out of time or memory.
    #[error("{0}")]
    Limit(String),
    /// The caller left.
    #[error("the call was cancelled")]
    Cancelled,
    /// A file that cannot be read or written.
    #[error(transparent)]
    Format(#[from] FormatError),
    /// Entities that do not fit together.
    #[error(transparent)]
    Topology(#[from] TopologyError),
}

impl OcctError {
    pub(crate) fn garbled() -> Self {
        Self::Crashed("its reply is garbled".into())
    }
}

/// Refuses a result unless a property of every right one holds.
pub(crate) fn ensure(holds: bool, otherwise: impl FnOnce() -> String) -> crate::Result<()> {
    if holds { Ok(()) } else { Err(OcctError::Unsound(otherwise())) }
}
