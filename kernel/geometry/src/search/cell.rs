//! A piece of a shape with a tight box around it, and the rule for cutting it finer.

use super::Patch;
use crate::{Aabb, Frame, Net, Rect, Vec3};
use smallvec::SmallVec;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering};

/// A cell is flat once its parameter lines turn by less than this many radians.
const FLAT_TURN: f64 = 0.35;
/// Halvings of a span in one direction. Only cusps, which never become flat, reach this.
const MAX_HALVINGS: u8 = 7;

static NEXT_SERIAL: AtomicU64 = AtomicU64::new(0);

/// A rectangle of parameters. Its children are made when a search first needs them.
#[derive(Debug)]
pub struct Cell {
    /// The parameters.
    pub rect: Rect,
    /// Follows the piece, with z across it, so that `bounds` is thin.
    pub frame: Frame,
    /// A box around the piece, in `frame`.
    pub bounds: Aabb,
    /// A box around the piece, in space.
    pub upright: Aabb,
    /// For a flat cell, a box around its curvature vectors, in `frame`.
    pub(super) bend: Aabb,
    /// Whether the cell is flat, or as near to it as it gets.
    pub is_leaf: bool,
    /// No other cell has it, so a cache can outlive the shape.
    pub(super) serial: u64,
    axis: usize,
    /// The break to cut at, if there is one; else the cell is halved.
    cut: Option<f64>,
    halvings: [u8; 2],
    children: OnceLock<Box<[Cell; 2]>>,
    tilt: OnceLock<f32>,
}

impl Cell {
    pub(super) fn root(patch: &impl Patch, rect: Rect) -> Self {
        Self::new(patch, rect, [0; 2])
    }

    fn new(patch: &impl Patch, rect: Rect, halvings: [u8; 2]) -> Self {
        let mut net = patch.net(&rect);
        let upright = net.bounds();
        let (frame, lengths) = frame_along(&net);
        net.points.iter_mut().for_each(|point| *point = frame.local(point));
        let bounds = net.bounds().widened(1e-15 * frame.origin.amax());
        let legs = Legs::of(&net, 1e-13 * frame.origin.amax());
        let turns = legs.turns();
        let flat = turns[0].max(turns[1]) <= FLAT_TURN;
        let bend = if flat || halvings.contains(&MAX_HALVINGS) { legs.bend() } else { Aabb::EMPTY };
        // A long piece may be thicker than its tightest radius, though it hardly turns.
        let thick = (bounds.max.z - bounds.min.z) * bend.max.z.max(-bend.min.z) > 0.25;

        let breaks = [0, 1].map(|axis| patch.breaks(axis, rect[axis]));
        let kink = (0..2).find(|&axis| breaks[axis].iter().any(|b| b.continuity == 0));
        let can_cut = |axis: usize| !breaks[axis].is_empty() || halvings[axis] < MAX_HALVINGS;
        // A piece's thickness comes from its length times its turning.
        let weights = if flat { lengths } else { [1.0; 2] };
        let wanted = usize::from(turns[1] * weights[1] > turns[0] * weights[0]);
        let (axis, is_leaf) = match kink {
            _ if !flat && can_cut(wanted) => (wanted, false),
            Some(axis) => (axis, false),
            None if turns[1 - wanted] > FLAT_TURN && can_cut(1 - wanted) => (1 - wanted, false),
            None => (wanted, !(flat && thick && can_cut(wanted))),
        };
        let cut = breaks[axis].get(breaks[axis].len() / 2).map(|b| b.at);
        let (children, tilt) = Default::default();
        let serial = NEXT_SERIAL.fetch_add(1, Ordering::Relaxed);
        Self {
            rect,
            frame,
            bounds,
            upright,
            bend,
            is_leaf,
            serial,
            axis,
            cut,
            halvings,
            children,
            tilt,
        }
    }

    /// The longest side of its box.
    #[inline]
    pub(super) fn size(&self) -> f64 {
        (self.bounds.max - self.bounds.min).amax()
    }

    /// The two parts of a cell that is not flat, which it keeps.
    #[inline]
    pub(super) fn children(&self, patch: &impl Patch) -> &[Cell; 2] {
        self.children.get_or_init(|| Box::new(self.parts(patch)))
    }

    /// The largest sine between z and a normal of the net, with a margin since those of the surface
    /// only follow them; infinite if one points the other way.
    #[inline]
    pub(super) fn tilt(&self, patch: &impl Patch) -> f64 {
        f64::from(*self.tilt.get_or_init(|| {
            let net = patch.net(&self.rect);
            let [along_u, along_v] = Legs::of(&net, 1e-13 * self.frame.origin.amax()).0;
            let quads = (0..along_v.counts[1])
                .flat_map(|row| (0..along_u.counts[0]).map(move |column| (row, column)));
            let corners = quads.flat_map(|(row, column)| {
                [(0, 0), (0, 1), (1, 0), (1, 1)].map(|(i, j)| {
                    [
                        along_u.legs[(row + j) * along_u.counts[0] + column],
                        along_v.legs[row * along_v.counts[0] + column + i],
                    ]
                })
            });
            let normals =
                corners.filter(|[a, b]| a.1 > 0.0 && b.1 > 0.0).map(|[a, b]| a.0.cross(&b.0));
            let sines = normals.map(|normal| match self.frame.components(&normal) {
                local if local.z > 0.0 => local.xy().norm() / local.norm(),
                _ => f64::INFINITY,
            });
            (1.5 * sines.reduce(f64::max).unwrap_or(f64::INFINITY)) as f32
        }))
    }

