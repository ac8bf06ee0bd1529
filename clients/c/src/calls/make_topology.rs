//! Making and changing topology.

use super::prelude::*;
use crate::status::{Result, make, make_in};
use std::ffi::c_char;

/// Makes anything from a Node to a Model. The pcurves of a Loop on a surface other than a plane
/// follow its Edges. A Model takes over its children, and its `mtype` counts those that are no Bodies too.
#[unsafe(no_mangle)]
pub extern "C" fn EG_makeTopology(
    context: Ego,
    geom: Ego,
    oclass: c_int,
    mtype: c_int,
    limits: Ptr<f64>,
    nchildren: c_int,
    children: Ptr<Ego>,
    senses: Ptr<c_int>,
    topo: Ptr<Ego>,
) -> c_int {
    let (limits, children, senses) = (limits.read(), children.read(), senses.read());
    let parts = Parts { geometry: geom, oclass, mtype, limits, count: nchildren, children, senses };
    make_in(context, topo, |host| Ok(host.call(parts.request()?)?.object))
}

/// Makes a BOX, SPHERE, CONE, CYLINDER or TORUS. A negative type keeps closed Faces whole.
#[unsafe(no_mangle)]
pub extern "C" fn EG_makeSolidBody(
    context: Ego,
    stype: c_int,
    data: Const<f64>,
    body: Ptr<Ego>,
) -> c_int {
    make_in(context, body, |host| Ok(host.call(solid(stype, data)?)?.body))
}

/// Chains Edges whose ends meet. It sets those that it takes to NULL, and returns how many are left.
#[unsafe(no_mangle)]
pub extern "C" fn EG_makeLoop(
    nedges: c_int,
    edges: Ptr<Ego>,
    surface: Ego,
    tol: f64,
    result: Ptr<Ego>,
) -> c_int {
    result.set(Ego::NULL);
    on(first(nedges, edges.read()), |host, _| {
        let all = edges.read().list("edges", nedges, 1)?;
        let given: Vec<_> = (0..all.len()).filter(|&k| all[k] != Ego::NULL).collect();
        let ids = given.iter().map(|&k| all[k].id("edges")).collect::<Result<_>>()?;
        let made = host.call(v1::MakeLoopRequest {
            edges: ids,
            surface: surface.optional_id("surface")?,
            tolerance: tol,
        })?;
        let mut left = vec![Ego::NULL; all.len()];
        made.unused.iter().map(|&number| given[number as usize - 1]).for_each(|k| left[k] = all[k]);
        edges.fill(&left);
        result.set(host.ego(made.r#loop));
        Ok(made.unused.len())
    })
}

/// Makes the Face within a Loop, or that of a surface within `limits`. A flat Face takes a distance
/// and a fillet radius there, and gives itself without its middle.
#[unsafe(no_mangle)]
pub extern "C" fn EG_makeFace(
    object: Ego,
    mtype: c_int,
    limits: Const<f64>,
    face: Ptr<Ego>,
) -> c_int {
    make(object, face, |host, id| {
        let request = match object.is(v1::ObjectClass::Face).then(|| limits.optional()).flatten() {
            Some([distance, fillet_radius]) => v1::MakeFaceRequest {
                object: id,
                cutout: Some(v1::Cutout { distance, fillet_radius }),
                ..Default::default()
            },
            None => v1::MakeFaceRequest {
                object: id,
                sense: sense("mtype", mtype)?,
                limits: part_of(object, limits),
                cutout: None,
            },
        };
        Ok(host.call(request)?.face)
    })
}

/// Makes a wire Body whose Edges may branch.
#[unsafe(no_mangle)]
pub extern "C" fn EG_makeNmWireBody(
    nedges: c_int,
    edges: Const<Ego>,
    tol: f64,
    body: Ptr<Ego>,
) -> c_int {
    make(first(nedges, edges), body, |host, _| {
        Ok(host
            .call(v1::MakeNmWireBodyRequest {
                edges: ids("edges", nedges, edges)?,
                tolerance: tol,
            })?
            .body)
    })
}

/// Joins Faces, Shells and Bodies along Edges that are near each other; a flag of 1 allows more than
/// two Faces at an Edge.
#[unsafe(no_mangle)]
pub extern "C" fn EG_sewFaces(
    nobjects: c_int,
    objects: Const<Ego>,
    tol: f64,
    flag: c_int,
    model: Ptr<Ego>,
) -> c_int {
    make(first(nobjects, objects), model, |host, _| {
        let objects = ids("objects", nobjects, objects)?;
        Ok(host
            .call(v1::SewFacesRequest { objects, tolerance: tol, non_manifold: flag != 0 })?
            .model)
    })
}

/// Makes a Body from pairs of one of its Faces and a replacement, or NULL for a hole.
#[unsafe(no_mangle)]
pub extern "C" fn EG_replaceFaces(
    body: Ego,
    npairs: c_int,
    pairs: Ptr<Ego>,
    result: Ptr<Ego>,
) -> c_int {
    make(body, result, |host, body| {
        let replacement = |pair: &[Ego]| {
            Ok(v1::FaceReplacement {
                face: pair[0].id("pairs")?,
                replacement: pair[1].optional_id("pairs")?,
            })
        };
        let replacements = pairs
            .read()
            .list("pairs", npairs, 2)?
            .chunks(2)
            .map(replacement)
            .collect::<Result<_>>()?;
        Ok(host.call(v1::ReplaceFacesRequest { body, replacements })?.body)
    })
}

/// Makes a Body in which the two Edges at each of some Nodes are one.
#[unsafe(no_mangle)]
pub extern "C" fn EG_removeNodes(
    body: Ego,
    nnodes: c_int,
    nodes: Ptr<Ego>,
    result: Ptr<Ego>,
) -> c_int {
    make(body, result, |host, body| {
        Ok(host
            .call(v1::RemoveNodesRequest { body, nodes: ids("nodes", nnodes, nodes.read())? })?
            .body)
    })
}

/// Sets the tolerance of every Node, Edge and Face at or beneath an object.
#[unsafe(no_mangle)]
pub extern "C" fn EG_setTolerance(topo: Ego, tol: f64) -> c_int {
    on(topo, |host, object| host.tell(v1::SetToleranceRequest { object, tolerance: tol }))
}

fn optional_name(argument: &str, name: Const<c_char>) -> Result<String> {
    Ok(if name.is_null() { "" } else { name.text(argument)? }.into())
}

/// Gives a copy of `target` with .nMap, .eMap and .fMap, or NULL if it is numbered as `source` is.
#[unsafe(no_mangle)]
pub extern "C" fn EG_mapBody(
    source: Ego,
    target: Ego,
    face_attribute: Const<c_char>,
    mapped: Ptr<Ego>,
) -> c_int {
    make(source, mapped, |host, source| {
        let face_attribute = optional_name("face_attribute", face_attribute)?;
        Ok(host
            .call(v1::MapBodyRequest { source, target: target.id("target")?, face_attribute })?
            .body)
    })
}

/// As EG_mapBody, but it pairs Edges by an attribute too, and puts the result on `target`.
#[unsafe(no_mangle)]
pub extern "C" fn EG_mapBody2(
    source: Ego,
    face_attribute: Const<c_char>,
    edge_attribute: Const<c_char>,
    target: Ego,
) -> c_int {
    on(source, |host, source| {
        host.tell(v1::MapBody2Request {
            source,
            target: target.id("target")?,
            face_attribute: optional_name("face_attribute", face_attribute)?,
            edge_attribute: optional_name("edge_attribute", edge_attribute)?,
        })
    })
}
