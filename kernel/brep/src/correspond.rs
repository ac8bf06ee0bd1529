//! Pairing the entities of two Bodies that have the same topology.
//!
//! Entities start with colours from their labels. Each round recolours them by the colours of their
//! neighbours, which pairs all but symmetric ones. A tie is broken by position, and rounds go on.

use crate::{Body, Class, Entity, TopologyError, anchor};
use egads_geometry::Vec3;
use rustc_hash::{FxHashMap, FxHashSet};
use std::hash::{DefaultHasher, Hash, Hasher};

/// The most recolourings of an entity, summed over all entities and rounds.
const BUDGET: usize = 100_000_000;

/// For each class, and each index in the first Body, the index in the second.
pub type Correspondence = [Vec<usize>; 5];

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// A Body's entities in one list.
struct Graph {
    /// The entities beneath and above each, sorted.
    neighbors: Vec<Vec<usize>>,
    colors: Vec<u64>,
    /// Positions as shares of the Body's box.
    places: Vec<Vec3>,
}

fn offset(body: &Body, class: Class) -> usize {
    Class::ALL[..class as usize].iter().map(|&lower| body.count(lower)).sum()
}

impl Graph {
    fn of(body: &Body, label: &dyn Fn(Class, usize) -> usize) -> Self {
        let entities: Vec<_> = body.all_entities().collect();
        let position = |entity: &Entity| offset(body, entity.class()) + body.index(entity.key());
        let mut neighbors = vec![Vec::new(); entities.len()];
        for (i, entity) in entities.iter().enumerate() {
            for j in entity.parts().iter().map(position) {
                neighbors[i].push(j);
                neighbors[j].push(i);
            }
        }
        neighbors.iter_mut().for_each(|list| list.sort_unstable());
        let colors = entities.iter().map(|entity| {
            let is_degenerate = matches!(entity, Entity::Edge(edge) if edge.curve().is_none());
            hash((entity.class(), is_degenerate, label(entity.class(), body.index(entity.key()))))
        });
        let bounds = body.bounding_box();
        let size =
            (bounds.max - bounds.min).add_scalar(1e-3 * bounds.diagonal() + f64::MIN_POSITIVE);
        let places =
            entities.iter().map(|entity| (anchor(entity) - bounds.center()).component_div(&size));
        Self { neighbors, colors: colors.collect(), places: places.collect() }
    }

    /// Returns the number of colours.
    fn recolor(&mut self) -> usize {
        let around =
            |list: &Vec<usize>| list.iter().fold(0_u64, |sum, &j| sum.wrapping_add(self.colors[j]));
        self.colors = self
            .colors
            .iter()
            .zip(&self.neighbors)
            .map(|(own, list)| hash((own, around(list))))
            .collect();
        self.colors.iter().collect::<FxHashSet<_>>().len()
    }
}

/// The pairing in which entities have equal labels and neighbours stay neighbours, if there is one.
/// The Bodies must have equal counts. A label is asked for by class and index.
pub fn correspondence(
    bodies: [&Body; 2],
    labels: [&dyn Fn(Class, usize) -> usize; 2],
) -> Result<Option<Correspondence>, TopologyError> {
    let [mut from, mut to] = [0, 1].map(|side| Graph::of(bodies[side], labels[side]));
    let count = from.colors.len();
    let mut images: Vec<_> = (0..count).collect();
    if from.colors != to.colors || from.neighbors != to.neighbors {
        let (mut spent, mut distinct) = (0, 0);
        while distinct < count {
            spent += count;
            if spent > BUDGET {
                return Err(TopologyError::invalid(
                    "the Bodies are too symmetric to be mapped; label their Edges",
                ));
            }
            let before = std::mem::replace(&mut distinct, from.recolor());
            to.recolor();
            if distinct == before && !break_tie(&mut from, &mut to) {
                return Ok(None);
            }
        }
        let by_color: FxHashMap<_, _> = to.colors.iter().zip(0..).collect();
        let Some(found) = from.colors.iter().map(|color| by_color.get(color).copied()).collect()
        else {
            return Ok(None);
        };
        images = found;
    }
    let keeps_neighbors = (0..count).all(|i| {
        let mut mapped: Vec<_> = from.neighbors[i].iter().map(|&j| images[j]).collect();
        mapped.sort_unstable();
        mapped == to.neighbors[images[i]]
    });
    let of_class = |class: Class| {
        let start = offset(bodies[0], class);
        images[start..start + bodies[0].count(class)].iter().map(|image| image - start).collect()
    };
    Ok(keeps_neighbors.then(|| Class::ALL.map(of_class)))
}

/// Pairs the first entity that shares its colour with the nearest one of that colour, if there is one.
fn break_tie(from: &mut Graph, to: &mut Graph) -> bool {
    let mut seen = FxHashSet::default();
    let Some(i) = from.colors.iter().position(|&color| !seen.insert(color)) else { return true };
    let distance = |j: &usize| (to.places[*j] - from.places[i]).norm();
    let candidates = (0..to.colors.len()).filter(|&j| to.colors[j] == from.colors[i]);
    let Some(j) = candidates.min_by(|a, b| distance(a).total_cmp(&distance(b))) else {
        return false;
    };
    from.colors[i] = hash(from.colors[i]);
    to.colors[j] = from.colors[i];
    true
}
