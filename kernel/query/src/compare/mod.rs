//! Whether shapes are the same, by bounds on their difference.
//!
//! [`egads_brep::coincide`] looks at a few points, which tells most entities apart quickly but may
//! miss a narrow bump. What it lets through is proved here: by control nets on common knots
//! ([`nets`]) where two shapes have the same parameters, and else span by span ([`spans`]).

mod geometry;
mod nets;
mod spans;

pub use geometry::{same_curves, same_surfaces};

use crate::{Result, go_on};
use egads_brep::{Class, Entity, Nearby, anchor, coincide};
use egads_mesh::Control;

/// The rounding of a bounding box, which comes from a search, as a share of its diagonal.
const BOX_ROUNDING: f64 = 1e-7;

fn parts(entity: &Entity, class: Class) -> Vec<Entity> {
    let beneath = Entity::walk(std::slice::from_ref(entity)).into_iter();
    beneath.filter(|part| part.class() == class).collect()
}

/// Whether two entities are of one class, have parts that pair off, and are nowhere farther apart
/// than the larger of their tolerances times `scale`.
pub fn equivalent(a: &Entity, b: &Entity, scale: f64, control: &Control) -> Result<bool> {
    go_on(control)?;
    let tolerance = scale * a.max_tolerance().max(b.max_tolerance());
    let same_parts = |class| all_equivalent(&parts(a, class), &parts(b, class), scale, control);
    Ok(match (a, b) {
        _ if a.key() == b.key() => true,
        (Entity::Loop(_), Entity::Loop(_)) => same_parts(Class::Edge)?,
        (Entity::Shell(_), Entity::Shell(_)) => same_parts(Class::Face)?,
        _ if !coincide(a, b, scale) => false,
        (Entity::Edge(a), Entity::Edge(b)) => geometry::same_edges([a, b], tolerance, control)?,
        (Entity::Face(a), Entity::Face(b)) => {
            same_parts(Class::Edge)? && geometry::same_faces([a, b], tolerance, control)?
        }
        _ => true,
    })
}

/// For each entity of the first list in turn, its position and that of an equivalent entity of the
/// second. None of the second is taken twice.
pub fn equivalent_pairs(
    first: &[Entity],
    second: &[Entity],
    scale: f64,
    control: &Control,
) -> Result<Vec<(usize, usize)>> {
    let tolerances = first.iter().chain(second).map(Entity::max_tolerance);
    let tolerance = scale * tolerances.fold(0.0, f64::max);
    let mut free: Nearby = second.iter().map(anchor).collect();
    let mut pairs = Vec::new();
    for (position, entity) in first.iter().enumerate() {
        let reach = 2.0 * tolerance + BOX_ROUNDING * entity.bounding_box().diagonal();
        for candidate in free.within(anchor(entity), reach) {
            if equivalent(entity, &second[candidate], scale, control)? {
                free.remove(candidate, anchor(&second[candidate]));
                pairs.push((position, candidate));
                break;
            }
        }
    }
    Ok(pairs)
}

/// Whether each entity of one list is equivalent to its own entity of the other.
pub fn all_equivalent(
    first: &[Entity],
    second: &[Entity],
    scale: f64,
    control: &Control,
) -> Result<bool> {
    Ok(first.len() == second.len()
        && equivalent_pairs(first, second, scale, control)?.len() == first.len())
}
