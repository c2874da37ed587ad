//! Type strings, and the types of Rust types.

#![expect(dead_code, reason = "most of these types are traced and never read")]

use std::collections::HashMap;
use std::net::{IpAddr, SocketAddr};
use std::num::NonZeroU16;
use std::time::Duration;

use serde::Deserialize;
use serde_gvariant_text::{ErrorKind, Handle, ObjectPath, Signature, Spanned, StructStyle, Value};

use crate::signature;

fn dbus<'de, T: Deserialize<'de>>() -> String {
    Signature::of_with::<T>(StructStyle::Tuple).unwrap().to_string()
}

#[test]
fn type_strings() {
    for text in ["a{sv}", "m(ia*r)", "{?*}", "()"] {
        assert_eq!(signature(text).to_string(), text);
    }
    for text in ["", "a", "ii", "{vs}", "{s}", "(i", "é"] {
        assert_eq!(text.parse::<Signature>().unwrap_err().kind(), ErrorKind::Syntax, "{text}");
    }
    assert!(signature("a{s(i)}").is_subtype_of(&signature("a{?r}")));
    assert!(
        !signature("v").is_subtype_of(&signature("?"))
            && !signature("a*").is_subtype_of(&signature("ai"))
    );
    assert!(signature("av").is_definite() && !signature("(i?)").is_definite());
}

#[test]
fn a_clash_names_both_types_and_both_places() {
    let error = Signature::infer("[(1, 2),\n ['a']]").unwrap_err();
    assert_eq!((error.span(), error.related().unwrap().span()), (Some(10..15), Some(1..7)));
    assert!(
        error.message().starts_with("expected a tuple (type `(ii)`), found an array (type `as`)"),
        "{error}"
    );
}

#[test]
fn validating_fields_hide_nothing() {
    #[derive(Deserialize)]
    #[serde(try_from = "String")]
    struct Picky;

    impl TryFrom<String> for Picky {
        type Error = &'static str;

        fn try_from(_: String) -> Result<Self, Self::Error> {
            Err("never")
        }
    }

    #[derive(Deserialize)]
    struct Peer {
        secret: Picky,
        #[serde(alias = "ip")]
        address: IpAddr,
        port: NonZeroU16,
        initial: Spanned<char>,
        timeout: Duration,
    }

    assert_eq!(dbus::<Peer>(), "(ssqs(tu))");
    assert_eq!(
        dbus::<(IpAddr, SocketAddr, ObjectPath, Handle, HashMap<IpAddr, Value>)>(),
        "(ssoha{sv})"
    );
    assert_eq!(Signature::of::<(Picky, u8)>().unwrap_err().path().to_string(), "[1]");
}

#[test]
fn many_members_before_a_validating_one() {
    assert_eq!(dbus::<(u8, String, String, IpAddr, String, SocketAddr, i8)>(), "(ysssssn)");
}

#[test]
fn recursive_types() {
    #[derive(Deserialize)]
    struct Tree {
        children: Vec<Tree>,
    }

    #[derive(Deserialize)]
    enum Sum {
        Add(Box<Sum>, Box<Sum>),
        One,
    }

    assert_eq!(Signature::of::<(Tree, Sum, u8)>().unwrap().to_string(), "(a{sv}vy)");
    assert_eq!(
        Signature::of_with::<Tree>(StructStyle::Tuple).unwrap_err().path().to_string(),
        "children"
    );
}

#[test]
fn an_unknown_type_names_its_field() {
    #[derive(Deserialize)]
    struct Event {
        id: u32,
        detail: serde_json::Value,
    }

    let error = Signature::of_with::<Event>(StructStyle::Tuple).unwrap_err();
    assert_eq!((error.kind(), error.path().to_string()), (ErrorKind::Type, "detail".into()));
    assert!(error.hint().unwrap().contains("`Variant`"));
    assert_eq!(Signature::of::<Event>().unwrap(), signature("a{sv}"));
}
