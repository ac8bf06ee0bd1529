//! The values and derivatives of the B-spline functions.

use super::{Basis, MAX_DEGREE};

/// Polynomials are kept only while they take this many numbers per pole, which holds for every
/// spline up to degree 7, and for higher ones with the repeated knots that CAD systems give them.
const CACHE_PER_POLE: usize = 64;

impl Basis {
    /// The first pole that acts at `t`, and derivatives `0..N` of the functions from there on.
    /// `order` is `degree + 1`, passed in so that callers can make it a constant.
    #[inline(always)]
    pub(super) fn functions<const CAP: usize, const N: usize>(
        &self,
        order: usize,
        t: f64,
    ) -> (usize, [[f64; CAP]; N]) {
        let t = self.range().wrap(t, self.period());
        let span = self.span(t);
        let mut rows = [[0.0; CAP]; N];
        let Some(polynomials) = self.polynomials.get_or_init(|| self.tabulate()) else {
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
        let mut factor = 1.0;
        for k in 1..N {
            factor *= k as f64 * rate;
            for j in 0..order {
                rows[k][j] *= factor;
            }
        }
        (self.first_poles[span], rows)
    }

    /// One derivative of the functions that act at `t`, each with its pole.
    pub(crate) fn terms(
        &self,
        t: f64,
        derivative: usize,
    ) -> impl Iterator<Item = (usize, f64)> + Clone + use<> {
        let t = self.range().wrap(t, self.period());
        let (span, count, mut row) = (self.span(t), self.pole_count(), [0.0; MAX_DEGREE + 1]);
        self.by_recurrence(span, t, derivative, &mut row[..=self.degree]);
        (self.first_poles[span]..).map(move |pole| pole % count).zip(row).take(self.degree + 1)
    }

    /// Per span: its middle, the rate of a local variable that runs from -1 to 1, and the
    /// coefficients by power and then by function. Centring keeps high degrees well conditioned.
    #[cold]
    fn tabulate(&self) -> Option<Vec<f64>> {
        let order = self.degree + 1;
        let spans = self.first_poles.len();
        if order * order * spans > CACHE_PER_POLE * self.unrolled_pole_count() {
            return None;
        }
        let mut table = vec![0.0; (order * order + 2) * spans];
        for (span, record) in table.chunks_exact_mut(order * order + 2).enumerate() {
            let half = 0.5 * (self.joints[span + 1] - self.joints[span]);
            let middle = self.joints[span] + half;
            (record[0], record[1]) = (middle, 1.0 / half);
            let mut taylor = 1.0;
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
    fn by_recurrence(&self, span: usize, t: f64, derivative: usize, row: &mut [f64]) {
        if derivative > self.degree {
            return;
        }
        let last = self.first_poles[span] + self.degree;
        let mut values = [0.0; MAX_DEGREE + 1];
        values[0] = 1.0;
        for degree in 1..=self.degree {
            let mut carried = 0.0;
            for j in 0..degree {
                let (start, end) = (self.knots[last + 1 + j - degree], self.knots[last + 1 + j]);
                let share = values[j] / (end - start);
                let (falling, rising) = if degree + derivative > self.degree {
                    (-(degree as f64), degree as f64)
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
