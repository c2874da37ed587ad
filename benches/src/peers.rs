//! The other serde formats that users weigh ours against.

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::formats::{Format, Result, commented};

macro_rules! peers {
    ($($type:ident: $name:literal, $write:path, $read:path $(, by hand: $pretty:path, $comment:literal)?;)+) => {$(
        #[doc = concat!("`", $name, "`")]
        #[derive(Debug)]
        pub struct $type;

        impl Format for $type {
            const NAME: &'static str = $name;

            fn write<T: Serialize>(value: &T) -> Result<String> {
                $write(value).map_err(Into::into)
            }

            fn read<T: DeserializeOwned>(text: &str) -> Result<T> {
                Ok($read(text)?)
            }

            $(fn write_by_hand<T: Serialize>(value: &T) -> Result<String> {
                Ok(commented(&$pretty(value)?, Some($comment)))
            })?
        }
    )+};
}

peers! {
    Sonic: "sonic-rs", sonic_rs::to_string, sonic_rs::from_str;
    Jiter: "jiter", jiter::serde::to_string, jiter::serde::from_str;
    Toml: "toml", toml::to_string, toml::from_str, by hand: toml::to_string_pretty, "#";
    Ron: "ron", ron::to_string, ron::from_str, by hand: pretty_ron, "//";
    PreservesCrate: "preserves", preserves_text, preserves::serde::from_text;
    SerdeGura: "serde_gura", serde_gura_legacy::to_string, serde_gura_legacy::from_str,
        by hand: serde_gura_legacy::to_string, "#";
}

fn pretty_ron<T: Serialize>(value: &T) -> ron::Result<String> {
    ron::ser::to_string_pretty(value, ron::ser::PrettyConfig::new())
}

fn preserves_text<T: Serialize>(value: &T) -> Result<String> {
    let mut text = Vec::new();
    preserves::serde::to_writer(&mut preserves::TextWriter::new(&mut text), value)?;
    Ok(String::from_utf8(text)?)
}
