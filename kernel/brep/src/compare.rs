//! Whether entities are in the same place, whichever way they run or point.

use crate::{Class, Edge, Entity, Face, Nearby};
use egads_geometry::Vec3;

/// A point that coinciding entities share, and that concentric ones do not.
pub fn anchor(entity: &Entity) -> Vec3 {
    let bounds = entity.bounding_box();
    bounds.min.lerp(&bounds.max, 0.3)
}

/// Whether two entities are of one class, have parts that pair off, and have the same shape. They
/// may differ by the larger of their tolerances times `scale`.
pub fn coincide(a: &Entity, b: &Entity, scale: f64) -> bool {
    let tolerance = scale * a.max_tolerance().max(b.max_tolerance());
    let same_parts = |class: Class| {
        let [mine, theirs] = [a, b].map(|entity| {
            let beneath = Entity::walk(std::slice::from_ref(entity)).into_iter();
            beneath.filter(|part| part.class() == class).collect::<Vec<_>>()
        });
        pair_off(&mine, &theirs, scale)
    };
    match (a, b) {
        _ if a.key() == b.key() => true,
        (Entity::Node(a), Entity::Node(b)) => (a.point() - b.point()).norm() <= tolerance,
        (Entity::Edge(a), Entity::Edge(b)) => {
            let meet = |i: usize, j: usize| {
                (a.nodes()[i].point() - b.nodes()[j].point()).norm() <= tolerance
            };
            a.kind() == b.kind()
                && (0..2).any(|j| meet(0, j) && meet(1, 1 - j))
                && runs_along(a, b, tolerance)
                && runs_along(b, a, tolerance)
        }
        (Entity::Loop(_), Entity::Loop(_)) => same_parts(Class::Edge),
        (Entity::Face(a), Entity::Face(b)) => {
            a.bounds().len() == b.bounds().len()
                && same_parts(Class::Edge)
                && lies_on(a, b, tolerance)
                && lies_on(b, a, tolerance)
        }
        (Entity::Shell(_), Entity::Shell(_)) => same_parts(Class::Face),
        _ => false,
    }
}

fn runs_along(edge: &Edge, other: &Edge, tolerance: f64) -> bool {
    edge.curve().is_none_or(|curve| {
        let mut points = (1..9).map(|k| curve.point(edge.range().at(f64::from(k) / 9.3)));
        points.all(|point| other.closest_within(&point, tolerance.next_up()).is_some())
    })
}

fn lies_on(face: &Face, other: &Face, tolerance: f64) -> bool {
    face.inner_samples(5)
        .all(|uv| other.closest_within(&face.surface().point(&uv), tolerance.next_up()).is_some())
}

/// For each entity of the first list in turn, its position and that of a coinciding entity of the
/// second. None of the second is taken twice.
pub fn coinciding(first: &[Entity], second: &[Entity], scale: f64) -> Vec<(usize, usize)> {
    let tolerance =
        scale * first.iter().chain(second).map(Entity::max_tolerance).fold(0.0, f64::max);
    let mut free: Nearby = second.iter().map(anchor).collect();
    let pairs = first.iter().enumerate().filter_map(|(i, entity)| {
        let near =
            free.within(anchor(entity), 2.0 * tolerance + 1e-7 * entity.bounding_box().diagonal());
        let j = near.into_iter().find(|&j| coincide(entity, &second[j], scale))?;
        free.remove(j, anchor(&second[j]));
        Some((i, j))
    });
    pairs.collect()
}

/// Whether each entity of one list coincides with its own entity of the other.
pub fn pair_off(first: &[Entity], second: &[Entity], scale: f64) -> bool {
    first.len() == second.len() && coinciding(first, second, scale).len() == first.len()
}
