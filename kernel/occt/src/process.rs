//! One worker process.

use crate::{OcctError, Result};
use rustix::net::{SendAncillaryBuffer, SendFlags, sendmsg};
use std::io::{self, ErrorKind, IoSlice, Read};
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::os::unix::process::CommandExt;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

const PROGRAM: &str = "egads-worker";
/// How often a wait looks whether it should end.
pub(crate) const POLL: Duration = Duration::from_millis(20);

/// A plain write to a dead worker raises SIGPIPE, which would end a C program. Apple's systems have
/// no flag against that, but an option of the socket.
#[cfg(not(target_vendor = "apple"))]
const WITHOUT_SIGPIPE: SendFlags = SendFlags::NOSIGNAL;
#[cfg(target_vendor = "apple")]
const WITHOUT_SIGPIPE: SendFlags = SendFlags::empty();

/// Dropping it kills the process.
#[derive(Debug)]
pub(crate) struct Worker {
    child: Child,
    socket: UnixStream,
    /// The process that started it. A fork of that process must neither use it nor kill it.
    owner: u32,
    /// The bytes of all its jobs and replies, which tell how far its heap may have grown.
    pub traffic: usize,
}

/// `EGADS_WORKER`, or the file in one of `folders`, beside this program, or one folder up (where
/// Cargo's tests find it). Failing those, the search path has it.
fn program(folders: &[PathBuf]) -> PathBuf {
    let beside = || {
        let own = std::env::current_exe().unwrap_or_default();
        (folders.iter().map(PathBuf::as_path))
            .chain(own.ancestors().skip(1).take(2))
            .map(|folder| folder.join(PROGRAM))
            .find(|path| path.is_file())
    };
    std::env::var_os("EGADS_WORKER").map(PathBuf::from).or_else(beside).unwrap_or(PROGRAM.into())
}

impl Worker {
    pub fn start(max_bytes: usize, folders: &[PathBuf]) -> Result<Self> {
        let program = program(folders);
        let start = || -> io::Result<Self> {
            let (socket, theirs) = UnixStream::pair()?;
            socket.set_read_timeout(Some(POLL))?;
            socket.set_write_timeout(Some(POLL))?;
            #[cfg(target_vendor = "apple")]
            rustix::net::sockopt::set_socket_nosigpipe(&socket, true)?;
            let child = Command::new(&program)
                .arg(max_bytes.to_string())
                .stdin(OwnedFd::from(theirs))
                .stdout(Stdio::null())
                .stderr(Stdio::null())
                // Else Ctrl-C would end the jobs that a stopping server lets finish.
                .process_group(0)
                .spawn()?;
            Ok(Self { child, socket, owner: std::process::id(), traffic: 0 })
        };
        start().map_err(|cause| {
            OcctError::Unavailable(format!(
                "this call needs the OpenCASCADE worker, and {} cannot be started: {cause}; put it beside the server or the library, or set EGADS_WORKER",
                program.display()
            ))
        })
    }

    fn is_inherited(&self) -> bool {
        self.owner != std::process::id()
    }

    /// Whether it can take a job from this process.
    pub fn is_usable(&mut self) -> bool {
        !self.is_inherited() && matches!(self.child.try_wait(), Ok(None))
    }

    /// Sends a job, for as long as `go_on` allows.
    pub fn send(&mut self, job: &[u8], go_on: &dyn Fn() -> Result<()>) -> Result<()> {
        self.traffic += job.len();
        let header = (job.len() as u64).to_ne_bytes();
        self.transfer(8 + job.len(), go_on, |socket, done| {
            let rest = [
                IoSlice::new(&header[done.min(8)..]),
                IoSlice::new(&job[done.saturating_sub(8)..]),
            ];
            Ok(sendmsg(socket, &rest, &mut SendAncillaryBuffer::default(), WITHOUT_SIGPIPE)?)
        })
    }

    /// Waits for the next reply, for as long as `go_on` allows.
    pub fn receive(&mut self, max_reply: usize, go_on: &dyn Fn() -> Result<()>) -> Result<Vec<u8>> {
        let mut length = [0; 8];
        self.transfer(8, go_on, |socket, done| socket.read(&mut length[done..]))?;
        let length = u64::from_ne_bytes(length) as usize;
        if length > max_reply {
            return Err(OcctError::garbled());
        }
        let mut reply = vec![0; length];
        self.transfer(length, go_on, |socket, done| socket.read(&mut reply[done..]))?;
        self.traffic += length;
        Ok(reply)
    }

    fn transfer(
        &mut self,
        length: usize,
        go_on: &dyn Fn() -> Result<()>,
        mut step: impl FnMut(&mut UnixStream, usize) -> io::Result<usize>,
    ) -> Result<()> {
        let mut done = 0;
        while done < length {
            go_on()?;
            match step(&mut self.socket, done).map_err(|error| error.kind()) {
                Ok(count @ 1..) => done += count,
                Err(ErrorKind::WouldBlock | ErrorKind::TimedOut | ErrorKind::Interrupted) => {}
                _ => return Err(self.cause_of_death()),
            }
        }
        Ok(())
    }

    fn cause_of_death(&mut self) -> OcctError {
        // The socket closes as the process ends, by which time its status is settled.
        _ = self.child.kill();
        match self.child.wait() {
            // What the dynamic loader exits with.
            Ok(status) if status.code() == Some(127) => OcctError::Unavailable(
                "the worker cannot load the OpenCASCADE libraries that it was built with".into(),
            ),
            Ok(status) => OcctError::Crashed(status.to_string()),
            Err(cause) => OcctError::Crashed(cause.to_string()),
        }
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        if self.is_inherited() {
            return;
        }
        // Both fail only if it has ended already.
        _ = self.child.kill();
        _ = self.child.wait();
    }
}
