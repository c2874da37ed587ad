//! The fields of a struct: by name from a dictionary, or by position from a sequence or a record.

use std::borrow::Cow;

use serde_core::de::{DeserializeSeed, Expected, MapAccess, SeqAccess, Visitor};
use serde_text_common::de::{
    Finish, Name, SpannedField, SpannedFields, ignored_key, is_spanned, keeps_nothing,
};
use serde_text_common::fields::{Fields, Recognized, VerbatimNames};
use serde_text_common::keys::{KeyId, KeyScope};
use serde_text_common::scan::after_indentation;
use serde_text_common::{Error, Result, Text};

use super::duplicates::{Key, id_by_spelling, id_by_value};
use super::items::Items;
use super::reader::Reader;
use super::records::hint_at_label;
use crate::syntax::{Atom, Collection, Open, Token, is_simple_name, walk};

static VERBATIM_NAMES: VerbatimNames = VerbatimNames::new(is_simple_name);

impl<'de> Reader<'de> {
    /// Opens the struct called `name`, whose fields are called `names`.
    pub(super) fn open_struct(
        &mut self,
        name: &'static str,
        names: &'static [&'static str],
        expected: &dyn Expected,
    ) -> Result<Members<'_, 'de>> {
        if self.lexer.cursor.peek() == b'{'
            && !is_spanned(name)
            && let Some(fields) = VERBATIM_NAMES.known_fields(names)
            && let Some(open) = self.lexer.try_enter(Collection::Dictionary)
        {
            return Ok(Members::new(self, open, Spelling::Named, names, fields));
        }
        self.open_struct_of_any_spelling(name, names, expected)
    }

    #[inline(never)]
    fn open_struct_of_any_spelling(
        &mut self,
        name: &'static str,
        names: &'static [&'static str],
        expected: &dyn Expected,
    ) -> Result<Members<'_, 'de>> {
        let (open, spelling) = self.enter_struct(name, names, expected)?;
        let is_named = matches!(spelling, Spelling::Named);
        let fields = if is_named { VERBATIM_NAMES.fields(names) } else { Fields::unknown() };
        Ok(Members::new(self, open, spelling, names, fields))
    }

    fn enter_struct(
        &mut self,
        name: &'static str,
        names: &'static [&'static str],
        expected: &dyn Expected,
    ) -> Result<(Open, Spelling)> {
        if is_spanned(name) {
            let open = Open { kind: Collection::Dictionary, start: self.position() };
            return Ok((open, Spelling::Spanned(SpannedFields::new(names)?)));
        }
        let (kind, spelling) = match self.start_value()? {
            b'{' => (Collection::Dictionary, Spelling::Named),
            b'[' => (Collection::Sequence, Spelling::Positional),
            b'<' => {
                return match self.enter_labelled(&[name, "tuple"])? {
                    Some((open, _)) => Ok((open, Spelling::Positional)),
                    None => Err(hint_at_label(self.mismatch(expected), name)),
                };
            }
            _ => return Err(self.mismatch(expected)),
        };
        let open = self.lexer.open(kind);
        self.lexer.enter(open)?;
        Ok((open, spelling))
    }

    /// Takes the key at the cursor as a name, and says whether it is a symbol or a string.
    ///
    /// Any other key is named by its spelling, since a derived type would take an integer for the
    /// index of a field.
    pub(super) fn key_as_name(&mut self) -> Result<(Cow<'de, str>, bool)> {
        if let Some(name) = self.lexer.try_symbol() {
            return Ok((name.into(), true));
        }
        let start = self.position();
        if let Token::Atom(Atom::String(text) | Atom::Symbol(text)) = self.lexer.token()? {
            return Ok((text.into(), true));
        }
        self.lexer.cursor.seek(start);
        self.skip_value()?;
        Ok((self.lexer.cursor.since(start).into(), false))
    }

    /// Keeps `name` for as long as a visitor needs it.
    pub(super) fn lend_name(&mut self, name: Cow<'de, str>) -> Name<'de, '_> {
        Name::new(match name {
            Cow::Borrowed(name) => Text::Borrowed(name),
            Cow::Owned(name) => {
                self.owned_name = name;
                Text::Scratch(&self.owned_name)
            }
        })
    }
}

enum Spelling {
    Named,
    Positional,
    /// Not a struct of the text's, but a `Spanned` around the value that is next.
    Spanned(SpannedFields),
}

/// An open struct. This is the one access type that a derived struct's visitor is compiled for.
pub(super) struct Members<'r, 'de> {
    items: Items<'r, 'de>,
    key_start: usize,
    spelling: Spelling,
    names: &'static [&'static str],
    fields: Fields,
    /// The keys that name no field.
    scope: KeyScope,
}

