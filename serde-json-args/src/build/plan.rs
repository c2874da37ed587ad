//! What an argument asks for, once its shorthand, its attributes and the defaults are weighed.

use std::ops::Range;

use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use crate::place::quoted;
use crate::syntax::{Container, Flags, Format, Operand, Origin, Syntax, Type, char_len, choose};

/// Where an error points when its cause is not written in the argument, such as a default.
const ARGUMENT_START: Range<usize> = 0..0;

/// One half of an entry.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub(super) enum Side {
    Key,
    Value,
}

impl Side {
    /// The attribute that says what a missing variable or file means.
    pub fn if_missing(self) -> &'static str {
        match self {
            Side::Key => "no_key",
            Side::Value => "no_val",
        }
    }

    /// The first attribute that is asked about empty input.
    pub fn if_empty(self) -> &'static str {
        match self {
            Side::Key => "empty_key",
            Side::Value => "empty",
        }
    }

    /// The attributes about empty input that name its origin and not its type.
    pub fn if_empty_by_origin(self) -> &'static [&'static str] {
        match self {
            Side::Key => &["empty_str_key", "empty_var_key", "empty_file_key"],
            Side::Value => &[
                "empty_str",
                "empty_str_array",
                "empty_str_object",
                "empty_var",
                "empty_var_array",
                "empty_var_object",
                "empty_file",
                "empty_file_array",
                "empty_file_object",
            ],
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Attribute<'a> {
    name: &'a [u8],
    pub value: &'a [u8],
    pub span: Range<usize>,
}

/// Attributes in the order in which they apply. All other syntax is shorthand for them.
#[derive(Clone, Debug, Default)]
pub(super) struct Attributes<'a>(Vec<Attribute<'a>>);

impl<'a> Attributes<'a> {
    /// The attributes that `syntax` gives as defaults: all but its key, its value and its splat.
    pub fn defaults(syntax: &'a Syntax<'a>) -> Self {
        let mut defaults = Attributes::default();
        defaults.apply(syntax);
        let particular = ["key", "@key", "val", "@val", "splat"].map(str::as_bytes);
        defaults.0.retain(|attribute| !particular.contains(&attribute.name));
        // Their spans count in the text of the defaults, which no error shows.
        for attribute in &mut defaults.0 {
            attribute.span = ARGUMENT_START;
        }
        defaults
    }

    fn apply(&mut self, syntax: &'a Syntax<'a>) {
        if syntax.splat {
            self.set("splat", "true");
        }
        self.apply_flags(Side::Key, syntax.key_flags);
        self.apply_flags(Side::Value, syntax.value_flags);
        if let Some(value_type) = syntax.value_type {
            self.set("type", value_type.name());
        }
        if let Some(brackets) = &syntax.brackets {
            self.push(b"collection", brackets.container.name().as_bytes(), &brackets.span);
            if let Some(split) = brackets.split {
                self.push(b"split", split, &brackets.span);
            }
            if let Some(format) = brackets.format {
                self.set(format_attribute(brackets.container), format.name());
            }
        }
        for pair in &syntax.attributes {
            self.push(&pair.name.text, &pair.value.text, &pair.value.span);
        }
    }

    fn apply_flags(&mut self, side: Side, flags: Flags) {
        if flags.is_strict() {
            self.set(side.if_missing(), "error");
            self.set_if_empty(side, "error", "error");
        }
        if flags.allows_missing() {
            self.set(side.if_missing(), "empty");
        }
        if flags.substitutes_empty() {
            self.set_if_empty(side, "", "");
        }
        if flags.omits_empty() {
            self.set_if_empty(side, "", "omit");
        }
    }

    fn set_if_empty(&mut self, side: Side, first: &'static str, by_origin: &'static str) {
        self.set(side.if_empty(), first);
        for name in side.if_empty_by_origin() {
            self.set(name, by_origin);
        }
    }

    fn set(&mut self, name: &'static str, value: &'static str) {
        self.push(name.as_bytes(), value.as_bytes(), &ARGUMENT_START);
    }

    fn push(&mut self, name: &'a [u8], value: &'a [u8], span: &Range<usize>) {
        let span = span.clone();
        self.0.push(Attribute { name, value, span });
    }

