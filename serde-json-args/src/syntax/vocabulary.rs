//! The small values that an argument is made of.

use std::fmt;
use std::str::FromStr;

use serde_text_common::error::{Quoted, nearest};
use serde_text_common::json::Structure;
use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

/// How text becomes a JSON value: the word after the `:`.
///
/// ```
/// use serde_json_args::Type;
///
/// assert_eq!("number".parse::<Type>()?, Type::Number);
/// assert_eq!(Type::Auto.to_string(), "auto");
/// # Ok::<(), serde_json_args::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Type {
    /// Any text, quoted.
    #[default]
    String,
    /// A JSON number of any size, kept as it is spelled.
    Number,
    /// `true` or `false`.
    Bool,
    /// Only `true`, which need not be repeated as the value.
    True,
    /// Only `false`, which need not be repeated as the value.
    False,
    /// Only `null`, which need not be repeated as the value.
    Null,
    /// A number, a boolean or `null` if the text spells one, and otherwise a string.
    Auto,
    /// One JSON value, checked and copied.
    Json,
    /// Text that is copied without a check.
    Raw,
}

impl Type {
    const ALL: [Type; 9] = [
        Type::String,
        Type::Number,
        Type::Bool,
        Type::True,
        Type::False,
        Type::Null,
        Type::Auto,
        Type::Json,
        Type::Raw,
    ];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Type::String => "string",
            Type::Number => "number",
            Type::Bool => "bool",
            Type::True => "true",
            Type::False => "false",
            Type::Null => "null",
            Type::Auto => "auto",
            Type::Json => "json",
            Type::Raw => "raw",
        }
    }

    pub(crate) fn named(name: &[u8]) -> Result<Type> {
        choose("type", name, &Type::ALL.map(|each| (each.name(), each)))
    }
}

impl FromStr for Type {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Type::named(name.as_bytes())
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Looks `word` up among the `choices` for a `what`, such as "type".
pub(crate) fn choose<T: Copy>(what: &str, word: &[u8], choices: &[(&str, T)]) -> Result<T> {
    if let Some(&(_, choice)) = choices.iter().find(|(name, _)| name.as_bytes() == word) {
        return Ok(choice);
    }
    let word = String::from_utf8_lossy(word);
    let names: Vec<&str> = choices.iter().map(|&(name, _)| name).collect();
    let listed = names.join("`, `");
    let problem = format!("unknown {what} {}, expected one of `{listed}`", Quoted(&word));
    let error = Error::new(ErrorKind::Syntax, problem);
    Err(match nearest(&word, names) {
        Some(name) => error.with_hint(format_args!("did you mean `{name}`?")),
        None => error,
    })
}

/// An object or an array: what a list of arguments, or one collection, makes.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Container {
    /// `{…}`, as `jb` prints.
    Object,
    /// `[…]`, as `jb-array` prints.
    Array,
}

impl Container {
    /// The JSON that it makes. An argument uses the same brackets and the same name.
    pub(crate) fn structure(self) -> Structure {
        match self {
            Container::Object => Structure::Object,
            Container::Array => Structure::Array,
        }
    }

    pub(crate) fn opened_by(byte: u8) -> Option<Self> {
        [Container::Object, Container::Array].into_iter().find(|each| each.opener() == byte)
    }

    pub(crate) fn name(self) -> &'static str {
        self.structure().name()
    }

    pub(crate) fn opener(self) -> u8 {
        self.structure().opener()
    }

    pub(crate) fn closer(self) -> u8 {
        self.structure().closer()
    }

    /// The formats that its chunks can have, the default first.
    pub(crate) fn formats(self) -> &'static [(&'static str, Format)] {
        match self {
            Container::Object => {
                &[("attrs", Format::Attrs), ("attr", Format::Attrs), ("json", Format::Json)]
            }
            Container::Array => &[("raw", Format::Raw), ("json", Format::Json)],
        }
    }
}

/// What each chunk of a collection's input holds.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Format {
    /// One item of an array.
    Raw,
    /// Entries of an object, as in `a=1,b=2`.
    Attrs,
    /// A JSON array or object, whose members are taken over.
    Json,
}

impl Format {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Format::Raw => "raw",
            Format::Attrs => "attrs",
            Format::Json => "json",
        }
    }
}

/// The brackets after the type, such as `[,]` or `{:json}`.
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
pub struct Collection {
    pub(crate) container: Container,
    pub(crate) split: Option<char>,
    pub(crate) format: Option<Format>,
}

impl Collection {
    /// Which brackets were written.
    pub fn container(&self) -> Container {
        self.container
    }

    /// The character at which the input is cut into chunks, if one was written.
    pub fn split(&self) -> Option<char> {
        self.split
    }

    /// The format of the chunks, if one was written.
    pub fn format(&self) -> Option<Format> {
        self.format
    }
}

impl fmt::Display for Collection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", char::from(self.container.opener()))?;
        if let Some(split) = self.split {
            write!(f, "{split}")?;
        }
        if let Some(format) = self.format {
            write!(f, ":{}", format.name())?;
        }
        write!(f, "{}", char::from(self.container.closer()))
    }
}

/// The run of `+`, `~` and `?` before a key or a value: what to do if it is missing or empty.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
pub struct Flags {
    plus: bool,
    tilde: bool,
    /// At most two.
    question_marks: usize,
}

impl Flags {
    pub(crate) const CHARACTERS: &[u8] = b"+~?";

    pub(crate) fn of(run: &[u8]) -> Self {
        Flags {
            plus: run.contains(&b'+'),
            tilde: run.contains(&b'~'),
            question_marks: run.iter().filter(|&&byte| byte == b'?').take(2).count(),
        }
    }

    /// `+`: missing or empty input is an error, whatever the defaults say.
    pub fn is_strict(&self) -> bool {
        self.plus
    }

    /// `~`: a missing variable or file counts as an empty one.
    pub fn allows_missing(&self) -> bool {
        self.tilde
    }

    /// `?`: empty input gives the default of its type.
    pub fn substitutes_empty(&self) -> bool {
        self.question_marks == 1
    }

    /// `??`: empty input leaves the entry out.
    pub fn omits_empty(&self) -> bool {
        self.question_marks == 2
    }
}

impl fmt::Display for Flags {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let plus = if self.plus { "+" } else { "" };
        let tilde = if self.tilde { "~" } else { "" };
        write!(f, "{plus}{tilde}{}", &"??"[..self.question_marks])
    }
}

/// A key or a value as it was given, with its escapes undone.
#[derive(Clone, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Input {
    /// The text itself.
    Literal(String),
    /// The name in `@NAME`.
    Variable(String),
    /// The path in `@/path` or `@./path`.
    File(String),
}
