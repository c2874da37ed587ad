//! The state of one writing, and the spelling of strings, keys and lines.

use serde_text_common::error::{Quoted, Remedy};
use serde_text_common::escape::push_escape;
use serde_text_common::keys::WrittenKeys;
use serde_text_common::limits::Depth;
use serde_text_common::ser::{DocumentWriter, FirstError};
use serde_text_common::{Error, ErrorExt, ErrorKind, Output, Result};

use crate::lexer::{KEY_STOPS, STRING_STOPS, is_bare_key, is_bare_name};
use crate::{Edition, WriteOptions};

/// The characters that a line of pretty text should stay within.
const WIDTH: usize = 80;

/// What has been written before a value, which decides how an object starts there.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(super) enum Slot {
    /// Nothing.
    Root,
    /// A key, its colon and a space.
    Pair,
    /// The indentation of a line in an array.
    Item,
    /// A bracket, or a comma and a space.
    InlineItem,
}

#[derive(Debug)]
pub struct Writer {
    pub(super) output: Output,
    pub(super) depth: Depth,
    pub(super) first_error: FirstError,
    pub(super) keys: WrittenKeys,
    pub(super) slot: Slot,
    /// Of the line that the next value would start on, if each item had a line.
    pub(super) indent: usize,
    /// Where the latest object with keys, or array of several lines, ends. An array that opens
    /// before that cannot stay on one line.
    pub(super) block_end: usize,
    pub(super) has_root_object: bool,
    pub(super) is_pretty: bool,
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
            slot: Slot::Root,
            indent: 0,
            block_end: 0,
            has_root_object: false,
            is_pretty: options.pretty,
            edition: options.edition,
        }
    }

    /// Writes the content of an `Option` or a newtype.
    #[inline(always)]
    pub(super) fn wrapped(&mut self, write: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.depth.enter_wrapper()?;
        write(self)?;
        self.depth.leave_wrapper();
        Ok(())
    }

    #[inline(always)]
    pub(super) fn new_line(&mut self) {
        self.output.push_line(self.indent);
    }

    #[inline]
    pub(super) fn string(&mut self, text: &str) -> Result<()> {
        self.output.push_quoted(b'"', text, STRING_STOPS, escape)
    }

    /// Writes a key that is known when compiling, so that its test and its length are too.
    /// Then the colon and a space.
    #[inline(always)]
    pub(super) fn name(&mut self, name: &'static str) -> Result<()> {
        if is_bare_name(name, Edition::V1) {
            self.output.push_all([name, ": "]);
            Ok(())
        } else {
            self.unusual_name(name)
        }
    }

    #[inline(never)]
    fn unusual_name(&mut self, name: &str) -> Result<()> {
        self.key(name)?;
        self.output.push_all([": "]);
        Ok(())
    }

    #[inline(always)]
    pub(super) fn key(&mut self, key: &str) -> Result<()> {
        if is_bare_key(key, self.edition) {
            self.output.push_short(key);
            Ok(())
        } else {
            self.literal_key(key)
        }
    }

    #[inline(never)]
    fn literal_key(&mut self, key: &str) -> Result<()> {
        if key.is_empty() {
            return Err(Error::new(ErrorKind::Data, "a Gura key cannot be empty").in_key(key));
        }
        if self.edition == Edition::V1 {
            let problem = format!("edition 1 cannot spell the key {}", Quoted(key));
            return Err(Error::new(ErrorKind::Data, problem)
                .with_hint_and_remedy(
                    "use only ASCII letters, digits and `_`",
                    Remedy::WriteEdition2,
                )
                .in_key(key));
        }
        self.output.push_quoted(b'`', key, KEY_STOPS, escape)
    }

    /// Puts the items written from `start`, a line each, back on the line of their bracket if they
    /// fit there.
    pub(super) fn join_if_short(&mut self, start: usize) -> bool {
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

#[inline(always)]
fn escape(output: &mut Output, c: char) -> Result<()> {
    push_escape(output, c);
    Ok(())
}

#[inline]
pub(crate) fn push_float(output: &mut Output, value: f64) {
    if value.is_finite() {
        output.push_float(value);
    } else if value.is_nan() {
        output.push_str("nan");
    } else {
        output.push_str(if value < 0.0 { "-inf" } else { "inf" });
    }
}

/// In the shortest digits for an `f32`, which widening it would lose.
#[inline]
pub(crate) fn push_single(output: &mut Output, value: f32) {
    if value.is_finite() {
        output.push_float(value);
    } else {
        push_float(output, value.into());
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
