//! What each request does to a Context: the few lines between a message and a method.

use egads_context::{Code, Context, Result};
use egads_proto::{MAX_POINTS, Rpc};

/// Defines `Call` or `StreamCall` for requests, each as a closure of the request and the Context.
macro_rules! calls {
    ($($kind:ident $request:ty => |$this:ident, $context:ident| $body:expr;)*) => {
        $(calls!(@$kind $request, $this, $context, $body);)*
    };
    (@unary $request:ty, $this:ident, $context:ident, $body:expr) => {
        impl $crate::Call for $request {
            fn run(self, $context: &mut egads_context::Context) -> egads_context::Result<Self::Response> {
                let $this = self;
                Ok($body)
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
mod construction;
mod effective;
mod geometry;
mod meshing;
mod quads;
mod uploads;

mod make_geometry;
mod make_topology;
mod sensitivity;
mod tessellation;
mod topology;
mod udp;
mod utility;

pub(crate) use uploads::UploadCall;

/// A request with one reply.
pub trait Call: Rpc {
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

/// An array of points of `width` numbers each, unless the reply would be too large.
fn bounded<'a, T>(argument: &str, numbers: &'a [T], width: usize) -> Result<&'a [T]> {
    match numbers.len() / width {
        count if count > MAX_POINTS => Err(Code::TooLarge.because(format!(
            "{argument}: {count} points are over the limit of {MAX_POINTS} for one call"
        ))),
        _ => Ok(numbers),
    }
}
