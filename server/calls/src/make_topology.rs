//! Making and changing topology.

use crate::wire::given::{self, required, vector};
use crate::wire::moving::paired;
use crate::wire::{ids, optional_sense};
use egads_context::{Code, Context, LoopEdge, ObjectId, Primitive, Result};
use egads_formats::member_type;
use egads_geometry::Scalar;
use egads_proto::v1::make_solid_body_request::Shape;
use egads_proto::v1::make_topology_request::Kind;
use egads_proto::v1::*;

fn sense(number: i32) -> Result<egads_brep::Sense> {
    Ok(optional_sense(number)?.unwrap_or(egads_brep::Sense::Forward))
}

pub(super) fn primitive<S: Scalar>(
    shape: Option<Shape>,
    rates: Option<Shape>,
) -> Result<Primitive<S>> {
    Ok(match required("shape", shape)? {
        Shape::Box(brick) => {
            let brick = paired!(brick, rates, Shape::Box);
            Primitive::Box { corner: brick.vector(|m| m.corner), size: brick.vector(|m| m.size) }
        }
        Shape::Sphere(ball) => {
            let ball = paired!(ball, rates, Shape::Sphere);
            Primitive::Sphere { center: ball.vector(|m| m.center), radius: ball.real(|m| m.radius) }
        }
        Shape::Cone(cone) => {
            let cone = paired!(cone, rates, Shape::Cone);
            Primitive::Cone {
                apex: cone.vector(|m| m.apex),
                base: cone.vector(|m| m.base),
                radius: cone.real(|m| m.radius),
            }
        }
        Shape::Cylinder(drum) => {
            let drum = paired!(drum, rates, Shape::Cylinder);
            Primitive::Cylinder {
                start: drum.vector(|m| m.start),
                end: drum.vector(|m| m.end),
                radius: drum.real(|m| m.radius),
            }
        }
        Shape::Torus(ring) => {
            let ring = paired!(ring, rates, Shape::Torus);
            Primitive::Torus {
                center: ring.vector(|m| m.center),
                axis: ring.vector(|m| m.axis),
                major: ring.real(|m| m.major_radius),
                minor: ring.real(|m| m.minor_radius),
            }
        }
    })
}

fn edge(context: &mut Context, given: Edge) -> Result<ObjectId> {
    let nodes = match (EdgeKind::try_from(given.kind), given.curve != 0, &given.nodes[..]) {
        (Ok(EdgeKind::Unspecified | EdgeKind::TwoNode), true, &[start, end]) => [start, end],
        (Ok(EdgeKind::Unspecified | EdgeKind::OneNode), true, &[node])
        | (Ok(EdgeKind::Unspecified | EdgeKind::Degenerate), false, &[node]) => [node; 2],
        (Ok(EdgeKind::OneNode), true, &[start, end]) if start == end => [start, end],
        (_, has_curve, nodes) => {
            let curve = if has_curve { "a curve" } else { "no curve" };
            return Err(Code::Topology.because(format!(
                "kind: an Edge of kind {} cannot have {curve} and {} Nodes",
                given.kind,
                nodes.len()
            )));
        }
    };
    context.make_edge(
        given::id(given.curve),
        given::interval(required("range", given.range)?),
        nodes.map(ObjectId),
    )
}

pub(super) fn make(context: &mut Context, kind: Kind) -> Result<ObjectId> {
    match kind {
        Kind::Node(node) => context.make_node(vector(node.point)),
        Kind::Edge(given) => edge(context, given),
        Kind::Loop(wire) => {
            let edges = wire.uses.iter().map(|used| {
                Ok(LoopEdge {
                    edge: ObjectId(used.edge),
                    sense: sense(used.sense)?,
                    pcurve: given::id(used.pcurve),
                })
            });
            context.make_wire(
                &edges.collect::<Result<Vec<_>>>()?,
                given::id(wire.surface),
                wire.closed,
            )
        }
        Kind::Face(face) => {
            let loops: Vec<_> =
                face.loops.iter().map(|used| (ObjectId(used.r#loop), used.inner)).collect();
            context.make_bounded_face(ObjectId(face.surface), sense(face.sense)?, &loops)
        }
        Kind::Shell(shell) => context.make_shell(&given::ids(&shell.faces), shell.closed),
        Kind::Body(body) => {
            let unknown = || Code::Range.because(format!("kind: {} is no kind of Body", body.kind));
            context.make_body(
                member_type::body_kind(body.kind).ok_or_else(unknown)?,
                &given::ids(&body.children),
            )
        }
        Kind::Model(model) => {
            context.make_model(&given::ids(&model.bodies), &given::ids(&model.extras))
        }
    }
}

calls! {
    unary MakeTopologyRequest => |request, context| {
        MakeTopologyResponse { object: make(context, required("kind", request.kind)?)?.0 }
    };
    unary MakeSolidBodyRequest => |request, context| {
        MakeSolidBodyResponse { body: context.make_solid_body(&primitive(request.shape, None)?, request.keep_closed)?.0 }
    };
    unary MakeFaceRequest => |request, context| {
        let (object, limits) = (ObjectId(request.object), request.limits.map(given::rectangle));
        let face = match request.cutout {
            Some(cutout) => context.cut_out_face(object, cutout.distance, cutout.fillet_radius)?,
            None => Some(context.make_face(object, sense(request.sense)?, limits)?),
        };
        MakeFaceResponse { face: face.unwrap_or(object).0, unchanged: face.is_none() }
    };
    unary MakeLoopRequest => |request, context| {
        let edges = given::ids(&request.edges);
        let (wire, mut taken) = context.make_loop(&edges, given::id(request.surface), request.tolerance)?;
        taken.sort_unstable();
        let unused = (0..edges.len()).filter(|position| taken.binary_search(position).is_err());
        MakeLoopResponse { r#loop: wire.0, unused: unused.map(|position| 1 + position as u32).collect() }
    };
    unary MakeNmWireBodyRequest => |request, context| {
        MakeNmWireBodyResponse { body: context.make_nm_wire_body(&given::ids(&request.edges), request.tolerance)?.0 }
    };
    unary ReplaceFacesRequest => |request, context| {
        let pairs = request.replacements.iter().map(|pair| (ObjectId(pair.face), given::id(pair.replacement)));
        ReplaceFacesResponse { body: context.replace_faces(ObjectId(request.body), &pairs.collect::<Vec<_>>())?.0 }
    };
    unary RemoveNodesRequest => |request, context| {
        RemoveNodesResponse { body: context.remove_nodes(ObjectId(request.body), &given::ids(&request.nodes))?.0 }
    };
    unary SetToleranceRequest => |request, context| {
        context.set_tolerance(ObjectId(request.object), request.tolerance)?;
        SetToleranceResponse {}
    };
    unary SewFacesRequest => |request, context| {
        let model = context.sew_faces(&given::ids(&request.objects), request.tolerance, !request.non_manifold)?;
        SewFacesResponse { model: model.0, bodies: ids(context.bodies_of(model)) }
    };
}
