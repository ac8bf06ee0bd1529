//! Finding the triangles of a mesh that cross each other, with exact predicates.

mod clusters;
mod predicates;
mod tree;

use crate::{Control, FaceMesh, MeshError, Tessellation};
use clusters::{Cluster, corners};
use egads_geometry::Vec3;
use predicates::common_point;
use rayon::prelude::*;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use tree::Tree;

/// A search stops at this many pairs for each triangle, which bounds its memory. Two sheets that
/// lie in one another all over give about three.
const MOST_PAIRS_PER_TRIANGLE: usize = 16;
/// The most crossings that get a warning of their own.
const QUOTED_CROSSINGS: usize = 10;

/// A place where the triangles of two Faces, or of one, pass through each other.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Crossing {
    /// The indices of the Faces, from 0 and the lesser first. They may be the same.
    pub faces: [usize; 2],
    /// How many pairs of their triangles cross.
    pub pairs: usize,
    /// A point that one of those pairs has in common.
    pub point: Vec3,
}

/// A triangle of a mesh.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct TriangleId {
    pub face: usize,
    pub triangle: usize,
}

/// The triangles of a Face, ready to be searched.
struct Part<'a> {
    points: &'a [Vec3],
    triangles: &'a [[u32; 3]],
    clusters: &'a [Cluster],
    /// Whether its pairs are still to be found.
    is_new: bool,
}

