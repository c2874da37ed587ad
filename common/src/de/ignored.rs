//! Noticing a key that the Rust type passes over.

use std::ops::Range;

use serde_core::de::DeserializeSeed;

use crate::error::{Quoted, list_names, nearest};
use crate::{Error, ErrorExt, ErrorKind, Warning, WarningExt, WarningKind};

/// More names than this would bury the message.
const MAX_LISTED_FIELDS: usize = 12;

/// Whether a value that `S` reads is lost, because neither the seed nor its result has any room.
///
/// That is how a derived struct reads the value of an unknown key. The answer is a constant, so the
/// code that looks for such keys is compiled for no other type.
pub const fn keeps_nothing<'de, S: DeserializeSeed<'de>>() -> bool {
    size_of::<S>() == 0 && size_of::<S::Value>() == 0
}

/// The warning for the key `name` at `span`, whose value is lost, unless it is one of the `fields`
/// that the struct declares.
#[cold]
pub fn ignored_key(name: &str, span: Range<usize>, fields: &[&str]) -> Option<Warning> {
    ignored("key", name, span, fields)
}

/// Like [`ignored_key`], for a name that is known as `what`, such as a section.
#[cold]
pub fn ignored(what: &str, name: &str, span: Range<usize>, fields: &[&str]) -> Option<Warning> {
    if fields.contains(&name) {
        return None;
    }
    let report =
        Error::new(ErrorKind::Data, format_args!("the {what} {} is ignored", Quoted(name)));
    let report = match nearest(name, fields.iter().copied()) {
        Some(field) => report.with_hint(format_args!("did you mean `{field}`?")),
        None if (1..=MAX_LISTED_FIELDS).contains(&fields.len()) => {
            report.with_hint(format_args!("a {what} here can be {}", list_names(fields)))
        }
        None => report,
    };
    Some(Warning::new(WarningKind::IgnoredKey, report, span))
}
