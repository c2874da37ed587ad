//! A short type in one word, so that one pass can tell that siblings plainly agree.

/// A type string: its length in the lowest four bits, and then five bits for each letter, the
/// outermost first. Maybes are left out, since `just` may be dropped. Two shapes that do not
/// [merge](Self::merge) may still have a common type: that is for inference to say.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) struct Shape(u64);

const LEN_BITS: u64 = 4;
const LETTER_BITS: u64 = 5;
const MAX_LEN: u64 = (64 - LEN_BITS) / LETTER_BITS;

impl Shape {
    /// The content of `nothing`, or the item of `[]`.
    pub const HOLE: Self = Shape::of(b'w');
    pub const ARRAY: Self = Shape::of(b'a');
    pub const DICTIONARY: Self = Shape::of(b'e');
    pub const TUPLE: Self = Shape::of(b'r');
    pub const TUPLE_END: Self = Shape::of(b'z');
    /// `a{sv}`
    pub const RECORD: Self =
        Self::DICTIONARY.then(Shape::of(b's')).unwrap().then(Shape::of(b'v')).unwrap();

    #[inline]
    pub const fn of(letter: u8) -> Self {
        Shape(((letter & 0x1f) as u64) << LEN_BITS | 1)
    }

    /// Whether this is the shape of a key.
    #[inline]
    pub fn is_basic(self) -> bool {
        self.len() == 1 && self != Self::HOLE && self != Shape::of(b'v')
    }

    #[inline]
    const fn len(self) -> u64 {
        self.0 % (1 << LEN_BITS)
    }

    /// These letters and then those of `rest`, if they fit.
    #[inline]
    pub const fn then(self, rest: Self) -> Option<Self> {
        if self.len() + rest.len() > MAX_LEN {
            return None;
        }
        Some(Shape(self.0 + rest.len() + ((rest.0 - rest.len()) << (self.len() * LETTER_BITS))))
    }

    /// The more complete of two shapes that differ at most in a final hole.
    pub fn merge(self, other: Self) -> Option<Self> {
        let letters = |shape: Self| shape.0 >> LEN_BITS;
        let fills = |full: Self, holed: Self| {
            let known = (holed.len() - 1) * LETTER_BITS;
            letters(holed) >> known == letters(Self::HOLE)
                && (letters(full) ^ letters(holed)) % (1 << known) == 0
        };
        if self == other || fills(self, other) {
            Some(self)
        } else {
            fills(other, self).then_some(other)
        }
    }
}
