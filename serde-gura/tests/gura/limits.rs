//! Input that is too deep or too large.

use serde::Deserialize;
use serde_gura::{ErrorKind, MemorySource, ReadOptions, Value};

use crate::{Doc, json, read, refusal};

fn on_small_stack(test: fn()) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

/// Documents of `levels` levels, the root included.
fn nested(levels: usize) -> [String; 4] {
    let inner = levels - 1;
    let headers: String =
        (0..inner).map(|level| format!("v:\n{}", "    ".repeat(level + 1))).collect();
    [
        format!("v: {}{}", "[".repeat(inner), "]".repeat(inner)),
        format!("v: {}empty{}", "[".repeat(inner - 1), "]".repeat(inner - 1)),
        format!(
            "v: {}{}{}",
            "[v: ".repeat(inner / 2),
            ["1", "[]"][inner % 2],
            "]".repeat(inner / 2)
        ),
        format!("{headers}v: 1"),
    ]
}

#[test]
fn nesting_stops_at_the_same_depth_on_every_route() {
    on_small_stack(|| {
        for text in nested(128) {
            let value: Value = text.parse().unwrap();
            assert_eq!(
                serde_gura::to_string_pretty(&value).unwrap().parse::<Value>().unwrap(),
                value
            );
            assert_eq!(read::<bool>(&text).unwrap_err().kind(), ErrorKind::Data);
            assert_eq!(
                serde_gura::to_string(&Doc { v: value }).unwrap_err().kind(),
                ErrorKind::Limit
            );
        }
        for text in nested(129).into_iter().chain(nested(1000)) {
            assert_eq!(refusal(&ReadOptions::new(), &text).kind(), ErrorKind::Limit);
        }
    });
}

#[test]
fn a_type_that_never_reaches_the_text_is_stopped() {
    #[derive(Debug, Deserialize, Eq, Hash, PartialEq)]
    struct Chain(Option<Box<Chain>>);

    on_small_stack(|| {
        assert_eq!(read::<Chain>("v: 1").unwrap_err().kind(), ErrorKind::Limit);
        let keys = serde_gura::from_str::<std::collections::HashMap<Chain, u8>>("v: 1");
        assert_eq!(keys.unwrap_err().kind(), ErrorKind::Limit);
    });
}

#[test]
fn a_deep_value_is_refused_shown_and_dropped() {
    on_small_stack(|| {
        let wrap = |value, level| match level % 2 {
            0 => Value::from(vec![value]),
            _ => Value::Object([("k".to_owned(), value)].into_iter().collect()),
        };
        let value = (0..200_000).fold(Value::Null, wrap);
        assert_eq!(serde_gura::to_string(&value).unwrap_err().kind(), ErrorKind::Limit);
        assert!(value.to_string().contains("nested more than"));
        assert_eq!(serde_gura::from_value::<Value>(value).unwrap_err().kind(), ErrorKind::Limit);
    });
}

#[test]
fn a_chain_of_imports_needs_no_stack() {
    on_small_stack(|| {
        let link = |source: MemorySource, n: u32| {
            source.with_file(n.to_string(), format!("import \"{}\"", n + 1))
        };
        let source = (1..5000).fold(MemorySource::new(), link).with_file("5000", "v: 1");
        let options = ReadOptions::new().source(source).imports(true);
        let error = refusal(&options, "import \"1\"");
        assert_eq!((error.kind(), error.file()), (ErrorKind::Limit, Some("1024".as_ref())));
        assert_eq!(json(&options.max_imports(5000), "import \"1\""), r#"{"v":1}"#);
    });
}

#[test]
fn imports_share_the_limit_on_size() {
    let source = MemorySource::new().with_file("a", "#".repeat(60)).with_file("b", "#".repeat(60));
    let options = ReadOptions::new().source(source).imports(true).max_bytes(100);
    assert_eq!(json(&options, "import \"a\""), "{}");
    let error = refusal(&options, "import \"a\"\nimport \"b\"");
    assert_eq!((error.kind(), error.line()), (ErrorKind::Limit, Some(2)));
}

#[test]
fn variables_cannot_multiply_text_without_end() {
    let doublings: String = (0..60).map(|n| format!("$v{}: \"$v{n}$v{n}\"\n", n + 1)).collect();
    let error = refusal(&ReadOptions::new(), &format!("$v0: \"ha\"\n{doublings}"));
    assert_eq!(error.kind(), ErrorKind::Limit);

    let options = ReadOptions::new().max_variable_bytes(8);
    assert_eq!(json(&options, "$x: 'abcd'\nv: [$x, $x]"), r#"{"v":["abcd","abcd"]}"#);
    assert_eq!(refusal(&options, "$x: 'abcd'\nv: [$x, $x, $x]").kind(), ErrorKind::Limit);
}
