//! What a text holds beside its value.

/// Whether a text has comments, variables or imports: the parts that no value keeps, and that
/// reading a file and writing it again would lose. [`ReadOptions::extras`] finds them.
///
/// [`ReadOptions::extras`]: crate::ReadOptions::extras
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
pub struct Extras {
    pub(crate) comments: bool,
    pub(crate) variables: bool,
    pub(crate) imports: bool,
}

impl Extras {
    /// Whether the text has a comment.
    pub fn has_comments(self) -> bool {
        self.comments
    }

    /// Whether the text defines or uses a variable.
    pub fn has_variables(self) -> bool {
        self.variables
    }

    /// Whether the text imports a file.
    pub fn has_imports(self) -> bool {
        self.imports
    }

    /// Whether it has none of the three.
    pub fn is_empty(self) -> bool {
        self == Extras::default()
    }
}
