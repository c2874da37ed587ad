//! Defining variables, and using them as values and inside strings.

use std::borrow::Cow;
use std::fmt::Write;
use std::ops::Range;

use serde_text_common::error::{Quoted, Remedy, nearest};
use serde_text_common::limits::{Limit, exceeded};
use serde_text_common::map::Map;
use serde_text_common::number::WideInteger;
use serde_text_common::{Error, ErrorExt, ErrorKind, Result, Text};

use super::key::{DASHED_NAME, NAME};
use super::{File, Lexer, Token, skip_blanks};
use crate::{ReadOptions, Value};

/// A [`Token`] that outlives the scratch buffer.
enum Constant<'de> {
    Null,
    Empty,
    Boolean(bool),
    Integer(WideInteger),
    Float(f64, Option<String>),
    String(Cow<'de, str>),
    Untyped(String),
}

impl<'de> Constant<'de> {
    fn of(token: Token<'de, '_>) -> Option<Self> {
        Some(match token {
            Token::Null => Constant::Null,
            Token::Empty => Constant::Empty,
            Token::Boolean(value) => Constant::Boolean(value),
            Token::Integer(value) => Constant::Integer(value),
            Token::Float(value, digits) => Constant::Float(value, digits.map(str::to_owned)),
            Token::String(Text::Borrowed(text)) => Constant::String(text.into()),
            Token::String(Text::Scratch(text)) => Constant::String(text.to_owned().into()),
            Token::Untyped(text) => Constant::Untyped(text.to_owned()),
            Token::Array | Token::Object => return None,
        })
    }

    fn token(&self) -> Token<'de, '_> {
        match self {
            Constant::Null => Token::Null,
            Constant::Empty => Token::Empty,
            Constant::Boolean(value) => Token::Boolean(*value),
            Constant::Integer(value) => Token::Integer(*value),
            Constant::Float(value, digits) => Token::Float(*value, digits.as_deref()),
            Constant::String(Cow::Borrowed(text)) => Token::String(Text::Borrowed(text)),
            Constant::String(Cow::Owned(text)) => Token::String(Text::Scratch(text)),
            Constant::Untyped(text) => Token::Untyped(text),
        }
    }
}

struct Definition<'de, 't> {
    value: Constant<'de>,
    file: File<'t>,
    span: Range<usize>,
}

/// The one scope of a document and its imports.
pub(crate) struct Variables<'de, 't> {
    defined: Map<&'t str, Definition<'de, 't>>,
    options: &'t ReadOptions,
    uses_env: bool,
    /// Off where only the shape of the text matters. Every variable is then the empty string.
    pub are_resolved: bool,
    inserted_bytes: usize,
    latest_from_env: String,
}

impl<'de, 't> Variables<'de, 't> {
    #[inline]
    pub(super) fn new(options: &'t ReadOptions, uses_env: bool) -> Self {
        Variables {
            defined: Map::new(),
            options,
            uses_env,
            are_resolved: true,
            inserted_bytes: 0,
            latest_from_env: String::new(),
        }
    }

    pub(super) fn holds_null(&self, name: &str) -> bool {
        match self.defined.get(name) {
            Some(definition) => matches!(definition.value, Constant::Null),
            None => self.options.variables.get(name).is_some_and(Value::is_null),
        }
    }

    fn get(&mut self, name: &str, is_in_string: bool) -> Result<Token<'de, '_>> {
        let token = if !self.are_resolved {
            Token::Untyped("")
        } else if let Some(definition) = self.defined.get(name) {
            definition.value.token()
        } else if let Some(value) = self.options.variables.get(name) {
            supplied(name, value)?
        } else if self.uses_env
            && let Some(value) = self.options.source.get().variable(name)
        {
            self.latest_from_env = value.into_string().map_err(|_| {
                let problem = format!("the environment variable {} is not UTF-8", Quoted(name));
                Error::new(ErrorKind::Encoding, problem)
            })?;
            Token::Untyped(&self.latest_from_env)
        } else {
            return Err(self.undefined(name, is_in_string));
        };
        self.inserted_bytes = self.inserted_bytes.saturating_add(match token {
            Token::String(text) => text.len(),
            Token::Untyped(text) | Token::Float(_, Some(text)) => text.len(),
            _ => 0,
        });
        let limit = self.options.max_variable_bytes;
        if self.inserted_bytes > limit {
            let problem = format!("variables insert more than {limit} bytes");
            return Err(exceeded(problem, Limit::VariableBytes));
        }
        Ok(token)
    }

