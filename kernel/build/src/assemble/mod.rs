//! Entities from their parts, checked.
//!
//! A gap within the tolerance of the parts is no gap. One up to [`egads_geometry::allowed_gap`]
//! raises the tolerance of what is made. Any wider one is refused, with its size. Messages count
//! the parts from 1, in the order they were given.

mod body;
mod crossing;
mod face;
mod shell;
mod wire;

pub use body::{body, check_tolerance};
pub use crossing::find_crossing;
pub use face::{cap, cap_in, face, loop_area};
pub use shell::{connected_groups, edge_users, shell};
pub use wire::{edge, wire};

use egads_geometry::Vec3;

/// Samples miss the very worst place, so a tolerance is this much above the gap that they show.
const MARGIN: f64 = 1.5;

pub(crate) fn shown(point: &Vec3) -> String {
    let [x, y, z] = [point.x, point.y, point.z].map(|value| value as f32);
    format!("({x}, {y}, {z})")
}
