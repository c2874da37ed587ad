//! The fields of a struct: by name from an object, or by position from an array.

use serde_core::de::{DeserializeSeed, Expected, MapAccess, SeqAccess, Visitor};
use serde_text_common::de::{Finish, SpannedField, SpannedFields, is_spanned, keeps_nothing};
use serde_text_common::fields::{Fields, Recognized};
use serde_text_common::{Error, Result, Text};

use super::entries::Entries;
use super::items::ItemCursor;
use super::key::Key;
use super::reader::Reader;
use crate::syntax::{Context, OpenObject, walk};

impl<'de, 't> Reader<'de, 't> {
    /// Opens the struct called `name`, whose fields are called `names`.
    pub fn open_struct(
        &mut self,
        name: &'static str,
        names: &'static [&'static str],
        expected: &dyn Expected,
    ) -> Result<Members<'_, 'de, 't>> {
        if !is_spanned(name)
            && let Some(fields) = self.lexer.bare_names().known_fields(names)
            && let Some(object) = self.lexer.try_open_object(self.context)
        {
            return Ok(Members::new(Entries::new(self, object), Spelling::Named, names, fields));
        }
        self.open_struct_of_any_spelling(name, names, expected)
    }

    #[inline(never)]
    fn open_struct_of_any_spelling(
        &mut self,
        name: &'static str,
        names: &'static [&'static str],
        expected: &dyn Expected,
    ) -> Result<Members<'_, 'de, 't>> {
        let (object, spelling) = if is_spanned(name) {
            let (start, context) = (self.position(), self.context);
            (
                OpenObject::EMPTY,
                Spelling::Spanned { fields: SpannedFields::new(names)?, start, context },
            )
        } else if self.lexer.cursor.peek() == b'[' {
            (OpenObject::EMPTY, Spelling::Positional(self.enter_array()?))
        } else {
            (self.enter_map(expected)?, Spelling::Named)
        };
        // `Fields` keeps no places, and the first of two keys could not be found in another file.
        let spans_files = self.context == Context::Root && self.scope.files.has_imports();
        let fields =
            if spans_files { Fields::unknown() } else { self.lexer.bare_names().fields(names) };
        Ok(Members::new(Entries::new(self, object), spelling, names, fields))
    }
}

enum Spelling {
    Named,
    Positional(ItemCursor),
    /// Not a struct of the text's, but a `Spanned` around the value at `start`.
    Spanned {
        fields: SpannedFields,
        start: usize,
        context: Context,
    },
}

/// An open struct. This is the one access type that a derived struct's visitor is compiled for.
pub(super) struct Members<'r, 'de, 't> {
    /// It has no keys unless the fields are named.
    entries: Entries<'r, 'de, 't>,
    /// Where the search for the first of two equal fields starts.
    first_key: usize,
    names: &'static [&'static str],
    fields: Fields,
    spelling: Spelling,
}

