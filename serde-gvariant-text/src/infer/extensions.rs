//! Finding the text that we read and GLib refuses or reads otherwise, as a sink of the walk.

use std::collections::HashMap;
use std::ops::Range;

use serde_text_common::error::{BYTE_ORDER_MARK, Quoted, with_example};
use serde_text_common::{
    Cursor, Error, ErrorExt, ErrorKind, Output, Result, Warning, WarningExt, WarningKind,
};

use super::sink::{Inference, Parameters};
use super::types::Types;
use crate::signature::Signature;
use crate::syntax::spell::{self, DoubleStyle};
use crate::syntax::walk::{self, Collection, Sink};
use crate::syntax::{Lexer, Number, Token, span_of_value};

/// A warning about the text at `span`, which GLib or dconf does not read as we do.
pub(crate) fn unportable(
    problem: impl std::fmt::Display,
    hint: impl std::fmt::Display,
    span: Range<usize>,
) -> Warning {
    Warning::new(
        WarningKind::Unportable,
        Error::new(ErrorKind::Data, problem).with_hint(hint),
        span,
    )
}

/// The warning for a `text` that starts with a byte order mark.
pub(crate) fn byte_order_mark(text: &str) -> Option<Warning> {
    let problem = "GLib refuses a file that starts with a byte order mark";
    text.starts_with(BYTE_ORDER_MARK)
        .then(|| unportable(problem, "save it as UTF-8 without one", 0..0))
}

/// The warnings about the valid value at `cursor`. `is_typed` says that GLib will be told its type.
pub(crate) fn extensions(cursor: Cursor<'_>, max_depth: usize, is_typed: bool) -> Vec<Warning> {
    let mut lexer = Lexer::new(cursor, max_depth);
    lexer.skip_space();
    let mut finder = Finder {
        text: lexer.fork(lexer.position()),
        types: Types::default(),
        first_items: HashMap::new(),
        warnings: Vec::new(),
    };
    if Inference::new(&lexer, &mut finder.types, &Parameters::new())
        .scope(lexer.position(), 0)
        .is_ok()
    {
        walk::value(&mut lexer, &mut finder, Place { is_typed, ..Place::default() }, 0).ok();
    }
    finder.warnings
}

struct Finder<'de> {
    text: Lexer<'de>,
    types: Types,
    /// What [`shows_type`](Self::shows_type) has found, since many siblings may ask.
    first_items: HashMap<usize, bool>,
    warnings: Vec<Warning>,
}

#[derive(Clone, Copy, Default)]
struct Place {
    /// Whether an annotation around it gives its type, so that GLib infers nothing.
    is_typed: bool,
    /// If it is in an item after the first, where that starts, which may have given its type.
    first_sibling: Option<usize>,
    justs: usize,
}

struct Frame {
    kind: Collection,
    place: Place,
    count: usize,
    first_item: usize,
}

