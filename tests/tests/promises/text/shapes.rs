//! One value with every shape of serde's data model, and those that only some formats can hold.

use std::collections::{BTreeMap, BTreeSet};
use std::net::IpAddr;
use std::path::PathBuf;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

/// What every format can hold, in every style.
#[derive(Debug, Deserialize, PartialEq, Serialize)]
pub struct Shapes {
    booleans: (bool, bool),
    signed: Vec<(i8, i16, i32, i64, i128)>,
    unsigned: Vec<(u8, u16, u32, u64, u128)>,
    singles: Vec<f32>,
    doubles: Vec<f64>,
    chars: Vec<char>,
    strings: Vec<String>,
    bytes: Vec<ByteBuf>,
    absent: Option<String>,
    present: Option<Point>,
    options: Vec<Option<u8>>,
    unit: (),
    unit_struct: Marker,
    newtype: Meters,
    tuple_struct: Pair,
    single: (u8,),
    array: [i32; 3],
    no_items: Vec<u32>,
    no_entries: BTreeMap<String, u32>,
    no_fields: Nothing,
    nested: Vec<Vec<i32>>,
    structs: Vec<Point>,
    set: BTreeSet<u16>,
    variant: Event,
    variants: Vec<Event>,
    by_name: BTreeMap<String, Vec<Point>>,
    by_number: BTreeMap<i32, Event>,
    by_bool: BTreeMap<bool, u8>,
    by_char: BTreeMap<char, u8>,
    by_variant: BTreeMap<Side, u8>,
    standard: (Duration, IpAddr, PathBuf),
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
pub struct Point {
    pub x: i32,
    pub y: i32,
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
struct Marker;

#[derive(Debug, Deserialize, PartialEq, Serialize)]
struct Nothing {}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
struct Meters(f64);

#[derive(Debug, Deserialize, PartialEq, Serialize)]
struct Pair(u8, String);

#[derive(Debug, Deserialize, Eq, Ord, PartialEq, PartialOrd, Serialize)]
pub enum Side {
    Left,
    Right,
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
pub enum Event {
    Started,
    Exited(i32),
    Clicked(Point),
    Listed(Vec<u8>),
    Wrapped(Box<Event>),
    Moved(i32, i32),
    Logged { level: u8, message: Option<String> },
}

pub fn point(x: i32, y: i32) -> Point {
    Point { x, y }
}

pub fn strings<const N: usize>(texts: [&str; N]) -> Vec<String> {
    texts.map(String::from).into()
}

pub fn events() -> Vec<Event> {
    vec![
        Event::Started,
        Event::Exited(-1),
        Event::Clicked(point(3, 4)),
        Event::Listed(vec![]),
        Event::Listed(vec![1, 2]),
        Event::Wrapped(Box::new(Event::Started)),
        Event::Wrapped(Box::new(Event::Moved(0, 0))),
        Event::Moved(5, 6),
        Event::Logged { level: 3, message: Some("disk full".into()) },
    ]
}

pub fn shapes() -> Shapes {
    Shapes {
        booleans: (true, false),
        signed: vec![
            (i8::MIN, i16::MIN, i32::MIN, i64::MIN, i64::MIN.into()),
            (i8::MAX, i16::MAX, i32::MAX, i64::MAX, i64::MAX.into()),
        ],
        unsigned: vec![(0, 0, 0, 0, 0), (u8::MAX, u16::MAX, u32::MAX, u64::MAX, u64::MAX.into())],
        singles: vec![0.1, -1.0, 16_777_216.0, 1e-10, f32::MAX, f32::MIN_POSITIVE],
        doubles: vec![
            0.0,
            -0.0,
            0.1,
            1.0 / 3.0,
            100.0,
            1e15,
            1e16,
            1e21,
            1e-5,
            1e-7,
            5e-324,
            f64::MAX,
        ],
        chars: vec!['a', '\'', '"', '\\', '\n', 'é', '🙂'],
        strings: strings([
            "",
            " padded ",
            "it's",
            "\"quoted\"",
            "'both' \"kinds\"",
            "C:\\temp $HOME # ; @ | = , : < > [ ] { }",
            "\u{1}\u{7}\u{8}\t\n\u{b}\u{c}\r\u{1b}\u{7f}",
            "naïve 日本語 🙂",
            "\u{85}\u{a0}\u{200b}\u{2028}\u{feff}\u{10ffff}",
            "null",
            "true",
            "12",
        ]),
        bytes: [&b""[..], b"text", b"ends in NUL\0", b"\"'\\\n", b"\0\x01\xfe\xff"]
            .map(ByteBuf::from)
            .into(),
        absent: None,
        present: Some(point(1, 2)),
        options: vec![None, Some(1), None],
        unit: (),
        unit_struct: Marker,
        newtype: Meters(1.5),
        tuple_struct: Pair(1, "one".into()),
        single: (1,),
        array: [1, -2, 3],
        no_items: Vec::new(),
        no_entries: BTreeMap::new(),
        no_fields: Nothing {},
        nested: vec![vec![], vec![1], (1000..1030).collect()],
        structs: vec![point(0, 0), point(-1, 1)],
        set: [3, 1, 2].into(),
        variant: Event::Logged { level: 1, message: None },
        variants: events(),
        by_name: [("none".into(), vec![]), ("one".into(), vec![point(7, 8)])].into(),
        by_number: [(1, Event::Started), (20, Event::Exited(0))].into(),
        by_bool: [(false, 0), (true, 1)].into(),
        by_char: [('a', 1)].into(),
        by_variant: [(Side::Left, 1), (Side::Right, 2)].into(),
        standard: (Duration::new(90, 5), [192, 0, 2, 1].into(), "/etc/app".into()),
    }
}

/// What serde's attributes make of a type. These need fields to be written with their names.
#[derive(Debug, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub struct Attributes {
    internally_tagged: Vec<Internal>,
    adjacently_tagged: Vec<Adjacent>,
    untagged: Vec<Untagged>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    skipped: Option<u8>,
    #[serde(rename = "needs quotes: é")]
    renamed: u8,
    odd_keys: BTreeMap<String, u8>,
    flattened: Flattened,
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
#[serde(tag = "type")]
enum Internal {
    Off,
    Tcp { port: u16 },
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
#[serde(tag = "kind", content = "data")]
enum Adjacent {
    Off,
    Level(u8),
    Range(u8, u8),
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
#[serde(untagged)]
enum Untagged {
    Number(i64),
    Text(String),
    List(Vec<bool>),
    Point(Point),
}

#[derive(Debug, Deserialize, PartialEq, Serialize)]
struct Flattened {
    name: String,
    #[serde(flatten)]
    place: Point,
}

pub fn attributes() -> Attributes {
    let odd_keys =
        strings(["1", "a b", "a-b", "a.b", "a:b=c", "a`b", "it's", "null", "true", "ключ"]);
    Attributes {
        internally_tagged: vec![Internal::Off, Internal::Tcp { port: 80 }],
        adjacently_tagged: vec![Adjacent::Off, Adjacent::Level(1), Adjacent::Range(1, 2)],
        untagged: vec![
            Untagged::Number(1),
            Untagged::Text("one".into()),
            Untagged::List(vec![true]),
            Untagged::Point(point(1, 1)),
        ],
        skipped: None,
        renamed: 1,
        odd_keys: odd_keys.into_iter().zip(0..).collect(),
        flattened: Flattened { name: "origin".into(), place: point(0, 0) },
    }
}

/// A root for one more value, since Gura and arguments need a struct there.
#[derive(Debug, Deserialize, PartialEq, Serialize)]
pub struct Root<T> {
    pub value: T,
}

/// What GVariant cannot hold.
pub fn wide_integers_and_nul() -> Root<(i128, u128, String)> {
    Root { value: (i128::MIN, u128::MAX, "a\0b".into()) }
}

/// What Gura and arguments cannot tell apart.
pub fn nested_options() -> Vec<Option<Option<()>>> {
    vec![None, Some(None), Some(Some(()))]
}

/// A float that is equal to itself even if it is not a number.
#[derive(Debug, Deserialize, Serialize)]
#[serde(transparent)]
pub struct Float(f64);

impl PartialEq for Float {
    fn eq(&self, other: &Self) -> bool {
        self.0.total_cmp(&other.0).is_eq()
    }
}

pub fn non_finite() -> Root<(Float, Float, Float, f32)> {
    let [high, low, nan] = [f64::INFINITY, f64::NEG_INFINITY, f64::NAN].map(Float);
    Root { value: (high, low, nan, f32::INFINITY) }
}
