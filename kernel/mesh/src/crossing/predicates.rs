//! Exact tests on pairs of triangles and of segments.

use crate::face::orientation;
use egads_geometry::{Vec2, Vec3};

/// The corners of a triangle.
pub(super) type Triangle = [Vec3; 3];

#[inline]
fn sign(value: f64) -> i8 {
    i8::from(value > 0.0) - i8::from(value < 0.0)
}

/// 1 if `c` is left of `ab`, -1 if it is right of it, and 0 if the three are in a row.
#[inline]
pub(super) fn turn(a: &Vec2, b: &Vec2, c: &Vec2) -> i8 {
    sign(orientation(a, b, c))
}

/// 1 if `point` is on the side of the triangle's normal, -1 on the other, and 0 in its plane.
#[inline]
fn side(triangle: [&Vec3; 3], point: &Vec3) -> i8 {
    // A shared corner is the usual zero, and would take the predicate's slow path.
    if triangle.contains(&point) {
        return 0;
    }
    let coordinates = |p: &Vec3| robust::Coord3D { x: p.x, y: p.y, z: p.z };
    let [a, b, c] = triangle.map(coordinates);
    -sign(robust::orient3d(a, b, c, coordinates(point)))
}

/// A point without one coordinate, as seen from the positive end of that axis.
#[inline]
pub(super) fn projected(point: &Vec3, axis: usize) -> Vec2 {
    Vec2::new(point[(axis + 1) % 3], point[(axis + 2) % 3])
}

/// The [`turn`] of a triangle as seen from the positive end of an axis.
#[inline]
pub(super) fn turn_along(triangle: &Triangle, axis: usize) -> i8 {
    let [a, b, c] = triangle.each_ref().map(|corner| projected(corner, axis));
    turn(&a, &b, &c)
}

/// Whether two segments with overlapping boxes have a point in common.
pub(super) fn segments_touch(one: &[Vec2; 2], other: &[Vec2; 2]) -> bool {
    let reaches_line = |[a, b]: &[Vec2; 2], [c, d]: &[Vec2; 2]| turn(a, b, c) * turn(a, b, d) <= 0;
    reaches_line(one, other) && reaches_line(other, one)
}

/// Whether the interiors of two triangles have a point in common. Triangles that only touch, as
/// neighbours in a mesh do, have none.
///
/// Each triangle that straddles the other's plane cuts an interval out of the line in which the
/// planes meet. Two orientations tell whether the intervals overlap (Guigue and Devillers, 2003).
pub(super) fn triangles_cross(one: &Triangle, other: &Triangle) -> bool {
    let sides_of = |triangle: &Triangle, plane: &Triangle| {
        triangle.each_ref().map(|corner| side(plane.each_ref(), corner))
    };
    let one_sides = sides_of(one, other);
    if one_sides == [0; 3] {
        return coplanar_triangles_overlap(one, other);
    }
    let Some(one_apex) = lone_corner(one_sides) else { return false };
    let other_sides = sides_of(other, one);
    let Some(other_apex) = lone_corner(other_sides) else { return false };
    let [p, q, r] = from_apex(one, one_apex, other_sides[other_apex]);
    let [s, t, u] = from_apex(other, other_apex, one_sides[one_apex]);
    side([p, q, s], t) < 0 && side([p, r, u], s) < 0
}

/// The corner that is alone on its side of a plane, if there are corners on both sides.
#[inline]
fn lone_corner(sides: [i8; 3]) -> Option<usize> {
    if !(sides.contains(&1) && sides.contains(&-1)) {
        return None;
    }
    let lone_side = if sides.iter().sum::<i8>() > 0 { -1 } else { 1 };
    sides.iter().position(|&side| side == lone_side)
}

/// The corners from `apex` on, wound so that the other triangle's apex is on the normal's side.
#[inline]
fn from_apex(triangle: &Triangle, apex: usize, side_of_other_apex: i8) -> [&Vec3; 3] {
    let steps = if side_of_other_apex > 0 { [0, 1, 2] } else { [0, 2, 1] };
    steps.map(|step| &triangle[(apex + step) % 3])
}

/// Two convex figures of a plane are apart just if the line of one of their sides parts them.
fn coplanar_triangles_overlap(one: &Triangle, other: &Triangle) -> bool {
    let has_area = |&axis: &usize| turn_along(one, axis) != 0 && turn_along(other, axis) != 0;
    let Some(axis) = (0..3).find(has_area) else { return false };
    let has_parting_side = |triangle: &Triangle, beyond: &Triangle| {
        let inward = turn_along(triangle, axis);
        (0..3).any(|k| {
            let start = projected(&triangle[k], axis);
            let end = projected(&triangle[(k + 1) % 3], axis);
            beyond.iter().all(|corner| turn(&start, &end, &projected(corner, axis)) != inward)
        })
    };
    !has_parting_side(one, other) && !has_parting_side(other, one)
}

