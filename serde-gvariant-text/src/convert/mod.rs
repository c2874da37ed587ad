//! From Rust data and from other formats to a [`Value`].

mod foreign;
mod recorder;
mod untyped;

use serde_core::Serialize;
use serde_text_common::{Error, ErrorExt, Result};

pub(crate) use untyped::Untyped;

use crate::options::{ReadOptions, WriteOptions};
use crate::value::Value;

impl WriteOptions {
    /// Like [`to_value`](crate::to_value), with these options.
    ///
    /// # Errors
    ///
    /// Those of [`to_string`](crate::to_string).
    pub fn to_value<T: Serialize + ?Sized>(&self, value: &T) -> Result<Value> {
        // By way of text, so that there is one mapping for writing and it cannot drift.
        let text = self.clone().pretty(false).write(value)?;
        ReadOptions::new().max_depth(self.max_depth).read_value(&text).map_err(Error::without_place)
    }
}

impl Untyped {
    /// The value that `to_string` would write.
    pub fn into_value(self, options: &WriteOptions) -> Result<Value> {
        match self {
            Untyped::Typed(value) | Untyped::Given(value) => Ok(value),
            data => options.to_value(&data),
        }
    }
}
