//! Reading for an editor, which must work where the variables of other values are not set.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use serde_core::de::DeserializeSeed;
use serde_text_common::Result;

use super::reader::Reader;
use crate::eval::ImportedTexts;
use crate::options::ReadOptions;

/// What a text takes from outside itself.
#[derive(Default)]
pub(crate) struct Borrowings {
    /// The file of each key of the root that an import gives.
    pub keys: BTreeMap<String, PathBuf>,
    /// The text of each variable that an import, the program or the environment gives.
    pub texts: BTreeMap<String, String>,
}

impl ReadOptions {
    /// Like `read`, but looks a variable up only for a value that `seed` keeps.
    pub(crate) fn read_lazily<'de, S: DeserializeSeed<'de>>(
        &self,
        text: &'de str,
        file: Option<&Path>,
        seed: S,
    ) -> Result<S::Value> {
        let texts = ImportedTexts::default();
        let mut reader = Reader::new(text, file, self, &texts);
        reader.scope.variables.is_lazy = true;
        reader.read_document(|reader| seed.deserialize(reader))
    }

    /// What `text` borrows, of which only the `variables` are looked up.
    pub(crate) fn borrowings(
        &self,
        text: &str,
        file: Option<&Path>,
        variables: &BTreeSet<&str>,
    ) -> Borrowings {
        let (texts, mut found) = (ImportedTexts::default(), Borrowings::default());
        let mut reader = Reader::new(text, file, self, &texts);
        reader.scope.variables.is_lazy = true;
        // An import that cannot be followed gives nothing, and is no reason to refuse an edit.
        let _ = reader.read_document(|reader| reader.list_imported_keys(&mut found.keys));
        for &name in variables {
            let text = reader.scope.variables.text_from_outside(name);
            found.texts.extend(text.map(|text| (name.to_owned(), text)));
        }
        found
    }
}

impl Reader<'_, '_> {
    fn list_imported_keys(&mut self, keys: &mut BTreeMap<String, PathBuf>) -> Result<()> {
        let mut root = self.open_map(&"a map")?;
        while root.has_pair()? {
            let files = &root.reader.scope.files;
            if let Some(file) = files.current.path.filter(|_| files.is_importing()) {
                keys.insert(files.key_name(files.place(root.object.key_start)), file.to_owned());
            }
            root.key()?;
            root.reader.skip_value()?;
        }
        Ok(())
    }
}
