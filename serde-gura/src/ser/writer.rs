//! The state of one writing, and the lines and punctuation of arrays and objects.

use serde_text_common::error::Remedy;
use serde_text_common::keys::{WrittenFields, WrittenKeys};
use serde_text_common::limits::Depth;
use serde_text_common::ser::{DocumentWriter, FirstError, Omissions};
use serde_text_common::{Error, ErrorExt, ErrorKind, Output, Result};

use crate::options::WriteOptions;
use crate::syntax::{Edition, INDENT, spell};

/// The characters that a line of pretty text should stay within.
const WIDTH: usize = 80;

/// What has been written before a value, which decides how an object starts there.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(super) enum Preceding {
    Nothing,
    /// A key, its colon and a space.
    Key,
    /// The indentation of a line in an array.
    Indentation,
    /// A bracket, or a comma and a space.
    Punctuation,
}

#[derive(Debug)]
pub struct Writer {
    pub(super) output: Output,
    pub(super) depth: Depth,
    pub(super) first_error: FirstError,
    pub(super) keys: WrittenKeys,
    pub(super) fields: WrittenFields,
    pub(super) omits_none: bool,
    pub(super) omissions: Omissions,
    /// What has been written before the next value.
    pub(super) preceding: Preceding,
    /// Of the line that the next value would start on, if each item had a line.
    pub(super) indent: usize,
    /// Where the latest object with keys, or array of several lines, ends. An array that opens
    /// before that cannot stay on one line.
    block_end: usize,
    /// Where the key of the open struct starts, if that is one of `serde_json`'s markers.
    pub(super) marker_start: Option<usize>,
    has_root_object: bool,
    is_pretty: bool,
    edition: Edition,
}

impl Writer {
    #[inline]
    pub(super) fn new(options: &WriteOptions) -> Self {
        Writer {
            output: Output::for_document(),
            depth: Depth::new(options.max_depth),
            first_error: FirstError::default(),
            keys: WrittenKeys::default(),
            fields: WrittenFields::default(),
            omits_none: options.omit_none,
            omissions: Omissions::default(),
            preceding: Preceding::Nothing,
            indent: 0,
            block_end: 0,
            marker_start: None,
            has_root_object: false,
            is_pretty: options.pretty,
            edition: options.edition,
        }
    }

    #[inline]
    pub(super) fn new_line(&mut self) {
        self.output.push_line(self.indent);
    }

    #[inline]
    pub(super) fn key(&mut self, key: &str) -> Result<()> {
        spell::key(&mut self.output, key, self.edition)
    }

    /// Starts an object. Nothing is written yet, since it may turn out `empty`.
    #[inline]
    pub(super) fn open_object(&mut self) -> Result<Preceding> {
        self.depth.enter()?;
        let preceding = std::mem::replace(&mut self.preceding, Preceding::Key);
        self.indent += if preceding == Preceding::Key { INDENT } else { 0 };
        Ok(preceding)
    }

    /// Moves to where the first key goes, in an object that has `preceding` before it.
    #[inline]
    pub(super) fn start_first_pair(&mut self, preceding: Preceding) {
        if matches!(preceding, Preceding::Key | Preceding::Punctuation) {
            self.break_line();
        }
    }

    /// Starts a new line, and leaves no space at the end of this one.
    #[inline(never)]
    fn break_line(&mut self) {
        if self.output.as_bytes().last() == Some(&b' ') {
            self.output.truncate(self.output.len() - 1);
        }
        self.new_line();
    }

    #[inline]
    pub(super) fn close_object(&mut self, preceding: Preceding, is_empty: bool) {
        if preceding == Preceding::Nothing {
            self.has_root_object = true;
        } else if is_empty {
            self.output.push_all(["empty"]);
        } else {
            self.block_end = self.output.len();
        }
        self.leave_object(preceding);
    }

    /// Undoes the opening of the object whose first key is at `key_start`, with all that is in it.
    pub(super) fn take_back_object(&mut self, preceding: Preceding, key_start: usize) {
        self.output.truncate(key_start);
        self.take_back_first_line(preceding);
        self.leave_object(preceding);
    }

    /// Undoes [`start_first_pair`](Self::start_first_pair).
    #[cold]
    pub(super) fn take_back_first_line(&mut self, preceding: Preceding) {
        if matches!(preceding, Preceding::Key | Preceding::Punctuation) {
            self.output.truncate(self.output.as_str().trim_ascii_end().len());
            if !self.output.as_str().ends_with('[') {
                self.output.push_ascii(b' ');
            }
        }
    }

    #[inline]
    fn leave_object(&mut self, preceding: Preceding) {
        self.indent -= if preceding == Preceding::Key { INDENT } else { 0 };
        self.preceding = preceding;
        self.depth.leave();
    }

    #[inline]
    pub(super) fn open_array(&mut self) -> Result<Preceding> {
        self.depth.enter()?;
        self.output.push_ascii(b'[');
        self.indent += INDENT;
        Ok(std::mem::replace(&mut self.preceding, Preceding::Punctuation))
    }

    /// Writes what goes before an item of the array whose items start at `start`.
    #[inline]
    pub(super) fn start_item(&mut self, start: usize, is_first: bool) {
        if self.is_pretty || self.block_end > start {
            self.start_item_on_new_line(is_first);
        } else if !is_first {
            self.output.push_all([", "]);
        }
    }

    #[inline(never)]
    fn start_item_on_new_line(&mut self, is_first: bool) {
        if !is_first {
            self.output.push_ascii(b',');
        }
        self.new_line();
        self.preceding = Preceding::Indentation;
    }

    pub(super) fn close_array(&mut self, preceding: Preceding, start: usize) {
        let is_broken = self.block_end > start
            || (self.is_pretty && self.output.len() > start && !self.join_if_short(start));
        self.indent -= INDENT;
        self.preceding = preceding;
        self.depth.leave();
        if is_broken {
            self.new_line();
            self.block_end = self.output.len();
        }
        self.output.push_ascii(b']');
    }

    /// Puts the items written from `start`, a line each, back on the line of their bracket if they
    /// fit there.
    #[inline(never)]
    fn join_if_short(&mut self, start: usize) -> bool {
        let (before, lines) = self.output.as_str().split_at(start);
        let column = before.chars().rev().take(WIDTH).take_while(|&c| c != '\n').count();
        let items = lines.split('\n').skip(1).map(|line| &line[self.indent..]);
        // The space after the last item stands for the closing bracket, and a comma may follow that.
        let mut width = column;
        for item in items.clone() {
            width += item.chars().take(WIDTH).count() + 1;
            if width >= WIDTH {
                return false;
            }
        }
        let joined = items.collect::<Vec<_>>().join(" ");
        self.output.truncate(start);
        self.output.push_str(&joined);
        true
    }
}

impl DocumentWriter for Writer {
    #[inline]
    fn take_document(&mut self) -> Result<String> {
        if self.has_root_object {
            return Ok(self.output.take());
        }
        let found = match self.output.as_bytes() {
            [b'[', ..] => "an array",
            [b'"', ..] => "a string",
            b"null" => "`null`",
            b"true" | b"false" => "a boolean",
            _ => "a number",
        };
        let problem = format!("a Gura document is an object, and this value is {found}");
        Err(Error::new(ErrorKind::Data, problem).with_remedy(Remedy::WrapInMap))
    }
}
