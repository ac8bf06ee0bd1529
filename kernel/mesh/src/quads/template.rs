//! Covering a square with grids, for any numbers of segments on its sides that add up to an even one.
//!
//! Rows of quads run from side to side. Where opposite sides differ, some rows must turn: from the
//! bottom to the right, which takes three grids, or from the bottom back to the bottom, which takes
//! four. A frame of plain rows keeps the irregular vertices off the corners.

use super::Patch;

/// The vertices of the four sides, counter-clockwise. Each side starts where the last one ends.
type Sides = [Vec<u32>; 4];

pub(super) struct Template {
    pub vertex_count: u32,
    pub patches: Vec<Patch>,
}

fn reversed(row: &[u32]) -> Vec<u32> {
    row.iter().rev().copied().collect()
}

impl Template {
    /// The vertices of the sides are 0 to one less than their total.
    pub fn new(counts: [usize; 4]) -> Self {
        let total = counts.iter().sum::<usize>() as u32;
        let mut start = 0;
        let sides = counts.map(|count| {
            start += count as u32;
            (start - count as u32..=start).map(|vertex| vertex % total).collect()
        });
        let mut template = Self { vertex_count: total, patches: Vec::new() };
        template.framed(sides);
        template
    }

    /// A row of so many segments, with new vertices between its ends.
    fn row(&mut self, from: u32, to: u32, count: usize) -> Vec<u32> {
        let inner: Vec<_> = (1..count).map(|_| self.vertex()).collect();
        [&[from], &inner[..], &[to]].concat()
    }

    fn vertex(&mut self) -> u32 {
        self.vertex_count += 1;
        self.vertex_count - 1
    }

    /// Takes a third of the shortest side beside it off each side as a plain strip.
    fn framed(&mut self, mut sides: Sides) {
        if sides[0].len() != sides[2].len() || sides[1].len() != sides[3].len() {
            let depths = [1, 0].map(|k| (sides[k].len().min(sides[k + 2].len()) - 1) / 3);
            for depth in depths.into_iter().chain(depths) {
                if depth > 0 {
                    let [bottom, right, top, left] = sides;
                    let rest = left.len() - 1 - depth;
                    let cut = self.row(left[rest], right[depth], bottom.len() - 1);
                    self.grid([
                        bottom,
                        right[..=depth].into(),
                        reversed(&cut),
                        left[rest..].into(),
                    ]);
                    sides = [cut, right[depth..].into(), top, left[..=rest].into()];
                }
                sides.rotate_left(1);
            }
        }
        self.cover(sides);
    }

    fn cover(&mut self, mut sides: Sides) {
        let surplus =
            |sides: &Sides, k: usize| sides[k].len() as isize - sides[(k + 2) % 4].len() as isize;
        let is_turned = |k: &usize| surplus(&sides, *k) > 0 && surplus(&sides, (k + 1) % 4) > 0;
        if let Some(k) = (0..4).find(is_turned) {
            let rows = surplus(&sides, k).min(surplus(&sides, (k + 1) % 4));
            sides.rotate_left(k);
            self.turn_right(sides, rows as usize);
        } else if let Some(k) = (0..4).find(|&k| surplus(&sides, k) > 0) {
            let rows = surplus(&sides, k) / 2;
            sides.rotate_left(k);
            self.turn_back(sides, rows as usize);
        } else {
            self.grid(sides);
        }
    }

    /// So many rows run from the bottom along the left and the top to the right.
    fn turn_right(&mut self, [bottom, right, top, left]: Sides, rows: usize) {
        let (hub, rest) = (self.vertex(), right.len() - 1 - rows);
        let up = self.row(bottom[rows], hub, left.len() - 1);
        let diagonal = self.row(hub, left[0], rows);
        let across = self.row(hub, right[rest], top.len() - 1);
        self.grid([bottom[..=rows].into(), up.clone(), diagonal.clone(), left]);
        self.grid([across.clone(), right[rest..].into(), top, reversed(&diagonal)]);
        self.cover([
            bottom[rows..].into(),
            right[..=rest].into(),
            reversed(&across),
            reversed(&up),
        ]);
    }

    /// So many rows run from the bottom along the three other sides back to it.
    fn turn_back(&mut self, [bottom, right, top, left]: Sides, rows: usize) {
        let (hubs, rest) = ([self.vertex(), self.vertex()], bottom.len() - 1 - rows);
        let ups =
            [(rows, 0), (rest, 1)].map(|(foot, k)| self.row(bottom[foot], hubs[k], left.len() - 1));
        let diagonals =
            [(0, left[0]), (1, top[0])].map(|(k, corner)| self.row(hubs[k], corner, rows));
        let across = self.row(hubs[0], hubs[1], top.len() - 1);
        self.grid([bottom[..=rows].into(), ups[0].clone(), diagonals[0].clone(), left]);
        self.grid([bottom[rest..].into(), right, reversed(&diagonals[1]), reversed(&ups[1])]);
        self.grid([across.clone(), diagonals[1].clone(), top, reversed(&diagonals[0])]);
        self.grid([
            bottom[rows..=rest].into(),
            ups[1].clone(),
            reversed(&across),
            reversed(&ups[0]),
        ]);
    }

    fn grid(&mut self, [bottom, right, top, left]: Sides) {
        let size = [bottom.len(), right.len()];
        let mut vertices = bottom;
        for j in 1..size[1] - 1 {
            vertices.extend(self.row(left[size[1] - 1 - j], right[j], size[0] - 1));
        }
        vertices.extend(top.iter().rev());
        self.patches.push(Patch { size, vertices, neighbors: Vec::new() });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::HashSet;

    #[test]
    fn every_even_boundary_is_covered_by_a_disc_of_quads() {
        let all = (0..9_usize.pow(4)).map(|code| [1, 9, 81, 729].map(|unit| 1 + code / unit % 9));
        for counts in all.filter(|counts| counts.iter().sum::<usize>() % 2 == 0) {
            let (template, total) = (Template::new(counts), counts.iter().sum::<usize>() as u32);
            let quads: Vec<_> = template.patches.iter().flat_map(Patch::quads).collect();
            let sides = quads.iter().flat_map(|quad| (0..4).map(|k| (quad[k], quad[(k + 1) % 4])));
            let sides: HashSet<_> = sides.collect();
            assert_eq!(sides.len(), 4 * quads.len(), "{counts:?}");
            let open = sides.iter().filter(|(a, b)| !sides.contains(&(*b, *a)));
            let boundary = (0..total).map(|k| (k, (k + 1) % total));
            assert_eq!(open.copied().collect::<HashSet<_>>(), boundary.collect(), "{counts:?}");
            // Euler's formula for a disc.
            assert_eq!(template.vertex_count, 1 + quads.len() as u32 + total / 2, "{counts:?}");
        }
    }
}
