//! Bodies from other topology. A Face map, which the caller frees, has two numbers for each Face of
//! the result: NODEOFF to FACEOFF, and the index of that Node, Edge or Face in the source.

use super::prelude::*;
use crate::status::{Result, make};

fn give_map(face_map: Ptr<Ptr<c_int>>, origins: &[v1::FaceOrigin]) -> Result<()> {
    face_map.give(
        &origins.iter().flat_map(|origin| [origin.operation, origin.index]).collect::<Vec<_>>(),
    )
}

/// Makes the Model that a SUBTRACTION, INTERSECTION, FUSION or SPLITTER leaves.
#[unsafe(no_mangle)]
pub extern "C" fn EG_generalBoolean(
    src: Ego,
    tool: Ego,
    operation: c_int,
    tol: f64,
    model: Ptr<Ego>,
) -> c_int {
    make(src, model, |host, source| {
        Ok(host
            .call(v1::GeneralBooleanRequest {
                source,
                tool: tool.id("tool")?,
                operation,
                tolerance: tol,
            })?
            .model)
    })
}

/// As EG_generalBoolean, for solids.
#[unsafe(no_mangle)]
pub extern "C" fn EG_solidBoolean(src: Ego, tool: Ego, operation: c_int, model: Ptr<Ego>) -> c_int {
    make(src, model, |host, source| {
        Ok(host.call(v1::SolidBooleanRequest { source, tool: tool.id("tool")?, operation })?.model)
    })
}

/// Makes one sheet of two.
#[unsafe(no_mangle)]
pub extern "C" fn EG_fuseSheets(src: Ego, tool: Ego, sheet: Ptr<Ego>) -> c_int {
    make(src, sheet, |host, source| {
        Ok(host.call(v1::FuseSheetsRequest { source, tool: tool.id("tool")? })?.body)
    })
}

/// Makes a Model of the wires along which two Bodies meet, or NULL. The caller frees the pairs of a
/// Face of the source and an Edge on it.
#[unsafe(no_mangle)]
pub extern "C" fn EG_intersection(
    src: Ego,
    tool: Ego,
    npairs: Ptr<c_int>,
    pairs: Ptr<Ptr<Ego>>,
    model: Ptr<Ego>,
) -> c_int {
    npairs.set(0);
    pairs.set(Ptr::NULL);
    make(src, model, |host, source| {
        let found = host.call(v1::IntersectionRequest { source, tool: tool.id("tool")? })?;
        pairs.give(&host.egos(found.pairs.iter().flat_map(|pair| [pair.face, pair.edge])))?;
        npairs.set(found.pairs.len() as c_int);
        Ok(found.model)
    })
}

/// Makes a Body whose Faces are divided along the Edges or Loops that are paired with them.
#[unsafe(no_mangle)]
pub extern "C" fn EG_imprintBody(
    src: Ego,
    npairs: c_int,
    pairs: Const<Ego>,
    result: Ptr<Ego>,
) -> c_int {
    make(src, result, |host, source| {
        let pair = |both: &[Ego]| {
            Ok(v1::FaceEdgePair { face: both[0].id("pairs")?, edge: both[1].id("pairs")? })
        };
        let pairs = pairs.list("pairs", npairs, 2)?.chunks(2).map(pair).collect::<Result<_>>()?;
        Ok(host.call(v1::ImprintBodyRequest { source, pairs })?.body)
    })
}

/// Rounds Edges.
#[unsafe(no_mangle)]
pub extern "C" fn EG_filletBody(
    src: Ego,
    nedges: c_int,
    edges: Const<Ego>,
    radius: f64,
    result: Ptr<Ego>,
    face_map: Ptr<Ptr<c_int>>,
) -> c_int {
    face_map.set(Ptr::NULL);
    make(src, result, |host, source| {
        let made = host.call(v1::FilletBodyRequest {
            source,
            edges: ids("edges", nedges, edges)?,
            radius,
        })?;
        give_map(face_map, &made.origins).map(|()| made.body)
    })
}

