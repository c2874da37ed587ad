//! The cases that editors get wrong, through `update`.

use std::collections::{BTreeMap, HashMap, HashSet};

use serde::{Deserialize, Serialize};
use serde_gura::{MemorySource, ReadOptions};

use crate::editors::{GVariant, Gura, KeyFile, Preserves, assert_updates, refusal};

#[derive(Debug, Default, Deserialize, PartialEq, Serialize)]
struct One<T> {
    v: T,
}

#[derive(Clone, Debug, Default, Deserialize, PartialEq, Serialize)]
#[serde(default)]
struct Server {
    #[serde(alias = "address")]
    host: String,
    port: u16,
    #[serde(skip_serializing_if = "Option::is_none")]
    cert: Option<String>,
}

#[derive(Debug, Deserialize, Serialize)]
struct Point {
    x: i32,
    y: i32,
}

#[derive(Debug, Deserialize, Serialize)]
enum Role {
    Primary,
    Replica { lag: u32, zone: String },
}

type Sections<T> = BTreeMap<String, T>;

fn first<T>(sections: &mut Sections<T>) -> &mut T {
    sections.values_mut().next().unwrap()
}

#[test]
fn a_new_entry_goes_last_and_looks_like_its_siblings() {
    let set = |server: &mut Server| server.host = "a".into();
    assert_updates::<Gura, _>(
        "port: 1 # x\nlater: 2\n",
        set,
        "port: 1 # x\nlater: 2\nhost: \"a\"\n",
    );
    assert_updates::<Preserves, _>(
        "{\n\t\"port\": 1,\n}",
        set,
        "{\n\t\"port\": 1,\n\t\"host\": \"a\",\n}",
    );
    assert_updates::<GVariant, _>("{\"port\": <1>}", set, "{\"port\": <1>, \"host\": <'a'>}");
    assert_updates::<KeyFile, _>(
        "[s]\nport = 1\n\n[t]\n",
        |all| set(first(all)),
        "[s]\nport = 1\nhost = 'a'\n\n[t]\n",
    );
}

#[test]
fn a_changed_value_keeps_its_style() {
    let number = |one: &mut One<u32>| one.v = 0xABC;
    assert_updates::<Gura, _>("v: 0xFF", number, "v: 0xABC");
    assert_updates::<Gura, _>("v: 1_000", number, "v: 2_748");
    assert_updates::<GVariant, _>("{'v': <uint16 0xff>}", number, "{'v': <uint16 0xabc>}");
    let text = |new: &'static str| move |one: &mut One<String>| one.v = new.into();
    assert_updates::<Gura, _>(r"v: 'C:\a'", text(r"D:\$b"), r"v: 'D:\$b'");
    assert_updates::<Gura, _>("v: 'a'", text("it's"), "v: \"it's\"");
    assert_updates::<Gura, _>(
        "v: \"\"\"\r\na\"\"\"",
        text("b\n$c"),
        "v: \"\"\"\r\nb\r\n\\$c\"\"\"",
    );
    assert_updates::<Preserves, _>("{v: debug}", text("info"), "{v: info}");
    assert_updates::<Preserves, _>("{v: debug}", text("null"), "{v: \"null\"}");
    assert_updates::<Preserves, _>("{v: true}", |one: &mut One<bool>| one.v = false, "{v: false}");
    assert_updates::<Preserves, _>("{v: 0.5}", |one: &mut One<f32>| one.v = 0.1, "{v: 0.1}");
}

#[test]
fn floats_are_compared_by_their_bits() {
    let floats = |one: &mut One<Vec<f64>>| one.v[1] = -0.0;
    assert_updates::<Gura, _>("v: [nan, 0.0, 1e3]", floats, "v: [nan, -0.0, 1e3]");
}

#[test]
fn an_alias_is_edited_where_it_stands() {
    let set = |server: &mut Server| server.host = "b".into();
    assert_updates::<Gura, _>("note: 'a'\naddress: 'a'", set, "note: 'a'\naddress: 'b'");
    assert_updates::<Gura, _>("$a: 'a'\naddress: $a", set, "$a: 'a'\naddress: \"b\"");
    assert_updates::<Preserves, _>(
        "[{address: \"a\"} {host: \"a\"}]",
        |all: &mut Vec<Server>| all.iter_mut().for_each(set),
        "[{address: \"b\"} {host: \"b\"}]",
    );
    assert_updates::<KeyFile, _>("[s]\naddress='a'", |all| set(first(all)), "[s]\naddress='b'");
}

