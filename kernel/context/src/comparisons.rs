//! Comparing objects, and pairing the entities of two Bodies.

use crate::object::{Geometry, entity_id};
use crate::points::optional_tolerance;
use crate::{Code, Context, Item, ObjectId, Result};
use egads_brep::{
    AttributeValue, Body, BodyKind, Class, Correspondence, DEFAULT_TOLERANCE, Entity,
    correspondence,
};
use egads_geometry::Frame;
use egads_query::{all_equivalent, equivalent, equivalent_pairs, same_curves, same_surfaces};
use rustc_hash::{FxHashMap, FxHashSet};

/// The attributes that hold a mapping.
const MAPS: [(&str, Class); 3] =
    [(".nMap", Class::Node), (".eMap", Class::Edge), (".fMap", Class::Face)];

impl Context {
    fn same_bodies(&self, a: &Body, b: &Body) -> Result<bool> {
        Ok(a.kind() == b.kind() && all_equivalent(a.roots(), b.roots(), 1.0, &self.control)?)
    }

    /// Whether each Body among some objects is equivalent to its own Body among others.
    fn same_models(&self, children: [&[ObjectId]; 2]) -> Result<bool> {
        let [mine, mut theirs] = children.map(|ids| {
            ids.iter().filter_map(|&id| self.body("child", id).ok()).collect::<Vec<_>>()
        });
        'bodies: for body in mine {
            for position in 0..theirs.len() {
                if self.same_bodies(body, theirs[position])? {
                    theirs.remove(position);
                    continue 'bodies;
                }
            }
            return Ok(false);
        }
        Ok(theirs.is_empty())
    }

    /// isSame: whether two objects are, or lie on, the same point, curve or surface.
    pub fn is_same(&self, first: ObjectId, second: ObjectId) -> Result<bool> {
        let sides = [("first", first), ("second", second)];
        let mut tolerance = DEFAULT_TOLERANCE;
        let [a, b] = sides.map(|(argument, id)| match &self.object(argument, id)?.item {
            Item::Entity(Entity::Node(node)) => {
                tolerance = tolerance.max(node.tolerance());
                Ok((Some(node.point()), None))
            }
            _ => self.geometry_of(argument, id).map(|(geometry, _)| (None, Some(geometry))),
        });
        Ok(match (a?, b?) {
            ((Some(a), _), (Some(b), _)) => (a - b).norm() <= tolerance,
            ((_, Some(Geometry::Pcurve(a))), (_, Some(Geometry::Pcurve(b)))) => {
                let [a, b] = [a, b].map(|pcurve| pcurve.lifted(&Frame::WORLD));
                same_curves(&a, &b, tolerance, &self.control)?
            }
            ((_, Some(Geometry::Curve(a))), (_, Some(Geometry::Curve(b)))) => {
                same_curves(&a, &b, tolerance, &self.control)?
            }
            ((_, Some(Geometry::Surface(a))), (_, Some(Geometry::Surface(b)))) => {
                same_surfaces(&a, &b, tolerance, &self.control)?
            }
            _ => false,
        })
    }

    /// isEquivalent: whether two topological objects are in the same place, part for part.
    pub fn is_equivalent(&self, first: ObjectId, second: ObjectId) -> Result<bool> {
        let (a, b) = (self.plain_topology(first)?, self.plain_topology(second)?);
        Ok(match (&a.item, &b.item) {
            (Item::Entity(a), Item::Entity(b)) => equivalent(a, b, 1.0, &self.control)?,
            (Item::Body { body: a, .. }, Item::Body { body: b, .. }) => self.same_bodies(a, b)?,
            (Item::Model { .. }, Item::Model { .. }) => {
                self.same_models([&a.children, &b.children])?
            }
            _ => false,
        })
    }

    /// matchBodyEdges and matchBodyFaces: the indices of entities that coincide. Degenerate Edges
    /// are left out.
    pub fn match_bodies(
        &self,
        class: Class,
        first: ObjectId,
        second: ObjectId,
        scale: f64,
    ) -> Result<Vec<(usize, usize)>> {
        let scale = optional_tolerance("tolerance_scale", scale)?.unwrap_or(1.0);
        let [mine, theirs] = [self.body("first", first)?, self.body("second", second)?]
            .map(|body| body.entities(class).collect::<Vec<_>>());
        let has_extent = |&(i, _): &(usize, usize)| !matches!(&mine[i], Entity::Edge(edge) if edge.curve().is_none());
        Ok(equivalent_pairs(&mine, &theirs, scale, &self.control)?
            .into_iter()
            .filter(has_extent)
            .map(|(i, j)| (i + 1, j + 1))
            .collect())
    }

    /// mapBody: a copy of the target with the mapping as attributes, unless it is numbered alike.
    pub fn map_body(
        &mut self,
        source: ObjectId,
        target: ObjectId,
        face_attribute: &str,
    ) -> Result<Option<ObjectId>> {
        if self.body("source", source)?.kind() == BodyKind::Wire {
            return Err(Code::Topology.because("source: it is a wire, which only mapBody2 takes"));
        }
        let Some(found) = self.mapping([source, target], &[(Class::Face, face_attribute)])? else {
            return Ok(None);
        };
        let copy = self.copy_object(target, None, None)?;
        self.set_mapping(copy, Some(found)).map(|()| Some(copy))
    }

    /// mapBody2: puts the mapping on the target, unless it is numbered alike. Returns whether it did.
    pub fn map_body2(
        &mut self,
        source: ObjectId,
        target: ObjectId,
        face_attribute: &str,
        edge_attribute: &str,
    ) -> Result<bool> {
        let found = self.mapping(
            [source, target],
            &[(Class::Face, face_attribute), (Class::Edge, edge_attribute)],
        )?;
        let is_needed = found.is_some();
        self.set_mapping(target, found).map(|()| is_needed)
    }

    /// The images of the Nodes, Edges or Faces that mapBody has put on a Body, from 1.
    pub(crate) fn stored_images(&self, body: ObjectId, class: Class) -> Option<&[i32]> {
        match self.objects[&body].attributes.get(MAPS.iter().find(|map| map.1 == class)?.0)? {
            AttributeValue::Ints(images) => Some(images),
            _ => None,
        }
    }

    fn set_mapping(&mut self, body: ObjectId, mapping: Option<Correspondence>) -> Result<()> {
        let attributes = &mut self.entry(body).attributes;
        for (name, class) in MAPS {
            attributes.remove(name);
            if let Some(images) =
                mapping.as_ref().map(|all| &all[class as usize]).filter(|images| !images.is_empty())
            {
                attributes.set(
                    name,
                    AttributeValue::Ints(images.iter().map(|&image| 1 + image as i32).collect()),
                )?;
            }
        }
        Ok(())
    }

    /// `None` if each Node, Edge and Face has the same index in both.
    fn mapping(
        &self,
        ids: [ObjectId; 2],
        names: &[(Class, &str)],
    ) -> Result<Option<Correspondence>> {
        let bodies = [&**self.body("source", ids[0])?, &**self.body("target", ids[1])?];
        if let Some(class) =
            Class::ALL.into_iter().find(|&class| bodies[0].count(class) != bodies[1].count(class))
        {
            let [mine, theirs] = bodies.map(|body| body.count(class));
            return Err(Code::TopologyCount.because(format!(
                "target: it has {theirs} {class:?}s, and the source has {mine}"
            )));
        }
        let mut numbers = FxHashMap::default();
        let mut labels = [FxHashMap::default(), FxHashMap::default()];
        for (side, argument) in ["source", "target"].into_iter().enumerate() {
            for &(class, name) in names.iter().filter(|(class, _)| bodies[side].count(*class) > 1) {
                let mut seen = FxHashSet::default();
                for (index, entity) in bodies[side].entities(class).enumerate() {
                    if matches!(&entity, Entity::Edge(edge) if edge.curve().is_none()) {
                        continue;
                    }
                    let all =
                        &self.objects[&entity_id(ids[side], bodies[side], class, index)].attributes;
                    let values: Vec<_> =
                        all.get(name).into_iter().chain(all.sequence(name)).collect();
                    let refusal = |code: Code, problem: &str| {
                        code.because(format!(
                            "{argument}: {class:?} {} {problem} {name:.200?}",
                            index + 1
                        ))
                    };
                    if values.is_empty() {
                        return Err(refusal(Code::NotFound, "has no attribute"));
                    }
                    let next = numbers.len() + 1;
                    let number = *numbers.entry(format!("{values:?}")).or_insert(next);
                    if !seen.insert(number) {
                        return Err(refusal(Code::Attribute, "repeats a value of"));
                    }
                    labels[side].insert((class, index), number);
                }
            }
        }
        let [mine, theirs] = labels
            .map(|known| move |class, index| known.get(&(class, index)).copied().unwrap_or(0));
        let found = correspondence(bodies, [&mine, &theirs])?;
        let found = found.ok_or_else(|| {
            Code::Topology
                .because("target: entities with equal attributes are not joined as in the source")
        })?;
        let is_identity = MAPS
            .iter()
            .all(|&(_, class)| found[class as usize].iter().copied().eq(0..bodies[0].count(class)));
        Ok((!is_identity).then_some(found))
    }
}
