//! Units of length.

use crate::Result;
use egads_brep::{AttributeValue, AttributedBody, Attributes};
use egads_formats::{Document, FormatError};
use egads_geometry::Transform;

pub(super) const LENGTH_UNITS: &str = ".lengthUnits";

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Unit {
    /// What OpenCASCADE's writers call it.
    pub code: &'static str,
    pub millimetres: f64,
    names: &'static [&'static str],
}

pub(super) const MILLIMETRE: Unit =
    Unit { code: "MM", millimetres: 1.0, names: &["millimetre", "millimeter"] };
const UNITS: [Unit; 10] = [
    MILLIMETRE,
    Unit { code: "CM", millimetres: 10.0, names: &["centimetre", "centimeter"] },
    Unit { code: "M", millimetres: 1e3, names: &["metre", "meter"] },
    Unit { code: "KM", millimetres: 1e6, names: &["kilometre", "kilometer"] },
    Unit { code: "UM", millimetres: 1e-3, names: &["micrometre", "micrometer", "micron"] },
    Unit { code: "INCH", millimetres: 25.4, names: &["in", "inches"] },
    Unit { code: "FT", millimetres: 304.8, names: &["foot", "feet"] },
    Unit { code: "MI", millimetres: 1_609_344.0, names: &["mile"] },
    Unit { code: "MIL", millimetres: 0.0254, names: &["milliinch", "thou"] },
    Unit { code: "UIN", millimetres: 2.54e-5, names: &["microinch"] },
];

impl Unit {
    /// The unit with a name or its plural, in any case.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.trim().to_ascii_lowercase();
        let is_meant = |known: &&str| name == *known || name.strip_suffix('s') == Some(known);
        UNITS
            .into_iter()
            .find(|unit| unit.code.eq_ignore_ascii_case(&name) || unit.names.iter().any(is_meant))
    }

    /// That of the Model, or else the one that its Bodies agree on, or else the millimetre.
    pub fn of(document: &Document) -> Result<Self> {
        let declared = |attributes: &Attributes| {
            let unit = match attributes.get(LENGTH_UNITS)? {
                AttributeValue::Text(name) => {
                    Self::named(name).ok_or_else(|| format!("{name:.100?} is no known unit"))
                }
                _ => Err("it is not text".into()),
            };
            let codes = || UNITS.map(|unit| unit.code).join(", ");
            Some(unit.map_err(|why| {
                FormatError::Unwritable(format!("{LENGTH_UNITS}: {why}; use one of {}", codes()))
            }))
        };
        if let Some(unit) = declared(&document.attributes) {
            return Ok(unit?);
        }
        let mut units = document
            .bodies
            .iter()
            .filter_map(|item| declared(&item.own))
            .collect::<Result<Vec<_>, _>>()?;
        units.dedup();
        Ok(if let [unit] = units[..] { unit } else { MILLIMETRE })
    }
}

/// The length in metres of a unit that `.lengthUnits` may name, such as "mm" or "inch".
pub fn metres_per_unit(name: &str) -> Option<f64> {
    Unit::named(name).map(|unit| unit.millimetres / 1e3)
}

pub(super) fn scaled(body: AttributedBody, factor: f64) -> Result<AttributedBody> {
    if factor == 1.0 {
        return Ok(body);
    }
    let rows = std::array::from_fn(|position| if position % 5 == 0 { factor } else { 0.0 });
    let by = Transform::from_rows(&rows).map_err(egads_brep::TopologyError::from)?;
    Ok(body.copied(Some(by))?)
}
