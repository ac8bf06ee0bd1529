//! Reading meshes.

use super::utility::chunks;
use super::{Query, bounded};
use crate::wire::{
    crossing, edge_parts, face_parts, mass_properties, optional_id, owner_numbers, summary,
    vertex_shares,
};
use egads_context::{Context, ObjectId, Result, VertexList};
use egads_mesh::{Site, Tessellation};
use egads_proto::v1::local_to_global_request::Owner;
use egads_proto::v1::stream_tessellation_response::Piece;
use egads_proto::v1::*;
use std::sync::Arc;

pub(super) fn summary_of(context: &Context, id: ObjectId) -> Result<TessSummary> {
    let mesh = context.tessellation("tessellation", id)?;
    let mut summary = summary(mesh, optional_id(context.object("tessellation", id)?.reference));
    match context.quad_counts(id) {
        Ok(counts) => summary.quad_count = counts.iter().sum::<usize>() as i64,
        Err(why) => summary.warnings.push(why.message),
    }
    Ok(summary)
}

/// The mesh with its numbering done, so that streaming it leaves no work for the async threads.
fn numbered((mesh, index): (&Arc<Tessellation>, usize)) -> (Arc<Tessellation>, usize) {
    mesh.numbering();
    (mesh.clone(), index)
}

impl Query for LocateTessBodyRequest {
    fn mesh(&self) -> Option<u64> {
        Some(self.tessellation)
    }

    /// The points of a mapped mesh depend on the one that it came from.
    fn needs_original(&self) -> bool {
        self.evaluate
    }

    fn ask(self, context: &Context) -> Result<LocateTessBodyResponse> {
        let (id, faces) = (ObjectId(self.tessellation), bounded("faces", &self.faces, 1)?);
        let mut reply = LocateTessBodyResponse::default();
        if self.evaluate {
            reply
                .points
                .extend(context.evaluate_tess_body(id, faces, &self.parameters)?.iter().flatten());
        } else {
            let found = context.locate_tess_body(id, faces, &self.parameters)?;
            reply.triangles.extend(found.iter().map(|place| 1 + place.triangle as u32));
            reply.weights.extend(found.iter().flat_map(|place| place.weights));
        }
        Ok(reply)
    }
}

calls! {
    unary StatusTessBodyRequest => |request, context| {
        context.status_tess_body(ObjectId(request.tessellation))?;
        StatusTessBodyResponse { summary: Some(summary_of(context, ObjectId(request.tessellation))?) }
    };
    stream StreamTessellationRequest => |request, context| {
        let head = summary_of(context, ObjectId(request.tessellation))?;
        let mesh = context.tessellation("tessellation", ObjectId(request.tessellation))?;
        let (for_edges, for_faces) = (numbered((mesh, 0)).0, mesh.clone());
        let quads = context.quad_counts(ObjectId(request.tessellation)).unwrap_or_default();
        let edges = (0..mesh.edges().len()).flat_map(move |edge| edge_parts((for_edges.clone(), edge)));
        let faces = (0..mesh.faces().len()).flat_map(move |face| face_parts((for_faces.clone(), face), &quads));
        let pieces = [Piece::Summary(head)].into_iter().chain(edges.map(Piece::Edge)).chain(faces.map(Piece::Face));
        pieces.map(|piece| StreamTessellationResponse { piece: Some(piece) })
    };
    mesh_stream GetTessEdgeRequest => |request, context| {
        let edge = numbered(context.get_tess_edge(ObjectId(request.tessellation), request.edge)?);
        edge_parts(edge).map(|part| GetTessEdgeResponse { part: Some(part) })
    };
    mesh_stream GetTessFaceRequest => |request, context| {
        let face = numbered(context.get_tess_face(ObjectId(request.tessellation), request.face)?);
        let quads = context.quad_counts(ObjectId(request.tessellation)).unwrap_or_default();
        face_parts(face, &quads).map(|part| GetTessFaceResponse { part: Some(part) })
    };
    mesh_query GetTessLoopsRequest => |request, context| {
        let (mesh, face) = context.get_tess_face(ObjectId(request.tessellation), request.face)?;
        GetTessLoopsResponse { loop_ends: mesh.faces()[face].loop_ends.clone() }
    };
    mesh_query LocalToGlobalRequest => |request, context| {
        let list = match request.owner {
            None => VertexList::Nodes,
            Some(Owner::Edge(edge)) => VertexList::Edge(edge),
            Some(Owner::Face(face)) => VertexList::Face(face),
        };
        let locals = bounded("locals", &request.locals, 1)?;
        LocalToGlobalResponse { globals: context.local_to_global(ObjectId(request.tessellation), list, locals)? }
    };
    mesh_query GetGlobalRequest => |request, context| {
        let mut reply = GetGlobalResponse::default();
        for (site, point) in context.get_global(ObjectId(request.tessellation), bounded("globals", &request.globals, 1)?)? {
            let (kind, index) = match site {
                Site::Shared(owner) => owner_numbers(owner),
                Site::Face { face, position } => (-1 - position as i32, 1 + face as i32),
            };
            reply.vertex_types.push(kind);
            reply.vertex_indices.push(index as u32);
            reply.points.extend(&point);
        }
        reply
    };
    mesh_query TessMassPropsRequest => |request, context| {
        let found = context.closed_tessellation("tessellation", ObjectId(request.tessellation))?.mass_properties();
        TessMassPropsResponse { properties: mass_properties(&found) }
    };
    unary GetTessQualityRequest => |request, context| {
        let found = context.get_tess_quality(ObjectId(request.tessellation))?;
        let crossed = context.find_tess_crossings(ObjectId(request.tessellation))?;
        GetTessQualityResponse {
            longest_side: found.side,
            worst_sag: found.sag,
            smallest_angle: found.angle,
            inverted_cells: found.inverted as i64,
            open_sides: found.open_sides as i64,
            inner_vertices: found.inner_vertices as i64,
            regular_vertices: found.regular_vertices as i64,
            crossing_pairs: crossed.iter().map(|crossing| crossing.pairs as i64).sum(),
            largest_crossing: crossed.iter().max_by_key(|crossing| crossing.pairs).map(crossing),
        }
    };
        unary LocateTessBodyRequest => |request, context| request.ask(context)?;
stream SaveTessRequest => |request, context| {
        chunks(context.save_tess(ObjectId(request.tessellation))?, |data, size| SaveTessResponse { data, size })
    };
    stream GetTessGeomRequest => |request, context| {
        let grid = context.get_tess_geom(ObjectId(request.tessellation))?.clone();
        vertex_shares(grid.points.len() / 3).map(move |share| GetTessGeomResponse {
            sizes: grid.sizes.iter().filter(|&&size| size > 0).map(|&size| size as u32).collect(),
            points: grid.points[3 * share.start..3 * share.end].into(),
        })
    };
}
