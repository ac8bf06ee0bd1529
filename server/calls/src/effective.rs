//! Effective topology.

use super::bounded;
use crate::wire::{given, ids, interval, sense};
use egads_context::ObjectId;
use egads_proto::v1::*;

calls! {
    unary InitEBodyRequest => |request, context| {
        InitEBodyResponse { ebody: context.init_ebody(ObjectId(request.tessellation), request.angle)?.0 }
    };
    unary MakeEFaceRequest => |request, context| {
        MakeEFaceResponse { eface: context.make_eface(ObjectId(request.ebody), &given::ids(&request.faces))?.0 }
    };
    unary MakeAttrEFacesRequest => |request, context| {
        let merged = context.make_attr_efaces(ObjectId(request.ebody), &request.name)?;
        MakeAttrEFacesResponse { efaces: ids(&merged.efaces), warnings: merged.warnings }
    };
    unary MergeSliversRequest => |request, context| {
        let merged = context.merge_slivers(ObjectId(request.ebody), request.size)?;
        MergeSliversResponse { efaces: ids(&merged.efaces), warnings: merged.warnings }
    };
    unary FinishEBodyRequest => |request, context| {
        context.finish_ebody(ObjectId(request.ebody))?;
        FinishEBodyResponse {}
    };
    query EffectiveMapRequest => |request, context| {
        let id = ObjectId(request.object);
        let width = context.get_range(id).map_or(1, |ranges| ranges.len());
        let found = context.effective_map(id, bounded("parameters", &request.parameters, width)?)?;
        EffectiveMapResponse { objects: ids(&found.objects), parameters: found.parameters }
    };
    query EffectiveEdgeListRequest => |request, context| {
        let pieces = context.effective_edge_list(ObjectId(request.eedge))?.into_iter();
        let pieces = pieces.map(|(edge, piece)| EdgePiece { edge: edge.0, sense: sense(piece.sense), range: interval(piece.range) });
        EffectiveEdgeListResponse { pieces: pieces.collect() }
    };
}
