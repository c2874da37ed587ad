//! What a text holds besides its value, which converting it onto itself would destroy.

use std::ops::Range;
use std::path::Path;

use serde_text_common::scan::Stops;
use serde_text_common::{Cursor, Error, ErrorExt, ErrorKind, Result};

use crate::flags::{Convert, Dialect};
use crate::format::{Format, Target};

const LINE_END: Stops<2> = Stops::at(*b"\r\n");

/// Fails if `text`, which has been read without error, has more in it than `file` would afterwards.
pub fn refuse(file: &Path, text: &str, from: Format, to: Target, flags: &Convert) -> Result<()> {
    let cursor = Cursor::new(text);
    let loss = match from {
        Format::Gura => in_gura(flags.read.gura().extras(text)?),
        Format::Keyfile => in_keyfile(cursor),
        Format::Preserves => {
            let keeps_annotations = to == Target::Text(from) && !flags.write.json_compatible;
            in_preserves(cursor, flags.read.dialect, keeps_annotations)
        }
        Format::Gvariant | Format::Json => None,
    };
    loss.map_or(Ok(()), |error| Err(error.locate(text, Some(file))))
}

fn dropped(what: &str) -> Error {
    let problem = format!("writing over the input would drop {what}");
    Error::new(ErrorKind::Data, problem).with_hint("write to another file, or give `--allow-loss`")
}

fn in_gura(extras: serde_gura::Extras) -> Option<Error> {
    let kinds = [
        extras.has_comments().then_some("comments"),
        extras.has_variables().then_some("variables"),
        extras.has_imports().then_some("imports"),
    ];
    let kinds: Vec<&str> = kinds.into_iter().flatten().collect();
    Some(dropped(&match kinds.split_last()? {
        (only, []) => format!("its {only}"),
        (last, others) => format!("its {} and {last}", others.join(", ")),
    }))
}

fn in_keyfile(mut cursor: Cursor<'_>) -> Option<Error> {
    while !cursor.at_end() {
        cursor.seek(cursor.text().len() - cursor.rest().trim_ascii_start().len());
        let is_comment = cursor.peek() == b'#';
        let line = take_line(&mut cursor);
        if is_comment {
            return Some(dropped("its comments").at(line));
        }
    }
    None
}

/// Searches the text itself, because a comment that no value follows leaves no trace in the value.
fn in_preserves(
    mut cursor: Cursor<'_>,
    dialect: Dialect,
    keeps_annotations: bool,
) -> Option<Error> {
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
            return Some(dropped("its comments and annotations").at(take_line(&mut cursor)));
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
    unattached.map(|span| dropped("a comment that no value follows").at(span))
}

fn take_line(cursor: &mut Cursor<'_>) -> Range<usize> {
    let start = cursor.position();
    cursor.take_until(LINE_END);
    start..cursor.position()
}
