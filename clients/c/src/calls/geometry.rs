//! Queries on geometry, and on the Edges and Faces that lie on it.

use super::prelude::*;
use crate::flat_geometry::{ints_of, reals_of};
use crate::forks::CallGuard;
use crate::host::Host;
use crate::status::{Result, SUCCESS, caught, caught_without_locks};
use egads_context::{Code, ObjectId};
use std::sync::atomic::Ordering::{Acquire, Release};
use v1::ObjectClass;

/// The integers and reals of geometry.
pub(super) fn definition(host: &Host, object: u64) -> Result<(Vec<c_int>, Vec<f64>)> {
    let geometry = host.ask(v1::GetGeometryRequest { object })?.geometry.unwrap_or_default();
    let ints = ints_of(&geometry);
    let [reals, _] = reals_of(geometry, Default::default());
    Ok((ints, reals))
}

/// Gives the definition of a pcurve, curve or surface. The caller frees `ints` and `reals`.
#[unsafe(no_mangle)]
pub extern "C" fn EG_getGeometry(
    geom: Ego,
    oclass: Ptr<c_int>,
    mtype: Ptr<c_int>,
    reference: Ptr<Ego>,
    ints: Ptr<Ptr<c_int>>,
    reals: Ptr<Ptr<f64>>,
) -> c_int {
    reference.set(Ego::NULL);
    ints.set(Ptr::NULL);
    reals.set(Ptr::NULL);
    on(geom, |host, id| {
        let basis = host.read(|all| Ok(all.get_geometry(ObjectId(id))?.reference))?;
        oclass.set(geom.class_and_type().0);
        mtype.set(geom.class_and_type().1);
        reference.set(host.ego(basis.map_or(0, |basis| basis.0)));
        let found = definition(host, id)?;
        ints.give(&found.0).and_then(|()| reals.give(&found.1))
    })
}

/// Gives the lengths of those two arrays; 0 for what is no geometry.
#[unsafe(no_mangle)]
pub extern "C" fn EG_getGeometryLen(geom: Ego, nints: Ptr<c_int>, nreals: Ptr<c_int>) {
    let found = caught(|| geom.handle("geom").and_then(|own| definition(own.host(), own.id.0)));
    let (ints, reals) = found.unwrap_or_default();
    nints.set(ints.len() as c_int);
    nreals.set(reals.len() as c_int);
}

/// Gives the limits of t, or of u and v, and bits 1 and 2 for a periodic first and second parameter.
#[unsafe(no_mangle)]
pub extern "C" fn EG_getRange(geom: Ego, range: Ptr<f64>, periodic: Ptr<c_int>) -> c_int {
    on(geom, |host, object| {
        host.ask(v1::GetRangeRequest { object })
            .map(|found| write_ranges(&found.parameters, range, periodic))
    })
}

/// Gives the point with its first and second derivatives: 3 numbers for a Node, 6 for a pcurve, 9
/// for a curve and 18 for a surface.
#[unsafe(no_mangle)]
pub extern "C" fn EG_evaluate(geom: Ego, params: Const<f64>, results: Ptr<f64>) -> c_int {
    let quick = caught_without_locks(|| {
        let handle = geom.handle("geom")?;
        let params = params.slice("params", parameter_count(geom))?;
        let is_first = !handle.has_tables.load(Acquire);
        let _call = is_first.then(CallGuard::enter);
        let is_done = handle.shape.as_ref().is_some_and(|shape| {
            shape.evaluate_one(
                params,
                #[inline(always)]
                move |row| results.fill(row),
            )
        });
        if is_first && is_done {
            handle.has_tables.store(true, Release);
        }
        Ok(is_done)
    });
    if matches!(quick, Ok(true)) {
        return SUCCESS;
    }
    on(geom, |host, id| {
        let params = params.slice("params", parameter_count(geom))?;
        host.read(|all| all.evaluate(ObjectId(id), params, false))
            .map(|found| results.fill(&found.arrays.concat()))
    })
}

