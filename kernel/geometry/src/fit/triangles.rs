//! A surface near the vertices of a triangulation.

use super::flatten::flatten;
use crate::band::Band;
use crate::validate::check_positive;
use crate::{Basis, GeometryError, Interval, Refinement, SplineSurface, Surface, SurfaceLocator};
use crate::{Vec2, Vec3, check_numbers};

/// Spans a side, tried in turn. Time grows with the fourth power.
const SPANS: [usize; 13] = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96];
/// The weight of the net's bending against that of one point. It settles the poles that no point does.
const STIFFNESS: f64 = 1e-4;
const DIFFERENCES: [&[f64]; 4] = [&[1.0], &[1.0, -1.0], &[1.0, -2.0, 1.0], &[1.0, -3.0, 3.0, -1.0]];
/// Orders of differences in u and v, with their weights. The third ones let curvature run on to the
/// boundary, and the second ones keep flat what too few points leave open.
const PENALTIES: [([usize; 2], f64); 7] = [
    ([3, 0], 1.0),
    ([2, 1], 3.0),
    ([1, 2], 3.0),
    ([0, 3], 1.0),
    ([2, 0], 0.01),
    ([1, 1], 0.02),
    ([0, 2], 0.01),
];
/// Each round fits what the one before left, which undoes the stiffness where there are points.
const ROUNDS: usize = 12;

/// A bicubic surface on 0 to 1 within `tolerance` of every point. The triangles index the points
/// from 0 and form a disc, and `∂u × ∂v` follows their winding.
pub fn fit_triangles(
    points: &[Vec3],
    triangles: &[[usize; 3]],
    tolerance: f64,
) -> Result<SplineSurface, GeometryError> {
    check_numbers("a point", points.iter().flatten().copied())?;
    check_positive("the tolerance", tolerance)?;
    if triangles.iter().flatten().any(|&corner| corner >= points.len()) {
        return Err(GeometryError::Invalid("a triangle has a corner that is no point"));
    }
    let (mut uvs, mut best) = (flatten(points, triangles)?, f64::INFINITY);
    // With this many more poles than points, still more bring no point nearer.
    for spans in SPANS.into_iter().take_while(|spans| spans * spans <= 64 * points.len()) {
        let spline = bicubic(points, &uvs, spans)?;
        let locator = SurfaceLocator::whole(Surface::BSpline(Box::new(spline.clone())).into());
        let mut worst = 0.0_f64;
        for (point, uv) in points.iter().zip(&mut uvs) {
            let foot = locator.descend_from(point, uv);
            worst = worst.max(foot.distance);
            // Sliding to the foot helps the next fit, but on a poor one it could fold the map.
            if (foot.uv - *uv).amax() * (points.len() as f64).sqrt() < 0.25 {
                *uv = foot.uv;
            }
        }
        if worst <= tolerance {
            return Ok(spline);
        }
        best = best.min(worst);
    }
    Err(GeometryError::Unattainable(format!(
        "the best fit leaves a gap of {best:.3e}, which is over the tolerance of {tolerance:e}"
    )))
}

fn bicubic(points: &[Vec3], uvs: &[Vec2], spans: usize) -> Result<SplineSurface, GeometryError> {
    // With knots that are even beyond the ends too, a flat net does not bend.
    let basis =
        Basis::new(3, (0..spans + 7).map(|i| (i as f64 - 3.0) / spans as f64).collect(), false)?;
    let side = basis.pole_count();
    let stencil = |uv: &Vec2| {
        let along = basis.terms(uv.x, 0);
        let all = basis.terms(uv.y, 0).flat_map(|(row, b)| {
            along.clone().map(move |(column, a)| (row * side + column, a * b))
        });
        all.collect::<Vec<_>>()
    };
    let stencils: Vec<_> = uvs.iter().map(stencil).collect();
    let mut matrix = Band::zeros(side * side, 3 * side + 3);
    let mut add_square = |terms: &[(usize, f64)], weight: f64| {
        for &(row, a) in terms {
            terms.iter().for_each(|&(column, b)| matrix.add(row, column, weight * a * b));
        }
    };
    stencils.iter().for_each(|terms| add_square(terms, 1.0));
    for pole in 0..side * side {
        let room = [side - 1 - pole % side, side - 1 - pole / side];
        for ([in_u, in_v], weight) in
            PENALTIES.into_iter().filter(|([u, v], _)| *u <= room[0] && *v <= room[1])
        {
            let rows = DIFFERENCES[in_v].iter().enumerate();
            let terms = rows.flat_map(|(j, b)| {
                DIFFERENCES[in_u].iter().enumerate().map(move |(i, a)| (pole + j * side + i, a * b))
            });
            add_square(&terms.collect::<Vec<_>>(), STIFFNESS * weight);
        }
    }
    let factors = matrix.factor();
    let mut poles = vec![points[0]; side * side];
    for _ in 0..ROUNDS {
        let mut pulls = vec![Vec3::zeros(); poles.len()];
        for (point, terms) in points.iter().zip(&stencils) {
            let miss = point - terms.iter().map(|&(pole, share)| poles[pole] * share).sum::<Vec3>();
            terms.iter().for_each(|&(pole, share)| pulls[pole] += miss * share);
        }
        poles.iter_mut().zip(factors.solve(pulls)).for_each(|(pole, step)| *pole += step);
    }
    SplineSurface::new([basis.clone(), basis], poles, None)?
        .refined(&[Refinement::to_part(Interval::new(0.0, 1.0)); 2])
}
