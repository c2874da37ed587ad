//! Checking whole values, without building anything.

use std::ops::Range;

use super::bare::{take_bare, unexpected};
use super::string::skip_string;
use super::structure::{Open, Structure, end, expect_key, start, take_colon};
use crate::cursor::Cursor;
use crate::decode::out_of_memory;
use crate::error::{ErrorExt, Result};
use crate::limits::too_deep;

/// Checks and passes the value that is next. It does not recurse, so any `max_depth` is safe.
///
/// ```text
/// value = array | object | string | bare
/// ```
pub fn skip_value(cursor: &mut Cursor<'_>, max_depth: usize) -> Result<()> {
    let mut enclosing = Vec::new();
    loop {
        let value_start = cursor.position();
        let opened = Open::take(cursor);
        match opened {
            Some(_) if enclosing.len() >= max_depth => {
                return Err(too_deep(max_depth).at(value_start..cursor.position()));
            }
            Some(open) => {
                enclosing.try_reserve(1).map_err(|_| out_of_memory())?;
                enclosing.push(open);
            }
            None if cursor.peek() == b'"' => skip_string(cursor)?,
            None => {
                take_bare(cursor, "a JSON value")?;
            }
        }
        // One value can be the last of several arrays and objects, which all close here.
        let mut is_first = opened.is_some();
        while let Some(open) = enclosing.last()
            && !open.next_member(cursor, is_first)?
        {
            enclosing.pop();
            is_first = false;
        }
        match enclosing.last() {
            Some(&open) => skip_to_value(cursor, open)?,
            None => return Ok(()),
        }
    }
}

/// Moves from the start of a member of `open` to its value.
fn skip_to_value(cursor: &mut Cursor<'_>, open: Open) -> Result<()> {
    if open.structure(cursor) == Structure::Array {
        return Ok(());
    }
    expect_key(cursor)?;
    skip_string(cursor)?;
    take_colon(cursor)
}

/// Where an item of an array, or an entry of an object, is.
#[derive(Debug)]
pub struct Member {
    /// Where its key starts, or its value if it has no key.
    pub start: usize,
    /// The bytes of its value.
    pub value: Range<usize>,
}

/// Checks that all of `text` is one `structure`, and shows `visit` each member. The values of the
/// members may nest `max_depth` deep.
pub fn each_member(
    text: &str,
    structure: Structure,
    max_depth: usize,
    visit: &mut dyn FnMut(Member) -> Result<()>,
) -> Result<()> {
    let first = start(text);
    let mut cursor = first;
    let Some(open) = Open::take(&mut cursor).filter(|open| open.structure(&first) == structure)
    else {
        return Err(unexpected(&first, format_args!("a JSON {}", structure.name())));
    };
    let mut is_first = true;
    while open.next_member(&mut cursor, is_first)? {
        let start = cursor.position();
        skip_to_value(&mut cursor, open)?;
        let value_start = cursor.position();
        skip_value(&mut cursor, max_depth)?;
        visit(Member { start, value: value_start..cursor.position() })?;
        is_first = false;
    }
    end(cursor)
}