    pub fn get(&self, name: &str) -> Option<&Attribute<'a>> {
        self.0.iter().rfind(|attribute| attribute.name == name.as_bytes())
    }

    pub fn is(&self, name: &str, value: &str) -> bool {
        self.get(name).is_some_and(|attribute| attribute.value == value.as_bytes())
    }

    /// What an attribute means, unless it is absent or blank.
    fn read<T>(&self, name: &str, parse: impl Fn(&[u8]) -> Result<T>) -> Result<Option<T>> {
        let attribute = self.get(name).filter(|attribute| !attribute.value.is_empty());
        attribute
            .map(|Attribute { value, span, .. }| {
                parse(value).map_err(|error| error.at(span.clone()))
            })
            .transpose()
    }

    /// The collection that is asked for, which for a splat must be the host.
    fn container(&self, splat_into: Option<Container>) -> Result<Option<Container>> {
        let choices = [
            ("array", Some(Container::Array)),
            ("object", Some(Container::Object)),
            ("false", None),
        ];
        let named = self.read("collection", |word| {
            match (choose("collection", word, &choices)?, splat_into) {
                (Some(named), Some(host)) if named != host => Err(wrong_splat(named, host)),
                (named, _) => Ok(named),
            }
        })?;
        Ok(splat_into.or(named.flatten()))
    }

    fn text(&self, name: &str) -> Option<Operand<'a>> {
        self.get(name).map(|text| Operand::literal(text.value, text.span.clone()))
    }

    /// The written key or value, with the text that the attribute `name` gives in place of its own.
    fn operand(&self, name: &str, written: &'a Option<Operand<'a>>) -> Option<Operand<'a>> {
        let written = written.as_ref();
        let own = written.map(|own| Operand::literal(&*own.text, own.span.clone()));
        let origin = written.map_or(Origin::Literal, |written| written.origin);
        self.text(name).or(own).map(|text| Operand { origin, ..text })
    }

    fn origin(&self, name: &str) -> Result<Option<Origin>> {
        let choices = Origin::ALL.map(|origin| (origin.name(), origin));
        self.read(name, |word| choose("source", word, &choices))
    }
}

fn format_attribute(container: Container) -> &'static str {
    match container {
        Container::Object => "object_format",
        Container::Array => "array_format",
    }
}

fn wrong_splat(named: Container, host: Container) -> Error {
    let problem = format!("cannot splat an {} into an {}", named.name(), host.name());
    let brackets = [host.opener(), host.closer()];
    Error::new(ErrorKind::Syntax, problem)
        .with_hint(format_args!("write {}, or leave out the `...`", quoted(&brackets)))
}

/// What one argument adds to its host.
#[derive(Debug)]
pub(super) struct Plan<'a> {
    pub attributes: Attributes<'a>,
    pub is_splat: bool,
    /// `None` where the key has no part to play.
    pub key: Option<Operand<'a>>,
    pub value: Operand<'a>,
    /// `None` if neither the argument nor the defaults name one.
    pub named_type: Option<Type>,
    pub collection: Option<(Container, Format)>,
}

impl<'a> Plan<'a> {
    pub fn new(syntax: &'a Syntax<'a>, defaults: &Attributes<'a>, host: Container) -> Result<Self> {
        let mut attributes = defaults.clone();
        if syntax.splat {
            // A splat is of the host's kind, so a collection in the defaults must not apply to it.
            attributes.set("collection", "");
        }
        attributes.apply(syntax);

        let is_splat = attributes.is("splat", "true");
        let named_type = attributes.read("type", Type::named)?;
        let format_of = |container: Container| {
            let formats = container.formats();
            let named = attributes
                .read(format_attribute(container), |word| choose("format", word, formats));
            named.map(|format| (container, format.unwrap_or(formats[0].1)))
        };
        let container = attributes.container(is_splat.then_some(host))?;
        // Both are read, so that a wrong format is an error even where it would not be used.
        let candidates = [format_of(Container::Array)?, format_of(Container::Object)?];
        let collection = candidates.into_iter().find(|&(each, _)| Some(each) == container);
        if collection.is_some() {
            attributes.read("split", check_split)?;
        }

        let key = attributes.operand("key", &syntax.key);
        let has_key = host == Container::Object && (key.is_some() || !is_splat);
        let mut key = key.unwrap_or(Operand::literal(&b""[..], ARGUMENT_START));
        key.origin = attributes.origin("@key")?.unwrap_or(key.origin);
        let value = attributes.operand("val", &syntax.value);
        let mut value = value.unwrap_or_else(|| implied_value(&mut key, named_type));
        value.origin = attributes.origin("@val")?.unwrap_or(value.origin);
        Ok(Plan {
            attributes,
            is_splat,
            key: has_key.then_some(key),
            value,
            named_type,
            collection,
        })
    }

    pub fn value_type(&self) -> Type {
        self.named_type.unwrap_or_default()
    }

    /// The character that ends a chunk, or `None` if the input is one chunk.
    pub fn split(&self, is_file: bool) -> Option<&'a [u8]> {
        match self.attributes.get("split").map(|split| split.value) {
            None => is_file.then_some(b"\n"),
            // An argument cannot hold a NUL, so a blank attribute is the way to ask for one.
            Some([]) => is_file.then_some(b"\0"),
            split => split,
        }
    }
}

fn check_split(split: &[u8]) -> Result<()> {
    if char_len(split) == split.len() {
        return Ok(());
    }
    let problem = format!("expected one character to split at, found {}", quoted(split));
    Err(Error::new(ErrorKind::Syntax, problem))
}

/// The value of an argument that has only a key. If the key refers to a variable or a file, that
/// becomes the value, and its name becomes the key.
fn implied_value<'a>(key: &mut Operand<'a>, named_type: Option<Type>) -> Operand<'a> {
    if let Some(word @ (Type::True | Type::False | Type::Null)) = named_type {
        return Operand::literal(word.name().as_bytes(), key.span.clone());
    }
    let value = key.clone();
    if key.origin == Origin::File
        && let Some(slash) = memchr::memrchr(b'/', &key.text)
    {
        key.text.to_mut().drain(..=slash);
    }
    key.origin = Origin::Literal;
    value
}
