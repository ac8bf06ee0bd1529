//! The Face that covers a rectangle of a surface.

use crate::Workshop;
use crate::parts::{Built, NodePool, straight_use};
use egads_brep::{
    Body, BodyKind, Bound, DEFAULT_TOLERANCE, Edge, Entity, Face, Lineage, Loop, Sense, Shell,
    TopologyError,
};
use egads_geometry::{Aabb, Rect, Scalar, Surface, V2, V3, Vec2};
use std::sync::Arc;

/// One side of the rectangle: it runs along `axis`, at the other parameter's value in `origin`.
struct Side<S: Scalar> {
    axis: usize,
    origin: V2<S>,
    samples: Vec<V3<S>>,
}

impl<S: Scalar> Side<S> {
    fn new(surface: &Surface<S>, range: &Rect<S>, axis: usize, level: S) -> Self {
        let origin = V2::ith(1 - axis, level);
        let samples = [0.0, 0.29, 0.53, 0.82, 1.0]
            .map(|share| surface.point(&(origin + V2::ith(axis, range[axis].at(share)))));
        Self { axis, origin, samples: samples.into() }
    }

    fn is_pole(&self) -> bool {
        Aabb::around(self.samples.iter().map(|point| point.map(S::value))).diagonal()
            <= DEFAULT_TOLERANCE
    }

    fn is_seam_with(&self, other: &Self) -> bool {
        !self.is_pole()
            && self
                .samples
                .iter()
                .zip(&other.samples)
                .all(|(a, b)| (a - b).norm().value() <= DEFAULT_TOLERANCE)
    }

    fn edge(
        &self,
        shop: &mut Workshop<S>,
        surface: &Surface<S>,
        range: &Rect<S>,
        nodes: &mut NodePool,
    ) -> Built<Arc<Edge>> {
        let ends = [shop.node(self.samples[0])?, shop.node(self.samples[self.samples.len() - 1])?];
        let ends = ends.map(|end| nodes.stand_in(&end, DEFAULT_TOLERANCE));
        let (along, level) = (range[self.axis], self.origin[1 - self.axis]);
        let curve = (!self.is_pole()).then(|| surface.bounded_isocline(self.axis, level, along));
        shop.edge(curve.transpose()?, along, ends.each_ref(), DEFAULT_TOLERANCE).map(Arc::new)
    }
}

/// The Face of a bounded part of a surface. Sides that meet become a seam, and sides that are a
/// point become degenerate Edges.
pub fn patch_face(surface: Arc<Surface>, range: Rect, sense: Sense) -> Built<Arc<Face>> {
    patch_face_in(&mut Workshop::default(), surface, range, sense)
}

/// As [`patch_face`], in numbers of any kind.
pub fn patch_face_in<S: Scalar>(
    shop: &mut Workshop<S>,
    surface: Arc<Surface>,
    range: Rect<S>,
    sense: Sense,
) -> Built<Arc<Face>> {
    surface.check_bounded_part(&range.map(S::value))?;
    let moving = shop.surface(&surface);
    if let Surface::Cone { half_angle, radius, .. } = surface.untrimmed()
        && range[1].value().widened(-DEFAULT_TOLERANCE).contains(-radius / half_angle.sin())
    {
        return Err(TopologyError::NoRegion("the limits reach past the apex of the cone".into()));
    }
    let (mut nodes, mut uses) = (NodePool::default(), Vec::new());
    for axis in [1, 0] {
        let [near, far] = [range[1 - axis].lo, range[1 - axis].hi]
            .map(|level| Side::new(&moving, &range, axis, level));
        let first = near.edge(shop, &moving, &range, &mut nodes)?;
        let second = if near.is_seam_with(&far) {
            first.clone()
        } else {
            far.edge(shop, &moving, &range, &mut nodes)?
        };
        for (side, edge, forward) in [(near, first, axis == 0), (far, second, axis == 1)] {
            uses.push(straight_use(
                &surface,
                edge,
                Sense::forward_if(forward),
                side.origin.map(S::value),
                Vec2::ith(axis, 1.0),
            ));
        }
    }
    if uses.iter().all(|used| used.edge.curve().is_none()) {
        return Err(TopologyError::NoRegion("every side of the limits is a single point".into()));
    }
    let uses = [0, 2, 1, 3].map(|position| uses[position].clone());
    let wire = Loop::with_order(uses.into(), vec![0, 1, 2, 3], Face::loop_surface(&surface))?;
    let wire = if sense == Sense::Forward { wire } else { wire.reversed() };
    Face::new(surface, sense, vec![Bound::new(Arc::new(wire))], DEFAULT_TOLERANCE).map(Arc::new)
}

/// The Body of a bounded part of a surface: a solid if that is closed, and else one Face.
pub fn patch(surface: Surface, range: Rect) -> Built<Body> {
    let face = patch_face(Arc::new(surface.checked()?), range, Sense::Forward)?;
    let shell = match Shell::new(vec![face.clone()])? {
        shell if !shell.is_closed() => return Body::new(BodyKind::Face, vec![Entity::Face(face)]),
        shell if shell.volume()? > 0.0 => shell,
        _ => Shell::new(vec![face.flipped(&mut Lineage::default())?])?,
    };
    Body::new(BodyKind::Solid, vec![Entity::Shell(Arc::new(shell))])
}
