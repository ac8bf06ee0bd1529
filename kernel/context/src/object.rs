//! Objects and their ids.

use egads_brep::{Attributes, Body, Class, Entity};
use egads_geometry::{CurveLocator, SurfaceLocator};
use egads_mesh::Tessellation;
use std::sync::Arc;

/// Names an object. The high bits tell its Context and the low bits count up, so an id is never
/// reused and is recognised in the wrong Context. 0 is no object.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ObjectId(pub u64);

impl ObjectId {
    pub(crate) const SERIAL_BITS: u32 = 40;

    pub(crate) fn context_tag(self) -> u64 {
        self.0 >> Self::SERIAL_BITS
    }

    pub(crate) fn plus(self, count: usize) -> Self {
        Self(self.0 + count as u64)
    }
}

impl std::fmt::Display for ObjectId {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(formatter)
    }
}

/// What an object is.
#[derive(Debug)]
pub enum Item {
    /// The Context itself.
    Context,
    /// A curve in (u, v).
    Pcurve(CurveLocator<2>),
    /// A curve in space.
    Curve(CurveLocator<3>),
    /// A surface.
    Surface(SurfaceLocator),
    /// A Node, Edge, Loop, Face or Shell.
    Entity(Entity),
    /// A Body. The ids that follow its own are its entities, class by class in index order, and
    /// then its geometry, up to `end`.
    Body {
        /// The Body.
        body: Arc<Body>,
        /// The first id that is not the Body's.
        end: ObjectId,
    },
    /// A Model, whose children are Bodies and then tessellations.
    Model {
        /// The number of Bodies.
        bodies: usize,
    },
    /// A mesh, whose reference is its Body.
    Tessellation(Arc<Tessellation>),
}

impl Item {
    /// The name of its class, with an article, for messages.
    pub fn description(&self) -> &'static str {
        match self {
            Self::Context => "the Context",
            Self::Pcurve(_) => "a pcurve",
            Self::Curve(_) => "a curve",
            Self::Surface(_) => "a surface",
            Self::Entity(entity) => {
                ["a Node", "an Edge", "a Loop", "a Face", "a Shell"][entity.class() as usize]
            }
            Self::Body { .. } => "a Body",
            Self::Model { .. } => "a Model",
            Self::Tessellation(_) => "a tessellation",
        }
    }
}

/// An item with its links to other objects.
#[derive(Debug)]
pub struct Object {
    /// What it is.
    pub item: Item,
    /// The Body or Model that it lives and dies with.
    pub owner: Option<ObjectId>,
    /// The geometry that it lies on or is made from, or a tessellation's Body.
    pub reference: Option<ObjectId>,
    /// Its children as getTopology lists them; after a Loop's Edges come their pcurves.
    pub children: Vec<ObjectId>,
    /// Its attributes.
    pub attributes: Attributes,
    /// How many objects of other owners depend on it.
    pub(crate) dependents: usize,
}

impl Object {
    pub(crate) fn new(item: Item, owner: Option<ObjectId>) -> Self {
        Self {
            item,
            owner,
            reference: None,
            children: Vec::new(),
            attributes: Attributes::default(),
            dependents: 0,
        }
    }
}

/// The id of an entity of the Body with id `body_id`, from its index from 0.
pub(crate) fn entity_id(body_id: ObjectId, body: &Body, class: Class, index: usize) -> ObjectId {
    body_id.plus(
        1 + Class::ALL[..class as usize].iter().map(|&lower| body.count(lower)).sum::<usize>()
            + index,
    )
}
