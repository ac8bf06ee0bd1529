//! A batch gives the bits of single calls, with every set of vector instructions.

use egads_brep::Class;
use egads_context::Context;
use egads_geometry::{Instructions, SplineSurface, Surface, SurfaceLocator, Vec3};
use egads_tests::{self as models, even_basis, point_in};
use fastrand::Rng;
use std::f64::consts::TAU;

fn random_spline(rng: &mut Rng) -> Surface {
    let bases = [(); 2].map(|()| {
        let degree = rng.usize(1..=11);
        even_basis(degree, degree + rng.usize(1..8), rng.bool())
    });
    let count = bases[0].pole_count() * bases[1].pole_count();
    let poles = (0..count).map(|_| Vec3::from_fn(|_, _| rng.f64())).collect();
    let weights = rng.bool().then(|| (0..count).map(|_| 0.5 + rng.f64()).collect());
    Surface::BSpline(Box::new(SplineSurface::new(bases, poles, weights).unwrap()))
}

fn assert_same_feet(name: &str, locator: &SurfaceLocator, targets: &[Vec3]) {
    let expected: Vec<_> = targets.iter().map(|target| Some(locator.closest(target))).collect();
    for instructions in Instructions::all() {
        let mut found = Vec::new();
        locator.closest_to_each(targets, instructions, |k, foot| found.push((k, foot)));
        assert!(expected.iter().copied().enumerate().eq(found), "{name}, {instructions:?}");
    }
}

#[test]
fn jets_on_knots_between_them_and_beyond_the_range() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..200 {
        let surface = random_spline(rng);
        for instructions in Instructions::all() {
            for (count, spread) in [(0, 1.0), (2, 1.0), (9, 0.01), (300, 3.0)] {
                let mut parameter = || match rng.bool() {
                    true => spread * (rng.f64() - 0.3),
                    false => f64::from(rng.u8(..=12)) / 12.0,
                };
                let uvs: Vec<_> = (0..count).map(|_| [parameter(), parameter()]).collect();
                let mut found = Vec::new();
                assert!(surface.each_jet(&uvs, instructions, |k, jet| found.push((k, *jet))));
                let expected = uvs.iter().map(|&uv| surface.jet(&uv.into()));
                assert!(expected.enumerate().eq(found), "{instructions:?}");
            }
        }
    }
}

#[test]
fn jets_among_many_knots_and_one_that_overflows() {
    let rng = &mut Rng::with_seed(4);
    for poles_in_u in (4..70).chain([200]) {
        let bases = [even_basis(3, poles_in_u, false), even_basis(2, 5, false)];
        let poles = (0..5 * poles_in_u).map(|_| Vec3::from_fn(|_, _| rng.f64())).collect();
        let surface = Surface::BSpline(Box::new(SplineSurface::new(bases, poles, None).unwrap()));
        for (instructions, count) in
            Instructions::all().flat_map(|own| [3, 50, 500].map(|n| (own, n)))
        {
            let mut uvs: Vec<_> = (0..count).map(|_| [1.2 * rng.f64() - 0.1, rng.f64()]).collect();
            let is_same = |k: usize, jet: &_| assert_eq!(*jet, surface.jet(&uvs[k].into()));
            assert!(surface.each_jet(&uvs, instructions, is_same));
            uvs[1][0] = 1e200;
            assert!(!surface.each_jet(&uvs, instructions, |_, _| ()));
        }
    }
}

#[test]
fn closest_points_on_splines_of_every_kind() {
    let rng = &mut Rng::with_seed(5);
    for _ in 0..20 {
        let bases = [(); 2].map(|()| {
            let degree = rng.usize(1..=7);
            even_basis(degree, degree + rng.usize(3..8), rng.bool())
        });
        // A bumpy torus, cut open where a basis is not periodic.
        let [columns, rows] = bases.each_ref().map(|basis| basis.pole_count());
        let poles = (0..columns * rows).map(|k| {
            let [u, v] = [(k % columns, columns), (k / columns, rows)]
                .map(|(i, n)| TAU * i as f64 / n as f64);
            let radius = 3.0 + v.cos();
            Vec3::new(radius * u.cos(), radius * u.sin(), v.sin() + 0.1 * rng.f64())
        });
        let poles = poles.collect();
        let weights =
            rng.bool().then(|| (0..columns * rows).map(|_| 1.0 + 0.2 * rng.f64()).collect());
        let surface =
            Surface::BSpline(Box::new(SplineSurface::new(bases, poles, weights).unwrap()));
        let targets = (0..2000).map(|_| {
            let near = surface.point(&surface.range().at(rng.f64(), rng.f64()));
            near + Vec3::from_fn(|_, _| 0.02 * (rng.f64() - 0.5))
        });
        let targets: Vec<_> = targets.collect();
        assert_same_feet("torus", &SurfaceLocator::whole(surface.into()), &targets);
    }
}

