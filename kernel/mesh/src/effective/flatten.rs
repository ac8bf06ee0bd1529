//! Mapping a disc of triangles, with any holes, into the plane without folds or overlaps.
//!
//! Tutte's embedding is one-to-one but distorted. Its symmetric Dirichlet energy is then lowered by
//! reweighted least squares (Rabinovich and others, 2017). No step lets a triangle collapse, and a
//! scaffold of triangles around the boundary keeps that from crossing itself (Jiang and others, 2017).

use crate::{Control, MeshError, sparse};
use egads_geometry::{Rect, Vec2, Vec3};
use nalgebra::{DMatrix, Matrix2, Rotation2};
use nalgebra_sparse::CooMatrix;
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation};

use std::f64::consts::{PI, TAU};

const MAX_ROUNDS: usize = 40;
const MAX_STEPS: usize = 40;
/// The descent ends with a step that gains less than this share.
const LEAST_GAIN: f64 = 1e-2;
/// The scaffold's share of the energy.
const SCAFFOLD_SHARE: f64 = 0.003;

/// A triangle, with the gradient of each corner's weight in its undistorted shape.
struct Element {
    corners: [usize; 3],
    gradients: [Vec2; 3],
    weight: f64,
}

impl Element {
    fn new(corners: [usize; 3], [a, b, c]: [Vec2; 3]) -> Self {
        let twice = (b - a).perp(&(c - a));
        let gradients = [c - b, a - c, b - a].map(|side| Vec2::new(-side.y, side.x) / twice);
        Self { corners, gradients, weight: 0.5 * twice }
    }

    fn of_surface(corners: [usize; 3], points: &[Vec3]) -> Self {
        let [a, b, c] = corners.map(|corner| points[corner]);
        let longest = (b - a).norm().max((c - b).norm()).max((a - c).norm());
        // A triangle without area gets a little.
        let base = (b - a).norm().max(1e-6 * longest);
        let tip = Vec2::new(
            (b - a).dot(&(c - a)) / base,
            ((b - a).cross(&(c - a)).norm() / base).max(1e-6 * longest),
        );
        Self::new(corners, [Vec2::zeros(), Vec2::new(base, 0.0), tip])
    }

    fn jacobian(&self, uvs: &[Vec2]) -> Matrix2<f64> {
        (1..3)
            .map(|k| (uvs[self.corners[k]] - uvs[self.corners[0]]) * self.gradients[k].transpose())
            .sum()
    }

    fn energy(&self, uvs: &[Vec2]) -> f64 {
        let jacobian = self.jacobian(uvs);
        match jacobian.determinant() {
            area if area > 0.0 => self.weight * jacobian.norm_squared() * (1.0 + area.powi(-2)),
            _ => f64::INFINITY,
        }
    }

    /// The weights under which the distance to the nearest rotation has the energy's gradient, and
    /// that gradient.
    fn proxy(&self, uvs: &[Vec2]) -> [Matrix2<f64>; 2] {
        let j = self.jacobian(uvs);
        let (similar, mirrored) =
            (Vec2::new(j.m11 + j.m22, j.m21 - j.m12), Vec2::new(j.m11 - j.m22, j.m21 + j.m12));
        let larger = 0.5 * (similar.norm() + mirrored.norm());
        let stiffness = Vec2::new(larger, j.determinant() / larger)
            .map(|s| (s + 1.0) * (s * s + 1.0) / s.powi(3));
        let turn = similar.y.atan2(similar.x);
        let axes = Rotation2::new(0.5 * (turn + mirrored.y.atan2(mirrored.x))).into_inner();
        let weights = axes * Matrix2::from_diagonal(&stiffness) * axes.transpose() * self.weight;
        [weights, weights * (j - Rotation2::new(turn).into_inner())]
    }

    /// The first multiple of the steps at which the triangle has no area.
    fn collapse(&self, uvs: &[Vec2], steps: &[Vec2]) -> f64 {
        let [[p, q], [dp, dq]] =
            [uvs, steps].map(|all| [1, 2].map(|k| all[self.corners[k]] - all[self.corners[0]]));
        let (a, b, c) = (dp.perp(&dq), p.perp(&dq) + dp.perp(&q), p.perp(&q));
        Some(2.0 * c / ((b * b - 4.0 * a * c).sqrt() - b))
            .filter(|root| *root > 0.0)
            .unwrap_or(f64::INFINITY)
    }
}

fn energy<'a>(elements: impl IntoIterator<Item = &'a Element>, uvs: &[Vec2]) -> f64 {
    elements.into_iter().map(|element| element.energy(uvs)).sum()
}

