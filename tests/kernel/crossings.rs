//! The search for crossing triangles, against a test of every pair.

use crate::checks::mesh_of;
use egads_geometry::Vec3;
use egads_mesh::{Control, MeshError, Tessellation, crossing_pairs};
use egads_tests as models;

/// Whether a side of the first triangle passes through the second, by Cramer's rule.
fn pierces(one: &[Vec3; 3], [a, b, c]: &[Vec3; 3]) -> bool {
    let is_shared = |point: &Vec3| [a, b, c].contains(&point);
    (0..3).map(|k| (one[k], one[(k + 1) % 3])).any(|(start, end)| {
        let volume = |p: &Vec3, q: &Vec3, r: &Vec3, s: &Vec3| (q - p).cross(&(r - p)).dot(&(s - p));
        let turns = [(a, b), (b, c), (c, a)].map(|(p, q)| volume(&start, &end, p, q));
        !is_shared(&start)
            && !is_shared(&end)
            && volume(a, b, c, &start) * volume(a, b, c, &end) < 0.0
            && (turns.iter().all(|&turn| turn > 0.0) || turns.iter().all(|&turn| turn < 0.0))
    })
}

fn pairs_by_brute_force(triangles: &[[Vec3; 3]]) -> Vec<[usize; 2]> {
    let balls: Vec<_> =
        (triangles.iter()).map(|[a, b, c]| (a, (b - a).norm().max((c - a).norm()))).collect();
    let all = (0..triangles.len()).flat_map(|i| (i + 1..triangles.len()).map(move |j| [i, j]));
    let near = all.filter(|&[i, j]| (balls[i].0 - balls[j].0).norm() <= balls[i].1 + balls[j].1);
    near.filter(|&[i, j]| {
        pierces(&triangles[i], &triangles[j]) || pierces(&triangles[j], &triangles[i])
    })
    .collect()
}

fn triangles_of(mesh: &Tessellation) -> Vec<[Vec3; 3]> {
    let faces = mesh.faces().iter();
    let all =
        faces.flat_map(|face| face.triangles.iter().map(|t| t.map(|k| face.points[k as usize])));
    all.collect()
}

#[test]
fn every_crossing_of_a_distorted_mesh_is_found() {
    let mut random = fastrand::Rng::with_seed(15);
    let control = Control::default();
    let mut total = 0;
    for (name, body) in models::all() {
        let size = body.bounding_box().diagonal();
        let mesh = mesh_of(body, 0.2, 0.0, 50.0);
        assert_eq!(mesh.find_crossings(&control).unwrap(), [], "{name}");
        if mesh.triangle_count() > 1000 {
            continue;
        }
        // Noise folds neighbours, and a wave lays smooth parts of a Face over each other.
        for (noise, wave) in [(0.04, 0.0), (1e-4, 0.4)] {
            let numbering = mesh.numbering();
            let step = |vertex: u32| {
                let point = mesh.point_at(numbering.site(vertex)) / size;
                let jitter = Vec3::from_fn(|_, _| random.f64() - 0.5);
                let swell = Vec3::from_fn(|k, _| (9.0 * point[k] + 4.0 * point[(k + 1) % 3]).sin());
                size * (noise * jitter + wave * swell)
            };
            let steps: Vec<_> = (0..numbering.count() as u32).map(step).collect();
            let moved = mesh.displaced(&steps).unwrap();
            let triangles = triangles_of(&moved);
            let expected = pairs_by_brute_force(&triangles);
            let found = moved.find_crossings(&control).unwrap();
            assert_eq!(
                found.iter().map(|place| place.pairs).sum::<usize>(),
                expected.len(),
                "{name}"
            );
            let corners: Vec<_> =
                (0..triangles.len() as u32).map(|k| [3 * k, 3 * k + 1, 3 * k + 2]).collect();
            let loose = crossing_pairs(triangles.as_flattened(), &corners, &control).unwrap();
            assert_eq!(loose, expected, "{name}");
            total += expected.len();
        }
    }
    assert!(total > 1000);
}

#[test]
fn a_search_is_bounded_and_refuses_bad_corners() {
    let control = Control::default();
    // Every two of these triangles around the z axis cross.
    let blade = |k: u32| {
        let arm = Vec3::new((1e-3 * f64::from(k)).cos(), (1e-3 * f64::from(k)).sin(), 0.0);
        [arm, -arm, Vec3::z() + 0.1 * arm]
    };
    let points: Vec<_> = (0..2000).flat_map(blade).collect();
    let corners: Vec<_> = (0..2000).map(|k| [3 * k, 3 * k + 1, 3 * k + 2]).collect();
    let found = crossing_pairs(&points, &corners, &control).unwrap();
    assert!((32_000..33_000).contains(&found.len()));

    assert!(matches!(
        crossing_pairs(&points, &[[0, 1, 6000]], &control),
        Err(MeshError::BadIndex(_))
    ));
    for bad in [f64::NAN, f64::INFINITY, 1e300] {
        let mut points = points[..30].to_vec();
        points[4].x = bad;
        let found = crossing_pairs(&points, &corners[..10], &control).unwrap();
        assert_eq!(found.iter().filter(|pair| !pair.contains(&1)).count(), 36);
    }
    control.cancel();
    assert_eq!(crossing_pairs(&points, &corners, &control), Err(MeshError::Cancelled));
}
