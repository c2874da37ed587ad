//! Large inputs. The tests check their results and memory, and `examples/growth.rs` times them.

pub mod hostile;
pub mod workloads;

/// `core` inside `levels` pairs of `open` and `close`.
pub fn nest(open: &str, core: &str, close: &str, levels: usize) -> String {
    [&open.repeat(levels), core, &close.repeat(levels)].concat()
}

/// `count` pieces with `separator` between them.
pub fn join(count: usize, separator: &str, piece: impl Fn(usize) -> String) -> String {
    Vec::from_iter((0..count).map(piece)).join(separator)
}
