//! The first triangulation of a Face: its boundary polygon and creases, and nothing inside.

use super::mender::LEAST_SHARE;
use super::rim::Rim;
use super::triangulation::{Triangulation, Vertex};
use egads_geometry::{Vec2, Vec3};
use spade::handles::{FixedDirectedEdgeHandle, FixedVertexHandle};
use spade::{ConstrainedDelaunayTriangulation, InsertionError, Point2, Triangulation as _};

type Delaunay = ConstrainedDelaunayTriangulation<Point2<f64>>;

/// Of two crossing segments, both are split if the shorter has this share of the longer's length.
const SIMILAR_LENGTH: f64 = 0.75;

/// Segments of the rim that cross or touch others.
pub(super) struct Tangle {
    pub segments: Vec<usize>,
    /// The longer of each two that cross, with any end of the other to split it opposite. Where two
    /// Edges are tangent, halving both would only repeat the crossing at half the size.
    pub longer: Vec<(usize, Option<Vec3>)>,
}

pub(super) enum Unseeded {
    Tangled(Tangle),
    /// The rings enclose no region on their left.
    Open,
}

/// Halves the rings again and again, which takes few flips. The library's bulk load would differ
/// from run to run. Rings may touch at a Node, and equal points get one handle.
fn inserted(vertices: &[Vertex]) -> Result<(Delaunay, Vec<FixedVertexHandle>), InsertionError> {
    let point =
        |k: usize| spade::mitigate_underflow(Point2::new(vertices[k].xy.x, vertices[k].xy.y));
    let (count, mut step) = (vertices.len(), vertices.len().next_power_of_two());
    let mut delaunay = Delaunay::with_capacity(count, 3 * count, 2 * count);
    let mut handles = vec![delaunay.insert(point(0))?; count];
    while step > 1 {
        for k in (step / 2..count).step_by(step) {
            handles[k] = delaunay.insert_with_hint(point(k), handles[k - step / 2])?;
        }
        step /= 2;
    }
    Ok((delaunay, handles))
}

/// `vertices` starts with those of the rim; `creases` are further pairs to join if possible.
pub(super) fn triangulate(
    rim: &Rim,
    vertices: &[Vertex],
    creases: &[[usize; 2]],
) -> Result<Triangulation, Unseeded> {
    let (mut delaunay, handles) = inserted(vertices).map_err(|_| Unseeded::Open)?;
    let mut tangled = Vec::new();
    let mut segments = Vec::with_capacity(rim.segments.len());
    for (from, &to) in rim.successors.iter().enumerate() {
        let ends = (handles[from], handles[to]);
        let is_free = ends.0 != ends.1 && !delaunay.exists_constraint(ends.0, ends.1);
        match is_free.then(|| delaunay.try_add_constraint(ends.0, ends.1)).as_deref() {
            Some([_]) => segments.push(ends),
            _ => tangled.push(from),
        }
    }
    if !tangled.is_empty() {
        return Err(Unseeded::Tangled(Tangle::new(rim, vertices, tangled)));
    }
    for &[a, b] in creases {
        delaunay.try_add_constraint(handles[a], handles[b]);
    }
    let segments =
        segments.iter().map(|&(a, b)| Some(delaunay.get_edge_from_neighbors(a, b)?.fix()));
    let segments: Vec<_> = segments.collect::<Option<_>>().ok_or(Unseeded::Open)?;
    let mut numbers = vec![0; delaunay.num_vertices()];
    handles
        .iter()
        .enumerate()
        .rev()
        .for_each(|(number, handle)| numbers[handle.index()] = number as u32);
    enclosed(&delaunay, &segments, &numbers, vertices).ok_or(Unseeded::Open)
}

