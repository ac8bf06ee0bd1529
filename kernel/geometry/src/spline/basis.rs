//! A knot vector and its spans.

use crate::{Break, GeometryError, Interval, Scalar, check_numbers};
use std::sync::OnceLock;

/// The highest degree that EGADS and OpenCASCADE accept.
pub const MAX_DEGREE: usize = 25;
/// A part may lie this many periods from a basis's range and still count as near it.
const NEAR_LAPS: f64 = 4.0;

/// The B-spline functions of one parameter.
#[derive(Debug, Clone)]
pub struct Basis<S = f64> {
    pub(super) degree: usize,
    /// With a periodic basis unrolled, so that evaluation has one form.
    pub(super) knots: Vec<S>,
    /// How many knots unrolling added at each end.
    overhang: usize,
    periodic: bool,
    /// The distinct knots of the range.
    pub(super) joints: Vec<S>,
    /// For each span, the first pole that acts on it.
    pub(super) first_poles: Vec<usize>,
    /// Each span's functions as polynomials, made on first use.
    pub(super) polynomials: OnceLock<Option<Vec<S>>>,
}

impl Basis {
    /// The periodic basis that unrolls to this one, if the knots have that form.
    pub fn rolled(&self) -> Option<Self> {
        let overhang = self.knots.iter().take_while(|&&knot| knot < self.joints[0]).count();
        let inner =
            self.knots.get(overhang..self.knots.len() - overhang).filter(|_| overhang > 0)?;
        let rolled = Self::new(self.degree, inner.to_vec(), true).ok()?;
        let same = |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-10 * self.range().width();
        (rolled.knots.len() == self.knots.len() && rolled.knots.iter().zip(&self.knots).all(same))
            .then_some(rolled)
    }
}

impl<S: Scalar> Basis<S> {
    /// A basis from knots with repeats written out. Periodic knots cover one period, with both
    /// ends included and repeated equally.
    pub fn new(degree: usize, knots: Vec<S>, periodic: bool) -> Result<Self, GeometryError> {
        check_knots(degree, &knots)?;
        let (knots, overhang) = if periodic { unrolled(degree, &knots)? } else { (knots, 0) };
        let poles = knots.len().saturating_sub(degree + 1);
        let first_poles: Vec<_> =
            (degree..poles).filter(|&i| knots[i] < knots[i + 1]).map(|i| i - degree).collect();
        if first_poles.is_empty() {
            return Err(bad(format!("{} knots leave no span at degree {degree}", knots.len())));
        }
        if first_poles.windows(2).any(|pair| pair[1] - pair[0] > degree + 1) {
            return Err(bad(format!("a knot is repeated more often than degree {degree} allows")));
        }
        let starts = first_poles.iter().map(|&first| knots[first + degree]);
        let joints = starts.chain([knots[poles]]).collect();
        let polynomials = OnceLock::new();
        Ok(Self { degree, knots, overhang, periodic, joints, first_poles, polynomials })
    }

    /// The Bernstein polynomials on 0 to 1.
    pub fn bezier(degree: usize) -> Result<Self, GeometryError> {
        Self::clamped(degree, Interval::new(S::zero(), S::one()), [])
    }

    /// A basis that starts and ends on poles, with the `inner` knots between.
    pub fn clamped(
        degree: usize,
        range: Interval<S>,
        inner: impl IntoIterator<Item = S>,
    ) -> Result<Self, GeometryError> {
        check_degree(degree)?;
        let end = |t: S| std::iter::repeat_n(t, degree + 1);
        Self::new(degree, end(range.lo).chain(inner).chain(end(range.hi)).collect(), false)
    }

    /// The same functions, with the knots moved and scaled to have another range. If that runs
    /// backwards, the functions come in reverse order.
    pub(super) fn moved_to(&self, to: Interval<S>) -> Result<Self, GeometryError> {
        let from = self.ends();
        let moved = |&knot: &S| match knot {
            _ if knot == from.hi => to.hi,
            _ => to.lo + (knot - from.lo) * (to.width() / from.width()),
        };
        let mut knots: Vec<_> = self.knots().iter().map(moved).collect();
        if to.hi < to.lo {
            knots.reverse();
        }
        knots.sort_by(|a, b| a.value().total_cmp(&b.value()));
        Self::new(self.degree, knots, self.periodic)
    }

    /// The basis that runs backwards over the same range, and the pole that each of its poles was.
    pub(super) fn reversed(&self) -> Result<(Self, Vec<usize>), GeometryError> {
        let (range, count) = (self.ends(), self.pole_count());
        let order = (0..self.unrolled_pole_count()).rev().take(count).map(|i| i % count);
        Ok((self.moved_to(Interval::new(range.hi, range.lo))?, order.collect()))
    }

    /// The degree.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The knots as given to [`Self::new`].
    pub fn knots(&self) -> &[S] {
        &self.knots[self.overhang..self.knots.len() - self.overhang]
    }

    /// The number of distinct poles.
    pub fn pole_count(&self) -> usize {
        self.unrolled_pole_count() - self.overhang
    }

    /// The number of poles once the first ones of a periodic spline are repeated at its end.
    pub(super) fn unrolled_pole_count(&self) -> usize {
        self.knots.len() - self.degree - 1
    }

