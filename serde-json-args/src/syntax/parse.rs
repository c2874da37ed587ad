//! Taking one argument apart. The parser reads bytes, because a command line need not be UTF-8.

use std::borrow::Cow;
use std::ops::Range;

use serde_text_common::error::describe_char;
use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use super::vocabulary::{Container, Flags, Format, Type, choose};

const COLON_HINT: &str = "write `::` for a colon in a key, or put `:=` before a value with no key";

/// Where the text of a key or a value comes from.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(crate) enum Origin {
    Literal,
    Variable,
    File,
}

impl Origin {
    pub const ALL: [Origin; 3] = [Origin::Literal, Origin::Variable, Origin::File];

    /// What attributes call it.
    pub fn name(self) -> &'static str {
        match self {
            Origin::Literal => "str",
            Origin::Variable => "var",
            Origin::File => "file",
        }
    }
}

/// Whether a reference names a file.
pub(crate) fn is_path(reference: &[u8]) -> bool {
    reference.starts_with(b"/") || reference.starts_with(b"./")
}

/// A piece of text, a variable's name or a file's path, and where it was written.
#[derive(Clone, Debug)]
pub(crate) struct Operand<'a> {
    pub origin: Origin,
    pub text: Cow<'a, [u8]>,
    pub span: Range<usize>,
}

impl<'a> Operand<'a> {
    pub fn literal(text: impl Into<Cow<'a, [u8]>>, span: Range<usize>) -> Self {
        Operand { origin: Origin::Literal, text: text.into(), span }
    }

    /// The same text as the name of a variable or a file. The span grows to take in the `@`.
    fn into_reference(self) -> Self {
        Operand {
            origin: if is_path(&self.text) { Origin::File } else { Origin::Variable },
            text: self.text,
            span: self.span.start - 1..self.span.end,
        }
    }

    /// Whether the text stands in the argument byte for byte, so that a part of it can be marked.
    pub fn is_verbatim(&self) -> bool {
        self.origin == Origin::Literal && self.text.len() == self.span.len()
    }

    /// Where `part` of the text stands in the argument. Unless it is verbatim, that is all of it.
    pub fn span_of(&self, part: Range<usize>) -> Range<usize> {
        if self.is_verbatim() {
            self.span.start + part.start..self.span.start + part.end
        } else {
            self.span.clone()
        }
    }
}

/// An attribute, or an entry in the `attrs` format.
#[derive(Debug)]
pub(crate) struct Pair<'a> {
    pub name: Operand<'a>,
    pub value: Operand<'a>,
}

#[derive(Debug)]
pub(crate) struct Brackets<'a> {
    pub container: Container,
    /// The bytes of the character to split at.
    pub split: Option<&'a [u8]>,
    pub format: Option<Format>,
    pub span: Range<usize>,
}

/// The parts of an argument as they were written.
#[derive(Debug, Default)]
pub(crate) struct Syntax<'a> {
    pub splat: bool,
    pub key_flags: Flags,
    pub key: Option<Operand<'a>>,
    pub value_type: Option<Type>,
    pub brackets: Option<Brackets<'a>>,
    pub attributes: Vec<Pair<'a>>,
    pub value_flags: Flags,
    pub value: Option<Operand<'a>>,
}

impl<'a> Syntax<'a> {
    /// ```text
    /// argument = "..."? flags key? (":" type? brackets? attributes?)? flags value?
    /// ```
    pub fn parse(text: &'a [u8]) -> Result<Self> {
        let mut parser = Parser { text, at: 0 };
        let mut syntax = Syntax {
            splat: parser.eat(b"..."),
            key_flags: parser.flags(),
            key: parser.key()?,
            ..Syntax::default()
        };
        if parser.eat(b":") {
            syntax.value_type = parser.value_type()?;
            syntax.brackets = parser.brackets()?;
            syntax.attributes = parser.attributes()?;
        }
        syntax.value_flags = parser.flags();
        syntax.value = parser.value()?;
        Ok(syntax)
    }
}

