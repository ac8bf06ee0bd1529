//! Rays.
//!
//! A ray that is steeper than any slope of a flat piece crosses it at most once, and Newton's method
//! finds where. One that grazes is scanned like any curve.

use crate::boxes::{clip, slowness};
use crate::contact::{ContactKind, Pair, flat_runs};
use crate::scan::{Gap, joined, lowest, scan};
use crate::site::{Element, Site};
use egads_brep::{Edge, Entity, Face, Indexed, Node, Scene};
use egads_geometry::{Curve3, Interval, Piece, Rect, Shape, Vec2, Vec3};
use std::sync::Arc;

/// Cuts below a flat piece that a grazing ray may make, each of which lessens the slopes.
const EXTRA_CUTS: u8 = 4;

/// A ray.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Ray {
    /// Where it starts.
    pub origin: Vec3,
    /// A unit vector.
    pub direction: Vec3,
    /// It hits the Edges and Nodes that it passes as near as this, or as twice their tolerance.
    pub radius: f64,
    /// The distances at which it hits.
    pub range: Interval,
}

/// Where a ray hits.
#[derive(Debug, Clone)]
pub struct Hit {
    /// How far along the ray.
    pub distance: f64,
    /// The lowest entity there.
    pub site: Site,
}

impl Ray {
    /// A thin one without an end.
    pub fn new(origin: Vec3, direction: Vec3) -> Self {
        Self { origin, direction, radius: 0.0, range: Interval::new(0.0, f64::INFINITY) }
    }

    fn distance_to(&self, point: &Vec3) -> f64 {
        self.range.clamp((point - self.origin).dot(&self.direction))
    }

    /// The way from the ray to a point.
    fn gap_to(&self, point: &Vec3) -> Vec3 {
        point - self.origin - self.direction * self.distance_to(point)
    }

    fn reach(&self, tolerance: f64) -> f64 {
        self.radius.max(2.0 * tolerance).max(1e-13 * self.origin.amax())
    }

    /// The distances below `limit` at which it is within `margin` of a piece's box.
    #[inline]
    fn through(&self, piece: Piece, margin: f64, limit: f64) -> Interval {
        let (frame, range) =
            (&piece.cell.frame, Interval::new(self.range.lo, self.range.hi.min(limit)));
        clip(
            &piece.cell.bounds,
            margin,
            &frame.local(&self.origin),
            &slowness(&frame.components(&self.direction)),
            range,
        )
    }

    /// Visits the entities whose boxes it comes near before `limit`.
    fn sweep<'a, T>(
        &self,
        all: &'a Indexed<T>,
        margin: f64,
        limit: &mut f64,
        mut visit: impl FnMut(&'a Arc<T>, &mut f64),
    ) {
        let slowness = slowness(&self.direction);
        let entry = |bounds: &_| match clip(bounds, margin, &self.origin, &slowness, self.range) {
            part if part.lo <= part.hi => part.lo,
            _ => f64::INFINITY,
        };
        all.tree.search(limit, entry, |position, limit| visit(&all.items[position], limit));
    }
}

/// The search on one Face.
struct Flight<'a> {
    ray: &'a Ray,
    face: &'a Face,
    tolerance: f64,
    only_first: bool,
    limit: f64,
    /// The crossings on the Face: each distance, how far that is uncertain, and the (u, v).
    crossings: Vec<(f64, f64, Vec2)>,
    grazes: Vec<Interval>,
}

