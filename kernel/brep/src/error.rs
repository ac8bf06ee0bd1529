//! Why topology is refused.

use egads_geometry::GeometryError;

/// Entities that do not fit together, or a question that they cannot answer.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum TopologyError {
    /// A bad number or range, such as a Node at NaN.
    #[error(transparent)]
    Geometry(#[from] GeometryError),
    /// A broken rule, such as a Face without Loops.
    #[error("{0}")]
    Invalid(String),
    /// Parts that do not meet, such as a Node off its curve.
    #[error("{0}")]
    Misfit(String),
    /// Loops that bound no region, such as one that crosses itself.
    #[error("{0}")]
    NoRegion(String),
}

impl TopologyError {
    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::Invalid(message.into())
    }
}
