//! The rules that decide what empty input becomes.

use serde_text_common::{Error, ErrorExt, ErrorKind, Result, json};

use super::plan::{Plan, Side};
use super::scalar::{encode, utf8};
use crate::place::{quoted, restate};
use crate::syntax::{Origin, Type};

/// What to do about empty input.
pub(super) enum Action {
    Omit,
    /// Use this JSON in its place.
    Substitute(Vec<u8>),
    /// Use the default of the Rust type, or else the empty string.
    Default,
}

/// Finds the rule for an empty `side`. `subject` names the input, as in "the variable `A`".
pub(super) fn action(
    plan: &Plan<'_>,
    side: Side,
    origin: Origin,
    max_depth: usize,
    subject: impl Fn() -> String,
) -> Result<Action> {
    let refusal =
        |reason: &str| Error::new(ErrorKind::Data, format!("{} is empty{reason}", subject()));
    let rule = attributes_to_ask(plan, side, origin).into_iter().find_map(|name| {
        let written = plan.attributes.get(&name).map(|attribute| attribute.value);
        let rule = written.or(built_in(&name).map(str::as_bytes)).filter(|rule| !rule.is_empty());
        rule.map(|rule| (rule, written.is_none()))
    });
    let (rule, is_built_in) = rule.unwrap_or((b"error", false));
    // An empty literal stays text, since that is how the empty string is written.
    let is_untyped = side == Side::Value
        && origin != Origin::Literal
        && matches!(plan.named_type, None | Some(Type::Auto));
    match rule {
        b"\"\"" if is_built_in && is_untyped => Ok(Action::Default),
        b"omit" => Ok(Action::Omit),
        b"error" => Err(refusal("").with_hint(match side {
            Side::Key => "put `?` before the key to allow that, or `??` to leave the entry out",
            Side::Value => {
                "put `?` before the value to use a default, or `??` to leave the entry out"
            }
        })),
        rule => match rule.strip_prefix(b"error=") {
            Some(message) => Err(refusal(&format!(": {}", String::from_utf8_lossy(message)))),
            None => substitute(rule, side, max_depth).map(Action::Substitute).map_err(|error| {
                let reason = format!(", and its substitute {} is wrong", quoted(rule));
                let problem = format!("{}: {}", refusal(&reason).problem(), error.problem());
                restate(error, &problem)
            }),
        },
    }
}

/// The attributes that may hold the rule. The first that is not blank decides.
fn attributes_to_ask(plan: &Plan<'_>, side: Side, origin: Origin) -> Vec<String> {
    let (origin, value_type) = (origin.name(), plan.value_type().name());
    let names: &[&[&str]] = match (side, plan.collection) {
        (Side::Key, _) => &[&[origin, "key"], &[origin, "string"], &["string"]],
        (Side::Value, None) => &[&[origin, value_type], &[origin], &[value_type]],
        (Side::Value, Some((container, _))) => &[
            &[origin, value_type, container.name()],
            &[origin, container.name()],
            &[value_type, container.name()],
            &[container.name()],
        ],
    };
    std::iter::once(side.if_empty().to_owned())
        .chain(names.iter().map(|words| format!("empty_{}", words.join("_"))))
        .collect()
}

/// The rule that an attribute has unless it is written. An empty literal was typed on purpose, but
/// an empty variable or file is likely a mistake.
fn built_in(name: &str) -> Option<&'static str> {
    Some(match name.strip_prefix("empty_")? {
        "var" | "var_key" | "var_array" | "var_object" => "error",
        "file" | "file_key" | "file_array" | "file_object" => "error",
        "string" | "auto" => "\"\"",
        "number" => "0",
        "bool" | "false" => "false",
        "true" => "true",
        "null" | "json" | "raw" => "null",
        "array" => "[]",
        "object" => "{}",
        _ => return None,
    })
}

/// The JSON that a rule such as `number=1` or `[]` stands for.
fn substitute(rule: &[u8], side: Side, max_depth: usize) -> Result<Vec<u8>> {
    let typed = memchr::memchr(b'=', rule)
        .and_then(|equals| Some((Type::named(&rule[..equals]).ok()?, &rule[equals + 1..])));
    let (value_type, text) = typed.unwrap_or((Type::Json, rule));
    let mut encoded = Vec::new();
    encode(value_type, text, max_depth, &mut encoded)?;
    if side == Side::Key {
        // A substitute of type `raw` has not been checked yet.
        encode(Type::Json, &encoded, max_depth, &mut Vec::new())?;
        if json::start(utf8(&encoded)?).peek() != b'"' {
            return Err(Error::new(ErrorKind::Data, "a key must be a JSON string"));
        }
    }
    Ok(encoded)
}
