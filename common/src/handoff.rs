//! A side door from a format's reader to that format's own types.
//!
//! serde has no word for an annotation or a GVariant type. So such a type asks for a newtype with
//! a private name. Other formats ignore the name and supply plain data; ours recognises it, parses
//! the thing itself and [`offer`]s it while calling the visitor, which [`take`]s it. This works
//! through adapters such as `serde_path_to_error`, and puts no marker into anyone's data.

use std::any::Any;
use std::cell::Cell;

thread_local! {
    static OFFERED: Cell<Option<Box<dyn Any>>> = const { Cell::new(None) };
}

/// Lets `visit` [`take`] `value`.
pub fn offer<T: Any, R>(value: T, visit: impl FnOnce() -> R) -> R {
    /// Takes back what was not taken, also if `visit` panics.
    struct Withdraw;

    impl Drop for Withdraw {
        fn drop(&mut self) {
            OFFERED.set(None);
        }
    }

    OFFERED.set(Some(Box::new(value)));
    let _withdraw = Withdraw;
    visit()
}

/// The value on offer, if there is one and it is a `T`.
pub fn take<T: Any>() -> Option<T> {
    OFFERED.take()?.downcast().ok().map(|value| *value)
}
