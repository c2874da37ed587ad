//! `gvariant!`.

use serde_gvariant_text::{ErrorKind, gvariant};

#[test]
fn every_kind_of_format() {
    for (value, printed) in [
        (
            gvariant!("(%y, %&o, %g, %d, %h)", 1, "/a", "ii", 2, 3),
            "(byte 0x01, objectpath '/a', signature 'ii', 2.0, handle 3)",
        ),
        (
            gvariant!("(%v, %*, %?, %r, %@au)", 1, 2_u8, "a", (1,), [1]),
            "(<1>, byte 0x02, 'a', (1,), [uint32 1])",
        ),
        (
            gvariant!("(%^as, %^a&o, %^ay, %^aay)", ["a"], ["/"], "b", [b"c"]),
            "(['a'], [objectpath '/'], b'b', [b'c'])",
        ),
        (
            gvariant!("(%ms, %m(i&s), %m^ay)", None::<&str>, Some((1, "a")), Some("b")),
            "(@ms nothing, @m(is) (1, 'a'), @may b'b')",
        ),
        (gvariant!("[%{sv}, {'b', <%()>}]", "a", true), "{'a': <true>, 'b': <()>}"),
        (gvariant!("[1, %mt, nothing, just %t]", 2, 3), "[@mt 1, 2, nothing, 3]"),
    ] {
        assert_eq!(value.unwrap().to_string(), printed);
    }
}

#[test]
fn arguments_and_strings_are_never_parsed() {
    let value = gvariant!("['%s', %s]", "', %s, '").unwrap();
    assert_eq!((value[0].as_str(), value[1].as_str()), (Some("%s"), Some("', %s, '")));
}

#[test]
fn a_wrong_count_or_type_is_an_error() {
    assert_eq!(gvariant!("(%s, %s)", "a").unwrap_err().column(), Some(6));
    assert_eq!(gvariant!("%s", "a", "b").unwrap_err().kind(), ErrorKind::Data);
    assert_eq!(gvariant!("%s", 1).unwrap_err().kind(), ErrorKind::Type);
    assert_eq!(gvariant!("[%i, nothing]", 1).unwrap_err().kind(), ErrorKind::Type);
    assert_eq!(gvariant!("[%i, 0.5]", 1).unwrap_err().kind(), ErrorKind::Type);
    for format in ["%", "%z", "%ii", "%(i", "%^ai", "%é", "%m(é"] {
        assert_eq!(gvariant!(format, 1).unwrap_err().kind(), ErrorKind::Syntax, "{format}");
    }
}
