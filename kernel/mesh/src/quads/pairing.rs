//! Joining triangles into quads, with as many vertices of valence 4 as can be had.
//!
//! The one move takes out the side between two cells and cuts their union again, or leaves it whole
//! if it is a quad. That pairs triangles, lets single ones wander until they meet, and turns sides
//! between quads. Moves are annealed, and none adds or shifts a vertex.

use crate::skin::Skin;
use crate::tessellation::Cell;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::f64::consts::FRAC_PI_2;

/// A move may raise the cost by this much in the first sweep, and by nothing in the last two.
const HEAT: f64 = 2.6;
const SWEEPS: u32 = 16;
/// Costs beside that of an inner vertex, which is the square of its error in valence.
const BOUNDARY_COST: f64 = 0.4;
const FLAT_CORNER_COST: f64 = 20.0;
const TRIANGLE_COST: f64 = 2.0;
const SKEW_COST: f64 = 0.3;
/// No new cell has an angle whose sine is less, unless a triangle at one of its corners had.
const LEAST_SINE: f64 = 0.15;
/// A new side may be so many times as long, and sag so many times as much, as the worst old one at
/// its ends. Halving then gives back a factor of 2 on length and of 4 on sag.
const LONGER: f64 = 1.5;
const DEEPER: f64 = 2.5;
/// The cosine of the sharpest bend between two triangles that a quad may span.
const FLAT: f64 = 0.8;

struct Pairing<'a> {
    skin: &'a Skin<'a>,
    cells: Vec<Cell>,
    /// The cell to the left of each side, and whether the side may go.
    sides: FxHashMap<[u32; 2], (u32, bool)>,
    /// How many more cells each vertex has than right angles.
    excess: Vec<i32>,
    /// The greatest length and sag of the first sides at each vertex.
    budgets: Vec<[f64; 2]>,
    /// The least sine that a new cell at each vertex may have.
    sines: Vec<f64>,
    is_straight: &'a [bool],
}

pub(super) fn sides_of(cell: &[u32]) -> impl Iterator<Item = [u32; 2]> {
    (0..cell.len()).map(|k| [cell[k], cell[(k + 1) % cell.len()]])
}

/// The new cells. Quads among the old ones stay as they are. `is_straight` has an entry for each
/// vertex of the boundary, and tells those at which one cell would have a flat corner.
pub(super) fn paired(skin: &Skin, cells: Vec<Cell>, is_straight: &[bool]) -> Vec<Cell> {
    let mut pairing = Pairing::new(skin, cells, is_straight);
    pairing.pair_along_a_direction();
    let mut random = fastrand::Rng::with_seed(0);
    for sweep in (0..SWEEPS).rev() {
        let temperature = HEAT * f64::from(sweep.saturating_sub(1)) / f64::from(SWEEPS - 2);
        for cell in 0..pairing.cells.len() {
            for side in sides_of(&pairing.cells[cell].clone()).filter(|[a, b]| a < b) {
                pairing.recut(side, temperature * random.f64().powi(2) - 1e-9, false);
            }
        }
    }
    pairing.cells.into_iter().filter(|cell| !cell.is_empty()).collect()
}

impl<'a> Pairing<'a> {
    fn new(skin: &'a Skin, cells: Vec<Cell>, is_straight: &'a [bool]) -> Self {
        let count = skin.spots.len();
        let (excess, budgets) = (vec![0; count], vec![[0.0; 2]; count]);
        let mut all = Self {
            skin,
            cells: Vec::new(),
            sides: FxHashMap::default(),
            excess,
            budgets,
            sines: vec![LEAST_SINE; count],
            is_straight,
        };
        let mut angles = vec![0.0; count];
        for (number, cell) in (0..).zip(&cells) {
            let sine = (0.9 * skin.least_sine(cell)).max(1e-3);
            for (side @ [from, _], (next, last, _)) in sides_of(cell).zip(skin.corners(cell)) {
                all.sides.insert(side, (number, cell.len() == 3));
                all.excess[from as usize] += 1;
                all.sines[from as usize] = all.sines[from as usize].min(sine);
                angles[from as usize] += next.angle(&last);
                let cost = all.length_and_sag(side);
                for end in side {
                    let budget = &mut all.budgets[end as usize];
                    *budget = [0, 1].map(|k| budget[k].max(cost[k]));
                }
            }
        }
        for (vertex, angle) in angles.into_iter().enumerate() {
            all.excess[vertex] -= match is_straight.get(vertex) {
                Some(&is_straight) => {
                    ((angle / FRAC_PI_2).round() as i32).max(1 + i32::from(is_straight))
                }
                None => 4,
            };
        }
        let normal = |cell: u32| {
            let (next, last, _) = skin.corners(&cells[cell as usize]).next().unwrap_or_default();
            next.cross(&last).try_normalize(0.0).unwrap_or_default()
        };
        for [a, b] in cells.iter().flat_map(|cell| sides_of(cell)) {
            let (left, right) = (all.sides[&[a, b]], all.sides.get(&[b, a]).copied());
            let creases = |end: u32| skin.crease_at(&skin.spots[end as usize].uv);
            let is_free = right.is_some_and(|right| {
                left.1 && right.1 && normal(left.0).dot(&normal(right.0)) > FLAT
            }) && !creases(a).any(|crease| creases(b).any(|other| other == crease));
            all.sides.insert([a, b], (left.0, is_free));
        }
        Self { cells, ..all }
    }

