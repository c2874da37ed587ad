//! Giving the items of an array, or the values of a dictionary, one type.
//!
//! The first item is annotated and the others are bare, as GLib prints them. Text that is already
//! written changes in only two cases, each once for an array: items turn out to differ and are put
//! in variants, or the first had an empty part and the array gets an annotation.

use std::borrow::Cow;

use serde_core::Serialize;
use serde_text_common::Result;
use serde_text_common::scan::{ByteSet, Stops};
use serde_text_common::ser::FieldPlace;

use super::writer::{Context, Outside, Writer, Written};
use crate::syntax::codes::{is_basic, keyword_of, type_len};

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

impl Writer {
    /// Opens the variant around an item. If that is a field, it still is inside.
    fn open_item_variant(&mut self) -> Result<()> {
        if self.options.omit_none {
            return self.open_variant_of_field();
        }
        self.open_variant().map(drop)
    }

    #[inline(never)]
    fn open_variant_of_field(&mut self) -> Result<()> {
        let field_start = self.omissions.field_start(&self.output, self.depth);
        self.open_variant()?;
        if let Some(start) = field_start {
            self.omissions.note(start, &self.output, self.depth, FieldPlace::InMap);
        }
        Ok(())
    }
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
        if self.is_mixed {
            writer.open_item_variant()?;
        }
        value.serialize(&mut *writer)?;
        if self.basic.map(Written::Basic) != Some(writer.written) {
            self.end_item(writer, start);
        }
        Ok(())
    }

    /// Ends the item that was written from `start`.
    #[inline(never)]
    fn end_item(&mut self, writer: &mut Writer, start: usize) {
        if self.is_mixed {
            return writer.close_variant(Outside::of_later_item(self.item_type.end));
        }
        if self.item_type.is_empty() {
            return self.end_first_item(writer);
        }
        self.end_later_item(writer, start);
    }

    /// Has every item go in a variant. None may have been written.
    pub fn start_mixed(&mut self, writer: &mut Writer) {
        self.set_item_type(writer, b"v");
        self.is_mixed = true;
    }

    #[inline(never)]
    fn end_first_item(&mut self, writer: &mut Writer) {
        if writer.omissions.has_dropped_entry() {
            return;
        }
        match writer.written {
            Written::Basic(code) => self.basic = Some(code),
            Written::OnStack => writer.item_ends.push(writer.output.len()),
        }
        writer.stack_type();
        self.item_type.end = writer.types.len();
        (self.first_has_holes, self.holes_seen) = (writer.holes != self.holes_before, writer.holes);
        writer.context = Context::Later;
    }

    /// The fast path of [`compare`](Self::compare), for an item whose type is just that of the rest.
    #[inline(never)]
    fn end_later_item(&mut self, writer: &mut Writer, start: usize) {
        let types = writer.types.get(self.item_type.start..).unwrap_or_default();
        // Byte by byte, since a wide load of what has only just been stored stalls the processor.
        let (earlier, latest) = types.split_at(types.len() / 2);
        let is_same = types.len() == 2 * self.item_type.len()
            && earlier.iter().zip(latest).all(|(earlier, latest)| earlier == latest);
        if !is_same {
            return self.compare(writer, start);
        }
        writer.types.truncate(self.item_type.end);
        self.holes_seen = writer.holes;
        writer.item_ends.push(writer.output.len());
    }

    /// Compares the item that was written from `start` with those before.
    #[inline(never)]
    fn compare(&mut self, writer: &mut Writer, start: usize) {
        if writer.omissions.has_dropped_entry() {
            return;
        }
        let is_basic = writer.written != Written::OnStack;
        writer.stack_type();
        let (earlier, latest) = writer.types[self.item_type.start..].split_at(self.item_type.len());
        if is_basic && self.basic.is_some() {
            return self.mix(writer, start);
        }
        if adds_nothing(earlier, latest) {
            writer.types.truncate(self.item_type.end);
        } else if let Some(merged) = merge(earlier, latest) {
            self.set_item_type(writer, &merged);
        } else {
            return self.mix(writer, start);
        }
        if !is_basic {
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

        let Writer { output, scratch, item_ends, options, .. } = writer;
        scratch.clear();
        scratch.push_str(&output.as_str()[self.start..]);
        let (latest_start, len) = (latest_start - self.start, scratch.len());
        // Every piece can then be searched and copied a block at a time.
        scratch.push_all(["                                "]);
        output.truncate(self.start);

        let (old, mut ends) = (scratch.as_str(), item_ends[self.first_end..].iter());
        let (mut copied, mut at) = (0, 1 + usize::from(options.pretty));
        loop {
            if old.starts_with('{') {
                at = basic_end(old, at) + ": ".len();
            }
            output.push_start_of(&old[copied..], at - copied);
            output.push_ascii(b'<');
            let (prefix, end) = match ends.next() {
                _ if at == latest_start => (&*latest_prefix, len),
                end => {
                    let prefix =
                        if copied == 0 && first_is_annotated { "" } else { &earlier_prefix };
                    (prefix, end.map_or_else(|| basic_end(old, at), |end| end - self.start))
                }
            };
            if !prefix.is_empty() {
                output.push_short(prefix);
            }
            output.push_start_of(&old[at..], end - at);
            output.push_ascii(b'>');
            if at == latest_start {
                break;
            }
            (copied, at) = (end, end + ", ".len());
        }
        writer.item_ends.truncate(self.first_end);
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

/// `@type `, with the default for each hole.
fn annotation(codes: &[u8]) -> String {
    let filled = codes.iter().map(|&code| match code {
        b'*' => 'v',
        b'?' => 's',
        _ => code.into(),
    });
    ['@'].into_iter().chain(filled).chain([' ']).collect()
}

/// Where the basic value ends that has been written at `start`. Only a string has `,` or `:` in it.
#[inline]
fn basic_end(text: &str, start: usize) -> usize {
    let bytes = text.as_bytes();
    let Some(&quote @ (b'\'' | b'"')) = bytes.get(start) else {
        return Stops::at(*b",:").find(bytes, start);
    };
    let mut at = start + 1;
    loop {
        at = Stops::at(*b"'\"\\").find(bytes, at);
        match bytes.get(at) {
            Some(b'\\') => at += 2,
            Some(&byte) if byte != quote => at += 1,
            _ => return at + 1,
        }
    }
}

/// What must go before a bare value of the type `codes`, once it has no siblings.
#[inline]
fn needed_annotation(codes: &[u8], has_holes: bool) -> Cow<'static, str> {
    const EVIDENT: ByteSet = ByteSet::of(b"bidsvam(){}");
    match *codes {
        // The commonest keywords are spelled out, which spares them an allocation.
        [b'q'] => "uint16 ".into(),
        [b'u'] => "uint32 ".into(),
        [b't'] => "uint64 ".into(),
        _ if !has_holes && codes.iter().all(|&code| EVIDENT.contains(code)) => "".into(),
        [code] if EVIDENT.contains(code) => "".into(),
        [code] => format!("{} ", keyword_of(code)).into(),
        _ => annotation(codes).into(),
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
