//! From the JSON of a whole value to one argument for each of its members.

use serde_text_common::error::Remedy;
use serde_text_common::{Error, ErrorExt, ErrorKind, Result, json};

use crate::argument::Argument;
use crate::syntax::{Container, Type};

/// An empty splat that only an array accepts, so that items are never misread as entries.
const ARRAY_OPENER: &str = "...:[]";

/// One argument for each member of the JSON array or object in `text`.
pub(super) fn arguments(text: &str, escape_controls: bool) -> Result<Vec<String>> {
    // No operating system passes a NUL in an argument, and only JSON can escape one.
    let needs_escape =
        |text: &str| text.contains(|c: char| c == '\0' || (escape_controls && c.is_control()));
    let escaped = escape_controls.then(|| without_raw_controls(text));
    let text = escaped.as_deref().unwrap_or(text);
    let Some(host) = text.bytes().next().and_then(Container::opened_by) else {
        let problem = format!("arguments make an object or an array, not {}", describe(text));
        return Err(Error::new(ErrorKind::Data, problem).with_remedy(Remedy::WrapInMapOrSequence));
    };
    let mut args = Vec::new();
    if host == Container::Array {
        args.push(ARRAY_OPENER.to_owned());
    }
    json::each_member(text, host.structure(), usize::MAX, &mut |json::Member { start, value }| {
        let member = &text[start..value.end];
        let key = (host == Container::Object).then(|| json::unquote(member)).transpose()?;
        args.push(match key {
            Some(key) if needs_escape(&key) => format!("...:json{{:json}}={{{member}}}"),
            key => entry(key.as_deref(), &text[value], needs_escape)?.to_string(),
        });
        Ok(())
    })?;
    Ok(args)
}

/// JSON lets U+007F to U+009F stand in a string as they are.
fn without_raw_controls(json: &str) -> String {
    let mut escaped = String::with_capacity(json.len());
    for c in json.chars() {
        if c.is_control() {
            escaped += &format!("\\u{:04x}", u32::from(c));
        } else {
            escaped.push(c);
        }
    }
    escaped
}

/// The simplest argument that makes `json`. A string that needs an escape has to stay JSON.
fn entry(key: Option<&str>, json: &str, needs_escape: impl Fn(&str) -> bool) -> Result<Argument> {
    let value_type = type_of(json);
    if value_type == Type::String {
        let text = json::unquote(json)?;
        if !needs_escape(&text) {
            return Ok(Argument::literal(key, None, Some(&text)));
        }
    }
    Ok(match value_type {
        Type::True | Type::False | Type::Null => Argument::literal(key, Some(value_type), None),
        Type::Number => Argument::literal(key, Some(value_type), Some(json)),
        _ => Argument::literal(key, Some(Type::Json), Some(json)),
    })
}

/// The narrowest type that valid JSON has.
pub(super) fn type_of(json: &str) -> Type {
    match json.as_bytes() {
        [b'"', ..] => Type::String,
        [b't', ..] => Type::True,
        [b'f', ..] => Type::False,
        [b'-' | b'0'..=b'9', ..] => Type::Number,
        [b'[' | b'{', ..] => Type::Json,
        _ => Type::Null,
    }
}

/// How a message names the kind of valid JSON.
pub(super) fn describe(json: &str) -> &'static str {
    match type_of(json) {
        Type::String => "a string",
        Type::Number => "a number",
        Type::True | Type::False => "a boolean",
        Type::Json if json.starts_with('[') => "an array",
        Type::Json => "an object",
        _ => "`null`",
    }
}
