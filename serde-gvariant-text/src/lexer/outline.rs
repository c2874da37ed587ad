//! Finding an error's span and path by going over the text again, so that success pays for neither.

use std::ops::Range;

use serde_text_common::{Cursor, Error, ErrorExt};

use super::{Lexer, Token};

/// The span of the value at `start`, or of its first character if it is broken.
#[cold]
pub(crate) fn span_of_value(start: Cursor<'_>) -> Range<usize> {
    let mut lexer = Lexer::new(start);
    lexer.skip_space();
    let first = lexer.cursor.char_span();
    let mut open_brackets = 0_usize;
    loop {
        if open_brackets > 0 && matches!(lexer.skip_separators(), b']' | b')' | b'}' | b'>') {
            lexer.cursor.advance(1);
            open_brackets -= 1;
        } else {
            lexer.skip_space();
            match lexer.token() {
                Ok(Token::Open(_)) => open_brackets += 1,
                Ok(Token::Just | Token::Annotation(_)) => continue,
                Ok(_) => {}
                Err(_) => return first,
            }
        }
        if open_brackets == 0 {
            return first.start..lexer.position();
        }
    }
}

/// A bracket that is open at the place of an error.
struct Level {
    bracket: u8,
    index: usize,
    /// Where the key of the current entry starts.
    key: Option<usize>,
    is_past_colon: bool,
}

/// Gives `error` the path that leads from the value at `root` to its span.
#[cold]
pub(crate) fn with_path(error: Error, root: Cursor<'_>) -> Error {
    let Some(span) = error.span() else {
        return error;
    };
    let levels = levels_at(root, span.start);
    levels.iter().rfold(error, |error, level| match (level.bracket, level.key) {
        (b'[' | b'(', _) => error.in_index(level.index),
        (b'{', Some(key)) => key_name(root.at(key)).into_iter().fold(error, Error::in_key),
        _ => error,
    })
}

fn levels_at(root: Cursor<'_>, place: usize) -> Vec<Level> {
    let mut lexer = Lexer::new(root);
    let mut levels: Vec<Level> = Vec::new();
    loop {
        let byte = lexer.skip_space();
        let start = lexer.position();
        let is_punctuation = b",:])}>".contains(&byte);
        if let Some(level) = levels.last_mut()
            && !is_punctuation
            && !level.is_past_colon
            && start <= place
        {
            level.key.get_or_insert(start);
        }
        if start >= place {
            return levels;
        }
        if !is_punctuation {
            match lexer.token() {
                Ok(Token::Open(bracket)) => {
                    levels.push(Level { bracket, index: 0, key: None, is_past_colon: false })
                }
                Ok(_) => {}
                Err(_) => return levels,
            }
            continue;
        }
        lexer.cursor.advance(1);
        match (byte, levels.last_mut()) {
            (b':', Some(level)) => level.is_past_colon = true,
            // The comma in `{key, value}` keeps its key.
            (b',', Some(level)) if level.bracket == b'{' && !level.is_past_colon => {
                level.is_past_colon = true
            }
            (b',', Some(level)) => {
                (level.index, level.key, level.is_past_colon) = (level.index + 1, None, false)
            }
            _ => drop(levels.pop()),
        }
    }
}

/// How a path names the key at `start`. What is not a key has no name.
pub(crate) fn key_name(start: Cursor<'_>) -> Option<String> {
    let mut lexer = Lexer::new(start);
    loop {
        if matches!(lexer.skip_space(), b'\'' | b'"') {
            return lexer.string().ok().map(|text| (*text).to_owned());
        }
        match lexer.token().ok()? {
            Token::Annotation(_) => {}
            // Bytes are written in hexadecimal, but a path should show the key as Rust does.
            Token::Number(number) => {
                return Some(match number.to_integer() {
                    Ok(integer) if number.is_integer => integer.to_string(),
                    _ => number.text.to_owned(),
                });
            }
            Token::Boolean(value) => return Some(value.to_string()),
            _ => return None,
        }
    }
}
