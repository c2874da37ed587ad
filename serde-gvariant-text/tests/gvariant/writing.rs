//! Writing Rust types.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_gvariant_text::{
    Handle, ObjectPath, StructStyle, Value, Variant, WriteOptions, to_string, to_string_as,
    to_string_typed,
};
use serde_json::json;

use crate::signature;

#[derive(Deserialize, Serialize)]
struct Disk {
    path: String,
    sizes: Vec<u32>,
}

fn disk() -> Disk {
    Disk { path: "/a".into(), sizes: vec![] }
}

#[derive(Deserialize, Serialize)]
enum Job {
    Idle,
    Copy { to: Option<u8> },
}

#[test]
fn only_the_first_item_is_annotated() {
    assert_eq!(to_string(&vec![(1_u32, -1_i8), (2, 3)]).unwrap(), "[(uint32 1, int16 -1), (2, 3)]");
    assert_eq!(
        to_string(&BTreeMap::from([(1_u8, 2_u64), (3, 4)])).unwrap(),
        "{byte 0x01: uint64 2, 0x03: 4}"
    );
}

#[test]
fn empty_values_take_the_type_of_their_siblings() {
    assert_eq!(to_string(&vec![None, Some(1_u16)]).unwrap(), "@amq [nothing, just 1]");
    assert_eq!(to_string(&json!({"a": [], "b": ["x"]})).unwrap(), "@a{sas} {'a': [], 'b': ['x']}");
    assert_eq!(
        to_string(&(json!([]), json!({}), None::<u8>)).unwrap(),
        "(@av [], @a{sv} {}, @mv nothing)"
    );
}

#[test]
fn mixed_items_become_variants() {
    assert_eq!(
        to_string(&json!([1, 2, "a, b", [3]])).unwrap(),
        "[<uint64 1>, <uint64 2>, <'a, b'>, <[uint64 3]>]"
    );
    assert_eq!(to_string(&json!([[], {}])).unwrap(), "[<@av []>, <@a{sv} {}>]");
    assert_eq!(to_string(&json!({"a: ": true, "b": 0.5})).unwrap(), "{'a: ': <true>, 'b': <0.5>}");
}

#[test]
fn scalars_are_spelled_so_that_glib_reads_them() {
    assert_eq!(
        to_string(&(5e-324, 0.1_f32, f64::NAN, "'\n")).unwrap(),
        r"(0x0.0000000000001p-1022, 0.1, nan, '\'\n')"
    );
    let chosen = vec![(ObjectPath::new("/").unwrap(), Handle(1), Variant(1_u8)); 2];
    assert_eq!(
        to_string(&chosen).unwrap(),
        "[(objectpath '/', handle 1, <byte 0x01>), ('/', 1, <byte 0x01>)]"
    );
    assert_eq!(serde_json::to_string(&chosen[0]).unwrap(), r#"["/",1,1]"#);
}

#[test]
fn what_gvariant_cannot_hold_is_an_error_with_its_path() {
    assert_eq!(to_string(&json!({"a": [1, "\0"]})).unwrap_err().path().to_string(), "a[1]");
    assert_eq!(to_string(&(1, u128::MAX)).unwrap_err().path().to_string(), "[1]");
    assert!(
        to_string(&BTreeMap::from([((1, 2), 3)])).unwrap_err().message().contains("not a tuple")
    );
}

#[test]
fn typed_writing_reaches_inside_variants() {
    assert_eq!(to_string_typed(&disk()).unwrap(), "{'path': <'/a'>, 'sizes': <@au []>}");
    assert_eq!(
        WriteOptions::new().structs(StructStyle::Tuple).to_string_typed(&disk()).unwrap(),
        "('/a', @au [])"
    );
    assert_eq!(to_string_typed(&vec![Job::Idle]).unwrap(), "[<'Idle'>]");
    assert_eq!(
        to_string_typed(&Job::Copy { to: None }).unwrap(),
        "<{'Copy': <{'to': <@my nothing>}>}>"
    );
    assert_eq!(to_string_typed(&Variant(Vec::<bool>::new())).unwrap(), "<@ab []>");
}

#[test]
fn a_signature_is_met_or_the_write_fails() {
    let write = |codes| to_string_as(&disk(), &signature(codes));
    assert_eq!(write("(oay)").unwrap(), "(objectpath '/a', @ay [])");
    assert_eq!(write("m(msv)").unwrap(), "@m(msv) ('/a', <@av []>)");
    assert_eq!(write("a{sv}").unwrap(), "{'path': <'/a'>, 'sizes': <@av []>}");
    assert_eq!(write("(su)").unwrap_err().path().to_string(), "sizes");
    assert!(write("(s)").is_err() && write("(saub)").is_err() && write("r").is_err());
    assert!(
        to_string_as(&256, &signature("y")).is_err()
            && to_string_as(&0.5, &signature("i")).is_err()
    );
    let value = Value::parse("{'a': <1>, 'b': <()>}").unwrap();
    assert_eq!(to_string_as(&value, &signature("a{smd}")).unwrap(), "{'a': @md 1.0, 'b': nothing}");
}

/// serde buffers such a variant, and replays the names of its newtypes afterwards.
#[test]
fn paths_and_handles_keep_their_types_in_a_flattened_variant() {
    use serde_gvariant_text::{Handle, ObjectPath};

    #[derive(Serialize)]
    enum Job {
        Open { target: (ObjectPath, Handle) },
    }

    #[derive(Serialize)]
    struct Call {
        #[serde(flatten)]
        job: Job,
    }

    let call = Call { job: Job::Open { target: (ObjectPath::new("/a").unwrap(), Handle(3)) } };
    assert_eq!(to_string(&call).unwrap(), "{'Open': {'target': <(objectpath '/a', handle 3)>}}");
}
