//! Saying how sections map to fields, where a struct expects them to be flat or to nest.

use std::ops::Range;

use serde_text_common::de::ignored;
use serde_text_common::error::{Complaint, with_example};
use serde_text_common::{Error, ErrorExt, Segment, Warning, WarningExt};

use super::tables::{Names, SectionText};

/// What a message calls the name of a section.
pub(super) const SECTION: &str = "section";

/// How to read the section `name`, if a user would expect its keys to be found elsewhere.
fn section_hint(name: &str) -> Option<String> {
    let advice = match name {
        "/" => {
            "the keys of `[/]` need a struct of their own, in a field that is renamed to the section"
        }
        _ if name.contains('/') => {
            "slashes do not nest sections, so rename one field to the whole name"
        }
        _ => return None,
    };
    Some(with_example(advice, &format!("#[serde(rename = {name:?})]")))
}

/// Says so if the field that `error` misses is a key of `[/]`, or the start of a section's name.
#[cold]
pub(super) fn hint_at_section(error: Error, sections: &Names<'_, SectionText<'_>>) -> Error {
    let Some(Complaint::MissingField(field)) = error.complaint() else { return error };
    let folder = match Vec::from_iter(error.path().iter())[..] {
        [] => format!("{field}/"),
        [Segment::Key(section)] => format!("{section}/{field}/"),
        _ => return error,
    };
    let found = sections.iter().find(|(name, section)| match **name {
        "/" => error.path().is_empty() && section.content.keys.get(field).is_some(),
        name => format!("{name}/").starts_with(&folder),
    });
    found.and_then(|(name, _)| section_hint(name)).into_iter().fold(error, Error::with_hint)
}

/// The warning for a section or a key whose value is lost, unless it is one of the `fields`.
#[cold]
pub(super) fn ignored_entry(
    what: &str,
    name: &str,
    span: Range<usize>,
    fields: &[&str],
) -> Option<Warning> {
    let warning = ignored(what, name, span, fields)?;
    let first = name.split('/').next().unwrap_or(name);
    let is_meant = name == "/" || fields.contains(&first);
    Some(match section_hint(name).filter(|_| what == SECTION && is_meant) {
        Some(hint) => warning.map(|report| report.without_hint().with_hint(hint)),
        None => warning,
    })
}
