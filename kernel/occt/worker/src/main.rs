//! The process in which OpenCASCADE runs. The server starts it, with its limit on memory in bytes.
//!
//! Standard input is a socket. Jobs come and replies go on it, each after its length in eight bytes.
//! Nothing is kept from one job to the next.

use rustix::event::{PollFd, PollFlags, poll};
use rustix::process::{Resource, Rlimit, Signal, getpid, kill_process, setrlimit};
use std::io::{self, Read};
use std::time::Duration;

fn send(reply: &[u8]) {
    let message = [&(reply.len() as u64).to_ne_bytes(), reply].concat();
    let mut rest = &message[..];
    while !rest.is_empty() {
        match rustix::io::retry_on_intr(|| rustix::io::write(io::stdin(), rest)) {
            Ok(count) => rest = &rest[count..],
            Err(_) => return end_now(),
        }
    }
    // The server's thread is often woken on this core, and should not wait for the job to be freed.
    std::thread::yield_now();
}

/// Not `exit`, which would run destructors beneath a job.
fn end_now() {
    _ = kill_process(getpid(), Signal::KILL);
}

#[cfg(occt)]
#[allow(unsafe_code, reason = "the boundary to C++")]
fn run(job: &[u8]) {
    unsafe extern "C" {
        fn egads_run_job(
            job: *const u8,
            length: usize,
            send: unsafe extern "C" fn(*const u8, usize),
        );
    }
    unsafe extern "C" fn send_raw(reply: *const u8, length: usize) {
        // SAFETY: the shim passes a string that outlives this call, from one thread at a time.
        send(unsafe { std::slice::from_raw_parts(reply, length) });
    }
    // SAFETY: the shim reads only `job`, and lets no exception out.
    unsafe { egads_run_job(job.as_ptr(), job.len(), send_raw) }
}

/// The status of a worker that has no OpenCASCADE is the whole reply.
#[cfg(not(occt))]
fn run(_: &[u8]) {
    send(&3_i64.to_ne_bytes());
}

fn read_job(input: &mut impl Read) -> io::Result<Vec<u8>> {
    let mut length = [0; 8];
    input.read_exact(&mut length)?;
    let mut job = vec![0; u64::from_ne_bytes(length) as usize];
    input.read_exact(&mut job).map(|()| job)
}

/// The socket hangs up when the server ends, however it ends. This sees that even during a job.
fn end_with_the_server() {
    /// macOS may end the wait with no event while a job is there to be read.
    const RETRY: Duration = Duration::from_millis(100);
    let socket = io::stdin();
    let wait = || poll(&mut [PollFd::new(&socket, PollFlags::HUP)], None);
    while rustix::io::retry_on_intr(wait) == Ok(0) {
        std::thread::sleep(RETRY);
    }
    end_now();
}

fn main() -> io::Result<()> {
    let Some(bytes) = std::env::args().nth(1).and_then(|word| word.parse::<u64>().ok()) else {
        return Err(io::Error::other("this program is started by `egads`"));
    };
    // A system may refuse to raise a limit, or not have this one; the job can run all the same.
    for (resource, limit) in [(Resource::Data, bytes), (Resource::Core, 0)] {
        _ = setrlimit(resource, Rlimit { current: Some(limit), maximum: Some(limit) });
    }
    std::thread::spawn(end_with_the_server);
    while let Ok(job) = read_job(&mut io::stdin().lock()) {
        run(&job);
    }
    Ok(())
}
