//! Velocities: the rates of numbers with one design parameter. A call that is named after a
//! construction takes what that made, and its arguments again.

use super::geometry::definition;
use super::prelude::*;
use crate::flat_geometry::{messages, reals_of};
use crate::status::{Result, make_in};
use egads_context::Code;
use v1::ObjectClass;
use v1::set_geometry_dot_request::Velocities;

/// NULL stands for rates of 0.
fn rates(argument: &str, numbers: Const<f64>, count: usize) -> Result<Vec<f64>> {
    Ok(if numbers.is_null() { &[] } else { numbers.slice(argument, count)? }.into())
}

fn reset(object: u64, reset: v1::VelocityReset) -> v1::SetGeometryDotRequest {
    v1::SetGeometryDotRequest {
        object,
        geometry: None,
        velocities: Some(Velocities::Reset(reset.into())),
    }
}

/// As EG_makeGeometry, with the velocity of each real.
#[unsafe(no_mangle)]
pub extern "C" fn EG_makeGeometry_dot(
    context: Ego,
    oclass: c_int,
    mtype: c_int,
    reference: Ego,
    ints: Const<c_int>,
    reals: Const<f64>,
    reals_dot: Const<f64>,
    geom: Ptr<Ego>,
) -> c_int {
    make_in(context, geom, |host| {
        let [geometry, velocity] = messages(
            (oclass, mtype),
            reference.optional_id("reference")?,
            ints,
            [reals, reals_dot],
        )?;
        let velocity = velocity.kind.is_some().then_some(velocity);
        Ok(host.call(v1::MakeGeometryDotRequest { geometry: Some(geometry), velocity })?.object)
    })
}

/// Gives a Node, geometry or the range of an Edge the velocity of each real; with NULL it takes all
/// away. A class of 0 and `ints` of NULL stand for the object's own.
#[unsafe(no_mangle)]
pub extern "C" fn EG_setGeometry_dot(
    geom: Ego,
    oclass: c_int,
    mtype: c_int,
    ints: Const<c_int>,
    reals: Const<f64>,
    reals_dot: Const<f64>,
) -> c_int {
    on(geom, |host, object| {
        let (oclass, mtype) = if oclass == 0 { geom.class_and_type() } else { (oclass, mtype) };
        let (geometry, velocities) = match ObjectClass::try_from(oclass) {
            _ if reals_dot.is_null() => return host.tell(reset(object, v1::VelocityReset::Clear)),
            Ok(ObjectClass::Node) => {
                (None, Velocities::PointVelocity(reals_dot.array("reals_dot")?.into()))
            }
            Ok(ObjectClass::Edge) => {
                return host.tell(v1::SetRangeDotRequest {
                    edge: object,
                    velocity: interval(reals_dot.slice("reals_dot", 2)?),
                });
            }
            _ => {
                let own = if ints.is_null() {
                    definition(host, object).unwrap_or_default().0
                } else {
                    Vec::new()
                };
                let ints = if geom.class_and_type() == (oclass, mtype) && !own.is_empty() {
                    Const::to(&own)
                } else {
                    ints
                };
                let [geometry, velocity] = messages((oclass, mtype), 0, ints, [reals, reals_dot])?;
                (Some(geometry), Velocities::Velocity(velocity))
            }
        };
        host.tell(v1::SetGeometryDotRequest { object, geometry, velocities: Some(velocities) })
    })
}

/// Sets an object and all beneath it at rest.
#[unsafe(no_mangle)]
pub extern "C" fn EG_zeroGeometry_dot(object: Ego) -> c_int {
    on(object, |host, object| host.tell(reset(object, v1::VelocityReset::Rest)))
}

/// Gives the reals of a Node or geometry, and their velocities. The caller frees both.
#[unsafe(no_mangle)]
pub extern "C" fn EG_getGeometry_dot(
    geom: Ego,
    reals: Ptr<Ptr<f64>>,
    reals_dot: Ptr<Ptr<f64>>,
) -> c_int {
    reals.set(Ptr::NULL);
    reals_dot.set(Ptr::NULL);
    on(geom, |host, object| {
        let found = host.inquire(v1::GetGeometryDotRequest { object })?;
        let [values, rates] = match found.geometry {
            Some(geometry) => reals_of(geometry, found.velocity.unwrap_or_default()),
            None => [found.point, found.point_velocity].map(|vector| point(vector).into()),
        };
        reals.give(&values).and_then(|()| reals_dot.give(&rates))
    })
}

/// Returns EGADS_SUCCESS if an object and all beneath it have velocities, and else EGADS_NOTFOUND.
#[unsafe(no_mangle)]
pub extern "C" fn EG_hasGeometry_dot(object: Ego) -> c_int {
    on(object, |host, object| match host.inquire(v1::HasGeometryDotRequest { object })?.method() {
        v1::VelocityMethod::Unspecified => {
            Err(Code::NotFound.because("object: it has no velocities").into())
        }
        _ => Ok(()),
    })
}

