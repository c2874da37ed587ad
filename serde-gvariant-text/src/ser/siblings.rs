//! Giving the items of an array, or the values of a dictionary, one type.
//!
//! The first item is annotated and the others are bare, as GLib prints them. Text that is already
//! written changes in only two cases, each once for an array: items turn out to differ and are put
//! in variants, or the first had an empty part and the array gets an annotation.

use serde_core::Serialize;
use serde_text_common::{Cursor, Result};

use super::writer::{COMPOUND, Context, Writer};
use crate::lexer::span_of_value;
use crate::signature::{is_basic, keyword_of, type_len};

/// Equal to no [`Writer::written`].
const NOT_BASIC: u8 = u8::MAX;

#[derive(Debug)]
pub(super) struct Siblings {
    /// The code of the items' type if that is basic.
    basic: u8,
    pub is_mixed: bool,
    first_has_holes: bool,
    /// The context of the array itself.
    pub context: Context,
    /// Where the text of the array starts.
    pub start: usize,
    /// Where the items' type starts and ends on the stack.
    item_type: std::ops::Range<usize>,
    first_end: usize,
    holes_before: usize,
    /// The count of holes before the latest item.
    holes_seen: usize,
}

impl Siblings {
    /// Starts an array, whose type up to that of its items is on the stack.
    #[inline(always)]
    pub fn new(writer: &mut Writer) -> Self {
        let context = writer.context;
        if context == Context::Alone {
            writer.context = Context::First;
        }
        Siblings {
            basic: NOT_BASIC,
            is_mixed: false,
            first_has_holes: false,
            context,
            start: writer.output.len(),
            item_type: writer.types.len()..writer.types.len(),
            first_end: writer.item_ends.len(),
            holes_before: writer.holes,
            holes_seen: writer.holes,
        }
    }

    #[inline(always)]
    pub fn write<T: Serialize + ?Sized>(&mut self, writer: &mut Writer, value: &T) -> Result<()> {
        if self.is_mixed {
            return writer.in_variant(|writer| value.serialize(writer));
        }
        let start = writer.output.len();
        value.serialize(&mut *writer)?;
        if writer.written != self.basic {
            self.compare(writer, start);
        }
        Ok(())
    }

    /// Compares the item that was written from `start` with those before.
    #[inline(never)]
    fn compare(&mut self, writer: &mut Writer, start: usize) {
        let written = writer.written;
        writer.stack_type();
        let (earlier, latest) = writer.types[self.item_type.start..].split_at(self.item_type.len());
        if earlier.is_empty() {
            self.item_type.end = writer.types.len();
            self.basic = if written == COMPOUND { NOT_BASIC } else { written };
            self.first_has_holes = writer.holes != self.holes_before;
            writer.context = Context::Later;
        } else if earlier.iter().eq(latest) || adds_nothing(earlier, latest) {
            writer.types.truncate(self.item_type.end);
        } else if let Some(merged) = merge(earlier, latest) {
            self.set_item_type(writer, &merged);
        } else {
            return self.mix(writer, start);
        }
        if written == COMPOUND {
            writer.item_ends.push(writer.output.len());
        }
        self.holes_seen = writer.holes;
    }

    fn set_item_type(&mut self, writer: &mut Writer, codes: &[u8]) {
        writer.types.truncate(self.item_type.start);
        writer.types.extend_from_slice(codes);
        self.item_type.end = writer.types.len();
    }

    /// Puts every item so far in a variant. The latest, which differs, starts at `latest_start`.
    #[inline(never)]
    fn mix(&mut self, writer: &mut Writer, latest_start: usize) {
        let (earlier, latest) = writer.types[self.item_type.start..].split_at(self.item_type.len());
        let earlier_prefix = needed_annotation(earlier, self.holes_seen != self.holes_before);
        let latest_prefix = needed_annotation(latest, writer.holes != self.holes_seen);
        let first_is_annotated = self.context != Context::Later && !self.first_has_holes;

        let old = writer.output.as_str()[self.start..].to_owned();
        writer.output.truncate(self.start);
        let basic_end = |start| span_of_value(Cursor::new(&old).at(start)).end;
        let mut ends = writer.item_ends.drain(self.first_end..).map(|end| end - self.start);
        let (mut copied, mut at) = (0, 1 + usize::from(writer.options.pretty));
        while copied < old.len() {
            if old.starts_with('{') {
                at = basic_end(at) + ": ".len();
            }
            let (prefix, end) = if self.start + at == latest_start {
                (&*latest_prefix, old.len())
            } else {
                let prefix = if copied == 0 && first_is_annotated { "" } else { &earlier_prefix };
                (prefix, ends.next().unwrap_or_else(|| basic_end(at)))
            };
            for piece in [&old[copied..at], "<", prefix, &old[at..end], ">"] {
                writer.output.push_short(piece);
            }
            (copied, at) = (end, end + ", ".len());
        }
        drop(ends);
        self.set_item_type(writer, b"v");
        (self.is_mixed, self.first_has_holes) = (true, false);
        writer.holes = self.holes_before;
    }

    /// Ends an array whose type starts at `type_start` on the stack and is now complete.
    #[inline(always)]
    pub fn finish(&self, writer: &mut Writer, type_start: usize) {
        writer.item_ends.truncate(self.first_end);
        writer.context = self.context;
        writer.written = COMPOUND;
        if self.context == Context::Alone {
            writer.holes = self.holes_before;
            // GLib takes the type of a dictionary's values from the first alone.
            if self.first_has_holes {
                writer.output.insert(self.start, &annotation(&writer.types[type_start..]));
            }
        }
    }
}

/// `@type `, with the default for each hole.
fn annotation(codes: &[u8]) -> String {
    let filled = codes.iter().map(|&code| match code {
        b'*' => 'v',
        b'?' => 's',
        _ => code.into(),
    });
    ['@'].into_iter().chain(filled).chain([' ']).collect()
}

/// What must go before a bare value of the type `codes`, once it has no siblings.
fn needed_annotation(codes: &[u8], has_holes: bool) -> String {
    let is_evident = codes.iter().all(|code| b"bidsvam(){}".contains(code));
    match *codes {
        [code] if !is_evident => format!("{} ", keyword_of(code)),
        [_] => String::new(),
        _ if has_holes || !is_evident => annotation(codes),
        _ => String::new(),
    }
}

/// Whether `latest` is `earlier` cut short by a hole. Unlike [`merge`], this takes no longer for a
/// large type than for the `nothing` that is compared with it.
fn adds_nothing(earlier: &[u8], latest: &[u8]) -> bool {
    latest
        .strip_suffix(b"*")
        .and_then(|known| earlier.strip_prefix(known))
        .is_some_and(|rest| !rest.starts_with(b"{"))
}

/// The type that fills the holes of each with the other, if they are otherwise the same.
fn merge<'t>(mut one: &'t [u8], mut other: &'t [u8]) -> Option<Vec<u8>> {
    let mut merged = Vec::new();
    while let (Some(&code), Some(&other_code)) = (one.first(), other.first()) {
        if matches!(other_code, b'*' | b'?') && !matches!(code, b'*' | b'?') {
            std::mem::swap(&mut one, &mut other);
            continue;
        }
        let len = match code {
            _ if code == other_code => 1,
            b'?' if is_basic(other_code) => 1,
            // An empty sequence that became a dictionary would not read back as a sequence.
            b'*' if other_code != b'{' => type_len(other),
            _ => return None,
        };
        merged.extend_from_slice(&other[..len]);
        (one, other) = (&one[1..], &other[len..]);
    }
    (one.is_empty() && other.is_empty()).then_some(merged)
}