impl Flight<'_> {
    fn cross(&mut self, uv: Vec2, sine: f64) {
        let along = (self.face.surface().point(&uv) - self.ray.origin).dot(&self.ray.direction);
        let (distance, blur) = (self.ray.range.clamp(along), self.tolerance / sine);
        if (distance - along).abs() <= blur && self.face.holds(&uv) {
            self.crossings.push((distance, blur, uv));
            if self.only_first {
                self.limit = self.limit.min(distance + 2.0 * blur);
            }
        }
    }

    fn line(&self) -> Curve3 {
        Curve3::Line { origin: self.ray.origin, direction: self.ray.direction }
    }

    fn visit(&mut self, piece: Piece, part: Interval, cuts: u8) {
        if piece.cell.is_leaf {
            let steepness = piece.cell.frame.z.dot(&self.ray.direction).abs() - piece.tilt();
            if steepness > 1e-3 {
                let (uv, miss) = piece.slide_to_line(&self.ray.origin, &self.ray.direction);
                // Any farther, and the neighbouring piece or the Edge has the hit.
                if miss <= 1e-4 * self.tolerance + 1e-14 * (self.ray.origin.amax() + part.hi.abs())
                {
                    self.cross(uv, steepness);
                }
                return;
            }
            if cuts == 0 {
                let line = self.line();
                let (line, reach) =
                    (Shape::Curve(&line), self.ray.through(piece, self.tolerance, f64::INFINITY));
                return flat_runs(
                    line.piece(&line.cell(Rect::of_curve(reach))),
                    piece,
                    self.tolerance,
                    &mut self.grazes,
                );
            }
            let finer = piece.finer();
            return self.visit_both(finer.each_ref().map(|cell| piece.shape.piece(cell)), cuts - 1);
        }
        self.visit_both(piece.children(), cuts);
    }

    #[inline]
    fn visit_both(&mut self, [first, second]: [Piece; 2], cuts: u8) {
        let reach = |child| (self.ray.through(child, self.tolerance, self.limit), child);
        let mut children = [reach(first), reach(second)];
        if children[1].0.lo < children[0].0.lo {
            children.reverse();
        }
        for (part, child) in children {
            if part.lo <= part.hi.min(self.limit) {
                self.visit(child, part, cuts);
            }
        }
    }

    /// The distances and (u, v) of the hits. A ray that lies in the Face hits only its Edges.
    fn fly(mut self) -> Vec<(f64, Vec2)> {
        if let Some(frame) = self.face.surface().plane() {
            let (origin, direction) =
                (frame.local(&self.ray.origin), frame.components(&self.ray.direction));
            if direction.z.abs() * self.face.hull().diagonal() > self.tolerance {
                self.cross((origin - direction * (origin.z / direction.z)).xy(), direction.z.abs());
            }
        } else {
            let whole = self.face.piece();
            let part = self.ray.through(whole, self.tolerance, self.limit);
            if part.lo <= part.hi {
                self.visit(whole, part, EXTRA_CUTS);
            }
        }
        self.crossings.sort_by(|a, b| a.0.total_cmp(&b.0));
        self.crossings.dedup_by(|next, kept| next.0 - kept.0 <= self.tolerance);
        let mut hits: Vec<_> =
            self.crossings.iter().map(|&(distance, _, uv)| (distance, uv)).collect();
        if !self.grazes.is_empty() {
            let (line, other) = (self.line(), self.face.piece());
            let reach = self.ray.through(other, 2.0 * self.tolerance, f64::INFINITY);
            let (line, cell) =
                (Shape::Curve(&line), Shape::Curve(&line).cell(Rect::of_curve(reach)));
            for contact in (Pair { curve: line.piece(&cell), other, tolerance: self.tolerance })
                .contacts(self.grazes)
            {
                let before = hits.len();
                hits.retain(|hit| !contact.run.widened(2.0 * self.tolerance).contains(hit.0));
                if contact.kind != ContactKind::Overlap
                    && (hits.len() < before || self.face.holds(&contact.others[0]))
                {
                    hits.push((contact.range.lo, contact.others[0]));
                }
            }
        }
        hits
    }
}

fn edge_runs(ray: &Ray, piece: Piece, reach: f64, limit: f64, runs: &mut Vec<Interval>) {
    let part = ray.through(piece, reach, limit);
    if part.lo > part.hi {
        return;
    }
    if !piece.cell.is_leaf {
        return piece
            .children()
            .into_iter()
            .for_each(|child| edge_runs(ray, child, reach, limit, runs));
    }
    let (range, steps) =
        (piece.cell.rect[0], 1 + piece.shape.break_count(&piece.cell.rect).min(16));
    let gap = |t: f64| {
        let point = piece.shape.point(&Vec2::new(t, 0.0));
        let ends = [ray.range.lo, ray.range.hi].map(|end| ray.distance_to(&point) == end);
        Gap { point, way: ray.gap_to(&point), borders: [ends, [false; 2]] }
    };
    scan(range, steps, reach, gap, runs);
}

/// The hits on an Edge, each with the part of the Edge that is within reach.
fn edge_hits(ray: &Ray, edge: &Arc<Edge>, limit: f64) -> Vec<(Hit, Interval)> {
    let (reach, mut runs) = (ray.reach(edge.tolerance()), Vec::new());
    edge_runs(ray, edge.piece(), reach, limit, &mut runs);
    let gap = |t: f64| ray.gap_to(&Site::on_edge(edge, t).point).norm();
    let hits = joined(runs, |between| gap(between.mid()) <= 1.5 * reach).into_iter().map(|run| {
        let site = Site::on_edge(edge, lowest(run, 0.0, gap));
        (Hit { distance: ray.distance_to(&site.point), site }, run)
    });
    hits.collect()
}

