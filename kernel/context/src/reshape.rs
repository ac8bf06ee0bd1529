//! Bodies that are made from other topology, and changes of tolerance.

use crate::points::optional_tolerance;

use crate::{Blame, Code, Context, Item, ObjectId, Result};
use egads_brep::{Attributes, Body, BodyKind, Class, Entity, Labels, Lineage, Rebuild};
use egads_build::{Motion, Profile, assemble, remove_node, replace_faces, sweep};
use egads_geometry::Vec3;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

impl Context {
    /// extrude.
    pub fn extrude(
        &mut self,
        profile: ObjectId,
        direction: Vec3,
        distance: f64,
    ) -> Result<ObjectId> {
        self.swept(profile, &Motion::slide(direction, distance)?)
    }

    /// rotate, by degrees about an axis through `origin`.
    pub fn rotate(
        &mut self,
        profile: ObjectId,
        origin: Vec3,
        axis: Vec3,
        degrees: f64,
    ) -> Result<ObjectId> {
        self.swept(profile, &Motion::turn(origin, axis, degrees)?)
    }

    pub(crate) fn profile(&self, id: ObjectId) -> Result<Profile> {
        self.item("profile", id, (Code::NotTopology, "a Loop, a Face, or a Body of one"), |item| {
            let entity = match item {
                Item::Body { body, .. } => &body.roots()[0],
                Item::Entity(entity) => entity,
                _ => return None,
            };
            match entity {
                Entity::Loop(wire) => Some(Profile::Loop(wire.clone())),
                Entity::Face(face) => Some(Profile::Face(face.clone())),
                _ => None,
            }
        })
    }

    fn swept(&mut self, id: ObjectId, motion: &Motion) -> Result<ObjectId> {
        let mut lineage = Lineage::default();
        let body = sweep(&self.profile(id)?, motion, &mut lineage).blame("profile")?;
        // As in EGADS, each wall has the attributes of its Edge, and nothing else has any.
        let labels = self.labels(&self.known(&[id]), &lineage);
        let walls =
            Labels(lineage.pairs().iter().map(|&(wall, _)| (wall, labels.of(wall))).collect());
        Ok(self.enter_body(walls.on_body(body, Attributes::default())))
    }

    /// Enters a Body that takes the place of the first argument, and so has its attributes.
    pub(crate) fn enter_edited(
        &mut self,
        body: Body,
        arguments: &[ObjectId],
        lineage: &Lineage,
    ) -> ObjectId {
        self.enter_built(
            body,
            self.objects[&arguments[0]].attributes.persistent(),
            arguments,
            lineage,
        )
    }

    /// replaceFaces, with pairs of a Face of the Body and what takes its place, if anything.
    pub fn replace_faces(
        &mut self,
        id: ObjectId,
        pairs: &[(ObjectId, Option<ObjectId>)],
    ) -> Result<ObjectId> {
        let body = self.body("body", id)?;
        if body.kind() < BodyKind::Sheet {
            return Err(Code::NotBody.because(format!("body: id {id} is no sheet or solid")));
        }
        let mut changes = FxHashMap::default();
        for &(old, new) in pairs {
            self.a_face("replacements", old)?;
            let new = new.map(|new| self.a_face("replacements", new).cloned()).transpose()?;
            if changes
                .insert(body.index(self.member(id, "replacements", old)?.key()), new)
                .is_some()
            {
                return Err(
                    Code::Topology.because(format!("replacements: id {old} is replaced twice"))
                );
            }
        }
        let mut lineage = Lineage::default();
        let result = replace_faces(body, &changes, &mut lineage).blame("replacements")?;
        let arguments: Vec<_> =
            [id].into_iter().chain(pairs.iter().filter_map(|pair| pair.1)).collect();
        Ok(self.enter_edited(result, &arguments, &lineage))
    }

    /// removeNodes.
    pub fn remove_nodes(&mut self, id: ObjectId, nodes: &[ObjectId]) -> Result<ObjectId> {
        let original = self.body("body", id)?;
        let (mut body, mut lineage) =
            (Body::new(original.kind(), original.roots().to_vec())?, Lineage::default());
        for &node in nodes {
            let index = 1 + original.index(self.member(id, "nodes", node)?.key());
            let node = self.a_node("nodes", node)?;
            self.go_on()?;
            if body.holds(node.key()) {
                body = remove_node(&body, node, &mut lineage)
                    .blame(format_args!("nodes: Node {index}"))?;
            }
        }
        Ok(self.enter_edited(body, &[id], &lineage))
    }

    /// setTolerance, of every Node, Edge and Face at or beneath the object.
    pub fn set_tolerance(&mut self, id: ObjectId, tolerance: f64) -> Result<()> {
        let tolerance = optional_tolerance("tolerance", tolerance)?
            .ok_or_else(|| Code::Range.because("tolerance: it must be above 0"))?;
        self.plain_topology(id)?;
        let targets: Vec<_> = self.known(&[id]).entities.into_values().collect();
        let entities: Vec<_> = targets
            .iter()
            .map(|&target| self.entity("object", target).cloned())
            .collect::<Result<_>>()?;
        assemble::check_tolerance(&entities, tolerance).blame("tolerance")?;
        let has_own =
            |entity: &&Entity| matches!(entity.class(), Class::Node | Class::Edge | Class::Face);
        let mut rebuild = Rebuild::with_tolerances(
            entities.iter().filter(has_own).map(|entity| (entity.key(), tolerance)).collect(),
        );
        // Entities are immutable, so whatever holds a changed one is made again. That is the Bodies
        // that the targets are in, and any loose entity that links to a target, at any remove.
        let mut affected: FxHashSet<_> = targets
            .iter()
            .flat_map(|&target| [Some(target), self.body_of(target)])
            .flatten()
            .collect();
        let mut items = Vec::new();
        for (&id, object) in &self.objects {
            let mut links = object.owner.iter().chain(&object.children).chain([&id]);
            items.push(match &object.item {
                Item::Entity(entity) if links.any(|link| affected.contains(link)) => {
                    (id, Item::Entity(rebuild.entity(entity)?))
                }
                Item::Body { body, end } if affected.contains(&id) => {
                    (id, Item::Body { body: Arc::new(rebuild.body(body)?), end: *end })
                }
                _ => continue,
            });
            affected.insert(id);
        }
        items.into_iter().for_each(|(id, item)| self.entry(id).item = item);
        Ok(())
    }
}
