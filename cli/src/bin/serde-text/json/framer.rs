//! Finding where a JSON value ends in text that is still arriving.

use serde_text_common::json::BARE_BYTES;

/// Follows brackets and quotes, and leaves every check to the reader. Unlike the scanner it can stop
/// at any character and go on later, so a long value is not scanned again after each read.
#[derive(Debug)]
pub struct Framer {
    max_depth: usize,
    depth: usize,
    state: State,
    scanned: usize,
}

#[derive(Clone, Copy, Debug)]
enum State {
    /// Outside any string, number or word.
    Between,
    /// A number or a word at the top level, which only the byte after it ends.
    Bare,
    Slash,
    Quoted,
    Escape,
    /// After a line break in a string. That is always an error, but which one depends on whether
    /// anything but white space follows.
    BrokenString,
}

impl Framer {
    pub fn new(max_depth: usize) -> Self {
        Framer { max_depth, depth: 0, state: State::Between, scanned: 0 }
    }

    /// The length of the value that `text` starts with, or of a part that can never become one.
    /// If there is neither yet, call again when `text` has grown.
    pub fn scan(&mut self, text: &str) -> Option<usize> {
        for c in text[self.scanned..].chars() {
            let is_bare = u8::try_from(c).is_ok_and(|byte| BARE_BYTES.contains(byte));
            self.state = match (self.state, c) {
                (State::Bare, _) if !is_bare => return Some(self.scanned),
                (State::Slash, _) => return Some(self.scanned + c.len_utf8()),
                (State::Quoted, '\\') => State::Escape,
                (State::Quoted, '"') => State::Between,
                (State::Quoted, '\n') => State::BrokenString,
                (State::BrokenString, _) if c.is_ascii_whitespace() => State::BrokenString,
                (State::BrokenString, _) => return Some(self.scanned + c.len_utf8()),
                (State::Quoted | State::Escape, _) | (_, '"') => State::Quoted,
                (_, '[' | '{') => {
                    self.depth += 1;
                    State::Between
                }
                (_, ']' | '}') => {
                    self.depth = self.depth.saturating_sub(1);
                    State::Between
                }
                // The reader can tell a comment only with the character after its slash.
                (State::Between, '/') if self.depth == 0 => State::Slash,
                _ if is_bare && self.depth == 0 => State::Bare,
                _ => State::Between,
            };
            self.scanned += c.len_utf8();
            let is_complete = self.depth == 0 && matches!(self.state, State::Between);
            if is_complete || self.depth > self.max_depth {
                return Some(self.scanned);
            }
        }
        None
    }
}
