//! Noticing a D-Bus reply that is read as its one value, without the tuple around that.

use serde_text_common::{Cursor, Error, ErrorExt, ErrorKind, Result};

use super::reader::Reader;
use super::wording::REPLY_HINT;
use crate::options::ReadOptions;
use crate::syntax::span_of_value;
use crate::value::Value;

/// The error for a struct with `fields` that is read from `tuple`, if that only holds a dictionary
/// of those fields. By position, the dictionary would go to the first field and the rest get defaults.
pub(super) fn refuse_reply(tuple: &Value, fields: &[&str]) -> Result<()> {
    let Some([only]) = tuple.as_tuple() else { return Ok(()) };
    if fields.len() < 2 || !fields.iter().any(|field| only.get(field).is_some()) {
        return Ok(());
    }
    let problem = "expected a dictionary, found a tuple that holds one";
    Err(Error::new(ErrorKind::Data, problem).with_hint(REPLY_HINT))
}

impl Reader<'_> {
    /// [`refuse_reply`], for the value that is next.
    pub(super) fn refuse_reply(&self, fields: &[&str]) -> Result<()> {
        let start = self.position();
        if !self.may_be_reply(start) {
            return Ok(());
        }
        let text = &self.lexer.cursor.text()[span_of_value(&self.lexer, start)];
        let options = ReadOptions::new().max_depth(self.lexer.max_depth);
        let tuple = Reader::new(Cursor::new(text), &options).read_document(Reader::read_value);
        tuple.map_or(Ok(()), |tuple| refuse_reply(&tuple, fields))
    }

    /// Whether the root starts at `start`, and is a tuple of only a dictionary or a variant.
    pub(super) fn may_be_reply(&self, start: usize) -> bool {
        let inside = self.lexer.cursor.at(start).rest().strip_prefix('(').unwrap_or_default();
        // This test spares most structs in tuple style the walk over their first member.
        inside.trim_ascii_start().starts_with(['{', '<', '@']) && self.is_root_of_one_member(start)
    }
}
