//! Reading a JSON document, strictly as RFC 8259 has it.

use std::ops::Range;

use serde_text_common::error::Remedy;
use serde_text_common::escape::unclosed;
use serde_text_common::keys::{self, KeyId, SeenKeys};
use serde_text_common::limits::Depth;
use serde_text_common::scan::ByteSet;
use serde_text_common::{Cursor, Error, ErrorExt, ErrorKind, Result};

use super::scalar::{self, unexpected};
use crate::flags::ReadFlags;
use crate::plain::Plain;

pub(super) const WHITE_SPACE: ByteSet = ByteSet::of(b" \t\r\n");

/// Reads the one value between `cursor` and the end of its text. The caller locates an error.
pub fn read(cursor: Cursor<'_>, flags: &ReadFlags) -> Result<Plain> {
    let mut reader = Reader {
        cursor,
        depth: Depth::new(flags.max_depth),
        max_digits: flags.max_digits,
        seen: SeenKeys::default(),
    };
    let value = reader.value()?;
    reader.end().map(|()| value)
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    depth: Depth,
    max_digits: usize,
    seen: SeenKeys,
}

/// An array or an object whose opening bracket has been taken.
#[derive(Clone, Copy)]
struct Open {
    start: usize,
    name: &'static str,
    closer: u8,
}

impl Reader<'_> {
    /// The next byte that is not white space.
    fn next_byte(&mut self) -> u8 {
        self.cursor.skip_blanks(&WHITE_SPACE);
        self.cursor.peek()
    }

    fn value(&mut self) -> Result<Plain> {
        match self.next_byte() {
            b'[' => self.array(),
            b'{' => self.object(),
            b'"' => scalar::string(&mut self.cursor).map(Plain::String),
            _ => scalar::bare(&mut self.cursor, self.max_digits),
        }
    }

    fn array(&mut self) -> Result<Plain> {
        let open = self.open("array", b']')?;
        let mut items = Vec::new();
        while self.has_item(open, items.is_empty())? {
            items.push(self.value().map_err(|error| error.in_index(items.len()))?);
        }
        Ok(Plain::List(items))
    }

    fn object(&mut self) -> Result<Plain> {
        let open = self.open("object", b'}')?;
        let mut scope = self.seen.open();
        let mut entries = Vec::new();
        while self.has_item(open, entries.is_empty())? {
            let cursor = self.cursor;
            let (key, span) = key(&mut self.cursor)?;
            let key_at = |start| self::key(&mut cursor.at(start));
            let is_same = |start| key_at(start).is_ok_and(|(earlier, _)| earlier == key);
            let id = KeyId::Text(key.as_bytes());
            if let Some(first) = self.seen.insert(&mut scope, id, span.start, is_same) {
                let error = keys::duplicate(&key).in_key(&key).at(span);
                return Err(error.with_related("first defined", key_at(first)?.1));
            }
            let value = self.colon().and_then(|()| self.value());
            let value = value.map_err(|error| error.in_key(&key))?;
            entries.push((Plain::String(key), value));
        }
        self.seen.close(&scope);
        Ok(Plain::Map(entries))
    }

    fn open(&mut self, name: &'static str, closer: u8) -> Result<Open> {
        let span = self.cursor.char_span();
        let start = span.start;
        self.depth.enter().map_err(|error| error.at(span))?;
        self.cursor.advance(1);
        Ok(Open { start, name, closer })
    }

    /// Moves to the next item of `open`, or past its closing bracket, and says which it is.
    fn has_item(&mut self, open: Open, is_first: bool) -> Result<bool> {
        if self.next_byte() == open.closer {
            self.cursor.advance(1);
            self.depth.leave();
            return Ok(false);
        }
        let comma = self.cursor;
        let is_separated = is_first || self.cursor.eat(b',');
        let next = self.next_byte();
        let closer = char::from(open.closer);
        if self.cursor.at_end() {
            return Err(unclosed(&self.cursor, open.start, open.name, &closer.to_string()));
        }
        if !is_separated {
            let error = unexpected(&self.cursor, format_args!("`,` or `{closer}`"));
            let opener = open.start..open.start + 1;
            return Err(match next {
                b']' | b'}' => error.with_related(format_args!("the {} opens", open.name), opener),
                _ => error,
            });
        }
        if next == open.closer {
            let error = Error::new(ErrorKind::Syntax, "JSON allows no comma after the last item");
            return Err(error.with_hint("delete it").at(comma.char_span()));
        }
        Ok(true)
    }

    fn colon(&mut self) -> Result<()> {
        if self.next_byte() != b':' {
            return Err(unexpected(&self.cursor, "`:` after the key"));
        }
        self.cursor.advance(1);
        Ok(())
    }

    fn end(&mut self) -> Result<()> {
        self.next_byte();
        let rest = self.cursor;
        if rest.at_end() {
            return Ok(());
        }
        if self.value().is_err() {
            return Err(unexpected(&rest, "the end of the text"));
        }
        let problem = "a second value follows the first, and a document has only one";
        Err(Error::new(ErrorKind::Syntax, problem)
            .with_remedy(Remedy::ReadAsStream)
            .at(rest.position()..self.cursor.position()))
    }
}

fn key(cursor: &mut Cursor<'_>) -> Result<(String, Range<usize>)> {
    let start = cursor.position();
    if cursor.peek() != b'"' {
        return Err(unexpected(cursor, "a key in double quotes"));
    }
    Ok((scalar::string(cursor)?, start..cursor.position()))
}
