//! The state of one writing, and the punctuation that every route through it shares.

use std::collections::BTreeMap;
use std::ops::Range;

use serde_text_common::keys::WrittenKeys;
use serde_text_common::layout::{self, lay_out};
use serde_text_common::limits::Depth;
use serde_text_common::ser::{DocumentWriter, FirstError};
use serde_text_common::{Cursor, Error, ErrorExt, ErrorKind, Output, Result};

use crate::de::Reader;
use crate::lexer::{Collection, Lexer, Token};
use crate::{Commas, Dialect, ReadOptions, StructStyle, WriteOptions};

#[derive(Debug)]
pub struct Writer {
    pub(super) output: Output,
    pub(super) options: WriteOptions,
    pub(super) depth: Depth,
    pub(super) first_error: FirstError,
    pub(super) keys: WrittenKeys,
    /// Whether items are simply set apart by a space.
    pub(super) is_plain: bool,
    /// Set by `Symbol` for the string that it writes next, and by `Set` for its sequence.
    pub(super) is_marked: bool,
    /// From where a run of annotations starts to where its value does.
    pub(super) annotation_ends: BTreeMap<usize, usize>,
    /// Whether a record was put around finished text, which makes that text deeper.
    has_rewrapped: bool,
}

impl Writer {
    #[inline]
    pub(super) fn new(options: &WriteOptions) -> Self {
        let mut options = options.clone();
        if options.json_compatible {
            options = options.commas(Commas::Separating).structs(StructStyle::Dictionary);
        }
        Writer {
            output: Output::for_document(),
            depth: Depth::new(options.max_depth),
            first_error: FirstError::default(),
            keys: WrittenKeys::default(),
            is_plain: !options.pretty && options.commas == Commas::None,
            is_marked: false,
            annotation_ends: BTreeMap::new(),
            has_rewrapped: false,
            options,
        }
    }

    #[inline(always)]
    pub(super) fn is_current(&self) -> bool {
        self.options.dialect == Dialect::Current
    }

    #[inline(always)]
    pub(super) fn writes_records(&self) -> bool {
        self.options.structs == StructStyle::Record
    }

    /// Fails in JSON-compatible mode, where `what` has no spelling.
    #[inline(always)]
    pub(super) fn refuse_in_json(&self, what: &str) -> Result<()> {
        if self.options.json_compatible {
            return Err(Error::new(
                ErrorKind::Data,
                format_args!("{what} is outside the JSON subset"),
            ));
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn open(&mut self, kind: Collection) -> Result<()> {
        self.depth.enter()?;
        self.output.push_str(kind.opener());
        Ok(())
    }

    /// Opens a record, up to the end of its label.
    #[inline]
    pub(super) fn open_record(&mut self, label: &str) -> Result<()> {
        self.open(Collection::Record)?;
        self.symbol(label)
    }

    /// Writes what goes before item `index`. A record keeps its fields on the line of its label.
    #[inline(always)]
    pub(super) fn start_item(&mut self, kind: Collection, index: usize) {
        if kind == Collection::Record || (self.is_plain && index > 0) {
            self.output.push_ascii(b' ');
        } else if !self.is_plain {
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

    #[inline(always)]
    pub(super) fn close(&mut self, kind: Collection, count: usize) {
        if !self.is_plain && count > 0 && kind != Collection::Record {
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

    /// Writes a record with one field.
    #[inline]
    pub(super) fn record_of(
        &mut self,
        label: &str,
        field: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        self.open_record(label)?;
        self.output.push_ascii(b' ');
        field(self)?;
        self.close(Collection::Record, 1);
        Ok(())
    }

    pub(super) fn empty_record(&mut self, label: &str) -> Result<()> {
        self.open_record(label)?;
        self.close(Collection::Record, 0);
        Ok(())
    }

    pub(super) fn embedded(&mut self, content: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.refuse_in_json("an embedded value")?;
        self.depth.enter()?;
        self.output.push_str(if self.is_current() { "#:" } else { "#!" });
        let start = self.output.len();
        content(self)?;
        // `#!/` would open an interpreter line.
        if !self.is_current() && self.output.as_bytes().get(start) == Some(&b'/') {
            self.output.insert(start, " ");
        }
        self.depth.leave();
        Ok(())
    }

    /// The value written from `start`, without its annotations.
    #[inline(always)]
    pub(super) fn written(&self, start: usize) -> &[u8] {
        &self.output.as_bytes()[self.skip_annotations(start)..]
    }

    #[inline(always)]
    fn skip_annotations(&self, start: usize) -> usize {
        let is_annotated = matches!(self.output.as_bytes().get(start), Some(b'@' | b';' | b'#'));
        if is_annotated {
            self.annotation_ends.get(&start).copied().unwrap_or(start)
        } else {
            start
        }
    }

    /// Whether the value written from `start` is a record with one of `labels`.
    #[inline(always)]
    pub(super) fn wrote_record(&self, start: usize, labels: &[&str]) -> bool {
        let start = self.skip_annotations(start);
        self.output.as_bytes().get(start) == Some(&b'<') && self.wrote_symbol(start + 1, labels)
    }

    fn wrote_symbol(&self, start: usize, names: &[&str]) -> bool {
        let cursor = Cursor::new(self.output.as_str()).at(self.skip_annotations(start));
        matches!(Lexer::new(cursor, &ReadOptions::new()).token(), Ok(Token::Symbol(name)) if names.contains(&&*name))
    }

    /// Puts the value written from `start` in a record, because alone it would read back wrong.
    #[cold]
    pub(super) fn rewrap(&mut self, start: usize, label: &str) -> Result<()> {
        self.refuse_in_json("an option that holds a `null`")?;
        let value = self.output.as_str()[start..].to_owned();
        self.output.truncate(start);
        self.has_rewrapped = true;
        self.annotation_ends.split_off(&start);
        self.record_of(label, |writer| {
            writer.output.push_str(&value);
            Ok(())
        })
    }

    /// How a path names the key that was written at `span`.
    #[cold]
    pub(super) fn key_name(&self, span: Range<usize>) -> String {
        let text = self.output.as_str().get(span).unwrap_or_default();
        let text = lay_out(text, layout::Layout { indent: 0, width: usize::MAX });
        Reader::new(Cursor::new(&text), &ReadOptions::new()).key_name(0)
    }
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
            let options =
                ReadOptions::new().max_depth(self.options.max_depth).max_digits(usize::MAX);
            Reader::new(Cursor::new(&text), &options).skip_value().map_err(Error::without_place)?;
        }
        Ok(text)
    }
}
