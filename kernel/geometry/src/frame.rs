//! Local coordinate systems.

use crate::{Scalar, V3, Vec3};

/// An origin and three perpendicular unit axes, which may be left-handed.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Frame<S: Scalar = f64> {
    /// The origin.
    pub origin: V3<S>,
    /// The first axis.
    pub x: V3<S>,
    /// The second axis.
    pub y: V3<S>,
    /// The third axis: plus or minus `x × y`.
    pub z: V3<S>,
}

impl Frame {
    /// The global axes.
    pub const WORLD: Self = Self {
        origin: Vec3::new(0.0, 0.0, 0.0),
        x: Vec3::new(1.0, 0.0, 0.0),
        y: Vec3::new(0.0, 1.0, 0.0),
        z: Vec3::new(0.0, 0.0, 1.0),
    };

    /// Whether `z` is `x × y`.
    pub fn is_right_handed(&self) -> bool {
        self.x.cross(&self.y).dot(&self.z) > 0.0
    }
}

impl<S: Scalar> Frame<S> {
    /// The right-handed frame with these first two axes.
    pub fn from_xy(origin: V3<S>, x: V3<S>, y: V3<S>) -> Self {
        Self { origin, x, y, z: x.cross(&y) }
    }

    /// The right-handed frame about a unit axis, with the x that EGADS's primitives have:
    /// zero in the axis's smallest component.
    pub fn about(origin: V3<S>, z: V3<S>) -> Self {
        // Rounded, so that noise in the last digits does not break a tie.
        let size = z.map(|part| (1e12 * part.value().abs()).round());
        let (first, second) = if size.y <= size.x && size.y <= size.z {
            (0, 2)
        } else if size.x <= size.z {
            (1, 2)
        } else {
            (0, 1)
        };
        let sign = if size[first] > size[second] { 1.0 } else { -1.0 };
        let mut x = V3::zeros();
        x[first] = z[second] * -sign;
        x[second] = z[first] * sign;
        let x = x.normalize();
        Self { origin, x, y: z.cross(&x), z }
    }

    /// A direction's components along the axes.
    #[inline]
    pub fn components(&self, direction: &V3<S>) -> V3<S> {
        V3::new(self.x.dot(direction), self.y.dot(direction), self.z.dot(direction))
    }

    /// A point's coordinates in this frame.
    #[inline]
    pub fn local(&self, point: &V3<S>) -> V3<S> {
        self.components(&(point - self.origin))
    }
}
