//! Reading tessellations. Unless a call says otherwise, the library keeps the arrays: until the
//! tessellation goes, or the same call gives other numbers after a change.

use super::prelude::*;
use crate::host::Host;
use crate::kept::{Arrays, Question};
use crate::status::{Result, guarded};
use egads_context::Code;
use egads_proto::MAX_POINTS;
use std::sync::Arc;

/// Joins an array of a part to those before it.
fn join<T>(whole: &mut Vec<T>, part: Vec<T>) {
    if whole.is_empty() { *whole = part } else { whole.extend(part) }
}

fn signed(numbers: Vec<u32>) -> Vec<c_int> {
    numbers.into_iter().map(|number| number as c_int).collect()
}

/// The kept answer, or else the joined arrays of the parts that `fetch` gives.
fn kept<T>(
    tess: Ego,
    question: Question,
    fetch: impl FnOnce() -> Result<Vec<T>>,
    arrays: impl Fn(T) -> ([Vec<f64>; 2], [Vec<c_int>; 4]),
) -> Result<Arc<Arrays>> {
    tess.handle("tess")?.kept.answer(question, || {
        let mut whole = Arrays::default();
        for (reals, ints) in fetch()?.into_iter().map(arrays) {
            whole.reals.iter_mut().zip(reals).for_each(|(whole, part)| join(whole, part));
            whole.ints.iter_mut().zip(ints).for_each(|(whole, part)| join(whole, part));
        }
        Ok(whole)
    })
}

/// Points C to the arrays of an answer, or to NULL after a failure; returns the number of points.
fn show(
    found: &Result<Arc<Arrays>>,
    reals: &[Ptr<Const<f64>>],
    ints: &[Ptr<Const<c_int>>],
) -> c_int {
    let none = Arrays::default();
    let found = found.as_deref().unwrap_or(&none);
    reals.iter().zip(&found.reals).for_each(|(place, array)| place.set(Const::to(array)));
    ints.iter().zip(&found.ints).for_each(|(place, array)| place.set(Const::to(array)));
    (found.reals[0].len() / 3) as c_int
}

/// Gives the two sizes and the points of the tessellation of a curve or a surface.
#[unsafe(no_mangle)]
pub extern "C" fn EG_getTessGeom(tess: Ego, sizes: Ptr<c_int>, xyzs: Ptr<Ptr<f64>>) -> c_int {
    on(tess, |host, tessellation| {
        let found = kept(
            tess,
            Question::Samples,
            || host.download(v1::GetTessGeomRequest { tessellation }),
            |mut part| {
                part.sizes.resize(2, 0);
                (
                    [part.points, Vec::new()],
                    [signed(part.sizes), Vec::new(), Vec::new(), Vec::new()],
                )
            },
        );
        show(&found, &[xyzs.cast()], &[]);
        found.map(|found| sizes.fill(&found.ints[0][..2]))
    })
}

/// Gives the polyline of an Edge.
#[unsafe(no_mangle)]
pub extern "C" fn EG_getTessEdge(
    tess: Ego,
    edge: c_int,
    npts: Ptr<c_int>,
    xyzs: Ptr<Const<f64>>,
    ts: Ptr<Const<f64>>,
) -> c_int {
    on(tess, |host, tessellation| {
        let found = kept(
            tess,
            Question::Edge(edge),
            || host.ask_parts(v1::GetTessEdgeRequest { tessellation, edge }),
            |reply| {
                let part = reply.part.unwrap_or_default();
                ([part.points, part.parameters], Default::default())
            },
        );
        npts.set(show(&found, &[xyzs, ts], &[]));
        found.map(drop)
    })
}

fn face_arrays(host: &Host, tess: Ego, face: c_int) -> Result<Arc<Arrays>> {
    let request = v1::GetTessFaceRequest { tessellation: tess.id("tess")?, face };
    kept(
        tess,
        Question::Face(face),
        || host.ask_parts(request),
        |reply| {
            let part = reply.part.unwrap_or_default();
            (
                [part.points, part.parameters],
                [part.vertex_types, part.vertex_indices, signed(part.triangles), part.neighbors],
            )
        },
    )
}

/// Gives the vertices of a Face with their types and indices, and its triangles with their neighbours.
#[unsafe(no_mangle)]
pub extern "C" fn EG_getTessFace(
    tess: Ego,
    face: c_int,
    npts: Ptr<c_int>,
    xyzs: Ptr<Const<f64>>,
    uvs: Ptr<Const<f64>>,
    ptype: Ptr<Const<c_int>>,
    pindex: Ptr<Const<c_int>>,
    ntris: Ptr<c_int>,
    tris: Ptr<Const<c_int>>,
    tric: Ptr<Const<c_int>>,
) -> c_int {
    ntris.set(0);
    on(tess, |host, _| {
        let found = face_arrays(host, tess, face);
        npts.set(show(&found, &[xyzs, uvs], &[ptype, pindex, tris, tric]));
        found.map(|found| ntris.set((found.ints[2].len() / 3) as c_int))
    })
}

