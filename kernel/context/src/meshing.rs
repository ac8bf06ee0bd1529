//! Making tessellations, and changing them.

use crate::object::entity_id;
use crate::points::{checked_index, grouped, vectors};
use crate::{Code, Context, Item, ObjectId, Result};
use egads_brep::{Attributes, Class};
use egads_mesh::{
    Domain, EdgeEdit, EdgeMesh, Limits, LooseTriangles, State, Steering, Tessellation,
};
use std::sync::Arc;

/// What a call asks of a mesh.
#[derive(Debug, Clone, Copy, Default)]
pub struct Sizes {
    /// The Context's cap on triangles and the values of setTessParam take the place of those here.
    pub limits: Limits,
    /// Passes over `.tParams` and the other attributes that steer.
    pub ignore_attributes: bool,
}

impl From<Limits> for Sizes {
    fn from(limits: Limits) -> Self {
        Self { limits, ignore_attributes: false }
    }
}

/// A setting of setTessParam. Each is off at 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TessParam {
    /// See [`Limits::least_side`].
    LeastSide,
    /// See [`Limits::face_vertices`].
    FaceVertices,
}

impl Context {
    /// setTessParam; returns the value before.
    pub fn set_tess_param(&mut self, which: TessParam, value: f64) -> Result<f64> {
        grouped::<1>("value", &[value])?;
        if which == TessParam::LeastSide && value < 0.0 {
            return Err(Code::Range
                .because(format!("value: the least side is {value}, but must be 0 or more")));
        }
        Ok(std::mem::replace(&mut self.settings.tess_params[which as usize], value))
    }

    /// What a mesh of a Body or a closed EBody is made on.
    pub(crate) fn domain(&self, argument: &str, id: ObjectId) -> Result<Arc<Domain>> {
        Ok(match self.object(argument, id)?.item {
            Item::EBody(_) => self.closed_ebody(argument, id)?.ebody.domain().clone(),
            _ => Domain::of(self.body(argument, id)?.clone()),
        })
    }

