//! Directions along a boundary, as lofts and boundary layers start from.

use crate::{EdgeSides, Result};
use egads_brep::{Body, Edge, Entity, Face, Sense, TopologyError};
use egads_geometry::{Transform, Vec3};
use std::sync::Arc;

/// What a field follows.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum FieldKind {
    /// One unit vector; without one, the normal about which the Loops run counter-clockwise.
    Uniform(Option<Vec3>),
    /// The outward normal of the Face.
    Normal,
    /// The way off the Face within its tangent plane.
    Tangent,
    /// The way into the neighbouring Face within its tangent plane.
    Side,
}

/// A field to be sampled.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Field {
    /// What it follows.
    pub kind: FieldKind,
    /// Radians by which it is turned, right-handed about the way that the boundary runs.
    pub draft: f64,
    /// Whether neighbouring Edges are made to agree at their Node.
    pub continuous: bool,
    /// The number of samples on each Edge, 2 or more.
    pub samples: usize,
}

/// The field along one use of an Edge, in the order that the boundary runs.
#[derive(Debug, Clone)]
pub struct EdgeField {
    /// The Edge.
    pub edge: Arc<Edge>,
    /// Whether the boundary runs with it.
    pub sense: Sense,
    /// Even steps of its parameter.
    pub ts: Vec<f64>,
    /// The points there.
    pub points: Vec<Vec3>,
    /// The unit vectors there.
    pub vectors: Vec<Vec3>,
}

fn invalid(problem: &str) -> crate::QueryError {
    TopologyError::Invalid(problem.into()).into()
}

/// Edges in running order, with the Face on their left as seen from outside.
type Ring = Vec<(Arc<Edge>, Sense)>;

fn rings(boundary: &Entity) -> Result<Vec<Ring>> {
    let mut all: Vec<Vec<_>> = match boundary {
        Entity::Loop(wire) => {
            vec![wire.uses().map(|used| (used.edge.clone(), used.sense)).collect()]
        }
        Entity::Face(face) => (face.outline().rings.iter())
            .map(|ring| {
                let mut uses: Vec<_> =
                    ring.iter().map(|own| (own.edge.clone(), own.sense)).collect();
                if face.sense() == Sense::Reverse {
                    uses.reverse();
                }
                uses
            })
            .collect(),
        _ => return Err(invalid("only a Face or a Loop has a boundary field")),
    };
    all.iter_mut().for_each(|ring| ring.retain(|used| used.0.curve().is_some()));
    Ok(all)
}

/// Twice the vector area that the rings enclose, with an open one closed by a chord.
fn area_vector(rings: &[Ring]) -> Vec3 {
    let of_ring = |ring: &Ring| {
        let points: Vec<_> =
            ring.iter().flat_map(|(edge, sense)| sampled(edge, *sense, 65).points).collect();
        points
            .windows(2)
            .map(|pair| (pair[0] - points[0]).cross(&(pair[1] - points[0])))
            .sum::<Vec3>()
    };
    rings.iter().map(of_ring).sum()
}

fn sampled(edge: &Arc<Edge>, sense: Sense, count: usize) -> EdgeField {
    let shares = (0..count).map(|k| k as f64 / (count - 1) as f64);
    let ts: Vec<_> = shares
        .map(|share| edge.range().at(if sense == Sense::Forward { share } else { 1.0 - share }))
        .collect();
    let points = ts.iter().filter_map(|&t| Some(edge.curve()?.point(t))).collect();
    EdgeField { edge: edge.clone(), sense, ts, points, vectors: Vec::new() }
}

fn own_normal(face: &Face, edge: &Edge, sense: Sense, t: f64) -> Option<Vec3> {
    let coedge =
        face.outline().coedges().find(|own| (own.edge.key(), own.sense) == (edge.key(), sense))?;
    face.normal(&face.range().inset().clamp(&coedge.uv(t)))
}

