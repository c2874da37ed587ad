//! The state of one writing, and the punctuation that every route through it shares.

use std::collections::BTreeMap;
use std::ops::Range;

use serde_text_common::keys::{WrittenFields, WrittenKeys};
use serde_text_common::layout::{self, Layout, lay_out};
use serde_text_common::limits::Depth;
use serde_text_common::ser::{DocumentWriter, FirstError, Omissions};
use serde_text_common::{Cursor, Error, ErrorExt, ErrorKind, Output, Result};

use crate::options::{Commas, StructStyle, WriteOptions};
use crate::syntax::walk::{self, Discard};
use crate::syntax::{Atom, Collection, Dialect, Lexer, Rules, spell};

/// A struct that is being written as a record, and its first field.
#[derive(Clone, Copy, Debug)]
pub(super) struct OpenRecord {
    /// How many levels are open inside it.
    pub level: usize,
    pub start: usize,
    pub label: &'static str,
    pub is_variant: bool,
    pub first_name: &'static str,
    pub first_start: usize,
}

#[derive(Debug)]
pub struct Writer {
    pub(super) output: Output,
    pub(super) options: WriteOptions,
    pub(super) depth: Depth,
    pub(super) first_error: FirstError,
    pub(super) keys: WrittenKeys,
    pub(super) fields: WrittenFields,
    pub(super) omissions: Omissions,
    /// Whether items are simply set apart by a space.
    pub(super) is_compact: bool,
    /// Whether no option changes how fields and variants are written, and no marker is open.
    pub(super) is_default_style: bool,
    /// Set by `Symbol` for the string that it writes next, and by `Set` for its sequence.
    pub(super) is_marked: bool,
    /// From where a run of annotations starts to where its value does.
    pub(super) annotation_ends: BTreeMap<usize, usize>,
    /// Where the latest `Value` or `None` ends. As a key, it will not be read back as text.
    pub(super) exact_value_end: Option<usize>,
    /// Where such keys start, in the collections that are open.
    pub(super) exact_keys: Vec<usize>,
    /// Where the value of the open struct's field starts, if that is one of `serde_json`'s markers.
    pub(super) marked_value: Option<usize>,
    /// The open structs that are written as records, innermost last.
    pub(super) records: Vec<OpenRecord>,
    /// In record style, the level from which the default style is written.
    pub(super) buffered_level: Option<usize>,
    /// Whether a record or an annotation was added to finished text, which may make that deeper.
    pub(super) has_rewrapped: bool,
}

impl WriteOptions {
    /// Whether every field is written, with its name.
    #[inline]
    pub(super) fn has_plain_fields(&self) -> bool {
        self.structs == StructStyle::Dictionary && !self.omit_none
    }
}

impl Writer {
    #[inline]
    pub(super) fn new(options: &WriteOptions) -> Self {
        let mut options = options.clone();
        if options.json_compatible {
            options = options.commas(Commas::Separating).structs(StructStyle::Dictionary);
        }
        let is_compact = !options.pretty && options.commas == Commas::None;
        Writer {
            output: Output::for_document(),
            depth: Depth::new(options.max_depth),
            first_error: FirstError::default(),
            keys: WrittenKeys::default(),
            fields: WrittenFields::default(),
            omissions: Omissions::default(),
            is_compact,
            is_default_style: is_compact && options.has_plain_fields(),
            is_marked: false,
            annotation_ends: BTreeMap::new(),
            exact_value_end: None,
            exact_keys: Vec::new(),
            marked_value: None,
            records: Vec::new(),
            buffered_level: None,
            has_rewrapped: false,
            options,
        }
    }

    /// Fails in JSON-compatible mode, where `what` has no spelling.
    #[inline]
    pub(super) fn refuse_in_json(&self, what: &str) -> Result<()> {
        if self.options.json_compatible { Err(outside_json(what)) } else { Ok(()) }
    }

    #[inline]
    pub(super) fn double(&mut self, value: f64) -> Result<()> {
        if !value.is_finite() {
            self.refuse_in_json("a number that is not finite")?;
        }
        spell::double(&mut self.output, value);
        Ok(())
    }

    pub(super) fn float(&mut self, value: f32) -> Result<()> {
        if !value.is_finite() {
            self.refuse_in_json("a number that is not finite")?;
        }
        // JSON is like the current dialect in having no suffix for 32 bits.
        let dialect =
            if self.options.json_compatible { Dialect::Current } else { self.options.dialect };
        spell::float(&mut self.output, value, dialect);
        Ok(())
    }

    pub(super) fn bytes(&mut self, bytes: &[u8]) -> Result<()> {
        self.refuse_in_json("a byte string")?;
        spell::bytes(&mut self.output, bytes, self.options.bytes);
        Ok(())
    }

    #[inline]
    pub(super) fn symbol(&mut self, name: &str) -> Result<()> {
        spell::symbol(&mut self.output, name, self.options.dialect)
    }

    /// The name of a field or a variant: a symbol, or a string where JSON needs one.
    #[inline]
    pub(super) fn name(&mut self, name: &str) -> Result<()> {
        if self.options.json_compatible {
            spell::string(&mut self.output, name)
        } else {
            self.symbol(name)
        }
    }

    #[inline]
    pub(super) fn open(&mut self, kind: Collection) -> Result<()> {
        self.depth.enter()?;
        kind.opener().bytes().for_each(|byte| self.output.push_ascii(byte));
        Ok(())
    }

    /// Opens a record, up to the end of its label.
    pub(super) fn open_record(&mut self, label: &str) -> Result<()> {
        self.open(Collection::Record)?;
        self.symbol(label)
    }

