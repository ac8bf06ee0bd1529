//! Closest points of arrays of targets.

use crate::points::{PARALLEL_BATCH, check_answers, grouped, search_each, share_size};
use crate::{Code, Result};
use egads_geometry::{CurveLocator, Vec2, Vec3, Vector};
use rayon::prelude::*;

/// Larger shares gain little more from going together, and even out worse over the cores.
const LARGEST_SHARE: usize = 8192;

/// Closest points.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Feet {
    /// One or two parameters per point.
    pub parameters: Vec<f64>,
    /// Two or three coordinates per point.
    pub points: Vec<f64>,
    /// The distance of each from its target.
    pub distances: Vec<f64>,
}

pub(crate) fn feet<const P: usize, const D: usize>(
    found: Vec<(Vector<P>, Vector<D>, f64)>,
) -> Result<Feet> {
    let feet = Feet {
        parameters: found.iter().flat_map(|foot| &foot.0).copied().collect(),
        points: found.iter().flat_map(|foot| &foot.1).copied().collect(),
        distances: found.iter().map(|foot| foot.2).collect(),
    };
    check_answers(&feet.distances, 1).map(|()| feet)
}

/// One guess of `P` parameters for each of `count` points.
pub(crate) fn guesses_for<const P: usize>(
    guesses: Option<&[f64]>,
    count: usize,
) -> Result<Option<&[[f64; P]]>> {
    match guesses.map(|guesses| grouped("guesses", guesses)).transpose()? {
        Some(guesses) if guesses.len() != count => {
            Err(Code::Range
                .because(format!("guesses: there are {} for {count} points", guesses.len())))
        }
        guesses => Ok(guesses),
    }
}

pub(crate) fn closest_on_curve<const D: usize>(
    locator: &CurveLocator<D>,
    points: &[f64],
    guesses: Option<&[f64]>,
) -> Result<Feet> {
    let points = grouped::<D>("points", points)?;
    let guesses = guesses_for::<1>(guesses, points.len())?;
    feet(search_each(points, |i, target| {
        let foot = guesses.map_or_else(
            || locator.closest(&target),
            |guesses| locator.closest_near(&target, guesses[i][0]),
        );
        (Vector::<1>::new(foot.t), foot.point, foot.distance)
    }))
}

pub(crate) fn closest_on_sheet(
    points: &[f64],
    guesses: Option<&[f64]>,
    closest: impl Fn(&Vec3, Option<Vec2>) -> (Vec2, Vec3, f64) + Sync,
) -> Result<Feet> {
    let points = grouped::<3>("points", points)?;
    let guesses = guesses_for::<2>(guesses, points.len())?;
    feet(search_each(points, |i, target| {
        closest(&target, guesses.map(|guesses| guesses[i].into()))
    }))
}

/// The part of the answer that one thread fills.
pub(crate) struct Share<'a> {
    uvs: &'a mut [[f64; 2]],
    points: &'a mut [[f64; 3]],
    distances: &'a mut [f64],
}

impl Share<'_> {
    #[inline]
    pub fn put(&mut self, k: usize, uv: Vec2, point: Vec3, distance: f64) {
        (self.uvs[k], self.points[k], self.distances[k]) = (uv.into(), point.into(), distance);
    }
}

/// As [`closest_on_sheet`], by a search that takes many targets at once.
pub(crate) fn closest_together(
    points: &[f64],
    closest: impl Fn(&[Vec3], &mut Share) + Sync,
) -> Result<Feet> {
    let targets = grouped::<3>("points", points)?;
    let (count, size) = (targets.len(), share_size(targets.len(), PARALLEL_BATCH, LARGEST_SHARE));
    let (mut uvs, mut points, mut distances) =
        (vec![[0.0; 2]; count], vec![[0.0; 3]; count], vec![0.0; count]);
    let fill = |targets: &[[f64; 3]], uvs: &mut _, points: &mut _, distances: &mut _| {
        let targets: Vec<_> = targets.iter().copied().map(Vec3::from).collect();
        closest(&targets, &mut Share { uvs, points, distances });
    };
    if count <= size {
        fill(targets, &mut uvs[..], &mut points[..], &mut distances[..]);
    } else {
        let shares = (
            targets.par_chunks(size),
            uvs.par_chunks_mut(size),
            points.par_chunks_mut(size),
            distances.par_chunks_mut(size),
        );
        shares.into_par_iter().with_max_len(1).for_each(|(a, b, c, d)| fill(a, b, c, d));
    }
    check_answers(&distances, 1)?;
    Ok(Feet { parameters: uvs.into_flattened(), points: points.into_flattened(), distances })
}
