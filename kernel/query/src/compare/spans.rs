//! A bound on the distance of a shape from another, one span at a time.
//!
//! A polynomial of degree n is nowhere larger than 1 / cos(nπ / 2N) times its largest value at N > n
//! Chebyshev nodes (the inequality of Ehlich and Zeller). Within a span of degree p, the offset from
//! a plane or a quadric is, up to a slowly varying factor, a polynomial of degree 2p or less. That
//! from a nearby spline is the difference times the normal, of degree 3p, to first order. So no
//! bump fits between the nodes, however narrow its span is. A bump of the other shape lies in that
//! shape's spans, so callers bound both ways.

use super::nets::spline_of;
use crate::{Result, go_on};
use egads_geometry::{Break, Interval, Rect, Shape, Vec2, Vec3};
use egads_mesh::Control;
use rayon::prelude::*;
use std::f64::consts::PI;

/// The degree of the offset, in degrees of the shape.
const OFFSET_DEGREES: usize = 3;
/// Halvings of a span whose nodes are all within tolerance, though its bound is not. The shapes are
/// then about one tolerance apart, and either answer is right.
const MARGINAL_HALVINGS: u8 = 2;
/// Halvings of a span of which only some counts. Beyond them, the nodes that count decide.
const TRIMMED_HALVINGS: u8 = 4;
/// A rational span is nearly polynomial while its weights vary by no more than this factor.
const WEIGHT_SPREAD: f64 = 2.5;
/// Halvings that even out weights. Each gains a factor of two or more, so these are ample.
const WEIGHT_HALVINGS: u8 = 40;

/// How a point of one shape lies to the other shape.
pub(super) enum Offset {
    /// Within tolerance, by this vector.
    Within(Vec3),
    /// Beyond tolerance at a place that does not count, such as one that is trimmed away.
    Exempt,
    /// Beyond tolerance.
    Beyond,
}

/// The distance of a shape from another.
pub(super) struct Deviation<'a> {
    pub shape: Shape<'a>,
    /// The offset of the shape's point at some parameters.
    pub offset: &'a (dyn Fn(&Vec2) -> Offset + Sync),
    /// Whether any of a rectangle of parameters may count.
    pub counts: &'a (dyn Fn(&Rect) -> bool + Sync),
    pub tolerance: f64,
    pub control: &'a Control,
}

/// The Chebyshev nodes of one parameter.
struct Nodes {
    /// Their shares of a span.
    shares: Vec<f64>,
    /// The most by which the offset exceeds its largest value at them.
    factor: f64,
}

impl Nodes {
    fn of(shape: Shape, axis: usize) -> Self {
        let degree = OFFSET_DEGREES
            * match shape {
                Shape::Curve(curve) if axis == 0 => curve.steps_per_piece(),
                Shape::Curve(_) => 0,
                Shape::Surface(surface) => surface.steps_per_piece(axis),
            };
        // Half as many again as the degree keeps the factor below 2.
        let count = degree + degree / 2 + 1;
        let share = |k: usize| 0.5 - 0.5 * ((k as f64 + 0.5) * PI / count as f64).cos();
        Self {
            shares: (0..count).map(share).collect(),
            factor: (0.5 * PI * degree as f64 / count as f64).cos().recip(),
        }
    }
}

/// The largest ratio of two weights along one axis of a part. An offset has those of its basis.
fn weight_spread(shape: Shape, part: &Rect, axis: usize) -> f64 {
    let basis = match shape {
        Shape::Curve(curve) => curve.basis().map(|basis| Shape::Curve(basis)),
        Shape::Surface(surface) if surface.is_elementary() => return 1.0,
        Shape::Surface(surface) => surface.basis().map(|basis| Shape::Surface(basis)),
    };
    if let Some(basis) = basis {
        return weight_spread(basis, part, axis);
    }
    let Some(spline) = spline_of(shape, part) else { return 1.0 };
    let Some(weights) = spline.weights() else { return 1.0 };
    let counts = [0, 1].map(|axis| spline.bases()[axis].pole_count());
    let strides = [1, counts[0]];
    let spreads = (0..counts[1 - axis]).map(|line| {
        let along =
            (0..counts[axis]).map(|k| weights[line * strides[1 - axis] + k * strides[axis]]);
        let range = along.fold(Interval::EMPTY, Interval::including);
        range.hi / range.lo
    });
    spreads.fold(1.0, f64::max)
}

