//! Arithmetic on several points at once, with the widest instructions that the processor has.
//!
//! Each lane is rounded as a plain number is, and nothing is fused, so every processor and every
//! width gives the same bits.

use crate::{Interval, Vec3};
use std::ops::{Add, AddAssign, BitAnd, Mul, Sub};

/// One register of AVX-512, two of AVX2, or four of NEON or SSE2.
pub(crate) const WIDTH: usize = 8;

#[derive(Debug, Clone, Copy)]
#[repr(align(64))]
pub(crate) struct Lanes<const N: usize = WIDTH>(pub [f64; N]);

impl<const N: usize> Lanes<N> {
    pub const ZERO: Self = Self([0.0; N]);

    #[inline(always)]
    pub fn all(number: f64) -> Self {
        Self([number; N])
    }

    #[inline(always)]
    pub fn map(mut self, change: impl Fn(f64) -> f64) -> Self {
        for k in 0..N {
            self.0[k] = change(self.0[k]);
        }
        self
    }
}

impl Lanes {
    #[inline(always)]
    pub fn below(self, other: Self) -> Mask {
        Mask::of(
            #[inline(always)]
            |k| self.0[k] < other.0[k],
        )
    }

    #[inline(always)]
    pub fn at_most(self, other: Self) -> Mask {
        Mask::of(
            #[inline(always)]
            |k| self.0[k] <= other.0[k],
        )
    }

    /// A number of each of up to [`WIDTH`] items. Spare lanes repeat the last.
    #[inline(always)]
    pub fn of<T>(items: &[T], number: impl Fn(&T) -> f64) -> Self {
        let mut lanes = Self::ZERO;
        for k in 0..WIDTH {
            lanes.0[k] = number(&items[k.min(items.len() - 1)]);
        }
        lanes
    }

    /// As [`Self::of`], for each coordinate of the points at some indices.
    #[inline(always)]
    pub fn gathered(points: &[Vec3], indices: &[u32]) -> [Self; 3] {
        let mut lanes = [Self::ZERO; 3];
        for k in 0..WIDTH {
            [lanes[0].0[k], lanes[1].0[k], lanes[2].0[k]] =
                points[indices[k.min(indices.len() - 1)] as usize].into();
        }
        lanes
    }

    #[inline(always)]
    pub fn zip(mut self, other: Self, combine: impl Fn(f64, f64) -> f64) -> Self {
        for k in 0..WIDTH {
            self.0[k] = combine(self.0[k], other.0[k]);
        }
        self
    }

    /// As [`Interval::clamp`].
    #[inline(always)]
    pub fn clamp(self, Interval { lo, hi }: Interval) -> Self {
        let above = self.map(
            #[inline(always)]
            |t| if t < lo { lo } else { t },
        );
        above.map(
            #[inline(always)]
            |t| if t > hi { hi } else { t },
        )
    }

    #[inline(always)]
    pub fn dot(a: &[Self; 3], b: &[Self; 3]) -> Self {
        a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
    }
}

macro_rules! arithmetic {
    ($($name:ident $method:ident),*) => {$(
        impl<const N: usize> $name for Lanes<N> {
            type Output = Self;

            #[inline(always)]
            fn $method(mut self, other: Self) -> Self {
                for k in 0..N {
                    self.0[k] = self.0[k].$method(other.0[k]);
                }
                self
            }
        }

        impl<const N: usize> $name<f64> for Lanes<N> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: f64) -> Self {
                self.$method(Self::all(other))
            }
        }
    )*};
}

arithmetic!(Add add, Sub sub, Mul mul);

impl<const N: usize> AddAssign for Lanes<N> {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

/// Yes or no in each lane, as all of its bits or none.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Mask([i64; WIDTH]);

impl Mask {
    #[inline(always)]
    fn of(holds: impl Fn(usize) -> bool) -> Self {
        let mut mask = Self([0; WIDTH]);
        for k in 0..WIDTH {
            mask.0[k] = -i64::from(holds(k));
        }
        mask
    }

    #[inline(always)]
    pub fn pick(self, yes: Lanes, mut no: Lanes) -> Lanes {
        for k in 0..WIDTH {
            no.0[k] = if self.0[k] < 0 { yes.0[k] } else { no.0[k] };
        }
        no
    }

    /// A bit for each lane, the first lowest.
    #[inline(always)]
    pub fn bits(self) -> u8 {
        let mut bits = 0;
        for k in 0..WIDTH {
            bits |= self.0[k] & (1 << k);
        }
        bits as u8
    }
}

impl BitAnd for Mask {
    type Output = Self;

    #[inline(always)]
    fn bitand(mut self, other: Self) -> Self {
        for k in 0..WIDTH {
            self.0[k] &= other.0[k];
        }
        self
    }
}

/// The bits of the first `count` lanes, which is at least one.
#[inline(always)]
pub(crate) fn first_lanes(count: usize) -> u8 {
    u8::MAX >> (WIDTH - count)
}

/// The lanes of as many registers, from the first on, as hold those whose bits are set. The `width`
/// of one is a power of two.
#[inline(always)]
pub(crate) fn lanes_to_cover(bits: u8, width: usize) -> usize {
    let used = WIDTH - bits.leading_zeros() as usize;
    WIDTH.min((used + width - 1) & !(width - 1))
}

/// The lanes whose bits are set.
#[inline(always)]
pub(crate) fn lanes_in(mut bits: u8) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (bits != 0).then_some(bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(lane)
    })
}

/// A set of vector instructions that this processor has.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Instructions(Kind);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// SSE2 or NEON, which every processor of its family has.
    Baseline,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Instructions {
    /// All that it has, the widest last.
    pub fn all() -> impl Iterator<Item = Self> {
        let kinds = [
            (Kind::Baseline, true),
            #[cfg(target_arch = "x86_64")]
            (Kind::Avx2, is_x86_feature_detected!("avx2")),
            #[cfg(target_arch = "x86_64")]
            (
                Kind::Avx512,
                is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512vl"),
            ),
        ];
        kinds.into_iter().filter_map(|(kind, is_there)| is_there.then_some(Self(kind)))
    }

    /// The widest.
    #[inline]
    pub fn best() -> Self {
        Self::all().last().unwrap_or(Self(Kind::Baseline))
    }

    /// The lanes that one register holds.
    #[inline(always)]
    pub(crate) fn width(self) -> usize {
        match self.0 {
            Kind::Baseline => 2,
            #[cfg(target_arch = "x86_64")]
            Kind::Avx2 => 4,
            #[cfg(target_arch = "x86_64")]
            Kind::Avx512 => 8,
        }
    }

    /// Runs work that is compiled for these instructions, as far as it is `#[inline(always)]`.
    #[inline(always)]
    #[allow(
        unsafe_code,
        reason = "vector code; only `all` makes a kind, and it tests the processor"
    )]
    pub(crate) fn run<T>(self, work: impl FnOnce() -> T) -> T {
        #[cfg(target_arch = "x86_64")]
        #[target_feature(enable = "avx2")]
        fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        #[cfg(target_arch = "x86_64")]
        #[target_feature(enable = "avx512f,avx512vl")]
        fn with_avx512<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        match self.0 {
            Kind::Baseline => work(),
            #[cfg(target_arch = "x86_64")]
            Kind::Avx2 => unsafe { with_avx2(work) },
            #[cfg(target_arch = "x86_64")]
            Kind::Avx512 => unsafe { with_avx512(work) },
        }
    }
}
