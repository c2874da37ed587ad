//! Writing a [`Value`], with its annotations.

use serde_text_common::error::{Quoted, Remedy};
use serde_text_common::{Error, ErrorExt, ErrorKind, Result, layout};

use super::Writer;
use crate::Value;
use crate::lexer::Collection;
use crate::value::{Data, Dictionary, Record};

impl Writer {
    #[inline]
    pub(super) fn value(&mut self, value: &Value) -> Result<()> {
        match value.annotations() {
            [] => self.data(value.data()),
            annotations => self.annotated(annotations, |writer| writer.data(value.data())),
        }
    }

    fn data(&mut self, data: &Data) -> Result<()> {
        match data {
            Data::Boolean(value) => {
                self.refuse_in_json("a boolean, unlike the symbols `true` and `false`,")?;
                self.boolean(*value);
                Ok(())
            }
            Data::Float(_) if self.is_current() => {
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
            Data::String(text) => self.string(text),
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
            Data::Embedded(value) => self.embedded(|writer| writer.value(value)),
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

    pub(super) fn annotated(
        &mut self,
        annotations: &[Value],
        value: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        if self.options.json_compatible || annotations.is_empty() {
            return value(self);
        }
        let start = self.output.len();
        annotations.iter().try_for_each(|annotation| self.annotation(annotation))?;
        let end = self.output.len();
        value(self)?;
        let end = self.annotation_ends.remove(&end).unwrap_or(end);
        self.annotation_ends.insert(start, end);
        Ok(())
    }

    fn annotation(&mut self, annotation: &Value) -> Result<()> {
        let (opener, text) = match (comment_text(annotation), interpreter_text(annotation)) {
            (Some(text), _) if !self.is_current() => (";", text),
            (Some(""), _) => ("#", ""),
            (Some(text), _) => ("# ", text),
            (_, Some(text)) if self.is_current() && self.output.is_empty() => ("#!", text),
            _ => {
                self.depth.enter()?;
                self.output.push_ascii(b'@');
                self.value(annotation)?;
                self.output.push_ascii(b' ');
                self.depth.leave();
                return Ok(());
            }
        };
        self.output.push_str(opener);
        self.output.push_str(text);
        self.output.push_ascii(layout::NEWLINE);
        Ok(())
    }
}

/// The text of an annotation that a comment can stand for.
fn comment_text(annotation: &Value) -> Option<&str> {
    let text = annotation.as_str().filter(|_| annotation.annotations().is_empty())?;
    text.bytes().all(|byte| byte >= b' ' || byte == b'\t').then_some(text)
}

/// The text of an annotation that a `#!/` line can stand for.
fn interpreter_text(annotation: &Value) -> Option<&str> {
    let record = annotation.as_record().filter(|_| annotation.annotations().is_empty())?;
    let is_interpreter = record.label().as_symbol() == Some("interpreter")
        && record.label().annotations().is_empty();
    match record.fields() {
        [line] if is_interpreter => comment_text(line).filter(|text| text.starts_with('/')),
        _ => None,
    }
}
