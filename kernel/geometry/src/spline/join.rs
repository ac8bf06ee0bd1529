//! Splines made of several curves: end to end, or side by side.

use super::{Basis, Line, Refinement, SplineCurve, SplineSurface, check_size};
use super::{chord_parameters, interpolate, transposed};
use crate::{GeometryError, Interval};

impl<const D: usize> SplineCurve<D> {
    fn clamped_at(&self, degree: usize) -> Result<Self, GeometryError> {
        self.refined(&Refinement { degree, ..Refinement::to_part(self.basis().range()) })
    }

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

fn inner_knots(clamped: &Basis) -> &[f64] {
    &clamped.knots[clamped.degree + 1..clamped.pole_count()]
}

/// The surface that holds each curve exactly, as a line of constant v. It takes u from the first
/// curve, and v from 0 to 1 by the distances between them. Too few curves lower the degree.
pub fn skin(curves: &[&SplineCurve<3>], degree: usize) -> Result<SplineSurface, GeometryError> {
    super::basis::check_degree(degree)?;
    if curves.len() < 2 {
        return Err(GeometryError::Invalid("a skin needs two curves or more"));
    }
    let ribs = on_one_basis(curves)?;
    let points: Vec<Line<3>> = ribs.iter().map(|rib| rib.poles().to_vec()).collect();
    let vs = chord_parameters(&transposed(&points), "curves")?;
    let across = Basis::averaging(degree.min(curves.len() - 1), &vs)?;
    let rows: Vec<_> = ribs.iter().map(|rib| rib.weighted().to_vec()).collect();
    let columns = interpolate(&across, vs.iter().map(|&v| (v, 0)), transposed(&rows));
    let rational = curves.iter().any(|curve| curve.weights().is_some());
    SplineSurface::from_lines([ribs[0].basis().clone(), across], 1, columns, rational)
}

fn on_one_basis(curves: &[&SplineCurve<3>]) -> Result<Vec<SplineCurve<3>>, GeometryError> {
    let part = curves[0].basis().range();
    let degree = curves.iter().map(|curve| curve.basis().degree()).max().unwrap_or(1);
    check_size(curves.iter().map(|curve| curve.poles().len()).sum())?;
    let (mut ribs, mut all) = (Vec::new(), Vec::new());
    for curve in curves {
        let rib = curve.clamped_at(degree)?.moved_to(part)?;
        all.extend(inner_knots(rib.basis()).chunk_by(|a, b| a == b).map(|run| (run[0], run.len())));
        check_size(rib.poles().len() * curves.len())?;
        ribs.push(rib);
    }
    all.sort_by(|a, b| a.0.total_cmp(&b.0));
    let near = 5.0 * part.resolution();
    all.dedup_by(|next, kept| {
        let same = next.0 - kept.0 <= near;
        kept.1 = if same { kept.1.max(next.1) } else { kept.1 };
        same
    });
    let total = degree + 1 + all.iter().map(|knot| knot.1).sum::<usize>();
    check_size(total * curves.len())?;
    let completed = ribs.iter().map(|rib| {
        let own = inner_knots(rib.basis());
        let missing = all.iter().flat_map(|&(knot, repeats)| {
            let has =
                own.partition_point(|&t| t <= knot + near) - own.partition_point(|&t| t < knot);
            std::iter::repeat_n(knot, repeats.saturating_sub(has))
        });
        let rib = rib.refined(&Refinement { part, degree, knots: &missing.collect::<Vec<_>>() })?;
        match rib.poles().len() == total {
            true => Ok(rib),
            false => {
                Err(GeometryError::Invalid("two knots of a curve differ by no more than rounding"))
            }
        }
    });
    completed.collect()
}
