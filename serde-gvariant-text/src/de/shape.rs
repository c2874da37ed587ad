//! A short type in one word, so that one pass can tell that siblings plainly agree.

/// A type string with five bits for each letter, the outermost lowest. Maybes are left out, since
/// `just` may be dropped. Two shapes that do not [merge](Self::merge) may still have a common
/// type: that is for inference to say.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) struct Shape(u64);

const LETTER_BITS: u32 = 5;

impl Shape {
    /// The content of `nothing`, or the item of `[]`.
    pub const HOLE: Self = Shape::of(b'w');
    pub const ARRAY: Self = Shape::of(b'a');
    pub const DICTIONARY: Self = Shape::of(b'e');
    pub const TUPLE: Self = Shape::of(b'r');
    pub const TUPLE_END: Self = Shape::of(b'z');
    /// `a{sv}`
    pub const RECORD: Self = Shape(
        Self::DICTIONARY.0
            | Shape::of(b's').0 << LETTER_BITS
            | Shape::of(b'v').0 << (2 * LETTER_BITS),
    );

    #[inline]
    pub const fn of(letter: u8) -> Self {
        Shape((letter & 0x1f) as u64)
    }

    /// Whether this is the shape of a key.
    #[inline]
    pub fn is_basic(self) -> bool {
        self.0 < 1 << LETTER_BITS && self != Self::HOLE && self != Shape::of(b'v')
    }

    #[inline]
    fn bits(self) -> u32 {
        (u64::BITS - self.0.leading_zeros()).next_multiple_of(LETTER_BITS)
    }

    /// These letters and then those of `rest`, if they fit.
    #[inline]
    pub fn then(self, rest: Self) -> Option<Self> {
        let bits = self.bits();
        (rest.0.leading_zeros() >= bits + LETTER_BITS).then(|| Shape(self.0 | rest.0 << bits))
    }

    /// The more complete of two shapes that differ at most in a final hole.
    pub fn merge(self, other: Self) -> Option<Self> {
        let fills = |full: Self, holed: Self| {
            let known = holed.bits() - LETTER_BITS;
            holed.0 >> known == Self::HOLE.0 && (full.0 ^ holed.0) & ((1 << known) - 1) == 0
        };
        if self == other || fills(self, other) {
            Some(self)
        } else {
            fills(other, self).then_some(other)
        }
    }
}
