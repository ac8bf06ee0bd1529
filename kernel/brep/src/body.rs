//! Bodies, and the numbering of their entities.

use crate::{Class, Edge, Entity, Face, Key, Loop, Node, Shell, TopologyError};
use egads_geometry::Aabb;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::sync::{Arc, OnceLock};

/// What a Body is made of.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum BodyKind {
    /// One Loop.
    Wire,
    /// One Face.
    Face,
    /// Shells that enclose nothing.
    Sheet,
    /// An outer Shell and any number of voids.
    Solid,
}

/// For each entity of a class, the indices of the entities one level up that use it.
type Parents = Vec<SmallVec<[u32; 4]>>;

/// Entities under one owner, numbered by class. Indices here start at 0.
#[derive(Debug)]
pub struct Body {
    kind: BodyKind,
    roots: Vec<Entity>,
    nodes: Vec<Arc<Node>>,
    edges: Vec<Arc<Edge>>,
    loops: Vec<Arc<Loop>>,
    faces: Vec<Arc<Face>>,
    shells: Vec<Arc<Shell>>,
    indices: FxHashMap<Key, usize>,
    parents: OnceLock<[Parents; 4]>,
    outer_shell: OnceLock<usize>,
    pub(crate) scene: OnceLock<Arc<crate::Scene>>,
    pub(crate) mass: OnceLock<Result<crate::MassProperties, TopologyError>>,
}

impl Body {
    /// A Body of one Loop, one Face, or Shells, numbered depth first as EGADS does.
    pub fn new(kind: BodyKind, roots: Vec<Entity>) -> Result<Self, TopologyError> {
        Self::with_order(kind, roots, &[])
    }

    /// As [`Self::new`], but the entities of `first` are numbered in that order, before any other.
    pub fn with_order(
        kind: BodyKind,
        roots: Vec<Entity>,
        first: &[Entity],
    ) -> Result<Self, TopologyError> {
        let (class, most, wanted) = match kind {
            BodyKind::Wire => (Class::Loop, 1, "one Loop"),
            BodyKind::Face => (Class::Face, 1, "one Face"),
            BodyKind::Sheet | BodyKind::Solid => (Class::Shell, usize::MAX, "Shells"),
        };
        if !(1..=most).contains(&roots.len()) || roots.iter().any(|root| root.class() != class) {
            return Err(TopologyError::invalid(format!("a {kind:?} Body is made of {wanted}")));
        }
        let reached = Entity::walk(&roots);
        let mut body = Self {
            kind,
            roots,
            nodes: Vec::new(),
            edges: Vec::new(),
            loops: Vec::new(),
            faces: Vec::new(),
            shells: Vec::new(),
            indices: FxHashMap::default(),
            parents: OnceLock::new(),
            outer_shell: OnceLock::new(),
            scene: OnceLock::new(),
            mass: OnceLock::new(),
        };
        first
            .iter()
            .cloned()
            .chain(reached)
            .chain(Entity::walk(first))
            .for_each(|e| body.number(e));
        Ok(body)
    }

    fn number(&mut self, entity: Entity) {
        if self.indices.contains_key(&entity.key()) {
            return;
        }
        self.indices.insert(entity.key(), self.count(entity.class()));
        match entity {
            Entity::Node(node) => self.nodes.push(node),
            Entity::Edge(edge) => self.edges.push(edge),
            Entity::Loop(wire) => self.loops.push(wire),
            Entity::Face(face) => self.faces.push(face),
            Entity::Shell(shell) => self.shells.push(shell),
        }
    }

    /// What the Body is made of.
    pub fn kind(&self) -> BodyKind {
        self.kind
    }

    /// The Loop, the Face or the Shells directly beneath the Body.
    pub fn roots(&self) -> &[Entity] {
        &self.roots
    }

    /// The Nodes in index order.
    pub fn nodes(&self) -> &[Arc<Node>] {
        &self.nodes
    }

    /// The Edges in index order.
    pub fn edges(&self) -> &[Arc<Edge>] {
        &self.edges
    }

    /// The Loops in index order.
    pub fn loops(&self) -> &[Arc<Loop>] {
        &self.loops
    }

    /// The Faces in index order.
    pub fn faces(&self) -> &[Arc<Face>] {
        &self.faces
    }

    /// The Shells in index order.
    pub fn shells(&self) -> &[Arc<Shell>] {
        &self.shells
    }

