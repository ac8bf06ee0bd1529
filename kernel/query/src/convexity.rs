//! Whether the material bulges or hollows at an Edge.

use crate::Result;
use crate::scan::border;
use egads_brep::{Body, Class, Coedge, Edge, Entity, Face, TopologyError};
use egads_geometry::{Break, Curve3, Vec3};
use std::sync::Arc;

/// The shape across an Edge, seen from outside.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Convexity {
    /// A ridge, as on a box.
    Convex,
    /// A valley.
    Concave,
    /// The Faces are tangent, and together they bend away from the outside.
    SmoothConvex,
    /// They are tangent, and bend towards it.
    SmoothConcave,
    /// They are tangent, and their bends cancel or are none.
    Smooth,
    /// They are tangent, and fold back on each other.
    Knife,
    /// A Face has no normal there.
    Undefined,
}

/// An Edge with its two Faces.
#[derive(Debug)]
pub struct EdgeSides<'a> {
    edge: &'a Edge,
    curve: &'a Curve3,
    sides: [(&'a Face, &'a Coedge); 2],
}

impl<'a> EdgeSides<'a> {
    /// Those of an Edge of a Body, unless it is degenerate or has not just two.
    pub fn new(body: &'a Body, edge: &'a Arc<Edge>) -> Result<Self> {
        let faces = body.related(&Entity::Edge(edge.clone()), Class::Face).into_iter();
        let sides = faces.map(|index| &*body.faces()[index]).flat_map(|face| {
            face.outline()
                .coedges()
                .filter(|own| own.edge.key() == edge.key())
                .map(move |own| (face, own))
        });
        match (edge.curve(), &sides.collect::<Vec<_>>()[..]) {
            (Some(curve), &[first, second]) => Ok(Self { edge, curve, sides: [first, second] }),
            (None, _) => Err(TopologyError::Invalid("the Edge is degenerate".into()).into()),
            (_, all) => {
                Err(TopologyError::Invalid(format!("the Edge bounds {} Faces, not two", all.len()))
                    .into())
            }
        }
    }

    fn uv(&self, side: usize, t: f64) -> egads_geometry::Vec2 {
        self.sides[side].0.range().inset().clamp(&self.sides[side].1.uv(t))
    }

    /// The outward normal of the Face, or of its use by a seam, that does not run with `sense`.
    pub(crate) fn normal_opposite(&self, sense: egads_brep::Sense, t: f64) -> Option<Vec3> {
        let side = usize::from(self.sides[0].1.sense == sense);
        self.sides[side].0.normal(&self.uv(side, t))
    }

    /// The unit direction that halves the angle of the material. A knife edge has none.
    pub(crate) fn inward_bisector(&self, t: f64) -> Option<Vec3> {
        let [first, second] = [0, 1].map(|side| self.sides[side].0.normal(&self.uv(side, t)));
        (-first? - second?).try_normalize(0.0)
    }

    fn tangent(&self, t: f64) -> Option<Vec3> {
        self.curve.derivatives::<2>(t)[1].try_normalize(0.0)
    }

    /// The degrees by which the outward normal turns across the Edge; positive at a ridge.
    pub fn turn(&self, t: f64) -> Option<f64> {
        let t = self.edge.range().inset().clamp(t);
        let [first, second] = [0, 1].map(|side| self.sides[side].0.normal(&self.uv(side, t)));
        let (first, second, sign) = (first?, second?, f64::from(self.sides[0].1.sense.sign()));
        Some(
            (first.cross(&second).dot(&self.tangent(t)?) * sign)
                .atan2(first.dot(&second))
                .to_degrees(),
        )
    }

    /// The sum of the Faces' curvatures across the Edge; positive towards the outside.
    fn bend(&self, t: f64) -> Option<f64> {
        let t = self.edge.range().inset().clamp(t);
        let each = [0, 1].map(|side| {
            let (face, uv) = (self.sides[side].0, self.uv(side, t));
            let (found, across) =
                (face.surface().jet(&uv).curvature()?, face.normal(&uv)?.cross(&self.tangent(t)?));
            let terms = found
                .curvatures
                .iter()
                .zip(found.directions)
                .map(|(value, way)| value * way.dot(&across).powi(2));
            Some(terms.sum::<f64>() * f64::from(face.sense().sign()))
        });
        Some(each[0]? + each[1]?)
    }

    /// The shape at a parameter. Faces within `slack` degrees of each other are tangent.
    pub fn convexity(&self, t: f64, slack: f64) -> Convexity {
        let size = self.sides.iter().map(|side| side.0.hull().diagonal()).fold(0.0, f64::max);
        match self.turn(t) {
            None => Convexity::Undefined,
            Some(turn) if turn.abs() >= 180.0 - slack => Convexity::Knife,
            Some(turn) if turn > slack => Convexity::Convex,
            Some(turn) if turn < -slack => Convexity::Concave,
            Some(_) => match self.bend(t).map(|bend| (bend * size).to_degrees()) {
                Some(bend) if bend < -slack => Convexity::SmoothConvex,
                Some(bend) if bend > slack => Convexity::SmoothConcave,
                _ => Convexity::Smooth,
            },
        }
    }

    /// The rising parameters at which a ridge becomes a valley or the reverse, each with the lesser of
    /// the largest turns on its two sides.
    pub fn changes(&self, slack: f64) -> Vec<(f64, f64)> {
        let range = self.edge.range();
        let mut ts = Break::samples(range, &self.curve.breaks(range), 4);
        ts.extend((1..64).map(|k| range.at(f64::from(k) / 64.0)));
        for (face, coedge) in self.sides {
            for axis in 0..2 {
                let knots = face.surface().breaks(axis, face.range()[axis]);
                ts.extend(coedge.crossings(axis, &Break::samples(face.range()[axis], &knots, 2)));
            }
        }
        ts.sort_by(f64::total_cmp);
        let turns = ts.into_iter().filter_map(|t| Some((t, self.turn(t)?)));
        let definite: Vec<_> =
            turns.filter(|(_, turn)| turn.abs() > slack && turn.abs() < 180.0 - slack).collect();
        let stretches: Vec<_> = definite.chunk_by(|a, b| a.1 * b.1 > 0.0).collect();
        let largest =
            |stretch: &[(f64, f64)]| stretch.iter().map(|own| own.1.abs()).fold(0.0, f64::max);
        let changes = stretches.windows(2).map(|pair| {
            let (before, after) = (pair[0][pair[0].len() - 1], pair[1][0]);
            let t = border(before.0, after.0, |t| {
                self.turn(t).is_some_and(|turn| turn * before.1 > 0.0)
            });
            (t, largest(pair[0]).min(largest(pair[1])))
        });
        changes.collect()
    }
}
