//! What the three fuzz targets share.

mod mutate;
mod seeds;

pub use mutate::{mutate_stream, mutate_text};

use egads_context::{Context, LoadOptions};

/// Runs once, before the first input. Writes the seeds if `EGADS_FUZZ_SEEDS` names a folder for
/// them; a program of their own would need a second, uninstrumented build of the kernel.
pub fn start(name: &str) {
    // On one thread, the same input always takes the same path.
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global().unwrap();
    if let Some(folder) = std::env::var_os("EGADS_FUZZ_SEEDS") {
        seeds::write(name, folder.as_ref());
    }
}

/// Loads the bytes as a file called `name`, as a session does, then measures and deletes the Model.
pub fn load(name: &str, bytes: &[u8]) {
    let mut context = Context::new();
    // Splitting is OpenCASCADE's work, in another process.
    let options = LoadOptions { keep_closed: true, ..LoadOptions::default() };
    match context.load_model(name, bytes, &options) {
        Ok(loaded) => {
            _ = context.get_bounding_box(loaded.model);
            context.delete_object(loaded.model).unwrap();
        }
        Err(error) => assert!(!error.message.is_empty(), "an error names no cause"),
    }
    assert_eq!(context.get_info(context.id()).unwrap().1.next, None, "objects were left behind");
}
