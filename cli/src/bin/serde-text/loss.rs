//! What a text holds besides its value, which converting it onto itself would destroy.
//!
//! The readers pass over these things without a trace, so the text is searched for them here. It
//! has been read without error by then, which leaves only quotes to watch out for.

use std::ops::Range;
use std::path::Path;

use serde_text_common::scan::Stops;
use serde_text_common::{Cursor, Error, ErrorExt, ErrorKind, Result};

use crate::flags::{Convert, Dialect};
use crate::format::{Format, Target};

const LINE_END: Stops<2> = Stops::at(*b"\r\n");

/// What would be lost, and where it is.
type Loss = (&'static str, Range<usize>);

/// Fails at the first thing in `text` that would be missing from `file` afterwards.
pub fn refuse(file: &Path, text: &str, from: Format, to: Target, flags: &Convert) -> Result<()> {
    let cursor = Cursor::new(text);
    let loss = match from {
        Format::Gura => in_gura(cursor),
        Format::Keyfile => in_keyfile(cursor),
        Format::Preserves => {
            let keeps_annotations = to == Target::Text(from) && !flags.write.json_compatible;
            in_preserves(cursor, flags.read.dialect, keeps_annotations)
        }
        Format::Gvariant | Format::Json => None,
    };
    let Some((what, span)) = loss else {
        return Ok(());
    };
    let problem = format!("writing over the input would drop {what}");
    Err(Error::new(ErrorKind::Data, problem)
        .with_hint("write to another file, or give `--allow-loss`")
        .at(span)
        .locate(text, Some(file)))
}

fn in_keyfile(mut cursor: Cursor<'_>) -> Option<Loss> {
    while !cursor.at_end() {
        cursor.seek(cursor.text().len() - cursor.rest().trim_ascii_start().len());
        let is_comment = cursor.peek() == b'#';
        let line = take_line(&mut cursor);
        if is_comment {
            return Some(("its comments", line));
        }
    }
    None
}

fn in_gura(mut cursor: Cursor<'_>) -> Option<Loss> {
    const QUOTES: [&str; 5] = ["\"\"\"", "'''", "\"", "'", "`"];
    while !cursor.at_end() {
        let start = cursor.position();
        if let Some(quote) = QUOTES.into_iter().find(|quote| cursor.eat_str(quote)) {
            while !cursor.at_end() && !cursor.eat_str(quote) {
                match cursor.peek() {
                    b'$' if quote.starts_with('"') => return Some(variable(cursor)),
                    b'\\' if !quote.starts_with('\'') => cursor.advance(2),
                    _ => cursor.advance(1),
                }
            }
            // A multi-line string may end in quotes of its own.
            while cursor.eat_str(&quote[..1]) {}
        } else if cursor.starts_with("import \"") || cursor.starts_with("import\t\"") {
            return Some(("its imports", take_line(&mut cursor)));
        } else if cursor.peek() == b'#' {
            return Some(("its comments", take_line(&mut cursor)));
        } else if cursor.peek() == b'$' {
            return Some(variable(cursor));
        } else {
            cursor.seek(start + 1);
        }
    }
    None
}

fn variable(cursor: Cursor<'_>) -> Loss {
    let name = cursor.rest().bytes().skip(1);
    let len = name.take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'_');
    let start = cursor.position();
    ("its variables", start..start + 1 + len.count())
}

fn in_preserves(mut cursor: Cursor<'_>, dialect: Dialect, keeps_annotations: bool) -> Option<Loss> {
    // A comment is an annotation only once a value follows it.
    let mut unattached = None;
    while !cursor.at_end() {
        let byte = cursor.peek();
        let is_comment = match (byte, cursor.peek_ahead(1), cursor.peek_ahead(2)) {
            (b';', ..) | (b'#', b' ' | b'\t' | b'\r' | b'\n' | 0, _) => true,
            (b'#', b'!', b'/') => dialect != Dialect::Classic,
            (b'#', b'!', _) => dialect == Dialect::Current,
            _ => false,
        };
        if !keeps_annotations && (is_comment || byte == b'@') {
            return Some(("its comments and annotations", take_line(&mut cursor)));
        }
        if is_comment {
            unattached.get_or_insert(take_line(&mut cursor));
            continue;
        }
        cursor.advance(1);
        match byte {
            b' ' | b'\t' | b'\r' | b'\n' | b',' => continue,
            b']' | b'}' | b'>' | b':' if unattached.is_some() => break,
            b'|' if dialect == Dialect::Current => {}
            b'"' | b'\'' | b'|' => {
                while !cursor.at_end() && !cursor.eat(byte) {
                    cursor.advance(1 + usize::from(cursor.peek() == b'\\'));
                }
            }
            _ => {}
        }
        unattached = None;
    }
    unattached.map(|span| ("a comment that no value follows", span))
}

fn take_line(cursor: &mut Cursor<'_>) -> Range<usize> {
    let start = cursor.position();
    cursor.take_until(LINE_END);
    start..cursor.position()
}
