//! Finding where a GVariant value ends in text that is still arriving.

/// The words that a value must follow.
const PREFIXES: &[&str] = &[
    "boolean",
    "byte",
    "double",
    "handle",
    "int16",
    "int32",
    "int64",
    "just",
    "objectpath",
    "signature",
    "string",
    "uint16",
    "uint32",
    "uint64",
];

/// Follows brackets, quotes and annotations, and leaves every check to the reader.
#[derive(Debug)]
pub struct GvariantFramer {
    max_depth: usize,
    depth: usize,
    state: State,
    scanned: usize,
}

#[derive(Clone, Copy, Debug)]
enum State {
    Between,
    /// A number or a word at the top level, which starts here.
    Word(usize),
    /// The type after an `@` at the top level, whose brackets open nothing.
    Type,
    Quoted(char),
    Escape(char),
}

impl GvariantFramer {
    pub fn new(max_depth: usize) -> Self {
        GvariantFramer { max_depth, depth: 0, state: State::Between, scanned: 0 }
    }

    /// The length of the value that `text` starts with, or of a part that can never become one.
    /// If there is neither yet, call again when `text` has grown.
    pub fn scan(&mut self, text: &str) -> Option<usize> {
        for c in text[self.scanned..].chars() {
            let (at, is_in_word) = (self.scanned, c.is_ascii_alphanumeric() || "+-.".contains(c));
            if let (State::Word(start), false) = (self.state, is_in_word) {
                let word = &text[start..at];
                let opens_bytestring = word == "b" && matches!(c, '\'' | '"');
                if !opens_bytestring && !PREFIXES.contains(&word) {
                    return Some(at);
                }
                self.state = State::Between;
            }
            self.scanned += c.len_utf8();
            let mut ends_value = false;
            match (self.state, c) {
                (State::Quoted(quote), '\\') => self.state = State::Escape(quote),
                (State::Quoted(quote), _) if c == quote => {
                    (self.state, ends_value) = (State::Between, true)
                }
                (State::Quoted(quote) | State::Escape(quote), _) => {
                    self.state = State::Quoted(quote)
                }
                _ if c.is_ascii_whitespace() => self.state = State::Between,
                (State::Word(_) | State::Type, _) => {}
                (_, '\'' | '"') => self.state = State::Quoted(c),
                (_, '[' | '(' | '{' | '<') => self.depth += 1,
                (_, ']' | ')' | '}' | '>') => {
                    (self.depth, ends_value) = (self.depth.saturating_sub(1), true)
                }
                (_, '@') if self.depth == 0 => self.state = State::Type,
                _ if is_in_word && self.depth == 0 => self.state = State::Word(at),
                _ => ends_value = true,
            }
            if (ends_value && self.depth == 0) || self.depth > self.max_depth {
                return Some(self.scanned);
            }
        }
        None
    }
}
