//! The text that is written today. People keep it in files, so a change here breaks their data.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use crate::config::{Config, Level, sample};
use crate::format::Format;

#[derive(Debug, Deserialize, PartialEq, Serialize)]
struct Meters(f32);

#[derive(Debug, Deserialize, PartialEq, Serialize)]
struct Rich {
    config: Config,
    integers: (i8, u8, i16, u16, i32, u32, i64, u64, u128),
    floats: Vec<f64>,
    newtype: Meters,
    unit: (),
    escapes: String,
    bytes: [ByteBuf; 2],
    options: Vec<Option<u8>>,
    absent: Option<String>,
    empty: (Vec<u8>, BTreeMap<String, u8>),
    variants: Vec<Level>,
    by_number: BTreeMap<u16, bool>,
}

fn rich() -> Rich {
    Rich {
        config: sample(),
        integers: (-1, 2, -3, 4, -5, 6, i64::MIN, u64::MAX, 9),
        floats: vec![1.0, -0.0, 0.1, 1e21, 1e-7],
        newtype: Meters(0.1),
        unit: (),
        escapes: "\"quotes\" \\ $HOME\n\t\u{1}".into(),
        bytes: [ByteBuf::from(*b"ab"), ByteBuf::from([0, 255])],
        options: vec![None, Some(1)],
        absent: None,
        empty: Default::default(),
        variants: vec![Level::Quiet, Level::Verbose(1), Level::Between(1, 2)],
        by_number: BTreeMap::from([(1, true), (2, false)]),
    }
}

fn the_written_text_stays_the_same<F: Format>() {
    let texts = [F::to_string(&rich()).unwrap(), F::to_string_pretty(&rich()).unwrap()];
    let file = format!("snapshots/written-{}.txt", F::NAME.to_lowercase());
    expect_test::expect_file![file].assert_eq(&format!(
        "{}\n\n{}\n",
        texts[0],
        texts[1].trim_end()
    ));
    for text in texts {
        assert_eq!(F::from_str::<Rich>(&text).unwrap(), rich());
    }
}

on_every_format!(the_written_text_stays_the_same);

#[test]
fn the_written_arguments_stay_the_same() {
    let args = serde_json_args::to_args(&rich()).unwrap();
    expect_test::expect_file!["snapshots/written-arguments.txt"]
        .assert_eq(&(args.join("\n") + "\n"));
    assert_eq!(serde_json_args::from_args::<Rich>(args).unwrap(), rich());
}
