//! Curves and surfaces.

use super::values::{interval, optional_id, rectangle, vector};
use egads_context::{Geometry, Object};
use egads_geometry::{Axes, Basis, Curve, Frame, Surface, Vector};
use egads_proto::v1;

/// `None` for an object that is not geometry.
pub(crate) fn geometry(object: &Object) -> Option<v1::Geometry> {
    Some(definition(&object.item.geometry()?, optional_id(object.reference)))
}

/// The message for geometry that is made from the object `reference`, if from any.
pub fn definition(geometry: &Geometry, reference: u64) -> v1::Geometry {
    use v1::geometry::Kind;
    let kind = match geometry {
        Geometry::Pcurve(given) => Kind::Pcurve(curve(given, reference)),
        Geometry::Curve(given) => Kind::Curve(curve(given, reference)),
        Geometry::Surface(given) => Kind::Surface(surface(given, reference)),
    };
    v1::Geometry { kind: Some(kind) }
}

fn axes<const D: usize>(axes: &Axes<D>) -> Option<v1::Frame> {
    Some(v1::Frame {
        origin: vector(&axes.origin),
        x_axis: vector(&axes.x),
        y_axis: vector(&axes.y),
        z_axis: None,
    })
}

fn frame(frame: &Frame) -> Option<v1::Frame> {
    let [origin, x_axis, y_axis, z_axis] =
        [frame.origin, frame.x, frame.y, frame.z].each_ref().map(vector);
    Some(v1::Frame { origin, x_axis, y_axis, z_axis })
}

fn knots(basis: &Basis) -> Option<v1::Knots> {
    Some(v1::Knots {
        degree: basis.degree() as u32,
        values: basis.knots().to_vec(),
        periodic: basis.period().is_some(),
    })
}

fn net<const D: usize>(poles: &[Vector<D>], weights: Option<&[f64]>) -> (Vec<f64>, Vec<f64>) {
    (poles.iter().flatten().copied().collect(), weights.unwrap_or_default().to_vec())
}

pub(crate) fn curve<const D: usize>(curve: &Curve<D>, basis: u64) -> v1::Curve {
    use v1::curve::Kind;
    let kind = match *curve {
        Curve::Line { origin, direction } => {
            Kind::Line(v1::Line { origin: vector(&origin), direction: vector(&direction) })
        }
        Curve::Circle { axes: a, radius } => Kind::Circle(v1::Circle { frame: axes(&a), radius }),
        Curve::Ellipse { axes: a, major, minor } => {
            Kind::Ellipse(v1::Ellipse { frame: axes(&a), major_radius: major, minor_radius: minor })
        }
        Curve::Parabola { axes: a, focus } => {
            Kind::Parabola(v1::Parabola { frame: axes(&a), focal_length: focus })
        }
        Curve::Hyperbola { axes: a, major, minor } => Kind::Hyperbola(v1::Hyperbola {
            frame: axes(&a),
            major_radius: major,
            minor_radius: minor,
        }),
        Curve::Trimmed { range, .. } => {
            Kind::Trimmed(v1::TrimmedCurve { basis, range: interval(range) })
        }
        Curve::Offset { distance, direction, .. } => {
            Kind::Offset(v1::OffsetCurve { basis, distance, direction: vector(&direction) })
        }
        Curve::Bezier(ref spline) => {
            let (poles, weights) = net(spline.poles(), spline.weights());
            Kind::Bezier(v1::BezierCurve { poles, weights })
        }
        Curve::BSpline(ref spline) => {
            let (poles, weights) = net(spline.poles(), spline.weights());
            Kind::Bspline(v1::BsplineCurve { knots: knots(spline.basis()), poles, weights })
        }
    };
    v1::Curve { kind: Some(kind) }
}

pub(crate) fn surface(surface: &Surface, reference: u64) -> v1::Surface {
    use v1::surface::Kind;
    let kind = match *surface {
        Surface::Plane { frame: f } => Kind::Plane(v1::Plane { frame: frame(&f) }),
        Surface::Sphere { frame: f, radius } => {
            Kind::Spherical(v1::SphericalSurface { frame: frame(&f), radius })
        }
        Surface::Cylinder { frame: f, radius } => {
            Kind::Cylindrical(v1::CylindricalSurface { frame: frame(&f), radius })
        }
        Surface::Cone { frame: f, half_angle, radius } => {
            Kind::Conical(v1::ConicalSurface { frame: frame(&f), half_angle, radius })
        }
        Surface::Torus { frame: f, major, minor } => Kind::Toroidal(v1::ToroidalSurface {
            frame: frame(&f),
            major_radius: major,
            minor_radius: minor,
        }),
        Surface::Revolution { origin, axis, .. } => Kind::Revolution(v1::RevolutionSurface {
            curve: reference,
            origin: vector(&origin),
            axis: vector(&axis),
        }),
        Surface::Extrusion { direction, .. } => Kind::Extrusion(v1::ExtrusionSurface {
            curve: reference,
            direction: vector(&direction),
        }),
        Surface::Trimmed { range, .. } => {
            Kind::Trimmed(v1::TrimmedSurface { basis: reference, range: rectangle(&range) })
        }
        Surface::Offset { distance, .. } => {
            Kind::Offset(v1::OffsetSurface { basis: reference, distance })
        }
        Surface::Bezier(ref spline) => {
            let (poles, weights) = net(spline.poles(), spline.weights());
            let [u_degree, v_degree] = spline.bases().each_ref().map(|basis| basis.degree() as u32);
            Kind::Bezier(v1::BezierSurface { u_degree, v_degree, poles, weights })
        }
        Surface::BSpline(ref spline) => {
            let (poles, weights) = net(spline.poles(), spline.weights());
            let [u_knots, v_knots] = spline.bases().each_ref().map(knots);
            Kind::Bspline(v1::BsplineSurface { u_knots, v_knots, poles, weights })
        }
    };
    v1::Surface { kind: Some(kind) }
}
