//! The Faces of each marker, under a name that a solver's input files can hold.

use super::{FacePart, SurfaceMesh};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

/// Faces that a file lists under one name.
pub(super) struct Region<'a> {
    pub name: String,
    pub faces: Vec<&'a FacePart>,
}

impl SurfaceMesh {
    /// A different word for each marker. Solvers name boundaries in lists that spaces and most
    /// punctuation would break. `adapt` makes what other changes a solver needs.
    pub(super) fn marker_words(&self, adapt: fn(String) -> String) -> BTreeMap<i32, String> {
        let word_of = |name: &String| {
            adapt(name.replace(|c: char| !(c.is_ascii_alphanumeric() || c == '-'), "_"))
        };
        // A name that is a word already keeps it, so no other marker may turn into that.
        let intact: FxHashSet<_> =
            self.markers.values().filter(|&name| word_of(name) == *name).collect();
        let mut taken = FxHashSet::default();
        let words = self.markers.iter().map(|(&marker, name)| {
            let mut word = word_of(name);
            while word.is_empty()
                || word != *name && intact.contains(&word)
                || !taken.insert(word.clone())
            {
                word += &format!("_{marker}");
            }
            (marker, word)
        });
        words.collect()
    }

    /// The name of each marker in STL and OBJ files. OpenFOAM reads a word that starts with a digit
    /// or a hyphen as a number, so those get `marker_` in front.
    pub fn region_names(&self) -> BTreeMap<i32, String> {
        self.marker_words(|word| match word.starts_with(|c: char| c.is_ascii_digit() || c == '-') {
            true => format!("marker_{word}"),
            false => word,
        })
    }

    /// The Faces that have triangles, in groups by rising marker.
    pub(super) fn faces_by_marker(&self) -> Vec<Vec<&FacePart>> {
        let mut faces: Vec<_> = self.faces.iter().filter(|face| !face.items.is_empty()).collect();
        faces.sort_by_key(|face| face.marker);
        faces.chunk_by(|a, b| a.marker == b.marker).map(Vec::from).collect()
    }

    /// A region for each marker, and one for each Face whose marker has no name.
    pub(super) fn regions(&self) -> Vec<Region<'_>> {
        let names = self.region_names();
        let mut regions = Vec::new();
        for faces in self.faces_by_marker() {
            match names.get(&faces[0].marker) {
                Some(name) => regions.push(Region { name: name.clone(), faces }),
                None => regions.extend(faces.into_iter().map(|face| Region {
                    name: format!("body{}_face{}", face.body, face.index),
                    faces: vec![face],
                })),
            }
        }
        regions
    }
}
