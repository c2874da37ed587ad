//! What each format's `Editor` wraps.

use std::fmt::Debug;
use std::marker::PhantomData;
use std::path::Path;

use serde_core::de::{DeserializeOwned, DeserializeSeed};
use serde_core::{Deserialize, Serialize};

use super::by_path::{ByPath, Given, one_value};
use super::comments::set_comment;
use super::cuts::reindex;
use super::outline::Outline;
use super::path::follow;
use super::syntax::{Manner, Syntax};
use super::update::{RustType, update};
use crate::files::OpenedFile;
use crate::limits::Limits;
use crate::{Error, ErrorExt, ErrorKind, KeyPath, Result, Segment};

/// A format with its options. This is all of an editor that is generic over the user's types.
pub trait Format: Clone + Debug {
    /// The limits of its options.
    fn limits(&self) -> Limits;

    /// Its grammar, for an edit of the text in `outline`, which is `None` until that is indexed.
    fn syntax<'a>(
        &'a self,
        outline: Option<&'a Outline>,
        file: Option<&'a Path>,
    ) -> Box<dyn Syntax + 'a>;

    /// Notes the habits of a text that has just been opened, such as its dialect.
    fn adopt(&mut self, _outline: &Outline) {}

    /// Reads a whole text.
    fn read<'de, S: DeserializeSeed<'de>>(
        &self,
        text: &'de str,
        file: Option<&Path>,
        seed: S,
    ) -> Result<S::Value>;

    /// Reads the value at `path`.
    fn get<'de, T: Deserialize<'de>>(
        &self,
        outline: &'de Outline,
        file: Option<&Path>,
        path: &KeyPath,
    ) -> Result<Option<T>>;

    /// Writes a whole text, as quickly as it can.
    fn write<T: Serialize + DeserializeOwned>(&self, value: &T) -> Result<String>;

    /// Writes a whole text with all that its Rust type says about it.
    fn write_precisely<T: Serialize + DeserializeOwned>(&self, value: &T) -> Result<String> {
        self.write(value)
    }

    /// Writes one value of any kind, and says how it may be respelled.
    fn write_value<T: Serialize + ?Sized>(&self, value: &T) -> Result<(String, Manner)>;

    /// Has the last word on the text that an edit has made of `old`: it may change or refuse it.
    fn settle(&self, _old: &Outline, edited: Outline) -> Result<Outline> {
        Ok(edited)
    }

    /// Tidies the layout of a text.
    fn format(&self, outline: &Outline) -> Result<String>;
}

/// A text that is being edited. Its methods are documented on the formats' own types.
#[derive(Clone, Debug)]
pub struct Editor<F> {
    format: F,
    outline: Outline,
    file: Option<OpenedFile>,
}

#[expect(missing_docs, reason = "see the type")]
impl<F: Format> Editor<F> {
    pub fn parse(format: F, text: String) -> Result<Self> {
        Self::new(format, text, None)
    }

    pub fn open(format: F, path: &Path) -> Result<Self> {
        let file = OpenedFile::read(path, format.limits().max_bytes)?;
        Self::new(format, file.text().to_owned(), Some(file))
    }

    fn new(mut format: F, text: String, file: Option<OpenedFile>) -> Result<Self> {
        let path = file.as_ref().map(OpenedFile::path);
        let index =
            format.syntax(None, path).index(&text).map_err(|error| error.locate(&text, path))?;
        let outline = Outline::new(text, index);
        format.adopt(&outline);
        Ok(Editor { format, outline, file })
    }

    pub fn as_str(&self) -> &str {
        self.outline.text()
    }

    fn path(&self) -> Option<&Path> {
        self.file.as_ref().map(OpenedFile::path)
    }

    pub fn read<'de, T: Deserialize<'de>>(&'de self) -> Result<T> {
        self.format.read(self.as_str(), self.path(), PhantomData)
    }

    pub fn get<'de, T: Deserialize<'de>>(&'de self, path: &KeyPath) -> Result<Option<T>> {
        let value = self.format.get(&self.outline, self.path(), path);
        value.map_err(|error| error.locate(self.as_str(), self.path()))
    }

    pub fn update<T: Serialize + DeserializeOwned>(
        &mut self,
        change: impl FnOnce(&mut T),
    ) -> Result<()> {
        let mut value = self.read()?;
        let old = self.format.write(&value)?;
        change(&mut value);
        self.write_over(old, &value)
    }

    pub fn write<T: Serialize + DeserializeOwned>(&mut self, value: &T) -> Result<()> {
        self.write_over(self.format.write(&self.read::<T>()?)?, value)
    }

    fn write_over<T: Serialize + DeserializeOwned>(
        &mut self,
        old: String,
        value: &T,
    ) -> Result<()> {
        let (format, path) = (&self.format, self.path());
        let rust = RustType {
            round_trip: &|text| format.write::<T>(&format.read(text, path, PhantomData)?),
            write_precisely: &|| format.write_precisely(value),
        };
        let edited = self.updated(&rust, old, format.write(value));
        self.accept_values(edited).map(drop)
    }

