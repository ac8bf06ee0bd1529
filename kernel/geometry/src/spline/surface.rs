//! Tensor-product spline surfaces.

use super::patches::Patches;
use super::restrict::Restriction;
use super::{
    Basis, Line, MAX_DEGREE, Refinement, SplineCurve, Weighted, check_poles, separated, transposed,
    unweighted, weighted,
};
use crate::{GeometryError, Net, Rect, Scalar, V2, V3};
use smallvec::SmallVec;
use std::sync::OnceLock;

/// A spline surface. Poles and weights run with u fastest.
#[derive(Debug, Clone)]
pub struct SplineSurface<S: Scalar = f64> {
    bases: [Basis<S>; 2],
    poles: Vec<V3<S>>,
    weights: Option<Vec<S>>,
    pub(super) unrolled: Vec<Weighted<S>>,
    patches: OnceLock<Option<Patches<S>>>,
}

impl<S: Scalar> SplineSurface<S> {
    /// A surface from poles that are not multiplied by their weights.
    pub fn new(
        bases: [Basis<S>; 2],
        poles: Vec<V3<S>>,
        weights: Option<Vec<S>>,
    ) -> Result<Self, GeometryError> {
        check_poles(&poles, weights.as_deref(), bases[0].pole_count() * bases[1].pole_count())?;
        Ok(Self::assemble(bases, poles, weights))
    }

    fn assemble(bases: [Basis<S>; 2], poles: Vec<V3<S>>, weights: Option<Vec<S>>) -> Self {
        let unrolled = cyclic_indices(&bases, bases.each_ref().map(Basis::unrolled_pole_count))
            .map(|i| weighted(&poles, weights.as_deref(), i))
            .collect();
        Self { bases, poles, weights, unrolled, patches: OnceLock::new() }
    }

    /// From the lines of weighted poles that run along an axis.
    pub(super) fn from_lines(
        bases: [Basis<S>; 2],
        axis: usize,
        lines: Vec<Line<S, 4>>,
        rational: bool,
    ) -> Result<Self, GeometryError> {
        let rows = if axis == 0 { lines } else { transposed(&lines) };
        let (poles, weights) = separated(&rows.concat(), rational);
        Self::new(bases, poles, weights)
    }

    pub(super) fn lines(&self, axis: usize) -> Vec<Line<S, 4>> {
        let all: Vec<_> =
            (0..self.poles.len()).map(|i| weighted(&self.poles, self.weights(), i)).collect();
        let rows: Vec<_> = all.chunks(self.bases[0].pole_count()).map(<[_]>::to_vec).collect();
        if axis == 0 { rows } else { transposed(&rows) }
    }

    pub(super) fn with_lines(
        &self,
        axis: usize,
        (basis, lines): (Basis<S>, Vec<Line<S, 4>>),
    ) -> Result<Self, GeometryError> {
        let mut bases = self.bases.clone();
        bases[axis] = basis;
        Self::from_lines(bases, axis, lines, self.weights.is_some())
    }

    /// The same shape on clamped bases that are at least as fine.
    pub fn refined(&self, [in_u, in_v]: &[Refinement<S>; 2]) -> Result<Self, GeometryError> {
        let half = self.with_lines(0, in_u.apply(&self.bases[0], self.lines(0))?)?;
        half.with_lines(1, in_v.apply(&half.bases[1], half.lines(1))?)
    }

    /// The same shape, with u running backwards over the same range.
    pub fn reversed(&self) -> Result<Self, GeometryError> {
        let (basis, order) = self.bases[0].reversed()?;
        let rows = self.lines(0).into_iter().map(|row| order.iter().map(|&i| row[i]).collect());
        self.with_lines(0, (basis, rows.collect()))
    }

    /// The curve along an axis on which the other parameter is `level`.
    pub(crate) fn isocline(
        &self,
        axis: usize,
        level: S,
    ) -> Result<SplineCurve<3, S>, GeometryError> {
        let terms = self.bases[1 - axis].terms(level, 0);
        let blend =
            |across: &Line<S, 4>| terms.clone().map(|(pole, share)| across[pole] * share).sum();
        let line: Vec<_> = self.lines(1 - axis).iter().map(blend).collect();
        SplineCurve::from_weighted(self.bases[axis].clone(), &line, self.weights.is_some())
    }

    /// The knots and degrees in u and in v.
    pub fn bases(&self) -> &[Basis<S>; 2] {
        &self.bases
    }

    /// The control points.
    pub fn poles(&self) -> &[V3<S>] {
        &self.poles
    }

    /// The weights of a rational surface.
    pub fn weights(&self) -> Option<&[S]> {
        self.weights.as_deref()
    }

    /// The surface with an affine map applied to its poles.
    pub fn mapped(&self, map: impl Fn(&V3<S>) -> V3<S>) -> Self {
        let poles = self.poles.iter().map(map).collect();
        Self::assemble(self.bases.clone(), poles, self.weights.clone())
    }

    /// The same surface without periodicity, over as many periods as it takes to cover `part`.
    pub fn unrolled_over(&self, part: &Rect) -> Self {
        self.on_bases([0, 1].map(|axis| self.bases[axis].unrolled_over(part[axis])))
    }

    pub(crate) fn map<T: Scalar>(&self, change: impl Fn(S) -> T + Copy) -> SplineSurface<T> {
        let weights = self.weights().map(|weights| weights.iter().copied().map(change).collect());
        let poles = self.poles.iter().map(|pole| pole.map(change)).collect();
        SplineSurface::assemble(
            self.bases.each_ref().map(|basis| basis.map(change)),
            poles,
            weights,
        )
    }

