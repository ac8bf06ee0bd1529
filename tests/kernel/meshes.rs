//! What a tessellation promises, measured apart from the mesher.

use crate::checks::{assert_manifold, assert_near, mesh_of};
use egads_brep::{BodyKind, Class};
use egads_build::Primitive;
use egads_geometry::Vec3;
use egads_mesh::{Across, Control, FaceMesh, Limit, Limits, MeshError, Tessellation};
use egads_tests as models;
use std::sync::Arc;

fn corners(face: &FaceMesh, triangle: usize) -> [Vec3; 3] {
    face.triangles[triangle].map(|corner| face.points[corner as usize])
}

fn normal([a, b, c]: [Vec3; 3]) -> Vec3 {
    (b - a).cross(&(c - a))
}

/// The worst side, sag and angle of a Face.
fn worst(mesh: &Tessellation, index: usize) -> [f64; 3] {
    let (face, exact) = (&mesh.faces()[index], &mesh.body().faces()[index]);
    let mut worst = [0.0_f64; 3];
    for triangle in 0..face.triangles.len() {
        let [a, b, c] = corners(face, triangle);
        worst[0] = [a - b, b - c, c - a].iter().fold(worst[0], |most, side| most.max(side.norm()));
        for probe in [(a + b + c) / 3.0, (a + b) / 2.0, (b + c) / 2.0, (c + a) / 2.0] {
            worst[1] = worst[1].max(exact.closest(&probe).distance);
        }
        for neighbor in face.neighbors[triangle] {
            if let Across::Triangle(other) = neighbor.across() {
                let bend = normal([a, b, c]).angle(&normal(corners(face, other as usize)));
                worst[2] = worst[2].max(bend.to_degrees());
            }
        }
    }
    worst
}

#[test]
fn every_limit_holds_or_is_reported() {
    for (name, body) in models::all() {
        let (size, body) = (body.bounding_box().diagonal(), Arc::new(body));
        for [side, sag, angle] in
            [[0.05, 0.002, 20.0], [0.04, 0.0, 0.0], [0.0, 0.001, 0.0], [0.0, 0.0, 15.0]]
        {
            let mesh = mesh_of(body.clone(), side, sag, angle);
            assert_manifold(&mesh);
            for index in 0..body.faces().len() {
                let asked =
                    [(Limit::Side, side * size), (Limit::Sag, sag * size), (Limit::Angle, angle)];
                for ((limit, asked), found) in asked.into_iter().zip(worst(&mesh, index)) {
                    let mut reports = mesh.shortfalls().iter();
                    let report = reports
                        .find(|s| (s.class, s.index, s.limit) == (Class::Face, index, limit));
                    let allowed = report.map_or(asked, |report| report.reached);
                    assert!(
                        asked == 0.0 || found <= allowed * (1.0 + 1e-6),
                        "{name}: {limit:?} {found}"
                    );
                    let has_kink =
                        ["Cone", "spindle", "roof"].iter().any(|kinked| name.starts_with(kinked));
                    assert!(
                        report.is_none() || (has_kink && limit == Limit::Angle),
                        "{name}: {report:?}"
                    );
                }
            }
        }
    }
}

#[test]
fn solids_are_closed_outwards_and_of_the_right_genus_however_coarse() {
    for (name, body) in models::all().into_iter().filter(|(_, body)| body.kind() == BodyKind::Solid)
    {
        let (exact, body) = (body.mass_properties().unwrap(), Arc::new(body));
        let characteristic = if name.starts_with("Torus") || name == "lumpy ring" { 0 } else { 2 };
        let (coarse, fine) = (mesh_of(body.clone(), 0.0, 0.0, 0.0), mesh_of(body, 0.0, 2e-4, 0.0));
        assert_eq!([&coarse, &fine].map(assert_manifold), [characteristic; 2], "{name}");
        assert!(coarse.mass_properties().volume > 0.0, "{name}");
        assert_near(fine.mass_properties().volume / exact.volume, 1.0, 5e-3);
    }
}

#[test]
fn triangles_are_well_shaped_whatever_the_parameters() {
    for (name, body) in models::free_form() {
        let mesh = mesh_of(body, 0.025, 0.001, 15.0);
        let face = &mesh.faces()[0];
        let is_sliver = |&triangle: &usize| {
            let p = corners(face, triangle);
            (0..3).any(|k| {
                (p[(k + 1) % 3] - p[k]).angle(&(p[(k + 2) % 3] - p[k])) < 10f64.to_radians()
            })
        };
        let slivers = (0..face.triangles.len()).filter(is_sliver).count();
        assert!(slivers * 100 < 3 * face.triangles.len(), "{name}: {slivers} slivers");
    }
}

