//! Joining the triangles of Faces across the Edges that go.

use crate::merge::representatives;
use crate::{MeshError, Tessellation};
use egads_geometry::Vec3;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// A disc of triangles, which may have holes.
pub(super) struct Disc {
    pub points: Vec<Vec3>,
    pub triangles: Vec<[u32; 3]>,
    /// The boundaries, the longest first.
    pub rings: Vec<Vec<usize>>,
    /// An Edge on the longest.
    pub outer_edge: usize,
}

fn refusal(problem: &str) -> MeshError {
    MeshError::Unsuitable(format!("the Faces make no EFace: {problem}"))
}

pub(super) fn glue(
    mesh: &Tessellation,
    faces: &[usize],
    is_gone: impl Fn(usize) -> bool,
) -> Result<Disc, MeshError> {
    let (mut loose, mut triangles) = (Vec::new(), Vec::new());
    let (mut pairs, mut open, mut touching) = (Vec::new(), Vec::new(), Vec::new());
    let mut waiting = FxHashMap::<_, ([usize; 2], usize)>::default();
    for (member, &face) in faces.iter().enumerate() {
        let (patch, base) = (&mesh.faces()[face], loose.len());
        if patch.triangles.is_empty() {
            return Err(refusal(&format!("Face {} has no triangles", face + 1)));
        }
        loose.extend(&patch.points);
        triangles.extend(
            patch.triangles.iter().map(|corners| corners.map(|corner| base + corner as usize)),
        );
        for (ends, edge) in patch.open_sides() {
            let ([a, b], [from, to]) =
                (ends.map(|end| patch.owners[end]), ends.map(|end| base + end));
            if !is_gone(edge) {
                open.push(([from, to], edge));
            } else if let Some(([other_from, other_to], other)) = waiting.remove(&(edge, b, a)) {
                pairs.extend([[from, other_to], [to, other_from]]);
                touching.push([member, other]);
            } else {
                waiting.insert((edge, a, b), ([from, to], member));
            }
        }
    }
    let groups = representatives(faces.len(), touching.into_iter(), |_| false);
    if let Some(apart) = groups.iter().position(|&group| group != 0) {
        let (first, other) = (faces[0] + 1, faces[apart] + 1);
        return Err(refusal(&format!(
            "Face {other} is not joined to Face {first} by Edges that may go; one stays if it has .Keep, or if its Faces differ by more than the angle"
        )));
    }

    let names = representatives(loose.len(), pairs.into_iter(), |_| false);
    let (mut points, mut numbers) = (Vec::<Vec3>::new(), vec![0; loose.len()]);
    for (vertex, &name) in names.iter().enumerate() {
        numbers[vertex] = if name == vertex { points.len() } else { numbers[name] };
        points.extend((name == vertex).then_some::<Vec3>(loose[vertex]));
    }
    let triangles: Vec<_> =
        triangles.iter().map(|corners| corners.map(|corner| numbers[corner] as u32)).collect();
    let sides: FxHashSet<_> =
        triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]).collect();
    let mut following: BTreeMap<_, _> =
        open.iter().map(|&([from, to], edge)| (numbers[from], (numbers[to], edge))).collect();
    let is_shut =
        |(&from, &(to, _)): (&usize, &(usize, usize))| sides.contains(&[to as u32, from as u32]);
    if !waiting.is_empty()
        || sides.len() != 3 * triangles.len()
        || following.len() != open.len()
        || following.iter().any(is_shut)
    {
        return Err(refusal("their tessellation is too coarse to tell their Edges apart"));
    }

    let mut rings = Vec::new();
    while let Some((&start, &(_, edge))) = following.first_key_value() {
        let (mut ring, mut length, mut at) = (Vec::new(), 0.0, start);
        while let Some((next, _)) = following.remove(&at) {
            ring.push(at);
            (length, at) = (length + (points[next] - points[at]).norm(), next);
        }
        rings.push((length, ring, edge));
    }
    rings.sort_by(|a, b| b.0.total_cmp(&a.0));
    let outer_edge =
        rings.first().ok_or_else(|| refusal("they are closed; mark an Edge with .Keep"))?.2;
    // Euler's formula.
    if points.len() + triangles.len() + rings.len() != 2 + (sides.len() + open.len()) / 2 {
        return Err(refusal("they form a handle; mark an Edge around it with .Keep"));
    }
    Ok(Disc {
        points,
        triangles,
        rings: rings.into_iter().map(|ring| ring.1).collect(),
        outer_edge,
    })
}
