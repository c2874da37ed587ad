//! From arguments to a serde visitor, by way of the JSON that they make.

mod access;
mod ignored;
mod reader;
mod token;
mod typed;

use serde_core::de::{self, Deserialize, IgnoredAny, Visitor};
use serde_text_common::error::{Complaint, Vocabulary};
use serde_text_common::limits::Depth;
use serde_text_common::{Error, ErrorExt, Result, Warning, forward_deserializer};

use crate::build::{Mark, Purpose, build_text};
use crate::options::ReadOptions;
use crate::place::{as_bytes, locate};
use crate::syntax::{Container, Syntax};
use reader::Reader;

const WORDS: Vocabulary = Vocabulary {
    map: "an object",
    sequence: "an array",
    unit: "`null`",
    none: "`null`",
    boolean: "`true` or `false`",
};

/// Reads arguments, for adapters that need a deserializer in hand and for types that borrow.
/// Otherwise use [`from_args`](crate::from_args).
///
/// Strings are borrowed from the deserializer, unless JSON escapes a character in them.
///
/// ```
/// use serde::Deserialize;
///
/// let mut deserializer = serde_json_args::Deserializer::from_args(["ash", "7"]);
/// assert_eq!(<(&str, u8)>::deserialize(&mut deserializer)?, ("ash", 7));
/// # Ok::<(), serde_json_args::Error>(())
/// ```
#[derive(Debug)]
pub struct Deserializer {
    args: Vec<String>,
    options: ReadOptions,
    /// Counts the options and newtypes around the host.
    wrappers: Depth,
    /// The JSON is made late, because only the Rust type can say whether the host is an array.
    json: String,
    marks: Vec<Mark>,
    /// The host that the latest reading asked for.
    host: Option<Container>,
    /// Whether a reading has succeeded, which shows that the arguments are valid.
    is_checked: bool,
    /// `None` unless warnings are wanted.
    pub(crate) warnings: Option<Vec<Warning>>,
}

impl Deserializer {
    /// Reads `args` with the default options.
    pub fn from_args(args: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        Self::with_options(args, &ReadOptions::new())
    }

    /// Reads `args` as `options` say.
    pub fn with_options(
        args: impl IntoIterator<Item = impl AsRef<str>>,
        options: &ReadOptions,
    ) -> Self {
        Self::owning(
            args.into_iter().map(|argument| argument.as_ref().to_owned()).collect(),
            options,
        )
    }

    fn owning(args: Vec<String>, options: &ReadOptions) -> Self {
        Deserializer {
            args,
            options: options.clone(),
            wrappers: Depth::new(options.limits.max_depth),
            json: String::new(),
            marks: Vec::new(),
            host: None,
            is_checked: false,
            warnings: None,
        }
    }

    fn read_array<'de, T>(
        &'de mut self,
        read: impl FnOnce(&mut Reader<'de>) -> Result<T>,
    ) -> Result<T> {
        self.read_host(Container::Array, read)
    }

    fn read_object<'de, T>(
        &'de mut self,
        read: impl FnOnce(&mut Reader<'de>) -> Result<T>,
    ) -> Result<T> {
        self.read_host(Container::Object, read)
    }

    fn read_any<'de, T>(
        &'de mut self,
        read: impl FnOnce(&mut Reader<'de>) -> Result<T>,
    ) -> Result<T> {
        self.read_host(self.implied_host(), read)
    }

    /// An object, unless the first argument is a splat that only an array accepts.
    fn implied_host(&self) -> Container {
        let first = self.args.first().and_then(|first| Syntax::parse(first.as_bytes()).ok());
        let brackets = first.filter(|first| first.splat).and_then(|splat| splat.brackets);
        brackets.map_or(Container::Object, |brackets| brackets.container)
    }

    fn read_host<'de, T>(
        &'de mut self,
        host: Container,
        read: impl FnOnce(&mut Reader<'de>) -> Result<T>,
    ) -> Result<T> {
        self.make_json(host)?;
        let mut reader = Reader::new(&self.json, &self.marks, self.options.limits.max_depth);
        reader.ignored_keys = self.warnings.as_ref().map(|_| Vec::new());
        let value = read(&mut reader).and_then(|value| reader.settle(0).map(|()| value));
        self.warnings = reader
            .ignored_keys
            .take()
            .map(|found| ignored::place_in_args(found, &reader, &as_bytes(&self.args)));
        self.is_checked |= value.is_ok();
        value.map_err(|error| place_in_args(error, &reader, &self.args))
    }

    /// Checks the arguments, if the Rust type has not read them or has swallowed their error.
    pub(crate) fn check_unread(&mut self) -> Result<()> {
        if self.is_checked {
            return Ok(());
        }
        let host = self.host.unwrap_or_else(|| self.implied_host());
        self.read_host(host, |reader| IgnoredAny::deserialize(reader).map(drop))
    }

    fn make_json(&mut self, host: Container) -> Result<()> {
        self.host = Some(host);
        self.marks.clear();
        self.wrappers = Depth::new(self.options.limits.max_depth);
        let purpose = Purpose::Typed(&mut self.marks);
        self.json = build_text(&self.options, host, &as_bytes(&self.args), purpose)?;
        Ok(())
    }
}

/// Moves an error from the JSON, which the user never saw, to the argument that it came from.
#[cold]
fn place_in_args(error: Error, reader: &Reader<'_>, args: &[String]) -> Error {
    let span = error.span().and_then(|span| reader.span_in_args(span));
    let error = error.worded(&WORDS).without_place();
    match span {
        Some(span) => locate(error.at(span), &as_bytes(args)),
        None => error,
    }
}

/// Words an error that may have come from serde's buffer for `flatten` or a tagged enum. The buffer
/// asks for no type, so untyped text is a string there, and such an error has no span.
#[cold]
pub(crate) fn explain(error: Error) -> Error {
    let error = error.worded(&WORDS);
    if error.span().is_none() && error.complaint() == Some(Complaint::RefusedString) {
        return error.with_hint(
            "a flattened field or a tagged enum needs the type written, as in `port:number=80`",
        );
    }
    error
}

impl<'de> de::Deserializer<'de> for &'de mut Deserializer {
    type Error = Error;

    forward_deserializer! { read_array:
        deserialize_seq() deserialize_bytes() deserialize_byte_buf()
        deserialize_tuple(len: usize)
        deserialize_tuple_struct(name: &'static str, len: usize)
    }

    forward_deserializer! { read_object:
        deserialize_map()
        deserialize_struct(name: &'static str, fields: &'static [&'static str])
        deserialize_enum(name: &'static str, variants: &'static [&'static str])
    }

    forward_deserializer!(read_any: deserialize_any() deserialize_ignored_any());

    serde_core::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string unit unit_struct identifier
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        self.wrappers.enter_wrapper()?;
        visitor.visit_some(self)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value> {
        self.wrappers.enter_wrapper()?;
        visitor.visit_newtype_struct(self)
    }
}
