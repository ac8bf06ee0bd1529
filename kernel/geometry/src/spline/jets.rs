//! Evaluating a surface at many points, one in each lane.
//!
//! The points are sorted by patch, so that the lanes of a register share their coefficients.

use super::patches::{Patches, scale, taylor};
use super::{Basis, SplineSurface};
use crate::lanes::{Lanes, WIDTH, lanes_in, lanes_to_cover};
use crate::{Instructions, Jet, Surface, Vec2, Vec3, leibniz};

/// The derivatives by u and by v of each vector of a [`Jet`].
const ORDERS: [(usize, usize); 6] = [(0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2)];

/// Up to so many, comparing a register with each is quicker than a search for each lane.
const FEW_JOINTS: usize = 64;

/// The jets of some points, with the vectors in the order of [`ORDERS`].
pub(crate) struct JetLanes {
    pub uv: [Lanes; 2],
    pub vectors: [[Lanes; 3]; 6],
}

impl JetLanes {
    #[inline(always)]
    pub fn repeated(uv: Vec2, jet: &Jet) -> Self {
        let mut all = Self { uv: [uv.x, uv.y].map(Lanes::all), vectors: [[Lanes::ZERO; 3]; 6] };
        (0..WIDTH).for_each(|lane| all.set(lane, jet));
        all
    }

    #[inline(always)]
    pub fn uv(&self, lane: usize) -> Vec2 {
        Vec2::new(self.uv[0].0[lane], self.uv[1].0[lane])
    }

    #[inline(always)]
    pub fn vector(&self, k: usize, lane: usize) -> Vec3 {
        let [x, y, z] = &self.vectors[k];
        Vec3::new(x.0[lane], y.0[lane], z.0[lane])
    }

    #[inline(always)]
    fn set(&mut self, lane: usize, jet: &Jet) {
        for (lanes, vector) in
            self.vectors.iter_mut().zip([jet.point, jet.du, jet.dv, jet.duu, jet.duv, jet.dvv])
        {
            (0..3).for_each(|axis| lanes[axis].0[lane] = vector[axis]);
        }
    }
}

/// A point's patch, and its place among the points.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Ticket {
    pub spans: [u32; 2],
    pub index: u32,
}

/// A surface, as lanes evaluate it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Jets<'a> {
    surface: &'a Surface,
    patched: Option<(&'a SplineSurface, &'a Patches<f64>)>,
    instructions: Instructions,
}

impl<'a> Jets<'a> {
    /// For a surface of any kind, though only splines gain.
    pub fn new(surface: &'a Surface, instructions: Instructions) -> Self {
        Self { surface, patched: surface.patched(), instructions }
    }

    /// Fills in the vectors of at least the `active` lanes, which lie on one patch.
    #[inline(always)]
    pub fn evaluate(&self, spans: [u32; 2], active: u8, jets: &mut JetLanes) {
        match self.patched {
            Some(own) => match self.instructions.width() {
                WIDTH => evaluate::<WIDTH>(self.instructions, own, spans, active, jets),
                // The terms of all lanes would not fit the registers.
                _ => evaluate::<{ WIDTH / 2 }>(self.instructions, own, spans, active, jets),
            },
            None => self.one_by_one(active, jets),
        }
    }

    #[inline(never)]
    fn one_by_one(&self, active: u8, jets: &mut JetLanes) {
        for lane in lanes_in(active) {
            jets.set(lane, &self.surface.jet(&jets.uv(lane)));
        }
    }

    /// The lanes that surely lie on a patch.
    #[inline(always)]
    pub fn within(&self, spans: [u32; 2], uv: &[Lanes; 2]) -> u8 {
        let Some((spline, _)) = self.patched else { return u8::MAX };
        let mut bits = u8::MAX;
        for (axis, basis) in spline.bases().iter().enumerate() {
            let (span, ts) = (spans[axis] as usize, wrapped(basis, uv[axis]));
            let [lo, hi] = [basis.joints[span], basis.joints[span + 1]].map(Lanes::all);
            bits &= (lo.at_most(ts) & ts.below(hi)).bits();
        }
        bits
    }
}

/// Sorts lists of points by patch, and keeps its buffers from one list to the next.
#[derive(Debug)]
pub(crate) struct Sorter<'a> {
    jets: Jets<'a>,
    tickets: Vec<Ticket>,
    sorted: Vec<Ticket>,
    starts: Vec<u32>,
    ts: Vec<f64>,
}

impl<'a> Sorter<'a> {
    pub fn new(jets: Jets<'a>) -> Self {
        let (tickets, sorted, starts, ts) = Default::default();
        Self { jets, tickets, sorted, starts, ts }
    }

