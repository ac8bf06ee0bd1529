//! Splines through and near data.

use crate::shapes::vector;
use egads_geometry::*;
use fastrand::Rng;
use std::f64::consts::TAU;

fn gap(surface: SplineSurface, points: &[Vec3]) -> f64 {
    let locator = SurfaceLocator::whole(Surface::BSpline(Box::new(surface)).into());
    points.iter().map(|point| locator.closest(point).distance).fold(0.0, f64::max)
}

/// The parameters of the points that a cubic was put through.
fn stations(curve: &Curve3) -> Vec<f64> {
    Break::stations(curve.range(), &curve.breaks(curve.range()))
}

#[test]
fn cubics_pass_through_their_points_with_the_ends_asked_for() {
    let rng = &mut Rng::with_seed(30);
    for count in [2_usize, 3, 4, 9, 300] {
        let points: Vec<Vec3> = (0..count).map(|_| vector(rng, 1.0)).collect();
        for ends in [Ends::Natural, Ends::Slope, Ends::Quadratic] {
            let curve = Curve::BSpline(Fit::Cubic(ends).curve(&points).unwrap());
            let ts = stations(&curve);
            assert!(
                ts.iter().zip(&points).all(|(&t, point)| (curve.point(t) - point).norm() < 1e-11)
            );
            for [a, b, c] in [[0, 1, 2], [count - 1, count - 2, count.saturating_sub(3)]] {
                let [_, first, second] = curve.derivatives(ts[a]);
                // The second difference of a parabola through three points with this slope is the same at both.
                let bend = |k: usize| {
                    ((points[k] - points[a]) / (ts[k] - ts[a]) - first) / (ts[k] - ts[a])
                };
                let miss = match ends {
                    Ends::Natural => second,
                    Ends::Quadratic if count > 2 => bend(b) - bend(c),
                    _ => bend(b),
                };
                assert!(miss.norm() < 1e-9 * (count * count) as f64, "{ends:?} {count}");
            }
        }
    }
}

#[test]
fn a_closed_cubic_is_c2_at_its_joint() {
    let rng = &mut Rng::with_seed(31);
    for count in [3, 4, 20] {
        let mut points: Vec<Vec3> = (0..count).map(|_| vector(rng, 1.0)).collect();
        assert!(Fit::ClosedCubic(Ends::Natural).curve(&points).is_err());
        points.push(points[0]);
        let curve = Curve::BSpline(Fit::ClosedCubic(Ends::Natural).curve(&points).unwrap());
        assert!(
            (0..count).all(|i| (curve.point(i as f64 / count as f64) - points[i]).norm() < 1e-12)
        );
        let (start, end) = (curve.derivatives::<3>(0.0), curve.derivatives::<3>(1.0));
        assert!(start.iter().zip(end).all(|(a, b)| (a - b).norm() < 1e-9));
    }
}

#[test]
fn grids_are_fitted_in_every_mode_even_with_a_pole() {
    let point = |i: usize| {
        let (u, v) = (TAU * (i % 25) as f64 / 24.0, 0.1 * (i / 25) as f64);
        Vec3::new(v.sin() * u.cos(), 2.0 * v.sin() * u.sin(), v.cos())
    };
    let points: Vec<_> = (0..25 * 14).map(point).collect();
    for ends in [Ends::Natural, Ends::Slope, Ends::Quadratic] {
        assert!(gap(Fit::Cubic(ends).surface(&points, 25).unwrap(), &points) < 1e-11);
        let closed = Fit::ClosedCubic(ends).surface(&points, 25).unwrap();
        let [start, end] =
            [0.0, 1.0].map(|u| Surface::BSpline(Box::new(closed.clone())).jet(&Vec2::new(u, 0.6)));
        assert!((start.du - end.du).norm() + (start.duu - end.duu).norm() < 1e-9);
        assert!(gap(closed, &points) < 1e-11);
    }
    let smooth = Fit::Smooth { max_degree: 4, tolerance: 1e-2 }.surface(&points, 25).unwrap();
    assert!(smooth.poles().len() < points.len() / 2 && smooth.bases()[0].degree() == 4);
    assert!(gap(smooth, &points) <= 1e-2);
}

#[test]
fn a_smooth_fit_leaves_noise_out() {
    let rng = &mut Rng::with_seed(32);
    let helix = |i: u32| {
        Vec3::new((0.02 * f64::from(i)).cos(), (0.02 * f64::from(i)).sin(), 0.005 * f64::from(i))
    };
    let points: Vec<_> = (0..500).map(|i| helix(i) + vector(rng, 1e-4)).collect();
    let spline = Fit::Smooth { max_degree: 8, tolerance: 1e-3 }.curve(&points).unwrap();
    assert!(spline.poles().len() < 40);
    let locator = CurveLocator::whole(Curve::BSpline(spline).into());
    assert!(points.iter().all(|point| locator.closest(point).distance <= 1e-3));
}

fn grid_triangles(side: usize) -> Vec<[usize; 3]> {
    let cells = (0..side * (side - 1)).filter(|cell| cell % side != side - 1);
    cells.flat_map(|c| [[c, c + 1, c + side + 1], [c, c + side + 1, c + side]]).collect()
}

#[test]
fn triangles_are_fitted_whatever_their_outline() {
    let dome = |x: f64, y: f64| Vec3::new(x, y, (4.0 - x * x - y * y).sqrt());
    let shapes: [&dyn Fn(f64, f64) -> Vec3; 3] = [
        &dome,
        &|x, y| dome(x * (1.0 - 0.49 * y * y).sqrt(), y * (1.0 - 0.49 * x * x).sqrt()),
        // Most of a tube, which is no graph over any plane.
        &|x, y| Vec3::new((2.5 * x).sin(), y, (2.5 * x).cos()),
    ];
    for shape in shapes {
        let at = |column: f64, row: f64| shape(column / 10.0 - 1.0, row / 10.0 - 1.0);
        let points: Vec<_> =
            (0..21 * 21).map(|i| at(f64::from(i % 21), f64::from(i / 21))).collect();
        let spline = fit_triangles(&points, &grid_triangles(21), 1e-5).unwrap();
        assert!(
            Surface::BSpline(Box::new(spline.clone()))
                .jet(&Vec2::new(0.5, 0.5))
                .normal()
                .unwrap()
                .z
                > 0.9
        );
        assert!(gap(spline.clone(), &points) <= 1e-5);
        let between: Vec<_> =
            (0..400).map(|i| at(f64::from(i % 20) + 0.5, f64::from(i / 20) + 0.5)).collect();
        assert!(gap(spline, &between) < 1e-3);
    }
}

#[test]
fn unusable_data_is_named() {
    let points: Vec<_> =
        (0..16).map(|i| Vec3::new(f64::from(i % 4), f64::from(i / 4), 0.0)).collect();
    let mut ring = grid_triangles(4);
    ring.drain(8..10);
    let causes = [
        (fit_triangles(&points, &ring, 1e-3).err(), "more than one boundary"),
        (fit_triangles(&points, &[[0, 1, 2]], 1e-3).err(), "triangle 1 has no area"),
        (fit_triangles(&points, &[[0, 1, 4]], 1e-3).err(), "vertex 3 is not joined"),
        (
            Fit::Cubic(Ends::Natural).curve(&[points[0], points[1], points[1]]).err(),
            "points 2 and 3 coincide",
        ),
    ];
    for (error, cause) in causes {
        assert!(error.expect(cause).to_string().contains(cause), "{cause}");
    }
}