/// Bevels Edges, by `distance1` on the Face that is given with each.
#[unsafe(no_mangle)]
pub extern "C" fn EG_chamferBody(
    src: Ego,
    nedges: c_int,
    edges: Const<Ego>,
    faces: Const<Ego>,
    distance1: f64,
    distance2: f64,
    result: Ptr<Ego>,
    face_map: Ptr<Ptr<c_int>>,
) -> c_int {
    face_map.set(Ptr::NULL);
    make(src, result, |host, source| {
        let pairs = ids("faces", nedges, faces)?.into_iter().zip(ids("edges", nedges, edges)?);
        let pairs = pairs.map(|(face, edge)| v1::FaceEdgePair { face, edge }).collect();
        let made = host.call(v1::ChamferBodyRequest {
            source,
            pairs,
            distance_on_face: distance1,
            distance_on_other: distance2,
        })?;
        give_map(face_map, &made.origins).map(|()| made.body)
    })
}

/// Leaves walls of all Faces but those given, or with none offsets the Body. A `join` of 0 rounds corners.
#[unsafe(no_mangle)]
pub extern "C" fn EG_hollowBody(
    src: Ego,
    nfaces: c_int,
    faces: Const<Ego>,
    offset: f64,
    join: c_int,
    result: Ptr<Ego>,
    face_map: Ptr<Ptr<c_int>>,
) -> c_int {
    face_map.set(Ptr::NULL);
    make(src, result, |host, source| {
        let openings = ids("faces", nfaces, faces)?;
        let made = host.call(v1::HollowBodyRequest {
            source,
            openings,
            distance: offset,
            extend_corners: join != 0,
        })?;
        give_map(face_map, &made.origins).map(|()| made.object)
    })
}

/// Sweeps a Loop into a sheet, or a Face into a solid, along a direction.
#[unsafe(no_mangle)]
pub extern "C" fn EG_extrude(
    src: Ego,
    distance: f64,
    direction: Const<f64>,
    result: Ptr<Ego>,
) -> c_int {
    make(src, result, |host, _| Ok(host.call(extrusion(src, distance, direction)?)?.body))
}

/// As EG_extrude, by degrees about an axis that is given by a point and a direction.
#[unsafe(no_mangle)]
pub extern "C" fn EG_rotate(src: Ego, angle: f64, axis: Const<f64>, result: Ptr<Ego>) -> c_int {
    make(src, result, |host, _| Ok(host.call(rotation(src, angle, axis)?)?.body))
}

/// As EG_extrude, along a spine, in a mode from 0 to 9.
#[unsafe(no_mangle)]
pub extern "C" fn EG_sweep(src: Ego, spine: Ego, mode: c_int, result: Ptr<Ego>) -> c_int {
    make(src, result, |host, profile| {
        let (spine, mode) = (spine.id("spine")?, 1 + within("mode", mode, 0..=9)?);
        Ok(host.call(v1::SweepRequest { profile, spine, mode, guide: 0 })?.body)
    })
}

/// Makes a Body through sections. The options add up: 1 for a solid, and 2 for straight joins.
#[unsafe(no_mangle)]
pub extern "C" fn EG_loft(
    nsections: c_int,
    sections: Const<Ego>,
    options: c_int,
    result: Ptr<Ego>,
) -> c_int {
    make(first(nsections, sections), result, |host, _| {
        let (sections, options) =
            (ids("sections", nsections, sections)?, within("options", options, 0..=3)?);
        Ok(host
            .call(v1::LoftRequest { sections, solid: options & 1 != 0, ruled: options & 2 != 0 })?
            .body)
    })
}

/// Joins sections by straight lines.
#[unsafe(no_mangle)]
pub extern "C" fn EG_ruled(nsections: c_int, sections: Const<Ego>, result: Ptr<Ego>) -> c_int {
    make(first(nsections, sections), result, |host, _| {
        Ok(host.call(v1::RuledRequest { sections: ids("sections", nsections, sections)? })?.body)
    })
}

/// Joins sections by cubics. An end is NULL; at a Node, a radius and a direction, twice; else a
/// magnitude and a direction, or 0 and the growth of a wing tip.
#[unsafe(no_mangle)]
pub extern "C" fn EG_blend(
    nsections: c_int,
    sections: Const<Ego>,
    rc1: Ptr<f64>,
    rc2: Ptr<f64>,
    result: Ptr<Ego>,
) -> c_int {
    make(first(nsections, sections), result, |host, _| {
        Ok(host.call(blend(nsections, sections, [rc1, rc2], [rc1, rc2])?)?.body)
    })
}
