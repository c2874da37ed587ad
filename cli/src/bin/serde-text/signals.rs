//! Keeping a request to stop from leaving a temporary file behind.
//!
//! A signal is only held back for the moment that such a file has a name. It then has the effect
//! that it would have had, so one that the caller has set to be ignored stays ignored.

/// Holds `SIGHUP`, `SIGINT` and `SIGTERM` back from this thread while it lives. A thread that is
/// started meanwhile begins with them held too.
pub struct HeldSignals {
    #[cfg(unix)]
    before: Option<nix::sys::signal::SigSet>,
}

#[cfg(unix)]
impl HeldSignals {
    pub fn new() -> Self {
        use nix::sys::signal::{SigSet, SigmaskHow, Signal};

        let stops = SigSet::from_iter([Signal::SIGHUP, Signal::SIGINT, Signal::SIGTERM]);
        HeldSignals { before: stops.thread_swap_mask(SigmaskHow::SIG_BLOCK).ok() }
    }

    /// Lets the calling thread have the signals that the holder had before.
    pub fn admit_here(&self) {
        // This fails only for a request that the system does not know.
        let _ = self.before.map(|before| before.thread_set_mask());
    }
}

#[cfg(not(unix))]
impl HeldSignals {
    pub fn new() -> Self {
        HeldSignals {}
    }

    pub fn admit_here(&self) {}
}

impl Drop for HeldSignals {
    fn drop(&mut self) {
        self.admit_here();
    }
}
