//! Extrusions and rotations against the rules of Cavalieri and Pappus.

use crate::checks::{assert_near, assert_sound};
use crate::files::{assert_survives_files, document_of};
use egads_brep::{
    Body, Class, DEFAULT_TOLERANCE, Edge, Entity, Face, Lineage, Loop, Node, Rebuild, Sense,
};
use egads_build::{Motion, Profile, assemble, chain, remove_node, sweep};
use egads_formats::member_type;
use egads_geometry::{Axes, Curve3, Ends, Fit, Frame, Interval, Surface, Transform, Vec3};
use fastrand::Rng;
use std::f64::consts::{PI, TAU};
use std::sync::Arc;

/// A point of the xz plane, in which all profiles lie.
fn at([x, z]: [f64; 2]) -> Vec3 {
    Vec3::new(x, 0.0, z)
}

fn edge(curve: Curve3, lo: f64, hi: f64) -> Arc<Edge> {
    let nodes = [lo, hi].map(|t| Node::new(curve.point(t), DEFAULT_TOLERANCE).unwrap());
    assemble::edge(Some(Arc::new(curve)), Interval::new(lo, hi), nodes).unwrap()
}

fn lines(corners: &[[f64; 2]]) -> Vec<Arc<Edge>> {
    let line = |a: Vec3, b: Vec3| {
        edge(Curve3::Line { origin: a, direction: (b - a).normalize() }, 0.0, (b - a).norm())
    };
    corners.windows(2).map(|pair| line(at(pair[0]), at(pair[1]))).collect()
}

fn arc(center: [f64; 2], radius: f64, lo: f64, hi: f64) -> Vec<Arc<Edge>> {
    vec![edge(
        Curve3::Circle { axes: Axes { origin: at(center), x: Vec3::x(), y: Vec3::z() }, radius },
        lo,
        hi,
    )]
}

fn spline(points: &[[f64; 2]]) -> Vec<Arc<Edge>> {
    let points: Vec<_> = points.iter().copied().map(at).collect();
    vec![edge(Curve3::BSpline(Fit::Cubic(Ends::Natural).curve(&points).unwrap()), 0.0, 1.0)]
}

fn wire(parts: &[Vec<Arc<Edge>>]) -> Arc<Loop> {
    chain(&parts.concat(), None, None, &mut Lineage::default()).unwrap().0
}

fn face(loops: &[Arc<Loop>]) -> Arc<Face> {
    let plane =
        Arc::new(Surface::Plane { frame: Frame::from_xy(Vec3::zeros(), Vec3::x(), Vec3::z()) });
    let loops: Vec<_> = loops.iter().enumerate().map(|(i, wire)| (wire.clone(), i > 0)).collect();
    assemble::face(&plane, Sense::Forward, &loops, &mut Lineage::default()).unwrap()
}

/// Each lies on the side of the z axis where x is positive, and most touch it.
fn profiles() -> Vec<Arc<Face>> {
    let square = lines(&[[1.0, 0.0], [4.0, 0.0], [4.0, 3.0], [1.0, 3.0], [1.0, 0.0]]);
    let outlines = [
        vec![lines(&[[0.0, 0.0], [3.0, 0.0], [0.0, 4.0], [0.0, 0.0]])],
        vec![lines(&[[0.0, 0.0], [2.0, -1.0], [2.0, 1.0], [0.0, 0.0]])],
        vec![lines(&[[0.0, 0.0], [0.0, 3.0], [2.0, 3.0], [2.0, 0.0], [0.0, 0.0]])],
        vec![arc([0.0, 1.0], 2.0, -0.5 * PI, 0.5 * PI), lines(&[[0.0, -1.0], [0.0, 3.0]])],
        vec![arc([3.0, 0.0], 1.0, 0.0, TAU)],
        vec![
            arc([-3.0, 0.0], 5.0, -0.8f64.asin(), 0.8f64.asin()),
            lines(&[[0.0, 4.0], [0.0, -4.0]]),
        ],
        vec![
            spline(&[[0.0, 0.0], [1.0, 0.5], [0.8, 2.0], [0.0, 3.0]]),
            lines(&[[0.0, 0.0], [0.0, 3.0]]),
        ],
        // A C that is open to the axis, which leaves a cavity in a whole turn.
        vec![lines(&[
            [0.0, 0.0],
            [2.0, 0.0],
            [2.0, 3.0],
            [0.0, 3.0],
            [0.0, 2.0],
            [1.0, 2.0],
            [1.0, 1.0],
            [0.0, 1.0],
            [0.0, 0.0],
        ])],
    ];
    let holed = face(&[
        wire(&[square]),
        wire(&[arc([2.5, 1.5], 1.0, 0.0, PI), arc([2.5, 1.5], 1.0, PI, TAU)]),
    ]);
    outlines.iter().map(|parts| face(&[wire(parts)])).chain([holed]).collect()
}

fn swept(profile: Profile, motion: Motion) -> Arc<Body> {
    let body = Arc::new(sweep(&profile, &motion, &mut Lineage::default()).unwrap());
    assert_sound(&body);
    assert_survives_files(&document_of(body.clone()));
    body
}

#[test]
fn a_rotation_has_the_volume_of_pappus_about_any_axis() {
    let rng = &mut Rng::with_seed(50);
    for (number, profile) in profiles().into_iter().enumerate() {
        let flat = Entity::Face(profile.clone()).mass_properties().unwrap();
        for degrees in [35.0, -180.0, 300.0, 360.0] {
            println!("profile {number} by {degrees}");
            let by = Transform::turn(
                &Vec3::y(),
                &Vec3::new(rng.f64(), rng.f64(), 0.3).normalize(),
                5.0 * rng.f64(),
            );
            let moved = Rebuild::copy(Some(by)).face(&profile).unwrap();
            let moved =
                if rng.bool() { moved } else { moved.flipped(&mut Lineage::default()).unwrap() };
            let motion =
                Motion::turn(by.point(&Vec3::z()), by.direction(&Vec3::z()), degrees).unwrap();
            let volume = swept(Profile::Face(moved), motion).mass_properties().unwrap().volume;
            assert_near(
                volume,
                flat.extent * flat.centroid.x * f64::to_radians(degrees).abs(),
                1e-9,
            );
        }
    }
}

