//! Surfaces through ribs: splines on 0 to 1, whose ends have the weight 1.
//!
//! Each rib is held exactly, as a line of constant v. The sides u = 0 and u = 1 depend only on the
//! ends of the ribs, so surfaces whose ribs meet also meet.

use super::join::on_one_basis;
use super::refine::carried;
use super::{Basis, Line, SplineCurve, SplineSurface, Weighted, interpolate, transposed};
use crate::{Curve, GeometryError, Interval, Scalar, V2, V3, resized};

type Rib<S> = SplineCurve<3, S>;
type Lofted<T> = Result<T, GeometryError>;

/// A nose or a tip is no sum of its ribs, and is interpolated on at least this many cubic spans.
const FITTED_SPANS: usize = 16;

/// The curvature of a round nose.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Nose<S: Scalar = f64> {
    /// The radius of curvature along each direction.
    pub radii: [S; 2],
    /// Two perpendicular unit vectors, which span the tangent plane.
    pub directions: [V3<S>; 2],
}

/// How a blend leaves its first or last rib.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum LoftEnd<S: Scalar = f64> {
    /// Without bending.
    Free,
    /// With this derivative by v, pointing into the surface.
    Tangent(V3<S>),
    /// As a round nose, from a rib that is a point.
    Nose(Nose<S>),
}

/// How a blend passes an inner rib.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Joint {
    /// With C2.
    Smooth,
    /// With C1, and the slope that the part before it has by itself.
    SlopeFromBefore,
    /// With C1, and the slope that the part after it has by itself.
    SlopeFromAfter,
}

impl<S: Scalar> Curve<3, S> {
    /// A part of the curve as a rib, which is moved to start and end exactly at two points.
    pub fn to_rib(&self, part: Interval<S>, is_forward: bool, ends: [V3<S>; 2]) -> Lofted<Rib<S>> {
        let mut spline = self.to_spline(part)?;
        let ratio = |spline: &Rib<S>| {
            spline.weights().map_or(S::one(), |weights| weights[weights.len() - 1] / weights[0])
        };
        if (ratio(&spline).value() - 1.0).abs() > 1e-12 || ratio(&spline).rate().abs() > 1e-12 {
            spline = spline.with_equal_end_weights(ratio(&spline))?;
        }
        let spline = if is_forward { spline } else { spline.reversed()? }.moved_to(unit())?;
        let mut poles = spline.poles().to_vec();
        let last = poles.len() - 1;
        [poles[0], poles[last]] = ends;
        let weights = spline
            .weights()
            .map(|weights| weights.iter().map(|&weight| weight / weights[0]).collect());
        SplineCurve::new(spline.basis().clone(), poles, weights)
    }
}

fn unit<S: Scalar>() -> Interval<S> {
    Interval::new(S::zero(), S::one())
}

impl<S: Scalar> Rib<S> {
    /// The same shape under the projective change of parameter that undoes a ratio of end weights.
    fn with_equal_end_weights(&self, ratio: S) -> Lofted<Self> {
        let (own, degree) = (self.moved_to(unit())?, self.basis().degree());
        let growth = ratio.powf(S::of(1.0 / degree as f64));
        let divisor = |knot: S| S::one() + (growth - 1.0) * knot;
        let knots = own.basis().knots();
        let weights = own.weighted().iter().enumerate().map(|(i, pole)| {
            knots[i + 1..=i + degree].iter().fold(pole.w, |weight, &knot| weight / divisor(knot))
        });
        let inner =
            knots[degree + 1..own.poles().len()].iter().map(|&knot| growth * knot / divisor(knot));
        Self::new(
            Basis::clamped(degree, unit(), inner)?,
            own.poles().to_vec(),
            Some(weights.collect()),
        )
    }

    /// The point at a parameter.
    pub fn point(&self, t: S) -> V3<S> {
        self.derivatives::<1>(t)[0]
    }

    /// Weighted poles on a fitting basis that add no weight, and add a vector as nearly as they can.
    /// The fit uses only this rib's knots, so that it does not change where those of others pass them.
    fn increments(&self, onto: &Basis<S>, vector: impl Fn(S) -> V3<S>) -> Lofted<Line<S, 4>> {
        let own = fitting_basis(&[self], onto.degree())?.remove(0);
        let (basis, degree) = (own.basis(), onto.degree());
        let means = basis.knots()[1..basis.knots().len() - 1].windows(degree);
        let stations: Vec<_> =
            means.map(|run| run.iter().copied().sum::<S>() / degree as f64).collect();
        let weight =
            |t: S| basis.terms(t, 0).map(|(pole, share)| own.weighted()[pole].w * share).sum::<S>();
        let values = stations.iter().map(|&t| resized(&(vector(t) * weight(t)))).collect();
        Ok(carried(
            basis,
            onto,
            &interpolate(basis, stations.iter().map(|&t| (t, 0)), vec![values]),
        )
        .remove(0))
    }
}

