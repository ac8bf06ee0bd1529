//! Geometry made from other geometry has the shape that it should.

use crate::shapes::{basis, between, curves, finite, frame, spline_curve, surfaces};
use egads_geometry::*;
use fastrand::Rng;
use std::sync::Arc;

const SHARES: [f64; 7] = [0.0, 0.13, 0.31, 0.5, 0.67, 0.94, 1.0];

fn some_part(rng: &mut Rng, range: Interval) -> Interval {
    let whole = finite(range, 1.5);
    Interval::new(whole.at(between(rng, 0.0, 0.4)), whole.at(between(rng, 0.6, 1.0)))
}

fn some_rect(rng: &mut Rng, surface: &Surface) -> Rect {
    Rect(surface.range().0.map(|range| some_part(rng, range)))
}

#[track_caller]
fn assert_close<const D: usize>(a: Vector<D>, b: Vector<D>, tolerance: f64) {
    assert!((a - b).norm() <= tolerance, "{a:?} is not {b:?}");
}

#[test]
fn refining_moves_no_point() {
    let rng = &mut Rng::with_seed(20);
    for round in 0..200 {
        let degree = rng.usize(1..12);
        let knots = basis(rng, degree, round % 3 == 0, degree);
        let spline = spline_curve::<3>(rng, knots);
        // A periodic spline is cut across its joint.
        let (mut part, shift) =
            (some_part(rng, spline.basis().range()), 0.5 * spline.basis().period().unwrap_or(0.0));
        part = Interval::new(part.lo + shift, part.hi + shift);
        let knots: Vec<_> =
            (0..rng.usize(..6)).map(|_| part.at(between(rng, 0.01, 0.99))).collect();
        let raised = degree + rng.usize(..5);
        let refined = spline.refined(&Refinement { part, degree: raised, knots: &knots }).unwrap();
        assert_eq!((refined.basis().degree(), refined.basis().range()), (raised, part));
        assert!(knots.iter().all(|knot| refined.basis().knots().contains(knot)));
        let (before, after) = (Curve::BSpline(spline), Curve::BSpline(refined));
        SHARES
            .map(|share| part.at(share))
            .into_iter()
            .for_each(|t| assert_close(after.point(t), before.point(t), 1e-10));
    }
}

fn curves_convert_and_reverse<const D: usize>() {
    let rng = &mut Rng::with_seed(21);
    for curve in (0..10).flat_map(|_| curves::<D>(rng, true)).collect::<Vec<_>>() {
        let part = some_part(rng, curve.range());
        let (exact, alike) = (
            Curve::BSpline(curve.to_spline(part).unwrap()),
            Curve::BSpline(curve.same_parameter_spline(part).unwrap()),
        );
        let (reversed, locator) =
            (curve.reversed().unwrap(), CurveLocator::new(Arc::new(curve.clone()), part));
        let sum =
            if curve.range().is_bounded() { curve.range().lo + reversed.range().hi } else { 0.0 };
        for t in SHARES.map(|share| part.at(share)) {
            assert!(locator.closest(&exact.point(t)).distance < 1e-9, "{curve:?}");
            assert_close(alike.point(t), curve.point(t), 1e-9);
            assert_close(reversed.point(sum - t), curve.point(t), 1e-10);
        }
        [part.lo, part.hi]
            .into_iter()
            .for_each(|t| assert_close(exact.point(t), curve.point(t), 1e-10));
        assert!(reversed.reversed().unwrap().is_same(&curve, 1e-9));
    }
}

#[test]
fn every_curve_and_pcurve_converts_and_reverses() {
    curves_convert_and_reverse::<2>();
    curves_convert_and_reverse::<3>();
}

#[test]
fn every_surface_converts_reverses_and_has_isoclines() {
    let rng = &mut Rng::with_seed(22);
    for surface in (0..4).flat_map(|_| surfaces(rng, true)).collect::<Vec<_>>() {
        let part = some_rect(rng, &surface);
        let spline = Surface::BSpline(Box::new(surface.to_spline(&part).unwrap()));
        assert_eq!(spline.range(), part);
        let (reversed, locator) =
            (surface.reversed().unwrap(), SurfaceLocator::new(Arc::new(surface.clone()), part));
        let sum = if surface.range()[0].is_bounded() {
            surface.range()[0].lo + reversed.range()[0].hi
        } else {
            0.0
        };
        for uv in
            SHARES.into_iter().zip([1.0, 0.2, 0.9, 0.5, 0.1, 0.7, 0.0]).map(|(u, v)| part.at(u, v))
        {
            let point = surface.point(&uv);
            assert!(locator.closest(&spline.point(&uv)).distance < 2e-8, "{surface:?}");
            assert_close(reversed.point(&Vec2::new(sum - uv.x, uv.y)), point, 1e-10);
            for axis in 0..2 {
                let isocline = surface.isocline(axis, uv[1 - axis]).unwrap();
                assert_eq!(isocline.range(), surface.range()[axis]);
                assert_close(isocline.point(uv[axis]), point, 1e-9);
            }
        }
        assert_close(spline.point(&part.at(1.0, 0.0)), surface.point(&part.at(1.0, 0.0)), 1e-9);
        assert!(reversed.reversed().unwrap().is_same(&surface, 1e-9));
        assert!(
            !surface
                .transformed(&Transform::shift(Vec3::new(1e-4, 2e-4, 4e-4)))
                .is_same(&surface, 1e-7)
        );
    }
}

