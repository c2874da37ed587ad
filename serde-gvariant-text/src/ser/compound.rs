//! Collections, as serde fills them.

use serde_core::Serialize;
use serde_text_common::error::Quoted;
use serde_text_common::ser::{Compound, FirstError, SerdeCompound};
use serde_text_common::{Cursor, Error, ErrorExt, ErrorKind, Result};

use super::atoms::push_string_content;
use super::siblings::Siblings;
use super::writer::{COMPOUND, Context, Writer};
use crate::StructStyle;
use crate::lexer::key_name;

#[derive(Debug)]
enum Kind {
    Array(Siblings),
    Dictionary {
        values: Siblings,
        key_start: usize,
    },
    Tuple,
    /// A struct as `a{sv}`, and the context that it stands in.
    Record(Context),
}

/// A collection that is open.
#[derive(Debug)]
pub struct Items<'w> {
    writer: &'w mut Writer,
    kind: Kind,
    count: usize,
    /// Where its type starts on the stack.
    type_start: usize,
    /// The enum variant that it is the content of, and the context that this stands in.
    variant: Option<(&'static str, Context)>,
}

impl Writer {
    #[inline(always)]
    fn open(
        &mut self,
        opener: u8,
        codes: &[u8],
        kind: impl FnOnce(&mut Self) -> Kind,
    ) -> Result<SerdeCompound<Items<'_>>> {
        self.enter()?;
        let type_start = self.types.len();
        self.types.extend_from_slice(codes);
        let kind = kind(self);
        self.output.push_ascii(opener);
        Ok(SerdeCompound(Items { writer: self, kind, count: 0, type_start, variant: None }))
    }

    #[inline(always)]
    pub(super) fn array(&mut self) -> Result<SerdeCompound<Items<'_>>> {
        self.open(b'[', b"a", |writer| Kind::Array(Siblings::new(writer)))
    }

    #[inline(always)]
    pub(super) fn dictionary(&mut self) -> Result<SerdeCompound<Items<'_>>> {
        self.open(b'{', b"a{?", |writer| Kind::Dictionary {
            values: Siblings::new(writer),
            key_start: 0,
        })
    }

    #[inline(always)]
    pub(super) fn tuple(&mut self) -> Result<SerdeCompound<Items<'_>>> {
        self.open(b'(', b"(", |_| Kind::Tuple)
    }

    #[inline(always)]
    pub(super) fn structure(&mut self) -> Result<SerdeCompound<Items<'_>>> {
        if self.options.structs == StructStyle::Tuple {
            return self.tuple();
        }
        // One more level, for the variants around the values.
        self.enter()?;
        self.open(b'{', b"", |writer| {
            Kind::Record(std::mem::replace(&mut writer.context, Context::Alone))
        })
    }

    /// Writes an enum variant up to its content, and returns the context that it stands in.
    #[inline(always)]
    pub(super) fn open_enum(&mut self, variant: &str) -> Result<Context> {
        self.enter()?;
        self.enter()?;
        self.output.push_str("{'");
        push_string_content(&mut self.output, variant)?;
        self.output.push_str("': <");
        Ok(std::mem::replace(&mut self.context, Context::Alone))
    }

    /// Ends an enum variant whose content put its type on the stack from `type_start`.
    #[inline(always)]
    pub(super) fn close_enum(&mut self, context: Context, type_start: usize) {
        self.output.push_str(">}");
        self.depth.leave();
        self.depth.leave();
        self.context = context;
        self.types.truncate(type_start);
        self.wrote(b"a{sv}");
    }

    /// Opens an enum variant whose content is a collection.
    #[inline(always)]
    pub(super) fn enum_of<'w>(
        &'w mut self,
        variant: &'static str,
        open: impl FnOnce(&'w mut Self) -> Result<SerdeCompound<Items<'w>>>,
    ) -> Result<SerdeCompound<Items<'w>>> {
        let context = self.open_enum(variant)?;
        let mut items = open(self)?;
        items.0.variant = Some((variant, context));
        Ok(items)
    }

    #[inline(always)]
    fn member<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        value.serialize(&mut *self)?;
        self.stack_type();
        Ok(())
    }

    /// Takes the type of the key just written, which is not the one at `key_type` on the stack.
    #[inline(never)]
    fn note_key_type(&mut self, key_type: usize, types_end: usize) -> Result<()> {
        if self.written == COMPOUND {
            return Err(unfit_key(&String::from_utf8_lossy(&self.types[types_end..])));
        }
        match std::mem::replace(&mut self.types[key_type], self.written) {
            b'?' => Ok(()),
            earlier => {
                let (earlier, latest) = (char::from(earlier), char::from(self.written));
                let message = format!(
                    "the keys of a dictionary must have one type, not `{earlier}` and `{latest}`"
                );
                Err(Error::new(ErrorKind::Data, message))
            }
        }
    }
}