    /// The tickets of the points, in groups that share a patch and fit a register.
    #[inline(always)]
    pub fn groups(&mut self, uvs: &[Vec2]) -> impl Iterator<Item = &[Ticket]> + use<'_> {
        let count = u32::try_from(uvs.len()).expect("callers cut longer lists");
        self.tickets.clear();
        self.tickets.extend((0..count).map(|index| Ticket { index, spans: [0; 2] }));
        self.jets.patched.into_iter().for_each(|own| self.sort(own.0.bases(), uvs));
        self.tickets.chunk_by(|a, b| a.spans == b.spans).flat_map(|patch| patch.chunks(WIDTH))
    }

    /// Puts the tickets of each patch together.
    fn sort(&mut self, bases: &[Basis; 2], uvs: &[Vec2]) {
        let [(left, columns), (low, rows)] =
            [0, 1].map(|axis| self.find_spans(&bases[axis], uvs, axis));
        let column = |ticket: &Ticket| ticket.spans[0] as usize - left;
        let row = |ticket: &Ticket| ticket.spans[1] as usize - low;
        if columns * rows <= uvs.len() {
            self.sort_by(columns * rows, |ticket| row(ticket) * columns + column(ticket));
        } else {
            self.sort_by(columns, column);
            self.sort_by(rows, row);
        }
    }

    /// Gives each ticket its span in one direction. Returns the first, and how many from there are met.
    fn find_spans(&mut self, basis: &Basis, uvs: &[Vec2], axis: usize) -> (usize, usize) {
        if basis.joints.len() <= 2 {
            return (0, 1);
        }
        self.ts.clear();
        match basis.period() {
            Some(_) => self.ts.extend(uvs.iter().map(|uv| basis.wrapped(uv[axis]))),
            None => self.ts.extend(uvs.iter().map(|uv| uv[axis])),
        }
        let (ts, tickets) = (&self.ts[..], &mut self.tickets);
        self.jets.instructions.run(
            #[inline(always)]
            || {
                let (least, most) = extremes(ts);
                let (first, last) = (basis.span(least.min(most)), basis.span(most));
                let inner = &basis.joints[first + 1..last + 1];
                for (ts, tickets) in ts.chunks(WIDTH).zip(tickets.chunks_mut(WIDTH)) {
                    let passed = passed(inner, in_lanes(ts));
                    for (ticket, passed) in tickets.iter_mut().zip(passed) {
                        ticket.spans[axis] = (first + passed) as u32;
                    }
                }
                (first, inner.len() + 1)
            },
        )
    }

    /// A stable counting sort, by keys below `count`.
    fn sort_by(&mut self, count: usize, key: impl Fn(&Ticket) -> usize) {
        if count == 1 {
            return;
        }
        self.starts.clear();
        self.starts.resize(count + 1, 0);
        self.sorted.resize(self.tickets.len(), Ticket::default());
        let (starts, sorted) = (&mut self.starts[..], &mut self.sorted[..]);
        self.tickets.iter().for_each(|ticket| starts[key(ticket) + 1] += 1);
        (1..=count).for_each(|k| starts[k] += starts[k - 1]);
        for ticket in &self.tickets {
            let start = &mut starts[key(ticket)];
            sorted[*start as usize] = *ticket;
            *start += 1;
        }
        std::mem::swap(&mut self.tickets, &mut self.sorted);
    }
}

#[inline(always)]
fn wrapped<const N: usize>(basis: &Basis, ts: Lanes<N>) -> Lanes<N> {
    if basis.period().is_some() { ts.map(|t| basis.wrapped(t)) } else { ts }
}

#[inline(always)]
fn in_lanes(ts: &[f64]) -> Lanes {
    match ts.try_into() {
        Ok(full) => Lanes(full),
        Err(_) => Lanes::of(ts, |&t| t),
    }
}

/// The least and the greatest of the numbers that are not NaN.
#[inline(always)]
fn extremes(ts: &[f64]) -> (f64, f64) {
    let (mut least, mut most) = (Lanes([f64::INFINITY; WIDTH]), Lanes([f64::NEG_INFINITY; WIDTH]));
    let lesser = |known: f64, t: f64| if t < known { t } else { known };
    let greater = |known: f64, t: f64| if t > known { t } else { known };
    for group in ts.chunks(WIDTH) {
        let group = in_lanes(group);
        (least, most) = (least.zip(group, lesser), most.zip(group, greater));
    }
    (
        least.0.into_iter().fold(f64::INFINITY, lesser),
        most.0.into_iter().fold(f64::NEG_INFINITY, greater),
    )
}

/// How many of the rising joints each lane has reached.
#[inline(always)]
fn passed(joints: &[f64], ts: Lanes) -> [usize; WIDTH] {
    let mut counts = [0; WIDTH];
    if joints.len() <= FEW_JOINTS {
        for &joint in joints {
            for lane in 0..WIDTH {
                counts[lane] += usize::from(joint <= ts.0[lane]);
            }
        }
    } else {
        for lane in 0..WIDTH {
            counts[lane] = joints.partition_point(|&joint| joint <= ts.0[lane]);
        }
    }
    counts
}