/// A point that two crossing triangles share, up to rounding: the middle of their intersection.
pub(super) fn common_point(one: &Triangle, other: &Triangle) -> Vec3 {
    let normal = (other[1] - other[0]).cross(&(other[2] - other[0]));
    // What is left of `one` in the prism over `other` is a convex polygon.
    let mut polygon = one.to_vec();
    for k in 0..3 {
        let inward = normal.cross(&(other[(k + 1) % 3] - other[k]));
        let (inside, on_plane) = clipped(&polygon, |point| (point - other[k]).dot(&inward));
        if !on_plane.is_empty() {
            polygon = inside;
        }
    }
    let (_, on_plane) = clipped(&polygon, |point| (point - other[0]).dot(&normal));
    let shared = if on_plane.is_empty() { polygon } else { on_plane };
    shared.iter().sum::<Vec3>() / shared.len() as f64
}

/// The part of a convex polygon in which `height` is positive, and its corners at height zero.
fn clipped(polygon: &[Vec3], height: impl Fn(&Vec3) -> f64) -> (Vec<Vec3>, Vec<Vec3>) {
    let mut part = Vec::new();
    let mut cuts = Vec::new();
    for (start, end) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
        let [from, to] = [start, end].map(&height);
        if from > 0.0 {
            part.push(*start);
        }
        if (from > 0.0) != (to > 0.0) {
            let cut = start.lerp(end, from / (from - to));
            part.push(cut);
            cuts.push(cut);
        }
    }
    (part, cuts)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Open convex sets are disjoint just if a plane parts them. For triangles with small integer
    /// corners, these directions hold its normal and all products are exact.
    fn crosses_by_separating_axes(one: &Triangle, other: &Triangle) -> bool {
        let sides = |t: &Triangle| [t[1] - t[0], t[2] - t[1], t[0] - t[2]];
        let normals = [one, other].map(|t| sides(t)[0].cross(&sides(t)[1]));
        if normals.contains(&Vec3::zeros()) {
            return false;
        }
        let mut axes = normals.to_vec();
        for a in sides(one) {
            axes.extend(sides(other).map(|b| a.cross(&b)));
            axes.push(a.cross(&normals[0]));
        }
        axes.extend(sides(other).map(|b| b.cross(&normals[1])));
        !axes.iter().any(|axis| {
            let [[a_low, a_high], [b_low, b_high]] = [one, other].map(|triangle| {
                let heights = triangle.map(|corner| corner.dot(axis) as i64);
                [*heights.iter().min().unwrap(), *heights.iter().max().unwrap()]
            });
            let holds_both = a_low == b_high && a_high == b_low;
            (a_high <= b_low || b_high <= a_low) && !holds_both
        })
    }

    #[test]
    fn triangles_on_a_coarse_grid_cross_just_if_no_plane_parts_them() {
        let mut random = fastrand::Rng::with_seed(15);
        let mut crossing = 0;
        for case in 0..60_000 {
            // A coarse grid makes shared corners, shared planes and other ties common.
            let top = [3, 3, if case % 4 == 0 { 0 } else { 3 }];
            let mut corner = || Vec3::from_fn(|k, _| f64::from(random.i32(0..=top[k])));
            let [one, other] = [(); 2].map(|()| [corner(), corner(), corner()]);
            let expected = crosses_by_separating_axes(&one, &other);
            assert_eq!(triangles_cross(&one, &other), expected, "{one:?} {other:?}");
            if expected {
                crossing += 1;
                let point = common_point(&one, &other);
                for [a, b, c] in [one, other] {
                    let area = |p: Vec3, q: Vec3, r: Vec3| (q - p).cross(&(r - p)).norm();
                    let parts = area(point, a, b) + area(point, b, c) + area(point, c, a);
                    assert!((parts - area(a, b, c)).abs() < 1e-9, "{one:?} {other:?}");
                }
            }
        }
        assert!(crossing > 10_000);
    }

    #[test]
    fn a_corner_that_pierces_by_the_last_bit_crosses() {
        let floor = [Vec3::new(0.0, 0.0, 1.0), Vec3::new(4.0, 0.0, 1.0), Vec3::new(0.0, 4.0, 1.0)];
        let with_tip =
            |z: f64| [Vec3::new(1.0, 1.0, z), Vec3::new(1.0, 2.0, 3.0), Vec3::new(2.0, 1.0, 3.0)];
        assert!(triangles_cross(&floor, &with_tip(1.0_f64.next_down())));
        assert!(!triangles_cross(&floor, &with_tip(1.0)));
    }
}
