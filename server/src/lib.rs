//! The EGADS geometry server.
//!
//! Each session is a thread that owns one `Context`. The async threads only move messages: they
//! hand a request to its session, and stream what comes back. What a request does is its
//! [`egads_calls::Call`] or [`egads_calls::StreamCall`], which knows nothing of the network.

mod access;
mod config;
mod cores;
mod desk;
mod dispatch;
mod metrics;
mod replies;
mod serve;
mod services;
mod session;
mod sessions;
mod status;
mod store;
mod visit;

pub use config::{Access, Config, Secret};
pub use serve::Server;
