//! Boxes, mass properties, tolerances and containment.

use crate::points::{check_answers, grouped, search_each};
use crate::{Code, Context, Item, ObjectId, Result};
use egads_brep::{Body, Entity, MassProperties, Place};
use egads_geometry::{Aabb, Vec3};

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
        self.measure(id, Entity::tolerance, Body::tolerance, f64::max)
    }

    /// tolerance: the largest of the object and all beneath it.
    pub fn tolerance(&self, id: ObjectId) -> Result<f64> {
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
                _ => None,
            },
        )??;
        check_answers(&[found.extent + found.inertia.sum()], 1).map(|()| found)
    }

    /// inFace, for pairs of (u, v).
    pub fn in_face(&self, id: ObjectId, uvs: &[f64]) -> Result<Vec<bool>> {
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
        let found =
            self.item("object", id, (Code::NotTopology, "an Edge, Face, Shell or Body"), |item| {
                match item {
                    Item::Entity(Entity::Edge(edge)) => {
                        Some(Ok(search_each(points, |_, point| edge.contains(&point))))
                    }
                    Item::Entity(Entity::Face(face)) => Some(
                        face.check_outline()
                            .map(|()| search_each(points, |_, point| face.contains(&point))),
                    ),
                    Item::Entity(Entity::Shell(shell)) => Some(shell.contains(&vectors())),
                    Item::Body { body, .. } => Some(body.contains(&vectors())),
                    _ => None,
                }
            });
        Ok(found??)
    }
}
