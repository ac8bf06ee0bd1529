//! Products, quotients and roots of functions known by their derivatives.
//!
//! A table `[[T; J]; I]` holds the derivative of order `i` in u and `j` in v at `[i][j]`, for
//! `i + j < I`. A curve has `J = 1`.

use crate::Vector;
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
pub(crate) fn sum<T: AddAssign + Mul<f64, Output = T>>(
    (i, j): (usize, usize),
    mut total: T,
    term: impl Fn(usize, usize) -> T,
) -> T {
    for k in 0..=i {
        for l in 0..=j {
            total += term(k, l) * (BINOMIAL[i][k] * BINOMIAL[j][l]);
        }
    }
    total
}

/// The derivatives of `top / bottom`.
#[inline(always)]
pub(crate) fn quotient<const D: usize, const I: usize, const J: usize>(
    top: &[[Vector<D>; J]; I],
    bottom: &[[f64; J]; I],
) -> [[Vector<D>; J]; I] {
    let mut result = [[Vector::zeros(); J]; I];
    let inverse = 1.0 / bottom[0][0];
    for i in 0..I {
        for j in 0..J.min(I - i) {
            // The entry being solved for is still zero, so it drops out of the sum.
            let known = sum((i, j), Vector::zeros(), |k, l| result[k][l] * bottom[i - k][j - l]);
            result[i][j] = (top[i][j] - known) * inverse;
        }
    }
    result
}

/// The derivatives of `vector / |vector|`.
pub(crate) fn normalized<const D: usize, const I: usize, const J: usize>(
    vector: &[[Vector<D>; J]; I],
) -> [[Vector<D>; J]; I] {
    let mut length = [[0.0; J]; I];
    length[0][0] = vector[0][0].norm();
    for i in 0..I {
        for j in (0..J.min(I - i)).filter(|j| i + j > 0) {
            let rest = sum((i, j), 0.0, |k, l| {
                vector[k][l].dot(&vector[i - k][j - l]) - length[k][l] * length[i - k][j - l]
            });
            length[i][j] = rest / (2.0 * length[0][0]);
        }
    }
    quotient(vector, &length)
}
