//! The EGADS geometry server.
//!
//! Each session is a thread that owns one `Context`. The async threads only move messages: they
//! hand a request to its session, and stream what comes back. What a request does is its
//! [`Call`] or [`StreamCall`], which knows nothing of the network.

mod calls;
mod serve;
mod services;
mod session;
mod status;
mod wire;

pub use calls::{Call, Parts, StreamCall};
pub use serve::{Config, Server};
