//! `egads info`.

use crate::source::Source;
use egads_client::Session;
use egads_client::v1::object_description::Definition;
use egads_client::v1::{self, attribute_value, topology};
use serde_json::{Map, Value, json};
use std::fmt::Write as _;

const CLASSES: [&str; 5] = ["nodes", "edges", "loops", "faces", "shells"];

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// Prints JSON
    #[arg(long)]
    json: bool,
}

pub async fn run(arguments: Arguments) -> anyhow::Result<()> {
    let report = arguments
        .source
        .with_model(async |session, model| describe_model(session, model).await)
        .await?;
    let text = if arguments.json { format!("{report:#}\n") } else { as_text(&report)? };
    Ok(crate::output::print(&text)?)
}

fn point(vector: Option<v1::Vector3>) -> Value {
    json!(<[f64; 3]>::from(vector.unwrap_or_default()))
}

async fn bounding_box(session: &Session, object: u64) -> anyhow::Result<Value> {
    let found =
        session.call(v1::GetBoundingBoxRequest { object }).await?.bounding_box.unwrap_or_default();
    Ok(json!({"min": point(found.min), "max": point(found.max)}))
}

fn attributes(list: Vec<v1::Attribute>) -> Map<String, Value> {
    let entries = list.into_iter().map(|attribute| {
        let value = match attribute.value.and_then(|value| value.kind) {
            Some(attribute_value::Kind::Integers(list)) => json!(list.values),
            Some(attribute_value::Kind::Reals(list)) => json!(list.values),
            Some(attribute_value::Kind::Text(text)) => json!(text),
            Some(attribute_value::Kind::CoordinateSystem(system)) => {
                json!({"origin": point(system.origin), "axes": [point(system.x_axis), point(system.y_axis), point(system.z_axis)]})
            }
            Some(attribute_value::Kind::Pointer(_)) | None => Value::Null,
 };
 (attribute.name, value)
    });
    entries.collect()
}

async fn describe_model(session: &Session, loaded: v1::LoadModelResponse) -> anyhow::Result<Value> {
    let object = loaded.model;
    let mut own = Vec::new();
    for index in 1..=session.call(v1::AttributeNumRequest { object }).await?.count {
        own.extend(
            session.call(v1::AttributeGetRequest { object, index: index as i32 }).await?.attribute,
        );
    }
    let mut bodies = Vec::new();
    for &body in &loaded.bodies {
        bodies.push(describe_body(session, body).await?);
    }
    let extras = match session
        .call(v1::GetTopologyRequest { object })
        .await?
        .topology
        .and_then(|found| found.kind)
    {
        Some(topology::Kind::Model(model)) => model.extras,
        _ => Vec::new(),
    };
    let mut ebodies = 0;
    for &object in &extras {
        ebodies += usize::from(
            session.call(v1::GetInfoRequest { object }).await?.object_class()
                == v1::ObjectClass::Ebody,
        );
    }
    Ok(json!({
        "bounding_box": bounding_box(session, object).await?,
        "attributes": attributes(own),
        "bodies": bodies,
        "tessellations": extras.len() - ebodies,
    "ebodies": ebodies,
        "warnings": loaded.warnings,
    }))
}

async fn describe_body(session: &Session, body: u64) -> anyhow::Result<Value> {
    let (mut report, mut counts, mut own) = (json!({}), [0; 5], Vec::new());
    for object in
        session.describe_body(v1::DescribeBodyRequest { body, ..Default::default() }).await?
    {
        let Some(Definition::Topology(v1::Topology { kind: Some(kind) })) = object.definition
        else {
            continue;
        };
        match kind {
            topology::Kind::Node(_) => counts[0] += 1,
            topology::Kind::Edge(_) => counts[1] += 1,
            topology::Kind::Loop(_) => counts[2] += 1,
            topology::Kind::Face(_) => counts[3] += 1,
            topology::Kind::Shell(_) => counts[4] += 1,
            topology::Kind::Body(found) => {
                report["kind"] = json!(
                    found.kind().as_str_name().trim_start_matches("BODY_KIND_").to_lowercase()
                );
                own = object.attributes;
            }
            _ => {}
        }
    }
    CLASSES.iter().zip(counts).for_each(|(name, count)| report[name] = json!(count));
    report["bounding_box"] = bounding_box(session, body).await?;
    // A Body that has no mass properties is still worth describing.
    match session.call(v1::GetMassPropertiesRequest { object: body }).await {
        Ok(reply) => {
            let found = reply.properties.unwrap_or_default();
            report["volume"] = json!(found.volume);
            report[if counts[3] == 0 { "length" } else { "area" }] = json!(found.area_or_length);
            report["centroid"] = point(found.centroid);
        }
        Err(error) if error.egads_code().is_some() => report["problem"] = json!(error.to_string()),
        Err(error) => return Err(error.into()),
    }
    report["tolerance"] =
        json!(session.call(v1::ToleranceRequest { object: body }).await?.tolerance);
    report["attributes"] = attributes(own).into();
    Ok(report)
}

/// A value on one line, with numbers rounded to nine digits.
fn brief(value: &Value) -> String {
    match value {
        Value::Number(number) if number.is_f64() => {
            let rounded = format!("{:.8e}", number.as_f64().unwrap_or_default());
            rounded
                .parse::<f64>()
                .map_or(rounded, |rounded| format!("{rounded:?}").trim_end_matches(".0").into())
        }
        Value::Array(items) => {
            format!("({})", items.iter().map(brief).collect::<Vec<_>>().join(", "))
        }
        Value::Object(fields) => fields
            .iter()
            .map(|(name, value)| format!("{name} {}", brief(value)))
            .collect::<Vec<_>>()
            .join(", "),
        other => other.to_string(),
    }
}

fn as_text(report: &Value) -> Result<String, std::fmt::Error> {
    let mut text = String::new();
    let details = |text: &mut String, item: &Value| {
        for name in ["bounding_box", "volume", "area", "length", "centroid", "tolerance", "problem"]
        {
            item.get(name).map_or(Ok(()), |value| {
                writeln!(text, "  {:13} {}", name.replace('_', " "), brief(value))
            })?;
        }
        let mut own = item["attributes"].as_object().into_iter().flatten();
        own.try_for_each(|(name, value)| {
            writeln!(text, "  {:13} {} = {}", "attribute", name.escape_debug(), brief(value))
        })
    };
    let bodies = report["bodies"].as_array().map_or(&[][..], Vec::as_slice);
    writeln!(
        text,
        "Model: bodies {}, tessellations {}, EBodies {}",
        bodies.len(),
        report["tessellations"],
        report["ebodies"]
    )?;
    details(&mut text, report)?;
    for (number, body) in (1..).zip(bodies) {
        let counts = CLASSES.map(|name| format!("{name} {}", body[name]));
        writeln!(
            text,
            "Body {number}: {}; {}",
            body["kind"].as_str().unwrap_or_default(),
            counts.join(", ")
        )?;
        details(&mut text, body)?;
    }
    Ok(text)
}
