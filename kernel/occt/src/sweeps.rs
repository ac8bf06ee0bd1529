//! Sweeps along a spine, and lofts.

use crate::job::Job;
use crate::outcome::Relation;
use crate::verify::{one_body, points_along};
use crate::{Occt, Operand, Result};
use egads_brep::{AttributedBody, BodyKind, EdgeUse, Entity, Loop, Sense};
use egads_geometry::{Frame, Vec3};

/// How the profile turns as it goes along the spine, with the numbers of the manual.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SweepMode {
    /// With the tangent, and with the least twist.
    CorrectedFrenet,
    /// Not at all.
    Fixed,
    /// With the tangent and the normal.
    Frenet,
    /// Only about one direction.
    ConstantNormal,
    /// With the tangent and the normal of the guide, a Face or Shell that has the spine's Edges.
    Darboux,
    /// Towards the point at the same share of the length of a guide wire.
    GuideAc,
    /// Towards the point of a guide wire in the plane across the spine.
    GuidePlan,
    /// As `GuideAc`, and scaled with the distance to the guide, so that a contact holds.
    GuideAcWithContact,
    /// As `GuidePlan`, and scaled with the distance to the guide, so that a contact holds.
    GuidePlanWithContact,
    /// With the least twist, in steps, which also suits a spine whose curvature jumps.
    DiscreteTrihedron,
}

impl SweepMode {
    /// Every mode, by its number.
    pub const ALL: [Self; 10] = [
        Self::CorrectedFrenet,
        Self::Fixed,
        Self::Frenet,
        Self::ConstantNormal,
        Self::Darboux,
        Self::GuideAc,
        Self::GuidePlan,
        Self::GuideAcWithContact,
        Self::GuidePlanWithContact,
        Self::DiscreteTrihedron,
    ];

    /// The dimension of the guide that the mode takes, if it takes one.
    pub fn guide_dimension(self) -> Option<usize> {
        match self {
            Self::Darboux => Some(2),
            Self::GuideAc
            | Self::GuidePlan
            | Self::GuideAcWithContact
            | Self::GuidePlanWithContact => Some(1),
            _ => None,
        }
    }
}

/// An Edge as a wire, or a Loop without its pcurves and degenerate Edges.
fn as_wire(operand: &Operand) -> Result<Operand> {
    let wire = match operand.root() {
        Entity::Edge(edge) => {
            Loop::new(vec![EdgeUse::new(edge.clone(), Sense::Forward, None)], None)?
        }
        Entity::Loop(wire) => wire.edited(None, |used| {
            Ok(used.edge.curve().map(|_| EdgeUse { pcurve: None, ..used.clone() }))
        })?,
        _ => return Ok(operand.clone()),
    };
    Ok(Operand::loose(Entity::Loop(wire.into()), operand.labels.clone()))
}

/// The normal of the plane that a spine lies nearest to; for a straight one, any direction across.
fn normal_of(spine: &Operand) -> Vec3 {
    let Entity::Loop(wire) = spine.root() else { return Vec3::z() };
    let points: Vec<_> =
        wire.stored().iter().flat_map(|used| points_along(&used.edge, 8)).collect();
    let longest = |vectors: &mut dyn Iterator<Item = Vec3>| {
        vectors.max_by(|a, b| a.norm().total_cmp(&b.norm())).unwrap_or_default()
    };
    let chord = longest(&mut points.iter().map(|point| point - points[0]));
    let normal = longest(&mut points.iter().map(|point| chord.cross(&(point - points[0]))));
    if normal.norm() > 1e-9 * chord.norm_squared() {
        normal.normalize()
    } else {
        Frame::about(Vec3::zeros(), chord.normalize()).x
    }
}

impl Occt<'_> {
    /// The sheet that a Loop sweeps out along a spine, or the solid that a Face does. A mode that
    /// takes a guide and has none turns with the least twist.
    pub fn sweep(
        &self,
        profile: &Operand,
        spine: &Operand,
        mode: SweepMode,
        guide: Option<&Operand>,
    ) -> Result<AttributedBody> {
        let mode = if mode.guide_dimension().is_some() && guide.is_none() {
            SweepMode::CorrectedFrenet
        } else {
            mode
        };
        let mut operands =
            [profile, spine].into_iter().chain(guide).map(as_wire).collect::<Result<Vec<_>>>()?;
        // Only within one operand do the spine and the guide share their Edges.
        if let Some(guide) = operands.pop_if(|_| mode == SweepMode::Darboux) {
            operands[1].roots.extend(guide.roots);
        }
        let mut job = Job::new("sweep", &operands)?;
        let normal = normal_of(&operands[1]);
        job.arguments.count(mode as usize).real(normal.x).real(normal.y).real(normal.z);
        let mut outcome = self.run(&job, 0.0)?;
        // As in an extrusion, each wall has the attributes of its Edge of the profile.
        let is_wall = |source: usize| {
            job.sources[source].number == 0
                && matches!(job.sources[source].entity, Some(Entity::Edge(_)))
        };
        for links in outcome.links.values_mut() {
            links.retain(|link| link.relation == Relation::Generated && is_wall(link.source));
        }
        let kind = if profile.dimension() == 2 { BodyKind::Solid } else { BodyKind::Sheet };
        let body = one_body(self.heritage(&job).bodies(outcome), kind)?;
        Ok(AttributedBody { own: Default::default(), ..body })
    }

    /// The sheet or solid through Loops, of which the first and last may be Nodes instead.
    pub fn loft(
        &self,
        sections: &[Entity],
        is_solid: bool,
        is_ruled: bool,
    ) -> Result<AttributedBody> {
        let operands = sections
            .iter()
            .map(|section| as_wire(&Operand::bare(section.clone())))
            .collect::<Result<Vec<_>>>()?;
        let mut job = Job::new("loft", &operands)?;
        job.arguments.flag(is_solid).flag(is_ruled);
        let bodies = self.heritage(&job).bodies(self.run(&job, 0.0)?);
        one_body(bodies, if is_solid { BodyKind::Solid } else { BodyKind::Sheet })
    }
}
