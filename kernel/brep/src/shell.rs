//! Shells.

use crate::{EdgeKind, Face, Indexed, Key, TopologyError};
use rustc_hash::FxHashMap;
use std::sync::{Arc, OnceLock};

/// Connected Faces.
#[derive(Debug)]
pub struct Shell {
    pub(crate) key: Key,
    stored: Vec<Arc<Face>>,
    faces: Vec<Arc<Face>>,
    closed: bool,
    /// The Faces for containment, with 1 if they point outwards and else -1.
    pub(crate) boundary: OnceLock<(Indexed<Face>, f64)>,
}

impl Shell {
    /// A Shell of these Faces.
    pub fn new(faces: Vec<Arc<Face>>) -> Result<Self, TopologyError> {
        Self::with_internal(faces.clone(), faces)
    }

    /// A Shell that is bounded by `faces`, and whose `stored` list also has internal ones.
    pub fn with_internal(
        faces: Vec<Arc<Face>>,
        stored: Vec<Arc<Face>>,
    ) -> Result<Self, TopologyError> {
        if stored.is_empty() {
            return Err(TopologyError::invalid("a Shell needs Faces"));
        }
        let mut uses = FxHashMap::<Key, usize>::default();
        for used in faces.iter().flat_map(|face| face.uses()) {
            if used.edge.kind() != EdgeKind::Degenerate {
                *uses.entry(used.edge.key()).or_default() += 1;
            }
        }
        let closed = !uses.is_empty() && uses.values().all(|&count| count == 2);
        Ok(Self { key: Key::fresh(), stored, faces, closed, boundary: OnceLock::new() })
    }

    /// A new Shell with each Face replaced.
    pub fn with_faces(
        &self,
        mut replace: impl FnMut(&Arc<Face>) -> Result<Arc<Face>, TopologyError>,
    ) -> Result<Self, TopologyError> {
        let mut new = FxHashMap::default();
        for face in &self.stored {
            new.insert(face.key(), replace(face)?);
        }
        let [faces, stored] = [&self.faces, &self.stored]
            .map(|list| list.iter().map(|face| new[&face.key()].clone()).collect());
        Self::with_internal(faces, stored)
    }

    /// The volume that a closed Shell encloses; negative if its Faces point inwards.
    pub fn volume(&self) -> Result<f64, TopologyError> {
        Ok(crate::mass::of_faces(&self.faces, true)?.volume)
    }

    /// The same, with a restored identity.
    pub fn with_key(self, key: Key) -> Self {
        Self { key, ..self }
    }

    /// The identity.
    pub fn key(&self) -> Key {
        self.key
    }

    /// The Faces that bound.
    pub fn faces(&self) -> &[Arc<Face>] {
        &self.faces
    }

    /// All Faces, internal ones too.
    pub fn stored(&self) -> &[Arc<Face>] {
        &self.stored
    }

    /// Whether each Edge that is not degenerate is used exactly twice.
    pub fn is_closed(&self) -> bool {
        self.closed
    }
}
