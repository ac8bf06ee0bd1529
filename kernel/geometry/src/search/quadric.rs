//! Closest points on planes, quadrics and tori, in closed form.

use crate::{Surface, Vec2, Vec3};
use smallvec::{SmallVec, smallvec};
use std::f64::consts::PI;

/// The parameters of every local minimum of distance, or `None` where there is no closed form.
/// On an axis, where a whole circle is equally near, one point stands for it.
pub(super) fn local_minima(surface: &Surface, target: &Vec3) -> Option<SmallVec<[Vec2; 2]>> {
    let polar = |frame: &crate::Frame| {
        let local = frame.local(target);
        (local.y.atan2(local.x), local.xy().norm(), local.z)
    };
    Some(match surface.untrimmed() {
        Surface::Plane { frame } => smallvec![frame.local(target).xy()],
        Surface::Cylinder { frame, .. } => {
            let (u, _, height) = polar(frame);
            smallvec![Vec2::new(u, height)]
        }
        Surface::Sphere { frame, .. } => {
            let (u, out, height) = polar(frame);
            smallvec![Vec2::new(u, height.atan2(out))]
        }
        Surface::Cone { frame, half_angle, radius } => {
            let (u, out, height) = polar(frame);
            let (sin, cos) = half_angle.sin_cos();
            // The second is on the nappe beyond the apex.
            let foot = |u: f64, out: f64| Vec2::new(u, (out - radius) * sin + height * cos);
            smallvec![foot(u, out), foot(u + PI, -out)]
        }
        Surface::Torus { frame, major, minor } => {
            let (u, out, height) = polar(frame);
            let mut feet = smallvec![Vec2::new(u, height.atan2(out - major))];
            if minor > major {
                // The tube crosses the axis, so its far side comes near too.
                SmallVec::push(&mut feet, Vec2::new(u + PI, height.atan2(-out - major)));
            }
            feet
        }
        _ => return None,
    })
}
