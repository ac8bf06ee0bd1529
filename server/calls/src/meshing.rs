//! Making meshes, and changing them.

use super::tessellation::summary_of;
use crate::wire::{given, optional_sense};
use egads_brep::Sense;
use egads_context::{Code, ObjectId, Result, Sizes};
use egads_geometry::Interval;
use egads_mesh::{EdgeEdit, Limits};
use egads_proto::v1::*;

fn sizes(limits: Option<TessLimits>, edges_only: bool, ignore_attributes: bool) -> Result<Sizes> {
    let TessLimits { side, sag, angle } =
        limits.ok_or_else(|| Code::NoData.because("limits: they are not set"))?;
    Ok(Sizes {
        limits: Limits { side, sag, angle, edges_only, ..Limits::default() },
        ignore_attributes,
    })
}

calls! {
    unary SetTessParamRequest => |request, context| {
        let which = match request.parameter() {
            TessParam::LeastSide => egads_context::TessParam::LeastSide,
            TessParam::FaceVertices => egads_context::TessParam::FaceVertices,
            TessParam::Unspecified => {
                return Err(Code::Range.because(format!("parameter: {} is not 1 or 2", request.parameter)));
            }
        };
        SetTessParamResponse { previous: context.set_tess_param(which, request.value)? }
    };
    unary MakeTessBodyRequest => |request, context| {
        let sizes = sizes(request.limits, request.edges_only, request.ignore_attributes)?;
        let id = context.make_tess_body(ObjectId(request.body), &sizes)?;
        MakeTessBodyResponse { tessellation: id.0, summary: Some(summary_of(context, id)?) }
    };
    unary RemakeTessRequest => |request, context| {
        let (id, sizes) = (ObjectId(request.tessellation), sizes(request.limits, false, request.ignore_attributes)?);
        context.remake_tess(id, &given::ids(&request.entities), &sizes)?;
        RemakeTessResponse { summary: Some(summary_of(context, id)?) }
    };
    unary MoveEdgeVertRequest => |request, context| {
        context.edit_edge(ObjectId(request.tessellation), request.edge, request.vertex, EdgeEdit::Move(request.t))?;
        MoveEdgeVertResponse {}
    };
    unary DeleteEdgeVertRequest => |request, context| {
        let direction = optional_sense(request.direction)?;
        let direction = direction.ok_or_else(|| Code::Range.because("direction: it is not set"))?;
        let edit = EdgeEdit::Delete { towards_end: direction == Sense::Forward };
        context.edit_edge(ObjectId(request.tessellation), request.edge, request.vertex, edit)?;
        DeleteEdgeVertResponse {}
    };
    unary InsertEdgeVertsRequest => |request, context| {
        let edit = EdgeEdit::Insert(super::bounded("parameters", &request.parameters, 1)?);
        context.edit_edge(ObjectId(request.tessellation), request.edge, request.vertex, edit)?;
        InsertEdgeVertsResponse {}
    };
    unary InitTessBodyRequest => |request, context| {
        InitTessBodyResponse { tessellation: context.init_tess_body(ObjectId(request.body))?.0 }
    };
    unary OpenTessBodyRequest => |request, context| {
        context.open_tess_body(ObjectId(request.tessellation))?;
        OpenTessBodyResponse {}
    };
    unary SetTessEdgeRequest => |request, context| {
        context.set_tess_edge(ObjectId(request.tessellation), request.edge, &request.points, &request.parameters)?;
        SetTessEdgeResponse {}
    };
    unary SetTessFaceRequest => |request, context| {
        let SetTessFaceRequest { tessellation, face, points, parameters, triangles } = request;
        context.set_tess_face(ObjectId(tessellation), face, &points, &parameters, &triangles)?;
        SetTessFaceResponse {}
    };
    unary FinishTessRequest => |request, context| {
        let id = ObjectId(request.tessellation);
        context.finish_tess(id, &sizes(request.limits, false, request.ignore_attributes)?)?;
        FinishTessResponse { summary: Some(summary_of(context, id)?) }
    };
    unary MapTessBodyRequest => |request, context| {
        let id = context.map_tess_body(ObjectId(request.tessellation), ObjectId(request.body))?;
        MapTessBodyResponse { tessellation: id.0, summary: Some(summary_of(context, id)?) }
    };
    unary DisplaceTessRequest => |request, context| {
        let id = context.displace_tess(ObjectId(request.tessellation), &request.displacements)?;
        DisplaceTessResponse { tessellation: id.0 }
    };
    unary LoadTessRequest => |request, context| {
        let id = context.load_tess(ObjectId(request.body), &request.data)?;
        LoadTessResponse { tessellation: id.0, summary: Some(summary_of(context, id)?) }
    };
    unary MakeTessGeomRequest => |request, context| {
        let samples = request.samples.iter().map(|samples| {
            let range = samples.range.unwrap_or_default();
            (Interval::new(range.min, range.max), samples.count)
        });
        let id = context.make_tess_geom(ObjectId(request.geometry), &samples.collect::<Vec<_>>())?;
        MakeTessGeomResponse { tessellation: id.0 }
    };
}
