//! Closest points and containment on Faces and solids.

use crate::checks::assert_near;
use egads_brep::{Bound, Face, Place, Sense};
use egads_build::{Primitive, patch};
use egads_geometry::{Frame, Rect, Surface, Vec2, Vec3};
use egads_tests::{self as models, point_in};
use fastrand::Rng;
use std::sync::Arc;

#[test]
fn no_sample_of_a_face_is_closer_than_its_closest_point() {
    let rng = &mut Rng::with_seed(1);
    for (name, body) in models::all() {
        let around = body.bounding_box().widened(1.0);
        for face in body.faces() {
            let grid = (0..81 * 81)
                .map(|i| face.range().at((i % 81) as f64 / 80.0, (i / 81) as f64 / 80.0));
            let on_face = grid.filter(|uv| face.place(uv) != Place::Outside);
            let samples: Vec<_> = on_face.map(|uv| face.surface().point(&uv)).collect();
            for target in (0..40).map(|_| point_in(rng, &around)) {
                let foot = face.closest(&target);
                let best =
                    samples.iter().map(|sample| (sample - target).norm()).fold(f64::MAX, f64::min);
                assert!(
                    foot.distance <= best + 1e-7,
                    "{name}: {} for {best} at {target:?}",
                    foot.distance
                );
                assert_ne!(face.place(&foot.uv), Place::Outside, "{name}");
                assert_near((face.surface().point(&foot.uv) - target).norm(), foot.distance, 1e-9);
            }
        }
    }
}

#[test]
fn a_point_beside_a_sharp_trailing_edge_stays_on_its_side() {
    let (rng, wing) = (&mut Rng::with_seed(2), models::wing());
    let face = &wing.faces()[0];
    for _ in 0..500 {
        let from_edge = 10f64.powf(-1.0 - 4.0 * rng.f64());
        let uv = Vec2::new(if rng.bool() { from_edge } else { 1.0 - from_edge }, rng.f64());
        let point = face.surface().point(&uv);
        assert!((face.closest(&point).uv - uv).norm() < 1e-7, "{uv:?}");
        let other_side = Vec2::new(1.0 - uv.x, uv.y);
        assert!((face.closest_near(&point, &other_side).uv - uv).norm() < 1e-7, "{uv:?}");
    }
}

#[test]
fn poles_and_seams_have_closest_points() {
    let body = models::ellipsoid(Vec3::new(3.0, 2.0, 1.0));
    let face = &body.faces()[0];
    for (target, distance) in
        [(Vec3::z() * 4.0, 3.0), (Vec3::z() * -0.5, 0.5), (Vec3::x() * 5.0, 2.0)]
    {
        assert_near(face.closest(&target).distance, distance, 1e-10);
    }
    for (guess, side) in [(0.3, 0.0), (3.7, 4.0)] {
        assert_near(face.closest_near(&(Vec3::x() * 5.0), &Vec2::new(guess, 1.0)).uv.x, side, 1e-9);
    }
}

/// A rectangle of a surface, less some others.
fn pierced(surface: &Surface, outer: [f64; 4], holes: &[[f64; 4]]) -> Face {
    let wire =
        |limits| patch(surface.clone(), Rect::from_limits(limits)).unwrap().loops()[0].clone();
    let holes = holes.iter().map(|&limits| {
        let wire = wire(limits);
        let mut against = wire.stored().to_vec();
        against.iter_mut().for_each(|used| used.sense = used.sense * Sense::Reverse);
        Bound { wire, own_uses: Some(against) }
    });
    let bounds = holes.chain([Bound::new(wire(outer))]).collect();
    Face::new(Arc::new(surface.clone()), Sense::Forward, bounds, 1e-7).unwrap()
}

