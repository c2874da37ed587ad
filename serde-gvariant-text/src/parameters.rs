//! Positional parameters, as in `g_variant_new_parsed`.

use std::fmt;

use serde_core::Serialize;
use serde_text_common::error::Quoted;
use serde_text_common::limits::{DEFAULT_MAX_DEPTH, Depth};
use serde_text_common::{Cursor, Error, ErrorExt, ErrorKind, Result};

use crate::de::Reader;
use crate::infer::Parameters;
use crate::options::{ReadOptions, WriteOptions};
use crate::plan::Target;
use crate::signature::Signature;
use crate::syntax::codes::type_len;
use crate::syntax::{Lexer, Token, walk};
use crate::value::Value;

/// Builds a [`Value`] from text in which each `%` and format string stands for the next arguments.
///
/// An argument is anything `Serialize`. It is converted as by [`to_string_as`](crate::to_string_as)
/// and never parsed. A wrong count or type is an error.
///
/// | Format | Takes |
/// |---|---|
/// | a type such as `s`, `au` or `a{sv}`, or `@` and a type | one argument of that type |
/// | `*`, `?`, `r` | one argument of any, any basic or any tuple type |
/// | `v` | any one argument, which it puts in a variant |
/// | `&s`, `&o`, `&g`, `^as`, `^ao`, `^a&s`, `^a&o` | the same as without `&` and `^` |
/// | `^ay`, `^aay`, `^&ay`, `^a&ay` | text or bytes, or a list of them, as bytestrings |
/// | `m` and a format | one `Option` |
/// | `(…)`, `{…}` | the arguments of each format inside, in turn |
///
/// ```
/// use serde_gvariant_text::gvariant;
///
/// let value = gvariant!("{'title': <%s>, 'size': <%(uu)>}", "it's <b>", 800, 600)?;
/// assert_eq!(value.to_string(), r#"{'title': <"it's <b>">, 'size': <(uint32 800, uint32 600)>}"#);
/// # Ok::<(), serde_gvariant_text::Error>(())
/// ```
#[macro_export]
macro_rules! gvariant {
    ($text:expr $(, $argument:expr)* $(,)?) => {
        $crate::Value::parse_with($text, &[$($crate::Argument::new(&$argument)),*])
    };
}

/// An argument of [`Value::parse_with`], which [`gvariant!`] makes for you.
#[derive(Clone, Copy)]
pub struct Argument<'a>(&'a dyn Convert);

impl<'a> Argument<'a> {
    /// Lends `value` as an argument.
    pub fn new<T: Serialize>(value: &'a T) -> Self {
        Argument(value)
    }
}

impl fmt::Debug for Argument<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Argument").finish_non_exhaustive()
    }
}

/// `Serialize`, in a form that can be a trait object.
trait Convert {
    fn convert(&self, target: Target<'_>) -> Result<Value>;
}

impl<T: Serialize> Convert for T {
    fn convert(&self, target: Target<'_>) -> Result<Value> {
        target.fit(self)
    }
}

impl Value {
    /// The function behind [`gvariant!`], for a list of arguments that is made at run time.
    ///
    /// ```
    /// use serde_gvariant_text::{Argument, Value};
    ///
    /// let value = Value::parse_with("[%u, 2]", &[Argument::new(&1)])?;
    /// assert_eq!(value.to_string(), "[uint32 1, 2]");
    /// # Ok::<(), serde_gvariant_text::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If a format string is not valid, if an argument is missing, left over or of the wrong type,
    /// and wherever [`parse`](Self::parse) fails.
    pub fn parse_with(text: &str, arguments: &[Argument<'_>]) -> Result<Self> {
        let cursor = Cursor::new(text);
        collect(cursor, arguments)
            .and_then(|parameters| {
                Reader::new(cursor, &ReadOptions::new())
                    .with_parameters(parameters)
                    .read_document(Reader::read_value)
            })
            .map_err(|error| error.locate(text, None))
    }
}

fn collect(text: Cursor<'_>, arguments: &[Argument<'_>]) -> Result<Parameters> {
    let mut lexer = Lexer::new(text, DEFAULT_MAX_DEPTH);
    let mut parameters = Parameters::new();
    let mut taken = 0;
    walk::literals(&mut lexer, &mut |token, span| {
        if let Token::Parameter(text) = token {
            let (cursor, depth) = (Cursor::new(text).at(0), Depth::new(DEFAULT_MAX_DEPTH));
            let mut format = Format { cursor, depth, arguments, taken };
            parameters.insert(span.start, format.whole().map_err(|error| error.at(span))?);
            taken = format.taken;
        }
        Ok(())
    })?;
    lexer.end()?;
    if taken < arguments.len() {
        let message = format!("the text uses {taken} of the {} arguments", arguments.len());
        return Err(Error::new(ErrorKind::Data, message).at(lexer.cursor.char_span()));
    }
    Ok(parameters)
}

/// A format string that is being filled in.
struct Format<'f> {
    cursor: Cursor<'f>,
    depth: Depth,
    arguments: &'f [Argument<'f>],
    taken: usize,
}

