//! Making curves and surfaces.

use crate::wire::given::{self, required};
use crate::wire::given_geometry;
use crate::wire::moving::Moving;
use egads_context::{Code, Context, ObjectId, Result};
use egads_geometry::{Ends, Fit};
use egads_proto::v1::*;

pub(super) fn make(context: &mut Context, kind: geometry::Kind) -> Result<ObjectId> {
    let reference = given_geometry::reference(&kind);
    let id = reference.unwrap_or(ObjectId(0));
    match kind {
        geometry::Kind::Pcurve(given) => {
            let pcurve = given_geometry::curve(Moving(given, Curve::default()), || {
                context.pcurve("basis", id).cloned()
            })?;
            context.make_pcurve(pcurve, reference)
        }
        geometry::Kind::Curve(given) => {
            let curve = given_geometry::curve(Moving(given, Curve::default()), || {
                context.curve("basis", id).cloned()
            })?;
            context.make_curve(curve, reference)
        }
        geometry::Kind::Surface(given) => {
            let (curve, basis) =
                (|| context.curve("curve", id).cloned(), || context.surface("basis", id).cloned());
            let surface = given_geometry::surface(Moving(given, Surface::default()), curve, basis)?;
            context.make_surface(surface, reference)
        }
    }
}

pub(super) fn fit(given: Option<approximate_request::Fit>) -> Result<Fit> {
    let cubic = match given {
        Some(approximate_request::Fit::Smooth(SmoothFit { max_degree, tolerance })) => {
            return Ok(Fit::Smooth { max_degree: max_degree as usize, tolerance });
        }
        Some(approximate_request::Fit::Cubic(cubic)) => cubic,
        None => CubicFit::default(),
    };
    let ends = match EndCondition::try_from(cubic.ends) {
        Ok(EndCondition::Unspecified | EndCondition::Natural) => Ends::Natural,
        Ok(EndCondition::Slope) => Ends::Slope,
        Ok(EndCondition::Quadratic) => Ends::Quadratic,
        Err(_) => {
            return Err(Code::Range.because(format!("ends: {} is no end condition", cubic.ends)));
        }
    };
    Ok(if cubic.closed { Fit::ClosedCubic(ends) } else { Fit::Cubic(ends) })
}

calls! {
    unary MakeGeometryRequest => |request, context| {
        let kind = required("geometry", request.geometry.and_then(|geometry| geometry.kind))?;
        MakeGeometryResponse { object: make(context, kind)?.0 }
    };
    unary ApproximateRequest => |request, context| {
        let columns = (request.columns != 0).then_some(request.columns as usize);
        ApproximateResponse { object: context.approximate(&request.points, columns, fit(request.fit)?)?.0 }
    };
    unary FitTrianglesRequest => |request, context| {
        let surface = context.fit_triangles(&request.points, &request.triangles, request.tolerance)?;
        FitTrianglesResponse { surface: surface.0 }
    };
    unary SkinningRequest => |request, context| {
        let degree = if request.degree == 0 { 3 } else { request.degree as usize };
        SkinningResponse { surface: context.skinning(&given::ids(&request.curves), degree)?.0 }
    };
    unary AddKnotsRequest => |request, context| {
        let both = [request.u, request.v].map(Option::unwrap_or_default);
        let both = both.map(|new| egads_context::NewKnots { min_degree: new.min_degree as usize, knots: new.knots });
        AddKnotsResponse { object: context.add_knots(ObjectId(request.object), &both)?.0 }
    };
    unary IsoClineRequest => |request, context| {
        let line = required("isocline", request.isocline)?;
        let constant = [Parameter::U, Parameter::V].iter().position(|&known| known as i32 == line.constant);
        let constant = constant.ok_or_else(|| Code::Range.because("constant: it is neither u nor v"))?;
        IsoClineResponse { curve: context.iso_cline(ObjectId(request.surface), constant, line.value)?.0 }
    };
    unary OtherCurveRequest => |request, context| {
        let other = context.other_curve(ObjectId(request.surface), ObjectId(request.curve), request.tolerance)?;
        OtherCurveResponse { object: other.0 }
    };
    unary MergeBSplineCurvesRequest => |request, context| {
        let merged = context.merge_bspline_curves(ObjectId(request.first), ObjectId(request.second))?;
        MergeBSplineCurvesResponse { curve: merged.0 }
    };
    unary ConvertToBSplineRequest => |request, context| {
        ConvertToBSplineResponse { object: context.convert_to_bspline(ObjectId(request.object), None)?.0 }
    };
    unary ConvertToBSplineRangeRequest => |request, context| {
        let ranges: Vec<_> = request.ranges.into_iter().map(given::interval).collect();
        let spline = context.convert_to_bspline(ObjectId(request.object), Some(&ranges))?;
        ConvertToBSplineRangeResponse { object: spline.0 }
    };
}
