//! The one mapping from kernel errors to gRPC statuses.

use egads_context::{Code, Error};
use std::collections::HashMap;
use tonic::Status;
use tonic::metadata::MetadataMap;
use tonic_types::{ErrorDetails, StatusExt};

/// Clients limit the size of trailers, and a message may quote what a client sent.
const MAX_MESSAGE_CHARS: usize = 500;

pub(crate) fn status_of(error: Error) -> Status {
    let grpc = match error.code {
        Code::NotFound | Code::NotObject | Code::NotContext => tonic::Code::NotFound,
        Code::Index | Code::Extrapolation => tonic::Code::OutOfRange,
        Code::TooLarge => tonic::Code::ResourceExhausted,
        Code::Reference
        | Code::Topology
        | Code::Degenerate
        | Code::Write
        | Code::Construction
        | Code::TopologyCount
        | Code::Exists
        | Code::UvMap
        | Code::Effective
        | Code::TessellationState => tonic::Code::FailedPrecondition,
        Code::Internal => tonic::Code::Internal,
        Code::Cancelled => tonic::Code::Cancelled,
        Code::NullObject
        | Code::NoData
        | Code::MixedContexts
        | Code::NotTopology
        | Code::NotTessellation
        | Code::NotGeometry
        | Code::Range
        | Code::NoLoad
        | Code::NotModel
        | Code::NotBody
        | Code::Geometry
        | Code::Read
        | Code::NotTransform
        | Code::NotOrthogonal
        | Code::BadScale
        | Code::Attribute
        | Code::Sequence => tonic::Code::InvalidArgument,
    };
    let number = error.code as i32;
    let mut facts = HashMap::from([("code".into(), number.to_string())]);
    let mut trailers = MetadataMap::new();
    trailers.insert(egads_proto::STATUS_TRAILER, number.into());
    if let Some(call) = error.call {
        facts.insert("call".into(), call.to_string());
        trailers.insert(egads_proto::CALL_TRAILER, call.into());
    }
    let details = ErrorDetails::with_error_info(error.code.name(), "egads.v1", facts);
    let message: String = error.message.chars().take(MAX_MESSAGE_CHARS).collect();
    Status::with_error_details_and_metadata(grpc, message, details, trailers)
}
