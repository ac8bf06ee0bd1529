//! The `egads.v1` protocol: messages, clients and server traits generated from the proto files.

mod bulk;

/// The generated code.
#[allow(missing_docs, clippy::all, reason = "generated")]
pub mod v1 {
    tonic::include_proto!("egads.v1");
}

/// The encoded `FileDescriptorSet` of the protocol, for reflection.
pub const DESCRIPTORS: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/descriptors.bin"));
/// The request header that names a call's session.
pub const SESSION_HEADER: &str = "egads-session";
/// The request header that names a session's server to a proxy.
pub const ROUTE_HEADER: &str = "egads-route";
/// The request header that names one call. A retry with the same name changes nothing twice.
pub const REQUEST_HEADER: &str = "egads-request-id";
/// The trailer that holds the EGADS code of a failure.
pub const STATUS_TRAILER: &str = "egads-status";
/// The trailer that tells which call of a batch failed, from 1.
pub const CALL_TRAILER: &str = "egads-call";
/// In a batch, `n + k * REFERENCE_STRIDE` stands for id `k`, from 0, of the reply to call `n`, from 1.
pub const REFERENCE_STRIDE: u64 = 1_000_000;
/// The most points in one query. The largest reply then stays under gRPC's default 4 MiB.
pub const MAX_POINTS: usize = 25_000;
/// The size of the pieces in which files travel.
pub const CHUNK_BYTES: usize = 1 << 20;

/// A request message, which determines its RPC.
pub trait Rpc: prost::Message + Clone + Default + Send + Sync + 'static {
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

/// A request that can be a call of a batch.
pub trait Batched: Unary {
    /// The request as such a call.
    fn into_call(self) -> v1::BatchCall;
    /// The reply, if it is one to this kind of request.
    fn from_reply(reply: &v1::BatchReply) -> Option<&Self::Response>;
}

macro_rules! visitor {
    ($(#[$doc:meta])* $name:ident, $method:ident, $scalar:ty) => {
        $(#[$doc])*
        pub trait $name {
            /// Visits each in the order of the fields, 0 included.
            fn $method(&mut self, visit: &mut dyn FnMut(&mut $scalar));
        }

        impl $name for $scalar {
            fn $method(&mut self, visit: &mut dyn FnMut(&mut $scalar)) {
                visit(self);
            }
        }

        impl<T: $name> $name for Option<T> {
            fn $method(&mut self, visit: &mut dyn FnMut(&mut $scalar)) {
                self.iter_mut().for_each(|inner| inner.$method(visit));
            }
        }

        impl<T: $name> $name for Vec<T> {
            fn $method(&mut self, visit: &mut dyn FnMut(&mut $scalar)) {
                self.iter_mut().for_each(|inner| inner.$method(visit));
            }
        }
    };
}

visitor! {
    /// A message, or a part of one, that may hold object ids.
    Ids, each_id, u64
}

visitor! {
    /// A message, or a part of one, that may hold real numbers.
    Doubles, each_double, f64
}

macro_rules! rpc {
    ($kind:ident, $request:ident, $response:ident, $path:literal) => {
        impl Rpc for v1::$request {
            type Response = v1::$response;
            const PATH: &str = $path;
        }
        impl $kind for v1::$request {}
    };
}

macro_rules! batched {
    ($variant:ident, $request:ident) => {
        impl Batched for v1::$request {
            fn into_call(self) -> v1::BatchCall {
                v1::BatchCall { request: Some(v1::batch_call::Request::$variant(self)) }
            }
            fn from_reply(reply: &v1::BatchReply) -> Option<&Self::Response> {
                match &reply.response {
                    Some(v1::batch_reply::Response::$variant(response)) => Some(response),
                    _ => None,
                }
            }
        }
    };
}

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
