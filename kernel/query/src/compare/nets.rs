//! A bound on the difference of two shapes from their control nets.
//!
//! On the same basis, the difference of two splines is a spline whose poles are the differences of
//! theirs, and it lies within the hull of those. So both shapes are cut to their parts, moved to
//! the unit square, turned alike, and refined to common degrees and knots.

use egads_geometry::{
    Aabb, Basis, Interval, Piece, Rect, Refinement, Shape, SplineSurface, Surface,
};

const UNIT: Interval = Interval { lo: 0.0, hi: 1.0 };
/// Knots on the unit range that are this near are one. The bound accounts for their difference.
const KNOT_ROUNDING: f64 = 1e-12;

/// A part of a shape as a clamped spline. A curve becomes a surface that is constant in v. An offset
/// surface has no exact spline.
pub(super) fn spline_of(shape: Shape, part: &Rect) -> Option<SplineSurface> {
    match shape {
        Shape::Surface(surface) if matches!(surface.untrimmed(), Surface::Offset { .. }) => None,
        Shape::Surface(surface) => surface.to_spline(part).ok(),
        Shape::Curve(curve) => {
            let row = curve.to_spline(part[0]).ok()?;
            let bases = [row.basis().clone(), Basis::bezier(1).ok()?];
            let weights = row.weights().map(|weights| weights.repeat(2));
            SplineSurface::new(bases, row.poles().repeat(2), weights).ok()
        }
    }
}

/// One of the eight ways to lay a rectangle on itself.
#[derive(Clone, Copy)]
struct Symmetry {
    /// The axis of the spline that becomes u.
    first_axis: usize,
    /// Whether the new u and the new v run backwards.
    reversed: [bool; 2],
}

impl Symmetry {
    const IDENTITY: Self = Self { first_axis: 0, reversed: [false; 2] };

    fn all() -> impl Iterator<Item = Self> {
        (0..8).map(|bits| Self { first_axis: bits >> 2, reversed: [bits & 1 != 0, bits & 2 != 0] })
    }

    fn basis(self, spline: &SplineSurface, axis: usize) -> &Basis {
        &spline.bases()[axis ^ self.first_axis]
    }

    fn counts(self, spline: &SplineSurface) -> [usize; 2] {
        [0, 1].map(|axis| self.basis(spline, axis).pole_count())
    }

    /// The position in the spline of the pole in a new column and row.
    fn source(self, spline: &SplineSurface, place: [usize; 2]) -> usize {
        let counts = self.counts(spline);
        let steps = [0, 1].map(|axis| match self.reversed[axis] {
            true => counts[axis] - 1 - place[axis],
            false => place[axis],
        });
        steps[self.first_axis] + steps[1 - self.first_axis] * spline.bases()[0].pole_count()
    }

    fn corners(self, spline: &SplineSurface) -> [egads_geometry::Vec3; 4] {
        let [right, top] = self.counts(spline).map(|count| count - 1);
        [[0, 0], [right, 0], [0, top], [right, top]]
            .map(|place| spline.poles()[self.source(spline, place)])
    }

    /// The same shape on the unit square.
    fn applied_to(self, spline: &SplineSurface) -> Option<SplineSurface> {
        let [in_u, in_v] = [0, 1].map(|axis| {
            let basis = self.basis(spline, axis);
            let range = basis.range();
            let shares = basis.knots().iter().map(|knot| (knot - range.lo) / range.width());
            let knots = match self.reversed[axis] {
                true => shares.rev().map(|share| 1.0 - share).collect(),
                false => shares.collect(),
            };
            Basis::new(basis.degree(), knots, false).ok()
        });
        let [columns, rows] = self.counts(spline);
        let sources =
            || (0..columns * rows).map(|k| self.source(spline, [k % columns, k / columns]));
        let poles = sources().map(|source| spline.poles()[source]).collect();
        let weights = spline.weights().map(|all| sources().map(|source| all[source]).collect());
        SplineSurface::new([in_u?, in_v?], poles, weights).ok()
    }
}

