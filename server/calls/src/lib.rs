//! What each request does to a Context: the few lines between a message and a method.
//!
//! It knows nothing of the network, so the server, its batches, the replica in a client and the C
//! library in a caller's process all run the same lines.

use egads_context::{Code, Context, Result};
use egads_proto::{MAX_POINTS, Rpc};

/// Defines the traits below for requests, each as a closure of the request and the Context. A
/// `query` changes nothing and needs no velocities; a `mesh_query` or `mesh_stream` is one that needs
/// the vertices and triangles of its `tessellation`, and no more of it.
macro_rules! calls {
    ($($kind:ident $request:ty => |$this:ident, $context:ident| $body:expr;)*) => {
        $(calls!(@$kind $request, $this, $context, $body);)*
    };
    (@unary $request:ty, $this:ident, $context:ident, $body:expr $(, $changes:literal)?) => {
        impl $crate::Call for $request {
            $(const CHANGES: bool = $changes;)?
            fn run(self, $context: &mut egads_context::Context) -> egads_context::Result<Self::Response> {
                let $this = self;
                Ok($body)
            }
        }
    };
    (@query $request:ty, $this:ident, $context:ident, $body:expr $(, $mesh:ident)?) => {
        calls!(@unary $request, request, context, $crate::Query::ask(request, context)?, false);
        impl $crate::Query for $request {
            $(fn mesh(&self) -> Option<u64> {
                Some(self.$mesh)
            })?
            fn ask(self, $context: &egads_context::Context) -> egads_context::Result<Self::Response> {
                let $this = self;
                Ok($body)
            }
        }
    };
    (@mesh_query $request:ty, $this:ident, $context:ident, $body:expr) => {
        calls!(@query $request, $this, $context, $body, tessellation);
    };
    (@mesh_stream $request:ty, $this:ident, $context:ident, $body:expr) => {
        calls!(@stream $request, request, context, $crate::StreamQuery::ask(request, context)?);
        impl $crate::StreamQuery for $request {
            fn mesh(&self) -> Option<u64> {
                Some(self.tessellation)
            }
            fn ask(self, $context: &egads_context::Context) -> egads_context::Result<$crate::Parts<Self::Response>> {
                let $this = self;
                Ok(Box::new($body))
            }
        }
    };
    (@stream $request:ty, $this:ident, $context:ident, $body:expr) => {
        impl $crate::StreamCall for $request {
            fn run(self, $context: &mut egads_context::Context) -> egads_context::Result<$crate::Parts<Self::Response>> {
                let $this = self;
                Ok(Box::new($body))
            }
        }
    };
}

mod attribution;
mod batch;
mod check;
mod construction;
mod effective;
mod geometry;
mod image;
mod make_geometry;
mod make_topology;
mod meshing;
mod quads;
mod query;
mod sensitivity;
mod shape;
pub mod stored;
mod tessellation;
mod topology;
mod udp;
mod uploads;
mod utility;
mod wire;

pub use image::{MeshPlace, Mirror};
pub use uploads::UploadCall;
pub use wire::{class_and_type, definition};

/// A request with one reply.
pub trait Call: Rpc {
    /// Whether it may change the Context.
    const CHANGES: bool = true;
    /// Does what the request asks.
    fn run(self, context: &mut Context) -> Result<Self::Response>;
}

/// The messages of a streamed reply. Making one only copies data, and needs no Context.
pub type Parts<T> = Box<dyn Iterator<Item = T> + Send>;

/// A request whose reply is a stream.
pub trait StreamCall: Rpc {
    /// Does all the work that can fail, and returns the means to make the messages.
    fn run(self, context: &mut Context) -> Result<Parts<Self::Response>>;
}

/// A request that a [`Mirror`] can answer too.
pub trait Query: Call {
    /// The tessellation whose content it needs, if any.
    fn mesh(&self) -> Option<u64> {
        None
    }
    /// Whether it needs more of that tessellation than a mirror has.
    fn needs_original(&self) -> bool {
        false
    }
    /// Finds the answer.
    fn ask(self, context: &Context) -> Result<Self::Response>;
}

/// A [`Query`] whose reply is a stream.
pub trait StreamQuery: StreamCall {
    /// The tessellation whose content it needs, if any.
    fn mesh(&self) -> Option<u64>;
    /// As [`StreamCall::run`].
    fn ask(self, context: &Context) -> Result<Parts<Self::Response>>;
}

/// An array of points of `width` numbers each, unless the reply would be too large.
fn bounded<'a, T>(argument: &str, numbers: &'a [T], width: usize) -> Result<&'a [T]> {
    match numbers.len() / width {
        count if count > MAX_POINTS => Err(Code::TooLarge.because(format!(
            "{argument}: {count} points are over the limit of {MAX_POINTS} for one call"
        ))),
        _ => Ok(numbers),
    }
}
