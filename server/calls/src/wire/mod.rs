//! Kernel values as messages, and back. A function whose result fills a message field returns an `Option`.

mod geometry;
pub(crate) mod given;
pub(crate) mod given_geometry;
mod mesh;
pub(crate) mod moving;
mod topology;
mod values;

pub use geometry::definition;
pub(crate) use geometry::{curve, geometry, surface};
pub(crate) use mesh::{
    crossing, edge_parts, face_parts, owner_numbers, summary, vertex_owners, vertex_shares,
};
pub use topology::class_and_type;
pub(crate) use topology::{CLASSES, entity_class, optional_sense, sense, topology};
pub(crate) use values::{
    attribute, attribute_value, bounding_box, ids, interval, mass_properties, optional_id, vector,
};
