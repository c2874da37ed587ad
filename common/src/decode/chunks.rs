use std::io::{self, Read};

use super::{
    BROKEN_UTF16, Encoding, IS_UTF32, cannot_read, fault, out_of_memory, push_utf16, stray_byte,
};
use crate::Result;

const CHUNK_BYTES: usize = 64 * 1024;

/// The most bytes that one character takes, in UTF-8 and in UTF-16.
const MAX_CHAR_BYTES: usize = 4;

/// Decodes a reader as its bytes arrive, wherever a read happens to be cut.
#[derive(Debug)]
pub struct Chunks<R> {
    reader: R,
    buffer: Box<[u8]>,
    /// How many bytes at the start of `buffer` are not decoded yet.
    pending: usize,
    encoding: Option<Encoding>,
    ended: bool,
}

impl<R: Read> Chunks<R> {
    /// Reads nothing yet.
    pub fn new(reader: R) -> Self {
        Chunks {
            reader,
            buffer: vec![0; CHUNK_BYTES].into(),
            pending: 0,
            encoding: None,
            ended: false,
        }
    }

    /// Adds at least one character to `text`, or returns `false` at the end of the input.
    ///
    /// All the text before a fault is delivered first, so an error belongs at the end of `text`.
    pub fn read_into(&mut self, text: &mut String) -> Result<bool> {
        text.try_reserve(2 * CHUNK_BYTES).map_err(|_| out_of_memory())?;
        loop {
            let bytes = &self.buffer[..self.pending];
            let is_final = self.ended || bytes.len() >= MAX_CHAR_BYTES;
            // A live stream may pause after two bytes, so ordinary text must not wait for more.
            if self.encoding.is_none() && (is_final || matches!(bytes, [1..0xfe, 1..=0xff, ..])) {
                self.encoding = Some(Encoding::detect(bytes));
            }
            let used = match self.encoding {
                None => 0,
                Some(Encoding::Utf8) => push_utf8(bytes, text),
                Some(Encoding::Utf32) => return Err(fault(IS_UTF32)),
                Some(utf16) => push_utf16(bytes, utf16, text),
            };
            if used > 0 {
                self.buffer.copy_within(used..self.pending, 0);
                self.pending -= used;
                return Ok(true);
            }
            match bytes.first() {
                _ if !is_final => self.fill()?,
                None => return Ok(false),
                Some(&byte) if self.encoding == Some(Encoding::Utf8) => {
                    return Err(fault(stray_byte(byte)));
                }
                Some(_) => return Err(fault(BROKEN_UTF16)),
            }
        }
    }

    fn fill(&mut self) -> Result<()> {
        match self.reader.read(&mut self.buffer[self.pending..]) {
            Ok(0) => self.ended = true,
            Ok(count) => self.pending += count,
            Err(cause) if cause.kind() == io::ErrorKind::Interrupted => {}
            Err(cause) => return Err(cannot_read(cause)),
        }
        Ok(())
    }
}

/// Adds the characters up to the first broken or unfinished one. Returns the bytes used.
fn push_utf8(bytes: &[u8], text: &mut String) -> usize {
    let valid = str::from_utf8(bytes)
        .unwrap_or_else(|_| bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid()));
    text.push_str(valid);
    valid.len()
}