impl Finder<'_> {
    fn number(&mut self, number: Number<'_>, place: Place, span: Range<usize>) {
        let text = number.text;
        let Ok(double) = number.to_float::<f64>() else { return };
        let is_double_in_glib =
            text.contains(['.', 'n']) || (text.contains('e') && !text.starts_with("0x"));
        let has_digits = text
            .split(['e', 'E'])
            .next()
            .is_some_and(|digits| digits.contains(|c| ('1'..='9').contains(&c)));
        let problem =
            if has_digits && double.abs() < f64::MIN_POSITIVE && !text.contains(['x', 'X']) {
                "GLib refuses a decimal number that is so small"
            } else if place.is_typed || is_double_in_glib != number.is_integer {
                return;
            } else if number.is_integer {
                "GLib takes this integer for a double, because of its `e`"
            } else {
                "GLib takes this double for an integer, since it has no `.` and no small `e`"
            };
        let mut portable = Output::default();
        match number.to_integer() {
            Ok(integer) if number.is_integer => portable.push_integer(integer),
            _ => spell::double(&mut portable, double, DoubleStyle::Short),
        }
        self.warnings.push(unportable(
            problem,
            format_args!("write `{}`", portable.as_str()),
            span,
        ));
    }

    /// The type that the value at `start` would have without its siblings.
    fn type_alone(&self, start: usize) -> Option<Signature> {
        let (mut types, parameters) = (Types::default(), Parameters::new());
        Inference::new(&self.text, &mut types, &parameters)
            .without_places()
            .scope(start, 0)
            .ok()?;
        Some(types.outermost())
    }

    /// Whether the first item at `start` shows all of the type that it shares with its siblings.
    fn shows_type(&mut self, start: usize) -> bool {
        if let Some(&shows) = self.first_items.get(&start) {
            return shows;
        }
        let id = self.types.at(start);
        let is_plain_variant =
            self.text.cursor.at(start).peek() == b'<' && self.types.node(id).maybes == 0;
        let shows = is_plain_variant || self.type_alone(start) == Some(self.types.sketch(id));
        *self.first_items.entry(start).or_insert(shows)
    }

    /// GLib takes the type of a dictionary's values from the first alone.
    fn dictionary(&mut self, frame: &Frame, start: usize) -> Option<Warning> {
        let first_value = frame.first_item;
        if frame
            .place
            .first_sibling
            .into_iter()
            .chain([first_value])
            .any(|first| self.shows_type(first))
        {
            return None;
        }
        let first = self.type_alone(first_value)?;
        let Signature::Array(entry) = self.type_alone(start)? else { return None };
        let Signature::DictEntry(_, value) = &*entry else { return None };
        (**value != first).then(|| {
            let advice = "put the type of all the values before this one";
            let hint = if value.is_definite() { with_example(advice, &format!("@{value}")) } else { advice.to_owned() };
            let problem = format!(
                "GLib takes the type of a dictionary's values from the first alone, which gives {} and not {}",
                Quoted(&first.to_string()),
                Quoted(&value.to_string())
            );
            unportable(problem, hint, span_of_value(&self.text, first_value))
        })
    }
}

impl<'de> Sink<'de> for Finder<'de> {
    type Place = Place;
    type Frame = Frame;

    fn literal(&mut self, place: Place, token: Token<'de>, span: Range<usize>) -> Result<()> {
        if let Token::Number(number) = token {
            self.number(number, place, span);
        }
        Ok(())
    }

    fn just(&mut self, place: Place, _: Range<usize>) -> Result<Place> {
        Ok(Place { justs: place.justs + 1, ..place })
    }

    fn annotation(&mut self, place: Place, codes: &str, span: Range<usize>) -> Result<Place> {
        let written = place.justs + codes.bytes().take_while(|&code| code == b'm').count();
        let id = self.types.at(span.start);
        if !place.is_typed && self.types.node(id).maybes as usize > written {
            let problem = "GLib refuses a type here that is no maybe, since a sibling's is one";
            self.warnings.push(unportable(problem, "put `just` before it", span));
        }
        Ok(Place { is_typed: true, ..place })
    }

    fn open(&mut self, place: Place, kind: Collection, _: usize) -> Result<Frame> {
        let place = if kind == Collection::Variant {
            Place::default()
        } else {
            Place { justs: 0, ..place }
        };
        Ok(Frame { kind, place, count: 0, first_item: 0 })
    }

    fn key(&mut self, frame: &mut Frame, _: usize) -> Result<Place> {
        Ok(frame.place)
    }

    fn item(&mut self, frame: &mut Frame, start: usize) -> Result<Place> {
        frame.count += 1;
        if frame.count == 1 {
            frame.first_item = start;
        }
        let is_later = frame.count > 1 && frame.kind != Collection::Tuple;
        let first_sibling = frame.place.first_sibling.or(is_later.then_some(frame.first_item));
        Ok(Place { first_sibling, ..frame.place })
    }

    fn close(&mut self, frame: Frame, span: Range<usize>) -> Result<()> {
        if frame.kind == Collection::Dictionary && frame.count > 1 && !frame.place.is_typed {
            let warning = self.dictionary(&frame, span.start);
            self.warnings.extend(warning);
        }
        Ok(())
    }
}
