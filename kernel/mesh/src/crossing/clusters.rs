//! Sorting the triangles of a Face into clusters that cannot cross themselves.
//!
//! Take a disc of triangles that all face one end of a coordinate axis. If its outline, seen along
//! that axis, is a simple polygon, then the disc covers no point twice (Volino and
//! Magnenat-Thalmann, 1994). That spares the tests between neighbours, which are nearly all pairs.

use super::predicates::{Triangle, projected, segments_touch, turn_along};
use super::tree::{Bounds, Tree};
use crate::{Across, FaceMesh};
use egads_geometry::Vec3;
use rayon::prelude::*;
use std::ops::ControlFlow;

/// A disc takes a triangle whose normal has at least this share of its largest coordinate along
/// the disc's axis. Steeper triangles would crowd the outline.
const LEAST_FACING: f64 = 0.35;
/// The most triangles of a disc, so that a large Face gives work to all cores, and a disc whose
/// outline is not simple costs little.
const LARGEST_DISC: usize = 4096;
/// Marks a triangle or a vertex that no disc has.
const FREE: u32 = u32::MAX;

/// Some triangles of one mesh.
pub(super) struct Cluster {
    pub tree: Tree,
    /// Whether two of them may cross each other.
    pub may_cross_itself: bool,
}

#[inline]
pub(super) fn corners(points: &[Vec3], triangle: &[u32; 3]) -> Triangle {
    triangle.map(|vertex| points[vertex as usize])
}

/// The axis and its end that a triangle faces most, unless it has no area.
fn view_of(triangle: &Triangle) -> Option<(usize, i8)> {
    let [a, b, c] = triangle;
    let best = (b - a).cross(&(c - a)).iamax();
    let views = (best..best + 3).map(|axis| (axis % 3, turn_along(triangle, axis % 3)));
    views.into_iter().find(|view| view.1 != 0)
}

impl Cluster {
    fn new(points: &[Vec3], triangles: &[[u32; 3]], members: &[u32], origin: &Vec3) -> Self {
        let item = |&member: &u32| {
            (member, Bounds::around(&corners(points, &triangles[member as usize]), origin))
        };
        Self { tree: Tree::new(members.iter().map(item).collect()), may_cross_itself: true }
    }

    /// Clusters for triangles whose neighbours are not known.
    pub fn of_loose(points: &[Vec3], triangles: &[[u32; 3]], origin: &Vec3) -> Vec<Self> {
        let has_area = |&k: &u32| view_of(&corners(points, &triangles[k as usize])).is_some();
        let members: Vec<_> = (0..triangles.len() as u32).filter(has_area).collect();
        members
            .par_chunks(LARGEST_DISC)
            .map(|run| Self::new(points, triangles, run, origin))
            .collect()
    }

    /// Clusters that hold each triangle of a Face that has an area.
    pub fn of_face(face: &FaceMesh, origin: &Vec3) -> Vec<Self> {
        let mut growth = Growth {
            face,
            disc_of_triangle: vec![FREE; face.triangles.len()],
            disc_of_vertex: vec![FREE; face.points.len()],
        };
        let discs: Vec<_> =
            (0..face.triangles.len() as u32).filter_map(|seed| growth.disc_from(seed)).collect();
        let cluster = |disc: &Disc| Self {
            may_cross_itself: !growth.has_simple_outline(disc, origin),
            ..Self::new(&face.points, &face.triangles, &disc.triangles, origin)
        };
        discs.par_iter().map(cluster).collect()
    }
}

/// It is known by its first triangle.
struct Disc {
    triangles: Vec<u32>,
    axis: usize,
}

struct Growth<'a> {
    face: &'a FaceMesh,
    disc_of_triangle: Vec<u32>,
    /// The latest disc that has each vertex.
    disc_of_vertex: Vec<u32>,
}

impl Growth<'_> {
    /// The triangle across the side opposite a corner.
    #[inline]
    fn neighbor(&self, triangle: u32, corner: usize) -> Option<u32> {
        match self.face.neighbors[triangle as usize][corner].across() {
            Across::Triangle(other) => Some(other),
            Across::Edge(_) => None,
        }
    }

    /// Whether a disc lies across the side opposite a corner.
    #[inline]
    fn borders(&self, triangle: u32, corner: usize, disc: u32) -> bool {
        self.neighbor(triangle, corner)
            .is_some_and(|other| self.disc_of_triangle[other as usize] == disc)
    }

    /// Whether a disc is still one with a triangle added: it brings a new vertex or fills a notch.
    #[inline]
    fn stays_a_disc(&self, triangle: u32, disc: u32) -> bool {
        let shared_sides = (0..3).filter(|&corner| self.borders(triangle, corner, disc)).count();
        let is_new = |&vertex: &u32| self.disc_of_vertex[vertex as usize] != disc;
        shared_sides == 2 || self.face.triangles[triangle as usize].iter().any(is_new)
    }

    #[inline]
    fn take(&mut self, triangle: u32, disc: u32) {
        self.disc_of_triangle[triangle as usize] = disc;
        for vertex in self.face.triangles[triangle as usize] {
            self.disc_of_vertex[vertex as usize] = disc;
        }
    }

    /// Grows a disc breadth first, unless the seed is taken or has no area.
    fn disc_from(&mut self, seed: u32) -> Option<Disc> {
        let face = self.face;
        if self.disc_of_triangle[seed as usize] != FREE {
            return None;
        }
        let (axis, end) = view_of(&corners(&face.points, &face.triangles[seed as usize]))?;
        let faces_the_end = |triangle: u32| {
            let own @ [a, b, c] = corners(&face.points, &face.triangles[triangle as usize]);
            let normal = (b - a).cross(&(c - a));
            normal[axis].abs() >= LEAST_FACING * normal.amax() && turn_along(&own, axis) == end
        };
        self.take(seed, seed);
        let mut triangles = vec![seed];
        let mut done = 0;
        while done < triangles.len() && triangles.len() < LARGEST_DISC {
            for corner in 0..3 {
                if let Some(next) = self.neighbor(triangles[done], corner)
                    && self.disc_of_triangle[next as usize] == FREE
                    && self.stays_a_disc(next, seed)
                    && faces_the_end(next)
                {
                    self.take(next, seed);
                    triangles.push(next);
                }
            }
            done += 1;
        }
        Some(Disc { triangles, axis })
    }

    fn has_simple_outline(&self, disc: &Disc, origin: &Vec3) -> bool {
        let mut sides = Vec::new();
        for &triangle in &disc.triangles {
            let vertices = self.face.triangles[triangle as usize];
            let outer = (0..3).filter(|&corner| !self.borders(triangle, corner, disc.triangles[0]));
            sides.extend(outer.map(|corner| [1, 2].map(|step| vertices[(corner + step) % 3])));
        }
        let seen = |vertex: u32| projected(&self.face.points[vertex as usize], disc.axis);
        let seen_origin = projected(origin, disc.axis).push(0.0);
        let item = |(number, ends): (u32, &[u32; 2])| {
            (number, Bounds::around(&ends.map(|end| seen(end).push(0.0)), &seen_origin))
        };
        let tree = Tree::new((0..).zip(&sides).map(item).collect());
        let outcome = tree.own_pairs(&mut |one, other| {
            let [one, other] = [one, other].map(|side| sides[side as usize]);
            let are_joined = one[1] == other[0] || one[0] == other[1];
            match !are_joined && segments_touch(&one.map(seen), &other.map(seen)) {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            }
        });
        outcome.is_continue()
    }
}
