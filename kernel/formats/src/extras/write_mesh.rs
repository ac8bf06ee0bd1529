//! Writing a tessellation.

use crate::sink::Sink;
use egads_brep::{Body, Key};
use egads_mesh::{Across, FaceMesh, Owner, Tessellation};

/// For each position in a list, that in the order of `rank`.
fn places(keys: impl Iterator<Item = Key>, rank: impl Fn(Key) -> usize) -> Vec<usize> {
    let mut order: Vec<_> = keys.map(rank).zip(0..).collect();
    order.sort_unstable();
    let mut places = vec![0; order.len()];
    order.iter().enumerate().for_each(|(place, &(_, position))| places[position] = place);
    places
}

fn in_order<'a, T>(items: &'a [T], places: &[usize]) -> Vec<&'a T> {
    let mut all: Vec<_> = places.iter().zip(items).collect();
    all.sort_by_key(|entry| entry.0);
    all.into_iter().map(|entry| entry.1).collect()
}

/// Writes the Edges and Faces after their numbers, as they are numbered in `body`. An EBody keeps
/// the order of its own.
pub(crate) fn write<S: Sink>(sink: &mut S, mesh: &Tessellation, body: &Body, is_eto: bool) {
    let (domain, rank) = (mesh.domain(), |key: Key| body.index(key));
    let nodes = places(domain.nodes().iter().map(|node| node.key()), rank);
    let [edges, faces] = match domain.is_effective() {
        true => [mesh.edges().len(), mesh.faces().len()].map(|count| (0..count).collect()),
        false => [
            places(mesh.body().edges().iter().map(|edge| edge.key()), rank),
            places(mesh.body().faces().iter().map(|face| face.key()), rank),
        ],
    };
    sink.count(edges.len()).count(faces.len()).line();
    for line in in_order(mesh.edges(), &edges) {
        sink.count(line.ts.len()).line();
        match S::IS_TEXT {
            true => line
                .points
                .iter()
                .zip(&line.ts)
                .for_each(|(point, t)| _ = sink.floats(point).floats([t]).line()),
            false => _ = sink.floats(line.points.iter().flatten()).floats(&line.ts),
        }
    }
    for face in in_order(mesh.faces(), &faces) {
        write_face(sink, face, [&nodes, &edges], is_eto);
    }
}

fn write_face<S: Sink>(sink: &mut S, face: &FaceMesh, [nodes, edges]: [&[usize]; 2], is_eto: bool) {
    let owners = (0..face.points.len()).map(|vertex| match face.owners.get(vertex) {
        Some(&Owner::Node(node)) => [0, 1 + nodes[node as usize] as i32],
        Some(&Owner::Edge { edge, position }) => {
            [1 + position as i32, 1 + edges[edge as usize] as i32]
        }
        None => [-1, -1],
    });
    let neighbors = face.neighbors.iter().map(|all| {
        all.map(|neighbor| match neighbor.across() {
            Across::Triangle(_) => neighbor.0,
            Across::Edge(edge) => -1 - edges[edge as usize] as i32,
        })
    });
    let triangles = face.triangles.iter().map(|corners| corners.map(|corner| corner as usize));
    sink.count(face.points.len()).count(face.triangles.len()).line();
    if S::IS_TEXT {
        for ((point, uv), owner) in face.points.iter().zip(&face.uvs).zip(owners) {
            sink.floats(point).floats(uv).signed(owner).line();
        }
        triangles
            .zip(neighbors)
            .for_each(|(corners, across)| _ = sink.indices(corners).signed(across).line());
        return;
    }
    sink.floats(face.points.iter().flatten()).floats(face.uvs.iter().flatten());
    if is_eto {
        sink.signed(owners.clone().map(|owner| owner[0])).signed(owners.map(|owner| owner[1]));
    }
    sink.indices(triangles.flatten());
    if is_eto {
        sink.signed(neighbors.flatten());
    }
}
