//! What all topological entities have in common.

use crate::{Edge, Face, Loop, Node, Shell};
use egads_geometry::Aabb;
use rustc_hash::FxHashSet;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

/// The identity of an entity, unique in the process.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Key(u64);

static NEXT_KEY: AtomicU64 = AtomicU64::new(0);

impl Key {
    pub(crate) fn fresh() -> Self {
        Self(NEXT_KEY.fetch_add(1, Ordering::Relaxed))
    }

    /// The number that stands for it in another process.
    pub fn number(self) -> u64 {
        self.0
    }

    /// The key of another process. No later entity gets it, but an earlier one may have it, so
    /// restored entities must not be mixed with older ones.
    pub fn restored(number: u64) -> Self {
        NEXT_KEY.fetch_max(number.saturating_add(1), Ordering::Relaxed);
        Self(number)
    }
}

/// Whether an entity is used the way its geometry runs.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Sense {
    /// With the curve, or with `∂u × ∂v`.
    Forward,
    /// Against it.
    Reverse,
}

impl Sense {
    /// 1 or -1.
    pub fn sign(self) -> i32 {
        if self == Self::Forward { 1 } else { -1 }
    }

    /// Forward if `forward`, else reverse.
    pub fn forward_if(forward: bool) -> Self {
        if forward { Self::Forward } else { Self::Reverse }
    }
}

impl std::ops::Mul for Sense {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::forward_if(self == other)
    }
}

/// The levels of topology within a Body, lowest first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[allow(missing_docs, reason = "each is the type of the same name")]
pub enum Class {
    Node,
    Edge,
    Loop,
    Face,
    Shell,
}

impl Class {
    /// Every class, in the order of `class as usize`.
    pub const ALL: [Self; 5] = [Self::Node, Self::Edge, Self::Loop, Self::Face, Self::Shell];
}

/// An entity of any class.
#[derive(Debug, Clone)]
#[allow(missing_docs, reason = "each holds the type of the same name")]
pub enum Entity {
    Node(Arc<Node>),
    Edge(Arc<Edge>),
    Loop(Arc<Loop>),
    Face(Arc<Face>),
    Shell(Arc<Shell>),
}

impl Entity {
    /// The class.
    pub fn class(&self) -> Class {
        match self {
            Self::Node(_) => Class::Node,
            Self::Edge(_) => Class::Edge,
            Self::Loop(_) => Class::Loop,
            Self::Face(_) => Class::Face,
            Self::Shell(_) => Class::Shell,
        }
    }

    /// The identity.
    pub fn key(&self) -> Key {
        match self {
            Self::Node(node) => node.key(),
            Self::Edge(edge) => edge.key(),
            Self::Loop(wire) => wire.key(),
            Self::Face(face) => face.key(),
            Self::Shell(shell) => shell.key(),
        }
    }

    /// Where it is in memory. Unlike the key, this changes with a tolerance.
    pub fn address(&self) -> *const () {
        match self {
            Self::Node(node) => Arc::as_ptr(node).cast(),
            Self::Edge(edge) => Arc::as_ptr(edge).cast(),
            Self::Loop(wire) => Arc::as_ptr(wire).cast(),
            Self::Face(face) => Arc::as_ptr(face).cast(),
            Self::Shell(shell) => Arc::as_ptr(shell).cast(),
        }
    }

    /// The entities one level down, in the order that numbers them. One may occur twice.
    pub fn parts(&self) -> Vec<Self> {
        match self {
            Self::Node(_) => Vec::new(),
            Self::Edge(edge) => edge.stored_nodes().map(|node| Self::Node(node.clone())).into(),
            Self::Loop(wire) => {
                wire.stored().iter().map(|used| Self::Edge(used.edge.clone())).collect()
            }
            Self::Face(face) => {
                face.bounds().iter().map(|bound| Self::Loop(bound.wire.clone())).collect()
            }
            Self::Shell(shell) => shell.stored().iter().cloned().map(Self::Face).collect(),
        }
    }

    /// The roots and everything beneath them, depth first and each once.
    pub fn walk(roots: &[Self]) -> Vec<Self> {
        let mut seen = FxHashSet::default();
        let mut pending: Vec<_> = roots.iter().rev().cloned().collect();
        let mut found = Vec::new();
        while let Some(entity) = pending.pop() {
            if seen.insert(entity.key()) {
                pending.extend(entity.parts().into_iter().rev());
                found.push(entity);
            }
        }
        found
    }

    /// The entity's own tolerance. A Loop or Shell has the largest of its Edges or Faces.
    pub fn tolerance(&self) -> f64 {
        match self {
            Self::Node(node) => node.tolerance(),
            Self::Edge(edge) => edge.tolerance(),
            Self::Face(face) => face.tolerance(),
            _ => self.parts().iter().map(Self::tolerance).fold(0.0, f64::max),
        }
    }

    /// The largest tolerance of the entity and all beneath it.
    pub fn max_tolerance(&self) -> f64 {
        self.parts().iter().map(Self::max_tolerance).fold(self.tolerance(), f64::max)
    }

    /// The smallest box around the entity, without tolerances.
    pub fn bounding_box(&self) -> Aabb {
        match self {
            Self::Node(node) => Aabb::around([node.point()]),
            Self::Edge(edge) => edge.bounding_box(),
            Self::Face(face) => face.bounding_box(),
            _ => self.parts().iter().map(Self::bounding_box).fold(Aabb::EMPTY, Aabb::union),
        }
    }
}
