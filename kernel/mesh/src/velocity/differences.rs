//! Velocities from two more Bodies, a step behind and a step ahead.

use super::Field;
use egads_brep::{AttributedBody, Body, Class, Edge, Entity, Nearby, TopologyError};
use egads_geometry::{Vec2, Vec3};
use rustc_hash::FxHashSet;

/// No entity moves by more than this share of the Body's size in one step.
const REACH_SHARE: f64 = 1e-2;

/// A nearby Body, and which of its entities each of the middle one has become.
#[derive(Debug)]
struct Neighbor {
    body: AttributedBody,
    nodes: Vec<usize>,
    edges: Vec<usize>,
    faces: Vec<usize>,
}

/// Central differences between mapped entities.
#[derive(Debug)]
pub struct Differences {
    neighbors: [Neighbor; 2],
    step: f64,
}

/// For each entity of a class, the nearest of the other Body that `fits`, each taken once.
fn matched(
    body: &Body,
    other: &Body,
    class: Class,
    reach: f64,
    fits: impl Fn(&Entity, &Entity) -> bool,
) -> Option<Vec<usize>> {
    let places: Nearby = other.entities(class).map(|entity| egads_brep::anchor(&entity)).collect();
    let mut taken = FxHashSet::default();
    let found = body.entities(class).map(|entity| {
        let near = places.within(egads_brep::anchor(&entity), reach);
        near.into_iter()
            .find(|&index| fits(&entity, &other.entity(class, index)) && taken.insert(index))
    });
    found.collect::<Option<_>>().filter(|_| body.count(class) == other.count(class))
}

impl Neighbor {
    fn new(body: &Body, neighbor: AttributedBody) -> Option<Self> {
        let (other, reach) = (&*neighbor.body, REACH_SHARE * body.bounding_box().diagonal());
        let nodes = matched(body, other, Class::Node, reach, |_, _| true)?;
        let has_same_nodes = |own: &Entity, theirs: &Entity| {
            let own: FxHashSet<_> =
                body.related(own, Class::Node).into_iter().map(|node| nodes[node]).collect();
            own == other.related(theirs, Class::Node).into_iter().collect()
        };
        let edges = matched(body, other, Class::Edge, reach, has_same_nodes)?;
        let faces = matched(body, other, Class::Face, reach, has_same_nodes)?;
        Some(Self { body: neighbor, nodes, edges, faces })
    }
}

impl Differences {
    /// From the Bodies that a design gives at minus and plus `step`.
    pub fn new(
        body: &Body,
        neighbors: [AttributedBody; 2],
        step: f64,
    ) -> Result<Self, TopologyError> {
        match neighbors.map(|neighbor| Neighbor::new(body, neighbor)) {
            [Some(behind), Some(ahead)] => Ok(Self { neighbors: [behind, ahead], step }),
            _ => Err(TopologyError::Misfit(format!(
                "the topology changes within a step of {step:.1e} along the velocities, so there are no differences"
            ))),
        }
    }

    /// How far along the velocities each neighbour is.
    pub fn step(&self) -> f64 {
        self.step
    }

    /// The Body a step behind (0) or ahead (1).
    pub fn neighbor(&self, side: usize) -> &AttributedBody {
        &self.neighbors[side].body
    }

    fn rate(&self, [behind, ahead]: [Vec3; 2]) -> Vec3 {
        (ahead - behind) / (2.0 * self.step)
    }

    /// The rate, unless the points are out of line because the parameters of the three Bodies differ.
    fn smooth_rate(&self, middle: Vec3, ends: [Vec3; 2]) -> Option<Vec3> {
        let bend = (ends[0] + ends[1] - 2.0 * middle).norm();
        (bend <= 1e-3 * (ends[1] - ends[0]).norm() + 1e-13 * middle.norm()).then(|| self.rate(ends))
    }
}

fn point_at(edge: &Edge, share: f64) -> Vec3 {
    edge.curve().map_or(edge.nodes()[0].point(), |curve| curve.point(edge.range().at(share)))
}

impl Field for Differences {
    fn node(&self, _: &Body, index: usize) -> Vec3 {
        self.rate(
            self.neighbors
                .each_ref()
                .map(|other| other.body.body.nodes()[other.nodes[index]].point()),
        )
    }

    fn edge(&self, body: &Body, index: usize, share: f64) -> Vec3 {
        let (edge, others) = (
            &body.edges()[index],
            self.neighbors.each_ref().map(|other| &other.body.body.edges()[other.edges[index]]),
        );
        let point = point_at(edge, share);
        self.smooth_rate(point, others.map(|other| point_at(other, share))).unwrap_or_else(|| {
            // Nearest points give the part across the Edge, and its Nodes that along it.
            let across = self.rate(others.map(|other| {
                other.closest_within(&point, f64::INFINITY).map_or(point, |foot| foot.point)
            }));
            let tangent = |share: f64| {
                edge.curve()
                    .and_then(|curve| {
                        curve.derivatives::<2>(edge.range().at(share))[1].try_normalize(0.0)
                    })
                    .unwrap_or_default()
            };
            let along = |end: usize| {
                self.node(body, body.index(edge.nodes()[end].key())).dot(&tangent(end as f64))
            };
            across
                + tangent(share)
                    * (along(0) * (1.0 - share) + along(1) * share - across.dot(&tangent(share)))
        })
    }

    fn face(&self, body: &Body, index: usize, uv: &Vec2) -> Vec3 {
        let (face, others) = (
            &body.faces()[index],
            self.neighbors.each_ref().map(|other| &other.body.body.faces()[other.faces[index]]),
        );
        let point = face.surface().point(uv);
        self.smooth_rate(point, others.map(|other| other.surface().point(uv))).unwrap_or_else(
            || {
                let normal = face.normal(uv).unwrap_or_default();
                normal * normal.dot(&self.rate(others.map(|other| other.closest(&point).point)))
            },
        )
    }
}
