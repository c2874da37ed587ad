//! Collections, as serde fills them.
//!
//! What is inlined into a derived `serialize` only stores constants for the default style. All else
//! is a method of the writer, which takes no reference to the collection, so that the compiler can
//! keep that in registers and count its fields.

use serde_core::Serialize;
use serde_text_common::keys::NameFilter;
use serde_text_common::ser::{
    Compound, FieldPlace, FirstError, SerdeCompound, element_failed, field_failed, in_variant,
    is_unsized, write_field_value,
};
use serde_text_common::{Cursor, Error, ErrorExt, ErrorKind, Result};

use super::siblings::Siblings;
use super::structs::skipped_member;
use super::writer::{Context, Writer, Written};
use crate::syntax::codes::unfit_key;
use crate::syntax::{key_name, spell};

#[derive(Debug)]
enum Kind {
    Array(Siblings),
    Dictionary {
        values: Siblings,
        key_start: usize,
        has_len: bool,
    },
    Tuple,
    /// With the context that it stands in, and where its fields start among the writer's.
    Struct {
        context: Context,
        fields_base: usize,
        names: NameFilter,
    },
}

/// A collection that is being written.
#[derive(Debug)]
pub struct OpenCollection<'w> {
    writer: &'w mut Writer,
    kind: Kind,
    count: usize,
    /// Where its type starts on the stack.
    type_start: usize,
    /// The enum variant that it is the content of, and the context that this stands in.
    variant: Option<(&'static str, Context)>,
}

pub(super) type Opened<'w> = Result<SerdeCompound<OpenCollection<'w>>>;

impl Writer {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn opened(&mut self, kind: Kind, type_start: usize) -> Opened<'_> {
        Ok(SerdeCompound(OpenCollection {
            writer: self,
            kind,
            count: 0,
            type_start,
            variant: None,
        }))
    }

    #[inline]
    pub(super) fn array(&mut self) -> Opened<'_> {
        let type_start = self.types.len();
        let items = Siblings::open(self, b'[', b"a")?;
        self.opened(Kind::Array(items), type_start)
    }

    #[inline]
    pub(super) fn dictionary(&mut self, has_len: bool) -> Opened<'_> {
        let type_start = self.types.len();
        let values = Siblings::open(self, b'{', b"a{?")?;
        self.opened(Kind::Dictionary { values, key_start: 0, has_len }, type_start)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn tuple(&mut self) -> Opened<'_> {
        let type_start = self.types.len();
        self.open_tuple()?;
        self.opened(Kind::Tuple, type_start)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn structure(&mut self) -> Opened<'_> {
        let (type_start, context, fields_base) =
            (self.types.len(), self.context, self.fields.open());
        self.open_struct()?;
        self.opened(Kind::Struct { context, fields_base, names: NameFilter::default() }, type_start)
    }

    /// Opens an enum variant whose content is a struct if it `has_names`, and otherwise a tuple.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn variant(&mut self, name: &'static str, has_names: bool) -> Opened<'_> {
        let variant = Some((name, self.open_enum(name)?));
        let SerdeCompound(content) = if has_names { self.structure() } else { self.tuple() }?;
        Ok(SerdeCompound(OpenCollection { variant, ..content }))
    }

    /// Ends the key just written. The type of the keys is at `key_type` on the stack, which was
    /// `types_end` long before the key.
    #[inline]
    fn end_key(&mut self, key_type: usize, types_end: usize) -> Result<()> {
        if self.written != Written::Basic(self.types[key_type]) {
            self.note_key_type(key_type, types_end)?;
        }
        self.output.push_all([": "]);
        Ok(())
    }

    #[inline(never)]
    fn note_key_type(&mut self, key_type: usize, types_end: usize) -> Result<()> {
        let Written::Basic(code) = self.written else {
            return Err(unfit_key(&String::from_utf8_lossy(&self.types[types_end..])));
        };
        match std::mem::replace(&mut self.types[key_type], code) {
            b'?' => Ok(()),
            earlier => {
                let (earlier, latest) = (char::from(earlier), char::from(code));
                let message = format!(
                    "the keys of a dictionary must have one type, not `{earlier}` and `{latest}`"
                );
                Err(Error::new(ErrorKind::Data, message))
            }
        }
    }

    /// Adds to the path the key that was written at `key_start`.
    #[cold]
    fn value_failed(&self, error: Error, key_start: usize) -> Error {
        match key_name(Cursor::new(self.output.as_str()).at(key_start)) {
            Some(name) => error.in_key(name),
            None => error,
        }
    }
}