/// The pairs of a chunk in the `attrs` format.
///
/// ```text
/// attrs = pair? ("," pair?)*
/// ```
pub(crate) fn pairs(text: &[u8]) -> impl Iterator<Item = Pair<'_>> {
    let mut parser = Parser { text, at: 0 };
    std::iter::from_fn(move || parser.pair(b"=,"))
}

/// How long the first character is. A byte that is not UTF-8 counts as one.
pub(crate) fn char_len(bytes: &[u8]) -> usize {
    let head = bytes[..bytes.len().min(4)].utf8_chunks().next();
    head.map_or(0, |head| head.valid().chars().next().map_or(1, char::len_utf8))
}

struct Parser<'a> {
    text: &'a [u8],
    at: usize,
}

impl<'a> Parser<'a> {
    fn rest(&self) -> &'a [u8] {
        &self.text[self.at..]
    }

    fn peek(&self) -> Option<u8> {
        self.rest().first().copied()
    }

    fn eat(&mut self, prefix: &[u8]) -> bool {
        let found = self.rest().starts_with(prefix);
        if found {
            self.at += prefix.len();
        }
        found
    }

    fn take_while(&mut self, wanted: impl Fn(&u8) -> bool) -> &'a [u8] {
        let rest = self.rest();
        let len = rest.iter().take_while(|&byte| wanted(byte)).count();
        self.at += len;
        &rest[..len]
    }

    /// Takes text up to a single one of `reserved`. A doubled one stands for itself.
    ///
    /// ```text
    /// text(reserved) = (a byte that is not reserved | a reserved byte, twice)*
    /// ```
    fn take_undoubling(&mut self, reserved: &[u8]) -> Operand<'a> {
        let start = self.at;
        let is_unreserved = |byte: &u8| !reserved.contains(byte);
        let mut text = Cow::Borrowed(self.take_while(is_unreserved));
        while let Some(byte) = self.peek()
            && self.eat(&[byte, byte])
        {
            text.to_mut().push(byte);
            text.to_mut().extend(self.take_while(is_unreserved));
        }
        Operand::literal(text, start..self.at)
    }

    /// ```text
    /// flags = ("+" | "~" | "?")*
    /// ```
    fn flags(&mut self) -> Flags {
        Flags::of(self.take_while(|byte| Flags::CHARACTERS.contains(byte)))
    }

    /// A key that has no `=` or `@` before it cannot start with `.` or `:`.
    ///
    /// ```text
    /// key = ("=" | "@")? text(":=@")
    /// ```
    fn key(&mut self) -> Result<Option<Operand<'a>>> {
        match self.peek() {
            None | Some(b':') => return Ok(None),
            Some(b'.') => {
                let hint = "put `=` before a key that starts with `.`, or `@` before a path";
                return Err(self.unexpected("a key").with_hint(hint));
            }
            Some(_) => {}
        }
        let is_reference = !self.eat(b"=") && self.eat(b"@");
        let mut key = self.take_undoubling(b":=@");
        // With no metadata between them, flags at the end of the key are the value's.
        while self.peek() != Some(b':')
            && key.text.last().is_some_and(|last| Flags::CHARACTERS.contains(last))
        {
            key.text.to_mut().pop();
            key.span.end -= 1;
        }
        self.at = key.span.end;
        Ok(Some(if is_reference { key.into_reference() } else { key }))
    }

    /// ```text
    /// type = "string" | "number" | "bool" | "true" | "false" | "null" | "auto" | "json" | "raw"
    /// ```
    fn value_type(&mut self) -> Result<Option<Type>> {
        let start = self.at;
        let word = self.take_while(u8::is_ascii_alphanumeric);
        let named = (!word.is_empty()).then(|| Type::named(word)).transpose();
        named.map_err(|error| error.with_hint(COLON_HINT).at(start..self.at))
    }

    /// ```text
    /// brackets = "[" character? format? "]" | "{" character? format? "}"
    /// ```
    fn brackets(&mut self) -> Result<Option<Brackets<'a>>> {
        let Some(container) = self.peek().and_then(Container::opened_by) else {
            return Ok(None);
        };
        let start = self.at;
        let inside = &self.text[start + 1..];
        // Any character can be the one to split at, even a bracket or a colon, so try that first.
        let mut close_after = |split: &'a [u8]| {
            self.at = start + 1 + split.len();
            let format = self.format(container)?;
            let closer = container.closer();
            if !self.eat(&[closer]) {
                let error = self.unexpected(&format!("`{}`", char::from(closer)));
                return Err(error.with_hint("the brackets hold at most one character to split at"));
            }
            let split = (!split.is_empty()).then_some(split);
            Ok(Some(Brackets { container, split, format, span: start..self.at }))
        };
        close_after(&inside[..char_len(inside)]).or_else(|with_split| {
            let starts_format =
                matches!(inside, [b':', letter, ..] if letter.is_ascii_alphabetic());
            close_after(&[]).map_err(|without| if starts_format { without } else { with_split })
        })
    }

    /// An array takes `raw` or `json`, and an object any but `raw`.
    ///
    /// ```text
    /// format = ":" ("raw" | "attrs" | "attr" | "json")
    /// ```
    fn format(&mut self, container: Container) -> Result<Option<Format>> {
        if !self.eat(b":") {
            return Ok(None);
        }
        let start = self.at;
        let word = self.take_while(u8::is_ascii_alphanumeric);
        let format = choose("format", word, container.formats());
        format.map(Some).map_err(|error| error.at(start..self.at))
    }

    /// ```text
    /// attributes = "/" pair? ("," pair?)* "/"
    /// ```
    fn attributes(&mut self) -> Result<Vec<Pair<'a>>> {
        let start = self.at;
        if !self.eat(b"/") {
            return Ok(Vec::new());
        }
        let attributes = std::iter::from_fn(|| self.pair(b"=,/")).collect();
        if self.eat(b"/") {
            return Ok(attributes);
        }
        Err(Error::new(ErrorKind::Syntax, "the attributes are not closed")
            .with_hint("end them with `/`, and write `//` for a slash inside them")
            .at(start..self.at))
    }

    /// Takes the next pair that is not blank. `reserved` holds the bytes that end a name. Its first
    /// must be `=`, and the others end a value too.
    ///
    /// ```text
    /// pair = text(reserved) ("=" text(reserved without "="))?
    /// ```
    fn pair(&mut self, reserved: &[u8]) -> Option<Pair<'a>> {
        loop {
            let name = self.take_undoubling(reserved);
            let value = if self.eat(b"=") {
                self.take_undoubling(&reserved[1..])
            } else {
                Operand::literal(&b""[..], self.at..self.at)
            };
            let is_blank = self.at == name.span.start;
            let has_more = self.eat(b",");
            if !is_blank {
                return Some(Pair { name, value });
            }
            if !has_more {
                return None;
            }
        }
    }

    /// ```text
    /// value = ("=" | "@") (any byte)*
    /// ```
    fn value(&mut self) -> Result<Option<Operand<'a>>> {
        let Some(sigil) = self.peek() else {
            return Ok(None);
        };
        let value = Operand::literal(&self.rest()[1..], self.at + 1..self.text.len());
        match sigil {
            b'=' => Ok(Some(value)),
            b'@' => Ok(Some(value.into_reference())),
            _ => Err(self.unexpected("`=` or `@` and a value").with_hint(COLON_HINT)),
        }
    }

    #[cold]
    fn unexpected(&self, expected: &str) -> Error {
        let len = char_len(self.rest());
        let next = String::from_utf8_lossy(&self.rest()[..len]).chars().next();
        let (found, hint) = next.map_or(("the end of the argument".into(), None), describe_char);
        let problem = format!("expected {expected}, found {found}");
        let error = Error::new(ErrorKind::Syntax, problem).at(self.at..self.at + len);
        match hint {
            Some(hint) => error.with_hint(hint),
            None => error,
        }
    }
}
