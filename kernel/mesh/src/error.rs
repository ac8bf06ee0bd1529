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
    /// An index that names no vertex that the call can take.
    #[error("{0}")]
    BadIndex(String),
    /// A parameter or an array that the call cannot take.
    #[error("{0}")]
    BadValue(String),
    /// A Face that takes no quads, or Faces that make no EFace.
    #[error("{0}")]
    Unsuitable(String),
    /// Merged Faces for which no (u, v) without folds was found.
    #[error("the Faces get no (u, v) map: {0}")]
    NoMap(String),
    /// [`crate::Control::cancel`] was called.
    #[error("the tessellation was cancelled")]
    Cancelled,
}
