//! The sections of a key file and their keys, gathered from its lines.

use std::cell::RefCell;
use std::ops::Range;

use serde_text_common::error::Quoted;
use serde_text_common::map::Map;
use serde_text_common::{Error, ErrorExt, ErrorKind, Result, Warning, WarningExt, WarningKind};

use crate::syntax::keyfile::{self, Line};

/// Gathers warnings, which have no paths or lines yet. `None` if none are wanted.
pub(super) type Watch<'a> = Option<&'a RefCell<Vec<Warning>>>;

/// Sections or keys by name, in the order in which they first appear.
pub(super) type Names<'de, T> = Map<&'de str, Named<T>>;

pub(super) struct Named<T> {
    pub name: Range<usize>,
    pub content: T,
}

pub(super) struct SectionText<'de> {
    pub header: Range<usize>,
    pub keys: Names<'de, ValueText>,
}

pub(super) struct ValueText(pub Range<usize>);

/// Repeated sections merge, and the last of a repeated key wins.
pub(super) fn sections<'de>(
    text: &'de str,
    watch: Watch<'_>,
) -> Result<Names<'de, SectionText<'de>>> {
    let mut sections = Names::default();
    let mut current = "";
    keyfile::walk(text, &mut |line, span| match line {
        Line::Comment => {}
        Line::Section { name } => {
            current = name;
            sections.entry(name).or_insert_with(|| Named {
                name: span.start + 1..span.end - 1,
                content: SectionText { header: span, keys: Names::default() },
            });
        }
        Line::Entry { key, value } => {
            if let Some(section) = sections.get_mut(current) {
                let name = span.start..span.start + key.len();
                let entry = Named { name: name.clone(), content: ValueText(value.clone()) };
                if let Some((first, watch)) = section.content.keys.insert(key, entry).zip(watch)
                    && text[first.content.0] != text[value]
                {
                    watch.borrow_mut().push(repeated(key, name, first.name));
                }
            }
        }
    })?;
    Ok(sections)
}

#[cold]
fn repeated(key: &str, span: Range<usize>, earlier: Range<usize>) -> Warning {
    let report =
        Error::new(ErrorKind::DuplicateKey, format_args!("the key {} is repeated", Quoted(key)))
            .with_related("given before", earlier)
            .with_hint("only the last value counts, so remove one of the lines");
    Warning::new(WarningKind::RepeatedKey, report, span)
}
