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

/// A pcurve, by the work that it took.
pub(super) enum Fitted {
    Kept(Arc<Curve2>),
    Moved(Arc<Curve2>),
    Projected(Arc<Curve2>),
}

/// The Edge's pcurve on the surface, with the Edge's parameter. A bare plane needs none.
pub(super) fn fitted(
    surface: &Arc<Surface>,
    edge: &Edge,
    stored: Option<Stored>,
) -> Result<Option<Fitted>, GeometryError> {
    if matches!(**surface, Surface::Plane { .. }) {
        return Ok(None);
    }
    let range = edge.range();
    let tolerance = edge.tolerance().max(DEFAULT_TOLERANCE);
    let pcurve = stored.as_ref().map(|stored| rescaled(stored, range)).transpose()?;
    let from_file = |pcurve| match &stored {
        Some(stored) if Arc::ptr_eq(stored.pcurve, &pcurve) => Fitted::Kept(pcurve),
        _ => Fitted::Moved(pcurve),
    };
    let Some(curve) = edge.curve() else {
        let missing = GeometryError::Invalid("a degenerate Edge has no pcurve on its Face");
        return pcurve.map(from_file).map(Some).ok_or(missing);
    };
    let follows_curve = |pcurve: &Curve2| {
        let ts = [0.13, 0.37, 0.61, 0.87].map(|share| range.at(share));
        ts.iter()
            .all(|&t| (surface.point(&pcurve.point(t)) - curve.point(t)).norm() <= 10.0 * tolerance)
    };
    let is_vouched_for = stored.as_ref().is_some_and(|stored| stored.same_parameter);
    Ok(Some(match (pcurve, surface.plane()) {
        (Some(pcurve), _) if is_vouched_for || follows_curve(&pcurve) => from_file(pcurve),
        (_, Some(frame)) => Fitted::Moved(curve.flattened(frame).into()),
        (rough, None) => {
            let hint = rough.map(|pcurve| pcurve.point(range.mid()));
            Fitted::Projected(project_curve(surface, curve, range, hint, tolerance)?.into())
        }
    }))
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
