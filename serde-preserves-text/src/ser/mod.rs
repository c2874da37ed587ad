//! From a serde value to text.

mod compound;
mod distinct;
mod json_markers;
mod record_style;
mod tree;
mod typed;
mod writer;

use serde_core::Serialize;
use serde_text_common::Result;
use serde_text_common::ser::DocumentWriter;

use compound::OpenCollection;
use writer::Writer;

use crate::options::WriteOptions;

impl WriteOptions {
    pub(crate) fn write<T: Serialize + ?Sized>(&self, value: &T) -> Result<String> {
        let mut writer = Writer::new(self);
        value.serialize(&mut writer)?;
        writer.take_document()
    }
}

serde_text_common::serializer_api!(crate: "serde_preserves_text", compact: "{port: 8080}", compound: OpenCollection);
