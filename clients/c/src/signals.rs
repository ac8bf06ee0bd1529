//! Signals, whose handling belongs to the program that loads us.

/// A write to a lost peer then fails on this thread, where by default it would end a C program.
pub fn block_broken_pipe() {
    // SAFETY: the set is emptied before it is read, and only this thread's mask changes.
    unsafe {
        let mut signals: libc::sigset_t = std::mem::zeroed();
        libc::sigemptyset(&mut signals);
        libc::sigaddset(&mut signals, libc::SIGPIPE);
        libc::pthread_sigmask(libc::SIG_BLOCK, &signals, std::ptr::null_mut());
    }
}
