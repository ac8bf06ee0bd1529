//! Moving, turning, mirroring and scaling geometry.

use crate::{
    Axes, Curve, Curve2, Curve3, Frame, GeometryError, Interval, MAX_MAGNITUDE, Rect, Scalar,
    Surface, V, V2, V3, Vec2, Vec3, check_numbers,
};
use nalgebra::Matrix3;
use std::sync::Arc;

/// Matrices written with six digits are still accepted.
const SLACK: f64 = 5e-6;

/// A rotation or reflection, one scale, and a shift.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Transform<S: Scalar = f64> {
    turn: Matrix3<S>,
    scale: S,
    shift: V3<S>,
}

impl Transform {
    /// Changes nothing.
    pub const IDENTITY: Self = Self {
        turn: Matrix3::new(1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0),
        scale: 1.0,
        shift: Vec3::new(0.0, 0.0, 0.0),
    };
}

impl<S: Scalar> Transform<S> {
    /// From a 3 by 4 matrix by rows, with the shift last in each.
    pub fn from_rows(rows: &[S; 12]) -> Result<Self, GeometryError> {
        check_numbers("the matrix", *rows)?;
        let linear = Matrix3::from_fn(|i, j| rows[4 * i + j]);
        let measured = (linear.norm_squared() / 3.0).sqrt();
        let lengths = [0, 1, 2].map(|row| linear.row(row).norm().value());
        if measured.value() < 1.0 / MAX_MAGNITUDE
            || lengths.iter().any(|length| (length / measured.value() - 1.0).abs() > SLACK)
        {
            return Err(GeometryError::UnevenScale(lengths));
        }
        // Files round the matrix of a plain rotation.
        let scale = if (measured.value() - 1.0).abs() < 1e-12 {
            S::moving(1.0, measured.rate())
        } else {
            measured
        };
        let mut turn = linear / scale;
        let error = |turn: &Matrix3<S>| turn * turn.transpose() - Matrix3::identity();
        let rates = error(&turn).map(S::rate).amax();
        if rates > 2.0 * SLACK * (linear / scale).map(S::rate).amax().max(1e-6) {
            return Err(GeometryError::Invalid(
                "the rates of the matrix would shear it or scale it unevenly",
            ));
        }
        match error(&turn).map(S::value).upper_triangle().amax() {
            cosine if cosine > 2.0 * SLACK => return Err(GeometryError::SkewMatrix(cosine)),
            // Newton's method for the nearest rotation, or Nodes and curves would move apart.
            cosine if cosine > 1e-13 => {
                (0..2).for_each(|_| turn -= error(&turn) * turn * S::of(0.5))
            }
            _ => {}
        }
        Ok(Self { turn, scale, shift: V3::new(rows[3], rows[7], rows[11]) })
    }

    /// A shift alone.
    pub fn shift(shift: V3<S>) -> Self {
        Self { turn: Matrix3::identity(), scale: S::one(), shift }
    }

    /// A right-handed turn in radians about a unit axis through `origin`.
    pub fn turn(origin: &V3<S>, axis: &V3<S>, angle: S) -> Self {
        // Rodrigues's formula, which also has a rate at an angle of 0.
        let (across, (sin, cos)) = (axis.cross_matrix(), angle.sin_cos());
        let turn =
            Matrix3::identity() * cos + across * sin + axis * axis.transpose() * (S::one() - cos);
        Self { turn, scale: S::one(), shift: origin - turn * origin }
    }

    /// The transform that applies `first` and then this one.
    pub fn after(&self, first: &Self) -> Self {
        let shift = self.point(&first.shift);
        Self { turn: self.turn * first.turn, scale: self.scale * first.scale, shift }
    }

    /// The transform that undoes this one.
    pub fn inverse(&self) -> Self {
        let turn = self.turn.transpose();
        Self { turn, scale: self.scale.recip(), shift: turn * self.shift / -self.scale }
    }