#[test]
fn a_skipped_field_loses_its_key_if_its_default_is_then_right() {
    assert_updates::<Gura, _>(
        "port: 1\n# Ours.\ncert: 'a'\n",
        |server: &mut Server| server.cert = None,
        "port: 1\n",
    );

    #[derive(Deserialize, Serialize)]
    struct Retries {
        #[serde(default = "three", skip_serializing_if = "Option::is_none")]
        limit: Option<u8>,
    }

    fn three() -> Option<u8> {
        Some(3)
    }

    let error = refusal::<Gura, _>("limit: 5\n", |editor| {
        editor.update(|all: &mut Retries| all.limit = None)
    });
    assert!(error.message().contains("default") && error.path() == "limit", "{error}");
}

#[test]
fn a_parent_that_the_file_lacks_gets_only_what_it_needs() {
    #[derive(Deserialize, Serialize)]
    struct Settings {
        #[serde(default)]
        plain: Server,
        #[serde(default = "public")]
        shifting: Server,
        #[serde(default = "origin")]
        required: Point,
    }

    fn public() -> Server {
        Server { port: 443, ..Server::default() }
    }

    fn origin() -> Point {
        Point { x: 0, y: 0 }
    }

    assert_updates::<Gura, _>("", |all: &mut Settings| all.plain.port = 1, "plain:\n    port: 1\n");
    let host = |all: &mut Settings| all.shifting.host = "a".into();
    assert_updates::<Gura, _>("", host, "shifting:\n    host: \"a\"\n    port: 443\n");
    assert_updates::<Preserves, _>(
        "{}",
        |all: &mut Settings| all.required.y = 1,
        "{required: {x: 0 y: 1}}",
    );
    assert_updates::<KeyFile, _>("[a]\n", host, "[a]\n\n[shifting]\nhost='a'\nport=uint16 443\n");
}

#[test]
fn items_are_matched_by_equality_then_by_fields_then_by_position() {
    let before = "v: [\n    # A\n    'a',\n    'b', # B\n    'c' # C\n]";
    let after = "v: [\n    'b', # B\n    'z', # C\n    # A\n    'a'\n]";
    assert_updates::<Gura, _>(
        before,
        |one: &mut One<Vec<String>>| one.v = ["b", "z", "a"].map(Into::into).into(),
        after,
    );

    let before = "[\n  ; A\n  {host: a port: 1 later: #t}\n  ; B\n  {host: b port: 1}\n]";
    let moved = |all: &mut Vec<Server>| {
        all.reverse();
        all[1].port = 2;
    };
    assert_updates::<Preserves, _>(
        before,
        moved,
        "[\n  ; B\n  {host: b port: 1}\n  ; A\n  {host: a port: 2 later: #t}\n]",
    );
    let replaced = |all: &mut Vec<Server>| {
        all.remove(0);
        all.push(Server { host: "c".into(), port: 1, cert: None });
    };
    assert_updates::<Preserves, _>(
        before,
        replaced,
        "[\n  ; B\n  {host: b port: 1}\n  {host: c port: 1}\n]",
    );
}

#[test]
fn the_order_of_a_hash_set_or_map_means_nothing() {
    for _ in 0..20 {
        let before = "v: [\n    'b', # B\n    'a', # A\n]";
        let swap = |one: &mut One<HashSet<String>>| one.v = ["a".into(), "c".into()].into();
        assert_updates::<Gura, _>(before, swap, "v: [\n    'a', # A\n    'c',\n]");
        assert_updates::<Gura, _>(
            before,
            |one: &mut One<HashSet<String>>| one.v = one.v.drain().collect(),
            before,
        );
        assert_updates::<Preserves, _>("#{3}", |set: &mut HashSet<u8>| _ = set.insert(1), "#{3 1}");
        let map = |map: &mut HashMap<String, u8>| {
            *map = [("a".into(), 2), ("b".into(), 9), ("c".into(), 3)].into()
        };
        assert_updates::<GVariant, _>("{'b': 1, 'a': 2}", map, "{'b': 9, 'a': 2, 'c': 3}");
    }
}

