//! Quads.

use super::tessellation::summary_of;
use crate::wire::{vertex_owners, vertex_shares};
use egads_context::ObjectId;
use egads_mesh::QuadOptions;
use egads_proto::v1::*;

calls! {
    unary QuadTessRequest => |request, context| {
        let id = context.quad_tess(ObjectId(request.tessellation))?;
        QuadTessResponse { tessellation: id.0, summary: Some(summary_of(context, id)?) }
    };
    unary MakeQuadsRequest => |request, context| {
        let MakeQuadsRequest { tessellation, face, alignment, side_ratio, smoothing } = request;
        context.make_quads(ObjectId(tessellation), face, QuadOptions { alignment, side_ratio, smoothing })?;
        MakeQuadsResponse {}
    };
    unary GetTessQuadsRequest => |request, context| {
        let faces = context.get_tess_quads(ObjectId(request.tessellation))?;
        GetTessQuadsResponse { faces: faces.into_iter().map(|face| face as u32).collect() }
    };
    stream GetQuadsRequest => |request, context| {
        let all = context.get_quads(ObjectId(request.tessellation), request.face)?;
        vertex_shares(all.points.len()).map(move |share| {
            let (vertex_types, vertex_indices) = vertex_owners(&all.owners, share.clone());
            GetQuadsResponse {
                patch_count: all.patches.len() as u32,
                points: all.points[share.clone()].iter().flatten().copied().collect(),
                parameters: all.uvs[share].iter().flatten().copied().collect(),
                vertex_types,
                vertex_indices,
            }
        })
    };
    stream GetPatchRequest => |request, context| {
        let (all, position) = context.get_patch(ObjectId(request.tessellation), request.face, request.patch)?;
        vertex_shares(all.patches[position].vertices.len()).map(move |share| {
            let patch = &all.patches[position];
            GetPatchResponse {
                sizes: patch.size.map(|size| size as u32).into(),
                vertices: patch.vertices[share.clone()].iter().map(|vertex| vertex + 1).collect(),
                neighbors: share.filter_map(|k| Some(patch.neighbors.get(k)?.0)).collect(),
            }
        })
    };
}
