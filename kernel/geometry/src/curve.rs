//! Curves in space and in a surface's (u, v) plane.

use crate::{Interval, Scalar, SplineCurve, V, V3, Vector, leibniz, quadrature, resized};
use std::f64::consts::{FRAC_PI_2, TAU};
use std::sync::Arc;

/// A pcurve.
pub type Curve2 = Curve<2>;
/// A curve in space.
pub type Curve3 = Curve<3>;

/// The derivatives that an offset takes from its basis. Each nested offset uses one up.
pub(crate) const OFFSET_DERIVATIVES: usize = 8;

/// The centre and the two unit axes of a conic.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Axes<const D: usize, S: Scalar = f64> {
    /// The centre, or a parabola's vertex.
    pub origin: V<S, D>,
    /// The first axis.
    pub x: V<S, D>,
    /// The second axis.
    pub y: V<S, D>,
}

/// A curve in `D` dimensions. Pass data from outside through [`Curve::checked`].
#[derive(Debug, Clone)]
#[allow(missing_docs, reason = "each variant's formula names its fields")]
pub enum Curve<const D: usize, S: Scalar = f64> {
    /// `origin + t direction`.
    Line { origin: V<S, D>, direction: V<S, D> },
    /// `origin + radius (x cos t + y sin t)`.
    Circle { axes: Axes<D, S>, radius: S },
    /// `origin + major x cos t + minor y sin t`.
    Ellipse { axes: Axes<D, S>, major: S, minor: S },
    /// `origin + x t² / (4 focus) + y t`.
    Parabola { axes: Axes<D, S>, focus: S },
    /// `origin + major x cosh t + minor y sinh t`.
    Hyperbola { axes: Axes<D, S>, major: S, minor: S },
    /// A part of `basis`, with the same parameter.
    Trimmed { basis: Arc<Self>, range: Interval<S> },
    /// One polynomial or rational span on 0 to 1.
    Bezier(SplineCurve<D, S>),
    /// A B-spline.
    BSpline(SplineCurve<D, S>),
    /// `basis + distance unit(basis′ × direction)`. A pcurve's direction is +z.
    Offset { basis: Arc<Self>, distance: S, direction: V3<S> },
}

/// A parameter at which integration and searches start a new piece.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Break {
    /// The parameter.
    pub at: f64,
    /// How many derivatives are sure to be continuous there; 0 allows a kink.
    pub continuity: usize,
}

impl Break {
    /// The quarter turns well inside a range of angles, so that no piece curls up.
    pub(crate) fn quarter_turns(within: Interval) -> Vec<Self> {
        let inner = within.widened(-1e-6);
        ((inner.lo / FRAC_PI_2).ceil() as i64..=(inner.hi / FRAC_PI_2).floor() as i64)
            .map(|quarter| Self { at: quarter as f64 * FRAC_PI_2, continuity: usize::MAX })
            .collect()
    }

    /// An offset follows the normal of its basis, so it is one degree less smooth.
    pub(crate) fn offset(self) -> Self {
        Self { continuity: self.continuity.saturating_sub(1), ..self }
    }

    /// The ends of the pieces into which breaks cut a range.
    pub fn stations(within: Interval, breaks: &[Self]) -> Vec<f64> {
        [within.lo].into_iter().chain(breaks.iter().map(|b| b.at)).chain([within.hi]).collect()
    }

    /// Parameters that cut each piece into `steps` even parts, both ends included.
    pub fn samples(within: Interval, breaks: &[Self], steps: usize) -> Vec<f64> {
        let stations = Self::stations(within, breaks);
        let pieces = stations.windows(2).map(|ends| Interval::new(ends[0], ends[1]));
        let inner =
            pieces.flat_map(|piece| (0..steps).map(move |k| piece.at(k as f64 / steps as f64)));
        inner.chain([within.hi]).collect()
    }
}

/// Derivatives `0..N` of (cos, sin) at an angle.
/// As [`Break::samples`], each at a fixed share of a range that may move.
pub fn samples_along<S: Scalar>(part: Interval<S>, breaks: &[Break], steps: usize) -> Vec<S> {
    let (range, rates) = (part.value(), part.map(S::rate));
    let samples = Break::samples(range, breaks, steps).into_iter();
    samples
        .map(|t| {
            S::moving(t, if S::MOVES { rates.at((t - range.lo) / range.width()) } else { 0.0 })
        })
        .collect()
}

#[inline(always)]
pub(crate) fn circular<S: Scalar, const N: usize>(angle: S) -> [(S, S); N] {
    let (sin, cos) = angle.sin_cos();
    std::array::from_fn(|k| [(cos, sin), (-sin, cos), (-cos, -sin), (sin, -cos)][k % 4])
}

impl<const D: usize, S: Scalar> Curve<D, S> {
    /// The point at `t`.
    #[inline]
    pub fn point(&self, t: S) -> V<S, D> {
        self.derivatives::<1>(t)[0]
    }

