//! Checking the arrays and indices of calls, and working through arrays on all cores.

use crate::{Code, Result};
use egads_geometry::{MAX_MAGNITUDE, Vec3, Vector};
use rayon::prelude::*;

/// A batch with fewer searches than this is not worth waking another thread for.
pub(crate) const PARALLEL_BATCH: usize = 64;

/// An index from 1 to `count`, returned from 0.
pub(crate) fn checked_index(argument: &str, index: i32, count: usize) -> Result<usize> {
    let from_zero = usize::try_from(index).ok().and_then(|index| index.checked_sub(1));
    from_zero.filter(|&index| index < count).ok_or_else(|| match count {
        0 => Code::Index.because(format!("{argument}: {index} is out of range, as there are none")),
        _ => Code::Index.because(format!("{argument}: {index} is out of the range 1 to {count}")),
    })
}

#[inline(always)]
pub(crate) fn is_usable(number: &f64) -> bool {
    number.abs() <= MAX_MAGNITUDE
}

/// With no early exit, so that it takes whole registers.
pub(crate) fn are_usable(numbers: &[f64]) -> bool {
    numbers.iter().fold(true, |all, number| all & is_usable(number))
}

/// The numbers of an array in groups of `D`.
pub(crate) fn grouped<'a, const D: usize>(
    argument: &str,
    numbers: &'a [f64],
) -> Result<&'a [[f64; D]]> {
    if !are_usable(numbers)
        && let Some(position) = numbers.iter().position(|number| !is_usable(number))
    {
        let (number, point) = (numbers[position], position / D + 1);
        return Err(Code::Range.because(format!(
            "{argument}: point {point} holds {number:e}, not a finite number of usable size"
        )));
    }
    match numbers.as_chunks() {
        (groups, []) => Ok(groups),
        _ => Err(Code::Range.because(format!(
            "{argument}: {} numbers are not a whole number of points of {D}",
            numbers.len()
        ))),
    }
}

/// Applies a search to each point, by its position and as a vector.
pub(crate) fn search_each<const D: usize, T: Send>(
    points: &[[f64; D]],
    search: impl Fn(usize, Vector<D>) -> T + Sync,
) -> Vec<T> {
    let one = |(position, point): (usize, &[f64; D])| search(position, Vector::from(*point));
    match points.len() < PARALLEL_BATCH {
        true => points.iter().enumerate().map(one).collect(),
        false => points.par_iter().enumerate().with_min_len(PARALLEL_BATCH / 2).map(one).collect(),
    }
}

/// A size for the shares of some work, such that every thread gets as many of them.
pub(crate) fn share_size(count: usize, least: usize, most: usize) -> usize {
    if count <= least {
        return least;
    }
    let shares = count.div_ceil(most).next_multiple_of(rayon::current_num_threads());
    count.div_ceil(shares).max(least)
}

/// Refuses an answer that holds a NaN or an infinity, `width` numbers to a point.
pub(crate) fn check_answers(answers: &[f64], width: usize) -> Result<()> {
    match answers.iter().position(|answer| !answer.is_finite()) {
        Some(position) => Err(Code::Degenerate.because(format!(
            "the geometry has no finite value at point {}",
            position / width + 1
        ))),
        None => Ok(()),
    }
}

/// The points of an array of coordinates.
pub(crate) fn vectors(argument: &str, numbers: &[f64]) -> Result<Vec<Vec3>> {
    Ok(grouped::<3>(argument, numbers)?.iter().map(|&point| point.into()).collect())
}

/// A tolerance or a factor on one; `None` for 0, which asks for the default.
pub(crate) fn optional_tolerance(argument: &str, value: f64) -> Result<Option<f64>> {
    match value {
        0.0..=MAX_MAGNITUDE => Ok((value > 0.0).then_some(value)),
        _ => {
            Err(Code::Range
                .because(format!("{argument}: {value} is not a finite number, 0 or more")))
        }
    }
}
