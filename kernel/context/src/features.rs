//! Calls that shape one Body or profile in the worker: fillets, chamfers, hollows, sweeps and lofts.

use crate::operands::{HAS_FACES, HAS_SHELLS, some};
use crate::points::optional_tolerance;
use crate::{Code, Context, Corners, FaceOrigin, Item, ObjectId, Result, SweepMode};
use egads_brep::{BodyKind, Class, DEFAULT_TOLERANCE, Entity, Lineage};
use egads_geometry::MAX_MAGNITUDE;
use egads_occt::{Mapped, Operand};

/// A new object, and where each of its Faces comes from.
type WithOrigins = (ObjectId, Vec<Option<FaceOrigin>>);

fn length(argument: &str, value: f64) -> Result<f64> {
    let wrong = || {
        Code::Range.because(format!("{argument}: {value} is not a finite length above the tolerance of {DEFAULT_TOLERANCE:e}"))
    };
    (value > DEFAULT_TOLERANCE && value <= MAX_MAGNITUDE).then_some(value).ok_or_else(wrong)
}

impl Context {
    fn enter_mapped(&mut self, Mapped { body, origins }: Mapped) -> WithOrigins {
        (self.enter_body(body), origins)
    }

    /// filletBody.
    pub fn fillet_body(
        &mut self,
        source: ObjectId,
        edges: &[ObjectId],
        radius: f64,
    ) -> Result<WithOrigins> {
        let given = self.body_operand("source", source, HAS_SHELLS)?;
        let edges = some("edges", edges)?.iter().map(|&edge| self.edge_of(source, "edges", edge));
        let result = self.occt().fillet(
            &given,
            &edges.collect::<Result<Vec<_>>>()?,
            length("radius", radius)?,
        )?;
        Ok(self.enter_mapped(result))
    }

    /// chamferBody, with pairs of a Face and an Edge of it. The first distance is on that Face.
    pub fn chamfer_body(
        &mut self,
        source: ObjectId,
        pairs: &[[ObjectId; 2]],
        distances: [f64; 2],
    ) -> Result<WithOrigins> {
        let given = self.body_operand("source", source, HAS_SHELLS)?;
        let pairs = some("pairs", pairs)?.iter().map(|&[face, edge]| {
            let keys = (self.edge_of(source, "pairs", edge)?, self.face_of(source, "pairs", face)?);
            let bounds = self.a_face("pairs", face)?.uses().any(|used| used.edge.key() == keys.0);
            bounds.then_some(keys).ok_or_else(|| {
                Code::Topology
                    .because(format!("pairs: id {edge} is no Edge of the Face with id {face}"))
            })
        });
        let distances =
            [length("distance_on_face", distances[0])?, length("distance_on_other", distances[1])?];
        let result = self.occt().chamfer(&given, &pairs.collect::<Result<Vec<_>>>()?, distances)?;
        Ok(self.enter_mapped(result))
    }

    /// hollowBody. The openings of a Body are Faces. Those of a Face are Edges, and it gives a Face.
    pub fn hollow_body(
        &mut self,
        source: ObjectId,
        openings: &[ObjectId],
        distance: f64,
        corners: Corners,
    ) -> Result<WithOrigins> {
        length("distance", distance.abs())?;
        if let Item::Entity(Entity::Face(_)) = self.object("source", source)?.item {
            return Ok((self.hollow_face(source, openings, distance, corners)?, Vec::new()));
        }
        let kinds = if openings.is_empty() { HAS_FACES } else { BodyKind::Solid..=BodyKind::Solid };
        let given = self.body_operand("source", source, kinds)?;
        let mut openings = openings
            .iter()
            .map(|&face| self.face_of(source, "openings", face))
            .collect::<Result<Vec<_>>>()?;
        openings.sort_by_key(|&key| given.body.index(key));
        openings.dedup();
        if openings.len() == given.body.faces().len() {
            return Err(Code::Range.because("openings: no Face is left"));
        }
        let result = self.occt().hollow(&given, &openings, distance, corners)?;
        Ok(self.enter_mapped(result))
    }

