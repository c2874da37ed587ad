//! The formats, and telling them from a file's name.

use std::path::Path;

use clap::ValueEnum;
use serde_gvariant_text::keyfile::Kind;

/// A format that can be read.
#[derive(Clone, Copy, Debug, Eq, PartialEq, ValueEnum)]
pub enum Format {
    /// GVariant text, as gsettings and gdbus print it (.gvariant)
    Gvariant,
    /// Sections of GVariant values, as dconf dumps them (.dconf, .override, .gsettings-override)
    Keyfile,
    /// Preserves text (.pr, .prs)
    Preserves,
    /// Gura (.ura, .gura)
    Gura,
    /// JSON (.json, .jsonl, .ndjson)
    Json,
}

/// A format that can be written.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Target {
    Text(Format),
    Args,
}

impl Format {
    /// The format that the extension of `path` stands for, in either case.
    pub fn guess(path: &Path) -> Option<Self> {
        Some(match &*extension(path)? {
            "gvariant" => Self::Gvariant,
            _ if keyfile_kind(path).is_some() => Self::Keyfile,
            "pr" | "prs" => Self::Preserves,
            "ura" | "gura" => Self::Gura,
            "json" | "jsonl" | "ndjson" => Self::Json,
            _ => return None,
        })
    }

    /// Whether `--stream` can read it.
    pub fn has_streams(self) -> bool {
        matches!(self, Self::Gvariant | Self::Preserves | Self::Json)
    }
}

impl Target {
    /// How a sentence names it.
    pub fn title(self) -> &'static str {
        match self {
            Self::Text(Format::Gvariant) => "GVariant",
            Self::Text(Format::Keyfile) => "a key file",
            Self::Text(Format::Preserves) => "Preserves",
            Self::Text(Format::Gura) => "Gura",
            Self::Text(Format::Json) => "JSON",
            Self::Args => "a list of arguments",
        }
    }

    /// Whether values that are written one after another stay apart.
    pub fn holds_many_values(self) -> bool {
        !matches!(self, Self::Text(Format::Gura | Format::Keyfile))
    }
}

impl ValueEnum for Target {
    fn value_variants<'a>() -> &'a [Self] {
        &[
            Self::Text(Format::Gvariant),
            Self::Text(Format::Keyfile),
            Self::Text(Format::Preserves),
            Self::Text(Format::Gura),
            Self::Text(Format::Json),
            Self::Args,
        ]
    }

    fn to_possible_value(&self) -> Option<clap::builder::PossibleValue> {
        match self {
            Self::Text(format) => format.to_possible_value(),
            Self::Args => Some(
                clap::builder::PossibleValue::new("args")
                    .help("Arguments for jb, quoted for a POSIX shell"),
            ),
        }
    }
}

fn extension(path: &Path) -> Option<String> {
    Some(path.extension()?.to_str()?.to_ascii_lowercase())
}

/// The kind of key file that the extension of `path` stands for.
pub fn keyfile_kind(path: &Path) -> Option<Kind> {
    match &*extension(path)? {
        "dconf" => Some(Kind::Dump),
        "override" | "gsettings-override" => Some(Kind::Override),
        _ => None,
    }
}

/// Whether the extension of `path` says that it holds many values of `format`.
pub fn names_stream(path: &Path, format: Format) -> bool {
    matches!(
        (extension(path).as_deref(), format),
        (Some("jsonl" | "ndjson"), Format::Json) | (Some("prs"), Format::Preserves)
    )
}

/// The names that a flag of type `T` takes, as a list for a sentence.
pub fn names<T: ValueEnum>() -> String {
    let values = T::value_variants().iter().filter_map(T::to_possible_value);
    let names: Vec<String> = values.map(|value| value.get_name().to_owned()).collect();
    names.join(", ")
}
