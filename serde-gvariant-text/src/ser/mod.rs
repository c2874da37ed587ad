//! From a serde value to text.

mod atoms;
mod compound;
mod siblings;
mod tree;
mod typed;
mod writer;

use serde_core::Serialize;
use serde_text_common::ser::DocumentWriter;

pub(crate) use atoms::{Spelling, narrow_integer, nul_in_string};
use compound::Items;
pub(crate) use compound::{skipped_member, unfit_key};
pub(crate) use tree::Printer;
use writer::Writer;

use crate::{Result, WriteOptions};

impl WriteOptions {
    #[inline]
    pub(crate) fn write<T: Serialize + ?Sized>(&self, value: &T) -> Result<String> {
        let mut writer = Writer::new(self);
        value.serialize(&mut writer)?;
        writer.take_document()
    }
}

serde_text_common::serializer_api!(crate: "serde_gvariant_text", compact: "{'port': <uint16 8080>}", compound: Items);