#[test]
fn a_struct_by_position_stays_so_and_new_siblings_follow_it() {
    let change = |one: &mut One<Vec<Point>>| {
        one.v[0].y = 5;
        one.v.push(Point { x: 3, y: 4 });
    };
    assert_updates::<Gura, _>("v: [[1, 2]]", change, "v: [[1, 5], [3, 4]]");
    assert_updates::<Preserves, _>("{v: [<Point 1 2>]}", change, "{v: [<Point 1 5> <Point 3 4>]}");
    assert_updates::<GVariant, _>(
        "{'v': <[(int16 1, 2)]>}",
        change,
        "{'v': <[(int16 1, 5), (3, 4)]>}",
    );
    assert_updates::<Preserves, _>(
        "<One <Some 1>>",
        |one: &mut One<Option<u8>>| one.v = Some(2),
        "<One <Some 2>>",
    );
}

#[test]
fn another_variant_replaces_the_whole_value() {
    let replica = |one: &mut One<Role>| one.v = Role::Replica { lag: 1, zone: "a".into() };
    let primary = |one: &mut One<Role>| one.v = Role::Primary;
    let block = "v: # Now.\n    Replica:\n        lag: 1\n        zone: \"a\"\n";
    assert_updates::<Gura, _>("v: \"Primary\" # Now.\n", replica, block);
    assert_updates::<Gura, _>(block, primary, "v: \"Primary\" # Now.\n");
    assert_updates::<Preserves, _>("{v: @now <Replica 5 b>}", primary, "{v: @now Primary}");
    assert_updates::<Preserves, _>("{v: <Replica 5 b>}", replica, "{v: <Replica 1 a>}");
    assert_updates::<GVariant, _>(
        "{'v': <'Primary'>}",
        replica,
        "{'v': <{'Replica': <{'lag': <uint32 1>, 'zone': <'a'>}>}>}",
    );
}

fn with_environment(text: &str) -> Gura {
    let source =
        MemorySource::new().with_variable("KEY", "hunter2").with_file("base.ura", "port: 80");
    ReadOptions::new().source(source).env(true).imports(true).parse_editor(text).unwrap()
}

#[test]
fn the_use_of_a_variable_is_replaced_and_its_text_is_never_written() {
    let before = "$p: 80\nport: $p\n$url: \"a?$KEY\"\nhost: $url\n";
    let mut editor = with_environment(before);
    let error = editor.update(|server: &mut Server| server.host += "&b").unwrap_err();
    assert!(error.message().contains("`$KEY`") && !error.snippet().to_string().contains("hunter2"));
    assert_eq!((error.path().to_string(), editor.as_str()), ("host".into(), before));

    editor.update(|server: &mut Server| server.port = 81).unwrap();
    assert_eq!(editor.as_str(), before.replace("port: $p", "port: 81"));
}

#[test]
fn a_definition_outlives_the_object_that_it_stands_in() {
    let remove = |all: &mut Sections<Sections<u8>>| drop(all.remove("a"));
    assert_updates::<Gura, _>(
        "a:\n    x: 1\n    $n: 2\n    y: 1\nb:\n    z: $n\n",
        remove,
        "$n: 2\nb:\n    z: $n\n",
    );
}

#[test]
fn a_key_of_an_import_is_refused_with_its_file() {
    let mut editor = with_environment("import \"base.ura\"\n");
    let error = editor.update(|server: &mut Server| server.port = 81).unwrap_err();
    assert!(error.message().contains("base.ura") && error.path() == "port", "{error}");
    editor.update(|server: &mut Server| server.host = "a".into()).unwrap();
    assert_eq!(editor.as_str(), "import \"base.ura\"\nhost: \"a\"\n");
}

