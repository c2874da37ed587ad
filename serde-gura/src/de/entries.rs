//! An object, as serde walks a map.

use serde_core::de::{DeserializeSeed, Expected, MapAccess, Visitor};
use serde_text_common::de::{Finish, NO_VALUE};
use serde_text_common::keys::KeyScope;
use serde_text_common::{Error, ErrorExt, ErrorKind, Result, Text};

use super::key::Key;
use super::reader::Reader;
use super::scalars::mismatch;
use crate::eval::Evaluated;
use crate::syntax::{OpenObject, Token};

impl<'de, 't> Reader<'de, 't> {
    pub fn open_map(&mut self, expected: &dyn Expected) -> Result<Entries<'_, 'de, 't>> {
        let object = match self.lexer.try_open_object(self.context) {
            Some(object) => object,
            None => self.enter_map(expected)?,
        };
        Ok(Entries::new(self, object))
    }

    /// Enters the object or the `empty` that is next.
    #[inline(never)]
    pub fn enter_map(&mut self, expected: &dyn Expected) -> Result<OpenObject> {
        if self.lexer.at_evident_object(self.context) {
            self.lexer.open_object(self.context, &mut self.scope)
        } else if self.lexer.try_word("empty") {
            self.enter_empty()
        } else {
            self.enter_map_of_any_spelling(expected)
        }
    }

    #[inline(never)]
    fn enter_map_of_any_spelling(&mut self, expected: &dyn Expected) -> Result<OpenObject> {
        match self.take_value()? {
            Evaluated::Typed(Token::Object) => self.enter_object(),
            Evaluated::Typed(Token::Empty) => self.enter_empty(),
            found => Err(mismatch(found, expected)),
        }
    }

    /// Enters the object with keys that is next.
    pub fn enter_object(&mut self) -> Result<OpenObject> {
        self.lexer.open_object(self.context, &mut self.scope)
    }

    /// Enters the `empty` that was just taken.
    #[inline]
    pub fn enter_empty(&mut self) -> Result<OpenObject> {
        self.lexer.depth.enter().map(|()| OpenObject::EMPTY)
    }

    /// Passes over the whole document. The walk cannot, since it follows no imports.
    pub fn skip_root(&mut self) -> Result<()> {
        let mut root = self.open_map(&"a map")?;
        while root.has_pair()? {
            root.key()?;
            root.reader.skip_value().map_err(|error| root.value_failed(error))?;
        }
        root.close()
    }
}

/// An object that has been entered.
pub(super) struct Entries<'r, 'de, 't> {
    pub reader: &'r mut Reader<'de, 't>,
    pub object: OpenObject,
    pub keys: KeyScope,
    /// Where the value of the latest key starts.
    pub value_start: usize,
    /// Whether the visitor has been told that there are no more keys.
    is_over: bool,
}

impl<'r, 'de, 't> Entries<'r, 'de, 't> {
    #[inline]
    pub fn new(reader: &'r mut Reader<'de, 't>, object: OpenObject) -> Self {
        Entries { keys: reader.seen.open(), reader, object, value_start: NO_VALUE, is_over: false }
    }

