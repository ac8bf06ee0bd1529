//! How the inside of a Face follows a boundary that moves along its surface.
//!
//! Rates of (u, v) are interpolated by mean value coordinates.

use crate::{FaceMesh, Owner, mean_value};
use egads_brep::Face;
use egads_geometry::{Vec2, Vec3};

/// Besides its Nodes, about this many vertices stand for a boundary, which bounds the work per point.
const CORNERS: usize = 400;

pub(super) struct Slide<'a> {
    face: &'a Face,
    /// The corners of each Loop, with the rate of (u, v) there.
    rings: Vec<Vec<(Vec2, Vec2)>>,
}

impl<'a> Slide<'a> {
    /// From what each boundary vertex moves beyond the surface. There is none if that is nothing.
    pub fn new(face: &'a Face, mesh: &FaceMesh, lag: impl Fn(usize) -> Vec3) -> Option<Self> {
        let stride = mesh.owners.len().div_ceil(CORNERS);
        let corner = |position: usize| {
            let ([_, du, dv], lag) = (face.surface().tangents(&mesh.uvs[position]), lag(position));
            // Least squares. The floor gives a rate of 0 to a parameter that moves nothing, as at a pole.
            let floor = 1e-14 * (du.norm_squared() + dv.norm_squared()) + f64::MIN_POSITIVE.sqrt();
            let (e, f, g, a, b) = (
                du.norm_squared() + floor,
                du.dot(&dv),
                dv.norm_squared() + floor,
                du.dot(&lag),
                dv.dot(&lag),
            );
            (mesh.uvs[position], Vec2::new(g * a - f * b, e * b - f * a) / (e * g - f * f))
        };
        let starts = [0].into_iter().chain(mesh.loop_ends.iter().copied());
        let rings = starts.zip(&mesh.loop_ends).map(|(start, &end)| {
            let stride = stride.min((end - start).div_ceil(8) as usize);
            let kept = (start as usize..end as usize).filter(|&position| {
                position % stride == 0 || matches!(mesh.owners[position], Owner::Node(_))
            });
            kept.map(corner).collect::<Vec<_>>()
        });
        let rings: Vec<_> = rings.collect();
        rings
            .iter()
            .flatten()
            .any(|corner| corner.1.amax() > 1e-13 * face.range().size().amax())
            .then_some(Self { face, rings })
    }

    /// The velocity along the surface at a point of the Face.
    pub fn at(&self, uv: &Vec2) -> Vec3 {
        let [_, du, dv] = self.face.surface().tangents(uv);
        let rate = mean_value::interpolate(&self.rings, &self.face.outline().speeds, uv);
        rate.map_or(Vec3::zeros(), |rate| du * rate.x + dv * rate.y)
    }
}
