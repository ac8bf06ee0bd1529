//! Points and derivatives of curves and surfaces, one at a time or in arrays.

use crate::points::{are_usable, check_answers, grouped, is_usable, share_size};
use crate::{Item, Result};
use egads_brep::Entity;
use egads_geometry::{CurveLocator, Instructions, Interval, Jet, Rect, Surface, Vec2, Vector};
use rayon::prelude::*;
use sharded_vec_writer::{Shard, VecWriter};

/// Points and derivatives, each array with `dimension` numbers per point.
#[derive(Debug, Clone, PartialEq)]
pub struct Derivatives {
    /// 2 for a pcurve, else 3.
    pub dimension: usize,
    /// The points; for a curve then the first and second derivatives; for a surface then the
    /// derivatives by u, v, uu, uv and vv.
    pub arrays: Vec<Vec<f64>>,
}

/// A parameter on an end of its range, moved in by rounding, so that at a kink there the
/// derivatives are those of the side that belongs to the entity.
#[inline]
pub(crate) fn inward(range: Interval, t: f64) -> f64 {
    if range.is_bounded() && range.widened(range.resolution()).contains(t) {
        range.inset().clamp(t)
    } else {
        t
    }
}

#[inline]
pub(crate) fn inward_uv(
    surface: &Surface<impl egads_geometry::Scalar>,
    range: &Rect,
    uv: [f64; 2],
) -> Vec2 {
    Vec2::from_fn(
        |axis, _| if surface.is_elementary() { uv[axis] } else { inward(range[axis], uv[axis]) },
    )
}

pub(crate) fn inward_t<const D: usize>(locator: &CurveLocator<D>, t: f64) -> f64 {
    if locator.curve().pole_count() == 0 { t } else { inward(locator.range(), t) }
}

/// The arrays of all points from the vectors of each.
pub(crate) fn transposed<const D: usize, const N: usize>(
    rows: impl ExactSizeIterator<Item = [Vector<D>; N]>,
) -> Result<Derivatives> {
    let mut arrays: [Vec<f64>; N] = std::array::from_fn(|_| Vec::with_capacity(D * rows.len()));
    for row in rows {
        arrays
            .iter_mut()
            .zip(&row)
            .for_each(|(array, vector)| array.extend_from_slice(vector.as_slice()));
    }
    arrays.iter().try_for_each(|array| check_answers(array, D))?;
    Ok(Derivatives { dimension: D, arrays: arrays.into() })
}

pub(crate) fn evaluate_curve<const D: usize>(
    locator: &CurveLocator<D>,
    parameters: &[f64],
    points_only: bool,
) -> Result<Derivatives> {
    let (curve, ts) = (locator.curve(), grouped::<1>("parameters", parameters)?.iter());
    if points_only {
        return transposed(ts.map(|&[t]| [curve.point(t)]));
    }
    transposed(ts.map(|&[t]| curve_row(locator, t)))
}

#[inline]
fn curve_row<const D: usize>(locator: &CurveLocator<D>, t: f64) -> [Vector<D>; 3] {
    let curve = locator.curve();
    match inward_t(locator, t) {
        inner if inner == t => curve.derivatives(t),
        inner => {
            let [_, first, second] = curve.derivatives(inner);
            [curve.point(t), first, second]
        }
    }
}

/// On the rim of the range, the derivatives are those just inside it.
#[inline(never)]
fn jet_on_rim(surface: &Surface, range: &Rect, uv: &Vec2) -> Jet {
    match inward_uv(surface, range, (*uv).into()) {
        inner if inner == *uv => surface.jet(uv),
        inner => Jet { point: surface.point(uv), ..surface.jet(&inner) },
    }
}

#[inline(always)]
fn row_of(jet: &Jet) -> [[f64; 3]; 6] {
    [jet.point.into(), jet.du.into(), jet.dv.into(), jet.duu.into(), jet.duv.into(), jet.dvv.into()]
}

/// Fewer points than this are not worth waking another thread for.
const LEAST_SHARE: usize = 1024;
/// Larger shares even out worse over the cores.
const LARGEST_SHARE: usize = 2048;

pub(crate) fn evaluate_sheet(
    surface: &Surface,
    range: &Rect,
    parameters: &[f64],
    points_only: bool,
) -> Result<Derivatives> {
    // The shares check their own numbers, and the whole is checked only to name a fault.
    let uvs = match parameters.as_chunks() {
        (uvs, []) => uvs,
        _ => grouped::<2>("parameters", parameters)?,
    };
    let size = share_size(uvs.len(), LEAST_SHARE, LARGEST_SHARE);
    let count = if points_only { 1 } else { 6 };
    let mut arrays: Vec<_> = (0..count).map(|_| Vec::with_capacity(uvs.len())).collect();
    let mut writers: Vec<_> = arrays.iter_mut().map(VecWriter::new).collect();
    let shares = uvs.chunks(size).map(|own| {
        (own, writers.iter_mut().map(|writer| writer.take_shard(own.len())).collect::<Vec<_>>())
    });
    let mut shares: Vec<_> = shares.collect();
    let fill = |(uvs, shards): &mut (&[[f64; 2]], Vec<Shard<[f64; 3]>>)| {
        are_usable(uvs.as_flattened()) && fill_share(surface, range, uvs, shards)
    };
    let is_sound = match shares.len() {
        0 | 1 => shares.iter_mut().all(fill),
        _ => shares.par_iter_mut().with_max_len(1).map(fill).reduce(|| true, |a, b| a && b),
    };
    if !is_sound {
        grouped::<2>("parameters", parameters)?;
    }
    for (_, shards) in shares {
        writers.iter_mut().zip(shards).for_each(|(writer, shard)| writer.return_shard(shard));
    }
    let arrays: Vec<_> = arrays.into_iter().map(Vec::into_flattened).collect();
    arrays.iter().filter(|_| !is_sound).try_for_each(|array| check_answers(array, 3))?;
    Ok(Derivatives { dimension: 3, arrays })
}

