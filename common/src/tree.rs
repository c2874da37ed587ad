//! Building the trees of a `Value`, and dropping them at any depth without using up the stack.

use std::cell::Cell;

/// Ordinary recursive dropping is the quickest, and safe this far down.
const MAX_RECURSION: u32 = 64;

thread_local! {
    static LEVEL: Cell<u32> = const { Cell::new(0) };
}

/// Pushes what `make` gives. Room is made first, so that the value is built where it will stay:
/// `Vec::push` builds it aside, and the wide copy stalls on the narrow stores just made.
#[inline(always)]
pub fn push<T>(stack: &mut Vec<T>, make: impl FnOnce() -> T) {
    stack.extend(std::iter::once_with(make));
}

/// Takes the items from `base` on off a reader's `stack`, in a vector of their size.
#[inline]
pub fn take_items<T>(stack: &mut Vec<T>, base: usize) -> Vec<T> {
    // A long run that is the whole stack keeps the memory it is in.
    if base == 0 && stack.len() > 1024 {
        return std::mem::take(stack);
    }
    stack.split_off(base)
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