#[cold]
fn not_a_map() -> Error {
    Error::new(ErrorKind::Data, "only a map has keys and values")
}

impl OpenCollection<'_> {
    #[inline]
    fn variant_name(&self) -> Option<&'static str> {
        self.variant.map(|(name, _)| name)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn start_field(&mut self, name: &'static str) -> Result<()> {
        let (writer, index) = (&mut *self.writer, self.count);
        self.count += 1;
        let is_sure_new = match &mut self.kind {
            Kind::Struct { names, .. } => names.is_new(name),
            _ => false,
        };
        let is_quick = is_sure_new
            && spell::is_verbatim(name)
            && writer.is_default_style
            && writer.fields.has_room()
            && writer.output.has_room();
        if !is_quick {
            return writer.start_field(name, index, is_sure_new);
        }
        writer.fields.push(name);
        match index {
            0 => writer.output.push_all(["'", name, "': <"]),
            _ => writer.output.push_all([">, '", name, "': <"]),
        }
        Ok(())
    }
}

impl<'w> Compound<'w> for OpenCollection<'w> {
    type Writer = Writer;

    #[inline]
    fn first_error(&mut self) -> &mut FirstError {
        &mut self.writer.first_error
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn element<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.writer.start_item(self.count);
        let written = match &mut self.kind {
            Kind::Array(siblings) => siblings.write(self.writer, value),
            _ => write_field_value(value, &mut *self.writer).map(|()| self.writer.stack_type()),
        };
        self.count += 1;
        written.map_err(|error| element_failed(error, self.count - 1, self.variant_name()))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Result<()> {
        let written = match self.start_field(name) {
            Ok(()) => write_field_value(value, &mut *self.writer),
            refused => refused,
        };
        match written {
            Ok(()) => Ok(()),
            Err(error) => Err(field_failed(error, name, self.variant_name())),
        }
    }

    #[inline]
    fn skip_field(&mut self, name: &'static str) -> Result<()> {
        if self.writer.writes_tuples() {
            return Err(in_variant(skipped_member(name), self.variant_name()));
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<()> {
        let writer = &mut *self.writer;
        let Kind::Dictionary { values, key_start, has_len } = &mut self.kind else {
            return Err(not_a_map());
        };
        let (entry_start, types_end) = (writer.output.len(), writer.types.len());
        writer.start_item(self.count);
        self.count += 1;
        *key_start = writer.output.len();
        key.serialize(&mut *writer)?;
        writer.end_key(self.type_start + "a{".len(), types_end)?;
        if !*has_len && writer.options.omit_none {
            // The type of a struct must not depend on which of its fields are set.
            if const { is_unsized::<T>() } && self.count == 1 {
                values.start_mixed(writer);
            }
            writer.omissions.note(entry_start, &writer.output, writer.depth, FieldPlace::InMap);
        }
        Ok(())
    }

    #[inline]
    fn value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        let writer = &mut *self.writer;
        let Kind::Dictionary { values, key_start, has_len } = &mut self.kind else {
            return Err(not_a_map());
        };
        values.write(writer, value).map_err(|error| writer.value_failed(error, *key_start))?;
        if !*has_len && writer.options.omit_none {
            self.count -= usize::from(writer.omissions.end_entry(&mut writer.output));
        }
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish(self) -> Result<&'w mut Writer> {
        let OpenCollection { writer, kind, count, type_start, variant } = self;
        match kind {
            Kind::Array(items) => items.close_array(writer, type_start, count),
            Kind::Dictionary { values, key_start, has_len } => {
                values.close_dictionary(writer, type_start, count);
                if !has_len && count == 1 {
                    writer.replace_marked_map(key_start, type_start)?;
                }
            }
            Kind::Tuple => writer.close_tuple(count),
            Kind::Struct { context, fields_base, .. } => {
                writer.close_struct(context, type_start, fields_base, count)?;
            }
        }
        if let Some((_, context)) = variant {
            writer.close_enum(context, type_start);
        }
        Ok(writer)
    }
}
