//! Everything between quotes: the four forms of string, literal keys and the paths of imports.

use std::ops::Range;

use serde_text_common::error::describe_char;
use serde_text_common::escape::{self, take_hex, unclosed};
use serde_text_common::{Error, ErrorExt, ErrorKind, Result, Text};

use super::{Lexer, eat_newline, skip_blanks};
use crate::syntax::edition::Edition;
use crate::syntax::token::{Expression, NAME, Placeholder, STRING_STOPS, Template, Token, stops};

/// The rules between one kind of quotes.
#[derive(Clone, Copy)]
struct Form {
    name: &'static str,
    quote: u8,
    is_multiline: bool,
    has_escapes: bool,
    has_variables: bool,
}

const BASIC: Form = Form {
    name: "string",
    quote: b'"',
    is_multiline: false,
    has_escapes: true,
    has_variables: true,
};
const LITERAL: Form = Form { quote: b'\'', has_escapes: false, has_variables: false, ..BASIC };
const KEY: Form = Form { name: "key", quote: b'`', has_variables: false, ..BASIC };
const PATH: Form = Form { name: "path", has_escapes: false, ..BASIC };

/// Where the text is that was read between quotes.
enum Content {
    /// In the source, because all of it stands for itself.
    Verbatim(Range<usize>),
    /// In the scratch buffer.
    Copied,
}

impl<'de, 't> Lexer<'de, 't> {
    /// Takes the string whose opening quote the caller has seen, and says where it ends.
    ///
    /// ```abnf
    /// string     = basic / literal / ml-basic / ml-literal
    /// basic      = DQUOTE *(char / escape / insertion) DQUOTE
    /// literal    = "'" *char "'"
    /// ml-basic   = 3DQUOTE [newline] *(char / newline / escape / insertion / join) 3DQUOTE
    /// ml-literal = 3"'" [newline] *(char / newline) 3"'"
    /// char       = HTAB / %x20-7E / non-ascii   ; but not what would close or escape
    /// ```
    pub(super) fn string(&mut self) -> Result<(Expression<'de, '_>, usize)> {
        let content = if self.cursor.peek() == b'"' {
            self.basic_content(self.position() + 1)?
        } else {
            self.quoted(Form { is_multiline: self.cursor.starts_with("'''"), ..LITERAL })?
        };
        let template = self.template(content);
        let value = if template.has_variables() {
            Expression::Template(template)
        } else {
            Expression::Literal(Token::String(template.text))
        };
        Ok((value, self.position()))
    }

