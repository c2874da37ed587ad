//! The flags that say how to write, and the libraries' options that they stand for.

use clap::{Args, ValueEnum};
use serde_gvariant_text::{self as gvariant, Signature};
use serde_preserves_text as preserves;

#[derive(Args, Clone, Debug, Default)]
pub struct WriteFlags {
    /// Indent the output [default, except for GVariant and with --stream]
    #[arg(long, conflicts_with = "compact")]
    pretty: bool,

    /// Write as few lines as the format allows
    #[arg(long)]
    compact: bool,

    /// Spaces for each level of indented GVariant, Preserves or JSON
    #[arg(long, value_name = "N", default_value_t = 2)]
    pub indent: u8,

    /// The characters that a line of indented GVariant or Preserves should stay within
    #[arg(long, value_name = "N", default_value_t = 80)]
    width: usize,

    /// Write exactly this type, or fail; in a key file, for each value
    #[arg(long, value_name = "TYPE", value_parser = definite_type, help_heading = "GVariant")]
    pub to_type: Option<Signature>,

    /// Leave out the type annotations, for a reader that knows the type
    #[arg(long, conflicts_with = "pretty", help_heading = "GVariant")]
    pub bare: bool,

    /// What to write for infinity and NaN, which JSON lacks
    #[arg(long, value_name = "HOW", default_value = "error", help_heading = "JSON")]
    pub non_finite: NonFinite,

    /// The edition to write [default: that of the input, or classic for other formats]
    #[arg(long, value_name = "DIALECT", help_heading = "Preserves")]
    to_dialect: Option<Dialect>,

    /// Where commas go in sequences, sets and dictionaries
    #[arg(long, value_name = "STYLE", default_value = "none", help_heading = "Preserves")]
    commas: Commas,

    /// How byte strings are written
    #[arg(long, value_name = "STYLE", default_value = "auto", help_heading = "Preserves")]
    bytes: Bytes,

    /// Write only text that is also JSON, and refuse any other value
    #[arg(long, conflicts_with_all = ["commas", "bytes"], help_heading = "Preserves")]
    json_compatible: bool,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
pub enum NonFinite {
    /// Refuse the value
    #[default]
    Error,
    /// null
    Null,
    /// "inf", "-inf" or "nan"
    String,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Dialect {
    Classic,
    Current,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
enum Commas {
    #[default]
    #[value(help = "[1 2]")]
    None,
    #[value(help = "[1, 2]")]
    Separating,
    #[value(help = "[1, 2,]")]
    Terminating,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
enum Bytes {
    /// Quoted if every byte is printable, and otherwise base64
    #[default]
    Auto,
    /// #"ab\x00"
    Quoted,
    /// #x"616200"
    Hex,
    #[value(help = "#[YWIA]")]
    Base64,
}

fn definite_type(text: &str) -> Result<Signature, String> {
    match text.parse::<Signature>() {
        Ok(signature) if signature.is_definite() => Ok(signature),
        Ok(_) => Err("no value has a type with `*`, `?` or `r` in it".to_owned()),
        Err(error) => Err(error.to_string()),
    }
}

impl WriteFlags {
    /// Whether to indent, if a flag says.
    pub fn pretty(&self) -> Option<bool> {
        (self.pretty || self.compact).then_some(self.pretty)
    }

    pub fn gvariant(&self) -> gvariant::WriteOptions {
        gvariant::WriteOptions::new().indent(self.indent).width(self.width)
    }

    /// Whether Preserves is written in the edition that it came in.
    pub fn keeps_dialect(&self) -> bool {
        self.to_dialect.is_none() && !self.json_compatible
    }

    /// These flags without `--to-dialect`.
    pub fn in_own_dialect(&self) -> Self {
        WriteFlags { to_dialect: None, ..self.clone() }
    }

    pub fn preserves(&self, default: preserves::Dialect) -> preserves::WriteOptions {
        preserves::WriteOptions::new()
            .indent(self.indent)
            .width(self.width)
            .json_compatible(self.json_compatible)
            .dialect(match self.to_dialect {
                Some(Dialect::Classic) => preserves::Dialect::Classic,
                Some(Dialect::Current) => preserves::Dialect::Current,
                None => default,
            })
            .commas(match self.commas {
                Commas::None => preserves::Commas::None,
                Commas::Separating => preserves::Commas::Separating,
                Commas::Terminating => preserves::Commas::Terminating,
            })
            .bytes(match self.bytes {
                Bytes::Auto => preserves::BytesStyle::Auto,
                Bytes::Quoted => preserves::BytesStyle::Quoted,
                Bytes::Hex => preserves::BytesStyle::Hex,
                Bytes::Base64 => preserves::BytesStyle::Base64,
            })
    }
}
