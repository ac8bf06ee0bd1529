//! Bodies from other topology.

use crate::wire::given::{self, vector};
use crate::wire::moving::paired;
use crate::wire::{ids, optional_id};
use egads_context::{self as kernel, Boolean, Code, Corners, ObjectId, Result, Treatment};
use egads_geometry::{Nose, Scalar};
use egads_proto::v1::*;

fn operation(number: i32) -> Result<Boolean> {
    match BooleanOperation::try_from(number) {
        Ok(BooleanOperation::Subtraction) => Ok(Boolean::Subtraction),
        Ok(BooleanOperation::Intersection) => Ok(Boolean::Intersection),
        Ok(BooleanOperation::Fusion) => Ok(Boolean::Fusion),
        Ok(BooleanOperation::Splitter) => Ok(Boolean::Splitter),
        _ => Err(Code::Range.because(format!("operation: {number} is not 1 to 4"))),
    }
}

fn sweep_mode(number: i32) -> Result<kernel::SweepMode> {
    let mode = usize::try_from(number)
        .ok()
        .and_then(|number| kernel::SweepMode::ALL.get(number.saturating_sub(1)));
    mode.copied().ok_or_else(|| Code::Range.because(format!("mode: {number} is no SweepMode")))
}

fn pairs(given: &[FaceEdgePair]) -> Vec<[ObjectId; 2]> {
    given.iter().map(|pair| [pair.face, pair.edge].map(ObjectId)).collect()
}

fn origins(found: Vec<Option<kernel::FaceOrigin>>) -> Vec<FaceOrigin> {
    let message = |origin| {
        let (operation, index) = match origin {
            kernel::FaceOrigin::Node(index) => (FaceOperation::NodeOffset, index),
            kernel::FaceOrigin::Edge(index) => (FaceOperation::EdgeOffset, index),
            kernel::FaceOrigin::Same(index) => (FaceOperation::FaceDuplicate, index),
            kernel::FaceOrigin::Trimmed(index) => (FaceOperation::FaceCut, index),
            kernel::FaceOrigin::Offset(index) => (FaceOperation::FaceOffset, index),
        };
        FaceOrigin { operation: operation.into(), index: 1 + index as i32 }
    };
    found.into_iter().map(|origin| origin.map(message).unwrap_or_default()).collect()
}

pub(super) fn treatment<S: Scalar>(
    given: Option<EndTreatment>,
    rates: Option<EndTreatment>,
) -> Result<Option<Treatment<S>>> {
    use end_treatment::Kind;
    let (Some(kind), rates) = (given.and_then(|end| end.kind), rates.and_then(|end| end.kind))
    else {
        return Ok(None);
    };
    Ok(Some(match kind {
        Kind::Nose(nose) => {
            let nose = paired!(nose, rates, Kind::Nose);
            let radii = [nose.real(|m| m.first_radius), nose.real(|m| m.second_radius)];
            Treatment::Nose(Nose {
                radii,
                directions: [
                    nose.vector(|m| m.first_direction),
                    nose.vector(|m| m.second_direction),
                ],
            })
        }
        Kind::Tangent(tangent) => {
            let tangent = paired!(tangent, rates, Kind::Tangent);
            Treatment::Tangent {
                magnitude: tangent.real(|m| m.magnitude),
                direction: tangent.vector(|m| m.direction),
            }
        }
        Kind::Tip(tip) => Treatment::Tip(paired!(tip, rates, Kind::Tip).real(|m| m.growth)),
    }))
}

calls! {
    unary RuledRequest => |request, context| {
        RuledResponse { body: context.ruled_or_blend(&given::ids(&request.sections), None)?.0 }
    };
    unary BlendRequest => |request, context| {
        let ends = [treatment(request.first, None)?, treatment(request.last, None)?];
        BlendResponse { body: context.ruled_or_blend(&given::ids(&request.sections), Some(ends))?.0 }
    };
    unary ExtrudeRequest => |request, context| {
        let body = context.extrude(ObjectId(request.profile), vector(request.direction), request.distance)?;
        ExtrudeResponse { body: body.0 }
    };
    unary RotateRequest => |request, context| {
        let (origin, axis) = (vector(request.origin), vector(request.axis));
        RotateResponse { body: context.rotate(ObjectId(request.profile), origin, axis, request.degrees)?.0 }
    };
    unary GeneralBooleanRequest => |request, context| {
        let (source, tool) = (ObjectId(request.source), ObjectId(request.tool));
        let model = context.general_boolean(source, tool, operation(request.operation)?, request.tolerance)?;
        GeneralBooleanResponse { model: model.0, bodies: ids(context.bodies_of(model)) }
    };
    unary SolidBooleanRequest => |request, context| {
        let (source, tool) = (ObjectId(request.source), ObjectId(request.tool));
        let model = context.solid_boolean(source, tool, operation(request.operation)?)?;
        SolidBooleanResponse { model: model.0, bodies: ids(context.bodies_of(model)) }
    };
    unary FuseSheetsRequest => |request, context| {
        FuseSheetsResponse { body: context.fuse_sheets(ObjectId(request.source), ObjectId(request.tool))?.0 }
    };
    unary IntersectionRequest => |request, context| {
        let (model, pairs) = context.intersection(ObjectId(request.source), ObjectId(request.tool))?;
        let pairs = pairs.into_iter().map(|[face, edge]| FaceEdgePair { face: face.0, edge: edge.0 });
        IntersectionResponse { model: optional_id(model), pairs: pairs.collect() }
    };
    unary ImprintBodyRequest => |request, context| {
        ImprintBodyResponse { body: context.imprint_body(ObjectId(request.source), &pairs(&request.pairs))?.0 }
    };
    unary FilletBodyRequest => |request, context| {
        let edges = given::ids(&request.edges);
        let (body, found) = context.fillet_body(ObjectId(request.source), &edges, request.radius)?;
        FilletBodyResponse { body: body.0, origins: origins(found) }
    };
    unary ChamferBodyRequest => |request, context| {
        let distances = [request.distance_on_face, request.distance_on_other];
        let (body, found) = context.chamfer_body(ObjectId(request.source), &pairs(&request.pairs), distances)?;
        ChamferBodyResponse { body: body.0, origins: origins(found) }
    };
    unary HollowBodyRequest => |request, context| {
        let corners = if request.extend_corners { Corners::Extended } else { Corners::Rounded };
        let openings = given::ids(&request.openings);
        let (object, found) = context.hollow_body(ObjectId(request.source), &openings, request.distance, corners)?;
        HollowBodyResponse { object: object.0, origins: origins(found) }
    };
    unary SweepRequest => |request, context| {
        let (profile, spine) = (ObjectId(request.profile), ObjectId(request.spine));
        SweepResponse { body: context.sweep(profile, spine, sweep_mode(request.mode)?, given::id(request.guide))?.0 }
    };
    unary LoftRequest => |request, context| {
        LoftResponse { body: context.loft(&given::ids(&request.sections), request.solid, request.ruled)?.0 }
    };
}
