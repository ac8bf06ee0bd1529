//! B-splines, rational or not, periodic or not. A Bézier is a spline of one span.

mod basis;
mod curve;
mod functions;
mod in_order;
mod jets;
mod join;
mod loft;
mod patches;
mod refine;
mod restrict;
mod solve;
mod step;
mod surface;

pub use basis::{Basis, MAX_DEGREE};
pub use curve::SplineCurve;
pub(crate) use jets::{JetLanes, Jets, Sorter, Ticket};
pub use join::skin;
pub use loft::{Joint, LoftEnd, Nose, blended, ruled, tip_cap};
pub use refine::Refinement;
pub(crate) use solve::{Line, chord_parameters, interpolate, least_squares, transposed};
pub use surface::SplineSurface;

use crate::{GeometryError, Scalar, V, check_numbers, leibniz, resized};

/// A pole times its weight, with the weight last. A pcurve leaves the third place zero.
type Weighted<S = f64> = V<S, 4>;

fn weighted<S: Scalar, const D: usize>(
    poles: &[V<S, D>],
    weights: Option<&[S]>,
    i: usize,
) -> Weighted<S> {
    let weight = weights.map_or(S::one(), |weights| weights[i]);
    let mut pole: Weighted<S> = resized(&(poles[i] * weight));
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
fn separated<S: Scalar, const D: usize>(
    all: &[Weighted<S>],
    rational: bool,
) -> (Vec<V<S, D>>, Option<Vec<S>>) {
    let poles =
        all.iter().map(|pole| resized::<4, D, _>(pole) / if rational { pole.w } else { S::one() });
    (poles.collect(), rational.then(|| all.iter().map(|pole| pole.w).collect()))
}

/// Derivatives in space from those of the weighted form.
#[inline(always)]
fn unweighted<S: Scalar, const D: usize, const I: usize, const J: usize>(
    table: &[[Weighted<S>; J]; I],
    rational: bool,
) -> [[V<S, D>; J]; I] {
    let mut top = [[V::zeros(); J]; I];
    let mut bottom = [[S::zero(); J]; I];
    for i in 0..I {
        for j in 0..J.min(I - i) {
            top[i][j] = resized(&table[i][j]);
            bottom[i][j] = table[i][j].w;
        }
    }
    if rational { leibniz::quotient(&top, &bottom) } else { top }
}

fn check_poles<S: Scalar, const D: usize>(
    poles: &[V<S, D>],
    weights: Option<&[S]>,
    expected: usize,
) -> Result<(), GeometryError> {
    let counts = [("poles", poles.len()), ("weights", weights.map_or(expected, <[S]>::len))];
    if let Some((what, count)) = counts.into_iter().find(|&(_, count)| count != expected) {
        let message = format!("the knots and degree call for {expected} {what}, not {count}");
        return Err(GeometryError::BadSpline(message));
    }
    check_numbers("a pole", poles.iter().flatten().copied())?;
    weights.into_iter().flatten().try_for_each(|&w| crate::validate::check_positive("a weight", w))
}
