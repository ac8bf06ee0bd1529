//! Effective topology.

use super::prelude::*;
use crate::status::make;
use egads_context::ObjectId;
use std::ffi::c_char;

/// Makes an open EBody from a tessellation. Faces within `angle` degrees of each other may merge.
#[unsafe(no_mangle)]
pub extern "C" fn EG_initEBody(tess: Ego, angle: f64, ebody: Ptr<Ego>) -> c_int {
    make(tess, ebody, |host, tessellation| {
        Ok(host.call(v1::InitEBodyRequest { tessellation, angle })?.ebody)
    })
}

/// Merges Faces into one EFace.
#[unsafe(no_mangle)]
pub extern "C" fn EG_makeEFace(
    ebody: Ego,
    nfaces: c_int,
    faces: Ptr<Ego>,
    eface: Ptr<Ego>,
) -> c_int {
    make(ebody, eface, |host, ebody| {
        Ok(host
            .call(v1::MakeEFaceRequest { ebody, faces: ids("faces", nfaces, faces.read())? })?
            .eface)
    })
}

/// Merges the Faces that share the value of an attribute. The caller frees the list of EFaces.
#[unsafe(no_mangle)]
pub extern "C" fn EG_makeAttrEFaces(
    ebody: Ego,
    name: Const<c_char>,
    nefaces: Ptr<c_int>,
    efaces: Ptr<Ptr<Ego>>,
) -> c_int {
    nefaces.set(0);
    efaces.set(Ptr::NULL);
    on(ebody, |host, ebody| {
        let merged =
            host.call(v1::MakeAttrEFacesRequest { ebody, name: name.text("name")?.into() })?;
        host.warn(&merged.warnings);
        let made = host.egos(merged.efaces);
        efaces.give(&made).map(|()| nefaces.set(made.len() as c_int))
    })
}

/// Closes an EBody, so that it can be meshed and put in a Model.
#[unsafe(no_mangle)]
pub extern "C" fn EG_finishEBody(ebody: Ego) -> c_int {
    on(ebody, |host, ebody| host.tell(v1::FinishEBodyRequest { ebody }))
}

/// Gives the Edge and t, or the Face and (u, v), at a place of an EEdge or an EFace.
#[unsafe(no_mangle)]
pub extern "C" fn EG_effectiveMap(
    effective: Ego,
    eparams: Ptr<f64>,
    object: Ptr<Ego>,
    params: Ptr<f64>,
) -> c_int {
    make(effective, object, |host, id| {
        let parameters = eparams.read().list("eparams", 1, parameter_count(effective))?;
        let found = host.ask(v1::EffectiveMapRequest { object: id, parameters })?;
        params.fill(&found.parameters);
        Ok(found.objects[0])
    })
}

/// Lists the Edges of an EEdge, their senses, and its t where each starts. The caller frees all three.
#[unsafe(no_mangle)]
pub extern "C" fn EG_effectiveEdgeList(
    eedge: Ego,
    nedges: Ptr<c_int>,
    edges: Ptr<Ptr<Ego>>,
    senses: Ptr<Ptr<c_int>>,
    starts: Ptr<Ptr<f64>>,
) -> c_int {
    nedges.set(0);
    edges.set(Ptr::NULL);
    senses.set(Ptr::NULL);
    starts.set(Ptr::NULL);
    on(eedge, |host, eedge| {
        let pieces = host.ask(v1::EffectiveEdgeListRequest { eedge })?.pieces;
        edges.give(&host.egos(pieces.iter().map(|piece| piece.edge)))?;
        senses.give(&pieces.iter().map(|piece| sign(piece.sense())).collect::<Vec<_>>())?;
        starts.give(
            &pieces.iter().map(|piece| piece.range.unwrap_or_default().min).collect::<Vec<_>>(),
        )?;
        nedges.set(pieces.len() as c_int);
        Ok(())
    })
}

/// Gives the index of the Face at a place of an EFace, the triangle there in the tessellation that
/// the EBody was made from, and the weights of its corners.
#[unsafe(no_mangle)]
pub extern "C" fn EG_effectiveTri(
    eface: Ego,
    uv: Ptr<f64>,
    face: Ptr<c_int>,
    triangle: Ptr<c_int>,
    weights: Ptr<f64>,
) -> c_int {
    on(eface, |host, id| {
        let uv = uv.read().array("uv")?;
        let (index, found) = host.read(|all| all.effective_triangle(ObjectId(id), uv))?;
        face.set(1 + index as c_int);
        triangle.set(1 + found.triangle as c_int);
        weights.fill(&found.weights);
        Ok(())
    })
}
