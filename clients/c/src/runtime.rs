//! The thread that talks to a server.

use crate::forks::generation;
use crate::signals::block_broken_pipe;
use crate::status::Result;
use egads_context::Code;

/// A tokio runtime, which only the process that started it may use.
pub struct Runtime {
    tokio: tokio::runtime::Runtime,
    generation: usize,
}

impl Runtime {
    pub fn start() -> Result<Self> {
        // One thread of its own makes every write, and keeps the connection alive between calls.
        let tokio = tokio::runtime::Builder::new_multi_thread()
            .worker_threads(1)
            .thread_name("egads")
            .on_thread_start(block_broken_pipe)
            .enable_all()
            .build()
            .map_err(|cause| Code::TooLarge.because(format!("no thread starts: {cause}")))?;
        Ok(Self { tokio, generation: generation() })
    }

    /// Whether this process is a forked child, which shares the sockets but lacks the thread.
    pub fn is_inherited(&self) -> bool {
        self.generation != generation()
    }

    /// Waits for calls to the server.
    pub fn block_on<T>(&self, calls: impl Future<Output = egads_client::Result<T>>) -> Result<T> {
        if self.is_inherited() {
            let problem = "this call needs the server, and the Context's connection belongs to the \
                process that this one was forked from; open a new Context, and use EG_contextCopy";
            return Err(Code::Cancelled.because(problem).into());
        }
        Ok(self.tokio.block_on(calls)?)
    }

    /// As [`Self::block_on`], for calls that write to a socket themselves, as connecting does.
    pub fn run_on_own_thread<T: Send + 'static>(
        &self,
        calls: impl Future<Output = egads_client::Result<T>> + Send + 'static,
    ) -> Result<T> {
        self.block_on(async {
            let outcome = tokio::spawn(calls).await;
            outcome.unwrap_or_else(|fault| std::panic::resume_unwind(fault.into_panic()))
        })
    }
}