/// A (u, v) for each point, within the unit square. `rings` are the boundaries, each with the
/// triangles on its left; the first becomes the outer one.
pub(super) fn flatten(
    points: &[Vec3],
    triangles: &[[u32; 3]],
    rings: &[Vec<usize>],
    control: &Control,
) -> Result<Vec<Vec2>, MeshError> {
    let elements: Vec<_> =
        triangles.iter().map(|all| Element::of_surface(all.map(|c| c as usize), points)).collect();
    let is_sound = |uvs: &Vec<Vec2>| scaffold(&mut uvs.clone(), rings).is_some();
    let start = projected(points, &elements)
        .filter(is_sound)
        .or_else(|| tutte(points, &elements, rings, control).filter(is_sound));
    let too_long = || {
        MeshError::NoMap(
            "they form too long a tube or pocket; mark an Edge along it with .Keep".into(),
        )
    };
    let mut uvs = start
        .ok_or_else(|| if control.is_cancelled() { MeshError::Cancelled } else { too_long() })?;
    let mut current = energy(&elements, &uvs);
    for _ in 0..MAX_STEPS {
        if control.is_cancelled() {
            return Err(MeshError::Cancelled);
        }
        let Some(next) = step(&elements, rings, &uvs, current) else { break };
        let before = std::mem::replace(&mut current, energy(&elements, &next));
        uvs = next;

        if current > (1.0 - LEAST_GAIN) * before {
            break;
        }
    }
    let range = uvs.iter().fold(Rect::EMPTY, |range, uv| range.including(uv));
    Ok(uvs.iter().map(|uv| (uv - range.at(0.0, 0.0)) / range.size().amax()).collect())
}

/// The view along the mean normal, if no triangle is steep to it.
fn projected(points: &[Vec3], elements: &[Element]) -> Option<Vec<Vec2>> {
    let sides =
        |element: &Element| [1, 2].map(|k| points[element.corners[k]] - points[element.corners[0]]);
    let normals = || elements.iter().map(sides).map(|[a, b]| a.cross(&b));
    let up = normals().sum::<Vec3>().try_normalize(0.0)?;
    let axis = Vec3::ith(up.iamin(), 1.0);
    let x = (axis - up * up.dot(&axis)).normalize();
    let flat = |point: &Vec3| {
        Vec2::new((point - points[0]).dot(&x), (point - points[0]).dot(&up.cross(&x)))
    };
    normals()
        .all(|normal| normal.dot(&up) > 0.3 * normal.norm())
        .then(|| points.iter().map(flat).collect())
}

/// The outer ring on a circle, and every other vertex amid its neighbours; each hole is spanned
/// from a hub. Any positive springs give no folds. Equal ones shrink a tube exponentially along its
/// length, so they are weakened, round by round, where triangles come out too small.
fn tutte(
    points: &[Vec3],
    elements: &[Element],
    rings: &[Vec<usize>],
    control: &Control,
) -> Option<Vec<Vec2>> {
    let sides = elements
        .iter()
        .flat_map(|element| [0, 1, 2].map(|k| [element.corners[k], element.corners[(k + 1) % 3]]));
    let spokes = (points.len()..)
        .zip(&rings[1..])
        .flat_map(|(hub, ring)| ring.iter().map(move |&vertex| [hub, vertex]));
    let springs: Vec<_> = sides.chain(spokes).collect();
    let (outer, count) = (&rings[0], points.len() + rings.len() - 1);
    let chord = |k: usize| (points[outer[(k + 1) % outer.len()]] - points[outer[k]]).norm();
    let length: f64 = (0..outer.len()).map(chord).sum();
    let radius = (elements.iter().map(|element| element.weight).sum::<f64>() / PI).sqrt();
    let (mut uvs, mut is_fixed, mut angle) =
        (vec![Vec2::zeros(); count], vec![false; count], 0.0_f64);
    for (k, &vertex) in outer.iter().enumerate() {
        (uvs[vertex], is_fixed[vertex]) = (Vec2::new(angle.cos(), angle.sin()) * radius, true);
        angle += TAU * (0.9 * chord(k) / length + 0.1 / outer.len() as f64);
    }

    // The logarithm of the stiffness at each vertex.
    let (mut levels, mut lowest, mut best, mut misses) =
        (vec![0.0_f64; points.len()], f64::INFINITY, None, 0);
    for _ in (0..MAX_ROUNDS).take_while(|_| !control.is_cancelled()) {
        let stiffness =
            |&[a, b]: &[usize; 2]| (0.5 * (levels.get(a).unwrap_or(&levels[b]) + levels[b])).exp();
        if sparse::balance(
            &mut uvs,
            |vertex| is_fixed[vertex],
            springs.iter().map(|ends| (*ends, stiffness(ends))),
        )
        .is_none()
        {
            break;
        }
        let found = energy(elements, &uvs);
        misses += usize::from(found > 0.9 * lowest && best.is_some());
        if found < lowest {
            (lowest, best) = (found, Some(uvs[..points.len()].to_vec()));
        }
        if misses == 2 {
            break;
        }
        let mut areas = vec![Vec2::zeros(); points.len()];
        for element in elements {
            let both = Vec2::new(element.jacobian(&uvs).determinant().abs(), 1.0) * element.weight;
            element.corners.iter().for_each(|&corner| areas[corner] += both);
        }
        for (level, both) in levels.iter_mut().zip(areas) {
            *level += 0.4 * (both.x / both.y).max(1e-24).ln();
        }
    }
    best
}

