//! Even samples of a curve or a surface.

use crate::{Code, Context, Item, Object, ObjectId, Result};
use egads_geometry::Interval;
use std::sync::Arc;

/// The tessellation of a curve or a surface.
#[derive(Debug, Clone, PartialEq)]
pub struct Grid {
    /// The numbers of points along t or u, and along v; the second is 0 for a curve.
    pub sizes: [usize; 2],
    /// Three coordinates per point, with u running fastest.
    pub points: Vec<f64>,
}

impl Context {
    /// makeTessGeom, with a range and a number of points for each parameter. A negative number runs
    /// backwards.
    pub fn make_tess_geom(
        &mut self,
        id: ObjectId,
        samples: &[(Interval, i32)],
    ) -> Result<ObjectId> {
        let parameters = self.item(
            "geometry",
            id,
            (Code::NotGeometry, "a curve or a surface"),
            |item| match item {
                Item::Curve(_) => Some(1),
                Item::Surface(_) => Some(2),
                _ => None,
            },
        )?;
        let counts: Vec<_> =
            samples.iter().map(|sample| sample.1.unsigned_abs() as usize).collect();
        if counts.len() != parameters || counts.iter().any(|&count| count < 2) {
            return Err(Code::Range.because(format!(
                "samples: each of {parameters} parameters needs 2 points or more"
            )));
        }
        let (total, cap) = (counts.iter().product::<usize>(), self.max_triangles / 2);
        if total > cap {
            return Err(Code::TooLarge
                .because(format!("samples: {total} points are over the cap of {cap}")));
        }
        for ((given, _), (range, is_periodic)) in samples.iter().zip(self.get_range(id)?) {
            let allowed = if is_periodic {
                Interval::ENDLESS
            } else {
                range.widened(1e3 * range.resolution())
            };
            if !(allowed.contains(given.lo) && allowed.contains(given.hi) && given.is_bounded()) {
                return Err(Code::Range.because(format!(
                    "samples: {} to {} is not a finite part of the range {} to {}",
                    given.lo, given.hi, range.lo, range.hi
                )));
            }
        }
        let value = |axis: usize, step: usize| {
            let share = step as f64 / (counts[axis] - 1) as f64;
            samples[axis].0.at(if samples[axis].1 < 0 { 1.0 - share } else { share })
        };
        let places = (0..total).flat_map(|k| (0..parameters).map(move |axis| (axis, k)));
        let places: Vec<_> = places
            .map(|(axis, k)| value(axis, if axis == 0 { k % counts[0] } else { k / counts[0] }))
            .collect();
        let points = self.evaluate(id, &places, true)?.arrays.swap_remove(0);
        let grid = Grid { sizes: [counts[0], counts.get(1).copied().unwrap_or(0)], points };
        Ok(self.add(Object { reference: Some(id), ..Object::new(Item::Grid(grid.into()), None) }))
    }

    /// getTessGeom.
    pub fn get_tess_geom(&self, id: ObjectId) -> Result<&Arc<Grid>> {
        self.item(
            "tessellation",
            id,
            (Code::NotTessellation, "a tessellation of geometry"),
            |item| match item {
                Item::Grid(grid) => Some(grid),
                _ => None,
            },
        )
    }
}
