//! Taking a mesh to another Body, off its Body, or through a file.

use crate::points::{check_answers, grouped, vectors};
use crate::{Blame, Code, Context, ObjectId, Result};
use egads_brep::Class;
use egads_formats::eto;
use egads_geometry::{Vec2, Vec3};
use egads_mesh::{Domain, Images, Location};

fn counts(domain: &Domain) -> [usize; 3] {
    [domain.nodes().len(), domain.borders().len(), domain.regions().len()]
}

impl Context {
    /// copyObject for a tessellation, with a displacement for each global vertex.
    pub fn displace_tess(&mut self, id: ObjectId, displacements: &[f64]) -> Result<ObjectId> {
        let mesh = self
            .closed_tessellation("tessellation", id)?
            .displaced(&vectors("displacements", displacements)?)?;
        Ok(self.enter_tessellation(
            self.source_of(id),
            mesh.into(),
            self.objects[&id].attributes.persistent(),
        ))
    }

    /// mapTessBody. The Body is numbered as the mesh's own, or has the attributes of mapBody.
    pub fn map_tess_body(&mut self, id: ObjectId, body: ObjectId) -> Result<ObjectId> {
        let (old, target) = (self.lying_tessellation(id)?, self.domain("body", body)?);
        let (mine, theirs) = (counts(old.domain()), counts(&target));
        if mine != theirs {
            return Err(Code::TopologyCount.because(format!(
                "body: it has {theirs:?} Nodes, Edges and Faces, and that of the tessellation has {mine:?}"
            )));
        }
        let images = |class: Class, count: usize| {
            let stored = self
                .stored_images(body, class)
                .filter(|_| !target.is_effective() && body != self.source_of(id));
            let Some(stored) = stored else { return Ok((0..count).collect()) };
            let mut sorted = stored.to_vec();
            sorted.sort_unstable();
            match sorted.into_iter().eq(1..=count as i32) {
                true => Ok(stored.iter().map(|&image| image as usize - 1).collect()),
                false => Err(Code::Attribute.because(format!(
                    "body: its map of {class:?}s does not name each of {count} once"
                ))),
            }
        };
        let images = Images {
            nodes: images(Class::Node, mine[0])?,
            edges: images(Class::Edge, mine[1])?,
            faces: images(Class::Face, mine[2])?,
        };
        let mesh = old.mapped(target, &images, &self.control).blame("body")?;
        let attributes = self.carried_quads(id, &mesh, &images.faces)?;
        Ok(self.enter_tessellation(body, mesh.into(), attributes))
    }

    fn places(&self, id: ObjectId, faces: &[i32], uvs: &[f64]) -> Result<Vec<(usize, Vec2)>> {
        let uvs = grouped::<2>("parameters", uvs)?;
        if uvs.len() != faces.len() {
            return Err(Code::Range.because(format!(
                "faces: there are {} for {} points",
                faces.len(),
                uvs.len()
            )));
        }
        faces
            .iter()
            .zip(uvs)
            .map(|(&face, &uv)| Ok((self.mesh_index(id, Class::Face, "faces", face)?, uv.into())))
            .collect()
    }

    /// locateTessBody. Triangles count from 0.
    pub fn locate_tess_body(
        &self,
        id: ObjectId,
        faces: &[i32],
        uvs: &[f64],
    ) -> Result<Vec<Location>> {
        let found =
            self.closed_tessellation("tessellation", id)?.locate(&self.places(id, faces, uvs)?)?;
        found.iter().try_for_each(|place| check_answers(&place.weights, 3)).map(|()| found)
    }

    /// locateTessBody for positions.
    pub fn evaluate_tess_body(
        &self,
        id: ObjectId,
        faces: &[i32],
        uvs: &[f64],
    ) -> Result<Vec<Vec3>> {
        let found = self
            .closed_tessellation("tessellation", id)?
            .evaluate(&self.places(id, faces, uvs)?)?;
        found.iter().try_for_each(|point| check_answers(point.as_slice(), 3)).map(|()| found)
    }

    /// saveTess.
    pub fn save_tess(&self, id: ObjectId) -> Result<Vec<u8>> {
        Ok(eto::write(self.closed_tessellation("tessellation", id)?, &self.objects[&id].attributes))
    }

    /// loadTess.
    pub fn load_tess(&mut self, body: ObjectId, bytes: &[u8]) -> Result<ObjectId> {
        let domain = self.domain("body", body)?;
        let (stored, own) = (eto::counts(bytes).blame("data")?, counts(&domain));
        if stored != own {
            return Err(Code::Index.because(format!(
                "data: it is for {stored:?} Nodes, Edges and Faces, and the Body has {own:?}"
            )));
        }
        let (mesh, attributes) = eto::read(bytes, domain).blame("data")?;
        Ok(self.enter_tessellation(body, mesh.into(), attributes))
    }
}
