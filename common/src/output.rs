use std::fmt;

use crate::Result;
use crate::scan::{BLOCK, Stops, padded};

/// Text under construction: a writer's output, or a reader's scratch buffer for escapes.
///
/// Short pieces are copied as one whole block, which is then cut to length. A copy of a fixed size
/// is a single store, where one of a varying size is a call to `memcpy`.
#[derive(Debug, Default)]
pub struct Output {
    /// Valid UTF-8 whenever no method is running.
    bytes: Vec<u8>,
}

impl Output {
    /// An empty buffer with room for a small document.
    #[inline]
    pub fn for_document() -> Self {
        Output {
            bytes: Vec::with_capacity(512),
        }
    }

    /// The length in bytes.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.bytes.len()
    }

    /// Whether nothing has been written.
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }

    /// The text so far, as bytes.
    #[inline(always)]
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The text so far.
    #[inline(always)]
    #[expect(
        unsafe_code,
        reason = "measured against validation in docs/performance.md"
    )]
    pub fn as_str(&self) -> &str {
        debug_assert!(self.bytes.len() > 256 || str::from_utf8(&self.bytes).is_ok());
        // SAFETY: every method adds and removes whole characters only.
        unsafe { str::from_utf8_unchecked(&self.bytes) }
    }

    /// Takes the text and leaves the buffer empty.
    #[inline]
    #[expect(
        unsafe_code,
        reason = "measured against validation in docs/performance.md"
    )]
    pub fn take(&mut self) -> String {
        debug_assert!(str::from_utf8(&self.bytes).is_ok());
        // SAFETY: every method adds and removes whole characters only.
        unsafe { String::from_utf8_unchecked(std::mem::take(&mut self.bytes)) }
    }

    /// Empties the buffer and keeps its memory.
    #[inline(always)]
    pub fn clear(&mut self) {
        self.bytes.clear();
    }

    /// Cuts the text to `len` bytes.
    ///
    /// # Panics
    ///
    /// If that is inside a character or past the end.
    #[inline]
    pub fn truncate(&mut self, len: usize) {
        assert!(self.as_str().is_char_boundary(len));
        self.bytes.truncate(len);
    }

    /// Puts `text` at byte `at`, moving what follows.
    ///
    /// # Panics
    ///
    /// If `at` is inside a character or past the end.
    pub fn insert(&mut self, at: usize, text: &str) {
        assert!(self.as_str().is_char_boundary(at));
        let end = self.bytes.len();
        self.push_str(text);
        self.bytes.copy_within(at..end, at + text.len());
        self.bytes[at..at + text.len()].copy_from_slice(text.as_bytes());
    }

    /// Adds one ASCII character.
    #[inline(always)]
    pub fn push_ascii(&mut self, byte: u8) {
        debug_assert!(byte.is_ascii());
        self.bytes.push(byte & 0x7f);
    }

    /// Adds one character.
    #[inline]
    pub fn push_char(&mut self, c: char) {
        match u8::try_from(c) {
            Ok(byte) if byte.is_ascii() => self.bytes.push(byte),
            _ => self.push_short(c.encode_utf8(&mut [0; 4])),
        }
    }

    /// Adds text. Best for literals and long text.
    #[inline(always)]
    pub fn push_str(&mut self, text: &str) {
        self.bytes.extend_from_slice(text.as_bytes());
    }

    /// Adds text that is likely to be short, but whose length is not known when compiling.
    #[inline(always)]
    pub fn push_short(&mut self, text: &str) {
        if text.len() <= BLOCK {
            self.push_block(&padded(text.as_bytes()), text.len());
        } else {
            self.push_str(text);
        }
    }

    /// Adds the first `len` bytes of `block`.
    #[inline(always)]
    fn push_block<const N: usize>(&mut self, block: &[u8; N], len: usize) {
        let end = self.bytes.len() + len;
        self.bytes.extend_from_slice(block);
        self.bytes.truncate(end);
    }

    /// Adds `count` spaces.
    #[inline(always)]
    pub fn push_spaces(&mut self, count: usize) {
        if count <= BLOCK {
            self.push_block(&[b' '; BLOCK], count);
        } else {
            self.bytes.resize(self.bytes.len() + count, b' ');
        }
    }

    /// Adds an integer in decimal.
    #[inline]
    pub fn push_integer(&mut self, value: impl itoa::Integer) {
        self.push_str(itoa::Buffer::new().format(value));
    }

    /// Adds a finite float in the shortest digits that read back, with a point or an exponent.
    #[inline]
    pub fn push_float(&mut self, value: impl zmij::Float) {
        self.push_str(zmij::Buffer::new().format_finite(value));
    }

    /// Adds the low `digits` hexadecimal digits of `value`, in lower case.
    pub fn push_hex(&mut self, value: u64, digits: usize) {
        for digit in (0..digits).rev() {
            self.bytes
                .push(b"0123456789abcdef"[(value >> (digit * 4) & 0xf) as usize]);
        }
    }

    /// Adds `text` up to the first of `stops`, testing as it copies. Returns the length added.
    #[inline(always)]
    pub fn push_until<const N: usize>(&mut self, text: &str, stops: Stops<N>) -> usize {
        let mut rest = text.as_bytes();
        while let Some((block, after)) = rest.split_first_chunk() {
            let run = stops.first_in(block);
            if run < BLOCK {
                self.push_block(block, run);
                return text.len() - rest.len() + run;
            }
            self.bytes.extend_from_slice(block);
            rest = after;
        }
        let block = padded(rest);
        let run = stops.first_in(&block).min(rest.len());
        self.push_block(&block, run);
        text.len() - rest.len() + run
    }

    /// Adds `text`, and lets `escape` write each character that `stops` names.
    #[inline(always)]
    pub fn push_escaped<const N: usize>(
        &mut self,
        text: &str,
        stops: Stops<N>,
        mut escape: impl FnMut(&mut Output, char) -> Result<()>,
    ) -> Result<()> {
        let mut rest = text;
        loop {
            let run = self.push_until(rest, stops);
            if run == rest.len() {
                return Ok(());
            }
            let mut chars = rest[run..].chars();
            if let Some(c) = chars.next() {
                escape(self, c)?;
            }
            rest = chars.as_str();
        }
    }
}

impl fmt::Write for Output {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.push_str(text);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equals_a_string_built_one_character_at_a_time() {
        const STOPS: Stops<1> = Stops::at(*b"\"").and_controls();
        for special in ['"', '\n', 'é', '漢', '🙂'] {
            for (before, after) in
                (0..40).flat_map(|before| (0..20).map(move |after| (before, after)))
            {
                let text = format!("{}{special}{}", "a".repeat(before), "é".repeat(after));
                let mut output = Output::default();
                output.push_short(&text);
                output.push_spaces(before);
                output.push_char(special);
                output.insert(before, "ü");
                let escaped = output.push_escaped(&text, STOPS, |output, _| {
                    output.push_ascii(b'?');
                    Ok(())
                });
                escaped.unwrap();

                let mut twin = format!(
                    "{text}{:before$}{special}{}",
                    "",
                    text.replace(['"', '\n'], "?")
                );
                twin.insert(before, 'ü');
                assert_eq!(output.as_bytes(), twin.as_bytes());
                assert_eq!(output.take(), twin);
            }
        }
    }
}
