//! Sparse positive definite systems.

use egads_geometry::Vec2;
use nalgebra::DMatrix;
use nalgebra_sparse::factorization::CscCholesky;
use nalgebra_sparse::{CooMatrix, CscMatrix};

/// Solves by Cholesky's method in an order that keeps the factor sparse. `None` if rounding has left
/// the matrix indefinite.
pub(crate) fn solve(mut matrix: CooMatrix<f64>, sides: &DMatrix<f64>) -> Option<DMatrix<f64>> {
    let (summed, size) = (CscMatrix::from(&matrix), sides.nrows());
    let control = amd::Control::default();
    let (order, places, _) =
        amd::order(size, summed.col_offsets(), summed.row_indices(), &control).ok()?;
    matrix.clear_triplets();
    for (row, column, &value) in summed.triplet_iter() {
        matrix.push(places[row], places[column], value);
    }
    let factor = CscCholesky::factor(&CscMatrix::from(&matrix)).ok()?;
    let solution = factor.solve(&sides.select_rows(&order)).select_rows(&places);
    solution.iter().all(|value| value.is_finite()).then_some(solution)
}

/// Moves the points that are not fixed to where springs of these stiffnesses balance.
pub(crate) fn balance(
    points: &mut [Vec2],
    is_fixed: impl Fn(usize) -> bool,
    springs: impl Iterator<Item = ([usize; 2], f64)>,
) -> Option<()> {
    let count = points.len();
    let (mut matrix, mut sides) = (CooMatrix::new(count, count), DMatrix::zeros(count, 2));
    for fixed in (0..count).filter(|&point| is_fixed(point)) {
        matrix.push(fixed, fixed, 1.0);
        sides.set_row(fixed, &points[fixed].transpose());
    }
    for ([a, b], stiffness) in springs {
        for [from, to] in [[a, b], [b, a]].into_iter().filter(|ends| !is_fixed(ends[0])) {
            matrix.push(from, from, stiffness);
            match is_fixed(to) {
                true => (0..2).for_each(|k| sides[(from, k)] += stiffness * points[to][k]),
                false => matrix.push(from, to, -stiffness),
            }
        }
    }
    let solution = solve(matrix, &sides)?;
    for (point, row) in points.iter_mut().zip(solution.row_iter()) {
        *point = Vec2::new(row[0], row[1]);
    }
    Some(())
}
