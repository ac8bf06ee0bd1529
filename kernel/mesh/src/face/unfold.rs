//! Stepping over the places where refinement leaves triangles turned over.
//!
//! A surface may fold back on itself near a pinched corner, and an Edge may stray from its surface
//! by more than the size of the triangles. Finer triangles only follow such a defect more closely.
//! So the triangles around it are taken out with their inner vertices, and the cavity is filled
//! with larger ones. It grows until a filling has fewer faults and keeps the side and sag limits.

use super::cavity::{self, Cavity};
use super::field::Field;
use super::gauge::{alignment, fit, largest_gap, normal, squared_sides};
use super::triangulation::{Triangulation, Vertex, next, sides};
use crate::MeshError;
use crate::limits::Meter;
use egads_geometry::Vec3;
use rustc_hash::{FxHashMap, FxHashSet};

/// A triangle is faulty if the cosine of its angle with the surface is under this. The margin
/// above zero covers other ways to find the middle of a triangle.
const LEAST_ALIGNMENT: f64 = 0.1;
/// Neighbours are folded if the cosine between them is under this, which is 120 degrees.
const FOLD_COSINE: f64 = -0.5;
/// A triangle is flat if it is this many times thinner than the greatest stretch allows.
const FLATNESS: f64 = 10.0;
/// The largest cavity, in triangles and in sides of its outline. Filling takes cubic time in those.
const MOST_TRIANGLES: usize = 3000;
const MOST_SIDES: usize = 160;
/// The largest cavity, in triangles, for a triangle that is only flat.
const MOST_TRIANGLES_IF_FLAT: usize = 12;
/// The most work for one Face, as the sum of the cubes of the outlines; it takes about a second.
const MOST_WORK: usize = 200_000_000;

/// Counts for some triangles. Fewer of an earlier kind outweigh any number of a later one.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
struct Faults {
    /// The inverted triangles and the folded sides together.
    turned: usize,
    inverted: usize,
    flat: usize,
}

fn is_inverted(field: &Field, corners: [&Vertex; 3]) -> bool {
    normal(corners) != Vec3::zeros() && alignment(field, corners) < LEAST_ALIGNMENT
}

fn is_folded(one: [&Vertex; 3], other: [&Vertex; 3]) -> bool {
    normal(one).dot(&normal(other)) < FOLD_COSINE
}

/// The map of merged Faces bends straight lines, so that a well shaped triangle of the chart may
/// have its corners nearly in a row in space.
fn is_flat(field: &Field, corners @ [a, b, c]: [&Vertex; 3]) -> bool {
    let longest_squared = squared_sides(corners).into_iter().fold(0.0, f64::max);
    let double_area = (b.point - a.point).cross(&(c.point - a.point)).norm();
    field.mosaic().is_some() && FLATNESS * field.sizing.stretch * double_area < longest_squared
}

fn is_turned(field: &Field, mesh: &Triangulation, triangle: usize) -> bool {
    let corners = mesh.around(3 * triangle);
    let mut twins = sides(triangle).into_iter().filter_map(|h| mesh.free_twin(h));
    twins.any(|twin| is_folded(corners, mesh.around(twin))) || is_inverted(field, corners)
}

/// Those of the triangles `within` an outline, and of its sides.
fn faults(field: &Field, mesh: &Triangulation, outline: &[usize], within: &[[u32; 3]]) -> Faults {
    let outer = outline.iter().filter_map(|&h| mesh.free_twin(h));
    let mut left_of: FxHashMap<_, _> =
        outer.map(|h| ([mesh.corners[h], mesh.corners[next(h)]], mesh.around(h))).collect();
    let mut found = Faults::default();
    for triangle @ &[a, b, c] in within {
        let corners = triangle.map(|vertex| &mesh.vertices[vertex as usize]);
        found.inverted += usize::from(is_inverted(field, corners));
        found.flat += usize::from(is_flat(field, corners));
        for [from, to] in [[a, b], [b, c], [c, a]] {
            let beyond = left_of.get(&[to, from]);
            found.turned += usize::from(beyond.is_some_and(|&other| is_folded(corners, other)));
            left_of.insert([from, to], corners);
        }
    }
    Faults { turned: found.turned + found.inverted, ..found }
}

