//! Why there is no mesh.

/// A tessellation that cannot be made or taken over.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum MeshError {
    /// A limit that is negative or not a number.
    #[error("the {name} limit is {value}, but must be a finite number, 0 or more")]
    BadLimit {
        /// Which limit.
        name: &'static str,
        /// Its value.
        value: f64,
    },
    /// Limits too fine for the cap on triangles.
    #[error("these limits need {needed:.3e} triangles or more, and the cap is {cap}")]
    TooManyTriangles {
        /// An estimate, or the count at which meshing stopped.
        needed: f64,
        /// The cap.
        cap: usize,
    },
    /// A Face whose boundary encloses no region.
    #[error("Face {face} cannot be meshed: {problem}")]
    BadFace {
        /// Its index, from 1.
        face: usize,
        /// What is wrong.
        problem: String,
    },
    /// A given mesh that does not fit its Body.
    #[error("the tessellation does not fit its Body: {0}")]
    Misfit(String),
    /// [`crate::Control::cancel`] was called.
    #[error("the tessellation was cancelled")]
    Cancelled,
}
