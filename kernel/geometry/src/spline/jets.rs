//! Evaluating a spline surface at many points.
//!
//! The points are sorted by patch, so that the lanes of a register share their poles. The sums are
//! those of a single evaluation in the same order, and so are the bits.

use super::{Basis, SplineSurface};
use crate::lanes::{Lanes, WIDTH};
use crate::{Instructions, Jet, Surface, Vec2, Vec3, leibniz};

/// Higher orders are rare, and are evaluated one point at a time.
const MAX_ORDER: usize = 10;
/// The derivatives by u and by v of each vector of a [`Jet`].
const ORDERS: [(usize, usize); 6] = [(0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2)];

/// By the derivative in u, that in v, and the coordinate; the weight is last.
type Table = [[[Lanes; 4]; 3]; 3];

/// A point's patch, and its place among the points.
#[derive(Debug, Clone, Copy, Default)]
struct Ticket {
    spans: [u32; 2],
    index: u32,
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

    fn spline(&self) -> Option<&'a SplineSurface> {
        let is_tabulated =
            |basis: &Basis| basis.degree < MAX_ORDER && basis.polynomials().is_some();
        match self.surface {
            Surface::Bezier(own) | Surface::BSpline(own) => {
                Some(&**own).filter(|own| own.bases().iter().all(is_tabulated))
            }
            _ => None,
        }
    }

    /// Gives `take` the place of each point and its [`Surface::jet`], in any order.
    #[inline(always)]
    pub fn each(&mut self, uvs: &[Vec2], mut take: impl FnMut(usize, &Jet)) {
        let Some(spline) =
            self.spline().filter(|_| uvs.len() > 1 && u32::try_from(uvs.len()).is_ok())
        else {
            return uvs.iter().enumerate().for_each(|(k, uv)| take(k, &self.surface.jet(uv)));
        };
        self.sort(spline.bases(), uvs);
        let mut table = [[[Lanes::ZERO; 4]; 3]; 3];
        for patch in self.tickets.chunk_by(|a, b| a.spans == b.spans) {
            for group in patch.chunks(WIDTH) {
                evaluate(self.instructions, spline, uvs, group, &mut table);
                for (lane, ticket) in group.iter().enumerate() {
                    let vector = |k: usize| {
                        let [x, y, z, _] = &table[ORDERS[k].0][ORDERS[k].1];
                        Vec3::new(x.0[lane], y.0[lane], z.0[lane])
                    };
                    let (point, du, dv) = (vector(0), vector(1), vector(2));
                    let jet = Jet { point, du, dv, duu: vector(3), duv: vector(4), dvv: vector(5) };
                    take(ticket.index as usize, &jet);
                }
            }
        }
    }

    /// Makes the tickets, with those of each patch together.
    fn sort(&mut self, bases: &[Basis; 2], uvs: &[Vec2]) {
        self.tickets.clear();
        self.tickets.extend((0..uvs.len() as u32).map(|index| Ticket { index, spans: [0; 2] }));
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
    spline: &SplineSurface,
    uvs: &[Vec2],
    group: &[Ticket],
    table: &mut Table,
) {
    match spline.bases().each_ref().map(|basis| basis.degree + 1) {
        [4, 4] => instructions.run(
            #[inline(always)]
            || blend::<4>(spline, [4, 4], uvs, group, table),
        ),
        orders => instructions.run(
            #[inline(always)]
            || blend::<MAX_ORDER>(spline, orders, uvs, group, table),
        ),
    }
    if spline.weights().is_some() {
        instructions.run(
            #[inline(always)]
            || divide(table),
        );
    }
}

/// As [`Basis::functions`], by function and then by derivative.
#[inline(always)]
fn functions<const CAP: usize>(
    basis: &Basis,
    order: usize,
    span: usize,
    t: Lanes,
    all: &mut [[Lanes; 3]; CAP],
) {
    let record =
        &basis.polynomials().unwrap_or_default()[span * (order * order + 2)..][..order * order + 2];
    let (s, rate) = ((t - record[0]) * record[1], record[1]);
    for j in 0..order {
        let [mut value, mut first, mut second] = [Lanes::ZERO; 3];
        for power in (0..order).rev() {
            (second, first, value) =
                (second * s + first, first * s + value, value * s + record[2 + power * order + j]);
        }
        all[j] = [value, first * rate, second * (rate * (rate * 2.0))];
    }
}

#[inline(always)]
fn blend<const CAP: usize>(
    spline: &SplineSurface,
    orders: [usize; 2],
    uvs: &[Vec2],
    group: &[Ticket],
    table: &mut Table,
) {
    let (mut along, mut first) = ([[[Lanes::ZERO; 3]; CAP]; 2], [0; 2]);
    for axis in 0..2 {
        let (basis, span) = (&spline.bases()[axis], group[0].spans[axis] as usize);
        let mut t = Lanes::of(
            group,
            #[inline(always)]
            |ticket| uvs[ticket.index as usize][axis],
        );
        if basis.period().is_some() {
            t = t.map(|t| basis.wrapped(t));
        }
        functions(basis, orders[axis], span, t, &mut along[axis]);
        first[axis] = basis.first_poles[span];
    }
    let stride = spline.bases()[0].unrolled_pole_count();
    for coordinate in 0..3 + usize::from(spline.weights().is_some()) {
        let mut sums = [Lanes::ZERO; 6];
        for row in 0..orders[1] {
            let poles = &spline.unrolled[(first[1] + row) * stride + first[0]..][..orders[0]];
            let mut blended = along[0][0];
            for i in 0..3 {
                blended[i] = blended[i] * poles[0][coordinate];
            }
            for column in 1..orders[0] {
                for i in 0..3 {
                    blended[i] += along[0][column][i] * poles[column][coordinate];
                }
            }
            for k in 0..6 {
                sums[k] += blended[ORDERS[k].0] * along[1][row][ORDERS[k].1];
            }
        }
        for k in 0..6 {
            table[ORDERS[k].0][ORDERS[k].1][coordinate] = sums[k];
        }
    }
}

/// As [`leibniz::quotient`], by the weight.
#[inline(always)]
fn divide(table: &mut Table) {
    let inverse = table[0][0][3].map(f64::recip);
    for coordinate in 0..3 {
        let mut result = [[Lanes::ZERO; 3]; 3];
        for (i, j) in ORDERS {
            let known = leibniz::sum::<f64, _>(
                (i, j),
                Lanes::ZERO,
                #[inline(always)]
                |k, l| result[k][l] * table[i - k][j - l][3],
            );
            result[i][j] = (table[i][j][coordinate] - known) * inverse;
            table[i][j][coordinate] = result[i][j];
        }
    }
}
