//! Surfaces.

use crate::curve::circular;
use crate::{Break, Curve, Frame, Interval, Rect, Scalar, SplineSurface, V2, V3, leibniz};
use std::f64::consts::{FRAC_PI_2, TAU};
use std::sync::Arc;

/// A surface. Below, `R(u)` is `x cos u + y sin u`. Pass data from outside through
/// [`Surface::checked`].
#[derive(Debug, Clone)]
#[allow(missing_docs, reason = "each variant's formula names its fields")]
pub enum Surface<S: Scalar = f64> {
    /// `origin + u x + v y`.
    Plane { frame: Frame<S> },
    /// `origin + radius (R(u) cos v + z sin v)`.
    Sphere { frame: Frame<S>, radius: S },
    /// `origin + radius R(u) + v z`.
    Cylinder { frame: Frame<S>, radius: S },
    /// `origin + (radius + v sin half_angle) R(u) + v z cos half_angle`.
    Cone { frame: Frame<S>, half_angle: S, radius: S },
    /// `origin + (major + minor cos v) R(u) + minor z sin v`.
    Torus { frame: Frame<S>, major: S, minor: S },
    /// `curve(v)` turned by `u` about the axis through `origin`.
    Revolution { curve: Arc<Curve<3, S>>, origin: V3<S>, axis: V3<S> },
    /// `curve(u) + v direction`.
    Extrusion { curve: Arc<Curve<3, S>>, direction: V3<S> },
    /// A part of `basis`, with the same parameters.
    Trimmed { basis: Arc<Self>, range: Rect<S> },
    /// One polynomial or rational patch on 0 to 1.
    Bezier(Box<SplineSurface<S>>),
    /// A B-spline.
    BSpline(Box<SplineSurface<S>>),
    /// `basis + distance unit(∂u × ∂v)`.
    Offset { basis: Arc<Self>, distance: S },
}

/// A point of a surface with its first and second derivatives.
#[derive(Debug, Clone, Copy, PartialEq)]
#[allow(missing_docs, reason = "the names are the derivatives")]
pub struct Jet<S: Scalar = f64> {
    pub point: V3<S>,
    pub du: V3<S>,
    pub dv: V3<S>,
    pub duu: V3<S>,
    pub duv: V3<S>,
    pub dvv: V3<S>,
}

/// Derivative `[i][j]` has order `i` in u and `j` in v, for `i + j < N`.
type Partials<S, const N: usize> = [[V3<S>; N]; N];

impl<S: Scalar> Surface<S> {
    /// The point at (u, v).
    #[inline]
    pub fn point(&self, uv: &V2<S>) -> V3<S> {
        self.shaped::<1, _>(
            uv,
            #[inline(always)]
            |d| d[0][0],
        )
    }

    /// The point, ∂u and ∂v.
    #[inline]
    pub fn tangents(&self, uv: &V2<S>) -> [V3<S>; 3] {
        self.shaped::<2, _>(
            uv,
            #[inline(always)]
            |d| [d[0][0], d[1][0], d[0][1]],
        )
    }

    /// The point with its first and second derivatives.
    #[inline]
    pub fn jet(&self, uv: &V2<S>) -> Jet<S> {
        self.with_jet(uv, std::convert::identity)
    }

    /// Gives the jet to `take` while it is still in registers.
    #[inline(always)]
    pub fn with_jet<T>(&self, uv: &V2<S>, take: impl FnOnce(Jet<S>) -> T) -> T {
        self.shaped::<3, _>(
            uv,
            #[inline(always)]
            |d| {
                take(Jet {
                    point: d[0][0],
                    du: d[1][0],
                    dv: d[0][1],
                    duu: d[2][0],
                    duv: d[1][1],
                    dvv: d[0][2],
                })
            },
        )
    }

    /// `shape` makes the result from the derivatives, which saves copying their table.
    #[inline(always)]
    fn shaped<const N: usize, T>(&self, uv: &V2<S>, shape: impl FnOnce(Partials<S, N>) -> T) -> T {
        match self.untrimmed() {
            Self::Bezier(spline) | Self::BSpline(spline) => spline.partials(uv, shape),
            other => other.shaped_by_formula(uv, shape),
        }
    }

    #[inline(never)]
    fn shaped_by_formula<const N: usize, T>(
        &self,
        uv: &V2<S>,
        shape: impl FnOnce(Partials<S, N>) -> T,
    ) -> T {
        shape(self.by_formula(uv))
    }

    #[inline(never)]
    fn partials<const N: usize>(&self, uv: &V2<S>) -> Partials<S, N> {
        self.shaped(uv, std::convert::identity)
    }

