//! A side door between a format's own types and that format's reader and writer.
//!
//! serde has no word for an annotation or a GVariant type. So such a type passes as a newtype with
//! a private name. Other formats ignore the name and deal in plain data; ours recognises it. This
//! works through adapters such as `serde_path_to_error`, and puts no marker into anyone's data.
//!
//! A reader parses the thing itself and [`offer`]s it while calling the visitor, which [`take`]s
//! it. For writing, the type lends what serde cannot carry through a `Loan`.

#[cfg(feature = "loans")]
mod loan;

use std::any::Any;
use std::cell::Cell;
use std::marker::PhantomData;
use std::mem::ManuallyDrop;

#[cfg(feature = "loans")]
pub use loan::{Loan, scoped_thread_local};

thread_local! {
    // A thread-local with a destructor cannot be used while a thread's others are being destroyed.
    // This one needs none, because an `Offer` empties it.
    static OFFERED: Cell<Option<ManuallyDrop<Box<dyn Any>>>> = const { Cell::new(None) };
}

/// Keeps a value on offer. Dropping it takes back what was not taken, also during a panic.
#[derive(Debug)]
#[must_use = "the offer ends when this is dropped"]
pub struct Offer(PhantomData<*const ()>);

impl Drop for Offer {
    fn drop(&mut self) {
        withdraw();
    }
}

fn withdraw() -> Option<Box<dyn Any>> {
    OFFERED.take().map(ManuallyDrop::into_inner)
}

/// Lets this thread [`take`] `value`, for as long as the result lives.
pub fn offer<T: Any>(value: T) -> Offer {
    withdraw();
    OFFERED.set(Some(ManuallyDrop::new(Box::new(value))));
    Offer(PhantomData)
}

/// The value on offer, if there is one and it is a `T`.
pub fn take<T: Any>() -> Option<T> {
    withdraw()?.downcast().ok().map(|value| *value)
}
