//! C's pointers, and its heap.
//!
//! Safety: one that is not NULL points to as many items as the manual says for its call. NULL is
//! refused where something is read, and passed over where something is written.

use crate::status::{Failure, Result};
use egads_context::Code;
use std::ffi::{CStr, OsStr, c_char, c_int, c_void};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

/// `const T *`.
#[repr(transparent)]
pub struct Const<T>(*const T);

/// `T *`.
#[repr(transparent)]
pub struct Ptr<T>(*mut T);

macro_rules! plain {
    ($($name:ident)*) => {$(
        impl<T> Clone for $name<T> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<T> Copy for $name<T> {}

        impl<T> $name<T> {
            pub const NULL: Self = Self(std::ptr::null_mut());

            pub fn is_null(self) -> bool {
                self.0.is_null()
            }
        }
    )*};
}
plain!(Const Ptr);

/// A count that C gave.
pub fn natural(argument: &str, number: c_int) -> Result<usize> {
    Ok(usize::try_from(number)
        .map_err(|_| Code::Range.because(format!("{argument}: {number} is negative")))?)
}

fn missing(argument: &str) -> Failure {
    Code::NoData.because(format!("{argument}: it is NULL")).into()
}

impl<T: Copy> Const<T> {
    /// For C to read while the array stays; NULL for an empty one.
    pub fn to(array: &[T]) -> Self {
        if array.is_empty() { Self::NULL } else { Self(array.as_ptr()) }
    }

    #[inline(always)]
    pub fn slice(&self, argument: &str, count: usize) -> Result<&[T]> {
        match count {
            0 => Ok(&[]),
            _ if self.is_null() => Err(missing(argument)),
            _ if count > isize::MAX as usize / size_of::<T>() => Err(Code::TooLarge
                .because(format!("{argument}: no array has {count} items"))
                .into()),
            // SAFETY: see the module.
            _ => Ok(unsafe { std::slice::from_raw_parts(self.0, count) }),
        }
    }

    /// A copy of `count` groups of `width`.
    pub fn list(self, argument: &str, count: c_int, width: usize) -> Result<Vec<T>> {
        Ok(self.slice(argument, natural(argument, count)? * width)?.into())
    }

    pub fn array<const N: usize>(self, argument: &str) -> Result<[T; N]> {
        self.slice(argument, N).map(|items| std::array::from_fn(|k| items[k]))
    }

    pub fn optional<const N: usize>(self) -> Option<[T; N]> {
        (!self.is_null()).then(|| self.array("").ok()).flatten()
    }
}

impl Const<c_char> {
    /// The pointer of an attribute, which C gives and takes as a string.
    pub fn from_address(address: u64) -> Self {
        Self(std::ptr::with_exposed_provenance(address as usize))
    }

    pub fn address(self) -> u64 {
        self.0.expose_provenance() as u64
    }

    /// As [`Self::to`], for bytes that end in a NUL.
    pub fn to_text(bytes: &[u8]) -> Self {
        Self(bytes.as_ptr().cast())
    }

    pub fn bytes(&self, argument: &str, count: usize) -> Result<&[u8]> {
        // SAFETY: `c_char` and `u8` have one layout.
        self.slice(argument, count).map(|all| unsafe { &*(std::ptr::from_ref(all) as *const [u8]) })
    }

    pub fn c_str(&self, argument: &str) -> Result<&CStr> {
        const NONAME: c_int = -6;
        match self.is_null() {
            true => Err(Failure { status: NONAME, ..missing(argument) }),
            // SAFETY: see the module; a string ends in a NUL.
            false => Ok(unsafe { CStr::from_ptr(self.0) }),
        }
    }

    pub fn text(&self, argument: &str) -> Result<&str> {
        let not_text = |_| Code::Attribute.because(format!("{argument}: it is not UTF-8"));
        Ok(self.c_str(argument)?.to_str().map_err(not_text)?)
    }

    pub fn path(&self, argument: &str) -> Result<&Path> {
        Ok(OsStr::from_bytes(self.c_str(argument)?.to_bytes()).as_ref())
    }
}

impl<T: Copy> Ptr<T> {
    /// For an array that the manual does not mark `const`, though it is only read.
    pub fn read(self) -> Const<T> {
        Const(self.0)
    }

    /// As [`Const::to`], where the ABI has no `const`.
    pub fn to(array: &[T]) -> Self {
        Self(Const::to(array).0.cast_mut())
    }

    pub fn set(self, value: T) {
        self.fill(&[value]);
    }

    #[inline(always)]
    pub fn fill(self, values: &[T]) {
        if !self.is_null() {
            // SAFETY: see the module. The values are never C's own.
            unsafe { self.0.copy_from_nonoverlapping(values.as_ptr(), values.len()) }
        }
    }
}

impl<T: Copy> Ptr<Ptr<T>> {
    /// Hands C a copy, which it frees with `EG_free`; NULL for an empty array.
    pub fn give(self, values: &[T]) -> Result<()> {
        let is_wanted = !self.is_null() && !values.is_empty();
        let copy = if is_wanted { Ptr::allocate(size_of_val(values)).cast() } else { Ptr::NULL };
        self.set(copy);
        if is_wanted && copy.is_null() {
            return Err(Code::TooLarge.because("there is no memory for the result").into());
        }
        copy.fill(values);
        Ok(())
    }
}

impl<T> Ptr<T> {
    pub fn cast<U>(self) -> Ptr<U> {
        Ptr(self.0.cast())
    }

    pub fn from_raw(pointer: *mut T) -> Self {
        Self(pointer)
    }

    pub fn raw(self) -> *mut T {
        self.0
    }
}

// SAFETY: these are `malloc` and its kin, and C gives back only what they gave.
impl Ptr<c_void> {
    pub fn allocate(bytes: usize) -> Self {
        Self(unsafe { libc::malloc(bytes) })
    }

    pub fn zeroed(count: usize, size: usize) -> Self {
        Self(unsafe { libc::calloc(count, size) })
    }

    pub fn resized(self, bytes: usize) -> Self {
        Self(unsafe { libc::realloc(self.0, bytes) })
    }

    pub fn free(self) {
        unsafe { libc::free(self.0) }
    }
}

/// The file that this code was loaded from, with links followed.
pub fn own_file() -> Option<PathBuf> {
    // SAFETY: all zeros is a valid `Dl_info`, which `dladdr` fills with strings that it keeps.
    let name = unsafe {
        let mut info: libc::Dl_info = std::mem::zeroed();
        (libc::dladdr(own_file as *const c_void, &mut info) != 0).then_some(info.dli_fname)?
    };
    Const(name).path("").ok()?.canonicalize().ok()
}