    #[inline(always)]
    fn by_formula<const N: usize>(&self, uv: &V2<S>) -> Partials<S, N> {
        let (u, v) = (uv.x, uv.y);
        match self {
            Self::Plane { frame } => table(
                #[inline(always)]
                |i, j| match (i, j) {
                    (0, 0) => frame.origin + frame.x * u + frame.y * v,
                    (1, 0) => frame.x,
                    (0, 1) => frame.y,
                    _ => V3::zeros(),
                },
            ),
            Self::Sphere { frame, radius } => turned(frame, u, arc_profile(S::zero(), *radius, v)),
            Self::Torus { frame, major, minor } => turned(frame, u, arc_profile(*major, *minor, v)),
            Self::Cylinder { frame, radius } => {
                turned(frame, u, line_profile(*radius, (S::zero(), S::one()), v))
            }
            Self::Cone { frame, half_angle, radius } => {
                turned(frame, u, line_profile(*radius, half_angle.sin_cos(), v))
            }
            Self::Revolution { curve, origin, axis } => {
                let mut profile = curve.derivatives::<N>(v);
                profile[0] -= origin;
                let turns = circular::<S, N>(u);
                let mut result = table(
                    #[inline(always)]
                    |i, j| {
                        let along = axis * axis.dot(&profile[j]);
                        let across = (profile[j] - along) * turns[i].0
                            + axis.cross(&profile[j]) * turns[i].1;
                        if i == 0 { across + along } else { across }
                    },
                );
                result[0][0] += origin;
                result
            }
            Self::Extrusion { curve, direction } => {
                let profile = curve.derivatives::<N>(u);
                table(
                    #[inline(always)]
                    |i, j| match (i, j) {
                        (0, 0) => profile[0] + direction * v,
                        (0, 1) => *direction,
                        (_, 0) => profile[i],
                        _ => V3::zeros(),
                    },
                )
            }
            Self::Trimmed { .. } | Self::Bezier(_) | Self::BSpline(_) => {
                unreachable!("`shaped` sees to these")
            }
            Self::Offset { .. } => {
                let all = self.offset_partials(uv);
                table(
                    #[inline(always)]
                    |i, j| all[i][j],
                )
            }
        }
    }

    /// Right up to the second order, since the normal uses one order of the basis.
    fn offset_partials(&self, uv: &V2<S>) -> Partials<S, 4> {
        let (base, distance) = self.without_offsets();
        let at = base.partials::<4>(uv);
        let regular = base.regular_near(uv, &at[1][0], &at[0][1]);
        let near = if regular == *uv { at } else { base.partials::<4>(&regular) };
        let normal = leibniz::normalized(&table::<S, 3>(|i, j| {
            leibniz::sum::<S, _>((i, j), V3::zeros(), |k, l| {
                near[k + 1][l].cross(&near[i - k][j - l + 1])
            })
        }));
        table(
            #[inline(always)]
            |i, j| if i + j < 3 { at[i][j] + normal[i][j] * distance } else { V3::zeros() },
        )
    }

    /// `uv`, or a point just beside it if the normal vanishes there, as it does at a pole.
    fn regular_near(&self, uv: &V2<S>, du: &V3<S>, dv: &V3<S>) -> V2<S> {
        if du.cross(dv).norm() > (du.norm_squared() + dv.norm_squared()) * 1e-11 {
            return *uv;
        }
        let range = self.range();
        V2::from_fn(|axis, _| match range[axis] {
            limits if limits.is_bounded() => uv[axis] + (S::of(limits.mid()) - uv[axis]) * 1e-8,
            _ => uv[axis] + 1e-8,
        })
    }

    /// The surface beneath all trimming and offsets, and the sum of the offsets.
    pub(crate) fn without_offsets(&self) -> (&Self, S) {
        match self.untrimmed() {
            Self::Offset { basis, distance } => {
                let (base, inner) = basis.without_offsets();
                (base, inner + *distance)
            }
            base => (base, S::zero()),
        }
    }

    /// The surface beneath any trimming.
    #[inline]
    pub fn untrimmed(&self) -> &Self {
        let mut own = self;
        while let Self::Trimmed { basis, .. } = own {
            own = basis;
        }
        own
    }

    /// The surface that a trimmed or offset surface is made from.
    pub fn basis(&self) -> Option<&Arc<Self>> {
        match self {
            Self::Trimmed { basis, .. } | Self::Offset { basis, .. } => Some(basis),
            _ => None,
        }
    }

    /// The curve that a revolution or an extrusion sweeps.
    pub fn generator(&self) -> Option<&Arc<Curve<3, S>>> {
        match self {
            Self::Revolution { curve, .. } | Self::Extrusion { curve, .. } => Some(curve),
            _ => None,
        }
    }

    /// The number of poles that define the surface; 0 if it is made from no spline.
    pub fn pole_count(&self) -> usize {
        match self.without_offsets().0 {
            Self::Bezier(spline) | Self::BSpline(spline) => spline.poles().len(),
            base => base.generator().map_or(0, |curve| curve.pole_count()),
        }
    }

    /// The frame of a plane, trimmed or not.
    pub fn plane(&self) -> Option<&Frame<S>> {
        match self.untrimmed() {
            Self::Plane { frame } => Some(frame),
            _ => None,
        }
    }

