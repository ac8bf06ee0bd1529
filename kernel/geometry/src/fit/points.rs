//! Curves through a row of points, and surfaces through a grid of them.

use crate::spline::{Line, chord_parameters, interpolate, least_squares, transposed};
use crate::{
    Aabb, Basis, GeometryError, Interval, Scalar, SplineCurve, SplineSurface, V3, allowed_gap,
    check_numbers,
};

/// Higher degrees wave between the points, and gain nothing.
const SMOOTHING_DEGREE: usize = 5;

/// What a cubic does at its two ends.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ends {
    /// Its second derivative is zero.
    Natural,
    /// It has the slope of the chord to the next point.
    Slope,
    /// It has the slope of the parabola through the nearest three points.
    Quadratic,
}

/// How to fit a spline to points. Parameters run from 0 to 1.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Fit {
    /// A C2 cubic through every point, with knots by chord length.
    Cubic(Ends),
    /// The same, but closed in t or u, with even knots there. The ends are those in v.
    ClosedCubic(Ends),
    /// A spline with few poles that keeps the ends and passes near the other points.
    Smooth {
        /// The highest degree.
        max_degree: usize,
        /// The farthest that a point may be from it.
        tolerance: f64,
    },
}

type Fitted<S> = Result<(Basis<S>, Vec<Line<S, 3>>), GeometryError>;

impl Fit {
    /// The curve for two points or more.
    pub fn curve<S: Scalar>(self, points: &[V3<S>]) -> Result<SplineCurve<3, S>, GeometryError> {
        check_grid(points, points.len(), 1)?;
        let lines = vec![points.to_vec()];
        let (basis, mut lines) = self.along(&chord_parameters(&lines, "points")?, lines)?;
        SplineCurve::new(basis, lines.remove(0), None)
    }

    /// The surface for rows of `columns` points each; u runs along a row.
    pub fn surface<S: Scalar>(
        self,
        points: &[V3<S>],
        columns: usize,
    ) -> Result<SplineSurface<S>, GeometryError> {
        check_grid(points, columns, 2)?;
        let rows: Vec<_> = points.chunks(columns).map(<[_]>::to_vec).collect();
        let (us, vs) =
            (chord_parameters(&rows, "columns")?, chord_parameters(&transposed(&rows), "rows")?);
        let [in_u, in_v] = match self {
            Self::ClosedCubic(ends) => [self, Self::Cubic(ends)],
            // A point moves no more than the poles do, so the errors of the two passes only add.
            Self::Smooth { max_degree, tolerance } => {
                [Self::Smooth { max_degree, tolerance: 0.5 * tolerance }; 2]
            }
            Self::Cubic(_) => [self; 2],
        };
        let (u_basis, rows) = in_u.along(&us, rows)?;
        let (v_basis, columns) = in_v.along(&vs, transposed(&rows))?;
        SplineSurface::new([u_basis, v_basis], transposed(&columns).concat(), None)
    }

    fn along<S: Scalar>(self, ts: &[S], lines: Vec<Line<S, 3>>) -> Fitted<S> {
        match self {
            Self::Cubic(Ends::Natural) => cubic(ts, 2, &lines, |_| [V3::zeros(); 2]),
            Self::Cubic(ends) => cubic(ts, 1, &lines, |line| end_slopes(ts, line, ends)),
            Self::ClosedCubic(_) => closed_cubic(lines),
            Self::Smooth { max_degree, tolerance } => smooth(ts, lines, max_degree, tolerance),
        }
    }
}

fn check_grid<S: Scalar>(
    points: &[V3<S>],
    columns: usize,
    least_rows: usize,
) -> Result<(), GeometryError> {
    check_numbers("a point", points.iter().flatten().copied())?;
    if columns < 2 || !points.len().is_multiple_of(columns) || points.len() / columns < least_rows {
        return Err(GeometryError::Invalid("a fit needs two points or more in each direction"));
    }
    Ok(())
}

