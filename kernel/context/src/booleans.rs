//! Calls that combine Bodies: booleans, sections, imprints and sewing.

use crate::object::entity_id;
use crate::operands::{HAS_FACES, some};
use crate::points::optional_tolerance;
use crate::{Boolean, Code, Context, Item, ObjectId, Result};
use egads_brep::{BodyKind, Class};
use egads_occt::Operand;

impl Context {
    /// generalBoolean, which gives a Model. A tolerance of 0 or less means the entities' own.
    pub fn general_boolean(
        &mut self,
        source: ObjectId,
        tool: ObjectId,
        operation: Boolean,
        tolerance: f64,
    ) -> Result<ObjectId> {
        let is_whole =
            |item: &Item| matches!(item, Item::Body { .. } | Item::Model { .. }).then_some(());
        self.item("source", source, (Code::NotBody, "a Body or a Model"), is_whole)?;
        let fuzz = optional_tolerance("tolerance", if tolerance < 0.0 { 0.0 } else { tolerance })?;
        let (sources, tools) = (self.operands("source", source)?, self.operands("tool", tool)?);
        let bodies = self.occt().boolean(&sources, &tools, operation, fuzz.unwrap_or(0.0))?;
        Ok(self.enter_bodies(bodies))
    }

    /// solidBoolean: generalBoolean, for the operands that the manual allows this older call.
    pub fn solid_boolean(
        &mut self,
        source: ObjectId,
        tool: ObjectId,
        operation: Boolean,
    ) -> Result<ObjectId> {
        let is_model = matches!(self.object("source", source)?.item, Item::Model { .. });
        if !is_model {
            self.body_operand("source", source, BodyKind::Solid..=BodyKind::Solid)?;
        }
        let takes_face = match operation {
            Boolean::Splitter => {
                return Err(Code::Range.because("operation: only GeneralBoolean splits"));
            }
            Boolean::Subtraction => true,
            Boolean::Fusion => is_model,
            Boolean::Intersection => false,
        };
        let wanted = if takes_face { "a solid, a Face or its Body" } else { "a solid" };
        self.operand("tool", tool, wanted, |tool| {
            tool.dimension() == 3 || (takes_face && tool.root().class() == Class::Face)
        })?;
        self.general_boolean(source, tool, operation, 0.0)
    }

    /// fuseSheets, which also takes the Body of one Face.
    pub fn fuse_sheets(&mut self, source: ObjectId, tool: ObjectId) -> Result<ObjectId> {
        let sheet = |argument, id| {
            Ok::<_, crate::Error>(Operand::from(&self.body_operand(
                argument,
                id,
                BodyKind::Face..=BodyKind::Sheet,
            )?))
        };
        let body = self.occt().fuse_sheets(sheet("source", source)?, sheet("tool", tool)?)?;
        Ok(self.enter_body(body))
    }

    /// intersection: a Model of wires unless there are none, and pairs of a Face of the source and
    /// an Edge on it.
    pub fn intersection(
        &mut self,
        source: ObjectId,
        tool: ObjectId,
    ) -> Result<(Option<ObjectId>, Vec<[ObjectId; 2]>)> {
        let given = self.body_operand("source", source, HAS_FACES)?;
        let tool = self.operand("tool", tool, "a Face, a Shell or a Body with Faces", |tool| {
            tool.dimension() >= 2
        })?;
        let (mut wires, mut pairs) = (Vec::new(), Vec::new());
        for section in self.occt().intersection(&given, &tool)? {
            let (wire, id) = (section.wire.body.clone(), self.enter_body(section.wire));
            let pair = |(edge, face)| {
                [
                    entity_id(source, &given.body, Class::Face, face),
                    entity_id(id, &wire, Class::Edge, edge),
                ]
            };
            pairs.extend(section.faces.into_iter().enumerate().map(pair));
            wires.push(id);
        }
        Ok(((!wires.is_empty()).then(|| self.enter_model(&wires, &[], Default::default())), pairs))
    }

    /// imprintBody, with pairs of a Face of the source and an Edge or Loop within it.
    pub fn imprint_body(&mut self, source: ObjectId, pairs: &[[ObjectId; 2]]) -> Result<ObjectId> {
        let given = self.body_operand("source", source, HAS_FACES)?;
        let pairs = some("pairs", pairs)?.iter().map(|&[face, scribe]| {
            self.face_of(source, "pairs", face)?;
            Ok((
                self.a_face("pairs", face)?.clone(),
                self.operand("pairs", scribe, "an Edge or a Loop", |scribe| {
                    scribe.dimension() == 1
                })?,
            ))
        });
        let body = self.occt().imprint(&given, &pairs.collect::<Result<Vec<_>>>()?)?;
        Ok(self.enter_body(body))
    }

    /// sewFaces, which gives a Model. A tolerance of 0 means the largest of the objects.
    pub fn sew_faces(
        &mut self,
        objects: &[ObjectId],
        tolerance: f64,
        is_manifold: bool,
    ) -> Result<ObjectId> {
        let mut seen = rustc_hash::FxHashSet::default();
        let distinct = some("objects", objects)?.iter().filter(|&&id| seen.insert(id));
        let parts = distinct.map(|&id| {
            self.operand("objects", id, "a Face, a Shell or a Body with Faces", |part| {
                part.dimension() >= 2
            })
        });
        let parts = parts.collect::<Result<Vec<_>>>()?;
        let bodies =
            self.occt().sew(&parts, optional_tolerance("tolerance", tolerance)?, is_manifold)?;
        Ok(self.enter_bodies(bodies))
    }
}
