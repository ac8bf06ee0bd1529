//! The cells of a curve or a surface, for searches that involve more than a point.

use super::cell::Cell;
use super::descent::{Candidate, descend};
use super::goal::{Farthest, Nearest};
use super::tree::minimize;
use super::{Patch, cuts, window};
use crate::{Aabb, Break, Curve3, Interval, Jet, Net, Rect, Surface, Vec2, Vec3};
use std::sync::Arc;

/// A curve or a surface. A curve's parameters are (t, 0).
#[derive(Debug, Clone, Copy)]
#[allow(missing_docs, reason = "each holds the type of the same name")]
pub enum Shape<'a> {
    Curve(&'a Curve3),
    Surface(&'a Surface),
}

macro_rules! either {
    ($shape:expr, $own:ident => $work:expr) => {
        match *$shape {
            Shape::Curve($own) => $work,
            Shape::Surface($own) => $work,
        }
    };
}

impl Patch for Shape<'_> {
    #[inline]
    fn jet(&self, uv: &Vec2) -> Jet {
        either!(self, own => Patch::jet(own, uv))
    }
    fn net(&self, part: &Rect) -> Net {
        either!(self, own => Patch::net(own, part))
    }
    fn breaks(&self, axis: usize, within: Interval) -> Vec<Break> {
        either!(self, own => Patch::breaks(own, axis, within))
    }
}

/// A shape as it looks along a unit direction.
struct Shadow<'a>(Shape<'a>, Vec3);

impl Shadow<'_> {
    #[inline]
    fn of(&self, vector: Vec3) -> Vec3 {
        vector - self.1 * self.1.dot(&vector)
    }
}

impl Patch for Shadow<'_> {
    #[inline]
    fn jet(&self, uv: &Vec2) -> Jet {
        let mut jet = self.0.jet(uv);
        let Jet { point, du, dv, duu, duv, dvv } = &mut jet;
        for vector in [point, du, dv, duu, duv, dvv] {
            *vector = self.of(*vector);
        }
        jet
    }
    fn net(&self, part: &Rect) -> Net {
        let mut net = self.0.net(part);
        net.points.iter_mut().for_each(|point| *point = self.of(*point));
        net
    }
    fn breaks(&self, axis: usize, within: Interval) -> Vec<Break> {
        self.0.breaks(axis, within)
    }
}

impl<'a> Shape<'a> {
    /// The point with its derivatives; those by v are zero on a curve.
    #[inline]
    pub fn jet(self, uv: &Vec2) -> Jet {
        Patch::jet(&self, uv)
    }

    /// The point.
    #[inline]
    pub fn point(self, uv: &Vec2) -> Vec3 {
        match self {
            Self::Curve(curve) => curve.point(uv.x),
            Self::Surface(surface) => surface.point(uv),
        }
    }

    /// The range of the parameters.
    pub fn range(self) -> Rect {
        match self {
            Self::Curve(curve) => Rect::of_curve(curve.range()),
            Self::Surface(surface) => surface.range(),
        }
    }

    /// The number of knots or quarter turns in a part.
    pub fn break_count(self, part: &Rect) -> usize {
        (0..2).map(|axis| self.breaks(axis, part[axis]).len()).sum()
    }

    /// A bounded part of `range` that has all of it that lies in a box.
    pub fn part_near(self, range: &Rect, bounds: &Aabb) -> Rect {
        let corners =
            (0..8).map(|k| Vec3::from_fn(|i, _| [bounds.min[i], bounds.max[i]][k >> i & 1]));
        corners.fold(Rect::EMPTY, |all, corner| all.union(&window(&self, range, &corner)))
    }

    /// A new cell over a bounded part.
    pub fn cell(self, part: Rect) -> Cell {
        Cell::root(&self, part)
    }

    /// The piece that one of its cells is.
    pub fn piece(self, cell: &'a Cell) -> Piece<'a> {
        Piece { shape: self, cell }
    }
}

/// A rectangle of a shape, with a tight box around it.
#[derive(Debug, Clone, Copy)]
pub struct Piece<'a> {
    /// The shape.
    pub shape: Shape<'a>,
    /// The rectangle and the box.
    pub cell: &'a Cell,
}

fn place(found: Candidate) -> (Vec2, Vec3) {
    (found.uv, found.point)
}

impl<'a> Piece<'a> {
    /// The two parts of a piece that is not flat, which the shape's locator keeps.
    #[inline]
    pub fn children(self) -> [Self; 2] {
        let [first, second] = self.cell.children(&self.shape);
        [self.shape.piece(first), self.shape.piece(second)]
    }

    /// The cells of the two parts of a flat piece.
    #[inline]
    pub fn finer(self) -> Arc<[Cell; 2]> {
        cuts::of(&self.shape, self.cell)
    }

    /// The longest side of its box.
    #[inline]
    pub fn size(self) -> f64 {
        self.cell.size()
    }

    /// About the largest sine of the angle between a normal of a surface and the cell's z.
    #[inline]
    pub fn tilt(self) -> f64 {
        self.cell.tilt(&self.shape)
    }

    /// The closest point, if it is nearer than `limit`.
    pub fn closest(self, target: &Vec3, limit: f64) -> Option<(Vec2, Vec3)> {
        minimize(&self.shape, self.cell, &Nearest(*target), Nearest::value_at(limit), &|_| true)
            .map(place)
    }

    /// The local minimum of distance that lies downhill from `start`.
    #[inline]
    pub fn slide(self, target: &Vec3, start: &Vec2) -> (Vec2, Vec3) {
        place(descend(&self.shape, &Nearest(*target), &self.cell.rect, start, self.size()))
    }

    /// As [`Self::slide`] from the middle, for the distance from a line with a unit direction.
    /// Gives the parameters and that distance.
    #[inline]
    pub fn slide_to_line(self, origin: &Vec3, direction: &Vec3) -> (Vec2, f64) {
        let (shadow, rect) = (Shadow(self.shape, *direction), &self.cell.rect);
        let found = descend(&shadow, &Nearest(shadow.of(*origin)), rect, &rect.mid(), self.size());
        (found.uv, (2.0 * found.value).sqrt())
    }

    /// The accepted summit that lies farthest along a direction, if it reaches beyond `known`.
    pub fn summit(
        self,
        direction: &Vec3,
        known: f64,
        accept: &dyn Fn(&Vec2) -> bool,
    ) -> Option<(Vec2, Vec3)> {
        minimize(&self.shape, self.cell, &Farthest(*direction), -known, accept).map(place)
    }

    /// The summit that lies uphill from `start`.
    pub fn climb(self, direction: &Vec3, start: &Vec2) -> (Vec2, Vec3) {
        place(descend(&self.shape, &Farthest(*direction), &self.cell.rect, start, 0.0))
    }
}