fn fitting_basis<S: Scalar>(ribs: &[&Rib<S>], degree: usize) -> Lofted<Vec<Rib<S>>> {
    // Not even, so that they seldom meet knots that move.
    let knots: Vec<_> =
        (1..FITTED_SPANS).map(|k| S::of((k as f64 + 0.0173) / FITTED_SPANS as f64)).collect();
    on_one_basis(ribs, degree, &knots)
}

fn from_rows<S: Scalar>(
    ribs: &[Rib<S>],
    across: Basis<S>,
    rows: Vec<Line<S, 4>>,
) -> Lofted<SplineSurface<S>> {
    if rows.iter().flatten().any(|pole| pole.w.value() <= 0.0) {
        return Err(GeometryError::Invalid(
            "the weights of the sections differ too much to be blended",
        ));
    }
    let is_rational = ribs.iter().any(|rib| rib.weights().is_some());
    SplineSurface::from_lines([ribs[0].basis().clone(), across], 0, rows, is_rational)
}

/// Straight lines between two ribs.
pub fn ruled<S: Scalar>(ribs: [&Rib<S>; 2]) -> Lofted<SplineSurface<S>> {
    let ribs = on_one_basis(&ribs, 1, &[])?;
    from_rows(&ribs, Basis::bezier(1)?, ribs.iter().map(|rib| rib.weighted().to_vec()).collect())
}

/// Rows of derivatives by v that are given at the end of a run, each with its order.
type Conditions<S> = Vec<(usize, Line<S, 4>)>;

/// The conditions at an end rib, on its basis. `step` is the way in v to its neighbour.
fn conditions<S: Scalar>(
    end: &LoftEnd<S>,
    [own, neighbor]: [&Rib<S>; 2],
    step: S,
) -> Lofted<Conditions<S>> {
    let Nose { radii, directions } = match end {
        LoftEnd::Free => return Ok(vec![(2, vec![Weighted::zeros(); own.poles().len()])]),
        LoftEnd::Tangent(tangent) => {
            let slope = tangent * S::of(step.value().signum());
            return Ok(vec![(
                1,
                own.weighted().iter().map(|pole| resized(&(slope * pole.w))).collect(),
            )]);
        }
        LoftEnd::Nose(nose) => nose,
    };
    // Each meridian starts as the parabola of its curvature that reaches the depth of the neighbour.
    let reach = |t: S| neighbor.point(t) - own.poles()[0];
    let axis = directions[0].cross(&directions[1]);
    let axis = axis * S::of(axis.dot(&reach(S::zero())).value().signum());
    let across = |t: S| directions.map(|direction| direction.dot(&reach(t)));
    let bend = |t: S| across(t)[0].powi(2) / radii[0] + across(t)[1].powi(2) / radii[1];
    let is_clear = |t: S| axis.dot(&reach(t)).value() > 0.0 && bend(t).value() > 0.0;
    if !(0..=64).all(|k| is_clear(S::of(f64::from(k) / 64.0))) {
        return Err(GeometryError::Invalid(
            "the section beside a nose must go round its axis, on one side of its tangent plane",
        ));
    }
    let slope = |t: S| {
        (reach(t) - axis * axis.dot(&reach(t)))
            * ((axis.dot(&reach(t)) * 2.0 / bend(t)).sqrt() / step)
    };
    let bending = |t: S| axis * (axis.dot(&reach(t)) * 2.0 / (step * step));
    Ok(vec![
        (1, neighbor.increments(own.basis(), slope)?),
        (2, neighbor.increments(own.basis(), bending)?),
    ])
}

/// A C2 cubic in v.
struct Run<S: Scalar> {
    basis: Basis<S>,
    rows: Vec<Line<S, 4>>,
}

impl<S: Scalar> Run<S> {
    fn through(ribs: &[Rib<S>], vs: &[S], [start, end]: [Conditions<S>; 2]) -> Lofted<Self> {
        let last = vs.len() - 1;
        // A second condition takes one more knot.
        let spare = |ends: &Conditions<S>, a: usize, b: usize| {
            (ends.len() > 1).then(|| Interval::new(vs[a], vs[b]).at(0.45))
        };
        let inner = spare(&start, 0, 1)
            .into_iter()
            .chain(vs[1..last].iter().copied())
            .chain(spare(&end, last, last - 1));
        let basis = Basis::clamped(3, Interval::new(vs[0], vs[last]), inner)?;
        let mut given: Vec<_> =
            vs.iter().zip(ribs).map(|(&v, rib)| ((v, 0), rib.weighted().to_vec())).collect();
        given
            .splice(last..last, end.into_iter().rev().map(|(order, row)| ((vs[last], order), row)));
        given.splice(1..1, start.into_iter().map(|(order, row)| ((vs[0], order), row)));
        let (places, rows): (Vec<_>, Vec<_>) = given.into_iter().unzip();
        Ok(Self { rows: transposed(&interpolate(&basis, places, transposed(&rows))), basis })
    }

