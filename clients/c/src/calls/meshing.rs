//! Making and changing tessellations. `params` is a side, a sag and an angle in degrees; 0 is off.

use super::prelude::*;
use crate::host::Host;
use crate::pointers::natural;
use crate::status::{Result, make};

/// The limits, and whether attributes are passed over.
fn sizes(params: Ptr<f64>) -> Result<(Option<v1::TessLimits>, bool)> {
    let [side, sag, angle] = params.read().array("params")?;
    Ok((Some(v1::TessLimits { side: side.abs(), sag: sag.abs(), angle: angle.abs() }), sag < 0.0))
}

fn warn_of(host: &Host, summary: Option<v1::TessSummary>) {
    let summary = summary.unwrap_or_default();
    host.warn(&summary.warnings);
    if let Some(first) = summary.shortfalls.first() {
        let entity = if first.object_class() == v1::ObjectClass::Face { "Face" } else { "Edge" };
        host.warn(&[format!(
            "kinks, gaps or prescribed vertices break {} limits; {entity} {} has {:?} {:.3e} for a limit of {:.3e}",
            summary.shortfalls.len(), first.index, first.limit(), first.reached, first.asked
        )]);
    }
}

/// Sets the least side to refine (1) or the most vertices on a Face (2).
#[unsafe(no_mangle)]
pub extern "C" fn EG_setTessParam(
    context: Ego,
    parameter: c_int,
    value: f64,
    old: Ptr<f64>,
) -> c_int {
    on(context, |host, id| {
        host.as_context(id)?
            .inquire(v1::SetTessParamRequest { parameter, value })
            .map(|was| old.set(was.previous))
    })
}

/// Meshes a Body or an EBody. A negative side meshes only the Edges, and a negative sag passes over
/// .tParams and its kin.
#[unsafe(no_mangle)]
pub extern "C" fn EG_makeTessBody(body: Ego, params: Ptr<f64>, tess: Ptr<Ego>) -> c_int {
    make(body, tess, |host, body| {
        let ((limits, ignore_attributes), [side]) =
            (sizes(params)?, params.read().array("params")?);
        let made = host.call(v1::MakeTessBodyRequest {
            body,
            limits,
            edges_only: side < 0.0,
            ignore_attributes,
        })?;
        warn_of(host, made.summary);
        Ok(made.tessellation)
    })
}

/// Meshes some Edges and Faces again.
#[unsafe(no_mangle)]
pub extern "C" fn EG_remakeTess(
    tess: Ego,
    nobjects: c_int,
    objects: Ptr<Ego>,
    params: Ptr<f64>,
) -> c_int {
    on(tess, |host, tessellation| {
        let ((limits, ignore_attributes), entities) =
            (sizes(params)?, ids("objects", nobjects, objects.read())?);
        let request = v1::RemakeTessRequest { tessellation, entities, limits, ignore_attributes };
        host.call(request).map(|reply| warn_of(host, reply.summary))
    })
}

/// Samples a curve or a surface evenly within limits. A negative size runs backwards.
#[unsafe(no_mangle)]
pub extern "C" fn EG_makeTessGeom(
    geom: Ego,
    limits: Ptr<f64>,
    sizes: Ptr<c_int>,
    tess: Ptr<Ego>,
) -> c_int {
    make(geom, tess, |host, geometry| {
        let count = parameter_count(geom) as c_int;
        let (limits, sizes) =
            (limits.read().list("limits", count, 2)?, sizes.read().list("sizes", count, 1)?);
        let samples = limits
            .chunks(2)
            .zip(sizes)
            .map(|(ends, count)| v1::Samples { range: interval(ends), count });
        Ok(host
            .call(v1::MakeTessGeomRequest { geometry, samples: samples.collect() })?
            .tessellation)
    })
}

/// Makes an open tessellation in which nothing is set.
#[unsafe(no_mangle)]
pub extern "C" fn EG_initTessBody(body: Ego, tess: Ptr<Ego>) -> c_int {
    make(body, tess, |host, body| Ok(host.call(v1::InitTessBodyRequest { body })?.tessellation))
}

/// Opens a tessellation, so that Edges and Faces can be set.
#[unsafe(no_mangle)]
pub extern "C" fn EG_openTessBody(tess: Ego) -> c_int {
    on(tess, |host, tessellation| host.tell(v1::OpenTessBodyRequest { tessellation }))
}

/// Sets the polyline of an Edge, from exactly its first Node to exactly its last.
#[unsafe(no_mangle)]
pub extern "C" fn EG_setTessEdge(
    tess: Ego,
    edge: c_int,
    npts: c_int,
    xyzs: Const<f64>,
    ts: Const<f64>,
) -> c_int {
    on(tess, |host, tessellation| {
        let (points, parameters) = (xyzs.list("xyzs", npts, 3)?, ts.list("ts", npts, 1)?);
        host.tell(v1::SetTessEdgeRequest { tessellation, edge, points, parameters })
    })
}

