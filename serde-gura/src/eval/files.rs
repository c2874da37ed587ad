//! The files of one reading.

use std::cell::OnceCell;
use std::ops::Range;
use std::path::{Path, PathBuf};

use serde_text_common::keys::{self, KeyId, KeyScope, SeenKeys};
use serde_text_common::map::Map;
use serde_text_common::{Cursor, Error, ErrorExt, Result};
use typed_arena::Arena;

use crate::options::ReadOptions;
use crate::syntax::{key_name, key_span};

/// Keeps imported texts until the reading is over, since keys and variables point into them.
#[derive(Default)]
pub(crate) struct ImportedTexts(OnceCell<Arena<(PathBuf, String)>>);

/// The main text or an imported one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct File<'t> {
    pub text: &'t str,
    pub path: Option<&'t Path>,
    /// Added to a position, this gives a place: a number that no position in another file has.
    base: usize,
}

impl File<'_> {
    #[inline]
    pub fn place(&self, position: usize) -> usize {
        self.base + position
    }

    /// Adds the place in this file where the thing that `error` finds repeated was first seen.
    #[cold]
    pub fn relate(&self, error: Error, label: &str, span: Range<usize>) -> Error {
        error.with_related(label, span).locate_related(self.text, self.path)
    }
}

pub(crate) struct Files<'de: 't, 't> {
    /// The file that the lexer is in.
    pub current: File<'t>,
    pub main_text: &'de str,
    pub(super) main_path: Option<&'t Path>,
    pub options: &'t ReadOptions,
    texts: &'t ImportedTexts,
    /// In the order of their bases.
    pub(super) imported: Vec<File<'t>>,
    /// Each file that waits for an import to end, and where it goes on. A list and not
    /// recursion, so that a chain of any length needs no stack.
    pub(super) waiting: Vec<(File<'t>, Cursor<'t>)>,
    /// By resolved path, where each file was imported.
    pub(super) first_imports: Map<PathBuf, (File<'t>, Range<usize>)>,
}

impl<'de, 't> Files<'de, 't> {
    #[inline]
    pub(super) fn new(
        text: &'de str,
        path: Option<&'t Path>,
        options: &'t ReadOptions,
        texts: &'t ImportedTexts,
    ) -> Self {
        Files {
            current: File { text, path, base: 0 },
            main_text: text,
            main_path: path,
            options,
            texts,
            imported: Vec::new(),
            waiting: Vec::new(),
            first_imports: Map::new(),
        }
    }

    pub fn main(&self) -> File<'t> {
        File { text: self.main_text, path: self.main_path, base: 0 }
    }

    /// The imported files, and then the main one.
    pub fn all(&self) -> impl Iterator<Item = File<'t>> {
        self.imported.iter().copied().chain([self.main()])
    }

    #[inline]
    pub fn is_importing(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// Whether any file has been imported.
    #[inline]
    pub fn has_imports(&self) -> bool {
        !self.imported.is_empty()
    }

    /// The length of all texts so far.
    pub(super) fn total_bytes(&self) -> usize {
        self.imported.last().map_or(self.main_text.len(), |last| last.base + last.text.len())
    }

    pub(super) fn add(&mut self, path: PathBuf, text: String) -> File<'t> {
        let (path, text) = self.texts.0.get_or_init(Arena::new).alloc((path, text));
        let file = File { text, path: Some(path), base: self.total_bytes() };
        self.imported.push(file);
        file
    }

    /// The place of a `position` in the current file.
    #[inline]
    pub fn place(&self, position: usize) -> usize {
        self.current.place(position)
    }

    fn find(&self, place: usize) -> (File<'t>, Cursor<'t>) {
        let before = self.imported.partition_point(|file| file.base <= place);
        let file = self.imported[..before].last().copied().unwrap_or(self.main());
        (file, Cursor::new(file.text).at(place - file.base))
    }

    /// The key at `place`, unescaped.
    #[cold]
    pub fn key_name(&self, place: usize) -> String {
        let (file, cursor) = self.find(place);
        key_name(file.text, cursor.position())
    }

    /// Notes the key at `position` in the current file, and refuses it if `scope` has it already.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn note_key(
        &self,
        seen: &mut SeenKeys,
        scope: &mut KeyScope,
        name: &str,
        position: usize,
    ) -> Result<()> {
        let place = self.place(position);
        let is_same = move |earlier| self.key_name(earlier) == self.key_name(place);
        match seen.insert(scope, KeyId::Text(name.as_bytes()), place, is_same) {
            None => Ok(()),
            Some(first) => Err(self.duplicate_key(first, place)),
        }
    }

    /// Points `error` at the key at `place`.
    #[cold]
    pub fn at_key(&self, error: Error, place: usize) -> Error {
        error.at(key_span(self.find(place).1)).in_key(self.key_name(place))
    }

    #[cold]
    pub fn duplicate_key(&self, first: usize, second: usize) -> Error {
        let error = self.at_key(keys::duplicate(&self.key_name(second)), second);
        let (file, cursor) = self.find(first);
        file.relate(error, "first defined", key_span(cursor))
    }
}
