//! Whether two definitions are of the same geometry.
//!
//! Trimming does not count. Lines and planes are the same if they coincide; anything else must be
//! of one type with the same parameters.

use crate::{Basis, Curve, Surface, Vec2, Vector};
use std::mem::discriminant;

/// Directions that differ by less than this are parallel.
const ANGLE: f64 = 1e-9;

fn same_basis(a: &Basis, b: &Basis) -> bool {
    let near = |(x, y): (&f64, &f64)| (x - y).abs() <= 1e-10 * a.range().width();
    (a.degree(), a.pole_count(), a.knots().len()) == (b.degree(), b.pole_count(), b.knots().len())
        && a.knots().iter().zip(b.knots()).all(near)
}

fn same_points<const D: usize>(a: &[Vector<D>], b: &[Vector<D>], tolerance: f64) -> bool {
    a.iter().zip(b).all(|(p, q)| (p - q).norm() <= tolerance)
}

fn same_weights(a: Option<&[f64]>, b: Option<&[f64]>, count: usize) -> bool {
    let ratio =
        |weights: Option<&[f64]>, i: usize| weights.map_or(1.0, |weights| weights[i] / weights[0]);
    (0..count).all(|i| (ratio(a, i) / ratio(b, i) - 1.0).abs() <= 1e-10)
}

impl<const D: usize> Curve<D> {
    /// Whether the two are the same curve, to within a length.
    pub fn is_same(&self, other: &Self, tolerance: f64) -> bool {
        match (self.untrimmed(), other.untrimmed()) {
            (Self::Line { origin, direction }, Self::Line { origin: point, direction: way }) => {
                let across =
                    |vector: Vector<D>| (vector - direction * direction.dot(&vector)).norm();
                across(*way) <= ANGLE && across(point - origin) <= tolerance
            }
            (Self::Bezier(a) | Self::BSpline(a), Self::Bezier(b) | Self::BSpline(b)) => {
                same_basis(a.basis(), b.basis())
                    && same_points(a.poles(), b.poles(), tolerance)
                    && same_weights(a.weights(), b.weights(), a.poles().len())
            }
            (a, b) => {
                let t = if a.range().is_bounded() { a.range().at(0.37) } else { 0.37 };
                discriminant(a) == discriminant(b)
                    && a.basis().zip(b.basis()).is_none_or(|(a, b)| a.is_same(b, tolerance))
                    && same_points(&a.derivatives::<3>(t), &b.derivatives::<3>(t), tolerance)
            }
        }
    }
}

impl Surface {
    /// Whether the two are the same surface, to within a length.
    pub fn is_same(&self, other: &Self, tolerance: f64) -> bool {
        match (self.untrimmed(), other.untrimmed()) {
            (Self::Plane { frame }, Self::Plane { frame: second }) => {
                frame.z.cross(&second.z).norm() <= ANGLE
                    && frame.local(&second.origin).z.abs() <= tolerance
            }
            (Self::Bezier(a) | Self::BSpline(a), Self::Bezier(b) | Self::BSpline(b)) => {
                a.bases().iter().zip(b.bases()).all(|(a, b)| same_basis(a, b))
                    && same_points(a.poles(), b.poles(), tolerance)
                    && same_weights(a.weights(), b.weights(), a.poles().len())
            }
            (a, b) => {
                let uv = Vec2::from(
                    a.range().0.map(|range| if range.is_bounded() { range.at(0.37) } else { 0.37 }),
                );
                let [here, there] =
                    [a.jet(&uv), b.jet(&uv)].map(|j| [j.point, j.du, j.dv, j.duu, j.duv, j.dvv]);
                discriminant(a) == discriminant(b)
                    && a.basis().zip(b.basis()).is_none_or(|(a, b)| a.is_same(b, tolerance))
                    && a.generator().zip(b.generator()).is_none_or(|(a, b)| a.is_same(b, tolerance))
                    && same_points(&here, &there, tolerance)
            }
        }
    }
}
