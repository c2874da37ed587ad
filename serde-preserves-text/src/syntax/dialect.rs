//! The editions of the syntax.

/// An edition of the text syntax.
///
/// | | `Classic` | `Current` |
/// |---|---|---|
/// | comment | `;text` | `# text` |
/// | quoted symbol | <code>\|a b\|</code> | `'a b'` |
/// | embedded | `#!v` | `#:v` |
/// | 32-bit float | `1.5f` | none |
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Dialect {
    /// Reads every spelling of both editions, and drops a comment that has no value after it.
    /// Where they clash, `Classic` wins, except that `#!/` opens an interpreter line.
    /// Writes as `Classic`.
    Any,
    /// The syntax up to edition 0.990.
    Classic,
    /// Edition 0.996.
    Current,
}

impl Dialect {
    /// Whether `#!` and then `next` is a comment, and not an embedded value.
    pub(crate) fn opens_interpreter_line(self, next: u8) -> bool {
        self == Dialect::Current || (self == Dialect::Any && next == b'/')
    }
}
