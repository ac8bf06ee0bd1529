//! Mass properties and boxes.

use crate::checks::assert_near;
use egads_build::{Primitive, patch};
use egads_geometry::{Frame, Rect, Surface, Vec3};
use egads_tests as models;
use std::f64::consts::{PI, SQRT_2};

#[test]
fn primitives_have_their_volumes_and_areas() {
    let expected = [
        (6.0, 22.0),
        (32.0 * PI / 3.0, 16.0 * PI),
        (16.0 * PI, 36.0 * PI),
        (0.75 * PI, 3.5 * PI),
        (6.0 * PI * PI, 12.0 * PI * PI),
    ];
    for (primitive, (volume, area)) in models::primitives().into_iter().zip(expected) {
        for whole in [false, true] {
            let found = primitive.build(whole).unwrap().mass_properties().unwrap();
            assert_near(found.volume, volume, 1e-12);
            assert_near(found.extent, area, 1e-12);
        }
    }
}

#[test]
fn a_rational_ellipsoid_has_its_volume_and_inertia() {
    let found = models::ellipsoid(Vec3::new(3.0, 2.0, 1.0)).mass_properties().unwrap();
    assert_near(found.volume, 8.0 * PI, 1e-10);
    assert!(found.centroid.norm() < 1e-10);
    for (axis, squares) in [5.0, 10.0, 13.0].into_iter().enumerate() {
        assert_near(found.inertia[(axis, axis)], 8.0 * PI * squares / 5.0, 1e-10);
        assert_near(found.inertia[(axis, (axis + 1) % 3)], 0.0, 1e-10);
    }
}

#[test]
fn swept_creased_and_offset_surfaces_have_their_measures() {
    assert_near(models::spindle().mass_properties().unwrap().volume, 8.0 * PI / 15.0, 1e-10);
    assert_near(models::roof().mass_properties().unwrap().extent, 4.0 * SQRT_2, 1e-12);
    let band = 4.0 * 1.25 * (9.0 + 1.25 * (2f64.sin() + 1f64.sin()));
    assert_near(models::offset_band().mass_properties().unwrap().extent, band, 1e-10);
}

#[test]
fn a_small_part_far_from_the_origin_keeps_its_inertia() {
    let brick = Primitive::Box { corner: Vec3::repeat(1e6), size: Vec3::new(1.0, 2.0, 3.0) };
    assert_near(brick.build(false).unwrap().mass_properties().unwrap().inertia[(0, 0)], 6.5, 1e-9);
}

#[test]
fn boxes_touch_the_shape() {
    let radii = Vec3::new(3.0, 2.0, 1.0);
    let bounds = models::ellipsoid(radii).bounding_box();
    assert!((bounds.max - radii).norm() + (bounds.min + radii).norm() < 1e-9);

    let axis = Vec3::new(2.0, -1.0, 2.0) / 3.0;
    let ring = Primitive::Torus { center: Vec3::zeros(), axis, major: 3.0, minor: 1.0 };
    let reach = axis.map(|cosine| 3.0 * (1.0 - cosine * cosine).sqrt() + 1.0);
    assert!((ring.build(true).unwrap().bounding_box().max - reach).norm() < 1e-9);

    let ball = Surface::Sphere { frame: Frame::WORLD, radius: 1.0 };
    let bounds = patch(ball, Rect::from_limits([-0.5, 0.5, -0.25, 0.25])).unwrap().bounding_box();
    assert_near(bounds.max.x, 1.0, 1e-9);
    assert_near(bounds.min.x, 0.5f64.cos() * 0.25f64.cos(), 1e-9);
}
