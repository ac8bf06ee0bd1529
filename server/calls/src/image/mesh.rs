//! The parts of a streamed tessellation, as the kernel has them.

use crate::wire::given::points;
use egads_mesh::{EdgeMesh, FaceMesh, Neighbor, Owner, State};
use egads_proto::v1;

pub(super) fn state(summary: &v1::TessSummary) -> State {
    match summary.state() {
        v1::TessState::Closed => State::Closed,
        v1::TessState::Displaced => State::Displaced,
        _ => State::Open,
    }
}

pub(super) fn edge(part: v1::EdgePart) -> EdgeMesh {
    EdgeMesh { points: points(&part.points), ts: part.parameters }
}

/// An index of 0 becomes one that is out of range, which the mesh then refuses.
pub(super) fn face(part: v1::FacePart) -> FaceMesh {
    let from_zero = |index: u32| index.wrapping_sub(1);
    let boundary = part.vertex_types.iter().zip(&part.vertex_indices).take_while(|v| *v.0 >= 0);
    let owners = boundary.map(|(&kind, &index)| match kind {
        0 => Owner::Node(from_zero(index as u32)),
        _ => Owner::Edge { edge: from_zero(index as u32), position: from_zero(kind as u32) },
    });
    FaceMesh {
        points: points(&part.points),
        uvs: points(&part.parameters),
        owners: owners.collect(),
        loop_ends: part.loop_ends,
        triangles: part.triangles.as_chunks().0.iter().map(|c| c.map(from_zero)).collect(),
        neighbors: part.neighbors.as_chunks().0.iter().map(|n| n.map(Neighbor)).collect(),
    }
}
