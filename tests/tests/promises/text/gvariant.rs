use std::collections::BTreeMap;
use std::fmt::Debug;

use serde::{Serialize, de::DeserializeOwned};
use serde_gvariant_text::{
    Handle, ObjectPath, Signature, StructStyle, Value, Variant, WriteOptions, from_str,
    from_str_as, to_string, to_string_as, to_string_pretty, to_string_typed,
};

use super::shapes::{attributes, nested_options, non_finite, point, shapes};
use super::{assert_kept, released};

/// What only a `Value` keeps.
const DOCUMENT: &str = "(
    {1, 'entry'}, @a{oh} {'/a': 1}, signature 'a{sv}', [<<byte 1>>, <@mmi just nothing>, <@as []>],
    [just 1, nothing], [[], [uint16 1]], b'bytes', @ay [], ((),), [int64 1, 2], [1.0, 2]
)";

fn compact_and_pretty<T: Debug + DeserializeOwned + PartialEq + Serialize>(name: &str, value: &T) {
    let read = |text: &str| from_str(text);
    assert_kept(&format!("gvariant/{name}.gvariant"), value, to_string, read);
    assert_kept(&format!("gvariant/{name}-pretty.gvariant"), value, to_string_pretty, read);
}

#[test]
fn rust_types() {
    compact_and_pretty("shapes", &shapes());
    compact_and_pretty("attributes", &attributes());
    compact_and_pretty("non-finite", &non_finite());
    compact_and_pretty("nested-options", &nested_options());
}

#[test]
fn its_own_types() {
    let path = ObjectPath::new("/org/example").unwrap();
    let signature: Signature = "a{sv}".parse().unwrap();
    let by_path = BTreeMap::from([(path.clone(), Variant(1_u32))]);
    let value = (path, signature, Handle(3), Variant(point(1, 2)), Variant(Variant(true)), by_path);
    compact_and_pretty("own-types", &value);
}

#[test]
fn write_options() {
    let new = WriteOptions::new;
    for (name, options) in [
        ("tuples", new().structs(StructStyle::Tuple)),
        ("narrow", new().pretty(true).indent(4).width(40)),
    ] {
        let file = format!("gvariant/shapes-{name}.gvariant");
        assert_kept(&file, &shapes(), |value| options.to_string(value), |text| from_str(text));
    }
}

#[test]
fn declared_types() {
    let tuples = WriteOptions::new().structs(StructStyle::Tuple).pretty(true);
    assert_kept("gvariant/shapes-typed.gvariant", &shapes(), to_string_typed, |text| {
        from_str(text)
    });
    assert_kept("gvariant/attributes-typed.gvariant", &attributes(), to_string_typed, |text| {
        from_str(text)
    });
    assert_kept(
        "gvariant/shapes-typed-tuples.gvariant",
        &shapes(),
        |value| tuples.to_string_typed(value),
        |text| from_str(text),
    );
}

#[test]
fn a_given_type() {
    let signature = "(otay(nd)msv)".parse().unwrap();
    assert_kept(
        "gvariant/given-type.gvariant",
        &("/org/a".to_owned(), 1, Vec::<u32>::new(), (2, 0.5), None::<String>, point(1, 2)),
        |value| to_string_as(value, &signature),
        |text| from_str_as(text, &signature),
    );
}

#[test]
fn values() {
    let of_shapes = released("gvariant/shapes.gvariant");
    compact_and_pretty("value-shapes", &from_str::<Value>(&of_shapes).unwrap());
    compact_and_pretty("value-document", &from_str::<Value>(DOCUMENT).unwrap());
}
