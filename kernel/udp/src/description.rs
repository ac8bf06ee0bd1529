//! What a primitive takes and gives.

use crate::Value;
use egads_geometry::MAX_MAGNITUDE;
use std::ops::RangeInclusive;

/// The values that a parameter may have.
#[derive(Debug, Clone, PartialEq)]
pub enum Allowed {
    /// Each number is in this range.
    Range(RangeInclusive<f64>),
    /// The text is one of these in any case, or if there are none, anything.
    Words(&'static [&'static str]),
}

/// A named argument.
#[derive(Debug, Clone, PartialEq)]
pub struct Parameter {
    /// In lower case.
    pub name: &'static str,
    /// What it means.
    pub meaning: &'static str,
    /// Its type, and its value if none is given. That has no numbers if the primitive finds one.
    pub default: Value,
    /// How many numbers it has.
    pub size: usize,
    /// What it may be.
    pub allowed: Allowed,
}

impl Parameter {
    /// The range of a length.
    pub const LENGTH: RangeInclusive<f64> = 1e-6..=1e9;
    /// The range of a length that 0 switches off.
    pub const OPTIONAL_LENGTH: RangeInclusive<f64> = 0.0..=1e9;

    /// One real.
    pub fn real(
        name: &'static str,
        default: impl Into<Option<f64>>,
        range: RangeInclusive<f64>,
        meaning: &'static str,
    ) -> Self {
        Self {
            name,
            meaning,
            default: Value::Reals(default.into().into_iter().collect()),
            size: 1,
            allowed: Allowed::Range(range),
        }
    }

    /// Three reals.
    pub fn point(name: &'static str, default: [f64; 3], meaning: &'static str) -> Self {
        Self {
            name,
            meaning,
            default: Value::Reals(default.into()),
            size: 3,
            allowed: Allowed::Range(-MAX_MAGNITUDE..=MAX_MAGNITUDE),
        }
    }

    /// One integer.
    pub fn integer(
        name: &'static str,
        default: i32,
        range: RangeInclusive<f64>,
        meaning: &'static str,
    ) -> Self {
        Self {
            name,
            meaning,
            default: Value::Ints(vec![default]),
            size: 1,
            allowed: Allowed::Range(range),
        }
    }

    /// Text.
    pub fn text(
        name: &'static str,
        default: &str,
        words: &'static [&'static str],
        meaning: &'static str,
    ) -> Self {
        Self {
            name,
            meaning,
            default: Value::Text(default.into()),
            size: 1,
            allowed: Allowed::Words(words),
        }
    }
}

/// A primitive, as a client sees it.
#[derive(Debug, Clone, PartialEq)]
pub struct Description {
    /// In lower case.
    pub name: &'static str,
    /// What it makes.
    pub summary: &'static str,
    /// Its arguments.
    pub parameters: Vec<Parameter>,
    /// The name and the meaning of each real that it gives.
    pub outputs: Vec<(&'static str, &'static str)>,
    /// How many Bodies it takes.
    pub inputs: usize,
}
