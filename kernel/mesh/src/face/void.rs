//! Taking out triangles that have no area.
//!
//! Some systems pad a surface with patches that are collapsed to a line. The chart has to cover
//! them, so their triangles are removed afterwards, in ways that move no point: ends of a side of
//! no length are merged, and a triangle whose corners are in a row is flipped into its neighbour.
//! The mesh is then no longer a triangulation of the chart.

use super::gauge::{normal, squared_sides};
use super::rim::Segment;
use super::triangulation::{Triangulation, next, previous, sides};
use crate::merge::representatives;
use egads_geometry::Vec3;
use rustc_hash::FxHashMap;

const MAX_PASSES: usize = 100;

pub(super) fn is_void(mesh: &Triangulation, triangle: usize) -> bool {
    normal(mesh.around(3 * triangle)) == Vec3::zeros()
}

/// `vanishes` tells the boundary segments that their Edges have dropped; `length` is the distance
/// at which two points are one.
pub(super) fn remove(
    mesh: &mut Triangulation,
    segments: &mut FxHashMap<u32, Segment>,
    vanishes: impl Fn(&Segment) -> bool,
    length: f64,
) {
    let mut pairs: Vec<_> = (0..mesh.corners.len())
        .filter(|&h| mesh.twin(h).is_none() && vanishes(&segments[&mesh.corners[h]]))
        .map(|h| ends(mesh, h))
        .collect();
    pairs.iter().for_each(|&[from, _]| _ = segments.remove(&(from as u32)));
    for _ in 0..MAX_PASSES {
        let is_short =
            |&h: &usize| (mesh.from(h).point - mesh.from(next(h)).point).norm() <= length;
        pairs.extend((0..mesh.corners.len()).filter(is_short).map(|h| ends(mesh, h)));
        let on_rim = |vertex: usize| segments.contains_key(&(vertex as u32));
        let count = mesh.len();
        merge(mesh, &representatives(mesh.vertices.len(), pairs.drain(..), on_rim));
        let mut changed = mesh.len() < count;
        for triangle in 0..mesh.len() {
            if is_void(mesh, triangle) {
                changed |= flip_away(mesh, triangle, &mut pairs, on_rim);
            }
        }
        if !changed {
            return;
        }
    }
}

fn ends(mesh: &Triangulation, h: usize) -> [usize; 2] {
    [mesh.corners[h] as usize, mesh.corners[next(h)] as usize]
}

fn longest_side(mesh: &Triangulation, triangle: usize) -> usize {
    let lengths = squared_sides(mesh.around(3 * triangle));
    3 * triangle + (0..3).max_by(|&a, &b| lengths[a].total_cmp(&lengths[b])).unwrap_or(0)
}

/// Flips the longest side, which the third corner lies on. On the boundary, that corner is to be
/// merged into the nearer end instead.
fn flip_away(
    mesh: &mut Triangulation,
    triangle: usize,
    pairs: &mut Vec<[usize; 2]>,
    on_rim: impl Fn(usize) -> bool,
) -> bool {
    let h = longest_side(mesh, triangle);
    match mesh.twin(h) {
        Some(twin) if mesh.corners[previous(twin)] == mesh.corners[previous(h)] => false,
        // Between two such triangles a flip must shorten the side, or it could be undone.
        Some(twin) if is_void(mesh, twin / 3) && longest_side(mesh, twin / 3) != twin => false,
        Some(_) => {
            mesh.flip(h);
            true
        }
        None if on_rim(mesh.corners[previous(h)] as usize) => false,
        None => {
            let lengths = squared_sides(mesh.around(h));
            pairs.push(ends(mesh, if lengths[1] < lengths[2] { next(h) } else { previous(h) }));
            true
        }
    }
}

/// Renames the vertices, and drops each triangle that loses a corner by joining its neighbours.
fn merge(mesh: &mut Triangulation, names: &[usize]) {
    let corners: Vec<_> =
        mesh.corners.iter().map(|&corner| names[corner as usize] as u32).collect();
    let mut twins: Vec<_> = (0..corners.len()).map(|h| mesh.twin(h)).collect();
    let mut places = vec![None; corners.len()];
    let mut kept = Vec::new();
    for triangle in 0..mesh.len() {
        let Some(h) = sides(triangle).into_iter().find(|&h| corners[h] == corners[next(h)]) else {
            sides(triangle).into_iter().for_each(|h| {
                places[h] = Some(kept.len());
                kept.push(h);
            });
            continue;
        };
        let [one, other] = [twins[next(h)], twins[previous(h)]];
        if corners[h] != corners[previous(h)] {
            one.into_iter().for_each(|one| twins[one] = other);
            other.into_iter().for_each(|other| twins[other] = one);
        }
    }
    let links = kept.iter().map(|&h| Some((places[twins[h]?]?, false)));
    *mesh = Triangulation::new(
        std::mem::take(&mut mesh.vertices),
        kept.iter().map(|&h| corners[h]).collect(),
        links,
    );
}