#[test]
fn an_extrusion_has_the_volume_of_cavalieri_in_any_direction() {
    for profile in profiles() {
        let area = Entity::Face(profile.clone()).mass_properties().unwrap().extent;
        for (direction, distance) in
            [(Vec3::y(), 2.0), (Vec3::y(), -2.0), (Vec3::new(1.0, -2.0, 2.0), 3.0)]
        {
            let body =
                swept(Profile::Face(profile.clone()), Motion::slide(direction, distance).unwrap());
            assert_near(body.mass_properties().unwrap().volume, 2.0 * area, 1e-9);
        }
    }
}

#[test]
fn walls_lie_on_the_simplest_surfaces() {
    let (plane, sphere, cylinder, revolution, torus, cone) = (1, 2, 3, 4, 5, 10);
    let expected: [&[i32]; 7] = [
        &[plane, cone],
        &[cone, cylinder, cone],
        &[plane, cylinder, plane],
        &[sphere],
        &[torus],
        &[revolution],
        &[revolution],
    ];
    for (profile, expected) in profiles().into_iter().zip(expected) {
        let body =
            swept(Profile::Face(profile), Motion::turn(Vec3::zeros(), Vec3::z(), 360.0).unwrap());
        assert_eq!(
            body.faces()
                .iter()
                .map(|face| member_type::of_surface(face.surface()))
                .collect::<Vec<_>>(),
            expected
        );
    }
}

#[test]
fn an_open_loop_sweeps_a_sheet_that_points_along_the_motion_crossed_with_it() {
    let path = wire(&[lines(&[[0.0, 0.0], [3.0, 4.0]]), arc([3.0, 5.0], 1.0, -0.5 * PI, 0.0)]);
    let length = Entity::Loop(path.clone()).mass_properties().unwrap();
    let sheet = swept(Profile::Loop(path), Motion::turn(Vec3::zeros(), Vec3::z(), 90.0).unwrap());
    assert_near(
        sheet.mass_properties().unwrap().extent,
        length.extent * length.centroid.x * 0.5 * PI,
        1e-10,
    );
    let wall = &sheet.faces()[0];
    assert!(
        (wall.normal(&wall.closest(&at([1.5, 2.0])).uv).unwrap()
            - Vec3::y().cross(&at([0.6, 0.8])))
        .norm()
            < 1e-12
    );
}

#[test]
fn profiles_that_would_sweep_through_themselves_are_refused() {
    let across = wire(&[lines(&[[-1.0, 0.0], [2.0, 0.0], [2.0, 1.0], [-1.0, 0.0]])]);
    let turn = Motion::turn(Vec3::zeros(), Vec3::z(), 90.0).unwrap();
    let cases = [
        (Profile::Face(face(std::slice::from_ref(&across))), turn, "through itself"),
        (Profile::Loop(across.clone()), turn, "Edge 1: it meets the axis"),
        (
            Profile::Loop(across),
            Motion::slide(Vec3::z(), 1.0).unwrap(),
            "Edge 2: it runs along the motion",
        ),
        (Profile::Face(profiles().remove(0)), Motion::slide(Vec3::x(), 1.0).unwrap(), "no volume"),
    ];
    for (profile, motion, cause) in cases {
        let error = sweep(&profile, &motion, &mut Lineage::default()).expect_err(cause).to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn nodes_are_removed_from_curved_faces_without_moving_them() {
    let pieces = [
        arc([0.0, 0.0], 2.0, 0.0, 1.0),
        arc([0.0, 0.0], 2.0, 1.0, 2.5),
        arc([0.0, 0.0], 2.0, 2.5, TAU),
    ];
    let rim = wire(&pieces);
    let wall = Arc::new(Surface::Cone {
        frame: Frame::from_xy(Vec3::zeros(), Vec3::x(), Vec3::z()),
        half_angle: 0.5,
        radius: 2.0,
    });
    let lineage = &mut Lineage::default();
    let apex =
        Node::new(wall.point(&[0.0, -2.0 / 0.5f64.sin()].into()), DEFAULT_TOLERANCE).unwrap();
    let side = |used: &egads_brep::EdgeUse| {
        let (from, to) = (used.start().point(), apex.point());
        edge(
            Curve3::Line { origin: from, direction: (to - from).normalize() },
            0.0,
            (to - from).norm(),
        )
    };
    let uses: Vec<_> = rim.uses().collect();
    let edges = [uses[0].edge.clone(), uses[1].edge.clone(), side(uses[2]), side(uses[0])];
    let sector = assemble::cap(
        &chain(&edges, Some(&wall), None, lineage).unwrap().0,
        Sense::Reverse,
        lineage,
    )
    .unwrap();
    let body =
        assemble::body(egads_brep::BodyKind::Face, vec![Entity::Face(sector)], lineage).unwrap();
    let joined = Arc::new(remove_node(&body, uses[0].end(), lineage).unwrap());
    assert_eq!([Class::Node, Class::Edge].map(|class| joined.count(class)), [3, 3]);
    assert_near(joined.mass_properties().unwrap().extent, 2.5 * 2.0 / 0.5f64.sin(), 1e-9);
    assert_sound(&joined);
}