    /// The factor on lengths.
    pub fn scale(&self) -> S {
        self.scale
    }

    /// Whether right hands become left hands.
    pub fn mirrors(&self) -> bool {
        self.turn.determinant().value() < 0.0
    }

    /// Where a point goes.
    pub fn point(&self, point: &V3<S>) -> V3<S> {
        self.turn * point * self.scale + self.shift
    }

    /// Where a unit vector goes.
    pub fn direction(&self, direction: &V3<S>) -> V3<S> {
        self.turn * direction
    }

    /// The sign that a cross product takes on, beyond being turned.
    fn handedness(&self) -> S {
        S::of(if self.mirrors() { -1.0 } else { 1.0 })
    }

    /// With each number changed.
    pub fn map<T: Scalar>(&self, change: impl Fn(S) -> T + Copy) -> Transform<T> {
        Transform {
            turn: self.turn.map(change),
            scale: change(self.scale),
            shift: self.shift.map(change),
        }
    }

    fn frame(&self, frame: &Frame<S>) -> Frame<S> {
        let [x, y, z] = [frame.x, frame.y, frame.z].map(|axis| self.direction(&axis));
        Frame { origin: self.point(&frame.origin), x, y, z }
    }
}

fn scaled<S: Scalar>(range: Interval<S>, factor: S) -> Interval<S> {
    range.map(|t| if Interval::new(t, t).value().is_bounded() { t * factor } else { t })
}

impl<S: Scalar> Curve<3, S> {
    /// The transformed curve.
    pub fn transformed(&self, by: &Transform<S>) -> Self {
        let normal = |direction: &V3<S>| by.direction(direction) * by.handedness();
        self.mapped(&|p| by.point(p), &|d| by.direction(d), &normal, by.scale)
    }
}

impl Curve3 {
    /// The pcurve, with the same parameter, of a curve that lies in the frame's xy plane.
    pub fn flattened(&self, frame: &Frame) -> Curve2 {
        let up = frame.x.cross(&frame.y);
        let normal = |direction: &Vec3| Vec3::z() * direction.dot(&up).signum();
        self.mapped(&|p| frame.local(p).xy(), &|d| frame.components(d).xy(), &normal, 1.0)
    }
}

impl Curve2 {
    /// The curve, with the same parameter, in the frame's xy plane.
    pub fn lifted(&self, frame: &Frame) -> Curve3 {
        let direction = |d: &Vec2| frame.x * d.x + frame.y * d.y;
        self.mapped(&|p| frame.origin + direction(p), &direction, &|_| frame.x.cross(&frame.y), 1.0)
    }

    /// The pcurve, moved in (u, v).
    pub fn shifted(&self, shift: &Vec2) -> Self {
        self.mapped(&|p| p + shift, &|d| *d, &|normal| *normal, 1.0)
    }
}

impl<const FROM: usize, S: Scalar> Curve<FROM, S> {
    /// The factor on the parameter when lengths are scaled: lines run by length.
    pub fn parameter_scale(&self, scale: S) -> S {
        match self {
            Self::Line { .. } | Self::Parabola { .. } => scale,
            _ => self.basis().map_or(S::one(), |basis| basis.parameter_scale(scale)),
        }
    }

