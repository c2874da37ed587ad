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
    /// Where they clash, `Classic` wins, except that `#!/`, and `#! /` on the first line, open an
    /// interpreter line. Writes as `Classic`.
    ///
    /// It refuses two slips that would lose or invent data: a letter straight after `#t` or `#f`, and
    /// a `;` comment that touches the value before it and has none after it.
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

    /// How a hint says to write a comment.
    pub(crate) fn comment_hint(self) -> &'static str {
        match self {
            Dialect::Classic => "a comment starts with `;`",
            _ => "a comment starts with `#` and a space",
        }
    }
}
