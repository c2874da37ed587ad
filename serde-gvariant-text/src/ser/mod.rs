//! From a serde value to text.

mod compound;
mod json_markers;
mod siblings;
mod structs;
mod typed;
mod writer;

use serde_core::Serialize;
use serde_text_common::Result;
use serde_text_common::ser::DocumentWriter;

use compound::OpenCollection;
pub(crate) use structs::skipped_member;
pub(crate) use typed::narrow_integer;
use writer::Writer;

use crate::options::WriteOptions;

impl WriteOptions {
    #[inline]
    pub(crate) fn write<T: Serialize + ?Sized>(&self, value: &T) -> Result<String> {
        let mut writer = Writer::new(self);
        value.serialize(&mut writer)?;
        writer.take_document()
    }
}

serde_text_common::serializer_api!(
    crate: "serde_gvariant_text",
    compact: "{'port': <uint16 8080>}",
    compound: OpenCollection,
);