/// Gives the Face and its (u, v) for each vertex of an EFace, into the caller's arrays.
#[unsafe(no_mangle)]
pub extern "C" fn EG_getTessEFace(
    tess: Ego,
    eface: c_int,
    faces: Ptr<Ego>,
    uvs: Ptr<f64>,
) -> c_int {
    on(tess, |host, id| {
        let mesh = face_arrays(host, tess, eface)?;
        let body =
            host.read(|all| Ok(all.object("tess", egads_context::ObjectId(id))?.reference))?;
        let (body, object_class) = (body.map_or(0, |body| body.0), v1::ObjectClass::Eface.into());
        let object =
            host.ask(v1::ObjectBodyTopoRequest { body, object_class, index: eface })?.object;
        let found =
            host.read(|all| all.effective_map(egads_context::ObjectId(object), &mesh.reals[1]))?;
        faces.fill(&host.egos(found.objects.iter().map(|face| face.0)));
        uvs.fill(&found.parameters);
        Ok(())
    })
}

/// Gives the last vertex of each Loop of a Face.
#[unsafe(no_mangle)]
pub extern "C" fn EG_getTessLoops(
    tess: Ego,
    face: c_int,
    nloops: Ptr<c_int>,
    ends: Ptr<Const<c_int>>,
) -> c_int {
    nloops.set(0);
    on(tess, |host, tessellation| {
        let fetch = || Ok(vec![host.ask(v1::GetTessLoopsRequest { tessellation, face })?]);
        let found = kept(tess, Question::Loops(face), fetch, |reply| {
            (Default::default(), [signed(reply.loop_ends), Vec::new(), Vec::new(), Vec::new()])
        });
        show(&found, &[], &[ends]);
        found.map(|found| nloops.set(found.ints[0].len() as c_int))
    })
}

/// Lists the Faces that EG_makeQuads has covered. The caller frees them.
#[unsafe(no_mangle)]
pub extern "C" fn EG_getTessQuads(tess: Ego, nfaces: Ptr<c_int>, faces: Ptr<Ptr<c_int>>) -> c_int {
    nfaces.set(0);
    faces.set(Ptr::NULL);
    on(tess, |host, tessellation| {
        let found = signed(host.inquire(v1::GetTessQuadsRequest { tessellation })?.faces);
        faces.give(&found).map(|()| nfaces.set(found.len() as c_int))
    })
}

/// Gives the vertices of a Face's grids, and the number of those.
#[unsafe(no_mangle)]
pub extern "C" fn EG_getQuads(
    tess: Ego,
    face: c_int,
    npts: Ptr<c_int>,
    xyzs: Ptr<Const<f64>>,
    uvs: Ptr<Const<f64>>,
    ptype: Ptr<Const<c_int>>,
    pindex: Ptr<Const<c_int>>,
    npatches: Ptr<c_int>,
) -> c_int {
    npatches.set(0);
    on(tess, |host, tessellation| {
        let found = kept(
            tess,
            Question::Quads(face),
            || host.download(v1::GetQuadsRequest { tessellation, face }),
            |part| {
                (
                    [part.points, part.parameters],
                    [
                        part.vertex_types,
                        part.vertex_indices,
                        vec![part.patch_count as c_int],
                        Vec::new(),
                    ],
                )
            },
        );
        npts.set(show(&found, &[xyzs, uvs], &[ptype, pindex]));
        found.map(|found| npatches.set(found.ints[2][0]))
    })
}

/// Gives the sizes and vertices of one grid, and what lies beyond its boundary.
#[unsafe(no_mangle)]
pub extern "C" fn EG_getPatch(
    tess: Ego,
    face: c_int,
    patch: c_int,
    nu: Ptr<c_int>,
    nv: Ptr<c_int>,
    vertices: Ptr<Const<c_int>>,
    bounds: Ptr<Const<c_int>>,
) -> c_int {
    on(tess, |host, tessellation| {
        let fetch = || host.download(v1::GetPatchRequest { tessellation, face, patch });
        let found = kept(tess, Question::Patch(face, patch), fetch, |part| {
            (
                Default::default(),
                [signed(part.vertices), part.neighbors, signed(part.sizes), Vec::new()],
            )
        });
        show(&found, &[], &[vertices, bounds]);
        found.map(|found| {
            [nu, nv].into_iter().zip(&found.ints[2]).for_each(|(place, &size)| place.set(size))
        })
    })
}

