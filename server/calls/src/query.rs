//! Rays, distances and intersections.

use super::bounded;
use crate::wire::{given, interval, optional_id, vector};
use egads_context::{Intersection, ObjectId, RayOptions, Result};
use egads_geometry::{Aabb, Vec3};
use egads_proto::v1::*;

/// With these, the largest reply stays under gRPC's default limit.
const MAX_HITS: usize = 40_000;
const MAX_CONTACTS: usize = 10_000;

fn place(found: &egads_context::Place) -> Place {
    Place {
        object: found.object.0,
        parameters: found.parameters.as_slice()[..found.dimension].into(),
        point: vector(&found.point),
    }
}

fn places(found: impl Iterator<Item = Option<egads_context::Place>>) -> Option<Places> {
    let mut all = Places::default();
    for place in found {
        let class = place.map_or(ObjectClass::Unspecified, |own| {
            [ObjectClass::Node, ObjectClass::Edge, ObjectClass::Face][own.dimension]
        });
        all.entities.push(optional_id(place.map(|own| own.object)));
        all.classes.push(class.into());
        all.parameters.extend(&place.map(|own| own.parameters).unwrap_or_default());
        all.points.extend(&place.map(|own| own.point).unwrap_or_default());
    }
    Some(all)
}

fn containment(found: egads_query::Containment) -> i32 {
    use egads_query::Containment as Own;
    match found {
        Own::Inside => Containment::Inside,
        Own::On => Containment::On,
        Own::Outside => Containment::Outside,
    }
    .into()
}

fn contacts(all: Vec<Intersection>) -> Result<Vec<Contact>> {
    use egads_query::ContactKind as Own;
    if all.len() > MAX_CONTACTS {
        return Err(egads_context::Code::TooLarge
            .because(format!("there are over {MAX_CONTACTS} contacts")));
    }
    let each = all.into_iter().map(|found| {
        let (kind, ends) = match found.kind {
            Own::Crossing => (ContactKind::Crossing, 1),
            Own::Tangent => (ContactKind::Tangent, 1),
            Own::Overlap => (ContactKind::Overlap, 2),
        };
        let [on_curve, on_other] =
            [found.on_curve, found.on_other].map(|own| own[..ends].iter().map(place).collect());
        Contact {
            kind: kind.into(),
            on_curve,
            on_other,
            within_tolerance: interval(found.within_tolerance),
        }
    });
    Ok(each.collect())
}

fn pairs(given: &[TargetPair]) -> Result<impl Iterator<Item = egads_context::TargetPair>> {
    Ok(bounded("pairs", given, 1)?
        .iter()
        .map(|pair| [given::ids(&pair.first), given::ids(&pair.second)]))
}

fn region(given: Option<BoundingBox>) -> Option<Aabb> {
    given.map(|own| Aabb { min: given::vector(own.min), max: given::vector(own.max) })
}

calls! {
    query RayFireRequest => |request, context| {
        let max_hits = if request.max_hits == 0 { usize::MAX } else { request.max_hits as usize };
        let range = request.range.map_or(RayOptions::default().range, given::interval);
        let options = RayOptions { radius: request.radius, max_hits, range, max_total: MAX_HITS };
        let (origins, directions) = (bounded("origins", &request.origins, 3)?, bounded("directions", &request.directions, 3)?);
        let found = context.ray_fire(&given::ids(&request.targets), origins, directions, &options)?;
        let hits = || found.iter().flatten();
        RayFireResponse {
            counts: found.iter().map(|own| own.len() as u32).collect(),
            distances: hits().map(|hit| hit.distance).collect(),
            places: places(hits().map(|hit| Some(hit.place))),
            normals: hits().flat_map(|hit| &hit.normal).copied().collect(),
        }
    };
    query ClosestPointRequest => |request, context| {
        let points = bounded("points", &request.points, 3)?;
        let found = context.closest_point(&given::ids(&request.targets), points, request.max_distance)?;
        let distances = found.iter().map(|own| own.map_or(f64::INFINITY, |own| own.1)).collect();
        ClosestPointResponse { places: places(found.iter().map(|own| own.map(|own| own.0))), distances }
    };
    query ClassifyPointsRequest => |request, context| {
        let found = context.classify_points(ObjectId(request.object), bounded("points", &request.points, 3)?, request.tolerance)?;
        ClassifyPointsResponse { containments: found.into_iter().map(containment).collect() }
    };
    query DistanceRequest => |request, context| {
        let each = pairs(&request.pairs)?.map(|pair| {
            let (distance, [first, second]) = context.distance(&pair)?;
            Ok(Approach { distance, first: Some(place(&first)), second: Some(place(&second)) })
        });
        DistanceResponse { approaches: each.collect::<Result<_>>()? }
    };
    query TouchRequest => |request, context| {
        let each = pairs(&request.pairs)?.map(|pair| context.touch(&pair, request.tolerance));
        TouchResponse { touching: each.collect::<Result<_>>()? }
    };
    query ExtremaRequest => |request, context| {
        let later: Vec<Vec3> = request.tie_breakers.iter().map(|&way| given::vector(Some(way))).collect();
        let found = context.extrema(&given::ids(&request.targets), bounded("directions", &request.directions, 3)?, &later)?;
        ExtremaResponse { places: places(found.into_iter().map(Some)) }
    };
    query EdgeRelationRequest => |request, context| {
        let found = context.edge_relation(ObjectId(request.curve), ObjectId(request.object), request.tolerance)?;
        let each = found.into_iter().map(|(range, own)| Stretch { range: interval(range), containment: containment(own) });
        EdgeRelationResponse { stretches: each.collect() }
    };
    query IntersectCurveRequest => |request, context| {
        let (curve, other) = (ObjectId(request.curve), ObjectId(request.other));
        IntersectCurveResponse { contacts: contacts(context.intersect_curve(curve, other, request.tolerance, region(request.region))?)? }
    };
    query SelfIntersectionsRequest => |request, context| {
        let found = context.self_intersections(ObjectId(request.object), request.tolerance, request.range.map(given::interval))?;
        SelfIntersectionsResponse { contacts: contacts(found)? }
    };
    unary IntersectSurfacesRequest => |request, context| {
        let found = context.intersect_surfaces([request.first, request.second].map(ObjectId), region(request.region))?;
        let touch_point = found.touch_point.as_ref().and_then(vector);
        IntersectSurfacesResponse { model: optional_id(found.model), coincident: found.coincident, touch_point }
    };
    unary ProjectCurveRequest => |request, context| {
        let (origin, normal) = (given::vector(request.origin), given::vector(request.normal));
        let direction = request.direction.map(|own| given::vector(Some(own)));
        ProjectCurveResponse { curve: context.project_curve(ObjectId(request.curve), origin, normal, direction)?.0 }
    };
}
