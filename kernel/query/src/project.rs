//! The shadow of a curve on a plane.

use egads_geometry::{Curve3, Frame, GeometryError, Interval, Vec3};

/// A part of a curve, moved along a unit direction onto a plane. An endless line stays a line; any
/// other result is a B-spline over the same range, which is exact except for an offset.
pub fn projected(
    curve: &Curve3,
    range: Interval,
    plane: &Frame,
    along: &Vec3,
) -> Result<Curve3, GeometryError> {
    let slope = along.dot(&plane.z);
    if slope.abs() < 1e-9 {
        return Err(GeometryError::Invalid("the direction lies in the plane"));
    }
    let onto = |point: &Vec3| point - along * ((point - plane.origin).dot(&plane.z) / slope);
    let shadow = match curve.untrimmed() {
        Curve3::Line { origin, direction } if !range.is_bounded() => Curve3::Line {
            origin: onto(origin),
            direction: onto(&(origin + direction)) - onto(origin),
        },
        _ => Curve3::BSpline(curve.to_spline(range)?.mapped(onto)),
    };
    let part = if range.is_bounded() { range } else { Interval::new(0.0, 1.0) };
    match shadow.net(part).bounds().diagonal() > 1e-12 * curve.net(part).bounds().diagonal() {
        true => shadow.checked(),
        false => Err(GeometryError::Invalid(
            "the curve runs along the direction, so its shadow is a point",
        )),
    }
}
