//! Splines made of several curves: end to end, or side by side.

use super::refine::carried;
use super::{
    Basis, Line, Refinement, SplineCurve, SplineSurface, check_size, chord_parameters, interpolate,
    transposed,
};
use crate::{GeometryError, Interval, Scalar};

impl<const D: usize, S: Scalar> SplineCurve<D, S> {
    fn clamped_at(&self, degree: usize) -> Result<Self, GeometryError> {
        self.refined(&Refinement { degree, ..Refinement::to_part(self.basis().ends()) })
    }
}

impl<const D: usize> SplineCurve<D> {
    /// This curve and then `next`, whose parameter is shifted to go on from this one's. The two
    /// meet halfway across any gap.
    pub fn followed_by(&self, next: &Self) -> Result<Self, GeometryError> {
        let degree = self.basis().degree().max(next.basis().degree());
        let Interval { lo, hi: joint } = self.basis().range();
        let hi = joint + next.basis().range().width();
        let (first, second) = (
            self.clamped_at(degree)?,
            next.clamped_at(degree)?.moved_to(Interval::new(joint, hi))?,
        );
        let knots =
            inner_knots(first.basis()).iter().copied().chain(std::iter::repeat_n(joint, degree));
        let knots = knots.chain(inner_knots(second.basis()).iter().copied());
        let mut line = first.weighted().to_vec();
        let last = line.len() - 1;
        // A common factor on all weights changes nothing, and makes them agree at the joint.
        let factor = line[last].w / second.weighted()[0].w;
        line[last] = (line[last] + second.weighted()[0] * factor) * 0.5;
        line.extend(second.weighted()[1..].iter().map(|pole| pole * factor));
        let rational = self.weights().or(next.weights()).is_some();
        Self::from_weighted(Basis::clamped(degree, Interval::new(lo, hi), knots)?, &line, rational)
    }

    /// Both curves as one that runs the way this one does. They must share an end.
    pub fn merged_with(&self, other: &Self) -> Result<Self, GeometryError> {
        let ends = |curve: &Self| {
            let range = curve.basis().range();
            [range.lo, range.hi].map(|t| curve.derivatives::<1>(t)[0])
        };
        let (mine, theirs) = (ends(self), ends(other));
        let gaps =
            [(1, 0), (1, 1), (0, 1), (0, 0)].map(|(a, b)| ((mine[a] - theirs[b]).norm(), a, b));
        let size = [self, other].map(|curve| curve.net(curve.basis().range()).bounds().diagonal());
        let allowed = crate::allowed_gap(size[0].min(size[1]));
        let Some(&(_, at_mine, at_theirs)) = gaps.iter().find(|found| found.0 <= allowed) else {
            let gap = gaps.iter().fold(f64::INFINITY, |least, found| least.min(found.0));
            return Err(GeometryError::Unattainable(format!(
                "the curves share no end: the least gap is {gap:.3e}"
            )));
        };
        let other = if at_mine == at_theirs { other.reversed()? } else { other.clone() };
        if at_mine == 1 {
            return self.followed_by(&other);
        }
        let (merged, start) = (other.followed_by(self)?, self.basis().range().lo);
        merged.moved_to(Interval::new(start, start + merged.basis().range().width()))
    }
}

fn inner_knots<S: Scalar>(clamped: &Basis<S>) -> &[S] {
    &clamped.knots[clamped.degree + 1..clamped.pole_count()]
}

/// The surface that holds each curve exactly, as a line of constant v. It takes u from the first
/// curve, and v from 0 to 1 by the distances between them. Too few curves lower the degree.
pub fn skin<S: Scalar>(
    curves: &[&SplineCurve<3, S>],
    degree: usize,
) -> Result<SplineSurface<S>, GeometryError> {
    super::basis::check_degree(degree)?;
    if curves.len() < 2 {
        return Err(GeometryError::Invalid("a skin needs two curves or more"));
    }
    let ribs = on_one_basis(curves, 1, &[])?;
    let points: Vec<Line<S, 3>> = ribs.iter().map(|rib| rib.poles().to_vec()).collect();
    let vs = chord_parameters(&transposed(&points), "curves")?;
    let across = Basis::averaging(degree.min(curves.len() - 1), &vs)?;
    let rows: Vec<_> = ribs.iter().map(|rib| rib.weighted().to_vec()).collect();
    let columns = interpolate(&across, vs.iter().map(|&v| (v, 0)), transposed(&rows));
    let rational = curves.iter().any(|curve| curve.weights().is_some());
    SplineSurface::from_lines([ribs[0].basis().clone(), across], 1, columns, rational)
}

/// The curves on the range of the first, with the knots of all and `more`, at `degree` or above.
pub(super) fn on_one_basis<S: Scalar>(
    curves: &[&SplineCurve<3, S>],
    degree: usize,
    more: &[S],
) -> Result<Vec<SplineCurve<3, S>>, GeometryError> {
    let part = curves[0].basis().ends();
    let degree = curves.iter().map(|curve| curve.basis().degree()).fold(degree, usize::max);
    check_size(curves.iter().map(|curve| curve.poles().len()).sum())?;
    let (mut ribs, mut runs) = (Vec::new(), more.iter().map(|&knot| (knot, 1)).collect::<Vec<_>>());
    for curve in curves {
        let rib = curve.clamped_at(degree)?.moved_to(part)?;
        runs.extend(
            inner_knots(rib.basis()).chunk_by(|a, b| a == b).map(|run| (run[0], run.len())),
        );
        check_size(rib.poles().len() * curves.len())?;
        ribs.push(rib);
    }
    runs.sort_by(|a, b| a.0.value().total_cmp(&b.0.value()));
    let near = 5.0 * part.value().resolution();
    let clusters = runs.chunk_by(|a, b| (b.0 - a.0).value() <= near);
    let basis =
        Basis::clamped(degree, part, clusters.flat_map(|cluster| shared_knots(cluster, degree)))?;
    check_size(basis.pole_count() * curves.len())?;
    let completed = ribs.iter().map(|rib| {
        let lines = carried(rib.basis(), &basis, &[rib.weighted().to_vec()]);
        SplineCurve::from_weighted(basis.clone(), &lines[0], rib.weights().is_some())
    });
    completed.collect()
}

/// The knots that hold runs which are in one place. A spline whose knot moves away from there has
/// a rate that is one degree less smooth, which takes one more.
fn shared_knots<S: Scalar>(
    cluster: &[(S, usize)],
    degree: usize,
) -> impl Iterator<Item = S> + use<S> {
    let knot = cluster[0].0;
    let moves_away = |other: S| (other - knot).rate().abs() > 1e-10 * knot.rate().abs().max(1.0);
    let repeats = cluster
        .iter()
        .map(|&(other, repeats)| repeats.min(degree) + usize::from(moves_away(other)))
        .max();
    std::iter::repeat_n(knot, repeats.unwrap_or(0))
}
