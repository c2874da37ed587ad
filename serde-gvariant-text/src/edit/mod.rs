//! GVariant's part of the editor and of the formatter, for one value and for key files.

mod convert;
mod grammar;
mod index;
mod mend;
mod style;
mod tokens;
mod types;

use std::path::Path;

use serde_core::de::{DeserializeOwned, DeserializeSeed};
use serde_core::{Deserialize, Serialize};
use serde_text_common::edit::format::{Style, format};
use serde_text_common::edit::{Format, Manner, Outline, Syntax, follow, read_found};
use serde_text_common::limits::Limits;
use serde_text_common::{Cursor, KeyPath, Result};

pub(crate) use tokens::format_keyfile;
pub(crate) use types::Grammar;

use crate::convert::Untyped;
use crate::de::Reader;
use crate::options::{ReadOptions, WriteOptions};
use crate::plan::write_completed;
use crate::signature::Signature;
use crate::syntax::spell::DoubleStyle;

#[derive(Clone, Debug)]
pub(crate) struct Editing(ReadOptions);

impl Editing {
    pub fn new(options: &ReadOptions) -> Self {
        Editing(options.clone())
    }
}

impl Format for Editing {
    fn limits(&self) -> Limits {
        self.0.limits
    }

    fn syntax<'a>(&'a self, _: Option<&'a Outline>, _: Option<&'a Path>) -> Box<dyn Syntax + 'a> {
        Box::new(Grammar::new(&self.0, 0))
    }

    fn read<'de, S: DeserializeSeed<'de>>(
        &self,
        text: &'de str,
        file: Option<&Path>,
        seed: S,
    ) -> Result<S::Value> {
        self.0.read(text, file, seed)
    }

    fn get<'de, T: Deserialize<'de>>(
        &self,
        outline: &'de Outline,
        _: Option<&Path>,
        path: &KeyPath,
    ) -> Result<Option<T>> {
        read_at(&Grammar::new(&self.0, 0), outline, path)
    }

    fn write<T: Serialize + DeserializeOwned>(&self, value: &T) -> Result<String> {
        writer(&self.0).write(value)
    }

    fn write_precisely<T: Serialize + DeserializeOwned>(&self, value: &T) -> Result<String> {
        write_completed(value, &writer(&self.0))
    }

    fn write_value<T: Serialize + ?Sized>(&self, value: &T) -> Result<(String, Manner)> {
        write_value(value, &self.0)
    }

    fn format(&self, outline: &Outline) -> Result<String> {
        let tokens = tokens::of(outline.text(), 0..outline.text().len(), self.0.limits.max_depth)?;
        Ok(format(
            outline.text(),
            &tokens,
            Style { step: grammar::STEP, has_blocks: false, is_stream: false },
        ))
    }
}

fn writer(options: &ReadOptions) -> WriteOptions {
    WriteOptions::new().max_depth(options.limits.max_depth)
}

/// A `Value` names its type, and other data takes the one that it finds.
pub(crate) fn write_value<T: Serialize + ?Sized>(
    value: &T,
    options: &ReadOptions,
) -> Result<(String, Manner)> {
    let data = Untyped::record(value, options.limits.max_depth)?;
    let manner = if matches!(data, Untyped::Given(_)) { Manner::Exact } else { Manner::Plain };
    Ok((data.into_value(&writer(options))?.spell(DoubleStyle::Short, true), manner))
}

/// Reads the value at `path`, out of its variant, and with the type that its siblings give it.
pub(crate) fn read_at<'de, T: Deserialize<'de>>(
    grammar: &Grammar<'_>,
    outline: &'de Outline,
    path: &KeyPath,
) -> Result<Option<T>> {
    read_found(follow(grammar, outline.root()?, path), path, |node, seed| {
        let span = grammar.content(node);
        let mut options = grammar.options.clone();
        if !grammar.is_top(node) {
            options.signature =
                grammar.scope(node).map_or_else(|| grammar.type_of(node).ok(), |_| None);
            options.signature.take_if(|signature| !is_settled(signature, node.core_text()));
        } else if let Some((section, key)) = grammar.key_of(node) {
            options.signature = options.key_type(section, key, node.text());
        }
        let cursor = Cursor::new(&outline.text()[..span.end]).at(span.start);
        Reader::new(cursor, &options).read_document(|reader| seed.deserialize(reader))
    })
}

/// Whether `signature` says more of `text` than a guess. An integer is `i` if nothing says otherwise,
/// though it may need more bits.
fn is_settled(signature: &Signature, text: &str) -> bool {
    let options = ReadOptions::new().signature(signature.clone());
    signature.is_definite() && options.read_value(text).is_ok()
}