/// Whether a hit on a Face is one with a hit on an Edge or a Node of its boundary.
fn absorbs(ray: &Ray, lower: &Hit, run: Interval, hit: &Hit) -> bool {
    let Entity::Face(face) = &hit.site.entity else { return false };
    let (key, reach) = (lower.site.entity.key(), ray.reach(lower.site.entity.tolerance()));
    let uses = || face.bounds().iter().flat_map(|bound| bound.uses()).map(|used| &used.edge);
    match &lower.site.entity {
        Entity::Edge(edge) => {
            let foot = uses()
                .any(|own| own.key() == key)
                .then(|| edge.closest_within(&hit.site.point, 1.01 * reach));
            foot.flatten().is_some_and(|foot| run.widened(0.1 * run.width()).contains(foot.t))
        }
        _ => {
            (hit.site.point - lower.site.point).norm() <= 1.01 * reach
                && uses().flat_map(|edge| edge.nodes()).any(|node| node.key() == key)
        }
    }
}

/// Takes out the hits on Faces that one on their boundary stands for. A thin ray keeps the distance
/// of the first, since that is exact and an Edge is only within tolerance.
fn absorb(ray: &Ray, lower: &mut Hit, run: Interval, on_faces: &mut Vec<Hit>) {
    let absorbed = on_faces.extract_if(.., |hit| absorbs(ray, lower, run, hit));
    let first = absorbed.map(|hit| hit.distance).min_by(f64::total_cmp);
    lower.distance = first.filter(|_| ray.radius == 0.0).unwrap_or(lower.distance);
}

/// Whether the part of an Edge that a ray hits reaches a Node that it hits too.
fn ends_at(ray: &Ray, edge: &Arc<Edge>, run: Interval, node: &Node) -> bool {
    let mut ends = edge.nodes().iter().zip([edge.range().lo, edge.range().hi]);
    ends.any(|(own, t)| {
        let gap = (Site::on_edge(edge, run.clamp(t)).point - node.point()).norm();
        own.key() == node.key() && gap <= 2.0 * ray.reach(node.tolerance().max(edge.tolerance()))
    })
}

/// The first `most` hits in order. One on a seam, a pole or a shared Edge counts once.
pub fn fire(scene: &Scene, ray: &Ray, most: usize) -> Vec<Hit> {
    let (mut on_faces, mut limit, margin) = (Vec::new(), f64::INFINITY, ray.reach(0.0));
    ray.sweep(&scene.faces, 1e-13 * ray.origin.amax(), &mut limit, |face, limit| {
        let tolerance = face.tolerance().max(1e-13 * ray.origin.amax()).max(1e-14);
        let (crossings, grazes) = Default::default();
        let flight = Flight {
            ray,
            face,
            tolerance,
            only_first: most == 1,
            limit: *limit,
            crossings,
            grazes,
        };
        for (distance, uv) in flight.fly() {
            on_faces.push(Hit { distance, site: Site::on_face(face, uv) });
            if most == 1 {
                *limit = limit.min(distance + 2.0 * ray.reach(scene.tolerance));
            }
        }
    });
    let (mut on_edges, mut hits) = (Vec::new(), Vec::new());
    ray.sweep(&scene.edges, margin, &mut limit, |edge, limit| {
        on_edges.extend(edge_hits(ray, edge, *limit))
    });
    for (hit, run) in &mut on_edges {
        absorb(ray, hit, *run, &mut on_faces);
    }
    let mut nodes = Vec::new();
    ray.sweep(&scene.nodes, margin, &mut limit, |node, _| {
        nodes.extend(
            (ray.gap_to(&node.point()).norm() <= ray.reach(node.tolerance())).then_some(node),
        );
    });
    on_edges.retain(|(hit, run)| {
        !matches!(&hit.site.entity, Entity::Edge(edge) if nodes.iter().any(|node| ends_at(ray, edge, *run, node)))
    });
    for node in nodes {
        let mut hit = Hit { distance: ray.distance_to(&node.point()), site: Site::on_node(node) };
        absorb(ray, &mut hit, Interval::EMPTY, &mut on_faces);
        hits.push(hit);
    }
    on_faces.extend(hits.into_iter().chain(on_edges.into_iter().map(|found| found.0)));
    on_faces.sort_by(|a, b| a.distance.total_cmp(&b.distance));
    on_faces.truncate(most);
    on_faces
}
