//! Handing finished documents to an `io::Write` or a file.

use std::io::Write;
use std::path::Path;

use serde_core::Serialize;

use super::{Compound, FirstError};
use crate::{Result, files};

/// A format's writer, which builds one document at a time in memory.
pub trait DocumentWriter {
    /// Takes the finished document.
    fn take_document(&mut self) -> Result<String>;
}

/// Where a public `Serializer` sends its documents.
#[derive(Debug)]
pub struct Sink<W> {
    inner: W,
    needs_newline: bool,
}

impl<W: Write> Sink<W> {
    /// Sends documents to `inner`.
    pub fn new(inner: W) -> Self {
        Sink { inner, needs_newline: false }
    }

    /// Gives the destination back.
    pub fn into_inner(self) -> W {
        self.inner
    }

    /// Sends a document, on a new line if one went before: `1` and `2` must not become `12`.
    pub fn send(&mut self, document: &str) -> Result<()> {
        let separator: &[u8] = if self.needs_newline { b"\n" } else { b"" };
        self.needs_newline = !document.ends_with('\n');
        let written = self
            .inner
            .write_all(separator)
            .and_then(|()| self.inner.write_all(document.as_bytes()));
        written.map_err(files::cannot_write)
    }
}

/// The outermost compound of a document, which sends the document when it is finished.
#[derive(Debug)]
pub struct Root<'w, C, W> {
    /// Does the writing.
    pub compound: C,
    /// Gets the document.
    pub sink: &'w mut Sink<W>,
}

impl<'w, C: Compound<'w, Writer: DocumentWriter>, W: Write> Compound<'w> for Root<'w, C, W> {
    type Writer = C::Writer;

    fn first_error(&mut self) -> &mut FirstError {
        self.compound.first_error()
    }

    fn element<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.compound.element(value)
    }

    fn field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Result<()> {
        self.compound.field(name, value)
    }

    fn skip_field(&mut self, name: &'static str) -> Result<()> {
        self.compound.skip_field(name)
    }

    fn key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<()> {
        self.compound.key(key)
    }

    fn value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.compound.value(value)
    }

    fn finish(self) -> Result<&'w mut Self::Writer> {
        let writer = self.compound.finish()?;
        self.sink.send(&writer.take_document()?)?;
        Ok(writer)
    }
}

/// Saves a document as a text file, which ends in a newline.
pub fn save_document(path: &Path, mut document: String) -> Result<()> {
    if !document.ends_with('\n') {
        document.push('\n');
    }
    files::save(path, &document)
}
