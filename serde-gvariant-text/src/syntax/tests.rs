//! The events of a walk.

use std::ops::Range;

use serde_text_common::{Cursor, Result};

use super::keyfile::{self, Line};
use super::walk::{self, Collection, Sink};
use super::{Lexer, Token};

/// Each event with the text of its span.
struct Log<'t> {
    text: &'t str,
    events: Vec<String>,
}

impl Log<'_> {
    fn note(&mut self, event: &str, span: Range<usize>) -> Result<()> {
        self.events.push(format!("{event} {}", &self.text[span]));
        Ok(())
    }
}

impl Sink<'_> for Log<'_> {
    type Place = ();
    type Frame = Collection;

    fn literal(&mut self, (): (), _: Token<'_>, span: Range<usize>) -> Result<()> {
        self.note("literal", span)
    }

    fn just(&mut self, (): (), span: Range<usize>) -> Result<()> {
        self.note("prefix", span)
    }

    fn annotation(&mut self, (): (), codes: &str, span: Range<usize>) -> Result<()> {
        self.note(&format!("type {codes} from"), span)
    }

    fn open(&mut self, (): (), kind: Collection, _: usize) -> Result<Collection> {
        Ok(kind)
    }

    fn item(&mut self, _: &mut Collection, _: usize) -> Result<()> {
        Ok(())
    }

    fn end_key(&mut self, (): (), span: Range<usize>) -> Result<()> {
        self.note("key", span)
    }

    fn close(&mut self, kind: Collection, span: Range<usize>) -> Result<()> {
        self.note(&format!("{kind:?}"), span)
    }
}

#[test]
fn a_value_need_not_have_a_type() {
    let text = "[{byte 1 , 'a'}, {2: < just nothing >}, (b'c', ), @ai []]";
    let mut log = Log { text, events: Vec::new() };
    walk::value(&mut Lexer::new(Cursor::new(text), 8), &mut log, (), 0).unwrap();
    assert_eq!(
        log.events,
        [
            "type y from byte",
            "literal 1",
            "key byte 1",
            "literal 'a'",
            "Entry {byte 1 , 'a'}",
            "literal 2",
            "key 2",
            "prefix just",
            "literal nothing",
            "Variant < just nothing >",
            "Dictionary {2: < just nothing >}",
            "literal b'c'",
            "Tuple (b'c', )",
            "type ai from @ai",
            "Array []",
            &format!("Array {text}"),
        ]
    );
}

#[test]
fn a_key_file_reports_each_line_that_is_not_blank() {
    let text = "# top \r\n\n [a/b]\nk[de] = 1 2 \n\t#\nk=";
    let mut events = Vec::new();
    keyfile::walk(text, &mut |line, span| {
        events.push(match line {
            Line::Comment => format!("comment `{}`", &text[span]),
            Line::Section { name } => format!("section `{name}` in `{}`", &text[span]),
            Line::Entry { key, value } => {
                format!("`{key}` is `{}` in `{}`", &text[value], &text[span])
            }
        });
    })
    .unwrap();
    assert_eq!(
        events,
        [
            "comment `# top`",
            "section `a/b` in `[a/b]`",
            "`k[de]` is `1 2` in `k[de] = 1 2`",
            "comment `#`",
            "`k` is `` in `k=`",
        ]
    );
}
