//! Reading a struct's keys by expecting them.
//!
//! Most files give a struct's fields in the order they are declared. Comparing the text with the
//! name that is due saves scanning the key. While all come in turn, none can be a repeat either.

use std::sync::atomic::{AtomicUsize, Ordering};

use crate::keys::NameFilter;

/// The keys of a struct with this many names are read like those of a map.
const MAX_FIELDS: usize = 128;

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
    #[inline]
    pub fn fields(&self, names: &'static [&'static str]) -> Fields {
        self.known_fields(names).unwrap_or_else(|| self.check(names))
    }

    /// The fast path of [`fields`](Self::fields), for `names` that have passed before.
    #[inline(always)]
    pub fn known_fields(&self, names: &'static [&'static str]) -> Option<Fields> {
        let (slot, identity) = self.slot_of(names);
        (slot.load(Ordering::Relaxed) == identity).then(|| Fields::of(names))
    }

    /// Where `names` are remembered, and as what.
    #[inline(always)]
    fn slot_of(&self, names: &[&str]) -> (&AtomicUsize, usize) {
        let address = names.as_ptr().addr();
        (&self.passed[address / 16 % 256], address ^ names.len().rotate_right(8))
    }

    #[cold]
    fn check(&self, names: &'static [&'static str]) -> Fields {
        // A name that is listed twice would have two numbers, and its repeat would go unseen.
        let mut filter = NameFilter::default();
        let is_fit = |(at, name): (usize, &&str)| {
            (self.is_verbatim)(name) && (filter.is_new(name) || !names[..at].contains(name))
        };
        if names.len() >= MAX_FIELDS || !names.iter().enumerate().all(is_fit) {
            return Fields::unknown();
        }
        let (slot, identity) = self.slot_of(names);
        slot.store(identity, Ordering::Relaxed);
        Fields::of(names)
    }
}

/// The fields of the struct that is being read: which have been given, and which is due.
#[derive(Clone, Copy, Debug)]
pub struct Fields {
    names: &'static [&'static str],
    /// The names up to the first after `next` that has been given. Only these can come in turn.
    run: &'static [&'static str],
    next: usize,
    /// A bit for each field that has been given, and for each that is left in the run. So taking a
    /// field in turn need not change this.
    claimed: u128,
}

/// What a key is to a struct.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Recognized {
    /// A field that had not been given.
    New,
    /// A field that had. No places are kept, so the reader must look for the first.
    Repeated,
    /// No field.
    Other,
}

impl Fields {
    #[inline]
    fn of(names: &'static [&'static str]) -> Self {
        Fields { names, run: names, next: 0, claimed: u128::MAX }
    }

    /// For keys that nothing is known about.
    #[inline]
    pub fn unknown() -> Self {
        Fields::of(&[])
    }

    /// If `text` starts with the field that is due, its name and the `N` bytes after that.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn due_in<const N: usize>(&self, text: &[u8]) -> Option<(&'static str, [u8; N])> {
        let name = *self.run.get(self.next)?;
        let (key, rest) = text.split_at_checked(name.len())?;
        let after = rest.first_chunk()?;
        same_bytes(key, name.as_bytes()).then_some((name, *after))
    }

    /// Notes the field that [`due_in`](Self::due_in) has found.
    #[inline]
    pub fn take_due(&mut self) {
        self.next += 1;
    }

    /// Notes a key that was read some other way. If it is a field, the one after it is due.
    #[inline]
    pub fn recognize(&mut self, key: &str) -> Recognized {
        let is_key = |name: &&str| match key.len() {
            1..=MAX_DUE_LEN => {
                name.len() == key.len() && same_bytes(name.as_bytes(), key.as_bytes())
            }
            _ => *name == key,
        };
        self.names.iter().position(is_key).map_or(Recognized::Other, |number| self.jump_to(number))
    }

    fn jump_to(&mut self, number: usize) -> Recognized {
        let bits = |from: usize, to: usize| (1_u128 << to) - (1 << from);
        let given = self.claimed & !bits(self.next, self.run.len());
        self.next = number + 1;
        let open = (given >> self.next).trailing_zeros() as usize;
        self.run = &self.names[..self.names.len().min(self.next + open)];
        self.claimed = given | bits(number, self.run.len());
        if given >> number & 1 == 0 { Recognized::New } else { Recognized::Repeated }
    }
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
    fn a_repeat_is_seen_in_any_order_of_fields() {
        const FIELDS: &[&str] = &["a", "b", "c", "d"];
        for order in 0..4_usize.pow(6) {
            let (mut fields, mut given) = (NAMES.fields(FIELDS), Vec::new());
            for name in (0..6).map(|at| FIELDS[order >> (2 * at) & 3]) {
                let is_new = match fields.due_in::<0>(name.as_bytes()) {
                    Some(_) => {
                        fields.take_due();
                        true
                    }
                    None => fields.recognize(name) == Recognized::New,
                };
                assert_eq!(is_new, !given.contains(&name), "{name} after {given:?}");
                given.push(name);
            }
        }
    }

    #[test]
    fn the_field_after_one_out_of_turn_is_due() {
        let names = (0..MAX_FIELDS - 1).map(|number| &*format!("f{number}").leak());
        let mut fields = NAMES.fields(names.collect::<Vec<_>>().leak());
        assert_eq!(fields.due_in::<2>(b"f125: "), None);
        assert_eq!(fields.recognize("f124"), Recognized::New);
        assert_eq!(fields.recognize("g"), Recognized::Other);
        assert_eq!(fields.due_in(b"f125: "), Some(("f125", *b": ")));
        assert_eq!(fields.recognize("f126"), Recognized::New);
        assert_eq!(fields.recognize("f126"), Recognized::Repeated);
    }

    #[test]
    fn a_long_name_is_recognized_though_it_is_never_due() {
        const LONG: &str = "a_name_that_has_more_than_thirty_two_bytes";
        let mut fields = NAMES.fields(&[LONG]);
        assert_eq!(fields.due_in::<0>(LONG.as_bytes()), None);
        assert_eq!(fields.recognize(LONG), Recognized::New);
    }

    #[test]
    fn names_that_need_quotes_are_never_matched() {
        assert_eq!(NAMES.fields(&["a b"]).due_in::<2>(b"a b: "), None);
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