/// Cubics with a knot at each parameter, and one derivative given at both ends.
fn cubic<S: Scalar>(
    ts: &[S],
    derivative: usize,
    lines: &[Line<S, 3>],
    at_ends: impl Fn(&Line<S, 3>) -> [V3<S>; 2],
) -> Fitted<S> {
    let last = ts.len() - 1;
    let basis = Basis::clamped(3, Interval::new(S::zero(), S::one()), ts[1..last].iter().copied())?;
    let inner = ts[1..last].iter().map(|&t| (t, 0));
    let conditions = [(S::zero(), 0), (S::zero(), derivative)]
        .into_iter()
        .chain(inner)
        .chain([(S::one(), derivative), (S::one(), 0)]);
    let values = lines.iter().map(|line| {
        let [start, end] = at_ends(line);
        [&[line[0], start], &line[1..last], &[end, line[last]]].concat()
    });
    let lines = interpolate(&basis, conditions, values.collect());
    Ok((basis, lines))
}

fn end_slopes<S: Scalar>(ts: &[S], line: &Line<S, 3>, ends: Ends) -> [V3<S>; 2] {
    let last = ts.len() - 1;
    let chord = |a: usize, b: usize| (line[b] - line[a]) / (ts[b] - ts[a]);
    if ends == Ends::Slope || last == 1 {
        return [chord(0, 1), chord(last - 1, last)];
    }
    [[0, 1, 2], [last, last - 1, last - 2]].map(|[a, b, c]| {
        chord(a, b) - (chord(b, c) - chord(a, b)) * ((ts[b] - ts[a]) / (ts[c] - ts[a]))
    })
}

/// The poles are linear in the slope at the joint, so two solutions give the one that is C2.
fn closed_cubic<S: Scalar>(mut lines: Vec<Line<S, 3>>) -> Fitted<S> {
    let last = lines[0].len() - 1;
    if last < 3 {
        return Err(GeometryError::Invalid(
            "a closed fit needs three points, and then the first again",
        ));
    }
    let allowed = allowed_gap(
        Aabb::around(lines.iter().flatten().map(|point| point.map(S::value))).diagonal(),
    );
    for line in &mut lines {
        let gap = (line[last] - line[0]).norm().value();
        if gap > allowed {
            let message = format!(
                "a closed fit must end on its first point, but there is a gap of {gap:.3e}"
            );
            return Err(GeometryError::Unattainable(message));
        }
        line[last] = line[0];
    }
    let ts: Vec<_> = (0..=last).map(|i| S::of(i as f64 / last as f64)).collect();
    let (basis, mut lines) = cubic(&ts, 1, &lines, |_| [V3::zeros(); 2])?;
    let unit = cubic(&ts, 1, &[vec![V3::zeros(); last + 1]], |_| [V3::x(); 2])?.1.remove(0);
    let jump = |poles: &Line<S, 3>| {
        let bend = |t: S| basis.terms(t, 2).map(|(pole, share)| poles[pole] * share).sum::<V3<S>>();
        bend(S::one()) - bend(S::zero())
    };
    for poles in &mut lines {
        let slope = -jump(poles) / jump(&unit).x;
        poles.iter_mut().zip(&unit).for_each(|(pole, share)| *pole += slope * share.x);
    }
    Ok((basis, lines))
}

/// Adds poles until the lines are near enough; at worst, it interpolates.
fn smooth<S: Scalar>(
    ts: &[S],
    lines: Vec<Line<S, 3>>,
    max_degree: usize,
    tolerance: f64,
) -> Fitted<S> {
    let degree = max_degree.min(SMOOTHING_DEGREE).min(ts.len() - 1);
    let mut poles = degree + 1;
    while poles < ts.len() {
        let chosen: Vec<_> = (0..poles).map(|k| ts[k * (ts.len() - 1) / (poles - 1)]).collect();
        let basis = Basis::averaging(degree, &chosen)?;
        let fitted = least_squares(&basis, ts, &lines);
        let is_near = |(i, &t): (usize, &S)| {
            let terms = basis.terms(t, 0);
            fitted.iter().zip(&lines).all(|(fit, line)| {
                (terms.clone().map(|(pole, share)| fit[pole] * share).sum::<V3<S>>() - line[i])
                    .norm()
                    .value()
                    <= tolerance
            })
        };
        if ts.iter().enumerate().all(is_near) {
            return Ok((basis, fitted));
        }
        poles += poles.div_ceil(3);
    }
    let basis = Basis::averaging(degree, ts)?;
    let lines = interpolate(&basis, ts.iter().map(|&t| (t, 0)), lines);
    Ok((basis, lines))
}