/// Gives the global number of a vertex of a Face (a positive index), of an Edge (a negative one) or
/// among the Nodes (0). For a degenerate Edge it returns EGADS_DEGEN.
#[unsafe(no_mangle)]
pub extern "C" fn EG_localToGlobal(
    tess: Ego,
    index: c_int,
    local: c_int,
    global: Ptr<c_int>,
) -> c_int {
    use v1::local_to_global_request::Owner;
    on(tess, |host, tessellation| {
        let owner = (index != 0).then(|| {
            if index > 0 { Owner::Face(index) } else { Owner::Edge(index.saturating_neg()) }
        });
        let found =
            host.ask(v1::LocalToGlobalRequest { tessellation, owner, locals: vec![local] })?;
        global.fill(&signed(found.globals));
        Ok(())
    })
}

/// Gives the type, the index and the position of a global vertex.
#[unsafe(no_mangle)]
pub extern "C" fn EG_getGlobal(
    tess: Ego,
    global: c_int,
    ptype: Ptr<c_int>,
    pindex: Ptr<c_int>,
    xyz: Ptr<f64>,
) -> c_int {
    on(tess, |host, tessellation| {
        let found = host.ask(v1::GetGlobalRequest { tessellation, globals: vec![global] })?;
        ptype.fill(&found.vertex_types);
        pindex.fill(&signed(found.vertex_indices));
        xyz.fill(&found.points);
        Ok(())
    })
}

/// Gives the triangle and three weights for each place on a Face; with `tris` NULL, its point instead.
#[unsafe(no_mangle)]
pub extern "C" fn EG_locateTessBody(
    tess: Ego,
    npts: c_int,
    faces: Const<c_int>,
    uvs: Const<f64>,
    tris: Ptr<c_int>,
    results: Ptr<f64>,
) -> c_int {
    on(tess, |host, tessellation| {
        let (faces, uvs) = (faces.list("faces", npts, 1)?, uvs.list("uvs", npts, 2)?);
        let (mut triangles, mut numbers, evaluate) = (Vec::new(), Vec::new(), tris.is_null());
        for (faces, uvs) in faces.chunks(MAX_POINTS).zip(uvs.chunks(2 * MAX_POINTS)) {
            let request = v1::LocateTessBodyRequest {
                tessellation,
                faces: faces.into(),
                parameters: uvs.into(),
                evaluate,
            };
            let found = host.ask(request)?;
            triangles.extend(signed(found.triangles));
            numbers.extend(found.weights.into_iter().chain(found.points));
        }
        tris.fill(&triangles);
        results.fill(&numbers);
        Ok(())
    })
}

/// As EG_getMassProperties, for the triangles.
#[unsafe(no_mangle)]
pub extern "C" fn EG_tessMassProps(tess: Ego, props: Ptr<f64>) -> c_int {
    on(tess, |host, tessellation| {
        host.ask(v1::TessMassPropsRequest { tessellation })
            .map(|found| props.fill(&mass_numbers(found.properties)))
    })
}

/// Gives the weights of the corners of a flat triangle at a point. By exact arithmetic, it returns
/// EGADS_SUCCESS in or on the triangle, EGADS_OUTSIDE off it, and EGADS_DEGEN if all four are in line.
#[unsafe(no_mangle)]
pub extern "C" fn EG_inTriExact(
    t1: Ptr<f64>,
    t2: Ptr<f64>,
    t3: Ptr<f64>,
    p: Ptr<f64>,
    weights: Ptr<f64>,
) -> c_int {
    guarded(|| {
        let at = |argument, place: Ptr<f64>| {
            place.read().array(argument).map(|[x, y]| robust::Coord { x, y })
        };
        let (corners, p) = ([at("t1", t1)?, at("t2", t2)?, at("t3", t3)?], at("p", p)?);
        let areas =
            [0, 1, 2].map(|k| robust::orient2d(p, corners[(k + 1) % 3], corners[(k + 2) % 3]));
        let sum: f64 = areas.iter().sum();
        weights.fill(&areas.map(|area| if sum == 0.0 { area } else { area / sum }));
        match areas {
            [0.0, 0.0, 0.0] => {
                Err(Code::Degenerate.because("the corners and the point are in line").into())
            }
            _ => Ok(areas.iter().all(|&area| area >= 0.0) || areas.iter().all(|&area| area <= 0.0)),
        }
    })
}
