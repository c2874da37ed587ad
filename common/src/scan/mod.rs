//! Finding the end of a run of bytes, sixteen at a time.

mod identifier;
#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
mod portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2;
#[cfg(test)]
mod tests;

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
use portable::{first_other, first_outside, first_stop};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use sse2::{first_other, first_outside, first_stop};

pub use identifier::is_short_identifier;

/// How many bytes are tested at once.
pub const BLOCK: usize = 16;

/// The bytes that end a run. Keep one in a `const`, so that its tests are compiled in.
///
/// A run of valid text always ends between characters.
#[derive(Clone, Copy, Debug)]
pub struct Stops<const N: usize> {
    bytes: [u8; N],
    controls: bool,
    non_ascii: bool,
}

impl<const N: usize> Stops<N> {
    /// Stops at each of `bytes`.
    ///
    /// # Panics
    ///
    /// If one is not ASCII, which in a `const` is a compile error.
    pub const fn at(bytes: [u8; N]) -> Self {
        assert!(bytes.is_ascii());
        Stops { bytes, controls: false, non_ascii: false }
    }

    /// Also stops at every byte below 0x20.
    pub const fn and_controls(self) -> Self {
        Stops { controls: true, ..self }
    }

    /// Also stops at every character outside ASCII.
    pub const fn and_non_ascii(self) -> Self {
        Stops { non_ascii: true, ..self }
    }

    /// The index of the first stop in `block`, or [`BLOCK`].
    #[inline(always)]
    pub(crate) fn first_in(self, block: &[u8; BLOCK]) -> usize {
        first_stop(self, block)
    }

    /// The index of the first stop at or after `from`, or the length of `bytes`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(self, bytes: &[u8], from: usize) -> usize {
        let mut at = from;
        while let Some(block) = bytes.get(at..).and_then(<[u8]>::first_chunk) {
            let run = self.first_in(block);
            if run < BLOCK {
                return at + run;
            }
            at += BLOCK;
        }
        let tail = bytes.get(at..).unwrap_or_default();
        (at + self.first_in(&padded(tail))).min(bytes.len())
    }
}

/// The ASCII letters and digits and a few more bytes: what most names are made of.
#[derive(Clone, Copy, Debug)]
pub struct NameBytes<const N: usize>(pub [u8; N]);

impl<const N: usize> NameBytes<N> {
    /// The index of the first other byte in `block`, or [`BLOCK`].
    #[inline(always)]
    pub(crate) fn first_outside(self, block: &[u8; BLOCK]) -> usize {
        first_outside(self, block)
    }

    /// How many of these bytes `window` starts with.
    #[inline(always)]
    pub fn run_in(self, window: &[u8; 2 * BLOCK]) -> usize {
        let blocks = window.as_chunks().0;
        match first_outside(self, &blocks[0]) {
            BLOCK => BLOCK + first_outside(self, &blocks[1]),
            run => run,
        }
    }

    /// Whether `text` has only these bytes. It has no loop whose end could be mispredicted, but
    /// unlike a [`ByteSet`] the compiler cannot settle it for a constant.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn spell(self, text: &str) -> bool {
        let bytes = text.as_bytes();
        let Some(last) = bytes.last_chunk() else {
            return first_outside(self, &padded(bytes)) >= bytes.len();
        };
        let is_all = |block| first_outside(self, block) == BLOCK;
        is_all(last) && bytes.as_chunks().0.iter().all(is_all)
    }
}

/// Up to sixteen bytes, then zeros.
///
/// Two overlapping loads cover any length, where `copy_from_slice` would call `memcpy`.
#[inline(always)]
pub(crate) fn padded(bytes: &[u8]) -> [u8; BLOCK] {
    let len = bytes.len();
    debug_assert!(len <= BLOCK);
    let (low, high) = if let (Some(head), Some(tail)) = (bytes.first_chunk(), bytes.last_chunk()) {
        // Two shifts, because one of 64 bits would overflow.
        let half_overlap = (BLOCK - len) * 4;
        (u64::from_le_bytes(*head), u64::from_le_bytes(*tail) >> half_overlap >> half_overlap)
    } else if let (Some(head), Some(tail)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let (head, tail) = (u32::from_le_bytes(*head), u32::from_le_bytes(*tail));
        (u64::from(head) | u64::from(tail) << ((len - 4) * 8), 0)
    } else if len > 0 {
        let in_place = |at: usize| u64::from(bytes[at]) << (at * 8);
        (in_place(0) | in_place(len / 2) | in_place(len - 1), 0)
    } else {
        (0, 0)
    };
    (u128::from(high) << 64 | u128::from(low)).to_le_bytes()
}

