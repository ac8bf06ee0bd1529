//! The patches of a spline surface as polynomials, which take a third of the work to evaluate.

use super::{Basis, SplineSurface, Weighted};
use crate::{Scalar, V2};
use std::ops::{Add, Mul};

/// A surface with more coefficients is evaluated from its poles. They take up to 36 times less
/// room, which then matters more.
const MAX_COEFFICIENTS: usize = 1 << 16;

/// By patch with u fastest, then by the power of v, then by that of u. The variables are those of
/// [`Basis::local`].
#[derive(Debug, Clone)]
pub(super) struct Patches<S> {
    coefficients: Vec<Weighted<S>>,
    pub orders: [usize; 2],
    columns: usize,
}

impl<S: Scalar> Patches<S> {
    #[cold]
    pub fn of(spline: &SplineSurface<S>) -> Option<Self> {
        let [in_u, in_v] = spline.bases();
        let (orders @ [wide, high], stride) =
            ([in_u.degree + 1, in_v.degree + 1], in_u.unrolled_pole_count());
        let count = wide * high * in_u.first_poles.len() * in_v.first_poles.len();
        if count > MAX_COEFFICIENTS {
            return None;
        }
        let (mut coefficients, mut rows) = (Vec::with_capacity(count), Vec::new());
        for (v_span, first_row) in in_v.first_poles.iter().enumerate() {
            for (u_span, first_column) in in_u.first_poles.iter().enumerate() {
                let (by_u, by_v) = (in_u.coefficients(u_span)?, in_v.coefficients(v_span)?);
                let pole = |row: usize, column: usize| {
                    spline.unrolled[(first_row + row) * stride + first_column + column]
                };
                // The functions add up to 1, so a far patch need not lose digits to its distance.
                let anchor = pole(high / 2, wide / 2);
                rows.clear();
                for row in 0..high {
                    rows.extend(
                        by_u.chunks(wide)
                            .map(|shares| mixed(shares, |column| pole(row, column) - anchor)),
                    );
                }
                let first = coefficients.len();
                for shares in by_v.chunks(high) {
                    coefficients.extend(
                        (0..wide).map(|power| mixed(shares, |row| rows[row * wide + power])),
                    );
                }
                coefficients[first] += anchor;
            }
        }
        Some(Self { coefficients, orders, columns: in_u.first_poles.len() })
    }

    /// `orders` are passed in so that callers can make them constants.
    #[inline(always)]
    pub fn patch(&self, [wide, high]: [usize; 2], [u_span, v_span]: [usize; 2]) -> &[Weighted<S>] {
        &self.coefficients[(v_span * self.columns + u_span) * wide * high..][..wide * high]
    }

    /// The derivatives of the weighted form.
    #[inline(always)]
    pub fn partials<const N: usize>(
        &self,
        [in_u, in_v]: &[Basis<S>; 2],
        orders: [usize; 2],
        uv: &V2<S>,
    ) -> [[Weighted<S>; N]; N] {
        let (u, v) = (in_u.wrapped(uv.x), in_v.wrapped(uv.y));
        let spans = [in_u.span(u.value()), in_v.span(v.value())];
        let (patch, [a, b]) =
            (self.patch(orders, spans), [in_u.local(spans[0]), in_v.local(spans[1])]);
        let at = [(u - a.0) * a.1, (v - b.0) * b.1];
        let mut table = taylor(
            orders,
            at,
            Weighted::zeros(),
            #[inline(always)]
            |k| patch[k],
        );
        scale(&mut table, [a.1, b.1]);
        table
    }
}

fn mixed<S: Scalar>(shares: &[S], term: impl Fn(usize) -> Weighted<S>) -> Weighted<S> {
    shares.iter().enumerate().fold(Weighted::zeros(), |sum, (k, &share)| sum + term(k) * share)
}

/// A step of Horner's scheme with the first `count` terms of Taylor's series, after `done` others.
#[inline(always)]
fn horner<T: Copy + Add<Output = T> + Mul<P, Output = T>, P: Copy, const N: usize>(
    terms: &mut [T; N],
    count: usize,
    done: usize,
    at: P,
    coefficient: T,
) {
    for k in (0..count).rev() {
        let lower = if k == 0 { coefficient } else { terms[k - 1] };
        if k <= done {
            terms[k] = if k == done { lower } else { terms[k] * at + lower };
        }
    }
}

/// Taylor's series of a patch, up to the order `N - 1`. Single points and lanes both come here,
/// and so get the same bits.
#[inline(always)]
pub(super) fn taylor<T: Copy + Add<Output = T> + Mul<P, Output = T>, P: Copy, const N: usize>(
    [wide, high]: [usize; 2],
    [u, v]: [P; 2],
    zero: T,
    coefficient: impl Fn(usize) -> T,
) -> [[T; N]; N] {
    let mut table = [[zero; N]; N];
    for row in 0..high {
        let mut along = [zero; N];
        for column in 0..wide {
            horner(&mut along, N, column, u, coefficient((high - row) * wide - 1 - column));
        }
        for i in 0..N {
            horner(&mut table[i], N - i, row, v, along[i]);
        }
    }
    table
}

/// Turns terms of the series into derivatives, given the rates of the local variables.
#[inline(always)]
pub(super) fn scale<T: Copy + Mul<S, Output = T>, S: Scalar, const N: usize>(
    table: &mut [[T; N]; N],
    rates: [S; 2],
) {
    let mut by_u = S::one();
    for i in 0..N {
        let mut factor = by_u;
        for j in 0..N - i {
            table[i][j] = table[i][j] * factor;
            factor *= rates[1] * (j + 1) as f64;
        }
        by_u *= rates[0] * (i + 1) as f64;
    }
}
