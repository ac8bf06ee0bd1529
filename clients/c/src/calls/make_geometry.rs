//! Making geometry.

use super::prelude::*;
use crate::flat_geometry::messages;
use crate::pointers::natural;
use crate::status::{Result, make, make_in};

/// Makes a pcurve, curve or surface from the numbers that EG_getGeometry gives.
#[unsafe(no_mangle)]
pub extern "C" fn EG_makeGeometry(
    context: Ego,
    oclass: c_int,
    mtype: c_int,
    reference: Ego,
    ints: Const<c_int>,
    reals: Const<f64>,
    geom: Ptr<Ego>,
) -> c_int {
    make_in(context, geom, |host| {
        let [geometry, _] = messages(
            (oclass, mtype),
            reference.optional_id("reference")?,
            ints,
            [reals, Const::NULL],
        )?;
        Ok(host.call(v1::MakeGeometryRequest { geometry: Some(geometry) })?.object)
    })
}

/// Fits a B-spline to points of the sizes (n, 0) or (nu, nv). Modes 0 to 2 interpolate with natural,
/// slope and quadratic ends, -1 to -3 do so closed, and 3 to 8 pass within `tol` at that degree.
#[unsafe(no_mangle)]
pub extern "C" fn EG_approximate(
    context: Ego,
    mode: c_int,
    tol: f64,
    sizes: Const<c_int>,
    xyzs: Const<f64>,
    bspline: Ptr<Ego>,
) -> c_int {
    make_in(context, bspline, |host| Ok(host.call(fit(mode, tol, sizes, xyzs)?)?.object))
}

/// Fits a B-spline surface to the vertices of a disc of triangles. It needs no `tric`.
#[unsafe(no_mangle)]
pub extern "C" fn EG_fitTriangles(
    context: Ego,
    npts: c_int,
    xyzs: Ptr<f64>,
    ntris: c_int,
    tris: Const<c_int>,
    _tric: Const<c_int>,
    tol: f64,
    bspline: Ptr<Ego>,
) -> c_int {
    make_in(context, bspline, |host| {
        let (points, triangles) =
            (xyzs.read().list("xyzs", npts, 3)?, tris.list("tris", ntris, 3)?);
        Ok(host.call(v1::FitTrianglesRequest { points, triangles, tolerance: tol })?.surface)
    })
}

/// Makes the B-spline surface that holds each of some splines.
#[unsafe(no_mangle)]
pub extern "C" fn EG_skinning(
    ncurves: c_int,
    curves: Ptr<Ego>,
    degree: c_int,
    surface: Ptr<Ego>,
) -> c_int {
    make(first(ncurves, curves.read()), surface, |host, _| {
        let (curves, degree) =
            (ids("curves", ncurves, curves.read())?, natural("degree", degree)? as u32);
        Ok(host.call(v1::SkinningRequest { curves, degree })?.surface)
    })
}

/// Makes the curve of a pcurve, or the pcurve of a curve or an Edge.
#[unsafe(no_mangle)]
pub extern "C" fn EG_otherCurve(surface: Ego, curve: Ego, tol: f64, result: Ptr<Ego>) -> c_int {
    make(surface, result, |host, surface| {
        Ok(host
            .call(v1::OtherCurveRequest { surface, curve: curve.id("curve")?, tolerance: tol })?
            .object)
    })
}

/// Makes the curve on which u (UISO) or v (VISO) has a value.
#[unsafe(no_mangle)]
pub extern "C" fn EG_isoCline(surface: Ego, uv: c_int, value: f64, curve: Ptr<Ego>) -> c_int {
    make(surface, curve, |host, surface| {
        let isocline = Some(v1::Isocline { constant: 1 + within("uv", uv, 0..=1)?, value });
        Ok(host.call(v1::IsoClineRequest { surface, isocline })?.curve)
    })
}

/// Makes a B-spline with the shape and the range of geometry, an Edge or a Face.
#[unsafe(no_mangle)]
pub extern "C" fn EG_convertToBSpline(geom: Ego, bspline: Ptr<Ego>) -> c_int {
    make(geom, bspline, |host, object| {
        Ok(host.call(v1::ConvertToBSplineRequest { object })?.object)
    })
}

/// As EG_convertToBSpline, within limits on t, or on u and v.
#[unsafe(no_mangle)]
pub extern "C" fn EG_convertToBSplineRange(
    geom: Ego,
    range: Const<f64>,
    bspline: Ptr<Ego>,
) -> c_int {
    make(geom, bspline, |host, object| {
        let ranges = range
            .slice("range", 2 * parameter_count(geom))?
            .chunks(2)
            .filter_map(interval)
            .collect();
        Ok(host.call(v1::ConvertToBSplineRangeRequest { object, ranges })?.object)
    })
}

/// Makes a B-spline of the same shape with at least these degrees, and these knots too.
#[unsafe(no_mangle)]
pub extern "C" fn EG_addKnots(
    bspline: Ego,
    degree_u: c_int,
    nu: c_int,
    us: Const<f64>,
    degree_v: c_int,
    nv: c_int,
    vs: Const<f64>,
    result: Ptr<Ego>,
) -> c_int {
    let more = |degree: c_int, count: c_int, knots: Const<f64>| {
        let (min_degree, knots) =
            (natural("degree", degree)? as u32, knots.list("knots", count, 1)?);
        Result::Ok(Some(v1::NewKnots { min_degree, knots }))
    };
    make(bspline, result, |host, object| {
        Ok(host
            .call(v1::AddKnotsRequest {
                object,
                u: more(degree_u, nu, us)?,
                v: more(degree_v, nv, vs)?,
            })?
            .object)
    })
}

/// Joins two splines that share an end.
#[unsafe(no_mangle)]
pub extern "C" fn EG_mergeBSplineCurves(curve1: Ego, curve2: Ego, bspline: Ptr<Ego>) -> c_int {
    make(curve1, bspline, |host, first| {
        Ok(host.call(v1::MergeBSplineCurvesRequest { first, second: curve2.id("curve2")? })?.curve)
    })
}