    /// The two parts of the cell, made anew.
    pub(super) fn parts(&self, patch: &impl Patch) -> [Cell; 2] {
        let mut halvings = self.halvings;
        if self.cut.is_none() {
            halvings[self.axis] = MAX_HALVINGS.min(halvings[self.axis] + 1);
        }
        let at = self.cut.unwrap_or(self.rect[self.axis].mid());
        self.rect.split(self.axis, at).map(|rect| Self::new(patch, rect, halvings))
    }
}

/// A frame with x along the net's longer side and z across it, and the lengths of its sides.
/// For a curve, z points the way it bows.
fn frame_along(net: &Net) -> (Frame, [f64; 2]) {
    let (columns, rows) = (net.columns, net.rows());
    let at = |column: usize, row: usize| net.points[row * columns + column];
    let along_u = [0, rows / 2, rows - 1].into_iter().map(|row| at(columns - 1, row) - at(0, row));
    let along_v = [0, columns / 2, columns - 1].into_iter().map(|c| at(c, rows - 1) - at(c, 0));
    let (along_u, along_v): (Vec3, Vec3) = (along_u.sum(), along_v.sum());
    let lengths = [along_u.norm(), along_v.norm()];
    let longer = if lengths[0] >= lengths[1] { along_u } else { along_v };
    let x = longer.try_normalize(0.0).unwrap_or(Vec3::x());
    let across = if rows == 1 { at(columns / 2, 0) - at(0, 0) } else { along_u.cross(&along_v) };
    let z = (across - x * x.dot(&across))
        .try_normalize(1e-6 * across.norm())
        .unwrap_or_else(|| Frame::about(Vec3::zeros(), x).x);
    let y = z.cross(&x).normalize();
    (Frame { origin: at(0, 0), x, y, z: x.cross(&y) }, lengths)
}

/// The legs of a net that run along u, and those along v.
struct Legs([LegGrid; 2]);

/// Unit directions and lengths, u fastest. A leg too short to have a direction has length 0.
struct LegGrid {
    legs: SmallVec<[(Vec3, f64); 30]>,
    counts: [usize; 2],
}

impl LegGrid {
    /// The lines of legs that run along an axis, without the legs of no length.
    fn lines(&self, axis: usize) -> impl Iterator<Item = impl Iterator<Item = &(Vec3, f64)>> {
        let strides = [1, self.counts[0]];
        (0..self.counts[1 - axis]).map(move |line| {
            (0..self.counts[axis])
                .map(move |i| &self.legs[line * strides[1 - axis] + i * strides[axis]])
                .filter(|leg| leg.1 > 0.0)
        })
    }
}

impl Legs {
    fn of(net: &Net, rounding: f64) -> Self {
        let (columns, rows) = (net.columns, net.rows());
        Self([([columns - 1, rows], 1), ([columns, rows - 1], columns)].map(|(counts, stride)| {
            let mut legs = SmallVec::<[(Vec3, f64); 30]>::with_capacity(counts[0] * counts[1]);
            let mut longest = 0.0_f64;
            for row in 0..counts[1] {
                for start in row * columns..row * columns + counts[0] {
                    let leg = net.points[start + stride] - net.points[start];
                    let length = leg.norm();
                    longest = longest.max(length);
                    legs.push((leg * (1.0 / length), length));
                }
            }
            // The poles of a collapsed side differ by noise, in any direction.
            let least = (1e-5 * longest).max(rounding);
            legs.iter_mut().filter(|leg| leg.1 <= least).for_each(|leg| leg.1 = 0.0);
            LegGrid { legs, counts }
        }))
    }

    /// How far legs of either family turn on the way along u, and along v.
    fn turns(&self) -> [f64; 2] {
        [0, 1].map(|axis| {
            let mut most = 0.0_f64;
            for mut line in self.0.iter().flat_map(|grid| grid.lines(axis)) {
                if let Some((first, _)) = line.next() {
                    most = line.fold(most, |most, leg| most.max((leg.0 - first).norm_squared()));
                }
            }
            most.sqrt()
        })
    }

    /// A box around the curvature vectors of the parameter lines, widened across the cell for
    /// twist and for skew between the lines.
    fn bend(&self) -> Aabb {
        let mut bend = Aabb::EMPTY;
        let mut twist = 0.0_f64;
        for (family, grid) in self.0.iter().enumerate() {
            for mut line in grid.lines(family) {
                let Some(mut before) = line.next() else { continue };
                for leg in line {
                    bend = bend.including(&((leg.0 - before.0) * (2.0 / (leg.1 + before.1))));
                    before = leg;
                }
            }
            if grid.counts[family] == 1 {
                bend = bend.including(&Vec3::zeros());
            }
        }
        let [along_u, along_v] = &self.0;
        let mut cosine = 0.0_f64;
        for row in 0..along_v.counts[1] {
            for column in 0..along_u.counts[0] {
                let [below, above] =
                    [row, row + 1].map(|r| along_u.legs[r * along_u.counts[0] + column]);
                let side = along_v.legs[row * along_v.counts[0] + column];
                if below.1 > 0.0 && above.1 > 0.0 && side.1 > 0.0 {
                    twist = twist.max((above.0.z - below.0.z).abs() / side.1);
                    cosine = cosine.max(below.0.dot(&side.0).abs());
                }
            }
        }
        if bend == Aabb::EMPTY {
            bend = bend.including(&Vec3::zeros());
        }
        let skew = 1.0 / (1.0 - cosine).max(1e-3);
        bend.min.z = (bend.min.z - twist) * skew;
        bend.max.z = (bend.max.z + twist) * skew;
        bend
    }
}
