//! Pcurves that a file leaves out, or gives in a form that does not fit the Edge.

use egads_brep::{DEFAULT_TOLERANCE, Edge};
use egads_geometry::{Curve2, GeometryError, Interval, Surface, Vec2, project_curve};
use std::sync::Arc;

/// A pcurve of the file, and how to read it.
pub(super) struct Stored<'a> {
    pub pcurve: &'a Arc<Curve2>,
    pub range: Interval,
    /// The factors on u and v that a scaling location brings.
    pub stretch: Vec2,
    pub same_parameter: bool,
}

/// The Edge's pcurve on the surface, with the Edge's parameter. A bare plane needs none.
pub(super) fn fitted(
    surface: &Arc<Surface>,
    edge: &Edge,
    stored: Option<Stored>,
) -> Result<Option<Arc<Curve2>>, GeometryError> {
    if matches!(**surface, Surface::Plane { .. }) {
        return Ok(None);
    }
    let range = edge.range();
    let tolerance = edge.tolerance().max(DEFAULT_TOLERANCE);
    let pcurve = stored.as_ref().map(|stored| rescaled(stored, range)).transpose()?;
    let Some(curve) = edge.curve() else {
        let missing = GeometryError::Invalid("a degenerate Edge has no pcurve on its Face");
        return pcurve.map(Some).ok_or(missing);
    };
    let follows_curve = |pcurve: &Curve2| {
        let ts = [0.13, 0.37, 0.61, 0.87].map(|share| range.at(share));
        ts.iter()
            .all(|&t| (surface.point(&pcurve.point(t)) - curve.point(t)).norm() <= 10.0 * tolerance)
    };
    let projected = match (pcurve, surface.plane()) {
        (Some(pcurve), _) if stored.is_some_and(|s| s.same_parameter) || follows_curve(&pcurve) => {
            return Ok(Some(pcurve));
        }
        (_, Some(frame)) => curve.flattened(frame),
        (rough, None) => {
            let hint = rough.map(|pcurve| pcurve.point(range.mid()));
            project_curve(surface, curve, range, hint, tolerance)?
        }
    };
    Ok(Some(Arc::new(projected)))
}

/// The stored pcurve, stretched and running over `range`.
fn rescaled(stored: &Stored, range: Interval) -> Result<Arc<Curve2>, GeometryError> {
    let slack = 1e-6 * range.width();
    let same_range =
        (stored.range.lo - range.lo).abs() <= slack && (stored.range.hi - range.hi).abs() <= slack;
    if stored.stretch == Vec2::new(1.0, 1.0) && (same_range || range.width() == 0.0) {
        return Ok(stored.pcurve.clone());
    }
    egads_geometry::check_range(stored.range, stored.pcurve.period())?;
    stored.pcurve.remapped(stored.range, range, &stored.stretch).map(Arc::new)
}
