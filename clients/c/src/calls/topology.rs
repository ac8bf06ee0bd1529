//! Traversing, measuring and comparing topology.

use super::prelude::*;
use crate::flat_geometry::{ints_of, reals_of};
use crate::host::Host;
use crate::kept::{Arrays, Question};
use crate::status::{Result, make};
use egads_brep::Sense;
use egads_context::{Geometry, ObjectId};
use v1::ObjectClass;

/// The limits; the senses, then the number of children and the type; the children, then the geometry.
fn parts(host: &Host, object: u64) -> Result<Arrays> {
    use v1::topology::Kind;
    let of_body = |body: v1::Body| {
        let is_solid = body.kind() == v1::BodyKind::Solid;
        let signs = body
            .children
            .iter()
            .filter(|_| is_solid)
            .map(|id| if body.voids.contains(id) { -1 } else { 1 });
        (signs.collect(), body.children)
    };
    let (mut reals, mut geometry, mut after) = (Vec::new(), 0, Vec::new());
    let (senses, children) =
        match host.ask(v1::GetTopologyRequest { object })?.topology.and_then(|found| found.kind) {
            Some(Kind::Node(node)) => {
                reals = point(node.point).into();
                Default::default()
            }
            Some(Kind::Edge(edge) | Kind::Eedge(edge)) => {
                (reals, geometry) = (limits([edge.range]), edge.curve);
                (Vec::new(), edge.nodes)
            }
            Some(Kind::Loop(wire) | Kind::Eloop(wire)) => {
                geometry = wire.surface;
                after.extend(wire.uses.iter().map(|used| used.pcurve).filter(|&id| id != 0));
                wire.uses.iter().map(|used| (sign(used.sense()), used.edge)).unzip()
            }
            Some(Kind::Face(face) | Kind::Eface(face)) => {
                let range = face.range.unwrap_or_default();
                (reals, geometry) = (limits([range.u, range.v]), face.surface);
                let sign = |used: &v1::LoopUse| {
                    (1 + c_int::from(used.reversed)) * if used.inner { -1 } else { 1 }
                };
                face.loops.iter().map(|used| (sign(used), used.r#loop)).unzip()
            }
            Some(Kind::Shell(shell) | Kind::Eshell(shell)) => (Vec::new(), shell.faces),
            Some(Kind::Body(body)) => of_body(body),
            Some(Kind::Ebody(ebody)) => {
                geometry = ebody.source;
                of_body(ebody.body.unwrap_or_default())
            }
            Some(Kind::Model(model)) => {
                after = model.extras;
                (Vec::new(), model.bodies)
            }
            None => Default::default(),
        };
    let head = vec![children.len() as c_int, host.ask(v1::GetInfoRequest { object })?.member_type];
    let egos = host.egos(children.into_iter().chain(after).chain([geometry]));
    Ok(Arrays { reals: [reals, Vec::new()], ints: [senses, head, Vec::new(), Vec::new()], egos })
}

/// Gives the geometry, the limits or the point, and the children. After those come the pcurves of a
/// Loop, and the tessellations and EBodies of a Model. The library keeps both arrays.
#[unsafe(no_mangle)]
pub extern "C" fn EG_getTopology(
    topo: Ego,
    geom: Ptr<Ego>,
    oclass: Ptr<c_int>,
    mtype: Ptr<c_int>,
    limits: Ptr<f64>,
    nchildren: Ptr<c_int>,
    children: Ptr<Ptr<Ego>>,
    senses: Ptr<Ptr<c_int>>,
) -> c_int {
    geom.set(Ego::NULL);
    nchildren.set(0);
    children.set(Ptr::NULL);
    senses.set(Ptr::NULL);
    on(topo, |host, id| {
        let found = topo.handle("topo")?.kept.answer(Question::Topology, || parts(host, id))?;
        let (listed, geometry) = found.egos.split_at(found.egos.len() - 1);
        geom.fill(geometry);
        oclass.set(topo.class_and_type().0);
        mtype.set(found.ints[1][1]);
        limits.fill(&found.reals[0]);
        nchildren.set(found.ints[1][0]);
        children.set(Ptr::to(listed));
        senses.set(Ptr::to(&found.ints[0]));
        Ok(())
    })
}

/// Lists a Body's entities of a class, or with `src` those above or beneath it. The caller frees them.
#[unsafe(no_mangle)]
pub extern "C" fn EG_getBodyTopos(
    body: Ego,
    src: Ego,
    oclass: c_int,
    ntopos: Ptr<c_int>,
    topos: Ptr<Ptr<Ego>>,
) -> c_int {
    ntopos.set(0);
    topos.set(Ptr::NULL);
    on(body, |host, body| {
        let request = v1::GetBodyToposRequest {
            body,
            object_class: oclass,
            reference: src.optional_id("src")?,
        };
        let found = host.egos(host.ask(request)?.objects);
        topos.give(&found).map(|()| ntopos.set(found.len() as c_int))
    })
}

/// Returns the index of an entity in a Body, from 1.
#[unsafe(no_mangle)]
pub extern "C" fn EG_indexBodyTopo(body: Ego, src: Ego) -> c_int {
    on(body, |host, body| {
        Ok(host.ask(v1::IndexBodyTopoRequest { body, object: src.id("src")? })?.index as usize)
    })
}

/// Gives the entity with an index.
#[unsafe(no_mangle)]
pub extern "C" fn EG_objectBodyTopo(
    body: Ego,
    oclass: c_int,
    index: c_int,
    object: Ptr<Ego>,
) -> c_int {
    make(body, object, |host, body| {
        Ok(host.ask(v1::ObjectBodyTopoRequest { body, object_class: oclass, index })?.object)
    })
}

/// Gives the Body that an object is in, or NULL.
#[unsafe(no_mangle)]
pub extern "C" fn EG_getBody(object: Ego, body: Ptr<Ego>) -> c_int {
    make(object, body, |host, object| Ok(host.ask(v1::GetBodyRequest { object })?.body))
}

/// Gives an entity's own tolerance.
#[unsafe(no_mangle)]
pub extern "C" fn EG_getTolerance(topo: Ego, tol: Ptr<f64>) -> c_int {
    on(topo, |host, object| {
        host.ask(v1::GetToleranceRequest { object }).map(|found| tol.set(found.tolerance))
    })
}

/// Gives the largest tolerance of an object and all beneath it.
#[unsafe(no_mangle)]
pub extern "C" fn EG_tolerance(topo: Ego, tol: Ptr<f64>) -> c_int {
    on(topo, |host, object| {
        host.ask(v1::ToleranceRequest { object }).map(|found| tol.set(found.tolerance))
    })
}

/// Gives the least and the greatest corner of the smallest box around an object.
#[unsafe(no_mangle)]
pub extern "C" fn EG_getBoundingBox(topo: Ego, bbox: Ptr<f64>) -> c_int {
    on(topo, |host, object| {
        let found =
            host.ask(v1::GetBoundingBoxRequest { object })?.bounding_box.unwrap_or_default();
        bbox.fill([point(found.min), point(found.max)].as_flattened());
        Ok(())
    })
}

/// Gives 14 numbers: the volume, the area or length, the centroid, and the inertia about it.
#[unsafe(no_mangle)]
pub extern "C" fn EG_getMassProperties(topo: Ego, props: Ptr<f64>) -> c_int {
    on(topo, |host, object| {
        host.ask(v1::GetMassPropertiesRequest { object })
            .map(|found| props.fill(&mass_numbers(found.properties)))
    })
}

/// Gives the area of a Face, of the cap of a Loop, or of a surface within limits.
#[unsafe(no_mangle)]
pub extern "C" fn EG_getArea(object: Ego, limits: Const<f64>, area: Ptr<f64>) -> c_int {
    on(object, |host, id| {
        host.ask(v1::GetAreaRequest { object: id, limits: part_of(object, limits) })
            .map(|found| area.set(found.area))
    })
}

/// Gives the degrees through the outside between the two Faces of an Edge.
#[unsafe(no_mangle)]
pub extern "C" fn EG_getWindingAngle(edge: Ego, t: f64, angle: Ptr<f64>) -> c_int {
    on(edge, |host, edge| {
        host.ask(v1::GetWindingAngleRequest { edge, t }).map(|found| angle.set(found.degrees))
    })
}

/// Returns EGADS_SUCCESS for a point on an Edge or a Face, or in or on a closed Shell or a solid,
/// and else EGADS_OUTSIDE.
#[unsafe(no_mangle)]
pub extern "C" fn EG_inTopology(topo: Ego, xyz: Const<f64>) -> c_int {
    on(topo, |host, id| {
        let xyz = xyz.slice("xyz", 3)?;
        Ok(host.read(|all| all.in_topology(ObjectId(id), xyz))?[0])
    })
}

/// Returns EGADS_SUCCESS for a (u, v) on a Face, and else EGADS_OUTSIDE.
#[unsafe(no_mangle)]
pub extern "C" fn EG_inFace(face: Ego, uv: Const<f64>) -> c_int {
    on(face, |host, id| {
        let uv = uv.slice("uv", 2)?;
        Ok(host.read(|all| all.in_face(ObjectId(id), uv))?[0])
    })
}

/// The senses 2 and -2 are those of a Loop that two Faces share.
fn edge_sense(sense: c_int) -> Result<Option<Sense>> {
    Ok((within("sense", sense, -2..=2)? != 0).then_some(Sense::forward_if(sense > 0)))
}

fn edge_uvs(host: &Host, face: u64, edge: Ego, sense: c_int, ts: &[f64]) -> Result<Vec<f64>> {
    let (edge, sense) = (ObjectId(edge.id("edge")?), edge_sense(sense)?);
    host.read(|all| all.get_edge_uvs(ObjectId(face), edge, sense, ts))
}

/// Gives the (u, v) on a Face of a point of its Edge. Only a seam needs a sense other than 0.
#[unsafe(no_mangle)]
pub extern "C" fn EG_getEdgeUV(face: Ego, edge: Ego, sense: c_int, t: f64, uv: Ptr<f64>) -> c_int {
    on(face, |host, face| edge_uvs(host, face, edge, sense, &[t]).map(|found| uv.fill(&found)))
}

/// As EG_getEdgeUV, for many points.
#[unsafe(no_mangle)]
pub extern "C" fn EG_getEdgeUVs(
    face: Ego,
    edge: Ego,
    sense: c_int,
    nts: c_int,
    ts: Const<f64>,
    uvs: Ptr<f64>,
) -> c_int {
    on(face, |host, face| {
        edge_uvs(host, face, edge, sense, &ts.list("ts", nts, 1)?).map(|found| uvs.fill(&found))
    })
}

/// As EG_getEdgeUV, with the first and second derivatives: 6 numbers.
#[unsafe(no_mangle)]
pub extern "C" fn EG_getEdgeUVeval(
    face: Ego,
    edge: Ego,
    sense: c_int,
    t: f64,
    results: Ptr<f64>,
) -> c_int {
    on(face, |host, face| {
        let (edge, sense) = (ObjectId(edge.id("edge")?), edge_sense(sense)?);
        host.read(|all| all.get_edge_uv_derivatives(ObjectId(face), edge, sense, t))
            .map(|found| results.fill(&found))
    })
}

/// Gives the definition of an Edge in the (u, v) of a Face, a plane too, and without any trimming.
/// The caller frees `ints` and `reals`.
#[unsafe(no_mangle)]
pub extern "C" fn EG_getPCurve(
    face: Ego,
    edge: Ego,
    sense: c_int,
    mtype: Ptr<c_int>,
    ints: Ptr<Ptr<c_int>>,
    reals: Ptr<Ptr<f64>>,
) -> c_int {
    mtype.set(0);
    ints.set(Ptr::NULL);
    reals.set(Ptr::NULL);
    on(face, |host, face| {
        let (edge, sense) = (ObjectId(edge.id("edge")?), edge_sense(sense)?);
        let pcurve =
            Geometry::Pcurve(host.read(|all| all.get_pcurve(ObjectId(face), edge, sense))?.into());
        let message = egads_calls::definition(&pcurve, 0);
        mtype.set(
            egads_calls::class_and_type(&egads_context::Object::new(pcurve.into_item(), None)).1,
        );
        ints.give(&ints_of(&message))
            .and_then(|()| reals.give(&reals_of(message, Default::default())[0]))
    })
}

/// Returns EGADS_SUCCESS if two objects are in the same place, part for part, and else EGADS_OUTSIDE.
#[unsafe(no_mangle)]
pub extern "C" fn EG_isEquivalent(topo1: Ego, topo2: Ego) -> c_int {
    on(topo1, |host, first| {
        Ok(host.ask(v1::IsEquivalentRequest { first, second: topo2.id("topo2")? })?.equivalent)
    })
}

fn matches(
    host: &Host,
    class: ObjectClass,
    [first, second]: [u64; 2],
    tolerance_scale: f64,
) -> Result<Vec<c_int>> {
    let pairs = match class {
        ObjectClass::Edge => {
            host.ask(v1::MatchBodyEdgesRequest { first, second, tolerance_scale })?.matches
        }
        _ => host.ask(v1::MatchBodyFacesRequest { first, second, tolerance_scale })?.matches,
    };
    Ok(pairs.iter().flat_map(|pair| [pair.first as c_int, pair.second as c_int]).collect())
}

/// Lists the pairs of indices of the Edges that coincide. The caller frees them.
#[unsafe(no_mangle)]
pub extern "C" fn EG_matchBodyEdges(
    body1: Ego,
    body2: Ego,
    scale: f64,
    npairs: Ptr<c_int>,
    pairs: Ptr<Ptr<c_int>>,
) -> c_int {
    npairs.set(0);
    pairs.set(Ptr::NULL);
    on(body1, |host, first| {
        let found = matches(host, ObjectClass::Edge, [first, body2.id("body2")?], scale)?;
        pairs.give(&found).map(|()| npairs.set(found.len() as c_int / 2))
    })
}

/// As EG_matchBodyEdges, for Faces.
#[unsafe(no_mangle)]
pub extern "C" fn EG_matchBodyFaces(
    body1: Ego,
    body2: Ego,
    scale: f64,
    npairs: Ptr<c_int>,
    pairs: Ptr<Ptr<c_int>>,
) -> c_int {
    npairs.set(0);
    pairs.set(Ptr::NULL);
    on(body1, |host, first| {
        let found = matches(host, ObjectClass::Face, [first, body2.id("body2")?], scale)?;
        pairs.give(&found).map(|()| npairs.set(found.len() as c_int / 2))
    })
}