    fn updated(
        &self,
        rust: &RustType<'_>,
        old: String,
        new: Result<String>,
    ) -> Result<Option<Outline>> {
        update(&*self.syntax(), rust, &self.outline, [old, new?])
    }

    pub fn set<T: Serialize + ?Sized>(&mut self, path: &KeyPath, value: &T) -> Result<()> {
        self.set_spelled(path, self.format.write_value(value))
    }

    pub fn set_verbatim(&mut self, path: &KeyPath, text: &str) -> Result<()> {
        self.set_spelled(path, verbatim(text))
    }

    fn set_spelled(&mut self, path: &KeyPath, value: Spelled) -> Result<()> {
        self.by_path(path, |edit| edit.set(&given(edit, value)?)).map(drop)
    }

    pub fn push<T: Serialize + ?Sized>(&mut self, list: &KeyPath, value: &T) -> Result<()> {
        self.insert_spelled(list, None, self.format.write_value(value))
    }

    pub fn push_verbatim(&mut self, list: &KeyPath, text: &str) -> Result<()> {
        self.insert_spelled(list, None, verbatim(text))
    }

    pub fn insert<T: Serialize + ?Sized>(&mut self, path: &KeyPath, value: &T) -> Result<()> {
        let (list, index) = split_index(path)?;
        self.insert_spelled(&list, Some(index), self.format.write_value(value))
    }

    fn insert_spelled(
        &mut self,
        list: &KeyPath,
        index: Option<usize>,
        value: Spelled,
    ) -> Result<()> {
        self.by_path(list, |edit| edit.insert(index, &given(edit, value)?)).map(drop)
    }

    pub fn remove(&mut self, path: &KeyPath) -> Result<bool> {
        self.by_path(path, |edit| edit.remove())
    }

    pub fn set_comment(&mut self, path: &KeyPath, comment: &str) -> Result<()> {
        let set = |edit: ByPath<'_>| {
            set_comment(edit.syntax, one_value(edit.find()?)?, comment).map(Some)
        };
        self.by_path(path, set).map(drop)
    }

    pub fn format(&mut self) -> Result<()> {
        let tidy = self.format.format(&self.outline);
        let edited = tidy.and_then(|text| reindex(&*self.syntax(), &self.outline, text));
        self.accept(edited.map(Some)).map(drop)
    }

    pub fn save(&mut self) -> Result<()> {
        match &mut self.file {
            Some(file) => file.save(self.outline.text()),
            None => Err(Error::new(ErrorKind::Io, "this text was not opened from a file")
                .with_hint("use `Editor::open`, or write `as_str` yourself")),
        }
    }

    fn syntax(&self) -> Box<dyn Syntax + '_> {
        self.format.syntax(Some(&self.outline), self.path())
    }

    fn by_path(
        &mut self,
        path: &KeyPath,
        make: impl FnOnce(ByPath<'_>) -> Result<Option<Outline>>,
    ) -> Result<bool> {
        let syntax = self.syntax();
        let edit = ByPath { syntax: &*syntax, file: &self.outline, path };
        let edited = make(edit).map_err(|error| edit.blame(error));
        drop(syntax);
        self.accept_values(edited)
    }

    /// Like [`accept`](Self::accept), for an edit that may have changed values.
    fn accept_values(&mut self, edited: Result<Option<Outline>>) -> Result<bool> {
        let settle = |edited| self.format.settle(&self.outline, edited);
        let settled = edited.and_then(|edited| edited.map(settle).transpose());
        self.accept(settled)
    }

    /// Takes the result of an edit, and says whether there was anything to do.
    fn accept(&mut self, edited: Result<Option<Outline>>) -> Result<bool> {
        let edited = edited.map_err(|error| self.place(error))?;
        Ok(edited.map(|edited| self.outline = edited).is_some())
    }

    /// Points `error` at the last value of the text that is on its path.
    #[cold]
    fn place(&self, mut error: Error) -> Error {
        if let Ok(root) = self.outline.root() {
            let node = follow(&*self.syntax(), root, error.path()).node;
            error = error.at(if node.has_lines() && !node.key().is_empty() {
                node.key_span()
            } else {
                node.core()
            });
        }
        error.locate(self.as_str(), self.path())
    }
}

/// A value as text, and how that may be respelled.
type Spelled = Result<(String, Manner)>;

fn verbatim(text: &str) -> Spelled {
    Ok((text.trim_ascii().to_owned(), Manner::Verbatim))
}

fn given(edit: ByPath<'_>, value: Spelled) -> Result<Given> {
    value.and_then(|(text, manner)| Given::new(edit.syntax, text, manner))
}

fn split_index(path: &KeyPath) -> Result<(KeyPath, usize)> {
    let mut segments = path.iter();
    match segments.next_back() {
        Some(&Segment::Index(index)) => Ok((segments.cloned().collect(), index)),
        _ => {
            let error = Error::new(ErrorKind::Data, "the path of a new item must end in its index");
            Err(error.with_hint("write it as in `hosts[0]`").in_path(path))
        }
    }
}
