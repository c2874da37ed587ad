//! Depth, on every route. Test threads have a stack of 2 MiB.

use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};
use serde_gvariant_text::{
    ErrorKind, ReadOptions, Signature, Value, from_str, from_value, to_string, to_string_as,
    to_string_typed,
};

fn nested(open: &str, close: &str, depth: usize) -> String {
    format!("{}1{}", open.repeat(depth), close.repeat(depth))
}

#[test]
fn the_innermost_value_is_a_level_too() {
    for (open, close) in
        [("[", "]"), ("(", ",)"), ("<", ">"), ("just ", ""), ("{1, ", "}"), ("int32 ", "")]
    {
        for (depth, expected) in
            [(127, Ok(())), (128, Err(ErrorKind::Limit)), (100_000, Err(ErrorKind::Limit))]
        {
            let text = nested(open, close, depth);
            let routes = [
                Value::parse(&text).map(drop),
                Signature::infer(&text).map(drop),
                from_str::<IgnoredAny>(&text).map(drop),
                from_str::<serde_json::Value>(&text).map(drop),
            ];
            assert_eq!(
                routes.map(|route| route.map_err(|error| error.kind())),
                [expected; 4],
                "{open} {depth}"
            );
        }
    }
    assert!(
        Value::parse(&nested("{1: ", "}", 64)).is_ok()
            && Value::parse(&nested("{1: ", "}", 65)).is_err()
    );
    assert!(ReadOptions::new().max_depth(2).from_str::<Vec<Vec<u8>>>("[[1]]").is_err());
}

#[derive(Debug, Deserialize, Serialize)]
struct Tree {
    next: Vec<Tree>,
}

#[test]
fn what_is_written_can_be_read() {
    let mut tree = Tree { next: vec![] };
    for depth in 1..60 {
        tree = Tree { next: vec![tree] };
        for written in [to_string(&tree), to_string_typed(&tree)] {
            match written {
                Ok(text) => assert!(from_str::<Tree>(&text).is_ok()),
                Err(error) => {
                    assert!(error.kind() == ErrorKind::Limit && depth > 40, "{depth}: {error}")
                }
            }
        }
    }
    assert_eq!(
        from_str::<Tree>(&"{'next': <[".repeat(10_000)).unwrap_err().kind(),
        ErrorKind::Limit
    );
}

#[test]
fn deep_values_drop_display_and_are_refused() {
    let wrappers: [fn(Value) -> Value; 3] =
        [Value::variant, Value::just, |value| vec![value].into()];
    for wrap in wrappers {
        let deep = (0..30_000).fold(Value::from(1), |value, _| wrap(value));
        assert!(deep.to_string().len() > 30_000);
        assert_eq!(to_string(&deep).unwrap_err().kind(), ErrorKind::Limit);
        assert_eq!(to_string_as(&deep, &deep.signature()).unwrap_err().kind(), ErrorKind::Limit);
        assert_eq!(from_value::<Value>(deep).unwrap_err().kind(), ErrorKind::Limit);
    }
}

#[test]
fn a_type_that_recurses_without_text_is_refused() {
    #[derive(Debug, Deserialize)]
    struct Chain(#[expect(dead_code, reason = "never read")] Option<Box<Chain>>);

    assert_eq!(from_str::<Chain>("1").unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(Signature::of::<Chain>().unwrap_err().kind(), ErrorKind::Type);
}
