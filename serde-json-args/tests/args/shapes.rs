//! Every shape of serde's data model survives `to_args` and `from_args`.

use std::collections::BTreeMap;
use std::fmt::Debug;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json_args::{from_args, to_args};

fn round_trip<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T) {
    let args = to_args(&value).unwrap();
    assert_eq!(from_args::<T>(&args).unwrap(), value, "{args:?}");
}

/// As an entry, as an item, and inside JSON.
fn anywhere<T: Serialize + DeserializeOwned + PartialEq + Debug + Clone>(value: T) {
    round_trip(BTreeMap::from([("k".to_owned(), value.clone())]));
    round_trip(vec![value.clone()]);
    round_trip((vec![value.clone(), value],));
}

macro_rules! types {
    ($($item:item)+) => {$(
        #[derive(Clone, Debug, Deserialize, Eq, Ord, PartialEq, PartialOrd, Serialize)]
        $item
    )+};
}

types! {
    struct Unit;
    struct Id(u32);
    struct Pair(i8, String);
    struct Empty {}
    enum External { Unit, Newtype(Box<External>), Tuple(u8, bool), Struct { id: Id } }
    #[serde(tag = "kind")]
    enum Internal { Unit, Struct { port: u16, inner: External } }
    #[serde(tag = "t", content = "c")]
    enum Adjacent { Unit, Newtype(Internal), Tuple(u8, String) }
    #[serde(untagged)]
    enum Untagged { Number(i64), Text(String), List(Vec<Untagged>), Struct { on: bool } }
    struct Flat {
        name: String,
        #[serde(flatten)]
        kind: Internal,
        #[serde(default, skip_serializing_if = "Option::is_none", rename = "--x")]
        extra: Option<u8>,
    }
}

#[test]
fn scalars() {
    anywhere(true);
    anywhere(());
    anywhere('\0');
    anywhere(i128::MIN);
    anywhere(u128::MAX);
    anywhere(0.1_f32);
    anywhere(117.633_311_394_000_17_f64);
    anywhere(f64::MAX);
    anywhere(5e-324);
    anywhere(serde_bytes::ByteBuf::from([0, 255]));
}

#[test]
fn structs_options_and_empty_containers() {
    anywhere((Unit, Id(1), Pair(-1, "80".into()), Empty {}));
    anywhere([None, Some(String::new()), Some("null".into()), None]);
    anywhere(Vec::<u8>::new());
    round_trip(Empty {});
    round_trip(Vec::<u8>::new());
    round_trip(Some(Pair(1, String::new())));
}

#[test]
fn the_four_enum_representations_and_flatten() {
    let nested = External::Newtype(Box::new(External::Unit));
    let internal = Internal::Struct { port: 80, inner: nested.clone() };
    let external = [nested, External::Tuple(1, true), External::Struct { id: Id(2) }];
    let adjacent =
        [Adjacent::Unit, Adjacent::Newtype(internal.clone()), Adjacent::Tuple(1, "1".into())];
    let list = Untagged::List(vec![Untagged::Number(1), Untagged::Text("1".into())]);
    let untagged = [list, Untagged::Struct { on: true }];
    let flat = Flat { name: "1".into(), kind: internal.clone(), extra: Some(1) };

    anywhere(External::Unit);
    anywhere((external.clone(), Internal::Unit, adjacent.clone(), untagged.clone(), flat.clone()));
    external.into_iter().for_each(round_trip);
    adjacent.into_iter().for_each(round_trip);
    untagged.into_iter().for_each(round_trip);
    round_trip(internal);
    round_trip(flat);
}

#[test]
fn keys_that_are_not_strings() {
    fn keyed<K: Serialize + DeserializeOwned + Ord + Debug + Clone>(key: K) {
        let map = BTreeMap::from([(key, 1)]);
        round_trip(map.clone());
        anywhere(map);
    }
    keyed(-1);
    keyed(u128::MAX);
    keyed(true);
    keyed(':');
    keyed(Id(7));
    keyed(Some(7));
    keyed(External::Unit);
}
