//! Velocities.

use super::construction::treatment;
use super::geometry::evaluation;
use super::{bounded, make_geometry, make_topology};

use crate::wire::given::{self, required};
use crate::wire::moving::{Moving, paired};
use crate::wire::{self, given_geometry, interval, mass_properties, optional_id};
use egads_context::{Code, Context, Method, ObjectId, Result, Velocity};
use egads_geometry::{Dual, Scalar};
use egads_proto::CHUNK_BYTES;
use egads_proto::v1::set_geometry_dot_request::Velocities;
use egads_proto::v1::*;

const IDENTITY: [f64; 12] = [1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0];

pub(super) fn method(found: Option<Method>) -> i32 {
    match found {
        None => VelocityMethod::Unspecified,
        Some(Method::Analytic) => VelocityMethod::Analytic,
        Some(Method::FiniteDifferences) => VelocityMethod::FiniteDifferences,
    }
    .into()
}

/// Gives geometry the rates of a definition, which is its own unless one is given.
fn set_geometry(
    context: &mut Context,
    id: ObjectId,
    given: Option<Geometry>,
    rates: Option<Geometry>,
) -> Result<()> {
    use geometry::Kind;
    let object = context.get_geometry(id)?;
    let (given, rates) =
        (given.or_else(|| wire::geometry(object)), rates.and_then(|rates| rates.kind));
    let other =
        || Code::Geometry.because(format!("geometry: id {id} is not made from such a basis"));
    let reference = || context.velocity("basis", object.reference.ok_or_else(other)?);
    let pcurve =
        || if let Velocity::Pcurve(basis) = reference()? { Ok(basis) } else { Err(other()) };
    let curve = || if let Velocity::Curve(basis) = reference()? { Ok(basis) } else { Err(other()) };
    let surface =
        || if let Velocity::Surface(basis) = reference()? { Ok(basis) } else { Err(other()) };
    let velocity = match required("geometry", given.and_then(|given| given.kind))? {
        Kind::Pcurve(given) => Velocity::Pcurve(
            given_geometry::curve(paired!(given, rates, Kind::Pcurve), pcurve)?.into(),
        ),
        Kind::Curve(given) => Velocity::Curve(
            given_geometry::curve(paired!(given, rates, Kind::Curve), curve)?.into(),
        ),
        Kind::Surface(given) => Velocity::Surface(
            given_geometry::surface(paired!(given, rates, Kind::Surface), curve, surface)?.into(),
        ),
    };
    context.set_velocity("object", id, velocity)
}

pub(crate) fn definition(
    velocity: &Velocity,
    reference: u64,
    pick: fn(Dual) -> f64,
) -> (Option<Geometry>, Option<Vector3>) {
    let kind = match velocity {
        Velocity::Pcurve(curve) => geometry::Kind::Pcurve(wire::curve(&curve.map(pick), reference)),
        Velocity::Curve(curve) => geometry::Kind::Curve(wire::curve(&curve.map(pick), reference)),
        Velocity::Surface(surface) => {
            geometry::Kind::Surface(wire::surface(&surface.map(pick), reference))
        }
        Velocity::Point(point) => return (None, wire::vector(&point.map(pick))),
        _ => return (None, None),
    };
    (Some(Geometry { kind: Some(kind) }), None)
}

