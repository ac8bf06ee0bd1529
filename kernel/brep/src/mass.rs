//! Mass properties of exact geometry.
//!
//! By Green's theorem, the integral of f over a trimmed Face is that of F dv round its outline,
//! where F is the integral of f along u. Both are split at the knots and refined adaptively.

use crate::{Body, BodyKind, Edge, Entity, Face, MassProperties, Moments, TopologyError};
use egads_geometry::quadrature::{integrate, integrate_above};
use egads_geometry::{Aabb, Break, Interval, Vec2, Vec3, Vector};
use rayon::prelude::*;
use std::sync::Arc;

/// These bound the error of the cruder of two rules; the one reported is far better.
const OUTER_TOLERANCE: f64 = 1e-9;
const INNER_TOLERANCE: f64 = 1e-10;

/// Positions near 1, so that one tolerance suits moments of every degree.
struct Gauge {
    origin: Vec3,
    unit: f64,
}

impl Gauge {
    fn of(boxes: impl Iterator<Item = Aabb>) -> Self {
        let all = boxes.fold(Aabb::EMPTY, Aabb::union);
        let unit = if all.diagonal() > 0.0 { 0.5 * all.diagonal() } else { 1.0 };
        Self { origin: all.center(), unit }
    }
}

fn of_edges(edges: &[Arc<Edge>]) -> MassProperties {
    let gauge = Gauge::of(edges.iter().map(|edge| edge.bounding_box()));
    let parts = edges.iter().filter_map(|edge| {
        let curve = edge.curve()?;
        let stations = Break::stations(edge.range(), &curve.breaks(edge.range()));
        Some(Moments(integrate(&stations, INNER_TOLERANCE, |t| {
            let [point, tangent] = curve.derivatives(t);
            Moments::of_extent(&((point - gauge.origin) / gauge.unit), tangent.norm() / gauge.unit)
                .0
        })))
    });
    parts.sum::<Moments>().properties(1, &gauge.origin, gauge.unit)
}

pub(crate) fn of_faces(faces: &[Arc<Face>], solid: bool) -> Result<MassProperties, TopologyError> {
    faces.iter().try_for_each(|face| face.check_outline())?;
    let gauge = Gauge::of(faces.iter().map(|face| face.hull()));
    // Collected first, so that the sum does not depend on the number of threads.
    let parts: Vec<_> = faces.par_iter().map(|face| face_moments(face, &gauge, solid)).collect();
    let dimensions = if solid { 3 } else { 2 };
    Ok(parts.into_iter().sum::<Moments>().properties(dimensions, &gauge.origin, gauge.unit))
}

