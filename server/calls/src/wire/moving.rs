//! Numbers from a message of values and one of their rates. Plain calls leave the rates out.

use super::given::{interval, vector};
use egads_context::{Code, Error, Result};
use egads_geometry::{Interval, Rect, Scalar, V};
use egads_proto::v1;

/// A value and its rate, in the same form.
pub(crate) struct Moving<T>(pub T, pub T);

/// Pairs the content of a `oneof` with that of the same kind in the rates, or with zeros.
macro_rules! paired {
    ($value:expr, $rates:expr, $kind:path) => {
        match $rates {
            Some($kind(rates)) => $crate::wire::moving::Moving($value, rates),
            None => $crate::wire::moving::Moving($value, Default::default()),
            _ => return Err($crate::wire::moving::other_kind()),
        }
    };
}
pub(crate) use paired;

pub(crate) fn other_kind() -> Error {
    Code::Geometry.because("velocity: it is of another kind than the values")
}

impl<T> Moving<T> {
    pub fn part<'a, U>(&'a self, pick: impl Fn(&'a T) -> U) -> Moving<U> {
        Moving(pick(&self.0), pick(&self.1))
    }

    pub fn real<S: Scalar>(&self, pick: impl Fn(&T) -> f64) -> S {
        S::moving(pick(&self.0), pick(&self.1))
    }

    pub fn vector<S: Scalar, const D: usize>(
        &self,
        pick: impl Fn(&T) -> Option<v1::Vector3>,
    ) -> V<S, D> {
        vector::<D>(pick(&self.0)).zip_map(&vector::<D>(pick(&self.1)), S::moving)
    }

    pub fn interval<S: Scalar>(&self, pick: impl Fn(&T) -> Option<v1::Interval>) -> Interval<S> {
        let both = self.part(|whole| interval(pick(whole).unwrap_or_default()));
        Interval::new(both.real(|range| range.lo), both.real(|range| range.hi))
    }

    pub fn rectangle<S: Scalar>(&self, pick: impl Fn(&T) -> Option<v1::Rectangle>) -> Rect<S> {
        let both = self.part(|whole| pick(whole).unwrap_or_default());
        Rect([both.interval(|range| range.u), both.interval(|range| range.v)])
    }

    pub fn reals<S: Scalar>(&self, argument: &str, pick: impl Fn(&T) -> &[f64]) -> Result<Vec<S>> {
        let (values, rates) = (pick(&self.0), pick(&self.1));
        if !rates.is_empty() && rates.len() != values.len() {
            return Err(Code::Range.because(format!(
                "{argument}: there are {} velocities for {} numbers",
                rates.len(),
                values.len()
            )));
        }
        Ok(values
            .iter()
            .zip(rates.iter().chain(std::iter::repeat(&0.0)))
            .map(|(&value, &rate)| S::moving(value, rate))
            .collect())
    }

    pub fn points<S: Scalar, const D: usize>(
        &self,
        argument: &str,
        pick: impl Fn(&T) -> &[f64],
    ) -> Result<Vec<V<S, D>>> {
        let numbers = self.reals::<S>(argument, pick)?;
        match numbers.as_chunks::<D>() {
            (points, []) => Ok(points.iter().map(|&point| point.into()).collect()),
            _ => Err(Code::Range.because(format!(
                "{argument}: {} numbers are not a whole number of points of {D}",
                numbers.len()
            ))),
        }
    }
}
