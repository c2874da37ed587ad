//! The file format for `config` and `figment`.

use crate::options::ReadOptions;

serde_text_common::integrations!(
    crate: "serde_gvariant_text",
    format: GVariant,
    extensions: ["gvariant"],
    sample: "{'port': <8080>}",
);