/// Turns the vectors near each Node, the less the farther from it, until both Edges have their mean.
fn mitre(ring: &mut [EdgeField]) {
    let ends: Vec<_> =
        ring.iter().map(|own| [own.vectors[0], own.vectors[own.vectors.len() - 1]]).collect();
    let node = |k: usize, at_end: bool| {
        ring[k].edge.nodes()[usize::from((ring[k].sense == Sense::Forward) == at_end)].key()
    };
    let mean = |before: usize, after: usize| {
        (node(before, true) == node(after, false))
            .then(|| (ends[before][1] + ends[after][0]).try_normalize(1e-9))
            .flatten()
    };
    let count = ring.len();
    let means: Vec<_> =
        (0..count).map(|k| [mean((k + count - 1) % count, k), mean(k, (k + 1) % count)]).collect();
    for ((own, ends), means) in ring.iter_mut().zip(ends).zip(means) {
        let ([start, end], last) = (
            [0, 1].map(|k| means[k].map_or(Vec3::zeros(), |mean| mean - ends[k])),
            own.vectors.len() - 1,
        );
        for (k, vector) in own.vectors.iter_mut().enumerate() {
            *vector = (*vector + start.lerp(&end, k as f64 / last as f64))
                .try_normalize(0.0)
                .unwrap_or(*vector);
        }
    }
}

/// The field along a Face's Loops, or along a Loop. Neighbouring Faces are those in `body`.
pub fn boundary_field(
    boundary: &Entity,
    body: Option<&Body>,
    field: &Field,
) -> Result<Vec<EdgeField>> {
    let rings = rings(boundary)?;
    let face = || match boundary {
        Entity::Face(face) => Ok(face),
        _ => Err(invalid("a Loop has only a uniform field; give its Face")),
    };
    let uniform = match field.kind {
        FieldKind::Uniform(None) => {
            area_vector(&rings).try_normalize(1e-12 * boundary.bounding_box().diagonal().powi(2))
        }
        FieldKind::Uniform(given) => given,
        _ => None,
    };
    let along = |(edge, sense): &(Arc<Edge>, Sense)| {
        let mut own = sampled(edge, *sense, field.samples);
        let sides = (field.kind == FieldKind::Side)
            .then(|| {
                EdgeSides::new(
                    body.ok_or_else(|| invalid("a Face in no Body has no neighbours"))?,
                    edge,
                )
            })
            .transpose()?;
        for &t in &own.ts {
            // A little inside, since an end may be a pole.
            let t = edge.range().widened(-1e-9 * edge.range().width()).clamp(t);
            let tangent = edge.curve().map_or(Vec3::zeros(), |curve| {
                curve.derivatives::<2>(t)[1].normalize() * f64::from(sense.sign())
            });
            let vector = match (field.kind, &sides) {
                (FieldKind::Uniform(_), _) => uniform,
                (_, Some(sides)) => face()
                    .map(|_| sides.normal_opposite(*sense, t))?
                    .map(|normal| tangent.cross(&normal)),
                (FieldKind::Normal, _) => own_normal(face()?, edge, *sense, t),
                _ => own_normal(face()?, edge, *sense, t).map(|normal| tangent.cross(&normal)),
            };
            let turned = vector.map(|vector| {
                Transform::turn(&Vec3::zeros(), &tangent, field.draft)
                    .direction(&vector)
                    .normalize()
            });
            let undefined = || invalid("the boundary has no tangent or no normal at a sample");
            own.vectors
                .push(turned.filter(|vector| vector.sum().is_finite()).ok_or_else(undefined)?);
        }
        Ok(own)
    };
    let mut all = Vec::new();
    for ring in &rings {
        let mut ring = ring.iter().map(along).collect::<Result<Vec<_>>>()?;
        if field.continuous {
            mitre(&mut ring);
        }
        all.append(&mut ring);
    }
    Ok(all)
}
