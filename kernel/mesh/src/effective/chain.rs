//! Edges end to end, under one parameter.

use super::Piece;
use egads_brep::{Edge, Node, Sense};
use egads_geometry::{Break, CurveCurvature, CurveFoot, Interval, Vec3};
use std::sync::Arc;

#[derive(Debug)]
struct Link {
    piece: Piece,
    edge: Arc<Edge>,
    size: f64,
    /// At the Edge's start and end: the step from the curve to the Node, and the width of the
    /// parameters over which it fades.
    closures: [(Vec3, f64); 2],
}

/// The course of an EEdge. It passes exactly through the Nodes of its Edges.
#[derive(Debug)]
pub struct Chain(Vec<Link>);

impl Chain {
    /// `stations` are the parameters of each Edge's vertices, at least two.
    pub(super) fn new(edges: &[Arc<Edge>], stations: &[Vec<f64>], pieces: &[Piece]) -> Self {
        let links = pieces.iter().map(|&piece| {
            let (edge, ts) = (edges[piece.edge].clone(), &stations[piece.edge]);
            let widths = [ts[1] - ts[0], ts[ts.len() - 1] - ts[ts.len() - 2]];
            let closures =
                [0, 1].map(|end| (closure(&edge, end), widths[end].max(f64::MIN_POSITIVE)));
            Link { piece, size: crate::domain::size_of(&edge), edge, closures }
        });
        Self(links.collect())
    }

    /// The parameter range.
    pub fn range(&self) -> Interval {
        Interval::new(self.0[0].piece.range.lo, self.0[self.0.len() - 1].piece.range.hi)
    }

    /// The Nodes at the start and at the end.
    pub fn nodes(&self) -> [&Arc<Node>; 2] {
        [(0, Sense::Reverse), (self.0.len() - 1, Sense::Forward)].map(|(k, at_end)| {
            &self.0[k].edge.nodes()[usize::from(self.0[k].piece.sense == at_end)]
        })
    }

    /// Whether it is a degenerate Edge.
    pub fn is_degenerate(&self) -> bool {
        self.0[0].edge.curve().is_none()
    }

    /// A bound on the diagonal of its box; 0 if no Edge has a length.
    pub(super) fn size(&self) -> f64 {
        self.0.iter().map(|link| link.size).sum()
    }

    /// The longest step from a curve to its Node.
    pub fn displacement(&self) -> f64 {
        self.0
            .iter()
            .flat_map(|link| link.closures)
            .map(|(step, _)| step.norm())
            .fold(0.0, f64::max)
    }

    fn link(&self, t: f64) -> (&Link, f64) {
        let link =
            &self.0[self.0[..self.0.len() - 1].partition_point(|link| link.piece.range.hi < t)];
        (link, link.piece.on_edge(&link.edge, t))
    }

    /// effectiveMap: the index of the Edge at a parameter, and its own parameter there.
    pub fn source(&self, t: f64) -> (usize, f64) {
        let (link, t) = self.link(t);
        (link.piece.edge, t)
    }

    /// The point and its first `N - 1` derivatives.
    pub fn derivatives<const N: usize>(&self, t: f64) -> [Vec3; N] {
        let (link, t) = self.link(t);
        let Some(curve) = link.edge.curve() else {
            return std::array::from_fn(|k| {
                if k == 0 { link.edge.nodes()[0].point() } else { Vec3::zeros() }
            });
        };
        let (mut all, range) = (curve.derivatives::<N>(t), link.edge.range());
        for ((step, width), (depth, sign)) in
            link.closures.iter().zip([(t - range.lo, -1.0), (range.hi - t, 1.0)])
        {
            if depth < *width {
                all[0] += step * (1.0 - depth.max(0.0) / width);
                all.iter_mut().skip(1).take(1).for_each(|first| *first += step * (sign / width));
            }
        }
        if link.piece.sense == Sense::Reverse {
            all.iter_mut().skip(1).step_by(2).for_each(|odd| *odd = -*odd);
        }
        all
    }

    /// The curvature, unless the curve stands still there.
    pub fn curvature(&self, t: f64) -> Option<CurveCurvature<3>> {
        self.curvature_above(t, 0.0)
    }

