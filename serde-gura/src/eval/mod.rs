//! Evaluating what the syntax only reports: variables and imports.

mod files;
mod imports;
mod skip;
mod variables;

use std::ops::Range;
use std::path::Path;

use serde_text_common::error::describe_string;
use serde_text_common::{Result, Text};

pub(crate) use files::{Files, ImportedTexts};
pub(crate) use skip::Skipper;
use variables::Variables;

use crate::options::ReadOptions;
use crate::syntax::{Definition, GapSink, Token};

/// A value with its variables looked up.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Evaluated<'de, 's> {
    Typed(Token<'de, 's>),
    /// Text from the environment or the program, which converts to what the field asks for.
    Untyped(&'s str),
}

impl<'de, 's> Evaluated<'de, 's> {
    /// The value for a Rust type that asks for no conversion.
    #[inline]
    pub fn token(self) -> Token<'de, 's> {
        match self {
            Evaluated::Typed(token) => token,
            Evaluated::Untyped(text) => Token::String(Text::Scratch(text)),
        }
    }

    /// The words after "found" in a message.
    pub fn describe(&self) -> String {
        match self {
            Evaluated::Typed(token) => token.describe(),
            Evaluated::Untyped(text) => format!("a variable that holds {}", describe_string(text)),
        }
    }
}

/// The variables and the files of one reading.
pub(crate) struct Scope<'de: 't, 't> {
    pub variables: Variables<'de, 't>,
    pub files: Files<'de, 't>,
}

impl<'de, 't> Scope<'de, 't> {
    #[inline]
    pub fn new(
        text: &'de str,
        path: Option<&'t Path>,
        options: &'t ReadOptions,
        texts: &'t ImportedTexts,
    ) -> Self {
        Scope {
            variables: Variables::new(options, options.env.unwrap_or(path.is_some())),
            files: Files::new(text, path, options, texts),
        }
    }
}

impl<'de, 't> GapSink<'de, 't> for Scope<'de, 't> {
    fn definition(&mut self, definition: Definition<'de, 't, '_>, _: Range<usize>) -> Result<()> {
        self.variables.define(definition, self.files.current)
    }
}
