//! The surface that an Edge sweeps out: the simplest that holds it.

use super::Motion;
use crate::assemble::shown;
use crate::parts::Built;
use egads_brep::TopologyError::Misfit;
use egads_brep::{DEFAULT_TOLERANCE, Edge, Sense};
use egads_geometry::{Break, Curve3, Frame, Interval, Surface, Vec2, Vec3};
use std::sync::Arc;

/// A surface on which the Edge's point at `t`, moved by `s`, is at `origin + t along + s across`.
/// On a plane that need not hold, as it takes no pcurves.
pub(super) struct Wall {
    pub surface: Surface,
    pub origin: Vec2,
    pub along: Vec2,
    pub across: Vec2,
    /// Whether `∂u × ∂v` is the Edge's tangent crossed with the motion.
    pub sense: Sense,
}

impl Wall {
    /// `None` for an Edge that is degenerate or lies on the axis.
    pub fn of(edge: &Edge, motion: &Motion) -> Built<Option<Self>> {
        let Some(curve) = edge.curve() else { return Ok(None) };
        let range = edge.range();
        let ts = Break::samples(range, &curve.breaks(range), 4 * curve.steps_per_piece());
        if motion.pivot.is_some() && lies_on_axis(edge, curve, &ts, motion)? {
            return Ok(None);
        }
        let sweeps = |&t: &f64| {
            let [point, tangent] = curve.derivatives(t);
            let velocity = motion.velocity(&point);
            tangent.cross(&velocity).norm() > 1e-7 * tangent.norm() * velocity.norm()
        };
        if !ts.iter().any(sweeps) {
            return Err(Misfit("it runs along the motion, so it sweeps out no area".into()));
        }
        let mut wall = match motion.pivot {
            Some(pivot) => Self::turned(curve, range, motion, pivot),
            None => Self::slid(curve, range, motion),
        };
        wall.surface = wall.surface.checked()?;
        Ok(Some(wall))
    }

    fn new(surface: Surface, origin: Vec2, along: Vec2, across: Vec2) -> Self {
        Self { surface, origin, along, across, sense: Sense::forward_if(along.perp(&across) > 0.0) }
    }

    fn flat(frame: Frame, sense: Sense) -> Self {
        Self { sense, ..Self::new(Surface::Plane { frame }, Vec2::zeros(), Vec2::x(), Vec2::y()) }
    }

    fn slid(curve: &Arc<Curve3>, range: Interval, motion: &Motion) -> Self {
        let way = motion.direction;
        let (surface, sign) = match *curve.untrimmed() {
            Curve3::Line { direction, .. } => {
                let y = (way - direction * direction.dot(&way)).normalize();
                return Self::flat(
                    Frame::from_xy(curve.point(range.lo), direction, y),
                    Sense::Forward,
                );
            }
            Curve3::Circle { axes, radius }
                if axes.x.cross(&axes.y).cross(&way).norm() * motion.amount()
                    <= 0.1 * DEFAULT_TOLERANCE =>
            {
                let frame = Frame::from_xy(axes.origin, axes.x, axes.y);
                (Surface::Cylinder { frame, radius }, frame.z.dot(&way).signum())
            }
            _ => (Surface::Extrusion { curve: curve.clone(), direction: way }, 1.0),
        };
        Self::new(surface, Vec2::zeros(), Vec2::x(), Vec2::y() * sign)
    }

    fn turned(curve: &Arc<Curve3>, range: Interval, motion: &Motion, pivot: Vec3) -> Self {
        let (axis, middle) = (motion.direction, range.mid());
        let [point, tangent] = curve.derivatives(middle);
        let spoke = motion.spoke(&point);
        let (radius, frame) = (
            spoke.norm(),
            Frame::from_xy(point - spoke, spoke.normalize(), axis.cross(&spoke).normalize()),
        );
        let (out, up) = (frame.x.dot(&tangent), axis.dot(&tangent));
        // With v at the Edge's middle, and the way v runs.
        let wall = |surface: Surface, v: f64, way: f64| {
            Self::new(
                surface,
                Vec2::y() * (v - way.signum() * middle),
                Vec2::y() * way.signum(),
                Vec2::x(),
            )
        };
        let ts = [range.lo, range.at(0.3), range.hi];
        let is_near = |gap: Vec3| gap.norm() <= 0.5 * DEFAULT_TOLERANCE;
        let candidates = match *curve.untrimmed() {
            Curve3::Line { .. }
                if ts
                    .iter()
                    .all(|&t| is_near(curve.point(t) - point - frame.x * (out * (t - middle)))) =>
            {
                return Self::flat(frame, Sense::forward_if(out > 0.0));
            }
            Curve3::Line { .. } => {
                let opening = Frame { z: axis * (out * up).signum(), ..frame };
                let cone =
                    Surface::Cone { frame: opening, half_angle: (out / up).abs().atan(), radius };
                vec![wall(Surface::Cylinder { frame, radius }, 0.0, up), wall(cone, 0.0, out)]
            }
            Curve3::Circle { axes, radius: minor } => {
                let center = frame.local(&axes.origin);
                let (frame, arm) = (
                    Frame { origin: frame.origin + axis * center.z, ..frame },
                    Vec2::new(radius - center.x, -center.z),
                );
                let (v, way) = (arm.y.atan2(arm.x), arm.perp(&Vec2::new(out, up)));
                let torus = (center.x > minor)
                    .then(|| wall(Surface::Torus { frame, major: center.x, minor }, v, way));
                [wall(Surface::Sphere { frame, radius: minor }, v, way)]
                    .into_iter()
                    .chain(torus)
                    .collect()
            }
            _ => Vec::new(),
        };
        let holds = |wall: &Self| {
            ts.iter().all(|&t| {
                is_near(wall.surface.point(&(wall.origin + wall.along * t)) - curve.point(t))
            })
        };
        let general = || {
            Self::new(
                Surface::Revolution { curve: curve.clone(), origin: pivot, axis },
                Vec2::zeros(),
                Vec2::y(),
                Vec2::x(),
            )
        };
        candidates.into_iter().find(holds).unwrap_or_else(general)
    }
}

/// Refuses an Edge that is neither on the axis nor clear of it between its Nodes.
fn lies_on_axis(edge: &Edge, curve: &Curve3, ts: &[f64], motion: &Motion) -> Built<bool> {
    let tolerance =
        edge.nodes().iter().map(|node| node.tolerance()).fold(edge.tolerance(), f64::max);
    let radius = |t: f64| motion.spoke(&curve.point(t)).norm();
    let radii: Vec<_> = ts.iter().map(|&t| radius(t)).collect();
    if radii.iter().all(|&radius| radius <= tolerance) {
        return Ok(true);
    }
    for i in 0..ts.len() {
        let (before, after) = (i.saturating_sub(1), (i + 1).min(ts.len() - 1));
        let is_touching_end = (i == before || i == after) && radii[i] <= tolerance;
        if is_touching_end || radii[i] > radii[before].min(radii[after]) {
            continue;
        }
        let mut bracket = Interval::new(ts[before], ts[after]);
        for _ in 0..60 {
            let (left, right) = (bracket.at(0.38), bracket.at(0.62));
            bracket = if radius(left) < radius(right) {
                Interval::new(bracket.lo, right)
            } else {
                Interval::new(left, bracket.hi)
            };
        }
        if radius(bracket.mid()) <= tolerance {
            let at = shown(&curve.point(bracket.mid()));
            return Err(Misfit(format!(
                "it meets the axis at {at}, between its Nodes; split it there"
            )));
        }
    }
    Ok(false)
}