    /// The number of entities of a class.
    pub fn count(&self, class: Class) -> usize {
        [self.nodes.len(), self.edges.len(), self.loops.len(), self.faces.len(), self.shells.len()]
            [class as usize]
    }

    /// The entity with an index below [`Self::count`].
    pub fn entity(&self, class: Class, index: usize) -> Entity {
        match class {
            Class::Node => Entity::Node(self.nodes[index].clone()),
            Class::Edge => Entity::Edge(self.edges[index].clone()),
            Class::Loop => Entity::Loop(self.loops[index].clone()),
            Class::Face => Entity::Face(self.faces[index].clone()),
            Class::Shell => Entity::Shell(self.shells[index].clone()),
        }
    }

    /// The entities of a class in index order.
    pub fn entities(&self, class: Class) -> impl Iterator<Item = Entity> {
        (0..self.count(class)).map(move |index| self.entity(class, index))
    }

    /// The index, within its class, of an entity of this Body.
    ///
    /// # Panics
    /// If the entity is not in the Body.
    pub fn index(&self, key: Key) -> usize {
        self.indices[&key]
    }

    /// Whether the entity is in the Body.
    pub fn holds(&self, key: Key) -> bool {
        self.indices.contains_key(&key)
    }

    /// Every entity, class by class in index order.
    pub fn all_entities(&self) -> impl Iterator<Item = Entity> {
        Class::ALL.into_iter().flat_map(|class| self.entities(class))
    }

    /// The indices of the entities of `class` that lie beneath an entity (in the order of a walk
    /// from it) or above it (in index order).
    pub fn related(&self, entity: &Entity, class: Class) -> Vec<usize> {
        if class <= entity.class() {
            let beneath = Entity::walk(std::slice::from_ref(entity)).into_iter();
            return beneath.filter(|e| e.class() == class).map(|e| self.index(e.key())).collect();
        }
        let parents = self.parents.get_or_init(|| self.find_parents());
        let mut found = vec![self.index(entity.key())];
        for level in &parents[entity.class() as usize..class as usize] {
            found = found.iter().flat_map(|&i| &level[i]).map(|&parent| parent as usize).collect();
            found.sort_unstable();
            found.dedup();
        }
        found
    }

    fn find_parents(&self) -> [Parents; 4] {
        std::array::from_fn(|level| {
            let mut parents = vec![SmallVec::new(); self.count(Class::ALL[level])];
            for (index, parent) in self.entities(Class::ALL[level + 1]).enumerate() {
                for part in parent.parts() {
                    parents[self.index(part.key())].push(index as u32);
                }
            }
            parents
        })
    }

    /// The index of a solid's outer Shell: the one whose box is the largest.
    pub fn outer_shell(&self) -> usize {
        *self.outer_shell.get_or_init(|| match self.shells.len() {
            0 | 1 => 0,
            _ => {
                let sizes =
                    self.entities(Class::Shell).map(|shell| shell.bounding_box().diagonal());
                sizes.enumerate().max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(index, _)| index)
            }
        })
    }

    /// Per Shell, 1 for an outer one and -1 for a void.
    pub fn shell_senses(&self) -> Vec<i32> {
        let is_void = |index: usize| self.kind == BodyKind::Solid && index != self.outer_shell();
        (0..self.shells.len()).map(|index| if is_void(index) { -1 } else { 1 }).collect()
    }

    /// The smallest box around the Body, without tolerances.
    pub fn bounding_box(&self) -> Aabb {
        let faces = self.faces.par_iter().map(|face| face.bounding_box());
        let edges = self.edges.par_iter().map(|edge| edge.bounding_box());
        faces.chain(edges).reduce(|| Aabb::EMPTY, Aabb::union)
    }

    /// The largest tolerance of its Faces, or of a wire's Edges.
    pub fn tolerance(&self) -> f64 {
        self.roots.iter().map(Entity::tolerance).fold(0.0, f64::max)
    }

    /// The largest tolerance of any entity.
    pub fn max_tolerance(&self) -> f64 {
        let entities = [Class::Node, Class::Edge, Class::Face].map(|class| self.entities(class));
        entities.into_iter().flatten().map(|entity| entity.tolerance()).fold(0.0, f64::max)
    }

    /// Refuses a Body with a Face whose Loops enclose no definite region.
    pub fn check_outlines(&self) -> Result<(), TopologyError> {
        self.faces.iter().enumerate().try_for_each(|(index, face)| {
            face.check_outline()
                .map_err(|why| TopologyError::invalid(format!("Face {}: {why}", index + 1)))
        })
    }
}
