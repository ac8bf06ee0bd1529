//! Ids, vectors, measures and attributes.

use egads_brep::{Attribute, AttributeValue, MassProperties};
use egads_context::ObjectId;
use egads_geometry::{Aabb, Interval, Rect, Vec3, Vector, resized};
use egads_proto::v1;

pub(crate) fn ids(ids: &[ObjectId]) -> Vec<u64> {
    ids.iter().map(|id| id.0).collect()
}

pub(crate) fn optional_id(id: Option<ObjectId>) -> u64 {
    id.map_or(0, |id| id.0)
}

pub(crate) fn vector<const D: usize>(vector: &Vector<D>) -> Option<v1::Vector3> {
    Some(<[f64; 3]>::from(resized::<D, 3, _>(vector)).into())
}

pub(crate) fn interval(range: Interval) -> Option<v1::Interval> {
    Some(v1::Interval { min: range.lo, max: range.hi })
}

pub(super) fn rectangle(range: &Rect) -> Option<v1::Rectangle> {
    Some(v1::Rectangle { u: interval(range[0]), v: interval(range[1]) })
}

pub(crate) fn bounding_box(bounds: Aabb) -> Option<v1::BoundingBox> {
    Some(v1::BoundingBox { min: vector(&bounds.min), max: vector(&bounds.max) })
}

pub(crate) fn mass_properties(found: &MassProperties) -> Option<v1::MassProperties> {
    let (centroid, inertia) = (vector(&found.centroid), found.inertia.as_slice().to_vec());
    Some(v1::MassProperties {
        volume: found.volume,
        area_or_length: found.extent,
        centroid,
        inertia,
    })
}

pub(crate) fn attribute(attribute: &Attribute) -> v1::Attribute {
    v1::Attribute { name: attribute.name.clone(), value: Some(attribute_value(&attribute.value)) }
}

pub(crate) fn attribute_value(value: &AttributeValue) -> v1::AttributeValue {
    use v1::attribute_value::Kind;
    let kind = match value {
        AttributeValue::Ints(values) => Kind::Integers(v1::Integers { values: values.clone() }),
        AttributeValue::Reals(values) => Kind::Reals(v1::Reals { values: values.clone() }),
        AttributeValue::Text(text) => Kind::Text(text.clone()),
        AttributeValue::Pointer(pointer) => Kind::Pointer(*pointer),
        AttributeValue::Csys { definition, frame } => {
            let [origin, x_axis, y_axis, z_axis] =
                [0, 3, 6, 9].map(|at| vector(&Vec3::from_column_slice(&frame[at..at + 3])));
            Kind::CoordinateSystem(v1::CoordinateSystem {
                definition: definition.clone(),
                origin,
                x_axis,
                y_axis,
                z_axis,
            })
        }
    };
    v1::AttributeValue { kind: Some(kind) }
}