    #[cold]
    fn undefined(&self, name: &str, is_in_string: bool) -> Error {
        let supplied = self.options.variables.keys().map(String::as_str);
        let names = self.defined.keys().copied().chain(supplied);
        let dashed = format!("{name}-");
        let is_cut_short = is_in_string && names.clone().any(|other| other.starts_with(&dashed));
        let mut hint = match nearest(name, names) {
            _ if is_cut_short => "inside a string a dash ends the name".to_owned(),
            Some(other) => format!("did you mean `${other}`?"),
            None if self.uses_env => {
                "define it on an earlier line or in the environment".to_owned()
            }
            None => "define it on an earlier line".to_owned(),
        };
        if is_in_string && !hint.ends_with('?') {
            hint += "; for a dollar sign write `\\$`";
        }
        let problem = format!("the variable {} is not defined", Quoted(&format!("${name}")));
        let error = Error::new(ErrorKind::UndefinedVariable, problem);
        if self.uses_env {
            error.with_hint(hint)
        } else {
            error.with_hint_and_remedy(hint, Remedy::AllowEnvironment)
        }
    }
}

fn supplied<'de, 's>(name: &str, value: &'s Value) -> Result<Token<'de, 's>> {
    Ok(match value {
        Value::Null => Token::Null,
        Value::Bool(value) => Token::Boolean(*value),
        Value::Integer(value) => Token::Integer(value.exact()),
        Value::Float(value) => Token::Float(*value, None),
        Value::String(text) => Token::Untyped(text),
        Value::Object(object) if object.is_empty() => Token::Empty,
        Value::Array(_) | Value::Object(_) => {
            let problem = format!(
                "the program gives {} an array or an object, which no variable can hold",
                Quoted(name)
            );
            return Err(Error::new(ErrorKind::Data, problem));
        }
    })
}

impl<'de, 't> Lexer<'de, 't> {
    /// Takes the `$` that the caller has seen, and the name after it.
    pub(super) fn variable_name(&mut self) -> Result<&'t str> {
        self.extras.variables = true;
        let start = self.cursor.position();
        self.cursor.advance(1);
        let name = self.cursor.take_while(DASHED_NAME);
        if name.is_empty() {
            let error = self.cursor.unexpected("the name of a variable after `$`");
            return Err(error.with_hint("write it as in `$name`, with no braces or quotes"));
        }
        if name.contains('-') {
            self.require_v2("a dash in a variable's name", start..self.cursor.position())?;
        }
        Ok(name)
    }

    /// Takes a variable that stands for a whole value.
    #[inline(never)]
    pub(super) fn variable(&mut self) -> Result<Token<'de, '_>> {
        let start = self.cursor.position();
        let name = self.variable_name()?;
        let span = start..self.cursor.position();
        self.variables.get(name, false).map_err(|error| error.at(span))
    }

    /// Takes a variable inside a string, and adds its value to the scratch buffer.
    #[inline(never)]
    pub(super) fn interpolate(&mut self) -> Result<()> {
        self.extras.variables = true;
        let start = self.cursor.position();
        self.cursor.advance(1);
        let name = self.cursor.take_while(NAME);
        let span = start..self.cursor.position();
        let scratch = &mut self.scratch;
        match self.variables.get(name, true).map_err(|error| error.at(span))? {
            Token::String(text) => scratch.push_short(&text),
            Token::Untyped(text) => scratch.push_short(text),
            // Writing to memory cannot fail.
            Token::Integer(value) => drop(write!(scratch, "{value}")),
            Token::Float(value, _) => crate::ser::push_float(scratch, value),
            Token::Boolean(value) => scratch.push_str(if value { "true" } else { "false" }),
            Token::Null => scratch.push_str("null"),
            Token::Empty | Token::Array | Token::Object => scratch.push_str("empty"),
        }
        Ok(())
    }

    /// Takes `$name: value`.
    #[inline(never)]
    pub(super) fn definition(&mut self) -> Result<()> {
        let start = self.cursor.position();
        let name = self.variable_name()?;
        let span = start..self.cursor.position();
        skip_blanks(&mut self.cursor);
        if !self.cursor.eat(b':') {
            let error = self.cursor.unexpected("`:` after the name of the variable");
            return Err(error.with_hint("define one as in `$name: 1`"));
        }
        skip_blanks(&mut self.cursor);
        let value = self.constant()?;
        let definition = Definition { value, file: self.file, span: span.clone() };
        let Some(first) = self.variables.defined.insert(name, definition) else {
            return Ok(());
        };
        let problem = format!("duplicate variable {}", Quoted(&self.file.text[span.clone()]));
        let error = Error::new(ErrorKind::DuplicateVariable, problem).at(span);
        Err(first.file.relate(error, "first defined", first.span))
    }

    fn constant(&mut self) -> Result<Constant<'de>> {
        let start = self.cursor;
        let Some(value) = Constant::of(self.token(false)?) else {
            return Err(start
                .unexpected("a string, a number, a boolean, `null` or `empty`")
                .with_hint("a variable cannot hold an array or an object"));
        };
        if matches!(value, Constant::Null | Constant::Empty | Constant::Boolean(_)) {
            let span = start.position()..self.cursor.position();
            self.require_v2("a variable that holds a boolean, `null` or `empty`", span)?;
        }
        Ok(value)
    }
}