/// The triangles that can be reached from the left of a segment without crossing one.
fn enclosed(
    delaunay: &Delaunay,
    segments: &[FixedDirectedEdgeHandle],
    numbers: &[u32],
    vertices: &[Vertex],
) -> Option<Triangulation> {
    let mut is_segment = vec![false; delaunay.num_directed_edges()];
    segments.iter().for_each(|segment| is_segment[segment.index()] = true);
    let mut places = vec![None; delaunay.num_directed_edges()];
    let (mut sides, mut pending) = (Vec::new(), segments.to_vec());
    while let Some(entry) = pending.pop() {
        if places[entry.index()].is_some() {
            continue;
        }
        for side in delaunay.directed_edge(entry).face().as_inner()?.adjacent_edges() {
            if is_segment[side.rev().index()] {
                return None;
            }
            places[side.index()] = Some(sides.len());
            sides.push(side);
            pending.extend((!is_segment[side.index()]).then(|| side.rev().fix()));
        }
    }
    let mut corners: Vec<_> = sides.iter().map(|side| numbers[side.from().index()]).collect();
    // Where rings touch, each wedge gets the vertex of the segment that starts it.
    for (number, &segment) in (0..).zip(segments) {
        let mut spoke = delaunay.directed_edge(segment);
        while let Some(place) = places[spoke.index()] {
            corners[place] = number;
            if is_segment[spoke.prev().index()] {
                break;
            }
            spoke = spoke.prev().rev();
        }
    }
    let twins =
        sides.iter().map(|side| Some((places[side.rev().index()]?, side.is_constraint_edge())));
    Some(Triangulation::new(vertices.to_vec(), corners, twins))
}

impl Tangle {
    /// From the segments that could not be added to the triangulation.
    fn new(rim: &Rim, vertices: &[Vertex], refused: Vec<usize>) -> Self {
        /// Bounds the quadratic search; later rounds see to the rest.
        const MOST: usize = 256;
        let ends = |segment: usize| [vertices[segment].xy, vertices[rim.successors[segment]].xy];
        let length = |segment: usize| (ends(segment)[1] - ends(segment)[0]).norm();
        let straddles = |[a, b]: [Vec2; 2], [c, d]: [Vec2; 2]| {
            (b - a).perp(&(c - a)) * (b - a).perp(&(d - a)) < 0.0
        };
        let opposite_end = |segment: usize, other: usize| {
            let [from, to] = ends(segment);
            let off_middle = |end: usize| {
                ((vertices[end].xy - from).dot(&(to - from)) / (to - from).norm_squared() - 0.5)
                    .abs()
            };
            let inner = [other, rim.successors[other]]
                .into_iter()
                .filter(|&end| off_middle(end) < 0.5 - LEAST_SHARE);
            inner
                .min_by(|&a, &b| off_middle(a).total_cmp(&off_middle(b)))
                .map(|end| vertices[end].point)
        };
        let mut tangle = Self { segments: refused.clone(), longer: Vec::new() };
        for (number, &segment) in refused.iter().enumerate() {
            let own = ends(segment);
            let searched = 0..if number < MOST { rim.segments.len() } else { 0 };
            let partners: Vec<_> = searched
                .filter(|&other| straddles(own, ends(other)) && straddles(ends(other), own))
                .collect();
            tangle.longer.extend(partners.is_empty().then_some((segment, None)));
            for (one, other) in
                partners.iter().flat_map(|&other| [(segment, other), (other, segment)])
            {
                if length(one) >= SIMILAR_LENGTH * length(other) {
                    tangle.longer.push((one, opposite_end(one, other)));
                }
            }
            tangle.segments.extend(partners);
        }
        tangle.segments.sort_unstable();
        tangle.segments.dedup();
        tangle
    }
}

/// Pulls apart segments that truly cross, which happens where a Face is thinner than its
/// tolerances. Only the chart changes: the mesh keeps its points and parameters.
pub(super) fn untangle(rim: &Rim, vertices: &mut [Vertex], tangled: &[usize], attempt: i32) {
    let mut predecessors = vec![0; rim.successors.len()];
    rim.successors.iter().enumerate().for_each(|(from, &to)| predecessors[to] = from);
    let mut loose: Vec<_> =
        tangled.iter().flat_map(|&segment| [segment, rim.successors[segment]]).collect();
    loose.sort_unstable();
    loose.dedup();
    let push = (1e-4 * 2.0_f64.powi(attempt)).min(0.2);
    for vertex in loose {
        let [before, here, after] =
            [predecessors[vertex], vertex, rim.successors[vertex]].map(|i| vertices[i].xy);
        let chord = after - before;
        // A vertex that doubles back is drawn in between its neighbours, on every other attempt.
        let doubles_back = (here - before).dot(&(after - here)) <= 0.0 && attempt % 2 == 1;
        let base = if doubles_back { here.lerp(&(before + chord * 0.5), 0.75) } else { here };
        vertices[vertex].xy = base + Vec2::new(chord.y, -chord.x) * push;
    }
}
