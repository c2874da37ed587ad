//! Writing a [`Value`], with its annotations.

use std::ops::Range;

use serde_text_common::error::{Quoted, Remedy};
use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use super::writer::Writer;
use crate::syntax::{Collection, Comment, Dialect, spell};
use crate::value::{Data, Dictionary, Record, Value};

impl Writer {
    #[inline]
    pub(super) fn value(&mut self, value: &Value) -> Result<()> {
        match value.annotations() {
            [] => self.data(value.data()),
            annotations => {
                let start = self.output.len();
                self.annotations(annotations)?;
                let end = self.output.len();
                self.data(value.data())?;
                self.note_annotations(start..end);
                Ok(())
            }
        }
    }

    fn data(&mut self, data: &Data) -> Result<()> {
        match data {
            Data::Boolean(value) => {
                self.refuse_in_json("a boolean, unlike the symbols `true` and `false`,")?;
                spell::boolean(&mut self.output, *value);
                Ok(())
            }
            Data::Float(_) if self.options.dialect == Dialect::Current => {
                let error = Error::new(ErrorKind::Data, "the current dialect has no 32-bit floats");
                Err(error.with_remedy(Remedy::WriteClassicDialect))
            }
            Data::Float(value) => {
                self.refuse_in_json("a 32-bit float").and_then(|()| self.float(*value))
            }
            Data::Double(value) => self.double(*value),
            Data::Integer(value) => {
                match value.to_i64() {
                    Some(small) => self.output.push_integer(small),
                    None => self.output.push_str(&value.to_string()),
                }
                Ok(())
            }
            Data::String(text) => spell::string(&mut self.output, text),
            Data::Bytes(bytes) => self.bytes(bytes),
            Data::Symbol(name) => self.symbol_value(name),
            Data::Record(record) => self.record_value(record),
            Data::Sequence(items) => {
                self.open(Collection::Sequence)?;
                self.close_with(Collection::Sequence, items.iter())
            }
            Data::Set(set) => {
                self.refuse_in_json("a set")?;
                self.open(Collection::Set)?;
                self.close_with(Collection::Set, set.iter())
            }
            Data::Dictionary(dictionary) => self.dictionary(dictionary),
            Data::Embedded(value) => {
                let start = self.open_embedded()?;
                self.value(value)?;
                self.close_embedded(start);
                Ok(())
            }
        }
    }

    pub(super) fn symbol_value(&mut self, name: &str) -> Result<()> {
        if self.options.json_compatible && !matches!(name, "null" | "true" | "false") {
            self.refuse_in_json(&format!("the symbol {}", Quoted(name)))?;
        }
        self.symbol(name)
    }

    fn record_value(&mut self, record: &Record) -> Result<()> {
        self.refuse_in_json("a record")?;
        self.open(Collection::Record)?;
        self.value(record.label())?;
        self.close_with(Collection::Record, record.fields().iter())
            .map_err(|error| error.in_key(record.label().key_name()))
    }

    fn close_with<'v>(
        &mut self,
        kind: Collection,
        items: impl ExactSizeIterator<Item = &'v Value>,
    ) -> Result<()> {
        let count = items.len();
        for (index, item) in items.enumerate() {
            self.start_item(kind, index);
            self.value(item).map_err(|error| error.in_index(index))?;
        }
        self.close(kind, count);
        Ok(())
    }

    fn dictionary(&mut self, dictionary: &Dictionary) -> Result<()> {
        self.open(Collection::Dictionary)?;
        for (index, (key, value)) in dictionary.iter().enumerate() {
            self.start_item(Collection::Dictionary, index);
            if key.as_str().is_none() {
                self.refuse_in_json("a key that is not a string")
                    .map_err(|error| error.in_key(key.key_name()))?;
            }
            self.value(key)?;
            self.output.push_str(": ");
            self.value(value).map_err(|error| error.in_key(key.key_name()))?;
        }
        self.close(Collection::Dictionary, dictionary.len());
        Ok(())
    }

    /// JSON has no place for annotations, so there they are left out.
    pub(super) fn annotations(&mut self, annotations: &[Value]) -> Result<()> {
        if self.options.json_compatible {
            return Ok(());
        }
        for annotation in annotations {
            let dialect = self.options.dialect;
            if !as_comment(annotation)
                .is_some_and(|comment| spell::try_comment(&mut self.output, comment, dialect))
            {
                self.depth.enter()?;
                self.output.push_ascii(b'@');
                self.value(annotation)?;
                self.output.push_ascii(b' ');
                self.depth.leave();
            }
        }
        Ok(())
    }

    /// Notes that `span` holds annotations of the value just written, which may have more of its own.
    pub(super) fn note_annotations(&mut self, span: Range<usize>) {
        if !span.is_empty() {
            let end = self.annotation_ends.remove(&span.end).unwrap_or(span.end);
            self.annotation_ends.insert(span.start, end);
        }
    }
}

/// The comment that stands for `annotation`. A comment has no room for annotations of its own.
fn as_comment(annotation: &Value) -> Option<Comment<'_>> {
    fn unannotated(value: &Value) -> Option<&Data> {
        value.annotations().is_empty().then(|| value.data())
    }

    match unannotated(annotation)? {
        Data::String(text) => Some(Comment::Text(text)),
        Data::Record(record) => match (unannotated(record.label())?, record.fields()) {
            (Data::Symbol(label), [line]) if label.as_str() == "interpreter" => {
                unannotated(line).and(line.as_str()).map(Comment::Interpreter)
            }
            _ => None,
        },
        _ => None,
    }
}
