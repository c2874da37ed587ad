//! The files of one reading.

use std::cell::OnceCell;
use std::ops::Range;
use std::path::{Path, PathBuf};

use serde_text_common::map::Map;
use serde_text_common::{Cursor, Error, ErrorExt, keys};
use typed_arena::Arena;

use crate::ReadOptions;
use crate::lexer::{File, key_name, key_span};

/// Keeps imported texts until the reading is over, since keys and variables point into them.
#[derive(Default)]
pub(super) struct Shelf(OnceCell<Arena<(PathBuf, String)>>);

pub(super) struct Files<'de: 't, 't> {
    pub main_text: &'de str,
    pub main_path: Option<&'t Path>,
    pub options: &'t ReadOptions,
    pub shelf: &'t Shelf,
    /// In the order of their bases.
    pub imported: Vec<File<'t>>,
    /// Each file that waits for an import to end, and where it goes on. A list and not
    /// recursion, so that a chain of any length needs no stack.
    pub waiting: Vec<(File<'t>, Cursor<'t>)>,
    /// By resolved path, where each file was imported.
    pub first_imports: Map<PathBuf, (File<'t>, Range<usize>)>,
}

impl<'de, 't> Files<'de, 't> {
    #[inline]
    pub fn new(
        text: &'de str,
        path: Option<&'t Path>,
        options: &'t ReadOptions,
        shelf: &'t Shelf,
    ) -> Self {
        Files {
            main_text: text,
            main_path: path,
            options,
            shelf,
            imported: Vec::new(),
            waiting: Vec::new(),
            first_imports: Map::new(),
        }
    }

    pub fn main(&self) -> File<'t> {
        File::main(self.main_text, self.main_path)
    }

    #[inline(always)]
    pub fn is_importing(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// The length of all texts so far.
    pub fn total_bytes(&self) -> usize {
        self.imported.last().map_or(self.main_text.len(), |last| last.base + last.text.len())
    }

    pub fn add(&mut self, path: PathBuf, text: String) -> File<'t> {
        let (path, text) = self.shelf.0.get_or_init(Arena::new).alloc((path, text));
        let file = File { text, path: Some(path), base: self.total_bytes() };
        self.imported.push(file);
        file
    }

    /// The file and the cursor of a `place`, which is a position plus its file's base.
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
