//! Reading tessellations.

use crate::points::checked_index;
use crate::{Code, Context, Item, ObjectId, Result};
use egads_brep::Class;
use egads_geometry::Vec3;
use egads_mesh::{Crossing, Quality, Site, State, Tessellation};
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

    /// A mesh that is not open.
    pub fn closed_tessellation(&self, argument: &str, id: ObjectId) -> Result<&Arc<Tessellation>> {
        match self.tessellation(argument, id)? {
            mesh if mesh.state() == State::Open => Err(Code::TessellationState.because(format!(
                "{argument}: id {id} is open; finishTess closes it, as does statusTessBody once all is set"
            ))),
            mesh => Ok(mesh),
        }
    }

    /// A closed mesh that is not displaced.
    pub(crate) fn lying_tessellation(&self, id: ObjectId) -> Result<&Arc<Tessellation>> {
        match self.closed_tessellation("tessellation", id)? {
            mesh if mesh.state() == State::Displaced => Err(Code::TessellationState.because(
                format!("tessellation: id {id} is displaced, so it does not lie on its Body"),
            )),
            mesh => Ok(mesh),
        }
    }

    /// The Body or EBody of a tessellation, or the Body of an EBody.
    pub(crate) fn source_of(&self, id: ObjectId) -> ObjectId {
        self.objects[&id].reference.expect("tessellations and EBodies have a source")
    }

    /// The position of an Edge or a Face in a mesh. Minus an index is one in the Body that the
    /// mesh's own was mapped from.
    pub(crate) fn mesh_index(
        &self,
        id: ObjectId,
        class: Class,
        argument: &str,
        index: i32,
    ) -> Result<usize> {
        let mesh = self.tessellation("tessellation", id)?;
        let count = if class == Class::Edge { mesh.edges().len() } else { mesh.faces().len() };
        match self.stored_images(self.source_of(id), class).filter(|_| index < 0) {
            Some(images) => checked_index(
                argument,
                images[checked_index(argument, index.saturating_neg(), images.len())?],
                count,
            ),
            None => checked_index(argument, index, count),
        }
    }

    /// The worst figures of a mesh.
    pub fn get_tess_quality(&self, id: ObjectId) -> Result<Quality> {
        Ok(self.closed_tessellation("tessellation", id)?.quality(&self.quad_counts(id)?)?)
    }

    /// The places where a mesh crosses itself.
    pub fn find_tess_crossings(&self, id: ObjectId) -> Result<Vec<Crossing>> {
        Ok(self.closed_tessellation("tessellation", id)?.find_crossings(&self.control)?)
    }

    /// For getTessEdge: the mesh, and the Edge's position in it from 0.
    pub fn get_tess_edge(&self, id: ObjectId, edge: i32) -> Result<(&Arc<Tessellation>, usize)> {
        let mesh = self.tessellation("tessellation", id)?;
        Ok((mesh, self.mesh_index(id, Class::Edge, "edge", edge)?))
    }

    /// For getTessFace and getTessLoops: the mesh, and the Face's position in it from 0.
    pub fn get_tess_face(&self, id: ObjectId, face: i32) -> Result<(&Arc<Tessellation>, usize)> {
        let mesh = self.tessellation("tessellation", id)?;
        Ok((mesh, self.mesh_index(id, Class::Face, "face", face)?))
    }

    /// localToGlobal.
    pub fn local_to_global(
        &self,
        id: ObjectId,
        list: VertexList,
        locals: &[i32],
    ) -> Result<Vec<u32>> {
        let mesh = self.closed_tessellation("tessellation", id)?;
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
                each(mesh.domain().nodes().len(), &|node| mesh.numbering().of_node(node))
            }
            VertexList::Edge(edge) => {
                let position = self.get_tess_edge(id, edge)?.1;
                // Meshers tell such an Edge by this status.
                if mesh.domain().borders()[position].path.is_none() {
                    return Err(Code::Degenerate
                        .because(format!("edge: Edge {edge} is degenerate; ask for its Node")));
                }
                let numbers = mesh.numbering().of_edge(position);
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
        let mesh = self.closed_tessellation("tessellation", id)?;
        let numbering = mesh.numbering();
        let sites = globals.iter().map(|&global| {
            Ok(numbering.site(checked_index("globals", global, numbering.count())? as u32))
        });
        sites.map(|site| site.map(|site| (site, mesh.point_at(site)))).collect()
    }
}
