//! What an error says, and where it points.

use serde::Deserialize;
use serde_json_args::{ErrorKind, from_args};

use crate::error_of;

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Config {
    port: u16,
    debug: bool,
    sizes: Vec<u8>,
    limits: crate::Map<u8>,
    pair: (u8, u8),
}

#[test]
fn an_error_points_into_its_argument() {
    for (argument, kind, path, marked) in [
        ("port=http", ErrorKind::Data, "port", "http"),
        ("port:number=8o", ErrorKind::Data, "port", "8o"),
        ("prot=80", ErrorKind::Data, "prot", "prot"),
        ("port:numbr=80", ErrorKind::Syntax, "", "numbr"),
        ("port@PORT", ErrorKind::UndefinedVariable, "port", "@PORT"),
        ("sizes:[é]=1é300é2", ErrorKind::Data, "sizes[1]", "300"),
        ("sizes:number[,]=1,x", ErrorKind::Data, "sizes[1]", "x"),
        ("sizes:json=[1,\n-1]", ErrorKind::Data, "sizes[1]", "-1"),
        ("sizes:json=[1 2]", ErrorKind::Data, "sizes", "2"),
        ("sizes:number[;:json]=[1];[ 2, 256]", ErrorKind::Data, "sizes[2]", "256"),
        ("limits:{;}=a=1;b=2,c=no", ErrorKind::Data, "limits.c", "no"),
        ("limits:number{;}=a=1;b=2,c=no", ErrorKind::Data, "limits.c", "no"),
        ("pair:[,]=1,2,3", ErrorKind::Data, "pair", "3"),
        ("...:=port=-1", ErrorKind::Data, "port", "-1"),
    ] {
        let args = ["debug:/x=\n/=true", argument];
        let error = error_of::<Config>(&args);
        let (line, span) = (args.join(" "), error.span().unwrap());
        assert_eq!(
            (error.kind(), &*error.path().to_string(), &line[span.clone()]),
            (kind, path, marked),
            "{error}"
        );
        let column = line[args[0].len()..span.start].chars().count();
        assert_eq!((error.line(), error.column()), (Some(2), Some(column)), "{error}");
    }
}

#[test]
fn messages_say_what_would_help() {
    for (argument, message) in [
        (
            "debug",
            "expected `true` or `false`, found the string \"debug\"; write a boolean as `name=true` or `name:true`",
        ),
        (
            "sizes=1,2",
            "expected an array, found the string \"1,2\"; write an array as `name:[,]=a,b`",
        ),
        (
            "limits=a",
            "expected an object, found the string \"a\"; write an object as `name:{}=a=1,b=2`",
        ),
        ("debug:bool=True", "expected `true` or `false`, found `True`; write it in lower case"),
        (
            "port:number=08",
            "expected a JSON number, found `08`; JSON writes numbers as `7`, `-0.5` or `1e9`",
        ),
        (
            "port:json=“a”",
            "expected a JSON value, found a curly quote (U+201C); type a straight quote",
        ),
        (
            "port:json=http",
            "expected a JSON value, found `http`; a JSON string needs double quotes, which the shell must not remove",
        ),
        (
            "sizes:auto=1e999",
            "the number `1e999` is too large for a 64-bit float; write an array as `name:[,]=a,b`",
        ),
        ("sizes:json=[1,]", "JSON allows no comma after the last item; delete it"),
        ("port:/empty=error=give a port/=", "the value is empty: give a port"),
        ("...:[,]=a", "cannot splat an array into an object; write `{}`, or leave out the `...`"),
    ] {
        let error = error_of::<Config>(&[argument]);
        assert_eq!(error.message(), format!("argument `{argument}`: {message}"));
    }
}

#[test]
fn a_flattened_number_needs_its_type_and_the_error_says_so() {
    #[derive(Debug, Deserialize)]
    struct Outer {
        #[serde(flatten)]
        inner: crate::Map<u16>,
    }
    assert_eq!(from_args::<Outer>(["port:number=80"]).unwrap().inner["port"], 80);
    assert!(error_of::<Outer>(&["port=80"]).hint().unwrap().contains("`port:number=80`"));
}

#[test]
fn the_hint_about_types_does_not_depend_on_the_words_of_a_message() {
    #[derive(Debug, Deserialize)]
    #[serde(try_from = "crate::Map<String>")]
    struct Picky;
    impl TryFrom<crate::Map<String>> for Picky {
        type Error = &'static str;
        fn try_from(_: crate::Map<String>) -> Result<Self, Self::Error> {
            Err("found the string too short")
        }
    }
    assert_eq!(error_of::<Picky>(&["a=b"]).message(), "found the string too short");
}

#[test]
fn a_variant_with_content_needs_more_than_its_name() {
    #[derive(Debug, Deserialize, PartialEq)]
    enum Level {
        Verbose(u8),
        Between(u8, u8),
        File { path: String },
    }
    for name in ["Verbose", "Between", "File"] {
        let error = error_of::<crate::Map<Level>>(&[&format!("k={name}")]);
        assert_eq!((error.kind(), error.span()), (ErrorKind::Data, Some(2..2 + name.len())));
        assert!(error.message().contains("only its name is given"), "{error}");
    }
}
