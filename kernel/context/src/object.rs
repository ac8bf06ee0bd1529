//! Objects and their ids.

use egads_brep::{Attributes, Body, Carrier, Class, Entity};
use egads_geometry::{Curve2, Curve3, CurveLocator, Surface, SurfaceLocator, Transform};
use egads_mesh::Tessellation;
use egads_mesh::effective::EBody;
use std::sync::Arc;

/// Names an object. The high bits tell its Context and the low bits count up, so an id is never
/// reused and is recognised in the wrong Context. 0 is no object.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ObjectId(pub u64);

impl ObjectId {
    pub(crate) const SERIAL_BITS: u32 = 40;

    /// The high bits. They are 0 only in a number that no Context gives out.
    pub fn context_tag(self) -> u64 {
        self.0 >> Self::SERIAL_BITS
    }

    /// The id of an entity of the Body with this id, from its index from 0.
    pub fn of_entity(self, body: &Body, class: Class, index: usize) -> Self {
        entity_id(self, body, class, index)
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
#[derive(Debug, Clone)]
pub enum Item {
    /// The Context itself.
    Context,
    /// A transform, with the matrix as it was given.
    Transform(Arc<(Transform, [f64; 12])>),
    /// A curve in (u, v).
    Pcurve(Arc<CurveLocator<2>>),
    /// A curve in space.
    Curve(Arc<CurveLocator<3>>),
    /// A surface.
    Surface(Arc<SurfaceLocator>),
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
    /// A Model, whose children are Bodies and then tessellations and EBodies.
    Model {
        /// The number of Bodies.
        bodies: usize,
    },
    /// A mesh, whose reference is its Body or EBody.
    Tessellation(Arc<Tessellation>),
    /// Points of a curve or surface, which is its reference.
    Grid(Arc<crate::Grid>),
    /// In a mirror, a tessellation whose content is only in the original.
    Unfetched {
        /// Whether it is a mesh that is not open.
        complete: bool,
    },
    /// An EBody, whose reference is its Body.
    EBody(Arc<crate::Effective>),
    /// An EEdge, ELoop, EFace or EShell.
    Effective {
        /// Its EBody as it is now.
        ebody: Arc<EBody>,
        /// The class of which it is the effective form.
        class: Class,
        /// Its index, from 0.
        index: usize,
    },
}

impl Item {
    /// What a coordinate system on it refers to.
    pub(crate) fn carrier(&self) -> Carrier<'_> {
        match self {
            Self::Curve(locator) => Carrier::Curve(locator.curve()),
            Self::Surface(locator) => Carrier::Surface(locator.surface(), 1.0),
            Self::Entity(entity) => entity.carrier(),
            _ => Carrier::Nothing,
        }
    }

    /// The definition, if it is geometry.
    pub fn geometry(&self) -> Option<Geometry> {
        match self {
            Self::Pcurve(locator) => Some(Geometry::Pcurve(locator.curve().clone())),
            Self::Curve(locator) => Some(Geometry::Curve(locator.curve().clone())),
            Self::Surface(locator) => Some(Geometry::Surface(locator.surface().clone())),
            _ => None,
        }
    }

    /// Whether a later item of the same object is still this one. Geometry never changes.
    pub fn is(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Entity(a), Self::Entity(b)) => a.address() == b.address(),
            (Self::Body { body: a, .. }, Self::Body { body: b, .. }) => Arc::ptr_eq(a, b),
            (Self::Tessellation(a), Self::Tessellation(b)) => Arc::ptr_eq(a, b),
            (Self::EBody(a), Self::EBody(b)) => Arc::ptr_eq(a, b),
            (Self::Effective { ebody: a, .. }, Self::Effective { ebody: b, .. }) => {
                Arc::ptr_eq(a, b)
            }
            // A mirror cannot tell one unfetched mesh from the next.
            (Self::Unfetched { .. }, _) | (_, Self::Unfetched { .. }) => false,
            _ => true,
        }
    }

    pub(crate) fn is_effective(&self) -> bool {
        matches!(self, Self::EBody(_) | Self::Effective { .. })
    }

    /// The name of its class, with an article, for messages.
    pub fn description(&self) -> &'static str {
        match self {
            Self::Context => "the Context",
            Self::Transform(_) => "a transform",
            Self::Pcurve(_) => "a pcurve",
            Self::Curve(_) => "a curve",
            Self::Surface(_) => "a surface",
            Self::Entity(entity) => {
                ["a Node", "an Edge", "a Loop", "a Face", "a Shell"][entity.class() as usize]
            }
            Self::Body { .. } => "a Body",
            Self::Model { .. } => "a Model",
            Self::Tessellation(_) => "a tessellation",
            Self::Grid(_) => "a tessellation of geometry",
            Self::Unfetched { .. } => "a tessellation that the replica has not fetched",
            Self::EBody(_) => "an EBody",
            Self::Effective { class, .. } => {
                ["an EEdge", "an ELoop", "an EFace", "an EShell"][*class as usize - 1]
            }
        }
    }
}

/// A pcurve, curve or surface.
#[derive(Debug, Clone)]
#[allow(missing_docs, reason = "each holds the type of the same name")]
pub enum Geometry {
    Pcurve(Arc<Curve2>),
    Curve(Arc<Curve3>),
    Surface(Arc<Surface>),
}

impl Geometry {
    /// Its identity, for as long as it is held.
    pub fn address(&self) -> *const () {
        match self {
            Self::Pcurve(curve) => Arc::as_ptr(curve).cast(),
            Self::Curve(curve) => Arc::as_ptr(curve).cast(),
            Self::Surface(surface) => Arc::as_ptr(surface).cast(),
        }
    }

    /// The geometry that it is made from.
    pub fn reference(&self) -> Option<Self> {
        match self {
            Self::Pcurve(curve) => curve.basis().cloned().map(Self::Pcurve),
            Self::Curve(curve) => curve.basis().cloned().map(Self::Curve),
            Self::Surface(surface) => surface
                .basis()
                .cloned()
                .map(Self::Surface)
                .or(surface.generator().cloned().map(Self::Curve)),
        }
    }

    /// The item of an object that is this geometry.
    pub fn into_item(self) -> Item {
        match self {
            Self::Pcurve(curve) => Item::Pcurve(CurveLocator::whole(curve).into()),
            Self::Curve(curve) => Item::Curve(CurveLocator::whole(curve).into()),
            Self::Surface(surface) => Item::Surface(SurfaceLocator::whole(surface).into()),
        }
    }
}

/// An item with its links to other objects.
#[derive(Debug, Clone)]
pub struct Object {
    /// What it is.
    pub item: Item,
    /// The Body, EBody or Model that it lives and dies with.
    pub owner: Option<ObjectId>,
    /// The geometry that it lies on or is made from, or what a tessellation or EBody is of.
    pub reference: Option<ObjectId>,
    /// Its children as getTopology lists them; after a Loop's Edges come their pcurves.
    pub children: Vec<ObjectId>,
    /// Its attributes.
    pub attributes: Attributes,
    /// How it moves with the design parameter, if that was set.
    pub velocity: Option<Arc<crate::Velocity>>,
    /// How many objects outside its Body link to it; for a Body, to it or to its parts.
    pub dependents: usize,
    /// Whether the caller holds it. If not, it goes with its last dependent.
    pub held: bool,
}

impl Object {
    /// An object without links or attributes.
    pub fn new(item: Item, owner: Option<ObjectId>) -> Self {
        Self {
            item,
            owner,
            reference: None,
            children: Vec::new(),
            attributes: Attributes::default(),
            velocity: None,
            dependents: 0,
            held: true,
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
