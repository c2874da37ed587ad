//! Changing a key file and keeping the rest of it.

use std::path::Path;

use serde_core::de::{DeserializeOwned, DeserializeSeed};
use serde_core::{Deserialize, Serialize};
use serde_text_common::edit::{Format, Manner, Outline, Syntax, Within};
use serde_text_common::limits::Limits;
use serde_text_common::{ErrorExt, KeyPath, Result};

use super::conform::{conform, read_loosely};
use super::de;
use super::ser::{Purpose, TABLE_LEVELS};
use super::tables::sections;
use crate::edit::{Grammar, format_keyfile, read_at, write_value};
use crate::key_rules::Kind;
use crate::options::{ReadOptions, WriteOptions};

/// Changes values in a key file, and keeps its comments, its other keys and its types.
///
/// ```
/// #[derive(serde::Deserialize, serde::Serialize)]
/// struct Dump {
///     session: Session,
/// }
///
/// #[derive(serde::Deserialize, serde::Serialize)]
/// struct Session {
///     delay: u64,
///     name: Option<String>,
/// }
///
/// let mut editor = serde_gvariant_text::keyfile::Editor::parse("[session]\ndelay=uint32 300\n")?;
/// editor.update(|dump: &mut Dump| dump.session = Session { delay: 600, name: Some("a".into()) })?;
/// assert_eq!(editor.as_str(), "[session]\ndelay=uint32 600\nname='a'\n");
/// # Ok::<(), serde_gvariant_text::Error>(())
/// ```
///
/// A path starts with the section, as in `org/gnome/desktop/session.idle-delay`. A new value takes the
/// type of the old. `Some(x)` is written as `x` and `None` as no key, unless the key has a maybe type.
#[derive(Clone)]
pub struct Editor(serde_text_common::edit::Editor<Editing>);

serde_text_common::editor_api! {
    module: "serde_gvariant_text::keyfile",
    format: Editing::new,
    constructors: keyfile_parse_editor keyfile_open_editor,
    text: "[server]\n# Public.\nport=uint16 80\nhosts=['a']\n",
    set: "[server]\n# Public.\nport=uint16 9000\nhosts=['a']\n",
    verbatim: "[server]\n# Public.\nport=uint16 +81\nhosts=['a']\n",
    pushed: "[server]\n# Public.\nport=uint16 80\nhosts=['a', 'b']\n",
    inserted: "[server]\n# Public.\nport=uint16 80\nhosts=['b', 'a']\n",
    removed: "[server]\n# Public.\nport=uint16 80\n",
    untidy: "[a]\n  ports = [80,443]\n[b]",
    tidy: "[a]\nports=[80, 443]\n\n[b]\n",
}

#[derive(Clone, Debug)]
struct Editing(ReadOptions);

impl Editing {
    fn new(options: &ReadOptions) -> Self {
        Editing(options.clone())
    }

    /// What must stand in the place of a key's new `text`, if that has not the type of the key.
    fn retyped(&self, section: &str, key: &str, text: &str) -> Result<Option<String>> {
        let options = &self.0;
        match (options.keyfile.known_key(section, key), options.keyfile.kind) {
            (Some(known), _) => conform(text, &known, options),
            (None, Kind::Dump) => options.read_value(text).map(|_| None),
            (None, Kind::Override) => read_loosely(text, options).map(|_| None),
        }
    }
}

impl Format for Editing {
    fn limits(&self) -> Limits {
        self.0.limits
    }

    fn syntax<'a>(&'a self, _: Option<&'a Outline>, _: Option<&'a Path>) -> Box<dyn Syntax + 'a> {
        Box::new(Grammar::new(&self.0, TABLE_LEVELS))
    }

    fn read<'de, S: DeserializeSeed<'de>>(
        &self,
        text: &'de str,
        file: Option<&Path>,
        seed: S,
    ) -> Result<S::Value> {
        de::read(text, file, &self.0, None, seed)
    }

    fn get<'de, T: Deserialize<'de>>(
        &self,
        outline: &'de Outline,
        file: Option<&Path>,
        path: &KeyPath,
    ) -> Result<Option<T>> {
        if path.iter().len() < TABLE_LEVELS {
            return self.read(outline.text(), file, Within::new(&Vec::from_iter(path.iter())));
        }
        read_at(&Grammar::new(&self.0, TABLE_LEVELS), outline, path)
    }

    fn write<T: Serialize + DeserializeOwned>(&self, value: &T) -> Result<String> {
        WriteOptions::new()
            .max_depth(self.0.limits.max_depth)
            .write_keyfile(value, Purpose::Comparing)
    }

    fn write_value<T: Serialize + ?Sized>(&self, value: &T) -> Result<(String, Manner)> {
        write_value(value, &self.0)
    }

    fn settle(&self, old: &Outline, edited: Outline) -> Result<Outline> {
        if !self.0.keyfile.has_outside_types() {
            return Ok(edited);
        }
        let (before, text) = (sections(old.text(), None)?, edited.text());
        let mut changes = Vec::new();
        for (&section, keys) in sections(text, None)?.iter() {
            for (&key, entry) in keys.content.keys.iter() {
                let was = before.get(section).and_then(|section| section.content.keys.get(key));
                let span = entry.content.0.clone();
                if was.is_none_or(|was| old.text()[was.content.0.clone()] != text[span.clone()]) {
                    let retyped = self.retyped(section, key, &text[span.clone()]);
                    let retyped = retyped
                        .map_err(|error| error.without_place().in_key(key).in_key(section))?;
                    changes.extend(retyped.map(|right| (span, right)));
                }
            }
        }
        changes.sort_by_key(|(span, _)| span.start);
        let (mut settled, mut copied) = (String::new(), 0);
        for (span, right) in changes {
            settled.extend([&text[copied..span.start], &right]);
            copied = span.end;
        }
        settled += &text[copied..];
        let index = self.syntax(None, None).index(&settled)?;
        Ok(Outline::new(settled, index))
    }

    fn format(&self, outline: &Outline) -> Result<String> {
        format_keyfile(outline.text(), self.0.limits.max_depth)
    }
}
