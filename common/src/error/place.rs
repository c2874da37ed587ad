//! From a byte span to a line, a column and the source text around it.

use std::ops::Range;
use std::path::{Path, PathBuf};

use unicode_width::UnicodeWidthStr;

use super::{Visible, display_path};

/// U+FEFF. It stays in decoded text, so that spans count from the first byte of a UTF-8 file.
pub const BYTE_ORDER_MARK: &str = "\u{feff}";

/// How many characters of a long line are kept before the place, and from the place on.
const CONTEXT_BEFORE: usize = 48;
const CONTEXT_AFTER: usize = 64;

/// More bytes than either context can have, with a character to spare that shows the cut.
const CONTEXT_BYTES: usize = 4 * (CONTEXT_AFTER + 2);

#[derive(Clone, Debug, Default)]
pub(super) struct Place {
    pub span: Option<Range<usize>>,
    pub file: Option<PathBuf>,
    pub excerpt: Option<Excerpt>,
}

/// Where a piece of text starts within its document, for streams, which hold only a piece.
#[derive(Clone, Copy, Debug, Default, Eq, PartialEq)]
pub struct Origin {
    offset: usize,
    lines: usize,
    columns: usize,
}

impl Origin {
    /// The offset in bytes.
    pub fn offset(self) -> usize {
        self.offset
    }

    /// Moves past `text`.
    pub fn advance(&mut self, text: &str) {
        let mut last_line = self.without_mark(text);
        if let Some(newline) = last_line.rfind('\n') {
            self.lines += memchr::memchr_iter(b'\n', text.as_bytes()).count();
            self.columns = 0;
            last_line = &last_line[newline + 1..];
        }
        self.columns += last_line.chars().count();
        self.offset += text.len();
    }

    fn without_mark(self, text: &str) -> &str {
        match text.strip_prefix(BYTE_ORDER_MARK) {
            Some(rest) if self.offset == 0 => rest,
            _ => text,
        }
    }
}

/// The source line around a place, cut to a window and safe to print on a terminal.
#[derive(Clone, Debug)]
pub struct Excerpt {
    /// The line number, from 1.
    pub line: usize,
    /// The column of the place in the whole line, in characters from 1.
    pub column: usize,
    /// The line, with `...` where it is cut.
    pub text: String,
    /// The bytes of `text` to mark.
    pub mark: Range<usize>,
}

impl Excerpt {
    fn new(source: &str, span: &Range<usize>, origin: Origin) -> Self {
        let start = char_start(source, span.start);
        let end = char_start(source, span.end).max(start);
        let mut position = origin;
        position.advance(&source[..start]);

        let before = origin.without_mark(&source[..start]);
        let before = before.rsplit('\n').next().unwrap_or_default();
        let kept_from = before.char_indices().nth_back(CONTEXT_BEFORE - 1).map_or(0, |(at, _)| at);
        let ahead = &source[start..char_start(source, start + CONTEXT_BYTES)];
        let rest = ahead.lines().next().unwrap_or_default();
        let kept_to = rest.char_indices().nth(CONTEXT_AFTER).map_or(rest.len(), |(at, _)| at);
        let (marked, after) = rest[..kept_to].split_at(kept_to.min(end - start));

        let ellipsis = |cut| if cut { "..." } else { "" };
        let shown = |part: &str| Visible(&part.replace('\t', "    ")).to_string();
        let mut text = format!("{}{}", ellipsis(kept_from > 0), shown(&before[kept_from..]));
        let mark_start = text.len();
        text += &shown(marked);
        let mark = mark_start..text.len();
        text += &shown(after);
        text += ellipsis(kept_to < rest.len());
        Excerpt { line: position.lines + 1, column: position.columns + 1, text, mark }
    }

    /// The line to print below `text`, with `pen` under the place. A wide character takes two.
    pub fn underline(&self, pen: char) -> String {
        let indent = " ".repeat(self.text[..self.mark.start].width());
        indent + &String::from(pen).repeat(self.text[self.mark.clone()].width().max(1))
    }
}

/// The start of the character that holds byte `at`, or the end of the text.
fn char_start(text: &str, at: usize) -> usize {
    (0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
}

impl Place {
    pub fn line(&self) -> Option<usize> {
        self.excerpt.as_ref().map(|excerpt| excerpt.line)
    }

    pub fn column(&self) -> Option<usize> {
        self.excerpt.as_ref().map(|excerpt| excerpt.column)
    }

    /// Works out the position, unless that is done or there is no span.
    pub fn locate(&mut self, source: &str, file: Option<&Path>, origin: Origin) {
        if self.excerpt.is_some() {
            return;
        }
        if self.file.is_none() {
            self.file = file.map(Path::to_path_buf);
        }
        if let Some(span) = &mut self.span {
            self.excerpt = Some(Excerpt::new(source, span, origin));
            *span = span.start + origin.offset..span.end + origin.offset;
        }
    }

    /// Such as `line 3, column 11 of app.ura`.
    pub fn describe(&self) -> Option<String> {
        let position =
            self.excerpt.as_ref().map(|at| format!("line {}, column {}", at.line, at.column));
        match (position, self.file.as_deref().map(display_path)) {
            (Some(position), Some(file)) => Some(format!("{position} of {file}")),
            (None, Some(file)) => Some(format!("in {file}")),
            (position, None) => position,
        }
    }
}

/// Known positions in a text, so that locating many places does not go over all of it for each.
pub(super) struct Landmarks<'s> {
    source: &'s str,
    /// One for about every [`CONTEXT_BYTES`], as far as they have been needed.
    origins: Vec<Origin>,
}

impl<'s> Landmarks<'s> {
    pub fn new(source: &'s str, origin: Origin) -> Self {
        Landmarks { source, origins: vec![origin] }
    }

    /// Like [`Place::locate`].
    pub fn locate(&mut self, place: &mut Place, file: Option<&Path>) {
        let Some(span) = place.span.as_mut().filter(|_| place.excerpt.is_none()) else {
            return;
        };
        // The landmark before the nearest leaves room for the context.
        let number = (span.start.min(self.source.len()) / CONTEXT_BYTES).saturating_sub(1);
        let offset_of = |number: usize| char_start(self.source, number * CONTEXT_BYTES);
        for next in self.origins.len()..=number {
            let mut origin = self.origins[next - 1];
            origin.advance(&self.source[offset_of(next - 1)..offset_of(next)]);
            self.origins.push(origin);
        }
        let offset = offset_of(number);
        *span = span.start - offset..span.end - offset;
        place.locate(&self.source[offset..], file, self.origins[number]);
    }
}

/// A second place that has a part in an [`Error`](super::Error).
#[derive(Clone, Debug)]
pub struct Related {
    pub(super) label: String,
    pub(super) place: Place,
}

impl Related {
    /// What happened at this place, such as `first defined`.
    pub fn label(&self) -> &str {
        &self.label
    }

    /// The line, from 1.
    pub fn line(&self) -> Option<usize> {
        self.place.line()
    }

    /// The column, in characters from 1.
    pub fn column(&self) -> Option<usize> {
        self.place.column()
    }

    /// The bytes of the value or key.
    pub fn span(&self) -> Option<Range<usize>> {
        self.place.span.clone()
    }

    /// The file, if the text came from one.
    pub fn file(&self) -> Option<&Path> {
        self.place.file.as_deref()
    }
}
