//! Queries on whole Bodies against brute force over fine meshes and grids.

use crate::checks::mesh_of;
use egads_brep::{Body, Entity, Face, Place};
use egads_build::Primitive;
use egads_geometry::{Curve3, Interval, Rect, Shape, Vec2, Vec3};
use egads_mesh::Control;
use egads_query::{
    Containment, Ray, Region, View, approach, extreme, fire, isoline, nearest, relation,
    silhouettes,
};
use egads_tests::{all, free_form, point_in};
use fastrand::Rng;
use std::sync::Arc;

const SAG: f64 = 2e-4;

fn direction(rng: &mut Rng) -> Vec3 {
    Vec3::from_fn(|_, _| rng.f64() - 0.5).normalize()
}

fn triangles(body: &Arc<Body>) -> Vec<[Vec3; 3]> {
    let mesh = mesh_of(body.clone(), 0.02, SAG, 0.0);
    let each = mesh.faces().iter().flat_map(|face| {
        face.triangles.iter().map(|corners| corners.map(|corner| face.points[corner as usize]))
    });
    each.collect()
}

/// The distances and the cosines of a ray's crossings, in order.
fn crossings(triangles: &[[Vec3; 3]], ray: &Ray) -> Vec<(f64, f64)> {
    let each = triangles.iter().filter_map(|corners| {
        let [a, b, c] = corners.map(|corner| corner - ray.origin);
        let sides =
            [a.cross(&b), b.cross(&c), c.cross(&a)].map(|own| own.dot(&ray.direction) > 0.0);
        let normal = (sides == [sides[0]; 3]).then(|| (b - a).cross(&(c - a)).normalize())?;
        let cosine = normal.dot(&ray.direction);
        Some((normal.dot(&a) / cosine, cosine.abs())).filter(|own| own.0 > 0.0)
    });
    let mut all: Vec<_> = each.collect();
    all.sort_by(|a, b| a.0.total_cmp(&b.0));
    all
}

#[test]
fn rays_hit_where_they_hit_a_fine_mesh() {
    let mut rng = Rng::with_seed(1);
    for (name, body) in all() {
        let body = Arc::new(body);
        let (mesh, bounds, mut compared) = (triangles(&body), body.bounding_box(), 0);
        let size = bounds.diagonal();
        for _ in 0..150 {
            let way = direction(&mut rng);
            let ray = Ray::new(point_in(&mut rng, &bounds) - way * size, way);
            let (hits, expected) = (fire(body.scene(), &ray, usize::MAX), crossings(&mesh, &ray));
            for hit in &hits {
                assert!((ray.origin + way * hit.distance - hit.site.point).norm() < 1e-9, "{name}");
            }
            let first = fire(body.scene(), &ray, 1).first().map(|hit| hit.distance);
            assert_eq!(first, hits.first().map(|hit| hit.distance), "{name}");
            // A mesh is no judge of a ray that passes within its sag of a silhouette or a border.
            let across = way.cross(&Vec3::x()).normalize() * 2.0 * SAG * size;
            let shifts = [across, -across, way.cross(&across), -way.cross(&across)];
            if shifts.iter().any(|shift| {
                crossings(&mesh, &Ray::new(ray.origin + shift, way)).len() != expected.len()
            }) {
                continue;
            }
            assert_eq!(hits.len(), expected.len(), "{name}: {ray:?}");
            for (hit, (distance, cosine)) in hits.iter().zip(expected) {
                assert!((hit.distance - distance).abs() * cosine < 2.0 * SAG * size, "{name}");
                compared += 1;
            }
        }
        assert!(compared > 20, "{name}");
    }
}

#[test]
fn a_steep_ray_at_an_edge_or_a_node_hits_there_once() {
    let mut rng = Rng::with_seed(2);
    for (name, body) in all() {
        for (edge, curve) in body.edges().iter().filter_map(|own| Some((own, own.curve()?))) {
            for share in [0.0, 1.0, rng.f64(), rng.f64(), rng.f64()] {
                let (point, way) = (curve.point(edge.range().at(share)), direction(&mut rng));
                let hits = fire(body.scene(), &Ray::new(point - way * 20.0, way), usize::MAX);
                let there: Vec<_> =
                    hits.iter().filter(|hit| (hit.distance - 20.0).abs() < 1e-5).collect();
                assert_eq!(there.len(), 1, "{name}");
                assert!(!matches!(there[0].site.entity, Entity::Face(_)), "{name}");
            }
        }
    }
}

#[test]
fn no_vertex_of_a_mesh_is_closer_or_farther_out() {
    let mut rng = Rng::with_seed(3);
    for (name, body) in all() {
        let body = Arc::new(body);
        let (vertices, bounds) = (triangles(&body).concat(), body.bounding_box());
        let region = Region::of_body(&body);
        for _ in 0..40 {
            let (target, way) = (point_in(&mut rng, &bounds.widened(1.0)), direction(&mut rng));
            let foot = nearest(body.scene(), &target, f64::INFINITY).unwrap().point;
            let summit = extreme(body.scene(), &[way]).unwrap().point;
            for vertex in &vertices {
                assert!((vertex - target).norm() > (foot - target).norm() - 1e-9, "{name}");
                assert!((vertex - summit).dot(&way) < 1e-9, "{name}");
            }
            for point in [foot, summit] {
                assert_ne!(region.classify(&point, 0.0).unwrap(), Containment::Outside, "{name}");
            }
        }
    }
}