    fn length_and_sag(&self, ends: [u32; 2]) -> [f64; 2] {
        let [a, b] = ends.map(|end| &self.skin.spots[end as usize]);
        let length = (a.point - b.point).norm();
        [length, (a.normal - b.normal).dot(&(a.point - b.point)).abs() + 1e-6 * length]
    }

    /// The cost of a cell's shape.
    fn skew(&self, cell: &[u32]) -> f64 {
        let cosines = self
            .skin
            .corners(cell)
            .map(|(a, b, _)| a.dot(&b).powi(2) / (a.norm_squared() * b.norm_squared()));
        SKEW_COST * cosines.sum::<f64>() + if cell.len() == 3 { TRIANGLE_COST } else { 0.0 }
    }

    /// In a regular mesh of triangles, taking out all sides of one direction leaves a regular mesh
    /// of quads. So a start from one direction has large regular areas.
    fn pair_along_a_direction(&mut self) {
        let direction = egads_geometry::Vec2::new(0.64, 0.77);
        let free = self.cells.iter().flat_map(|cell| sides_of(cell)).filter(|[a, b]| a < b);
        let costs = free.filter_map(|side| {
            let along = self.skin.spots[side[1] as usize].xy - self.skin.spots[side[0] as usize].xy;
            let astray = along.perp(&direction).powi(2) / along.norm_squared();
            Some((self.skew(&self.union(side)?.1) + astray, side))
        });
        let mut costs: Vec<_> = costs.collect();
        costs.sort_by(|a, b| a.0.total_cmp(&b.0));
        costs.into_iter().for_each(|(_, side)| self.recut(side, 0.5 * FLAT_CORNER_COST, true));
    }

    /// The two cells at a free side, and the corners around both, from the side's end.
    fn union(&self, [a, b]: [u32; 2]) -> Option<([usize; 2], SmallVec<[u32; 6]>)> {
        let left = self.sides.get(&[a, b]).filter(|left| left.1)?.0 as usize;
        let right = self.sides.get(&[b, a])?.0 as usize;
        let onwards = |cell: usize, from: u32| {
            let corners = &self.cells[cell];
            corners.iter().copied().cycle().skip_while(move |&c| c != from).take(corners.len() - 1)
        };
        Some(([left, right], onwards(left, b).chain(onwards(right, a)).collect()))
    }

    /// Makes the best move at a side, if it raises the cost by less than `allowed`.
    fn recut(&mut self, side: [u32; 2], allowed: f64, only_pairs: bool) {
        let Some((old, ring)) = self.union(side) else { return };
        let size = ring.len();
        if (only_pairs && size > 4) || (1..size).any(|k| ring[..k].contains(&ring[k])) {
            return;
        }
        let cost = |end: usize, step: i32| {
            let excess = self.excess[end] + step;
            f64::from(excess * excess)
                * match self.is_straight.get(end) {
                    Some(true) if excess < 0 => FLAT_CORNER_COST,
                    Some(_) => BOUNDARY_COST,
                    None => 1.0,
                }
        };
        let gain = |end: u32, step: i32| cost(end as usize, step) - cost(end as usize, 0);
        let freed: f64 = side.iter().map(|&end| gain(end, -1)).sum();
        let mut before = None;
        let mut best: Option<(f64, [Cell; 2])> = None;
        for start in 0..[1, 5, 3][size - 4] {
            let part =
                |from: usize, count: usize| (from..from + count).map(|k| ring[k % size]).collect();
            let new: [Cell; 2] =
                [part(start, 4), part(start + 3, if size == 4 { 0 } else { size - 2 })];
            let cut = [new[0][0], new[0][3]];
            let added =
                |end: &u32| if side.contains(end) { -gain(*end, -1) } else { gain(*end, 1) };
            let valences = freed + if size == 4 { 0.0 } else { cut.iter().map(added).sum() };
            // Shapes seldom make up for more, and take longer to measure.
            if size > 4 && (valences > allowed + 0.6 || !self.may_join(cut)) {
                continue;
            }
            let made = || new.iter().filter(|cell| !cell.is_empty());
            let is_poor = |cell: &Cell| {
                let sine = self.skin.least_sine(cell);
                cell.iter().all(|&corner| sine < self.sines[corner as usize])
            };
            if made().any(is_poor) {
                continue;
            }
            let before = *before.get_or_insert_with(|| {
                old.iter().map(|&cell| self.skew(&self.cells[cell])).sum::<f64>()
            });
            let change = valences + made().map(|cell| self.skew(cell)).sum::<f64>() - before;
            if change < best.as_ref().map_or(allowed, |best| best.0) {
                best = Some((change, new));
            }
        }
        let Some((_, new)) = best else { return };
        self.sides.remove(&side);
        self.sides.remove(&[side[1], side[0]]);
        for (number, cell) in old.into_iter().zip(new) {
            self.cells[number].iter().for_each(|&corner| self.excess[corner as usize] -= 1);
            for side in sides_of(&cell) {
                self.sides.entry(side).or_insert((0, true)).0 = number as u32;
                self.excess[side[0] as usize] += 1;
            }
            self.cells[number] = cell;
        }
    }

    fn may_join(&self, [a, b]: [u32; 2]) -> bool {
        let [length, sag] = self.length_and_sag([a, b]);
        let budget = |k: usize| self.budgets[a as usize][k].max(self.budgets[b as usize][k]);
        length <= LONGER * budget(0)
            && sag <= DEEPER * budget(1)
            && !self.sides.contains_key(&[a, b])
            && !self.sides.contains_key(&[b, a])
    }
}
