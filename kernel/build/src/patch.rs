//! A Body of one Face that covers a rectangle of a surface.

use crate::parts::{Built, edge, face, node};
use egads_brep::{Body, BodyKind, DEFAULT_TOLERANCE, Edge, EdgeUse, Entity, Node, Sense, Shell};
use egads_geometry::{Aabb, Break, Curve2, Curve3, Rect, Surface, Vec2, Vec3, follow};
use std::sync::Arc;

/// One side of the rectangle: it runs along `axis`, at the other parameter's value in `origin`.
struct Side {
    axis: usize,
    origin: Vec2,
    samples: Vec<Vec3>,
}

impl Side {
    fn new(surface: &Surface, range: &Rect, axis: usize, level: f64) -> Self {
        let origin = Vec2::ith(1 - axis, level);
        let samples = [0.0, 0.29, 0.53, 0.82, 1.0]
            .map(|share| surface.point(&(origin + Vec2::ith(axis, range[axis].at(share)))));
        Self { axis, origin, samples: samples.into() }
    }

    fn is_pole(&self) -> bool {
        Aabb::around(self.samples.iter().copied()).diagonal() <= DEFAULT_TOLERANCE
    }

    fn is_seam_with(&self, other: &Self) -> bool {
        !self.is_pole()
            && self
                .samples
                .iter()
                .zip(&other.samples)
                .all(|(a, b)| (a - b).norm() <= DEFAULT_TOLERANCE)
    }

    fn edge(
        &self,
        surface: &Surface,
        range: &Rect,
        nodes: &mut Vec<Arc<Node>>,
    ) -> Built<Arc<Edge>> {
        let mut node_at = |point: Vec3| -> Built<Arc<Node>> {
            let known =
                nodes.iter().find(|node| (node.point() - point).norm() <= DEFAULT_TOLERANCE);
            let found = known.cloned().map_or_else(|| node(point), Ok)?;
            nodes.push(found.clone());
            Ok(found)
        };
        let ends = [node_at(self.samples[0])?, node_at(self.samples[self.samples.len() - 1])?];
        let along = range[self.axis];
        let stations = Break::stations(along, &surface.breaks(self.axis, along));
        let path = |t: f64| surface.point(&(self.origin + Vec2::ith(self.axis, t)));
        let close = |a: &Vec3, b: &Vec3| (a - b).norm() <= 1e-3 * DEFAULT_TOLERANCE;
        let curve = (!self.is_pole()).then(|| follow(7, &stations, path, close)).transpose()?;
        edge(curve.map(Curve3::BSpline), along, [&ends[0], &ends[1]]).map(Arc::new)
    }
}

/// The Body of a bounded part of a surface. Sides that meet become a seam, and sides that are a
/// point become degenerate Edges. If that closes the surface, the Body is a solid.
pub fn patch(surface: Surface, range: Rect) -> Built<Body> {
    range.0.iter().try_for_each(|&limits| egads_geometry::check_range(limits, None))?;
    surface.check_part(&range)?;
    let (mut nodes, mut uses) = (Vec::new(), Vec::new());
    for axis in 0..2 {
        let [near, far] = [range[1 - axis].lo, range[1 - axis].hi]
            .map(|level| Side::new(&surface, &range, axis, level));
        let first = near.edge(&surface, &range, &mut nodes)?;
        let second = if near.is_seam_with(&far) {
            first.clone()
        } else {
            far.edge(&surface, &range, &mut nodes)?
        };
        for (side, edge, forward) in [(near, first, axis == 0), (far, second, axis == 1)] {
            let pcurve = Curve2::Line { origin: side.origin, direction: Vec2::ith(axis, 1.0) };
            uses.push(EdgeUse::new(edge, Sense::forward_if(forward), Some(Arc::new(pcurve))));
        }
    }
    let mut uses = [0, 3, 1, 2].map(|position| uses[position].clone());
    let solid =
        |face| Body::new(BodyKind::Solid, vec![Entity::Shell(Arc::new(Shell::new(vec![face])?))]);
    let forward = face(surface.clone(), Sense::Forward, uses.to_vec())?;
    match solid(forward.clone())? {
        body if !body.shells()[0].is_closed() => {
            Body::new(BodyKind::Face, vec![Entity::Face(forward)])
        }
        body if body.mass_properties()?.volume > 0.0 => Ok(body),
        _ => {
            uses.iter_mut().for_each(|used| used.sense = used.sense * Sense::Reverse);
            solid(face(surface, Sense::Reverse, uses.into())?)
        }
    }
}
