//! Spline curves.

use super::restrict::Restriction;
use super::{
    Basis, MAX_DEGREE, Refinement, Weighted, check_poles, separated, unweighted, weighted,
};
use crate::{GeometryError, Interval, Net, Scalar, V};
use smallvec::SmallVec;

/// A spline curve in `D` dimensions.
#[derive(Debug, Clone)]
pub struct SplineCurve<const D: usize, S: Scalar = f64> {
    basis: Basis<S>,
    poles: Vec<V<S, D>>,
    weights: Option<Vec<S>>,
    unrolled: Vec<Weighted<S>>,
}

impl<const D: usize, S: Scalar> SplineCurve<D, S> {
    /// A curve from poles that are not multiplied by their weights.
    pub fn new(
        basis: Basis<S>,
        poles: Vec<V<S, D>>,
        weights: Option<Vec<S>>,
    ) -> Result<Self, GeometryError> {
        check_poles(&poles, weights.as_deref(), basis.pole_count())?;
        Ok(Self::assemble(basis, poles, weights))
    }

    fn assemble(basis: Basis<S>, poles: Vec<V<S, D>>, weights: Option<Vec<S>>) -> Self {
        let unrolled = (0..basis.unrolled_pole_count())
            .map(|i| weighted(&poles, weights.as_deref(), i % poles.len()))
            .collect();
        Self { basis, poles, weights, unrolled }
    }

    pub(super) fn from_weighted(
        basis: Basis<S>,
        line: &[Weighted<S>],
        rational: bool,
    ) -> Result<Self, GeometryError> {
        let (poles, weights) = separated(line, rational);
        Self::new(basis, poles, weights)
    }

    pub(super) fn weighted(&self) -> &[Weighted<S>] {
        &self.unrolled[..self.poles.len()]
    }

    /// The same shape on a clamped basis that is at least as fine.
    pub fn refined(&self, refinement: &Refinement<S>) -> Result<Self, GeometryError> {
        let (basis, lines) = refinement.apply(&self.basis, vec![self.weighted().to_vec()])?;
        Self::from_weighted(basis, &lines[0], self.weights.is_some())
    }

    /// The same shape, with its parameter moved and scaled to a rising range.
    pub fn moved_to(&self, range: Interval<S>) -> Result<Self, GeometryError> {
        Ok(self.on_basis(self.basis.moved_to(range)?))
    }

    /// The same shape, run backwards over the same range.
    pub fn reversed(&self) -> Result<Self, GeometryError> {
        let (basis, order) = self.basis.reversed()?;
        let weights = self.weights().map(|weights| order.iter().map(|&i| weights[i]).collect());
        Self::new(basis, order.iter().map(|&i| self.poles[i]).collect(), weights)
    }

    /// The knots and degree.
    pub fn basis(&self) -> &Basis<S> {
        &self.basis
    }

    /// The control points.
    pub fn poles(&self) -> &[V<S, D>] {
        &self.poles
    }

    /// The weights of a rational curve.
    pub fn weights(&self) -> Option<&[S]> {
        self.weights.as_deref()
    }

    /// The curve with an affine map applied to its poles.
    pub fn mapped<const E: usize>(&self, map: impl Fn(&V<S, D>) -> V<S, E>) -> SplineCurve<E, S> {
        let poles = self.poles.iter().map(map).collect();
        SplineCurve::assemble(self.basis.clone(), poles, self.weights.clone())
    }

    /// The same curve without periodicity, over as many periods as it takes to cover `part`.
    pub fn unrolled_over(&self, part: Interval) -> Self {
        self.on_basis(self.basis.unrolled_over(part))
    }

    /// Takes poles in turn, starting over at the end.
    pub(crate) fn map<T: Scalar>(&self, change: impl Fn(S) -> T + Copy) -> SplineCurve<D, T> {
        let weights = self.weights().map(|weights| weights.iter().copied().map(change).collect());
        SplineCurve::assemble(
            self.basis.map(change),
            self.poles.iter().map(|pole| pole.map(change)).collect(),
            weights,
        )
    }

    fn on_basis(&self, basis: Basis<S>) -> Self {
        let indices = (0..basis.pole_count()).map(|i| i % self.poles.len());
        let weights = self.weights().map(|weights| indices.clone().map(|i| weights[i]).collect());
        let poles = indices.map(|i| self.poles[i]).collect();
        Self::assemble(basis, poles, weights)
    }

    pub(crate) fn derivatives<const N: usize>(&self, t: S) -> [V<S, D>; N] {
        let table = match self.basis.degree + 1 {
            2 => self.blend::<2, N>(2, t),
            4 => self.blend::<4, N>(4, t),
            order @ ..=9 => self.blend::<9, N>(order, t),
            order => self.blend::<{ MAX_DEGREE + 1 }, N>(order, t),
        };
        let table = unweighted::<S, D, N, 1>(&table, self.weights.is_some());
        std::array::from_fn(|k| table[k][0])
    }

    #[inline(always)]
    fn blend<const CAP: usize, const N: usize>(&self, order: usize, t: S) -> [[Weighted<S>; 1]; N] {
        let (first, functions) = self.basis.functions::<CAP, N>(order, t);
        let mut table = [[Weighted::zeros()]; N];
        for (j, pole) in self.unrolled[first..][..order].iter().enumerate() {
            for k in 0..N {
                table[k][0] += pole * functions[k][j];
            }
        }
        table
    }
}

impl<const D: usize> SplineCurve<D> {
    /// The periodic curve that unrolls to this one, if there is one.
    pub fn rolled(&self) -> Option<Self> {
        Some(self.on_basis(self.basis.rolled()?)).filter(|rolled| rolled.unrolled == self.unrolled)
    }

    pub(crate) fn net(&self, part: Interval) -> Net {
        let restriction = Restriction::new(&self.basis, part);
        let mut row: SmallVec<[Weighted; 16]> =
            restriction.poles.iter().map(|&i| self.unrolled[i]).collect();
        restriction.apply(&mut row, 1);
        Net::row(row.iter().map(|pole| pole.xyz() / pole.w))
    }
}
