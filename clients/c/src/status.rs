//! What C gets back from a call: a status, and never a panic.

use crate::ego::Ego;
use crate::floating_point::with_defaults;
use crate::forks::CallGuard;
use crate::host::Host;
use crate::pointers::Ptr;
use egads_context::Code;
use std::cell::RefCell;
use std::error::Error;
use std::ffi::{c_char, c_int};
use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};

pub const SUCCESS: c_int = 0;
pub const OUTSIDE: c_int = 1;
/// Programs ask for these, as in looking for an attribute, so they are not printed.
const ROUTINE: [Code; 3] = [Code::NotFound, Code::Degenerate, Code::Extrapolation];

pub type Result<T> = std::result::Result<T, Failure>;

#[derive(Debug)]
pub struct Failure {
    pub status: c_int,
    pub message: String,
}

impl From<egads_context::Error> for Failure {
    fn from(error: egads_context::Error) -> Self {
        Self { status: error.code as c_int, message: error.message }
    }
}

impl From<egads_client::Error> for Failure {
    fn from(error: egads_client::Error) -> Self {
        if let Some(status) = error.egads_code() {
            return Self { status, message: error.to_string() };
        }
        let first = error.source().or(error.status().and_then(Error::source));
        let root = std::iter::successors(first, |&cause| cause.source()).last();
        let cause = root.map(|root| format!(": {root}")).unwrap_or_default();
        match error.is_too_large() {
            true => Code::TooLarge.because(error).into(),
            false if !error.is_unavailable() => Code::NotContext.because(error).into(),
            false => Code::NotContext.because(format!("the server is lost: {error}{cause}")).into(),
        }
    }
}

/// What a call returns when it does not fail.
pub trait Answer {
    fn status(self) -> c_int;
}

impl Answer for () {
    fn status(self) -> c_int {
        SUCCESS
    }
}

impl Answer for bool {
    fn status(self) -> c_int {
        if self { SUCCESS } else { OUTSIDE }
    }
}

/// A count or an index.
impl Answer for usize {
    fn status(self) -> c_int {
        self.try_into().unwrap_or(c_int::MAX)
    }
}

thread_local! {
    static LAST_MESSAGE: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

/// The message of this thread's last failure, until its next.
pub fn last_message() -> crate::pointers::Const<c_char> {
    let kept = LAST_MESSAGE.try_with(|last| Ptr::to(&last.borrow()).cast().read()).ok();
    kept.filter(|text| !text.is_null()).unwrap_or(crate::pointers::Const::to_text(b"\0"))
}

/// A closed standard error is no reason to fail.
pub fn print(kind: &str, message: &str) {
    // Standard error has a lock.
    let _call = CallGuard::enter();
    _ = writeln!(std::io::stderr(), " EGADS {kind}: {message}");
}

#[cold]
fn report(failure: Failure, closure: &str, is_printed: bool) -> c_int {
    let call = closure.split("::").find(|part| part.starts_with("EG_"));
    let message =
        call.map_or(failure.message.clone(), |call| format!("{call}: {}", failure.message));
    if is_printed && !ROUTINE.iter().any(|&code| code as c_int == failure.status) {
        print("Error", &message);
    }
    _ = LAST_MESSAGE.try_with(|last| last.replace([message.as_bytes(), b"\0"].concat()));
    failure.status
}

/// Runs `work` apart from any fork, in the default floating-point environment, and turns a panic
/// into a failure.
#[inline]
pub fn caught<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    let _call = CallGuard::enter();
    caught_without_locks(work)
}

/// As [`caught`], for `work` that takes no lock and has no parallel loop, so a fork need not wait.
#[inline]
pub fn caught_without_locks<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(|| with_defaults(work))).unwrap_or_else(|_| {
        Err(Code::Internal
            .because("the library failed in this call, which has changed nothing")
            .into())
    })
}

/// The status of a call that has no Context. The name of the closure's type tells the call.
pub fn guarded<T: Answer, F: FnOnce() -> Result<T>>(work: F) -> c_int {
    caught(work).map_or_else(|failure| report(failure, std::any::type_name::<F>(), true), T::status)
}

#[inline]
fn run<T: Answer>(closure: &str, ego: Ego, work: impl FnOnce(&Host, u64) -> Result<T>) -> c_int {
    // As in EGADS, a bad ego has no Context whose level could ask for a message.
    let handle = match ego.handle("object") {
        Ok(handle) => handle,
        Err(failure) => return report(failure, closure, false),
    };
    match caught(|| work(handle.host(), handle.id.0)) {
        Ok(answer) => answer.status(),
        Err(failure) => report(failure, closure, handle.host().is_talkative()),
    }
}

/// The status of a call on an object, whose Context and id `work` gets.
#[inline]
pub fn on<T: Answer, F: FnOnce(&Host, u64) -> Result<T>>(ego: Ego, work: F) -> c_int {
    run(std::any::type_name::<F>(), ego, work)
}

/// As [`on`], for `work` that gives the id of the result. That is NULL after a failure.
pub fn make<F: FnOnce(&Host, u64) -> Result<u64>>(ego: Ego, result: Ptr<Ego>, work: F) -> c_int {
    result.set(Ego::NULL);
    run(std::any::type_name::<F>(), ego, |host, id| {
        work(host, id).map(|made| result.set(host.ego(made)))
    })
}

/// As [`make`], for a call whose first argument is the Context.
pub fn make_in<F: FnOnce(&Host) -> Result<u64>>(context: Ego, result: Ptr<Ego>, work: F) -> c_int {
    result.set(Ego::NULL);
    run(std::any::type_name::<F>(), context, |host, id| {
        work(host.as_context(id)?).map(|made| result.set(host.ego(made)))
    })
}
