//! Filling a Face by Delaunay refinement with frontal placement.
//!
//! A triangle that is too large waits until it touches the boundary or a finished triangle. A
//! vertex is then placed on the bisector of that side, to make a nearly equilateral triangle on
//! it. Short sides go first, so that fine regions grow outwards and sizes change gradually.

use super::field::Field;
use super::triangulation::{Found, Triangulation, Vertex, next, previous, sides};
use crate::MeshError;
use crate::limits::Meter;
use crate::metric::Metric;
use crate::sizing::AIM;
use std::collections::VecDeque;

/// Curvature only steers, so a side may be this much longer than the metric asks.
const LONGEST: f64 = 1.4;
/// Sides over the limit by no more than this are left to smoothing, which needs no new vertices.
const LONGEST_SIDE: f64 = 1.3;
const SMOOTHING_PASSES: usize = 3;
/// The largest circumradius for a shortest side of 1, which makes the smallest angle 22 degrees.
const RADIUS_RATIO: f64 = 1.35;
/// The most that sides grow from one layer to the next.
const GROWTH: f64 = 1.35;
/// A new vertex keeps this share of its intended distance from all others.
const CLEARANCE: f64 = 0.55;
/// Vertices are reported to the meter in batches of this size.
pub(super) const BATCH: usize = 1024;

/// First in, first out within each power of two of side length; the shortest first.
struct Queue {
    levels: Vec<VecDeque<u32>>,
    filled: u64,
    unit: f64,
}

impl Queue {
    fn push(&mut self, triangle: usize, length_squared: f64) {
        let exponent = ((length_squared * self.unit).to_bits() >> 52) as i64 - 1023;
        let level = (exponent / 2 + 60).clamp(0, 63) as usize;
        self.levels[level].push_back(triangle as u32);
        self.filled |= 1 << level;
    }

    fn pop(&mut self) -> Option<usize> {
        let level = self.levels.get_mut(self.filled.trailing_zeros() as usize)?;
        let triangle = level.pop_front()?;
        if level.is_empty() {
            self.filled &= self.filled - 1;
        }
        Some(triangle as usize)
    }
}

struct Front<'a> {
    field: &'a Field<'a>,
    mesh: &'a mut Triangulation,
    finished: Vec<bool>,
    queue: Queue,
}

pub(super) fn fill(
    field: &Field,
    mesh: &mut Triangulation,
    meter: &Meter,
) -> Result<(), MeshError> {
    mesh.relax();
    mesh.touched = (0..mesh.len() as u32).collect();
    let queue = Queue {
        levels: vec![VecDeque::new(); 64],
        filled: 0,
        unit: field.sizing.on_flat().powi(-2),
    };
    let mut front = Front { field, mesh, finished: Vec::new(), queue };
    front.review();
    while let Some(triangle) = front.queue.pop() {
        let Some(base) = front.base_of(triangle) else { continue };
        if !front.advance(base) {
            front.finished[triangle] = true;
            front.wake(triangle);
            continue;
        }
        if front.mesh.vertices.len().is_multiple_of(BATCH) {
            meter.add(2 * BATCH)?;
        }
        front.review();
        // The vertex may have gone elsewhere and left this triangle as it was.
        if !front.mesh.touched.contains(&(triangle as u32)) {
            front.finished[triangle] = true;
            front.wake(triangle);
        }
    }
    for _ in 0..SMOOTHING_PASSES {
        smooth(field, mesh);
    }
    Ok(())
}

/// Moves the ends of sides that are too long, where fronts have met, towards the middles of their
/// neighbours.
fn smooth(field: &Field, mesh: &mut Triangulation) {
    let mut seen = vec![false; mesh.vertices.len()];
    for h in 0..mesh.corners.len() {
        let [a, b, _] = mesh.around(h);
        if Metric::mean([&a.metric, &b.metric]).squared(&(a.xy - b.xy)) <= 0.95
            || std::mem::replace(&mut seen[mesh.corners[h] as usize], true)
        {
            continue;
        }
        let Some(fan) = mesh.fan(h) else { continue };
        if let Some(xy) = mesh.eased(&fan, 0.7) {
            let vertex = mesh.corners[h] as usize;
            mesh.vertices[vertex] = field.vertex(xy);
        }
    }
}

