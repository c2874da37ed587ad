//! The file format for `config` and `figment`.

use crate::options::ReadOptions;

serde_text_common::integrations!(
    crate: "serde_gura",
    format: Gura,
    extensions: ["ura", "gura"],
    sample: "port: 8080",
);
