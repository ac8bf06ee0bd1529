//! Validity checks.

mod baseline;
mod bodies;
mod rating;

pub use baseline::AcceptedFinding;
pub use rating::{
    CheckScope, CheckSettings, FaultKind, HarmlessGap, RatedFinding, Requirement, Subject,
};

use crate::points::optional_tolerance;
use crate::{Context, ObjectId, Result};
use egads_brep::{Class, DEFAULT_TOLERANCE, Entity};
use egads_geometry::{Aabb, Vec3};
use egads_query::{CheckLevel, CheckOptions, Fault, check};

/// An entity of a finding.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Culprit {
    /// Its id.
    pub id: ObjectId,
    /// Its class.
    pub class: Class,
    /// Its Body and its index there, if it is in one.
    pub home: Option<(ObjectId, usize)>,
}

impl std::fmt::Display for Culprit {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.home {
            Some((_, index)) => write!(formatter, "{:?} {index}", self.class),
            None => write!(formatter, "the {:?} with id {}", self.class, self.id),
        }
    }
}

/// One fault in one place.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Finding {
    /// What is wrong.
    pub fault: Fault,
    /// Where.
    pub entity: Culprit,
    /// The other entity of a pair.
    pub other: Option<Culprit>,
    /// A point at the fault.
    pub point: Vec3,
    /// How large it is.
    pub size: f64,
}

impl std::fmt::Display for Finding {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let (own, size) = (self.entity, format!("{:.3e}", self.size));
        let other = self
            .other
            .filter(|other| *other != own)
            .map_or("itself".into(), |other| other.to_string());
        let sentence = match self.fault {
            Fault::OpenLoop => format!("{own} of {other} does not close, by a gap of {size}"),
            Fault::OpenShell => {
                format!("{own} of {other} has no Face on its other side, for a length of {size}")
            }
            Fault::MisorientedFaces => {
                format!("at {own}, {size} long, {other} and its neighbour point to opposite sides")
            }
            Fault::NodeOffEdge | Fault::EdgeOffFace => {
                format!("{own} is off {other} by {size}, over twice its tolerance")
            }
            Fault::BrokenCurve => format!("the curve of {own} jumps by {size}"),
            Fault::EdgesCross => format!("{own} meets {other}, over a length of {size}"),
            Fault::NoRegion => {
                format!("the Loops of {own} do not close on its surface, by a gap of {size}")
            }
            Fault::LoopsCross => {
                format!("{other} crosses the boundary of {own}, {size} from a Node")
            }
            Fault::ReversedLoop => {
                format!("{own} of {other} runs the wrong way round an area of {size}")
            }
            Fault::StrayHole => format!("{own}, a hole of area {size}, is not within {other}"),
            Fault::FoldedSurface => format!("{own} folds back on itself, for {size} or more"),
            Fault::InsideOut => format!("{own}, of volume {size}, is inside out"),
            Fault::StrayVoid => {
                format!("{own}, a cavity of volume {size}, is on the wrong side of {other}")
            }
            Fault::FacesCross => format!("{own} crosses {other}, about {size} deep"),
            Fault::FacesOverlap => format!("{own} lies on {other}, {size} from the nearest Edge"),
            Fault::NonManifoldEdge => format!("{own}, {size} long, has over two Faces"),
            Fault::DisconnectedShell => format!(
                "{own} has {} groups of Faces that share no Edge, one with {other}",
                self.size
            ),
            Fault::ShortEdge => format!("{own} is only {size} long"),
            Fault::SliverFace => format!("{own} is only {size} wide"),
            Fault::Gap => format!("{own} is off {other} by {size}"),
            Fault::LargeTolerance => format!("{own} has a tolerance of {size}"),
            Fault::Kink => format!("{own} has a corner of {:.1} degrees", self.size),
            Fault::Crease => format!("{own} has a crease of {:.1} degrees", self.size),
            Fault::ConvexityChange => {
                format!("{own} turns from a ridge to a valley, of {:.1} degrees or more", self.size)
            }
        };
        write!(formatter, "{sentence}, at {}", coordinates(&self.point))
    }
}

/// A point for a message, with the digits of single precision.
fn coordinates(point: &Vec3) -> String {
    let [x, y, z] = [0, 1, 2].map(|axis| point[axis] as f32);
    format!("({x}, {y}, {z})")
}

impl Context {
    /// The findings within each Body, those whose fault may be an error first. A size or a gap of 0
    /// means a share of each Body's diagonal. [`Self::rated_check`] tells which are errors.
    pub fn check(
        &self,
        id: ObjectId,
        level: CheckLevel,
        least_size: f64,
        largest_gap: f64,
    ) -> Result<Vec<Finding>> {
        let targets = self.targets("object", &[id])?;
        let (least_size, largest_gap) = (
            optional_tolerance("least_size", least_size)?,
            optional_tolerance("largest_gap", largest_gap)?,
        );
        let bodies = targets.bodies.iter().map(|(id, body)| (body.roots(), Some((*id, &***body))));
        let mut all = Vec::new();
        for (roots, body) in
            bodies.chain((!targets.entities.is_empty()).then_some((&targets.entities[..], None)))
        {
            let bounds = || roots.iter().map(Entity::bounding_box).fold(Aabb::EMPTY, Aabb::union);
            let size = if level >= CheckLevel::Meshing { bounds().diagonal() } else { 0.0 };
            let least_size = least_size.unwrap_or(1e-4 * size);
            let options = CheckOptions {
                level,
                least_size,
                largest_gap: largest_gap.unwrap_or((1e-5 * size).max(DEFAULT_TOLERANCE)),
            };
            // Bodies of a Model may share entities, and each has objects of its own for them.
            let own = self.targets("object", &[body.map_or(id, |body| body.0)])?;
            let culprit = |entity: &Entity| Culprit {
                id: own.id(entity),
                class: entity.class(),
                home: own.home(entity).map(|(body, _, index)| (body, 1 + index)),
            };
            all.extend(
                check(roots, body.map(|body| body.1), &options, &self.control)?.into_iter().map(
                    |found| Finding {
                        fault: found.fault,
                        entity: culprit(&found.entity),
                        other: found.other.as_ref().map(culprit),
                        point: found.point,
                        size: found.size,
                    },
                ),
            );
        }
        all.sort_by_key(|finding| !finding.fault.is_error());
        Ok(all)
    }
}
