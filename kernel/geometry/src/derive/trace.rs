//! From a curve to its pcurve on a surface, and back. Both keep the parameter.

use crate::fit::{Misses, follow};
use crate::{
    Aabb, Basis, Break, Curve, Curve2, Curve3, GeometryError, Interval, SplineCurve, Surface,
    SurfaceLocator, Vec2,
};
use std::sync::Arc;

/// A curve this share of its size off a surface has no pcurve worth fitting, and maybe no
/// continuous one.
const ASTRAY: f64 = 0.01;
/// The [`SurfaceLocator::toil`] of one projection, which is a second or two, and more for each piece
/// of the curve. Only a surface that passes the curve many times over takes so much.
const MAX_TOIL: usize = 200_000;
const TOIL_PER_PIECE: usize = 1000;

/// Parameters at which to compare a curve with another. They avoid the even shares at which a
/// periodic error could hide.
fn probes<const D: usize>(curve: &Curve<D>, range: Interval) -> Vec<f64> {
    let part = if range.is_bounded() {
        range
    } else {
        Interval::new(range.clamp(-7.3), range.clamp(-7.3) + 17.1)
    };
    let even = Break::samples(part, &curve.breaks(part), curve.steps_per_piece() + 3);
    even.windows(2)
        .map(|pair| Interval::new(pair[0], pair[1]).at(0.43))
        .chain([part.lo, part.hi])
        .collect()
}

fn check_bounded(range: Interval) -> Result<(), GeometryError> {
    match range.is_bounded() {
        true => Ok(()),
        false => Err(GeometryError::Invalid(
            "the result has no closed form, so an endless curve must be trimmed first",
        )),
    }
}

/// The curve in space of a part of a pcurve.
pub fn image_of(
    surface: &Surface,
    pcurve: &Curve2,
    range: Interval,
    tolerance: f64,
) -> Result<Curve3, GeometryError> {
    if let Some(frame) = surface.plane() {
        return pcurve.lifted(frame).checked();
    }
    let path = |t: f64| surface.point(&pcurve.point(t));
    if let (Curve2::Line { origin, .. }, Some(iso)) = (pcurve.untrimmed(), pcurve.as_isocline())
        && iso.rising
        && origin[iso.axis] == 0.0
    {
        let part = if range.is_bounded() { range } else { surface.range()[iso.axis] };
        let curve = surface.bounded_isocline(iso.axis, iso.level, part)?;
        return if range.is_bounded() {
            Curve3::Trimmed { basis: curve.into(), range }.checked()
        } else {
            Ok(curve)
        };
    }
    check_bounded(range)?;
    let reach = pcurve.net(range).bounds();
    let part = crate::Rect::from_limits([reach.min.x, reach.max.x, reach.min.y, reach.max.y]);
    surface.check_part(&part)?;
    // Each knot of the surface that the pcurve may cross can take a piece of its own.
    let breaks = pcurve.breaks(range);
    let crossed: usize = (0..2).map(|axis| surface.breaks(axis, part[axis]).len()).sum();
    let stations = Break::samples(range, &breaks, 1 + crossed / (1 + breaks.len()));
    follow(5, &stations, path, |a, b| (a - b).norm() <= tolerance, Misses::Refused)
        .map(Curve3::BSpline)
}

