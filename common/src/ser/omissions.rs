//! Leaving out a field that turns out to be `None`.
//!
//! Serde gives the name of a field before its value. Asking the value first would compile every
//! `Serialize` twice, so the name is written, and taken back if `None` comes straight after it.

use crate::Output;
use crate::limits::Depth;

/// What a writer needs to take the latest field back. It stays empty unless `omit_none` is on.
#[derive(Debug, Default)]
pub struct Omissions {
    latest: Option<Field>,
    /// Whether all the fields of the innermost struct so far have been left out.
    is_vacant: bool,
    /// Where the entry of a map starts whose value has turned out to be `None`.
    dropped_entry: Option<usize>,
}

#[derive(Clone, Copy, Debug)]
struct Field {
    start: usize,
    value_start: usize,
    /// Tells the field's own option from one in a newtype or in another option.
    depth: Depth,
    place: FieldPlace,
}

/// Where a field stands.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum FieldPlace {
    /// In a struct that has no other in the output.
    First,
    /// In a struct, after others.
    Later,
    /// In a map that has not given its length, which is how a struct with `flatten` is written.
    InMap,
}

impl Omissions {
    /// Where field `index` of the open struct stands, without those that have been left out.
    #[inline]
    pub fn place_of(&mut self, index: usize) -> FieldPlace {
        let is_first = std::mem::take(&mut self.is_vacant) || index == 0;
        if is_first { FieldPlace::First } else { FieldPlace::Later }
    }

    /// Notes that `output` from `start` is a field up to its value, with the separator before it.
    pub fn note(&mut self, start: usize, output: &Output, depth: Depth, place: FieldPlace) {
        self.latest = Some(Field { start, value_start: output.len(), depth, place });
    }

    /// Where the field starts whose value is next, if it has been noted.
    #[inline]
    pub fn field_start(&self, output: &Output, depth: Depth) -> Option<usize> {
        let is_next = |field: &Field| field.value_start == output.len() && field.depth == depth;
        self.latest.filter(is_next).map(|field| field.start)
    }

    /// Leaves out the field whose value is next, if there is one, and says whether there is.
    #[inline]
    pub fn omit(&mut self, output: &mut Output, depth: Depth) -> bool {
        self.latest.is_some() && self.omit_latest(output, depth)
    }

    #[inline(never)]
    fn omit_latest(&mut self, output: &mut Output, depth: Depth) -> bool {
        let Some(start) = self.field_start(output, depth) else { return false };
        match self.latest.take().map(|field| field.place) {
            Some(FieldPlace::InMap) => self.dropped_entry = Some(start),
            place => {
                self.is_vacant = place == Some(FieldPlace::First);
                output.truncate(start);
            }
        }
        true
    }

    /// Whether the latest value of a map was left out. The map must still take its key back.
    pub fn has_dropped_entry(&self) -> bool {
        self.dropped_entry.is_some()
    }

    /// Ends an entry of a map. If its value was left out, takes the key back and says so.
    pub fn end_entry(&mut self, output: &mut Output) -> bool {
        self.latest = None;
        self.dropped_entry.take().map(|start| output.truncate(start)).is_some()
    }

    /// Ends a struct, and says whether it has had fields and all were left out.
    #[inline]
    pub fn end_struct(&mut self) -> bool {
        self.latest = None;
        std::mem::take(&mut self.is_vacant)
    }
}
