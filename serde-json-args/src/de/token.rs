//! Taking the next value, converted to what the Rust type asks for if it has no written type.
//!
//! Nothing here is generic over a visitor, so it is compiled once for all of the user's types.

use serde_core::de::Expected;
use serde_text_common::de::Scalar;
use serde_text_common::error::{Quoted, describe_string};
use serde_text_common::json::{self, Bare, Open};
use serde_text_common::limits::too_deep;
use serde_text_common::number::{Decimal, Float, WideInteger};
use serde_text_common::{Cursor, Error, ErrorExt, Result, Text};

use super::reader::{Pending, Reader};
use crate::build::Provenance;

/// What the Rust type has asked for.
#[derive(Clone, Copy, Eq, PartialEq)]
pub(super) enum Wanted {
    Any,
    Boolean,
    Integer,
    F32,
    F64,
    Text,
    /// Text that the type does not keep as it is, such as a name or an address.
    Word,
    Array,
    Object,
}

impl Wanted {
    fn is_number(self) -> bool {
        matches!(self, Wanted::Integer | Wanted::F32 | Wanted::F64)
    }
}

impl<'de> Reader<'de> {
    /// Takes the opening bracket of an array or an object, if one is next. The visitor decides
    /// whether that suits it, unless it has asked for a number.
    pub(super) fn take_open(&mut self, wanted: Wanted) -> Option<Open> {
        if self.pending.is_some() || wanted.is_number() {
            return None;
        }
        Open::take(&mut self.cursor)
    }

    /// Takes the value that is next, when [`take_open`](Self::take_open) has not.
    pub(super) fn take_scalar(
        &mut self,
        wanted: Wanted,
        expected: &dyn Expected,
    ) -> Result<Scalar<'de, '_>> {
        let wanted = match self.pending.take() {
            Some(Pending::FieldName(name)) => return Ok(Scalar::Str(Text::Borrowed(name))),
            Some(Pending::Offset(at)) => return Ok(Scalar::Integer((at as u128).into())),
            Some(Pending::VariantName) => Wanted::Word,
            None => wanted,
        };
        let default = match wanted {
            Wanted::Boolean => Some(Scalar::Bool(false)),
            _ => wanted.is_number().then(|| Scalar::Integer(0_u128.into())),
        };
        if let Some(default) = default.filter(|_| self.take_default()) {
            return Ok(default);
        }
        let start = self.cursor.position();
        match self.cursor.peek() {
            b'"' => return self.take_quoted(wanted, expected),
            b'[' => return Err(Error::mismatch(expected, "an array")),
            b'{' => return Err(Error::mismatch(expected, "an object")),
            _ => {}
        }
        match json::take_bare(&mut self.cursor, "a JSON value")? {
            // The type `auto` has made a number or a word of it, but the field is a string.
            _ if matches!(wanted, Wanted::Text | Wanted::Word) && self.is_untyped(start) => {
                Ok(Scalar::Str(Text::Borrowed(self.cursor.since(start))))
            }
            Bare::Number(decimal) => number(decimal, wanted, expected),
            Bare::Null if wanted.is_number() => Err(Error::mismatch(expected, "`null`")),
            Bare::Boolean(value) if wanted.is_number() => {
                Err(Error::mismatch(expected, format_args!("the boolean `{value}`")))
            }
            Bare::Null => Ok(Scalar::Unit),
            Bare::Boolean(value) => Ok(Scalar::Bool(value)),
        }
    }

    /// Takes a string, as the number or the boolean that is `wanted` if it has no written type.
    fn take_quoted(&mut self, wanted: Wanted, expected: &dyn Expected) -> Result<Scalar<'de, '_>> {
        if matches!(wanted, Wanted::Any | Wanted::Text | Wanted::Array | Wanted::Object) {
            return json::take_string(&mut self.cursor, &mut self.scratch).map(Scalar::Str);
        }
        let start = self.cursor.position();
        let is_untyped = self.is_untyped(start);
        let is_file = self.key_start != Some(start)
            && self.provenance(start) == Some(Provenance::UntypedFile);
        let text = json::take_string(&mut self.cursor, &mut self.scratch)?;
        if wanted == Wanted::Word {
            return Ok(Scalar::Str(if is_file { only_line(text, expected) } else { text }));
        }
        let convertible = is_untyped.then(|| if is_file { text.trim_ascii() } else { &text });
        let mismatch = || Error::mismatch(expected, describe_string(&text));
        if wanted == Wanted::Boolean {
            let hint = "write a boolean as `name=true` or `name:true`";
            let value = convertible.and_then(|text| text.parse().ok());
            return value.map(Scalar::Bool).ok_or_else(|| mismatch().with_hint(hint));
        }
        number(convertible.and_then(lenient_decimal).ok_or_else(mismatch)?, wanted, expected)
    }

