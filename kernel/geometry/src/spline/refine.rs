//! Cutting a spline to a part, raising its degree and inserting knots, all by blossoms.
//!
//! A pole is the blossom of any polynomial piece on which it acts, at the knots within its support.
//! The blossom at one degree higher is the mean of those that leave out one argument.

use super::basis::check_degree;
use super::{Basis, Line, MAX_DEGREE, check_size};
use crate::{GeometryError, Interval, Scalar};

/// A bound on poles times the cube of the degree, to which the time is proportional.
const MAX_WORK: usize = 500_000_000;

/// What to do to one parameter of a spline. The shape stays as it is.
#[derive(Debug, Clone, Copy)]
pub struct Refinement<'a, S = f64> {
    /// The part to keep.
    pub part: Interval<S>,
    /// The least degree.
    pub degree: usize,
    /// Knots to add to those that are there, in any order.
    pub knots: &'a [S],
}

impl<S: Scalar> Refinement<'_, S> {
    /// Only cuts to a part.
    pub fn to_part(part: Interval<S>) -> Self {
        Self { part, degree: 1, knots: &[] }
    }

    pub(super) fn apply(
        &self,
        basis: &Basis<S>,
        mut lines: Vec<Line<S, 4>>,
    ) -> Result<(Basis<S>, Vec<Line<S, 4>>), GeometryError> {
        let degree = self.degree.max(basis.degree);
        check_degree(degree)?;
        let mut current = basis.unrolled_over(self.part.value());
        let inside = self.part.value().widened(-self.part.value().resolution());
        let runs = current
            .knots
            .chunk_by(|a, b| a == b)
            .filter(|run| inside.lo < run[0].value() && run[0].value() < inside.hi);
        let runs: Vec<Vec<S>> =
            runs.map(|run| run[..run.len().min(basis.degree)].to_vec()).collect();
        // Each degree more repeats each knot once more.
        let kept = |degree: usize| {
            runs.iter().flat_map(move |run| {
                run.iter().copied().chain(std::iter::repeat_n(run[0], degree - basis.degree))
            })
        };
        let last = Basis::clamped(degree, self.part, self.merged(kept(degree).collect(), degree)?)?;
        check_size(last.pole_count() * lines.len())?;
        if last.pole_count() * degree.pow(3) > MAX_WORK {
            let poles = last.pole_count();
            return Err(GeometryError::TooLarge(format!(
                "{poles} poles in a row are too many at degree {degree}"
            )));
        }
        let between =
            (basis.degree + 1..degree).map(|step| Basis::clamped(step, self.part, kept(step)));
        for next in between.chain([Ok(last)]) {
            let next = next?;
            lines = carried(&current, &next, &lines);
            current = next;
        }
        Ok((current, lines))
    }

    fn merged(&self, mut knots: Vec<S>, degree: usize) -> Result<Vec<S>, GeometryError> {
        let (old, near) = (knots.len(), 10.0 * self.part.value().resolution());
        for &knot in self.knots {
            if !self.part.value().widened(-near).contains(knot.value()) {
                let (Interval { lo, hi }, knot) = (self.part.value(), knot.value());
                return Err(GeometryError::BadSpline(format!(
                    "the new knot {knot} is not between {lo} and {hi}"
                )));
            }
            let next = knots[..old].get(knots[..old].partition_point(|&known| known < knot - near));
            knots.push(next.copied().filter(|&known| known <= knot + near).unwrap_or(knot));
        }
        knots.sort_by(|a, b| a.value().total_cmp(&b.value()));
        match knots.windows(degree + 1).find(|run| run[0] == run[degree]) {
            Some(run) => Err(GeometryError::BadSpline(format!(
                "the knot {} would be repeated more often than degree {degree} allows",
                run[0].value()
            ))),
            None => Ok(knots),
        }
    }
}

/// Lines of poles on a finer basis, whose degree is the same or one higher.
pub(super) fn carried<S: Scalar>(
    from: &Basis<S>,
    to: &Basis<S>,
    lines: &[Line<S, 4>],
) -> Vec<Line<S, 4>> {
    let mut result = vec![Vec::with_capacity(to.pole_count()); lines.len()];
    for support in to.knots.windows(to.degree + 2) {
        let reach = Interval::new(support[0], support[to.degree + 1]).value().inset();
        // The widest piece is the one that has to be extended the least.
        let width = |span: &usize| (from.joints[span + 1] - from.joints[*span]).value();
        let spans = from.span(reach.lo)..=from.span(reach.hi);
        let first =
            from.first_poles[spans.max_by(|a, b| width(a).total_cmp(&width(b))).unwrap_or(0)];
        let arguments = &support[1..=to.degree];
        let choices = if to.degree > from.degree { 0..to.degree } else { to.degree..to.degree + 1 };
        let mut shares = [S::zero(); MAX_DEGREE + 1];
        for left_out in choices.clone() {
            let rest =
                arguments.iter().enumerate().filter(|(i, _)| *i != left_out).map(|(_, &t)| t);
            let one = blossom(&from.knots[first..], from.degree, rest);
            (0..=from.degree).for_each(|j| shares[j] += one[j] / choices.len() as f64);
        }
        for (new, old) in result.iter_mut().zip(lines) {
            new.push((0..=from.degree).map(|j| old[(first + j) % old.len()] * shares[j]).sum());
        }
    }
    result
}

/// The share of each pole of the first span of `knots` in a blossom: de Boor's scheme, transposed.
fn blossom<S: Scalar>(
    knots: &[S],
    degree: usize,
    arguments: impl Iterator<Item = S>,
) -> [S; MAX_DEGREE + 1] {
    let mut shares = [S::zero(); MAX_DEGREE + 1];
    shares[degree] = S::one();
    for (round, t) in (1..=degree).rev().zip(arguments) {
        for j in round..=degree {
            let rise = (t - knots[j]) / (knots[j + degree + 1 - round] - knots[j]);
            let falling = (S::one() - rise) * shares[j];
            shares[j - 1] += falling;
            shares[j] *= rise;
        }
    }
    shares
}
