//! Mass, centroid and inertia from sums of monomials.

use egads_geometry::{Scalar, V, V3};
use nalgebra::Matrix3;

/// What getMassProperties reports, at unit density.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct MassProperties<S: Scalar = f64> {
    /// Zero for anything but a solid.
    pub volume: S,
    /// The area, or the length of an Edge, a Loop or a wire.
    pub extent: S,
    /// The centre of gravity.
    pub centroid: V3<S>,
    /// The inertia tensor about the centroid; products of inertia carry their minus sign.
    pub inertia: Matrix3<S>,
}

impl<S: Scalar> MassProperties<S> {
    /// With each number changed.
    pub fn map(&self, change: fn(S) -> f64) -> MassProperties {
        MassProperties {
            volume: change(self.volume),
            extent: change(self.extent),
            centroid: self.centroid.map(change),
            inertia: self.inertia.map(change),
        }
    }
}

/// The integrals of 1, x, y, z, x², y², z², xy, yz and zx over a shape, then its area or length.
/// Positions are taken from a point near the shape, or the second moments would cancel.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Moments<S: Scalar = f64>(pub V<S, 11>);

impl Default for Moments {
    fn default() -> Self {
        Self(V::zeros())
    }
}

impl<S: Scalar> Moments<S> {
    /// A piece of line or surface at `p`.
    #[inline]
    pub fn of_extent(p: &V3<S>, extent: S) -> Self {
        Self::weighted(p, [extent; 3], extent)
    }

    /// The cone from the origin to a piece of boundary at `p` with the outward area vector
    /// `normal`. A monomial of degree k has its surface integral times `p · n / (k + 3)`.
    #[inline]
    pub fn of_cone(p: &V3<S>, normal: &V3<S>) -> Self {
        let flux = p.dot(normal);
        Self::weighted(p, [flux / 3.0, flux / 4.0, flux / 5.0], normal.norm())
    }

    #[inline]
    fn weighted(p: &V3<S>, [constant, linear, square]: [S; 3], extent: S) -> Self {
        let (first, second) = (p * linear, p * square);
        Self(V::from([
            constant,
            first.x,
            first.y,
            first.z,
            second.x * p.x,
            second.y * p.y,
            second.z * p.z,
            second.x * p.y,
            second.y * p.z,
            second.z * p.x,
            extent,
        ]))
    }

    /// The properties of a shape of 1, 2 or 3 `dimensions` whose positions were measured from
    /// `origin` in multiples of `unit`.
    pub fn properties(&self, dimensions: i32, origin: &V3<S>, unit: S) -> MassProperties<S> {
        let m = &self.0;
        let center =
            if m[0].value() == 0.0 { V3::zeros() } else { V3::new(m[1], m[2], m[3]) / m[0] };
        let spread = Matrix3::new(m[4], m[7], m[9], m[7], m[5], m[8], m[9], m[8], m[6])
            - center * center.transpose() * m[0];
        MassProperties {
            volume: if dimensions == 3 { m[0] * unit.powi(3) } else { S::zero() },
            extent: m[10] * unit.powi(dimensions.min(2)),
            centroid: origin + center * unit,
            inertia: (Matrix3::identity() * spread.trace() - spread) * unit.powi(dimensions + 2),
        }
    }
}

impl<S: Scalar> std::iter::Sum for Moments<S> {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        Self(parts.map(|part| part.0).sum())
    }
}
