//! Lending a writer what serde cannot carry.

use std::cell::Cell;
use std::{fmt, ptr};

use scoped_tls::ScopedKey;
pub use scoped_tls::scoped_thread_local;

thread_local! {
    /// The key of the latest loan, until that loan is claimed or ends.
    static UNCLAIMED: Cell<Option<*const ()>> = const { Cell::new(None) };
}

/// Lends a `T` from a `Serialize` to the writer that it calls.
///
/// A loan can be claimed once. That matters because serde buffers a struct variant under `flatten`
/// or a tag, and replays its newtypes' names after their loans have ended. The writer must then
/// find nothing, and not the loan of a value further out.
pub struct Loan<T: 'static>(&'static ScopedKey<T>);

impl<T> Loan<T> {
    /// Lends through `key`, which [`scoped_thread_local`] has made for this loan alone.
    pub const fn new(key: &'static ScopedKey<T>) -> Self {
        Loan(key)
    }

    fn identity(&self) -> Option<*const ()> {
        Some(ptr::from_ref(self.0).cast())
    }

    /// Lends `value` while `serialize` runs.
    pub fn lend<R>(&self, value: &T, serialize: impl FnOnce() -> R) -> R {
        /// Ends the loan, also during a panic.
        struct End;

        impl Drop for End {
            fn drop(&mut self) {
                UNCLAIMED.set(None);
            }
        }

        UNCLAIMED.set(self.identity());
        let _end = End;
        self.0.set(value, serialize)
    }

    /// Whether [`claim`](Self::claim) would find a value.
    pub fn is_unclaimed(&self) -> bool {
        UNCLAIMED.get() == self.identity()
    }

    /// Gives `write` the value that was just lent, or `None` if there is none.
    pub fn claim<R>(&self, write: impl FnOnce(Option<&T>) -> R) -> R {
        if !self.is_unclaimed() {
            return write(None);
        }
        UNCLAIMED.set(None);
        self.0.with(|value| write(Some(value)))
    }
}

impl<T> fmt::Debug for Loan<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Loan").finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    scoped_thread_local!(static KEY: u8);
    static NUMBER: Loan<u8> = Loan::new(&KEY);

    #[test]
    fn a_loan_is_claimed_once_and_never_after_an_inner_one() {
        let claim = || NUMBER.claim(|number| number.copied());
        assert_eq!(claim(), None);
        assert_eq!(NUMBER.lend(&1, || [claim(), claim()]), [Some(1), None]);
        assert_eq!(NUMBER.lend(&1, || [NUMBER.lend(&2, || None), claim()]), [None, None]);
    }
}
