//! The whole check of an object, with each finding rated as an error, a warning or accepted.

use super::baseline::{AcceptedFinding, accept};
use super::{Culprit, Finding};
use crate::points::optional_tolerance;
use crate::{Context, ObjectId, Result};
use egads_brep::Entity;
use egads_geometry::{Aabb, Vec3};
use egads_query::{CheckLevel, Fault};
use rustc_hash::FxHashMap;

/// The default harmless gap, as a share of a Body's diagonal. It is a tenth of the default sag of
/// `egads tess`, so a mesh does not show it.
const HARMLESS_SHARE: f64 = 1e-4;

/// The size up to which a gap beyond its tolerance is only a warning.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum HarmlessGap {
    /// A length.
    Length(f64),
    /// A share of the diagonal of each Body.
    Share(f64),
}

impl Default for HarmlessGap {
    fn default() -> Self {
        Self::Share(HARMLESS_SHARE)
    }
}

impl HarmlessGap {
    fn check(self) -> Result<()> {
        match self {
            Self::Length(length) => optional_tolerance("harmless_gap_length", length),
            Self::Share(share) => optional_tolerance("harmless_gap_share", share),
        }
        .map(drop)
    }

    fn length(self, diagonal: f64) -> f64 {
        match self {
            Self::Length(length) => length,
            Self::Share(share) => share * diagonal,
        }
    }
}

/// What a Model or a Body has to be.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Requirement {
    /// One solid, and nothing else.
    Solid,
    /// One or more solids that do not overlap, and nothing else.
    Solids,
}

/// Which findings a check looks for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum CheckScope {
    /// Both of the following.
    All,
    /// Those within each Body.
    WithinBodies,
    /// Clashes between solids, and what fails the requirement.
    BetweenBodies,
}

/// How to check. Start from the default.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct CheckSettings {
    /// How far to go.
    pub level: CheckLevel,
    /// Shorter Edges and narrower Faces are warned of; 0 means a share of each Body's diagonal.
    pub least_size: f64,
    /// Wider gaps and larger tolerances are warned of; 0 means a share of each Body's diagonal.
    pub largest_gap: f64,
    /// Where gaps turn from warnings into errors.
    pub harmless_gap: HarmlessGap,
    /// What the object has to be.
    pub require: Option<Requirement>,
    /// Which findings to look for.
    pub scope: CheckScope,
    /// The baseline.
    pub accepted: Vec<AcceptedFinding>,
}

impl Default for CheckSettings {
    fn default() -> Self {
        Self {
            level: CheckLevel::Crossings,
            least_size: 0.0,
            largest_gap: 0.0,
            harmless_gap: HarmlessGap::default(),
            require: None,
            scope: CheckScope::All,
            accepted: Vec::new(),
        }
    }
}

/// What is wrong, within a Body or with whole Bodies.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FaultKind {
    /// A fault of the entities of one Body.
    WithinBody(Fault),
    /// OpenCASCADE objected to the Body while it was loaded.
    MarkedInvalid,
    /// Two solids share a volume.
    BodiesOverlap,
    /// A solid lies wholly within another.
    BodyWithinBody,
    /// A Body is no solid, where solids are required.
    NotSolid,
    /// The number of solids is not the required one.
    SolidCount,
}

/// What a finding is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Subject {
    /// An entity, from a Node to a Shell.
    Entity(Culprit),
    /// A Body.
    Body {
        /// Its id.
        id: ObjectId,
        /// Its number in its Model, if it is in one.
        number: Option<usize>,
    },
    /// A Model.
    Model(ObjectId),
}

/// One fault in one place, and how much it matters.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct RatedFinding {
    /// What is wrong.
    pub fault: FaultKind,
    /// Whether it is an error, and not a warning.
    pub is_error: bool,
    /// Whether the baseline accepts it.
    pub is_accepted: bool,
    /// Where.
    pub subject: Subject,
    /// The other of a pair.
    pub other: Option<Subject>,
    /// A point at the fault.
    pub point: Vec3,
    /// The box of the subject; of two that cross or overlap, what their boxes share.
    pub bounds: Aabb,
    /// How large it is.
    pub size: f64,
    /// All this in a sentence.
    pub message: String,
    /// The diagonal of the Body, which tells how near an accepted finding has to be.
    pub(super) diagonal: f64,
}

/// What two boxes share. Along an axis on which they are apart, it is the gap between them.
pub(super) fn shared_box(a: Aabb, b: Aabb) -> Aabb {
    Aabb::around([a.min.sup(&b.min), a.max.inf(&b.max)])
}

impl Context {
    /// check: the errors, then the warnings, then what the baseline accepts.
    pub fn rated_check(&self, id: ObjectId, settings: &CheckSettings) -> Result<Vec<RatedFinding>> {
        settings.harmless_gap.check()?;
        settings.accepted.iter().try_for_each(AcceptedFinding::check)?;
        let mut findings = Vec::new();
        if settings.scope != CheckScope::WithinBodies {
            findings.extend(self.findings_between_bodies(id, settings)?);
        }
        if settings.scope != CheckScope::BetweenBodies {
            findings.extend(self.findings_within_bodies(id, settings)?);
            findings.extend(self.marked_bodies(id)?);
        }
        accept(&mut findings, &settings.accepted, &self.control)?;
        findings.sort_by_key(|finding| (finding.is_accepted, !finding.is_error));
        Ok(findings)
    }

    fn findings_within_bodies(
        &self,
        id: ObjectId,
        settings: &CheckSettings,
    ) -> Result<Vec<RatedFinding>> {
        let findings = self.check(id, settings.level, settings.least_size, settings.largest_gap)?;
        let loose = self.targets("object", &[id])?.entities;
        // A Face that is checked alone is rated by the size of its Body, as it is in the Body's check.
        let diagonal_of = |body: Option<ObjectId>| {
            let bounds = match body.and_then(|body| self.body("object", body).ok()) {
                Some(body) => body.bounding_box(),
                None => loose.iter().map(Entity::bounding_box).fold(Aabb::EMPTY, Aabb::union),
            };
            bounds.diagonal()
        };
        let mut diagonals = FxHashMap::default();
        let rated = findings.iter().map(|finding| {
            let body = finding.entity.home.map(|(body, _)| body);
            let diagonal = *diagonals.entry(body).or_insert_with(|| diagonal_of(body));
            let is_harmless =
                finding.fault.is_gap() && finding.size <= settings.harmless_gap.length(diagonal);
            RatedFinding {
                fault: FaultKind::WithinBody(finding.fault),
                is_error: finding.fault.is_error() && !is_harmless,
                is_accepted: false,
                subject: Subject::Entity(finding.entity),
                other: finding.other.map(Subject::Entity),
                point: finding.point,
                bounds: self.bounds_of(finding),
                size: finding.size,
                message: finding.to_string(),
                diagonal,
            }
        });
        Ok(rated.collect())
    }

    fn bounds_of(&self, finding: &Finding) -> Aabb {
        // An internal part of a loose entity has no object.
        let bounds = |culprit: Culprit| {
            let entity = self.entity("object", culprit.id).ok();
            entity.map_or(Aabb::around([finding.point]), |entity| entity.bounding_box())
        };
        match (finding.fault, finding.other) {
            // Which of the two comes first depends on their numbers.
            (Fault::FacesCross | Fault::FacesOverlap | Fault::EdgesCross, Some(other)) => {
                shared_box(bounds(finding.entity), bounds(other))
            }
            _ => bounds(finding.entity),
        }
    }
}
