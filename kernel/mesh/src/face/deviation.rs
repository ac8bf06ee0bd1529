//! How far single triangles lie from the surface, and refining them below the sag limit.

use super::FaceMesher;
use super::field::Field;
use super::front::BATCH;
use super::gauge::{largest_gap, longest_side, normal};
use super::triangulation::Vertex;
use crate::MeshError;
use crate::limits::Meter;
use crate::skin::slip;
use egads_geometry::Vec3;
use std::collections::VecDeque;

/// Gauss-Newton steps towards the foot of a point of a triangle, which starts very near it.
const FOOT_STEPS: usize = 3;
/// The most vertices that one target adds. A quarter of the sag takes about four.
const VERTICES_PER_TARGET: usize = 24;
/// Crossings are chased further than the angle limit, down to this share of where that stops.
const FINEST_SHARE: f64 = 0.1;

/// How a triangle lies to its surface at one of its points.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Deviation {
    /// From the point to its foot on the surface.
    pub offset: Vec3,
    /// The triangle's unit normal.
    pub normal: Vec3,
    /// The distance of the point from the triangle's sides.
    pub clearance: f64,
    /// About the farthest that the triangle lies from the surface.
    pub sag: f64,
    /// Whether refinement would bring the point nearer to the surface.
    pub can_refine: bool,
}

/// A triangle of the last output, and the sag that the mesh around it is to get.
#[derive(Debug, Clone, Copy)]
pub(crate) struct SagTarget {
    pub triangle: usize,
    pub sag: f64,
}

/// The farthest that the surface lies from a triangle's plane, at its middle and at those of its
/// sides.
fn bulge(field: &Field, corners: [&Vertex; 3]) -> f64 {
    let [a, b, c] = corners.map(|corner| corner.xy);
    let up = normal(corners);
    let probes = [(a + b + c) / 3.0, (a + b) / 2.0, (b + c) / 2.0, (c + a) / 2.0];
    let height = |xy| (field.region.point(&field.chart.parameters(xy)) - corners[0].point).dot(&up);
    probes.iter().map(|xy| height(xy).abs()).fold(0.0, f64::max)
}

fn middle(corners: [&Vertex; 3]) -> Vec3 {
    corners.iter().map(|corner| corner.point).sum::<Vec3>() / 3.0
}

impl FaceMesher<'_> {
    /// The triangle that one of the last output is.
    fn source(&self, triangle: usize) -> Option<usize> {
        self.sources.as_ref().map_or(Some(triangle), |all| Some(all[triangle]? as usize))
    }

    /// For a triangle of the last output, unless the removal of voids has made it.
    pub fn deviation(&self, triangle: usize, point: &Vec3) -> Option<Deviation> {
        let field = self.field;
        let triangle = self.source(triangle)?;
        let corners @ [a, b, c] = self.mesh.around(3 * triangle);
        let up = normal(corners);
        let weights = slip(&[b.point - a.point, c.point - a.point], &(point - a.point))?;
        let mut xy = a.xy + (b.xy - a.xy) * weights.x + (c.xy - a.xy) * weights.y;
        let reach = (b.xy - a.xy).norm().max((c.xy - a.xy).norm());
        let mut offset = Vec3::repeat(f64::INFINITY);
        for _ in 0..=FOOT_STEPS {
            let (uv, rates) = field.chart.parameters_and_rates(&xy);
            let [foot, du, dv] = field.region.tangents(&uv);
            if (foot - point).norm() < offset.norm() {
                offset = foot - point;
            }
            let step = slip(&rates.map(|rate| du * rate.x + dv * rate.y), &(point - foot));
            xy += step.unwrap_or_default().cap_magnitude(reach);
        }
        let distances = [(a, b), (b, c), (c, a)].map(|(from, to)| {
            (to.point - from.point).normalize().cross(&(point - from.point)).norm()
        });
        let gap = largest_gap(corners);
        Some(Deviation {
            offset,
            normal: up,
            clearance: distances.into_iter().fold(f64::INFINITY, f64::min),
            sag: bulge(field, corners).max(offset.norm()).max(gap),
            can_refine: offset.norm() > 1.5 * gap + field.sizing.nothing()
                && self.may_refine_for_sag(triangle),
        })
    }

    fn may_refine_for_sag(&self, triangle: usize) -> bool {
        longest_side(self.mesh.around(3 * triangle))
            > FINEST_SHARE * self.field.sizing.finest_for_shape
            && self.field.coarsening == 1.0
            && !self.repairs.is_settled(&self.mesh, triangle)
    }

    /// Refines each target's triangle, and the new triangles in its place, until they have its sag.
    pub(super) fn refine_to_targets(&mut self, meter: &Meter) -> Result<(), MeshError> {
        let targets = std::mem::take(&mut self.targets).into_iter().filter_map(|target| {
            let triangle = self.source(target.triangle)?;
            let corners = self.mesh.around(3 * triangle);
            let sag = target.sag;
            Some((
                triangle,
                self.mesh.corners_of(triangle),
                sag,
                middle(corners),
                longest_side(corners),
            ))
        });
        for (first, first_corners, sag, center, radius) in targets.collect::<Vec<_>>() {
            let mut pending = VecDeque::from([first]);
            let most_vertices = self.mesh.vertices.len() + VERTICES_PER_TARGET;
            while let Some(triangle) = pending.pop_front()
                && self.mesh.vertices.len() < most_vertices
            {
                let corners = self.mesh.around(3 * triangle);
                let is_coarse = self.mesh.corners_of(triangle) == first_corners
                    || ((middle(corners) - center).norm() <= radius
                        && bulge(self.field, corners) > sag + largest_gap(corners));
                if is_coarse
                    && self.may_refine_for_sag(triangle)
                    && self.repairs.refine(self.field, &mut self.mesh, triangle)
                {
                    pending.extend(self.mesh.touched.iter().map(|&new| new as usize));
                    pending.push_back(triangle);
                    if self.mesh.vertices.len().is_multiple_of(BATCH) {
                        meter.add(2 * BATCH)?;
                    }
                }
            }
        }
        Ok(())
    }
}
