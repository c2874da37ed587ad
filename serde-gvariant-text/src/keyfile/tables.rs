//! The sections of a key file and their keys, gathered from its lines.

use std::ops::Range;

use serde_text_common::Result;
use serde_text_common::map::Map;

use crate::syntax::keyfile::{self, Line};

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
pub(super) fn sections(text: &str) -> Result<Names<'_, SectionText<'_>>> {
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
                section.content.keys.insert(key, Named { name, content: ValueText(value) });
            }
        }
    })?;
    Ok(sections)
}