/// The knots of `wanted` that `present` lacks, each as often as it is lacking.
fn missing_knots(present: &[f64], wanted: &[f64]) -> Vec<f64> {
    let mut present = present.iter().peekable();
    let lacking = wanted.iter().filter(|&&knot| {
        while present.next_if(|&&known| known < knot - KNOT_ROUNDING).is_some() {}
        present.next_if(|&&known| known <= knot + KNOT_ROUNDING).is_none()
    });
    lacking.copied().collect()
}

fn on_common_bases(splines: [&SplineSurface; 2]) -> Option<[SplineSurface; 2]> {
    let degrees =
        [0, 1].map(|axis| splines[0].bases()[axis].degree().max(splines[1].bases()[axis].degree()));
    let refined = |spline: &SplineSurface, knots: [Vec<f64>; 2]| {
        let refinement =
            |axis: usize| Refinement { part: UNIT, degree: degrees[axis], knots: &knots[axis] };
        spline.refined(&[refinement(0), refinement(1)]).ok()
    };
    let merged = |spline: &SplineSurface, other: &SplineSurface| {
        let knots = [0, 1]
            .map(|axis| missing_knots(spline.bases()[axis].knots(), other.bases()[axis].knots()));
        refined(spline, knots)
    };
    let first = refined(splines[0], Default::default())?;
    let second = refined(splines[1], Default::default())?;
    Some([merged(&first, &second)?, merged(&second, &first)?])
}

/// How much the basis functions of two bases can differ in sum: the largest shift of a knot, as a
/// share of the narrowest span, for each degree. There is none unless the bases are alike.
fn basis_difference(a: &Basis, b: &Basis) -> Option<f64> {
    (a.knots().len() == b.knots().len()).then_some(())?;
    let shift = a.knots().iter().zip(b.knots()).map(|(x, y)| (x - y).abs()).fold(0.0, f64::max);
    let widths = a.knots().windows(2).map(|ends| ends[1] - ends[0]);
    let narrowest = widths.filter(|&width| width > 0.0).fold(1.0, f64::min);
    Some(2.0 * a.degree() as f64 * shift / narrowest)
}

/// The most by which two splines on the unit square differ at the same parameters.
fn largest_difference(splines: [&SplineSurface; 2]) -> Option<f64> {
    let [a, b] = on_common_bases(splines)?;
    let by_knots = basis_difference(&a.bases()[0], &b.bases()[0])?
        + basis_difference(&a.bases()[1], &b.bases()[1])?;
    let weight = |spline: &SplineSurface, k: usize| spline.weights().map_or(1.0, |all| all[k]);
    let ratios = (0..a.poles().len()).map(|k| weight(&a, k) / weight(&b, k));
    let ratios = ratios.fold(Interval::EMPTY, Interval::including);
    // Weights that are in proportion give the same shape. Else they move each pole's share of a
    // point by at most the spread of their ratios.
    let by_weights = ratios.width() / ratios.lo;
    let by_poles = a.poles().iter().zip(b.poles()).map(|(p, q)| (p - q).norm()).fold(0.0, f64::max);
    let size = Aabb::around(a.poles().iter().copied()).diagonal();
    Some(by_poles + (by_knots + by_weights) * size)
}

/// Whether the control nets prove two pieces to be within a tolerance. They cannot for equal shapes
/// whose parameters differ by more than a scale, a shift, a reversal or a swap.
pub(super) fn nets_agree(pieces: [Piece; 2], tolerance: f64) -> bool {
    let [Some(a), Some(b)] = pieces.map(|piece| spline_of(piece.shape, &piece.cell.rect)) else {
        return false;
    };
    let Some(fixed) = Symmetry::IDENTITY.applied_to(&a) else { return false };
    let corners = Symmetry::IDENTITY.corners(&a);
    let fitting = Symmetry::all().filter(|symmetry| {
        symmetry.corners(&b).iter().zip(&corners).all(|(p, q)| (p - q).norm() <= tolerance)
    });
    fitting
        .filter_map(|symmetry| largest_difference([&fixed, &symmetry.applied_to(&b)?]))
        .any(|difference| difference <= tolerance)
}
