//! Each type of serde's data model, full and empty.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_bytes::{ByteArray, ByteBuf};

use super::{shape, unbuffered_shape};

#[test]
fn booleans_and_integers() {
    shape([true, false]);
    shape([i8::MIN, -1, 0, i8::MAX]);
    shape([i16::MIN, 0, i16::MAX]);
    shape([i32::MIN, 0, i32::MAX]);
    shape([i64::MIN, 0, i64::MAX]);
    shape([0, b'a', u8::MAX]);
    shape([0, u16::MAX]);
    shape([0, u32::MAX]);
    shape([0, (1 << 53) + 1, u64::MAX]);
    unbuffered_shape([i64::MIN.into(), 0_i128, i64::MAX.into()]);
    unbuffered_shape([0_u128, u64::MAX.into()]);
}

#[test]
fn floats() {
    shape([0.0, -0.0, 0.1, 1.0, 1e16, f32::MAX, f32::MIN_POSITIVE, 1e-45]);
    shape([0.0, -0.0, 0.1, 1.0, 1e21, f64::MIN, f64::MIN_POSITIVE, 5e-324]);
}

#[test]
fn text() {
    shape(['a', '1', '\'', '"', '\\', '\n', '$', '\u{7f}', 'é', '\u{feff}', char::MAX]);
    shape(["", " ", "a b", "null", "true", "nothing", "1", "1.5", "#t"].map(String::from));
    shape(
        ["'\"`|\\", "$a ${b} %s @c", "a\r\nb\t\n", "\u{1}\u{85}\u{2028}🦀", "\"\"\"'''"]
            .map(String::from),
    );
    shape(["word ".repeat(40), "line\n".repeat(40)]);
}

#[test]
fn bytes() {
    shape([&b""[..], b"ab", b"ab\0", b"\0", b"a\0b\0", b"\xff\"'\\\0"].map(ByteBuf::from));
    shape([ByteBuf::from(Vec::from_iter(0..=255))]);
    shape([*b"a\0", *b"ab"].map(ByteArray::new));
    shape([vec![], b"ab".to_vec(), b"ab\0".to_vec()]);
    shape([*b"a\0", *b"ab"]);
}

#[test]
fn units_and_newtypes() {
    #[derive(Clone, Debug, Deserialize, Serialize)]
    struct Unit;

    #[derive(Clone, Debug, Deserialize, Serialize)]
    struct Newtype<T>(T);

    shape([(), ()]);
    shape([Unit]);
    shape([Newtype(Newtype(1_u8))]);
    shape([Newtype(None), Newtype(Some(1))]);
    shape([Newtype(vec![]), Newtype(vec![Newtype(1.5)])]);
}

#[test]
fn options() {
    shape([None, Some(0_u8), Some(1)]);
    shape([None, Some(String::new()), Some("null".to_owned())]);
    shape([None, Some(vec![]), Some(vec![None]), Some(vec![Some(true), None])]);
    shape([None, Some(Some(1_u64))]);
    shape([(None, Some(1), None), (Some(1), None, Some(1.5))]);
}

#[test]
fn sequences_and_tuples() {
    #[derive(Clone, Debug, Deserialize, Serialize)]
    struct Pair(u8, String);

    #[derive(Clone, Debug, Deserialize, Serialize)]
    struct NoItems();

    shape([vec![], vec![1_i64], Vec::from_iter(0..100)]);
    shape([vec![], vec![vec![]], vec![vec![], vec![vec![]], vec![vec![1_u16]]]]);
    shape([(1,)]);
    shape([(1_u8, -1.5, 'c', (true, ((),)))]);
    shape([Pair(1, "a".into())]);
    unbuffered_shape([([0_u8; 0], NoItems())]);
}

#[test]
fn maps_and_structs() {
    #[derive(Clone, Debug, Deserialize, Serialize)]
    struct NoFields {}

    #[derive(Clone, Debug, Default, Deserialize, Serialize)]
    struct Gappy {
        first: Option<u8>,
        list: Vec<u8>,
        map: BTreeMap<String, Vec<Option<u8>>>,
        last: Option<Box<Gappy>>,
    }

    let lists = BTreeMap::from(
        [("a", vec![]), ("b", vec![None]), ("c", vec![Some(1)])]
            .map(|(key, list)| (key.to_owned(), list)),
    );
    shape([BTreeMap::new(), lists.clone()]);
    shape([BTreeMap::from([('a', BTreeMap::new()), ('b', BTreeMap::from([('c', ())]))])]);
    shape([NoFields {}]);
    shape([
        Gappy::default(),
        Gappy { first: Some(1), list: vec![1], map: lists, last: Some(Box::default()) },
    ]);
}

#[test]
fn recursive_types() {
    #[derive(Clone, Debug, Deserialize, Serialize)]
    struct Rose(Vec<Rose>);

    #[derive(Clone, Debug, Deserialize, Serialize)]
    enum List {
        Nil,
        Cons(u8, Box<List>),
    }

    #[derive(Clone, Debug, Deserialize, Serialize)]
    struct Folder {
        children: BTreeMap<String, Folder>,
    }

    let leaf = || Rose(vec![]);
    shape([leaf(), Rose(vec![leaf(), Rose(vec![leaf()]), leaf()])]);
    shape([List::Nil, (0..9).fold(List::Nil, |rest, item| List::Cons(item, Box::new(rest)))]);
    let empty = Folder { children: BTreeMap::new() };
    shape([
        (0..4).fold(empty, |inner, _| Folder { children: BTreeMap::from([("a".into(), inner)]) })
    ]);
}
