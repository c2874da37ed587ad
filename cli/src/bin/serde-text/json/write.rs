//! Writing JSON.

use serde_text_common::Output;
use serde_text_common::escape::push_escape;

use crate::neutral::Neutral;

/// Writes a value that has been through [`fit`](crate::neutral::fit()), so all its numbers are finite.
/// With an `indent`, each item has a line of its own.
pub fn write(value: &Neutral, indent: Option<usize>) -> String {
    let mut writer = Writer { output: Output::for_document(), indent, level: 0 };
    writer.value(value);
    writer.output.take()
}

struct Writer {
    output: Output,
    indent: Option<usize>,
    level: usize,
}

impl Writer {
    fn value(&mut self, value: &Neutral) {
        match value {
            Neutral::Null => self.output.push_str("null"),
            Neutral::Boolean(true) => self.output.push_str("true"),
            Neutral::Boolean(false) => self.output.push_str("false"),
            Neutral::Integer(integer) => match integer.to_i64() {
                Some(small) => self.output.push_integer(small),
                None => self.output.push_str(&integer.to_string()),
            },
            Neutral::Float(number) => self.output.push_float(*number),
            Neutral::Double(number) => self.output.push_float(*number),
            Neutral::Spelled(digits) => self.output.push_str(digits),
            Neutral::String(text) => self.string(text),
            Neutral::Bytes(bytes) => self.collection(*b"[]", bytes, |writer, &byte| {
                writer.output.push_integer(byte);
            }),
            Neutral::List(items) => self.collection(*b"[]", items, Self::value),
            Neutral::Map(entries) => self.collection(*b"{}", entries, Self::entry),
        }
    }

    fn string(&mut self, text: &str) {
        self.output.push_ascii(b'"');
        for c in text.chars() {
            match c {
                '"' | '\\' | '\0'..' ' | '\x7f' => push_escape(&mut self.output, c),
                // JSON allows these as they are, but a terminal would obey them.
                '\u{80}'..'\u{a0}' => {
                    self.output.push_str("\\u");
                    self.output.push_hex(c.into(), 4);
                }
                _ => self.output.push_char(c),
            }
        }
        self.output.push_ascii(b'"');
    }

    fn entry(&mut self, (key, value): &(Neutral, Neutral)) {
        self.string(&key.key_name());
        self.output.push_str(if self.indent.is_some() { ": " } else { ":" });
        self.value(value);
    }

    fn collection<T>(
        &mut self,
        [opener, closer]: [u8; 2],
        items: &[T],
        write_item: impl Fn(&mut Self, &T),
    ) {
        self.output.push_ascii(opener);
        self.level += 1;
        for (index, item) in items.iter().enumerate() {
            if index > 0 {
                self.output.push_ascii(b',');
            }
            self.start_line();
            write_item(self, item);
        }
        self.level -= 1;
        if !items.is_empty() {
            self.start_line();
        }
        self.output.push_ascii(closer);
    }

    fn start_line(&mut self) {
        if let Some(indent) = self.indent {
            self.output.push_line(self.level * indent);
        }
    }
}
