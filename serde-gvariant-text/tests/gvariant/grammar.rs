//! Spellings, and the places where we part from GLib.

use serde_gvariant_text::{ErrorKind, Value, from_str};

fn reprinted(text: &str) -> String {
    Value::parse(text).unwrap_or_else(|error| panic!("{text}: {error}")).to_string()
}

#[test]
fn literals_in_every_spelling() {
    for (text, printed) in [
        ("[010, 0x1F, +5, -0]", "[8, 31, 5, 0]"),
        ("[1., .5, -inf, nan, 1e-400]", "[1.0, 0.5, -inf, nan, 0.0]"),
        (
            "(0.1, 1e16, 1e17, 1e-5)",
            "(0.10000000000000001, 10000000000000000.0, 1e+17, 1.0000000000000001e-05)",
        ),
        ("[3000000000, 0.5]", "[3000000000.0, 0.5]"),
        ("int16-5", "int16 -5"),
        (r"'\a\v\x41\é\U0001F642\u00ad'", r"'\a\vx41é🙂\u00ad'"),
        ("'a\\\nb\nc'", r"'ab\nc'"),
        (r"'it\'s'", r#""it's""#),
        (r"b'\7\1012é'", r"b'\007A2\303\251'"),
        ("\u{feff} ( 1 ,\r\n ) \n", "(1,)"),
    ] {
        assert_eq!(reprinted(text), printed);
    }
}

#[test]
fn hexadecimal_floats_round_to_even() {
    for (text, bits) in [
        ("0x1.00000000000008p0", 0x3ff0_0000_0000_0000),
        ("0x1.00000000000018p0", 0x3ff0_0000_0000_0002),
        ("0x1.00000000000008000000001p0", 0x3ff0_0000_0000_0001),
        ("0x1p-1074", 1),
        ("0x1p-1075", 0),
        ("0x1.8p-1075", 1),
        ("0x0p99999999999999999999", 0),
        ("0x1.fffffffffffffp1023", f64::MAX.to_bits()),
    ] {
        assert_eq!(from_str::<f64>(text).unwrap().to_bits(), bits, "{text}");
    }
    assert_eq!(from_str::<f32>("0x1.0000010000000001p0").unwrap().to_bits(), 0x3f80_0001);
    assert!(from_str::<f64>("0x1p1024").is_err() && from_str::<f32>("0x1p128").is_err());
}

#[test]
fn what_glib_wrongly_refuses_or_misreads() {
    for (text, printed) in [
        ("{'a': 1, 'b': 2.5}", "{'a': 1.0, 'b': 2.5}"),
        ("{'a': 1, 'b': uint32 2}", "{'a': uint32 1, 'b': 2}"),
        ("[uint32 1, nothing]", "[@mu 1, nothing]"),
        ("[@as [], nothing]", "[@mas [], nothing]"),
        ("(1E5, 0x1p4, -0x1e, 0X1e)", "(100000.0, 16.0, -30, 30)"),
        ("[010, 1.0]", "[10.0, 1.0]"),
        ("5e-324", "4.9406564584124654e-324"),
        ("@mu uint32 1", "@mu 1"),
    ] {
        assert_eq!(reprinted(text), printed);
    }
}

#[test]
fn faults_have_their_kind_and_place() {
    use ErrorKind::{Data, Eof, InvalidEscape, Syntax, Type};
    for (text, kind, column) in [
        ("@ai [uint32 1]", Type, 6),
        ("string int32 'a'", Type, 8),
        ("@i just 1", Type, 4),
        ("{[1]: 2}", Type, 2),
        ("-", Syntax, 1),
        ("-infinity", Syntax, 1),
        ("08", Syntax, 1),
        ("[1,]", Syntax, 3),
        ("(1)", Syntax, 3),
        ("@as[]", Syntax, 1),
        ("%s", Syntax, 1),
        ("'a\0'", Syntax, 3),
        (r"b'a\0b'", InvalidEscape, 4),
        (r"b'\777'", InvalidEscape, 3),
        (r"'\ud800'", InvalidEscape, 2),
        (r"'\U00110000'", InvalidEscape, 2),
        ("[256, byte 1]", Data, 2),
        ("objectpath 'a'", Data, 1),
        ("signature 'mi'", Data, 1),
        ("1e309", Data, 1),
        ("[<1", Eof, 2),
        ("", Eof, 1),
    ] {
        let error = Value::parse(text).unwrap_err();
        assert_eq!((error.kind(), error.column()), (kind, Some(column)), "{text}: {error}");
    }
}

#[test]
fn messages_name_the_likely_cause() {
    for (text, hint) in [
        ("True", "write `true`"),
        ("1,5", "decimal comma"),
        ("‘a’", "straight quote"),
        ("1 # x", "no comments"),
        ("[1,\u{a0}2]", "no-break"),
    ] {
        let message = Value::parse(text).unwrap_err().to_string();
        assert!(message.contains(hint), "{message}");
    }
}