/// The crossing pairs that have a triangle in a new part, in no order.
fn search(parts: &[Part], control: &Control) -> Result<Vec<[TriangleId; 2]>, MeshError> {
    let clusters: Vec<_> = (parts.iter().enumerate())
        .flat_map(|(face, part)| part.clusters.iter().map(move |cluster| (face, cluster)))
        .collect();
    if clusters.is_empty() {
        return Ok(Vec::new());
    }
    let boxes = (0..).zip(&clusters).map(|(number, (_, cluster))| (number, cluster.tree.bounds()));
    let all = Tree::new(boxes.collect());
    let most =
        MOST_PAIRS_PER_TRIANGLE * parts.iter().map(|part| part.triangles.len()).sum::<usize>();
    let count = AtomicUsize::new(0);
    let triangle =
        |id: TriangleId| corners(parts[id.face].points, &parts[id.face].triangles[id.triangle]);

    let pairs_of = |(number, &(face, cluster)): (usize, &(usize, &Cluster))| {
        let mut found = Vec::new();
        let mut test = |other_face: usize, one: u32, other: u32| {
            let one = TriangleId { face, triangle: one as usize };
            let other = TriangleId { face: other_face, triangle: other as usize };
            if predicates::triangles_cross(&triangle(one), &triangle(other)) {
                found.push([one.min(other), one.max(other)]);
                if count.fetch_add(1, Relaxed) >= most {
                    return ControlFlow::Break(());
                }
            }
            if control.is_cancelled() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        _ = all.near(&cluster.tree.bounds(), &mut |other_number| {
            let (other_face, other) = clusters[other_number as usize];
            let mut visit = |one: u32, other: u32| test(other_face, one, other);
            if other_number as usize == number && cluster.may_cross_itself {
                cluster.tree.own_pairs(&mut visit)
            } else if other_number as usize > number || !parts[other_face].is_new {
                cluster.tree.pairs_with(&other.tree, &mut visit)
            } else {
                ControlFlow::Continue(())
            }
        });
        found
    };
    let new = clusters.par_iter().enumerate().filter(|(_, (face, _))| parts[*face].is_new);
    let found = new.flat_map_iter(pairs_of).collect();
    if control.is_cancelled() { Err(MeshError::Cancelled) } else { Ok(found) }
}

/// The pairs of triangles whose interiors have a point in common, in rising order. Triangles that
/// only touch do not count, nor do those without area. The search stops at 16 pairs a triangle.
///
/// Corners count from 0, and must be indices of `points`.
pub fn crossing_pairs(
    points: &[Vec3],
    triangles: &[[u32; 3]],
    control: &Control,
) -> Result<Vec<[usize; 2]>, MeshError> {
    if let Some(corner) = triangles.iter().flatten().find(|&&k| k as usize >= points.len()) {
        let count = points.len();
        return Err(MeshError::BadIndex(format!("corner {corner} is not one of {count} points")));
    }
    let clusters = Cluster::of_loose(points, triangles, points.first().unwrap_or(&Vec3::zeros()));
    let found = search(&[Part { points, triangles, clusters: &clusters, is_new: true }], control)?;
    let mut pairs: Vec<_> = found.into_iter().map(|pair| pair.map(|id| id.triangle)).collect();
    pairs.sort_unstable();
    Ok(pairs)
}

/// The crossing pairs of a mesh that changes. Only the Faces that were replaced are searched again.
#[derive(Default)]
pub(crate) struct CrossingSearch {
    faces: Vec<(Arc<FaceMesh>, Vec<Cluster>)>,
    /// What all boxes are relative to.
    origin: Option<Vec3>,
    /// In rising order.
    pub pairs: Vec<[TriangleId; 2]>,
}

impl CrossingSearch {
    /// Brings the pairs up to date with the Faces of the mesh.
    pub fn update(&mut self, faces: &[Arc<FaceMesh>], control: &Control) -> Result<(), MeshError> {
        self.origin = self.origin.or_else(|| faces.iter().find_map(|f| f.points.first().copied()));
        let origin = self.origin.unwrap_or_default();
        self.faces.resize_with(faces.len(), Default::default);
        let is_new: Vec<_> = (self.faces.par_iter_mut().zip(faces).with_max_len(1))
            .map(|(known, face)| {
                let is_new = !Arc::ptr_eq(&known.0, face);
                if is_new {
                    *known = (face.clone(), Cluster::of_face(face, &origin));
                }
                is_new
            })
            .collect();
        let parts: Vec<_> = (self.faces.iter().zip(&is_new))
            .map(|((face, clusters), &is_new)| Part {
                points: &face.points,
                triangles: &face.triangles,
                clusters,
                is_new,
            })
            .collect();
        self.pairs.retain(|pair| pair.iter().all(|id| !is_new[id.face]));
        self.pairs.extend(search(&parts, control)?);
        self.pairs.sort_unstable_by_key(|[one, other]| (one.face, other.face, *one, *other));
        Ok(())
    }

    /// Whether the search has found all pairs, and not stopped at its bound.
    pub fn is_complete(&self) -> bool {
        let triangles: usize = self.faces.iter().map(|face| face.0.triangles.len()).sum();
        self.pairs.len() <= MOST_PAIRS_PER_TRIANGLE * triangles
    }

    /// A point that the triangles of a pair have in common.
    pub fn point_of(&self, pair: [TriangleId; 2]) -> Vec3 {
        let [one, other] = pair.map(|id| {
            let face = &self.faces[id.face].0;
            corners(&face.points, &face.triangles[id.triangle])
        });
        common_point(&one, &other)
    }

    /// The pairs, in one run for each two Faces.
    pub fn by_faces(&self) -> impl Iterator<Item = &[[TriangleId; 2]]> {
        self.pairs.chunk_by(|a, b| a.map(|id| id.face) == b.map(|id| id.face))
    }

    pub fn crossings(&self) -> Vec<Crossing> {
        let crossing = |run: &[[TriangleId; 2]]| Crossing {
            faces: run[0].map(|id| id.face),
            pairs: run.len(),
            point: self.point_of(run[0]),
        };
        self.by_faces().map(crossing).collect()
    }
}

impl Tessellation {
    /// Searches the mesh as it is now for triangles that cross, as [`crossing_pairs`] does.
    pub fn find_crossings(&self, control: &Control) -> Result<Vec<Crossing>, MeshError> {
        let mut search = CrossingSearch::default();
        search.update(&self.faces, control)?;
        Ok(search.crossings())
    }

    /// Whether another mesh of a Face would cross itself or the other Faces.
    pub(crate) fn would_cross(
        &self,
        face: usize,
        mesh: &Arc<FaceMesh>,
        search: &mut CrossingSearch,
    ) -> bool {
        let mut faces = self.faces.clone();
        faces[face] = mesh.clone();
        search.update(&faces, &Control::default()).is_err()
            || search.pairs.iter().flatten().any(|id| id.face == face)
    }

    /// Keeps the crossings that are left in a new mesh, and warns of them.
    pub(crate) fn report_crossings(&mut self, crossings: Vec<Crossing>) {
        for Crossing { faces: [one, other], pairs, point } in
            crossings.iter().take(QUOTED_CROSSINGS)
        {
            let crossed =
                if one == other { "itself".into() } else { format!("Face {}", other + 1) };
            let [x, y, z] = [0, 1, 2].map(|k| point[k] as f32);
            self.warnings.push(format!(
                "Face {} crosses {crossed} at ({x}, {y}, {z}), in {pairs} pairs of triangles",
                one + 1
            ));
        }
        if crossings.len() > QUOTED_CROSSINGS {
            let more = crossings.len() - QUOTED_CROSSINGS;
            self.warnings.push(format!("{more} more pairs of Faces cross"));
        }
        self.crossings = crossings;
    }
}
