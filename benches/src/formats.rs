//! Our formats and the yardstick behind one trait.

use std::error::Error;
use std::io::{Read, Write};

use serde::Serialize;
use serde::de::DeserializeOwned;

/// Any contestant's failure.
pub type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// A serde format, with its default options.
pub trait Format: 'static {
    /// The name in the tables.
    const NAME: &'static str;

    /// Compact text.
    fn write<T: Serialize>(value: &T) -> Result<String>;

    /// From text.
    fn read<T: DeserializeOwned>(text: &str) -> Result<T>;

    /// Text as a person keeps it.
    fn write_by_hand<T: Serialize>(value: &T) -> Result<String> {
        Self::write(value)
    }
}

/// A format that is measured on more than typed text.
pub trait FullFormat: Format {
    /// Its tree for any data.
    type Value: DeserializeOwned + PartialEq + Serialize + 'static;

    /// From a reader.
    fn read_from<T: DeserializeOwned>(reader: impl Read) -> Result<T>;

    /// To a writer.
    fn write_to<T: Serialize>(writer: impl Write, value: &T) -> Result<()>;
}

macro_rules! formats {
    ($($type:ident: $name:literal, $library:ident $(, by hand: $comment:expr)?;)+) => {$(
        #[doc = concat!("`", stringify!($library), "`")]
        #[derive(Debug)]
        pub struct $type;

        impl Format for $type {
            const NAME: &'static str = $name;

            fn write<T: Serialize>(value: &T) -> Result<String> {
                Ok($library::to_string(value)?)
            }

            fn read<T: DeserializeOwned>(text: &str) -> Result<T> {
                Ok($library::from_str(text)?)
            }

            $(fn write_by_hand<T: Serialize>(value: &T) -> Result<String> {
                Ok(commented(&$library::to_string_pretty(value)?, $comment))
            })?
        }

        impl FullFormat for $type {
            type Value = $library::Value;

            fn read_from<T: DeserializeOwned>(reader: impl Read) -> Result<T> {
                Ok($library::from_reader(reader)?)
            }

            fn write_to<T: Serialize>(writer: impl Write, value: &T) -> Result<()> {
                Ok($library::to_writer(writer, value)?)
            }
        }
    )+};
}

formats! {
    // The yardstick reads compact text even where the others read indentation and comments.
    Json: "serde_json", serde_json;
    GVariant: "GVariant", serde_gvariant_text, by hand: None;
    Preserves: "Preserves", serde_preserves_text, by hand: Some(";");
    Gura: "Gura", serde_gura, by hand: Some("#");
}

/// Puts a comment above every fourth line that has a key, if the format has comments.
pub(crate) fn commented(text: &str, comment: Option<&str>) -> String {
    let mut lines = Vec::new();
    for (number, line) in text.lines().enumerate() {
        let key = line.trim_start();
        if let Some(opener) =
            comment.filter(|_| number % 4 == 0 && key.starts_with(char::is_alphabetic))
        {
            let indent = &line[..line.len() - key.len()];
            lines
                .push(format!("{indent}{opener} Changed for the autumn release; see the runbook."));
        }
        lines.push(line.to_owned());
    }
    lines.join("\n")
}
