//! Seeded random curves and surfaces of every kind.

use egads_geometry::*;
use fastrand::Rng;
use std::sync::Arc;

pub fn between(rng: &mut Rng, lo: f64, hi: f64) -> f64 {
    Interval::new(lo, hi).at(rng.f64())
}

pub fn vector<const D: usize>(rng: &mut Rng, reach: f64) -> Vector<D> {
    Vector::from_fn(|_, _| between(rng, -reach, reach))
}

pub fn frame(rng: &mut Rng) -> Frame {
    let frame = Frame::about(vector(rng, 2.0), vector::<3>(rng, 1.0).normalize());
    Frame { z: if rng.bool() { frame.z } else { -frame.z }, ..frame }
}

fn axes<const D: usize>(rng: &mut Rng) -> Axes<D> {
    let (x, other) = (vector::<D>(rng, 1.0).normalize(), vector::<D>(rng, 1.0));
    Axes { origin: vector(rng, 2.0), x, y: (other - x * x.dot(&other)).normalize() }
}

/// Uneven knots, some repeated up to `most_repeats` times.
pub fn basis(rng: &mut Rng, degree: usize, periodic: bool, most_repeats: usize) -> Basis {
    let ends = if periodic { 1 } else { degree + 1 };
    let mut knots = vec![0.0; ends];
    let mut at = 0.0;
    for _ in 0..rng.usize(3..6) {
        at += between(rng, 0.2, 1.0);
        knots.extend(vec![at; rng.usize(1..=most_repeats.clamp(1, degree))]);
    }
    knots.extend(vec![at + 0.5; ends]);
    Basis::new(degree, knots, periodic).unwrap()
}

fn weights(rng: &mut Rng, count: usize) -> Option<Vec<f64>> {
    rng.bool().then(|| (0..count).map(|_| between(rng, 0.5, 2.0)).collect())
}

pub fn spline_curve<const D: usize>(rng: &mut Rng, basis: Basis) -> SplineCurve<D> {
    let count = basis.pole_count();
    SplineCurve::new(basis, (0..count).map(|_| vector(rng, 2.0)).collect(), weights(rng, count))
        .unwrap()
}

/// A hilly sheet, or a tube where a basis is periodic.
pub fn spline_surface(rng: &mut Rng, bases: [Basis; 2]) -> Box<SplineSurface> {
    let (columns, rows) = (bases[0].pole_count(), bases[1].pole_count());
    let poles = (0..rows * columns).map(|i| {
        let (u, v) = ((i % columns) as f64 / columns as f64, (i / columns) as f64 / rows as f64);
        let angle = u * std::f64::consts::TAU;
        let smooth = match bases[0].period() {
            Some(_) => Vec3::new(2.0 * angle.cos(), 4.0 * v, 2.0 * angle.sin()),
            None => Vec3::new(4.0 * u, 4.0 * v, between(rng, -0.6, 0.6)),
        };
        smooth + vector(rng, 0.1)
    });
    let poles = poles.collect();
    Box::new(SplineSurface::new(bases, poles, weights(rng, rows * columns)).unwrap())
}

/// One of each kind. Splines may have kinks only if `kinks` is set.
pub fn curves<const D: usize>(rng: &mut Rng, kinks: bool) -> Vec<Curve<D>> {
    let ellipse = Curve::Ellipse { axes: axes(rng), major: 3.0, minor: between(rng, 1.5, 3.0) };
    let direction = match &ellipse {
        Curve::Ellipse { axes, .. } => {
            resized::<D, 3, _>(&axes.x).cross(&resized::<D, 3, _>(&axes.y))
        }
        _ => unreachable!(),
    };
    let direction = if D == 2 { Vec3::z() } else { (direction + vector(rng, 0.2)).normalize() };
    let offset = Curve::Offset { basis: Arc::new(ellipse.clone()), distance: 0.3, direction };
    let bezier = Basis::bezier(rng.usize(1..12)).unwrap();
    let mut all = vec![
        Curve::Line { origin: vector(rng, 2.0), direction: vector(rng, 1.0) },
        Curve::Circle { axes: axes(rng), radius: between(rng, 0.5, 3.0) },
        Curve::Parabola { axes: axes(rng), focus: between(rng, 0.2, 2.0) },
        Curve::Hyperbola { axes: axes(rng), major: 1.0, minor: between(rng, 0.5, 2.0) },
        Curve::Trimmed { basis: Arc::new(ellipse.clone()), range: Interval::new(5.0, 8.0) },
        Curve::Offset { basis: Arc::new(offset.clone()), distance: 0.2, direction },
        Curve::Bezier(spline_curve(rng, bezier)),
        ellipse,
        offset,
    ];
    for (degree, periodic) in [(2, false), (3, false), (3, true), (5, true), (14, false)] {
        let basis = basis(rng, degree, periodic, if kinks { degree } else { 1 });
        all.push(Curve::BSpline(spline_curve(rng, basis)));
    }
    all.into_iter().map(|curve| curve.checked().unwrap()).collect()
}

/// One of each kind. Splines may have kinks only if `kinks` is set.
pub fn surfaces(rng: &mut Rng, kinks: bool) -> Vec<Surface> {
    let torus = Surface::Torus { frame: frame(rng), major: 3.0, minor: between(rng, 0.5, 2.0) };
    let sphere = Surface::Sphere { frame: frame(rng), radius: 2.0 };
    let poles =
        (0..4).map(|i| Vec3::new(between(rng, 1.0, 2.0), between(rng, -0.3, 0.3), i as f64));
    let profile = SplineCurve::new(Basis::bezier(3).unwrap(), poles.collect(), None).unwrap();
    let profile = Arc::new(Curve::Bezier(profile));
    let patch = [3, 2].map(|degree| Basis::bezier(degree).unwrap());
    let patch = Surface::Bezier(spline_surface(rng, patch));
    let mut all = vec![
        Surface::Plane { frame: frame(rng) },
        Surface::Cylinder { frame: frame(rng), radius: 1.5 },
        Surface::Cone { frame: frame(rng), half_angle: between(rng, 0.2, 1.2), radius: 1.0 },
        Surface::Torus { frame: frame(rng), major: 1.0, minor: 2.0 },
        Surface::Revolution { curve: profile.clone(), origin: Vec3::zeros(), axis: Vec3::z() },
        Surface::Extrusion { curve: profile, direction: Vec3::y() + vector(rng, 0.3) },
        Surface::Trimmed {
            basis: Arc::new(torus.clone()),
            range: Rect::from_limits([5.0, 7.0, 1.0, 4.0]),
        },
        Surface::Offset { basis: Arc::new(torus.clone()), distance: 0.25 },
        Surface::Offset { basis: Arc::new(patch.clone()), distance: -0.1 },
        patch,
        sphere,
        torus,
    ];
    for (degrees, periodic) in [([3, 3], false), ([3, 1], true), ([5, 2], false)] {
        let bases = [(degrees[0], periodic), (degrees[1], false)]
            .map(|(degree, periodic)| basis(rng, degree, periodic, if kinks { degree } else { 1 }));
        all.push(Surface::BSpline(spline_surface(rng, bases)));
    }
    all.into_iter().map(|surface| surface.checked().unwrap()).collect()
}

/// The range, or a finite part of an endless one.
pub fn finite(range: Interval, reach: f64) -> Interval {
    if range.is_bounded() { range } else { Interval::new(-reach, reach) }
}
