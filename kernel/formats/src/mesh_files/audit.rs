//! What a reader gets from a file that holds only the coordinates of corners, and perhaps few digits.

use super::{FacePart, SurfaceMesh};
use egads_geometry::Vec3;
use egads_mesh::{Control, MeshError, crossing_pairs};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// What can be wrong with a mesh.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum DefectKind {
    /// Sides that are not used exactly once each way.
    OpenSides,
    /// Cells that face against the surface's normal.
    InvertedCells,
    /// Pairs of triangles that pass through each other.
    CrossingPairs,
    /// Triangles without area.
    FlatTriangles,
    /// Vertices that rounding has moved onto others.
    MergedVertices,
}

/// The defects of one kind on one Face of a Body, or between two.
#[derive(Debug, Clone, PartialEq)]
pub struct Defect {
    /// What is wrong.
    pub kind: DefectKind,
    /// The indices of the Faces, if they are known.
    pub faces: Vec<u32>,
    /// How many there are.
    pub count: usize,
    /// A point at one of them, if that is known.
    pub point: Option<Vec3>,
}

/// The triangles of one Body as a file has them.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Audit {
    /// What is wrong with them, other than crossings. Inverted cells are those that rounding has turned over.
    pub defects: Vec<Defect>,
    /// The farthest that rounding has moved a vertex.
    pub largest_shift: f64,
    /// The smallest angle of a triangle, in degrees.
    pub smallest_angle: f64,
}

/// Defects, counted by kind and Faces.
#[derive(Default)]
struct Tally(BTreeMap<(DefectKind, Vec<u32>), (usize, Vec3)>);

impl Tally {
    fn add(&mut self, kind: DefectKind, faces: &[u32], point: Vec3) {
        self.0.entry((kind, faces.into())).or_insert((0, point)).0 += 1;
    }

    fn defects(self) -> Vec<Defect> {
        let each = self.0.into_iter().map(|((kind, faces), (count, point))| Defect {
            kind,
            faces,
            count,
            point: Some(point),
        });
        each.collect()
    }
}

/// A triangle of a Face.
struct Triangle {
    face: u32,
    /// Its corners in the mesh.
    corners: [u32; 3],
    /// For each, the first vertex that the file has in the same place.
    joined: [u32; 3],
}

/// Adding 0 makes the two zeros one.
fn bits(point: &Vec3) -> [u64; 3] {
    [0, 1, 2].map(|axis| (point[axis] + 0.0).to_bits())
}

fn area_vector([a, b, c]: [Vec3; 3]) -> Vec3 {
    (b - a).cross(&(c - a))
}

fn smallest_angle([a, b, c]: [Vec3; 3]) -> f64 {
    let angle = |first: Vec3, second: Vec3| first.cross(&second).norm().atan2(first.dot(&second));
    angle(b - a, c - a).min(angle(c - b, a - b)).min(angle(a - c, b - c)).to_degrees()
}

/// The vertices of a mesh, and where a file has them.
struct Auditor<'a> {
    exact: &'a [Vec3],
    stored: &'a [Vec3],
    tally: Tally,
}

impl Auditor<'_> {
    fn join(&mut self, faces: &[FacePart]) -> Vec<Triangle> {
        let mut first_at = FxHashMap::default();
        let mut joined_to = FxHashMap::default();
        let mut triangles = Vec::new();
        for face in faces {
            for &corners in &face.items {
                let joined = corners.map(|corner| {
                    *joined_to.entry(corner).or_insert_with(|| {
                        let place = bits(&self.stored[corner as usize]);
                        let first: u32 = *first_at.entry(place).or_insert(corner);
                        let point = self.exact[corner as usize];
                        if point != self.exact[first as usize] {
                            self.tally.add(DefectKind::MergedVertices, &[face.index], point);
                        }
                        first
                    })
                });
                triangles.push(Triangle { face: face.index, corners, joined });
            }
        }
        triangles
    }

    fn find_flat_and_inverted(&mut self, triangles: &[Triangle]) {
        for triangle in triangles {
            let exact = triangle.corners.map(|corner| self.exact[corner as usize]);
            let area = area_vector(triangle.corners.map(|corner| self.stored[corner as usize]));
            let middle = exact.iter().sum::<Vec3>() / 3.0;
            if area == Vec3::zeros() {
                self.tally.add(DefectKind::FlatTriangles, &[triangle.face], middle);
            } else if area.dot(&area_vector(exact)) <= 0.0 {
                self.tally.add(DefectKind::InvertedCells, &[triangle.face], middle);
            }
        }
    }

    fn find_open_sides(&mut self, triangles: &[Triangle]) {
        let mut sides = Vec::with_capacity(3 * triangles.len());
        for Triangle { face, joined: [a, b, c], .. } in triangles {
            let ends = [(*a, *b), (*b, *c), (*c, *a)].into_iter().filter(|(from, to)| from != to);
            sides.extend(ends.map(|(from, to)| ([from.min(to), from.max(to)], from < to, *face)));
        }
        sides.sort_unstable();
        for uses in sides.chunk_by(|a, b| a.0 == b.0) {
            if !matches!(uses, [(_, false, _), (_, true, _)]) {
                let ([from, to], _, face) = uses[0];
                let middle = self.exact[from as usize].lerp(&self.exact[to as usize], 0.5);
                self.tally.add(DefectKind::OpenSides, &[face], middle);
            }
        }
    }
}

impl SurfaceMesh {
    /// Where the triangles of one Body cross, if a file has its vertices at `stored`. The point of a
    /// defect is the middle of the smaller triangle of a pair.
    pub fn crossings(&self, body: u32, stored: &[Vec3]) -> Result<Vec<Defect>, MeshError> {
        let faces = self.faces.iter().filter(|face| face.body == body);
        let (triangles, indices): (Vec<[u32; 3]>, Vec<u32>) =
            faces.flat_map(|face| face.items.iter().map(|&corners| (corners, face.index))).unzip();
        let mut tally = Tally::default();
        for pair in crossing_pairs(stored, &triangles, &Control::default())? {
            let [a, b] = pair.map(|position| self.corners(&triangles[position]));
            let smaller = if area_vector(a).norm() <= area_vector(b).norm() { a } else { b };
            let middle = smaller.iter().sum::<Vec3>() / 3.0;
            tally.add(DefectKind::CrossingPairs, &pair.map(|position| indices[position]), middle);
        }
        Ok(tally.defects())
    }

    /// For each Body by its number, what a reader gets who joins the corners that have equal
    /// coordinates. `stored` has the place of each vertex in the file.
    pub fn audit(&self, stored: &[Vec3]) -> BTreeMap<u32, Audit> {
        let audits = self.faces.chunk_by(|a, b| a.body == b.body).map(|faces| {
            let mut auditor = Auditor { exact: &self.points, stored, tally: Tally::default() };
            let triangles = auditor.join(faces);
            auditor.find_flat_and_inverted(&triangles);
            auditor.find_open_sides(&triangles);
            let corners = triangles.iter().map(|triangle| triangle.corners.map(|k| k as usize));
            let shifts = corners.clone().flatten().map(|k| (stored[k] - self.points[k]).norm());
            let angles = corners.map(|corners| smallest_angle(corners.map(|k| stored[k])));
            let audit = Audit {
                defects: auditor.tally.defects(),
                largest_shift: shifts.fold(0.0, f64::max),
                smallest_angle: angles.fold(180.0, f64::min),
            };
            (faces[0].body, audit)
        });
        audits.collect()
    }
}
