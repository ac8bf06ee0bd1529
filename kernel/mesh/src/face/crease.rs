//! Chains of vertices along the kinks inside a Face, so that no triangle straddles one.

use super::field::{Field, ON_CREASE};
use super::triangulation::Vertex;
use crate::metric::Metric;
use egads_brep::Place;
use egads_geometry::Vec2;

/// Halvings of one stretch of a crease; refinement adds any more that are needed.
const MAX_HALVINGS: usize = 10;

/// Adds vertices on the creases, and returns the pairs to be joined. The Edges already have a
/// vertex wherever a crease meets them.
pub(super) fn chains(field: &Field, vertices: &mut Vec<Vertex>) -> Vec<[usize; 2]> {
    let is_inside = |uv: &Vec2| field.region.place(uv) == Place::Inside;
    let on_crease = |uv: Vec2| field.vertex(field.chart.position(&uv));
    let crossings = field.creases[0]
        .iter()
        .flat_map(|&u| field.creases[1].iter().map(move |&v| Vec2::new(u, v)));
    vertices.extend(crossings.filter(is_inside).map(on_crease));
    let (known, mut pairs) = (vertices.len(), Vec::new());
    for axis in (0..2).filter(|&axis| !field.creases[axis].is_empty()) {
        let slack = ON_CREASE * field.region.range()[axis].width();
        let mut by_level: Vec<_> = (0..known).collect();
        by_level.sort_by(|&a, &b| vertices[a].uv[axis].total_cmp(&vertices[b].uv[axis]));
        let poles: Vec<_> =
            (0..known).filter(|&i| field.chart.is_pole_across(axis, &vertices[i].uv)).collect();
        for &level in &field.creases[axis] {
            let [from, to] = [level - slack, level + slack]
                .map(|end| by_level.partition_point(|&i| vertices[i].uv[axis] < end));
            let mut stops = [&by_level[from..to], &poles].concat();
            stops.sort_by(|&a, &b| vertices[a].uv[1 - axis].total_cmp(&vertices[b].uv[1 - axis]));
            stops.dedup();
            let mut pending: Vec<_> =
                stops.windows(2).map(|ends| ([ends[0], ends[1]], 0)).collect();
            while let Some((ends, halvings)) = pending.pop() {
                let [a, b] = ends.map(|end| vertices[end]);
                let mut middle = (a.uv + b.uv) * 0.5;
                middle[axis] = level;
                if halvings == 0 && !is_inside(&middle) {
                    continue;
                }
                let middle = on_crease(middle);
                let metric = Metric::mean([&a.metric, &middle.metric, &b.metric]);
                if halvings < MAX_HALVINGS && metric.squared(&(b.xy - a.xy)) > 1.0 {
                    pending.extend(ends.map(|end| ([end, vertices.len()], halvings + 1)));
                    vertices.push(middle);
                } else {
                    pairs.push(ends);
                }
            }
        }
    }
    pairs
}
