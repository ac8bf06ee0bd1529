//! The boundary of a Face as closed rings in (u, v).

use super::Face;
use crate::{Edge, EdgeUse, Key, Node, Sense};
use egads_geometry::quadrature::integrate_above;
use egads_geometry::{Aabb, Break, Curve2, CurveLocator, Interval, Rect, Surface, Vec2, Vector};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::sync::Arc;

/// An Edge on its way round a Face, with the material on its left in (u, v).
#[derive(Debug, Clone)]
pub struct Coedge {
    /// The Edge.
    pub edge: Arc<Edge>,
    /// Whether the ring runs with the Edge's parameter.
    pub forward: bool,
    /// The sense that the Loop gives this use.
    pub sense: Sense,
    /// The pcurve, which on a plane is derived from the curve.
    pub pcurve: Arc<Curve2>,
    /// Whole periods to add to the pcurve so that it joins its neighbours.
    pub shift: Vec2,
}

impl Coedge {
    fn new(face: &Face, used: &EdgeUse) -> Self {
        let pcurve = used.pcurve.clone().unwrap_or_else(|| {
            let frame = face.surface.plane().expect("Face::new lets only a plane lack pcurves");
            Arc::new(match used.edge.curve() {
                Some(curve) => curve.flattened(frame),
                None => {
                    let origin = frame.local(&used.edge.nodes()[0].point()).xy();
                    Curve2::Line { origin, direction: Vec2::zeros() }
                }
            })
        });
        let forward = used.sense == face.sense;
        Self { edge: used.edge.clone(), forward, sense: used.sense, pcurve, shift: Vec2::zeros() }
    }

    /// The (u, v) at a parameter of the Edge.
    #[inline]
    pub fn uv(&self, t: f64) -> Vec2 {
        self.pcurve.point(t) + self.shift
    }

    /// The Edge's parameters where the ring enters it and leaves it.
    pub fn ends(&self) -> [f64; 2] {
        let Interval { lo, hi } = self.edge.range();
        if self.forward { [lo, hi] } else { [hi, lo] }
    }

    /// The Node where the ring enters the Edge.
    pub fn start_node(&self) -> &Arc<Node> {
        &self.edge.nodes()[usize::from(!self.forward)]
    }

    fn end_node(&self) -> &Arc<Node> {
        &self.edge.nodes()[usize::from(self.forward)]
    }

    /// Rising parameters that resolve the pcurve's shape.
    pub fn samples(&self) -> Vec<f64> {
        let range = self.edge.range();
        Break::samples(range, &self.pcurve.breaks(range), self.pcurve.steps_per_piece())
    }

    /// The parameters at which the pcurve passes from one side to the other of the lines on which
    /// u (axis 0) or v (axis 1) has one of the rising `levels`.
    pub fn crossings(&self, axis: usize, levels: &[f64]) -> Vec<f64> {
        if levels.is_empty() {
            return Vec::new();
        }
        let samples: Vec<_> = self.samples().into_iter().map(|t| (t, self.uv(t)[axis])).collect();
        let mut found = Vec::new();
        for pair in samples.windows(2) {
            let span = Interval::EMPTY.including(pair[0].1).including(pair[1].1);
            // A pcurve that runs along a level wobbles across it by rounding.
            if span.width() <= 100.0 * span.resolution() {
                continue;
            }
            let first = levels.partition_point(|&level| level <= span.lo);
            for &level in levels[first..].iter().take_while(|&&level| level <= span.hi) {
                found.push(self.solve(axis, level, pair[0], pair[1]));
            }
        }
        found
    }

    /// Newton's method, kept within the bracket of two (t, value) pairs.
    fn solve(&self, axis: usize, level: f64, from: (f64, f64), to: (f64, f64)) -> f64 {
        let mut bracket = Interval::new(from.0, to.0);
        let mut t = bracket.at((level - from.1) / (to.1 - from.1));
        for _ in 0..60 {
            let [point, slope] = self.pcurve.derivatives(t);
            let miss = point[axis] + self.shift[axis] - level;
            if miss.abs() <= 1e-14 * (level.abs() + (to.1 - from.1).abs()) {
                break;
            }
            bracket = bracket.split(t)[usize::from((miss < 0.0) == (from.1 < to.1))];
            let next = t - miss / slope[axis];
            t = if bracket.contains(next) { next } else { bracket.mid() };
        }
        t
    }

