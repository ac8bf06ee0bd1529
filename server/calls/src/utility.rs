//! Objects of any class, and files.

use crate::wire::{class_and_type, given, ids, optional_id};
use egads_context::{Code, FileFormat, ObjectId, Result};
use egads_formats::stream::SweptSurfaces;
use egads_formats::text::Version;
use egads_proto::CHUNK_BYTES;
use egads_proto::v1::*;
use prost::bytes::Bytes;

pub(super) fn chunks<T>(file: Vec<u8>, message: fn(Bytes, i64) -> T) -> impl Iterator<Item = T> {
    let file = Bytes::from(file);
    let starts = (0..file.len()).step_by(CHUNK_BYTES);
    starts.map(move |start| {
        message(file.slice(start..file.len().min(start + CHUNK_BYTES)), file.len() as i64)
    })
}

fn version(number: i32) -> Result<Version> {
    match BrepVersion::try_from(number) {
        Ok(BrepVersion::Unspecified) => Ok(Version::default()),
        Ok(BrepVersion::V1) => Ok(Version::V1),
        Ok(BrepVersion::V2) => Ok(Version::V2),
        Ok(BrepVersion::V3) => Ok(Version::V3),
        Err(_) => Err(Code::Range.because(format!("brep_version: {number} is not 1 to 3"))),
    }
}

fn options(given: LoadOptions) -> egads_context::LoadOptions {
    let LoadOptions {
        keep_closed,
        split_kinks,
        millimetres,
        merge,
        loose_edges,
        sew,
        sew_tolerance,
    } = given;
    let sew = sew.then_some(sew_tolerance);
    egads_context::LoadOptions { keep_closed, split_kinks, millimetres, merge, loose_edges, sew }
}

calls! {
    unary SetOutLevelRequest => |request, context| SetOutLevelResponse { previous: context.set_out_level(request.level)? };
    query GetInfoRequest => |request, context| {
        let (object, info) = context.get_info(ObjectId(request.object))?;
        let (class, member_type) = class_and_type(object);
        let (previous, next) = (optional_id(info.previous), optional_id(info.next));
        GetInfoResponse { object_class: class.into(), member_type, top: info.top.0, previous, next }
    };
    unary DeleteObjectRequest => |request, context| {
        DeleteObjectResponse { references: context.delete_object(ObjectId(request.object))? as u32 }
    };
    unary LoadModelRequest => |request, context| {
        let loaded = context.load_model(&request.name, &request.data, &options(request.options.unwrap_or_default()))?;
        LoadModelResponse { model: loaded.model.0, bodies: ids(&loaded.bodies), warnings: loaded.warnings }
    };
    unary ImportModelRequest => |request, context| {
        let loaded = context.import_model(&request.data)?;
        ImportModelResponse { model: loaded.model.0, bodies: ids(&loaded.bodies), warnings: loaded.warnings }
    };
    stream SaveModelRequest => |request, context| {
        let format = FileFormat::of_name(&request.name)?;
        let saved = context.save_model_with_warnings(ObjectId(request.object), format, version(request.brep_version)?)?;
        let mut warnings = saved.warnings;
        chunks(saved.bytes, |data, size| (data, size))
            .map(move |(data, size)| SaveModelResponse { data, size, warnings: std::mem::take(&mut warnings) })
    };
    stream ExportModelRequest => |request, context| {
        let swept = if request.exact_swept_surfaces { SweptSurfaces::Exact } else { SweptSurfaces::AsSplines };
        let stream = context.export_model(ObjectId(request.model), swept)?;
        chunks(stream, |data, size| ExportModelResponse { data, size })
    };
    query GetContextRequest => |request, context| {
        context.object("object", ObjectId(request.object))?;
        GetContextResponse { context: context.id().0 }
    };
    unary UpdateThreadRequest => |_request, _context| UpdateThreadResponse {};
    unary ReleaseObjectsRequest => |request, context| {
        context.release_objects(&given::ids(&request.objects));
        ReleaseObjectsResponse {}
    };
    unary MakeTransformRequest => |request, context| {
        let wrong = |_| Code::Range.because(format!("matrix: it has {} numbers, not 12", request.matrix.len()));
        MakeTransformResponse { transform: context.make_transform(request.matrix[..].try_into().map_err(wrong)?)?.0 }
    };
    query GetTransformRequest => |request, context| {
        GetTransformResponse { matrix: context.get_transform(ObjectId(request.transform))?.into() }
    };
    unary CopyObjectRequest => |request, context| {
        let (transform, body) = (given::id(request.transform), given::id(request.body));
        CopyObjectResponse { object: context.copy_object(ObjectId(request.object), transform, body)?.0 }
    };
    unary FlipObjectRequest => |request, context| {
        FlipObjectResponse { object: context.flip_object(ObjectId(request.object))?.0 }
    };
}
