//! From bytes to text: size limit, UTF-8 validation and UTF-16.

mod chunks;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

pub use crate::error::BYTE_ORDER_MARK;
pub use chunks::Chunks;

use crate::limits::too_large;
use crate::{Error, ErrorExt, ErrorKind, Result};

const BROKEN_UTF16: &str = "the UTF-16 text has only half of a character";
const IS_UTF32: &str = "the text is UTF-32";

/// The encodings that the first bytes of a text can tell apart.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Encoding {
    /// Or a legacy code page, which shows only when validation fails.
    Utf8,
    /// UTF-16, low byte first.
    Utf16Le,
    /// UTF-16, high byte first.
    Utf16Be,
    /// Recognised only to name it in the error.
    Utf32,
}

impl Encoding {
    /// Goes by the byte order mark, or else by the zero bytes beside the first characters.
    pub fn detect(bytes: &[u8]) -> Self {
        match bytes {
            [0xff, 0xfe, 0, 0, ..]
            | [0, 0, 0xfe, 0xff, ..]
            | [1..0x80, 0, 0, 0, ..]
            | [0, 0, 0, 1..0x80, ..] => Self::Utf32,
            [0xff, 0xfe, ..] | [1..0x80, 0] | [1..0x80, 0, _, 0, ..] => Self::Utf16Le,
            [0xfe, 0xff, ..] | [0, 1..0x80] | [0, 1..0x80, 0, _, ..] => Self::Utf16Be,
            _ => Self::Utf8,
        }
    }
}

/// Checks that `bytes` are UTF-8.
#[inline]
pub fn utf8(bytes: &[u8]) -> Result<&str> {
    match (Encoding::detect(bytes), str::from_utf8(bytes)) {
        (Encoding::Utf8, Ok(text)) => Ok(text),
        (Encoding::Utf8, Err(fault)) => Err(not_utf8(bytes, fault.valid_up_to())),
        (Encoding::Utf32, _) => Err(fault_after("", IS_UTF32)),
        (Encoding::Utf16Le | Encoding::Utf16Be, _) => Err(fault_after(
            "",
            "the text is UTF-16, which only `from_reader` and `from_path` decode",
        )),
    }
}

/// Decodes UTF-8 or UTF-16.
pub fn text(bytes: Vec<u8>) -> Result<String> {
    match Encoding::detect(&bytes) {
        Encoding::Utf8 => String::from_utf8(bytes)
            .map_err(|fault| not_utf8(fault.as_bytes(), fault.utf8_error().valid_up_to())),
        encoding @ (Encoding::Utf16Le | Encoding::Utf16Be) => utf16(&bytes, encoding),
        Encoding::Utf32 => Err(fault_after("", IS_UTF32)),
    }
}

/// Reads `reader` to its end, in bulk, and decodes it.
pub fn read(reader: impl Read, max_bytes: usize) -> Result<String> {
    read_expecting(reader, 0, max_bytes).and_then(text)
}

/// Reads a whole file and decodes it. An error names the file.
pub fn read_file(path: &Path, max_bytes: usize) -> Result<String> {
    read_file_with_encoding(path, max_bytes).map(|(text, _)| text)
}

/// Like [`read_file`], and also says how the file is encoded.
pub fn read_file_with_encoding(path: &Path, max_bytes: usize) -> Result<(String, Encoding)> {
    let contents = File::open(path).map_err(cannot_read).and_then(|file| {
        let size = file.metadata().map_or(0, |metadata| metadata.len());
        let bytes = read_expecting(file, size, max_bytes)?;
        let encoding = Encoding::detect(&bytes);
        Ok((text(bytes)?, encoding))
    });
    contents.map_err(|error| error.in_file(path))
}

fn read_expecting(reader: impl Read, size: u64, max_bytes: usize) -> Result<Vec<u8>> {
    let refusal = || too_large(max_bytes).at(0..0).locate("", None);
    let size = usize::try_from(size).ok().filter(|&size| size <= max_bytes).ok_or_else(refusal)?;
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(size).map_err(|_| out_of_memory())?;
    let mut reader = reader.take(max_bytes as u64);
    reader.read_to_end(&mut bytes).map_err(cannot_read)?;
    // The byte past the limit is read apart, so that it does not double the buffer.
    if reader.limit() == 0
        && io::copy(&mut reader.into_inner().take(1), &mut io::sink()).map_err(cannot_read)? > 0
    {
        return Err(refusal());
    }
    Ok(bytes)
}

/// The error for a failed read.
#[cold]
pub fn cannot_read(cause: io::Error) -> Error {
    match cause.kind() {
        io::ErrorKind::OutOfMemory => out_of_memory(),
        _ => Error::io(format!("cannot read the input: {cause}"), cause),
    }
}

/// The error for input that is within the size limit, but more than the process can allocate.
#[cold]
pub fn out_of_memory() -> Error {
    Error::new(ErrorKind::Limit, "the input does not fit in memory").at(0..0).locate("", None)
}

fn utf16(bytes: &[u8], encoding: Encoding) -> Result<String> {
    let mut text = String::with_capacity(bytes.len() / 2);
    if push_utf16(bytes, encoding, &mut text) < bytes.len() {
        return Err(fault_after(&text, BROKEN_UTF16));
    }
    Ok(text)
}

/// Adds the characters up to the first broken or unfinished one. Returns the bytes used.
fn push_utf16(bytes: &[u8], encoding: Encoding, text: &mut String) -> usize {
    let unit = if encoding == Encoding::Utf16Le { u16::from_le_bytes } else { u16::from_be_bytes };
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    let chars = char::decode_utf16(units).map_while(std::result::Result::ok);
    chars.inspect(|&c| text.push(c)).map(|c| 2 * c.len_utf16()).sum()
}

#[cold]
fn not_utf8(bytes: &[u8], valid: usize) -> Error {
    let shown = String::from_utf8_lossy(&bytes[..bytes.len().min(valid + 256)]);
    fault(stray_byte(bytes[valid])).at(valid..valid + 1).locate(&shown, None)
}

fn stray_byte(byte: u8) -> String {
    format!(
        "the byte 0x{byte:02X} is not UTF-8, so the text may be in a legacy code page such as Windows-1252"
    )
}

#[cold]
fn fault_after(text: &str, problem: &str) -> Error {
    fault(problem).at(text.len()..text.len()).locate(text, None)
}

fn fault(problem: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::Encoding, problem).with_hint("save the file as UTF-8")
}