/// As [`project_curve`], but exact where the pcurve is a line or the surface a plane, and refused
/// if it misses the tolerance.
pub fn shadow_of(
    surface: &Arc<Surface>,
    curve: &Curve3,
    range: Interval,
    hint: Option<Vec2>,
    tolerance: f64,
) -> Result<Curve2, GeometryError> {
    let (ts, locator) = (probes(curve, range), SurfaceLocator::whole(surface.clone()));
    let fits = |pcurve: &Curve2| {
        ts.iter().all(|&t| (surface.point(&pcurve.point(t)) - curve.point(t)).norm() <= tolerance)
    };
    let exact = surface.plane().map(|frame| curve.flattened(frame)).or_else(|| {
        let middle = if range.is_bounded() { range.mid() } else { ts[0] };
        let [point, velocity] = curve.derivatives(middle);
        let foot =
            hint.map_or_else(|| locator.closest(&point), |uv| locator.closest_near(&point, &uv));
        let [_, du, dv] = surface.tangents(&foot.uv);
        let metric = nalgebra::Matrix2::new(du.dot(&du), du.dot(&dv), du.dot(&dv), dv.dot(&dv));
        let rate = metric.try_inverse()? * Vec2::new(du.dot(&velocity), dv.dot(&velocity));
        let direction =
            rate.map(|x| if x.abs() < 1e-12 * rate.amax() { 0.0 } else { x }).try_normalize(0.0)?;
        // A point on a seam is put at the start of the period, whichever way rounding fell.
        let start = Vec2::from_fn(|axis, _| match surface.periods()[axis] {
            Some(period) if hint.is_none() && direction[axis] == 0.0 => {
                foot.uv[axis]
                    - period * ((foot.uv[axis] - surface.range()[axis].lo) / period + 1e-12).floor()
            }
            _ => foot.uv[axis],
        });
        Some(Curve2::Line { origin: start - direction * middle, direction })
    });
    if let Some(pcurve) = exact.and_then(|pcurve| pcurve.checked().ok()).filter(fits) {
        return Ok(pcurve);
    }
    check_bounded(range)?;
    projected(&locator, curve, range, hint, tolerance, Misses::Refused)
}

/// The pcurve of a curve that lies on or near a surface. `hint`, the rough (u, v) of the curve's
/// middle, picks the period or the side of a seam. A curve far off the surface gets a polyline
/// through some of its feet.
pub fn project_curve(
    surface: &Arc<Surface>,
    curve: &Curve3,
    range: Interval,
    hint: Option<Vec2>,
    tolerance: f64,
) -> Result<Curve2, GeometryError> {
    projected(
        &SurfaceLocator::whole(surface.clone()).hasty(),
        curve,
        range,
        hint,
        tolerance,
        Misses::Kept,
    )
}

fn projected(
    locator: &SurfaceLocator,
    curve: &Curve3,
    range: Interval,
    hint: Option<Vec2>,
    tolerance: f64,
    misses: Misses,
) -> Result<Curve2, GeometryError> {
    const HALF: usize = 32;
    let surface = locator.surface();
    // Walking out from the middle keeps the path on one sheet up to a seam or a pole.
    let middle = curve.point(range.mid());
    let start =
        hint.map_or_else(|| locator.closest(&middle), |uv| locator.closest_near(&middle, &uv));
    let mut guide = [start.uv; 2 * HALF + 1];
    let station = |i: usize| range.at(i as f64 / (2 * HALF) as f64);
    let pieces = Break::stations(range, &curve.breaks(range));
    let is_hopeless = || locator.toil() > MAX_TOIL + TOIL_PER_PIECE * pieces.len();
    let foot_from = |t: f64, guess: &Vec2| {
        if is_hopeless() {
            return *guess;
        }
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
            guide[i] = foot_from(station(i), &guide[previous]);
        }
    }
    let points = (0..guide.len()).map(|i| curve.point(station(i)));
    let allowed = (ASTRAY * Aabb::around(points.clone()).diagonal()).max(10.0 * tolerance);
    let mut gaps = points.zip(&guide).map(|(point, uv)| (surface.point(uv) - point).norm());
    let path = |t: f64| {
        let place = (t - range.lo) / range.width() * (2 * HALF) as f64;
        let i = (place as usize).min(2 * HALF - 1);
        foot_from(t, &guide[i].lerp(&guide[i + 1], place - i as f64))
    };
    let close = |a: &Vec2, b: &Vec2| (surface.point(a) - surface.point(b)).norm() <= tolerance;
    let pcurve = if misses == Misses::Kept && gaps.any(|gap| gap > allowed) {
        let basis = Basis::clamped(1, range, (1..2 * HALF).map(station))?;
        SplineCurve::new(basis, guide.into(), None)
    } else {
        follow(5, &pieces, path, |a, b| is_hopeless() || close(a, b), misses)
    };
    if is_hopeless() {
        return Err(GeometryError::Invalid("the surface is too crumpled to project a curve on"));
    }
    pcurve.map(Curve2::BSpline)
}