impl Deviation<'_> {
    /// The spans of one parameter. Those with uneven weights, which may squeeze most of the shape
    /// into a sliver of the parameter, are halved.
    fn spans(&self, part: &Rect, axis: usize) -> Result<Vec<Interval>> {
        let breaks = match self.shape {
            Shape::Curve(curve) if axis == 0 => curve.breaks(part[0]),
            Shape::Curve(_) => return Ok(vec![part[1]]),
            Shape::Surface(surface) => surface.breaks(axis, part[axis]),
        };
        let is_uneven = |span: Interval| {
            let mut strip = *part;
            strip.0[axis] = span;
            weight_spread(self.shape, &strip, axis) > WEIGHT_SPREAD
        };
        let halvings = if is_uneven(part[axis]) { WEIGHT_HALVINGS } else { 0 };
        let stations = Break::stations(part[axis], &breaks);
        let mut pending: Vec<_> =
            stations.windows(2).map(|ends| (Interval::new(ends[0], ends[1]), halvings)).collect();
        let mut spans = Vec::new();
        while let Some((span, halvings)) = pending.pop() {
            go_on(self.control)?;
            match halvings > 0 && is_uneven(span) {
                true => pending.extend(span.split(span.mid()).map(|half| (half, halvings - 1))),
                false => spans.push(span),
            }
        }
        Ok(spans)
    }

    fn is_small_on(&self, cell: &Rect, nodes: &[Nodes; 2], halvings: u8) -> bool {
        if self.control.is_cancelled() {
            return false;
        }
        let mut offsets = Vec::new();
        for &v in &nodes[1].shares {
            for &u in &nodes[0].shares {
                match (self.offset)(&cell.at(u, v)) {
                    Offset::Within(offset) => offsets.push(offset),
                    Offset::Beyond => return false,
                    Offset::Exempt if halvings >= TRIMMED_HALVINGS => {}
                    Offset::Exempt => return self.is_small_on_halves(cell, nodes, halvings),
                }
            }
        }
        if halvings >= MARGINAL_HALVINGS {
            return true;
        }
        // The offset less its mean is of the same degree, and shrinks with the cell.
        let mean = offsets.iter().sum::<Vec3>() / offsets.len() as f64;
        let variation = offsets.iter().map(|offset| (offset - mean).norm()).fold(0.0, f64::max);
        mean.norm() + nodes[0].factor * nodes[1].factor * variation <= self.tolerance
            || self.is_small_on_halves(cell, nodes, halvings)
    }

    fn is_small_on_halves(&self, cell: &Rect, nodes: &[Nodes; 2], halvings: u8) -> bool {
        let halves = cell.split(0, cell[0].mid());
        let parts = match self.shape {
            Shape::Curve(_) => halves.to_vec(),
            Shape::Surface(_) => halves.map(|half| half.split(1, half[1].mid())).concat(),
        };
        parts.iter().all(|part| !(self.counts)(part) || self.is_small_on(part, nodes, halvings + 1))
    }

    /// Whether a part of the shape is within tolerance of the other shape, wherever it counts.
    pub fn is_small(&self, part: &Rect) -> Result<bool> {
        let in_u = self.spans(part, 0)?;
        let in_v = self.spans(part, 1)?;
        let cells = || {
            let numbers = (0..in_u.len() * in_v.len()).into_par_iter().with_min_len(8);
            numbers.map(|k| Rect([in_u[k % in_u.len()], in_v[k / in_u.len()]]))
        };
        let nodes = [0, 1].map(|axis| Nodes::of(self.shape, axis));
        // Most differences show in the middle of some span, which is far quicker to look at.
        let is_small = !cells().any(|cell| matches!((self.offset)(&cell.mid()), Offset::Beyond))
            && cells().all(|cell| self.is_small_on(&cell, &nodes, 0));
        go_on(self.control).map(|()| is_small)
    }
}