/// Gives a copy the velocities of its source, under the matrix that moved it, if any.
#[unsafe(no_mangle)]
pub extern "C" fn EG_copyGeometry_dot(
    source: Ego,
    matrix: Const<f64>,
    matrix_dot: Const<f64>,
    copy: Ego,
) -> c_int {
    on(source, |host, source| {
        let (matrix, matrix_velocity) =
            (rates("matrix", matrix, 12)?, rates("matrix_dot", matrix_dot, 12)?);
        host.tell(v1::CopyGeometryDotRequest {
            source,
            copy: copy.id("copy")?,
            matrix,
            matrix_velocity,
        })
    })
}

/// As EG_evaluate, with velocities.
#[unsafe(no_mangle)]
pub extern "C" fn EG_evaluate_dot(
    geom: Ego,
    params: Const<f64>,
    params_dot: Const<f64>,
    results: Ptr<f64>,
    results_dot: Ptr<f64>,
) -> c_int {
    on(geom, |host, object| {
        let parameters = params.list("params", 1, parameter_count(geom))?;
        let parameter_velocities = rates("params_dot", params_dot, parameters.len())?;
        let found =
            host.inquire(v1::EvaluateDotRequest { object, parameters, parameter_velocities })?;
        results.fill(&evaluation(found.values));
        results_dot.fill(&evaluation(found.velocities));
        Ok(())
    })
}

/// Gives velocities to a fit.
#[unsafe(no_mangle)]
pub extern "C" fn EG_approximate_dot(
    bspline: Ego,
    mode: c_int,
    tol: f64,
    sizes: Const<c_int>,
    xyzs: Const<f64>,
    xyzs_dot: Const<f64>,
) -> c_int {
    on(bspline, |host, object| {
        let call = fit(mode, tol, sizes, xyzs)?;
        let point_velocities = xyzs_dot.slice("xyzs_dot", call.points.len())?.into();
        host.tell(v1::ApproximateDotRequest { object, call: Some(call), point_velocities })
    })
}

/// Gives a skin the velocities of its curves.
#[unsafe(no_mangle)]
pub extern "C" fn EG_skinning_dot(surface: Ego, ncurves: c_int, curves: Ptr<Ego>) -> c_int {
    on(surface, |host, surface| {
        host.tell(v1::SkinningDotRequest {
            surface,
            curves: ids("curves", ncurves, curves.read())?,
        })
    })
}

/// As EG_makeTopology, with the velocity of a Node's point or of an Edge's range.
#[unsafe(no_mangle)]
pub extern "C" fn EG_makeTopology_dot(
    context: Ego,
    geom: Ego,
    oclass: c_int,
    mtype: c_int,
    limits: Ptr<f64>,
    limits_dot: Ptr<f64>,
    nchildren: c_int,
    children: Ptr<Ego>,
    senses: Ptr<c_int>,
    topo: Ptr<Ego>,
) -> c_int {
    make_in(context, topo, |host| {
        let (limits, children, senses) = (limits.read(), children.read(), senses.read());
        let call =
            Parts { geometry: geom, oclass, mtype, limits, count: nchildren, children, senses }
                .request()?;
        let (point_velocity, range_velocity) = match ObjectClass::try_from(oclass) {
            Ok(ObjectClass::Node) => (vector(&rates("limits_dot", limits_dot.read(), 3)?), None),
            Ok(ObjectClass::Edge) => (None, interval(&rates("limits_dot", limits_dot.read(), 2)?)),
            _ => return Ok(host.call(call)?.object),
        };
        Ok(host
            .call(v1::MakeTopologyDotRequest { call: Some(call), point_velocity, range_velocity })?
            .object)
    })
}

/// Gives velocities to a primitive.
#[unsafe(no_mangle)]
pub extern "C" fn EG_makeSolidBody_dot(
    body: Ego,
    stype: c_int,
    data: Const<f64>,
    data_dot: Const<f64>,
) -> c_int {
    on(body, |host, body| {
        host.tell(v1::MakeSolidBodyDotRequest {
            body,
            call: Some(solid(stype, data)?),
            velocity: Some(solid(stype, data_dot)?),
        })
    })
}

/// Sets the velocities of the ends of an Edge's range, which stays as it is.
#[unsafe(no_mangle)]
pub extern "C" fn EG_setRange_dot(
    edge: Ego,
    _oclass: c_int,
    _range: Const<f64>,
    range_dot: Const<f64>,
) -> c_int {
    on(edge, |host, edge| {
        host.tell(v1::SetRangeDotRequest {
            edge,
            velocity: interval(range_dot.slice("range_dot", 2)?),
        })
    })
}

