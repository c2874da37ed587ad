//! Writing with types that the values alone do not give.
//!
//! Data is [recorded](Untyped::record) first, so that it is serialized once. A [`Target`] converts
//! it to a type that the caller names. [`complete()`] leaves it as it is, and only asks the Rust type's
//! `Deserialize` for what it leaves open, such as the items of an empty array.
//!
//! [`Untyped::record`]: crate::convert::Untyped::record

mod collections;
mod complete;
mod fit;
mod probe;
mod sample;
mod trace;

pub(crate) use complete::{complete, write_completed};
pub(crate) use fit::{Target, mismatch};
pub(crate) use trace::{Tracer, tracing};
