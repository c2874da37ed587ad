//! The members of arrays and objects, and enum variants.
//!
//! One type serves every visitor, and holds the spelling as state. A second type would make the
//! compiler generate each of the user's visitors again. For the same reason the generic methods
//! only call the seed, between two methods that are not generic.

use serde_core::de::{
    self, Deserialize, DeserializeSeed, Deserializer, EnumAccess, MapAccess, SeqAccess, Unexpected,
    VariantAccess, Visitor,
};
use serde_text_common::de::{
    Finish, SpannedField, SpannedFields, keeps_nothing, second_variant, surplus_item,
};
use serde_text_common::json::{self, Open, Structure};
use serde_text_common::{Error, ErrorExt, ErrorKind, Result};

use super::ignored;
use super::reader::{Pending, Reader};

/// What the members are read from.
#[derive(Clone, Copy)]
pub(super) enum Spelling {
    /// An array or an object.
    Brackets(Open),
    /// The same, for a struct with these fields.
    Struct(Open, &'static [&'static str]),
    /// Empty input, as the default of a collection.
    Empty(Structure),
    /// An object with one entry, whose key names a variant.
    VariantEntry(Open),
    /// A scalar that names a variant with no content.
    VariantName,
    /// Any value, shown with its start and its end as the fields of `Spanned`.
    Spanned { fields: SpannedFields, current: Option<SpannedField> },
}

/// A sequence, a map or an enum that a visitor is reading.
pub(super) struct Members<'r, 'de> {
    reader: &'r mut Reader<'de>,
    spelling: Spelling,
    /// How many members have been started.
    count: usize,
    is_closed: bool,
    /// Whether a key has been started, and its value has not.
    is_at_key: bool,
    /// Where the last key starts, to name it in an error.
    key_start: Option<usize>,
    /// Where the key or the value that is being read starts.
    part_start: usize,
}

impl<'r, 'de> Members<'r, 'de> {
    /// Counts a level of nesting. The caller must end with [`Finish::finish`].
    pub fn open(reader: &'r mut Reader<'de>, spelling: Spelling) -> Result<Self> {
        let entered = match spelling {
            Spelling::Brackets(_) | Spelling::Struct(..) | Spelling::VariantEntry(_) => {
                reader.depth.enter()
            }
            Spelling::Spanned { .. } => reader.depth.enter_wrapper(),
            Spelling::VariantName | Spelling::Empty(_) => Ok(()),
        };
        entered.map_err(|error| reader.abandon(error))?;
        Ok(Members {
            part_start: reader.cursor.position(),
            reader,
            spelling,
            count: 0,
            is_closed: false,
            is_at_key: false,
            key_start: None,
        })
    }

    pub fn is_array(&self) -> bool {
        Structure::Array
            == match self.spelling {
                Spelling::Brackets(open) | Spelling::Struct(open, _) => {
                    open.structure(&self.reader.cursor)
                }
                Spelling::Empty(structure) => structure,
                _ => return false,
            }
    }

    /// Notes that the value of the latest key is lost, if warnings are wanted.
    fn note_lost_value(&mut self) {
        if let (Some(warnings), Spelling::Struct(_, fields), Some(start)) =
            (&mut self.reader.ignored_keys, self.spelling, self.key_start)
        {
            warnings.extend(ignored::warning(self.reader.cursor.at(start), fields));
        }
    }

    fn leave(&mut self) {
        // A seed that never asked for what was pending must not leave it to the next value.
        self.reader.pending = None;
        match self.spelling {
            Spelling::Brackets(_) | Spelling::Struct(..) | Spelling::VariantEntry(_) => {
                self.reader.depth.leave()
            }
            Spelling::Spanned { .. } => self.reader.depth.leave_wrapper(),
            Spelling::VariantName | Spelling::Empty(_) => {}
        }
    }

    /// Passes over what the visitor has left of the latest member.
    fn end_member(&mut self) -> Result<()> {
        if self.is_at_key {
            self.begin_value()?;
        }
        if self.count > 0 { self.settle_part() } else { Ok(()) }
    }

    fn settle_part(&mut self) -> Result<()> {
        let settled = self.reader.settle(self.part_start);
        settled.map_err(
            |error| if self.reader.recovery.has_stalled() { error } else { self.blame(error) },
        )
    }

    /// Moves to the next member between the brackets, and says whether there is one.
    fn advance(&mut self, open: Open) -> Result<bool> {
        if !self.is_closed {
            self.end_member()?;
            self.is_closed = !open.next_member(&mut self.reader.cursor, self.count == 0)?;
            self.count += usize::from(!self.is_closed);
            self.part_start = self.reader.cursor.position();
        }
        Ok(!self.is_closed)
    }

    /// Makes the next item or key ready to be read, and says whether there is one.
    fn begin_member(&mut self) -> Result<bool> {
        let pending = match self.spelling {
            Spelling::Brackets(open) | Spelling::Struct(open, _) | Spelling::VariantEntry(open) => {
                let has_member = match self.advance(open) {
                    Ok(has_member) => has_member,
                    Err(error) => self.reader.recovery.stall(&mut self.reader.cursor, error)?,
                };
                if has_member && !self.is_array() {
                    self.is_at_key = true;
                    self.key_start = Some(self.part_start);
                    self.reader.key_start = self.key_start;
                }
                return Ok(has_member);
            }
            Spelling::Empty(_) => None,
            Spelling::VariantName => Some(Pending::VariantName),
            Spelling::Spanned { ref mut fields, ref mut current } => {
                let name;
                (name, *current) = fields.next().unzip();
                name.map(Pending::FieldName)
            }
        };
        self.reader.pending = pending;
        self.count += 1;
        Ok(pending.is_some())
    }

