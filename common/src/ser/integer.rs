//! Writing an integer whose size is not known when compiling.

use serde_core::{Serialize, Serializer};

use crate::number::{NarrowInteger, WideInteger};

/// As the narrowest of `i64`, `u64`, `i128` and `u128`, since not every format takes them all.
impl Serialize for WideInteger {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if let Some(value) = self.to() {
            return serializer.serialize_i64(value);
        }
        match self.narrowest() {
            NarrowInteger::U64(value) => serializer.serialize_u64(value),
            NarrowInteger::I64(value) => serializer.serialize_i64(value),
            NarrowInteger::I128(value) => serializer.serialize_i128(value),
            NarrowInteger::U128(value) => match i128::try_from(value) {
                Ok(value) => serializer.serialize_i128(value),
                Err(_) => serializer.serialize_u128(value),
            },
        }
    }
}
