//! From a serde value to text.

mod compound;
mod json_markers;
mod key;
mod typed;
mod writer;

use serde_core::Serialize;
use serde_text_common::Result;
use serde_text_common::ser::DocumentWriter;

use compound::OpenCollection;
use writer::{Preceding, Writer};

use crate::options::WriteOptions;

impl WriteOptions {
    pub(crate) fn write<T: Serialize + ?Sized>(&self, value: &T) -> Result<String> {
        let mut writer = Writer::new(self);
        value.serialize(&mut writer)?;
        writer.take_document()
    }

    /// Writes a value of any kind, as an item of an array is spelled.
    pub(crate) fn write_item<T: Serialize + ?Sized>(&self, value: &T) -> Result<String> {
        let mut writer = Writer::new(self);
        writer.preceding = Preceding::Indentation;
        value.serialize(&mut writer)?;
        Ok(writer.output.take())
    }
}

serde_text_common::serializer_api!(crate: "serde_gura", compact: "port: 8080", compound: OpenCollection);
