use std::io::{self, Read};

use serde_preserves_text::{
    Dialect, ErrorKind, ReadOptions, Result, Spanned, StreamDeserializer, Value,
};

/// Gives its bytes a few at a time.
pub struct Trickle<'a>(pub &'a [u8], pub usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..self.1])
    }
}

struct Broken;

impl Read for Broken {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::Error::other("asked for more"))
    }
}

pub fn shown(values: impl Iterator<Item = Result<Value>>) -> Vec<String> {
    values
        .map(|value| value.map_or_else(|error| error.to_string(), |value| value.to_string()))
        .collect()
}

#[test]
fn a_reader_gives_what_the_text_gives_wherever_it_is_cut() {
    let texts = [
        "\u{feff}12 é🙂 \"]\\\"\" |>| #t #[YQ] #x\"61\" #{1}\n@a @[b] <c ;]\n{d: #!e}> 1.5f ;end",
        "#!/bin/x\n# one\n#\n'a]' #:b #f,[1,2]",
        "1\n  [2 3}",
        "1 [2",
        "a ) b",
    ];
    for dialect in [Dialect::Any, Dialect::Classic, Dialect::Current] {
        let options = ReadOptions::new().dialect(dialect);
        for text in texts {
            let expected = shown(options.stream_from_str(text));
            let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for (bytes, step) in (1..8).flat_map(|step| [(text.as_bytes(), step), (&utf16, step)]) {
                assert_eq!(
                    shown(options.stream_from_reader(Trickle(bytes, step))),
                    expected,
                    "{text} by {step}"
                );
            }
        }
    }
    assert_eq!(shown(StreamDeserializer::from_str(texts[0])).len(), 10);
}

#[test]
fn a_value_is_yielded_without_waiting_for_more() {
    for text in ["[]", "\"a\"", "<a>", "#t", "1 ", "@a {}"] {
        let mut stream = StreamDeserializer::<_, Value>::from_reader(text.as_bytes().chain(Broken));
        assert_eq!(stream.next().unwrap().unwrap(), text.parse().unwrap());
        assert_eq!(stream.next().unwrap().unwrap_err().kind(), ErrorKind::Io);
        assert!(stream.next().is_none());
    }
}

#[test]
fn places_count_from_the_start_of_the_stream() {
    let mut stream = StreamDeserializer::<_, Spanned<u8>>::from_reader(Trickle(b"1\n22 300", 2));
    assert_eq!(stream.nth(1).unwrap().unwrap().span(), 2..4);
    let error = stream.next().unwrap().unwrap_err();
    assert_eq!((error.line(), error.column(), error.span()), (Some(2), Some(4), Some(5..8)));
}

#[test]
fn a_byte_that_is_not_utf8_comes_after_the_values_before_it() {
    let mut stream = StreamDeserializer::<_, Value>::from_reader(&b"1\n\"caf\xe9\" and more"[..]);
    assert_eq!(stream.next().unwrap().unwrap(), Value::from(1));
    let error = stream.next().unwrap().unwrap_err();
    assert_eq!(
        (error.kind(), error.line(), error.column()),
        (ErrorKind::Encoding, Some(2), Some(5))
    );
}

#[test]
fn endless_input_ends_at_a_limit() {
    let options = ReadOptions::new().max_bytes(200_000);
    for byte in *b" \n,;a[@" {
        let error =
            options.stream_from_reader::<_, Value>(io::repeat(byte)).next().unwrap().unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit, "{}", char::from(byte));
    }
    let many = "[1] ".repeat(100_000);
    assert_eq!(
        options.stream_from_reader::<_, [u8; 1]>(many.as_bytes()).flatten().count(),
        100_000
    );
}

#[test]
fn a_last_hash_and_base64_read_a_byte_at_a_time() {
    let options = ReadOptions::new().max_depth(1);
    for (text, expected) in [("1\n#", "1"), ("[#[AAAA]]", "[#[AAAA]]")] {
        assert_eq!(shown(options.stream_from_reader(Trickle(text.as_bytes(), 1))), [expected]);
    }
}