#[test]
fn closest_points_near_a_surface_and_far_from_it() {
    let rng = &mut Rng::with_seed(2);
    for (name, body) in models::free_form() {
        let (face, around) = (&body.faces()[0], body.bounding_box().widened(1.0));
        let locator = SurfaceLocator::new(face.surface().clone(), face.range());
        let targets = (0..3000).map(|k| {
            let near = face.surface().point(&face.range().at(rng.f64(), rng.f64()));
            near.lerp(&point_in(rng, &around), if k % 30 == 0 { 1.0 } else { 1e-3 })
        });
        assert_same_feet(name, &locator, &targets.collect::<Vec<_>>());
    }
}

#[test]
fn closest_points_of_clusters_near_centres_of_curvature() {
    let rng = &mut Rng::with_seed(6);
    for (name, body) in models::free_form() {
        let (face, around) = (&body.faces()[0], body.bounding_box());
        let mut targets = Vec::new();
        for spread in [0.0, 1e-4, 1e-2, 0.1].repeat(6) {
            let centre = point_in(rng, &around);
            targets.extend((0..20).map(|_| centre.lerp(&point_in(rng, &around), spread)));
        }
        assert_same_feet(
            name,
            &SurfaceLocator::new(face.surface().clone(), face.range()),
            &targets,
        );
    }
}

#[test]
fn closest_points_from_the_centre_of_a_ball_where_each_search_spends_its_budget() {
    let (rng, ball) = (&mut Rng::with_seed(7), models::ellipsoid(Vec3::repeat(1.0)));
    let face = &ball.faces()[0];
    let targets: Vec<_> = (0..20).map(|_| Vec3::from_fn(|_, _| 1e-7 * rng.f64())).collect();
    assert_same_feet("ball", &SurfaceLocator::new(face.surface().clone(), face.range()), &targets);
}

#[test]
fn calls_that_are_shared_among_threads_keep_their_order() {
    let (rng, mut context) = (&mut Rng::with_seed(3), Context::new());
    let (body, count) = (context.add_body(models::wing()), 9001);
    let face = context.get_body_topos(body, Class::Face, None).unwrap()[0];
    let uvs: Vec<_> = (0..2 * count).map(|_| (1.1 * rng.f64()).min(1.0)).collect();
    let all = context.evaluate(face, &uvs, false).unwrap().arrays;
    assert_eq!(context.evaluate(face, &uvs, true).unwrap().arrays, all[..1]);
    let feet = context.inv_evaluate(face, &all[0], None).unwrap();
    let item = &context.object("face", face).unwrap().item;
    for k in 0..count {
        let mut row = [0.0; 18];
        assert!(item.evaluate_one(&uvs[2 * k..][..2], |own| row.copy_from_slice(own)));
        assert!(all.iter().map(|array| &array[3 * k..][..3]).eq(row.chunks(3)));
        let alone = context.inv_evaluate(face, &row[..3], None).unwrap();
        assert_eq!(alone.parameters, feet.parameters[2 * k..][..2]);
        assert!(feet.distances[k] < 1e-9);
    }
}

#[test]
fn a_bad_number_in_any_share_is_named() {
    let mut context = Context::new();
    let body = context.add_body(models::wing());
    let face = context.get_body_topos(body, Class::Face, None).unwrap()[0];
    for (point, points_only) in [(1, false), (4000, true), (9001, false)] {
        let mut uvs = vec![0.5; 2 * 9001];
        uvs[2 * point - 1] = f64::NAN;
        let error = context.evaluate(face, &uvs, points_only).unwrap_err();
        assert!(error.message.contains(&format!("point {point} holds NaN")), "{error}");
    }
    assert!(context.evaluate(face, &[0.5; 3], false).unwrap_err().message.contains("whole number"));
    assert_eq!(context.evaluate(face, &[], false).unwrap().arrays, vec![Vec::<f64>::new(); 6]);
}