fn face_moments(face: &Face, gauge: &Gauge, solid: bool) -> Moments {
    let (surface, outline) = (face.surface(), face.outline());
    let range = outline.range;
    let knots = [0, 1]
        .map(|axis| surface.breaks(axis, range[axis]).iter().map(|b| b.at).collect::<Vec<_>>());
    // The inner integral runs the way that has fewer knots.
    let inner = usize::from(knots[1].len() < knots[0].len());
    let outer = 1 - inner;
    let outwards = f64::from(face.sense().sign()) / (gauge.unit * gauge.unit);
    let density = |uv: Vec2| {
        let [point, du, dv] = surface.tangents(&uv);
        let (p, normal) = ((point - gauge.origin) / gauge.unit, du.cross(&dv) * outwards);
        if solid {
            Moments::of_cone(&p, &normal).0
        } else {
            Moments::of_extent(&p, normal.norm()).0
        }
    };
    let rough_area = range.size().component_mul(&outline.speeds).product() * outwards.abs();
    let floor = 1e-3 * OUTER_TOLERANCE * rough_area;
    let flux = |uv: Vec2, step: Vec2| {
        let (rise, start) = (step[outer], range[inner].lo);
        // Sides along the inner direction, and the side where it starts, add nothing.
        if rise.abs() <= range[outer].resolution()
            || (uv[inner] - start).abs() <= range[inner].resolution()
        {
            return Vector::zeros();
        }
        let passed = knots[inner].iter().copied().take_while(|&knot| knot < uv[inner]);
        let stations: Vec<_> = [start].into_iter().chain(passed).chain([uv[inner]]).collect();
        let on_line = |t: f64| density(Vec2::ith(inner, t) + Vec2::ith(outer, uv[outer]));
        integrate_above(&stations, INNER_TOLERANCE, 0.1 * floor / rise.abs(), on_line) * rise
    };

    let joints: Vec<_> = outline.joints().collect();
    let sides = joints.par_iter().map(|(coedge, next)| {
        let edge_range: Interval = coedge.edge.range();
        let mut stations = Break::stations(edge_range, &coedge.pcurve.breaks(edge_range));
        stations.extend((0..2).flat_map(|axis| coedge.crossings(axis, &knots[axis])));
        stations.sort_by(f64::total_cmp);
        stations.dedup();
        let width = edge_range.width();
        let along = match width > 0.0 {
            true => {
                integrate_above(&stations, OUTER_TOLERANCE, floor * width, |t| {
                    let [uv, rate] = coedge.pcurve.derivatives(t);
                    flux(uv + coedge.shift, rate * width)
                }) / width
            }
            false => Vector::zeros(),
        };
        let (from, to) = (coedge.uv(coedge.ends()[1]), next.uv(next.ends()[0]));

        let gap = integrate_above(&[0.0, 1.0], OUTER_TOLERANCE, floor, |s| {
            flux(from.lerp(&to, s), to - from)
        });
        Moments(if coedge.forward { gap + along } else { gap - along })
    });
    let total: Moments = sides.collect::<Vec<_>>().into_iter().sum();
    // Swapping the axes turns the sign, as do Loops that run the wrong way; an area is positive.
    if total.0[10] < 0.0 { Moments(-total.0) } else { total }
}

impl MassProperties {
    /// Those of the Faces among some entities taken together, or else those of the Edges.
    pub fn of_parts(parts: &[Entity]) -> Result<Self, TopologyError> {
        let (mut faces, mut edges) = (Vec::new(), Vec::new());
        for part in parts {
            match part {
                Entity::Face(face) => faces.push(face.clone()),
                Entity::Edge(edge) => edges.push(edge.clone()),
                _ => {}
            }
        }
        if faces.is_empty() { Ok(of_edges(&edges)) } else { of_faces(&faces, false) }
    }
}

impl Entity {
    /// The mass properties; a Shell counts as a surface. A Node has none.
    pub fn mass_properties(&self) -> Result<MassProperties, TopologyError> {
        match self {
            Self::Node(_) => Err(TopologyError::invalid("a Node has no mass properties")),
            Self::Edge(edge) => Ok(of_edges(std::slice::from_ref(edge))),
            Self::Loop(wire) => Ok(of_edges(
                &wire.stored().iter().map(|used| used.edge.clone()).collect::<Vec<_>>(),
            )),
            Self::Face(face) => of_faces(std::slice::from_ref(face), false),
            Self::Shell(shell) => of_faces(shell.faces(), false),
        }
    }
}

impl Body {
    /// The mass properties.
    pub fn mass_properties(&self) -> Result<MassProperties, TopologyError> {
        // Not `get_or_init`: its wait could deadlock with a thread of the pool that is helping here.
        if let Some(known) = self.mass.get() {
            return known.clone();
        }
        let found = self.integrate();
        self.mass.get_or_init(|| found).clone()
    }

    fn integrate(&self) -> Result<MassProperties, TopologyError> {
        self.check_outlines()?;
        match self.kind() {
            BodyKind::Wire => Ok(of_edges(self.edges())),
            BodyKind::Face | BodyKind::Sheet => of_faces(self.faces(), false),
            BodyKind::Solid => of_faces(&self.bounding_faces(), true),
        }
    }
}
