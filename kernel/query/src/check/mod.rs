//! Validity checks, and warnings of what troubles a mesher.

mod crossing;
mod gaps;
mod geometry;
mod meshing;
mod structure;

use crate::{Result, Site, go_on};
use egads_brep::{Body, Entity, Scene};
use egads_geometry::Vec3;
use egads_mesh::Control;
use rayon::prelude::*;
use std::sync::Arc;

/// How far a check goes. Each level includes those before it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum CheckLevel {
    /// How entities are joined.
    Structure,
    /// Whether their geometry agrees with that.
    Geometry,
    /// Warnings of what is valid but hard to mesh.
    Meshing,
    /// Whether Faces cross.
    Crossings,
}

/// What to check.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct CheckOptions {
    /// How far to go.
    pub level: CheckLevel,
    /// Shorter Edges and narrower Faces are warned of.
    pub least_size: f64,
    /// Wider gaps and larger tolerances are warned of.
    pub largest_gap: f64,
}

/// What is wrong. The protocol tells what the size of each is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "the messages and docs/checks.md describe them")]
pub enum Fault {
    OpenLoop,
    OpenShell,
    MisorientedFaces,
    NodeOffEdge,
    EdgeOffFace,
    BrokenCurve,
    EdgesCross,
    NoRegion,
    LoopsCross,
    ReversedLoop,
    StrayHole,
    FoldedSurface,
    InsideOut,
    StrayVoid,
    FacesCross,
    FacesOverlap,
    NonManifoldEdge,
    DisconnectedShell,
    ShortEdge,
    SliverFace,
    Gap,
    LargeTolerance,
    Kink,
    Crease,
    ConvexityChange,
}

impl Fault {
    /// Whether it makes a model invalid, rather than only hard to mesh.
    pub fn is_error(self) -> bool {
        (self as u8) < Self::NonManifoldEdge as u8
    }

    /// Whether its size is a distance by which geometry misses, so that a small one does no harm.
    pub fn is_gap(self) -> bool {
        matches!(self, Self::NodeOffEdge | Self::EdgeOffFace | Self::BrokenCurve)
    }
}

/// One fault in one place.
#[derive(Debug, Clone)]
pub struct Finding {
    /// What is wrong.
    pub fault: Fault,
    /// Where.
    pub entity: Entity,
    /// The other entity of a pair.
    pub other: Option<Entity>,
    /// A point at the fault.
    pub point: Vec3,
    /// How large it is.
    pub size: f64,
}

impl Finding {
    fn new(fault: Fault, entity: Entity, point: Vec3, size: f64) -> Self {
        Self { fault, entity, other: None, point, size }
    }

    fn at(fault: Fault, site: Site, size: f64) -> Self {
        Self::new(fault, site.entity, site.point, size)
    }

    fn with(self, other: Entity) -> Self {
        Self { other: Some(other), ..self }
    }
}

/// What is checked.
struct Subject<'a> {
    /// Every entity, each once.
    entities: Vec<Entity>,
    body: Option<&'a Body>,
    scene: Arc<Scene>,
    options: &'a CheckOptions,
    control: &'a Control,
}

impl Subject<'_> {
    fn each(&self, check: impl Fn(&Entity) -> Result<Vec<Finding>> + Sync) -> Result<Vec<Finding>> {
        let all =
            self.entities.par_iter().map(|entity| go_on(self.control).and_then(|()| check(entity)));
        Ok(all.collect::<Result<Vec<_>>>()?.concat())
    }

    fn solid(&self) -> Option<&Body> {
        self.body.filter(|body| body.kind() == egads_brep::BodyKind::Solid)
    }
}

/// The findings on some entities and all beneath them, errors first. If they are the roots of a
/// Body, give that too.
pub fn check(
    roots: &[Entity],
    body: Option<&Body>,
    options: &CheckOptions,
    control: &Control,
) -> Result<Vec<Finding>> {
    let subject = Subject {
        entities: body.map_or_else(|| Entity::walk(roots), |body| body.all_entities().collect()),
        scene: body.map_or_else(|| Scene::new(roots).into(), |body| body.scene().clone()),
        body,
        options,
        control,
    };
    let mut all = structure::check(&subject)?;
    if options.level >= CheckLevel::Geometry {
        let is_joined = all.iter().all(|finding| !finding.fault.is_error());
        all.extend(geometry::check(&subject, is_joined)?);
    }
    if options.level >= CheckLevel::Meshing {
        all.extend(meshing::check(&subject)?);
    }
    if options.level >= CheckLevel::Crossings {
        all.extend(crossing::check(&subject)?);
    }
    all.sort_by_key(|finding| finding.fault as u8);
    Ok(all)
}
