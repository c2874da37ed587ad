//! Defining variables, and using them as values and inside strings.

use std::fmt::Write;
use std::ops::Range;

use serde_text_common::error::{Quoted, Remedy, nearest};
use serde_text_common::limits::{Limit, exceeded};
use serde_text_common::map::Map;
use serde_text_common::{Error, ErrorExt, ErrorKind, Output, Result, Text};

use super::Evaluated;
use super::files::File;
use crate::options::ReadOptions;
use crate::syntax::{Definition, Expression, Template, Token, Variable, spell};
use crate::value::Value;

/// A value that outlives the lexer's scratch buffer.
enum Constant<'de> {
    /// One that borrows nothing from that buffer.
    Lasting(Token<'de, 'static>),
    Float(f64, String),
    String(String),
    Untyped(String),
    /// In a lazy reading, a definition that fails is an error only where it is used.
    Failed(Error),
}

impl<'de> Constant<'de> {
    fn of(value: Evaluated<'de, '_>) -> Self {
        let token = match value {
            Evaluated::Typed(token) => token,
            Evaluated::Untyped(text) => return Constant::Untyped(text.to_owned()),
        };
        Constant::Lasting(match token {
            Token::Float(value, Some(digits)) => return Constant::Float(value, digits.to_owned()),
            Token::String(Text::Scratch(text)) => return Constant::String(text.to_owned()),
            Token::String(Text::Borrowed(text)) => Token::String(Text::Borrowed(text)),
            Token::Float(value, None) => Token::Float(value, None),
            Token::Integer(value) => Token::Integer(value),
            Token::Boolean(value) => Token::Boolean(value),
            Token::Null => Token::Null,
            Token::Empty | Token::Array | Token::Object => Token::Empty,
        })
    }

    fn value(&self) -> Result<Evaluated<'de, '_>> {
        Ok(Evaluated::Typed(match self {
            Constant::Lasting(token) => *token,
            Constant::Float(value, digits) => Token::Float(*value, Some(digits)),
            Constant::String(text) => Token::String(Text::Scratch(text)),
            Constant::Untyped(text) => return Ok(Evaluated::Untyped(text)),
            Constant::Failed(error) => return Err(error.duplicate()),
        }))
    }
}

/// A variable's value, and where it was defined.
struct Binding<'de, 't> {
    value: Constant<'de>,
    file: File<'t>,
    span: Range<usize>,
}

/// The one scope of a document and its imports.
pub(crate) struct Variables<'de, 't> {
    defined: Map<&'t str, Binding<'de, 't>>,
    options: &'t ReadOptions,
    uses_env: bool,
    /// Whether a variable needs a value only where a value that uses it is kept.
    pub is_lazy: bool,
    inserted_bytes: usize,
    latest_from_env: String,
    /// The latest string that had variables in it.
    expanded: Output,
}

impl<'de, 't> Variables<'de, 't> {
    #[inline]
    pub(super) fn new(options: &'t ReadOptions, uses_env: bool) -> Self {
        Variables {
            defined: Map::new(),
            options,
            uses_env,
            is_lazy: false,
            inserted_bytes: 0,
            latest_from_env: String::new(),
            expanded: Output::default(),
        }
    }

    /// Carries out a `definition` that stands in `file`.
    pub(super) fn define(
        &mut self,
        definition: Definition<'de, 't, '_>,
        file: File<'t>,
    ) -> Result<()> {
        let Definition { variable, value } = definition;
        let first = self.defined.get(variable.name);
        // A value that the Rust type gave up is skipped from its start, past its definitions again.
        if first
            .is_some_and(|first| first.file.place(first.span.start) == file.place(variable.start))
        {
            return Ok(());
        }
        let value = match self.evaluate(value).map(Constant::of) {
            Err(error) if self.is_lazy => Constant::Failed(error.locate(file.text, file.path)),
            value => value?,
        };
        let Some(first) = self.defined.get(variable.name) else {
            self.defined.insert(variable.name, Binding { value, file, span: variable.span() });
            return Ok(());
        };
        let problem = format!("duplicate variable {}", Quoted(&file.text[variable.span()]));
        let error = Error::new(ErrorKind::DuplicateVariable, problem).at(variable.span());
        Err(first.file.relate(error, "first defined", first.span.clone()))
    }

