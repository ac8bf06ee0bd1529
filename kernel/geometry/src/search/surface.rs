//! Searches on a surface.

use super::cell::Cell;
use super::descent::{Candidate, descend};
use super::goal::{Farthest, Nearest};
use super::tree::{Standing, minimize};
use super::{Piece, Shape, crowd, improves, quadric, window};
use crate::{Instructions, Rect, Surface, Vec2, Vec3};
use smallvec::SmallVec;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

/// The most flat cells that a search for a point of a smooth surface enters, but near a pole.
const USUAL_EFFORT: u32 = 8;
const LEAST_CROWD: usize = 16;
/// A larger one would fall out of the second cache.
const LARGEST_CROWD: usize = 8192;

/// The point of a surface that is closest to some target.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct SurfaceFoot {
    /// Its parameters.
    pub uv: Vec2,
    /// The point.
    pub point: Vec3,
    /// Its distance from the target.
    pub distance: f64,
}

impl From<Candidate> for SurfaceFoot {
    #[inline]
    fn from(found: Candidate) -> Self {
        Self { uv: found.uv, point: found.point, distance: (2.0 * found.value).sqrt() }
    }
}

/// A rectangle of a surface, with the hierarchy that searches build on first use.
#[derive(Debug)]
pub struct SurfaceLocator {
    surface: Arc<Surface>,
    range: Rect,
    root: OnceLock<Box<Cell>>,
    is_hasty: bool,
    toil: AtomicUsize,
}

impl SurfaceLocator {
    /// For a rectangle of the surface.
    pub fn new(surface: Arc<Surface>, range: Rect) -> Self {
        Self { surface, range, root: OnceLock::new(), is_hasty: false, toil: 0.into() }
    }

    /// For the whole surface.
    pub fn whole(surface: Arc<Surface>) -> Self {
        let range = surface.range();
        Self::new(surface, range)
    }

    /// For targets that should lie on the surface. One near a centre of curvature gets a quick
    /// answer, which may be only a local minimum.
    pub(crate) fn hasty(self) -> Self {
        Self { is_hasty: true, ..self }
    }

    /// The cells that its hasty searches have entered beyond the usual few.
    pub(crate) fn toil(&self) -> usize {
        self.toil.load(Ordering::Relaxed)
    }

    /// The surface.
    pub fn surface(&self) -> &Arc<Surface> {
        &self.surface
    }

    fn is_bounded(&self) -> bool {
        self.range[0].is_bounded() && self.range[1].is_bounded()
    }

    fn root(&self) -> &Cell {
        self.root.get_or_init(|| Box::new(Cell::root(&*self.surface, self.range)))
    }

