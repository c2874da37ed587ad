//! What the labels and the shapes of records mean to the serde mapping.

use std::collections::BTreeSet;

use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use crate::syntax::walk::{self, Sink};
use crate::syntax::{Collection, Lexer, Open};
use crate::value::{Value, marker};

/// The labels of the records that spell an `Option`.
pub(super) const OPTION_LABELS: [&str; 2] = ["None", "Some"];

/// Which records have several fields, in the stretch of text last looked over.
///
/// `<A x>` is shown as `{A: x}` and `<A x y>` as `{A: [x y]}`, so the count must be known first.
/// One look over the outermost record answers for all those inside it.
#[derive(Debug, Default)]
pub(super) struct RecordShapes {
    with_several_fields: BTreeSet<usize>,
    known_until: usize,
}

impl RecordShapes {
    /// `lexer` must have entered `record`.
    pub fn has_several_fields(&mut self, lexer: &Lexer<'_>, record: Open) -> Result<bool> {
        if record.start >= self.known_until {
            let mut ahead = lexer.fork(record.start);
            ahead.depth.leave();
            self.with_several_fields.clear();
            walk::value(&mut ahead, self)?;
            self.known_until = ahead.position();
        }
        Ok(self.with_several_fields.contains(&record.start))
    }
}

impl<'de> Sink<'de> for RecordShapes {
    type Frame = ();

    fn open(&mut self, _: Open) {}

    fn close(&mut self, _: &Lexer<'de>, open: Open, (): (), count: usize) -> Result<()> {
        if open.kind == Collection::Record && count > 1 {
            self.with_several_fields.insert(open.start);
        }
        Ok(())
    }
}

/// Whether the `annotations` of a record's label say that its fields go by position.
pub(super) fn is_marked_positional(annotations: &[Value]) -> bool {
    annotations.iter().any(|annotation| annotation.as_symbol() == Some(marker::POSITIONAL))
}

/// The first key of the dictionary in `<Name {…}>`.
#[derive(Clone, Copy)]
pub(super) enum FirstKey<'k> {
    /// The dictionary is empty.
    Missing,
    Symbol,
    String(&'k str),
    Other,
}

impl FirstKey<'_> {
    /// Whether the dictionary holds the `fields` of a struct variant, and is not the first of them.
    pub fn starts_named_fields(
        self,
        fields: &[&str],
        has_several_fields: impl FnOnce() -> Result<bool>,
    ) -> Result<bool> {
        let names_a_field = match self {
            FirstKey::Symbol => return Ok(true),
            FirstKey::Missing => true,
            FirstKey::String(name) => fields.contains(&name),
            FirstKey::Other => false,
        };
        Ok(!has_several_fields()? && (names_a_field || fields.len() != 1))
    }
}

#[cold]
pub(super) fn no_field() -> Error {
    Error::new(ErrorKind::Data, "expected a record with one field, found one with none")
}

/// Adds to the error for a record that is not the struct called `name`.
#[cold]
pub(super) fn hint_at_label(error: Error, name: &str) -> Error {
    // The fields of a variant are a struct with no name.
    if name.is_empty() {
        error
    } else {
        error.with_hint(format_args!("its label must be `{name}`"))
    }
}

/// The error for a variant that has content, and is given as its name alone.
#[cold]
pub(super) fn lacks_content(name: &str) -> Error {
    Error::new(ErrorKind::Data, format_args!("the variant `{name}` has content, and none is given"))
        .with_hint(format_args!("write it as a record: `<{name} ...>`"))
}

/// Adds to the error for a unit variant whose record has a field.
#[cold]
pub(super) fn hint_at_unit_variant(error: Error) -> Error {
    match error.kind() {
        ErrorKind::Data => error.with_hint("this variant is only its name"),
        _ => error,
    }
}