/// Fills one array or all six, and tells whether every number is surely finite.
fn fill_share(
    surface: &Surface,
    range: &Rect,
    uvs: &[[f64; 2]],
    shards: &mut Vec<Shard<[f64; 3]>>,
) -> bool {
    let (inset, instructions, mut is_rim_finite) = (range.inset(), Instructions::best(), true);
    if let [points] = &mut shards[..] {
        return surface.each_jet(
            uvs,
            instructions,
            #[inline(always)]
            |_, jet| _ = points.push(jet.point.into()),
        );
    }
    // On the stack, the compiler can tell that writing an answer does not change them.
    let mut own: [_; 6] = std::array::from_fn(|_| shards.remove(0));
    let is_finite = surface.each_jet(
        uvs,
        instructions,
        #[inline(always)]
        |k, jet| {
            let mut put =
                |row: [[f64; 3]; 6]| (0..6).for_each(|order| _ = own[order].push(row[order]));
            let uv = Vec2::from(uvs[k]);
            if inset.contains(&uv) {
                return put(row_of(jet));
            }
            let row = row_of(&jet_on_rim(surface, range, &uv));
            is_rim_finite &= are_finite(row.as_flattened());
            put(row);
        },
    );
    shards.extend(own);
    is_finite && is_rim_finite
}

/// With no early exit, so that it takes whole registers.
#[inline(always)]
fn are_finite(numbers: &[f64]) -> bool {
    // Only the largest exponent carries into the sign.
    let carries = numbers.iter().fold(0, |all, own| all | (own.abs().to_bits() + (1 << 52)));
    carries >> 63 == 0
}

impl Item {
    /// Whether it is geometry, a Node, an Edge or a Face.
    pub fn is_evaluable(&self) -> bool {
        use Entity::{Edge, Face, Node};
        matches!(
            self,
            Self::Pcurve(_)
                | Self::Curve(_)
                | Self::Surface(_)
                | Self::Entity(Node(_) | Edge(_) | Face(_))
        )
    }

    /// [`crate::Context::evaluate`] for one point, without a Context or an allocation. It gives `take`
    /// the numbers, or returns false where that method must answer or tell what is wrong.
    #[inline]
    pub fn evaluate_one(&self, parameters: &[f64], take: impl FnOnce(&[f64])) -> bool {
        fn put<const D: usize, const N: usize>(
            row: [Vector<D>; N],
            take: impl FnOnce(&[f64]),
        ) -> bool {
            let row = row.map(<[f64; D]>::from);
            are_finite(row.as_flattened()).then(|| take(row.as_flattened())).is_some()
        }
        let (surface, range) = match (self, parameters) {
            (Self::Entity(Entity::Face(face)), [_, _]) => (&**face.surface(), face.range()),
            (Self::Surface(own), [_, _]) => (&**own.surface(), own.surface().range()),
            (Self::Entity(Entity::Edge(edge)), &[t]) if is_usable(&t) => {
                return edge.locator().is_some_and(|own| put(curve_row(own, t), take));
            }
            (Self::Curve(locator), &[t]) if is_usable(&t) => {
                return put(curve_row(locator, t), take);
            }
            (Self::Pcurve(locator), &[t]) if is_usable(&t) => {
                return put(curve_row(locator, t), take);
            }
            (Self::Entity(Entity::Node(node)), []) => return put([node.point()], take),
            _ => return false,
        };
        let uv = Vec2::new(parameters[0], parameters[1]);
        match is_usable(&uv.x) & is_usable(&uv.y) {
            false => false,
            true if is_well_within(range[0], uv.x) & is_well_within(range[1], uv.y) => surface
                .with_jet(
                    &uv,
                    #[inline(always)]
                    |jet| put_jet(&jet, take),
                ),
            true => put_jet(&jet_on_rim(surface, &range, &uv), take),
        }
    }
}

/// It implies that [`Interval::inset`] has `t`, and is quicker to tell.
#[inline(always)]
fn is_well_within(Interval { lo, hi }: Interval, t: f64) -> bool {
    let margin = 1e-12 * (lo.abs() + hi.abs());
    (t - lo > margin) & (hi - t > margin)
}

#[inline(always)]
fn put_jet(jet: &Jet, take: impl FnOnce(&[f64])) -> bool {
    let sum = (jet.point + jet.du) + (jet.dv + jet.duu) + (jet.duv + jet.dvv);
    let is_finite = (sum.x + sum.y + sum.z).is_finite();
    if is_finite {
        take(row_of(jet).as_flattened());
    }
    is_finite
}
