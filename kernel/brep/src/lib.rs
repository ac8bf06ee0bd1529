//! Boundary representation: Node, Edge, Loop, Face, Shell and Body.
//!
//! Entities are immutable and shared by `Arc`, so a Body is `Send + Sync`. Each has a [`Key`],
//! which is its identity: two Faces meet where they use Edges with the same key. Whatever a query
//! needs beyond the definition (a trimming index, a box, a search tree) is built on first use and
//! kept. Attributes change, so they live beside a Body, in [`AttributedBody`].

mod attributes;
mod body;
mod compare;
mod correspond;
mod csys;
mod edge;
mod entity;
mod error;
mod face;
mod labels;
mod mass;
mod moments;
mod nearby;
mod rebuild;
mod scene;
mod shell;
mod solid;
mod winding;
mod wire;

pub use attributes::{Attribute, AttributeError, AttributeValue, AttributedBody, Attributes};
pub use body::{Body, BodyKind};
pub use compare::{anchor, coincide, coinciding, pair_off};
pub use correspond::{Correspondence, correspondence};
pub use csys::Carrier;
pub use edge::{Edge, EdgeKind, Node};
pub use entity::{Class, Entity, Key, Sense};
pub use error::TopologyError;
pub use face::{Bound, Coedge, Face, FaceFoot, Outline, Place};
pub use labels::Labels;
pub use moments::{MassProperties, Moments};
pub use nearby::Nearby;
pub use rebuild::{Lineage, Rebuild};
pub use scene::{Indexed, Scene};
pub use shell::Shell;
pub use wire::{EdgeUse, Loop};

/// The tolerance of exactly constructed entities; OpenCASCADE's, so that files agree.
pub const DEFAULT_TOLERANCE: f64 = 1e-7;
