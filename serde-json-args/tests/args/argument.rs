//! One argument as a typed value.

use serde_json_args::{Argument, Container, ErrorKind, Format, Input, Type};

fn parse(text: &str) -> Argument {
    text.parse().unwrap()
}

fn literal(text: &str) -> Input {
    Input::Literal(text.into())
}

#[test]
fn every_part_is_there_to_read() {
    let argument = parse("...~@./a::b:auto{é:json}/x,,y=1//2,z/+??@V");
    assert!(argument.is_splat());
    assert!(argument.key_flags().allows_missing() && !argument.key_flags().is_strict());
    assert_eq!(argument.key(), Some(&Input::File("./a:b".into())));
    assert_eq!(argument.value_type(), Some(Type::Auto));
    let collection = argument.collection().unwrap();
    assert_eq!(collection.container(), Container::Object);
    assert_eq!((collection.split(), collection.format()), (Some('é'), Some(Format::Json)));
    assert_eq!(argument.attributes().collect::<Vec<_>>(), [("x,y", "1/2"), ("z", "")]);
    let flags = argument.value_flags();
    assert!(flags.is_strict() && flags.omits_empty() && !flags.substitutes_empty());
    assert_eq!(argument.value(), Some(&Input::Variable("V".into())));
}

#[test]
fn keys_undo_doubling_and_values_do_not() {
    for (text, key, value) in [
        ("a==b=c==d", "a=b", Some("c==d")),
        ("==a", "", Some("a")),
        ("===a", "=a", None),
        ("?=x", "x", None),
        ("c++=1", "c", Some("1")),
        ("c++:=1", "c++", Some("1")),
        ("me@@home=@x", "me@home", Some("@x")),
    ] {
        let argument = parse(text);
        assert_eq!(argument.key(), Some(&literal(key)), "{text}");
        assert_eq!(argument.value(), value.map(literal).as_ref(), "{text}");
    }
}

#[test]
fn brackets_and_colons_can_be_the_split() {
    for (text, split, format) in [
        ("k:[]]", Some(']'), None),
        ("k:[:]", Some(':'), None),
        ("k:[::json]", Some(':'), Some(Format::Json)),
        ("k:[:json]", None, Some(Format::Json)),
        ("k:[]=]", None, None),
    ] {
        let collection = parse(text).collection().unwrap();
        assert_eq!((collection.split(), collection.format()), (split, format), "{text}");
    }
}

#[test]
fn display_drops_what_is_redundant() {
    for (text, shown) in [
        ("=a:=b", "a=b"),
        ("a:?~?+?=b", "a+~??=b"),
        ("a:{:attr}//", "a:{:attrs}"),
        ("a:==b", "a:==b"),
        ("=.a", "=.a"),
    ] {
        assert_eq!(parse(text).to_string(), shown);
    }
}

#[test]
fn bad_syntax_has_its_column() {
    for (text, column) in
        [(".a", 1), ("::a", 2), ("é:nmber", 3), ("k:[ab]", 5), ("k:[:attrs]", 5), ("k:/a", 3)]
    {
        let error = text.parse::<Argument>().unwrap_err();
        assert_eq!((error.kind(), error.column()), (ErrorKind::Syntax, Some(column)), "{error}");
    }
}
