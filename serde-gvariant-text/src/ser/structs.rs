//! The punctuation of tuples, structs and enums, whose parts need not have one type.

use serde_text_common::ser::FieldPlace;
use serde_text_common::{Error, ErrorExt, ErrorKind, Result, json_markers, keys};

use super::writer::{Context, Writer};
use crate::options::StructStyle;
use crate::syntax::spell;

impl Writer {
    #[inline]
    pub(super) fn writes_tuples(&self) -> bool {
        self.options.structs == StructStyle::Tuple
    }

    pub(super) fn open_tuple(&mut self) -> Result<()> {
        self.enter()?;
        self.types.push(b'(');
        self.output.push_ascii(b'(');
        Ok(())
    }

    pub(super) fn close_tuple(&mut self, count: usize) {
        self.depth.leave();
        if count == 1 {
            self.output.push_ascii(b',');
        }
        if count == 0 {
            self.output.push_ascii(b')')
        } else {
            self.end_items(b')')
        }
        self.wrote(b")");
    }

    pub(super) fn open_struct(&mut self) -> Result<()> {
        if self.writes_tuples() {
            return self.open_tuple();
        }
        self.open_record()?;
        self.output.push_ascii(b'{');
        Ok(())
    }

    /// Enters an `a{sv}`, and the variants around its values.
    #[inline]
    fn open_record(&mut self) -> Result<()> {
        self.depth.enter()?;
        self.enter()?;
        self.context = Context::Alone;
        Ok(())
    }

    /// Leaves an `a{sv}` that stands in `context`, and forgets the types of its values.
    #[inline]
    fn close_record(&mut self, context: Context, type_start: usize) {
        self.depth.leave();
        self.depth.leave();
        self.context = context;
        self.types.truncate(type_start);
    }

    /// Ends the field before `index`, and writes that field up to its value.
    pub(super) fn start_field(
        &mut self,
        name: &'static str,
        index: usize,
        is_sure_new: bool,
    ) -> Result<()> {
        let (start, place) = (self.output.len(), self.omissions.place_of(index));
        if place == FieldPlace::Later {
            self.end_field();
        }
        self.start_item(if place == FieldPlace::First { 0 } else { index });
        if !self.writes_tuples() {
            // Every earlier field of this struct is on top of the writer's.
            if !self.fields.insert(self.fields.open() - index, name, is_sure_new) {
                return Err(keys::duplicate(name));
            }
            self.name(name)?;
            if self.options.omit_none {
                self.omissions.note(start, &self.output, self.depth, place);
            }
        }
        if json_markers::is_marker(name) {
            if index > 0 {
                return Err(json_markers::misplaced());
            }
            self.marked_value = Some(self.output.len());
        }
        Ok(())
    }

    /// Writes the name of a field or a variant, up to its value.
    fn name(&mut self, name: &str) -> Result<()> {
        spell::string(&mut self.output, name)?;
        self.output.push_all([": <"]);
        Ok(())
    }

    #[inline]
    fn end_field(&mut self) {
        if self.writes_tuples() { self.stack_type() } else { self.output.push_ascii(b'>') }
    }

    pub(super) fn close_struct(
        &mut self,
        context: Context,
        type_start: usize,
        fields_base: usize,
        count: usize,
    ) -> Result<()> {
        let count = if self.omissions.end_struct() { 0 } else { count };
        self.end_struct(context, type_start, fields_base, count);
        match self.marked_value.take() {
            Some(value_start) => self.replace_marked_struct(value_start, type_start, count),
            None => Ok(()),
        }
    }

    #[inline]
    fn end_struct(
        &mut self,
        context: Context,
        type_start: usize,
        fields_base: usize,
        count: usize,
    ) {
        if count > 0 {
            self.end_field();
        }
        if self.writes_tuples() {
            return self.close_tuple(count);
        }
        self.fields.close(fields_base);
        self.close_record(context, type_start);
        if count == 0 {
            self.output.truncate(self.output.len() - 1);
            return self.typed_empty("{}", "a{sv}");
        }
        self.end_items(b'}');
        self.wrote(b"a{sv}");
    }

    /// Writes an enum variant up to its content, and returns the context that it stands in.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn open_enum(&mut self, name: &str) -> Result<Context> {
        let context = self.context;
        self.open_record()?;
        if spell::is_verbatim(name) && self.output.has_room() {
            self.output.push_all(["{'", name, "': <"]);
        } else {
            self.open_enum_of_any_name(name)?;
        }
        Ok(context)
    }

    fn open_enum_of_any_name(&mut self, name: &str) -> Result<()> {
        self.output.push_ascii(b'{');
        self.name(name)
    }

    /// Ends an enum variant whose content put its type on the stack from `type_start`.
    pub(super) fn close_enum(&mut self, context: Context, type_start: usize) {
        self.output.push_all([">}"]);
        self.close_record(context, type_start);
        self.wrote(b"a{sv}");
    }
}

#[cold]
pub(crate) fn skipped_member(name: &str) -> Error {
    Error::new(ErrorKind::Data, "a tuple goes by position, so it cannot leave a field out")
        .with_hint("write the struct as a dictionary")
        .in_key(name)
}