    /// The same functions without periodicity, over as many periods as it takes to cover `part`.
    /// Its pole `i` is pole `i % pole_count()` here.
    pub fn unrolled_over(&self, part: Interval) -> Self {
        let Some(period) = self.period() else { return self.clone() };
        let inner = part.widened(-1e-9 * period);
        let (first, last) = (self.laps(inner.lo), self.laps(inner.hi));
        // The own range stays a part of it, unless all the periods between would have to as well.
        let (first, last) = match first > NEAR_LAPS || last < -NEAR_LAPS {
            true => (first, last.max(first)),
            false => (first.min(0.0), last.max(0.0)),
        };
        let count = self.pole_count();
        let knots = (0..self.knots.len() + (last - first) as usize * count).map(|i| {
            let laps = (i + 1).saturating_sub(self.knots.len()).div_ceil(count);
            self.knots[i - laps * count] + self.ends().width() * (first + laps as f64)
        });
        // Rounding may put the copies of a repeated knot out of order.
        let rising = knots.scan(S::of(f64::NEG_INFINITY), |least, knot| {
            *least = if knot.value() - least.value() > 1e-14 * knot.value().abs() {
                knot
            } else {
                *least
            };
            Some(*least)
        });
        let one_period = || Self { overhang: 0, periodic: false, ..self.clone() };
        match first == 0.0 && last == 0.0 {
            true => one_period(),
            false => {
                Self::new(self.degree, rising.collect(), false).unwrap_or_else(|_| one_period())
            }
        }
    }

    /// The parameter range.
    #[inline]
    pub fn range(&self) -> Interval {
        self.ends().value()
    }

    /// The range, with the rates of its ends.
    #[inline]
    pub fn ends(&self) -> Interval<S> {
        Interval::new(self.joints[0], self.joints[self.joints.len() - 1])
    }

    /// With each knot changed, and nothing checked.
    pub(super) fn map<T: Scalar>(&self, change: impl Fn(S) -> T + Copy) -> Basis<T> {
        let [knots, joints] =
            [&self.knots, &self.joints].map(|list| list.iter().copied().map(change).collect());
        let Self { degree, overhang, periodic, .. } = *self;
        Basis {
            degree,
            knots,
            overhang,
            periodic,
            joints,
            first_poles: self.first_poles.clone(),
            polynomials: OnceLock::new(),
        }
    }

    /// `t` moved by whole periods into the range.
    #[inline(always)]
    pub(super) fn wrapped(&self, t: S) -> S {
        match self.period() {
            Some(period) if !self.range().contains(t.value()) => {
                t - self.ends().width() * ((t.value() - self.range().mid()) / period).round()
            }
            _ => t,
        }
    }

    /// The period, if there is one.
    #[inline]
    pub fn period(&self) -> Option<f64> {
        self.periodic.then(|| self.range().width())
    }

    /// The span that holds `t`, or the end span nearest to it.
    #[inline(always)]
    pub(super) fn span(&self, t: f64) -> usize {
        self.joints[1..self.joints.len() - 1].partition_point(|joint| joint.value() <= t)
    }

    /// The number of whole periods between the range and `t`.
    pub(super) fn laps(&self, t: f64) -> f64 {
        self.period().map_or(0.0, |period| ((t - self.joints[0].value()) / period).floor())
    }

    /// The knots well inside `within`, in rising order.
    pub fn breaks(&self, within: Interval) -> Vec<Break> {
        let inner = within.widened(-within.resolution());
        let period = self.period().unwrap_or(0.0);
        let mut found = Vec::new();
        for lap in self.laps(inner.lo) as i64..=self.laps(inner.hi) as i64 {
            let shift = lap as f64 * period;
            let first = self.span(inner.lo - shift).max(usize::from(!self.periodic));
            for span in first..=self.span(inner.hi - shift) {
                let at = self.joints[span].value() + shift;
                if inner.lo < at && at < inner.hi {
                    let repeats = match span {
                        0 => self.degree + 1 - self.overhang,
                        _ => self.first_poles[span] - self.first_poles[span - 1],
                    };
                    found.push(Break { at, continuity: self.degree.saturating_sub(repeats) });
                }
            }
        }
        found
    }
}

fn bad(message: String) -> GeometryError {
    GeometryError::BadSpline(message)
}

pub(super) fn check_degree(degree: usize) -> Result<(), GeometryError> {
    if (1..=MAX_DEGREE).contains(&degree) {
        return Ok(());
    }
    Err(bad(format!("the degree is {degree}, but must be 1 to {MAX_DEGREE}")))
}

fn check_knots<S: Scalar>(degree: usize, knots: &[S]) -> Result<(), GeometryError> {
    check_degree(degree)?;
    check_numbers("a knot", knots.iter().copied())?;
    match knots.windows(2).position(|pair| pair[1] < pair[0]) {
        Some(i) => {
            Err(bad(format!("knot {} ({}) is below the one before", i + 2, knots[i + 1].value())))
        }
        None => Ok(()),
    }
}

/// Continues periodic knots at both ends; also returns how many were added at each.
fn unrolled<S: Scalar>(degree: usize, knots: &[S]) -> Result<(Vec<S>, usize), GeometryError> {
    let leading = knots.iter().take_while(|&knot| Some(knot) == knots.first()).count();
    let trailing = knots.iter().rev().take_while(|&knot| Some(knot) == knots.last()).count();
    if leading != trailing || leading > degree + 1 || knots.len() < leading + 2 {
        return Err(bad(format!(
            "periodic knots need two poles and ends repeated equally, at most {} times; \
             they are repeated {leading} and {trailing} times",
            degree + 1
        )));
    }
    let poles = (knots.len() - leading) as isize;
    let period = knots[knots.len() - 1] - knots[0];
    let overhang = degree + 1 - leading;
    let knot = |i: isize| match usize::try_from(i).ok().and_then(|i| knots.get(i)) {
        Some(&given) => given,
        None => knots[i.rem_euclid(poles) as usize] + period * i.div_euclid(poles) as f64,
    };
    let indices = -(overhang as isize)..(knots.len() + overhang) as isize;
    Ok((indices.map(knot).collect(), overhang))
}
