//! Solids that share a volume.
//!
//! A clash is proved by a ball that lies within both solids and is wider than their tolerances, so
//! solids that only touch are never reported. [`probes`] finds the places at which to look for one.

mod probes;

use crate::nearest::nearest;
use crate::{Result, go_on};
use egads_brep::{Body, BodyKind};
use egads_geometry::{Aabb, BoxTree, Vec3};
use egads_mesh::Control;
use probes::{Probe, probes};
use rayon::prelude::*;

/// A point is clear of a boundary from this many tolerances. Each of two touching Faces may stray
/// by one.
const CLEARANCE: f64 = 2.0;
/// How far to step into a solid from a place where both boundaries meet, in clearances. The longer
/// steps are for sharp wedges, whose sides part slowly.
const STEPS_INWARDS: [f64; 3] = [4.0, 64.0, 1024.0];
/// A ball grows only to a local maximum, so this many of the largest are grown, and as many from all
/// the others.
const GROWN_BALLS: usize = 4;
/// The moves that grow one ball. Some 40 take it from the size of a tolerance to that of a Body.
const GROWTH_STEPS: usize = 150;
/// A move that adds less than this share to the radius is idle. Each idle move shortens the next.
const LEAST_GAIN: f64 = 1e-3;
const MAX_IDLE_STEPS: u8 = 20;
/// The trial moves along a wedge. Their length triples while they gain.
const SLIDE_STEPS: usize = 40;

/// Two solids that share a volume.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Clash {
    /// Their positions in the list.
    pub bodies: [usize; 2],
    /// Whether the first lies wholly within the second.
    pub is_contained: bool,
    /// The centre of the largest ball that was found within both.
    pub point: Vec3,
    /// The diameter of that ball.
    pub depth: f64,
}

/// Where a point is with respect to a solid.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Position {
    /// Within it, at this distance from its boundary.
    Inside(f64),
    /// Within this clearance of its boundary, or beside a gap that leaves the point with no side.
    Near(f64),
    Outside,
}

/// `tolerance` is how uncertain the point itself is.
fn position(solid: &Body, point: &Vec3, tolerance: f64) -> Position {
    let scene = solid.scene();
    if scene.hull().offset(point).norm() > CLEARANCE * tolerance {
        return Position::Outside;
    }
    let Some(site) = nearest(scene, point, f64::INFINITY) else { return Position::Outside };
    let distance = (site.point - point).norm();
    let clearance = CLEARANCE * site.entity.max_tolerance().max(tolerance);
    if distance <= clearance {
        return Position::Near(clearance);
    }
    match solid.contains(&[*point]).as_deref() {
        Ok([true]) => Position::Inside(distance),
        Ok(_) => Position::Outside,
        Err(_) => Position::Near(clearance),
    }
}

/// A ball within both solids.
#[derive(Debug, Clone, Copy)]
struct Ball {
    center: Vec3,
    radius: f64,
}

impl Ball {
    fn at(center: Vec3, solids: [&Body; 2]) -> Option<Self> {
        let mut radius = f64::INFINITY;
        for solid in solids {
            let Position::Inside(distance) = position(solid, &center, 0.0) else { return None };
            radius = radius.min(distance);
        }
        Some(Self { center, radius })
    }

    /// The ways from the nearest point of each boundary to a centre.
    fn ways_to(center: Vec3, solids: [&Body; 2]) -> Option<[Vec3; 2]> {
        let [first, second] = solids.map(|solid| nearest(solid.scene(), &center, f64::INFINITY));
        Some([center - first?.point, center - second?.point])
    }

    /// Moves the ball along a thin wedge between the two boundaries, towards where that opens. The
    /// steps may be far longer than the radius, so each new place is tested.
    fn slid(mut self, solids: [&Body; 2]) -> Self {
        let mut length = self.radius;
        for _ in 0..SLIDE_STEPS {
            let Some([first, second]) = Self::ways_to(self.center, solids) else { break };
            let opening = first.normalize() + second.normalize();
            let Some(opening) = opening.try_normalize(f64::EPSILON) else { break };
            let to_middle = first.normalize() * 0.5 * (second.norm() - first.norm());
            let trial = Self::at(self.center + to_middle + opening * length, solids);
            match trial.filter(|trial| trial.radius > self.radius) {
                Some(trial) => (self, length) = (trial, 3.0 * length),
                None if length < self.radius => break,
                None => length *= 0.25,
            }
        }
        self
    }

    /// Moves the centre away from the nearest boundary. A step is shorter than the radius, so the
    /// centre stays within both solids. The heading keeps some of its past, which carries it along
    /// the ridge between two walls.
    fn grown(self, solids: [&Body; 2]) -> Self {
        let mut best = self;
        let mut center = self.center;
        let mut heading = Vec3::zeros();
        let mut idle_steps = 0;
        for _ in 0..GROWTH_STEPS {
            let Some([first, second]) = Self::ways_to(center, solids) else { break };
            let away = if first.norm() <= second.norm() { first } else { second };
            let radius = away.norm();
            idle_steps += 1;
            if radius > best.radius {
                if radius > (1.0 + LEAST_GAIN) * best.radius {
                    idle_steps = 0;
                }
                best = Self { center, radius };
            }
            if idle_steps > MAX_IDLE_STEPS || radius == 0.0 {
                break;
            }
            heading = heading.lerp(&(away / radius), 0.5);
            center += heading * (0.9 * radius / f64::from(1 + idle_steps));
        }
        best
    }
}