    /// The whole rectangle, which must be bounded.
    pub fn piece(&self) -> Piece<'_> {
        Shape::Surface(&self.surface).piece(self.root())
    }

    /// The surface's point at `uv`, as a foot of `target`.
    pub fn foot(&self, uv: Vec2, target: &Vec3) -> SurfaceFoot {
        let point = self.surface.point(&uv);
        SurfaceFoot { uv, point, distance: (point - target).norm() }
    }

    /// On a plane, a quadric or a torus: every local minimum of distance, the nearest first.
    /// They may lie outside the rectangle.
    pub fn closed_form(&self, target: &Vec3) -> Option<SmallVec<[SurfaceFoot; 2]>> {
        let minima = quadric::local_minima(&self.surface, target)?;
        let periods = self.surface.periods();
        let mut feet: SmallVec<[_; 2]> =
            minima.iter().map(|uv| self.foot(self.range.wrap(uv, periods), target)).collect();
        feet.sort_by(|a, b| a.distance.total_cmp(&b.distance));
        Some(feet)
    }

    /// The closest point.
    pub fn closest(&self, target: &Vec3) -> SurfaceFoot {
        self.closest_within(target, f64::INFINITY)
            .unwrap_or_else(|| self.foot(self.range.clamp(&Vec2::zeros()), target))
    }

    /// Gives `take` the place of each target in turn, and its [`Self::closest`] point or `None`
    /// where the surface gives NaN.
    #[inline]
    pub fn closest_to_each(
        &self,
        targets: &[Vec3],
        instructions: Instructions,
        mut take: impl FnMut(usize, Option<SurfaceFoot>),
    ) {
        if self.surface.is_elementary() || !self.is_bounded() || targets.len() < LEAST_CROWD {
            let feet = targets.iter().map(|target| self.closest_within(target, f64::INFINITY));
            return feet.enumerate().for_each(|(k, foot)| take(k, foot));
        }
        for (lap, part) in targets.chunks(LARGEST_CROWD).enumerate() {
            let found = crowd::nearest(self.surface.untrimmed(), self.root(), part, instructions);
            for (k, own) in found.enumerate() {
                take(lap * LARGEST_CROWD + k, own.map(SurfaceFoot::from));
            }
        }
    }

    fn closest_within(&self, target: &Vec3, limit: f64) -> Option<SurfaceFoot> {
        match self.closed_form(target).map(|feet| feet[0]) {
            Some(foot) if self.range.contains(&foot.uv) => (foot.distance < limit).then_some(foot),
            _ => self.closest_where(target, limit, &|_| true),
        }
    }

    /// The nearest accepted local minimum of distance, if it is nearer than `limit`.
    pub fn closest_where(
        &self,
        target: &Vec3,
        limit: f64,
        accept: &dyn Fn(&Vec2) -> bool,
    ) -> Option<SurfaceFoot> {
        let surface = self.surface.untrimmed();
        let start = if self.is_hasty { Standing::hasty } else { Standing::under };
        let mut standing = start(Nearest::value_at(limit));
        let mut search = |root: &Cell| standing.finish(surface, root, &Nearest(*target), accept);
        let found = match self.is_bounded() {
            true => search(self.root()),
            false => search(&Cell::root(surface, window(surface, &self.range, target))),
        };
        if self.is_hasty {
            let beyond = standing.effort.saturating_sub(USUAL_EFFORT);
            self.toil.fetch_add(beyond as usize, Ordering::Relaxed);
        }
        found.map(SurfaceFoot::from)
    }

    /// The local minimum of distance that lies downhill from `guess`.
    pub fn descend_from(&self, target: &Vec3, guess: &Vec2) -> SurfaceFoot {
        let rect = match self.is_bounded() {
            true => self.range,
            false => window(&*self.surface, &self.range, target),
        };
        let start = self.range.wrap(guess, self.surface.periods());
        descend(&*self.surface, &Nearest(*target), &rect, &start, 0.0).into()
    }

    /// The closest point. Of equally close ones, such as the two sides of a seam, it is the one
    /// that lies downhill from `guess`. A periodic parameter stays in the period of the guess.
    pub fn closest_near(&self, target: &Vec3, guess: &Vec2) -> SurfaceFoot {
        let local = self.descend_from(target, guess);
        let mut foot = match self.closest_within(target, local.distance.max(0.0)) {
            Some(global) if improves(global.distance, local.distance, target) => global,
            _ if local.distance.is_nan() => self.closest(target),
            _ => local,
        };
        for (axis, period) in self.surface.periods().into_iter().enumerate() {
            if let Some(period) = period.filter(|&period| self.range[axis].width() >= period) {
                foot.uv[axis] += period * ((guess[axis] - foot.uv[axis]) / period).round();
            }
        }
        foot
    }

    /// The accepted summit that lies farthest along a unit direction, if it reaches beyond
    /// `known`. The rectangle must be bounded.
    pub fn farthest_where(
        &self,
        direction: &Vec3,
        known: f64,
        accept: &dyn Fn(&Vec2) -> bool,
    ) -> Option<Vec3> {
        let found = minimize(&*self.surface, self.root(), &Farthest(*direction), -known, accept);
        found.map(|found| found.point)
    }
}