    /// Takes the string whose opening `"` the caller has seen, if all of it stands for itself.
    /// Otherwise gives the position up to which it does.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_basic_string(&mut self) -> Result<Text<'de, 't>, usize> {
        let start = self.position() + 1;
        let end = STRING_STOPS.find(self.cursor.bytes(), start);
        if end == start || self.cursor.bytes().get(end) != Some(&b'"') {
            return Err(end);
        }
        self.cursor.seek(end + 1);
        Ok(self.lend(start..end))
    }

    /// Goes on where [`try_basic_string`](Self::try_basic_string) gave up.
    #[inline]
    pub fn rest_of_basic_string(&mut self, clean_end: usize) -> Result<Template<'de, '_>> {
        let content = self.basic_content(clean_end)?;
        Ok(self.template(content))
    }

    /// Takes a string in double quotes that has nothing special before `clean_end`.
    fn basic_content(&mut self, clean_end: usize) -> Result<Content> {
        if self.cursor.starts_with("\"\"\"") {
            return self.quoted(Form { is_multiline: true, ..BASIC });
        }
        let open = self.position();
        self.cursor.seek(clean_end);
        self.content(BASIC, open, open + 1)
    }

    /// ```abnf
    /// literal-key = "`" *(char / escape) "`"
    /// ```
    pub(super) fn literal_key(&mut self) -> Result<Text<'de, '_>> {
        let content = self.quoted(KEY)?;
        Ok(self.template(content).text)
    }

    /// Takes the import that is next, and returns its path and its span.
    ///
    /// ```abnf
    /// import = "import" (SP / HTAB) DQUOTE *(char / insertion) DQUOTE
    /// ```
    pub fn import(&mut self) -> Result<(Template<'de, '_>, Range<usize>)> {
        let start = self.position();
        self.cursor.advance("import ".len());
        let content = self.quoted(PATH)?;
        Ok((self.template(content), start..self.position()))
    }

    #[inline]
    fn template(&self, content: Content) -> Template<'de, '_> {
        let (text, placeholders) = match content {
            Content::Verbatim(span) => (self.lend(span), [].as_slice()),
            Content::Copied => (Text::Scratch(self.scratch.as_str()), &*self.placeholders),
        };
        Template { text, placeholders, source: self.text() }
    }

    #[inline(never)]
    fn quoted(&mut self, form: Form) -> Result<Content> {
        let open = self.position();
        self.cursor.advance(1);
        if form.is_multiline {
            self.cursor.advance(2);
            eat_newline(&mut self.cursor);
        }
        self.content(form, open, self.position())
    }

    /// Reads up to the closing quote. The text from `start` is lent if all of it stands for
    /// itself, and is copied from the first part that does not.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn content(&mut self, form: Form, open: usize, start: usize) -> Result<Content> {
        let stops = stops(form.quote);
        let mut is_copied = false;
        loop {
            if is_copied {
                let run = self.scratch.push_until(self.cursor.rest(), stops);
                self.cursor.advance(run);
            } else {
                self.cursor.seek(stops.find(self.cursor.bytes(), self.position()));
            }
            let stop = self.position();
            let byte = self.cursor.peek();
            if byte == form.quote {
                let (kept, closes) = self.quotes(form)?;
                if closes && !is_copied {
                    return Ok(Content::Verbatim(start..stop + kept));
                }
                if is_copied && kept > 0 {
                    self.scratch.push_short(&self.cursor.text()[stop..stop + kept]);
                }
                if closes {
                    return Ok(Content::Copied);
                }
            } else if self.stands_for_itself(byte, form) {
                self.cursor.advance(1);
                if is_copied {
                    self.scratch.push_ascii(byte);
                }
            } else {
                if !is_copied {
                    self.scratch.clear();
                    self.placeholders.clear();
                    self.scratch.push_short(self.cursor.since(start));
                    is_copied = true;
                }
                match byte {
                    b'\\' => self.escape(form, open)?,
                    b'$' => self.insertion(),
                    _ if form.is_multiline && eat_newline(&mut self.cursor) => {
                        self.scratch.push_ascii(b'\n')
                    }
                    _ => return Err(self.broken_string(form, open)),
                }
            }
        }
    }

    /// Takes a variable inside a string, and notes where its value belongs.
    ///
    /// ```abnf
    /// insertion = "$" 1*(ALPHA / DIGIT / "_")
    /// ```
    #[inline(never)]
    fn insertion(&mut self) {
        self.placeholders.push(Placeholder { offset: self.scratch.len(), start: self.position() });
        self.cursor.advance(1);
        self.cursor.take_while(NAME);
    }

    #[inline]
    fn stands_for_itself(&self, byte: u8, form: Form) -> bool {
        match byte {
            b'\\' => !form.has_escapes,
            b'$' => !form.has_variables || !NAME.contains(self.cursor.peek_ahead(1)),
            b'\n' => form.is_multiline,
            _ => byte == b'\t',
        }
    }

    /// Takes a run of quotes. Returns how many are content, and whether the rest close the text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn quotes(&mut self, form: Form) -> Result<(usize, bool)> {
        let start = self.position();
        self.cursor.advance(1);
        if !form.is_multiline {
            return Ok((0, true));
        }
        while self.cursor.eat(form.quote) {}
        match self.position() - start {
            run @ ..3 => Ok((run, false)),
            run @ 3..6 => Ok((run - 3, true)),
            run => Err(Error::new(ErrorKind::Syntax, format_args!("{run} quotes in a row"))
                .with_hint("three close the string, and at most two may come right before them")
                .at(start..start + run)),
        }
    }

    /// ```abnf
    /// escape = "\" (DQUOTE / "\" / "$" / "b" / "f" / "n" / "r" / "t" / "u" 4HEXDIG / "U" 8HEXDIG)
    /// escape =/ "\`"   ; in a literal key
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn escape(&mut self, form: Form, open: usize) -> Result<()> {
        /// For each letter the character that it stands for, or 0. A table does not mispredict.
        const MEANINGS: [u8; 256] = {
            let mut table = [0; 256];
            let mut pairs: &[u8] = b"\"\"\\\\$$b\x08f\x0cn\nr\rt\t";
            while let [letter, meaning, rest @ ..] = pairs {
                table[*letter as usize] = *meaning;
                pairs = rest;
            }
            table
        };
        match MEANINGS[usize::from(self.cursor.peek_ahead(1))] {
            0 => self.long_escape(form, open),
            meaning => {
                self.scratch.push_ascii(meaning);
                self.cursor.advance(2);
                Ok(())
            }
        }
    }

    #[inline(never)]
    fn long_escape(&mut self, form: Form, open: usize) -> Result<()> {
        let start = self.position();
        self.cursor.advance(1);
        let c = if self.cursor.eat(b'u') {
            self.code_point(start, 4)?
        } else if self.cursor.eat(b'U') {
            self.code_point(start, 8)?
        } else if self.cursor.eat(form.quote) {
            form.quote.into()
        } else if form.is_multiline && self.eat_line_break() {
            return Ok(());
        } else if self.cursor.at_end() {
            return Err(self.broken_string(form, open));
        } else if self.edition == Edition::V1 {
            '\\'
        } else {
            let hint = if form.has_variables {
                "write `\\\\` for each backslash, or use single quotes, which have no escapes"
            } else {
                "write `\\\\` for a backslash"
            };
            return Err(escape::invalid(&self.cursor.at(self.cursor.char_span().end), start, hint));
        };
        self.scratch.push_char(c);
        Ok(())
    }

    /// After a backslash that ends its line, takes all white space up to the next text.
    ///
    /// ```abnf
    /// join = "\" 1*(blanks newline) blanks
    /// ```
    fn eat_line_break(&mut self) -> bool {
        let mut ahead = self.cursor;
        skip_blanks(&mut ahead);
        let ends_line = eat_newline(&mut ahead);
        if ends_line {
            skip_blanks(&mut ahead);
            while eat_newline(&mut ahead) {
                skip_blanks(&mut ahead);
            }
            self.cursor = ahead;
        }
        ends_line
    }

    fn code_point(&mut self, start: usize, digits: usize) -> Result<char> {
        let hint = match take_hex(&mut self.cursor, digits) {
            None => {
                "`\\u` takes four hexadecimal digits and `\\U` eight; write `\\\\` for a backslash"
            }
            Some(0xd800..0xe000) => {
                "a surrogate is no character, so write the whole code with `\\U`"
            }
            Some(code) => match char::from_u32(code) {
                Some(c) => return Ok(c),
                None => "the last character is U+10FFFF",
            },
        };
        Err(escape::invalid(&self.cursor, start, hint))
    }

    /// The error for the control character, or the end of the text, at the cursor.
    #[cold]
    fn broken_string(&self, form: Form, open: usize) -> Error {
        let (name, quote) = (form.name, char::from(form.quote).to_string());
        let Some(c) = self.cursor.peek_char() else {
            return unclosed(
                &self.cursor,
                open,
                name,
                &quote.repeat(if form.is_multiline { 3 } else { 1 }),
            );
        };
        if eat_newline(&mut { self.cursor }) {
            let hint = match name {
                "string" => format!(
                    "close it with `{quote}`, or use `{}` for several lines",
                    quote.repeat(3)
                ),
                _ => "close it on the same line".to_owned(),
            };
            let problem = format!("the line ends inside this {name}");
            let error = Error::new(ErrorKind::Syntax, problem);
            return escape::hint_at_curly_quote(error, self.cursor.at(open), &quote)
                .with_hint(hint)
                .at(open..self.position());
        }
        Error::new(ErrorKind::Syntax, format_args!("a {name} cannot hold {}", describe_char(c).0))
            .with_hint(format_args!(
                "delete it, or write `\\u{:04X}` where escapes are allowed",
                u32::from(c)
            ))
            .at(self.cursor.char_span())
    }
}
