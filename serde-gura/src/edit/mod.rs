//! Gura's part of the editor and of the formatter.

mod grammar;
mod index;
mod outside;
mod style;
mod tokens;

use std::path::Path;

use serde_core::de::{DeserializeOwned, DeserializeSeed};
use serde_core::{Deserialize, Serialize};
use serde_text_common::edit::format::{Style, format};
use serde_text_common::edit::{Format, Manner, Outline, Syntax, Within};
use serde_text_common::limits::Limits;
use serde_text_common::{KeyPath, Result};

use crate::options::{ReadOptions, WriteOptions};
use crate::syntax::INDENT;
use grammar::Grammar;

#[derive(Clone, Debug)]
pub(crate) struct Editing(ReadOptions);

impl Editing {
    pub fn new(options: &ReadOptions) -> Self {
        Editing(options.clone())
    }

    fn writer(&self) -> WriteOptions {
        WriteOptions::new().edition(self.0.edition).max_depth(self.0.limits.max_depth)
    }
}

impl Format for Editing {
    fn limits(&self) -> Limits {
        self.0.limits
    }

    fn syntax<'a>(
        &'a self,
        outline: Option<&'a Outline>,
        file: Option<&'a Path>,
    ) -> Box<dyn Syntax + 'a> {
        Box::new(Grammar::new(&self.0, outline, file))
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
        file: Option<&Path>,
        path: &KeyPath,
    ) -> Result<Option<T>> {
        self.0.read_lazily(outline.text(), file, Within::new(&Vec::from_iter(path.iter())))
    }

    fn write<T: Serialize + DeserializeOwned>(&self, value: &T) -> Result<String> {
        self.writer().write(value)
    }

    fn write_value<T: Serialize + ?Sized>(&self, value: &T) -> Result<(String, Manner)> {
        Ok((self.writer().write_item(value)?, Manner::Plain))
    }

    fn format(&self, outline: &Outline) -> Result<String> {
        let tokens = tokens::of(outline.text(), self.0.rules())?;
        Ok(format(
            outline.text(),
            &tokens,
            Style { step: INDENT, has_blocks: true, is_stream: false },
        ))
    }
}