    /// The attributes of a Body or an EBody, and of its Edges and Faces.
    pub(crate) fn steering(&self, id: ObjectId) -> Steering<'_> {
        let of = |id: ObjectId| &self.objects[&id].attributes;
        let [edges, faces] =
            [Class::Edge, Class::Face].map(|class| match &self.objects[&id].item {
                Item::Body { body, .. } => (0..body.count(class))
                    .map(|index| of(entity_id(id, body, class, index)))
                    .collect(),
                Item::EBody(effective) => effective.ids_of(class).iter().copied().map(of).collect(),
                _ => Vec::new(),
            });
        Steering { body: Some(of(id)), edges, faces }
    }

    /// Runs the mesher, and gives the Faces that it has changed the quads that `.qParams` asks for.
    fn mesh_with(
        &self,
        source: ObjectId,
        old: &Tessellation,
        sizes: &Sizes,
        work: impl FnOnce(
            &Limits,
            &Steering,
        ) -> std::result::Result<Tessellation, egads_mesh::MeshError>,
    ) -> Result<(Tessellation, Vec<(usize, usize)>)> {
        let [least_side, face_vertices] = self.settings.tess_params;
        let limits = Limits {
            max_triangles: self.max_triangles,
            least_side,
            face_vertices: face_vertices.abs() as usize,
            ..sizes.limits
        };
        let steering =
            if sizes.ignore_attributes { Steering::default() } else { self.steering(source) };
        let mut mesh = work(&limits, &steering)?;
        let quads = mesh.structure(mesh.faces_unlike(old).into_iter(), &limits, &steering);
        Ok((mesh, quads))
    }

    /// makeTessBody.
    pub fn make_tess_body(&mut self, body: ObjectId, sizes: &Sizes) -> Result<ObjectId> {
        let empty = Tessellation::open(self.domain("body", body)?);
        let (mesh, quads) = self.mesh_with(body, &empty, sizes, |limits, steering| {
            empty.finished(limits, steering, &self.control)
        })?;
        let id = self.enter_tessellation(body, empty.into(), Attributes::default());
        self.replace_mesh(id, mesh, &quads);
        Ok(id)
    }

    /// remakeTess, for Edges and Faces of the mesh's Body or EBody.
    pub fn remake_tess(
        &mut self,
        id: ObjectId,
        entities: &[ObjectId],
        sizes: &Sizes,
    ) -> Result<()> {
        let (old, source) = (self.lying_tessellation(id)?, self.source_of(id));
        let (mut edges, mut faces) = (Vec::new(), Vec::new());
        for &entity in entities {
            let (class, index) = match &self.objects[&source].item {
                Item::Body { body, .. } => self
                    .member(source, "entities", entity)
                    .map(|found| (found.class(), body.index(found.key())))?,
                _ => self.effective_member(source, "entities", entity)?,
            };
            match class {
                Class::Edge => edges.push(index),
                Class::Face => faces.push(index),
                _ => {
                    return Err(Code::NotTopology
                        .because(format!("entities: id {entity} is no Edge or Face")));
                }
            }
        }
        let (mesh, quads) = self.mesh_with(source, old, sizes, |limits, steering| {
            old.remade(&edges, &faces, limits, steering, &self.control)
        })?;
        self.replace_mesh(id, mesh, &quads);
        Ok(())
    }

    /// moveEdgeVert, insertEdgeVerts and deleteEdgeVert.
    pub fn edit_edge(
        &mut self,
        id: ObjectId,
        edge: i32,
        vertex: i32,
        edit: EdgeEdit,
    ) -> Result<()> {
        let old = self.lying_tessellation(id)?;
        let edge = checked_index("edge", edge, old.edges().len())?;
        let position = checked_index("vertex", vertex, old.edges()[edge].ts.len())?;
        let mesh = old.edited(edge, position, edit, &self.control)?;
        self.replace_mesh(id, mesh, &[]);
        Ok(())
    }

    /// initTessBody.
    pub fn init_tess_body(&mut self, body: ObjectId) -> Result<ObjectId> {
        let mesh = Tessellation::open(self.domain("body", body)?);
        Ok(self.enter_tessellation(body, mesh.into(), Attributes::default()))
    }

    /// openTessBody.
    pub fn open_tess_body(&mut self, id: ObjectId) -> Result<()> {
        let mesh = self.lying_tessellation(id)?.reopened();
        if let Some(owner) = self.objects[&id].owner {
            return Err(self.owned_error("tessellation", id, owner));
        }
        self.put_mesh(id, mesh);
        Ok(())
    }

    fn open_tessellation(&self, id: ObjectId) -> Result<&Arc<Tessellation>> {
        match self.tessellation("tessellation", id)? {
            mesh if mesh.state() == State::Open => Ok(mesh),
            _ => Err(Code::Exists
                .because(format!("tessellation: id {id} is closed; openTessBody opens it"))),
        }
    }

    pub(crate) fn put_mesh(&mut self, id: ObjectId, mesh: Tessellation) {
        self.entry(id).item = Item::Tessellation(mesh.into());
    }

    /// setTessEdge.
    pub fn set_tess_edge(
        &mut self,
        id: ObjectId,
        edge: i32,
        points: &[f64],
        ts: &[f64],
    ) -> Result<()> {
        let old = self.open_tessellation(id)?;
        let line = EdgeMesh {
            points: vectors("points", points)?,
            ts: grouped::<1>("parameters", ts)?.as_flattened().into(),
        };
        let mesh = old.with_edge(checked_index("edge", edge, old.edges().len())?, line)?;
        self.put_mesh(id, mesh);
        Ok(())
    }

    /// setTessFace. The corners of the triangles count from 1.
    pub fn set_tess_face(
        &mut self,
        id: ObjectId,
        face: i32,
        points: &[f64],
        uvs: &[f64],
        corners: &[u32],
    ) -> Result<()> {
        let old = self.open_tessellation(id)?;
        let face = checked_index("face", face, old.faces().len())?;
        let (points, uvs) = (vectors("points", points)?, grouped::<2>("parameters", uvs)?);
        let (triangles, []) = corners.as_chunks::<3>() else {
            return Err(Code::Range
                .because(format!("triangles: {} numbers are not three for each", corners.len())));
        };
        if let Some(position) =
            corners.iter().position(|&corner| corner == 0 || corner as usize > points.len())
        {
            let (triangle, vertex, count) = (position / 3 + 1, corners[position], points.len());
            return Err(Code::Index.because(format!(
                "triangles: on Face {}, triangle {triangle} has vertex {vertex}, out of the range 1 to {count}",
                face + 1
            )));
        }
        let total = old.triangle_count() - old.faces()[face].triangles.len() + triangles.len();
        if total > self.max_triangles {
            return Err(Code::TooLarge.because(format!(
                "triangles: the mesh would have {total}, and the cap is {}",
                self.max_triangles
            )));
        }
        let triangles = triangles.iter().map(|all| all.map(|corner| corner - 1)).collect();
        let mesh = old.with_face(
            face,
            LooseTriangles { points, uvs: uvs.iter().map(|&uv| uv.into()).collect(), triangles },
        )?;
        self.put_mesh(id, mesh);
        Ok(())
    }

    /// finishTess.
    pub fn finish_tess(&mut self, id: ObjectId, sizes: &Sizes) -> Result<()> {
        let old = self.open_tessellation(id)?;
        let (mesh, quads) =
            self.mesh_with(self.source_of(id), old, sizes, |limits, steering| {
                old.finished(limits, steering, &self.control)
            })?;
        self.mixed(id, old, true)?;
        self.replace_mesh(id, mesh, &quads);
        Ok(())
    }

    /// statusTessBody: closes an open mesh in which all is set, and gives it.
    pub fn status_tess_body(&mut self, id: ObjectId) -> Result<&Arc<Tessellation>> {
        let old = self.tessellation("tessellation", id)?;
        if let Some(mesh) = (old.state() == State::Open).then(|| old.closed_if_complete()).flatten()
        {
            self.mixed(id, old, false)?;
            self.replace_mesh(id, mesh, &[]);
        }
        self.tessellation("tessellation", id)
    }
}
