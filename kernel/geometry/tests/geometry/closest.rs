use crate::shapes::*;
use egads_geometry::*;
use fastrand::Rng;
use std::sync::Arc;

fn shares(count: usize) -> impl Iterator<Item = f64> + Clone {
    (0..=count).map(move |i| i as f64 / count as f64)
}

/// A target near a sample, or anywhere around.
fn target<const D: usize>(rng: &mut Rng, samples: &[Vector<D>]) -> Vector<D> {
    let reach = [0.0, 1e-3, 0.3, 5.0][rng.usize(..4)];
    samples[rng.usize(..samples.len())] + vector(rng, reach)
}

fn least_distance<const D: usize>(samples: &[Vector<D>], target: &Vector<D>) -> f64 {
    samples
        .iter()
        .map(|sample| (sample - target).norm_squared())
        .fold(f64::INFINITY, f64::min)
        .sqrt()
}

fn check_curves<const D: usize>(rng: &mut Rng) {
    for curve in curves::<D>(rng, true) {
        let (range, part) = (curve.range(), finite(curve.range(), 4.0));
        let samples: Vec<_> = shares(4000).map(|share| curve.point(part.at(share))).collect();
        let locator = CurveLocator::whole(Arc::new(curve.clone()));
        for _ in 0..30 {
            let target = target(rng, &samples);
            let brute = least_distance(&samples, &target);
            for foot in
                [locator.closest(&target), locator.closest_near(&target, part.at(rng.f64()))]
            {
                assert!(range.contains(foot.t));
                assert!((curve.point(foot.t) - foot.point).norm() < 1e-12);
                assert!(
                    foot.distance <= brute + 1e-9,
                    "{foot:?} vs {brute} at {target:?} on {curve:?}"
                );
            }
        }
        let extent = CurveLocator::new(Arc::new(curve.clone()), part).extent();
        let stations = Break::stations(part, &curve.breaks(part));
        for axis in 0..D {
            let points = samples.iter().copied().chain(stations.iter().map(|&t| curve.point(t)));
            let seen = points.fold(Interval::EMPTY, |seen, point| seen.including(point[axis]));
            for excess in [seen.lo - extent[axis].lo, extent[axis].hi - seen.hi] {
                assert!((-1e-9..2e-3).contains(&excess), "{excess} on {curve:?}");
            }
        }
    }
}

#[test]
fn no_sample_of_a_curve_is_closer() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..12 {
        check_curves::<2>(&mut rng);
        check_curves::<3>(&mut rng);
    }
}

#[test]
fn no_sample_of_a_surface_is_closer() {
    let mut rng = Rng::with_seed(6);
    for _ in 0..8 {
        for surface in surfaces(&mut rng, true) {
            let part = Rect(surface.range().0.map(|range| finite(range, 8.0)));
            let grid = shares(150).flat_map(|u| shares(150).map(move |v| part.at(u, v)));
            let samples: Vec<_> = grid.map(|uv| surface.point(&uv)).collect();
            let locator = SurfaceLocator::whole(Arc::new(surface.clone()));
            for _ in 0..40 {
                let target = target(&mut rng, &samples);
                let brute = least_distance(&samples, &target);
                let guess = part.at(rng.f64(), rng.f64());
                for foot in [locator.closest(&target), locator.closest_near(&target, &guess)] {
                    assert!((surface.point(&foot.uv) - foot.point).norm() < 1e-11);
                    assert!(
                        foot.distance <= brute + 1e-9,
                        "{foot:?} vs {brute} at {target:?} on {surface:?}"
                    );
                }
            }
            let direction = vector::<3>(&mut rng, 1.0).normalize();
            let bounded = SurfaceLocator::new(Arc::new(surface), part);
            let summit = bounded.farthest_where(&direction, f64::NEG_INFINITY, &|_| true).unwrap();
            assert!(samples.iter().all(|sample| (sample - summit).dot(&direction) < 1e-9));
        }
    }
}

/// One surface that runs from a sharp trailing edge round the nose and back.
fn thin_wing() -> Surface {
    let section = [(1.0, 0.0), (0.6, 1e-4), (0.0, 0.08), (0.0, -0.08), (0.6, -1e-4), (1.0, 0.0)];
    let poles = [0.0, 5.0].iter().flat_map(|&y| section.map(|(x, z)| Vec3::new(x + 0.3 * y, y, z)));
    let knots = vec![0.0, 0.0, 0.0, 0.0, 0.4, 0.6, 1.0, 1.0, 1.0, 1.0];
    let bases = [Basis::new(3, knots, false).unwrap(), Basis::bezier(1).unwrap()];
    Surface::BSpline(Box::new(SplineSurface::new(bases, poles.collect(), None).unwrap()))
}

#[test]
fn the_thin_side_of_a_trailing_edge_is_kept_even_from_a_wrong_guess() {
    let locator = SurfaceLocator::whole(Arc::new(thin_wing()));
    for u in [1e-4, 1e-3, 0.02, 0.98, 0.999, 0.9999] {
        let uv = Vec2::new(u, 0.37);
        let jet = locator.surface().jet(&uv);
        let outwards = jet.normal().unwrap() * (jet.normal().unwrap().z * jet.point.z).signum();
        let target = jet.point + outwards * 1e-6;
        let other_side = Vec2::new(1.0 - u, 0.37);
        for foot in [locator.closest(&target), locator.closest_near(&target, &other_side)] {
            assert!((foot.uv - uv).norm() < 1e-9, "{foot:?} for {uv:?}");
        }
    }
}

#[test]
fn points_around_a_pole_of_revolution_find_their_feet() {
    let axes = Axes { origin: Vec3::zeros(), x: Vec3::z(), y: Vec3::x() };
    let arc = Arc::new(Curve::Circle { axes, radius: 1.0 });
    let curve = Arc::new(Curve::Trimmed { basis: arc, range: Interval::new(0.0, 2.0) });
    let cap = Surface::Revolution { curve, origin: Vec3::zeros(), axis: Vec3::z() };
    let locator = SurfaceLocator::whole(Arc::new(cap));
    let mut rng = Rng::with_seed(7);
    for exponent in 0..200 {
        let direction = (Vec3::z() + vector(&mut rng, 0.5_f64.powi(exponent % 40 + 1))).normalize();
        let foot = locator.closest(&(direction * between(&mut rng, 0.5, 2.0)));
        assert!((foot.point - direction).norm() < 1e-7, "{foot:?} for {direction:?}");
    }
    assert!((locator.closest(&Vec3::zeros()).distance - 1.0).abs() < 1e-14);
}

#[test]
fn a_guess_picks_the_side_of_a_seam() {
    let tube =
        SurfaceLocator::whole(Arc::new(Surface::Cylinder { frame: Frame::WORLD, radius: 1.0 }));
    for (guess, wanted) in [(0.1, 0.0), (6.2, std::f64::consts::TAU)] {
        let foot = tube.closest_near(&Vec3::new(2.0, 0.0, 3.0), &Vec2::new(guess, 0.0));
        assert!((foot.uv - Vec2::new(wanted, 3.0)).norm() < 1e-12);
    }
}