impl<'r, 'de> Members<'r, 'de> {
    #[inline]
    fn new(
        reader: &'r mut Reader<'de>,
        open: Open,
        spelling: Spelling,
        names: &'static [&'static str],
        fields: Fields,
    ) -> Self {
        let (scope, key_start) = (reader.seen.open(), open.start);
        Members { items: Items::listed(reader, open), key_start, spelling, names, fields, scope }
    }

    /// The rest of a record that has been entered.
    pub fn positional(reader: &'r mut Reader<'de>, record: Open) -> Self {
        Members::new(reader, record, Spelling::Positional, &[], Fields::unknown())
    }

    /// Shows the struct to `visitor`, and closes it.
    #[inline]
    pub fn visit<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let visited = match self.spelling {
            Spelling::Positional => visitor.visit_seq(&mut *self),
            _ => visitor.visit_map(&mut *self),
        };
        self.finish(visited)
    }

    #[inline]
    fn dictionary(&self) -> Open {
        Open { kind: Collection::Dictionary, start: self.items.open.start }
    }

    /// The fast path of [`next_name`](Self::next_name): takes the field that is due, if it follows a
    /// space or a line break. It calls nothing, and so saves no registers.
    #[inline(never)]
    fn try_due_name(&mut self) -> Option<&'static str> {
        let cursor = &mut self.items.reader.lexer.cursor;
        if cursor.position() == self.items.latest.start {
            return None;
        }
        let key = match cursor.rest_bytes()? {
            [b' ', key @ ..] => key,
            [b'\n', line @ ..] => after_indentation(line)?,
            key => key,
        };
        let (name, [b':', b' ']) = self.fields.due_in(key)? else {
            return None;
        };
        self.fields.take_due();
        cursor.seek_rest(key);
        self.key_start = cursor.position();
        cursor.advance(name.len() + ": ".len());
        self.items.latest.start = cursor.position();
        self.items.count += 1;
        Some(name)
    }

    /// Whether the closing brace is next, after a value that has been read.
    #[inline]
    fn is_at_end(&self) -> bool {
        matches!(self.spelling, Spelling::Named) && self.items.reader.is_at(b'}', self.items.latest)
    }

    /// Takes the next key with its colon.
    fn next_name(&mut self) -> Result<Option<Name<'de, '_>>> {
        if self.is_at_end() { Ok(None) } else { self.next_name_of_any_spelling() }
    }

    #[inline(never)]
    fn next_name_of_any_spelling(&mut self) -> Result<Option<Name<'de, '_>>> {
        if !matches!(self.spelling, Spelling::Named) {
            return self.next_spanned_name();
        }
        match self.take_name() {
            Ok(name) => Ok(name.map(|name| self.items.reader.lend_name(name))),
            Err(error) => self.items.reader.stall(error).map(|_| None),
        }
    }

    #[inline]
    fn take_name(&mut self) -> Result<Option<Cow<'de, str>>> {
        self.items.reader.settle_value(self.items.latest, self.key_start)?;
        let open = self.dictionary();
        if !self.items.reader.lexer.has_field(open)? {
            return Ok(None);
        }
        match self.try_due_name() {
            Some(name) => Ok(Some(name.into())),
            None => self.name_out_of_turn().map(Some),
        }
    }

    /// Takes a key that is not the field that was due, or is not spelled as our writer would.
    #[inline(never)]
    fn name_out_of_turn(&mut self) -> Result<Cow<'de, str>> {
        self.items.reader.start_value()?;
        let start = self.items.reader.position();
        self.key_start = start;
        self.items.count += 1;
        let (name, is_text) = self.items.reader.key_as_name()?;
        if !is_text {
            let lexer = &self.items.reader.lexer;
            self.note_other(
                id_by_spelling(lexer, start).map_or_else(|| id_by_value(lexer, start), Ok)?,
            )?;
        } else {
            match self.fields.recognize(&name) {
                Recognized::New => {}
                // The symbol and the string of one name are different keys, and left to the visitor.
                Recognized::Repeated => {
                    self.key().compare_with_earlier(&self.items.reader.lexer)?
                }
                Recognized::Other => self.note_other(KeyId::Text(name.as_bytes()))?,
            }
        }
        self.items.reader.lexer.colon(start)?;
        self.items.latest.start = self.items.reader.position();
        Ok(name)
    }

    fn key(&self) -> Key<'static> {
        Key::exact(self.dictionary(), self.key_start)
    }

    /// Refuses the latest key, which names no field, if it is a repeat.
    fn note_other(&mut self, id: KeyId<'_>) -> Result<()> {
        let key = self.key();
        let reader = &mut *self.items.reader;
        key.note(id, &reader.lexer, &mut reader.seen, &mut self.scope)
    }

    #[inline(never)]
    fn next_spanned_name(&mut self) -> Result<Option<Name<'de, '_>>> {
        let Spelling::Spanned(fields) = &mut self.spelling else {
            return Ok(None);
        };
        let Some((name, field)) = fields.next() else {
            return Ok(None);
        };
        let (reader, start) = (&mut *self.items.reader, self.items.open.start);
        let is_unread = reader.recovery.is_unread(&reader.lexer.cursor, start);
        let offset = match field {
            // If the annotations are broken, reading the value says so.
            SpannedField::Start => Some(reader.find_value().unwrap_or(start)),
            SpannedField::Value => None,
            SpannedField::End if is_unread => Some(walk::span_of_value(&reader.lexer, start).end),
            SpannedField::End => Some(reader.position()),
        };
        reader.span_offset = offset.map(|offset| reader.offset + offset);
        Ok(Some(Name::borrowed(name)))
    }

    #[cold]
    fn name_failed(&mut self, error: Error) -> Error {
        self.items.reader.at_key(error, self.key_start)
    }

    #[cold]
    fn value_failed(&mut self, error: Error) -> Error {
        match self.spelling {
            Spelling::Spanned(_) => error,
            _ => self.items.reader.under_key(error, self.items.latest.start, self.key_start),
        }
    }

    /// Notes that the value of the latest key is lost, if warnings are wanted.
    fn note_lost_value(&mut self) {
        let (Reader { lexer, ignored_keys, .. }, start) = (&mut *self.items.reader, self.key_start);
        if let (Some(warnings), Spelling::Named) = (ignored_keys, &self.spelling) {
            let (name, span) = (walk::key_name(lexer, start), walk::span_of_value(lexer, start));
            warnings.extend(ignored_key(&name, span, self.names));
        }
    }

    #[inline(never)]
    fn close_any_spelling(&mut self) -> Result<()> {
        match self.spelling {
            Spelling::Named => {
                self.items.reader.seen.close(&self.scope);
                let open = self.dictionary();
                self.items.reader.close_after(self.items.latest, open, self.items.count)
            }
            Spelling::Positional => self.items.close(),
            Spelling::Spanned(_) => {
                self.items.reader.span_offset = None;
                Ok(())
            }
        }
    }

    /// [`Items::next_item`] as a call, since a derived visitor has one for each field.
    fn next_by_position(&mut self) -> Result<bool> {
        self.items.next_item()
    }
}