    fn hollow_face(
        &mut self,
        id: ObjectId,
        openings: &[ObjectId],
        width: f64,
        corners: Corners,
    ) -> Result<ObjectId> {
        let (face, mut lineage) = (self.a_face("source", id)?, Lineage::default());
        let key_of = |&edge: &ObjectId| {
            let key = self.an_edge("openings", edge)?.key();
            let bounds = face.uses().any(|used| used.edge.key() == key);
            bounds.then_some(key).ok_or_else(|| {
                Code::NotFound.because(format!("openings: id {edge} is no Edge of the Face"))
            })
        };
        let frame = match openings.iter().map(key_of).collect::<Result<Vec<_>>>()?.as_slice() {
            [] => self.occt().frame(face, width, 0.0, corners, &mut lineage)?,
            keys => Some(self.occt().open_frame(face, keys, width, corners, &mut lineage)?),
        };
        let frame = frame.ok_or_else(|| {
            Code::Range.because(format!("distance: {width} leaves no room within the Face"))
        })?;
        Ok(self.enter_entity(Entity::Face(frame), &[id], &lineage))
    }

    /// makeFace on a flat Face: it without what is over `distance` from its outline, with the corners
    /// of the holes rounded by `radius`. There is none if nothing is that far.
    pub fn cut_out_face(
        &mut self,
        id: ObjectId,
        distance: f64,
        radius: f64,
    ) -> Result<Option<ObjectId>> {
        let (face, mut lineage) = (self.a_face("object", id)?, Lineage::default());
        let (width, radius) = (
            length("cutout.distance", distance)?,
            optional_tolerance("cutout.fillet_radius", radius)?,
        );
        let frame = self.occt().frame(
            face,
            width,
            radius.unwrap_or(0.0),
            Corners::Rounded,
            &mut lineage,
        )?;
        Ok(frame.map(|frame| self.enter_entity(Entity::Face(frame), &[id], &lineage)))
    }

    /// sweep. Some modes take a guide.
    pub fn sweep(
        &mut self,
        profile: ObjectId,
        spine: ObjectId,
        mode: SweepMode,
        guide: Option<ObjectId>,
    ) -> Result<ObjectId> {
        const WIRE: &str = "an Edge, a Loop or a wire";
        let is_profile = |operand: &Operand| {
            matches!(operand.root().class(), Class::Edge | Class::Loop | Class::Face)
        };
        let profile = self.operand(
            "profile",
            profile,
            "an Edge, a Loop, a Face, or a Body of one",
            is_profile,
        )?;
        let spine = self.operand("spine", spine, WIRE, |spine| spine.dimension() == 1)?;
        let guide = guide.map(|id| {
            let dimension = mode.guide_dimension().ok_or_else(|| {
                Code::Range.because(format!("guide: the mode {mode:?} takes none"))
            })?;
            self.operand(
                "guide",
                id,
                if dimension == 1 { WIRE } else { "a Face or a sheet" },
                |guide| guide.dimension() == dimension,
            )
        });
        let body = self.occt().sweep(&profile, &spine, mode, guide.transpose()?.as_ref())?;
        Ok(self.enter_body(body))
    }

    /// loft. A section is a Loop or a Face with one, or a Body of either; the ends may be Nodes.
    pub fn loft(
        &mut self,
        sections: &[ObjectId],
        is_solid: bool,
        is_ruled: bool,
    ) -> Result<ObjectId> {
        let section = |(position, &id): (usize, &ObjectId)| {
            let operand =
                self.operand("sections", id, "a Node, a Loop, a Face, or a Body of one", |_| true)?;
            let problem = match operand.root() {
                Entity::Loop(wire) if is_solid && !wire.is_closed() => {
                    "is open, so no solid can be made"
                }
                Entity::Node(_) if position != 0 && position + 1 != sections.len() => {
                    "is a Node, but not at an end"
                }
                Entity::Node(_) | Entity::Loop(_) => return Ok(operand.root().clone()),
                Entity::Face(face) if face.bounds().len() == 1 => {
                    return Ok(Entity::Loop(face.bounds()[0].wire.clone()));
                }
                _ => "is no Node, Loop, or Face with one Loop",
            };
            Err(Code::NotTopology.because(format!("sections: number {} {problem}", position + 1)))
        };
        let sections = sections.iter().enumerate().map(section).collect::<Result<Vec<_>>>()?;
        if sections.len() < 2 || sections.iter().all(|section| section.class() == Class::Node) {
            return Err(
                Code::NoData.because("sections: a loft needs two or more, and a Loop among them")
            );
        }
        let body = self.occt().loft(&sections, is_solid, is_ruled)?;
        Ok(self.enter_body(body))
    }
}
