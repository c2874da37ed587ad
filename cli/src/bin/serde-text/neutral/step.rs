//! A trail of steps leads to a value by position, so unlike a key path it tells equal keys apart.

/// One step into a value, as `deserialize_any` shows it.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Step {
    Item(usize),
    /// To the key of a map's entry.
    Key(usize),
    /// To the value of a map's entry.
    Value(usize),
}