impl<'de> MapAccess<'de> for &mut Members<'_, 'de> {
    type Error = Error;

    #[inline]
    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<Option<K::Value>> {
        let name = match self.try_due_name() {
            Some(name) => Name::borrowed(name),
            None => match self.next_name()? {
                Some(name) => name,
                None => return Ok(None),
            },
        };
        match seed.deserialize(name) {
            Ok(key) => Ok(Some(key)),
            Err(error) => Err(self.name_failed(error)),
        }
    }

    // Every field of one type, in any struct, shares this.
    #[inline(never)]
    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value> {
        if const { keeps_nothing::<V>() } {
            self.note_lost_value();
        }
        match seed.deserialize(&mut *self.items.reader) {
            Ok(value) => Ok(value),
            Err(error) => Err(self.value_failed(error)),
        }
    }
}

impl<'de> SeqAccess<'de> for &mut Members<'_, 'de> {
    type Error = Error;

    #[inline(never)]
    fn next_element_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>> {
        if !self.next_by_position()? {
            return Ok(None);
        }
        match seed.deserialize(&mut *self.items.reader) {
            Ok(item) => Ok(Some(item)),
            Err(error) => Err(self.items.item_failed(error)),
        }
    }
}

impl Finish for Members<'_, '_> {
    fn close(&mut self) -> Result<()> {
        if self.is_at_end() && self.items.reader.seen.try_close(&self.scope) {
            self.items.reader.lexer.leave();
            return Ok(());
        }
        self.close_any_spelling()
    }

    #[cold]
    fn fail(&mut self, error: Error) -> Error {
        let reader = &mut *self.items.reader;
        reader.span_offset = None;
        match self.spelling {
            Spelling::Named => {
                reader.seen.close(&self.scope);
                let error = reader.place_repeated_field(error, self.key_start);
                reader.abandon_collection(error)
            }
            Spelling::Positional => reader.abandon_collection(error),
            Spelling::Spanned(_) => reader.abandon(error),
        }
    }
}