impl<'f> Format<'f> {
    fn whole(&mut self) -> Result<Value> {
        let value = self.value()?;
        if self.cursor.at_end() { Ok(value) } else { Err(self.invalid()) }
    }

    fn value(&mut self) -> Result<Value> {
        if self.cursor.eat(b'v') {
            return self.argument(&Signature::Any, false).map(Value::variant);
        }
        if self.cursor.eat(b'(') {
            return self.members(b')').map(Value::tuple);
        }
        if self.cursor.eat(b'{') {
            let [key, value] = self.members(b'}')?.try_into().map_err(|_| self.invalid())?;
            return Value::entry(key, value);
        }
        let format = self.one_format()?;
        let codes: String = format.chars().filter(|c| !"@&^".contains(*c)).collect();
        let signature: Signature = codes.parse().map_err(|_| self.invalid())?;
        self.argument(&signature, format.contains('^'))
    }

    fn members(&mut self, closer: u8) -> Result<Vec<Value>> {
        self.depth.enter()?;
        let mut members = Vec::new();
        while !self.cursor.eat(closer) {
            members.push(self.value()?);
        }
        self.depth.leave();
        Ok(members)
    }

    /// Takes a format that stands for one argument.
    fn one_format(&mut self) -> Result<&'f str> {
        const MARKED: [&str; 11] =
            ["&s", "&o", "&g", "^as", "^a&s", "^ao", "^a&o", "^ay", "^&ay", "^aay", "^a&ay"];
        let start = self.cursor.position();
        while self.cursor.eat(b'm') {}
        if self.cursor.position() > start && matches!(self.cursor.peek(), b'(' | b'{') {
            // Under `m`, a tuple is one argument, and may have marked formats inside.
            self.cursor.advance(type_len(self.cursor.rest().as_bytes()));
        } else if !MARKED.iter().any(|format| self.cursor.eat_str(format)) {
            self.cursor.eat(b'@');
            let rest = self.cursor.rest().as_bytes();
            let codes = &rest[..type_len(rest)];
            if codes.iter().any(|code| !code.is_ascii() || b"@&^".contains(code)) {
                return Err(self.invalid());
            }
            self.cursor.advance(codes.len());
        }
        Ok(self.cursor.since(start))
    }

    fn argument(&mut self, signature: &Signature, has_bytestrings: bool) -> Result<Value> {
        let Some(argument) = self.arguments.get(self.taken) else {
            let message =
                format!("this parameter needs argument {}, which is not given", self.taken + 1);
            return Err(Error::new(ErrorKind::Data, message));
        };
        self.taken += 1;
        argument
            .0
            .convert(Target::new(signature, &WriteOptions::new()).with_bytestrings(has_bytestrings))
            .map_err(|error| error.with_hint(format_args!("this is argument {}", self.taken)))
    }

    fn invalid(&self) -> Error {
        Error::new(
            ErrorKind::Syntax,
            format_args!("{} is not a format string", Quoted(self.cursor.text())),
        )
    }
}
