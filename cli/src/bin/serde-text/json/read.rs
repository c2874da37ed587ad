//! Building a value from JSON text. The grammar is that of the shared scanner.

use std::ops::Range;

use serde_preserves_text::BigInt;
use serde_text_common::error::Remedy;
use serde_text_common::json::{self, Bare, Open, Structure};
use serde_text_common::keys::{self, KeyId, SeenKeys};
use serde_text_common::limits::{self, Depth, Limit};
use serde_text_common::number::Decimal;
use serde_text_common::{Cursor, Error, ErrorExt, ErrorKind, Output, Result};

use crate::neutral::Neutral;

/// Reads the one value between `cursor` and the end of its text. The caller locates an error.
pub fn read(
    cursor: Cursor<'_>,
    max_depth: usize,
    max_digits: usize,
    keeps_digits: bool,
) -> Result<Neutral> {
    let mut reader = Reader {
        cursor,
        depth: Depth::new(max_depth),
        max_digits,
        keeps_digits,
        seen: SeenKeys::default(),
        scratch: Output::default(),
    };
    json::skip_space(&mut reader.cursor);
    let value = reader.value()?;
    reader.end().map(|()| value)
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    depth: Depth,
    max_digits: usize,
    keeps_digits: bool,
    seen: SeenKeys,
    scratch: Output,
}

impl Reader<'_> {
    fn value(&mut self) -> Result<Neutral> {
        let start = self.cursor.position();
        let Some(open) = Open::take(&mut self.cursor) else {
            return self.scalar().map_err(|error| error.at(start..self.cursor.position()));
        };
        self.depth.enter().map_err(|error| error.at(start..self.cursor.position()))?;
        let value = match open.structure(&self.cursor) {
            Structure::Array => self.array(open),
            Structure::Object => self.object(open),
        };
        self.depth.leave();
        value
    }

    fn scalar(&mut self) -> Result<Neutral> {
        if self.cursor.peek() == b'"' {
            return string(&mut self.cursor, &mut self.scratch)
                .map(|(text, _)| Neutral::String(text));
        }
        match json::take_bare(&mut self.cursor, "a value")? {
            Bare::Null => Ok(Neutral::Null),
            Bare::Boolean(value) => Ok(Neutral::Boolean(value)),
            Bare::Number(decimal) => {
                let value = number(&decimal, self.max_digits)?;
                let has_spelling = !decimal.is_integer() || decimal.text() == "-0";
                Ok(if self.keeps_digits && has_spelling {
                    Neutral::Spelled(decimal.text().to_owned())
                } else {
                    value
                })
            }
        }
    }

    fn array(&mut self, open: Open) -> Result<Neutral> {
        let mut items = Vec::new();
        while open.next_member(&mut self.cursor, items.is_empty())? {
            items.push(self.value().map_err(|error| error.in_index(items.len()))?);
        }
        Ok(Neutral::List(items))
    }

    fn object(&mut self, open: Open) -> Result<Neutral> {
        let mut scope = self.seen.open();
        let mut entries = Vec::new();
        while open.next_member(&mut self.cursor, entries.is_empty())? {
            json::expect_key(&self.cursor)?;
            let (key, span) = string(&mut self.cursor, &mut self.scratch)?;
            // Only the positions of earlier keys are kept, so one whose hash matches is read again.
            let cursor = self.cursor;
            let key_at = |start| string(&mut cursor.at(start), &mut Output::default());
            let is_same = |start| key_at(start).is_ok_and(|(earlier, _)| earlier == key);
            let id = KeyId::Text(key.as_bytes());
            if let Some(first) = self.seen.insert(&mut scope, id, span.start, is_same) {
                let error = keys::duplicate(&key).in_key(&key).at(span);
                return Err(error.with_related("first defined", key_at(first)?.1));
            }
            let value = json::take_colon(&mut self.cursor).and_then(|()| self.value());
            let value = value.map_err(|error| error.in_key(&key))?;
            entries.push((Neutral::String(key), value));
        }
        self.seen.close(&scope);
        Ok(Neutral::Map(entries))
    }

    /// Checks that nothing follows the value, and suggests a stream if another value does.
    fn end(&mut self) -> Result<()> {
        let Err(error) = json::end(self.cursor) else {
            return Ok(());
        };
        json::skip_space(&mut self.cursor);
        let start = self.cursor.position();
        if self.value().is_err() {
            return Err(error);
        }
        let problem = "a second value follows the first, and a document has only one";
        Err(Error::new(ErrorKind::Syntax, problem)
            .with_remedy(Remedy::ReadAsStream)
            .at(start..self.cursor.position()))
    }
}

/// Takes the string that is next, and gives its text and its span.
fn string(cursor: &mut Cursor<'_>, scratch: &mut Output) -> Result<(String, Range<usize>)> {
    let start = cursor.position();
    let text = String::from(&*json::take_string(cursor, scratch)?);
    Ok((text, start..cursor.position()))
}

fn number(decimal: &Decimal<'_>, max_digits: usize) -> Result<Neutral> {
    if !decimal.is_integer() {
        return decimal.to_float().map(Neutral::Double);
    }
    if decimal.text().trim_start_matches('-').len() > max_digits {
        let problem = format!("this integer has more than {max_digits} digits");
        return Err(limits::exceeded(problem, Limit::Digits));
    }
    let small = decimal.to_integer().and_then(|integer| integer.to::<i64>());
    Ok(Neutral::Integer(match small {
        Some(small) => small.into(),
        // The scanner has checked the digits, so parsing cannot fail.
        None => decimal.text().parse::<BigInt>().unwrap_or_default().into(),
    }))
}
