//! Pretty printing: a group stays on one line if it fits, and otherwise has a line for each item.
//!
//! A writer cannot know whether a collection will fit until it has written it. So it writes flat
//! text with the marks below in it, and [`lay_out`] turns the marks into spaces or newlines. The
//! marks are control characters, which every writer escapes in a user's text.
//!
//! `[` [`OPEN`] `a,` [`BREAK`] `b` [`CLOSE`] `]` becomes `[a, b]`, or four lines.

use crate::Output;
use crate::scan::Stops;

/// Starts a group, after its opening bracket. Nothing, or a newline and deeper indentation.
pub const OPEN: u8 = 0x01;
/// Between two items of a group. A space, or a newline.
pub const BREAK: u8 = 0x02;
/// Ends a group, before its closing bracket. Nothing, or a newline.
pub const CLOSE: u8 = 0x03;
/// Always a newline at the current indentation, so that no group around it fits on one line.
pub const NEWLINE: u8 = b'\n';

const MARKS: Stops<4> = Stops::at([OPEN, BREAK, CLOSE, NEWLINE]);

/// The measures of pretty text.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    /// Spaces for each level.
    pub indent: usize,
    /// The characters that a line should stay within.
    pub width: usize,
}

impl Layout {
    /// 80 characters wide.
    pub const fn with_indent(indent: usize) -> Self {
        Layout { indent, width: 80 }
    }
}

/// Resolves the marks in `flat`.
pub fn lay_out(flat: &str, layout: Layout) -> String {
    let mut output = Output::default();
    let mut level = 0;
    let mut column = 0;
    // How many of the open groups are on one line. Inside one that is, all are.
    let mut flat_groups = 0_usize;
    let mut rest = flat;
    loop {
        let run = output.push_until(rest, MARKS);
        column += rest[..run].chars().count();
        let Some(&mark) = rest.as_bytes().get(run) else {
            return output.take();
        };
        rest = &rest[run + 1..];
        match mark {
            OPEN if flat_groups > 0 || fits(rest, layout.width.saturating_sub(column)) => {
                flat_groups += 1;
            }
            CLOSE if flat_groups > 0 => flat_groups -= 1,
            BREAK if flat_groups > 0 => {
                output.push_ascii(b' ');
                column += 1;
            }
            _ => {
                level =
                    (level + usize::from(mark == OPEN)).saturating_sub(usize::from(mark == CLOSE));
                column = level * layout.indent;
                output.push_line(column);
            }
        }
    }
}

/// Whether the group that `rest` starts in, and the punctuation after it, take at most `room`.
fn fits(rest: &str, room: usize) -> bool {
    let mut open_groups = 1_usize;
    let mut used = 0;
    for byte in rest.bytes() {
        match byte {
            OPEN | BREAK | CLOSE | NEWLINE | b' ' if open_groups == 0 => return true,
            NEWLINE => return false,
            OPEN => open_groups += 1,
            CLOSE => open_groups -= 1,
            // The later bytes of a character.
            0x80..0xc0 => {}
            _ if used == room => return false,
            _ => used += 1,
        }
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;

    fn laid_out(flat: &str, width: usize) -> String {
        let marked = flat.replace('[', "[\u{1}").replace(' ', "\u{2}").replace(']', "\u{3}]");
        lay_out(&marked, Layout { indent: 2, width })
    }

    #[test]
    fn breaks_the_outer_groups_first() {
        assert_eq!(laid_out("[[é, 2], [3]]", 13), "[[é, 2], [3]]");
        assert_eq!(laid_out("[[é, 2], [3]]", 9), "[\n  [é, 2],\n  [3]\n]");
        assert_eq!(laid_out("[[é, 2], [3]]", 8), "[\n  [\n    é,\n    2\n  ],\n  [3]\n]");
    }

    #[test]
    fn a_newline_breaks_every_group_around_it() {
        assert_eq!(laid_out("[[;note\n1] [2]]", 80), "[\n  [\n    ;note\n    1\n  ]\n  [2]\n]");
    }
}
