//! Queries on curves and surfaces.

use super::bounded;
use crate::wire::{geometry, interval, sense};
use egads_brep::{Class, Entity};
use egads_context::{Context, Derivatives, Feet, Item, ObjectId, Result};
use egads_proto::v1::*;

fn parameters<'a>(context: &Context, object: u64, numbers: &'a [f64]) -> Result<&'a [f64]> {
    let item = &context.object("object", ObjectId(object))?.item;
    bounded(
        "parameters",
        numbers,
        if matches!(
            item,
            Item::Surface(_)
                | Item::Entity(Entity::Face(_))
                | Item::Effective { class: Class::Face, .. }
        ) {
            2
        } else {
            1
        },
    )
}

fn closest(
    context: &Context,
    object: u64,
    points: &[f64],
    guesses: Option<&[f64]>,
) -> Result<Feet> {
    let width = if matches!(context.object("object", ObjectId(object))?.item, Item::Pcurve(_)) {
        2
    } else {
        3
    };
    context.inv_evaluate(ObjectId(object), bounded("points", points, width)?, guesses)
}

pub(super) fn evaluation(Derivatives { dimension, arrays }: Derivatives) -> EvaluateResponse {
    let mut reply = EvaluateResponse { dimension: dimension as u32, ..Default::default() };
    let EvaluateResponse { points, dt, dtt, du, dv, duu, duv, dvv, .. } = &mut reply;
    let fields =
        if arrays.len() == 3 { vec![points, dt, dtt] } else { vec![points, du, dv, duu, duv, dvv] };
    fields.into_iter().zip(arrays).for_each(|(field, array)| *field = array);
    reply
}

calls! {
    query GetGeometryRequest => |request, context| {
        GetGeometryResponse { geometry: geometry(context.get_geometry(ObjectId(request.object))?) }
    };
    query GetRangeRequest => |request, context| {
        let ranges = context.get_range(ObjectId(request.object))?.into_iter();
        let parameters = ranges.map(|(range, periodic)| ParameterRange { range: interval(range), periodic });
        GetRangeResponse { parameters: parameters.collect() }
    };
    query EvaluateRequest => |request, context| {
        let places = parameters(context, request.object, &request.parameters)?;
        evaluation(context.evaluate(ObjectId(request.object), places, request.points_only)?)
    };
    query InvEvaluateRequest => |request, context| {
        let Feet { parameters, points, distances } = closest(context, request.object, &request.points, None)?;
        InvEvaluateResponse { parameters, points, distances }
    };
    query InvEvaluateGuessRequest => |request, context| {
        let feet = closest(context, request.object, &request.points, Some(&request.guesses))?;
        InvEvaluateGuessResponse { parameters: feet.parameters, points: feet.points, distances: feet.distances }
    };
    query CurvatureRequest => |request, context| {
        let places = parameters(context, request.object, &request.parameters)?;
        let found = context.curvature(ObjectId(request.object), places)?;
        let undefined = found.undefined.iter().map(|&point| point as u32).collect();
        CurvatureResponse { curvatures: found.values, directions: found.directions, undefined }
    };
    query ArcLengthRequest => |request, context| {
        ArcLengthResponse { length: context.arc_length(ObjectId(request.object), [request.start, request.end])? }
    };
    query IsSameRequest => |request, context| {
        IsSameResponse { same: context.is_same(ObjectId(request.first), ObjectId(request.second))? }
    };
    query IsIsoPCurveRequest => |request, context| {
        context.is_iso_pcurve(ObjectId(request.pcurve))?.map_or_else(Default::default, |found| {
            let constant = [Parameter::V, Parameter::U][found.axis].into();
            let isocline = Some(Isocline { constant, value: found.level });
            IsIsoPCurveResponse { isocline, sense: sense(egads_brep::Sense::forward_if(found.rising)) }
        })
    };
}