#[test]
fn a_face_that_is_meshed_in_strips_shows_no_trace_of_them() {
    let [one, three] =
        [1, 3].map(|count| rayon::ThreadPoolBuilder::new().num_threads(count).build().unwrap());
    for (name, body) in models::free_form() {
        let (area, size) = (body.mass_properties().unwrap().extent, body.bounding_box().diagonal());
        let (side, body) = ((area / 9000.0).sqrt(), Arc::new(body));
        let make = || mesh_of(body.clone(), side / size, 1e-3, 15.0);
        let mesh = three.install(make);
        assert!(
            mesh.triangle_count() > 25_000 && mesh.faces() == one.install(make).faces(),
            "{name}"
        );
        assert_manifold(&mesh);
        assert_near(mesh.mass_properties().extent / area, 1.0, 2e-3);
        let face = &mesh.faces()[0];
        let has_kink = ["spindle", "roof"].contains(&name);
        let keeps_limits = mesh.shortfalls().is_empty();
        assert!(keeps_limits || has_kink, "{name}");
        let mut slivers = 0;
        for (triangle, neighbors) in face.neighbors.iter().enumerate() {
            let own @ [a, b, c] = corners(face, triangle);
            let longest =
                [a - b, b - c, c - a].map(|leg| leg.norm()).into_iter().fold(0.0, f64::max);
            assert!(longest <= side * (1.0 + 1e-9), "{name}");
            slivers += usize::from(normal(own).norm() < 0.1 * longest * longest);
            for neighbor in neighbors.iter().filter(|_| keeps_limits) {
                let Across::Triangle(other) = neighbor.across() else { continue };
                assert!(
                    normal(own).angle(&normal(corners(face, other as usize))).to_degrees() < 15.001,
                    "{name}"
                );
            }
        }
        assert!(200 * slivers < face.triangles.len(), "{name}: {slivers} slivers");
    }
}

#[test]
fn a_crease_is_followed_and_reported() {
    let mesh = mesh_of(models::roof(), 0.1, 0.001, 15.0);
    assert_near(mesh.mass_properties().extent, 4.0 * std::f64::consts::SQRT_2, 1e-9);
    let report = mesh.shortfalls().iter().find(|shortfall| shortfall.class == Class::Face).unwrap();
    assert_eq!((report.index, report.limit), (0, Limit::Angle));
    assert_near(report.reached, 90.0, 1e-6);
}

#[test]
fn the_mesh_does_not_depend_on_the_number_of_threads() {
    let meshes_on = |threads: usize| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let meshes = models::all()
            .into_iter()
            .map(|(_, body)| pool.install(|| mesh_of(body, 0.05, 0.002, 20.0)));
        meshes.map(|mesh| mesh.faces().to_vec()).collect::<Vec<_>>()
    };
    assert!(meshes_on(1) == meshes_on(5));
}

#[test]
fn unusable_limits_are_refused() {
    let ball =
        Arc::new(Primitive::Sphere { center: Vec3::zeros(), radius: 1.0 }.build(false).unwrap());
    let error = |limits: Limits, control: &Control| {
        Tessellation::of(ball.clone(), &limits, control).unwrap_err()
    };
    let (none, control) = (Limits::default(), Control::default());
    let too_fine = [
        Limits { side: 1e-6, ..none },
        Limits { sag: 1e-300, ..none },
        Limits { angle: 1e-9, ..none },
        Limits { side: 1e-12, edges_only: true, ..none },
        Limits { side: 0.1, max_triangles: 1000, ..none },
    ];
    for limits in too_fine {
        assert!(
            matches!(error(limits, &control), MeshError::TooManyTriangles { .. }),
            "{limits:?}"
        );
    }
    assert!(matches!(
        error(Limits { sag: f64::NAN, ..none }, &control),
        MeshError::BadLimit { name: "sag", .. }
    ));
    control.cancel();
    assert_eq!(error(Limits { side: 0.1, ..none }, &control), MeshError::Cancelled);
}

#[test]
fn the_same_body_always_gets_the_same_mesh() {
    // Many vertices on one line or one circle leave the first triangulation free to choose.
    for (name, body) in egads_tests::all() {
        let body = std::sync::Arc::new(body);
        let [first, second] = [(); 2].map(|()| mesh_of(body.clone(), 0.02, 0.0, 0.0));
        for (a, b) in first.faces().iter().zip(second.faces()) {
            assert!(a.points == b.points && a.triangles == b.triangles, "{name}");
        }
    }
}
