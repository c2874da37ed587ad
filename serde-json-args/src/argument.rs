//! One argument as a typed value, and its spelling.

use std::fmt::{self, Write};
use std::str::FromStr;

use serde_text_common::{Error, Result};

use crate::place;
use crate::syntax::{Collection, Flags, Input, Operand, Origin, Syntax, Type};

/// One argument, taken apart. Parsing looks up no variable and opens no file.
///
/// `Display` gives a spelling that parses to an equal value.
///
/// ```
/// use serde_json_args::{Argument, Input, Type};
///
/// let argument: Argument = "ports:number[,]?~@PORTS".parse()?;
/// assert_eq!(argument.key(), Some(&Input::Literal("ports".into())));
/// assert_eq!(argument.value_type(), Some(Type::Number));
/// assert_eq!(argument.collection().and_then(|brackets| brackets.split()), Some(','));
/// assert!(argument.value_flags().allows_missing());
/// assert_eq!(argument.value(), Some(&Input::Variable("PORTS".into())));
/// assert_eq!(argument.to_string(), "ports:number[,]~?@PORTS");
/// # Ok::<(), serde_json_args::Error>(())
/// ```
#[derive(Clone, Debug, Default, Eq, Hash, PartialEq)]
pub struct Argument {
    splat: bool,
    key_flags: Flags,
    key: Option<Input>,
    value_type: Option<Type>,
    collection: Option<Collection>,
    attributes: Vec<(String, String)>,
    value_flags: Flags,
    value: Option<Input>,
}

impl Argument {
    /// An argument that refers to nothing and sets nothing but a type.
    pub(crate) fn literal(
        key: Option<&str>,
        value_type: Option<Type>,
        value: Option<&str>,
    ) -> Self {
        Argument {
            key: key.map(|key| Input::Literal(key.to_owned())),
            value_type,
            value: value.map(|value| Input::Literal(value.to_owned())),
            ..Argument::default()
        }
    }

    /// Whether it starts with `...`, and so adds many entries.
    pub fn is_splat(&self) -> bool {
        self.splat
    }

    /// The flags before the key.
    pub fn key_flags(&self) -> Flags {
        self.key_flags
    }

    /// The key, if one was written.
    pub fn key(&self) -> Option<&Input> {
        self.key.as_ref()
    }

    /// The type, if one was written after the `:`.
    pub fn value_type(&self) -> Option<Type> {
        self.value_type
    }

    /// The collection, if brackets were written.
    pub fn collection(&self) -> Option<Collection> {
        self.collection
    }

    /// The names and values between the slashes, in order.
    pub fn attributes(&self) -> impl DoubleEndedIterator<Item = (&str, &str)> + ExactSizeIterator {
        self.attributes.iter().map(|(name, value)| (&**name, &**value))
    }

    /// The flags before the value.
    pub fn value_flags(&self) -> Flags {
        self.value_flags
    }

    /// The value, if one was written.
    pub fn value(&self) -> Option<&Input> {
        self.value.as_ref()
    }

    /// Whether a `:` is needed although there is no metadata. Without it, a value with no key would
    /// be read as the key, the end of a key as flags, or a doubled `=` or `@` as part of the key.
    fn needs_colon(&self) -> bool {
        let has_flags = self.value_flags != Flags::default();
        let value = self.value.as_ref().map(spelling);
        let Some((_, key)) = self.key.as_ref().map(spelling) else {
            return has_flags || value.is_some();
        };
        key.as_bytes().last().is_some_and(|last| Flags::CHARACTERS.contains(last))
            || value.is_some_and(|(sigil, text)| text.starts_with(sigil))
    }
}

impl FromStr for Argument {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let bytes = text.as_bytes();
        let syntax = Syntax::parse(bytes).map_err(|error| place::locate(error, &[bytes]))?;
        // Text is only ever cut between characters, so nothing is lost.
        let string = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let input = |operand: Operand<'_>| match operand.origin {
            Origin::Literal => Input::Literal(string(&operand.text)),
            Origin::Variable => Input::Variable(string(&operand.text)),
            Origin::File => Input::File(string(&operand.text)),
        };
        let attributes = syntax.attributes.iter();
        Ok(Argument {
            splat: syntax.splat,
            key_flags: syntax.key_flags,
            key: syntax.key.map(input),
            value_type: syntax.value_type,
            collection: syntax.brackets.map(|brackets| Collection {
                container: brackets.container,
                split: brackets.split.and_then(|split| string(split).chars().next()),
                format: brackets.format,
            }),
            attributes: attributes
                .map(|pair| (string(&pair.name.text), string(&pair.value.text)))
                .collect(),
            value_flags: syntax.value_flags,
            value: syntax.value.map(input),
        })
    }
}

impl fmt::Display for Argument {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.splat { "..." } else { "" }, self.key_flags)?;
        if let Some((sigil, key)) = self.key.as_ref().map(spelling) {
            // A leading `-` is legal, but the program that gets it could take it for an option.
            if sigil == '@' || key.chars().next().is_none_or(|c| ".+~?:=@-".contains(c)) {
                f.write_char(sigil)?;
            }
            write_doubling(f, key, ":=@")?;
        }
        let has_metadata =
            self.value_type.is_some() || self.collection.is_some() || !self.attributes.is_empty();
        if has_metadata || self.needs_colon() {
            f.write_char(':')?;
        }
        if let Some(value_type) = self.value_type {
            f.write_str(value_type.name())?;
        }
        if let Some(collection) = self.collection {
            write!(f, "{collection}")?;
        }
        for (index, (name, value)) in self.attributes().enumerate() {
            f.write_char(if index == 0 { '/' } else { ',' })?;
            write_doubling(f, name, ",=/")?;
            if name.is_empty() || !value.is_empty() {
                f.write_char('=')?;
                write_doubling(f, value, ",/")?;
            }
        }
        if !self.attributes.is_empty() {
            f.write_char('/')?;
        }
        write!(f, "{}", self.value_flags)?;
        match self.value.as_ref().map(spelling) {
            Some((sigil, text)) => write!(f, "{sigil}{text}"),
            None => Ok(()),
        }
    }
}

/// The character that introduces an input, and its text.
fn spelling(input: &Input) -> (char, &str) {
    match input {
        Input::Literal(text) => ('=', text),
        Input::Variable(text) | Input::File(text) => ('@', text),
    }
}

fn write_doubling(f: &mut fmt::Formatter<'_>, text: &str, reserved: &str) -> fmt::Result {
    text.chars().try_for_each(|c| {
        if reserved.contains(c) {
            f.write_char(c)?;
        }
        f.write_char(c)
    })
}
