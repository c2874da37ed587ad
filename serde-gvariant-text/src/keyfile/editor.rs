//! Changing a key file and keeping the rest of it.

use std::path::Path;

use serde_core::de::{DeserializeOwned, DeserializeSeed};
use serde_core::{Deserialize, Serialize};
use serde_text_common::edit::{Format, Manner, Outline, Syntax, Within};
use serde_text_common::limits::Limits;
use serde_text_common::{KeyPath, Result};

use super::de;
use super::ser::TABLE_LEVELS;
use crate::edit::{Grammar, format_keyfile, read_at, write_value};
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
        WriteOptions::new().max_depth(self.0.limits.max_depth).keyfile_to_string(value)
    }

    fn write_value<T: Serialize + ?Sized>(&self, value: &T) -> Result<(String, Manner)> {
        write_value(value, &self.0)
    }

    fn format(&self, outline: &Outline) -> Result<String> {
        format_keyfile(outline.text(), self.0.limits.max_depth)
    }
}
