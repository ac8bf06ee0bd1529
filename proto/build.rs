//! Compiles the proto files, without needing `protoc`, and writes the traits that follow from them.

use heck::{ToSnakeCase, ToUpperCamelCase};
use prost::Message;
use prost_types::field_descriptor_proto::Type;
use prost_types::{DescriptorProto, FieldDescriptorProto, FileDescriptorSet};
use std::path::PathBuf;

/// The RPCs of one request and one reply that do not run within one session's Context.
const NOT_BATCHED: [&str; 7] =
    ["Open", "Close", "KeepAlive", "GetProgress", "Revision", "ContextCopy", "Batch"];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=egads");
    let mut files = std::fs::read_dir("egads/v1")?
        .map(|entry| Ok(entry?.path()))
        .collect::<std::io::Result<Vec<_>>>()?;
    files.sort();
    let descriptors = protox::compile(files, ["."])?;
    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    std::fs::write(out.join("descriptors.bin"), descriptors.encode_to_vec())?;
    let messages: Vec<_> = descriptors.file.iter().flat_map(|file| &file.message_type).collect();
    let call =
        messages.iter().find(|message| message.name() == "BatchCall").ok_or("no BatchCall")?;
    let visitors = messages.iter().flat_map(|message| {
        [
            visitor(message, "Ids", "each_id", Type::Uint64),
            visitor(message, "Doubles", "each_double", Type::Double),
        ]
    });
    std::fs::write(out.join("rpcs.rs"), rpcs(&descriptors, call)? + &visitors.collect::<String>())?;
    let mut config = tonic_prost_build::Config::new();
    config.prost_path("crate::bulk");
    Ok(tonic_prost_build::configure().bytes(".").compile_fds_with_config(descriptors, config)?)
}

fn rpcs(descriptors: &FileDescriptorSet, batch_call: &DescriptorProto) -> Result<String, String> {
    let (mut text, mut variants) = (String::new(), String::new());
    for service in descriptors.file.iter().flat_map(|file| &file.service) {
        for method in &service.method {
            let (rpc, name) = (method.name(), method.name().to_upper_camel_case());
            let path = format!("/egads.v1.{}/{rpc}", service.name());
            let kind = match (method.client_streaming(), method.server_streaming()) {
                (false, false) => "Unary",
                (true, _) => "Upload",
                (_, true) => "Download",
            };
            text += &format!("rpc!({kind}, {name}Request, {name}Response, {path:?});\n");
            if kind == "Unary" && !NOT_BATCHED.contains(&rpc) {
                let field =
                    batch_call.field.iter().find(|field| field.type_name() == method.input_type());
                let variant = field
                    .ok_or(format!("BatchCall has no field for {rpc}"))?
                    .name()
                    .to_upper_camel_case();
                text += &format!("batched!({variant}, {name}Request);\n");
                variants += &format!("{variant} ");
            }
        }
    }
    Ok(format!(
        "{text}/// Calls a macro with the name of each variant of a batch's call, which is also that of its reply.
        #[macro_export]
        macro_rules! with_batched_calls {{ ($each:ident) => {{ $each! {{ {variants} }} }}; }}\n"
    ))
}

/// The `impl` of a trait whose method visits every field of one type, at any depth.
fn visitor(message: &DescriptorProto, name: &str, method: &str, visited: Type) -> String {
    let may_hold =
        |field: &&FieldDescriptorProto| [visited, Type::Message].contains(&field.r#type());
    let scalar = if visited == Type::Double { "f64" } else { "u64" };
    let visits = message.field.iter().filter(may_hold).map(|field| match field.oneof_index {
        Some(index) if !field.proto3_optional() => {
            let oneof = message.oneof_decl[index as usize].name();
            let module = message.name().to_snake_case();
            let variant = format!(
                "v1::r#{module}::{}::{}",
                oneof.to_upper_camel_case(),
                field.name().to_upper_camel_case()
            );
            format!(
                "if let Some({variant}(inner)) = &mut self.r#{oneof} {{ inner.{method}(_visit) }}\n"
            )
        }
        _ => format!("self.r#{}.{method}(_visit);\n", field.name()),
    });
    format!(
        "impl {name} for v1::{} {{ #[inline] fn {method}(&mut self, _visit: &mut dyn FnMut(&mut {scalar})) {{ {} }} }}\n",
        message.name().to_upper_camel_case(),
        visits.collect::<String>()
    )
}
