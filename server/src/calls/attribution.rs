//! Attributes.

use crate::wire::{attribute, attribute_value};
use egads_context::ObjectId;
use egads_proto::v1::*;

calls! {
    unary AttributeNumRequest => |request, context| {
        AttributeNumResponse { count: context.attribute_num(ObjectId(request.object))? as u32 }
    };
    unary AttributeGetRequest => |request, context| {
        let found = context.attribute_get(ObjectId(request.object), request.index)?;
        AttributeGetResponse { attribute: Some(attribute(found)) }
    };
    unary AttributeRetRequest => |request, context| {
        let found = context.attribute_ret(ObjectId(request.object), &request.name)?;
        AttributeRetResponse { value: found.map(attribute_value) }
    };
    unary AttributeNumSeqRequest => |request, context| {
        let count = context.attribute_num_seq(ObjectId(request.object), &request.name)?;
        AttributeNumSeqResponse { count: count as u32 }
    };
    unary AttributeRetSeqRequest => |request, context| {
        let found = context.attribute_ret_seq(ObjectId(request.object), &request.name, request.index)?;
        AttributeRetSeqResponse { value: found.map(attribute_value) }
    };
}