    /// Whether the scalar that is next can name a variant: it is a string, or has no written type.
    pub(super) fn is_at_name(&self) -> bool {
        self.cursor.peek() == b'"' || self.is_untyped(self.cursor.position())
    }

    /// Takes `null`, if it is next.
    pub(super) fn take_null(&mut self) -> bool {
        self.pending.is_none() && self.cursor.eat_str("null")
    }

    /// Takes the empty text that stands for the default of whichever type is asked for, if it is next.
    pub(super) fn take_default(&mut self) -> bool {
        self.pending.is_none()
            && self.provenance(self.cursor.position()) == Some(Provenance::Default)
            && self.cursor.eat_str("\"\"")
    }

    /// Passes the value that is next.
    pub(super) fn skip_value(&mut self) -> Result<()> {
        if let Some(Pending::FieldName(_) | Pending::Offset(_)) = self.pending.take() {
            return Ok(());
        }
        let (limit, level) = (self.depth.limit(), self.depth.level());
        // The JSON is valid, so only its depth can be at fault. The scanner would name the levels
        // that were left, and the message must name the whole limit.
        json::skip_value(&mut self.cursor, limit - level).map_err(|_| self.abandon(too_deep(limit)))
    }

    /// Makes sure that the cursor is after the value at `start`, which may have been left unread.
    pub(super) fn settle(&mut self, start: usize) -> Result<()> {
        if !self.recovery.is_unread(&self.cursor, start) {
            return Ok(());
        }
        self.recovery.rewind(&mut self.cursor, start)?;
        self.pending = None;
        self.skip_value()
    }

    /// Says how a collection is written, if the visitor has refused the untyped text at `start`.
    #[cold]
    pub(super) fn hint_at_collection(&self, error: Error, wanted: Wanted, start: usize) -> Error {
        match wanted {
            _ if !self.is_untyped(start) => error,
            Wanted::Array => error.with_hint("write an array as `name:[,]=a,b`"),
            Wanted::Object => error.with_hint("write an object as `name:{}=a=1,b=2`"),
            _ => error,
        }
    }
}

/// The `text` of a file without the white space around it, if it is one line and no plain string is
/// `expected`.
fn only_line<'de, 's>(text: Text<'de, 's>, expected: &dyn Expected) -> Text<'de, 's> {
    if text.trim_ascii().contains('\n')
        || matches!(&*expected.to_string(), "a string" | "a borrowed string")
    {
        return text;
    }
    match text {
        Text::Borrowed(text) => Text::Borrowed(text.trim_ascii()),
        Text::Scratch(text) => Text::Scratch(text.trim_ascii()),
    }
}

/// The number that all of `text` spells. Unlike JSON, this allows `+1` and `007`.
fn lenient_decimal(text: &str) -> Option<Decimal<'_>> {
    let mut cursor = Cursor::new(text);
    Decimal::take(&mut cursor).filter(|_| cursor.at_end())
}

fn number(
    decimal: Decimal<'_>,
    wanted: Wanted,
    expected: &dyn Expected,
) -> Result<Scalar<'static, 'static>> {
    match wanted {
        Wanted::F32 => float(decimal).map(Scalar::F32),
        Wanted::F64 => float(decimal).map(Scalar::F64),
        _ if wanted == Wanted::Integer || (decimal.is_integer() && !is_negative_zero(decimal)) => {
            integer(decimal).map(Scalar::Integer).ok_or_else(|| {
                Error::mismatch(expected, format_args!("the number {}", Quoted(decimal.text())))
            })
        }
        _ => float(decimal).map(Scalar::F64),
    }
}

/// `None` if the number has a point or an exponent, or needs more than 128 bits.
fn integer(decimal: Decimal<'_>) -> Option<WideInteger> {
    if decimal.is_integer() { decimal.to_integer() } else { None }
}

/// An integer must have an exact float, while any other number is rounded.
fn float<F: Float>(decimal: Decimal<'_>) -> Result<F> {
    match integer(decimal) {
        Some(integer) if !is_negative_zero(decimal) => integer.to_float(),
        _ => decimal.to_float(),
    }
}

/// `-0` is spelled like an integer, but only a float can keep its sign.
fn is_negative_zero(decimal: Decimal<'_>) -> bool {
    decimal.text() == "-0"
}
