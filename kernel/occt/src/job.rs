//! What is sent to a worker.
//!
//! Each top shape has a place for itself and then one for each entity, in the order of
//! [`Entity::walk`]. Both sides name an entity by its place.

use crate::Result;
use crate::message::Writer;
use egads_brep::{AttributedBody, Attributes, Body, BodyKind, Class, Entity, Key, Labels};
use egads_formats::text::{self, Shape};
use egads_geometry::Aabb;
use rustc_hash::FxHashMap;
use std::sync::Arc;
use std::time::Instant;

/// A Body or a loose entity, with its attributes.
#[derive(Debug, Clone)]
pub struct Operand {
    pub(crate) roots: Vec<Entity>,
    pub(crate) body: Option<Arc<Body>>,
    pub(crate) own: Attributes,
    pub(crate) labels: Labels,
}

impl From<&AttributedBody> for Operand {
    fn from(given: &AttributedBody) -> Self {
        Self {
            roots: given.body.roots().into(),
            body: Some(given.body.clone()),
            own: given.own.clone(),
            labels: given.labels(),
        }
    }
}

impl Operand {
    /// An entity, with the attributes of it and of those beneath it.
    pub fn loose(entity: Entity, labels: Labels) -> Self {
        Self { roots: vec![entity], body: None, own: Attributes::default(), labels }
    }

    pub(crate) fn bare(entity: Entity) -> Self {
        Self::loose(entity, Labels::default())
    }

    /// The entity, or the first directly beneath the Body.
    pub fn root(&self) -> &Entity {
        &self.roots[0]
    }

    /// From 0 for a Node to 3 for a solid.
    pub fn dimension(&self) -> usize {
        match self.root().class() {
            Class::Node => 0,
            Class::Edge | Class::Loop => 1,
            Class::Face | Class::Shell => 2 + usize::from(self.solid().is_some()),
        }
    }

    pub(crate) fn solid(&self) -> Option<&Body> {
        self.body.as_deref().filter(|body| body.kind() == BodyKind::Solid)
    }

    pub(crate) fn bounding_box(&self) -> Aabb {
        self.roots.iter().map(Entity::bounding_box).fold(Aabb::EMPTY, Aabb::union)
    }

    pub(crate) fn tolerance(&self) -> f64 {
        self.roots.iter().map(Entity::max_tolerance).fold(0.0, f64::max)
    }
}

/// What has a place: an entity of an operand, or else one of its top shapes.
#[derive(Debug)]
pub(crate) struct Source<'a> {
    pub number: usize,
    pub operand: &'a Operand,
    pub entity: Option<Entity>,
}

#[derive(Debug)]
pub(crate) struct Job<'a> {
    pub arguments: Writer,
    pub sources: Vec<Source<'a>>,
    pub start: Instant,
    tops: Vec<Vec<usize>>,
    places: FxHashMap<(usize, Key), usize>,
}

impl<'a> Job<'a> {
    pub fn new(operation: &str, operands: impl IntoIterator<Item = &'a Operand>) -> Result<Self> {
        let mut job = Self {
            arguments: Writer::default(),
            sources: Vec::new(),
            start: Instant::now(),
            tops: Vec::new(),
            places: FxHashMap::default(),
        };
        let mut shapes = Vec::new();
        for (number, operand) in operands.into_iter().enumerate() {
            let is_solid = operand.solid().is_some();
            shapes.push(Shape::new(&operand.roots, is_solid));
            job.tops.push(Vec::new());
            for top in operand.roots.chunks(if is_solid { usize::MAX } else { 1 }) {
                job.tops[number].push(job.sources.len());
                job.sources.push(Source { number, operand, entity: None });
                for entity in Entity::walk(top) {
                    job.places.insert((number, entity.key()), job.sources.len());
                    job.sources.push(Source { number, operand, entity: Some(entity) });
                }
            }
        }
        job.arguments.bytes(operation).bytes(text::write_shapes(shapes.into_iter())?);
        Ok(job)
    }

    /// The places of the top shapes of some operands.
    pub fn tops(&self, operands: impl IntoIterator<Item = usize>) -> Vec<usize> {
        operands.into_iter().flat_map(|number| &self.tops[number]).copied().collect()
    }

    /// Adds the top shapes of some operands as one argument.
    pub fn put_tops(&mut self, operands: impl IntoIterator<Item = usize>) -> &mut Self {
        let tops = self.tops(operands);
        self.arguments.list(&tops);
        self
    }

    /// The Face that has a place, if it is a Face's.
    pub fn face_at(&self, place: usize) -> Option<Key> {
        let entity = self.sources.get(place)?.entity.as_ref()?;
        (entity.class() == Class::Face).then(|| entity.key())
    }

    /// The operands, each once for every top shape that it has.
    pub fn operands(&self) -> impl Iterator<Item = &'a Operand> {
        self.sources.iter().filter(|source| source.entity.is_none()).map(|source| source.operand)
    }

    /// The places of entities of the first operand.
    pub fn places(&self, keys: &[Key]) -> Vec<usize> {
        keys.iter().map(|&key| self.places[&(0, key)]).collect()
    }
}
