//! Nesting and size.

use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use serde_json_args::{
    Container, ErrorKind, MemorySource, ReadOptions, from_args, to_args, to_json,
};

use crate::error_of;

/// An argument that makes `levels` levels, the host among them.
fn nested(levels: usize) -> String {
    format!("k:json={}{}", "[".repeat(levels - 1), "]".repeat(levels - 1))
}

#[test]
fn reading_skipping_and_writing_stop_at_the_same_depth() {
    #[derive(Debug, Deserialize)]
    struct Skipping {}

    let deepest: Value = from_args([nested(128)]).unwrap();
    assert_eq!(to_args(&deepest).unwrap(), [nested(128)]);
    from_args::<Skipping>([nested(128)]).unwrap();

    assert_eq!(to_args(&json!([deepest])).unwrap_err().kind(), ErrorKind::Limit);
    for argument in [nested(129), nested(1_000_000)] {
        assert_eq!(error_of::<Value>(&[&argument]).kind(), ErrorKind::Limit);
        assert_eq!(error_of::<Skipping>(&[&argument]).kind(), ErrorKind::Limit);
        assert_eq!(error_of::<IgnoredAny>(&[&argument]).kind(), ErrorKind::Limit);
    }
}

#[test]
fn checking_json_needs_no_stack() {
    let argument = nested(1_000_000);
    assert_eq!(to_json(Container::Array, [&argument]).unwrap_err().kind(), ErrorKind::Limit);
    let json = ReadOptions::new().max_depth(usize::MAX).to_json(Container::Array, [&argument]);
    assert_eq!(json.unwrap().len(), 2_000_000);
}

#[test]
fn a_type_that_recurses_without_nesting_is_stopped() {
    #[derive(Debug, Deserialize, Serialize)]
    struct Chain(Option<Box<Chain>>);

    assert_eq!(error_of::<Chain>(&["k=1"]).kind(), ErrorKind::Limit);
    assert_eq!(error_of::<crate::Map<Chain>>(&["k=1"]).kind(), ErrorKind::Limit);
    let chain = (0..1000).fold(Chain(None), |inner, _| Chain(Some(Box::new(inner))));
    assert_eq!(to_args(&[chain]).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn the_size_limit_is_on_what_is_held() {
    let source = MemorySource::new().with_file("./f", "1234\n".repeat(100));
    let options = ReadOptions::new().imports(true).source(source).max_bytes(499);
    assert_eq!(options.from_args::<Value>(["k@./f"]).unwrap_err().kind(), ErrorKind::Limit);
    assert!(options.clone().max_bytes(500).from_args::<Value>(["k@./f"]).is_ok());

    let stream = |argument| options.write_json(std::io::sink(), Container::Object, [argument]);
    assert!(stream("k@./f").is_ok() && stream("k:[]@./f").is_ok());
    assert_eq!(stream("k:auto[,]@./f").unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_long_string_item_is_streamed_in_parts() {
    for len in (1 << 17) - 4..(1 << 17) + 4 {
        let items = ["\"".repeat(len), String::new(), "é".repeat(len)];
        let source = MemorySource::new().with_file("./f", items.join("§") + &"§".repeat(len % 2));
        let options = ReadOptions::new().imports(true).source(source).max_bytes(1000);
        let mut json = Vec::new();
        options.write_json(&mut json, Container::Array, ["...:[§]@./f"]).unwrap();
        assert!(json == serde_json::to_vec(&items).unwrap(), "{len} bytes");
    }
}
