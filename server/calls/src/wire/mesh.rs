//! Meshes, cut into parts that are made one at a time.

use super::topology::CLASSES;
use super::values::vector;
use egads_mesh::{Crossing, Limit, Owner, State, Tessellation};
use egads_proto::v1;
use std::ops::Range;
use std::sync::Arc;

/// With twice as many triangles, a part is 1.6 MB.
const VERTICES_PER_PART: usize = 16_000;

/// Keeps a summary within one message.
const MAX_WARNINGS: usize = 1000;
const MAX_CROSSINGS: usize = 1000;

/// EGADS's (ptype, pindex).
pub(crate) fn owner_numbers(owner: Owner) -> (i32, i32) {
    match owner {
        Owner::Node(node) => (0, 1 + node as i32),
        Owner::Edge { edge, position } => (1 + position as i32, 1 + edge as i32),
    }
}

pub(crate) fn crossing(crossing: &Crossing) -> v1::TessCrossing {
    v1::TessCrossing {
        face: 1 + crossing.faces[0] as u32,
        other_face: 1 + crossing.faces[1] as u32,
        pair_count: crossing.pairs as i64,
        point: vector(&crossing.point),
    }
}

pub(crate) fn summary(mesh: &Tessellation, body: u64) -> v1::TessSummary {
    let shortfalls = mesh.shortfalls().iter().map(|shortfall| v1::Shortfall {
        object_class: CLASSES[shortfall.class as usize].into(),
        index: 1 + shortfall.index as u32,
        limit: match shortfall.limit {
            Limit::Side => v1::LimitKind::Side,
            Limit::Sag => v1::LimitKind::Sag,
            Limit::Angle => v1::LimitKind::Angle,
        }
        .into(),
        asked: shortfall.asked,
        reached: shortfall.reached,
    });
    v1::TessSummary {
        body,
        edge_count: mesh.edges().len() as u32,
        face_count: mesh.faces().len() as u32,
        vertex_count: if mesh.state() == State::Open { 0 } else { mesh.numbering().count() as i64 },
        state: match mesh.state() {
            State::Open => v1::TessState::Open,
            State::Closed => v1::TessState::Closed,
            State::Displaced => v1::TessState::Displaced,
        }
        .into(),
        quad_count: 0,
        warnings: mesh.warnings().iter().take(MAX_WARNINGS).cloned().collect(),
        triangle_count: mesh.triangle_count() as i64,
        shortfalls: shortfalls.collect(),
        crossings: mesh.crossings().iter().take(MAX_CROSSINGS).map(crossing).collect(),
        empty_faces: (1..)
            .zip(mesh.faces())
            .filter(|(_, face)| face.triangles.is_empty())
            .map(|(index, _)| index)
            .collect(),
    }
}

/// The share of `count` items that goes into a part.
fn share(part: usize, per_part: usize, count: usize) -> Range<usize> {
    (part * per_part).min(count)..((part + 1) * per_part).min(count)
}

/// The vertices of each part; there is at least one.
pub(crate) fn vertex_shares(count: usize) -> impl Iterator<Item = Range<usize>> {
    (0..count.div_ceil(VERTICES_PER_PART).max(1))
        .map(move |part| share(part, VERTICES_PER_PART, count))
}

/// The types and indices of some vertices, from the owners of those that come first.
pub(crate) fn vertex_owners(owners: &[Owner], vertices: Range<usize>) -> (Vec<i32>, Vec<i32>) {
    vertices
        .map(|vertex| owners.get(vertex).map_or((-1, -1), |&owner| owner_numbers(owner)))
        .unzip()
}

/// Sized beforehand, which a flattening iterator cannot tell `collect`.
fn flat<T, const N: usize>(groups: impl ExactSizeIterator<Item = [T; N]>) -> Vec<T> {
    groups.collect::<Vec<_>>().into_flattened()
}

pub(crate) fn edge_parts(
    (mesh, index): (Arc<Tessellation>, usize),
) -> impl Iterator<Item = v1::EdgePart> {
    let count = mesh.edges()[index].ts.len();
    vertex_shares(count).map(move |vertices| {
        let edge = &mesh.edges()[index];
        v1::EdgePart {
            edge: 1 + index as u32,
            vertex_count: count as u32,
            points: flat(
                edge.points[vertices.clone()].iter().map(|&point| <[f64; 3]>::from(point)),
            ),
            parameters: edge.ts[vertices.clone()].to_vec(),
            globals: mesh.numbering().of_edge(index)[vertices]
                .iter()
                .map(|number| number + 1)
                .collect(),
        }
    })
}

/// `quads` has the number of quads on each Face, or is empty.
pub(crate) fn face_parts(
    (mesh, index): (Arc<Tessellation>, usize),
    quads: &[usize],
) -> impl Iterator<Item = v1::FacePart> + use<> {
    let quad_count = quads.get(index).map_or(0, |&count| count as u32);
    let (vertex_count, triangle_count) =
        (mesh.faces()[index].points.len(), mesh.faces()[index].triangles.len());
    let parts = vertex_count.max(triangle_count.div_ceil(2)).div_ceil(VERTICES_PER_PART).max(1);
    (0..parts).map(move |part| {
        let face = &mesh.faces()[index];
        let vertices = share(part, VERTICES_PER_PART, vertex_count);
        let triangles = share(part, 2 * VERTICES_PER_PART, triangle_count);
        let (vertex_types, vertex_indices) = vertex_owners(&face.owners, vertices.clone());
        v1::FacePart {
            face: 1 + index as u32,
            vertex_count: vertex_count as u32,
            triangle_count: triangle_count as u32,
            quad_count,
            points: flat(
                face.points[vertices.clone()].iter().map(|&point| <[f64; 3]>::from(point)),
            ),
            parameters: flat(face.uvs[vertices.clone()].iter().map(|&uv| <[f64; 2]>::from(uv))),
            vertex_types,
            vertex_indices,
            globals: vertices.map(|vertex| 1 + mesh.global_of(index, vertex)).collect(),
            triangles: flat(
                face.triangles[triangles.clone()]
                    .iter()
                    .map(|corners| corners.map(|corner| corner + 1)),
            ),
            neighbors: flat(
                face.neighbors[triangles].iter().map(|across| across.map(|neighbor| neighbor.0)),
            ),
            loop_ends: if part == 0 { face.loop_ends.clone() } else { Vec::new() },
        }
    })
}