    /// Shows the entries to `visitor`, and closes them.
    #[inline]
    pub fn visit<V: Visitor<'de>>(&mut self, visitor: V) -> Result<V::Value> {
        let visited = visitor.visit_map(&mut *self);
        self.finish(visited)
    }

    /// Moves to the next key, and says whether there is one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn has_pair(&mut self) -> Result<bool> {
        if self.reader.is_unread(self.value_start) {
            self.pass_over_value()?;
        }
        let reader = &mut *self.reader;
        if reader.lexer.has_pair(&mut self.object, &mut reader.scope)?
            || (reader.scope.files.is_importing() && self.has_pair_in_next_file()?)
        {
            return Ok(true);
        }
        (self.is_over, self.value_start) = (true, NO_VALUE);
        Ok(false)
    }

    /// The fast path of [`has_pair`](Self::has_pair) for the end: says whether there are no more keys.
    #[inline]
    pub fn try_end(&mut self) -> bool {
        let reader = &mut *self.reader;
        let is_over = !reader.is_unread(self.value_start)
            && !reader.scope.files.is_importing()
            && reader.lexer.try_end_of(&self.object);
        if is_over {
            (self.is_over, self.value_start) = (true, NO_VALUE);
        }
        is_over
    }

    #[cold]
    fn pass_over_value(&mut self) -> Result<()> {
        let passed = self.reader.pass_over(self.value_start, self.object.context());
        passed.map_err(|error| self.value_failed(error))
    }

    /// The root is the one object that goes on after the end of an imported file.
    #[cold]
    fn has_pair_in_next_file(&mut self) -> Result<bool> {
        let Reader { lexer, scope, .. } = &mut *self.reader;
        if lexer.depth.level() > 1 || !lexer.cursor.at_end() {
            return Ok(false);
        }
        scope.find_root_key(lexer)?;
        lexer.has_pair(&mut self.object, scope)
    }

    /// Takes the key that [`has_pair`](Self::has_pair) has found, and refuses it if it is a repeat.
    #[inline]
    pub fn key(&mut self) -> Result<Key<'de, '_>> {
        let Reader { lexer, scope, seen, context, .. } = &mut *self.reader;
        let start = lexer.cursor;
        let (name, value_start) = lexer.key_and_end()?;
        (*context, self.value_start) = (self.object.context(), value_start);
        scope.files.note_key(seen, &mut self.keys, &name, start.position())?;
        Ok(Key::new(name, start))
    }

    /// The key that was just taken, which is spelled `name`.
    #[inline]
    pub fn latest_key(&self, name: &'de str) -> Key<'de, '_> {
        Key::new(Text::Borrowed(name), self.reader.lexer.cursor.at(self.object.key_start))
    }

    /// The fast path of [`take_key`](Self::take_key), for a new bare key that starts the next line.
    fn try_key(&mut self) -> Option<&'de str> {
        let Reader { lexer, seen, context, .. } = &mut *self.reader;
        if lexer.position() == self.value_start {
            return None;
        }
        // In the main text, which is the only one that can be lent, a position is its own place.
        let name = lexer.try_pair(
            &mut self.object,
            #[inline(always)]
            |key, start| seen.try_insert(&mut self.keys, key, start),
        )?;
        (*context, self.value_start) = (self.object.context(), lexer.position());
        Some(name)
    }

    /// Both [`has_pair`](Self::has_pair) and [`key`](Self::key), for a map.
    fn take_key(&mut self) -> Result<Option<Key<'de, '_>>> {
        if self.try_end() { Ok(None) } else { self.take_key_of_any_spelling() }
    }

    #[inline(never)]
    fn take_key_of_any_spelling(&mut self) -> Result<Option<Key<'de, '_>>> {
        if self.has_pair()? { self.key().map(Some) } else { Ok(None) }
    }

    fn key_place(&self) -> usize {
        self.reader.scope.files.place(self.object.key_start)
    }

    #[cold]
    pub fn key_failed(&self, error: Error) -> Error {
        self.reader.scope.files.at_key(error, self.key_place())
    }

    #[cold]
    pub fn value_failed(&self, error: Error) -> Error {
        if self.reader.recovery.has_stalled() {
            return error;
        }
        let name = self.reader.scope.files.key_name(self.key_place());
        self.reader.place(error, self.value_start, self.object.context()).in_key(name)
    }

    /// Ends the object. `surplus` gives the error for a key that the Rust type has not taken.
    #[inline]
    pub fn close_or(&mut self, surplus: fn() -> Error) -> Result<()> {
        if self.is_over && self.reader.seen.try_close(&self.keys) {
            self.reader.lexer.depth.leave();
            return Ok(());
        }
        self.close_after_checks(surplus)
    }

    #[inline(never)]
    fn close_after_checks(&mut self, surplus: fn() -> Error) -> Result<()> {
        let checked = if self.is_over { Ok(()) } else { self.refuse_more(surplus) };
        self.leave();
        checked.map_err(|error| self.reader.abandon_collection(error))
    }

    fn refuse_more(&mut self, surplus: fn() -> Error) -> Result<()> {
        let previous = self.key_place();
        if !self.has_pair()? {
            return Ok(());
        }
        let place = self.key_place();
        let Reader { lexer, scope, .. } = &mut *self.reader;
        if *lexer.key()? == scope.files.key_name(previous) && previous != place {
            return Err(scope.files.duplicate_key(previous, place));
        }
        Err(scope.files.at_key(surplus(), place))
    }

    #[inline]
    pub fn leave(&mut self) {
        self.reader.seen.close(&self.keys);
        self.reader.lexer.depth.leave();
    }
}

impl<'de> MapAccess<'de> for &mut Entries<'_, 'de, '_> {
    type Error = Error;

    // Every map with one type of key shares this.
    fn next_key_seed<K: DeserializeSeed<'de>>(&mut self, seed: K) -> Result<Option<K::Value>> {
        let key = match self.try_key() {
            Some(name) => self.latest_key(name),
            None => match self.take_key() {
                Ok(Some(key)) => key,
                Ok(None) => return Ok(None),
                Err(error) => return self.reader.stall(error).map(|_| None),
            },
        };
        match seed.deserialize(key) {
            Ok(key) => Ok(Some(key)),
            Err(error) => Err(self.key_failed(error)),
        }
    }

    #[inline]
    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value> {
        match seed.deserialize(&mut *self.reader) {
            Ok(value) => Ok(value),
            Err(error) => Err(self.value_failed(error)),
        }
    }
}

impl Finish for Entries<'_, '_, '_> {
    fn close(&mut self) -> Result<()> {
        self.close_or(|| Error::new(ErrorKind::Data, "expected no more keys, found this one"))
    }

    #[cold]
    fn fail(&mut self, error: Error) -> Error {
        self.leave();
        // A field given under two names is found by the visitor, right after the key.
        let is_repeat = error.kind() == ErrorKind::DuplicateKey && error.span().is_none();
        let error = if is_repeat && !self.is_over { self.key_failed(error) } else { error };
        self.reader.abandon_collection(error)
    }
}
