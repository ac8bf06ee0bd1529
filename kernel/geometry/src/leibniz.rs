//! Products, quotients and roots of functions known by their derivatives.
//!
//! A table `[[T; J]; I]` holds the derivative of order `i` in u and `j` in v at `[i][j]`, for
//! `i + j < I`. A curve has `J = 1`.

use crate::{Scalar, V};
use std::ops::{AddAssign, Mul};

const BINOMIAL: [[f64; 8]; 8] = {
    let mut rows = [[0.0; 8]; 8];
    let mut n = 0;
    while n < 8 {
        rows[n][0] = 1.0;
        let mut k = 1;
        while k <= n {
            rows[n][k] = rows[n - 1][k - 1] + rows[n - 1][k];
            k += 1;
        }
        n += 1;
    }
    rows
};

/// Leibniz's sum for the derivative (i, j): `term` gets the orders of the first factor.
#[inline(always)]
pub(crate) fn sum<S: Scalar, T: AddAssign + Mul<S, Output = T>>(
    (i, j): (usize, usize),
    mut total: T,
    term: impl Fn(usize, usize) -> T,
) -> T {
    for k in 0..=i {
        for l in 0..=j {
            total += term(k, l) * S::of(BINOMIAL[i][k] * BINOMIAL[j][l]);
        }
    }
    total
}

/// The derivatives of `top / bottom`.
#[inline(always)]
pub(crate) fn quotient<S: Scalar, const D: usize, const I: usize, const J: usize>(
    top: &[[V<S, D>; J]; I],
    bottom: &[[S; J]; I],
) -> [[V<S, D>; J]; I] {
    let mut result = [[V::zeros(); J]; I];
    let inverse = bottom[0][0].recip();
    for i in 0..I {
        for j in 0..J.min(I - i) {
            // The entry being solved for is still zero, so it drops out of the sum.
            let known = sum::<S, _>((i, j), V::zeros(), |k, l| result[k][l] * bottom[i - k][j - l]);
            result[i][j] = (top[i][j] - known) * inverse;
        }
    }
    result
}

/// The derivatives of `vector / |vector|`.
pub(crate) fn normalized<S: Scalar, const D: usize, const I: usize, const J: usize>(
    vector: &[[V<S, D>; J]; I],
) -> [[V<S, D>; J]; I] {
    let mut length = [[S::zero(); J]; I];
    length[0][0] = vector[0][0].norm();
    for i in 0..I {
        for j in (0..J.min(I - i)).filter(|j| i + j > 0) {
            let rest = sum::<S, S>((i, j), S::zero(), |k, l| {
                vector[k][l].dot(&vector[i - k][j - l]) - length[k][l] * length[i - k][j - l]
            });
            length[i][j] = rest / (length[0][0] * 2.0);
        }
    }
    quotient(vector, &length)
}
