//! Mapping a disc of triangles into the unit square, harmonically.

use crate::{GeometryError, Vec2, Vec3};
use std::collections::BTreeMap;
use std::f64::consts::{PI, TAU};

/// A boundary that turns by more radians than this at a vertex has a corner there.
const CORNER_TURN: f64 = 0.7;
const MAX_ITERATIONS: usize = 5000;

fn unusable(problem: String) -> GeometryError {
    GeometryError::Unattainable(format!("the triangles are no disc: {problem}"))
}

/// A (u, v) for each point. A boundary with four corners goes onto the square, and any other onto
/// the circle within it.
pub(super) fn flatten(
    points: &[Vec3],
    triangles: &[[usize; 3]],
) -> Result<Vec<Vec2>, GeometryError> {
    // For each directed side, the cotangent of the angle that faces it.
    let mut sides = BTreeMap::new();
    let mut angles = vec![0.0; points.len()];
    for (index, corners) in triangles.iter().enumerate() {
        for k in 0..3 {
            let [tip, a, b] = [k, k + 1, k + 2].map(|k| corners[k % 3]);
            let (first, second) = (points[a] - points[tip], points[b] - points[tip]);
            let (sine, cosine) = (first.cross(&second).norm(), first.dot(&second));
            if sine <= 1e-12 * cosine.abs() {
                return Err(unusable(format!("triangle {} has no area", index + 1)));
            }
            angles[tip] += sine.atan2(cosine);
            if sides.insert((a, b), cosine / sine).is_some() {
                return Err(unusable(format!("two run from vertex {} to {}", a + 1, b + 1)));
            }
        }
    }
    let rim = boundary(&sides, points.len(), triangles.len())?;
    let mut uvs = vec![Vec2::new(0.5, 0.5); points.len()];
    let is_corner = |position: &usize| PI - angles[rim[*position]] > CORNER_TURN;
    let corners: Vec<_> = (0..rim.len()).filter(is_corner).collect();
    let starts = if corners.len() == 4 { corners } else { vec![0] };
    for (side, &start) in starts.iter().enumerate() {
        let end = starts.get(side + 1).copied().unwrap_or(starts[0] + rim.len());
        let vertex = |position: usize| rim[position % rim.len()];
        let chord =
            |position: usize| (points[vertex(position + 1)] - points[vertex(position)]).norm();
        let (length, mut s): (f64, f64) = ((start..end).map(chord).sum(), 0.0);
        for position in start..end {
            uvs[vertex(position)] = match starts.len() {
                4 => [[s, 0.0], [1.0, s], [1.0 - s, 1.0], [0.0, 1.0 - s]][side].into(),
                _ => Vec2::new((TAU * s).cos(), (TAU * s).sin()).add_scalar(1.0) * 0.5,
            };
            s += chord(position) / length;
        }
    }
    let springs: Vec<_> = sides.into_iter().collect();
    (0..2).for_each(|axis| relax(&springs, &rim, &mut uvs, axis));
    Ok(uvs)
}

/// The vertices of the one boundary, with the triangles on its left.
fn boundary(
    sides: &BTreeMap<(usize, usize), f64>,
    points: usize,
    triangles: usize,
) -> Result<Vec<usize>, GeometryError> {
    let open: Vec<_> =
        sides.keys().copied().filter(|&(a, b)| !sides.contains_key(&(b, a))).collect();
    let following: BTreeMap<_, _> = open.iter().copied().collect();
    let start = open.first().ok_or_else(|| unusable("they have no boundary".into()))?.0;
    let onwards = |vertex: &usize| following.get(vertex).copied().filter(|&next| next != start);
    let rim: Vec<_> = std::iter::successors(Some(start), onwards).take(open.len() + 1).collect();
    if rim.len() != open.len() {
        return Err(unusable("they have more than one boundary".into()));
    }
    let (mut reached, mut pending) = (vec![false; points], vec![start]);
    while let Some(vertex) = pending.pop() {
        if !std::mem::replace(&mut reached[vertex], true) {
            pending.extend(sides.range((vertex, 0)..(vertex + 1, 0)).map(|(side, _)| side.1));
        }
    }
    if let Some(stray) = reached.iter().position(|reached| !reached) {
        return Err(unusable(format!("vertex {} is not joined to the rest", stray + 1)));
    }
    match points + triangles == 1 + (sides.len() + open.len()) / 2 {
        true => Ok(rim),
        false => Err(unusable("they have a handle".into())),
    }
}

/// Moves one coordinate of the inner vertices to where the springs balance, by conjugate gradients.
fn relax(springs: &[((usize, usize), f64)], fixed: &[usize], uvs: &mut [Vec2], axis: usize) {
    type Column = nalgebra::DVector<f64>;
    let pull = |values: &Column| {
        let mut forces = Column::zeros(values.len());
        for &((a, b), stiffness) in springs {
            let force = stiffness * (values[a] - values[b]);
            forces[a] += force;
            forces[b] -= force;
        }
        fixed.iter().for_each(|&vertex| forces[vertex] = 0.0);
        forces
    };
    let mut values = Column::from_iterator(uvs.len(), uvs.iter().map(|uv| uv[axis]));
    let mut residual = -pull(&values);
    let mut direction = residual.clone();
    for _ in 0..MAX_ITERATIONS {
        let before = residual.norm_squared();
        if before < 1e-26 {
            break;
        }
        let response = pull(&direction);
        let step = before / direction.dot(&response);
        values.axpy(step, &direction, 1.0);
        residual.axpy(-step, &response, 1.0);
        direction.axpy(1.0, &residual, residual.norm_squared() / before);
    }
    uvs.iter_mut().zip(&values).for_each(|(uv, value)| uv[axis] = value.clamp(0.0, 1.0));
}
