//! Numbers with or without a velocity. One algorithm gives values from the first kind, and exact
//! derivatives with respect to a design parameter from the second.

use crate::{Axes, Curve, Frame, Interval, Rect, Surface};
use nalgebra::{RealField, SVector};
use std::any::Any;
use std::ops::{Add, Div, Mul, Sub};
use std::sync::Arc;

/// A number and its rate of change. Comparisons look at the number alone.
pub type Dual = num_dual::Dual64;
/// A vector of either kind of number.
pub type V<S, const D: usize> = SVector<S, D>;
/// A place in (u, v).
pub type V2<S> = V<S, 2>;
/// A point or direction in space.
pub type V3<S> = V<S, 3>;

/// `f64` or [`Dual`].
pub trait Scalar:
    RealField
    + Copy
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
    + Div<f64, Output = Self>
    + std::iter::Sum
{
    /// Whether it has a rate. If so, work that would leave a value as it is may not be skipped.
    const MOVES: bool;

    /// A number that changes at a rate, which a plain one drops.
    fn moving(value: f64, rate: f64) -> Self;
    /// The number.
    fn value(self) -> f64;
    /// Its rate of change.
    fn rate(self) -> f64;

    /// A constant.
    #[inline(always)]
    fn of(value: f64) -> Self {
        Self::moving(value, 0.0)
    }

    /// A number of another kind as this one.
    #[inline(always)]
    fn cast<T: Scalar>(other: T) -> Self {
        Self::moving(other.value(), other.rate())
    }
}

impl Scalar for f64 {
    const MOVES: bool = false;

    #[inline(always)]
    fn moving(value: f64, _: f64) -> Self {
        value
    }
    #[inline(always)]
    fn value(self) -> f64 {
        self
    }
    #[inline(always)]
    fn rate(self) -> f64 {
        0.0
    }
}

impl Scalar for Dual {
    const MOVES: bool = true;

    #[inline(always)]
    fn moving(value: f64, rate: f64) -> Self {
        Self::new(value, rate)
    }
    #[inline(always)]
    fn value(self) -> f64 {
        self.re
    }
    #[inline(always)]
    fn rate(self) -> f64 {
        self.eps
    }
}

/// The length of a vector. Unlike its norm, that of zero has a rate, which is 0.
pub fn length<S: Scalar, const D: usize>(vector: &V<S, D>) -> S {
    let square = vector.norm_squared();
    if square.value() == 0.0 { S::zero() } else { square.sqrt() }
}

/// Shared geometry as `B`: the same allocation if it is of that type, and else what `convert` makes.
pub fn shared_as<A: 'static, B: 'static>(shared: &Arc<A>, convert: impl FnOnce(&A) -> B) -> Arc<B> {
    (shared as &dyn Any).downcast_ref().cloned().unwrap_or_else(|| Arc::new(convert(shared)))
}

impl<S: Scalar> Interval<S> {
    /// With each number changed.
    #[inline]
    pub fn map<T: Scalar>(self, change: impl Fn(S) -> T) -> Interval<T> {
        Interval::new(change(self.lo), change(self.hi))
    }

    /// Without rates.
    #[inline]
    pub fn value(self) -> Interval {
        self.map(S::value)
    }
}

impl<S: Scalar> Rect<S> {
    /// With each number changed.
    pub fn map<T: Scalar>(&self, change: impl Fn(S) -> T + Copy) -> Rect<T> {
        Rect(self.0.map(|range| range.map(change)))
    }
}

impl<S: Scalar> Frame<S> {
    /// With each number changed.
    pub fn map<T: Scalar>(&self, change: impl Fn(S) -> T + Copy) -> Frame<T> {
        let [origin, x, y, z] =
            [self.origin, self.x, self.y, self.z].map(|vector| vector.map(change));
        Frame { origin, x, y, z }
    }
}

impl<const D: usize, S: Scalar> Curve<D, S> {
    /// With each number of its definition changed, and nothing checked.
    pub fn map<T: Scalar>(&self, f: impl Fn(S) -> T + Copy) -> Curve<D, T> {
        let of = |axes: &Axes<D, S>| Axes {
            origin: axes.origin.map(f),
            x: axes.x.map(f),
            y: axes.y.map(f),
        };
        match self {
            Self::Line { origin, direction } => {
                Curve::Line { origin: origin.map(f), direction: direction.map(f) }
            }
            Self::Circle { axes, radius } => Curve::Circle { axes: of(axes), radius: f(*radius) },
            Self::Ellipse { axes, major, minor } => {
                Curve::Ellipse { axes: of(axes), major: f(*major), minor: f(*minor) }
            }
            Self::Parabola { axes, focus } => Curve::Parabola { axes: of(axes), focus: f(*focus) },
            Self::Hyperbola { axes, major, minor } => {
                Curve::Hyperbola { axes: of(axes), major: f(*major), minor: f(*minor) }
            }
            Self::Trimmed { basis, range } => {
                Curve::Trimmed { basis: Arc::new(basis.map(f)), range: range.map(f) }
            }
            Self::Bezier(spline) => Curve::Bezier(spline.map(f)),
            Self::BSpline(spline) => Curve::BSpline(spline.map(f)),
            Self::Offset { basis, distance, direction } => Curve::Offset {
                basis: Arc::new(basis.map(f)),
                distance: f(*distance),
                direction: direction.map(f),
            },
        }
    }
}

impl<S: Scalar> Surface<S> {
    /// With each number of its definition changed, and nothing checked.
    pub fn map<T: Scalar>(&self, f: impl Fn(S) -> T + Copy) -> Surface<T> {
        match self {
            Self::Plane { frame } => Surface::Plane { frame: frame.map(f) },
            Self::Sphere { frame, radius } => {
                Surface::Sphere { frame: frame.map(f), radius: f(*radius) }
            }
            Self::Cylinder { frame, radius } => {
                Surface::Cylinder { frame: frame.map(f), radius: f(*radius) }
            }
            Self::Cone { frame, half_angle, radius } => Surface::Cone {
                frame: frame.map(f),
                half_angle: f(*half_angle),
                radius: f(*radius),
            },
            Self::Torus { frame, major, minor } => {
                Surface::Torus { frame: frame.map(f), major: f(*major), minor: f(*minor) }
            }
            Self::Revolution { curve, origin, axis } => Surface::Revolution {
                curve: Arc::new(curve.map(f)),
                origin: origin.map(f),
                axis: axis.map(f),
            },
            Self::Extrusion { curve, direction } => {
                Surface::Extrusion { curve: Arc::new(curve.map(f)), direction: direction.map(f) }
            }
            Self::Trimmed { basis, range } => {
                Surface::Trimmed { basis: Arc::new(basis.map(f)), range: range.map(f) }
            }
            Self::Bezier(spline) => Surface::Bezier(spline.map(f).into()),
            Self::BSpline(spline) => Surface::BSpline(spline.map(f).into()),
            Self::Offset { basis, distance } => {
                Surface::Offset { basis: Arc::new(basis.map(f)), distance: f(*distance) }
            }
        }
    }
}