/// As EG_getRange, with velocities.
#[unsafe(no_mangle)]
pub extern "C" fn EG_getRange_dot(
    geom: Ego,
    range: Ptr<f64>,
    range_dot: Ptr<f64>,
    periodic: Ptr<c_int>,
) -> c_int {
    on(geom, |host, object| {
        let found = host.inquire(v1::GetRangeDotRequest { object })?;
        write_ranges(&found.parameters, range, periodic);
        range_dot.fill(&limits(found.velocities.into_iter().map(Some)));
        Ok(())
    })
}

/// Gives a Face the velocities of the Loop or the surface that it was made of.
#[unsafe(no_mangle)]
pub extern "C" fn EG_makeFace_dot(
    face: Ego,
    object: Ego,
    limits: Const<f64>,
    limits_dot: Const<f64>,
) -> c_int {
    on(face, |host, face| {
        let (limits, limits_velocity) = (part_of(object, limits), part_of(object, limits_dot));
        host.tell(v1::MakeFaceDotRequest {
            face,
            object: object.id("object")?,
            limits,
            limits_velocity,
        })
    })
}

/// As EG_tessMassProps, with the velocity of each global vertex; with NULL, as the Body moves.
#[unsafe(no_mangle)]
pub extern "C" fn EG_tessMassProps_dot(
    tess: Ego,
    xyzs_dot: Ptr<f64>,
    props: Ptr<f64>,
    props_dot: Ptr<f64>,
) -> c_int {
    on(tess, |host, tessellation| {
        let summary =
            host.call(v1::StatusTessBodyRequest { tessellation })?.summary.unwrap_or_default();
        let velocities = rates("xyzs_dot", xyzs_dot.read(), 3 * summary.vertex_count as usize)?;
        let found = host.inquire(v1::TessMassPropsDotRequest { tessellation, velocities })?;
        props.fill(&mass_numbers(found.properties));
        props_dot.fill(&mass_numbers(found.velocities));
        Ok(())
    })
}

/// Gives velocities to an extrusion.
#[unsafe(no_mangle)]
pub extern "C" fn EG_extrude_dot(
    body: Ego,
    src: Ego,
    distance: f64,
    distance_dot: f64,
    direction: Const<f64>,
    direction_dot: Const<f64>,
) -> c_int {
    on(body, |host, body| {
        let (call, direction_velocity) = (
            Some(extrusion(src, distance, direction)?),
            vector(&rates("direction_dot", direction_dot, 3)?),
        );
        host.tell(v1::ExtrudeDotRequest {
            body,
            call,
            distance_velocity: distance_dot,
            direction_velocity,
        })
    })
}

/// Gives velocities to a rotation.
#[unsafe(no_mangle)]
pub extern "C" fn EG_rotate_dot(
    body: Ego,
    src: Ego,
    angle: f64,
    angle_dot: f64,
    axis: Const<f64>,
    axis_dot: Const<f64>,
) -> c_int {
    on(body, |host, body| {
        let (call, rates) =
            (Some(rotation(src, angle, axis)?), axis_dot.optional::<6>().unwrap_or_default());
        let (origin_velocity, axis_velocity) = (vector(&rates), vector(&rates[3..]));
        host.tell(v1::RotateDotRequest {
            body,
            call,
            degrees_velocity: angle_dot,
            origin_velocity,
            axis_velocity,
        })
    })
}

/// Gives a ruled Body the velocities of its sections.
#[unsafe(no_mangle)]
pub extern "C" fn EG_ruled_dot(body: Ego, nsections: c_int, sections: Const<Ego>) -> c_int {
    on(body, |host, body| {
        host.tell(v1::RuledDotRequest {
            body,
            call: Some(v1::RuledRequest { sections: ids("sections", nsections, sections)? }),
        })
    })
}

/// Gives a blend the velocities of its sections and its ends.
#[unsafe(no_mangle)]
pub extern "C" fn EG_blend_dot(
    body: Ego,
    nsections: c_int,
    sections: Const<Ego>,
    rc1: Ptr<f64>,
    rc1_dot: Ptr<f64>,
    rc2: Ptr<f64>,
    rc2_dot: Ptr<f64>,
) -> c_int {
    on(body, |host, body| {
        let call = Some(blend(nsections, sections, [rc1, rc2], [rc1, rc2])?);
        let rates = blend(nsections, sections, [rc1, rc2], [rc1_dot, rc2_dot])?;
        host.tell(v1::BlendDotRequest {
            body,
            call,
            first_velocity: rates.first,
            last_velocity: rates.last,
        })
    })
}
