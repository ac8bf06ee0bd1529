//! Geometry a small step along its velocities.

use super::refine::carried;
use super::{Basis, SplineCurve};
use crate::{Curve, Dual, GeometryError, Scalar, Surface};

/// If a step either way would take knots past each other, a basis that holds the same splines while
/// its knots rest. Each that moved is repeated once more.
fn resting(basis: &Basis<Dual>, step: f64) -> Result<Option<Basis<Dual>>, GeometryError> {
    let could_cross =
        |gap: Dual| gap.value() > 0.0 && gap.value() < 4.0 * (step * gap.rate()).abs();
    if basis.period().is_some()
        || !basis.knots().windows(2).any(|pair| could_cross(pair[1] - pair[0]))
    {
        return Ok(None);
    }
    let (ends, degree) = (basis.ends(), basis.degree());
    let runs =
        basis.knots().chunk_by(|a, b| a == b).filter(|run| ends.lo < run[0] && run[0] < ends.hi);
    let knots = runs.flat_map(|run| match run[0].rate() != 0.0 && run.len() < degree {
        true => std::iter::repeat_n(Dual::of(run[0].value()), run.len() + 1),
        false => std::iter::repeat_n(run[0], run.len()),
    });
    Basis::clamped(degree, ends, knots).map(Some)
}

impl<const D: usize> Curve<D, Dual> {
    /// The curve with each number moved by its rate times `step`.
    pub fn stepped(&self, step: f64) -> Result<Curve<D>, GeometryError> {
        let mut curve = self.clone();
        if let Self::BSpline(spline) = &mut curve
            && let Some(basis) = resting(spline.basis(), step)?
        {
            let lines = carried(spline.basis(), &basis, &[spline.weighted().to_vec()]);
            *spline = SplineCurve::from_weighted(basis, &lines[0], spline.weights().is_some())?;
        }
        curve.map(|number| number.value() + step * number.rate()).checked()
    }
}

impl Surface<Dual> {
    /// The surface with each number moved by its rate times `step`.
    pub fn stepped(&self, step: f64) -> Result<Surface, GeometryError> {
        let mut surface = self.clone();
        for axis in 0..2 {
            if let Self::BSpline(spline) = &mut surface
                && let Some(basis) = resting(&spline.bases()[axis], step)?
            {
                let lines = carried(&spline.bases()[axis], &basis, &spline.lines(axis));
                **spline = spline.with_lines(axis, (basis, lines))?;
            }
        }
        surface.map(|number| number.value() + step * number.rate()).checked()
    }
}
