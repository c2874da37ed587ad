//! A `Value` as a deserializer.

use std::sync::mpsc::{Sender, channel};
use std::thread;

use serde::Deserialize;
use serde::de::IntoDeserializer;

use crate::config::{Config, sample};
use crate::format::{Document, ErrorKind, Format, Spanned};

fn value_of<F: Format>(text: &str) -> F::Value {
    F::document(text).parse().unwrap()
}

fn every_route_gives_the_same<F: Format>() {
    let value = F::to_value(&sample()).unwrap();
    assert_eq!(F::from_borrowed_value::<Config>(&value).unwrap(), sample());
    assert_eq!(Config::deserialize(value.clone().into_deserializer()).unwrap(), sample());
    assert_eq!(F::from_borrowed_value::<F::Value>(&value).unwrap(), value);
    assert_eq!(F::from_value::<Config>(value).unwrap(), sample());
}

/// Reading the text could not borrow this one.
fn a_string_that_had_escapes_is_lent<F: Format>() {
    let value = value_of::<F>(r#"["a\nb"]"#);
    let Document::<Vec<&str>> { v } = F::from_borrowed_value(&value).unwrap();
    assert_eq!(v, ["a\nb"]);
}

fn an_error_has_a_path_and_no_place<F: Format>() {
    let value = value_of::<F>("[[1], [2, 300]]");
    let error = F::from_borrowed_value::<Document<Vec<Vec<u8>>>>(&value).unwrap_err();
    assert_eq!((error.kind(), error.span(), error.line()), (ErrorKind::Data, None, None));
    assert_eq!(
        error.to_string(),
        "expected an integer from 0 to 255, found the integer 300 (at v[1][1])"
    );
}

fn a_span_is_empty<F: Format>() {
    let Document::<Spanned<u8>> { v } = F::from_value(value_of::<F>("7")).unwrap();
    assert_eq!((v.span(), v.into_inner()), (0..0, 7));
}

fn the_default_reads_as_a_unit<F: Format>() {
    assert_eq!(F::to_value(&()).unwrap(), F::Value::default());
    F::from_value::<()>(F::Value::default()).unwrap();
}

fn a_value_is_read_and_written_while_a_thread_ends<F: Format>() {
    struct OnExit(Box<dyn Fn() -> bool>, Sender<bool>);

    impl Drop for OnExit {
        fn drop(&mut self) {
            self.1.send(self.0()).unwrap();
        }
    }

    thread_local!(static ON_EXIT: std::cell::Cell<Option<OnExit>> = const { std::cell::Cell::new(None) });

    let round_trip = || {
        let value: F::Value = F::from_str(&F::document("[1]")).unwrap();
        F::to_value(&value).unwrap() == value
    };
    let (sender, receiver) = channel();
    thread::spawn(move || {
        // Destructors run in reverse, so any that the round trip registers has run before this one.
        ON_EXIT.set(Some(OnExit(Box::new(round_trip), sender)));
        round_trip();
    });
    assert_eq!(receiver.recv(), Ok(true));
}

on_every_format!(
    every_route_gives_the_same,
    a_string_that_had_escapes_is_lent,
    an_error_has_a_path_and_no_place,
    a_span_is_empty,
    the_default_reads_as_a_unit,
    a_value_is_read_and_written_while_a_thread_ends,
);