    fn slope_at(&self, v: S) -> Conditions<S> {
        let slope = |column: usize| {
            self.basis.terms(v, 1).map(|(row, share)| self.rows[row][column] * share).sum()
        };
        vec![(1, (0..self.rows[0].len()).map(slope).collect())]
    }
}

/// Cubics through ribs at rising values of v, with one joint for each inner rib.
pub fn blended<S: Scalar>(
    sections: &[&Rib<S>],
    vs: &[S],
    joints: &[Joint],
    ends: [&LoftEnd<S>; 2],
) -> Lofted<SplineSurface<S>> {
    let has_nose = ends.iter().any(|end| matches!(end, LoftEnd::Nose(_)));
    let ribs = if has_nose { fitting_basis(sections, 3) } else { on_one_basis(sections, 1, &[]) }?;
    let last = ribs.len() - 1;
    let stops: Vec<_> =
        (0..=last).filter(|&i| i == 0 || i == last || joints[i - 1] != Joint::Smooth).collect();
    let mut runs: Vec<Option<Run<S>>> = stops[1..].iter().map(|_| None).collect();
    // A run waits for a neighbour whose slope it takes. One pass each way settles all such chains.
    for number in (0..runs.len()).chain((0..runs.len()).rev()) {
        let [from, to] = [stops[number], stops[number + 1]];
        let given = |end: &LoftEnd<S>, own: usize, next: usize| {
            conditions(end, [&ribs[own], sections[next]], vs[next] - vs[own]).map(Some)
        };
        let taken = |run: usize, at: usize| Ok(runs[run].as_ref().map(|run| run.slope_at(vs[at])));
        let start = match from {
            0 => given(ends[0], 0, 1),
            _ if joints[from - 1] == Joint::SlopeFromBefore => taken(number - 1, from),
            _ => given(&LoftEnd::Free, from, from + 1),
        };
        let end = match to {
            _ if to == last => given(ends[1], last, last - 1),
            _ if joints[to - 1] == Joint::SlopeFromAfter => taken(number + 1, to),
            _ => given(&LoftEnd::Free, to, to - 1),
        };
        if let (None, Some(start), Some(end)) = (&runs[number], start?, end?) {
            runs[number] = Some(Run::through(&ribs[from..=to], &vs[from..=to], [start, end])?);
        }
    }
    let (mut knots, mut rows) = (Vec::new(), Vec::new());
    for run in runs.into_iter().flatten() {
        // With equal slopes, a double knot stands for the pole that two runs share.
        let is_joined = rows.pop().is_some();
        knots.extend(&run.basis.knots()[if is_joined { 2 } else { 4 }..run.rows.len()]);
        rows.extend(run.rows.into_iter().skip(is_joined.into()));
    }
    from_rows(&ribs, Basis::clamped(3, Interval::new(vs[0], vs[last]), knots)?, rows)
}

/// The cap between the ribs of two walls at v = 0 or v = 1, which run opposite ways. It goes on from
/// each wall, and stands out by `growth` times half the distance between them. Its u is that of the
/// first wall, and its v runs from the first to the second.
pub fn tip_cap<S: Scalar>(
    sides: [&Rib<S>; 2],
    walls: [&SplineSurface<S>; 2],
    is_last: bool,
    growth: S,
) -> Lofted<SplineSurface<S>> {
    let (v, outwards) = if is_last { (S::one(), S::one()) } else { (S::zero(), -S::one()) };
    let sides = [sides[0], &sides[1].reversed()?];
    let ribs = fitting_basis(&sides, 3)?;
    let raised = |side: usize| -> Lofted<Line<S, 4>> {
        let lift = sides[side].increments(ribs[side].basis(), |t| {
            let onwards = walls[side]
                .partials::<2, _>(&V2::new(if side == 0 { t } else { S::one() - t }, v), |all| all)
                [0][1];
            let gap = sides[0].point(t) - sides[1].point(t);
            let is_open =
                gap.norm() > (sides[0].point(t).norm() + sides[0].point(S::of(0.5)).norm()) * 1e-13;
            // The middle of a cubic rises by three quarters of what its inner poles do.
            onwards.normalize()
                * if is_open { gap.norm() * growth * outwards / 1.5 } else { S::zero() }
        })?;
        Ok(ribs[side].weighted().iter().zip(lift).map(|(pole, lift)| pole + lift).collect())
    };
    from_rows(
        &ribs,
        Basis::bezier(3)?,
        vec![ribs[0].weighted().to_vec(), raised(0)?, raised(1)?, ribs[1].weighted().to_vec()],
    )
}