#[cold]
pub(crate) fn unfit_key(codes: &str) -> Error {
    let noun = match codes.as_bytes() {
        [b'(', ..] => "a tuple",
        [b'a', b'{', ..] => "a dictionary",
        [b'a', ..] => "an array",
        [b'm', ..] => "a maybe",
        _ => "a value",
    };
    let message = format!(
        "a key must be a string, a number or a boolean, not {noun} of type {}",
        Quoted(codes)
    );
    Error::new(ErrorKind::Data, message).with_hint("write the map as a sequence of pairs")
}

#[cold]
pub(crate) fn skipped_member(name: &str) -> Error {
    Error::new(ErrorKind::Data, "a tuple goes by position, so it cannot leave a field out")
        .with_hint("write the struct as a dictionary")
        .in_key(name)
}

#[cold]
fn in_variant(error: Error, variant: Option<(&'static str, Context)>) -> Error {
    variant.into_iter().fold(error, |error, (name, _)| error.in_key(name))
}

impl<'w> Compound<'w> for Items<'w> {
    type Writer = Writer;

    #[inline]
    fn first_error(&mut self) -> &mut FirstError {
        &mut self.writer.first_error
    }

    #[inline(always)]
    fn element<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        self.writer.start_item(self.count);
        match &mut self.kind {
            Kind::Array(siblings) => siblings.write(self.writer, value),
            _ => self.writer.member(value),
        }
        .map_err(|error| in_variant(error.in_index(self.count), self.variant))?;
        self.count += 1;
        Ok(())
    }

    #[inline(always)]
    fn field<T: Serialize + ?Sized>(&mut self, name: &'static str, value: &T) -> Result<()> {
        let is_record = matches!(self.kind, Kind::Record(_));
        self.writer.start_item(self.count);
        self.count += 1;
        if is_record {
            self.writer.output.push_ascii(b'\'');
            push_string_content(&mut self.writer.output, name)?;
            self.writer.output.push_str("': <");
        }
        value
            .serialize(&mut *self.writer)
            .map_err(|error| in_variant(error.in_key(name), self.variant))?;
        if is_record {
            self.writer.output.push_ascii(b'>');
        } else {
            self.writer.stack_type();
        }
        Ok(())
    }

    #[inline]
    fn skip_field(&mut self, name: &'static str) -> Result<()> {
        match self.kind {
            Kind::Tuple => Err(in_variant(skipped_member(name), self.variant)),
            _ => Ok(()),
        }
    }

    #[inline]
    fn key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<()> {
        let writer = &mut *self.writer;
        writer.start_item(self.count);
        self.count += 1;
        if let Kind::Dictionary { key_start, .. } = &mut self.kind {
            *key_start = writer.output.len();
        }
        let (key_type, types_end) = (self.type_start + "a{".len(), writer.types.len());
        key.serialize(&mut *writer)?;
        if writer.written != writer.types[key_type] {
            writer.note_key_type(key_type, types_end)?;
        }
        writer.output.push_str(": ");
        Ok(())
    }

    #[inline]
    fn value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        let Kind::Dictionary { values, key_start } = &mut self.kind else {
            return self.element(value);
        };
        values.write(self.writer, value).map_err(|error| {
            let key = Cursor::new(self.writer.output.as_str()).at(*key_start);
            key_name(key).into_iter().fold(error, Error::in_key)
        })
    }

    #[inline(always)]
    fn finish(self) -> Result<&'w mut Writer> {
        let Items { writer, kind, count, type_start, variant } = self;
        writer.depth.leave();
        match kind {
            Kind::Array(items) if count == 0 => {
                writer.restart(items.start, type_start, items.context);
                writer.empty("[]", "a*", "av");
            }
            Kind::Array(items) => {
                writer.end_items(b']');
                items.finish(writer, type_start);
            }
            Kind::Dictionary { values, .. } if count == 0 => {
                writer.restart(values.start, type_start, values.context);
                writer.empty("{}", "a{?*}", "a{sv}");
            }
            Kind::Dictionary { values, .. } => {
                writer.end_items(b'}');
                writer.types.push(b'}');
                values.finish(writer, type_start);
            }
            Kind::Tuple => {
                match count {
                    0 => writer.output.push_ascii(b')'),
                    1 => {
                        writer.output.push_ascii(b',');
                        writer.end_items(b')');
                    }
                    _ => writer.end_items(b')'),
                }
                writer.wrote(b")");
            }
            Kind::Record(context) if count == 0 => {
                writer.depth.leave();
                writer.restart(writer.output.len() - 1, type_start, context);
                writer.typed_empty("{}", "a{sv}");
            }
            Kind::Record(context) => {
                writer.depth.leave();
                writer.end_items(b'}');
                writer.context = context;
                writer.types.truncate(type_start);
                writer.wrote(b"a{sv}");
            }
        }
        if let Some((_, context)) = variant {
            writer.close_enum(context, type_start);
        }
        Ok(writer)
    }
}

impl Writer {
    /// Takes back the opening of a collection that has turned out to be empty.
    #[inline]
    fn restart(&mut self, start: usize, type_start: usize, context: Context) {
        self.output.truncate(start);
        self.types.truncate(type_start);
        self.context = context;
    }
}