    /// Opens a record, up to its first field.
    pub(super) fn open_record_of(&mut self, label: &str) -> Result<()> {
        self.open_record(label)?;
        self.output.push_ascii(b' ');
        Ok(())
    }

    pub(super) fn empty_record(&mut self, label: &str) -> Result<()> {
        self.open_record(label)?;
        self.close(Collection::Record, 0);
        Ok(())
    }

    /// Writes what goes before item `index`. A record keeps its fields on the line of its label.
    #[inline]
    pub(super) fn start_item(&mut self, kind: Collection, index: usize) {
        if kind == Collection::Record || (self.is_compact && index > 0) {
            self.output.push_ascii(b' ');
        } else if !self.is_compact {
            self.start_styled_item(index);
        }
    }

    #[inline(never)]
    fn start_styled_item(&mut self, index: usize) {
        if index > 0 {
            if self.options.commas != Commas::None {
                self.output.push_ascii(b',');
            }
            self.output.push_ascii(if self.options.pretty { layout::BREAK } else { b' ' });
        } else if self.options.pretty {
            self.output.push_ascii(layout::OPEN);
        }
    }

    #[inline]
    pub(super) fn close(&mut self, kind: Collection, count: usize) {
        if !self.is_compact && count > 0 && kind != Collection::Record {
            self.end_styled_items();
        }
        self.output.push_ascii(kind.closer());
        self.depth.leave();
    }

    #[inline(never)]
    fn end_styled_items(&mut self) {
        if self.options.commas == Commas::Terminating {
            self.output.push_ascii(b',');
        }
        if self.options.pretty {
            self.output.push_ascii(layout::CLOSE);
        }
    }

    /// Writes the prefix of an embedded value, and returns where its content starts.
    pub(super) fn open_embedded(&mut self) -> Result<usize> {
        self.refuse_in_json("an embedded value")?;
        self.depth.enter()?;
        self.output.push_str(if self.options.dialect == Dialect::Current { "#:" } else { "#!" });
        Ok(self.output.len())
    }

    pub(super) fn close_embedded(&mut self, start: usize) {
        // `#!/` would open an interpreter line.
        if self.options.dialect != Dialect::Current
            && self.output.as_bytes().get(start) == Some(&b'/')
        {
            // So would `#! /` at the start of a stream. A bare symbol needs no escape in bars.
            let is_first = start == "#!".len();
            self.output.insert(start, if is_first { "|" } else { " " });
            if is_first {
                self.output.push_ascii(b'|');
            }
        }
        self.depth.leave();
    }

    /// The value written from `start`, without its annotations.
    #[inline]
    pub(super) fn written(&self, start: usize) -> &[u8] {
        &self.output.as_bytes()[self.skip_annotations(start)..]
    }

    #[inline]
    fn skip_annotations(&self, start: usize) -> usize {
        let is_annotated = matches!(self.output.as_bytes().get(start), Some(b'@' | b';' | b'#'));
        if is_annotated {
            self.annotation_ends.get(&start).copied().unwrap_or(start)
        } else {
            start
        }
    }

    /// Whether the value written from `start` is a record with one of `labels`.
    #[inline]
    pub(super) fn wrote_record(&self, start: usize, labels: &[&str]) -> bool {
        let start = self.skip_annotations(start);
        self.output.as_bytes().get(start) == Some(&b'<') && self.wrote_symbol(start + 1, labels)
    }

    fn wrote_symbol(&self, start: usize, names: &[&str]) -> bool {
        let mut lexer = self.lexer(self.output.as_str()).fork(self.skip_annotations(start));
        matches!(lexer.atom(), Ok(Atom::Symbol(name)) if names.contains(&&*name))
    }

    /// Puts the value written from `start` in a record, because alone it would read back wrong.
    #[cold]
    pub(super) fn rewrap(&mut self, start: usize, label: &str) -> Result<()> {
        self.refuse_in_json("an option that holds a `null`")?;
        let value = self.output.as_str()[start..].to_owned();
        self.output.truncate(start);
        self.has_rewrapped = true;
        self.annotation_ends.split_off(&start);
        self.open_record_of(label)?;
        self.output.push_str(&value);
        self.close(Collection::Record, 1);
        Ok(())
    }

    /// For looking back at `text` that this writer made.
    pub(super) fn lexer<'t>(&self, text: &'t str) -> Lexer<'t> {
        Lexer::new(Cursor::new(text), Rules::for_own_text(self.options.max_depth))
    }

    /// What was written at `span`, without the marks of pretty text.
    pub(super) fn text_at(&self, span: Range<usize>) -> String {
        let text = self.output.as_str().get(span).unwrap_or_default();
        lay_out(text, Layout { indent: 0, width: usize::MAX })
    }

    /// How a path names the key that was written at `span`.
    #[cold]
    pub(super) fn key_name(&self, span: Range<usize>) -> String {
        walk::key_name(&self.lexer(&self.text_at(span)), 0)
    }
}

#[cold]
fn outside_json(what: &str) -> Error {
    Error::new(ErrorKind::Data, format_args!("{what} is outside the JSON subset"))
}

impl DocumentWriter for Writer {
    #[inline]
    fn take_document(&mut self) -> Result<String> {
        let text = if self.options.pretty {
            lay_out(self.output.as_str(), self.options.layout)
        } else {
            self.output.take()
        };
        if self.has_rewrapped {
            walk::value(&mut self.lexer(&text), &mut Discard).map_err(Error::without_place)?;
        }
        Ok(text)
    }
}
