//! Whether velocities keep a Body together.

use crate::Workshop;
use crate::assemble::shown;
use crate::parts::Built;
use egads_brep::{Entity, Face, TopologyError};
use egads_geometry::{Dual, Scalar, Vec2, Vec3};

/// Parts may drift apart at this share of the greatest speed, since they meet only within tolerance.
const DRIFT_SHARE: f64 = 1e-4;

impl Workshop<Dual> {
    /// The velocity of a point of a Face's surface, at fixed (u, v).
    pub fn surface_velocity(&self, face: &Face) -> impl Fn(&Vec2) -> Vec3 + Sync + use<> {
        let surface = self.surface(face.surface());
        move |uv| surface.point(&uv.map(Dual::of)).map(Dual::rate)
    }

    /// Refuses velocities under which a Node would leave its Edge, or an Edge its Face.
    pub fn check_motion(&self, roots: &[Entity]) -> Built<()> {
        let (mut fastest, mut worst) = (0.0_f64, (0.0, "", Vec3::zeros()));
        let mut note = |velocity: Vec3, drift: f64, what, at: Vec3| {
            fastest = fastest.max(velocity.norm());
            if drift > worst.0 || drift.is_nan() {
                worst = (drift, what, at);
            }
        };
        for entity in Entity::walk(roots) {
            match &entity {
                Entity::Edge(edge) => {
                    let Some(curve) = edge.curve().map(|curve| self.curve(curve)) else { continue };
                    let range = self.range(edge);
                    for (t, node) in [range.lo, range.hi].into_iter().zip(edge.nodes()) {
                        let velocity = self.point(node).map(Dual::rate);
                        note(
                            velocity,
                            (curve.point(t).map(Dual::rate) - velocity).norm(),
                            "a Node from its Edge",
                            node.point(),
                        );
                    }
                }
                Entity::Face(face) => {
                    let velocity_at = self.surface_velocity(face);
                    for coedge in face.outline().coedges() {
                        let Some(curve) = coedge.edge.curve().map(|curve| self.curve(curve)) else {
                            continue;
                        };
                        for t in [0.03, 0.37, 0.71, 0.98].map(|share| coedge.edge.range().at(share))
                        {
                            let (point, uv) = (curve.point(Dual::of(t)), coedge.uv(t));
                            let drift = face
                                .normal(&uv)
                                .unwrap_or_default()
                                .dot(&(point.map(Dual::rate) - velocity_at(&uv)));
                            note(
                                point.map(Dual::rate),
                                drift.abs(),
                                "an Edge from its Face",
                                point.map(Dual::value),
                            );
                        }
                    }
                }
                _ => {}
            }
        }
        let (drift, what, at) = worst;
        match drift <= DRIFT_SHARE * fastest + 1e-12 {
            true => Ok(()),
            false => Err(TopologyError::Misfit(format!(
                "the velocities part {what} near {}, at a rate of {drift:.3e}; they disagree, or would bend a flat Face or move a Node off an axis",
                shown(&at)
            ))),
        }
    }
}
