//! Every example in GLib's description of the format.

use serde_gvariant_text::{ErrorKind, Signature, Value, gvariant};

#[test]
fn examples_have_their_types_and_values() {
    for (text, signature, printed) in [
        ("[[1, 2, 3], [4, 5, 6]]", "aai", "[[1, 2, 3], [4, 5, 6]]"),
        ("[[1, 2, 3], [4, 5, 6.0]]", "aad", "[[1.0, 2.0, 3.0], [4.0, 5.0, 6.0]]"),
        (r#"["hello", nothing]"#, "ams", "[@ms 'hello', nothing]"),
        ("true", "b", "true"),
        ("false", "b", "false"),
        ("'é'", "s", "'é'"),
        (r"'\u00e9'", "s", "'é'"),
        ("5", "i", "5"),
        ("37.5", "d", "37.5"),
        ("3.75e1", "d", "37.5"),
        ("uint64 7", "t", "uint64 7"),
        ("()", "()", "()"),
        ("(5,)", "(i)", "(5,)"),
        (r#"("hello", 42)"#, "(si)", "('hello', 42)"),
        ("[1]", "ai", "[1]"),
        ("[1, 2, 3]", "ai", "[1, 2, 3]"),
        ("[1, 2, 3.0]", "ad", "[1.0, 2.0, 3.0]"),
        ("[(1, 2), (3, 4.0)]", "a(id)", "[(1, 2.0), (3, 4.0)]"),
        (r#"["", nothing]"#, "ams", "[@ms '', nothing]"),
        (r#"[[], [""]]"#, "aas", "[@as [], ['']]"),
        ("[b'hello', []]", "aay", "[b'hello', []]"),
        ("@a{sv} {}", "a{sv}", "@a{sv} {}"),
        ("@a{sv} []", "a{sv}", "@a{sv} {}"),
        (r#"{1: "one", 2: "two", 3: "three"}"#, "a{is}", "{1: 'one', 2: 'two', 3: 'three'}"),
        (r#"{1, "one"}"#, "{is}", "{1, 'one'}"),
        (r#"[{1, "one"}, {2, "two"}, {3, "three"}]"#, "a{is}", "{1: 'one', 2: 'two', 3: 'three'}"),
        (r#"[<"hello">, <42>]"#, "av", "[<'hello'>, <42>]"),
        ("[[''], []]", "aas", "[[''], []]"),
        ("[<['']>, <@as []>]", "av", "[<['']>, <@as []>]"),
        (
            r#"{"title": <"frobit">, "enabled": <true>, "width": <800>}"#,
            "a{sv}",
            "{'title': <'frobit'>, 'enabled': <true>, 'width': <800>}",
        ),
        ("just 'hello'", "ms", "@ms 'hello'"),
        ("@ms 'hello'", "ms", "@ms 'hello'"),
        ("@ms nothing", "ms", "@ms nothing"),
        ("[just 3, nothing]", "ami", "[@mi 3, nothing]"),
        ("[3, nothing]", "ami", "[@mi 3, nothing]"),
        ("[3, just nothing]", "ammi", "[@mmi 3, just nothing]"),
        ("uint32 5", "u", "uint32 5"),
        ("@u 5", "u", "uint32 5"),
        (r#"objectpath "/org/gnome/xyz""#, "o", "objectpath '/org/gnome/xyz'"),
        ("@au []", "au", "@au []"),
        (r#"@ms """#, "ms", "@ms ''"),
        ("b'abc'", "ay", "b'abc'"),
        ("[byte 0x61, 0x62, 0x63, 0]", "ay", "b'abc'"),
    ] {
        assert_eq!(Signature::infer(text).unwrap().to_string(), signature, "{text}");
        let value = Value::parse(text).unwrap();
        assert_eq!(
            (value.signature().to_string(), value.print(true)),
            (signature.into(), printed.into())
        );
    }
}

#[test]
fn examples_without_a_type_are_refused() {
    for text in [r#"["hello", 42]"#, "[]", "[<['']>, <[]>]", "nothing"] {
        assert_eq!(Value::parse(text).unwrap_err().kind(), ErrorKind::Type, "{text}");
        assert_eq!(Signature::infer(text).unwrap_err().kind(), ErrorKind::Type, "{text}");
    }
}

#[test]
fn the_example_of_positional_parameters() {
    let value = gvariant!("{'title': <%s>, 'enabled': <%b>}", "xyz", false).unwrap();
    assert_eq!(value.to_string(), "{'title': <'xyz'>, 'enabled': <false>}");
}
