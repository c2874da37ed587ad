mod numbers;
mod strings;

use std::fmt;

pub use numbers::AnyInteger;

use crate::scan::{BLOCK, padded};

const INDENTED_LINE: &[u8; BLOCK] = b"\n               ";

/// Text under construction: a writer's output, or a reader's scratch buffer for escapes.
///
/// Short pieces are copied as one whole block, which is then cut to length. A copy of a fixed size
/// is a single store, where one of a varying size is a call to `memcpy`.
#[derive(Debug, Default)]
pub struct Output {
    /// Valid UTF-8 whenever no method is running, even after one has panicked.
    bytes: Vec<u8>,
}

impl Output {
    /// An empty buffer with room for a small document.
    #[inline]
    pub fn for_document() -> Self {
        Output { bytes: Vec::with_capacity(512) }
    }

    /// The length in bytes.
    #[inline]
    pub fn len(&self) -> usize {
        self.bytes.len()
    }

    /// Whether nothing has been written.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }

    /// The text so far, as bytes.
    #[inline]
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The text so far.
    #[inline]
    #[expect(unsafe_code, reason = "measured against validation in docs/performance.md")]
    pub fn as_str(&self) -> &str {
        debug_assert!(self.bytes.len() > 256 || str::from_utf8(&self.bytes).is_ok());
        // SAFETY: every method adds and removes whole characters only.
        unsafe { str::from_utf8_unchecked(&self.bytes) }
    }

    /// Takes the text and leaves the buffer empty.
    #[inline]
    #[expect(unsafe_code, reason = "measured against validation in docs/performance.md")]
    pub fn take(&mut self) -> String {
        debug_assert!(str::from_utf8(&self.bytes).is_ok());
        // SAFETY: every method adds and removes whole characters only.
        unsafe { String::from_utf8_unchecked(std::mem::take(&mut self.bytes)) }
    }

    /// Empties the buffer and keeps its memory.
    #[inline]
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
        self.bytes[at..][..text.len()].copy_from_slice(text.as_bytes());
    }

    /// Adds one ASCII character.
    #[inline(always)]
    pub fn push_ascii(&mut self, byte: u8) {
        debug_assert!(byte.is_ascii());
        self.push_block(&[byte & 0x7f], 1);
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
    #[inline]
    pub fn push_str(&mut self, text: &str) {
        self.bytes.extend_from_slice(text.as_bytes());
    }

    /// Whether [`push_all`](Self::push_all) of up to 32 bytes would not allocate. A caller that tests
    /// this has no such code.
    #[inline]
    pub fn has_room(&self) -> bool {
        self.has_room_for(2 * BLOCK)
    }

    #[inline(always)]
    fn has_room_for(&self, len: usize) -> bool {
        self.bytes.capacity() - self.bytes.len() >= len
    }

    /// Adds several literals, as one block.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push_all<const N: usize>(&mut self, parts: [&str; N]) {
        let len = parts.iter().map(|part| part.len()).sum();
        if len > 2 * BLOCK {
            return parts.into_iter().for_each(|part| self.push_str(part));
        }
        let block = joined(parts);
        match (block.first_chunk::<8>(), block.first_chunk::<BLOCK>()) {
            (Some(word), _) if len <= word.len() => self.push_block(word, len),
            (_, Some(half)) if len <= half.len() => self.push_block(half, len),
            _ => self.push_block(&block, len),
        }
    }

    /// Adds text that is likely to be short, but whose length is not known when compiling.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push_short(&mut self, text: &str) {
        if text.len() < BLOCK {
            self.push_block(&padded(text.as_bytes()), text.len());
        } else {
            self.push_str(text);
        }
    }

    /// Adds the first `len` bytes of `text`, which is quickest if they are few and more follow.
    ///
    /// # Panics
    ///
    /// If that is inside a character or past the end.
    #[inline]
    pub fn push_start_of(&mut self, text: &str, len: usize) {
        match (&text[..len], text.as_bytes().first_chunk::<{ 2 * BLOCK }>()) {
            (_, Some(block)) if len <= block.len() => self.push_block(block, len),
            (start, _) => self.push_str(start),
        }
    }

    /// Lets `fill` write to `N` new bytes, and keeps as many as it says.
    ///
    /// In safe code this is `resize` and `truncate`, which reload the length after the store and
    /// clamp it, on the path that every later write waits for.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[expect(unsafe_code, reason = "measured against its safe twin in docs/performance.md")]
    fn push_with<const N: usize>(&mut self, fill: impl FnOnce(&mut [u8; N]) -> usize) {
        self.bytes.reserve(N);
        let start = self.bytes.len();
        // SAFETY: there is room for `N` bytes after `start`, and an array of bytes needs no
        // alignment. All are written before they are lent, and the length grows by no more than `N`.
        unsafe {
            let room = self.bytes.as_mut_ptr().add(start).cast::<[u8; N]>();
            room.write([0; N]);
            let len = fill(&mut *room);
            assert!(len <= N);
            self.bytes.set_len(start + len);
        }
    }

    /// Adds the first `len` bytes of `block`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push_block<const N: usize>(&mut self, block: &[u8; N], len: usize) {
        self.push_with(|room| {
            *room = *block;
            len
        });
    }

    /// Starts a line that is indented by `indent` spaces.
    ///
    /// # Panics
    ///
    /// If no buffer could be that long. The text stays valid.
    #[inline(always)]
    pub fn push_line(&mut self, indent: usize) {
        if indent < BLOCK {
            self.push_block(INDENTED_LINE, 1 + indent);
        } else {
            self.push_ascii(b'\n');
            self.push_spaces(indent);
        }
    }

    /// Whether [`push_line_of`](Self::push_line_of) would take its quick way and not allocate.
    #[inline]
    pub fn has_room_for_line(&self, indent: usize) -> bool {
        indent < BLOCK && self.has_room_for(3 * BLOCK)
    }

    /// Starts a line that is indented by `indent` spaces, and adds several literals to it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push_line_of<const N: usize>(&mut self, indent: usize, parts: [&str; N]) {
        let len: usize = parts.iter().map(|part| part.len()).sum();
        if indent >= BLOCK || len > 2 * BLOCK {
            self.push_line(indent);
            return self.push_all(parts);
        }
        let (block, width) = (joined(parts), if len <= BLOCK { BLOCK } else { 2 * BLOCK });
        self.push_with(
            #[cfg_attr(not(debug_assertions), inline(always))]
            |room: &mut [u8; 3 * BLOCK]| {
                room[..BLOCK].copy_from_slice(INDENTED_LINE);
                room[1 + indent..][..width].copy_from_slice(&block[..width]);
                1 + indent + len
            },
        );
    }

    /// Adds `count` spaces.
    #[inline]
    fn push_spaces(&mut self, count: usize) {
        if count <= 2 * BLOCK {
            self.push_block(&[b' '; 2 * BLOCK], count);
        } else {
            self.bytes.extend(std::iter::repeat_n(b' ', count));
        }
    }
}

