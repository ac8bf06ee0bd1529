//! B-splines, rational or not, periodic or not. A Bézier is a spline of one span.

mod basis;
mod curve;
mod functions;
mod join;
mod refine;
mod restrict;
mod solve;
mod surface;

pub use basis::{Basis, MAX_DEGREE};
pub use curve::SplineCurve;
pub use join::skin;
pub use refine::Refinement;
pub(crate) use solve::{Line, chord_parameters, interpolate, least_squares, transposed};
pub use surface::SplineSurface;

use crate::{GeometryError, Vector, check_numbers, leibniz, resized};

/// A pole times its weight, with the weight last. A pcurve leaves the third place zero.
type Weighted = Vector<4>;

fn weighted<const D: usize>(poles: &[Vector<D>], weights: Option<&[f64]>, i: usize) -> Weighted {
    let weight = weights.map_or(1.0, |weights| weights[i]);
    let mut pole: Weighted = resized(&(poles[i] * weight));
    pole.w = weight;
    pole
}

/// The most poles of a spline that is made from others, which could else multiply without bound.
pub const MAX_POLES: usize = 4_000_000;

fn check_size(poles: usize) -> Result<(), GeometryError> {
    match poles {
        ..=MAX_POLES => Ok(()),
        _ => Err(GeometryError::TooLarge(format!("the spline would have over {MAX_POLES} poles"))),
    }
}

/// Poles and, if the spline is `rational`, weights from the weighted form.
fn separated<const D: usize>(
    all: &[Weighted],
    rational: bool,
) -> (Vec<Vector<D>>, Option<Vec<f64>>) {
    let poles = all.iter().map(|pole| resized::<4, D>(pole) / if rational { pole.w } else { 1.0 });
    (poles.collect(), rational.then(|| all.iter().map(|pole| pole.w).collect()))
}

/// Derivatives in space from those of the weighted form.
#[inline(always)]
fn unweighted<const D: usize, const I: usize, const J: usize>(
    table: &[[Weighted; J]; I],
    rational: bool,
) -> [[Vector<D>; J]; I] {
    let mut top = [[Vector::zeros(); J]; I];
    let mut bottom = [[0.0; J]; I];
    for i in 0..I {
        for j in 0..J.min(I - i) {
            top[i][j] = resized(&table[i][j]);
            bottom[i][j] = table[i][j].w;
        }
    }
    if rational { leibniz::quotient(&top, &bottom) } else { top }
}

fn check_poles<const D: usize>(
    poles: &[Vector<D>],
    weights: Option<&[f64]>,
    expected: usize,
) -> Result<(), GeometryError> {
    let counts = [("poles", poles.len()), ("weights", weights.map_or(expected, <[f64]>::len))];
    if let Some((what, count)) = counts.into_iter().find(|&(_, count)| count != expected) {
        let message = format!("the knots and degree call for {expected} {what}, not {count}");
        return Err(GeometryError::BadSpline(message));
    }
    check_numbers("a pole", poles.iter().flatten().copied())?;
    weights.into_iter().flatten().try_for_each(|&w| crate::validate::check_positive("a weight", w))
}
