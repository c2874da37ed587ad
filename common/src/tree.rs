//! Dropping a `Value` of any depth without using up the stack.

use std::cell::Cell;

/// Ordinary recursive dropping is the quickest, and safe this far down.
const MAX_RECURSION: u32 = 64;

thread_local! {
    static LEVEL: Cell<u32> = const { Cell::new(0) };
}

/// A value that holds others of its type.
pub trait Tree: Sized {
    /// Moves every value that this one holds to the end of `pending`.
    fn detach_children(&mut self, pending: &mut Vec<Self>);
}

/// Drops what a container holds, from the container's `Drop`.
///
/// Near the root this simply drops `contents`. Further down, `detach` moves the values in it to a
/// list, and each is emptied into that list before it is dropped.
#[inline]
pub fn drop_contents<C, T: Tree>(contents: C, detach: impl FnOnce(C, &mut Vec<T>)) {
    let level = LEVEL.get();
    if level < MAX_RECURSION {
        LEVEL.set(level + 1);
        drop(contents);
        LEVEL.set(level);
        return;
    }
    let mut pending = Vec::new();
    detach(contents, &mut pending);
    while let Some(mut value) = pending.pop() {
        value.detach_children(&mut pending);
    }
}
