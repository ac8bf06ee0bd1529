//! Evaluating a spline surface at many points.
//!
//! The points are sorted by patch, so that the lanes of a register share their coefficients.

use super::patches::{Patches, scale, taylor};
use super::{Basis, SplineSurface};
use crate::lanes::{Lanes, WIDTH};
use crate::{Instructions, Jet, Surface, Vec2, Vec3, leibniz};

/// The derivatives by u and by v of each vector of a [`Jet`].
const ORDERS: [(usize, usize); 6] = [(0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2)];

/// The jets of some points, with the vectors in the order of [`ORDERS`].
pub(crate) struct JetLanes {
    pub uv: [Lanes; 2],
    pub vectors: [[Lanes; 3]; 6],
}

impl JetLanes {
    #[inline(always)]
    pub fn vector(&self, k: usize, lane: usize) -> Vec3 {
        let [x, y, z] = &self.vectors[k];
        Vec3::new(x.0[lane], y.0[lane], z.0[lane])
    }

    #[inline(always)]
    pub fn jet(&self, lane: usize) -> Jet {
        let (point, du, dv) = (self.vector(0, lane), self.vector(1, lane), self.vector(2, lane));
        Jet {
            point,
            du,
            dv,
            duu: self.vector(3, lane),
            duv: self.vector(4, lane),
            dvv: self.vector(5, lane),
        }
    }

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
    spans: [u32; 2],
    pub index: u32,
}

/// Evaluates a surface at lists of points, and keeps its buffers from one list to the next.
#[derive(Debug)]
pub struct Jets<'a> {
    surface: &'a Surface,
    instructions: Instructions,
    tickets: Vec<Ticket>,
    sorted: Vec<Ticket>,
    starts: Vec<u32>,
}

impl<'a> Jets<'a> {
    /// For a surface of any kind, though only splines gain.
    pub fn new(surface: &'a Surface, instructions: Instructions) -> Self {
        let (tickets, sorted, starts) = Default::default();
        Self { surface: surface.untrimmed(), instructions, tickets, sorted, starts }
    }

    /// Gives `take` the place of each point and its [`Surface::jet`], in any order.
    #[inline(always)]
    pub fn each(&mut self, uvs: &[Vec2], mut take: impl FnMut(usize, &Jet)) {
        if uvs.len() < WIDTH || self.patches().is_none() {
            return uvs.iter().enumerate().for_each(|(k, uv)| take(k, &self.surface.jet(uv)));
        }
        self.each_group(
            uvs,
            #[inline(always)]
            |group, jets| {
                for (lane, ticket) in group.iter().enumerate() {
                    take(ticket.index as usize, &jets.jet(lane));
                }
            },
        );
    }

    fn patches(&self) -> Option<(&'a SplineSurface, &'a Patches<f64>)> {
        match self.surface {
            Surface::Bezier(own) | Surface::BSpline(own) => Some((own, own.patches()?)),
            _ => None,
        }
    }

    /// As [`Self::each`], a register at a time. `take` is compiled for the instructions too.
    #[inline(always)]
    pub(crate) fn each_group(&mut self, uvs: &[Vec2], mut take: impl FnMut(&[Ticket], &JetLanes)) {
        let (count, patches) =
            (u32::try_from(uvs.len()).expect("callers cut longer lists"), self.patches());
        self.tickets.clear();
        self.tickets.extend((0..count).map(|index| Ticket { index, spans: [0; 2] }));
        patches.into_iter().for_each(|own| self.sort(own.0.bases(), uvs));
        let mut jets = JetLanes { uv: [Lanes::ZERO; 2], vectors: [[Lanes::ZERO; 3]; 6] };
        self.instructions.run(
            #[inline(always)]
            || {
                for patch in self.tickets.chunk_by(|a, b| a.spans == b.spans) {
                    for group in patch.chunks(WIDTH) {
                        for axis in 0..2 {
                            jets.uv[axis] = Lanes::of(
                                group,
                                #[inline(always)]
                                |own| uvs[own.index as usize][axis],
                            );
                        }
                        match patches {
                            Some(own) => {
                                evaluate(self.instructions, own, group[0].spans, &mut jets)
                            }
                            None => (0..group.len()).for_each(|lane| {
                                jets.set(lane, &self.surface.jet(&uvs[group[lane].index as usize]))
                            }),
                        }
                        take(group, &jets);
                    }
                }
            },
        );
    }

