//! Evaluating a spline surface at many points, with the coordinates of one point in a register.
//!
//! That is more arithmetic than a point in each lane takes, but the points need no sorting and their
//! answers no scattering.

use super::patches::{Patches, scale, taylor};
use super::{Basis, SplineSurface, Weighted, unweighted};
use crate::{Instructions, Jet, Surface, Vec2};

/// Points that go through each stage together, so that their chains of dependent steps overlap.
const BLOCK: usize = 32;
/// Up to so many, comparing registers with each is quicker than a search for each point.
const FEW_JOINTS: usize = 16;

impl Surface {
    /// Gives `take` the place of each point and its [`Self::jet`], and tells whether every number
    /// was surely finite.
    #[inline(always)]
    pub fn each_jet(
        &self,
        uvs: &[[f64; 2]],
        instructions: Instructions,
        mut take: impl FnMut(usize, &Jet),
    ) -> bool {
        let Some((spline, patches)) = self.patched().filter(|_| uvs.len() >= BLOCK / 4) else {
            return uvs.iter().enumerate().fold(true, |is_finite, (k, &uv)| {
                let jet = self.jet(&Vec2::from(uv));
                take(k, &jet);
                let vectors = [jet.point, jet.du, jet.dv, jet.duu, jet.duv, jet.dvv];
                is_finite & vectors.iter().flatten().all(|own| own.is_finite())
            });
        };
        let (mut block, mut is_finite) = (Block([[Weighted::zeros(); 6]; BLOCK]), true);
        for (number, uvs) in uvs.chunks(BLOCK).enumerate() {
            is_finite &= block.fill(spline, patches, uvs, instructions);
            for (k, row) in block.0[..uvs.len()].iter().enumerate() {
                let jet = Jet {
                    point: row[0].xyz(),
                    du: row[1].xyz(),
                    dv: row[2].xyz(),
                    duu: row[3].xyz(),
                    duv: row[4].xyz(),
                    dvv: row[5].xyz(),
                };
                take(number * BLOCK + k, &jet);
            }
        }
        is_finite
    }

    /// The spline and its polynomials, if it is one that has them.
    pub(super) fn patched(&self) -> Option<(&SplineSurface, &Patches<f64>)> {
        match self.untrimmed() {
            Self::Bezier(own) | Self::BSpline(own) => Some((own, own.patches()?)),
            _ => None,
        }
    }
}

/// One parameter of each point, as [`Basis::span`] and [`Basis::local`] place it.
struct Places {
    spans: [usize; BLOCK],
    at: [f64; BLOCK],
    rates: [f64; BLOCK],
}

impl Places {
    #[inline(always)]
    fn find(&mut self, basis: &Basis, uvs: &[[f64; 2]], axis: usize) {
        let (joints, Self { spans, at, rates }) = (&basis.joints[..], self);
        for (at, uv) in at.iter_mut().zip(uvs) {
            *at = uv[axis];
        }
        if basis.period().is_some() {
            at.iter_mut().for_each(|t| *t = basis.wrapped(*t));
        }
        let (mut los, mut his) = ([joints[0]; BLOCK], [joints[1]; BLOCK]);
        if joints.len() > 2 {
            let inner = &joints[1..joints.len() - 1];
            // Every so many joints are compared with whole registers, and the rest are halved.
            let mut stride = inner.len().div_ceil(FEW_JOINTS).next_power_of_two();
            for &joint in inner.iter().skip(stride - 1).step_by(stride) {
                for k in 0..BLOCK {
                    spans[k] += stride & usize::from(joint <= at[k]).wrapping_neg();
                }
            }
            while stride > 1 {
                stride /= 2;
                for k in 0..BLOCK {
                    let later = inner.len().min(spans[k] + stride);
                    spans[k] =
                        std::hint::select_unpredictable(inner[later - 1] <= at[k], later, spans[k]);
                }
            }
            for k in 0..BLOCK {
                (his[k], los[k]) = (joints[spans[k] + 1], joints[spans[k]]);
            }
        }
        for k in 0..BLOCK {
            let half = (his[k] - los[k]) * 0.5;
            rates[k] = half.recip();
            at[k] = (at[k] - (los[k] + half)) * rates[k];
        }
    }
}

/// The vectors of each point's jet. Storing the fourth coordinate too keeps the compiler from
/// taking registers apart to save its arithmetic.
#[repr(align(64))]
struct Block([[Weighted; 6]; BLOCK]);

impl Block {
    /// Tells whether every number is surely finite.
    #[inline(never)]
    fn fill(
        &mut self,
        spline: &SplineSurface,
        patches: &Patches<f64>,
        uvs: &[[f64; 2]],
        instructions: Instructions,
    ) -> bool {
        let mut places =
            [(); 2].map(|()| Places { spans: [0; BLOCK], at: [0.0; BLOCK], rates: [0.0; BLOCK] });
        instructions.run(
            #[inline(always)]
            || {
                for axis in 0..2 {
                    places[axis].find(&spline.bases()[axis], uvs, axis)
                }
            },
        );
        let rows = &mut self.0[..uvs.len()];
        match patches.orders {
            [4, 4] => instructions.run(
                #[inline(always)]
                || weighted(patches, [4, 4], &places, rows),
            ),
            [6, 6] => instructions.run(
                #[inline(always)]
                || weighted(patches, [6, 6], &places, rows),
            ),
            orders => instructions.run(
                #[inline(always)]
                || weighted(patches, orders, &places, rows),
            ),
        }
        if spline.weights().is_some() {
            instructions.run(
                #[inline(always)]
                || {
                    for row in rows.iter_mut() {
                        divide(row)
                    }
                },
            );
        }
        // In a pass of its own, since a sum in the loop above spoils its vector code.
        let mut zeros = Weighted::zeros();
        instructions.run(
            #[inline(always)]
            || {
                let mut own = zeros;
                for [a, b, c, d, e, f] in &*rows {
                    own += ((a + b) + (c + d) + (e + f)) * 0.0;
                }
                zeros = own;
            },
        );
        zeros == Weighted::zeros()
    }
}

#[inline(always)]
fn weighted(
    patches: &Patches<f64>,
    orders: [usize; 2],
    [u, v]: &[Places; 2],
    rows: &mut [[Weighted; 6]],
) {
    for (k, row) in rows.iter_mut().take(BLOCK).enumerate() {
        let patch = patches.patch(orders, [u.spans[k], v.spans[k]]);
        let mut d = taylor::<_, _, 3>(
            orders,
            [u.at[k], v.at[k]],
            Weighted::zeros(),
            #[inline(always)]
            |k| patch[k],
        );
        scale(&mut d, [u.rates[k], v.rates[k]]);
        *row = [d[0][0], d[1][0], d[0][1], d[2][0], d[1][1], d[0][2]];
    }
}

/// Turns the derivatives of the weighted form into those in space.
#[inline(always)]
fn divide(row: &mut [Weighted; 6]) {
    let ([point, du, dv, duu, duv, dvv], none) = (*row, Weighted::zeros());
    let d =
        unweighted::<f64, 4, 3, 3>(&[[point, dv, dvv], [du, duv, none], [duu, none, none]], true);
    *row = [d[0][0], d[1][0], d[0][1], d[2][0], d[1][1], d[0][2]];
}
