//! Files and streams. A name is a path of the caller's, also with a server.

use super::prelude::*;
use crate::ego::MAGIC;
use crate::host::Host;
use crate::status::{Result, make, make_in};
use egads_context::{Code, FileFormat};
use std::ffi::c_char;
use std::io::{ErrorKind, Write};
use std::path::Path;

fn read(path: &Path) -> Result<Vec<u8>> {
    let problem =
        |cause| Code::NotFound.because(format!("name: cannot read {}: {cause}", path.display()));
    Ok(std::fs::read(path).map_err(problem)?)
}

/// Never replaces a file, and leaves none behind after a failure.
fn write(path: &Path, parts: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Result<()> {
    let written = std::fs::File::create_new(path).and_then(|mut file| {
        let outcome = parts.into_iter().try_for_each(|part| file.write_all(part.as_ref()));
        outcome.inspect_err(|_| _ = std::fs::remove_file(path))
    });
    written.map_err(|cause| {
        let code =
            if cause.kind() == ErrorKind::AlreadyExists { Code::Exists } else { Code::Write };
        code.because(format!("name: cannot write {}: {cause}", path.display())).into()
    })
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into()
}

fn import(host: &Host, stream: Vec<u8>) -> Result<u64> {
    let loaded = host.upload(v1::ImportModelRequest { data: stream.into() })?;
    host.warn(&loaded.warnings);
    Ok(loaded.model)
}

/// Reads a .egads, .brep, STEP or IGES file, or a stream under any name. The flags add up: 1 keeps
/// closed entities whole, 2 splits at kinks, 4 gives millimetres, 8 merges, 16 loads loose Edges.
#[unsafe(no_mangle)]
pub extern "C" fn EG_loadModel(
    context: Ego,
    flags: c_int,
    name: Const<c_char>,
    model: Ptr<Ego>,
) -> c_int {
    make_in(context, model, |host| {
        let (path, flags) = (name.path("name")?, within("flags", flags, 0..=31)?);
        let (name, data) = (
            file_name(path),
            read(path).inspect_err(|why| host.warn(std::slice::from_ref(&why.message)))?,
        );
        let is_stream =
            [MAGIC.to_le_bytes(), MAGIC.to_be_bytes()].iter().any(|magic| data.starts_with(magic));
        if is_stream && FileFormat::of_name(&name) != Ok(FileFormat::Stream) {
            return import(host, data);
        }
        let [keep_closed, split_kinks, millimetres, merge, loose_edges] =
            [1, 2, 4, 8, 16].map(|flag| flags & flag != 0);
        let options = v1::LoadOptions {
            keep_closed,
            split_kinks,
            millimetres,
            merge,
            loose_edges,
            ..Default::default()
        };
        let loaded =
            host.upload(v1::LoadModelRequest { name, data: data.into(), options: Some(options) })?;
        host.warn(&loaded.warnings);
        Ok(loaded.model)
    })
}

/// Writes a Model or a Body in the format of the name's extension. The file must not exist.
#[unsafe(no_mangle)]
pub extern "C" fn EG_saveModel(model: Ego, name: Const<c_char>) -> c_int {
    on(model, |host, object| {
        let path = name.path("name")?;
        let parts =
            host.download(v1::SaveModelRequest { object, name: file_name(path), brep_version: 0 })?;
        parts.iter().for_each(|part| host.warn(&part.warnings));
        write(path, parts.into_iter().map(|part| part.data))
    })
}

/// Gives the stream that EG_importModel and EGADSlite read. The caller frees it.
#[unsafe(no_mangle)]
pub extern "C" fn EG_exportModel(
    model: Ego,
    nbytes: Ptr<usize>,
    stream: Ptr<Ptr<c_char>>,
) -> c_int {
    nbytes.set(0);
    stream.set(Ptr::NULL);
    on(model, |host, model| {
        let parts = host.download(v1::ExportModelRequest { model, exact_swept_surfaces: false })?;
        let bytes = parts.iter().map(|part| &part.data[..]).collect::<Vec<_>>().concat();
        stream.cast().give(&bytes).map(|()| nbytes.set(bytes.len()))
    })
}

/// Reads such a stream.
#[unsafe(no_mangle)]
pub extern "C" fn EG_importModel(
    context: Ego,
    nbytes: usize,
    stream: Const<c_char>,
    model: Ptr<Ego>,
) -> c_int {
    make_in(context, model, |host| import(host, stream.bytes("stream", nbytes)?.into()))
}

/// Writes a tessellation with its attributes. The file must not exist.
#[unsafe(no_mangle)]
pub extern "C" fn EG_saveTess(tess: Ego, name: Const<c_char>) -> c_int {
    on(tess, |host, tessellation| {
        let path = name.path("name")?;
        write(
            path,
            host.download(v1::SaveTessRequest { tessellation })?.into_iter().map(|part| part.data),
        )
    })
}

/// Reads such a file as a tessellation of a Body or an EBody.
#[unsafe(no_mangle)]
pub extern "C" fn EG_loadTess(body: Ego, name: Const<c_char>, tess: Ptr<Ego>) -> c_int {
    make(body, tess, |host, body| {
        Ok(host
            .upload(v1::LoadTessRequest { body, data: read(name.path("name")?)?.into() })?
            .tessellation)
    })
}
