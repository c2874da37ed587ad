//! The formatter, which changes nothing but white space and keeps the author's line breaks.

use std::ops::Range;

pub use super::lines::newline_of;
use super::lines::{LINE_ENDS, strip_newline};
use crate::Cursor;

/// What a token means for the layout. The commas and the colons between tokens need not be given.
#[derive(Clone, Copy, Debug, Eq, PartialEq)]
pub enum Role {
    /// A scalar or a prefix.
    Word,
    /// An opening bracket.
    Open,
    /// A closing bracket.
    Close,
    /// A comment, up to the end of its line.
    Comment,
    /// The key of a block that is inside this many others, counted from the nearest bracket.
    Key(usize),
    /// The start of a line that is no part of any value, such as the definition of a variable.
    Directive,
    /// Between two entries.
    Comma,
    /// After a key.
    Colon,
}

/// The tokens of a text, in order.
pub type Tokens = Vec<(Role, Range<usize>)>;

/// How a format is laid out.
#[derive(Clone, Copy, Debug)]
pub struct Style {
    /// The spaces for each level. With 0, the whole text goes on one line.
    pub step: usize,
    /// Whether indentation is what nests tables. A comment may then stay with the block above it,
    /// and the blanks at its end mean nothing.
    pub has_blocks: bool,
    /// Whether the text has many values, so that an indented line continues the one above it.
    pub is_stream: bool,
}

struct Line {
    text: String,
    indent: usize,
    /// What its author indented it by, if it holds no value, and so may go with a neighbour.
    loose: Option<usize>,
    follows_blank: bool,
}

/// Lays out a whole `text`, and ends it with a newline.
pub fn format(text: &str, tokens: &Tokens, style: Style) -> String {
    let start = Cursor::new(text).position();
    // A line end inside a string says nothing about the others.
    let gap_starts = std::iter::once(start).chain(tokens.iter().map(|(_, span)| span.end));
    let gap_ends = tokens.iter().map(|(_, span)| span.start).chain([text.len()]);
    let mut gaps = gap_starts.zip(gap_ends).map(|(start, end)| &text[start..end]);
    let newline = newline_of(gaps.find(|gap| gap.contains('\n')).unwrap_or_default());
    let mut tidy = text[..start].to_owned();
    for (at, line) in lines(text, start, tokens, style).iter().enumerate() {
        let blank = if line.follows_blank && at > 0 { newline } else { "" };
        tidy.extend([blank, &" ".repeat(line.indent), &line.text, newline]);
    }
    tidy
}

/// Lays out one value of `text` that is on one line.
pub fn format_line(text: &str, tokens: &Tokens) -> String {
    let start = tokens.first().map_or(0, |(_, span)| span.start);
    let end = tokens.last().map_or(0, |(_, span)| span.end);
    let style = Style { step: 0, has_blocks: false, is_stream: false };
    lines(&text[..end], start, tokens, style).pop().map(|line| line.text).unwrap_or_default()
}

fn lines(text: &str, start: usize, tokens: &Tokens, style: Style) -> Vec<Line> {
    let mut lines: Vec<Line> = Vec::new();
    // The indentation of the line that each open bracket is on.
    let mut open: Vec<usize> = Vec::new();
    let (mut end, mut previous, mut awaits_value) = (start, Role::Comment, false);
    for (role, span) in with_punctuation(text, start, tokens) {
        let space = &text[end..span.start];
        let token = &text[span.clone()];
        let token =
            if role == Role::Comment && style.has_blocks { token.trim_ascii_end() } else { token };
        let opener_indent = if role == Role::Close { open.pop() } else { None };
        match lines.last_mut().filter(|_| style.step == 0 || !space.contains(LINE_ENDS)) {
            Some(line) => {
                let is_ellipsis =
                    previous == Role::Colon && line.text.ends_with("...:") && token == "...";
                let has_space = match (previous, role) {
                    (_, Role::Comment) => true,
                    (Role::Open, _) | (_, Role::Close | Role::Comma | Role::Colon) => false,
                    // A schema of Preserves ends a dictionary with `...:...`.
                    (Role::Comma | Role::Colon, _) if !is_ellipsis => true,
                    _ => !space.is_empty(),
                };
                line.text.extend([if has_space { " " } else { "" }, token]);
            }
            None => {
                let old_indent = space.rsplit(LINE_ENDS).next().map_or(0, str::len);
                let inner = match open.last() {
                    Some(outer) => outer + style.step,
                    None if style.is_stream && old_indent > 0 && !lines.is_empty() => style.step,
                    None => 0,
                };
                let indent = match role {
                    Role::Close => opener_indent.unwrap_or(0),
                    Role::Key(level) => inner + level * style.step,
                    _ if awaits_value && !style.has_blocks => inner + style.step,
                    _ => inner,
                };
                let is_loose = role == Role::Comment || (role == Role::Directive && old_indent > 0);
                let loose = (is_loose && style.has_blocks).then_some(old_indent);
                let below_first =
                    space.find(LINE_ENDS).and_then(|end| strip_newline(&space[end..]));
                let follows_blank = below_first.is_some_and(|rest| rest.contains(LINE_ENDS));
                lines.push(Line { text: token.to_owned(), indent, loose, follows_blank });
            }
        }
        if role == Role::Open {
            open.push(lines.last().map_or(0, |line| line.indent));
        }
        awaits_value = role == Role::Colon || (awaits_value && role == Role::Comment);
        (end, previous) = (span.end, role);
    }
    settle_loose_lines(&mut lines, style.step);
    lines
}

/// A comment between two blocks goes with the lower one, unless its author indented it further.
fn settle_loose_lines(lines: &mut [Line], step: usize) {
    let mut above = 0;
    let mut ceilings = Vec::with_capacity(lines.len());
    for line in &*lines {
        if line.loose.is_none() {
            above = line.indent;
        }
        ceilings.push(above);
    }
    let mut below = 0;
    for (line, ceiling) in lines.iter_mut().zip(ceilings).rev() {
        match line.loose {
            Some(old) => line.indent = (old - old % step).min(ceiling).max(below).max(line.indent),
            None => below = line.indent,
        }
    }
}

/// The `tokens`, and the commas and the colons between them.
fn with_punctuation(text: &str, start: usize, tokens: &Tokens) -> Tokens {
    let mut all = Vec::with_capacity(tokens.len() * 2);
    let mut end = start;
    for token in tokens.iter().map(Some).chain([None]) {
        let gap = end..token.map_or(text.len(), |(_, span)| span.start);
        all.extend(gap.filter_map(|at| match text.as_bytes()[at] {
            b',' => Some((Role::Comma, at..at + 1)),
            b':' => Some((Role::Colon, at..at + 1)),
            _ => None,
        }));
        all.extend(token.cloned());
        end = token.map_or(end, |(_, span)| span.end);
    }
    all
}