#[test]
fn no_vertex_of_a_mesh_is_nearer_to_another_body() {
    let mut rng = Rng::with_seed(4);
    for (name, body) in free_form() {
        let (bounds, mut apart) = (body.bounding_box(), 0);
        for _ in 0..6 {
            let (center, axis) = (point_in(&mut rng, &bounds.widened(1.5)), direction(&mut rng));
            let shapes = [
                Primitive::Torus { center, axis, major: 0.7, minor: 0.2 },
                Primitive::Cone { apex: center, base: center + axis, radius: 0.5 },
                Primitive::Box { corner: center, size: axis.abs() },
            ];
            let other = Arc::new(shapes[rng.usize(..3)].build(rng.bool()).unwrap());
            let found = approach(body.scene(), other.scene(), f64::INFINITY, &Control::default());
            let found = found.unwrap().unwrap();
            let to = |whole: &Body, point: &Vec3| {
                (nearest(whole.scene(), point, f64::INFINITY).unwrap().point - point).norm()
            };
            assert!(to(&body, &found.sites[0].point).max(to(&other, &found.sites[1].point)) < 1e-9);
            let mesh = mesh_of(other, 0.05, 0.0, 0.0);
            for vertex in mesh.faces().iter().flat_map(|face| &face.points) {
                assert!(to(&body, vertex) > found.distance - 1e-9, "{name}");
            }
            apart += usize::from(found.distance > 1e-3);
        }
        assert!(apart > 0, "{name}");
    }
}

#[test]
fn the_parts_of_a_line_are_where_its_points_are() {
    let mut rng = Rng::with_seed(5);
    for (name, body) in all() {
        let body = Arc::new(body);
        let (bounds, region) = (body.bounding_box(), Region::of_body(&body));
        let range = Interval::new(-bounds.diagonal(), bounds.diagonal());
        for _ in 0..150 {
            let line = Curve3::Line {
                origin: point_in(&mut rng, &bounds),
                direction: direction(&mut rng),
            };
            let (shape, control) = (Shape::Curve(&line), Control::default());
            let parts =
                relation(shape.piece(&shape.cell(Rect::of_curve(range))), &region, 1e-7, &control)
                    .unwrap();
            for t in (0..20).map(|_| range.at(rng.f64())) {
                let part = parts.iter().find(|part| part.0.contains(t)).unwrap();
                let is_inside = body.kind() == egads_brep::BodyKind::Solid
                    && body.contains(&[line.point(t)]).unwrap()[0];
                assert_eq!(part.1 == Containment::Inside, is_inside, "{name}: {line:?}, {parts:?}");
            }
        }
    }
}

fn facing(face: &Face, uv: &Vec2, way: &Vec3) -> f64 {
    face.normal(uv).map_or(0.0, |normal| normal.dot(way))
}

#[test]
fn a_silhouette_passes_wherever_a_face_turns_away() {
    let mut rng = Rng::with_seed(6);
    for (name, body) in free_form().into_iter().filter(|own| own.0 != "roof") {
        let (face, way) = (&body.faces()[0], direction(&mut rng));
        let lines = silhouettes(face, View::Along(way), 1e-4, 100_000).unwrap();
        for uv in lines.iter().flat_map(|line| &line.parameters) {
            assert!(facing(face, uv, &way).abs() < 1e-6, "{name}");
        }
        for _ in 0..40 {
            let [mut a, mut b] = [(); 2].map(|()| face.range().at(rng.f64(), rng.f64()));
            if facing(face, &a, &way) * facing(face, &b, &way) >= 0.0 {
                continue;
            }
            for _ in 0..50 {
                let middle = a.lerp(&b, 0.5);
                *if facing(face, &middle, &way) * facing(face, &a, &way) > 0.0 {
                    &mut a
                } else {
                    &mut b
                } = middle;
            }
            let point = face.surface().point(&a);
            let gaps = lines.iter().flat_map(|line| line.points.windows(2)).map(|ends| {
                let (along, reach) = (ends[1] - ends[0], point - ends[0]);
                (reach - along * (reach.dot(&along) / along.norm_squared()).clamp(0.0, 1.0)).norm()
            });
            let gap = gaps.fold(f64::INFINITY, f64::min);
            assert!(gap < 2e-4, "{name}: {gap}");
        }
    }
}

#[test]
fn an_isoline_covers_just_the_points_of_its_face() {
    let mut rng = Rng::with_seed(7);
    for (name, body) in all() {
        for (face, axis) in body.faces().iter().flat_map(|face| [(face, 0), (face, 1)]) {
            let (range, level) = (face.range()[axis], face.range()[1 - axis].at(rng.f64()));
            let lines = isoline(face, axis, level, 1e-2, 10_000).unwrap();
            for t in (0..100).map(|_| range.at(rng.f64())) {
                let uv = Vec2::ith(axis, t) + Vec2::ith(1 - axis, level);
                let is_covered = lines.iter().any(|line| {
                    (line.parameters[0][axis]..line.parameters.last().unwrap()[axis]).contains(&t)
                });
                assert_eq!(is_covered, face.place(&uv) != Place::Outside, "{name}");
            }
        }
    }
}