    pub(crate) fn curvature_above(&self, t: f64, detail: f64) -> Option<CurveCurvature<3>> {
        let (link, t) = self.link(t);
        let bend = link.edge.curve()?.curvature(link.edge.range().inset().clamp(t))?;
        Some(CurveCurvature {
            curvature: if link.size < detail { 0.0 } else { bend.curvature },
            tangent: bend.tangent * f64::from(link.piece.sense.sign()),
        })
    }

    /// The parameters of each run of Edges that are shorter than `detail`.
    pub(crate) fn minor_runs(&self, detail: f64) -> Vec<Interval> {
        let runs =
            self.0.chunk_by(|a, b| a.size.max(b.size) < detail).filter(|run| run[0].size < detail);
        runs.map(|run| Interval::new(run[0].piece.range.lo, run[run.len() - 1].piece.range.hi))
            .collect()
    }

    /// Each Edge that has a share of a range, and that share in its own parameter.
    fn shares(&self, within: Interval) -> impl Iterator<Item = (&Link, Interval)> {
        let met = self
            .0
            .iter()
            .filter(move |link| link.piece.range.lo < within.hi && link.piece.range.hi > within.lo);
        met.map(move |link| {
            let [a, b] = [within.lo, within.hi]
                .map(|t| link.piece.on_edge(&link.edge, link.piece.range.clamp(t)));
            (link, Interval::new(a.min(b), a.max(b)))
        })
    }

    pub(crate) fn breaks(&self, within: Interval) -> Vec<Break> {
        let mut all = Vec::new();
        for (link, part) in self.shares(within) {
            let own = link.edge.curve().into_iter().flat_map(|curve| curve.breaks(part));
            all.extend(own.map(|b| Break { at: link.piece.in_chain(&link.edge, b.at), ..b }));
            all.push(Break { at: link.piece.range.hi, continuity: 0 });
        }
        let inner = within.widened(-10.0 * within.resolution());
        all.retain(|b| inner.lo < b.at && b.at < inner.hi);
        all.sort_by(|a, b| a.at.total_cmp(&b.at));
        all
    }

    pub(crate) fn steps_per_piece(&self) -> usize {
        let curves = self.0.iter().filter_map(|link| link.edge.curve());
        curves.map(|curve| curve.steps_per_piece()).max().unwrap_or(1)
    }

    /// The length of a part of the range.
    pub fn arc_length(&self, part: Interval) -> f64 {
        let lengths =
            self.shares(part).filter_map(|(link, part)| Some(link.edge.curve()?.arc_length(part)));
        lengths.fold(0.0, |sum, length| sum + length)
    }

    /// The closest point. Of equally close ones, it is that whose parameter is nearest to `guess`.
    pub fn closest(&self, target: &Vec3, guess: Option<f64>) -> CurveFoot<3> {
        let feet = self.0.iter().map(|link| {
            let own = link.edge.locator().map_or(link.edge.range().lo, |locator| match guess {
                Some(guess) => {
                    locator
                        .closest_near(
                            target,
                            link.piece.on_edge(&link.edge, link.piece.range.clamp(guess)),
                        )
                        .t
                }
                None => locator.closest(target).t,
            });
            let t = link.piece.range.clamp(link.piece.in_chain(&link.edge, own));
            let [point] = self.derivatives(t);
            CurveFoot { t, point, distance: (point - target).norm() }
        });
        let better = |a: CurveFoot<3>, b: CurveFoot<3>| {
            let is_tie = (a.distance - b.distance).abs() <= 1e-12 * (a.distance + target.amax());
            match guess.filter(|_| is_tie) {
                Some(guess) if (b.t - guess).abs() < (a.t - guess).abs() => b,
                None if b.distance < a.distance => b,
                _ => a,
            }
        };
        feet.reduce(better).expect("an EEdge has an Edge")
    }
}

/// The step from the start (0) or the end (1) of an Edge's curve to its Node.
pub fn closure(edge: &Edge, end: usize) -> Vec3 {
    let t = [edge.range().lo, edge.range().hi][end];
    edge.curve().map_or(Vec3::zeros(), |curve| edge.nodes()[end].point() - curve.point(t))
}