/// Takes `N` lanes at a time.
#[inline(never)]
fn evaluate<const N: usize>(
    instructions: Instructions,
    (spline, patches): (&SplineSurface, &Patches<f64>),
    spans: [u32; 2],
    active: u8,
    jets: &mut JetLanes,
) {
    let spans = [spans[0] as usize, spans[1] as usize];
    match patches.orders {
        [4, 4] => instructions.run(
            #[inline(always)]
            || on_patch::<N>(spline, patches, [4, 4], spans, active, jets),
        ),
        [6, 6] => instructions.run(
            #[inline(always)]
            || on_patch::<N>(spline, patches, [6, 6], spans, active, jets),
        ),
        orders => instructions.run(
            #[inline(always)]
            || on_patch::<N>(spline, patches, orders, spans, active, jets),
        ),
    }
}

#[inline(always)]
fn on_patch<const N: usize>(
    spline: &SplineSurface,
    patches: &Patches<f64>,
    orders: [usize; 2],
    spans: [usize; 2],
    active: u8,
    jets: &mut JetLanes,
) {
    let patch = patches.patch(orders, spans);
    for part in 0..lanes_to_cover(active, N) / N {
        let (mut at, mut rates) = ([Lanes::<N>::ZERO; 2], [0.0; 2]);
        for (axis, basis) in spline.bases().iter().enumerate() {
            let (middle, rate) = basis.local(spans[axis]);
            let ts = wrapped(basis, Lanes(jets.uv[axis].0.as_chunks().0[part]));
            (at[axis], rates[axis]) = ((ts - middle) * rate, rate);
        }
        let mut weight = [[Lanes::ZERO; 3]; 3];
        for coordinate in (0..3 + usize::from(spline.weights().is_some())).rev() {
            let mut table = taylor(
                orders,
                at,
                Lanes::<N>::ZERO,
                #[inline(always)]
                |k| Lanes::all(patch[k][coordinate]),
            );
            scale(&mut table, rates);
            if coordinate == 3 {
                weight = table;
                continue;
            }
            if spline.weights().is_some() {
                table = quotient(&table, &weight);
            }
            for k in 0..6 {
                jets.vectors[k][coordinate].0.as_chunks_mut().0[part] =
                    table[ORDERS[k].0][ORDERS[k].1].0;
            }
        }
    }
}

/// As [`leibniz::quotient`].
#[inline(always)]
fn quotient<const N: usize>(
    top: &[[Lanes<N>; 3]; 3],
    bottom: &[[Lanes<N>; 3]; 3],
) -> [[Lanes<N>; 3]; 3] {
    let (inverse, mut result) = (bottom[0][0].map(f64::recip), [[Lanes::ZERO; 3]; 3]);
    for i in 0..3 {
        for j in 0..3 - i {
            let known = leibniz::sum::<f64, _>(
                (i, j),
                Lanes::ZERO,
                #[inline(always)]
                |k, l| result[k][l] * bottom[i - k][j - l],
            );
            result[i][j] = (top[i][j] - known) * inverse;
        }
    }
    result
}

#[cfg(test)]
mod tests {
    use super::*;
    use fastrand::Rng;

    /// Only AVX-512 takes the full width, and few machines that run the tests have it.
    #[test]
    fn each_width_gives_the_jets_of_single_points() {
        let rng = &mut Rng::with_seed(1);
        for (order, is_rational) in (2..8).flat_map(|order| [(order, false), (order, true)]) {
            let bases = [(); 2].map(|()| Basis::bezier(order - 1).unwrap());
            let poles = (0..order * order).map(|_| Vec3::from_fn(|_, _| rng.f64())).collect();
            let weights =
                is_rational.then(|| (0..order * order).map(|_| 0.5 + rng.f64()).collect());
            let surface =
                Surface::BSpline(Box::new(SplineSurface::new(bases, poles, weights).unwrap()));
            for (evaluate, active) in [evaluate::<WIDTH>, evaluate::<{ WIDTH / 2 }>]
                .into_iter()
                .flat_map(|own| [1, 0b1111, 0b1_0000, u8::MAX].map(|active| (own, active)))
            {
                let uv = [(); 2].map(|()| Lanes([(); WIDTH].map(|()| rng.f64())));
                let mut jets = JetLanes { uv, vectors: [[Lanes::ZERO; 3]; 6] };
                evaluate(
                    Instructions::best(),
                    surface.patched().unwrap(),
                    [0; 2],
                    active,
                    &mut jets,
                );
                for lane in lanes_in(active) {
                    let jet = surface.jet(&jets.uv(lane));
                    let expected = [jet.point, jet.du, jet.dv, jet.duu, jet.duv, jet.dvv];
                    assert_eq!(std::array::from_fn(|k| jets.vector(k, lane)), expected);
                }
            }
        }
    }
}