    /// Makes the value of the last key ready to be read.
    fn begin_value(&mut self) -> Result<()> {
        match self.spelling {
            Spelling::Brackets(_) | Spelling::Struct(..) | Spelling::VariantEntry(_) => {
                self.is_at_key = false;
                self.settle_part()?;
                json::take_colon(&mut self.reader.cursor)?;
                self.part_start = self.reader.cursor.position();
            }
            Spelling::VariantName | Spelling::Empty(_) => {
                let problem = "this variant has content, and only its name is given";
                return Err(Error::new(ErrorKind::Data, problem).with_hint(
                    "write an object with its name as the key and its content as the value",
                ));
            }
            Spelling::Spanned { current, .. } => {
                self.reader.pending = match current {
                    Some(SpannedField::Start) => Some(Pending::Offset(self.reader.value_start())),
                    Some(SpannedField::End) => {
                        self.settle_part()?;
                        Some(Pending::Offset(self.reader.value_end()))
                    }
                    Some(SpannedField::Value) | None => None,
                };
            }
        }
        Ok(())
    }

    /// Gives the error of the item, key or value that was being read its span and its path.
    #[cold]
    fn blame(&self, error: Error) -> Error {
        let error = self.reader.place(error, self.part_start);
        if self.is_array() { error.in_index(self.count - 1) } else { self.in_last_key(error) }
    }

    fn in_last_key(&self, error: Error) -> Error {
        let Some(start) = self.key_start else {
            return error;
        };
        error.in_key(json::unquote(self.reader.cursor.at(start).rest()).unwrap_or_default())
    }

    /// Checks that the visitor has taken every member.
    fn refuse_surplus(&mut self) -> Result<()> {
        let (spelling, taken) = (self.spelling, self.count);
        let error = match spelling {
            // A visitor that has not even asked for the name leaves the whole variant to be skipped.
            Spelling::VariantEntry(_) if taken == 0 => {
                self.reader.recovery.abandon(&mut self.reader.cursor);
                return Ok(());
            }
            Spelling::Brackets(open) | Spelling::Struct(open, _) if self.advance(open)? => {
                surplus_item(taken)
            }
            Spelling::VariantEntry(open) if self.advance(open)? => second_variant(),
            _ => return Ok(()),
        };
        Err(self.reader.place(error, self.part_start))
    }

    #[cold]
    fn abandon(&mut self, error: Error) -> Error {
        self.reader.recovery.abandon_collection(&mut self.reader.cursor, error)
    }
}

impl Finish for Members<'_, '_> {
    fn close(&mut self) -> Result<()> {
        let checked = self.refuse_surplus();
        self.leave();
        checked.map_err(|error| self.abandon(error))
    }

    #[cold]
    fn fail(&mut self, error: Error) -> Error {
        self.leave();
        // A struct refuses a repeated field between its key and its value, where no read places it.
        let is_repeat = error.kind() == ErrorKind::DuplicateKey
            && error.span().is_none()
            && matches!(self.spelling, Spelling::Brackets(_) | Spelling::Struct(..))
            && !self.is_closed;
        let error = match self.key_start {
            Some(start) if is_repeat => {
                self.in_last_key(error).at(start..self.reader.cursor.position())
            }
            _ => error,
        };
        self.abandon(error)
    }
}

// The traits are implemented for the reference, which spares each call serde's forwarding layer.
impl<'de> SeqAccess<'de> for &mut Members<'_, 'de> {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        if !self.begin_member()? {
            return Ok(None);
        }
        match seed.deserialize(&mut *self.reader) {
            Ok(value) => Ok(Some(value)),
            Err(error) => Err(self.blame(error)),
        }
    }
}

impl<'de> MapAccess<'de> for &mut Members<'_, 'de> {
    type Error = Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>> {
        self.next_element_seed(seed)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        if const { keeps_nothing::<S>() } {
            self.note_lost_value();
        }
        self.begin_value()?;
        match seed.deserialize(&mut *self.reader) {
            Err(error) => Err(self.blame(error)),
            value => value,
        }
    }
}

impl<'de> EnumAccess<'de> for &mut Members<'_, 'de> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(mut self, seed: S) -> Result<(S::Value, Self)> {
        match self.next_element_seed(seed)? {
            Some(variant) => Ok((variant, self)),
            None => Err(no_variant()),
        }
    }
}

#[cold]
fn no_variant() -> Error {
    de::Error::invalid_value(
        Unexpected::Other("an empty object"),
        &"the name of a variant as a key",
    )
}

impl<'de> VariantAccess<'de> for &mut Members<'_, 'de> {
    type Error = Error;

    fn unit_variant(self) -> Result<()> {
        if matches!(self.spelling, Spelling::VariantName) {
            return Ok(());
        }
        self.begin_value()?;
        <()>::deserialize(&mut *self.reader).map_err(|error| self.blame(error))
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(mut self, seed: S) -> Result<S::Value> {
        self.next_value_seed(seed)
    }

    fn tuple_variant<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value> {
        self.begin_value()?;
        self.reader.deserialize_seq(visitor).map_err(|error| self.blame(error))
    }

    fn struct_variant<V: Visitor<'de>>(
        self,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        self.begin_value()?;
        self.reader.deserialize_struct("", fields, visitor).map_err(|error| self.blame(error))
    }
}