    /// Takes poles in turn, starting over at the end of a row or column.
    fn on_bases(&self, bases: [Basis<S>; 2]) -> Self {
        let counts = bases.each_ref().map(Basis::pole_count);
        let indices = || cyclic_indices(&self.bases, counts);
        let weights = self.weights().map(|weights| indices().map(|i| weights[i]).collect());
        Self::assemble(bases, indices().map(|i| self.poles[i]).collect(), weights)
    }

    #[inline(always)]
    pub(super) fn patches(&self) -> Option<&Patches<S>> {
        self.patches.get_or_init(|| Patches::of(self)).as_ref()
    }

    /// `shape` makes the result from the derivatives while they are in registers.
    #[inline(always)]
    pub(crate) fn partials<const N: usize, T>(
        &self,
        uv: &V2<S>,
        shape: impl FnOnce([[V3<S>; N]; N]) -> T,
    ) -> T {
        // A weighted pole fills one register of AVX2. No sum changes its order, so the bits are the same.
        #[cfg(target_arch = "x86_64")]
        if size_of::<S>() == size_of::<f64>() && is_x86_feature_detected!("avx2") {
            #[target_feature(enable = "avx2")]
            fn wide<S: Scalar, const N: usize, T>(
                own: &SplineSurface<S>,
                uv: &V2<S>,
                shape: impl FnOnce([[V3<S>; N]; N]) -> T,
            ) -> T {
                shape(own.partials_inline(uv))
            }
            #[allow(unsafe_code, reason = "vector code, for which the processor was just tested")]
            return unsafe { wide(self, uv, shape) };
        }
        shape(self.partials_plain(uv))
    }

    #[inline(never)]
    fn partials_plain<const N: usize>(&self, uv: &V2<S>) -> [[V3<S>; N]; N] {
        self.partials_inline(uv)
    }

    #[inline(always)]
    fn partials_inline<const N: usize>(&self, uv: &V2<S>) -> [[V3<S>; N]; N] {
        let table = match (self.patches(), [self.bases[0].degree + 1, self.bases[1].degree + 1]) {
            (Some(patches), [4, 4]) => patches.partials(&self.bases, [4, 4], uv),
            (Some(patches), [6, 6]) => patches.partials(&self.bases, [6, 6], uv),
            (Some(patches), orders) => patches.partials(&self.bases, orders, uv),
            (None, [4, 4]) => self.blend::<4, N>([4, 4], uv),
            (None, orders @ [..=9, ..=9]) => self.blend::<9, N>(orders, uv),
            (None, orders) => self.blend::<{ MAX_DEGREE + 1 }, N>(orders, uv),
        };
        unweighted(&table, self.weights.is_some())
    }

    #[inline(always)]
    fn blend<const CAP: usize, const N: usize>(
        &self,
        [u_order, v_order]: [usize; 2],
        uv: &V2<S>,
    ) -> [[Weighted<S>; N]; N] {
        let (first_u, along_u) = self.bases[0].functions::<CAP, N>(u_order, uv.x);
        let (first_v, along_v) = self.bases[1].functions::<CAP, N>(v_order, uv.y);
        let stride = self.bases[0].unrolled_pole_count();
        let mut table = [[Weighted::zeros(); N]; N];
        for row in 0..v_order {
            let poles = &self.unrolled[(first_v + row) * stride + first_u..][..u_order];
            for i in 0..N {
                let mut blended = poles[0] * along_u[i][0];
                for column in 1..u_order {
                    blended += poles[column] * along_u[i][column];
                }
                for j in 0..N - i {
                    table[i][j] += blended * along_v[j][row];
                }
            }
        }
        table
    }
}

impl SplineSurface {
    /// The surface made periodic in each direction in which it has the unrolled form.
    pub fn rolled(mut self) -> Self {
        for axis in 0..2 {
            let Some(basis) = self.bases[axis].rolled() else { continue };
            let mut bases = self.bases.clone();
            bases[axis] = basis;
            let rolled = self.on_bases(bases);
            if rolled.unrolled == self.unrolled {
                self = rolled;
            }
        }
        self
    }

    pub(crate) fn net(&self, part: &Rect) -> Net {
        let [in_u, in_v] = [0, 1].map(|axis| Restriction::new(&self.bases[axis], part[axis]));
        let (columns, stride) = (in_u.poles.len(), self.bases[0].unrolled_pole_count());
        let mut grid = SmallVec::<[Weighted; 36]>::with_capacity(columns * in_v.poles.len());
        for row in &in_v.poles {
            grid.extend(in_u.poles.iter().map(|column| self.unrolled[row * stride + column]));
        }
        grid.chunks_exact_mut(columns).for_each(|row| in_u.apply(row, 1));
        (0..columns).for_each(|column| in_v.apply(&mut grid[column..], columns));
        Net::grid(columns, grid.iter().map(|pole| pole.xyz() / pole.w))
    }
}

/// For each pole of a grid of `counts`, the stored pole that it repeats.
fn cyclic_indices<S: Scalar>(
    [u, v]: &[Basis<S>; 2],
    counts: [usize; 2],
) -> impl Iterator<Item = usize> {
    (0..counts[1]).flat_map(move |row| {
        let start = row % v.pole_count() * u.pole_count();
        (0..counts[0]).map(move |column| start + column % u.pole_count())
    })
}
