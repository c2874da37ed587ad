//! The keys that the Rust type ignores, from their places in the JSON to the arguments.

use std::iter::Peekable;
use std::vec;

use serde_text_common::de::ignored_key;
use serde_text_common::error::nearest;
use serde_text_common::{Cursor, ErrorExt, Output, Result, Segment, Warning, WarningExt, json};

use super::reader::Reader;
use crate::place;
use crate::syntax::Container;

/// The warning for the key at `key`, whose value is lost, unless it is one of the `fields`.
#[cold]
pub(super) fn warning(mut key: Cursor<'_>, fields: &[&str]) -> Option<Warning> {
    let (start, mut scratch) = (key.position(), Output::default());
    let name = &*json::take_string(&mut key, &mut scratch).ok()?;
    let warning = ignored_key(name, start..key.position(), fields)?;
    // Other programs' arguments have these two forms.
    let field = |name| nearest(name, fields.iter().copied());
    let undashed = name.strip_prefix('-').and_then(|name| field(name.trim_start_matches('-')));
    let hint = match (undashed, name.split_once('.').and_then(|(first, _)| field(first))) {
        (Some(field), _) => format!("write `{field}`, with no dashes before it"),
        (_, Some(field)) => format!("a dot does not nest keys, so write `{field}:{{}}=key=value`"),
        _ => return Some(warning),
    };
    Some(warning.map(|report| report.without_hint().with_hint(hint)))
}

/// Gives the `warnings` that `reader` has noted their paths, and moves them to `args`.
pub(super) fn place_in_args(
    mut warnings: Vec<Warning>,
    reader: &Reader<'_>,
    args: &[&[u8]],
) -> Vec<Warning> {
    warnings.sort_by_key(Warning::start);
    let mut finder = PathFinder {
        pending: warnings.into_iter().peekable(),
        path: Vec::new(),
        found: Vec::new(),
    };
    // The JSON is valid, so this cannot fail.
    let _ = finder.enter(reader.cursor.text(), 0);
    let moved = finder.found.into_iter().filter_map(|warning| {
        let span = reader.span_in_args(warning.span()?)?;
        Some(warning.map(|report| report.without_place().at(span)))
    });
    place::locate_warnings(moved.collect(), args)
}

/// Goes once through the JSON, into the members that hold a warning.
struct PathFinder {
    pending: Peekable<vec::IntoIter<Warning>>,
    path: Vec<Segment>,
    found: Vec<Warning>,
}

impl PathFinder {
    fn has_one_before(&mut self, end: usize) -> bool {
        self.pending.peek().is_some_and(|warning| warning.start() < end)
    }

    /// `text` is a value that starts at `offset`.
    fn enter(&mut self, text: &str, offset: usize) -> Result<()> {
        let Some(container) = text.bytes().next().and_then(Container::opened_by) else {
            return Ok(());
        };
        let mut count = 0;
        json::each_member(
            text,
            container.structure(),
            usize::MAX,
            &mut |json::Member { start, value }| {
                count += 1;
                if !self.has_one_before(offset + value.end) {
                    return Ok(());
                }
                self.path.push(match container {
                    Container::Object => Segment::Key(json::unquote(&text[start..])?.to_string()),
                    Container::Array => Segment::Index(count - 1),
                });
                while let Some(warning) =
                    self.pending.next_if(|warning| warning.start() < offset + value.start)
                {
                    let path = self.path.iter().cloned().collect();
                    self.found.push(warning.map(|report| report.in_path(&path)));
                }
                if self.has_one_before(offset + value.end) {
                    self.enter(&text[value.clone()], offset + value.start)?;
                }
                self.path.pop();
                Ok(())
            },
        )
    }
}