#[test]
fn the_last_key_of_an_object_leaves_empty() {
    assert_updates::<Gura, _>(
        "v: # All.\n    a: 1\n",
        |one: &mut One<Sections<u8>>| one.v.clear(),
        "v: empty # All.\n",
    );
    assert_updates::<Gura, _>(
        "v: [a: 1, b: 2]",
        |one: &mut One<Vec<Sections<u8>>>| one.v[0].clear(),
        "v: [empty, b: 2]",
    );
}

#[test]
fn a_gvariant_keeps_its_type() {
    let remove_first = |list: &mut Vec<f64>| _ = list.remove(0);
    assert_updates::<GVariant, _>("[uint32 1, 2]", remove_first, "[uint32 2]");
    assert_updates::<GVariant, _>("[uint32 1]", remove_first, "@au []");
    assert_updates::<GVariant, _>("[0.5, 2]", remove_first, "[double 2]");
    assert_updates::<GVariant, _>("@au []", |list: &mut Vec<u8>| list.push(1), "[uint32 1]");
    assert_updates::<GVariant, _>(
        "[just 1, nothing]",
        |list: &mut Vec<Option<u8>>| list[0] = None,
        "[@mi nothing, nothing]",
    );
    let error = refusal::<GVariant, _>("[byte 1]", |editor| {
        editor.update(|list: &mut Vec<u32>| list.push(256))
    });
    assert_eq!(error.path(), "[1]");
}

#[test]
fn a_value_names_its_own_type() {
    use serde_gvariant_text::Value;

    assert_updates::<GVariant, _>(
        "{'v': <uint32 1>}",
        |one: &mut One<Value>| one.v = 1_u64.into(),
        "{'v': <uint64 1>}",
    );
}

#[test]
fn an_option_in_a_key_file_is_a_key_or_none() {
    let set = |value: Option<u32>| move |all: &mut Sections<One<Option<u32>>>| first(all).v = value;
    assert_updates::<KeyFile, _>("[s]\n", set(Some(1)), "[s]\nv=uint32 1\n");
    assert_updates::<KeyFile, _>("[s]\nv=5\n", set(Some(1)), "[s]\nv=1\n");
    assert_updates::<KeyFile, _>("[s]\nv=5\n", set(None), "[s]\n");
    assert_updates::<KeyFile, _>("[s]\nv=@mq 5\n", set(None), "[s]\nv=@mq nothing\n");
    assert_updates::<KeyFile, _>("[s]\nv=@mq nothing\n", set(Some(1)), "[s]\nv=@mq 1\n");
}

#[test]
fn of_a_repeated_key_the_last_is_set_and_all_are_removed() {
    let before = "[s]\nk=1\nn=0\n[s]\nk=2\n";
    assert_updates::<KeyFile, _>(
        before,
        |all: &mut Sections<Sections<i32>>| _ = first(all).insert("k".into(), 3),
        "[s]\nk=1\nn=0\n[s]\nk=3\n",
    );
    assert_updates::<KeyFile, _>(
        before,
        |all: &mut Sections<Sections<i32>>| _ = first(all).remove("k"),
        "[s]\nn=0\n[s]\n",
    );
}

#[test]
fn a_side_comment_in_preserves_belongs_to_its_line() {
    let before = "[\n  1 ; One.\n  2 ; Two.\n  3\n]";
    assert_updates::<Preserves, _>(
        before,
        |list: &mut Vec<u8>| _ = list.remove(1),
        "[\n  1 ; One.\n  3\n]",
    );
    assert_updates::<Preserves, _>(
        before,
        |list: &mut Vec<u8>| _ = list.pop(),
        "[\n  1 ; One.\n  ; Two.\n  2\n]",
    );
}

#[test]
fn a_value_that_its_own_type_refuses_is_not_written() {
    #[derive(Deserialize, Serialize)]
    struct Positive(#[serde(deserialize_with = "positive")] u8);

    fn positive<'de, D: serde::Deserializer<'de>>(from: D) -> Result<u8, D::Error> {
        std::num::NonZeroU8::deserialize(from).map(Into::into)
    }

    let error = refusal::<Gura, _>("# Top.\nv: 1", |editor| {
        editor.update(|one: &mut One<Positive>| one.v.0 = 0)
    });
    assert_eq!((error.path().to_string(), error.line()), ("v".into(), Some(2)));
}