fn closest(
    host: &Host,
    geom: Ego,
    [xyz, params, results]: [Ptr<f64>; 3],
    has_guess: bool,
) -> Result<()> {
    let (id, xyz, guess) = (ObjectId(geom.id("geom")?), xyz.read(), params.read());
    let target = xyz.slice("xyz", if geom.is(ObjectClass::Pcurve) { 2 } else { 3 })?;
    let guess = has_guess.then(|| guess.slice("params", parameter_count(geom))).transpose()?;
    let foot = host.read(|all| all.inv_evaluate(id, target, guess))?;
    params.fill(&foot.parameters);
    results.fill(&foot.points);
    Ok(())
}

/// Gives the parameters and the position of the closest point: the global minimum, within the bounds
/// of an Edge or a Face.
#[unsafe(no_mangle)]
pub extern "C" fn EG_invEvaluate(
    geom: Ego,
    xyz: Ptr<f64>,
    params: Ptr<f64>,
    results: Ptr<f64>,
) -> c_int {
    on(geom, |host, _| closest(host, geom, [xyz, params, results], false))
}

/// As EG_invEvaluate. Of equally close points, it gives the one downhill from `params`.
#[unsafe(no_mangle)]
pub extern "C" fn EG_invEvaluateGuess(
    geom: Ego,
    xyz: Ptr<f64>,
    params: Ptr<f64>,
    results: Ptr<f64>,
) -> c_int {
    on(geom, |host, _| closest(host, geom, [xyz, params, results], true))
}

/// Gives the length between two parameters.
#[unsafe(no_mangle)]
pub extern "C" fn EG_arcLength(geom: Ego, t1: f64, t2: f64, length: Ptr<f64>) -> c_int {
    on(geom, |host, id| {
        host.read(|all| all.arc_length(ObjectId(id), [t1, t2])).map(|found| length.set(found))
    })
}

/// Gives a curve's curvature and tangent, or a surface's two curvatures, each with its direction.
/// Where there is none, it gives zeros and EGADS_DEGEN.
#[unsafe(no_mangle)]
pub extern "C" fn EG_curvature(geom: Ego, params: Const<f64>, results: Ptr<f64>) -> c_int {
    on(geom, |host, id| {
        let params = params.slice("params", parameter_count(geom))?;
        let found = host.read(|all| all.curvature(ObjectId(id), params))?;
        let each = found
            .values
            .iter()
            .zip(found.directions.chunks(found.directions.len() / found.values.len()));
        results.fill(
            &each
                .flat_map(|(value, along)| [value].into_iter().chain(along))
                .copied()
                .collect::<Vec<_>>(),
        );
        match found.undefined[..] {
            [] => Ok(()),
            _ => Err(Code::Degenerate
                .because(format!("params: there is no curvature at {params:?}"))
                .into()),
        }
    })
}

/// Returns EGADS_SUCCESS if two objects are, or lie on, the same geometry, and else EGADS_OUTSIDE.
#[unsafe(no_mangle)]
pub extern "C" fn EG_isSame(geom1: Ego, geom2: Ego) -> c_int {
    on(geom1, |host, first| {
        Ok(host.ask(v1::IsSameRequest { first, second: geom2.id("geom2")? })?.same)
    })
}

/// If a pcurve runs along u or v, gives UISO or VISO, the constant value and the sense; else it
/// returns EGADS_OUTSIDE.
#[unsafe(no_mangle)]
pub extern "C" fn EG_isIsoPCurve(
    pcurve: Ego,
    uv: Ptr<c_int>,
    value: Ptr<f64>,
    sense: Ptr<c_int>,
) -> c_int {
    on(pcurve, |host, pcurve| {
        let found = host.ask(v1::IsIsoPCurveRequest { pcurve })?;
        let line = found.isocline.unwrap_or_default();
        uv.set((line.constant() == v1::Parameter::V).into());
        value.set(line.value);
        sense.set(sign(found.sense()));
        Ok(found.isocline.is_some())
    })
}
