//! Boundary markers from an attribute of the Faces.

use egads_client::v1::attribute_value::Kind;
use egads_client::v1::object_description::Definition;
use egads_client::{Session, v1};
use egads_formats::mesh_files::SurfaceMesh;
use std::collections::HashMap;

/// Leaves room above for the markers that have names.
const LARGEST: i32 = 1_000_000_000;
const UNMARKED: &str = "unmarked";

#[derive(Debug, Clone)]
pub enum Label {
    Number(i32),
    Name(String),
}

fn label(value: &Kind) -> Option<Label> {
    let number = |value: f64| {
        (value.fract() == 0.0 && (1.0..=f64::from(LARGEST)).contains(&value))
            .then_some(Label::Number(value as i32))
    };
    match value {
        Kind::Text(name) => Some(Label::Name(name.clone())),
        Kind::Integers(all) if all.values.len() == 1 => number(all.values[0].into()),
        Kind::Reals(all) if all.values.len() == 1 => number(all.values[0]),
        _ => None,
    }
}

/// For each Body, the labels of its Faces by index.
pub async fn labels(
    session: &Session,
    bodies: &[u64],
    name: &str,
) -> anyhow::Result<Vec<HashMap<u32, Label>>> {
    let mut all = Vec::new();
    for (number, &body) in (1..).zip(bodies) {
        let mut own = HashMap::new();
        for object in
            session.describe_body(v1::DescribeBodyRequest { body, ..Default::default() }).await?
        {
            let Some(Definition::Topology(v1::Topology {
                kind: Some(v1::topology::Kind::Face(_)),
            })) = object.definition
            else {
                continue;
            };
            // The members of a sequence have a number after the name.
            let found = object
                .attributes
                .iter()
                .find(|attribute| attribute.name.split(' ').next() == Some(name));
            let Some(found) = found else { continue };
            let value = found
                .value
                .as_ref()
                .and_then(|value| label(value.kind.as_ref()?))
                .filter(|_| found.name == name);
            own.insert(object.index, value.ok_or_else(|| {
                anyhow::anyhow!("{name:?} on Face {} of Body {number} is not one text or one integer from 1 to {LARGEST}", object.index)
            })?);
        }
        all.push(own);
    }
    anyhow::ensure!(all.iter().any(|own| !own.is_empty()), "no Face has the attribute {name:?}");
    Ok(all)
}

/// Numbers are kept, and names are numbered after them in the order of their first Faces. Without
/// labels, each Face is a marker. Returns a warning if some Face has no label.
pub fn assign(mesh: &mut SurfaceMesh, labels: Option<&[HashMap<u32, Label>]>) -> Option<String> {
    let numbers =
        labels.into_iter().flatten().flat_map(HashMap::values).filter_map(|label| match label {
            Label::Number(number) => Some(*number),
            Label::Name(_) => None,
        });
    let (largest, mut named, mut missing) = (numbers.max().unwrap_or(0), HashMap::new(), 0);
    for face in mesh.faces.iter_mut().filter(|face| !face.items.is_empty()) {
        let label = match labels {
            None => Label::Name(format!("body{}_face{}", face.body, face.index)),
            Some(all) => {
                all[face.body as usize - 1].get(&face.index).cloned().unwrap_or_else(|| {
                    missing += 1;
                    Label::Name(UNMARKED.into())
                })
            }
        };
        let next = largest + 1 + named.len() as i32;
        let (number, name) = match label {
            Label::Number(number) => (number, number.to_string()),
            Label::Name(name) => (*named.entry(name.clone()).or_insert(next), name),
        };
        face.marker = number;
        mesh.markers.insert(number, name);
    }
    (missing > 0).then(|| {
        format!("{missing} Faces do not have the attribute, and get the marker {UNMARKED:?}")
    })
}
