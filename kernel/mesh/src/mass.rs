//! Mass properties of a mesh, exact for its flat triangles and straight segments.

use crate::Tessellation;
use egads_brep::{BodyKind, MassProperties, Moments};
use egads_geometry::{Aabb, Dual, Scalar, V3, Vec3};

impl Tessellation {
    /// The mass properties of the triangles, or of the polylines if there are no triangles.
    pub fn mass_properties(&self) -> MassProperties {
        self.integrate(|_, _| Vec3::zeros(), |_, _| Vec3::zeros())
    }

    /// The same, with their rates if each global vertex has a velocity.
    pub fn moving_mass_properties(&self, velocities: &[Vec3]) -> MassProperties<Dual> {
        let on_edge =
            |edge, position: usize| velocities[self.numbering().of_edge(edge)[position] as usize];
        self.integrate(on_edge, |face, position| {
            velocities[self.global_of(face, position) as usize]
        })
    }

    fn integrate<S: Scalar>(
        &self,
        on_edge: impl Fn(usize, usize) -> Vec3,
        on_face: impl Fn(usize, usize) -> Vec3,
    ) -> MassProperties<S> {
        let center =
            Aabb::around(self.edges().iter().flat_map(|edge| edge.points.iter().copied())).center();
        let (origin, on_edge, on_face) = (center.map(S::of), &on_edge, &on_face);
        let moving = |point: Vec3, velocity: Vec3| (point - center).zip_map(&velocity, S::moving);
        if self.triangle_count() == 0 {
            let segments = self
                .edges()
                .iter()
                .enumerate()
                .filter(|(edge, _)| self.domain().borders()[*edge].path.is_some())
                .flat_map(|(edge, line)| {
                    (1..line.points.len()).map(move |end| {
                        [end - 1, end].map(|i| moving(line.points[i], on_edge(edge, i)))
                    })
                });
            // Simpson's rule.
            let samples = segments.flat_map(|ends| {
                let length = (ends[1] - ends[0]).norm();
                [(0.0, 1.0), (0.5, 4.0), (1.0, 1.0)].map(|(share, weight)| {
                    Moments::of_extent(&ends[0].lerp(&ends[1], S::of(share)), length * weight / 6.0)
                })
            });
            return samples.sum::<Moments<S>>().properties(1, &origin, S::one());
        }
        let solid = self.body().kind() == BodyKind::Solid;
        let triangles = self.faces().iter().enumerate().flat_map(|(number, face)| {
            face.triangles.iter().map(move |corners| {
                corners.map(|i| moving(face.points[i as usize], on_face(number, i as usize)))
            })
        });
        // On a flat triangle each integrand is quadratic, and the three midpoints are exact.
        let samples = triangles.flat_map(|[a, b, c]| {
            let third: V3<S> = (b - a).cross(&(c - a)) / S::of(6.0);
            [a + b, b + c, c + a].map(|twice| match solid {
                true => Moments::of_cone(&(twice * S::of(0.5)), &third),
                false => Moments::of_extent(&(twice * S::of(0.5)), third.norm()),
            })
        });
        samples.sum::<Moments<S>>().properties(if solid { 3 } else { 2 }, &origin, S::one())
    }
}
