//! Intervals, parameter rectangles and boxes.

use crate::{Scalar, Vec2, Vec3};

/// What EGADS reports as the limit of an endless range.
pub const UNBOUNDED: f64 = 2e100;

/// A closed range of one parameter.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Interval<S = f64> {
    /// The start.
    pub lo: S,
    /// The end.
    pub hi: S,
}

impl<S: Scalar> Interval<S> {
    /// The range from `lo` to `hi`.
    pub const fn new(lo: S, hi: S) -> Self {
        Self { lo, hi }
    }

    /// `hi - lo`.
    #[inline]
    pub fn width(self) -> S {
        self.hi - self.lo
    }

    /// The value a share of the way from `lo` to `hi`, exact at both ends.
    #[inline]
    pub fn at(self, share: f64) -> S {
        self.lo * (1.0 - share) + self.hi * share
    }

    /// The middle.
    #[inline]
    pub fn mid(self) -> S {
        self.at(0.5)
    }
}

impl Interval {
    /// The range of a line.
    pub const ENDLESS: Self = Self::new(-UNBOUNDED, UNBOUNDED);
    /// The range of a circle.
    pub const TURN: Self = Self::new(0.0, std::f64::consts::TAU);
    /// Holds nothing, and grows by [`Self::including`].
    pub const EMPTY: Self = Self::new(f64::INFINITY, f64::NEG_INFINITY);

    /// The nearest value in the range.
    #[inline]
    pub fn clamp(self, t: f64) -> f64 {
        if t < self.lo {
            self.lo
        } else if t > self.hi {
            self.hi
        } else {
            t
        }
    }

    /// Whether `t` lies in the range, ends included.
    #[inline]
    pub fn contains(self, t: f64) -> bool {
        self.lo <= t && t <= self.hi
    }

    /// Whether both ends are finite.
    #[inline]
    pub fn is_bounded(self) -> bool {
        self.lo > -0.25 * UNBOUNDED && self.hi < 0.25 * UNBOUNDED
    }

    /// The smallest range that also holds `t`.
    #[inline]
    pub fn including(self, t: f64) -> Self {
        Self::new(if t < self.lo { t } else { self.lo }, if t > self.hi { t } else { self.hi })
    }

    /// The range with both ends moved outwards.
    #[inline]
    pub fn widened(self, margin: f64) -> Self {
        Self::new(self.lo - margin, self.hi + margin)
    }

    /// The two parts on either side of `t`.
    pub fn split(self, t: f64) -> [Self; 2] {
        [Self::new(self.lo, t), Self::new(t, self.hi)]
    }

    /// How far apart two parameters of this range may be and still mean the same place.
    /// Files give ranges 15 digits and knots 17, so equal values differ in the 15th.
    #[inline]
    pub fn resolution(self) -> f64 {
        1e-13 * self.lo.abs().max(self.hi.abs())
    }

    /// The range without its very ends, where a kink would give the derivatives of the far side.
    #[inline]
    pub fn inset(self) -> Self {
        self.widened(-self.resolution().min(0.25 * self.width()))
    }

    /// `t` moved by whole periods to lie in the range, or else as near to it as possible.
    #[inline]
    pub fn wrap(self, t: f64, period: Option<f64>) -> f64 {
        match period {
            Some(period) if !self.contains(t) => t - period * ((t - self.mid()) / period).round(),
            _ => t,
        }
    }
}

/// A rectangle of the (u, v) plane: the range of u, then that of v.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Rect<S = f64>(pub [Interval<S>; 2]);

impl Rect {
    /// Holds nothing, and grows by [`Self::including`].
    pub const EMPTY: Self = Self([Interval::EMPTY; 2]);

    /// The rectangle of `umin, umax, vmin, vmax`.
    pub fn from_limits([u0, u1, v0, v1]: [f64; 4]) -> Self {
        Self([Interval::new(u0, u1), Interval::new(v0, v1)])
    }

    /// The range of a curve, as a rectangle with no width in v.
    pub fn of_curve(range: Interval) -> Self {
        Self([range, Interval::new(0.0, 0.0)])
    }

    /// `umin, umax, vmin, vmax`.
    pub fn limits(&self) -> [f64; 4] {
        [self[0].lo, self[0].hi, self[1].lo, self[1].hi]
    }

    /// The point at shares of the two widths.
    #[inline]
    pub fn at(&self, u_share: f64, v_share: f64) -> Vec2 {
        Vec2::new(self[0].at(u_share), self[1].at(v_share))
    }

