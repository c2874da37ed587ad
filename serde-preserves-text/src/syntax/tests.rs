use std::ops::Range;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use serde_text_common::{Cursor, Result};

use super::walk::{self, Discard, Sink};
use super::{Atom, Comment, Dialect, Framer, Lexer, Open, Rules, Strays};

/// Every event that has a span, by name.
#[derive(Default)]
struct Recorder(Vec<(&'static str, Range<usize>)>);

impl<'de> Sink<'de> for Recorder {
    type Frame = ();

    fn open(&mut self, open: Open) {
        self.0.push(("open", open.span()));
    }

    fn close(&mut self, lexer: &Lexer<'de>, open: Open, (): (), _: usize) -> Result<()> {
        self.0.push(("close", open.start..lexer.position()));
        Ok(())
    }

    fn atom(&mut self, _: Atom<'de, '_>, span: Range<usize>) -> Result<()> {
        self.0.push(("atom", span));
        Ok(())
    }

    fn embedded(&mut self, span: Range<usize>) {
        self.0.push(("embedded", span));
    }

    fn comment(&mut self, _: Comment<'de>, span: Range<usize>) {
        self.0.push(("comment", span));
    }

    fn stray_comment(&mut self, _: Comment<'de>, span: Range<usize>) {
        self.0.push(("stray", span));
    }

    fn annotation(&mut self, span: Range<usize>) {
        self.0.push(("annotation", span));
    }

    fn end_key(&mut self, lexer: &Lexer<'de>, _: Open, (): &mut (), start: usize) -> Result<()> {
        self.0.push(("key", start..lexer.position()));
        Ok(())
    }
}

fn events(text: &str, rules: Rules) -> Result<Vec<(&'static str, Range<usize>)>> {
    let (mut lexer, mut recorder) = (Lexer::new(Cursor::new(text), rules), Recorder::default());
    while walk::has_value(&mut lexer, &mut recorder)? {
        walk::value(&mut lexer, &mut recorder)?;
    }
    Ok(recorder.0)
}

#[test]
fn the_walk_reports_everything_with_its_span() {
    let text = ";top\n{@a k ;odd\n: #!\"v\" # last\n} ;end";
    let events = events(text, Rules::for_own_text(8)).unwrap();
    let shown: Vec<_> = events.into_iter().map(|(name, span)| (name, &text[span])).collect();
    let expected = [
        ("comment", ";top"),
        ("open", "{"),
        ("atom", "a"),
        ("annotation", "@a"),
        ("atom", "k"),
        ("key", "k"),
        ("stray", ";odd"),
        ("atom", "\"v\""),
        ("embedded", "#!\"v\""),
        ("stray", "# last"),
        ("close", "{@a k ;odd\n: #!\"v\" # last\n}"),
        ("stray", ";end"),
    ];
    assert_eq!(shown, expected);
}

/// Pieces of text in any order, a fair share of which make valid streams.
fn soup() -> impl Strategy<Value = (String, Rules)> {
    const PIECES: [&str; 36] = [
        "[",
        "]",
        "[",
        "]",
        "<r ",
        ">",
        "{k:",
        "}",
        "#{",
        "{k ;c\n:1}",
        "[1 ;c\n]",
        " ",
        " ",
        "\n",
        ",",
        "a",
        "1",
        "1.5f",
        "é",
        "\"]\\\"\"",
        "|]|",
        "']'",
        "#t",
        "#[AA==]",
        "#[",
        "#x\"00\"",
        "#xd\"0000000000000000\"",
        "#\"]\"",
        ";]\n",
        "# ]\n",
        "#\n",
        "#",
        "@",
        "#!",
        "#:",
        "#!/x\n",
    ];
    let dialect = select(&[Dialect::Any, Dialect::Classic, Dialect::Current][..]);
    (vec(select(&PIECES[..]), 0..7), dialect, 0..4_usize).prop_map(
        |(pieces, dialect, max_depth)| {
            let strays = if dialect == Dialect::Any { Strays::Harmless } else { Strays::None };
            (pieces.concat(), Rules { dialect, max_digits: usize::MAX, max_depth, strays })
        },
    )
}

proptest! {
    #![proptest_config(Config {
        cases: 20_000,
        rng_seed: RngSeed::Fixed(12),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn only_space_and_separators_lie_between_events((text, rules) in soup()) {
        let Ok(events) = events(&text, rules) else {
            return Ok(());
        };
        let mut rest = text.into_bytes();
        for (name, span) in events {
            let own = match name {
                "close" => span.end - 1..span.end,
                "annotation" => span.start..span.start + 1,
                "embedded" => span.start..span.start + 2,
                "key" => continue,
                _ => span,
            };
            prop_assert!(!rest[own.clone()].contains(&0), "{} is reported twice", name);
            rest[own].fill(0);
        }
        prop_assert!(rest.iter().all(|byte| b"\0 \n,:".contains(byte)));
    }

    /// The reader must get from the framer's piece what it would get from the whole text.
    #[test]
    fn the_framer_cuts_where_the_walk_stops((text, rules) in soup()) {
        let first_value = |text: &str| {
            let mut lexer = Lexer::new(Cursor::new(text), rules);
            let walked = match walk::has_value(&mut lexer, &mut Discard) {
                Ok(true) => walk::value(&mut lexer, &mut Discard).map(|()| Some(lexer.position())),
                other => other.map(|_| None),
            };
            walked.map_err(|error| error.message().to_owned())
        };
        let whole = first_value(&text);
        match Framer::new(rules).scan(text.as_bytes(), 0) {
            Some(end) => {
                let end = (end..).find(|&end| text.is_char_boundary(end)).unwrap();
                // A stream gives a boolean at once, and refuses a letter after it with the next value.
                let is_cut_word = ["#t", "#f"].iter().any(|boolean| text[..end].ends_with(boolean))
                    && text[end..].starts_with(char::is_alphabetic);
                prop_assume!(!is_cut_word);
                prop_assert_eq!(&first_value(&text[..end]), &whole);
                if let Ok(walked_end) = whole {
                    prop_assert_eq!(walked_end, Some(end));
                }
            }
            // Only a value that could go on, such as a number, may wait for more text.
            None => prop_assert!(!matches!(whole, Ok(Some(end)) if end < text.len())),
        }
    }
}
