//! The numbers that EGADS gives to the types within a class.

use egads_brep::{BodyKind, Class, EdgeKind, Entity};
use egads_geometry::{Curve, Surface};
use egads_mesh::effective::EBody;

pub(crate) const LINE: i32 = 1;
pub(crate) const CIRCLE: i32 = 2;
pub(crate) const ELLIPSE: i32 = 3;
pub(crate) const PARABOLA: i32 = 4;
pub(crate) const HYPERBOLA: i32 = 5;
pub(crate) const TRIMMED: i32 = 6;
pub(crate) const BEZIER: i32 = 7;
pub(crate) const BSPLINE: i32 = 8;
pub(crate) const OFFSET: i32 = 9;

pub(crate) const PLANE: i32 = 1;
pub(crate) const SPHERICAL: i32 = 2;
pub(crate) const CYLINDRICAL: i32 = 3;
pub(crate) const REVOLUTION: i32 = 4;
pub(crate) const TOROIDAL: i32 = 5;
pub(crate) const CONICAL: i32 = 10;
pub(crate) const EXTRUSION: i32 = 11;

const ONENODE: i32 = 1;
const TWONODE: i32 = 2;
const OPEN: i32 = 3;
const CLOSED: i32 = 4;
pub(crate) const DEGENERATE: i32 = 5;
const WIREBODY: i32 = 6;

/// The type of a curve or pcurve.
pub fn of_curve<const D: usize>(curve: &Curve<D>) -> i32 {
    match curve {
        Curve::Line { .. } => LINE,
        Curve::Circle { .. } => CIRCLE,
        Curve::Ellipse { .. } => ELLIPSE,
        Curve::Parabola { .. } => PARABOLA,
        Curve::Hyperbola { .. } => HYPERBOLA,
        Curve::Trimmed { .. } => TRIMMED,
        Curve::Bezier(_) => BEZIER,
        Curve::BSpline(_) => BSPLINE,
        Curve::Offset { .. } => OFFSET,
    }
}

/// The type of a surface.
pub fn of_surface(surface: &Surface) -> i32 {
    match surface {
        Surface::Plane { .. } => PLANE,
        Surface::Sphere { .. } => SPHERICAL,
        Surface::Cylinder { .. } => CYLINDRICAL,
        Surface::Cone { .. } => CONICAL,
        Surface::Torus { .. } => TOROIDAL,
        Surface::Revolution { .. } => REVOLUTION,
        Surface::Extrusion { .. } => EXTRUSION,
        Surface::Trimmed { .. } => TRIMMED,
        Surface::Bezier(_) => BEZIER,
        Surface::BSpline(_) => BSPLINE,
        Surface::Offset { .. } => OFFSET,
    }
}

/// An Edge's kind, a Loop's or Shell's closure, or a Face's sense.
pub fn of_entity(entity: &Entity) -> i32 {
    let closure = |closed: bool| if closed { CLOSED } else { OPEN };
    match entity {
        Entity::Node(_) => 0,
        Entity::Edge(edge) => match edge.kind() {
            EdgeKind::OneNode => ONENODE,
            EdgeKind::TwoNode => TWONODE,
            EdgeKind::Degenerate => DEGENERATE,
        },
        Entity::Loop(wire) => closure(wire.is_closed()),
        Entity::Face(face) => face.sense().sign(),
        Entity::Shell(shell) => closure(shell.is_closed()),
    }
}

/// The same for an EEdge, ELoop, EFace or EShell.
pub fn of_effective(ebody: &EBody, class: Class, index: usize) -> i32 {
    match class {
        Class::Node => 0,
        Class::Edge => match ebody.chains()[index].nodes() {
            _ if ebody.chains()[index].is_degenerate() => DEGENERATE,
            [start, end] if start.key() == end.key() => ONENODE,
            _ => TWONODE,
        },
        Class::Loop => CLOSED,
        Class::Face => ebody.domain().regions()[index].sense().sign(),
        Class::Shell => of_entity(&ebody.body().entity(class, index)),
    }
}

/// The type of a Body.
pub fn of_body(kind: BodyKind) -> i32 {
    WIREBODY + kind as i32
}

/// The kind of Body that has a number.
pub fn body_kind(number: i32) -> Option<BodyKind> {
    [BodyKind::Wire, BodyKind::Face, BodyKind::Sheet, BodyKind::Solid]
        .into_iter()
        .find(|&kind| of_body(kind) == number)
}

/// A Model's number of children, or 0 if they are all Bodies.
pub fn of_model(bodies: usize, children: usize) -> i32 {
    if children == bodies { 0 } else { children as i32 }
}
