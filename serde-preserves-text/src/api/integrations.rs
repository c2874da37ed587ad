//! The file format for `config` and `figment`.

use crate::options::ReadOptions;

serde_text_common::integrations!(
    crate: "serde_preserves_text",
    format: Preserves,
    extensions: ["pr", "prs"],
    sample: "{port: 8080}",
);
