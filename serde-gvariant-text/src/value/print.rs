//! Printing a [`Value`], with annotations where GLib puts them.

use serde_text_common::{Output, layout};

use super::{Data, Value};
use crate::signature::Signature;
use crate::syntax::codes::keyword_of;
use crate::syntax::spell::{self, DoubleStyle, bytestring_content};

/// What is left to print. A list of these takes the place of recursion, so any depth will do.
enum Step<'v> {
    /// With whether to annotate it.
    Value(&'v Value, bool),
    /// The items after the first.
    Items(&'v [Value], bool),
    Entries(&'v [(Value, Value)]),
    Text(&'static str),
    Close(u8),
}

pub(crate) struct Printer<'o, 'v> {
    output: &'o mut Output,
    doubles: DoubleStyle,
    /// Whether to write the marks of [`layout`].
    pretty: bool,
    steps: Vec<Step<'v>>,
    deepest: usize,
}

impl<'o, 'v> Printer<'o, 'v> {
    pub fn new(output: &'o mut Output, doubles: DoubleStyle, pretty: bool) -> Self {
        Printer { output, doubles, pretty, steps: Vec::new(), deepest: 0 }
    }

    /// Prints `value`, and returns a number no less than the depth of its brackets and types.
    pub fn print(mut self, value: &'v Value, annotates: bool) -> usize {
        self.start(value, annotates);
        while let Some(step) = self.steps.pop() {
            self.deepest = self.deepest.max(self.steps.len() + 1);
            match step {
                Step::Value(value, annotates) => self.start(value, annotates),
                Step::Items([item, rest @ ..], annotates) => {
                    self.comma();
                    self.steps.push(Step::Items(rest, annotates));
                    self.start(item, annotates);
                }
                Step::Entries([(key, value), rest @ ..]) => {
                    self.comma();
                    self.steps.push(Step::Entries(rest));
                    self.basic(key, false);
                    self.output.push_all([": "]);
                    self.start(value, false);
                }
                Step::Items([], _) | Step::Entries([]) => {}
                Step::Text(text) => self.output.push_short(text),
                Step::Close(closer) => {
                    self.mark(layout::CLOSE);
                    self.output.push_ascii(closer);
                }
            }
        }
        self.deepest
    }

    fn mark(&mut self, mark: u8) {
        if self.pretty {
            self.output.push_ascii(mark);
        }
    }

    fn comma(&mut self) {
        self.output.push_ascii(b',');
        self.output.push_ascii(if self.pretty { layout::BREAK } else { b' ' });
    }

    fn open(&mut self, opener: u8, closer: u8) {
        self.output.push_ascii(opener);
        self.mark(layout::OPEN);
        self.steps.push(Step::Close(closer));
    }

    fn entry(&mut self, (key, value): &'v (Value, Value), separator: &str, annotates: bool) {
        self.start(key, annotates);
        self.output.push_short(separator);
        self.steps.push(Step::Value(value, annotates));
    }

    fn annotate(&mut self, signature: &Signature) {
        self.deepest = self.deepest.max(self.steps.len() + signature.depth());
        self.output.push_str(&format!("@{signature} "));
    }

    /// Prints a value up to its first item, and leaves steps for the rest.
    fn start(&mut self, value: &'v Value, annotates: bool) {
        match value.data() {
            // Most variants hold no more than this, and need no steps.
            Data::Variant(content) if is_basic(content) => {
                self.deepest = self.deepest.max(self.steps.len() + 2);
                self.output.push_ascii(b'<');
                self.basic(content, true);
                self.output.push_ascii(b'>');
            }
            Data::Variant(content) => {
                self.output.push_ascii(b'<');
                self.steps.extend([Step::Text(">"), Step::Value(content, true)]);
            }
            Data::Nothing(_) | Data::Just(_) => self.maybe(value, annotates),
            Data::EmptyArray(item) => {
                if annotates {
                    self.annotate(&value.signature());
                }
                self.output.push_str(if matches!(item, Signature::DictEntry(..)) {
                    "{}"
                } else {
                    "[]"
                });
            }
            Data::Array(items) => match value.to_bytes().as_deref().and_then(bytestring_content) {
                Some(content) => spell::bytestring(self.output, content),
                None => {
                    self.open(b'[', b']');
                    self.items(items, annotates, false);
                }
            },
            Data::Dictionary(entries) => {
                self.open(b'{', b'}');
                if let [first, rest @ ..] = entries.as_slice() {
                    self.steps.push(Step::Entries(rest));
                    self.entry(first, ": ", annotates);
                }
            }
            Data::Tuple(members) if members.is_empty() => self.output.push_str("()"),
            Data::Tuple(members) => {
                self.open(b'(', b')');
                if members.len() == 1 {
                    self.steps.push(Step::Text(","));
                }
                self.items(members, annotates, annotates);
            }
            Data::DictEntry(entry) => {
                self.output.push_ascii(b'{');
                self.steps.push(Step::Text("}"));
                self.entry(entry, ", ", annotates);
            }
            _ => self.basic(value, annotates),
        }
    }

    fn items(&mut self, items: &'v [Value], annotates_first: bool, annotates_rest: bool) {
        if let [first, rest @ ..] = items {
            self.steps
                .extend([Step::Items(rest, annotates_rest), Step::Value(first, annotates_first)]);
        }
    }

    /// `just` is printed only where it tells one `nothing` from another.
    fn maybe(&mut self, value: &'v Value, annotates: bool) {
        if annotates {
            self.annotate(&value.signature());
        }
        let (mut content, mut justs) = (value, 0);
        while let Data::Just(inner) = content.data() {
            (content, justs) = (inner, justs + 1);
        }
        if let Data::Nothing(_) = content.data() {
            self.output.push_str(&"just ".repeat(justs));
            self.output.push_str("nothing");
        } else {
            self.steps.push(Step::Value(content, false));
        }
    }

    fn basic(&mut self, value: &Value, annotates: bool) {
        let output = &mut *self.output;
        if let Data::String(text) = value.data() {
            return spell::glib_string(output, text);
        }
        if annotates
            && let code = value.signature().code()
            && !b"bids".contains(&code)
        {
            output.push_short(keyword_of(code));
            output.push_ascii(b' ');
        }
        match *value.data() {
            Data::Boolean(value) => output.push_short(if value { "true" } else { "false" }),
            Data::Byte(value) => spell::byte(output, value),
            Data::Double(value) => spell::double(output, value, self.doubles),
            Data::Uint64(value) => output.push_integer(value),
            _ => match value.as_i64() {
                Some(integer) => output.push_integer(integer),
                None => spell::glib_string(output, value.as_str().unwrap_or_default()),
            },
        }
    }
}

/// Like `value.signature().is_basic()`, without putting a type together.
fn is_basic(value: &Value) -> bool {
    use Data::{Array, DictEntry, Dictionary, EmptyArray, Just, Nothing, Tuple, Variant};

    !matches!(
        value.data(),
        Variant(_)
            | Nothing(_)
            | Just(_)
            | EmptyArray(_)
            | Array(_)
            | Dictionary(_)
            | Tuple(_)
            | DictEntry(_)
    )
}
