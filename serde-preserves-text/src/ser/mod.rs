//! From a serde value to text.

mod atoms;
mod compound;
mod tree;
mod typed;
mod writer;

use serde_core::Serialize;
use serde_text_common::ser::DocumentWriter;

use compound::Items;
use writer::Writer;

use crate::{Result, WriteOptions};

impl WriteOptions {
    pub(crate) fn write<T: Serialize + ?Sized>(&self, value: &T) -> Result<String> {
        let mut writer = Writer::new(self);
        value.serialize(&mut writer)?;
        writer.take_document()
    }
}

serde_text_common::serializer_api!(crate: "serde_preserves_text", compact: "{port: 8080}", compound: Items);
