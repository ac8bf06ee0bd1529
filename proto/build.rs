//! Compiles the proto files, without needing `protoc`.

use prost::Message;
use std::fmt::Write;
use std::path::PathBuf;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=egads");
    let mut files = std::fs::read_dir("egads/v1")?
        .map(|entry| Ok(entry?.path()))
        .collect::<std::io::Result<Vec<_>>>()?;
    files.sort();
    let descriptors = protox::compile(files, ["."])?;
    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    std::fs::write(out.join("descriptors.bin"), descriptors.encode_to_vec())?;

    let mut rpcs = String::new();
    for service in descriptors.file.iter().flat_map(|file| &file.service) {
        for method in &service.method {
            // prost writes acronyms as words.
            let name = method
                .name()
                .strip_suffix("UV")
                .map_or(method.name().into(), |stem| format!("{stem}Uv"));
            let path = format!("/egads.v1.{}/{}", service.name(), method.name());
            let kind = match (method.client_streaming(), method.server_streaming()) {
                (false, false) => "Unary",
                (true, _) => "Upload",
                (_, true) => "Download",
            };
            writeln!(
                rpcs,
                "impl Rpc for v1::{name}Request {{ type Response = v1::{name}Response; const PATH: &str = {path:?}; }}"
            )?;
            writeln!(rpcs, "impl {kind} for v1::{name}Request {{}}")?;
        }
    }
    std::fs::write(out.join("rpcs.rs"), rpcs)?;
    Ok(tonic_prost_build::configure().bytes(".").compile_fds(descriptors)?)
}
