//! Splines that follow a function, a swept surface, or the shadow of a curve.

use crate::{Basis, Break, Curve2, Curve3, GeometryError, Interval, Rect, SplineCurve};
use crate::{SplineSurface, Surface, SurfaceLocator, Vec2, Vec3, Vector};
use nalgebra::DMatrix;
use std::f64::consts::PI;
use std::sync::Arc;

/// Halvings of one starting piece; each divides the error of a cubic by 16.
const MAX_HALVINGS: usize = 7;
/// At this degree an eighth of a circle is followed to rounding.
const CLOSE_DEGREE: usize = 11;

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
pub fn follow<const D: usize>(
    degree: usize,
    stations: &[f64],
    path: impl Fn(f64) -> Vector<D>,
    close: impl Fn(&Vector<D>, &Vector<D>) -> bool,
) -> Result<SplineCurve<D>, GeometryError> {
    let node = |k: f64| 0.5 - 0.5 * (PI * k / degree as f64).cos();
    let values = (0..=degree).flat_map(|k| bernstein(degree, node(k as f64)));
    let solver = DMatrix::from_row_iterator(degree + 1, degree + 1, values).lu();
    let pieces = stations.windows(2).rev().map(|ends| (Interval::new(ends[0], ends[1]), 0));
    let mut pending: Vec<_> = pieces.collect();
    let (mut knots, mut poles) = (vec![stations[0]; degree + 1], vec![path(stations[0])]);
    while let Some((piece, halvings)) = pending.pop() {
        let start = poles[poles.len() - 1];
        let samples: Vec<_> =
            (1..=degree).map(|k| path(piece.at(node(k as f64))) - start).collect();
        let mut solved =
            DMatrix::from_fn(degree + 1, D, |k, i| if k == 0 { 0.0 } else { samples[k - 1][i] });
        solver.solve_mut(&mut solved);
        let pole = |k: usize| start + Vector::<D>::from_fn(|i, _| solved[(k, i)]);
        let fits = (0..degree).map(|k| node(k as f64 + 0.5)).all(|s| {
            let fitted = bernstein(degree, s).enumerate().map(|(k, weight)| pole(k) * weight).sum();
            close(&path(piece.at(s)), &fitted)
        });
        if fits || halvings == MAX_HALVINGS {
            knots.extend(std::iter::repeat_n(piece.hi, degree));
            poles.extend((1..=degree).map(pole));
        } else {
            pending.extend(
                piece.split(piece.mid()).into_iter().rev().map(|half| (half, halvings + 1)),
            );
        }
    }
    knots.push(stations[stations.len() - 1]);
    SplineCurve::new(Basis::new(degree, knots, false)?, poles, None)
}

/// A non-periodic spline that equals a part of the curve, parameter for parameter, to about 1e-12.
fn as_spline(curve: &Curve3, part: Interval) -> Result<SplineCurve<3>, GeometryError> {
    let degree = match curve.untrimmed() {
        Curve3::Bezier(spline) | Curve3::BSpline(spline) => return Ok(spline.unrolled_over(part)),
        Curve3::Line { .. } => 1,
        _ => CLOSE_DEGREE,
    };
    let bounds = curve.net(part).bounds();
    let tolerance = 1e-12 * (bounds.diagonal() + bounds.center().amax());
    let stations = Break::samples(part, &curve.breaks(part), degree.min(2));
    follow(degree, &stations, |t| curve.point(t), |a, b| (a - b).norm() <= tolerance)
}

impl Surface {
    /// For a revolution or an extrusion, a spline that equals a part of it, parameter for
    /// parameter, to about 1e-12 of its size.
    pub fn swept_as_spline(&self, part: &Rect) -> Result<SplineSurface, GeometryError> {
        match self {
            Self::Extrusion { curve, direction } => {
                let profile = as_spline(curve, part[0])?;
                let Interval { lo, hi } = part[1];
                let row = |v: f64| profile.poles().iter().map(move |pole| pole + direction * v);
                let bases = [profile.basis().clone(), Basis::new(1, vec![lo, lo, hi, hi], false)?];
                SplineSurface::new(
                    bases,
                    row(lo).chain(row(hi)).collect(),
                    profile.weights().map(|w| w.repeat(2)),
                )
            }
            Self::Revolution { curve, origin, axis } => {
                let axes = crate::Axes { origin: Vec3::zeros(), x: Vec3::x(), y: Vec3::y() };
                let turn = as_spline(&Curve3::Circle { axes, radius: 1.0 }, part[0])?;
                let profile = as_spline(curve, part[1])?;
                let poles = crate::net::swung(
                    profile.poles(),
                    turn.poles().iter().map(Vec3::xy),
                    origin,
                    axis,
                );
                let spread = |&weight: &f64| std::iter::repeat_n(weight, turn.poles().len());
                let weights =
                    profile.weights().map(|weights| weights.iter().flat_map(spread).collect());
                SplineSurface::new(
                    [turn.basis().clone(), profile.basis().clone()],
                    poles.collect(),
                    weights,
                )
            }
            _ => Err(GeometryError::Invalid("the surface is no revolution or extrusion")),
        }
    }
}

/// The pcurve of a curve that lies on or near a surface. `hint`, the rough (u, v) of the curve's
/// middle, picks the period or the side of a seam.
pub fn project_curve(
    surface: &Arc<Surface>,
    curve: &Curve3,
    range: Interval,
    hint: Option<Vec2>,
    tolerance: f64,
) -> Result<Curve2, GeometryError> {
    const HALF: usize = 32;
    let locator = SurfaceLocator::whole(surface.clone());
    // Walking out from the middle keeps the path on one sheet up to a seam or a pole.
    let middle = curve.point(range.mid());
    let start =
        hint.map_or_else(|| locator.closest(&middle), |uv| locator.closest_near(&middle, &uv));
    let mut guide = [start.uv; 2 * HALF + 1];
    let foot_from = |t: f64, guess: &Vec2| {
        let point = curve.point(t);
        let foot = locator.closest_near(&point, guess);
        // At a pole every longitude is equally near, so the guess keeps its own.
        let kept = [Vec2::new(guess.x, foot.uv.y), Vec2::new(foot.uv.x, guess.y)];
        let at_pole =
            |uv: &Vec2, axis: usize| surface.tangents(uv)[1 + axis].norm() <= 10.0 * tolerance;
        (0..2).find(|&axis| at_pole(&foot.uv, axis)).map_or(foot.uv, |axis| kept[axis])
    };
    for step in 1..=HALF {
        for (i, previous) in [(HALF + step, HALF + step - 1), (HALF - step, HALF - step + 1)] {
            guide[i] = foot_from(range.at(i as f64 / (2 * HALF) as f64), &guide[previous]);
        }
    }
    let path = |t: f64| {
        let place = (t - range.lo) / range.width() * (2 * HALF) as f64;
        let i = (place as usize).min(2 * HALF - 1);
        foot_from(t, &guide[i].lerp(&guide[i + 1], place - i as f64))
    };
    let close = |a: &Vec2, b: &Vec2| (surface.point(a) - surface.point(b)).norm() <= tolerance;
    follow(3, &Break::stations(range, &curve.breaks(range)), path, close).map(Curve2::BSpline)
}
