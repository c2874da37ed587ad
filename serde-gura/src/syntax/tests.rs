//! The events of a walk.

use std::ops::Range;

use serde_text_common::Result;

use super::walk::{self, Collection, Sink};
use super::{Definition, Expression, GapSink, Lexer, Rules, Template};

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

impl<'t> GapSink<'t, 't> for Log<'t> {
    fn comment(&mut self, span: Range<usize>) {
        self.note("comment", span).unwrap();
    }

    fn definition(&mut self, _: Definition<'t, 't, '_>, span: Range<usize>) -> Result<()> {
        self.note("definition", span)
    }
}

impl<'t> Sink<'t, 't> for Log<'t> {
    type Frame = Collection;

    fn open(&mut self, kind: Collection, _: usize) -> Collection {
        kind
    }

    fn close(&mut self, kind: Collection, span: Range<usize>) {
        self.note(&format!("{kind:?}"), span).unwrap();
    }

    fn key(&mut self, _: &mut Collection, name: &str, span: Range<usize>) -> Result<()> {
        self.note(&format!("key {name}"), span)
    }

    fn scalar(&mut self, value: Expression<'t, '_>, span: Range<usize>) -> Result<()> {
        if let Expression::Template(template) = value {
            for (offset, variable) in template.variables() {
                self.note(&format!("at {offset} of {}", &*template.text), variable.span())?;
            }
        }
        self.note("scalar", span)
    }

    fn import(&mut self, _: Template<'t, '_>, span: Range<usize>) -> Result<()> {
        self.note("import", span)
    }
}

fn events(text: &str) -> Vec<String> {
    let mut log = Log { text, events: Vec::new() };
    walk::document(&mut Lexer::new(text, Rules::LENIENT), &mut log).unwrap();
    log.events
}

#[test]
fn nothing_is_evaluated() {
    assert_eq!(
        events("import \"$gone\"\n$a: $b\n$a: 1\nk: \"x\\$$a-$b\"\n`k`: $c"),
        [
            "import import \"$gone\"",
            "definition $a: $b",
            "definition $a: 1",
            "key k k",
            "at 2 of x$- $a",
            "at 3 of x$- $b",
            "scalar \"x\\$$a-$b\"",
            "key k `k`",
            "scalar $c",
            "Object k: \"x\\$$a-$b\"\n`k`: $c",
        ]
    );
}

#[test]
fn every_comment_is_reported_once() {
    let text = "#1\r\nimport \"i\" #2\n$v: 1 #3\na: #4\n#5\n    b: [ #6\n  1 #7\n, c: #8\n    d: '#' #9\n] #10\n#11";
    let comments = events(text).into_iter().filter(|event| event.starts_with("comment"));
    assert!(comments.eq((1..=11).map(|number| format!("comment #{number}"))));
}

#[test]
fn an_object_ends_with_its_last_value() {
    assert_eq!(
        events("a:\n    b: [c: empty ]\n\n# note\n"),
        [
            "key a a",
            "key b b",
            "key c c",
            "scalar empty",
            "Object c: empty",
            "Array [c: empty ]",
            "comment # note",
            "Object b: [c: empty ]",
            "Object a:\n    b: [c: empty ]",
        ]
    );
}