calls! {
    unary SetGeometryDotRequest => |request, context| {
        let id = ObjectId(request.object);
        match required("velocities", request.velocities)? {
            Velocities::Velocity(rates) => set_geometry(context, context.velocity_holder(id)?, request.geometry, Some(rates)),
            Velocities::PointVelocity(rate) => context.set_node_velocity(id, given::vector(Some(rate))),
            Velocities::Reset(reset) => match VelocityReset::try_from(reset) {
                Ok(kind @ (VelocityReset::Clear | VelocityReset::Rest)) => context.reset_velocities(id, kind == VelocityReset::Rest),
                _ => Err(Code::Range.because(format!("reset: {reset} is neither clear nor rest"))),
            },
        }?;
        SetGeometryDotResponse {}
    };
    unary GetGeometryDotRequest => |request, context| {
        let id = context.velocity_holder(ObjectId(request.object))?;
        let (known, reference) = (context.velocity("object", id)?, optional_id(context.object("object", id)?.reference));
        let (geometry, point) = definition(&known, reference, Dual::value);
        let (velocity, point_velocity) = definition(&known, 0, Dual::rate);
        GetGeometryDotResponse { geometry, velocity, point, point_velocity }
    };
    unary HasGeometryDotRequest => |request, context| {
        HasGeometryDotResponse { method: method(context.velocity_method(ObjectId(request.object))?) }
    };
    unary CopyGeometryDotRequest => |request, context| {
        let values = if request.matrix.is_empty() { &IDENTITY } else { &request.matrix[..] };
        let matrix = Moving(values, &request.matrix_velocity[..]).reals("matrix", |numbers| numbers)?;
        let wrong = |_| Code::Range.because(format!("matrix: it has {} numbers, not 12", matrix.len()));
        context.copy_geometry_dot(ObjectId(request.source), matrix[..].try_into().map_err(wrong)?, ObjectId(request.copy))?;
        CopyGeometryDotResponse {}
    };
    unary MakeGeometryDotRequest => |request, context| {
        let id = make_geometry::make(context, required("geometry", request.geometry.clone().and_then(|given| given.kind))?)?;
        set_geometry(context, id, request.geometry, request.velocity)?;
        MakeGeometryDotResponse { object: id.0 }
    };
    unary MakeTopologyDotRequest => |request, context| {
        let kind = required("call", request.call.and_then(|call| call.kind))?;
        let is_node = matches!(kind, make_topology_request::Kind::Node(_));
        let id = make_topology::make(context, kind)?;
        if is_node || request.point_velocity.is_some() {
            context.set_node_velocity(id, given::vector(request.point_velocity))?;
        }
        request.range_velocity.map(|rates| context.set_range_velocity(id, given::interval(rates))).transpose()?;
        MakeTopologyDotResponse { object: id.0 }
    };
    unary SetRangeDotRequest => |request, context| {
        context.set_range_velocity(ObjectId(request.edge), given::interval(request.velocity.unwrap_or_default()))?;
        SetRangeDotResponse {}
    };
    unary GetRangeDotRequest => |request, context| {
        let ranges = context.get_range_dot(ObjectId(request.object))?.into_iter();
        let velocities = ranges.filter_map(|range| interval(range.map(Dual::rate))).collect();
        GetRangeDotResponse { parameters: GetRangeRequest { object: request.object }.run(context)?.parameters, velocities }
    };
    unary EvaluateDotRequest => |request, context| {
        // The reply is twice that of Evaluate, and a curve's is half that of a surface.
        let places = bounded("parameters", &request.parameters, 1)?;
        let found = context.evaluate_dot(ObjectId(request.object), places, &request.parameter_velocities)?;
        let [values, velocities] = found.map(evaluation).map(Some);
        EvaluateDotResponse { values, velocities }
    };
    unary ApproximateDotRequest => |request, context| {
        let call = required("call", request.call)?;
        let points = Moving(call.points, request.point_velocities).points("points", |numbers| numbers)?;
        let columns = (call.columns != 0).then_some(call.columns as usize);
        context.approximate_dot(ObjectId(request.object), &points, columns, make_geometry::fit(call.fit)?)?;
        ApproximateDotResponse {}
    };
    unary SkinningDotRequest => |request, context| {
        context.skinning_dot(ObjectId(request.surface), &given::ids(&request.curves))?;
        SkinningDotResponse {}
    };
    unary MakeSolidBodyDotRequest => |request, context| {
        let call = required("call", request.call)?;
        let primitive = make_topology::primitive(call.shape, request.velocity.and_then(|rates| rates.shape))?;
        context.make_solid_body_dot(ObjectId(request.body), &primitive, call.keep_closed)?;
        MakeSolidBodyDotResponse {}
    };
    unary MakeFaceDotRequest => |request, context| {
        let limits = request.limits.map(|_| Moving(request.limits, request.limits_velocity).rectangle(|limits| *limits));
        context.make_face_dot(ObjectId(request.face), ObjectId(request.object), limits)?;
        MakeFaceDotResponse {}
    };
    unary ExtrudeDotRequest => |request, context| {
        let call = required("call", request.call)?;
        let direction = Moving(call.direction, request.direction_velocity).vector(|given| *given);
        let distance = Dual::moving(call.distance, request.distance_velocity);
        context.extrude_dot(ObjectId(request.body), ObjectId(call.profile), direction, distance)?;
        ExtrudeDotResponse {}
    };
    unary RotateDotRequest => |request, context| {
        let call = required("call", request.call)?;
        let line = [Moving(call.origin, request.origin_velocity), Moving(call.axis, request.axis_velocity)];
        let (line, degrees) = (line.map(|both| both.vector(|given| *given)), Dual::moving(call.degrees, request.degrees_velocity));
        context.rotate_dot(ObjectId(request.body), ObjectId(call.profile), line, degrees)?;
        RotateDotResponse {}
    };
    unary RuledDotRequest => |request, context| {
        let sections = given::ids(&required("call", request.call)?.sections);
        context.ruled_or_blend_dot(ObjectId(request.body), &sections, None)?;
        RuledDotResponse {}
    };
    unary BlendDotRequest => |request, context| {
        let call = required("call", request.call)?;
        let ends = [treatment(call.first, request.first_velocity)?, treatment(call.last, request.last_velocity)?];
        context.ruled_or_blend_dot(ObjectId(request.body), &given::ids(&call.sections), Some(ends))?;
        BlendDotResponse {}
    };
    unary TessMassPropsDotRequest => |request, context| {
        let found = context.tess_mass_props_dot(ObjectId(request.tessellation), &request.velocities)?;
        let [properties, velocities] = [Dual::value, Dual::rate].map(|pick| mass_properties(&found.map(pick)));
        TessMassPropsDotResponse { properties, velocities }
    };
    stream StreamTessVelocitiesRequest => |request, context| {
        let (all, found) = context.tess_velocities(ObjectId(request.tessellation))?;
        let count = CHUNK_BYTES / size_of::<[f64; 3]>();
        (0..all.len().max(1)).step_by(count).map(move |start| {
            let velocities = all[start..].iter().take(count).flatten().copied().collect();
            StreamTessVelocitiesResponse { method: method(Some(found)), velocities }
        })
    };
}
