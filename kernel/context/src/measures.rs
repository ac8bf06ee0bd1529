//! Boxes, mass properties, tolerances and containment.

use crate::effective_queries::Part;
use crate::points::{check_answers, grouped, search_each};
use crate::{Blame, Code, Context, Item, ObjectId, Result};
use egads_brep::{Body, Class, Entity, MassProperties, Place, Sense};
use egads_build::{assemble, patch_face};
use egads_geometry::{Aabb, Rect, Vec3};

impl Context {
    /// A measure of an entity, a Body, or all Bodies of a Model combined.
    fn measure<T>(
        &self,
        id: ObjectId,
        of_entity: fn(&Entity) -> T,
        of_body: fn(&Body) -> T,
        combine: fn(T, T) -> T,
    ) -> Result<T> {
        let object = self.get_topology(id)?;
        Ok(match &object.item {
            Item::Entity(entity) => of_entity(entity),
            Item::Body { body, .. } => of_body(body),
            Item::EBody(effective) => of_body(effective.ebody.body()),
            Item::Effective { .. } => {
                let each =
                    self.source_entities(id).into_iter().flatten().map(|entity| of_entity(&entity));
                each.reduce(combine)
                    .ok_or_else(|| Code::NoData.because(format!("object: id {id} is empty")))?
            }
            _ => {
                let bodies =
                    object.children.iter().filter_map(|&child| self.body("child", child).ok());
                bodies.map(|body| of_body(body)).reduce(combine).expect("a Model has a Body")
            }
        })
    }

    /// getBoundingBox.
    pub fn get_bounding_box(&self, id: ObjectId) -> Result<Aabb> {
        let bounds = self.measure(id, Entity::bounding_box, Body::bounding_box, Aabb::union)?;
        check_answers(&[bounds.diagonal()], 1).map(|()| bounds)
    }

    /// getTolerance.
    pub fn get_tolerance(&self, id: ObjectId) -> Result<f64> {
        if self.object("object", id)?.item.is_effective() {
            return Ok(self.displacement(id));
        }
        self.measure(id, Entity::tolerance, Body::tolerance, f64::max)
    }

    /// tolerance: the largest of the object and all beneath it.
    pub fn tolerance(&self, id: ObjectId) -> Result<f64> {
        if self.object("object", id)?.item.is_effective() {
            return Ok(self.displacement(id));
        }
        self.measure(id, Entity::max_tolerance, Body::max_tolerance, f64::max)
    }

    /// getMassProperties.
    pub fn get_mass_properties(&self, id: ObjectId) -> Result<MassProperties> {
        let found = self.item(
            "object",
            id,
            (Code::NotTopology, "an Edge, Loop, Face, Shell or Body"),
            |item| match item {
                Item::Entity(entity) if !matches!(entity, Entity::Node(_)) => {
                    Some(entity.mass_properties())
                }
                Item::Body { body, .. } => Some(body.mass_properties()),
                Item::EBody(effective) => Some(effective.ebody.body().mass_properties()),
                Item::Effective { .. } => self.source_entities(id).map(|parts| match &parts[..] {
                    [only] => only.mass_properties(),
                    parts => MassProperties::of_parts(parts),
                }),
                _ => None,
            },
        )??;
        check_answers(&[found.extent + found.inertia.sum()], 1).map(|()| found)
    }

    /// getArea, of a Face, of a Loop's cap, or with `limits` of a part of a surface.
    pub fn get_area(&self, id: ObjectId, limits: Option<Rect>) -> Result<f64> {
        let area = |face| Ok(Entity::Face(face).mass_properties()?.extent);
        let found =
            self.item("object", id, (Code::NotGeometry, "a Loop, a Face or a surface"), |item| {
                match (item, limits) {
                    (Item::Entity(Entity::Face(face)), _) => Some(area(face.clone())),
                    (Item::Effective { class: Class::Face, .. }, _) => {
                        Some(self.get_mass_properties(id).map(|found| found.extent))
                    }
                    (Item::Entity(Entity::Loop(wire)), _) => {
                        Some(assemble::loop_area(wire).blame("object"))
                    }
                    (Item::Surface(locator), Some(limits)) => Some(
                        patch_face(locator.surface().clone(), limits, Sense::Forward)
                            .blame("limits")
                            .and_then(area),
                    ),
                    (Item::Surface(_), None) => {
                        Some(Err(Code::NoData.because("limits: a surface needs them")))
                    }
                    _ => None,
                }
            })??;
        check_answers(&[found], 1).map(|()| found)
    }

    /// getWindingAngle, in degrees, of an Edge in a Body.
    pub fn get_winding_angle(&self, id: ObjectId, t: f64) -> Result<f64> {
        if let Some(Part::Edge(_)) = self.part(id) {
            let found = self.effective_map(id, &[t])?;
            return self.get_winding_angle(found.objects[0], found.parameters[0]);
        }
        let edge = self.an_edge("edge", id)?;
        let body = self
            .body_of(id)
            .ok_or_else(|| Code::NotBody.because(format!("edge: id {id} is in no Body")))?;
        let range = edge.range();
        if !range.widened(1e-6 * range.width()).contains(t) {
            return Err(Code::Range
                .because(format!("t: {t} is not in the range {} to {}", range.lo, range.hi)));
        }
        let angle = self.body("edge", body)?.winding_angle(edge, t).blame("edge")?;
        angle.ok_or_else(|| {
            Code::Degenerate
                .because(format!("t: the Edge has no tangent, or a Face no normal, at {t}"))
        })
    }

    /// inFace, for pairs of (u, v).
    pub fn in_face(&self, id: ObjectId, uvs: &[f64]) -> Result<Vec<bool>> {
        if let Some(Part::Face(ebody, index)) = self.part(id) {
            return Self::in_eface(ebody, index, uvs);
        }
        let face = self.face(id)?;
        face.check_outline()?;
        Ok(grouped::<2>("parameters", uvs)?
            .iter()
            .map(|&uv| face.place(&uv.into()) != Place::Outside)
            .collect())
    }

    /// inTopology: whether each point is on an Edge or Face, or in or on a closed Shell or solid.
    pub fn in_topology(&self, id: ObjectId, points: &[f64]) -> Result<Vec<bool>> {
        let points = grouped::<3>("points", points)?;
        let vectors = || points.iter().map(|&point| Vec3::from(point)).collect::<Vec<_>>();
        let on = |entity: &Entity| match entity {
            Entity::Edge(edge) => Some(Ok(search_each(points, |_, point| edge.contains(&point)))),
            Entity::Face(face) => Some(
                face.check_outline()
                    .map(|()| search_each(points, |_, point| face.contains(&point))),
            ),
            Entity::Shell(shell) => Some(shell.contains(&vectors())),
            _ => None,
        };
        let found =
            self.item("object", id, (Code::NotTopology, "an Edge, Face, Shell or Body"), |item| {
                match item {
                    Item::Entity(entity) => on(entity),
                    Item::Body { body, .. } => Some(body.contains(&vectors())),
                    Item::EBody(effective) => Some(effective.ebody.body().contains(&vectors())),
                    Item::Effective { .. } => (self.source_entities(id)?.iter().filter_map(on))
                        .reduce(|a, b| Ok(a?.into_iter().zip(b?).map(|(a, b)| a || b).collect())),
                    _ => None,
                }
            });
        Ok(found??)
    }
}
