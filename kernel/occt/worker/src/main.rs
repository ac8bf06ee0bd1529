//! The process in which OpenCASCADE runs. The server starts it, with its limit on memory in bytes.
//!
//! Jobs come on standard input and replies go to standard output, each after its length in eight
//! bytes. Nothing is kept from one job to the next.

use rustix::process::{Resource, Rlimit, setrlimit};
use std::fs::File;
use std::io::{self, Read, Write};
use std::sync::mpsc;

#[cfg(occt)]
#[allow(unsafe_code, reason = "the boundary to C++")]
fn run(job: &[u8]) -> Vec<u8> {
    unsafe extern "C" {
        fn egads_run_job(job: *const u8, length: usize, reply_length: &mut usize) -> *const u8;
    }
    let mut length = 0;
    // SAFETY: the shim reads only `job`, lets no exception out, and returns `length` bytes that stay
    // until its next call, which only this thread makes.
    unsafe {
        let reply = egads_run_job(job.as_ptr(), job.len(), &mut length);
        std::slice::from_raw_parts(reply, length).to_vec()
    }
}

/// The status of a worker that has no OpenCASCADE, as the whole reply.
#[cfg(not(occt))]
fn run(_: &[u8]) -> Vec<u8> {
    3_i64.to_ne_bytes().into()
}

fn read_job(input: &mut impl Read) -> io::Result<Vec<u8>> {
    let mut length = [0; 8];
    input.read_exact(&mut length)?;
    let mut job = vec![0; u64::from_ne_bytes(length) as usize];
    input.read_exact(&mut job).map(|()| job)
}

fn main() -> io::Result<()> {
    let Some(bytes) = std::env::args().nth(1).and_then(|word| word.parse::<u64>().ok()) else {
        return Err(io::Error::other("this program is started by `egads`"));
    };
    // A system may refuse to raise a limit, or not have this one; the job can run all the same.
    for (resource, limit) in [(Resource::Data, bytes), (Resource::Core, 0)] {
        _ = setrlimit(resource, Rlimit { current: Some(limit), maximum: Some(limit) });
    }
    // OpenCASCADE prints to standard output.
    let mut replies = File::from(rustix::io::dup(io::stdout())?);
    rustix::stdio::dup2_stdout(File::create("/dev/null")?)?;
    let (jobs, queue) = mpsc::channel();
    // The input closes when the server ends, however it ends. This thread sees that during a job too.
    std::thread::spawn(move || {
        while read_job(&mut io::stdin().lock()).is_ok_and(|job| jobs.send(job).is_ok()) {}
        // Not `exit`, which would run destructors beneath the job.
        _ = rustix::process::kill_process(rustix::process::getpid(), rustix::process::Signal::KILL);
    });
    for job in queue {
        let reply = run(&job);
        replies.write_all(&[&(reply.len() as u64).to_ne_bytes(), &reply[..]].concat())?;
    }
    Ok(())
}
