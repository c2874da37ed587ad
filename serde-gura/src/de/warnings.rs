//! Reading with an eye for text that its author is unlikely to have meant.

use std::collections::BTreeMap;
use std::path::Path;

use serde_core::Deserialize;
use serde_text_common::de::ignored_key;
use serde_text_common::{Result, Warning};

use super::reader::Reader;
use crate::eval::ImportedTexts;
use crate::options::ReadOptions;
use crate::syntax::{key_span, suspects};

/// Works out the paths and the lines of the warnings about one text and its file.
type Place<'a> = &'a dyn Fn(&str, Option<&Path>, Vec<Warning>) -> Vec<Warning>;

impl ReadOptions {
    /// Like `read`. The warnings of imported files come first, as their keys do.
    pub(crate) fn read_watchfully<'de, T: Deserialize<'de>>(
        &self,
        text: &'de str,
        file: Option<&Path>,
        place: Place<'_>,
    ) -> Result<(T, Vec<Warning>)> {
        let texts = ImportedTexts::default();
        let mut reader = Reader::new(text, file, self, &texts);
        reader.ignored_keys = Some(Vec::new());
        let value = reader.read_document(|reader| T::deserialize(reader))?;
        Ok((value, reader.warnings(place)))
    }
}

impl Reader<'_, '_> {
    /// Notes that the value of the key at `start` is lost, if warnings are wanted.
    #[inline]
    pub fn note_lost_value(&mut self, start: usize, fields: &[&str]) {
        let Some(ignored_keys) = &mut self.ignored_keys else { return };
        let (files, span) = (&self.scope.files, key_span(self.lexer.cursor.at(start)));
        let warning = ignored_key(&files.key_name(files.place(start)), span, fields);
        ignored_keys.extend(warning.map(|warning| (files.place(0), warning)));
    }

    fn warnings(&mut self, place: Place<'_>) -> Vec<Warning> {
        let mut by_file = BTreeMap::<usize, Vec<Warning>>::new();
        for (file, warning) in self.ignored_keys.take().into_iter().flatten() {
            by_file.entry(file).or_default().push(warning);
        }
        let (files, variables) = (&self.scope.files, &self.scope.variables);
        // An empty file starts at the same place as the one after it.
        let warnings = files.all().filter(|file| !file.text.is_empty()).flat_map(|file| {
            let is_defined = |name: &str| variables.is_defined(name);
            let mut warnings = suspects::find(file.text, files.options.rules(), &is_defined);
            warnings.extend(by_file.remove(&file.place(0)).into_iter().flatten());
            place(file.text, file.path, warnings)
        });
        warnings.collect()
    }
}
