//! Banded linear systems.
//!
//! Those of splines are totally positive or positive definite, so elimination needs no pivoting.

use crate::{Scalar, V};

/// A square matrix that is zero farther than `reach` from its diagonal.
pub(crate) struct Band<S> {
    size: usize,
    reach: usize,
    entries: Vec<S>,
}

/// The two triangular factors of a [`Band`].
pub(crate) struct Factors<S>(Band<S>);

impl<S: Scalar> Band<S> {
    pub fn zeros(size: usize, reach: usize) -> Self {
        Self { size, reach, entries: vec![S::zero(); size * (2 * reach + 1)] }
    }

    fn position(&self, row: usize, column: usize) -> usize {
        row * 2 * self.reach + self.reach + column
    }

    pub fn add(&mut self, row: usize, column: usize, value: S) {
        if value.value() != 0.0 || (value.rate() != 0.0 && row.abs_diff(column) <= self.reach) {
            assert!(row.abs_diff(column) <= self.reach, "an entry lies outside the band");
            let position = self.position(row, column);
            self.entries[position] += value;
        }
    }

    /// A singular matrix gives solutions that are not finite, which no spline accepts.
    pub fn factor(mut self) -> Factors<S> {
        for pivot in 0..self.size {
            let (start, count) =
                (self.position(pivot, pivot), self.reach.min(self.size - 1 - pivot));
            for row in pivot + 1..=pivot + count {
                let position = self.position(row, pivot);
                let (above, below) = self.entries.split_at_mut(position);
                below[0] /= above[start];
                let factor = below[0];
                let pairs = below[1..=count].iter_mut().zip(&above[start + 1..]);
                pairs.for_each(|(entry, over)| *entry -= factor * *over);
            }
        }
        Factors(self)
    }
}

impl<S: Scalar> Factors<S> {
    pub fn solve<const D: usize>(&self, mut values: Vec<V<S, D>>) -> Vec<V<S, D>> {
        let band = &self.0;
        let entry = |row: usize, column: usize| band.entries[band.position(row, column)];
        for row in 0..band.size {
            let known: V<S, D> =
                (row.saturating_sub(band.reach)..row).map(|k| values[k] * entry(row, k)).sum();
            values[row] -= known;
        }
        for row in (0..band.size).rev() {
            let later = row + 1..band.size.min(row + band.reach + 1);
            let known: V<S, D> = later.map(|k| values[k] * entry(row, k)).sum();
            values[row] = (values[row] - known) / entry(row, row);
        }
        values
    }
}
