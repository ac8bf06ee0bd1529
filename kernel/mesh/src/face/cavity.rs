//! A disc of triangles that is to be replaced, and the best triangulation of its outline.

use super::gauge::{normal, squared_sides};
use super::triangulation::{Triangulation, Vertex, next, orientation, previous, sides};
use egads_geometry::Vec3;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The cost of a right angle between neighbours, in units of the logarithm of an aspect ratio.
const BEND_COST: f64 = 40.0;
/// The cost of a triangle that faces against the surface.
const INVERSION_COST: f64 = 1000.0;

pub(super) struct Cavity {
    pub triangles: Vec<usize>,
    members: FxHashSet<usize>,
    vertices: FxHashSet<u32>,
    /// Half-edges of triangles next to the cavity, each with the bits of its distance from a fault.
    candidates: BinaryHeap<Reverse<(u64, usize)>>,
}

impl Cavity {
    pub fn new(mesh: &Triangulation, seed: usize) -> Self {
        let mut cavity = Self {
            triangles: Vec::new(),
            members: FxHashSet::default(),
            vertices: FxHashSet::default(),
            candidates: BinaryHeap::new(),
        };
        cavity.take(mesh, seed, 0.0);
        cavity
    }

    fn take(&mut self, mesh: &Triangulation, triangle: usize, distance: f64) {
        self.triangles.push(triangle);
        self.members.insert(triangle);
        self.vertices.extend(mesh.corners_of(triangle));
        for twin in sides(triangle).into_iter().filter_map(|h| mesh.free_twin(h)) {
            let [_, to_apex, from_apex] = squared_sides(mesh.around(twin));
            let beyond = distance + to_apex.min(from_apex).sqrt();
            self.candidates.push(Reverse((beyond.to_bits(), twin)));
        }
    }

    /// Whether a member lies across a half-edge.
    pub fn borders(&self, mesh: &Triangulation, h: usize) -> bool {
        mesh.free_twin(h).is_some_and(|twin| self.members.contains(&(twin / 3)))
    }

    /// Takes the triangles that are nearest in space to its faulty ones, until it has `count` or
    /// no other leaves it a disc. It crosses no crease, and takes no triangle without area.
    pub fn grow(&mut self, mesh: &Triangulation, count: usize, is_faulty: impl Fn(usize) -> bool) {
        while self.triangles.len() < count
            && let Some(Reverse((distance, h))) = self.candidates.pop()
        {
            let triangle = h / 3;
            let shared = sides(triangle).into_iter().filter(|&h| self.borders(mesh, h)).count();
            let stays_a_disc = shared == 2 || !self.vertices.contains(&mesh.corners[previous(h)]);
            let meets_across_crease = sides(triangle).into_iter().any(|h| {
                !self.borders(mesh, h)
                    && mesh.twin(h).is_some_and(|twin| self.members.contains(&(twin / 3)))
            });
            if stays_a_disc
                && !meets_across_crease
                && !self.members.contains(&triangle)
                && normal(mesh.around(h)) != Vec3::zeros()
            {
                let distance = if is_faulty(triangle) { 0.0 } else { f64::from_bits(distance) };
                self.take(mesh, triangle, distance);
            }
        }
    }

    /// The half-edges around it, counter-clockwise.
    pub fn outline(&self, mesh: &Triangulation) -> Vec<usize> {
        let all = self.triangles.iter().flat_map(|&triangle| sides(triangle));
        let outer: Vec<_> = all.filter(|&h| !self.borders(mesh, h)).collect();
        let leaving: FxHashMap<_, _> = outer.iter().map(|&h| (mesh.corners[h], h)).collect();
        let following = |&h: &usize| leaving.get(&mesh.corners[next(h)]).copied();
        std::iter::successors(outer.first().copied(), following).take(outer.len()).collect()
    }
}

/// The best filling of the polygon that a chord cuts off an outline.
#[derive(Clone, Copy)]
struct Filling {
    cost: f64,
    /// The third corner of the triangle on the chord.
    apex: usize,
    /// The normal of that triangle. For a side of the outline it is that of the triangle outside,
    /// or zero if there is none to follow.
    normal: Vec3,
}

fn bend_cost(one: &Vec3, other: &Vec3) -> f64 {
    if *other == Vec3::zeros() { 0.0 } else { BEND_COST * (1.0 - one.dot(other)).powi(2) }
}

/// Triangles within an outline, with no new vertex, that are valid in the chart and as flat and
/// as well shaped in space as dynamic programming over the chords finds them (Liepa, 2003).
///
/// `outer_normals` has, for each side, the normal of a sound triangle beyond it, or zero. `areas`
/// has the surface's vector area per area of the chart at the start of each side.
pub(super) fn fill(
    mesh: &Triangulation,
    outline: &[usize],
    outer_normals: &[Vec3],
    areas: &[Vec3],
    longest_side: f64,
) -> Option<Vec<[u32; 3]>> {
    let count = outline.len();
    let vertices: Vec<&Vertex> = outline.iter().map(|&h| mesh.from(h)).collect();
    let impossible = Filling { cost: f64::INFINITY, apex: 0, normal: Vec3::zeros() };
    let mut best = vec![vec![impossible; count]; count];
    for first in 0..count - 1 {
        best[first][first + 1] = Filling { cost: 0.0, apex: 0, normal: outer_normals[first] };
    }
    for span in 2..count {
        for first in 0..count - span {
            let last = first + span;
            let is_closing = span == count - 1;
            if !is_closing && (vertices[first].point - vertices[last].point).norm() > longest_side {
                continue;
            }
            for apex in first + 1..last {
                let parts = [best[first][apex], best[apex][last]];
                let corners @ [a, b, c] = [first, apex, last].map(|k| vertices[k]);
                let mut cost = parts[0].cost + parts[1].cost;
                if cost >= best[first][last].cost || orientation(&a.xy, &b.xy, &c.xy) <= 0.0 {
                    continue;
                }
                let own = normal(corners);
                if own == Vec3::zeros() {
                    continue;
                }
                let double_area = (b.point - a.point).cross(&(c.point - a.point)).norm();
                cost += (squared_sides(corners).iter().sum::<f64>() / double_area).ln();
                cost += parts.iter().map(|part| bend_cost(&own, &part.normal)).sum::<f64>();
                if is_closing {
                    cost += bend_cost(&own, &outer_normals[last]);
                }
                if own.dot(&(areas[first] + areas[apex] + areas[last])) < 0.0 {
                    cost += INVERSION_COST;
                }
                if cost < best[first][last].cost {
                    best[first][last] = Filling { cost, apex, normal: own };
                }
            }
        }
    }
    if best[0][count - 1].cost.is_infinite() {
        return None;
    }
    let mut triangles = Vec::new();
    let mut chords = vec![[0, count - 1]];
    while let Some([first, last]) = chords.pop() {
        if last > first + 1 {
            let apex = best[first][last].apex;
            triangles.push([first, apex, last].map(|k| mesh.corners[outline[k]]));
            chords.extend([[first, apex], [apex, last]]);
        }
    }
    Some(triangles)
}
