//! The functions of the ABI. The order of these modules and the doc comments in them make the header.

#![allow(clippy::too_many_arguments, reason = "the signatures are those of the ABI")]

mod memory;

mod utility;

mod files;

mod attribution;

mod geometry;

mod make_geometry;

mod topology;

mod make_topology;

mod meshing;

mod tessellation;

mod construction;

mod effective;

mod sensitivity;

/// What every module of calls uses.
mod prelude {
    pub use crate::arguments::*;
    pub use crate::ego::Ego;
    pub use crate::pointers::{Const, Ptr};
    pub use crate::status::on;
    pub use egads_proto::v1;
    pub use std::ffi::c_int;
}
