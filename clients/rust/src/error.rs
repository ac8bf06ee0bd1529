//! Failures.

/// The result of a call.
pub type Result<T> = std::result::Result<T, Error>;

/// A failed call.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No server answered.
    #[error("cannot reach a server at {address}")]
    Connect {
        /// Where it was looked for.
        address: String,
        /// Why.
        source: tonic::transport::Error,
    },
    /// The options are unusable.
    #[error("{0}")]
    Options(String),
    /// The server refused the call, or the connection broke.
    #[error("{}", .0.message())]
    Call(Box<tonic::Status>),
    /// The replica refused the call, as the server would have, or could not be updated.
    #[error(transparent)]
    Replica(#[from] egads_context::Error),
}

impl Error {
    /// The EGADS status, such as -5 for an index out of range, if the server gave one.
    pub fn egads_code(&self) -> Option<i32> {
        match self {
            Self::Replica(error) => Some(error.code as i32),
            _ => self.trailer(egads_proto::STATUS_TRAILER),
        }
    }

    /// Whether the server answered that it has no such session: it was closed, expired or lost.
    pub fn is_session_gone(&self) -> bool {
        self.egads_code() == Some(egads_context::Code::NotContext as i32)
    }

    /// Whether the server is out of reach or the connection broke, so that a retry may succeed.
    pub fn is_unavailable(&self) -> bool {
        match self {
            Self::Connect { .. } => true,
            // Only a failure of the transport has a source.
            Self::Call(status) => {
                status.code() == tonic::Code::Unavailable
                    || std::error::Error::source(&**status).is_some()
            }
            _ => false,
        }
    }

    /// The call of a batch that failed, from 1.
    pub fn failed_call(&self) -> Option<usize> {
        self.trailer(egads_proto::CALL_TRAILER)
    }

    /// Whether the request was refused for its size before it reached a session.
    pub fn is_too_large(&self) -> bool {
        let code = self.status().filter(|_| self.egads_code().is_none()).map(tonic::Status::code);
        matches!(code, Some(tonic::Code::OutOfRange | tonic::Code::ResourceExhausted))
    }

    fn trailer<T: std::str::FromStr>(&self, name: &str) -> Option<T> {
        self.status()?.metadata().get(name)?.to_str().ok()?.parse().ok()
    }

    /// The gRPC status, if the call was made.
    pub fn status(&self) -> Option<&tonic::Status> {
        match self {
            Self::Call(status) => Some(status),
            _ => None,
        }
    }
}

impl From<tonic::Status> for Error {
    fn from(status: tonic::Status) -> Self {
        Self::Call(Box::new(status))
    }
}
