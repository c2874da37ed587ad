//! Reading a struct's keys by expecting them.
//!
//! Most files give a struct's fields in the order they are declared. Comparing the text with the
//! name that is due saves scanning the key, and its number in the list saves hashing it.

use std::sync::atomic::{AtomicUsize, Ordering};

use crate::Cursor;
use crate::keys::KeyId;

/// The keys of a struct with this many names are read like those of a map.
const MAX_FIELDS: usize = 256;

/// A longer name is read as any other key is. Comparing it would be a call to `memcmp`, for which
/// the fast path would have to save its registers.
const MAX_DUE_LEN: usize = 32;

/// Remembers which lists of field names a format spells as they are, with no quotes or escapes.
/// Only those can be compared with the text. Keep one in a `static`.
#[derive(Debug)]
pub struct VerbatimNames {
    is_verbatim: fn(&str) -> bool,
    /// The addresses of lists that passed. A `'static` list never changes.
    passed: [AtomicUsize; 256],
}

impl VerbatimNames {
    /// `is_verbatim` says whether the format reads a name, spelled as it is, as that name.
    pub const fn new(is_verbatim: fn(&str) -> bool) -> Self {
        VerbatimNames { is_verbatim, passed: [const { AtomicUsize::new(0) }; 256] }
    }

    /// Starts a struct with these `names`.
    #[inline(always)]
    pub fn fields(&self, names: &'static [&'static str]) -> Fields {
        let address = names.as_ptr().addr();
        let (slot, identity) =
            (&self.passed[address / 16 % 256], address ^ names.len().rotate_right(8));
        if slot.load(Ordering::Relaxed) == identity || self.check(names, slot, identity) {
            Fields { names, next: 0 }
        } else {
            Fields::unknown()
        }
    }

    #[cold]
    fn check(&self, names: &[&str], slot: &AtomicUsize, identity: usize) -> bool {
        // A name that is listed twice would have two numbers, and its repeat would go unseen.
        let is_fit =
            |(at, name): (usize, &&str)| (self.is_verbatim)(name) && !names[..at].contains(name);
        let passes = names.len() < MAX_FIELDS && names.iter().enumerate().all(is_fit);
        if passes {
            slot.store(identity, Ordering::Relaxed);
        }
        passes
    }
}

/// The fields of the struct that is being read, and which of them is due.
#[derive(Clone, Copy, Debug)]
pub struct Fields {
    names: &'static [&'static str],
    next: usize,
}

impl Fields {
    /// For keys that nothing is known about.
    #[inline]
    pub fn unknown() -> Self {
        Fields { names: &[], next: 0 }
    }

    /// If the field that is due is next, with `suffix` after it, takes both.
    /// Returns its name and what [`identify`](Self::identify) would give for it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take_due(
        &mut self,
        cursor: &mut Cursor<'_>,
        suffix: &str,
    ) -> Option<(&'static str, KeyId<'static>)> {
        let name = *self.names.get(self.next)?;
        let (key, rest) = cursor.bytes().get(cursor.position()..)?.split_at_checked(name.len())?;
        if !(rest.starts_with(suffix.as_bytes()) && same_bytes(key, name.as_bytes())) {
            return None;
        }
        cursor.advance(name.len() + suffix.len());
        self.next += 1;
        Some((name, numbered(self.next - 1)))
    }

    /// Identifies a key that was read some other way. If it is a field, the one after it is due.
    #[inline]
    pub fn identify<'k>(&mut self, key: &'k str) -> KeyId<'k> {
        if self.recognize(key) { numbered(self.next - 1) } else { KeyId::Text(key.as_bytes()) }
    }

    /// Whether a key that was read some other way is a field. If so, the one after it is due.
    #[inline]
    pub fn recognize(&mut self, key: &str) -> bool {
        let is_key = |name: &&str| match key.len() {
            1..=MAX_DUE_LEN => {
                name.len() == key.len() && same_bytes(name.as_bytes(), key.as_bytes())
            }
            _ => *name == key,
        };
        let Some(number) = self.names.iter().position(is_key) else {
            return false;
        };
        self.next = number + 1;
        true
    }
}

/// Which fields of one struct have been given.
///
/// It is quicker than `SeenKeys` and keeps no places, so a reader must look for the first of two
/// equal keys when it meets the second.
#[derive(Debug, Default)]
pub struct GivenFields([u64; MAX_FIELDS / 64]);

impl GivenFields {
    /// Notes the field that `fields` took or recognized last, and says whether it is new.
    #[inline]
    pub fn insert_latest(&mut self, fields: &Fields) -> bool {
        let number = fields.next.wrapping_sub(1) % MAX_FIELDS;
        let (word, bit) = (&mut self.0[number / 64], 1 << (number % 64));
        let is_new = *word & bit == 0;
        *word |= bit;
        is_new
    }
}

/// `SeenKeys` filters by the low bits of a hash and indexes by the high half, so fields never clash.
#[inline]
fn numbered(number: usize) -> KeyId<'static> {
    KeyId::Hash(number as u64 * (1 << 32 | 1))
}

/// Whether two slices of one length are equal, and that length is from 1 to [`MAX_DUE_LEN`].
#[inline(always)]
fn same_bytes(a: &[u8], b: &[u8]) -> bool {
    #[inline(always)]
    fn same_ends<const N: usize>(a: &[u8], b: &[u8]) -> bool {
        (a.first_chunk::<N>() == b.first_chunk()) & (a.last_chunk::<N>() == b.last_chunk())
    }

    match a.len() {
        4..8 => same_ends::<4>(a, b),
        8..=16 => same_ends::<8>(a, b),
        2..4 => same_ends::<2>(a, b),
        1 => same_ends::<1>(a, b),
        17..=MAX_DUE_LEN => same_ends::<16>(a, b),
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    static NAMES: VerbatimNames = VerbatimNames::new(|name| !name.contains(' '));

    #[test]
    fn a_field_has_one_identity_however_it_is_read() {
        let mut fields = NAMES.fields(&["a", "b", "c"]);
        let mut cursor = Cursor::new("c: c: ");
        assert_eq!(fields.take_due(&mut cursor, ": "), None);
        fields.identify("b");
        let (name, id) = fields.take_due(&mut cursor, ": ").unwrap();
        assert_eq!((name, id, cursor.rest()), ("c", fields.identify("c"), "c: "));
    }

    #[test]
    fn a_long_name_is_recognized_though_it_is_never_due() {
        const LONG: &str = "a_name_that_has_more_than_thirty_two_bytes";
        let mut fields = NAMES.fields(&[LONG]);
        assert_eq!(fields.take_due(&mut Cursor::new(LONG), ""), None);
        assert!(fields.recognize(LONG));
    }

    #[test]
    fn names_that_need_quotes_are_never_matched() {
        assert_eq!(NAMES.fields(&["a b"]).take_due(&mut Cursor::new("a b: "), ": "), None);
    }

    #[test]
    fn any_one_differing_byte_is_seen() {
        for (len, at) in (1..=MAX_DUE_LEN).flat_map(|len| (0..len).map(move |at| (len, at))) {
            let mut other = vec![b'a'; len];
            assert!(same_bytes(&vec![b'a'; len], &other));
            other[at] = b'b';
            assert!(!same_bytes(&vec![b'a'; len], &other));
        }
    }
}
