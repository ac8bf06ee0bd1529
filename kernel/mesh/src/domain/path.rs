//! The course of an Edge or an EEdge.

use crate::effective::Chain;
use egads_geometry::{Break, Curve3, CurveCurvature, Interval, Vec3};
use std::sync::Arc;

/// A curve, or several end to end.
#[derive(Debug, Clone)]
pub enum Path {
    /// That of one Edge.
    Curve(Arc<Curve3>),
    /// Those of merged Edges.
    Chain(Arc<Chain>),
}

impl Path {
    /// The point at a parameter.
    #[inline]
    pub fn point(&self, t: f64) -> Vec3 {
        match self {
            Self::Curve(curve) => curve.point(t),
            Self::Chain(chain) => chain.derivatives::<1>(t)[0],
        }
    }

    pub(crate) fn tangent(&self, t: f64) -> Vec3 {
        match self {
            Self::Curve(curve) => curve.derivatives::<2>(t)[1],
            Self::Chain(chain) => chain.derivatives::<2>(t)[1],
        }
    }

    /// The curvature that a mesh has to follow. Merged Edges shorter than `detail` count as straight.
    pub(crate) fn curvature(&self, t: f64, detail: f64) -> Option<CurveCurvature<3>> {
        match self {
            Self::Curve(curve) => curve.curvature(t),
            Self::Chain(chain) => chain.curvature_above(t, detail),
        }
    }

    pub(crate) fn breaks(&self, within: Interval) -> Vec<Break> {
        match self {
            Self::Curve(curve) => curve.breaks(within),
            Self::Chain(chain) => chain.breaks(within),
        }
    }

    /// The parameters of each run of merged Edges that are shorter than `detail`.
    pub(crate) fn minor_runs(&self, detail: f64) -> Vec<Interval> {
        match self {
            Self::Curve(_) => Vec::new(),
            Self::Chain(chain) => chain.minor_runs(detail),
        }
    }

    pub(crate) fn steps_per_piece(&self) -> usize {
        match self {
            Self::Curve(curve) => curve.steps_per_piece(),
            Self::Chain(chain) => chain.steps_per_piece(),
        }
    }

    /// The one curve beneath any trimming, if there is only one.
    pub(crate) fn basis(&self) -> Option<&Curve3> {
        match self {
            Self::Curve(curve) => Some(curve.untrimmed()),
            Self::Chain(_) => None,
        }
    }

    /// The length of a part.
    pub fn arc_length(&self, part: Interval) -> f64 {
        match self {
            Self::Curve(curve) => curve.arc_length(part),
            Self::Chain(chain) => chain.arc_length(part),
        }
    }

    /// The parameters at rising shares of the length of a range.
    pub(crate) fn at_length_shares(&self, range: Interval, shares: &[f64]) -> Vec<f64> {
        let total = self.arc_length(range);
        let (mut from, mut passed) = (range.lo, 0.0);
        let next = |share: &f64| {
            // Newton's method within a bracket, with lengths measured from the last vertex.
            let (wanted, mut bracket) = (share * total - passed, Interval::new(from, range.hi));
            let mut t = bracket.at((wanted / (total - passed)).clamp(0.0, 1.0));
            for _ in 0..60 {
                let excess = self.arc_length(Interval::new(from, t)) - wanted;
                if excess.abs() <= 1e-13 * total {
                    break;
                }
                bracket = bracket.split(t)[usize::from(excess < 0.0)];
                let step = t - excess / self.tangent(t).norm();
                t = if bracket.contains(step) { step } else { bracket.mid() };
            }
            (from, passed) = (t, share * total);
            t
        };
        shares.iter().map(next).collect()
    }
}
