//! Memory. These are `malloc` and its kin, but a size of 0 gives NULL.

use crate::pointers::{Const, Ptr};
use std::ffi::{c_char, c_void};

/// As malloc.
#[unsafe(no_mangle)]
pub extern "C" fn EG_alloc(nbytes: usize) -> Ptr<c_void> {
    if nbytes == 0 { Ptr::NULL } else { Ptr::allocate(nbytes) }
}

/// As calloc.
#[unsafe(no_mangle)]
pub extern "C" fn EG_calloc(count: usize, size: usize) -> Ptr<c_void> {
    if count == 0 || size == 0 { Ptr::NULL } else { Ptr::zeroed(count, size) }
}

/// As realloc.
#[unsafe(no_mangle)]
pub extern "C" fn EG_reall(pointer: Ptr<c_void>, nbytes: usize) -> Ptr<c_void> {
    if nbytes > 0 {
        return pointer.resized(nbytes);
    }
    pointer.free();
    Ptr::NULL
}

/// As strdup; NULL for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn EG_strdup(text: Const<c_char>) -> Ptr<c_char> {
    let Ok(bytes) = text.c_str("text").map(|text| text.to_bytes_with_nul()) else {
        return Ptr::NULL;
    };
    let copy = Ptr::allocate(bytes.len());
    copy.cast().fill(bytes);
    copy.cast()
}

/// Frees what these functions gave, and each array that a call marks as the caller's.
#[unsafe(no_mangle)]
pub extern "C" fn EG_free(pointer: Ptr<c_void>) {
    pointer.free();
}