/// What the probes on the boundary of one solid tell about the other.
struct Survey {
    /// Whether some part of the boundary is within the other solid.
    enters: bool,
    /// Whether some part of it is outside the other solid.
    leaves: bool,
    balls: Vec<Ball>,
}

fn ball_beside(probe: &Probe, position: Position, solids: [&Body; 2]) -> Option<Ball> {
    let ball_at = |step: f64| Ball::at(probe.point + probe.inwards * step, solids);
    match position {
        Position::Outside => None,
        Position::Near(clearance) => {
            STEPS_INWARDS.into_iter().find_map(|steps| ball_at(steps * clearance))
        }
        // The probe's own solid may be thin, so the step shrinks until it ends within that too.
        Position::Inside(distance) => {
            std::iter::successors(Some(0.5 * distance), |step| Some(0.25 * step))
                .take_while(|&step| step > probe.tolerance.max(f64::EPSILON * distance))
                .find_map(ball_at)
        }
    }
}

fn survey(solid: &Body, other: &Body, control: &Control) -> Result<Survey> {
    let outcomes = probes(solid, other, control)?.into_par_iter().map(|probe| {
        go_on(control)?;
        let position = position(other, &probe.point, probe.tolerance);
        Ok((position, ball_beside(&probe, position, [other, solid])))
    });
    let outcomes = outcomes.collect::<Result<Vec<_>>>()?;
    Ok(Survey {
        enters: outcomes.iter().any(|(position, _)| matches!(position, Position::Inside(_))),
        leaves: outcomes.iter().any(|(position, _)| *position == Position::Outside),
        balls: outcomes.into_iter().filter_map(|(_, ball)| ball).collect(),
    })
}

fn clash(bodies: &[&Body], pair: [usize; 2], control: &Control) -> Result<Option<Clash>> {
    let solids = pair.map(|position| bodies[position]);
    // A solid without a definite inside has errors of its own.
    if !solids.iter().all(|solid| solid.mass_properties().is_ok_and(|mass| mass.volume > 0.0)) {
        return Ok(None);
    }
    let surveys = [survey(solids[0], solids[1], control)?, survey(solids[1], solids[0], control)?];
    let mut balls: Vec<_> = surveys.iter().flat_map(|survey| &survey.balls).collect();
    balls.sort_by(|a, b| b.radius.total_cmp(&a.radius));
    let others = balls.iter().skip(GROWN_BALLS).step_by(1 + balls.len() / GROWN_BALLS);
    let grown =
        balls.iter().take(GROWN_BALLS).chain(others).map(|ball| ball.grown(solids).slid(solids));
    let Some(ball) = grown.max_by(|a, b| a.radius.total_cmp(&b.radius)) else { return Ok(None) };

    let is_within = |inner: usize| {
        let slack = CLEARANCE * solids[0].max_tolerance().max(solids[1].max_tolerance());
        let room = solids[1 - inner].bounding_box().widened(slack);
        let fits = room.union(solids[inner].bounding_box()) == room;
        fits && !surveys[inner].leaves && !surveys[1 - inner].enters
    };
    let inner = (0..2).find(|&side| is_within(side));
    Ok(Some(Clash {
        bodies: if inner == Some(1) { [pair[1], pair[0]] } else { pair },
        is_contained: inner.is_some(),
        point: ball.center,
        depth: 2.0 * ball.radius,
    }))
}

/// Whether two boxes share more than a side, as those of stacked parts do.
fn share_volume(a: &Aabb, b: &Aabb) -> bool {
    (a.max.inf(&b.max) - a.min.sup(&b.min)).min() > 0.0
}

/// Each pair of solids that share a volume. Other Bodies are passed over.
pub fn clashes(bodies: &[&Body], control: &Control) -> Result<Vec<Clash>> {
    let solids: Vec<_> =
        (0..bodies.len()).filter(|&position| bodies[position].kind() == BodyKind::Solid).collect();
    if solids.len() < 2 {
        return Ok(Vec::new());
    }
    let boxes: Vec<_> = solids.iter().map(|&position| bodies[position].bounding_box()).collect();
    let tree = BoxTree::new(&boxes);
    let each = (0..solids.len()).into_par_iter().with_max_len(1).map(|first| {
        let mut found = Vec::new();
        for second in tree.near(&boxes[first], 0.0) {
            go_on(control)?;
            if second > first && share_volume(&boxes[first], &boxes[second]) {
                found.extend(clash(bodies, [solids[first], solids[second]], control)?);
            }
        }
        Ok(found)
    });
    Ok(each.collect::<Result<Vec<_>>>()?.concat())
}
