//! Curves, pcurves and surfaces, and the searches that find points on them.
//!
//! Every shape answers three questions, and the algorithms use nothing else:
//!
//! - its derivatives at a parameter ([`Curve::derivatives`], [`Surface::jet`]);
//! - where it stops being smooth ([`Curve::breaks`], [`Surface::breaks`]);
//! - a net of points whose convex hull holds a piece of it ([`Curve::net`], [`Surface::net`]).
//!
//! Hulls bound distances from below, so a search that prunes by them and ends with Newton's
//! method finds the global minimum and not only a local one.
//!
//! ```
//! use egads_geometry::{Frame, Surface, SurfaceLocator, Vec3};
//!
//! let ball = Surface::Sphere { frame: Frame::WORLD, radius: 2.0 }.checked()?;
//! let foot = SurfaceLocator::whole(ball.into()).closest(&Vec3::new(0.0, 5.0, 0.0));
//! assert!((foot.distance - 3.0).abs() < 1e-14);
//! # Ok::<(), egads_geometry::GeometryError>(())
//! ```

mod band;
mod bounds;
mod box_tree;
mod construct;
mod curvature;
mod curve;
mod derive;
mod error;
mod fit;
mod frame;
mod lanes;
mod leibniz;
mod net;
pub mod quadrature;
mod scalar;
mod search;
mod spline;
mod surface;
mod transform;
mod validate;

pub use bounds::{Aabb, Interval, Rect, UNBOUNDED};
pub use box_tree::BoxTree;
pub use curvature::{CurveCurvature, SurfaceCurvature};
pub use curve::{Axes, Break, Curve, Curve2, Curve3, samples_along};
pub use derive::{IsoPcurve, image_of, project_curve, shadow_of};
pub use error::GeometryError;
pub use fit::{Ends, Fit, fit_triangles};
pub use frame::Frame;
pub use lanes::Instructions;
pub use net::Net;
pub use scalar::{Dual, Scalar, V, V2, V3, length, shared_as};
pub use search::{Cell, CurveFoot, CurveLocator, Piece, Shape, SurfaceFoot, SurfaceLocator};
pub use spline::{Basis, MAX_DEGREE, MAX_POLES, Refinement, SplineCurve, SplineSurface, skin};
pub use spline::{Joint, LoftEnd, Nose, blended, ruled, tip_cap};
pub use surface::{Jet, Surface};
pub use transform::Transform;
pub use validate::{MAX_MAGNITUDE, MAX_NESTING, allowed_gap, check_numbers, check_range};

/// A point or direction with `D` coordinates.
pub type Vector<const D: usize> = nalgebra::SVector<f64, D>;
/// A point or direction in a surface's (u, v) plane.
pub type Vec2 = Vector<2>;
/// A point or direction in space.
pub type Vec3 = Vector<3>;

/// Pads with zeros or drops coordinates, so that one algorithm serves curves and pcurves.
#[inline]
pub fn resized<const FROM: usize, const TO: usize, S: Scalar>(vector: &V<S, FROM>) -> V<S, TO> {
    V::from_fn(|i, _| if i < FROM { vector[i] } else { S::zero() })
}