    /// What one parameter runs along: u is axis 0 and v is axis 1.
    pub(crate) fn course(&self, axis: usize) -> Course<'_, S> {
        match (self.without_offsets().0, axis) {
            (Self::Bezier(spline) | Self::BSpline(spline), _) => {
                Course::Knots(&spline.bases()[axis])
            }
            (Self::Revolution { curve, .. }, 1) | (Self::Extrusion { curve, .. }, 0) => {
                Course::Curve(curve)
            }
            (Self::Plane { .. } | Self::Extrusion { .. }, _)
            | (Self::Cylinder { .. } | Self::Cone { .. }, 1) => Course::Straight,
            (Self::Sphere { .. }, 1) => Course::Latitude,
            _ => Course::Turn,
        }
    }

    /// The parameter range.
    pub fn range(&self) -> Rect {
        self.ends().map(S::value)
    }

    /// The range, with the rates of its ends.
    pub fn ends(&self) -> Rect<S> {
        match self {
            Self::Trimmed { range, .. } => *range,
            Self::Offset { basis, .. } => basis.ends(),
            _ => Rect([0, 1].map(|axis| match self.course(axis) {
                Course::Straight => Interval::ENDLESS.map(S::of),
                Course::Turn => Interval::TURN.map(S::of),
                Course::Latitude => Interval::new(-FRAC_PI_2, FRAC_PI_2).map(S::of),
                Course::Curve(curve) => curve.ends(),
                Course::Knots(basis) => basis.ends(),
            })),
        }
    }

    /// The periods of u and v, where they have one.
    pub fn periods(&self) -> [Option<f64>; 2] {
        [0, 1].map(|axis| match self.course(axis) {
            Course::Straight | Course::Latitude => None,
            Course::Turn => Some(TAU),
            Course::Curve(curve) => curve.period(),
            Course::Knots(basis) => basis.period(),
        })
    }

    /// How many even steps along a parameter resolve the shape of one piece between breaks.
    pub fn steps_per_piece(&self, axis: usize) -> usize {
        match self.course(axis) {
            Course::Straight => 1,
            Course::Turn | Course::Latitude => 4,
            Course::Curve(curve) => curve.steps_per_piece(),
            Course::Knots(basis) => basis.degree(),
        }
    }

    /// The knots, or the quarter turns, of one parameter well inside a range.
    pub fn breaks(&self, axis: usize, within: Interval) -> Vec<Break> {
        let breaks = match self.course(axis) {
            Course::Straight => Vec::new(),
            Course::Turn | Course::Latitude => Break::quarter_turns(within),
            Course::Curve(curve) => curve.breaks(within),
            Course::Knots(basis) => basis.breaks(within),
        };
        match self.untrimmed() {
            Self::Offset { .. } => breaks.into_iter().map(Break::offset).collect(),
            _ => breaks,
        }
    }

    /// Whether the surface is a plane, a quadric or a torus, or an offset of one.
    pub fn is_elementary(&self) -> bool {
        (0..2).all(|axis| !matches!(self.course(axis), Course::Curve(_) | Course::Knots(_)))
    }

    /// Whether a straight line runs through every point.
    pub fn is_ruled(&self) -> bool {
        (0..2).any(|axis| matches!(self.course(axis), Course::Straight))
    }
}

pub(crate) enum Course<'a, S: Scalar> {
    Straight,
    Turn,
    Latitude,
    Curve(&'a Curve<3, S>),
    Knots(&'a crate::Basis<S>),
}

#[inline(always)]
fn table<S: Scalar, const N: usize>(entry: impl Fn(usize, usize) -> V3<S>) -> Partials<S, N> {
    let mut result = [[V3::zeros(); N]; N];
    for i in 0..N {
        for j in 0..N - i {
            result[i][j] = entry(i, j);
        }
    }
    result
}

/// Turns a profile, given as derivatives of (radius, height), about the frame's z.
#[inline(always)]
fn turned<S: Scalar, const N: usize>(
    frame: &Frame<S>,
    u: S,
    profile: [(S, S); N],
) -> Partials<S, N> {
    let (turns, mut spokes) = (circular::<S, N>(u), [V3::zeros(); N]);
    for k in 0..N {
        spokes[k] = frame.x * turns[k].0 + frame.y * turns[k].1;
    }
    table(
        #[inline(always)]
        |i, j| match (i, j) {
            (0, 0) => frame.origin + spokes[0] * profile[0].0 + frame.z * profile[0].1,
            (0, _) => spokes[0] * profile[j].0 + frame.z * profile[j].1,
            _ => spokes[i] * profile[j].0,
        },
    )
}

#[inline(always)]
fn arc_profile<S: Scalar, const N: usize>(center: S, radius: S, v: S) -> [(S, S); N] {
    let mut profile = circular::<S, N>(v);
    for term in &mut profile {
        *term = (radius * term.0, radius * term.1);
    }
    profile[0].0 += center;
    profile
}

#[inline(always)]
fn line_profile<S: Scalar, const N: usize>(start: S, slope: (S, S), v: S) -> [(S, S); N] {
    std::array::from_fn(|k| {
        [(start + v * slope.0, v * slope.1), slope, (S::zero(), S::zero())][k.min(2)]
    })
}