#[test]
fn holes_of_any_size_and_number_are_outside_and_their_rims_are_boundary() {
    let (rng, wall) =
        (&mut Rng::with_seed(8), Surface::Cylinder { frame: Frame::WORLD, radius: 5.0 });
    for count in (1..=12).flat_map(|count| [count; 5]) {
        // Each hole has a band of v to itself.
        let holes = (0..count).map(|band| {
            let [a, b, c, d] = [(); 4].map(|()| 0.01 + 0.48 * rng.f64());
            [a, 1.0 - b, f64::from(band) + c, f64::from(band) + 1.0 - d]
        });
        let (holes, outer): (Vec<_>, _) = (holes.collect(), [0.0, 1.0, 0.0, f64::from(count)]);
        let face = pierced(&wall, outer, &holes);
        let (outer, holes): (_, Vec<_>) =
            (Rect::from_limits(outer), holes.into_iter().map(Rect::from_limits).collect());
        for uv in (0..200).map(|_| outer.at(1.2 * rng.f64() - 0.1, 1.2 * rng.f64() - 0.1)) {
            let is_inside = outer.contains(&uv) && !holes.iter().any(|hole| hole.contains(&uv));
            assert_eq!(face.place(&uv), if is_inside { Place::Inside } else { Place::Outside });
        }
        for rim in holes.iter().chain([&outer]) {
            for uv in [0.0, 1.0].map(|end| [rim.at(end, 0.5), rim.at(0.5, end)]).concat() {
                for slip in [-1e-8, 1e-8] {
                    assert_eq!(face.place(&uv.add_scalar(slip)), Place::Boundary);
                }
            }
        }
    }
}

#[test]
fn a_hole_in_a_curved_face_is_outside_and_its_rim_is_closest() {
    let wall = Surface::Cylinder { frame: Frame::WORLD, radius: 1.0 };
    let face = pierced(&wall, [0.0, 3.0, 0.0, 3.0], &[[1.0, 2.0, 1.0, 2.0]]);
    let rng = &mut Rng::with_seed(3);
    for uv in (0..2000).map(|_| Vec2::new(4.0 * rng.f64() - 0.5, 4.0 * rng.f64() - 0.5)) {
        let reach = uv.add_scalar(-1.5).amax();
        assert_eq!(face.place(&uv) == Place::Inside, 0.5 < reach && reach < 1.5, "{uv:?}");
    }
    assert_eq!(face.place(&Vec2::new(0.5 + std::f64::consts::TAU, 0.5)), Place::Inside);
    let foot = face.closest(&wall.point(&Vec2::new(1.5, 1.8)));
    assert!(foot.on_boundary && (foot.uv - Vec2::new(1.5, 2.0)).norm() < 1e-9);
}

#[test]
fn containment_agrees_with_implicit_equations() {
    let radii = Vec3::new(3.0, 2.0, 1.0);
    let origin = Vec3::zeros();
    let ring = Primitive::Torus { center: origin, axis: Vec3::z(), major: 3.0, minor: 1.0 };
    let cone = Primitive::Cone { apex: origin, base: Vec3::z() * 2.0, radius: 1.0 };
    let cube = Primitive::Box { corner: -radii, size: radii * 2.0 };
    let solids: [(_, &dyn Fn(Vec3) -> bool); 5] = [
        (models::ellipsoid(radii), &|p| p.component_div(&radii).norm() < 1.0),
        (models::spindle(), &|p| p.xy().norm() < 4.0 * p.z * (1.0 - p.z)),
        (ring.build(true).unwrap(), &|p| (p.xy().norm() - 3.0).hypot(p.z) < 1.0),
        (cone.build(false).unwrap(), &|p| 2.0 * p.xy().norm() < p.z && p.z < 2.0),
        (cube.build(false).unwrap(), &|p| p.component_div(&radii).amax() < 1.0),
    ];
    let rng = &mut Rng::with_seed(4);
    for (body, is_inside) in solids {
        let around = body.bounding_box().widened(0.3);
        let mut points: Vec<_> = (0..500).map(|_| point_in(rng, &around)).collect();
        // On the axis, the closest point is a pole, an apex or a whole circle.
        points.extend((0..20).map(|k| Vec3::z() * (0.17 * f64::from(k) - 1.1)));
        let expected: Vec<_> = points.iter().map(|&point| is_inside(point)).collect();
        assert_eq!(body.contains(&points).unwrap(), expected);
        assert_eq!(body.contains(&[body.nodes()[0].point()]).unwrap(), [true]);
    }
}
