use crate::shapes::*;
use egads_geometry::*;
use fastrand::Rng;
use std::f64::consts::{FRAC_1_SQRT_2, PI};
use std::sync::Arc;

const STEP: f64 = 1e-6;

fn assert_near<const D: usize>(got: Vector<D>, want: Vector<D>, tolerance: f64) {
    assert!((got - want).norm() <= tolerance * (1.0 + want.norm()), "{got:?} is not {want:?}");
}

fn check_curve_derivatives<const D: usize>(rng: &mut Rng) {
    for curve in curves::<D>(rng, false) {
        let t = finite(curve.range(), 2.0).at(rng.f64());
        let [behind, here, ahead] = [t - STEP, t, t + STEP].map(|t| curve.derivatives::<3>(t));
        assert_near(curve.point(t), here[0], 1e-14);
        for k in 0..2 {
            assert_near(here[k + 1], (ahead[k] - behind[k]) / (2.0 * STEP), 1e-6);
        }
    }
}

#[test]
fn curve_derivatives_match_differences() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..40 {
        check_curve_derivatives::<2>(&mut rng);
        check_curve_derivatives::<3>(&mut rng);
    }
}

#[test]
fn surface_derivatives_match_differences() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..40 {
        for surface in surfaces(&mut rng, false) {
            let uv = Rect(surface.range().0.map(|r| finite(r, 2.0))).at(rng.f64(), rng.f64());
            let jet = surface.jet(&uv);
            let wanted = [[jet.du, jet.duu, jet.duv], [jet.dv, jet.duv, jet.dvv]];
            for axis in 0..2 {
                let [behind, ahead] =
                    [-STEP, STEP].map(|h| surface.tangents(&(uv + Vec2::ith(axis, h))));
                for k in 0..3 {
                    assert_near(wanted[axis][k], (ahead[k] - behind[k]) / (2.0 * STEP), 1e-6);
                }
            }
        }
    }
}

/// The textbook recursive definition of a B-spline function.
fn function(knots: &[f64], i: usize, degree: usize, t: f64) -> f64 {
    if degree == 0 {
        return f64::from(knots[i] <= t && t < knots[i + 1]);
    }
    let ramp = |j: usize| match knots[j + degree] - knots[j] {
        0.0 => 0.0,
        width => (t - knots[j]) / width,
    };
    ramp(i) * function(knots, i, degree - 1, t)
        + (1.0 - ramp(i + 1)) * function(knots, i + 1, degree - 1, t)
}

#[test]
fn splines_match_their_definition() {
    let mut rng = Rng::with_seed(3);
    for degree in 1..=12 {
        // Many single knots at a high degree take the path without cached polynomials.
        let many = (0..200 + degree).map(|i| f64::from(i as u32).powf(1.1)).collect();
        let bases = [
            basis(&mut rng, degree, false, degree),
            basis(&mut rng, degree, true, degree),
            Basis::new(degree, many, false).unwrap(),
        ];
        for basis in bases {
            let spline = spline_curve::<3>(&mut rng, basis);
            let plain = spline.unrolled_over(spline.basis().range().widened(rng.f64() - 0.5));
            assert_eq!(plain.rolled().is_some(), spline.basis().period().is_some());
            let t = plain.basis().range().at(rng.f64());
            let (mut sum, mut total) = (Vec3::zeros(), 0.0);
            for (i, pole) in plain.poles().iter().enumerate() {
                let weight = plain.weights().map_or(1.0, |weights| weights[i]);
                let share = weight * function(plain.basis().knots(), i, degree, t);
                sum += pole * share;
                total += share;
            }
            let shift = spline.basis().period().map_or(0.0, |period| -3.0 * period);
            assert_near(Curve::BSpline(spline).point(t + shift), sum / total, 1e-12);
        }
    }
}

#[test]
fn a_rational_quarter_circle_has_the_length_and_curvature_of_one() {
    let poles = vec![Vec2::new(2.0, 0.0), Vec2::new(2.0, 2.0), Vec2::new(0.0, 2.0)];
    let weights = Some(vec![1.0, FRAC_1_SQRT_2, 1.0]);
    let arc = Curve::Bezier(SplineCurve::new(Basis::bezier(2).unwrap(), poles, weights).unwrap());
    assert!((arc.arc_length(arc.range()) - PI).abs() < 1e-13);
    assert!((arc.curvature(0.3).unwrap().curvature - 0.5).abs() < 1e-14);
}

