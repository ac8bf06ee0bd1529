//! Making and reading meshes.

use super::bounded;
use crate::wire::{edge_parts, face_parts, mass_properties, optional_id, owner_numbers, summary};
use egads_context::{Code, Context, ObjectId, Result, VertexList};
use egads_mesh::{Limits, Site, Tessellation};
use egads_proto::v1::local_to_global_request::Owner;
use egads_proto::v1::stream_tessellation_response::Piece;
use egads_proto::v1::*;
use std::sync::Arc;

fn summary_of(context: &Context, id: ObjectId) -> Result<TessSummary> {
    let mesh = context.tessellation("tessellation", id)?;
    Ok(summary(mesh, optional_id(context.object("tessellation", id)?.reference)))
}

/// The mesh with its numbering done, so that streaming it leaves no work for the async threads.
fn numbered((mesh, index): (&Arc<Tessellation>, usize)) -> (Arc<Tessellation>, usize) {
    mesh.numbering();
    (mesh.clone(), index)
}

calls! {
    unary MakeTessBodyRequest => |request, context| {
        let TessLimits { side, sag, angle } = request.limits.ok_or_else(|| Code::NoData.because("limits: they are not set"))?;
        let limits = Limits { side, sag, angle, edges_only: request.edges_only, max_triangles: usize::MAX };
        let id = context.make_tess_body(ObjectId(request.body), &limits)?;
        MakeTessBodyResponse { tessellation: id.0, summary: Some(summary_of(context, id)?) }
    };
    unary StatusTessBodyRequest => |request, context| {
        StatusTessBodyResponse { summary: Some(summary_of(context, ObjectId(request.tessellation))?) }
    };
    stream StreamTessellationRequest => |request, context| {
        let head = summary_of(context, ObjectId(request.tessellation))?;
        let mesh = context.tessellation("tessellation", ObjectId(request.tessellation))?;
        let (for_edges, for_faces) = (mesh.clone(), mesh.clone());
        let edges = (0..mesh.edges().len()).flat_map(move |edge| edge_parts((for_edges.clone(), edge)));
        let faces = (0..mesh.faces().len()).flat_map(move |face| face_parts((for_faces.clone(), face)));
        let pieces = [Piece::Summary(head)].into_iter().chain(edges.map(Piece::Edge)).chain(faces.map(Piece::Face));
        pieces.map(|piece| StreamTessellationResponse { piece: Some(piece) })
    };
    stream GetTessEdgeRequest => |request, context| {
        let edge = numbered(context.get_tess_edge(ObjectId(request.tessellation), request.edge)?);
        edge_parts(edge).map(|part| GetTessEdgeResponse { part: Some(part) })
    };
    stream GetTessFaceRequest => |request, context| {
        let face = numbered(context.get_tess_face(ObjectId(request.tessellation), request.face)?);
        face_parts(face).map(|part| GetTessFaceResponse { part: Some(part) })
    };
    unary GetTessLoopsRequest => |request, context| {
        let (mesh, face) = context.get_tess_face(ObjectId(request.tessellation), request.face)?;
        GetTessLoopsResponse { loop_ends: mesh.faces()[face].loop_ends.clone() }
    };
    unary LocalToGlobalRequest => |request, context| {
        let list = match request.owner {
            None => VertexList::Nodes,
            Some(Owner::Edge(edge)) => VertexList::Edge(edge),
            Some(Owner::Face(face)) => VertexList::Face(face),
        };
        let locals = bounded("locals", &request.locals, 1)?;
        LocalToGlobalResponse { globals: context.local_to_global(ObjectId(request.tessellation), list, locals)? }
    };
    unary GetGlobalRequest => |request, context| {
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
    unary TessMassPropsRequest => |request, context| {
        let found = context.tessellation("tessellation", ObjectId(request.tessellation))?.mass_properties();
        TessMassPropsResponse { properties: mass_properties(&found) }
    };
}
