//! Reading and writing models, and writing meshes.
//!
//! A [`Document`] is what a file holds. Readers trust nothing: each count is held against the
//! bytes that remain before anything is allocated, each index against its table, and each error
//! says where it is.

mod attribute;
mod budget;
mod document;
mod error;
pub mod eto;
mod extras;
mod fields;
pub mod member_type;
pub mod mesh_files;
mod sink;
pub mod stream;
pub mod text;

pub use document::{Content, Document, EffectiveAttributes, Extra, Loaded};
pub use error::{FormatError, wrong_format};
