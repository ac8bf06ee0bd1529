//! Whether a file that was written reads back as the Bodies that went into it.

use crate::fault::{Fault, inner_points, point_of};
use crate::outcome::Made;
use crate::verify::{distance_within, points_along};
use egads_brep::{Body, BodyKind, Entity, Scene};
use egads_geometry::{Aabb, Vec3};

/// A point may move by this share of its Body's size, since readers fit missing curves.
const SHAPE_SHARE: f64 = 1e-5;
/// Or it may move by this many times the Body's tolerance, within which the shape is not defined.
const TOLERANCE_FACTOR: f64 = 2.0;
/// The share by which a total area or volume may change, besides what the tolerance explains.
const MEASURE_SHARE: f64 = 1e-4;
const POINTS_PER_EDGE: usize = 3;

/// How far a point of the Body may move.
fn reach(body: &Body) -> f64 {
    (SHAPE_SHARE * body.scene().hull().diagonal()).max(TOLERANCE_FACTOR * body.max_tolerance())
}

fn scene_of(bodies: &[&Body]) -> Scene {
    Scene::new(&bodies.iter().flat_map(|body| body.roots()).cloned().collect::<Vec<_>>())
}

fn is_on_face(scene: &Scene, point: &Vec3, reach: f64) -> bool {
    let near = scene.faces.near(&Aabb::around([*point]), reach);
    distance_within(near.filter(|face| face.check_outline().is_ok()), point, reach).is_some()
}

fn is_on_edge(scene: &Scene, point: &Vec3, reach: f64) -> bool {
    let mut near = scene.edges.near(&Aabb::around([*point]), reach);
    near.any(|edge| edge.closest_within(point, reach).is_some())
}

/// The Faces of a Body, or the Edges of a wire, that do not lie on the other Bodies.
fn unmatched(body: &Body, others: &Scene, reach: f64, problem: &str) -> Vec<Fault> {
    let fault = |face, place| Fault { face, place, problem: problem.into() };
    if body.kind() == BodyKind::Wire {
        let points = body.edges().iter().flat_map(|edge| points_along(edge, POINTS_PER_EDGE));
        let missed = points.filter(|point| !is_on_edge(others, point, reach));
        return missed.map(|point| fault(None, point)).collect();
    }
    let faces = body.faces().iter().filter(|face| face.check_outline().is_ok());
    faces
        .filter_map(|face| {
            let mut points = inner_points(face).into_iter();
            let missed = points.find(|point| !is_on_face(others, point, reach))?;
            Some(fault(Some(face.key()), missed))
        })
        .collect()
}

/// The sums over some Bodies, and how much their tolerances leave each undefined.
#[derive(Default)]
struct Totals {
    solids: usize,
    area: f64,
    volume: f64,
    area_slack: f64,
    volume_slack: f64,
}

impl Totals {
    fn of(bodies: &[&Body]) -> Self {
        let mut totals = Self::default();
        for body in bodies.iter().filter(|body| body.kind() != BodyKind::Wire) {
            totals.solids += usize::from(body.kind() == BodyKind::Solid);
            let Ok(mass) = body.mass_properties() else { continue };
            let tolerance = TOLERANCE_FACTOR * body.max_tolerance();
            let edges = body.scene().edges.boxes.iter();
            totals.area += mass.extent;
            totals.volume += mass.volume;
            totals.area_slack += tolerance * edges.map(Aabb::diagonal).sum::<f64>();
            totals.volume_slack += tolerance * mass.extent;
        }
        totals
    }

    fn difference(&self, read: &Self) -> Option<String> {
        let differs = |name: &str, before: f64, after: f64, slack: f64| {
            let is_kept = (after - before).abs() <= MEASURE_SHARE * before.abs() + slack;
            (!is_kept).then(|| format!("the {name} changes by a factor of {:.6}", after / before))
        };
        (read.solids < self.solids)
            .then(|| "a solid becomes a sheet".into())
            .or_else(|| differs("area", self.area, read.area, self.area_slack))
            .or_else(|| {
                // A closed sheet may come back as a solid, whose volume is then new.
                differs("volume", self.volume, read.volume, self.volume_slack)
                    .filter(|_| read.solids == self.solids)
            })
    }
}

/// How the Bodies that were read differ from those that were written. `were_valid` tells whether
/// they should pass the validity check.
pub(super) fn differences(written: &[&Body], made: &[Made], were_valid: bool) -> Vec<Fault> {
    let read: Vec<_> = made.iter().map(|made| &made.body).collect();
    let read_scene = scene_of(&read);
    let lost = |body: &&Body| unmatched(body, &read_scene, reach(body), "the shape is missing");
    let mut faults: Vec<_> = written.iter().flat_map(lost).collect();

    let written_scene = scene_of(written);
    let widest_reach = written.iter().map(|body| reach(body)).fold(0.0, f64::max);
    for body in read.iter().filter(|body| body.kind() != BodyKind::Wire) {
        faults.extend(unmatched(
            body,
            &written_scene,
            widest_reach,
            "there is more than the shape",
        ));
    }
    if were_valid {
        faults.extend(made.iter().flat_map(|made| made.all_faults(f64::INFINITY)));
    }
    if faults.is_empty()
        && let Some(problem) = Totals::of(written).difference(&Totals::of(&read))
    {
        let first: &Entity = &written[0].roots()[0];
        faults.push(Fault { face: None, place: point_of(first), problem });
    }
    faults
}