impl Front<'_> {
    #[inline]
    fn length_squared(&self, h: usize) -> f64 {
        (self.mesh.from(h).point - self.mesh.from(next(h)).point).norm_squared()
    }

    #[inline]
    fn is_fine(&self, triangle: usize) -> bool {
        let [a, b, c] = self.mesh.around(3 * triangle);
        let metric = Metric::mean([&a.metric, &b.metric, &c.metric]);
        let legs = [b.xy - a.xy, c.xy - b.xy, a.xy - c.xy];
        let [p, q, r] = legs.map(|leg| metric.squared(&leg));
        if p.max(q).max(r) > LONGEST * LONGEST {
            return false;
        }
        let in_space = sides(triangle).map(|h| self.length_squared(h));
        let (sizing, longest) = (&self.field.sizing, in_space[0].max(in_space[1]).max(in_space[2]));
        let double_area_squared = legs[0].perp(&legs[1]).powi(2) * metric.determinant();
        let is_shapely =
            p * q * r <= 4.0 * RADIUS_RATIO * RADIUS_RATIO * double_area_squared * p.min(q).min(r);
        longest <= (LONGEST_SIDE * sizing.side).powi(2)
            && (is_shapely || longest <= (4.0 * sizing.finest_for_shape).powi(2))
    }

    /// Judges the triangles that have just changed, and queues those on the front.
    fn review(&mut self) {
        self.finished.resize(self.mesh.len(), false);
        for i in 0..self.mesh.touched.len() {
            let triangle = self.mesh.touched[i] as usize;
            self.finished[triangle] = self.is_fine(triangle);
        }
        for i in 0..self.mesh.touched.len() {
            let triangle = self.mesh.touched[i] as usize;
            if self.finished[triangle] {
                self.wake(triangle);
            } else if let Some(base) = self.base_of(triangle) {
                self.queue.push(triangle, self.length_squared(base));
            }
        }
    }

    /// Queues the waiting neighbours of a finished triangle.
    #[inline]
    fn wake(&mut self, triangle: usize) {
        for h in sides(triangle) {
            if let Some(twin) = self.mesh.free_twin(h).filter(|twin| !self.finished[twin / 3]) {
                self.queue.push(twin / 3, self.length_squared(h));
            }
        }
    }

    /// The shortest side that a waiting triangle has on the front.
    #[inline]
    fn base_of(&self, triangle: usize) -> Option<usize> {
        if self.finished[triangle] {
            return None;
        }
        let on_front = sides(triangle)
            .into_iter()
            .filter(|&h| self.mesh.free_twin(h).is_none_or(|twin| self.finished[twin / 3]));
        let length = |h: usize| {
            self.mesh.from(h).metric.squared(&(self.mesh.from(next(h)).xy - self.mesh.from(h).xy))
        };
        on_front.min_by(|&a, &b| length(a).total_cmp(&length(b)))
    }

    /// Adds a vertex in front of a side; false if there is no room for one.
    fn advance(&mut self, base: usize) -> bool {
        let [a, b, c] = self.mesh.around(base).map(|vertex| *vertex);
        let (along, middle) = (b.xy - a.xy, (a.xy + b.xy) * 0.5);
        let mut metric = Metric::mean([&a.metric, &b.metric]);
        let mut placed = None;
        // A second try follows if the mesh turns out to be much finer where the first one lands.
        for _ in 0..2 {
            let width = metric.squared(&along).sqrt();
            let leg = AIM.min(GROWTH * width).max(0.65 * width) / width;
            let height = (leg * leg - 0.25).sqrt().min(metric.center_offset(&a.xy, &b.xy, &c.xy));
            let xy = middle + metric.left_of(&along) * height;
            if !xy.x.is_finite() || !xy.y.is_finite() {
                return false;
            }
            let Found::Within(triangle) = self.mesh.locate(base / 3, &xy) else { return false };
            let vertex = self.field.vertex(xy);
            let reach = metric.squared(&(xy - a.xy));
            placed = Some((triangle, vertex, reach));
            if vertex.metric.squared(&(xy - middle)) <= 2.0 * reach.max(AIM * AIM) {
                break;
            }
            metric = Metric::mean([&metric, &vertex.metric]);
        }
        let Some((triangle, vertex, reach)) = placed else { return false };
        let metric = Metric::mean([&metric, &vertex.metric]);
        has_room(
            self.mesh,
            triangle,
            &vertex,
            &metric,
            CLEARANCE * CLEARANCE * reach.min(AIM * AIM),
        ) && self.mesh.insert(triangle, vertex)
    }
}

/// Whether a vertex keeps a squared distance from those around its triangle, and would not lie
/// flat against the boundary.
fn has_room(
    mesh: &Triangulation,
    triangle: usize,
    vertex: &Vertex,
    metric: &Metric,
    clearance: f64,
) -> bool {
    let arm = |h: usize| mesh.from(h).xy - vertex.xy;
    let is_clear = |h: usize| metric.squared(&arm(h)) >= clearance;
    let is_off_wall = |h: usize| {
        let (p, q) = (arm(h), arm(next(h)));
        let dot = metric.dot(&p, &q);
        // The wall must take up less than 120 degrees of the view.
        mesh.free_twin(h).is_some()
            || dot >= 0.0
            || 4.0 * dot * dot < metric.squared(&p) * metric.squared(&q)
    };
    sides(triangle).into_iter().all(|h| {
        let beyond = |twin: usize| {
            is_clear(previous(twin)) && is_off_wall(next(twin)) && is_off_wall(previous(twin))
        };
        is_clear(h) && is_off_wall(h) && mesh.free_twin(h).is_none_or(beyond)
    })
}
