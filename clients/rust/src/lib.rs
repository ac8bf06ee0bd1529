//! An async client of the EGADS geometry server.
//!
//! A request message determines its RPC, so [`Session::call`] and [`Session::stream`] reach all of
//! them. The other methods add what the wire leaves to clients: chunks, parts and large batches.
//! A [`Replica`] answers queries in this process.
//!
//! ```no_run
//! use egads_client::{Session, v1};
//!
//! # async fn example() -> Result<(), Box<dyn std::error::Error>> {
//! let session = Session::connect("127.0.0.1:50051").await?;
//! let loaded = session.load_model("wing.egads", std::fs::read("wing.egads")?).await?;
//! let limits = Some(v1::TessLimits { side: 0.5, sag: 0.01, angle: 15.0 });
//! let request = v1::MakeTessBodyRequest { body: loaded.bodies[0], limits, ..Default::default() };
//! let mesh = session.fetch_tessellation(session.call(request).await?.tessellation).await?;
//! println!("{} triangles", mesh.summary.triangle_count);
//! session.close().await?;
//! # Ok(())
//! # }
//! ```

mod batch;
mod error;
mod options;
mod points;
mod replica;
mod session;
mod transfers;

pub use batch::{Batch, Replies, Step};
pub use egads_context::ObjectId;
pub use egads_proto::v1;
pub use error::{Error, Result};
pub use options::Options;
pub use replica::Replica;
pub use session::{Parts, Session};
pub use transfers::Mesh;
