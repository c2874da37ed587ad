//! The types of `std` and `serde_json` that programs keep in their settings.

use std::borrow::Cow;
use std::cell::RefCell;
use std::cmp::Reverse;
use std::collections::{BTreeSet, HashMap, HashSet, VecDeque};
use std::ffi::{CString, OsString};
use std::marker::PhantomData;
use std::net::{IpAddr, SocketAddr};
use std::num::{NonZeroU16, Wrapping};
use std::ops::Bound;
use std::path::PathBuf;
use std::time::{Duration, UNIX_EPOCH};

use serde_json::json;

use super::shape;

#[test]
fn time_and_network() {
    shape([Duration::ZERO, Duration::MAX]);
    shape([UNIX_EPOCH + Duration::from_millis(1500)]);
    shape(["192.0.2.1", "::1"].map(|text| text.parse::<IpAddr>().unwrap()));
    shape(["192.0.2.1:80", "[::1]:443"].map(|text| text.parse::<SocketAddr>().unwrap()));
}

#[test]
fn strings() {
    shape([r"C:\Users\$me", "/tmp/a b"].map(PathBuf::from));
    shape([c"", c"a\xff"].map(CString::from));
    shape(["", "é"].map(OsString::from));
    shape([Cow::<str>::Borrowed("a"), Cow::Borrowed("a\n")]);
}

#[test]
fn collections() {
    shape([BTreeSet::new(), BTreeSet::from([1, 2])]);
    shape([HashSet::new(), HashSet::from(['a'])]);
    shape([HashMap::new(), HashMap::from([("a".to_owned(), 1.5)])]);
    shape([VecDeque::from([true, false])]);
}

#[test]
fn wrappers_ranges_and_results() {
    shape([(
        NonZeroU16::MAX,
        Wrapping(1_u8),
        Reverse(-1),
        RefCell::new(Box::new(1)),
        PhantomData::<u8>,
    )]);
    shape([(1..2, 'a'..='z')]);
    shape([Bound::Unbounded, Bound::Included(1), Bound::Excluded(2)]);
    shape([Ok(()), Err("no".to_owned())]);
}

#[test]
fn json_values() {
    shape([
        json!(null),
        json!(true),
        json!(-1),
        json!(u64::MAX),
        json!(1.0),
        json!("null"),
        json!([]),
        json!({}),
    ]);
    shape([
        json!([1, 2.5]),
        json!([1, -1, null]),
        json!([[], [1], {}, [[]], [{}]]),
        json!([{"a": 1}, {"a": "b"}, {"a": {"b": {}}, "c": [{"d": null}]}]),
        json!({"None": null, "Some": null}),
    ]);
}
