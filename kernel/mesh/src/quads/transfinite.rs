//! Placing the vertices of a template: evenly in the unit square, and from there in the chart.

use super::Patch;
use super::template::Template;
use crate::skin::Skin;
use crate::sparse;
use egads_geometry::{Vec2, Vec3};

/// The vertices of a template in the unit square: evenly along the sides, and each of the others at
/// the mean of its neighbours.
pub(super) fn laid_out(template: &Template, counts: [usize; 4]) -> Option<Vec<Vec2>> {
    let mut square = vec![Vec2::zeros(); template.vertex_count as usize];
    if let [grid @ Patch { size: [width, height], .. }] = &template.patches[..] {
        for (k, &vertex) in grid.vertices.iter().enumerate() {
            square[vertex as usize] = Vec2::new(
                (k % width) as f64 / (width - 1) as f64,
                (k / width) as f64 / (height - 1) as f64,
            );
        }
        return Some(square);
    }
    let rim = (0..4).flat_map(|side| {
        let shares = (0..counts[side]).map(move |k| k as f64 / counts[side] as f64);
        shares.map(move |s| [[s, 0.0], [1.0, s], [1.0 - s, 1.0], [0.0, 1.0 - s]][side].into())
    });
    square.iter_mut().zip(rim).for_each(|(vertex, place)| *vertex = place);
    let quads = template.patches.iter().flat_map(Patch::quads);
    let springs = quads.flat_map(|quad| {
        [0, 1, 2, 3].map(|k| ([quad[k] as usize, quad[(k + 1) % 4] as usize], 1.0))
    });
    sparse::balance(&mut square, |vertex| vertex < counts.iter().sum(), springs).map(|()| square)
}

/// Transfinite interpolation with blending by arc length, which carries the spacing of the sides
/// into the inside.
pub(super) struct Transfinite {
    /// The bottom, right, top and left, by rising x or y: each position in the chart, with the
    /// share of the side's length up to it.
    sides: [Vec<Vec3>; 4],
}

impl Transfinite {
    pub fn new(skin: &Skin, counts: [usize; 4]) -> Self {
        let sides = [0, 1, 2, 3].map(|side| {
            let first: usize = counts[..side].iter().sum();
            let mut row: Vec<_> =
                (first..=first + counts[side]).map(|k| &skin.spots[k % skin.spots.len()]).collect();
            if side >= 2 {
                row.reverse();
            }
            let step = |k: usize| (row[k].point - row[k.saturating_sub(1)].point).norm();
            let (total, mut passed): (f64, _) = ((0..row.len()).map(step).sum(), 0.0);
            let entries = (0..row.len()).map(|k| {
                passed += step(k);
                row[k].xy.push(passed / total)
            });
            entries.collect()
        });
        Self { sides }
    }

    pub fn at(&self, place: &Vec2) -> Vec2 {
        let on = |side: usize, share: f64| {
            let row: &[Vec3] = &self.sides[side];
            let steps = share * (row.len() - 1) as f64;
            let k = (steps as usize).min(row.len() - 2);
            row[k].lerp(&row[k + 1], steps - k as f64)
        };
        let [bottom, right, top, left] = [0, 1, 2, 3].map(|side| on(side, place[side % 2]));
        let (ds, dt) = (top.z - bottom.z, right.z - left.z);
        let s = (bottom.z + left.z * ds) / (1.0 - ds * dt);
        let t = left.z + s * dt;
        let [low, high] = [0, 2].map(|side| on(side, 0.0).lerp(&on(side, 1.0), s));
        (bottom.lerp(&top, t) + left.lerp(&right, s) - low.lerp(&high, t)).xy()
    }
}