    /// The point and its first `N - 1` derivatives, for `N` up to 4.
    pub fn derivatives<const N: usize>(&self, t: S) -> [V<S, D>; N] {
        let planar = |axes: &Axes<D, S>, a: S, b: S, terms: [(S, S); N]| {
            let mut result = terms.map(|(x, y)| axes.x * (a * x) + axes.y * (b * y));
            result[0] += axes.origin;
            result
        };
        match self {
            Self::Line { origin, direction } => std::array::from_fn(|k| match k {
                0 => origin + direction * t,
                1 => *direction,
                _ => V::zeros(),
            }),
            Self::Circle { axes, radius } => planar(axes, *radius, *radius, circular(t)),
            Self::Ellipse { axes, major, minor } => planar(axes, *major, *minor, circular(t)),
            Self::Parabola { axes, focus } => {
                let [zero, one, two] = [0.0, 1.0, 2.0].map(S::of);
                let terms = [(t * t, t), (two * t, one), (two, zero), (zero, zero)];
                planar(axes, S::of(0.25) / *focus, one, std::array::from_fn(|k| terms[k.min(3)]))
            }
            Self::Hyperbola { axes, major, minor } => {
                let terms = [(t.cosh(), t.sinh()), (t.sinh(), t.cosh())];
                planar(axes, *major, *minor, std::array::from_fn(|k| terms[k % 2]))
            }
            Self::Trimmed { basis, .. } => basis.derivatives(t),
            Self::Bezier(spline) | Self::BSpline(spline) => spline.derivatives(t),
            Self::Offset { basis, distance, direction } => {
                let all = basis.offset_derivatives(t, *distance, direction);
                std::array::from_fn(|k| all[k])
            }
        }
    }

    fn offset_derivatives(
        &self,
        t: S,
        distance: S,
        direction: &V3<S>,
    ) -> [V<S, D>; OFFSET_DERIVATIVES] {
        let base = self.derivatives::<OFFSET_DERIVATIVES>(t);
        let mut sideways = [[V::<S, D>::zeros()]; OFFSET_DERIVATIVES];
        for k in 1..OFFSET_DERIVATIVES {
            sideways[k - 1][0] = resized(&resized::<D, 3, _>(&base[k]).cross(direction));
        }
        let unit = leibniz::normalized(&sideways);
        std::array::from_fn(|k| base[k] + unit[k][0] * distance)
    }

    /// The curve beneath any trimming.
    pub fn untrimmed(&self) -> &Self {
        match self {
            Self::Trimmed { basis, .. } => basis.untrimmed(),
            _ => self,
        }
    }

    /// The curve that a trimmed or offset curve is made from.
    pub fn basis(&self) -> Option<&Arc<Self>> {
        match self {
            Self::Trimmed { basis, .. } | Self::Offset { basis, .. } => Some(basis),
            _ => None,
        }
    }

    /// The number of poles that define the curve; 0 if it is made from no spline.
    pub fn pole_count(&self) -> usize {
        match self {
            Self::Bezier(spline) | Self::BSpline(spline) => spline.poles().len(),
            _ => self.basis().map_or(0, |basis| basis.pole_count()),
        }
    }

    /// The parameter range.
    pub fn range(&self) -> Interval {
        self.ends().value()
    }

    /// The range, with the rates of its ends.
    pub fn ends(&self) -> Interval<S> {
        match self {
            Self::Line { .. } | Self::Parabola { .. } | Self::Hyperbola { .. } => {
                Interval::ENDLESS.map(S::of)
            }
            Self::Circle { .. } | Self::Ellipse { .. } => Interval::TURN.map(S::of),
            Self::Trimmed { range, .. } => *range,
            Self::Bezier(spline) | Self::BSpline(spline) => spline.basis().ends(),
            Self::Offset { basis, .. } => basis.ends(),
        }
    }

    /// The period of the parameter, if it has one.
    pub fn period(&self) -> Option<f64> {
        match self {
            Self::Circle { .. } | Self::Ellipse { .. } => Some(TAU),
            Self::BSpline(spline) => spline.basis().period(),
            _ => self.basis().and_then(|basis| basis.period()),
        }
    }

    /// How many even steps resolve the shape of one piece between breaks.
    pub fn steps_per_piece(&self) -> usize {
        match self {
            Self::Line { .. } => 1,
            Self::Bezier(spline) | Self::BSpline(spline) => spline.basis().degree(),
            _ => self.basis().map_or(4, |basis| basis.steps_per_piece()),
        }
    }

    /// The knots, or the quarter turns, well inside a range.
    pub fn breaks(&self, within: Interval) -> Vec<Break> {
        match self {
            Self::Line { .. } | Self::Parabola { .. } | Self::Hyperbola { .. } => Vec::new(),
            Self::Circle { .. } | Self::Ellipse { .. } => Break::quarter_turns(within),
            Self::Trimmed { basis, .. } => basis.breaks(within),
            Self::Bezier(spline) | Self::BSpline(spline) => spline.basis().breaks(within),
            Self::Offset { basis, .. } => {
                basis.breaks(within).into_iter().map(Break::offset).collect()
            }
        }
    }
}

impl<const D: usize> Curve<D> {
    /// The length of a part of the curve.
    pub fn arc_length(&self, part: Interval) -> f64 {
        let speed = |t| Vector::<1>::new(self.derivatives::<2>(t)[1].norm());
        quadrature::integrate(&Break::stations(part, &self.breaks(part)), 1e-12, speed)[0]
    }
}
