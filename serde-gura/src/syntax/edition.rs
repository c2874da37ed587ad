//! The editions of the language.

/// An edition of the language.
///
/// | | `V1` | `V2` |
/// |---|---|---|
/// | a dash in a key or a variable's name | error | allowed |
/// | a key between backticks | error | allowed |
/// | an unknown escape such as `\q` | kept as it is | error |
/// | a variable that holds a boolean, `null` or `empty` | error | allowed |
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Edition {
    /// What older parsers read.
    V1,
    /// The current edition.
    #[default]
    V2,
}