    fn mapped<const D: usize>(
        &self,
        point: &dyn Fn(&V<S, FROM>) -> V<S, D>,
        direction: &dyn Fn(&V<S, FROM>) -> V<S, D>,
        normal: &dyn Fn(&V3<S>) -> V3<S>,
        scale: S,
    ) -> Curve<D, S> {
        let moved = |axes: &Axes<FROM, S>| Axes {
            origin: point(&axes.origin),
            x: direction(&axes.x),
            y: direction(&axes.y),
        };
        let inner = |basis: &Self| Arc::new(basis.mapped(point, direction, normal, scale));
        match self {
            Self::Line { origin, direction: along } => {
                Curve::Line { origin: point(origin), direction: direction(along) }
            }
            Self::Circle { axes, radius } => {
                Curve::Circle { axes: moved(axes), radius: *radius * scale }
            }
            Self::Ellipse { axes, major, minor } => {
                Curve::Ellipse { axes: moved(axes), major: *major * scale, minor: *minor * scale }
            }
            Self::Parabola { axes, focus } => {
                Curve::Parabola { axes: moved(axes), focus: *focus * scale }
            }
            Self::Hyperbola { axes, major, minor } => {
                Curve::Hyperbola { axes: moved(axes), major: *major * scale, minor: *minor * scale }
            }
            Self::Trimmed { basis, range } => Curve::Trimmed {
                basis: inner(basis),
                range: scaled(*range, self.parameter_scale(scale)),
            },
            Self::Bezier(spline) => Curve::Bezier(spline.mapped(point)),
            Self::BSpline(spline) => Curve::BSpline(spline.mapped(point)),
            Self::Offset { basis, distance, direction } => {
                let (distance, direction) = (*distance * scale, normal(direction));
                // A pcurve's direction is always +z.
                let flip = if D == 2 { direction.z } else { S::one() };
                Curve::Offset {
                    basis: inner(basis),
                    distance: distance * flip,
                    direction: direction * flip,
                }
            }
        }
    }
}

impl<S: Scalar> Surface<S> {
    /// The factors on u and v when lengths are scaled.
    pub fn parameter_scales(&self, scale: S) -> V2<S> {
        match self.without_offsets().0 {
            Self::Plane { .. } => V2::new(scale, scale),
            Self::Cylinder { .. } | Self::Cone { .. } => V2::new(S::one(), scale),
            Self::Revolution { curve, .. } => V2::new(S::one(), curve.parameter_scale(scale)),
            Self::Extrusion { curve, .. } => V2::new(curve.parameter_scale(scale), scale),
            _ => V2::new(S::one(), S::one()),
        }
    }

    /// The transformed surface. A mirror keeps (u, v), so it turns `∂u × ∂v` inside out.
    pub fn transformed(&self, by: &Transform<S>) -> Self {
        let scale = by.scale;
        match self {
            Self::Plane { frame } => Self::Plane { frame: by.frame(frame) },
            Self::Sphere { frame, radius } => {
                Self::Sphere { frame: by.frame(frame), radius: *radius * scale }
            }
            Self::Cylinder { frame, radius } => {
                Self::Cylinder { frame: by.frame(frame), radius: *radius * scale }
            }
            Self::Cone { frame, half_angle, radius } => Self::Cone {
                frame: by.frame(frame),
                half_angle: *half_angle,
                radius: *radius * scale,
            },
            Self::Torus { frame, major, minor } => {
                Self::Torus { frame: by.frame(frame), major: *major * scale, minor: *minor * scale }
            }
            Self::Revolution { curve, origin, axis } => Self::Revolution {
                curve: Arc::new(curve.transformed(by)),
                origin: by.point(origin),
                axis: by.direction(axis) * by.handedness(),
            },
            Self::Extrusion { curve, direction } => Self::Extrusion {
                curve: Arc::new(curve.transformed(by)),
                direction: by.direction(direction),
            },
            Self::Trimmed { basis, range } => {
                let factors = self.parameter_scales(scale);
                let range = Rect([0, 1].map(|axis| scaled(range[axis], factors[axis])));
                Self::Trimmed { basis: Arc::new(basis.transformed(by)), range }
            }
            Self::Bezier(spline) => Self::Bezier(Box::new(spline.mapped(|p| by.point(p)))),
            Self::BSpline(spline) => Self::BSpline(Box::new(spline.mapped(|p| by.point(p)))),
            Self::Offset { basis, distance } => Self::Offset {
                basis: Arc::new(basis.transformed(by)),
                distance: *distance * scale * by.handedness(),
            },
        }
    }
}
