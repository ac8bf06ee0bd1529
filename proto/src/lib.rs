//! The `egads.v1` protocol: messages, clients and server traits generated from the proto files.

/// The generated code.
#[allow(missing_docs, clippy::all, reason = "generated")]
pub mod v1 {
    tonic::include_proto!("egads.v1");
}

/// The encoded `FileDescriptorSet` of the protocol, for reflection.
pub const DESCRIPTORS: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/descriptors.bin"));
/// The request header that names a call's session.
pub const SESSION_HEADER: &str = "egads-session";
/// The trailer that holds the EGADS code of a failure.
pub const STATUS_TRAILER: &str = "egads-status";
/// The most points in one query. The largest reply then stays under gRPC's default 4 MiB.
pub const MAX_POINTS: usize = 25_000;
/// The size of the pieces in which files travel.
pub const CHUNK_BYTES: usize = 1 << 20;

/// A request message, which determines its RPC.
pub trait Rpc: prost::Message + Default + Send + Sync + 'static {
    /// The reply, or each message of it.
    type Response: prost::Message + Default + Send + Sync + 'static;
    /// The gRPC path.
    const PATH: &str;
}

/// An RPC with one request and one reply.
pub trait Unary: Rpc {}
/// An RPC whose request is a stream.
pub trait Upload: Rpc {}
/// An RPC whose reply is a stream.
pub trait Download: Rpc {}

include!(concat!(env!("OUT_DIR"), "/rpcs.rs"));

impl From<[f64; 3]> for v1::Vector3 {
    fn from([x, y, z]: [f64; 3]) -> Self {
        Self { x, y, z }
    }
}

impl From<v1::Vector3> for [f64; 3] {
    fn from(vector: v1::Vector3) -> Self {
        [vector.x, vector.y, vector.z]
    }
}
