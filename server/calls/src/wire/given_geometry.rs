//! Curves and surfaces from messages, with or without rates.

use super::given::required;
use super::moving::{Moving, paired};
use egads_context::{Blame, ObjectId, Result};
use egads_geometry::{Axes, Basis, Curve, Frame, Scalar, SplineCurve, SplineSurface, Surface, V3};
use egads_proto::v1;
use std::sync::Arc;

fn axes<const D: usize, S: Scalar>(given: &Moving<Option<v1::Frame>>) -> Axes<D, S> {
    let given = given.part(|frame| frame.unwrap_or_default());
    Axes {
        origin: given.vector(|frame| frame.origin),
        x: given.vector(|frame| frame.x_axis),
        y: given.vector(|frame| frame.y_axis),
    }
}

fn frame<S: Scalar>(given: Moving<Option<v1::Frame>>) -> Frame<S> {
    let Axes { origin, x, y } = axes(&given);
    Frame { origin, x, y, z: given.vector(|frame| frame.unwrap_or_default().z_axis) }
}

fn basis<S: Scalar>(argument: &str, given: Moving<Option<&v1::Knots>>) -> Result<Basis<S>> {
    let &v1::Knots { degree, periodic, .. } = required(argument, given.0)?;
    let knots = given.reals(argument, |knots| knots.map_or(&[], |knots| &knots.values))?;
    Basis::new(degree as usize, knots, periodic).blame(argument)
}

/// The poles and the weights of a spline.
type Net<'a> = Moving<[&'a [f64]; 2]>;

fn weights<S: Scalar>(net: &Net) -> Result<Option<Vec<S>>> {
    Ok(Some(net.reals("weights", |net| net[1])?).filter(|weights| !weights.is_empty()))
}

fn spline_curve<const D: usize, S: Scalar>(basis: Basis<S>, net: Net) -> Result<SplineCurve<D, S>> {
    SplineCurve::new(basis, net.points("poles", |net| net[0])?, weights(&net)?).blame("poles")
}

fn spline_surface<S: Scalar>(bases: [Basis<S>; 2], net: Net) -> Result<Box<SplineSurface<S>>> {
    SplineSurface::new(bases, net.points("poles", |net| net[0])?, weights(&net)?)
        .map(Box::new)
        .blame("poles")
}

/// The object that geometry is made from, if any.
pub(crate) fn reference(given: &v1::geometry::Kind) -> Option<ObjectId> {
    use v1::{curve, geometry, surface};
    Some(ObjectId(match given {
        geometry::Kind::Pcurve(given) | geometry::Kind::Curve(given) => {
            match given.kind.as_ref()? {
                curve::Kind::Trimmed(part) => part.basis,
                curve::Kind::Offset(offset) => offset.basis,
                _ => return None,
            }
        }
        geometry::Kind::Surface(given) => match given.kind.as_ref()? {
            surface::Kind::Trimmed(part) => part.basis,
            surface::Kind::Offset(offset) => offset.basis,
            surface::Kind::Revolution(turned) => turned.curve,
            surface::Kind::Extrusion(slid) => slid.curve,
            _ => return None,
        },
    }))
}

/// `made_from` gives the curve of its reference.
pub(crate) fn curve<const D: usize, S: Scalar>(
    Moving(given, rates): Moving<v1::Curve>,
    made_from: impl FnOnce() -> Result<Arc<Curve<D, S>>>,
) -> Result<Curve<D, S>> {
    use v1::curve::Kind;
    Ok(match required("kind", given.kind)? {
        Kind::Line(line) => {
            let line = paired!(line, rates.kind, Kind::Line);
            Curve::Line {
                origin: line.vector(|m| m.origin),
                direction: line.vector(|m| m.direction),
            }
        }
        Kind::Circle(circle) => {
            let circle = paired!(circle, rates.kind, Kind::Circle);
            Curve::Circle {
                axes: axes(&circle.part(|m| m.frame)),
                radius: circle.real(|m| m.radius),
            }
        }
        Kind::Ellipse(conic) => {
            let conic = paired!(conic, rates.kind, Kind::Ellipse);
            Curve::Ellipse {
                axes: axes(&conic.part(|m| m.frame)),
                major: conic.real(|m| m.major_radius),
                minor: conic.real(|m| m.minor_radius),
            }
        }
        Kind::Parabola(conic) => {
            let conic = paired!(conic, rates.kind, Kind::Parabola);
            Curve::Parabola {
                axes: axes(&conic.part(|m| m.frame)),
                focus: conic.real(|m| m.focal_length),
            }
        }
        Kind::Hyperbola(conic) => {
            let conic = paired!(conic, rates.kind, Kind::Hyperbola);
            Curve::Hyperbola {
                axes: axes(&conic.part(|m| m.frame)),
                major: conic.real(|m| m.major_radius),
                minor: conic.real(|m| m.minor_radius),
            }
        }
        Kind::Trimmed(part) => {
            required("range", part.range)?;
            Curve::Trimmed {
                basis: made_from()?,
                range: paired!(part, rates.kind, Kind::Trimmed).interval(|m| m.range),
            }
        }
        Kind::Offset(offset) => {
            let offset = paired!(offset, rates.kind, Kind::Offset);
            let direction = if D == 2 { V3::z() } else { offset.vector(|m| m.direction) };
            Curve::Offset { basis: made_from()?, distance: offset.real(|m| m.distance), direction }
        }
        Kind::Bezier(spline) => {
            let basis =
                Basis::bezier(spline.poles.len().div_ceil(D).saturating_sub(1)).blame("poles")?;
            Curve::Bezier(spline_curve(
                basis,
                paired!(spline, rates.kind, Kind::Bezier).part(|m| [&m.poles[..], &m.weights]),
            )?)
        }
        Kind::Bspline(spline) => {
            let spline = paired!(spline, rates.kind, Kind::Bspline);
            Curve::BSpline(spline_curve(
                basis("knots", spline.part(|m| m.knots.as_ref()))?,
                spline.part(|m| [&m.poles[..], &m.weights]),
            )?)
        }
    })
}

