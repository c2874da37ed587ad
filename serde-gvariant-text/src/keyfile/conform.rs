//! Holding the text of a value against the schema of its key.

use std::ops::Range;

use serde_text_common::error::{Quoted, with_example};
use serde_text_common::{Cursor, Error, ErrorExt, ErrorKind, Result};

use crate::convert::Untyped;
use crate::key_rules::{Kind, KnownKey};
use crate::options::{ReadOptions, WriteOptions};
use crate::plan::Target;
use crate::signature::Signature;
use crate::syntax::Lexer;
use crate::syntax::spell::DoubleStyle;
use crate::syntax::walk::{self, Collection, Sink};
use crate::value::Value;

/// Converts `data` to the type of a key.
pub(super) fn fit(data: Untyped, signature: &Signature, options: &WriteOptions) -> Result<Value> {
    let target = Target::new(signature, options).with_bytestrings(data.as_str().is_some());
    target.seeing_through_options().fit_recorded(Ok(data))
}

/// Parses `text` with the type that it shows, or else with a guess.
pub(super) fn read_loosely(text: &str, options: &ReadOptions) -> Result<Value> {
    options.read_value_as(text, options.guess_type(text).as_ref())
}

/// The text that must stand in the place of `text` to take effect, or `None` if that does already.
/// An error has no place.
pub(super) fn conform(
    text: &str,
    key: &KnownKey<'_>,
    options: &ReadOptions,
) -> Result<Option<String>> {
    let is_dump = key.name.kind == Kind::Dump;
    let typed = options.read_value_as(&without_annotations(text, options), Some(&key.signature));
    let effective =
        if is_dump { options.read_value_as(text, None).ok() } else { typed.as_ref().ok().cloned() };
    if let Some(value) = effective.filter(|value| value.signature() == key.signature) {
        return key.check(&value).map(|()| None);
    }
    let writer = WriteOptions::new().max_depth(options.limits.max_depth);
    let value = typed
        .or_else(|_| fit(Untyped::Given(read_loosely(text, options)?), &key.signature, &writer))
        .map_err(|error| no_such_value(&error.without_place(), key))?;
    key.check(&value)?;
    Ok(Some(value.spell(DoubleStyle::Dconf, is_dump)))
}

fn no_such_value(cause: &Error, key: &KnownKey<'_>) -> Error {
    let advice = format!("give it a value of type {}", Quoted(&key.signature.to_string()));
    let default = key
        .rules
        .default_value(key.name)
        .map(|value| value.spell(DoubleStyle::Dconf, key.name.kind == Kind::Dump));
    Error::new(ErrorKind::Type, cause.problem()).with_hint(
        default.map_or_else(|| advice.clone(), |default| with_example(&advice, &default)),
    )
}

/// `text` with blanks for the annotations outside its variants, which GLib ignores once it is told
/// the type.
fn without_annotations(text: &str, options: &ReadOptions) -> String {
    let mut eraser = Eraser(text.to_owned());
    // Parsing the result reports any fault.
    walk::value(
        &mut Lexer::new(Cursor::new(text), options.limits.max_depth),
        &mut eraser,
        false,
        0,
    )
    .ok();
    eraser.0
}

struct Eraser(String);

impl Sink<'_> for Eraser {
    /// Whether it is in a variant.
    type Place = bool;
    type Frame = bool;

    fn annotation(&mut self, in_variant: bool, _: &str, span: Range<usize>) -> Result<bool> {
        if !in_variant {
            self.0.replace_range(span.clone(), &" ".repeat(span.len()));
        }
        Ok(in_variant)
    }

    fn open(&mut self, in_variant: bool, kind: Collection, _: usize) -> Result<bool> {
        Ok(in_variant || kind == Collection::Variant)
    }

    fn item(&mut self, in_variant: &mut bool, _: usize) -> Result<bool> {
        Ok(*in_variant)
    }
}
