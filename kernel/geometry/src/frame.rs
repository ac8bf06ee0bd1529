//! Local coordinate systems.

use crate::Vec3;

/// An origin and three perpendicular unit axes, which may be left-handed.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Frame {
    /// The origin.
    pub origin: Vec3,
    /// The first axis.
    pub x: Vec3,
    /// The second axis.
    pub y: Vec3,
    /// The third axis: plus or minus `x × y`.
    pub z: Vec3,
}

impl Frame {
    /// The global axes.
    pub const WORLD: Self = Self {
        origin: Vec3::new(0.0, 0.0, 0.0),
        x: Vec3::new(1.0, 0.0, 0.0),
        y: Vec3::new(0.0, 1.0, 0.0),
        z: Vec3::new(0.0, 0.0, 1.0),
    };

    /// The right-handed frame with these first two axes.
    pub fn from_xy(origin: Vec3, x: Vec3, y: Vec3) -> Self {
        Self { origin, x, y, z: x.cross(&y) }
    }

    /// The right-handed frame about a unit axis, with the x that EGADS's primitives have:
    /// zero in the axis's smallest component.
    pub fn about(origin: Vec3, z: Vec3) -> Self {
        let size = z.abs();
        let (first, second) = if size.y <= size.x && size.y <= size.z {
            (0, 2)
        } else if size.x <= size.z {
            (1, 2)
        } else {
            (0, 1)
        };
        let sign = if size[first] > size[second] { 1.0 } else { -1.0 };
        let mut x = Vec3::zeros();
        x[first] = -sign * z[second];
        x[second] = sign * z[first];
        let x = x.normalize();
        Self { origin, x, y: z.cross(&x), z }
    }

    /// Whether `z` is `x × y`.
    pub fn is_right_handed(&self) -> bool {
        self.x.cross(&self.y).dot(&self.z) > 0.0
    }

    /// A direction's components along the axes.
    #[inline]
    pub fn components(&self, direction: &Vec3) -> Vec3 {
        Vec3::new(self.x.dot(direction), self.y.dot(direction), self.z.dot(direction))
    }

    /// A point's coordinates in this frame.
    #[inline]
    pub fn local(&self, point: &Vec3) -> Vec3 {
        self.components(&(point - self.origin))
    }
}
