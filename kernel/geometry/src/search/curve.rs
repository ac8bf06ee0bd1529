//! Searches on a curve.

use super::cell::Cell;
use super::descent::descend;
use super::goal::{Farthest, Nearest};
use super::tree::minimize;
use super::{Piece, Shape, improves, window};
use crate::{Curve, Interval, Rect, Vec2, Vec3, Vector, resized};
use std::sync::{Arc, OnceLock};

/// The point of a curve that is closest to some target.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct CurveFoot<const D: usize> {
    /// Its parameter.
    pub t: f64,
    /// The point.
    pub point: Vector<D>,
    /// Its distance from the target.
    pub distance: f64,
}

/// A part of a curve, with the hierarchy that searches build on first use.
#[derive(Debug)]
pub struct CurveLocator<const D: usize> {
    curve: Arc<Curve<D>>,
    range: Interval,
    root: OnceLock<Box<Cell>>,
}

impl<const D: usize> CurveLocator<D> {
    /// For a part of the curve.
    pub fn new(curve: Arc<Curve<D>>, range: Interval) -> Self {
        Self { curve, range, root: OnceLock::new() }
    }

    /// For the whole curve.
    pub fn whole(curve: Arc<Curve<D>>) -> Self {
        let range = curve.range();
        Self::new(curve, range)
    }

    /// The curve.
    pub fn curve(&self) -> &Arc<Curve<D>> {
        &self.curve
    }

    /// The part of the curve.
    pub fn range(&self) -> Interval {
        self.range
    }

    fn rect(&self) -> Rect {
        Rect::of_curve(self.range)
    }

    fn root(&self) -> &Cell {
        self.root.get_or_init(|| Box::new(Cell::root(&*self.curve, self.rect())))
    }

    fn foot(&self, t: f64, target: &Vector<D>) -> CurveFoot<D> {
        let point = self.curve.point(t);
        CurveFoot { t, point, distance: (point - target).norm() }
    }

    /// The closest point.
    pub fn closest(&self, target: &Vector<D>) -> CurveFoot<D> {
        self.closest_within(target, f64::INFINITY)
            .unwrap_or_else(|| self.foot(self.range.clamp(0.0), target))
    }

    /// The closest point, if it is nearer than `limit`.
    pub fn closest_within(&self, target: &Vector<D>, limit: f64) -> Option<CurveFoot<D>> {
        let t = match self.curve.untrimmed() {
            Curve::Line { origin, direction } => {
                self.range.clamp((target - origin).dot(direction) / direction.norm_squared())
            }
            Curve::Circle { axes, .. } => {
                let arm = target - axes.origin;
                let angle = arm.dot(&axes.y).atan2(arm.dot(&axes.x));
                self.range.clamp(self.range.wrap(angle, self.curve.period()))
            }
            curve => {
                let goal = Nearest(resized(target));
                let search =
                    |root: &Cell| minimize(curve, root, &goal, Nearest::value_at(limit), &|_| true);
                match self.range.is_bounded() {
                    true => search(self.root())?.uv.x,
                    false => search(&Cell::root(curve, window(curve, &self.rect(), &goal.0)))?.uv.x,
                }
            }
        };
        Some(self.foot(t, target)).filter(|foot| foot.distance < limit)
    }

    /// The closest point. Of equally close ones, such as the two ends of a closed curve, it is
    /// the one that lies downhill from `guess`.
    pub fn closest_near(&self, target: &Vector<D>, guess: f64) -> CurveFoot<D> {
        let goal = Nearest(resized(target));
        let period = self.curve.period();
        let start = Vec2::new(self.range.wrap(guess, period), 0.0);
        let rect = window(&*self.curve, &self.rect(), &goal.0);
        let local = self.foot(descend(&*self.curve, &goal, &rect, &start, 0.0).uv.x, target);
        match self.closest_within(target, local.distance.max(0.0)) {
            Some(global) if improves(global.distance, local.distance, &goal.0) => global,
            _ if local.distance.is_nan() => self.closest(target),
            _ => local,
        }
    }

    /// The least and greatest of each coordinate. The range must be bounded.
    pub fn extent(&self) -> [Interval; D] {
        let ends = [self.range.lo, self.range.hi].map(|t| self.curve.point(t));
        std::array::from_fn(|axis| {
            let extent = Interval::EMPTY.including(ends[0][axis]).including(ends[1][axis]);
            let reach = |sign: f64, known: f64| {
                let goal = Farthest(Vec3::ith(axis, sign));
                let found = minimize(&*self.curve, self.root(), &goal, -sign * known, &|_| true);
                found.map_or(known, |found| found.point[axis])
            };
            match self.curve.untrimmed() {
                Curve::Line { .. } => extent,
                _ => Interval::new(reach(-1.0, extent.lo), reach(1.0, extent.hi)),
            }
        })
    }
}

impl CurveLocator<3> {
    /// The whole part, which must be bounded.
    pub fn piece(&self) -> Piece<'_> {
        Shape::Curve(&self.curve).piece(self.root())
    }
}
