//! Running a parameter backwards.

use crate::{Axes, Curve, Frame, GeometryError, Interval, Rect, Surface};
use std::sync::Arc;

/// Where a part of the range `whole` is once that runs backwards.
fn mirrored(part: Interval, whole: Interval) -> Interval {
    let sum = if whole.is_bounded() { whole.lo + whole.hi } else { 0.0 };
    Interval::new(sum - part.hi, sum - part.lo)
}

impl<const D: usize> Curve<D> {
    /// The range of the curve beneath all trimming and offsets.
    fn base_range(&self) -> Interval {
        self.basis().map_or_else(|| self.range(), |basis| basis.base_range())
    }

    /// The same points in reverse order.
    pub fn reversed(&self) -> Result<Self, GeometryError> {
        let mut result = self.clone();
        match &mut result {
            Self::Line { direction, .. } => *direction = -*direction,
            Self::Circle { axes: Axes { y, .. }, .. }
            | Self::Ellipse { axes: Axes { y, .. }, .. }
            | Self::Parabola { axes: Axes { y, .. }, .. }
            | Self::Hyperbola { axes: Axes { y, .. }, .. } => *y = -*y,
            Self::Bezier(spline) | Self::BSpline(spline) => *spline = spline.reversed()?,
            Self::Trimmed { basis, range } => {
                (*range, *basis) =
                    (mirrored(*range, basis.base_range()), Arc::new(basis.reversed()?));
            }
            Self::Offset { basis, distance, .. } => {
                (*distance, *basis) = (-*distance, Arc::new(basis.reversed()?))
            }
        }
        Ok(result)
    }
}

impl Surface {
    /// The same points with u running backwards, and so with the opposite normal.
    pub fn reversed(&self) -> Result<Self, GeometryError> {
        let mut result = self.clone();
        match &mut result {
            Self::Plane { frame } => *frame = Frame::from_xy(frame.origin, -frame.x, frame.y),
            Self::Sphere { frame, .. }
            | Self::Cylinder { frame, .. }
            | Self::Cone { frame, .. }
            | Self::Torus { frame, .. } => frame.y = -frame.y,
            Self::Revolution { axis, .. } => *axis = -*axis,
            Self::Extrusion { curve, .. } => *curve = Arc::new(curve.reversed()?),
            Self::Bezier(spline) | Self::BSpline(spline) => **spline = spline.reversed()?,
            Self::Trimmed { basis, range } => {
                let whole = match basis.without_offsets().0 {
                    Self::Extrusion { curve, .. } => curve.base_range(),
                    base => base.range()[0],
                };
                (*range, *basis) =
                    (Rect([mirrored(range[0], whole), range[1]]), Arc::new(basis.reversed()?));
            }
            Self::Offset { basis, distance } => {
                (*distance, *basis) = (-*distance, Arc::new(basis.reversed()?))
            }
        }
        Ok(result)
    }
}
