//! Attributes.

use crate::wire::{attribute, attribute_value, given};
use egads_context::ObjectId;
use egads_proto::v1::*;

calls! {
    query AttributeNumRequest => |request, context| {
        AttributeNumResponse { count: context.attribute_num(ObjectId(request.object))? as u32 }
    };
    query AttributeGetRequest => |request, context| {
        let found = context.attribute_get(ObjectId(request.object), request.index)?;
        AttributeGetResponse { attribute: Some(attribute(found)) }
    };
    query AttributeRetRequest => |request, context| {
        let found = context.attribute_ret(ObjectId(request.object), &request.name)?;
        AttributeRetResponse { value: found.map(attribute_value) }
    };
    query AttributeNumSeqRequest => |request, context| {
        let count = context.attribute_num_seq(ObjectId(request.object), &request.name)?;
        AttributeNumSeqResponse { count: count as u32 }
    };
    query AttributeRetSeqRequest => |request, context| {
        let found = context.attribute_ret_seq(ObjectId(request.object), &request.name, request.index)?;
        AttributeRetSeqResponse { value: found.map(attribute_value) }
    };
    unary AttributeAddRequest => |request, context| {
        context.attribute_add(ObjectId(request.object), &request.name, given::attribute_value(request.value)?)?;
        AttributeAddResponse {}
    };
    unary AttributeAddSeqRequest => |request, context| {
        let value = given::attribute_value(request.value)?;
        let index = context.attribute_add_seq(ObjectId(request.object), &request.name, value)?;
        AttributeAddSeqResponse { index: index as u32 }
    };
    unary AttributeDelRequest => |request, context| {
        context.attribute_del(ObjectId(request.object), request.name.as_deref())?;
        AttributeDelResponse {}
    };
    unary AttributeDupRequest => |request, context| {
        context.attribute_dup(ObjectId(request.source), ObjectId(request.target))?;
        AttributeDupResponse {}
    };
    unary SetFullAttrsRequest => |request, context| {
        context.set_full_attrs(request.full);
        SetFullAttrsResponse {}
    };
}