    fn extent(&self) -> Rect {
        let extent = CurveLocator::new(self.pcurve.clone(), self.edge.range()).extent();
        Rect(
            [0, 1]
                .map(|k| Interval::new(extent[k].lo + self.shift[k], extent[k].hi + self.shift[k])),
        )
    }
}

/// The boundary of a Face in (u, v).
#[derive(Debug)]
pub struct Outline {
    /// One ring per Loop. A small gap between two pcurves counts as a straight line.
    pub rings: Vec<Vec<Coedge>>,
    /// The extent of the rings.
    pub range: Rect,
    /// Which ring is the outer one.
    pub outer: usize,
    /// Typical lengths in space of a unit step in u and in v.
    pub speeds: Vec2,
    pub(super) periods: [Option<f64>; 2],
    pub(super) defect: Option<String>,
}

impl Outline {
    pub(super) fn of(face: &Face) -> Self {
        let periods = face.surface.periods();
        let chained = face.bounds.iter().map(|bound| {
            let bounding = bound.uses().iter().filter(|used| !used.internal);
            chain(bounding.map(|used| Coedge::new(face, used)).collect(), &face.surface)
        });
        let mut rings: Vec<_> = chained.collect();
        let extent =
            |ring: &Vec<Coedge>| ring.iter().fold(Rect::EMPTY, |all, c| all.union(&c.extent()));
        let extents: Vec<_> = rings.iter().map(extent).collect();
        let area =
            |i: &usize| if rings[*i].is_empty() { -1.0 } else { extents[*i].size().product() };
        let outer = (0..rings.len()).rev().max_by(|a, b| area(a).total_cmp(&area(b))).unwrap_or(0);

        let mut range = extents[outer];
        for (ring, extent) in rings.iter_mut().zip(&extents).filter(|(ring, _)| !ring.is_empty()) {
            let shift = extents[outer].wrap(&extent.mid(), periods) - extent.mid();
            ring.iter_mut().for_each(|coedge| coedge.shift += shift);
            range = range
                .including(&(extent.at(0.0, 0.0) + shift))
                .including(&(extent.at(1.0, 1.0) + shift));
        }
        let speeds = mean_speeds(&face.surface, &range);
        let mut outline = Self { rings, range, outer, speeds, periods, defect: None };
        outline.defect = outline.find_defect(&face.surface);
        outline
    }

    /// Every coedge, ring by ring.
    pub fn coedges(&self) -> impl Iterator<Item = &Coedge> {
        self.rings.iter().flatten()
    }

    /// Every coedge with the one that follows it in its ring.
    pub fn joints(&self) -> impl Iterator<Item = (&Coedge, &Coedge)> {
        self.rings.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)))
    }

    /// The area that the rings enclose in (u, v); negative if they run the wrong way.
    pub fn signed_area(&self) -> f64 {
        let (middle, floor) = (self.range.mid(), 1e-9 * self.range.size().product());
        let swept = self.joints().map(|(coedge, next)| {
            let range = coedge.edge.range();
            let stations = Break::stations(range, &coedge.pcurve.breaks(range));
            let along = integrate_above(&stations, 1e-6, floor, |t| {
                let [uv, rate] = coedge.pcurve.derivatives(t);
                Vector::<1>::new((uv + coedge.shift - middle).perp(&rate))
            });
            let gap =
                (coedge.uv(coedge.ends()[1]) - middle).perp(&(next.uv(next.ends()[0]) - middle));
            if coedge.forward { gap + along.x } else { gap - along.x }
        });
        0.5 * swept.sum::<f64>()
    }

    /// A gap between pcurves is harmless if the surface hardly moves along it, as at a pole.
    fn find_defect(&self, surface: &Surface) -> Option<String> {
        let size = self.range.size().component_mul(&self.speeds).norm();
        if !size.is_finite() || surface.check_part(&self.range).is_err() {
            return Some("its pcurves lie far off the surface".into());
        }
        self.joints().find_map(|(before, after)| {
            let (from, to) = (before.uv(before.ends()[1]), after.uv(after.ends()[0]));
            let allowed = (0.02 * size).max(10.0 * after.start_node().tolerance());
            if (to - from).component_mul(&self.speeds).norm() <= 1e-3 * allowed {
                return None;
            }
            let gap = Aabb::around([0.0, 0.3, 0.6, 1.0].map(|s| surface.point(&from.lerp(&to, s))))
                .diagonal();
            let at = surface.point(&from);
            (gap > allowed).then(|| {
                format!(
                    "a Loop does not close on its surface: a gap of {gap:.3e} at ({}, {}, {})",
                    at.x, at.y, at.z
                )
            })
        })
    }
}

