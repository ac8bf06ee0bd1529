//! Where a curve is not smooth.

use egads_geometry::{Curve3, Interval, Vec3};

/// Relative jumps below this are the rounding of a file's numbers.
const NOISE: f64 = 1e-7;

/// The first thing that jumps.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum BreakKind {
    /// The point: the curve is not C0.
    Position,
    /// The tangent: it is not G1.
    Direction,
    /// Only the length of the derivative: it is G1, but not C1.
    Speed,
    /// The curvature vector: it is C1, but not G2.
    Curvature,
}

/// A place where a curve is not smooth.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct CurveBreak {
    /// The parameter.
    pub t: f64,
    /// What jumps.
    pub kind: BreakKind,
    /// By how much: a length, degrees, the ratio of the speed after to that before, or a curvature.
    pub size: f64,
}

/// The breaks within a range, by rising parameter. Only knots can be any.
pub fn curve_breaks(curve: &Curve3, range: Interval) -> Vec<CurveBreak> {
    let (knots, size) = (curve.breaks(range), curve.net(range).bounds().diagonal());
    let each = knots.into_iter().filter(|knot| knot.continuity < 2).filter_map(|knot| {
        let (t, step) = (knot.at, 0.1 * range.resolution());
        let [before, after] = [t - step, t + step].map(|t| curve.derivatives::<3>(t));
        // Where it stands still, it leaves along its second derivative.
        let heading = |[_, first, second]: [Vec3; 3], side: f64| {
            if first.norm() > 1e3 * step * second.norm() { first } else { second * side }
        };
        let bend = |[_, first, second]: [Vec3; 3]| {
            first.cross(&second).cross(&first) / first.norm_squared().powi(2)
        };
        let (from, to) = (heading(before, -1.0), heading(after, 1.0));
        let jumps = [
            (
                BreakKind::Position,
                (after[0] - before[0]).norm(),
                NOISE * size + 4.0 * step * from.norm().max(to.norm()),
            ),
            (
                BreakKind::Direction,
                from.cross(&to).norm().atan2(from.dot(&to)).to_degrees(),
                NOISE.to_degrees(),
            ),
            (BreakKind::Speed, (to.norm() / from.norm() - 1.0).abs(), NOISE),
            (
                BreakKind::Curvature,
                (bend(after) - bend(before)).norm(),
                100.0 * NOISE * (bend(before).norm() + 1.0 / size),
            ),
        ];
        let (kind, jump, _) = jumps.into_iter().find(|(_, jump, noise)| jump > noise)?;
        Some(CurveBreak {
            t,
            kind,
            size: if kind == BreakKind::Speed { to.norm() / from.norm() } else { jump },
        })
    });
    each.collect()
}
