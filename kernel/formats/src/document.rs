//! What a file holds.

use egads_brep::{AttributedBody, Attributes};
use egads_geometry::Aabb;
use egads_mesh::effective::EBody;
use egads_mesh::{Domain, Tessellation};
use std::sync::Arc;

/// A Model: Bodies, their tessellations and EBodies, and attributes on all.
#[derive(Debug, Clone, Default)]
pub struct Document {
    /// The attributes of the Model itself.
    pub attributes: Attributes,
    /// The Bodies.
    pub bodies: Vec<AttributedBody>,
    /// The tessellations and EBodies, each after its source.
    pub extras: Vec<Extra>,
}

impl Document {
    /// The smallest box around all Bodies.
    pub fn bounding_box(&self) -> Aabb {
        self.bodies.iter().map(|item| item.body.bounding_box()).fold(Aabb::EMPTY, Aabb::union)
    }

    /// What a tessellation of the Body or EBody at a position is a mesh of.
    pub fn domain(&self, position: usize) -> Option<Arc<Domain>> {
        match position.checked_sub(self.bodies.len()) {
            None => Some(Domain::of(self.bodies[position].body.clone())),
            Some(extra) => match &self.extras.get(extra)?.content {
                Content::EBody(ebody, _) => Some(ebody.domain().clone()),
                Content::Tessellation(_) => None,
            },
        }
    }
}

/// What a Model keeps beside its Bodies.
#[derive(Debug, Clone)]
pub struct Extra {
    /// The position of its Body or EBody, counting the Bodies and then the extras.
    pub source: usize,
    /// What it is.
    pub content: Content,
    /// Its own attributes.
    pub attributes: Attributes,
}

/// The attributes of the EEdges, ELoops, EFaces and EShells of an EBody.
pub type EffectiveAttributes = [Vec<Attributes>; 4];

/// A tessellation or an EBody.
#[derive(Debug, Clone)]
pub enum Content {
    /// The mesh of a Body or an EBody.
    Tessellation(Arc<Tessellation>),
    /// An EBody.
    EBody(Arc<EBody>, EffectiveAttributes),
}

/// A document that was read, and what the user should know about how.
#[derive(Debug, Clone, Default)]
pub struct Loaded {
    /// The content.
    pub document: Document,
    /// Anything that was left out, repaired or guessed.
    pub warnings: Vec<String>,
}
