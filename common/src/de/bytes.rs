//! A byte string as a sequence, which is what `Vec<u8>` and `[u8; N]` ask for.

use crate::Cursor;

/// Each byte in decimal, padded with spaces to four characters.
const SPELLINGS: &str = {
    const TABLE: [u8; 4 * 256] = {
        let mut table = [b' '; 4 * 256];
        let mut byte = 0_u8;
        loop {
            let digits = [byte / 100, byte / 10 % 10, byte % 10];
            let zeros = (byte < 100) as usize + (byte < 10) as usize;
            let mut digit = zeros;
            while digit < 3 {
                table[4 * byte as usize + digit - zeros] = b'0' + digits[digit];
                digit += 1;
            }
            if byte == u8::MAX {
                break table;
            }
            byte += 1;
        }
    };
    match str::from_utf8(&TABLE) {
        Ok(text) => text,
        Err(_) => "",
    }
};

/// The bytes that a visitor has yet to take as items.
///
/// A deserializer of their own would have every item type compiled a second time. So the reader's
/// cursor is pointed at each byte's decimal spelling, which every format reads as that integer.
#[derive(Debug)]
pub struct ByteItems<'de> {
    bytes: std::vec::IntoIter<u8>,
    /// The reader's cursor after the byte string.
    resume: Cursor<'de>,
}

impl<'de> ByteItems<'de> {
    /// Starts on the `bytes` that were just taken from `cursor`.
    pub fn new(bytes: Vec<u8>, cursor: Cursor<'de>) -> Self {
        ByteItems { bytes: bytes.into_iter(), resume: cursor }
    }

    /// Points `cursor` at the next byte, and says whether there is one.
    pub fn point_at_next(&mut self, cursor: &mut Cursor<'de>) -> bool {
        let Some(byte) = self.bytes.next() else {
            self.point_back(cursor);
            return false;
        };
        *cursor = Cursor::new(&SPELLINGS[4 * usize::from(byte)..][..4]);
        true
    }

    /// Points `cursor` at the document again. A span made before this call is no place in it.
    pub fn point_back(&self, cursor: &mut Cursor<'de>) {
        *cursor = self.resume;
    }

    /// How many bytes are left.
    pub fn remaining(&self) -> usize {
        self.bytes.len()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spells_every_byte_and_returns_to_the_document() {
        let mut cursor = Cursor::new("the rest");
        let mut items = ByteItems::new((0..=255).collect(), cursor);
        for byte in 0..=255_u8 {
            assert!(items.point_at_next(&mut cursor));
            assert_eq!(cursor.rest().trim_end(), byte.to_string());
        }
        assert!(!items.point_at_next(&mut cursor));
        assert_eq!(cursor.rest(), "the rest");
    }
}
