//! Splines that follow a function.

use crate::spline::{interpolate, transposed};
use crate::{
    Basis, Break, GeometryError, Interval, Rect, Scalar, SplineCurve, SplineSurface, Surface, V,
    Vec2, Vector,
};
use nalgebra::DMatrix;
use std::f64::consts::PI;

/// Halvings of one starting piece; each divides the error of a cubic by 16.
const FREE_HALVINGS: usize = 7;
/// A kink needs many more, but only of the one piece that holds it. So deeper ones are rationed.
const MAX_HALVINGS: usize = 22;
const DEEP_HALVINGS_PER_PIECE: usize = 100;
/// The most poles of a surface that follows another.
const MAX_GRID: usize = 300_000;

/// What becomes of a piece that halving does not bring close.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Misses {
    /// It is kept, for a caller that asks for as much as rounding allows.
    Kept,
    /// It ends the fit, for a caller that was given a tolerance.
    Refused,
}

/// The Bernstein polynomials of a degree at `s`.
fn bernstein(degree: usize, s: f64) -> impl Iterator<Item = f64> {
    (0..=degree).scan(1.0, move |binomial, k| {
        let value = *binomial * s.powi(k as i32) * (1.0 - s).powi((degree - k) as i32);
        *binomial *= (degree - k) as f64 / (k + 1) as f64;
        Some(value)
    })
}

/// A piecewise polynomial through `path` at Chebyshev points, with the same parameter. Pieces
/// between `stations` are halved until `close(on_path, on_spline)` holds inside them.
pub(crate) fn follow<S: Scalar, const D: usize>(
    degree: usize,
    stations: &[S],
    path: impl Fn(S) -> V<S, D>,
    close: impl Fn(&Vector<D>, &Vector<D>) -> bool,
    misses: Misses,
) -> Result<SplineCurve<D, S>, GeometryError> {
    let node = |k: f64| 0.5 - 0.5 * (PI * k / degree as f64).cos();
    let values = (0..=degree).flat_map(|k| bernstein(degree, node(k as f64))).map(S::of);
    let solver = DMatrix::from_row_iterator(degree + 1, degree + 1, values).lu();
    let pieces = stations.windows(2).rev().map(|ends| (Interval::new(ends[0], ends[1]), 0));
    let mut pending: Vec<_> = pieces.collect();
    let (mut knots, mut poles) = (vec![stations[0]; degree + 1], vec![path(stations[0])]);
    let mut ration = 0;
    while let Some((piece, halvings)) = pending.pop() {
        if halvings == 0 {
            ration = DEEP_HALVINGS_PER_PIECE;
        }
        let start = poles[poles.len() - 1];
        let samples: Vec<_> =
            (1..=degree).map(|k| path(piece.at(node(k as f64))) - start).collect();
        let mut solved =
            DMatrix::from_fn(
                degree + 1,
                D,
                |k, i| if k == 0 { S::zero() } else { samples[k - 1][i] },
            );
        solver.solve_mut(&mut solved);
        let pole = |k: usize| start + V::<S, D>::from_fn(|i, _| solved[(k, i)]);
        let fits = (0..degree).map(|k| node(k as f64 + 0.5)).all(|s| {
            let fitted: V<S, D> =
                bernstein(degree, s).enumerate().map(|(k, weight)| pole(k) * S::of(weight)).sum();
            close(&path(piece.at(s)).map(S::value), &fitted.map(S::value))
        });
        let is_deep = halvings >= FREE_HALVINGS;
        if fits || halvings == MAX_HALVINGS || (is_deep && ration == 0) {
            if !fits && misses == Misses::Refused {
                return Err(GeometryError::Unattainable(format!(
                    "no fit keeps the tolerance near t = {:.6}; the curve may cross a seam or a pole there",
                    piece.mid().value()
                )));
            }
            knots.extend(std::iter::repeat_n(piece.hi, degree));
            poles.extend((1..=degree).map(pole));
        } else {
            ration -= usize::from(is_deep);
            pending.extend(
                [(piece.mid(), piece.hi), (piece.lo, piece.mid())]
                    .map(|(lo, hi)| (Interval::new(lo, hi), halvings + 1)),
            );
        }
    }
    knots.push(stations[stations.len() - 1]);
    SplineCurve::new(Basis::new(degree, knots, false)?, poles, None)
}

/// A quintic surface with the same parameters as a part of `surface`, and within `tolerance` of it.
pub(crate) fn follow_surface(
    surface: &Surface,
    part: &Rect,
    tolerance: f64,
) -> Result<SplineSurface, GeometryError> {
    const DEGREE: usize = 5;
    let breaks = [0, 1].map(|axis| surface.breaks(axis, part[axis]));
    let mut steps = [1, 1];
    loop {
        let stations = [0, 1].map(|axis| Break::samples(part[axis], &breaks[axis], steps[axis]));
        if stations[0].len() * stations[1].len() * DEGREE * DEGREE > MAX_GRID {
            let message = format!("{MAX_GRID} poles do not follow the surface to {tolerance:.1e}");
            return Err(GeometryError::Unattainable(message));
        }
        let [us, vs] = stations.each_ref().map(|stations| {
            let inner = stations.windows(2).flat_map(|ends| {
                (0..DEGREE).map(|k| Interval::new(ends[0], ends[1]).at(k as f64 / DEGREE as f64))
            });
            inner.chain(stations.last().copied()).collect::<Vec<_>>()
        });
        let [in_u, in_v] = [0, 1].map(|axis| {
            let joints = &stations[axis][1..stations[axis].len() - 1];
            Basis::clamped(DEGREE, part[axis], joints.iter().flat_map(|&joint| [joint; DEGREE]))
        });
        let bases = [in_u?, in_v?];
        let rows =
            vs.iter().map(|&v| us.iter().map(|&u| surface.point(&Vec2::new(u, v))).collect());
        let rows = interpolate(&bases[0], us.iter().map(|&u| (u, 0)), rows.collect());
        let columns = interpolate(&bases[1], vs.iter().map(|&v| (v, 0)), transposed(&rows));
        let spline = SplineSurface::new(bases, transposed(&columns).concat(), None)?;
        let misses = [(0, &us, &vs), (1, &vs, &us)].map(|(axis, along, across)| {
            let middles = along.windows(2).map(|pair| Vec2::ith(axis, 0.5 * (pair[0] + pair[1])));
            let mut places =
                middles.flat_map(|uv| across.iter().map(move |&t| uv + Vec2::ith(1 - axis, t)));
            places.any(|uv| {
                (spline.partials::<1, _>(&uv, |all| all)[0][0] - surface.point(&uv)).norm()
                    > 0.25 * tolerance
            })
        });
        if misses == [false; 2] {
            return Ok(spline);
        }
        (0..2).filter(|&axis| misses[axis]).for_each(|axis| steps[axis] *= 2);
    }
}
