//! Undoing a defect of EGADS 1.24, which writes one record for all lines that are collinear and
//! one for all planes that are coplanar, whatever their origins and directions.

use egads_brep::{Bound, Face, Node, Sense, TopologyError};
use egads_geometry::{Curve3, Frame, Interval, Surface};
use std::sync::Arc;

/// The Edge's own line, if the record's does not reach its Nodes over its range. The range is
/// kept, since the Edge's pcurves use it.
pub(super) fn line_through(
    curve: Arc<Curve3>,
    range: Interval,
    nodes: &[Arc<Node>; 2],
    tolerance: f64,
) -> Arc<Curve3> {
    let Curve3::Line { direction, .. } = curve.untrimmed() else { return curve };
    let misses = |t: f64, node: &Node| {
        (curve.point(t) - node.point()).dot(direction).abs() > 2.0 * tolerance.max(node.tolerance())
    };
    if !(misses(range.lo, &nodes[0]) || misses(range.hi, &nodes[1])) {
        return curve;
    }
    let [start, end] =
        nodes.each_ref().map(|node| (node.point() - curve.point(0.0)).dot(direction));
    let direction = if end < start { -direction } else { *direction };
    let origin = curve.point(0.5 * (start + end)) - direction * range.mid();
    Arc::new(Curve3::Line { origin, direction })
}

/// The Face, on a plane turned over if the record's normal is against its Loops.
pub(super) fn face_on(
    surface: Arc<Surface>,
    sense: Sense,
    bounds: Vec<Bound>,
    tolerance: f64,
) -> Result<Face, TopologyError> {
    let face = Face::new(surface.clone(), sense, bounds, tolerance)?;
    match *surface {
        Surface::Plane { frame } if face.outline().signed_area() < 0.0 => {
            let frame = Frame::from_xy(frame.origin, frame.x, -frame.y);
            Face::new(Arc::new(Surface::Plane { frame }), sense, face.bounds().to_vec(), tolerance)
        }
        _ => Ok(face),
    }
}
