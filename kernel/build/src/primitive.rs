//! The primitives and their sizes.

use crate::{brick, round};
use egads_brep::{Body, BodyKind, DEFAULT_TOLERANCE, Entity, Shell, TopologyError};
use egads_geometry::{Frame, GeometryError, Vec3, check_numbers};
use std::sync::Arc;

/// A simple solid.
#[derive(Debug, Clone, Copy, PartialEq)]
#[allow(missing_docs, reason = "the fields say what they are")]
pub enum Primitive {
    /// A box along the axes. A negative size reaches the other way from the corner.
    Box { corner: Vec3, size: Vec3 },
    /// A ball with its poles along z.
    Sphere { center: Vec3, radius: f64 },
    /// A cone; `base` is the centre of its disc.
    Cone { apex: Vec3, base: Vec3, radius: f64 },
    /// A cylinder between the centres of its discs.
    Cylinder { start: Vec3, end: Vec3, radius: f64 },
    /// A ring about `axis`.
    Torus { center: Vec3, axis: Vec3, major: f64, minor: f64 },
}

impl Primitive {
    /// The solid. Faces that would close on themselves are halved unless `keep_closed` is set.
    pub fn build(&self, keep_closed: bool) -> Result<Body, TopologyError> {
        let faces = match *self {
            Self::Box { corner, size } => {
                check_numbers("the corner", corner.iter().copied())?;
                size.iter().try_for_each(|side| check_length("each side", side.abs()))?;
                brick::faces(corner.inf(&(corner + size)), size.abs())?
            }
            Self::Sphere { center, radius } => {
                check_length("the radius", radius)?;
                round::sphere(Frame { origin: center, ..Frame::WORLD }, radius, keep_closed)?
            }
            Self::Cone { apex, base, radius } => {
                check_length("the radius", radius)?;
                let (frame, height) = axis_frame("the height", apex, base - apex)?;
                round::cone(frame, height, radius, keep_closed)?
            }
            Self::Cylinder { start, end, radius } => {
                check_length("the radius", radius)?;
                let (frame, height) = axis_frame("the height", start, end - start)?;
                round::cylinder(frame, height, radius, keep_closed)?
            }
            Self::Torus { center, axis, major, minor } => {
                check_length("the minor radius", minor)?;
                check_length("the major radius less the minor radius", major - minor)?;
                let (frame, _) = axis_frame("the axis", center, axis)?;
                round::torus(frame, major, minor, keep_closed)?
            }
        };
        Body::new(BodyKind::Solid, vec![Entity::Shell(Arc::new(Shell::new(faces)?))])
    }
}

fn check_length(what: &'static str, value: f64) -> Result<(), GeometryError> {
    check_numbers(what, [value])?;
    match value {
        ..=0.0 => Err(GeometryError::NotPositive { what, value }),
        ..=DEFAULT_TOLERANCE => {
            Err(GeometryError::Invalid("a size is within the tolerance of 1e-7"))
        }
        _ => Ok(()),
    }
}

fn axis_frame(what: &'static str, origin: Vec3, axis: Vec3) -> Result<(Frame, f64), GeometryError> {
    check_length(what, axis.norm())?;
    Ok((Frame::about(origin, axis.normalize()), axis.norm()))
}
