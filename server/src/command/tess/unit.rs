//! The Model's unit of length, which glTF needs.

use egads_client::v1::attribute_value::Kind;
use egads_client::{Session, v1};
use egads_context::metres_per_unit;

const LENGTH_UNITS: &str = ".lengthUnits";

/// The metres in the unit that `--unit` or an attribute names.
pub fn parse(name: &str) -> Result<f64, String> {
    metres_per_unit(name).ok_or_else(|| format!("{name:?} is no known unit, such as mm, m or inch"))
}

async fn declared(session: &Session, object: u64) -> anyhow::Result<Option<f64>> {
    let request = v1::AttributeRetRequest { object, name: LENGTH_UNITS.into() };
    let unit = match session.call(request).await?.value.and_then(|value| value.kind) {
        None => return Ok(None),
        Some(Kind::Text(name)) => parse(&name),
        Some(_) => Err("it is not text".into()),
    };
    unit.map(Some).map_err(|why| anyhow::anyhow!("{LENGTH_UNITS}: {why}; give --unit"))
}

/// The metres in the unit of the Model, or else in the one that its Bodies agree on, if any has one.
pub async fn of_model(
    session: &Session,
    loaded: &v1::LoadModelResponse,
) -> anyhow::Result<Option<f64>> {
    if let Some(unit) = declared(session, loaded.model).await? {
        return Ok(Some(unit));
    }
    let mut units = Vec::new();
    for &body in &loaded.bodies {
        units.extend(declared(session, body).await?);
    }
    units.dedup();
    anyhow::ensure!(units.len() <= 1, "the Bodies differ in {LENGTH_UNITS}; give --unit");
    Ok(units.pop())
}
