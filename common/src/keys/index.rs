//! A hash table of the numbers of keys that are kept elsewhere.

/// Up to this many keys the table stays in the cache, and it pays to leave most slots free.
const MAX_SPARSE: usize = 4_096;

/// An open-addressed table of a fixed size. Growing a `hashbrown` table step by step cost more
/// than the probing.
#[derive(Debug, Default)]
pub(super) struct Index {
    /// A key's number, from 1, in the bits that number a slot, and more of its hash in the others.
    /// A free slot is 0.
    slots: Vec<u32>,
    room: usize,
}

impl Index {
    /// An empty table with room for at least `keys`.
    pub fn with_room(keys: usize) -> Self {
        let slots_for_two = if keys <= MAX_SPARSE { 8 } else { 3 };
        let slots = (keys * slots_for_two / 2).next_power_of_two();
        Index { slots: vec![0; slots], room: slots / slots_for_two * 2 }
    }

    /// How many keys it can hold.
    #[inline]
    pub fn room(&self) -> usize {
        self.room
    }

    /// Enters key `number`, from 0, unless an earlier one is the same. Returns that one's number.
    #[inline(always)]
    #[expect(clippy::cast_possible_truncation, reason = "any part of a hash will do")]
    pub fn add(
        &mut self,
        number: usize,
        hash: u64,
        mut is_same: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        let mask = self.slots.len() - 1;
        let (mut at, tag) = ((hash >> 32) as usize & mask, hash as u32 & !(mask as u32));
        while self.slots[at] != 0 {
            let earlier = (self.slots[at] ^ tag) as usize;
            if earlier <= mask && is_same(earlier.wrapping_sub(1)) {
                return Some(earlier - 1);
            }
            at = (at + 1) & mask;
        }
        self.slots[at] = tag | (number + 1) as u32;
        None
    }
}
