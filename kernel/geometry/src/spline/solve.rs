//! The poles of splines through or near given values.

use super::Basis;
use crate::band::Band;
use crate::{GeometryError, Interval, Scalar, V, length};

/// Values or poles along one parameter.
pub(crate) type Line<S, const D: usize> = Vec<V<S, D>>;

pub(crate) fn transposed<S: Scalar, const D: usize>(lines: &[Line<S, D>]) -> Vec<Line<S, D>> {
    (0..lines[0].len()).map(|i| lines.iter().map(|line| line[i]).collect()).collect()
}

/// Parameters from 0 to 1 by chord length, averaged over the lines that have a length.
/// `what` names the things that a line runs through.
pub(crate) fn chord_parameters<S: Scalar>(
    lines: &[Line<S, 3>],
    what: &str,
) -> Result<Vec<S>, GeometryError> {
    let lengths =
        |line: &Line<S, 3>| line.windows(2).map(|pair| length(&(pair[1] - pair[0]))).collect();
    let chords: Vec<Vec<S>> = lines.iter().map(lengths).collect();
    let totals: Vec<S> = chords.iter().map(|line| line.iter().copied().sum()).collect();
    let least = 1e-9 * totals.iter().map(|total| total.value()).fold(0.0, f64::max);
    let mut sums = vec![S::zero()];
    for i in 0..chords[0].len() {
        let shares = chords.iter().zip(&totals).filter(|(_, total)| total.value() > least);
        let step: S = shares.map(|(line, total)| line[i] / *total).sum();
        if step.value() <= 1e-13 * lines.len() as f64 {
            return Err(GeometryError::Unattainable(format!(
                "{what} {} and {} coincide",
                i + 1,
                i + 2
            )));
        }
        sums.push(sums[i] + step);
    }
    Ok(sums.iter().map(|&sum| sum / sums[sums.len() - 1]).collect())
}

impl<S: Scalar> Basis<S> {
    /// A basis with a function for each of the rising parameters, on which they can be interpolated.
    pub(crate) fn averaging(degree: usize, parameters: &[S]) -> Result<Self, GeometryError> {
        let last = parameters.len() - 1;
        let means = parameters[1..last]
            .windows(degree)
            .map(|run| run.iter().copied().sum::<S>() / degree as f64);
        Self::clamped(degree, Interval::new(parameters[0], parameters[last]), means)
    }
}

/// Poles for each line of values. A condition is a parameter and the order of the derivative that
/// is given there; there is one per pole, in the order of the poles.
pub(crate) fn interpolate<S: Scalar, const D: usize>(
    basis: &Basis<S>,
    conditions: impl IntoIterator<Item = (S, usize)>,
    lines: Vec<Line<S, D>>,
) -> Vec<Line<S, D>> {
    let mut matrix = Band::zeros(basis.pole_count(), basis.degree + 1);
    for (row, (t, derivative)) in conditions.into_iter().enumerate() {
        basis.terms(t, derivative).for_each(|(column, value)| matrix.add(row, column, value));
    }
    let factors = matrix.factor();
    lines.into_iter().map(|line| factors.solve(line)).collect()
}

/// Poles that keep the two ends of each line and come nearest to the rest of it.
pub(crate) fn least_squares<S: Scalar>(
    basis: &Basis<S>,
    parameters: &[S],
    lines: &[Line<S, 3>],
) -> Vec<Line<S, 3>> {
    let last = basis.pole_count() - 1;
    let mut matrix = Band::zeros(last + 1, basis.degree);
    let mut sides = vec![vec![V::zeros(); last + 1]; lines.len()];
    for (i, &t) in parameters.iter().enumerate() {
        let terms = basis.terms(t, 0);
        for (row, share) in terms.clone().filter(|&(row, _)| 0 < row && row < last) {
            terms.clone().for_each(|(column, other)| matrix.add(row, column, share * other));
            sides.iter_mut().zip(lines).for_each(|(side, line)| side[row] += line[i] * share);
        }
    }
    for (row, i) in [(0, 0), (last, parameters.len() - 1)] {
        matrix.add(row, row, S::one());
        sides.iter_mut().zip(lines).for_each(|(side, line)| side[row] = line[i]);
    }
    let factors = matrix.factor();
    sides.into_iter().map(|side| factors.solve(side)).collect()
}
