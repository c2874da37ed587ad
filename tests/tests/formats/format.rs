//! The three text formats behind one trait.

use std::fmt::{Debug, Display};
use std::io::Read;
use std::path::Path;
use std::str::FromStr;

use serde::de::{DeserializeOwned, DeserializeSeed, IntoDeserializer};
use serde::{Deserialize, Serialize};

// The same types in every crate.
pub use serde_gura::{Error, ErrorKind, Result, Spanned, Warning, WarningKind};

pub trait Format: 'static {
    const NAME: &str;

    type Value: Clone
        + Debug
        + Default
        + DeserializeOwned
        + Display
        + FromStr<Err = Error>
        + for<'de> IntoDeserializer<'de, Error>
        + PartialEq
        + Send
        + Serialize
        + Sync;

    /// What `config` and `figment` know the format by.
    type Layer: ::config::FileStoredFormat
        + figment::providers::Format
        + Clone
        + Debug
        + Default
        + Send
        + Sync;

    /// This format's choice among three, in the order GVariant, Preserves, Gura.
    fn pick<T>(choices: [T; 3]) -> T;

    fn from_str<'de, T: Deserialize<'de>>(text: &'de str) -> Result<T>;
    fn from_slice<'de, T: Deserialize<'de>>(bytes: &'de [u8]) -> Result<T>;
    fn from_reader<T: DeserializeOwned>(reader: impl Read) -> Result<T>;
    fn from_path<T: DeserializeOwned>(path: &Path) -> Result<T>;
    fn from_value<T: DeserializeOwned>(value: Self::Value) -> Result<T>;
    fn to_string<T: Serialize>(value: &T) -> Result<String>;
    fn to_string_pretty<T: Serialize>(value: &T) -> Result<String>;
    fn to_writer<T: Serialize>(writer: impl std::io::Write, value: &T) -> Result<()>;
    fn to_value<T: Serialize>(value: &T) -> Result<Self::Value>;
    fn to_path<T: Serialize>(path: &Path, value: &T) -> Result<()>;

    /// What `to_vec_pretty` and `to_writer_pretty` give.
    fn to_pretty_bytes<T: Serialize>(value: &T) -> Result<[Vec<u8>; 2]>;

    /// Hands `&Value` to `T` as its deserializer.
    fn from_borrowed_value<'de, T: Deserialize<'de>>(value: &'de Self::Value) -> Result<T>;

    fn from_str_with_warnings<T: DeserializeOwned>(text: &str) -> Result<(T, Vec<Warning>)>;
    fn from_str_to_depth<T: DeserializeOwned>(text: &str, max_depth: usize) -> Result<T>;
    fn from_reader_to_size<T: DeserializeOwned>(reader: impl Read, max_bytes: usize) -> Result<T>;
    fn to_string_to_depth<T: Serialize>(value: &T, max_depth: usize) -> Result<String>;
    fn without_nones<T: Serialize>(value: &T, is_pretty: bool) -> Result<String>;

    /// Hands the crate's public `Deserializer` to `seed`.
    fn by_deserializer<'de, S: DeserializeSeed<'de>>(text: &'de str, seed: S) -> Result<S::Value>;

    /// Hands the crate's public `Serializer` to `value`.
    fn by_serializer<T: Serialize>(value: &T) -> Result<Vec<u8>>;

    /// A document whose one key, `v`, has the value that is spelled `value`.
    fn document(value: &str) -> String {
        let (before, after) = Self::pick([("{'v': ", "}"), ("{v: ", "}"), ("v: ", "")]);
        format!("{before}{value}{after}")
    }

    /// Reads the value that is spelled `value`, as the key of a [`document`](Self::document).
    fn read_field<T: DeserializeOwned>(value: &str) -> Result<T> {
        Self::from_str(&Self::document(value)).map(|Document { v }| v)
    }
}

/// Makes a document of any value, since Gura's root must be an object.
#[derive(Debug, Deserialize, PartialEq, Serialize)]
pub struct Document<T> {
    pub v: T,
}

macro_rules! format_of {
    ($name:ident, $library:ident, $choice:tt) => {
        pub struct $name;

        impl Format for $name {
            const NAME: &str = stringify!($name);

            type Value = $library::Value;
            type Layer = $library::$name;

            fn pick<T>(choices: [T; 3]) -> T {
                <(T, T, T)>::from(choices).$choice
            }

            fn from_str<'de, T: Deserialize<'de>>(text: &'de str) -> Result<T> {
                $library::from_str(text)
            }

            fn from_slice<'de, T: Deserialize<'de>>(bytes: &'de [u8]) -> Result<T> {
                $library::from_slice(bytes)
            }

            fn from_reader<T: DeserializeOwned>(reader: impl Read) -> Result<T> {
                $library::from_reader(reader)
            }

            fn from_path<T: DeserializeOwned>(path: &Path) -> Result<T> {
                $library::from_path(path)
            }

            fn from_value<T: DeserializeOwned>(value: Self::Value) -> Result<T> {
                $library::from_value(value)
            }

            fn to_string<T: Serialize>(value: &T) -> Result<String> {
                $library::to_string(value)
            }

            fn to_string_pretty<T: Serialize>(value: &T) -> Result<String> {
                $library::to_string_pretty(value)
            }

            fn to_writer<T: Serialize>(writer: impl std::io::Write, value: &T) -> Result<()> {
                $library::to_writer(writer, value)
            }

            fn to_value<T: Serialize>(value: &T) -> Result<Self::Value> {
                $library::to_value(value)
            }

            fn to_path<T: Serialize>(path: &Path, value: &T) -> Result<()> {
                $library::to_path(path, value)
            }

            fn to_pretty_bytes<T: Serialize>(value: &T) -> Result<[Vec<u8>; 2]> {
                let mut written = Vec::new();
                $library::to_writer_pretty(&mut written, value)?;
                Ok([$library::to_vec_pretty(value)?, written])
            }

            fn from_borrowed_value<'de, T: Deserialize<'de>>(value: &'de Self::Value) -> Result<T> {
                T::deserialize(value)
            }

            fn from_str_with_warnings<T: DeserializeOwned>(
                text: &str,
            ) -> Result<(T, Vec<Warning>)> {
                $library::ReadOptions::new().from_str_with_warnings(text)
            }

            fn without_nones<T: Serialize>(value: &T, is_pretty: bool) -> Result<String> {
                $library::WriteOptions::new().omit_none(true).pretty(is_pretty).to_string(value)
            }

            fn from_str_to_depth<T: DeserializeOwned>(text: &str, max_depth: usize) -> Result<T> {
                let options = $library::ReadOptions::new().max_depth(max_depth);
                options.from_str(text)
            }

            fn from_reader_to_size<T: DeserializeOwned>(
                reader: impl Read,
                max_bytes: usize,
            ) -> Result<T> {
                let options = $library::ReadOptions::new().max_bytes(max_bytes);
                options.from_reader(reader)
            }

            fn to_string_to_depth<T: Serialize>(value: &T, max_depth: usize) -> Result<String> {
                let options = $library::WriteOptions::new().max_depth(max_depth);
                options.to_string(value)
            }

            fn by_deserializer<'de, S: DeserializeSeed<'de>>(
                text: &'de str,
                seed: S,
            ) -> Result<S::Value> {
                let mut deserializer = $library::Deserializer::from_str(text);
                let value = seed.deserialize(&mut deserializer)?;
                deserializer.end().map(|()| value)
            }

            fn by_serializer<T: Serialize>(value: &T) -> Result<Vec<u8>> {
                let mut serializer = $library::Serializer::new(Vec::new());
                value.serialize(&mut serializer)?;
                Ok(serializer.into_inner())
            }
        }
    };
}

format_of!(GVariant, serde_gvariant_text, 0);
format_of!(Preserves, serde_preserves_text, 1);
format_of!(Gura, serde_gura, 2);