    #[inline]
    pub fn evaluate<'s>(&'s mut self, value: Expression<'de, 's>) -> Result<Evaluated<'de, 's>> {
        match value {
            Expression::Literal(token) => Ok(Evaluated::Typed(token)),
            Expression::Template(template) => {
                self.expand(template).map(Token::String).map(Evaluated::Typed)
            }
            Expression::Variable(variable) => {
                self.look_up(variable.name, false).map_err(|error| error.at(variable.span()))
            }
        }
    }

    /// The text of a string, with the value of each variable put in.
    #[inline]
    pub fn expand<'s>(&'s mut self, template: Template<'de, 's>) -> Result<Text<'de, 's>> {
        if template.has_variables() { self.insert_values(template) } else { Ok(template.text) }
    }

    fn insert_values(&mut self, template: Template<'de, '_>) -> Result<Text<'de, '_>> {
        let mut expanded = std::mem::take(&mut self.expanded);
        expanded.clear();
        let mut copied = 0;
        for (offset, variable) in template.variables() {
            expanded.push_short(&template.text[copied..offset]);
            copied = offset;
            self.insert_value(&mut expanded, variable)?;
        }
        expanded.push_short(&template.text[copied..]);
        self.expanded = expanded;
        Ok(Text::Scratch(self.expanded.as_str()))
    }

    fn insert_value(&mut self, output: &mut Output, variable: Variable<'_>) -> Result<()> {
        match self.look_up(variable.name, true).map_err(|error| error.at(variable.span()))?.token()
        {
            Token::String(text) => output.push_short(&text),
            // Writing to memory cannot fail.
            Token::Integer(value) => drop(write!(output, "{value}")),
            Token::Float(value, _) => spell::double(output, value),
            Token::Boolean(value) => spell::boolean(output, value),
            Token::Null => output.push_str("null"),
            Token::Empty | Token::Array | Token::Object => output.push_str("empty"),
        }
        Ok(())
    }

    /// Whether the document or the program has a variable called `name`.
    pub fn is_defined(&self, name: &str) -> bool {
        self.defined.get(name).is_some() || self.options.variables.get(name).is_some()
    }

    /// The keyword that the variable called `name` holds, if it is `null` or `empty`.
    pub fn keyword_in(&self, name: &str) -> Option<&'static str> {
        let token = match self.defined.get(name) {
            Some(binding) => binding.value.value().ok()?.token(),
            None => self.options.variables.get(name)?.token(Text::Scratch),
        };
        match token {
            Token::Null => Some("null"),
            Token::Empty => Some("empty"),
            _ => None,
        }
    }

    /// The text that `$name` would put into a string, unless the main text has defined it.
    ///
    /// The main text may use a name before it defines it, so a definition there hides nothing.
    pub fn text_from_outside(&mut self, name: &str) -> Option<String> {
        if self.defined.get(name).is_some_and(|binding| binding.file.place(0) == 0) {
            let supplied =
                self.options.variables.get(name).and_then(Value::as_str).map(str::to_owned);
            let from_env = || self.options.source.get().variable(name)?.into_string().ok();
            return supplied.or_else(|| from_env().filter(|_| self.uses_env));
        }
        let mut output = Output::default();
        self.insert_value(&mut output, Variable { name, start: 0 }).ok().map(|()| output.take())
    }

    fn look_up(&mut self, name: &str, is_in_string: bool) -> Result<Evaluated<'de, '_>> {
        let value = if let Some(binding) = self.defined.get(name) {
            binding.value.value()?
        } else if let Some(value) = self.options.variables.get(name) {
            supplied(name, value)?
        } else if self.uses_env
            && let Some(value) = self.options.source.get().variable(name)
        {
            self.latest_from_env = value.into_string().map_err(|_| {
                let problem = format!("the environment variable {} is not UTF-8", Quoted(name));
                Error::new(ErrorKind::Encoding, problem)
            })?;
            Evaluated::Untyped(&self.latest_from_env)
        } else {
            return Err(self.undefined(name, is_in_string));
        };
        self.inserted_bytes = self.inserted_bytes.saturating_add(match value.token() {
            Token::String(text) => text.len(),
            Token::Float(_, Some(digits)) => digits.len(),
            _ => 0,
        });
        let limit = self.options.max_variable_bytes;
        if self.inserted_bytes > limit {
            let problem = format!("variables insert more than {limit} bytes");
            return Err(exceeded(problem, Limit::VariableBytes));
        }
        Ok(value)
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

/// What the program gives for the variable called `name`.
fn supplied<'de, 's>(name: &str, value: &'s Value) -> Result<Evaluated<'de, 's>> {
    match (value, value.token(Text::Scratch)) {
        (Value::String(text), _) => Ok(Evaluated::Untyped(text)),
        (_, Token::Array | Token::Object) => {
            let problem = format!(
                "the program gives {} an array or an object, which no variable can hold",
                Quoted(name)
            );
            Err(Error::new(ErrorKind::Data, problem))
        }
        (_, token) => Ok(Evaluated::Typed(token)),
    }
}