/// Orders coedges end to start. Where several leave a Node, as at a seam, (u, v) decides.
fn chain(coedges: Vec<Coedge>, surface: &Surface) -> Vec<Coedge> {
    let starts: Vec<_> = coedges.iter().map(|coedge| coedge.uv(coedge.ends()[0])).collect();
    let mut leaving = FxHashMap::<Key, SmallVec<[usize; 2]>>::default();
    for (i, coedge) in coedges.iter().enumerate() {
        leaving.entry(coedge.start_node().key()).or_default().push(i);
    }
    let mut unused: Vec<_> = coedges.into_iter().map(Some).collect();
    let mut ring: Vec<Coedge> = Vec::with_capacity(unused.len());
    let mut first_unused = 0;
    while ring.len() < starts.len() {
        let arrival = ring.last().map(|last| (last.end_node().key(), last.uv(last.ends()[1])));
        let nearest = arrival.and_then(|(node, uv)| {
            let free = leaving.get(&node)?.iter().copied().filter(|&i| unused[i].is_some());
            free.min_by(|&a, &b| (starts[a] - uv).norm().total_cmp(&(starts[b] - uv).norm()))
        });
        while unused[first_unused].is_none() {
            first_unused += 1;
        }
        let next = nearest.unwrap_or(first_unused);
        ring.extend(unused[next].take());
    }
    join_periods(&mut ring, surface);
    ring
}

/// Some writers leave each pcurve in its own period. They are shifted only if that closes the
/// ring, since a jump of one period may also be a pole that has no degenerate Edge.
fn join_periods(ring: &mut [Coedge], surface: &Surface) {
    for (axis, period) in surface.periods().into_iter().enumerate() {
        let Some(period) = period else { continue };
        let jumps = ring.iter().zip(ring.iter().cycle().skip(1)).map(|(before, after)| {
            let from = before.uv(before.ends()[1]);
            let laps = (from[axis] - after.uv(after.ends()[0])[axis]) / period;
            let is_jump = laps.abs() > 0.5 && (laps - laps.round()).abs() < 1e-3;
            let moves = |[_, du, dv]: [egads_geometry::Vec3; 3]| {
                [du, dv][axis].norm() > 1e-6 * [dv, du][axis].norm()
            };
            if is_jump && moves(surface.tangents(&from)) { laps.round() } else { 0.0 }
        });
        let jumps: Vec<f64> = jumps.collect();
        if jumps.iter().sum::<f64>() == 0.0 {
            let mut laps = 0.0;
            for (coedge, jump) in ring.iter_mut().zip(jumps) {
                coedge.shift[axis] = laps * period;
                laps += jump;
            }
        }
    }
}

fn mean_speeds(surface: &Surface, range: &Rect) -> Vec2 {
    let places = [(0.15, 0.4), (0.4, 0.85), (0.6, 0.15), (0.85, 0.6)];
    let speeds = places.iter().map(|&(u, v)| {
        let [_, du, dv] = surface.tangents(&range.at(u, v));
        Vec2::new(du.norm(), dv.norm())
    });
    (speeds.sum::<Vec2>() / 4.0).map(|speed| if speed == 0.0 { 1.0 } else { speed })
}
