//! The point that lies farthest along a direction.

use crate::site::{Element, Site};
use egads_brep::{Indexed, Scene};
use egads_geometry::{Aabb, Vec3};

/// How much each later direction tilts the search. It singles out a point of a level ridge, and
/// lowers a round summit by far more than counts as a tie.
const TILT: f64 = 1e-4;
/// A share of that tilt which lowers a summit by less than a tie.
const FAINT: f64 = 1e-3;

fn reach(bounds: &Aabb, direction: &Vec3) -> f64 {
    direction.component_mul(&bounds.min).sup(&direction.component_mul(&bounds.max)).sum()
}

/// Adds the summits along `tilted` that may tie for the highest, and their neighbours along `main`.
fn summits<E: Element>(
    all: &Indexed<E>,
    [tilted, main]: [&Vec3; 2],
    tie: f64,
    depth: &mut f64,
    found: &mut Vec<Site>,
) {
    all.tree.search(
        depth,
        |bounds| -reach(bounds, tilted),
        |position, depth| {
            let element = &all.items[position];
            if let Some((place, point)) =
                element.piece().summit(tilted, -*depth, &|place| element.holds(place))
            {
                *depth = depth.min(tie - point.dot(tilted));
                // On a level ridge the last climb may wander, and the faint tilt holds the place.
                let (faint, there) = element.piece().climb(&main.lerp(tilted, FAINT), &place);
                let (top, summit) = element.piece().climb(main, &faint);
                let top = if (summit - there).norm() <= 1e7 * tie { top } else { faint };
                let places = [top, place].into_iter().filter(|place| element.holds(place));
                found.extend(places.map(|place| E::site(element, place)));
            }
        },
    );
}

/// The point farthest along the first of some unit directions. The others choose in turn among
/// those that are equally far.
pub fn extreme(scene: &Scene, directions: &[Vec3]) -> Option<Site> {
    let hull = scene.hull();
    let tie = 1e-12 * hull.diagonal() + 1e-14 * hull.min.amax().max(hull.max.amax());
    let mut found: Vec<_> = scene.nodes.items.iter().map(Site::on_node).collect();
    let mut tilted = Vec3::zeros();
    for (order, direction) in (0..).zip(directions) {
        tilted += direction * TILT.powi(order);
        let mut depth =
            found.iter().map(|site| tie - site.point.dot(&tilted)).fold(f64::INFINITY, f64::min);
        summits(&scene.edges, [&tilted, &directions[0]], tie, &mut depth, &mut found);
        summits(&scene.faces, [&tilted, &directions[0]], tie, &mut depth, &mut found);
    }
    for direction in directions {
        let top =
            found.iter().map(|site| site.point.dot(direction)).fold(f64::NEG_INFINITY, f64::max);
        found.retain(|site| site.point.dot(direction) >= top - tie);
    }
    found.into_iter().next().map(Site::lowest)
}
