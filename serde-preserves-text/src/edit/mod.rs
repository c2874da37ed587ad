//! Preserves' part of the editor and of the formatter.

mod grammar;
mod index;
mod style;
mod tokens;

use std::path::Path;

use serde_core::de::{DeserializeOwned, DeserializeSeed};
use serde_core::{Deserialize, Serialize};
use serde_text_common::edit::format::{Style, format};
use serde_text_common::edit::{Format, Manner, Outline, Syntax, follow, read_found, with_paths};
use serde_text_common::limits::Limits;
use serde_text_common::{Cursor, KeyPath, Result, Warning};

use crate::de::Reader;
use crate::options::{ReadOptions, WriteOptions};
use crate::syntax::{Dialect, Lexer, edition, suspects};
use grammar::Grammar;

#[derive(Clone, Debug)]
pub(crate) struct Editing(Grammar);

impl Editing {
    pub fn new(options: &ReadOptions) -> Self {
        let options = options.clone();
        Editing(Grammar { dialect: options.dialect, options, lifts_strays: false })
    }

    /// All the warnings about the valid `text` from `start` on, with their paths.
    pub fn warnings(
        &self,
        text: &str,
        start: usize,
        mut ignored_keys: Vec<Warning>,
    ) -> Vec<Warning> {
        let cursor = Cursor::new(text);
        let lexer = Lexer::new(cursor.at(start.max(cursor.position())), self.0.options.rules());
        ignored_keys.extend(suspects::warnings(&lexer));
        with_paths(&self.0, &text[start..], start, ignored_keys)
    }

    fn writer(&self) -> WriteOptions {
        WriteOptions::new().dialect(self.0.dialect).max_depth(self.0.options.limits.max_depth)
    }
}

impl Format for Editing {
    fn limits(&self) -> Limits {
        self.0.options.limits
    }

    fn syntax<'a>(&'a self, _: Option<&'a Outline>, _: Option<&'a Path>) -> Box<dyn Syntax + 'a> {
        Box::new(self.0.clone())
    }

    fn adopt(&mut self, outline: &Outline) {
        let grammar = &mut self.0;
        // A text that has such a comment is valid in neither edition, and is left as its author likes it.
        grammar.lifts_strays = !outline.has_stray_comments();
        if grammar.dialect == Dialect::Any {
            // The walk is spared where nothing could be a spelling of the current edition.
            let marks = ["# ", "#\t", "#\r", "#\n", "#:", "#!", "'"];
            let text =
                Some(outline.text()).filter(|text| marks.iter().any(|mark| text.contains(mark)));
            let found = text.and_then(|text| edition::of(text, grammar.options.rules()));
            grammar.dialect = found.unwrap_or(Dialect::Classic);
        }
    }

    fn read<'de, S: DeserializeSeed<'de>>(
        &self,
        text: &'de str,
        file: Option<&Path>,
        seed: S,
    ) -> Result<S::Value> {
        self.0.options.read(text, file, seed)
    }

    fn get<'de, T: Deserialize<'de>>(
        &self,
        outline: &'de Outline,
        _: Option<&Path>,
        path: &KeyPath,
    ) -> Result<Option<T>> {
        read_found(follow(&self.0, outline.root()?, path), path, |node, seed| {
            let cursor = Cursor::new(outline.text()).at(node.span().start);
            Reader::new(cursor, &self.0.options).read_root(|reader| seed.deserialize(reader))
        })
    }

    fn write<T: Serialize + DeserializeOwned>(&self, value: &T) -> Result<String> {
        self.writer().write(value)
    }

    fn write_value<T: Serialize + ?Sized>(&self, value: &T) -> Result<(String, Manner)> {
        Ok((self.writer().write(value)?, Manner::Plain))
    }

    fn format(&self, outline: &Outline) -> Result<String> {
        let tokens = tokens::of(outline.text(), self.0.options.rules())?;
        let style =
            Style { step: grammar::STEP, has_blocks: false, is_stream: outline.root().is_err() };
        Ok(format(outline.text(), &tokens, style))
    }
}
