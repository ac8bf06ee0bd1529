//! libegads: the EGADS C ABI.
//!
//! A call turns its arrays into a request, and a [`host::Host`] runs that on a Context in this
//! process or sends it to a server. Queries read a Context in either case: the real one, or the
//! replica. `generate.py` writes the prototypes of `egads.h` from the functions in [`calls`].
//!
//! All that is unsafe in a call lies behind the argument types of [`pointers`] and [`ego`]. They trust a
//! pointer that is not NULL as any C library does, so the calls themselves are safe code.

#![allow(non_snake_case, reason = "the names are those of the ABI")]

mod arguments;
mod attribute_table;
mod backend;
#[allow(unsafe_code, reason = "`no_mangle` exports the ABI")]
mod calls;
#[allow(unsafe_code, reason = "C holds and reads the objects")]
mod ego;
mod egos;
mod flat_geometry;
#[allow(unsafe_code, reason = "the caller's floating-point environment is set aside")]
mod floating_point;
#[allow(unsafe_code, reason = "the C library calls handlers around a fork")]
mod forks;
mod host;
mod kept;
#[allow(unsafe_code, reason = "arrays come from C and go to it")]
mod pointers;
mod runtime;
#[allow(unsafe_code, reason = "the C library sets a thread's signal mask")]
mod signals;
mod status;
