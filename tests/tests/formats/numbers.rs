//! Numbers keep their value, or are refused.

use serde_bytes::ByteBuf;

use crate::format::{Document, ErrorKind, Format};

fn a_single_gains_no_digits<F: Format>() {
    let document = Document { v: 0.1_f32 };
    let text = F::pick(["{'v': <0.1>}", "{v: 0.1f}", "v: 0.1"]);
    assert_eq!(F::to_string(&document).unwrap(), text);
    assert_eq!(F::to_string(&F::to_value(&document).unwrap()).unwrap(), text);
}

fn a_single_is_not_read_by_way_of_a_double<F: Format>() {
    assert_eq!(F::read_field::<f32>("7.038531e-26").unwrap(), 7.038531e-26);
}

fn floats_are_rounded_correctly<F: Format>() {
    for text in ["117.63331139400017", "2.2250738585072011e-308", "9007199254740993.0"] {
        assert_eq!(F::read_field::<f64>(text).ok(), text.parse().ok());
    }
}

fn large_integers_are_exact<F: Format>() {
    assert_eq!(F::read_field::<u64>("9007199254740993").unwrap(), (1 << 53) + 1);
    assert_eq!(F::read_field::<f64>("3").unwrap(), 3.0);
}

fn a_number_out_of_range_is_refused<F: Format>() {
    let errors = [
        F::read_field::<i8>("300").unwrap_err(),
        F::read_field::<u64>("-1").unwrap_err(),
        F::read_field::<u64>("18446744073709551616").unwrap_err(),
        F::read_field::<i64>("-9223372036854775809").unwrap_err(),
        F::read_field::<u64>("1.5").unwrap_err(),
        F::read_field::<f32>("1e39").unwrap_err(),
    ];
    for error in errors {
        assert_eq!(
            (error.kind(), error.path().to_string()),
            (ErrorKind::Data, "v".into()),
            "{error}"
        );
    }
    assert!(F::read_field::<f64>("1e999").is_err());
}

fn bytes_and_lists_of_numbers_are_read_as_each_other<F: Format>() {
    let bytes = F::pick([r"b'a'", r#"#"a\x00""#, "[97, 0]"]);
    assert_eq!(F::read_field::<Vec<u8>>(bytes).unwrap(), b"a\0");
    assert_eq!(F::read_field::<[u8; 2]>(bytes).unwrap(), *b"a\0");
    assert!(F::read_field::<[u8; 1]>(bytes).is_err());
    assert_eq!(F::read_field::<ByteBuf>("[97, 98]").unwrap(), b"ab");
}

on_every_format!(
    a_single_gains_no_digits,
    a_single_is_not_read_by_way_of_a_double,
    floats_are_rounded_correctly,
    large_integers_are_exact,
    a_number_out_of_range_is_refused,
    bytes_and_lists_of_numbers_are_read_as_each_other,
);