/// The eight bytes at `at`, with zeros past the end.
#[inline(always)]
pub(crate) fn word_at(bytes: &[u8], at: usize) -> u64 {
    #[cold]
    fn last_word(bytes: &[u8], at: usize) -> u64 {
        let rest = bytes.get(at..).unwrap_or_default();
        rest.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte))
    }

    let word = bytes.get(at..).and_then(<[u8]>::first_chunk);
    word.map_or_else(|| last_word(bytes, at), |word| u64::from_le_bytes(*word))
}

/// `byte` in each lane of a word.
#[inline]
pub(crate) const fn splat(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

/// The index of the first byte at or after `from` that is not a space.
#[inline]
pub fn skip_spaces(bytes: &[u8], from: usize) -> usize {
    let mut at = from;
    loop {
        let others = word_at(bytes, at) ^ splat(b' ');
        if others != 0 {
            return at + others.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
}

/// What follows the spaces at the start of `line`, or `None` near the end of the text. Unlike
/// [`skip_spaces`] this calls nothing.
#[inline(always)]
pub fn after_indentation(mut line: &[u8]) -> Option<&[u8]> {
    loop {
        let spaces = first_other(b' ', line.first_chunk()?);
        line = &line[spaces..];
        if spaces < BLOCK {
            return Some(line);
        }
    }
}

/// What follows `count` spaces, if `line` starts with as many and is not near the end of the text.
#[inline(always)]
pub fn strip_spaces(line: &[u8], count: usize) -> Option<&[u8]> {
    if first_other(b' ', line.first_chunk()?) >= count {
        return Some(&line[count..]);
    }
    let (spaces, rest) = line.split_at_checked(count).filter(|_| count > BLOCK)?;
    let is_blank = |block| first_other(b' ', block) == BLOCK;
    (is_blank(spaces.last_chunk()?) && spaces.as_chunks().0.iter().all(is_blank)).then_some(rest)
}

/// A set of bytes as a table, for runs too short or too mixed to test a block at a time.
#[derive(Clone, Copy, Debug)]
pub struct ByteSet([bool; 256]);

impl ByteSet {
    /// The ASCII letters and digits.
    pub const ALPHANUMERIC: Self =
        ByteSet::of(b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz");

    /// The set of `members`.
    pub const fn of(members: &[u8]) -> Self {
        ByteSet([false; 256]).and(members)
    }

    /// This set and `members`.
    pub const fn and(mut self, mut members: &[u8]) -> Self {
        while let [member, rest @ ..] = members {
            self.0[*member as usize] = true;
            members = rest;
        }
        self
    }

    /// This set and every byte of a character outside ASCII.
    pub const fn and_non_ascii(mut self) -> Self {
        let mut byte = 0x80;
        while byte < 0x100 {
            self.0[byte] = true;
            byte += 1;
        }
        self
    }

    /// Whether `byte` is in the set.
    #[inline]
    pub const fn contains(&self, byte: u8) -> bool {
        self.0[byte as usize]
    }

    /// The index of the first byte at or after `from` that is not in the set.
    #[inline(always)]
    pub fn skip(&self, bytes: &[u8], from: usize) -> usize {
        let mut at = from;
        // One bounds check for eight bytes.
        while let Some(chunk) = bytes.get(at..).and_then(<[u8]>::first_chunk::<8>) {
            if let Some(run) = chunk.iter().position(|&byte| !self.contains(byte)) {
                return at + run;
            }
            at += 8;
        }
        while bytes.get(at).is_some_and(|&byte| self.contains(byte)) {
            at += 1;
        }
        at
    }
}