    /// The middle.
    pub fn mid(&self) -> Vec2 {
        self.at(0.5, 0.5)
    }

    /// The two widths.
    pub fn size(&self) -> Vec2 {
        Vec2::new(self[0].width(), self[1].width())
    }

    /// The nearest point of the rectangle.
    #[inline]
    pub fn clamp(&self, uv: &Vec2) -> Vec2 {
        Vec2::new(self[0].clamp(uv.x), self[1].clamp(uv.y))
    }

    /// Whether the point lies in the rectangle, sides included.
    #[inline]
    pub fn contains(&self, uv: &Vec2) -> bool {
        self[0].contains(uv.x) && self[1].contains(uv.y)
    }

    /// The smallest rectangle that also holds the point.
    #[inline]
    pub fn including(&self, uv: &Vec2) -> Self {
        Self([self[0].including(uv.x), self[1].including(uv.y)])
    }

    /// The smallest rectangle that holds both.
    pub fn union(&self, other: &Self) -> Self {
        Self(
            [0, 1].map(|k| Interval::new(self[k].lo.min(other[k].lo), self[k].hi.max(other[k].hi))),
        )
    }

    /// The rectangle with its sides moved outwards.
    pub fn widened(&self, margin: &Vec2) -> Self {
        Self([self[0].widened(margin.x), self[1].widened(margin.y)])
    }

    /// See [`Interval::inset`].
    #[inline]
    pub fn inset(&self) -> Self {
        Self([self[0].inset(), self[1].inset()])
    }

    /// The two parts on either side of a value of u (axis 0) or v (axis 1).
    pub fn split(&self, axis: usize, at: f64) -> [Self; 2] {
        self[axis].split(at).map(|part| {
            let mut half = *self;
            half.0[axis] = part;
            half
        })
    }

    /// See [`Interval::wrap`].
    #[inline]
    pub fn wrap(&self, uv: &Vec2, periods: [Option<f64>; 2]) -> Vec2 {
        Vec2::new(self[0].wrap(uv.x, periods[0]), self[1].wrap(uv.y, periods[1]))
    }
}

impl<S> std::ops::Index<usize> for Rect<S> {
    type Output = Interval<S>;

    #[inline]
    fn index(&self, axis: usize) -> &Interval<S> {
        &self.0[axis]
    }
}

/// A box whose sides follow the axes.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Aabb {
    /// The least corner.
    pub min: Vec3,
    /// The greatest corner.
    pub max: Vec3,
}

impl Aabb {
    /// Holds nothing, and grows by [`Self::including`].
    pub const EMPTY: Self = Self {
        min: Vec3::new(f64::INFINITY, f64::INFINITY, f64::INFINITY),
        max: Vec3::new(f64::NEG_INFINITY, f64::NEG_INFINITY, f64::NEG_INFINITY),
    };

    /// The smallest box around the points.
    pub fn around(points: impl IntoIterator<Item = Vec3>) -> Self {
        points.into_iter().fold(Self::EMPTY, |bounds, point| bounds.including(&point))
    }

    /// The smallest box that also holds the point.
    #[inline]
    pub fn including(self, point: &Vec3) -> Self {
        Self { min: self.min.inf(point), max: self.max.sup(point) }
    }

    /// The smallest box that holds both.
    pub fn union(self, other: Self) -> Self {
        Self { min: self.min.inf(&other.min), max: self.max.sup(&other.max) }
    }

    /// The box with its sides moved outwards.
    pub fn widened(self, margin: f64) -> Self {
        Self { min: self.min.add_scalar(-margin), max: self.max.add_scalar(margin) }
    }

    /// The length of the diagonal.
    pub fn diagonal(&self) -> f64 {
        (self.max - self.min).norm()
    }

    /// The middle.
    pub fn center(&self) -> Vec3 {
        (self.min + self.max) * 0.5
    }

    /// The distance between the nearest points of two boxes.
    #[inline]
    pub fn distance(&self, other: &Self) -> f64 {
        (self.min - other.max).sup(&(other.min - self.max)).sup(&Vec3::zeros()).norm()
    }

    /// The vector from the nearest point of the box to `point`; zero inside.
    #[inline]
    pub fn offset(&self, point: &Vec3) -> Vec3 {
        Vec3::from_fn(|i, _| point[i] - Interval::new(self.min[i], self.max[i]).clamp(point[i]))
    }
}