#[test]
fn a_pcurve_comes_back_from_its_image() {
    let rng = &mut Rng::with_seed(23);
    // On a torus whose tube crosses its axis, or near the apex of a cone, a point has two (u, v).
    let is_simple = |surface: &Surface| {
        !matches!(surface, Surface::Cone { .. } | Surface::Torus { major: 1.0, .. })
    };
    for surface in surfaces(rng, false).into_iter().filter(is_simple).map(Arc::new) {
        let part = some_rect(rng, &surface);
        let poles = vec![part.at(0.1, 0.2), part.at(0.8, 0.3), part.at(0.6, 0.9)];
        let pcurve =
            Curve2::Bezier(SplineCurve::new(Basis::bezier(2).unwrap(), poles, None).unwrap());
        let curve = image_of(&surface, &pcurve, pcurve.range(), 1e-8).unwrap();
        let again =
            shadow_of(&surface, &curve, pcurve.range(), Some(pcurve.point(0.5)), 1e-7).unwrap();
        for t in SHARES {
            assert_close(curve.point(t), surface.point(&pcurve.point(t)), 2e-8);
            assert_close(again.point(t), pcurve.point(t), 1e-5);
        }
    }
}

#[test]
fn isoclines_of_a_torus_have_straight_pcurves() {
    let torus =
        Arc::new(Surface::Torus { frame: frame(&mut Rng::with_seed(24)), major: 3.0, minor: 1.0 });
    for (axis, level) in [(0, 0.0), (0, 4.0), (1, 0.0), (1, 2.0)] {
        let circle = torus.isocline(axis, level).unwrap();
        let found =
            shadow_of(&torus, &circle, circle.range(), None, 1e-7).unwrap().as_isocline().unwrap();
        assert_eq!((found.axis, found.rising), (axis, true));
        assert!((found.level - level).abs() < 1e-12);
    }
}

#[test]
fn a_skin_holds_curves_of_any_degree_range_and_weights() {
    let rng = &mut Rng::with_seed(25);
    for count in 2..8 {
        let ribs: Vec<_> = (0..count)
            .map(|k| {
                let knots = basis(rng, 1 + k % 4, k == 5, 2);
                let rib = spline_curve::<3>(rng, knots)
                    .mapped(|pole| pole + Vec3::y() * (20.0 * k as f64));
                let weights = rib
                    .weights()
                    .map(|weights| weights.iter().map(|weight| weight.powf(0.2)).collect());
                SplineCurve::new(rib.basis().clone(), rib.poles().to_vec(), weights).unwrap()
            })
            .collect();
        let surface = skin(&ribs.iter().collect::<Vec<_>>(), 3).unwrap();
        assert_eq!(surface.bases()[1].degree(), 3.min(count - 1));
        let locator = SurfaceLocator::whole(Surface::BSpline(Box::new(surface)).into());
        for rib in ribs.into_iter().map(Curve::BSpline) {
            assert!(
                SHARES
                    .iter()
                    .all(
                        |&share| locator.closest(&rib.point(rib.range().at(share))).distance < 1e-9
                    )
            );
        }
    }
}

#[test]
fn curves_merge_at_whichever_ends_meet() {
    let circle = Curve3::Circle {
        axes: Axes { origin: Vec3::zeros(), x: Vec3::x(), y: Vec3::y() },
        radius: 2.0,
    };
    let (first, second) = (
        circle.to_spline(Interval::new(0.0, 1.0)).unwrap(),
        circle.same_parameter_spline(Interval::new(1.0, 4.0)).unwrap(),
    );
    for (flip_first, flip_second) in [(false, false), (false, true), (true, false), (true, true)] {
        let [a, b] = [(&first, flip_first), (&second, flip_second)]
            .map(|(curve, flip)| if flip { curve.reversed().unwrap() } else { curve.clone() });
        let merged = Curve::BSpline(a.merged_with(&b).unwrap());
        assert_eq!(merged.range(), Interval::new(0.0, 4.0));
        assert_close(merged.point(0.0), circle.point(if flip_first { 4.0 } else { 0.0 }), 1e-12);
        assert!((merged.arc_length(merged.range()) - 8.0).abs() < 1e-10);
    }
    let far = second.mapped(|pole| pole + Vec3::z() * 0.25);
    assert!(first.merged_with(&far).unwrap_err().to_string().contains("2.500e-1"));
}
