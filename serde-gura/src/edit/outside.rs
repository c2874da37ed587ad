//! What a text takes from its imports and the environment, which an edit must not write into it.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::path::Path;

use serde_text_common::edit::Outline;
use serde_text_common::error::Quoted;
use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use crate::de::Borrowings;
use crate::options::ReadOptions;

/// A shorter text may well turn up by chance in a value that never used its variable.
const MIN_UNMISTAKABLE_LEN: usize = 8;

pub(super) struct Outside<'a> {
    outline: &'a Outline,
    borrowings: Borrowings,
    /// For each variable that the text defines, those that its definition uses.
    definitions: BTreeMap<&'a str, Vec<&'a str>>,
}

/// The text of a variable from outside.
pub(super) struct Secret<'a> {
    name: &'a str,
    text: &'a str,
}

impl<'a> Outside<'a> {
    pub fn of(outline: &'a Outline, file: Option<&Path>, options: &ReadOptions) -> Self {
        let text = outline.text();
        let used = BTreeSet::from_iter(names_in(outline, 0..text.len()));
        let definition = |span: &Range<usize>| {
            let (name, _) = text[span.clone()].strip_prefix('$')?.split_once(':')?;
            Some((name.trim_end(), names_in(outline, span.clone()).collect()))
        };
        let definitions = outline.directives().iter().filter_map(definition).collect();
        Outside { outline, borrowings: options.borrowings(text, file, &used), definitions }
    }

    pub fn require_own_key(&self, name: &str) -> Result<()> {
        let Some(file) = self.borrowings.keys.get(name) else { return Ok(()) };
        let problem =
            format!("the key {} comes from the import `{}`", Quoted(name), file.display());
        Err(Error::new(ErrorKind::Data, problem).with_hint("edit that file"))
    }

    /// The texts that no new string may hold, if an edit replaces or removes the `dropped` spans.
    pub fn secrets(&self, dropped: &[Range<usize>]) -> Vec<Secret<'_>> {
        let mut pending =
            Vec::from_iter(dropped.iter().flat_map(|span| names_in(self.outline, span.clone())));
        let mut in_dropped = BTreeSet::new();
        while let Some(name) = pending.pop() {
            if in_dropped.insert(name) {
                pending.extend(self.definitions.get(name).into_iter().flatten());
            }
        }
        let secrets = self.borrowings.texts.iter().map(|(name, text)| Secret { name, text });
        let counts = |secret: &Secret<'_>| {
            let min_len = if in_dropped.contains(secret.name) { 1 } else { MIN_UNMISTAKABLE_LEN };
            secret.text.len() >= min_len
        };
        secrets.filter(counts).collect()
    }
}

fn names_in(outline: &Outline, span: Range<usize>) -> impl Iterator<Item = &str> {
    outline.variables_in(span).iter().map(|name| &outline.text()[name.clone()])
}

impl Secret<'_> {
    pub fn refuse_in(&self, string: &str) -> Result<()> {
        // The port 8080 does not hold the port 80.
        let is_found = if self.text.bytes().all(|byte| byte.is_ascii_digit()) {
            string.split(|c: char| !c.is_ascii_digit()).any(|number| number == self.text)
        } else {
            string.contains(self.text)
        };
        if !is_found {
            return Ok(());
        }
        let problem = format!(
            "this string holds the text of `${}`, which comes from outside the file",
            self.name
        );
        Err(Error::new(ErrorKind::Data, problem).with_hint(
            "write the string with its variable by `set_verbatim`, or as it is by `set`",
        ))
    }
}
