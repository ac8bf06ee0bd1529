//! Lengths and circles in a chart whose unit of length depends on direction.

use egads_geometry::Vec2;

/// A symmetric positive form. A side of length 1 in it is as long as the limits allow.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Metric {
    pub xx: f64,
    pub xy: f64,
    pub yy: f64,
}

impl Metric {
    /// The form `(a · d)² + (b · d)²`.
    #[inline]
    pub fn from_rows(a: Vec2, b: Vec2) -> Self {
        Self { xx: a.x * a.x + b.x * b.x, xy: a.x * a.y + b.x * b.y, yy: a.y * a.y + b.y * b.y }
    }

    #[inline]
    pub fn mean<const N: usize>(all: [&Self; N]) -> Self {
        let mean = |entry: fn(&Self) -> f64| {
            all.iter().map(|metric| entry(metric)).sum::<f64>() * (1.0 / N as f64)
        };
        Self { xx: mean(|m| m.xx), xy: mean(|m| m.xy), yy: mean(|m| m.yy) }
    }

    #[inline]
    pub fn dot(&self, a: &Vec2, b: &Vec2) -> f64 {
        a.x * (self.xx * b.x + self.xy * b.y) + a.y * (self.xy * b.x + self.yy * b.y)
    }

    #[inline]
    pub fn squared(&self, d: &Vec2) -> f64 {
        self.dot(d, d)
    }

    /// The square of the factor on areas.
    #[inline]
    pub fn determinant(&self) -> f64 {
        self.xx * self.yy - self.xy * self.xy
    }

    /// `d` turned a right angle to the left.
    #[inline]
    pub fn left_of(&self, d: &Vec2) -> Vec2 {
        Vec2::new(-self.xy * d.x - self.yy * d.y, self.xx * d.x + self.xy * d.y)
            / self.determinant().sqrt()
    }

    /// The centre of the circle through a counter-clockwise triangle lies this many times the
    /// length of `ab` to the left of the middle of `ab`.
    #[inline]
    pub fn center_offset(&self, a: &Vec2, b: &Vec2, c: &Vec2) -> f64 {
        let (ca, cb) = (a - c, b - c);
        0.5 * self.dot(&ca, &cb) / (ca.perp(&cb) * self.determinant().sqrt())
    }

    /// Whether `d`, which is right of `ab`, lies clearly in the circle through `a`, `b` and `c`:
    /// whether the angles at `c` and `d` add up to more than two right angles.
    #[inline]
    pub fn in_circle(&self, [a, b, c, d]: [&Vec2; 4]) -> bool {
        let (ca, cb, da, db) = (a - c, b - c, a - d, b - d);
        let (first, second) =
            (self.dot(&ca, &cb) * db.perp(&da), self.dot(&da, &db) * ca.perp(&cb));
        first + second < -1e-9 * (first.abs() + second.abs() + self.squared(&ca) * db.perp(&da))
    }
}
