//! The shape of Edges and Faces, and patterns.

use super::bounded;
use crate::wire::{given, ids, sense};
use egads_context::{Code, ObjectId, PatternStep, Result, SplitPlace};
use egads_proto::v1::*;
use egads_query::{self as own, Field, View};

const DEFAULT_SAMPLES: usize = 9;

fn polyline(object: u64, line: &own::Polyline, dimension: usize) -> Polyline {
    let parameters =
        line.parameters.iter().flat_map(|place| &place.as_slice()[..dimension]).copied().collect();
    Polyline { object, parameters, points: line.points.iter().flatten().copied().collect() }
}

fn convexity(found: own::Convexity) -> i32 {
    match found {
        own::Convexity::Convex => Convexity::Convex,
        own::Convexity::Concave => Convexity::Concave,
        own::Convexity::SmoothConvex => Convexity::SmoothConvex,
        own::Convexity::SmoothConcave => Convexity::SmoothConcave,
        own::Convexity::Smooth => Convexity::Smooth,
        own::Convexity::Knife => Convexity::Knife,
        own::Convexity::Undefined => Convexity::Unspecified,
    }
    .into()
}

fn curve_break(own::CurveBreak { t, kind, size }: own::CurveBreak) -> CurveBreak {
    let kind = match kind {
        own::BreakKind::Position => BreakKind::Position,
        own::BreakKind::Direction => BreakKind::Direction,
        own::BreakKind::Speed => BreakKind::Speed,
        own::BreakKind::Curvature => BreakKind::Curvature,
    };
    CurveBreak { t, kind: kind.into(), size }
}

fn field(request: &BoundaryFieldRequest) -> Result<Field> {
    let kind = match FieldKind::try_from(request.kind) {
        Ok(FieldKind::Unspecified | FieldKind::Normal) => own::FieldKind::Normal,
        Ok(FieldKind::Tangent) => own::FieldKind::Tangent,
        Ok(FieldKind::Side) => own::FieldKind::Side,
        Ok(FieldKind::Uniform) => {
            own::FieldKind::Uniform(request.direction.map(|way| given::vector(Some(way))))
        }
        Err(_) => {
            return Err(Code::Range.because(format!("kind: {} is no kind of field", request.kind)));
        }
    };
    let samples = if request.samples == 0 { DEFAULT_SAMPLES } else { request.samples as usize };
    Ok(Field { kind, draft: request.draft.to_radians(), continuous: request.continuous, samples })
}

fn split(given: &EdgeSplit) -> Result<(ObjectId, SplitPlace)> {
    let place = match given::required("splits.place", given.place)? {
        edge_split::Place::T(t) => SplitPlace::Parameter(t),
        edge_split::Place::Node(node) => SplitPlace::Node(ObjectId(node)),
    };
    Ok((ObjectId(given.edge), place))
}

calls! {
    query EdgeConvexityRequest => |request, context| {
        let ts = bounded("parameters", &request.parameters, 1)?;
        let found = context.edge_convexity(ObjectId(request.edge), ts, request.angle_tolerance)?;
        let (convexities, turns) = found.samples.into_iter().map(|(kind, turn)| (convexity(kind), turn)).unzip();
        EdgeConvexityResponse { convexities, turns, changes: found.changes }
    };
    unary SplitEdgesRequest => |request, context| {
        let splits = bounded("splits", &request.splits, 1)?.iter().map(split).collect::<Result<Vec<_>>>()?;
        SplitEdgesResponse { body: context.split_edges(ObjectId(request.body), &splits)?.0 }
    };
    unary SplitAtConvexityRequest => |request, context| {
        let (body, count) = context.split_at_convexity(ObjectId(request.body), &given::ids(&request.edges), request.angle_tolerance)?;
        SplitAtConvexityResponse { body: body.0, split_count: count as u32 }
    };
    query CurveBreaksRequest => |request, context| {
        CurveBreaksResponse { breaks: context.curve_breaks(ObjectId(request.curve))?.into_iter().map(curve_break).collect() }
    };
    query FacetCurveRequest => |request, context| {
        let line = context.facet_curve(ObjectId(request.curve), request.sag, request.range.map(given::interval))?;
        FacetCurveResponse { polyline: Some(polyline(request.curve, &line, 1)) }
    };
    query IsolinesRequest => |request, context| {
        let levels = [(&request.u_levels[..], request.u_count as usize), (&request.v_levels[..], request.v_count as usize)];
        let lines = context.isolines(ObjectId(request.face), levels, request.sag)?;
        IsolinesResponse { polylines: lines.iter().map(|line| polyline(request.face, line, 2)).collect() }
    };
    query SilhouettesRequest => |request, context| {
        let view = match given::required("view", request.view)? {
            silhouettes_request::View::Direction(way) => View::Along(given::vector(Some(way))),
            silhouettes_request::View::Eye(eye) => View::From(given::vector(Some(eye))),
        };
        let lines = context.silhouettes(&given::ids(&request.targets), view, request.sag)?;
        SilhouettesResponse { polylines: lines.iter().map(|(face, line)| polyline(face.0, line, 2)).collect() }
    };
    query BoundaryFieldRequest => |request, context| {
        let each = context.boundary_field(ObjectId(request.object), field(&request)?)?.into_iter().map(|(edge, found)| {
            let [points, vectors] = [found.points, found.vectors].map(|all| all.iter().flatten().copied().collect());
            EdgeField { polyline: Some(Polyline { object: edge.0, parameters: found.ts, points }), sense: sense(found.sense), vectors }
        });
        BoundaryFieldResponse { edges: each.collect() }
    };
    unary MakePatternRequest => |request, context| {
        let step = match given::required("step", request.step)? {
            make_pattern_request::Step::Linear(shift) => PatternStep::Shift(given::vector(Some(shift))),
            make_pattern_request::Step::Circular(CircularStep { origin, axis, degrees }) => {
                PatternStep::Turn { origin: given::vector(origin), axis: given::vector(axis), degrees }
            }
        };
        MakePatternResponse { objects: ids(&context.make_pattern(ObjectId(request.object), request.count as usize, step)?) }
    };
}
