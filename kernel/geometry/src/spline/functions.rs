//! The values and derivatives of the B-spline functions.

use super::{Basis, MAX_DEGREE};
use crate::Scalar;

/// Polynomials are kept only while they take this many numbers per pole, which holds for every
/// spline up to degree 7, and for higher ones with the repeated knots that CAD systems give them.
const CACHE_PER_POLE: usize = 64;

impl<S: Scalar> Basis<S> {
    /// The first pole that acts at `t`, and derivatives `0..N` of the functions from there on.
    /// `order` is `degree + 1`, passed in so that callers can make it a constant.
    #[inline(always)]
    pub(super) fn functions<const CAP: usize, const N: usize>(
        &self,
        order: usize,
        t: S,
    ) -> (usize, [[S; CAP]; N]) {
        let t = self.wrapped(t);
        let span = self.span(t.value());
        let mut rows = [[S::zero(); CAP]; N];
        let Some(polynomials) = self.polynomials() else {
            for (derivative, row) in rows.iter_mut().enumerate() {
                self.by_recurrence(span, t, derivative, &mut row[..order]);
            }
            return (self.first_poles[span], rows);
        };
        let record = &polynomials[span * (order * order + 2)..][..order * order + 2];
        let (middle, rate) = (record[0], record[1]);
        let s = (t - middle) * rate;
        for power in (0..order).rev() {
            let coefficients = &record[2 + power * order..][..order];
            for j in 0..order {
                for k in (1..N).rev() {
                    rows[k][j] = rows[k][j] * s + rows[k - 1][j];
                }
                rows[0][j] = rows[0][j] * s + coefficients[j];
            }
        }
        let mut factor = S::one();
        for k in 1..N {
            factor *= rate * k as f64;
            for j in 0..order {
                rows[k][j] *= factor;
            }
        }
        (self.first_poles[span], rows)
    }

    /// The table of [`Self::tabulate`], unless it would be too large.
    #[inline(always)]
    fn polynomials(&self) -> Option<&[S]> {
        self.polynomials.get_or_init(|| self.tabulate()).as_deref()
    }

    /// Those of a span's functions, by power and then by function.
    pub(super) fn coefficients(&self, span: usize) -> Option<&[S]> {
        let count = (self.degree + 1).pow(2);
        Some(&self.polynomials()?[span * (count + 2) + 2..][..count])
    }

    /// A span's middle, and the rate of a local variable that runs from -1 to 1 on it.
    #[inline(always)]
    pub(super) fn local(&self, span: usize) -> (S, S) {
        let half = (self.joints[span + 1] - self.joints[span]) * 0.5;
        (self.joints[span] + half, half.recip())
    }

    /// One derivative of the functions that act at `t`, each with its pole.
    pub(crate) fn terms(
        &self,
        t: S,
        derivative: usize,
    ) -> impl Iterator<Item = (usize, S)> + Clone + use<S> {
        let t = self.wrapped(t);
        let (span, count, mut row) =
            (self.span(t.value()), self.pole_count(), [S::zero(); MAX_DEGREE + 1]);
        self.by_recurrence(span, t, derivative, &mut row[..=self.degree]);
        (self.first_poles[span]..).map(move |pole| pole % count).zip(row).take(self.degree + 1)
    }

    /// Per span: its middle, the rate of a local variable that runs from -1 to 1, and the
    /// coefficients by power and then by function. Centring keeps high degrees well conditioned.
    #[cold]
    fn tabulate(&self) -> Option<Vec<S>> {
        let order = self.degree + 1;
        let spans = self.first_poles.len();
        if order * order * spans > CACHE_PER_POLE * self.unrolled_pole_count() {
            return None;
        }
        let mut table = vec![S::zero(); (order * order + 2) * spans];
        for (span, record) in table.chunks_exact_mut(order * order + 2).enumerate() {
            let half = (self.joints[span + 1] - self.joints[span]) * 0.5;
            let middle = self.joints[span] + half;
            (record[0], record[1]) = (middle, half.recip());
            let mut taylor = S::one();
            for (power, row) in record[2..].chunks_exact_mut(order).enumerate() {
                self.by_recurrence(span, middle, power, row);
                row.iter_mut().for_each(|value| *value *= taylor);
                taylor *= half / (power + 1) as f64;
            }
        }
        table.iter().all(|value| value.is_finite()).then_some(table)
    }

    /// One derivative of a span's functions, by the Cox-de Boor recurrence: the last steps that
    /// raise the degree differentiate instead of blending.
    #[inline(never)]
    fn by_recurrence(&self, span: usize, t: S, derivative: usize, row: &mut [S]) {
        if derivative > self.degree {
            return;
        }
        let last = self.first_poles[span] + self.degree;
        let mut values = [S::zero(); MAX_DEGREE + 1];
        values[0] = S::one();
        for degree in 1..=self.degree {
            let mut carried = S::zero();
            for j in 0..degree {
                let (start, end) = (self.knots[last + 1 + j - degree], self.knots[last + 1 + j]);
                let share = values[j] / (end - start);
                let (falling, rising) = if degree + derivative > self.degree {
                    (S::of(-(degree as f64)), S::of(degree as f64))
                } else {
                    (end - t, t - start)
                };
                values[j] = carried + falling * share;
                carried = rising * share;
            }
            values[degree] = carried;
        }
        row.copy_from_slice(&values[..=self.degree]);
    }
}
