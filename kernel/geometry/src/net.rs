//! Nets of points whose convex hull holds a piece of a curve or surface.

use crate::{Aabb, Axes, Break, Curve, Frame, Interval, Rect, Surface, Vec2, Vec3, resized};
use smallvec::SmallVec;
use std::f64::consts::FRAC_PI_4;

/// Rows of points, u fastest, that follow the shape of a piece and start and end on its corners.
#[derive(Debug, Clone)]
pub struct Net {
    /// The points.
    pub points: SmallVec<[Vec3; 16]>,
    /// The length of a row.
    pub columns: usize,
    /// How far the piece may reach beyond the hull. Only offsets need this.
    pub margin: f64,
}

impl Net {
    pub(crate) fn grid(columns: usize, points: impl IntoIterator<Item = Vec3>) -> Self {
        Self { points: points.into_iter().collect(), columns, margin: 0.0 }
    }

    pub(crate) fn row(points: impl IntoIterator<Item = Vec3>) -> Self {
        let points: SmallVec<_> = points.into_iter().collect();
        Self { columns: points.len(), points, margin: 0.0 }
    }

    /// The number of rows; 1 for a curve.
    pub fn rows(&self) -> usize {
        self.points.len() / self.columns
    }

    /// A box around the piece.
    pub fn bounds(&self) -> Aabb {
        Aabb::around(self.points.iter().copied()).widened(self.margin)
    }

    /// Samples a shape that has no control points. The margin is how far a sample lies from the
    /// chord of its neighbours, about four times what the shape strays between two samples.
    fn sampled(us: &[f64], vs: &[f64], point: impl Fn(Vec2) -> Vec3) -> Self {
        let parameters = vs.iter().flat_map(|&v| us.iter().map(move |&u| Vec2::new(u, v)));
        let mut net = Self::grid(us.len(), parameters.map(point));
        for (stride, count) in [(1, us.len()), (us.len(), vs.len())] {
            let inner =
                (0..net.points.len()).filter(|i| (1..count - 1).contains(&(i / stride % count)));
            let bulges = inner.map(|i| {
                let (before, after) = (net.points[i - stride], net.points[i + stride]);
                let (chord, arm) = (after - before, net.points[i] - before);
                chord.try_normalize(0.0).map_or(arm.norm(), |along| arm.cross(&along).norm())
            });
            net.margin += bulges.fold(0.0, f64::max);
        }
        net
    }
}

/// The polygon of tangents around an arc of the unit circle.
fn arc_polygon(arc: Interval) -> SmallVec<[Vec2; 17]> {
    let pieces = (arc.width() / FRAC_PI_4).ceil().max(1.0) as usize;
    let corner = 1.0 / (0.5 * arc.width() / pieces as f64).cos();
    (0..=2 * pieces)
        .map(|k| {
            let (sin, cos) = arc.at(k as f64 / (2 * pieces) as f64).sin_cos();
            Vec2::new(cos, sin) * if k % 2 == 1 { corner } else { 1.0 }
        })
        .collect()
}

impl<const D: usize> Curve<D> {
    /// A net around a part of the curve. A pcurve lies in the plane z = 0.
    pub fn net(&self, part: Interval) -> Net {
        let at = |t: f64| resized(&self.point(t));
        let elliptic = |axes: &Axes<D>, a: f64, b: f64| {
            let corners = arc_polygon(part).into_iter();
            Net::row(
                corners.map(|c| resized(&(axes.origin + axes.x * (a * c.x) + axes.y * (b * c.y)))),
            )
        };
        match self {
            Self::Line { .. } => Net::row([at(part.lo), at(part.hi)]),
            Self::Circle { axes, radius } => elliptic(axes, *radius, *radius),
            Self::Ellipse { axes, major, minor } => elliptic(axes, *major, *minor),
            Self::Parabola { .. } => {
                let (start, end) = (at(part.lo), at(part.hi));
                Net::row([start, at(part.mid()) * 2.0 - (start + end) * 0.5, end])
            }
            Self::Hyperbola { axes, .. } => {
                let center: Vec3 = resized(&axes.origin);
                let corner = center + (at(part.mid()) - center) / (0.5 * part.width()).cosh();
                Net::row([at(part.lo), corner, at(part.hi)])
            }
            Self::Trimmed { basis, .. } => basis.net(part),
            Self::Bezier(spline) | Self::BSpline(spline) => spline.net(part),
            Self::Offset { .. } => {
                let ts = Break::samples(part, &self.breaks(part), 2 * self.steps_per_piece() + 2);
                Net::sampled(&ts, &[0.0], |uv| at(uv.x))
            }
        }
    }
}

impl Surface {
    /// A net around a part of the surface.
    pub fn net(&self, part: &Rect) -> Net {
        let meridian = |v: f64| self.point(&Vec2::new(0.0, v));
        let round = |frame: &Frame, center: f64, radius: f64| {
            let profile = arc_polygon(part[1]).into_iter().map(|corner| {
                frame.origin
                    + frame.x * (center + radius * corner.x)
                    + frame.z * (radius * corner.y)
            });
            revolved(&Net::row(profile), &frame.origin, &frame.x.cross(&frame.y), part[0])
        };
        match self {
            Self::Plane { .. } => {
                let corners = [(0.0, 0.0), (1.0, 0.0), (0.0, 1.0), (1.0, 1.0)];
                Net::grid(2, corners.map(|(u, v)| self.point(&part.at(u, v))))
            }
            Self::Sphere { frame, radius } => round(frame, 0.0, *radius),
            Self::Torus { frame, major, minor } => round(frame, *major, *minor),
            Self::Cylinder { frame, .. } | Self::Cone { frame, .. } => {
                let profile = Net::row([meridian(part[1].lo), meridian(part[1].hi)]);
                revolved(&profile, &frame.origin, &frame.x.cross(&frame.y), part[0])
            }
            Self::Revolution { curve, origin, axis } => {
                revolved(&curve.net(part[1]), origin, axis, part[0])
            }
            Self::Extrusion { curve, direction } => {
                let profile = curve.net(part[0]);
                let row = |v: f64| profile.points.iter().map(move |point| point + direction * v);
                let points = row(part[1].lo).chain(row(part[1].hi));
                Net { margin: profile.margin, ..Net::grid(profile.columns, points) }
            }
            Self::Trimmed { basis, .. } => basis.net(part),
            Self::Bezier(spline) | Self::BSpline(spline) => spline.net(part),
            Self::Offset { .. } => {
                let [us, vs] = [0, 1].map(|axis| {
                    Break::samples(
                        part[axis],
                        &self.breaks(axis, part[axis]),
                        self.steps_per_piece(axis) + 1,
                    )
                });
                Net::sampled(&us, &vs, |uv| self.point(&uv))
            }
        }
    }
}

fn revolved(profile: &Net, origin: &Vec3, axis: &Vec3, arc: Interval) -> Net {
    let corners = arc_polygon(arc);
    let points = swung(&profile.points, corners.iter().copied(), origin, axis);
    Net { margin: profile.margin, ..Net::grid(corners.len(), points) }
}

/// Carries each point round an axis, to places given as multiples of (cos, sin).
pub(crate) fn swung(
    points: &[Vec3],
    places: impl Iterator<Item = Vec2> + Clone,
    origin: &Vec3,
    axis: &Vec3,
) -> impl Iterator<Item = Vec3> {
    points.iter().flat_map(move |point| {
        let center = origin + axis * axis.dot(&(point - origin));
        let (x, y) = (point - center, axis.cross(&(point - center)));
        places.clone().map(move |place| center + x * place.x + y * place.y)
    })
}