impl<'r, 'de, 't> Members<'r, 'de, 't> {
    #[inline]
    fn new(
        entries: Entries<'r, 'de, 't>,
        spelling: Spelling,
        names: &'static [&'static str],
        fields: Fields,
    ) -> Self {
        Members { first_key: entries.object.key_start, entries, names, fields, spelling }
    }

    /// Shows the struct to `visitor`, and closes it.
    #[inline]
    pub fn visit<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let visited = match self.spelling {
            Spelling::Positional(_) => visitor.visit_seq(&mut *self),
            _ => visitor.visit_map(&mut *self),
        };
        self.finish(visited)
    }

    /// The fast path of [`take_key`](Self::take_key): takes the field that is due, if it starts the
    /// next line. It calls nothing, and so saves few registers.
    #[inline(never)]
    fn try_due_field(&mut self) -> Option<&'static str> {
        let Entries { reader, object, value_start, .. } = &mut self.entries;
        if reader.position() == *value_start {
            return None;
        }
        let name = reader.lexer.try_due_field(object, &mut self.fields)?;
        (reader.context, *value_start) = (object.context(), reader.position());
        Some(name)
    }

    /// Takes the next key with its colon.
    fn take_key(&mut self) -> Result<Option<Key<'de, '_>>> {
        if self.entries.try_end() {
            return Ok(None);
        }
        // Comments may have stood before the field that is due, and are behind the cursor now.
        match self.try_due_field() {
            Some(name) => Ok(Some(self.entries.latest_key(name))),
            None => self.take_key_of_any_spelling(),
        }
    }

    #[inline(never)]
    fn take_key_of_any_spelling(&mut self) -> Result<Option<Key<'de, '_>>> {
        if matches!(self.spelling, Spelling::Spanned { .. }) {
            return Ok(self.next_spanned_key());
        }
        if self.entries.has_pair()? { self.key_out_of_turn().map(Some) } else { Ok(None) }
    }

    /// Takes a key that is not the field that was due, or is not spelled as our writer would.
    fn key_out_of_turn(&mut self) -> Result<Key<'de, '_>> {
        let Entries { reader, object, keys, value_start, .. } = &mut self.entries;
        let Reader { lexer, scope, seen, context, .. } = &mut **reader;
        let (start, rules) = (lexer.cursor, lexer.rules());
        let (name, end) = lexer.key_and_end()?;
        (*context, *value_start) = (object.context(), end);
        match self.fields.recognize(&name) {
            Recognized::New => {}
            Recognized::Other => scope.files.note_key(seen, keys, &name, start.position())?,
            Recognized::Repeated => {
                let first = walk::find_key(start.at(self.first_key), rules, *object, &name);
                let (first, second) = (first.unwrap_or(self.first_key), start.position());
                return Err(scope
                    .files
                    .duplicate_key(scope.files.place(first), scope.files.place(second)));
            }
        }
        Ok(Key::new(name, start))
    }

    #[inline(never)]
    fn next_spanned_key(&mut self) -> Option<Key<'de, '_>> {
        let Spelling::Spanned { fields, start, context } = &mut self.spelling else {
            return None;
        };
        let (name, field) = fields.next()?;
        let reader = &mut *self.entries.reader;
        reader.span_offset = match field {
            SpannedField::Start => Some(reader.value_start()),
            SpannedField::Value => None,
            SpannedField::End => Some(reader.end_of_value(*start, *context)),
        };
        Some(Key::unplaced(Text::Borrowed(name)))
    }

    #[cold]
    fn key_failed(&self, error: Error) -> Error {
        if matches!(self.spelling, Spelling::Named) {
            self.entries.key_failed(error)
        } else {
            error
        }
    }

    #[cold]
    fn value_failed(&self, error: Error) -> Error {
        match &self.spelling {
            Spelling::Named => self.entries.value_failed(error),
            Spelling::Positional(array) => self.entries.reader.item_failed(error, array),
            Spelling::Spanned { .. } => error,
        }
    }

    fn note_lost_value(&mut self) {
        if matches!(self.spelling, Spelling::Named) {
            self.entries.reader.note_lost_value(self.entries.object.key_start, self.names);
        }
    }

    fn next_by_position(&mut self) -> Result<bool> {
        match &mut self.spelling {
            Spelling::Positional(array) => self.entries.reader.next_item(array),
            _ => Ok(false),
        }
    }

    /// Every field of one type, in any struct and either spelling, shares this.
    #[inline(never)]
    fn read_value<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value> {
        match seed.deserialize(&mut *self.entries.reader) {
            Ok(value) => Ok(value),
            Err(error) => Err(self.value_failed(error)),
        }
    }
}

impl<'de> MapAccess<'de> for &mut Members<'_, 'de, '_> {
    type Error = Error;

    #[inline]
    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<Option<K::Value>> {
        let key = match self.try_due_field() {
            Some(name) => self.entries.latest_key(name),
            None => match self.take_key() {
                Ok(Some(key)) => key,
                Ok(None) => return Ok(None),
                Err(error) => return self.entries.reader.stall(error).map(|_| None),
            },
        };
        match seed.deserialize(key) {
            Ok(key) => Ok(Some(key)),
            Err(error) => Err(self.key_failed(error)),
        }
    }

    #[inline]
    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value> {
        if const { keeps_nothing::<V>() } {
            self.note_lost_value();
        }
        self.read_value(seed)
    }
}

impl<'de> SeqAccess<'de> for &mut Members<'_, 'de, '_> {
    type Error = Error;

    #[inline(never)]
    fn next_element_seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<Option<T::Value>> {
        if self.next_by_position()? { self.read_value(seed).map(Some) } else { Ok(None) }
    }
}

impl Finish for Members<'_, '_, '_> {
    fn close(&mut self) -> Result<()> {
        match &mut self.spelling {
            Spelling::Named => self.entries.close(),
            Spelling::Positional(array) => self.entries.reader.close_array(array),
            Spelling::Spanned { .. } => {
                self.entries.reader.span_offset = None;
                Ok(())
            }
        }
    }

    #[cold]
    fn fail(&mut self, error: Error) -> Error {
        match self.spelling {
            Spelling::Named => self.entries.fail(error),
            Spelling::Positional(_) => self.entries.reader.abandon_array(error),
            Spelling::Spanned { .. } => {
                self.entries.reader.span_offset = None;
                self.entries.reader.abandon(error)
            }
        }
    }
}
