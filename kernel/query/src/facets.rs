//! Polylines that follow curves.

use crate::{QueryError, Result};
use egads_geometry::{Curve3, Interval, Vec2, Vec3};

/// Vertices on a curve or on a surface.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Polyline {
    /// Their (u, v) on a surface, or (t, 0) on a curve.
    pub parameters: Vec<Vec2>,
    /// Their points.
    pub points: Vec<Vec3>,
}

/// The distance of a point from a segment.
pub(crate) fn off_chord(point: &Vec3, from: &Vec3, to: &Vec3) -> f64 {
    let share =
        (point - from).dot(&(to - from)) / (to - from).norm_squared().max(f64::MIN_POSITIVE);
    (point - from.lerp(to, share.clamp(0.0, 1.0))).norm()
}

/// Whether no point of a part is farther than `sag` from a segment. The hull of its net proves that,
/// and is tighter the smaller the part.
fn stays(curve: &Curve3, part: Interval, chord: &[Vec3; 2], sag: f64, halvings: u8) -> bool {
    let (net, off) = (curve.net(part), |point: &Vec3| off_chord(point, &chord[0], &chord[1]));
    net.points.iter().all(|point| off(point) + net.margin <= sag)
        || halvings > 0
            && off(&curve.point(part.mid())) <= sag
            && part
                .split(part.mid())
                .into_iter()
                .all(|half| stays(curve, half, chord, sag, halvings - 1))
}

/// A polyline of at most `most` points from which a part of a curve strays no farther than `sag`.
/// It has a vertex at each kink.
pub fn facet(curve: &Curve3, range: Interval, sag: f64, most: usize) -> Result<Polyline> {
    let kinks = crate::curve_breaks(curve, range)
        .into_iter()
        .filter(|own| own.kind == crate::BreakKind::Direction);
    let (mut t, mut line) = (range.lo, Polyline::default());
    let mut add = |t: f64| {
        line.parameters.push(Vec2::new(t, 0.0));
        line.points.push(curve.point(t));
        if line.points.len() > most { Err(QueryError::TooManyPoints(most)) } else { Ok(()) }
    };
    add(t)?;
    for end in kinks.map(|kink| kink.t).chain([range.hi]) {
        let mut step = end - t;
        while t < end {
            // Even steps to the end leave no stub.
            let count = ((end - t) / step).ceil();
            let next = if count <= 1.0 { end } else { t + (end - t) / count };
            let is_tiny = step <= range.resolution();
            if is_tiny
                || stays(curve, Interval::new(t, next), &[t, next].map(|t| curve.point(t)), sag, 3)
            {
                (step, t) = (1.5 * (next - t).max(range.resolution()), next);
                add(t)?;
            } else {
                step = 0.8 * (next - t);
            }
        }
    }
    Ok(line)
}
