//! Ids, vectors, ranges and attribute values from messages.

use egads_brep::AttributeValue;
use egads_context::{Code, ObjectId, Result};
use egads_geometry::{Interval, Rect, Vec3, Vector, resized};
use egads_proto::v1;

pub(crate) fn required<T>(argument: &str, field: Option<T>) -> Result<T> {
    field.ok_or_else(|| Code::NoData.because(format!("{argument}: it is not set")))
}

pub(crate) fn id(id: u64) -> Option<ObjectId> {
    (id != 0).then_some(ObjectId(id))
}

pub(crate) fn ids(ids: &[u64]) -> Vec<ObjectId> {
    ids.iter().copied().map(ObjectId).collect()
}

/// A vector that is left out is the origin, as in every proto3 message.
pub(crate) fn vector<const D: usize>(given: Option<v1::Vector3>) -> Vector<D> {
    resized(&Vec3::from(<[f64; 3]>::from(given.unwrap_or_default())))
}

/// The whole points of an array of coordinates.
pub(crate) fn points<const D: usize>(numbers: &[f64]) -> Vec<Vector<D>> {
    numbers.as_chunks::<D>().0.iter().map(|&point| point.into()).collect()
}

pub(crate) fn interval(given: v1::Interval) -> Interval {
    Interval::new(given.min, given.max)
}

pub(crate) fn rectangle(given: v1::Rectangle) -> Rect {
    Rect([given.u, given.v].map(|range| interval(range.unwrap_or_default())))
}

pub(crate) fn attribute_value(given: Option<v1::AttributeValue>) -> Result<AttributeValue> {
    use v1::attribute_value::Kind;
    Ok(match required("value", given.and_then(|value| value.kind))? {
        Kind::Integers(list) => AttributeValue::Ints(list.values),
        Kind::Reals(list) => AttributeValue::Reals(list.values),
        Kind::Text(text) => AttributeValue::Text(text),
        Kind::CoordinateSystem(system) => {
            let vectors =
                [system.origin, system.x_axis, system.y_axis, system.z_axis].map(vector::<3>);
            let frame = Box::new(std::array::from_fn(|k| vectors[k / 3][k % 3]));
            AttributeValue::Csys { definition: system.definition, frame }
        }
        Kind::Pointer(pointer) => AttributeValue::Pointer(pointer),
    })
}
