//! Reading a [`Value`] in one pass, where the first item of each array shows the type of the rest.
//!
//! That is how GLib and our writer spell nearly everything, and it takes half the time of two
//! passes. At anything else this gives up, and the scope is read again with inference.

use serde_text_common::scan::ByteSet;
use serde_text_common::tree::push;
use serde_text_common::{Error, Result};

use super::reader::{Reader, UNCOUNTED_LEVELS};
use crate::signature::Signature;
use crate::syntax::{Open, Token};
use crate::value::{Data, Text, Value};

/// Why one pass stopped: with the error that inference found in a variant, or with none yet.
struct GaveUp(Option<Error>);

/// A fault is left for inference to find again, so that both routes report the same one.
impl From<Error> for GaveUp {
    #[cold]
    fn from(_: Error) -> Self {
        GaveUp(None)
    }
}

type Attempt<T> = Result<T, GaveUp>;

#[inline]
fn require(is_evident: bool) -> Attempt<()> {
    if is_evident { Ok(()) } else { Err(GaveUp(None)) }
}

impl Reader<'_> {
    pub fn read_value(&mut self) -> Result<Value> {
        if let Some(implied) = self.implied() {
            return self.implied_value(implied);
        }
        if self.position() != self.scope_start || self.is_inferred() || self.somes_taken() > 0 {
            return self.read_inferred_value();
        }
        let level = self.level;
        self.evident(None).or_else(|gave_up| self.read_again(gave_up, level))
    }

    #[inline(never)]
    fn read_again(&mut self, GaveUp(error): GaveUp, level: usize) -> Result<Value> {
        self.lexer.cursor.seek(self.scope_start);
        self.level = level;
        error.map_or_else(|| self.read_inferred_value(), Err)
    }

    /// Reads a value that has the type of `first`, its earliest sibling, if it has one.
    // A debug build gives each inlined copy its own stack, which the default depth would overflow.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn evident(&mut self, first: Option<&Value>) -> Attempt<Value> {
        Ok(Value::new(match (self.lexer.cursor.peek(), first.map(Value::data)) {
            (b'\'' | b'"', None | Some(Data::String(_))) => {
                Data::String(Text::new(&self.lexer.string()?))
            }
            (b'0'..=b'9' | b'-', None) => self.evident_number()?,
            (b'0'..=b'9' | b'-', Some(first)) => self.number_of(first.number_code())?,
            _ => return self.evident_other(first),
        }))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn evident_number(&mut self) -> Attempt<Data> {
        if let Some(value) = self.lexer.try_integer() {
            return Data::integer(value.into(), b'i').ok_or(GaveUp(None));
        }
        let decimal = self.lexer.try_decimal().filter(|decimal| !decimal.is_integer());
        Ok(Data::Double(decimal.ok_or(GaveUp(None))?.to_float()?))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn number_of(&mut self, code: Option<u8>) -> Attempt<Data> {
        let data = match code.ok_or(GaveUp(None))? {
            b'd' => Some(Data::Double(self.lexer.try_decimal().ok_or(GaveUp(None))?.to_float()?)),
            code => {
                let value =
                    if code == b'y' { self.lexer.try_byte() } else { self.lexer.try_integer() };
                match value {
                    Some(value) => Data::integer(value.into(), code),
                    None => self.try_large_unsigned(code).map(Data::Uint64),
                }
            }
        };
        data.ok_or(GaveUp(None))
    }

    fn evident_other(&mut self, first: Option<&Value>) -> Attempt<Value> {
        self.level += 1;
        // Well short of the limit, which inference counts exactly. A type can be twice as deep.
        require(2 * self.level + UNCOUNTED_LEVELS < self.lexer.max_depth)?;
        let data = match (self.lexer.cursor.peek(), first.map(Value::data)) {
            (b'<', None | Some(Data::Variant(_))) => Data::Variant(self.evident_variant()?),
            (b'[', None) => self.evident_array(None)?,
            (b'[', Some(Data::Array(items))) => self.evident_array(items.first())?,
            (b'{', None) => self.evident_dictionary(None)?,
            (b'{', Some(Data::Dictionary(entries))) => self.evident_dictionary(entries.first())?,
            (b'(', None) => self.evident_tuple(None)?,
            (b'(', Some(Data::Tuple(members))) => self.evident_tuple(Some(members))?,
            (b't' | b'f', None | Some(Data::Boolean(_))) => {
                Data::Boolean(self.try_boolean().ok_or(GaveUp(None))?)
            }
            (_, None) => self.evident_word()?,
            _ => return Err(GaveUp(None)),
        };
        self.level -= 1;
        Ok(Value::new(data))
    }

    /// A value with a keyword, `just`, or an annotation on an empty value of a short type.
    #[inline(never)]
    fn evident_word(&mut self) -> Attempt<Data> {
        let token = self.lexer.token()?;
        self.lexer.skip_space();
        let cursor = &mut self.lexer.cursor;
        let signature =
            |code| Signature::of_code(code).filter(Signature::is_definite).ok_or(GaveUp(None));
        match token {
            Token::Just => Ok(Data::Just(Box::new(self.evident(None)?))),
            Token::Annotation(codes) => match *codes.as_bytes() {
                [code] => self.number_of(b"ynqiuxthd".contains(&code).then_some(code)),
                [b'a', item] if cursor.eat_str("[]") => signature(item).map(Data::EmptyArray),
                [b'm', content] if cursor.eat_word("nothing", &ByteSet::ALPHANUMERIC) => {
                    signature(content).map(Data::Nothing)
                }
                _ if codes == "a{sv}" && cursor.eat_str("{}") => {
                    Ok(Data::EmptyArray(Signature::record_entry()))
                }
                _ => Err(GaveUp(None)),
            },
            _ => Err(GaveUp(None)),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn evident_variant(&mut self) -> Attempt<Box<Value>> {
        let open = self.lexer.open(b'>');
        self.lexer.skip_space();
        let (start, level) = (self.position(), self.level);
        let content = match self.evident(None) {
            Ok(content) => Box::new(content),
            Err(gave_up) => Box::new(self.variant_again(gave_up, start, level)?),
        };
        self.lexer.expect_close(open)?;
        Ok(content)
    }

    #[inline(never)]
    fn variant_again(&mut self, gave_up: GaveUp, start: usize, level: usize) -> Attempt<Value> {
        // Once everything is inferred, it is built once from the top and not at every level.
        if gave_up.0.is_some() || self.is_scope_inferred() {
            return Err(gave_up);
        }
        let outer = std::mem::replace(&mut self.scope_start, start);
        let content = self.read_again(gave_up, level);
        self.scope_start = outer;
        content.map_err(|error| GaveUp(Some(error)))
    }

    /// Closes an array or a dictionary. An empty one does not show its type.
    #[inline]
    fn close_filled<T>(&mut self, open: Open, items: Vec<T>) -> Attempt<Vec<T>> {
        require(!items.is_empty())?;
        self.lexer.close(open);
        Ok(items)
    }

    #[inline(never)]
    fn evident_array(&mut self, first: Option<&Value>) -> Attempt<Data> {
        let open = self.lexer.open(b']');
        let mut items = Vec::with_capacity(4);
        while self.lexer.has_item(open, items.len())? {
            items.push(self.evident(first.or(items.first()))?);
        }
        self.close_filled(open, items).map(Data::Array)
    }

    #[inline(never)]
    fn evident_dictionary(&mut self, first: Option<&(Value, Value)>) -> Attempt<Data> {
        let open = self.lexer.open(b'}');
        // Room for the fields of most structs, which spares two reallocations.
        let mut entries: Vec<(Value, Value)> = Vec::with_capacity(8);
        while self.lexer.has_item(open, entries.len())? {
            let first = first.or(entries.first());
            let holds_fields = first.is_none_or(|(key, value)| {
                matches!((key.data(), value.data()), (Data::String(_), Data::Variant(_)))
            });
            // The field of a struct, by far the commonest entry.
            if holds_fields && let Some(name) = self.lexer.try_field_name() {
                let key = Text::new(name);
                self.level += 1;
                let content = self.evident_variant()?;
                self.level -= 1;
                push(&mut entries, || {
                    (Value::new(Data::String(key)), Value::new(Data::Variant(content)))
                });
            } else {
                entries.push(self.evident_entry(first)?);
            }
        }
        self.close_filled(open, entries).map(Data::Dictionary)
    }

    #[inline(never)]
    fn evident_entry(&mut self, first: Option<&(Value, Value)>) -> Attempt<(Value, Value)> {
        let key = self.evident(first.map(|entry| &entry.0))?;
        require(
            matches!(key.data(), Data::String(_) | Data::Boolean(_))
                || key.data().number_code().is_some(),
        )?;
        self.lexer.colon()?;
        Ok((key, self.evident(first.map(|entry| &entry.1))?))
    }

    #[inline(never)]
    fn evident_tuple(&mut self, first: Option<&[Value]>) -> Attempt<Data> {
        let open = self.lexer.open(b')');
        let mut members = Vec::with_capacity(first.map_or(0, <[Value]>::len));
        while self.lexer.has_item(open, members.len())? {
            members.push(self.evident(first.and_then(|first| first.get(members.len())))?);
        }
        require(first.is_none_or(|first| first.len() == members.len()))?;
        self.lexer.close(open);
        Ok(Data::Tuple(members))
    }
}
