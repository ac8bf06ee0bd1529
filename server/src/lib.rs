//! The EGADS geometry server.
//!
//! Each session is a thread that owns one `Context`. The async threads only move messages: they
//! hand a request to its session, and stream what comes back. What a request does is its
//! [`egads_calls::Call`] or [`egads_calls::StreamCall`], which knows nothing of the network.

mod serve;
mod services;
mod session;
mod status;

pub use serve::{Config, Server};