    /// Puts the tickets of each patch together.
    fn sort(&mut self, bases: &[Basis; 2], uvs: &[Vec2]) {
        for (axis, basis) in bases.iter().enumerate().filter(|own| own.1.joints.len() > 2) {
            let (mut least, mut most) = (f64::INFINITY, f64::NEG_INFINITY);
            for t in uvs.iter().map(|uv| basis.wrapped(uv[axis])) {
                (least, most) =
                    (if t < least { t } else { least }, if t > most { t } else { most });
            }
            let (first, last) = (basis.span(least.min(most)), basis.span(most));
            let inner = &basis.joints[first + 1..last + 1];
            if inner.is_empty() {
                self.tickets.iter_mut().for_each(|ticket| ticket.spans[axis] = first as u32);
                continue;
            }
            self.starts.clear();
            self.starts.resize(inner.len() + 2, 0);
            for ticket in &mut self.tickets {
                let t = basis.wrapped(uvs[ticket.index as usize][axis]);
                let step = inner.partition_point(|&joint| joint <= t);
                ticket.spans[axis] = (first + step) as u32;
                self.starts[step + 1] += 1;
            }
            (1..self.starts.len()).for_each(|k| self.starts[k] += self.starts[k - 1]);
            self.sorted.resize(uvs.len(), Ticket::default());
            for ticket in &self.tickets {
                let start = &mut self.starts[ticket.spans[axis] as usize - first];
                self.sorted[*start as usize] = *ticket;
                *start += 1;
            }
            std::mem::swap(&mut self.tickets, &mut self.sorted);
        }
    }
}

#[inline(never)]
fn evaluate(
    instructions: Instructions,
    (spline, patches): (&SplineSurface, &Patches<f64>),
    spans: [u32; 2],
    jets: &mut JetLanes,
) {
    let spans = [spans[0] as usize, spans[1] as usize];
    match patches.orders {
        [4, 4] => instructions.run(
            #[inline(always)]
            || on_patch(spline, patches, [4, 4], spans, jets),
        ),
        [6, 6] => instructions.run(
            #[inline(always)]
            || on_patch(spline, patches, [6, 6], spans, jets),
        ),
        orders => instructions.run(
            #[inline(always)]
            || on_patch(spline, patches, orders, spans, jets),
        ),
    }
}

#[inline(always)]
fn on_patch(
    spline: &SplineSurface,
    patches: &Patches<f64>,
    orders: [usize; 2],
    spans: [usize; 2],
    jets: &mut JetLanes,
) {
    let (patch, mut at, mut rates) = (patches.patch(orders, spans), jets.uv, [0.0; 2]);
    for (axis, basis) in spline.bases().iter().enumerate() {
        if basis.period().is_some() {
            at[axis] = at[axis].map(|t| basis.wrapped(t));
        }
        let (middle, rate) = basis.local(spans[axis]);
        (at[axis], rates[axis]) = ((at[axis] - middle) * rate, rate);
    }
    let mut weight = [[Lanes::ZERO; 3]; 3];
    for coordinate in (0..3 + usize::from(spline.weights().is_some())).rev() {
        let mut table = taylor(
            orders,
            at,
            Lanes::ZERO,
            #[inline(always)]
            |k| Lanes([patch[k][coordinate]; WIDTH]),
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
            jets.vectors[k][coordinate] = table[ORDERS[k].0][ORDERS[k].1];
        }
    }
}

/// As [`leibniz::quotient`].
#[inline(always)]
fn quotient(top: &[[Lanes; 3]; 3], bottom: &[[Lanes; 3]; 3]) -> [[Lanes; 3]; 3] {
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
