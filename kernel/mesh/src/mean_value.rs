//! Mean value coordinates (Hormann and Floater, 2006), which are smooth within any polygon with
//! holes, and exact for a stretch or a turn.

use egads_geometry::Vec2;

/// Interpolates values at the corners of rings; each is a position and its value. `speeds` scale
/// the two axes. `None` on a corner itself.
pub(crate) fn interpolate(rings: &[Vec<(Vec2, Vec2)>], speeds: &Vec2, at: &Vec2) -> Option<Vec2> {
    let (mut sum, mut total) = (Vec2::zeros(), 0.0);
    for ring in rings {
        for (from, to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            let [a, b] = [from.0, to.0].map(|corner| (corner - at).component_mul(speeds));
            let (near, far) = (a.norm(), b.norm());
            // On a side itself the weights have no bound, and only their ratio counts.
            let half_tangent = a.perp(&b) / (near * far + a.dot(&b)).max(1e-30 * near * far);
            sum += (from.1 / near + to.1 / far) * half_tangent;
            total += (1.0 / near + 1.0 / far) * half_tangent;
        }
    }
    Some(sum / total).filter(|value| value.sum().is_finite())
}
