//! Traversing, measuring and comparing topology.

use super::bounded;
use crate::wire::{
    self, bounding_box, entity_class, given, ids, mass_properties, optional_id, optional_sense,
};
use egads_brep::Class;
use egads_context::{Context, Item, ObjectId, Result};
use egads_proto::CHUNK_BYTES;

use egads_proto::v1::object_description::Definition;
use egads_proto::v1::*;
use prost::Message;

/// A larger definition would push its message past gRPC's default limit.
const MAX_DEFINITION_BYTES: usize = 3_000_000;

fn describe(context: &Context, request: &DescribeBodyRequest) -> Result<Vec<DescribeBodyResponse>> {
    let body = ObjectId(request.body);
    let (mut parts, mut room) = (Vec::<DescribeBodyResponse>::new(), 0);
    for (id, object) in context.body_objects(body)? {
        let attributes = object.attributes.0.iter().map(wire::attribute).collect();
        let mut described = ObjectDescription { id: id.0, attributes, ..Default::default() };
        if let Some(topology) = wire::topology(object) {
            described.definition = Some(Definition::Topology(topology));
            described.tolerance = context.get_tolerance(id)?;
            if let Item::Entity(_) | Item::Effective { .. } = object.item {
                described.index = context.index_body_topo(body, id)? as u32;
            }
            if request.include_bounding_boxes {
                described.bounding_box = bounding_box(context.get_bounding_box(id)?);
            }
        } else if request.include_geometry {
            let geometry = wire::geometry(object)
                .filter(|geometry| geometry.encoded_len() <= MAX_DEFINITION_BYTES);
            described.definition = geometry.map(Definition::Geometry);
        } else {
            break;
        }
        let size = described.encoded_len();
        match parts.last_mut() {
            Some(part) if size <= room => part.objects.push(described),
            _ => {
                room = CHUNK_BYTES;
                parts.push(DescribeBodyResponse { objects: vec![described] });
            }
        }
        room = room.saturating_sub(size);
    }
    Ok(parts)
}

fn matches(
    context: &Context,
    class: Class,
    [first, second]: [u64; 2],
    scale: f64,
) -> Result<Vec<Match>> {
    let pairs = context.match_bodies(class, ObjectId(first), ObjectId(second), scale)?.into_iter();
    Ok(pairs.map(|(first, second)| Match { first: first as u32, second: second as u32 }).collect())
}

calls! {
    query GetTopologyRequest => |request, context| {
        GetTopologyResponse { topology: wire::topology(context.get_topology(ObjectId(request.object))?) }
    };
    stream DescribeBodyRequest => |request, context| describe(context, &request)?.into_iter();
    query GetBodyToposRequest => |request, context| {
        let reference = given::id(request.reference);
        let class = entity_class(request.object_class)?;
        GetBodyToposResponse { objects: ids(&context.get_body_topos(ObjectId(request.body), class, reference)?) }
    };
    query IndexBodyTopoRequest => |request, context| {
        let index = context.index_body_topo(ObjectId(request.body), ObjectId(request.object))?;
        IndexBodyTopoResponse { index: index as u32 }
    };
    query ObjectBodyTopoRequest => |request, context| {
        let class = entity_class(request.object_class)?;
        ObjectBodyTopoResponse { object: context.object_body_topo(ObjectId(request.body), class, request.index)?.0 }
    };
    query GetBodyRequest => |request, context| {
        GetBodyResponse { body: optional_id(context.get_body(ObjectId(request.object))?) }
    };
    query GetBoundingBoxRequest => |request, context| {
        GetBoundingBoxResponse { bounding_box: bounding_box(context.get_bounding_box(ObjectId(request.object))?) }
    };
    query GetMassPropertiesRequest => |request, context| {
        let found = context.get_mass_properties(ObjectId(request.object))?;
        GetMassPropertiesResponse { properties: mass_properties(&found) }
    };
    query GetToleranceRequest => |request, context| {
        GetToleranceResponse { tolerance: context.get_tolerance(ObjectId(request.object))? }
    };
    query ToleranceRequest => |request, context| {
        ToleranceResponse { tolerance: context.tolerance(ObjectId(request.object))? }
    };
    query GetEdgeUvRequest => |request, context| {
        let (face, edge) = (ObjectId(request.face), ObjectId(request.edge));
        let uv = context.get_edge_uvs(face, edge, optional_sense(request.sense)?, &[request.t])?;
        GetEdgeUvResponse { u: uv[0], v: uv[1] }
    };
    query GetEdgeUVsRequest => |request, context| {
        let (face, edge) = (ObjectId(request.face), ObjectId(request.edge));
        let ts = bounded("parameters", &request.parameters, 1)?;
        GetEdgeUVsResponse { parameters: context.get_edge_uvs(face, edge, optional_sense(request.sense)?, ts)? }
    };
    query InFaceRequest => |request, context| {
        let uvs = bounded("parameters", &request.parameters, 2)?;
        InFaceResponse { inside: context.in_face(ObjectId(request.face), uvs)? }
    };
    query InTopologyRequest => |request, context| {
        let points = bounded("points", &request.points, 3)?;
        InTopologyResponse { inside: context.in_topology(ObjectId(request.object), points)? }
    };
    query GetAreaRequest => |request, context| {
        GetAreaResponse { area: context.get_area(ObjectId(request.object), request.limits.map(given::rectangle))? }
    };
    query GetWindingAngleRequest => |request, context| {
        GetWindingAngleResponse { degrees: context.get_winding_angle(ObjectId(request.edge), request.t)? }
    };
    query IsEquivalentRequest => |request, context| {
        IsEquivalentResponse { equivalent: context.is_equivalent(ObjectId(request.first), ObjectId(request.second))? }
    };
    query MatchBodyEdgesRequest => |request, context| {
        let bodies = [request.first, request.second];
        MatchBodyEdgesResponse { matches: matches(context, Class::Edge, bodies, request.tolerance_scale)? }
    };
    query MatchBodyFacesRequest => |request, context| {
        let bodies = [request.first, request.second];
        MatchBodyFacesResponse { matches: matches(context, Class::Face, bodies, request.tolerance_scale)? }
    };
    unary MapBodyRequest => |request, context| {
        let mapped = context.map_body(ObjectId(request.source), ObjectId(request.target), &request.face_attribute)?;
        MapBodyResponse { body: optional_id(mapped) }
    };
    unary MapBody2Request => |request, context| {
        let (source, target) = (ObjectId(request.source), ObjectId(request.target));
        let mapped = context.map_body2(source, target, &request.face_attribute, &request.edge_attribute)?;
        MapBody2Response { mapped }
    };
}
