//! Giving the items of an array, or the values of a dictionary, one type.
//!
//! The first item is annotated and the others are bare, as GLib prints them. Text that is already
//! written changes in only two cases, each once for an array: items turn out to differ and are put
//! in variants, or the first had an empty part and the array gets an annotation.

use serde_core::Serialize;
use serde_text_common::ser::FieldPlace;
use serde_text_common::{Cursor, Result};

use super::writer::{Context, Outside, Writer, Written};
use crate::syntax::codes::{is_basic, keyword_of, type_len};
use crate::syntax::{Lexer, span_of_value};

#[derive(Debug)]
pub(super) struct Siblings {
    /// The code of the items' type, if that is basic.
    basic: Option<u8>,
    /// Whether the items have differed, so that each goes in a variant.
    is_mixed: bool,
    first_has_holes: bool,
    /// The context of the array itself.
    context: Context,
    /// Where the text of the array starts.
    start: usize,
    /// Where the items' type starts and ends on the stack.
    item_type: std::ops::Range<usize>,
    first_end: usize,
    holes_before: usize,
    /// The count of holes before the latest item.
    holes_seen: usize,
}

impl Siblings {
    /// Starts an array or a dictionary, whose type up to that of its items is `codes`.
    #[inline]
    pub fn open(writer: &mut Writer, opener: u8, codes: &[u8]) -> Result<Self> {
        writer.enter()?;
        writer.types.extend_from_slice(codes);
        let (context, start) = (writer.context, writer.output.len());
        if context == Context::Alone {
            writer.context = Context::First;
        }
        writer.output.push_ascii(opener);
        Ok(Siblings {
            basic: None,
            is_mixed: false,
            first_has_holes: false,
            context,
            start,
            item_type: writer.types.len()..writer.types.len(),
            first_end: writer.item_ends.len(),
            holes_before: writer.holes,
            holes_seen: writer.holes,
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn write<T: Serialize + ?Sized>(&mut self, writer: &mut Writer, value: &T) -> Result<()> {
        let start = writer.output.len();
        let variant = if self.is_mixed { Some(open_variant(writer)?) } else { None };
        value.serialize(&mut *writer)?;
        if self.basic.map(Written::Basic) != Some(writer.written) {
            self.end_item(writer, start, variant);
        }
        Ok(())
    }

    /// Ends the item that was written from `start`, perhaps in a `variant`.
    #[inline(never)]
    fn end_item(&mut self, writer: &mut Writer, start: usize, variant: Option<Outside>) {
        match variant {
            Some(outside) => writer.close_variant(outside),
            None if writer.omissions.has_dropped_entry() => {}
            None => self.compare(writer, start),
        }
    }

    /// Has every item go in a variant. None may have been written.
    pub fn start_mixed(&mut self, writer: &mut Writer) {
        self.set_item_type(writer, b"v");
        self.is_mixed = true;
    }

    /// Compares the item that was written from `start` with those before.
    fn compare(&mut self, writer: &mut Writer, start: usize) {
        let basic = match writer.written {
            Written::Basic(code) => Some(code),
            Written::OnStack => None,
        };
        writer.stack_type();
        let (earlier, latest) = writer.types[self.item_type.start..].split_at(self.item_type.len());
        if earlier.is_empty() {
            self.item_type.end = writer.types.len();
            self.basic = basic;
            self.first_has_holes = writer.holes != self.holes_before;
            writer.context = Context::Later;
        } else if earlier.iter().eq(latest) || adds_nothing(earlier, latest) {
            writer.types.truncate(self.item_type.end);
        } else if let Some(merged) = merge(earlier, latest) {
            self.set_item_type(writer, &merged);
        } else {
            return self.mix(writer, start);
        }
        if basic.is_none() {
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
        let lexer = Lexer::for_tokens(Cursor::new(&old));
        let basic_end = |start| span_of_value(&lexer, start).end;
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
        (self.basic, self.is_mixed, self.first_has_holes) = (None, true, false);
        writer.holes = self.holes_before;
    }

    /// Ends an array of `count` items, whose type starts at `type_start` on the stack.
    pub fn close_array(&self, writer: &mut Writer, type_start: usize, count: usize) {
        if count == 0 {
            self.take_back(writer, type_start);
            return writer.empty("[]", "a*", "av");
        }
        writer.end_items(b']');
        self.close(writer, type_start);
    }

    /// Like [`close_array`](Self::close_array), for the values of a dictionary.
    pub fn close_dictionary(&self, writer: &mut Writer, type_start: usize, count: usize) {
        if count == 0 {
            self.take_back(writer, type_start);
            return writer.empty("{}", "a{?*}", "a{sv}");
        }
        writer.end_items(b'}');
        writer.types.push(b'}');
        self.close(writer, type_start);
    }

    /// Undoes the opening of a collection that has turned out to be empty.
    fn take_back(&self, writer: &mut Writer, type_start: usize) {
        writer.depth.leave();
        writer.output.truncate(self.start);
        writer.types.truncate(type_start);
        writer.context = self.context;
    }

    #[inline]
    fn close(&self, writer: &mut Writer, type_start: usize) {
        writer.depth.leave();
        writer.item_ends.truncate(self.first_end);
        writer.context = self.context;
        writer.written = Written::OnStack;
        if self.context == Context::Alone {
            writer.holes = self.holes_before;
            // GLib takes the type of a dictionary's values from the first alone.
            if self.first_has_holes {
                writer.output.insert(self.start, &annotation(&writer.types[type_start..]));
            }
        }
    }
}

/// Opens the variant around an item. If that is a field, it still is inside.
fn open_variant(writer: &mut Writer) -> Result<Outside> {
    let field_start = writer.omissions.field_start(&writer.output, writer.depth);
    let outside = writer.open_variant()?;
    if let Some(start) = field_start {
        writer.omissions.note(start, &writer.output, writer.depth, FieldPlace::InMap);
    }
    Ok(outside)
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
