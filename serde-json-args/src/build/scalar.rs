//! One piece of text as one JSON value of a type.

use serde_text_common::decode::out_of_memory;
use serde_text_common::error::Remedy;
use serde_text_common::{Error, ErrorExt, ErrorKind, Result, json};

use crate::place::quoted;
use crate::syntax::Type;

impl Type {
    /// Adds `text` to `json` as a value of this type, or adds nothing if it is not one.
    ///
    /// The text is not an argument: nothing in it is special. In a string, bytes that are not
    /// UTF-8 are copied.
    ///
    /// ```
    /// use serde_json_args::Type;
    ///
    /// let mut json = Vec::new();
    /// Type::Auto.encode(b"007", &mut json)?;
    /// assert!(Type::Number.encode(b"007", &mut json).is_err());
    /// assert_eq!(json, b"\"007\"");
    /// # Ok::<(), serde_json_args::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Data`](ErrorKind::Data) if `text` is not of this type, and
    /// [`Encoding`](ErrorKind::Encoding) if JSON is not UTF-8. The span counts in `text`.
    pub fn encode(self, text: &[u8], json: &mut Vec<u8>) -> Result<()> {
        encode(self, text, usize::MAX, json)
    }

    /// Whether `text` is a value of this type that needs no quotes.
    pub(super) fn has_unquoted(self, text: &[u8]) -> bool {
        match self {
            Type::String | Type::Json | Type::Raw => false,
            Type::Number => json::is_number(text),
            Type::Bool => text == b"true" || text == b"false",
            Type::True | Type::False | Type::Null => text == self.name().as_bytes(),
            Type::Auto => {
                [Type::Number, Type::Bool, Type::Null].iter().any(|each| each.has_unquoted(text))
            }
        }
    }
}

/// Like [`Type::encode`], with a limit on how deep JSON may nest.
pub(super) fn encode(
    value_type: Type,
    text: &[u8],
    max_depth: usize,
    out: &mut Vec<u8>,
) -> Result<()> {
    out.try_reserve(text.len() + 2).map_err(|_| out_of_memory())?;
    match value_type {
        Type::Json => check_json(text, max_depth)?,
        Type::Raw if !text.is_empty() => check_raw(text)?,
        _ if value_type.has_unquoted(text) => {}
        Type::String | Type::Auto => {
            push_string(text, out);
            return Ok(());
        }
        _ => return Err(mismatch(value_type, text).at(0..text.len())),
    }
    out.extend_from_slice(text);
    Ok(())
}

pub(super) fn push_string(text: &[u8], out: &mut Vec<u8>) {
    out.push(b'"');
    push_escaped(text, out);
    out.push(b'"');
}

/// Adds the inside of a string. It goes byte by byte, so `text` may be cut anywhere.
pub(super) fn push_escaped(mut text: &[u8], out: &mut Vec<u8>) {
    loop {
        let (unescaped, rest) = text.split_at(json::MUST_ESCAPE.find(text, 0));
        out.extend_from_slice(unescaped);
        let Some((&byte, after)) = rest.split_first() else {
            return;
        };
        let hex = |digit: u8| b"0123456789abcdef"[usize::from(digit)];
        match byte {
            b'"' | b'\\' => out.extend_from_slice(&[b'\\', byte]),
            0x08 => out.extend_from_slice(b"\\b"),
            0x0c => out.extend_from_slice(b"\\f"),
            b'\n' => out.extend_from_slice(b"\\n"),
            b'\r' => out.extend_from_slice(b"\\r"),
            b'\t' => out.extend_from_slice(b"\\t"),
            _ => out.extend_from_slice(&[b'\\', b'u', b'0', b'0', hex(byte >> 4), hex(byte & 0xf)]),
        }
        text = after;
    }
}

pub(super) fn check_raw(text: &[u8]) -> Result<()> {
    match memchr::memchr(0, text) {
        Some(at) => {
            Err(Error::new(ErrorKind::Data, "raw JSON cannot hold a NUL character").at(at..at + 1))
        }
        None => Ok(()),
    }
}

pub(super) fn check_json(text: &[u8], max_depth: usize) -> Result<()> {
    let mut cursor = json::start(utf8(text)?);
    json::skip_value(&mut cursor, max_depth).and_then(|()| json::end(cursor)).map_err(as_bad_value)
}

/// Broken JSON is a bad value in a good argument, so it must not count as the argument's `Syntax`.
pub(super) fn as_bad_value(error: Error) -> Error {
    if matches!(error.kind(), ErrorKind::Limit | ErrorKind::Data) {
        return error;
    }
    let (problem, span) = (error.problem().to_owned(), error.span().unwrap_or_default());
    if error.remedy() == Some(Remedy::QuoteText) {
        let hint = "a JSON string needs double quotes, which the shell must not remove";
        return Error::new(ErrorKind::Data, problem).with_hint(hint).at(span);
    }
    error.restated(ErrorKind::Data, problem).at(span)
}

pub(super) fn utf8(text: &[u8]) -> Result<&str> {
    str::from_utf8(text).map_err(|fault| {
        let at = fault.valid_up_to();
        Error::new(ErrorKind::Encoding, format!("the byte 0x{:02X} is not UTF-8", text[at]))
            .with_hint("convert the text to UTF-8")
            .at(at..at + 1)
    })
}

#[cold]
pub(super) fn mismatch(value_type: Type, text: &[u8]) -> Error {
    let expected = match value_type {
        Type::String => "a string".to_owned(),
        Type::Number => "a JSON number".to_owned(),
        Type::Bool => "`true` or `false`".to_owned(),
        Type::True | Type::False | Type::Null => format!("`{value_type}`"),
        Type::Auto => "a string, a number, a boolean or `null`".to_owned(),
        Type::Json | Type::Raw => "a JSON value".to_owned(),
    };
    let found = if text.is_empty() { "nothing".to_owned() } else { quoted(text) };
    let error = Error::new(ErrorKind::Data, format!("expected {expected}, found {found}"));
    let hint = match text {
        [0xef, 0xbb, 0xbf, ..] => "remove the byte order mark",
        [.., b'\r'] => "the line ends in CRLF, so remove the carriage return",
        _ if value_type.has_unquoted(text.trim_ascii()) => "remove the space around it",
        _ if value_type.has_unquoted(&text.to_ascii_lowercase()) => "write it in lower case",
        [_, ..] if value_type == Type::Number => "JSON writes numbers as `7`, `-0.5` or `1e9`",
        _ => return error,
    };
    error.with_hint(hint)
}