/// `curve` or `made_from` gives the geometry of its reference.
pub(crate) fn surface<S: Scalar>(
    Moving(given, rates): Moving<v1::Surface>,
    curve: impl FnOnce() -> Result<Arc<Curve<3, S>>>,
    made_from: impl FnOnce() -> Result<Arc<Surface<S>>>,
) -> Result<Surface<S>> {
    use v1::surface::Kind;
    Ok(match required("kind", given.kind)? {
        Kind::Plane(plane) => Surface::Plane {
            frame: frame(paired!(plane, rates.kind, Kind::Plane).part(|m| m.frame)),
        },
        Kind::Spherical(ball) => {
            let ball = paired!(ball, rates.kind, Kind::Spherical);
            Surface::Sphere {
                frame: frame(ball.part(|m| m.frame)),
                radius: ball.real(|m| m.radius),
            }
        }
        Kind::Cylindrical(drum) => {
            let drum = paired!(drum, rates.kind, Kind::Cylindrical);
            Surface::Cylinder {
                frame: frame(drum.part(|m| m.frame)),
                radius: drum.real(|m| m.radius),
            }
        }
        Kind::Conical(cone) => {
            let cone = paired!(cone, rates.kind, Kind::Conical);
            Surface::Cone {
                frame: frame(cone.part(|m| m.frame)),
                half_angle: cone.real(|m| m.half_angle),
                radius: cone.real(|m| m.radius),
            }
        }
        Kind::Toroidal(ring) => {
            let ring = paired!(ring, rates.kind, Kind::Toroidal);
            Surface::Torus {
                frame: frame(ring.part(|m| m.frame)),
                major: ring.real(|m| m.major_radius),
                minor: ring.real(|m| m.minor_radius),
            }
        }
        Kind::Revolution(turned) => {
            let turned = paired!(turned, rates.kind, Kind::Revolution);
            Surface::Revolution {
                curve: curve()?,
                origin: turned.vector(|m| m.origin),
                axis: turned.vector(|m| m.axis),
            }
        }
        Kind::Extrusion(slid) => Surface::Extrusion {
            curve: curve()?,
            direction: paired!(slid, rates.kind, Kind::Extrusion).vector(|m| m.direction),
        },
        Kind::Trimmed(part) => {
            required("range", part.range)?;
            Surface::Trimmed {
                basis: made_from()?,
                range: paired!(part, rates.kind, Kind::Trimmed).rectangle(|m| m.range),
            }
        }
        Kind::Offset(offset) => Surface::Offset {
            basis: made_from()?,
            distance: paired!(offset, rates.kind, Kind::Offset).real(|m| m.distance),
        },
        Kind::Bezier(patch) => {
            let bases = [
                Basis::bezier(patch.u_degree as usize).blame("u_degree")?,
                Basis::bezier(patch.v_degree as usize).blame("v_degree")?,
            ];
            Surface::Bezier(spline_surface(
                bases,
                paired!(patch, rates.kind, Kind::Bezier).part(|m| [&m.poles[..], &m.weights]),
            )?)
        }
        Kind::Bspline(patch) => {
            let patch = paired!(patch, rates.kind, Kind::Bspline);
            let bases = [
                basis("u_knots", patch.part(|m| m.u_knots.as_ref()))?,
                basis("v_knots", patch.part(|m| m.v_knots.as_ref()))?,
            ];
            Surface::BSpline(spline_surface(bases, patch.part(|m| [&m.poles[..], &m.weights]))?)
        }
    })
}