/// Sets the triangles of a Face, on the vertices of its Edges.
#[unsafe(no_mangle)]
pub extern "C" fn EG_setTessFace(
    tess: Ego,
    face: c_int,
    npts: c_int,
    xyzs: Const<f64>,
    uvs: Const<f64>,
    ntris: c_int,
    tris: Const<c_int>,
) -> c_int {
    on(tess, |host, tessellation| {
        let (points, parameters) = (xyzs.list("xyzs", npts, 3)?, uvs.list("uvs", npts, 2)?);
        let triangles =
            tris.list("tris", ntris, 3)?.into_iter().map(|corner| corner.max(0) as u32).collect();
        host.upload(v1::SetTessFaceRequest { tessellation, face, points, parameters, triangles })
            .map(drop)
    })
}

/// Meshes what is not set, and closes the tessellation.
#[unsafe(no_mangle)]
pub extern "C" fn EG_finishTess(tess: Ego, params: Ptr<f64>) -> c_int {
    on(tess, |host, tessellation| {
        let (limits, ignore_attributes) = sizes(params)?;
        host.call(v1::FinishTessRequest { tessellation, limits, ignore_attributes })
            .map(|reply| warn_of(host, reply.summary))
    })
}

/// Gives the Body, the state (0 open, 1 closed, 2 displaced) and the number of global vertices. It
/// closes a tessellation in which all is set, and returns EGADS_OUTSIDE for one that stays open.
#[unsafe(no_mangle)]
pub extern "C" fn EG_statusTessBody(
    tess: Ego,
    body: Ptr<Ego>,
    state: Ptr<c_int>,
    npts: Ptr<c_int>,
) -> c_int {
    on(tess, |host, tessellation| {
        let summary =
            host.call(v1::StatusTessBodyRequest { tessellation })?.summary.unwrap_or_default();
        let is_open = summary.state() == v1::TessState::Open;
        body.set(host.ego(summary.body));
        state.set(if is_open { 0 } else { summary.state });
        npts.set(summary.vertex_count as c_int);
        Ok(!is_open)
    })
}

/// Adds vertices to an Edge after one of them.
#[unsafe(no_mangle)]
pub extern "C" fn EG_insertEdgeVerts(
    tess: Ego,
    edge: c_int,
    vertex: c_int,
    nts: c_int,
    ts: Ptr<f64>,
) -> c_int {
    on(tess, |host, tessellation| {
        host.tell(v1::InsertEdgeVertsRequest {
            tessellation,
            edge,
            vertex,
            parameters: ts.read().list("ts", nts, 1)?,
        })
    })
}

/// Takes out an inner vertex of an Edge. Its triangles go to the next (1) or the one before (-1).
#[unsafe(no_mangle)]
pub extern "C" fn EG_deleteEdgeVert(
    tess: Ego,
    edge: c_int,
    vertex: c_int,
    direction: c_int,
) -> c_int {
    on(tess, |host, tessellation| {
        host.tell(v1::DeleteEdgeVertRequest {
            tessellation,
            edge,
            vertex,
            direction: sense("direction", direction)?,
        })
    })
}

/// Moves an inner vertex of an Edge.
#[unsafe(no_mangle)]
pub extern "C" fn EG_moveEdgeVert(tess: Ego, edge: c_int, vertex: c_int, t: f64) -> c_int {
    on(tess, |host, tessellation| {
        host.tell(v1::MoveEdgeVertRequest { tessellation, edge, vertex, t })
    })
}

/// Puts the same triangles on another Body with the same topology.
#[unsafe(no_mangle)]
pub extern "C" fn EG_mapTessBody(tess: Ego, body: Ego, mapped: Ptr<Ego>) -> c_int {
    make(tess, mapped, |host, tessellation| {
        Ok(host.call(v1::MapTessBodyRequest { tessellation, body: body.id("body")? })?.tessellation)
    })
}

/// Makes a watertight mesh of quads, each a pair of triangles 1-2-3 and 1-3-4.
#[unsafe(no_mangle)]
pub extern "C" fn EG_quadTess(tess: Ego, quads: Ptr<Ego>) -> c_int {
    make(tess, quads, |host, tessellation| {
        let made = host.call(v1::QuadTessRequest { tessellation })?;
        host.warn(&made.summary.unwrap_or_default().warnings);
        Ok(made.tessellation)
    })
}

/// Covers a Face of four sides with grids. `options` is an alignment, a side ratio and passes of
/// smoothing; 0 takes the default.
#[unsafe(no_mangle)]
pub extern "C" fn EG_makeQuads(tess: Ego, options: Ptr<f64>, face: c_int) -> c_int {
    on(tess, |host, tessellation| {
        let [alignment, side_ratio, passes] = options.read().array("options")?;
        let smoothing = natural("options", passes as c_int)? as u32;
        host.tell(v1::MakeQuadsRequest { tessellation, face, alignment, side_ratio, smoothing })
    })
}
