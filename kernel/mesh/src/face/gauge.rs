//! Measuring a triangle against its surface.

use super::field::Field;
use super::triangulation::Vertex;

use egads_geometry::{Interval, Rect, Vec2, Vec3};

/// A triangle's unit normal, on the side of `∂u × ∂v`; zero if it has no area.
#[inline]
pub(super) fn normal([a, b, c]: [&Vertex; 3]) -> Vec3 {
    let (ab, ac) = (b.point - a.point, c.point - a.point);
    ab.cross(&ac).try_normalize(1e-11 * (ab.norm_squared() + ac.norm_squared())).unwrap_or_default()
}

/// The squares of the lengths of the sides that leave each corner.
#[inline]
pub(super) fn squared_sides([a, b, c]: [&Vertex; 3]) -> [f64; 3] {
    [
        (b.point - a.point).norm_squared(),
        (c.point - b.point).norm_squared(),
        (a.point - c.point).norm_squared(),
    ]
}

#[inline]
pub(super) fn longest_side(corners: [&Vertex; 3]) -> f64 {
    squared_sides(corners).into_iter().fold(0.0, f64::max).sqrt()
}

#[inline]
pub(super) fn largest_gap([a, b, c]: [&Vertex; 3]) -> f64 {
    f64::from(a.gap.max(b.gap).max(c.gap))
}

/// How a triangle fits the surface.
pub(super) struct Fit {
    /// The farthest that the surface lies from the triangle's plane. Values well under the limit
    /// may be understated.
    pub sag: f64,
    /// The cosine of the angle between the triangle and the surface at its middle.
    pub alignment: f64,
    /// Whether the surface has no area there.
    pub is_void: bool,
}

#[inline]
pub(super) fn fit(field: &Field, corners: [&Vertex; 3], normal: &Vec3) -> Fit {
    let [a, b, c] = corners;
    if field.is_plane {
        let up = field.region.plane_normal().unwrap_or(*normal);
        return Fit { sag: largest_gap(corners), alignment: up.dot(normal), is_void: false };
    }
    let surface = field.region;
    let height = |uv: &Vec2| (surface.point(uv) - a.point).dot(normal);
    let height_at = |xy: Vec2| height(&field.chart.parameters(&xy));
    let middle = field.chart.parameters(&((a.xy + b.xy + c.xy) / 3.0));
    let [point, du, dv] = surface.tangents(&middle);
    let up = field.followed_normal(&middle, &du, &dv);
    let (alignment, is_void) = (up.map_or(1.0, |up| up.dot(normal)), up.is_none());
    let limit = field.sizing.sag;
    if limit.is_infinite() {
        return Fit { sag: 0.0, alignment, is_void };
    }

    let mut sag = (point - a.point).dot(normal).abs().max(largest_gap(corners));
    // Clients interpolate (u, v), which is not the chart's middle near a pole.
    let mean_uv = (a.uv + b.uv + c.uv) / 3.0;
    let spans = [0, 1]
        .map(|k| corners.iter().fold(Interval::EMPTY, |span, corner| span.including(corner.uv[k])));
    if (0..2).any(|k| (mean_uv[k] - middle[k]).abs() > 0.01 * spans[k].width()) {
        sag = sag.max(height(&mean_uv).abs());
    }
    let longest = squared_sides(corners).into_iter().fold(0.0, f64::max);
    let curvature = f64::from(a.curvature.max(b.curvature).max(c.curvature));
    if sag.max(curvature * longest / 6.0) > 0.4 * limit {
        let bulges = [(b, c), (c, a), (a, b)].map(|(from, to)| height_at((from.xy + to.xy) * 0.5));
        sag = bulges.iter().fold(sag, |sag, bulge| sag.max(bulge.abs()));
        if let Some([p, q, r]) = summit(bulges) {
            sag = sag.max(height_at(a.xy * p + b.xy * q + c.xy * r).abs());
        }
        // The samples find the top of a quadratic. Near the limit, look for higher terms too.
        if sag > 0.8 * limit && sag <= limit {
            for (from, to, other) in [(a, b, c), (b, c, a), (c, a, b)] {
                for (p, q) in [(0.65, 0.35), (0.35, 0.65), (0.55, 0.225)] {
                    sag = sag
                        .max(height_at(from.xy * p + to.xy * q + other.xy * (1.0 - p - q)).abs());
                }
            }
            sag *= 1.02;
        }
    }
    let [us, vs] = [0, 1].map(|k| {
        let all = &field.probes[k];
        let first = all.partition_point(|&t| t < spans[k].lo);
        &all[first..first + all[first..].iter().take_while(|&&t| t <= spans[k].hi).count()]
    });
    let grid = us.iter().flat_map(|&u| vs.iter().map(move |&v| Vec2::new(u, v)));
    let corners_of_map =
        field.mosaic().map_or_else(Vec::new, |mosaic| mosaic.corners_within(&Rect(spans)));
    for uv in grid.chain(corners_of_map) {
        let xy = field.chart.position(&uv);
        if sag <= limit
            && [(a, b), (b, c), (c, a)]
                .iter()
                .all(|(from, to)| (to.xy - from.xy).perp(&(xy - from.xy)) >= 0.0)
        {
            sag = sag.max(height(&uv).abs());
        }
    }
    Fit { sag, alignment, is_void }
}

/// The cosine of the angle between a triangle and the surface at its middle. Where the surface has
/// no normal to follow there, it is that with the mean normal at the corners.
pub(super) fn alignment(field: &Field, corners @ [a, b, c]: [&Vertex; 3]) -> f64 {
    let normal_at = |uv: &Vec2| {
        let [_, du, dv] = field.region.tangents(uv);
        field.followed_normal(uv, &du, &dv)
    };
    let at_corners = || corners.iter().filter_map(|corner| normal_at(&corner.uv)).sum::<Vec3>();
    let middle = field.chart.parameters(&((a.xy + b.xy + c.xy) / 3.0));
    let up = normal_at(&middle).or_else(|| at_corners().try_normalize(0.0));
    up.map_or(1.0, |up| up.dot(&normal(corners)))
}

/// The barycentric coordinates of the inner extreme, if any, of the quadratic that is zero at the
/// corners and has these values at the middles of the sides opposite them.
fn summit([p, q, r]: [f64; 3]) -> Option<[f64; 3]> {
    let weights = [p * (q + r - p), q * (r + p - q), r * (p + q - r)];
    let total: f64 = weights.iter().sum();
    weights.iter().all(|&weight| weight > 0.0).then(|| weights.map(|weight| weight / total))
}
