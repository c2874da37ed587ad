//! What a format tells the editor.

use std::borrow::Cow;
use std::ops::Range;

use super::outline::{Index, Kind, Node};
use crate::Result;

/// A format's grammar, for one edit. It may keep what it has worked out meanwhile.
#[expect(unused_variables, reason = "the defaults are for formats with nothing to add")]
pub trait Syntax {
    /// Walks a whole text. An error has a span, and no line yet.
    fn index(&self, text: &str) -> Result<Index>;

    /// Like [`index`](Self::index), for a text that the writer has made, and that needs no checks.
    fn index_written(&self, text: &str) -> Result<Index> {
        self.index(text)
    }

    /// How deep values may nest.
    fn max_depth(&self) -> usize;

    /// Walks one value of any kind.
    fn index_value(&self, text: &str) -> Result<Index>;

    /// What a scalar or a label stands for, however it is spelled.
    fn meaning<'t>(&self, spelling: &'t str) -> Meaning<'t>;

    /// What the key of `entry` stands for.
    fn key<'t>(&self, entry: Node<'t>) -> Meaning<'t> {
        self.meaning(entry.key())
    }

    /// How a collection of this `kind` is written inside `depth` others.
    fn punctuation(&self, kind: Kind, depth: usize) -> Punctuation;

    /// What opens a comment inside `depth` collections, with its space.
    fn comment_opener(&self, depth: usize) -> Result<&'static str>;

    /// Whether a comment must have a value after it.
    fn lifts_stray_comments(&self) -> bool {
        false
    }

    /// A table with no keys, as a value.
    fn empty_table(&self) -> &'static str;

    /// Spells a new key.
    fn spell_key(&self, key: &Key<'_>) -> Result<String>;

    /// The scalar that is spelled `new`, in the style of `old`, if that differs and can hold it.
    fn restyle(&self, new: &str, old: Option<&str>, manner: Manner) -> Option<String>;

    /// Makes `new` fit its `spot`, if it does not as it is. `text` spells it on one line.
    ///
    /// An error of kind `Type` says that it might fit if more were rewritten.
    fn convert(
        &self,
        new: Node<'_>,
        text: &dyn Fn() -> Result<String>,
        spot: &Spot<'_>,
    ) -> Result<Option<Converted>> {
        Ok(None)
    }

    /// Whether `new` is written by leaving its key out.
    fn is_absent(&self, new: Node<'_>, spot: &Spot<'_>) -> bool {
        false
    }

    /// Whether `new` would be written otherwise if its Rust type were asked.
    fn is_vague(&self, new: Node<'_>) -> bool {
        false
    }

    /// Whether `found` has all that the prefix of `wanted` says, such as its type.
    fn has_prefix_of(&self, found: Node<'_>, wanted: Node<'_>) -> bool {
        true
    }

    /// The text of `node` if it has a type of its own, which no sibling shares.
    fn scope(&self, node: Node<'_>) -> Option<Range<usize>> {
        None
    }

    /// Gives the edited `text` of a [`scope`](Self::scope) the type that it had. If an edit has
    /// named another, this only checks that it has one.
    fn mend(&self, node: Node<'_>, text: String, is_retyped: bool) -> Result<String> {
        Ok(text)
    }

    /// The annotation that an empty `collection` no longer needs once it has an entry.
    fn annotation_while_empty(&self, collection: Node<'_>) -> Option<Range<usize>> {
        None
    }

    /// Fails if the key `name`, which `table` lacks, comes from another file.
    fn require_own_key(&self, table: Node<'_>, name: &str) -> Result<()> {
        Ok(())
    }

    /// Fails for one of the `written` nodes that would put something from outside into the file.
    /// `dropped` is the text that the edit replaces or removes.
    fn vet<'n>(
        &self,
        written: &mut dyn Iterator<Item = Node<'n>>,
        dropped: &[Range<usize>],
    ) -> Result<(), (Node<'n>, crate::Error)> {
        Ok(())
    }
}

/// A scalar or a key, apart from its spelling.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
pub struct Meaning<'t> {
    /// Its kind.
    pub class: Class,
    /// The content of a string, or else one spelling that all of its spellings share.
    pub text: Cow<'t, str>,
}

impl<'t> Meaning<'t> {
    /// A scalar of this `class`.
    pub fn new(class: Class, text: impl Into<Cow<'t, str>>) -> Self {
        Meaning { class, text: text.into() }
    }

    /// A float. Its shortest digits tell it from any other, as its bits would.
    pub fn float(value: impl std::fmt::Debug) -> Self {
        Meaning::new(Class::Number, format!("{value:?}"))
    }
}

/// The kinds of scalar.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub enum Class {
    /// What `None` is written as.
    Null,
    /// An integer or a float.
    Number,
    /// A string.
    Text,
    /// A value that is not known without evaluating the text.
    Variable,
    /// Any other, such as a boolean or a symbol.
    Other,
}

/// Whether a collection has commas between its entries.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Commas {
    /// It must.
    Required,
    /// As its author likes.
    Optional,
    /// It has none of its own.
    Never,
}

/// How a collection is written.
#[derive(Clone, Copy, Debug)]
pub struct Punctuation {
    /// Between its entries.
    pub commas: Commas,
    /// Between a key and a value on its line.
    pub assign: &'static str,
    /// The spaces that its entries are indented by. It is 0 for a block that nothing else could
    /// stand in the place of, such as the root of Gura or a section.
    pub step: usize,
    /// Whether it is a table with no brackets.
    pub is_block: bool,
    /// Whether a blank line goes before each entry.
    pub is_spaced: bool,
    /// Whether it may take several lines.
    pub has_lines: bool,
}

impl Punctuation {
    /// For a collection between brackets.
    pub const fn bracketed(commas: Commas, step: usize) -> Self {
        Punctuation {
            commas,
            assign: ": ",
            step,
            is_block: false,
            is_spaced: false,
            has_lines: true,
        }
    }
}

/// How freely a new value may be respelled to look like its surroundings.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Manner {
    /// Not at all: a person has typed it.
    Verbatim,
    /// In ways that no reader can tell apart. A GVariant must take the type that is there.
    Plain,
    /// The same, but a Rust type is known, whose own GVariant type will do where the old cannot.
    Typed,
    /// Also in ways that most Rust types read alike, which reading back will show.
    Imitating,
    /// It keeps its own type and annotations.
    Exact,
}

/// Where a new value goes.
#[derive(Clone, Copy, Debug)]
pub struct Spot<'o> {
    /// How many collections will be around it.
    pub depth: usize,
    /// The innermost of them, unless that is new too.
    pub parent: Option<Node<'o>>,
    /// The value that it replaces.
    pub old: Option<Node<'o>>,
    /// That value as the Rust type writes it.
    pub was: Option<Node<'o>>,
    /// How it may be respelled.
    pub manner: Manner,
}

/// A key that is to be written.
#[derive(Clone, Copy, Debug)]
pub struct Key<'k> {
    /// What it stands for.
    pub name: &'k str,
    /// The entry that the writer made for it, unless it comes from a path.
    pub written: Option<Node<'k>>,
    /// An entry of the file whose key it should look like.
    pub like: Option<Node<'k>>,
    /// Where its value goes.
    pub spot: Spot<'k>,
}

/// A value that has been made to fit.
#[derive(Debug)]
pub struct Converted {
    /// One value.
    pub text: String,
    /// What it takes the place of, if it replaces a value.
    pub replaces: Option<Range<usize>>,
    /// Whether it has another type than its spot had.
    pub is_retyped: bool,
}
