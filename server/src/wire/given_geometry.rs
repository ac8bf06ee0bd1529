//! Curves and surfaces from messages, each with the object that it is made from, if any.

use super::given::{interval, rectangle, required, vector};
use egads_context::{Blame, Code, Context, ObjectId, Result};
use egads_geometry::{
    Axes, Basis, Curve, Frame, SplineCurve, SplineSurface, Surface, Vec3, Vector,
};
use egads_proto::v1;
use std::sync::Arc;

fn axes<const D: usize>(given: Option<v1::Frame>) -> Axes<D> {
    let given = given.unwrap_or_default();
    Axes { origin: vector(given.origin), x: vector(given.x_axis), y: vector(given.y_axis) }
}

fn frame(given: Option<v1::Frame>) -> Frame {
    let Axes { origin, x, y } = axes(given);
    Frame { origin, x, y, z: vector(given.unwrap_or_default().z_axis) }
}

fn basis(argument: &str, given: Option<v1::Knots>) -> Result<Basis> {
    let given = required(argument, given)?;
    Basis::new(given.degree as usize, given.values, given.periodic).blame(argument)
}

fn poles<const D: usize>(numbers: &[f64]) -> Result<Vec<Vector<D>>> {
    match numbers.as_chunks::<D>() {
        (poles, []) => Ok(poles.iter().map(|&pole| pole.into()).collect()),
        _ => Err(Code::Range.because(format!(
            "poles: {} numbers are not a whole number of points of {D}",
            numbers.len()
        ))),
    }
}

fn weights(given: Vec<f64>) -> Option<Vec<f64>> {
    (!given.is_empty()).then_some(given)
}

/// `lookup` gives the curve of the same dimension that has an id.
pub(crate) fn curve<'a, const D: usize>(
    given: v1::Curve,
    lookup: impl Fn(ObjectId) -> Result<&'a Arc<Curve<D>>>,
) -> Result<(Curve<D>, Option<ObjectId>)> {
    use v1::curve::Kind;
    let mut reference = None;
    let mut made_from = |id: u64| lookup(*reference.insert(ObjectId(id))).cloned();
    let curve = match required("kind", given.kind)? {
        Kind::Line(line) => {
            Curve::Line { origin: vector(line.origin), direction: vector(line.direction) }
        }
        Kind::Circle(circle) => Curve::Circle { axes: axes(circle.frame), radius: circle.radius },
        Kind::Ellipse(conic) => Curve::Ellipse {
            axes: axes(conic.frame),
            major: conic.major_radius,
            minor: conic.minor_radius,
        },
        Kind::Parabola(conic) => {
            Curve::Parabola { axes: axes(conic.frame), focus: conic.focal_length }
        }
        Kind::Hyperbola(conic) => Curve::Hyperbola {
            axes: axes(conic.frame),
            major: conic.major_radius,
            minor: conic.minor_radius,
        },
        Kind::Trimmed(part) => Curve::Trimmed {
            basis: made_from(part.basis)?,
            range: interval(required("range", part.range)?),
        },
        Kind::Offset(offset) => {
            let direction = if D == 2 { Vec3::z() } else { vector(offset.direction) };
            Curve::Offset { basis: made_from(offset.basis)?, distance: offset.distance, direction }
        }
        Kind::Bezier(spline) => {
            let poles = poles(&spline.poles)?;
            let basis = Basis::bezier(poles.len().saturating_sub(1)).blame("poles")?;
            Curve::Bezier(SplineCurve::new(basis, poles, weights(spline.weights)).blame("poles")?)
        }
        Kind::Bspline(spline) => {
            let basis = basis("knots", spline.knots)?;
            Curve::BSpline(
                SplineCurve::new(basis, poles(&spline.poles)?, weights(spline.weights))
                    .blame("poles")?,
            )
        }
    };
    Ok((curve, reference))
}

pub(crate) fn surface(
    given: v1::Surface,
    context: &Context,
) -> Result<(Surface, Option<ObjectId>)> {
    use v1::surface::Kind;
    let mut reference = None;
    let mut noted = |id: u64| *reference.insert(ObjectId(id));
    let spline = |bases, net: &[f64], given| {
        SplineSurface::new(bases, poles(net)?, weights(given)).map(Box::new).blame("poles")
    };
    let surface = match required("kind", given.kind)? {
        Kind::Plane(plane) => Surface::Plane { frame: frame(plane.frame) },
        Kind::Spherical(ball) => Surface::Sphere { frame: frame(ball.frame), radius: ball.radius },
        Kind::Cylindrical(drum) => {
            Surface::Cylinder { frame: frame(drum.frame), radius: drum.radius }
        }
        Kind::Conical(cone) => Surface::Cone {
            frame: frame(cone.frame),
            half_angle: cone.half_angle,
            radius: cone.radius,
        },
        Kind::Toroidal(ring) => Surface::Torus {
            frame: frame(ring.frame),
            major: ring.major_radius,
            minor: ring.minor_radius,
        },
        Kind::Revolution(turned) => {
            let curve = context.curve("curve", noted(turned.curve))?.clone();
            Surface::Revolution { curve, origin: vector(turned.origin), axis: vector(turned.axis) }
        }
        Kind::Extrusion(slid) => Surface::Extrusion {
            curve: context.curve("curve", noted(slid.curve))?.clone(),
            direction: vector(slid.direction),
        },
        Kind::Trimmed(part) => Surface::Trimmed {
            basis: context.surface("basis", noted(part.basis))?.clone(),
            range: rectangle(required("range", part.range)?),
        },
        Kind::Offset(offset) => Surface::Offset {
            basis: context.surface("basis", noted(offset.basis))?.clone(),
            distance: offset.distance,
        },
        Kind::Bezier(patch) => {
            let bases = [
                Basis::bezier(patch.u_degree as usize).blame("u_degree")?,
                Basis::bezier(patch.v_degree as usize).blame("v_degree")?,
            ];
            Surface::Bezier(spline(bases, &patch.poles, patch.weights)?)
        }
        Kind::Bspline(patch) => Surface::BSpline(spline(
            [basis("u_knots", patch.u_knots)?, basis("v_knots", patch.v_knots)?],
            &patch.poles,
            patch.weights,
        )?),
    };
    Ok((surface, reference))
}
