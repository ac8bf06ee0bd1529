//! What a command writes.

use std::io::Write;
use std::path::Path;

/// Writes beside the path and renames, so that a failure leaves an older file as it was.
pub fn write_whole(
    path: &Path,
    write: impl FnOnce(&mut std::io::BufWriter<std::fs::File>) -> std::io::Result<()>,
) -> std::io::Result<()> {
    let draft = path.with_extension(format!("{}.part", std::process::id()));
    let mut file = std::io::BufWriter::new(std::fs::File::create(&draft)?);
    let written =
        write(&mut file).and_then(|()| file.flush()).and_then(|()| std::fs::rename(&draft, path));
    written.inspect_err(|_| _ = std::fs::remove_file(&draft))
}

/// A reader that has left, as `head` does, is no failure.
pub fn print(text: &str) -> std::io::Result<()> {
    match std::io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() == std::io::ErrorKind::BrokenPipe => Ok(()),
        written => written,
    }
}