/// `parts`, of 32 bytes at most, and then zeros. The compiler fills this in for constants.
#[cfg_attr(not(debug_assertions), inline(always))]
fn joined<const N: usize>(parts: [&str; N]) -> [u8; 2 * BLOCK] {
    let mut block = [0; 2 * BLOCK];
    let mut filled = 0;
    for part in parts {
        block[filled..filled + part.len()].copy_from_slice(part.as_bytes());
        filled += part.len();
    }
    block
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
    use crate::scan::Stops;

    #[test]
    fn an_impossible_indentation_leaves_the_text_valid() {
        for spare in 0..8 {
            let mut output = Output::default();
            output.push_str("🙂🙂");
            let attempt = std::panic::AssertUnwindSafe(|| output.push_line(usize::MAX - spare));
            assert!(std::panic::catch_unwind(attempt).is_err());
            assert_eq!(output.as_bytes(), "🙂🙂\n".as_bytes());
        }
    }

    #[test]
    fn equals_a_string_built_one_character_at_a_time() {
        const STOPS: Stops<1> = Stops::at(*b"\"").and_controls();
        for special in ['"', '\n', 'é', '漢', '🙂'] {
            for (before, after) in
                (0..40).flat_map(|before| (0..20).map(move |after| (before, after)))
            {
                let text = format!("{}{special}{}", "a".repeat(before), "é".repeat(after));
                let mut output = Output::for_document();
                output.push_short(&text);
                output.push_start_of(&text, before);
                output.push_line(before);
                output.push_line_of(before, [&text, "!"]);
                output.push_char(special);
                output.insert(before, "ü");
                if !output.try_push_quoted(b'|', &text, STOPS) {
                    let escaped = output.push_quoted(b'|', &text, STOPS, |output, _| {
                        output.push_ascii(b'?');
                        Ok::<_, fmt::Error>(())
                    });
                    escaped.unwrap();
                }

                let mut twin = format!(
                    "{text}{2}\n{0:before$}\n{0:before$}{text}!{special}|{1}|",
                    "",
                    text.replace(['"', '\n'], "?"),
                    &text[..before],
                );
                twin.insert(before, 'ü');
                assert_eq!(output.as_bytes(), twin.as_bytes());
                assert_eq!(output.take(), twin);
            }
        }
    }
}
