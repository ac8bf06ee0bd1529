//! The objects that a query is about, and the ids of the entities in its answer.

use crate::object::{Geometry, entity_id};
use crate::points::grouped;
use crate::{Blame, Code, Context, Item, ObjectId, Result};
use egads_brep::{Body, Class, Entity, Key, Scene};
use egads_geometry::{Curve3, Frame, Interval, Vec2, Vec3};
use egads_query::{Region, Site};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// A place on an object.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Place {
    /// The object; of topology, the Node, Edge or Face.
    pub object: ObjectId,
    /// How many parameters it has.
    pub dimension: usize,
    /// Those, and then zeros.
    pub parameters: Vec2,
    /// Its point there.
    pub point: Vec3,
}

/// Some topology, as Bodies and single entities.
#[derive(Default)]
pub(crate) struct Targets<'a> {
    pub bodies: Vec<(ObjectId, &'a Arc<Body>)>,
    pub entities: Vec<Entity>,
    /// The Bodies that those entities are in, and the objects of the others.
    homes: Vec<(ObjectId, &'a Arc<Body>)>,
    loose: FxHashMap<Key, ObjectId>,
}

impl Targets<'_> {
    pub fn scene(&self) -> Arc<Scene> {
        match (&self.bodies[..], &self.entities[..]) {
            ([(_, body)], []) => body.scene().clone(),
            (bodies, entities) => {
                let roots = bodies.iter().flat_map(|(_, body)| body.roots()).chain(entities);
                Scene::new(&roots.cloned().collect::<Vec<_>>()).into()
            }
        }
    }

    /// The scene, unless a Face has no region, which would make any answer a guess.
    pub fn sound_scene(&self, argument: &str) -> Result<Arc<Scene>> {
        let scene = self.scene();
        scene.defect.clone().map_or(Ok(scene), Err).blame(argument)
    }

    /// The Body that has an entity, and the entity's index there from 0.
    pub fn home(&self, entity: &Entity) -> Option<(ObjectId, &Arc<Body>, usize)> {
        let (id, body) =
            self.bodies.iter().chain(&self.homes).find(|(_, body)| body.holds(entity.key()))?;
        Some((*id, body, body.index(entity.key())))
    }

    /// 0 only for an internal part of a loose entity, which has no object.
    pub fn id(&self, entity: &Entity) -> ObjectId {
        let in_body = || {
            self.home(entity).map(|(id, body, index)| entity_id(id, body, entity.class(), index))
        };
        self.loose.get(&entity.key()).copied().or_else(in_body).unwrap_or(ObjectId(0))
    }

    pub fn place(&self, site: &Site) -> Place {
        let dimension = match site.entity.class() {
            Class::Node => 0,
            Class::Edge => 1,
            _ => 2,
        };
        Place {
            object: self.id(&site.entity),
            dimension,
            parameters: site.parameters,
            point: site.point,
        }
    }
}

/// A pcurve in the plane z = 0, a curve, or that of an Edge.
pub(crate) struct Strand {
    pub id: ObjectId,
    pub curve: Arc<Curve3>,
    pub range: Interval,
    pub is_pcurve: bool,
    /// That of an Edge, and else 0.
    pub tolerance: f64,
}

impl Strand {
    pub fn place(&self, t: f64) -> Place {
        Place {
            object: self.id,
            dimension: 1,
            parameters: Vec2::new(t, 0.0),
            point: self.curve.point(t),
        }
    }

    /// Itself over a part, or over the whole if that is bounded.
    pub fn bounded(self, argument: &str, part: Option<Interval>) -> Result<Self> {
        let range = part.unwrap_or(self.range);
        if !range.is_bounded() && part.is_none() {
            return Err(
                Code::Range.because(format!("{argument}: the curve is endless; give a part of it"))
            );
        }
        part.map(|part| self.curve.check_part(part).blame("range")).transpose()?;
        Ok(Self { range, ..self })
    }
}

pub(crate) fn unit(argument: &str, direction: Vec3) -> Result<Vec3> {
    grouped::<3>(argument, direction.as_slice())?;
    let scaled =
        (direction / direction.amax()).try_normalize(0.0).filter(|unit| unit.sum().is_finite());
    scaled.ok_or_else(|| Code::Range.because(format!("{argument}: a direction has no length")))
}

impl Context {
    fn add_target<'a>(&'a self, argument: &str, id: ObjectId, all: &mut Targets<'a>) -> Result<()> {
        let object = self.object(argument, id)?;
        let home = match &object.item {
            Item::Model { .. } => {
                return self
                    .bodies_of(id)
                    .iter()
                    .try_for_each(|&body| self.add_target(argument, body, all));
            }
            Item::EBody(_) => return self.add_target(argument, self.source_of(id), all),
            Item::Body { body, .. } => {
                all.bodies.push((id, body));
                return Ok(());
            }
            Item::Effective { .. } => {
                all.entities.extend(self.source_entities(id).into_iter().flatten());
                object.owner.map(|ebody| self.source_of(ebody))
            }
            _ => {
                let entity = self.item(argument, id, (Code::NotTopology, "topology"), |_| {
                    self.entity(argument, id).ok()
                })?;
                all.entities.push(entity.clone());
                self.body_of(id)
            }
        };
        match home {
            Some(home) if all.homes.iter().any(|known| known.0 == home) => {}
            Some(home) => all.homes.push((home, self.body(argument, home)?)),
            None => all.loose.extend(self.known(&[id]).entities),
        }
        Ok(())
    }

    pub(crate) fn targets(&self, argument: &str, ids: &[ObjectId]) -> Result<Targets<'_>> {
        let (mut all, mut seen) = (Targets::default(), rustc_hash::FxHashSet::default());
        for &id in crate::operands::some(argument, ids)?.iter().filter(|&&id| seen.insert(id)) {
            self.add_target(argument, id, &mut all)?;
        }
        Ok(all)
    }

    pub(crate) fn region(&self, id: ObjectId) -> Result<Region> {
        let targets = self.targets("object", &[id])?;
        let region = match (&targets.bodies[..], &targets.entities[..]) {
            ([(_, body)], []) => Region::of_body(body),
            ([], [entity]) => Region::of_entity(entity),
            _ => {
                return Err(Code::NotTopology
                    .because(format!("object: id {id} is more than one Body or entity")));
            }
        };
        region.scene().defect.clone().map_or(Ok(region), Err).blame("object")
    }

    pub(crate) fn strand(&self, argument: &str, id: ObjectId) -> Result<Strand> {
        let (curve, ranges) = match self.geometry_of(argument, id)? {
            (Geometry::Curve(curve), ranges) => (curve, ranges),
            (Geometry::Pcurve(pcurve), ranges) => (pcurve.lifted(&Frame::WORLD).into(), ranges),
            _ => {
                return self.item(
                    argument,
                    id,
                    (Code::NotGeometry, "a pcurve, a curve or an Edge"),
                    |_| None,
                );
            }
        };
        let (is_pcurve, tolerance) = match &self.objects[&id].item {
            Item::Entity(entity) => (false, entity.tolerance()),
            other => (matches!(other, Item::Pcurve(_)), 0.0),
        };
        Ok(Strand { id, curve, range: ranges[0], is_pcurve, tolerance })
    }

    /// As [`Self::strand`], but no pcurve.
    pub(crate) fn strand_in_space(&self, argument: &str, id: ObjectId) -> Result<Strand> {
        match self.strand(argument, id)? {
            flat if flat.is_pcurve => {
                self.item(argument, id, (Code::NotGeometry, "a curve or an Edge"), |_| None)
            }
            strand => Ok(strand),
        }
    }
}