/// Adds the corners of a box, and returns triangles that fill it outside the rings. `None` if the
/// rings touch or cross.
fn scaffold(uvs: &mut Vec<Vec2>, rings: &[Vec<usize>]) -> Option<Vec<Element>> {
    let range = uvs.iter().fold(Rect::EMPTY, |range, uv| range.including(uv));
    let frame = range.widened(&Vec2::repeat(2.0 * range.size().amax()));
    let vertices: Vec<_> =
        rings.iter().flatten().copied().chain(uvs.len()..uvs.len() + 4).collect();
    uvs.extend([(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)].map(|(u, v)| frame.at(u, v)));
    let places =
        vertices.iter().map(|&v| spade::mitigate_underflow(Point2::new(uvs[v].x, uvs[v].y)));
    let mut delaunay = ConstrainedDelaunayTriangulation::<Point2<f64>>::bulk_load_cdt(
        places.collect(),
        Vec::new(),
    )
    .ok()?;
    let handles: Vec<_> = delaunay.fixed_vertices().collect();
    if handles.len() != vertices.len() {
        return None;
    }
    let (mut first, mut backwards) = (0, Vec::new());
    for ring in rings {
        for k in 0..ring.len() {
            let [from, to] = [k, (k + 1) % ring.len()].map(|k| handles[first + k]);
            (delaunay.try_add_constraint(from, to).len() == 1).then_some(())?;
            backwards.push((to, from));
        }
        first += ring.len();
    }
    let mut pending: Vec<_> = backwards
        .iter()
        .map(|&(a, b)| delaunay.get_edge_from_neighbors(a, b))
        .collect::<Option<_>>()?;
    let (mut seen, mut elements) = (vec![false; delaunay.num_all_faces()], Vec::new());
    while let Some(side) = pending.pop() {
        let Some(face) = side.face().as_inner() else { continue };
        if !std::mem::replace(&mut seen[face.index()], true) {
            let corners = face.vertices().map(|vertex| vertices[vertex.index()]);
            let longest = (0..3)
                .map(|k| (uvs[corners[k]] - uvs[corners[(k + 1) % 3]]).norm_squared())
                .fold(0.0, f64::max);
            let element = Element::new(corners, corners.map(|corner| uvs[corner]));
            elements.extend((element.weight > 1e-14 * longest).then_some(element));
            pending.extend(
                face.adjacent_edges()
                    .iter()
                    .filter(|side| !side.is_constraint_edge())
                    .map(|side| side.rev()),
            );
        }
    }
    Some(elements)
}

/// A map with less energy, if one is found.
fn step(
    elements: &[Element],
    rings: &[Vec<usize>],
    start: &[Vec2],
    current: f64,
) -> Option<Vec<Vec2>> {
    let (mut uvs, free) = (start.to_vec(), start.len());
    let mut around = scaffold(&mut uvs, rings)?;
    let weight = SCAFFOLD_SHARE * current / (4 * around.len()) as f64;
    around.iter_mut().for_each(|element| element.weight = weight);
    let all = || elements.iter().chain(&around);

    let (mut matrix, mut forces) =
        (CooMatrix::new(2 * free, 2 * free), DMatrix::zeros(2 * free, 1));
    for element in all() {
        let [weights, stress] = element.proxy(&uvs);
        let corners =
            || element.corners.iter().zip(&element.gradients).filter(|(corner, _)| **corner < free);
        for (row, own) in corners() {
            (0..2).for_each(|a| forces[2 * row + a] -= (stress * own)[a]);
            for (column, other) in corners() {
                // A little more on the diagonal keeps the matrix definite in rounding.
                let block = weights * own.dot(other)
                    + Matrix2::identity()
                        * if row == column {
                            1e-11 * weights.trace() * own.dot(other)
                        } else {
                            0.0
                        };
                matrix.push_matrix(2 * row, 2 * column, &block);
            }
        }
    }
    let solution = sparse::solve(matrix, &forces)?;
    let mut steps: Vec<_> = solution.as_slice().chunks(2).map(Vec2::from_column_slice).collect();
    steps.resize(uvs.len(), Vec2::zeros());

    // The proxy is stiffer than the energy, so longer steps often do better.
    let farthest = all().map(|element| 0.8 * element.collapse(&uvs, &steps)).fold(4.0, f64::min);
    let moved = |length: f64| {
        uvs.iter().zip(&steps).map(|(uv, step)| uv + step * length).collect::<Vec<_>>()
    };
    let (mut lowest, mut best) = (energy(all(), &uvs), None);
    for halvings in 0..24 {
        let next = moved(farthest * 0.5_f64.powi(halvings));
        match energy(all(), &next) {
            found if found < lowest => (lowest, best) = (found, Some(next)),
            _ if best.is_some() => break,
            _ => {}
        }
    }
    best.map(|next| next[..free].to_vec())
        .filter(|next| scaffold(&mut next.clone(), rings).is_some())
}
