//! Quad patches, all-quad meshes, and the attributes that mark pairs of triangles as quads.

use crate::points::checked_index;
use crate::{Code, Context, ObjectId, Result};
use egads_brep::{AttributeValue, Attributes};
use egads_mesh::{Patches, QuadOptions, Tessellation};
use std::sync::Arc;

const MIXED: &str = ".mixed";
const TYPE: &str = ".tessType";

impl Context {
    /// For each Face, how many quads `.mixed` says that its triangles end in.
    pub fn quad_counts(&self, id: ObjectId) -> Result<Vec<usize>> {
        self.mixed(id, self.tessellation("tessellation", id)?, true)
    }

    /// With `skip_empty`, a Face without triangles has no quads whatever the attribute says.
    pub(crate) fn mixed(
        &self,
        id: ObjectId,
        mesh: &Tessellation,
        skip_empty: bool,
    ) -> Result<Vec<usize>> {
        let (faces, refusal) =
            (mesh.faces(), |why: String| Code::Attribute.because(format!("{MIXED}: {why}")));
        let counts = match self.objects[&id].attributes.get(MIXED) {
            None => return Ok(vec![0; faces.len()]),
            Some(AttributeValue::Ints(counts)) if counts.len() == faces.len() => counts,
            Some(_) => {
                return Err(refusal(format!(
                    "it needs an integer for each of {} Faces",
                    faces.len()
                )));
            }
        };
        let checked = (1..).zip(faces).zip(counts).map(|((number, face), &count)| {
            match usize::try_from(count) {
                _ if skip_empty && face.triangles.is_empty() => Ok(0),
                Ok(count) if face.ends_in_quads(count) => Ok(count),
                _ => Err(refusal(format!(
                    "the triangles of Face {number} do not end in {count} pairs 1-2-3 and 1-3-4"
                ))),
            }
        });
        checked.collect()
    }

    /// Puts a changed mesh in place. A Face with new triangles has no quads but those listed.
    pub(crate) fn replace_mesh(
        &mut self,
        id: ObjectId,
        mesh: Tessellation,
        quads: &[(usize, usize)],
    ) {
        let old = self.tessellation("tessellation", id).ok();
        let mut counts = self.quad_counts(id).unwrap_or_else(|_| vec![0; mesh.faces().len()]);
        let had_quads = counts.iter().any(|&count| count > 0);
        old.into_iter().flat_map(|old| mesh.faces_unlike(old)).for_each(|face| counts[face] = 0);
        quads.iter().for_each(|&(face, count)| counts[face] = count);
        if had_quads || !quads.is_empty() {
            mark_quads(&mut self.entry(id).attributes, &mesh, &counts);
        }
        self.put_mesh(id, mesh);
    }

    /// makeQuads.
    pub fn make_quads(&mut self, id: ObjectId, face: i32, options: QuadOptions) -> Result<()> {
        let old = self.lying_tessellation(id)?;
        let face = checked_index("face", face, old.faces().len())?;
        let QuadOptions { alignment, side_ratio, .. } = options;
        if !((0.0..=1.0).contains(&alignment) && (side_ratio == 0.0 || side_ratio >= 1.0)) {
            return Err(Code::Range.because(format!(
                "options: the alignment {alignment} must be from 0 to 1, and the side ratio {side_ratio} 0 or at least 1"
            )));
        }
        let options = options
            .or(QuadOptions::of(&self.steering(self.source_of(id)), face).unwrap_or_default());
        let mesh = old.with_patches(face, options, self.max_triangles)?;
        self.put_mesh(id, mesh);
        Ok(())
    }

    /// getTessQuads.
    pub fn get_tess_quads(&self, id: ObjectId) -> Result<Vec<usize>> {
        Ok(self.tessellation("tessellation", id)?.patches().keys().map(|face| face + 1).collect())
    }

    /// getQuads. A Face without patches has none of anything.
    pub fn get_quads(&self, id: ObjectId, face: i32) -> Result<Arc<Patches>> {
        let (mesh, face) = self.get_tess_face(id, face)?;
        Ok(mesh.patches().get(&face).cloned().unwrap_or_default())
    }

    /// For getPatch: the patches of a Face, and the position of one from 0.
    pub fn get_patch(&self, id: ObjectId, face: i32, patch: i32) -> Result<(Arc<Patches>, usize)> {
        let all = self.get_quads(id, face)?;
        checked_index("patch", patch, all.patches.len()).map(|position| (all, position))
    }

    /// quadTess.
    pub fn quad_tess(&mut self, id: ObjectId) -> Result<ObjectId> {
        let old = self.lying_tessellation(id)?;
        if old.triangle_count() == 0 {
            return Err(Code::NoData.because(format!("tessellation: id {id} has no triangles")));
        }
        let mesh = old.all_quads(&self.quad_counts(id)?, self.max_triangles, &self.control)?;
        let counts: Vec<_> = mesh.faces().iter().map(|face| face.triangles.len() / 2).collect();
        let mut attributes = Attributes::default();
        mark_quads(&mut attributes, &mesh, &counts);
        Ok(self.enter_tessellation(self.source_of(id), mesh.into(), attributes))
    }

    /// The marks of a mesh's quads, for a mesh with the same triangles whose Faces are `images`.
    pub(crate) fn carried_quads(
        &self,
        id: ObjectId,
        mesh: &Tessellation,
        images: &[usize],
    ) -> Result<Attributes> {
        let (mut counts, mut attributes) = (vec![0; images.len()], Attributes::default());
        self.quad_counts(id)?
            .into_iter()
            .zip(images)
            .for_each(|(count, &image)| counts[image] = count);
        mark_quads(&mut attributes, mesh, &counts);
        Ok(attributes)
    }
}

fn mark_quads(attributes: &mut Attributes, mesh: &Tessellation, counts: &[usize]) {
    attributes.remove(TYPE);
    attributes.remove(MIXED);
    let quads: usize = counts.iter().sum();
    if quads > 0 {
        let kind = if 2 * quads == mesh.triangle_count() { "Quad" } else { "Mixed" };
        let values = [
            (TYPE, AttributeValue::Text(kind.into())),
            (MIXED, AttributeValue::Ints(counts.iter().map(|&count| count as i32).collect())),
        ];
        attributes
            .0
            .extend(values.map(|(name, value)| egads_brep::Attribute { name: name.into(), value }));
    }
}
