//! The surface that an Edge sweeps out: the simplest that holds it.

use super::Motion;
use crate::Workshop;
use crate::assemble::shown;
use crate::parts::Built;
use egads_brep::TopologyError::Misfit;
use egads_brep::{DEFAULT_TOLERANCE, Edge, Sense};
use egads_geometry::{Break, Curve, Curve3, Frame, Interval, Scalar, Surface, V2, V3, Vec2};
use std::sync::Arc;

/// A surface on which the Edge's point at `t`, moved by `s`, is at `origin + t along + s across`.
/// On a plane that need not hold, as it takes no pcurves.
pub(super) struct Wall<S: Scalar> {
    pub surface: Surface<S>,
    /// A more general surface with the same (u, v), if the velocities leave the kind of the simplest.
    pub moving: Option<Surface<S>>,
    pub origin: Vec2,
    pub along: Vec2,
    pub across: Vec2,
    /// Whether `∂u × ∂v` is the Edge's tangent crossed with the motion.
    pub sense: Sense,
}

impl<S: Scalar> Wall<S> {
    /// `None` for an Edge that is degenerate or lies on the axis.
    pub fn of(shop: &Workshop<S>, edge: &Edge, moving: &Motion<S>) -> Built<Option<Self>> {
        let motion = &moving.value();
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
        let (curve, range) = (&shop.curve(curve), shop.range(edge));
        Ok(Some(match moving.pivot {
            Some(pivot) => Self::turned(curve, range, moving, pivot),
            None => Self::slid(curve, range, moving),
        }))
    }

    fn new(surface: Surface<S>, origin: Vec2, along: Vec2, across: Vec2) -> Self {
        Self {
            surface,
            moving: None,
            origin,
            along,
            across,
            sense: Sense::forward_if(along.perp(&across) > 0.0),
        }
    }

    fn flat(frame: Frame<S>, sense: Sense) -> Self {
        Self { sense, ..Self::new(Surface::Plane { frame }, Vec2::zeros(), Vec2::x(), Vec2::y()) }
    }

    fn slid(curve: &Arc<Curve<3, S>>, range: Interval<S>, motion: &Motion<S>) -> Self {
        let way = motion.direction;
        let extrusion =
            |sign: f64| Surface::Extrusion { curve: curve.clone(), direction: way * S::of(sign) };
        let wall =
            |surface, sign: f64| Self::new(surface, Vec2::zeros(), Vec2::x(), Vec2::y() * sign);
        match *curve.untrimmed() {
            Curve::Line { direction, .. } => {
                let y = (way - direction * direction.dot(&way)).normalize();
                Self::flat(Frame::from_xy(curve.point(range.lo), direction, y), Sense::Forward)
            }
            Curve::Circle { axes, radius }
                if (axes.x.cross(&axes.y).cross(&way).norm() * motion.amount()).value()
                    <= 0.1 * DEFAULT_TOLERANCE =>
            {
                let frame = Frame::from_xy(axes.origin, axes.x, axes.y);
                let sign = frame.z.dot(&way).value().signum();
                let moving =
                    frame.z.cross(&way).iter().any(|&lean| changes(lean)).then(|| extrusion(sign));
                Self { moving, ..wall(Surface::Cylinder { frame, radius }, sign) }
            }
            _ => wall(extrusion(1.0), 1.0),
        }
    }

    fn turned(
        curve: &Arc<Curve<3, S>>,
        range: Interval<S>,
        motion: &Motion<S>,
        pivot: V3<S>,
    ) -> Self {
        let (axis, middle) = (motion.direction, range.mid());
        let [point, tangent] = curve.derivatives(middle);
        let spoke = motion.spoke(&point);
        let (radius, frame) = (
            spoke.norm(),
            Frame::from_xy(point - spoke, spoke.normalize(), axis.cross(&spoke).normalize()),
        );
        let (out, up) = (frame.x.dot(&tangent), axis.dot(&tangent));
        let sign = |number: S| number.value().signum();
        // With v at the Edge's middle, and the way v runs.
        let wall = |surface: Surface<S>, v: f64, way: S| {
            Self::new(
                surface,
                Vec2::y() * (v - sign(way) * middle.value()),
                Vec2::y() * sign(way),
                Vec2::x(),
            )
        };
        let ts = [range.lo, range.at(0.3), range.hi];
        let is_near = |gap: V3<S>| gap.norm().value() <= 0.5 * DEFAULT_TOLERANCE;
        let candidates = match *curve.untrimmed() {
            Curve::Line { .. }
                if ts
                    .iter()
                    .all(|&t| is_near(curve.point(t) - point - frame.x * (out * (t - middle)))) =>
            {
                return Self::flat(frame, Sense::forward_if(out.value() > 0.0));
            }
            Curve::Line { .. } => {
                let opening = Frame { z: axis * S::of(sign(out * up)), ..frame };
                let cone =
                    Surface::Cone { frame: opening, half_angle: (out / up).abs().atan(), radius };
                let moving = changes(out).then(|| Surface::Cone {
                    frame,
                    half_angle: out * sign(up),
                    radius,
                });
                vec![
                    Self { moving, ..wall(Surface::Cylinder { frame, radius }, 0.0, up) },
                    wall(cone, 0.0, out),
                ]
            }
            Curve::Circle { axes, radius: minor } => {
                let center = frame.local(&axes.origin);
                let (frame, arm) = (
                    Frame { origin: frame.origin + axis * center.z, ..frame },
                    V2::new(radius - center.x, -center.z),
                );
                let (v, way) = (arm.y.atan2(arm.x).value(), arm.perp(&V2::new(out, up)));
                let torus = || Surface::Torus { frame, major: center.x, minor };
                let sphere = Self {
                    moving: changes(center.x).then(torus),
                    ..wall(Surface::Sphere { frame, radius: minor }, v, way)
                };
                [sphere]
                    .into_iter()
                    .chain((center.x > minor).then(|| wall(torus(), v, way)))
                    .collect()
            }
            _ => Vec::new(),
        };
        let holds = |wall: &Self| {
            ts.iter().all(|&t| {
                is_near(
                    wall.surface.point(&(wall.origin + wall.along * t.value()).map(S::of))
                        - curve.point(t),
                )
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

fn changes(number: impl Scalar) -> bool {
    number.rate().abs() > 1e-12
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
