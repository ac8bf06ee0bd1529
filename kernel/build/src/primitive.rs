//! The primitives and their sizes.

use crate::{Workshop, brick, round};
use egads_brep::{Body, BodyKind, DEFAULT_TOLERANCE, Entity, Shell, TopologyError};
use egads_geometry::{Frame, GeometryError, Scalar, V3, check_numbers};
use std::sync::Arc;

/// A simple solid.
#[derive(Debug, Clone, Copy, PartialEq)]
#[allow(missing_docs, reason = "the fields say what they are")]
pub enum Primitive<S: Scalar = f64> {
    /// A box along the axes. A negative size reaches the other way from the corner.
    Box { corner: V3<S>, size: V3<S> },
    /// A ball with its poles along z.
    Sphere { center: V3<S>, radius: S },
    /// A cone; `base` is the centre of its disc.
    Cone { apex: V3<S>, base: V3<S>, radius: S },
    /// A cylinder between the centres of its discs.
    Cylinder { start: V3<S>, end: V3<S>, radius: S },
    /// A ring about `axis`.
    Torus { center: V3<S>, axis: V3<S>, major: S, minor: S },
}

impl Primitive {
    /// The solid. Faces that would close on themselves are halved unless `keep_closed` is set.
    pub fn build(&self, keep_closed: bool) -> Result<Body, TopologyError> {
        self.build_in(&mut Workshop::default(), keep_closed)
    }
}

impl<S: Scalar> Primitive<S> {
    /// As [`Primitive::build`], in numbers of any kind.
    pub fn build_in(
        &self,
        shop: &mut Workshop<S>,
        keep_closed: bool,
    ) -> Result<Body, TopologyError> {
        let faces = match *self {
            Self::Box { corner, size } => {
                check_numbers("the corner", corner.iter().copied())?;
                size.iter().try_for_each(|&side| check_length("each side", side.abs()))?;
                brick::faces(
                    shop,
                    corner.zip_map(&(corner + size), S::min),
                    size.map(|side| side.abs()),
                )?
            }
            Self::Sphere { center, radius } => {
                check_length("the radius", radius)?;
                round::sphere(
                    shop,
                    Frame { origin: center, ..Frame::WORLD.map(S::of) },
                    radius,
                    keep_closed,
                )?
            }
            Self::Cone { apex, base, radius } => {
                check_length("the radius", radius)?;
                let (frame, height) = axis_frame("the height", apex, base - apex)?;
                round::cone(shop, frame, height, radius, keep_closed)?
            }
            Self::Cylinder { start, end, radius } => {
                check_length("the radius", radius)?;
                let (frame, height) = axis_frame("the height", start, end - start)?;
                round::cylinder(shop, frame, height, radius, keep_closed)?
            }
            Self::Torus { center, axis, major, minor } => {
                check_length("the minor radius", minor)?;
                check_length("the major radius less the minor radius", major - minor)?;
                let (frame, _) = axis_frame("the axis", center, axis)?;
                round::torus(shop, frame, major, minor, keep_closed)?
            }
        };
        Body::new(BodyKind::Solid, vec![Entity::Shell(Arc::new(Shell::new(faces)?))])
    }
}

fn check_length(what: &'static str, number: impl Scalar) -> Result<(), GeometryError> {
    check_numbers(what, [number])?;
    let value = number.value();
    match value {
        ..=0.0 => Err(GeometryError::NotPositive { what, value }),
        ..=DEFAULT_TOLERANCE => {
            Err(GeometryError::Invalid("a size is within the tolerance of 1e-7"))
        }
        _ => Ok(()),
    }
}

fn axis_frame<S: Scalar>(
    what: &'static str,
    origin: V3<S>,
    axis: V3<S>,
) -> Result<(Frame<S>, S), GeometryError> {
    check_length(what, axis.norm())?;
    Ok((Frame::about(origin, axis.normalize()), axis.norm()))
}
