//! Why a file cannot be read or written.

/// A file that cannot be read, or a model that cannot be written.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum FormatError {
    /// The bytes are empty, or of another format.
    #[error("{0}")]
    WrongFormat(String),
    /// The file is of the right format, but cut off or damaged.
    #[error("{place}: {problem}")]
    Damaged {
        /// The line, byte or record.
        place: String,
        /// What is wrong there.
        problem: String,
    },
    /// The format has no way to hold the model.
    #[error("{0}")]
    Unwritable(String),
}

pub(crate) type Result<T, E = FormatError> = std::result::Result<T, E>;

/// Names the format that bytes appear to have, for a reader that expected another.
pub fn wrong_format(bytes: &[u8], expected: &str) -> FormatError {
    let head = &bytes[..bytes.len().min(400)];
    let holds = |mark: &[u8]| head.windows(mark.len()).any(|window| window == mark);
    let found = if head.trim_ascii().is_empty() {
        "it is empty"
    } else if crate::stream::has_magic(bytes) {
        "it is an EGADSlite stream"
    } else if holds(b"CASCADE Topology V") && holds(b"(c) Matra") {
        "it is BRep text"
    } else if holds(b"ISO-10303") {
        "it is a STEP file"
    } else if holds(b"version https://git-lfs") {
        "it is a Git LFS pointer"
    } else {
        "its header is missing"
    };
    FormatError::WrongFormat(format!("the data is not {expected}: {found}"))
}
