//! Finding where a value ends in text that is still arriving.
//!
//! The reader cannot pause, so it is given only whole values. This follows brackets, quotes and
//! comments just far enough to cut them apart, and leaves every check to the reader. A property
//! test holds it to [`walk`](super::walk).

use serde_text_common::error::BYTE_ORDER_MARK;
use serde_text_common::scan::{ByteSet, Stops, skip_spaces};

use super::dialect::Dialect;
use super::lexer::{BARE, BASE64_DIGITS, LINE_END, Rules, WHITE_SPACE};

const BARE_CLASSIC: ByteSet = BARE.and_non_ascii();
const BARE_CURRENT: ByteSet = BARE_CLASSIC.and(b"|");
const NESTED_CLASSIC: ByteSet = BARE_CLASSIC.and(b" \t\r\n,:");
const NESTED_CURRENT: ByteSet = NESTED_CLASSIC.and(b"|");
const BLANKS: ByteSet = ByteSet::of(b" \t");
const IN_BASE64: ByteSet = BASE64_DIGITS.and(b" \t\r\n,");

#[derive(Clone, Copy, Debug, Eq, PartialEq)]
enum State {
    Between,
    Bare,
    Quoted(u8),
    Escape(u8),
    Comment,
    Hash,
    HashBang,
    /// After `#x`, until the quote.
    Hex,
    /// After `#[`, whose brackets are no level of nesting.
    Base64,
}

#[derive(Debug)]
pub(crate) struct Framer {
    dialect: Dialect,
    max_depth: usize,
    state: State,
    depth: usize,
    /// How many `@`, `#!` and `#:` have come since the last value ended.
    prefixes: usize,
    /// How many values must still end at the top level. Each annotation adds one.
    needed: usize,
    has_started: bool,
}

impl Framer {
    pub fn new(rules: Rules) -> Self {
        Framer {
            dialect: rules.dialect,
            max_depth: rules.max_depth,
            state: State::Between,
            depth: 0,
            prefixes: 0,
            needed: 1,
            has_started: false,
        }
    }

    /// Whether anything but white space has been seen.
    pub fn has_started(&self) -> bool {
        self.has_started
    }

    /// Goes on from `from`. Returns the end of the value, or of text that can never become one.
    pub fn scan(&mut self, bytes: &[u8], from: usize) -> Option<usize> {
        let mut at = from;
        while self.needed > 0 && self.depth.max(self.prefixes) <= self.max_depth {
            at = self.skip_run(bytes, at);
            at += usize::from(self.step(*bytes.get(at)?));
        }
        Some(at)
    }

    /// Passes over the bytes that leave the state as it is.
    fn skip_run(&self, bytes: &[u8], at: usize) -> usize {
        match self.state {
            // Between brackets, where a bare token ends matters only to a prefix before it.
            State::Between if self.depth > 0 && self.prefixes == 0 => self.nested().skip(bytes, at),
            State::Between => WHITE_SPACE.skip(bytes, skip_spaces(bytes, at)),
            State::Bare => self.bare().skip(bytes, at),
            State::Quoted(quote) => Stops::at([quote, b'\\']).find(bytes, at),
            // Only the first line may have blanks before the path of its interpreter.
            State::HashBang if is_first_line(&bytes[..at]) => BLANKS.skip(bytes, at),
            State::Comment => LINE_END.find(bytes, at),
            State::Base64 => IN_BASE64.skip(bytes, at),
            _ => at,
        }
    }

    fn bare(&self) -> &'static ByteSet {
        if self.dialect == Dialect::Current { &BARE_CURRENT } else { &BARE_CLASSIC }
    }

    fn nested(&self) -> &'static ByteSet {
        if self.dialect == Dialect::Current { &NESTED_CURRENT } else { &NESTED_CLASSIC }
    }

    /// Acts on `byte`, and says whether it is used up.
    fn step(&mut self, byte: u8) -> bool {
        self.has_started = true;
        match (std::mem::replace(&mut self.state, State::Between), byte) {
            (State::Bare, _) => {
                self.end_value();
                return false;
            }
            (State::HashBang, _) => {
                if self.dialect.opens_interpreter_line(byte) {
                    self.state = State::Comment;
                } else {
                    self.prefixes += 1;
                }
                return false;
            }
            (State::Quoted(quote), b'\\') => self.state = State::Escape(quote),
            (State::Quoted(_), _) => self.end_value(),
            (State::Escape(quote), _) => self.state = State::Quoted(quote),
            (State::Comment, _) | (State::Hash, b'\r' | b'\n') | (State::Between, b',') => {}

            // Here a delimiter must follow, as after a bare token.
            (State::Hash, b't' | b'f') if self.dialect == Dialect::Current => {
                self.state = State::Bare
            }
            (State::Hash, b't' | b'f') => self.end_value(),
            (State::Hash, b'!') => self.state = State::HashBang,
            (State::Hash, b':') => self.prefixes += 1,
            (State::Hash, b'x') | (State::Hex, b'd' | b'f') => self.state = State::Hex,
            (State::Hash, b' ' | b'\t') | (State::Between, b';') => self.state = State::Comment,
            (State::Hash, b'[') => self.state = State::Base64,
            (State::Base64, b']') => self.end_value(),
            (State::Base64, _) => self.needed = 0,
            (State::Hash, b'{') | (State::Between, b'[' | b'{' | b'<') => self.depth += 1,

            (State::Between, _) if self.bare().contains(byte) => self.state = State::Bare,
            (_, b'"') | (State::Between, b'\'' | b'|') => self.state = State::Quoted(byte),
            (State::Between, b'#') => self.state = State::Hash,
            (State::Between, b'@') => {
                self.prefixes += 1;
                self.needed += usize::from(self.depth == 0);
            }
            (State::Between, b':') if self.depth > 0 => {}
            (State::Between, b']' | b'}' | b'>') if self.depth > 0 => {
                self.depth -= 1;
                self.end_value();
            }
            _ => self.needed = 0,
        }
        true
    }

    fn end_value(&mut self) {
        self.prefixes = 0;
        self.needed -= usize::from(self.depth == 0);
    }
}

/// Whether `seen` is a `#!` at the very start of the text, and blanks.
fn is_first_line(seen: &[u8]) -> bool {
    let seen = seen.strip_prefix(BYTE_ORDER_MARK.as_bytes()).unwrap_or(seen);
    seen.starts_with(b"#!") && BLANKS.skip(seen, 2) == seen.len()
}
