//! GVariant's typed writers take a traced type for a guess.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::marker::PhantomData;

use serde::ser::{SerializeMap, SerializeSeq};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_gvariant_text::{keyfile, to_string, to_string_as, to_string_typed};

use super::erased::Erased;
use crate::format::Document;

/// Is written as a `W`, and read as an `R`.
struct Lopsided<W, R>(W, PhantomData<R>);

impl<W: Serialize, R> Serialize for Lopsided<W, R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

impl<'de, W: Default, R: Deserialize<'de>> Deserialize<'de> for Lopsided<W, R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        R::deserialize(deserializer).map(|_| read_as(W::default()))
    }
}

fn read_as<R, W>(written: W) -> Lopsided<W, R> {
    Lopsided(written, PhantomData)
}

#[test]
fn a_name_is_no_identity() {
    let value = Erased((vec![0.5], vec![7], Some(0_u8), Some(0_u64), Vec::<u16>::new()));
    assert_eq!(to_string_typed(&value).unwrap(), "([0.5], [7], @my 0x00, @mt 0, @aq [])");
}

#[test]
fn a_value_is_never_changed_to_fit_a_guess() {
    assert_eq!(to_string_typed(&read_as::<f64, _>(7)).unwrap(), "7");
    assert_eq!(to_string_typed(&read_as::<Vec<u8>, _>(vec![0_u64])).unwrap(), "[uint64 0]");
    assert_eq!(to_string_typed(&read_as::<u8, _>("text")).unwrap(), "'text'");
    assert_eq!(to_string_typed(&read_as::<u8, _>(Vec::<u8>::new())).unwrap(), "@av []");
}

#[derive(Deserialize, Eq, Ord, PartialEq, PartialOrd, Serialize)]
#[serde(from = "String")]
struct Endpoint(String);

impl From<String> for Endpoint {
    fn from(text: String) -> Self {
        assert!(text.starts_with("tcp:"), "`{text}` was made up");
        Endpoint(text)
    }
}

#[test]
fn a_key_is_not_made_up() {
    let endpoint = || Endpoint("tcp:80".into());
    let full = BTreeMap::from([(endpoint(), 1_u8)]);
    assert_eq!(to_string_typed(&full).unwrap(), "{'tcp:80': byte 0x01}");
    let open = BTreeMap::from([(endpoint(), Vec::<u8>::new())]);
    assert_eq!(to_string_typed(&open).unwrap(), "{'tcp:80': @ay []}");
    assert_eq!(to_string_typed(&BTreeMap::<Endpoint, u8>::new()).unwrap(), "@a{sy} {}");
    assert_eq!(to_string_typed(&(endpoint(), None::<u8>)).unwrap(), "('tcp:80', @my nothing)");
    assert_eq!(keyfile::to_string(&Document { v: open }).unwrap(), "[v]\ntcp:80=@ay []\n");
}

#[derive(Default)]
struct Mixed<const IS_MAP: bool>;

impl<const IS_MAP: bool> Serialize for Mixed<IS_MAP> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if IS_MAP {
            let mut map = serializer.serialize_map(Some(2))?;
            map.serialize_entry("size", &1_u8)?;
            map.serialize_entry("name", "a")?;
            return map.end();
        }
        let mut seq = serializer.serialize_seq(Some(2))?;
        seq.serialize_element(&1_u8)?;
        seq.serialize_element("a")?;
        seq.end()
    }
}

#[test]
fn members_of_different_types_keep_them() {
    let map = read_as::<BTreeMap<String, u8>, _>(Mixed::<true>);
    assert_eq!(to_string_typed(&map).unwrap(), "{'size': <byte 0x01>, 'name': <'a'>}");
    let sequence = read_as::<Vec<u8>, _>(Mixed::<false>);
    assert_eq!(to_string_typed(&sequence).unwrap(), "[<byte 0x01>, <'a'>]");
}

#[derive(Default)]
struct OneShot(RefCell<std::vec::IntoIter<u16>>);

impl Serialize for OneShot {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.take())
    }
}

#[test]
fn a_value_is_serialized_once() {
    let one_shot = || read_as::<Vec<u16>, _>(OneShot(vec![1, 2].into_iter().into()));
    assert_eq!(to_string(&one_shot()).unwrap(), "[uint16 1, 2]");
    assert_eq!(to_string_typed(&one_shot()).unwrap(), "[uint16 1, 2]");
    assert_eq!(to_string_as(&one_shot(), &"maq".parse().unwrap()).unwrap(), "@maq [1, 2]");
    let file = Document { v: Document { v: one_shot() } };
    assert_eq!(keyfile::to_string(&file).unwrap(), "[v]\nv=[uint16 1, 2]\n");
}

#[test]
fn deserialize_runs_only_where_the_value_leaves_its_type_open() {
    thread_local!(static RUNS: Cell<usize> = const { Cell::new(0) });

    #[derive(Serialize)]
    struct Counted(Vec<(u8, Option<bool>)>);

    impl<'de> Deserialize<'de> for Counted {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            RUNS.set(RUNS.get() + 1);
            Vec::deserialize(deserializer).map(Counted)
        }
    }

    to_string_typed(&Counted(vec![(1, None), (2, Some(true))])).unwrap();
    assert_eq!(RUNS.get(), 0);
    assert_eq!(to_string_typed(&Counted(vec![])).unwrap(), "@a(ymb) []");
    assert!(RUNS.get() > 0);
}

#[test]
fn a_struct_is_written_as_the_properties_of_systemd() {
    #[derive(Serialize)]
    #[serde(rename_all = "PascalCase")]
    struct Unit {
        description: &'static str,
        memory_max: u64,
    }

    let unit = Unit { description: "job", memory_max: 1024 };
    assert_eq!(
        to_string_as(&unit, &"a(sv)".parse().unwrap()).unwrap(),
        "[('Description', <'job'>), ('MemoryMax', <uint64 1024>)]"
    );
}