/// Triangles for a cavity that have fewer faults than its own, and keep the side and sag limits.
fn better_filling(
    field: &Field,
    mesh: &Triangulation,
    cavity: &Cavity,
    outline: &[usize],
) -> Option<Vec<[u32; 3]>> {
    let outer_normal = |&h: &usize| {
        let beyond = mesh.free_twin(h).map(|twin| mesh.around(twin));
        beyond.filter(|&corners| !is_inverted(field, corners)).map(normal).unwrap_or_default()
    };
    let area = |&h: &usize| {
        let (uv, [by_x, by_y]) = field.chart.parameters_and_rates(&mesh.from(h).xy);
        let [_, du, dv] = field.region.tangents(&uv);
        let is_followed = field.followed_normal(&uv, &du, &dv).is_some();
        if is_followed { du.cross(&dv) * by_x.perp(&by_y) } else { Vec3::zeros() }
    };
    let outer_normals: Vec<_> = outline.iter().map(outer_normal).collect();
    let areas: Vec<_> = outline.iter().map(area).collect();
    let new = cavity::fill(mesh, outline, &outer_normals, &areas, field.sizing.side)?;
    let keeps_sag = |triangle: &[u32; 3]| {
        let corners = triangle.map(|vertex| &mesh.vertices[vertex as usize]);
        fit(field, corners, &normal(corners)).sag <= field.sizing.sag_across(largest_gap(corners))
    };
    let old: Vec<_> = cavity.triangles.iter().map(|&triangle| mesh.corners_of(triangle)).collect();
    let [before, after] = [&old, &new].map(|within| faults(field, mesh, outline, within));
    let is_better = after < before && after.inverted <= before.inverted;
    (is_better && new.iter().all(keeps_sag)).then_some(new)
}

/// Replaces what it can of the faulty triangles. They are all among the `pending` ones.
/// Returns the corners of the new triangles. Once there are any, triangles have other numbers.
pub(super) fn unfold(
    field: &Field,
    mesh: &mut Triangulation,
    mut pending: Vec<usize>,
    meter: &Meter,
) -> Result<Vec<u32>, MeshError> {
    let mut settled = Vec::new();
    let mut given_up = FxHashSet::default();
    let mut work = 0;
    while let Some(seed) = pending.pop()
        && work < MOST_WORK
    {
        if seed >= mesh.len() || given_up.contains(&mesh.corners_of(seed)) {
            continue;
        }
        let most_triangles = if is_turned(field, mesh, seed) {
            MOST_TRIANGLES
        } else if is_flat(field, mesh.around(3 * seed)) {
            MOST_TRIANGLES_IF_FLAT
        } else {
            continue;
        };
        let mut cavity = Cavity::new(mesh, seed);
        let filling = loop {
            meter.add(0)?;
            let count = cavity.triangles.len();
            let wanted = (count + 1).max(count * 4 / 3).min(most_triangles);
            cavity.grow(mesh, wanted, |triangle| is_turned(field, mesh, triangle));
            let outline = cavity.outline(mesh);
            if cavity.triangles.len() == count || outline.len() > MOST_SIDES {
                break None;
            }
            work += outline.len().pow(3);
            if let Some(filling) = better_filling(field, mesh, &cavity, &outline) {
                break Some(filling);
            }
        };
        if let Some(filling) = filling {
            mesh.replace(&cavity.triangles, &filling);
            settled.extend(filling.as_flattened());
            pending.extend(&cavity.triangles);
        } else {
            given_up.insert(mesh.corners_of(seed));
        }
    }
    Ok(settled)
}
