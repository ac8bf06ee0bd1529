//! Mass properties of a mesh, exact for its flat triangles and straight segments.

use crate::Tessellation;
use egads_brep::{BodyKind, MassProperties, Moments};
use egads_geometry::{Aabb, Vec3};

impl Tessellation {
    /// The mass properties of the triangles, or of the polylines if there are no triangles.
    pub fn mass_properties(&self) -> MassProperties {
        let origin =
            Aabb::around(self.edges().iter().flat_map(|edge| edge.points.iter().copied())).center();
        if self.triangle_count() == 0 {
            let segments = self.edges().iter().flat_map(|edge| edge.points.windows(2));
            // Simpson's rule.
            let samples = segments.flat_map(|ends| {
                let length = (ends[1] - ends[0]).norm();
                [(0.0, 1.0), (0.5, 4.0), (1.0, 1.0)].map(|(share, weight)| {
                    Moments::of_extent(
                        &(ends[0].lerp(&ends[1], share) - origin),
                        length * weight / 6.0,
                    )
                })
            });
            return samples.sum::<Moments>().properties(1, &origin, 1.0);
        }
        let solid = self.body().kind() == BodyKind::Solid;
        let triangles = self.faces().iter().flat_map(|face| {
            face.triangles
                .iter()
                .map(|corners| corners.map(|corner| face.points[corner as usize] - origin))
        });
        // On a flat triangle each integrand is quadratic, and the three midpoints are exact.
        let samples = triangles.flat_map(|[a, b, c]| {
            let third: Vec3 = (b - a).cross(&(c - a)) / 6.0;
            [a + b, b + c, c + a].map(|twice| match solid {
                true => Moments::of_cone(&(twice * 0.5), &third),
                false => Moments::of_extent(&(twice * 0.5), third.norm()),
            })
        });
        samples.sum::<Moments>().properties(if solid { 3 } else { 2 }, &origin, 1.0)
    }
}
