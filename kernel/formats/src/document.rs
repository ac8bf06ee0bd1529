//! What a file holds.

use egads_brep::{AttributedBody, Attributes};
use egads_geometry::Aabb;
use egads_mesh::Tessellation;
use std::sync::Arc;

/// A Model: Bodies, their tessellations, and attributes on all.
#[derive(Debug, Clone, Default)]
pub struct Document {
    /// The attributes of the Model itself.
    pub attributes: Attributes,
    /// The Bodies.
    pub bodies: Vec<AttributedBody>,
    /// The tessellations.
    pub tessellations: Vec<StoredTessellation>,
}

impl Document {
    /// The smallest box around all Bodies.
    pub fn bounding_box(&self) -> Aabb {
        self.bodies.iter().map(|item| item.body.bounding_box()).fold(Aabb::EMPTY, Aabb::union)
    }
}

/// A tessellation kept in a Model.
#[derive(Debug, Clone)]
pub struct StoredTessellation {
    /// The position of its Body in [`Document::bodies`].
    pub body: usize,
    /// The mesh.
    pub mesh: Arc<Tessellation>,
    /// Its attributes.
    pub attributes: Attributes,
}

/// A document that was read, and what the user should know about how.
#[derive(Debug, Clone, Default)]
pub struct Loaded {
    /// The content.
    pub document: Document,
    /// Anything that was left out, repaired or guessed.
    pub warnings: Vec<String>,
}
