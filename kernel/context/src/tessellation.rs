//! Making and reading tessellations.

use crate::points::checked_index;
use crate::{Code, Context, Item, ObjectId, Result};
use egads_brep::Attributes;
use egads_geometry::Vec3;
use egads_mesh::{Limits, Site, Tessellation};
use std::sync::Arc;

/// What the local indices of localToGlobal count in.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum VertexList {
    /// The Nodes of the Body.
    Nodes,
    /// The vertices of the Edge with this index.
    Edge(i32),
    /// The vertices of the Face with this index.
    Face(i32),
}

impl Context {
    /// The mesh with an id.
    pub fn tessellation(&self, argument: &str, id: ObjectId) -> Result<&Arc<Tessellation>> {
        self.item(argument, id, (Code::NotTessellation, "a tessellation"), |item| match item {
            Item::Tessellation(mesh) => Some(mesh),
            _ => None,
        })
    }

    /// makeTessBody. The Context's cap on triangles applies if it is the lower.
    pub fn make_tess_body(&mut self, body: ObjectId, limits: &Limits) -> Result<ObjectId> {
        let limits =
            Limits { max_triangles: limits.max_triangles.min(self.max_triangles), ..*limits };
        let mesh = Tessellation::of(self.body("body", body)?.clone(), &limits, &self.control)?;
        Ok(self.enter_tessellation(body, Arc::new(mesh), Attributes::default()))
    }

    /// For getTessEdge: the mesh, and the Edge's position in it from 0.
    pub fn get_tess_edge(&self, id: ObjectId, edge: i32) -> Result<(&Arc<Tessellation>, usize)> {
        let mesh = self.tessellation("tessellation", id)?;
        Ok((mesh, checked_index("edge", edge, mesh.edges().len())?))
    }

    /// For getTessFace and getTessLoops: the mesh, and the Face's position in it from 0.
    pub fn get_tess_face(&self, id: ObjectId, face: i32) -> Result<(&Arc<Tessellation>, usize)> {
        let mesh = self.tessellation("tessellation", id)?;
        Ok((mesh, checked_index("face", face, mesh.faces().len())?))
    }

    /// localToGlobal.
    pub fn local_to_global(
        &self,
        id: ObjectId,
        list: VertexList,
        locals: &[i32],
    ) -> Result<Vec<u32>> {
        let mesh = self.tessellation("tessellation", id)?;
        let each = |count: usize, global: &dyn Fn(usize) -> Option<u32>| {
            let numbers = locals.iter().map(|&local| {
                let missing = || {
                    Code::TessellationState
                        .because(format!("locals: Node {local} is not in the tessellation"))
                };
                Ok(1 + global(checked_index("locals", local, count)?).ok_or_else(missing)?)
            });
            numbers.collect()
        };
        match list {
            VertexList::Nodes => {
                each(mesh.body().nodes().len(), &|node| mesh.numbering().of_node(node))
            }
            VertexList::Edge(edge) => {
                let numbers = mesh.numbering().of_edge(self.get_tess_edge(id, edge)?.1);
                each(numbers.len(), &|position| Some(numbers[position]))
            }
            VertexList::Face(face) => {
                let face = self.get_tess_face(id, face)?.1;
                each(mesh.faces()[face].points.len(), &|position| {
                    Some(mesh.global_of(face, position))
                })
            }
        }
    }

    /// getGlobal: where each vertex lies, with indices from 0, and its position.
    pub fn get_global(&self, id: ObjectId, globals: &[i32]) -> Result<Vec<(Site, Vec3)>> {
        let mesh = self.tessellation("tessellation", id)?;
        let numbering = mesh.numbering();
        let sites = globals.iter().map(|&global| {
            Ok(numbering.site(checked_index("globals", global, numbering.count())? as u32))
        });
        sites.map(|site| site.map(|site| (site, mesh.point_at(site)))).collect()
    }
}
