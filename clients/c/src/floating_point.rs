//! The floating-point environment, which belongs to the program that loads us.
//!
//! A solver may trap invalid operations and division by zero, flush small numbers to zero, or round
//! another way. The kernel computes with NaN and infinity, and its exact predicates need IEEE 754's
//! defaults. So each call runs with those, and then puts back the caller's modes and flags.
//!
//! A new thread inherits the environment, and ours are all started within a call. The worker is a
//! new program, which starts with the defaults.

/// Runs `work` in the default environment, and leaves the caller's as it was.
#[inline(always)]
pub fn with_defaults<T>(work: impl FnOnce() -> T) -> T {
    let _caller = CallerEnvironment::set_aside();
    out_of_line(work)
}

/// The compiler knows of no environment, and could move inlined arithmetic across a change of it.
#[inline(never)]
fn out_of_line<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[cfg(not(target_arch = "x86_64"))]
use portable::CallerEnvironment;
#[cfg(target_arch = "x86_64")]
use sse::CallerEnvironment;

/// All arithmetic on `f64` uses SSE, whose state is the register MXCSR. The functions of `fenv.h`
/// also save the x87 unit, which takes longer than an `EG_evaluate`.
#[cfg(target_arch = "x86_64")]
mod sse {
    use std::arch::asm;

    /// The bits that record which exceptions have occurred.
    const FLAGS: u32 = 0x3f;
    /// Every exception masked, rounding to nearest, and subnormal numbers kept.
    const DEFAULT_MODES: u32 = 0x1f80;

    pub struct CallerEnvironment(u32);

    #[inline(always)]
    fn read() -> u32 {
        let mut state = 0;
        // SAFETY: it writes the four bytes of `state`.
        unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut state, options(nostack, preserves_flags)) };
        state
    }

    #[inline(always)]
    fn write(state: u32) {
        // SAFETY: the state is the one that Rust assumes, or the caller's just before we return.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const state, options(nostack)) };
    }

    impl CallerEnvironment {
        #[inline(always)]
        pub fn set_aside() -> Self {
            let state = read();
            if state & !FLAGS != DEFAULT_MODES {
                write(DEFAULT_MODES | state & FLAGS);
            }
            Self(state)
        }
    }

    impl Drop for CallerEnvironment {
        #[inline(always)]
        fn drop(&mut self) {
            // Writing is quicker than reading it to see whether it has changed.
            write(self.0);
        }
    }
}

#[cfg(not(target_arch = "x86_64"))]
mod portable {
    use std::ffi::c_int;

    /// The same on every system but a few that Rust's standard library does not run on.
    const FE_TONEAREST: c_int = 0;

    /// Room for a `fenv_t`, which takes 32 bytes at most.
    #[repr(C, align(16))]
    pub struct CallerEnvironment([u8; 64]);

    unsafe extern "C" {
        fn feholdexcept(saved: *mut CallerEnvironment) -> c_int;
        fn fesetround(mode: c_int) -> c_int;
        fn fesetenv(saved: *const CallerEnvironment) -> c_int;
    }

    impl CallerEnvironment {
        pub fn set_aside() -> Self {
            let mut saved = Self([0; 64]);
            // SAFETY: `saved` has room for what is written. The modes become those that Rust assumes.
            unsafe {
                feholdexcept(&mut saved);
                fesetround(FE_TONEAREST);
            }
            saved
        }
    }

    impl Drop for CallerEnvironment {
        fn drop(&mut self) {
            // SAFETY: `feholdexcept` filled it.
            unsafe { fesetenv(self) };
        }
    }
}