#[test]
fn a_torus_and_its_offset_bend_as_they_should() {
    let torus = Arc::new(Surface::Torus { frame: Frame::WORLD, major: 3.0, minor: 1.0 });
    for distance in [0.0, 0.5] {
        let (surface, tube) = (Surface::Offset { basis: torus.clone(), distance }, 1.0 + distance);
        let v = 2.5_f64;
        let found = surface.jet(&Vec2::new(1.0, v)).curvature().unwrap();
        let wanted = Vec2::new(-v.cos() / (3.0 + tube * v.cos()), -1.0 / tube);
        assert_near(found.curvatures.into(), wanted, 1e-13);
        assert!(found.directions[0].z.abs() < 1e-13);
    }
}

#[test]
fn an_offset_sphere_has_a_point_at_its_pole() {
    let basis = Arc::new(Surface::Sphere { frame: Frame::WORLD, radius: 1.0 });
    let pole = Surface::Offset { basis, distance: 1.0 }.point(&Vec2::new(0.3, PI / 2.0));
    assert_near(pole, Vec3::new(0.0, 0.0, 2.0), 1e-7);
}

#[test]
fn quadrature_is_exact_for_polynomials_and_adapts_to_roots() {
    let powers =
        quadrature::integrate(&[0.0, 1.0], 1.0, |t| Vector::<23>::from_fn(|k, _| t.powi(k as i32)));
    assert_near(powers, Vector::from_fn(|k, _| 1.0 / (k + 1) as f64), 1e-15);
    let root = quadrature::integrate(&[0.0, 1.0], 1e-11, |t| Vector::<1>::new(t.sqrt()));
    assert!((root[0] - 2.0 / 3.0).abs() < 1e-11);
}

#[test]
fn transforms_carry_points_along() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..10 {
        let (frame, scale) = (frame(&mut rng), between(&mut rng, 0.5, 3.0));
        let columns = [frame.x * scale, frame.y * scale, frame.z * scale, frame.origin];
        let by = Transform::from_rows(&std::array::from_fn(|i| columns[i % 4][i / 4])).unwrap();
        assert_near(by.inverse().after(&by).point(&frame.origin), frame.origin, 1e-14);
        for curve in curves::<3>(&mut rng, true) {
            let t = finite(curve.range(), 2.0).at(rng.f64());
            let moved = curve.transformed(&by).point(t * curve.parameter_scale(scale));
            assert_near(moved, by.point(&curve.point(t)), 1e-12);
        }
        for surface in surfaces(&mut rng, true) {
            let uv = Rect(surface.range().0.map(|r| finite(r, 2.0))).at(rng.f64(), rng.f64());
            let moved =
                surface.transformed(&by).point(&uv.component_mul(&surface.parameter_scales(scale)));
            assert_near(moved, by.point(&surface.point(&uv)), 1e-12);
        }
    }
}

#[test]
fn a_projected_meridian_keeps_its_longitude_up_to_the_poles() {
    let ball = Arc::new(Surface::Sphere { frame: Frame::WORLD, radius: 2.0 });
    let axes = Axes { origin: Vec3::zeros(), x: Vec3::new(0.6, 0.8, 0.0), y: Vec3::z() };
    let range = Interval::new(-PI / 2.0, PI / 2.0);
    let pcurve =
        project_curve(&ball, &Curve::Circle { axes, radius: 2.0 }, range, None, 1e-7).unwrap();
    for share in [0.0, 0.01, 0.4, 1.0] {
        assert_near(
            pcurve.point(range.at(share)),
            Vec2::new(0.8_f64.atan2(0.6), range.at(share)),
            1e-7,
        );
    }
}

#[test]
fn a_projected_circle_crosses_the_seam_without_a_jump() {
    let tube = Arc::new(Surface::Cylinder { frame: Frame::WORLD, radius: 1.0 });
    let axes = Axes { origin: Vec3::zeros(), x: Vec3::new(0.6, 0.0, 0.8), y: Vec3::y() };
    let slice = Curve::Ellipse { axes, major: 1.0 / 0.6, minor: 1.0 };
    let pcurve = project_curve(&tube, &slice, Interval::new(-1.0, 3.0), None, 1e-8).unwrap();
    for t in [-1.0, -0.3, 0.7, 3.0_f64] {
        assert_near(pcurve.point(t), Vec2::new(t, t.cos() * 0.8 / 0.6), 1e-7);
    }
}
