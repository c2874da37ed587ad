//! Against the `preserves` crate, which reads and writes the current dialect.

use std::collections::BTreeMap;

use preserves::{IOValue, TextWriter, read_iovalue_text, write_iovalue_text};
use proptest::collection::{btree_map, vec};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use serde_preserves_text::value::{Data, Dictionary, Record};
use serde_preserves_text::{
    BigInt, Commas, Dialect, Embedded, ReadOptions, Set, StructStyle, Symbol, Value, WriteOptions,
    from_str,
};

fn any_value() -> impl Strategy<Value = Value> {
    let text = "[a-z0-9 |'\"\\\\.+\n\u{1}é🙂-]{0,6}";
    let atom = prop_oneof![
        any::<bool>().prop_map(Value::from),
        any::<u64>().prop_map(|bits| f64::from_bits(bits).into()),
        vec(any::<u8>(), 0..24).prop_map(|bytes| BigInt::from_signed_bytes_be(&bytes).into()),
        vec(any::<u8>(), 0..6).prop_map(|bytes| Data::Bytes(bytes).into()),
        text.prop_map(Value::from),
        text.prop_map(|name| Symbol::new(name).into()),
    ];
    atom.prop_recursive(4, 32, 4, |inner| {
        let items = vec(inner.clone(), 0..4);
        prop_oneof![
            items.clone().prop_map(Value::from),
            items.clone().prop_map(|items| Set::from_iter(items).into()),
            (inner.clone(), items.clone())
                .prop_map(|(label, fields)| Record::new(label, fields).into()),
            vec((inner.clone(), inner.clone()), 0..4)
                .prop_map(|entries| Dictionary::from_iter(entries).into()),
            inner.clone().prop_map(|value| Embedded(value).into()),
            (inner, items).prop_map(|(value, annotations)| value.with_annotations(annotations)),
        ]
    })
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
struct Unit;

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
struct Newtype(i64);

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
struct Pair(bool, char);

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
enum Variant {
    Unit,
    Newtype(Option<Option<u8>>),
    Tuple(f32, f64),
    Struct { map: BTreeMap<String, u8>, bytes: ByteBuf },
    Lone { map: BTreeMap<String, u8> },
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
struct Derived {
    text: String,
    tuple: (Unit, Newtype, Pair, ()),
    variants: Vec<Variant>,
}

fn any_derived() -> impl Strategy<Value = Derived> {
    let map = |size| btree_map("[x-z]{1,2}", any::<u8>(), size);
    let variant = prop_oneof![
        Just(Variant::Unit),
        any::<Option<Option<u8>>>().prop_map(Variant::Newtype),
        (-1e6_f32..1e6, -1e300..1e300).prop_map(|(float, double)| Variant::Tuple(float, double)),
        (map(0..3), vec(any::<u8>(), 0..5))
            .prop_map(|(map, bytes)| Variant::Struct { map, bytes: bytes.into() }),
        // Empty, it would be `<Lone {}>`, which takes `ReadOptions::structs` to settle.
        map(1..3).prop_map(|map| Variant::Lone { map }),
    ];
    (any::<(String, i64, bool, char)>(), vec(variant, 0..5)).prop_map(
        |((text, integer, flag, c), variants)| Derived {
            text,
            tuple: (Unit, Newtype(integer), Pair(flag, c), ()),
            variants,
        },
    )
}

#[test]
fn their_reader_passes_over_our_mark_for_a_positional_variant() {
    let variant = Variant::Lone { map: [("map".into(), 1)].into() };
    let options = WriteOptions::new().dialect(Dialect::Current).structs(StructStyle::Record);
    let ours = options.to_string(&variant).unwrap();
    assert_eq!(ours, r#"<@positional Lone {"map": 1}>"#);
    assert_eq!(preserves::serde::from_text::<Variant>(&ours).unwrap(), variant);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1_000,
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn values_pass_both_ways(value in any_value(), pretty: bool, commas: bool) {
        let commas = if commas { Commas::Terminating } else { Commas::None };
        let ours = WriteOptions::new().dialect(Dialect::Current).pretty(pretty).commas(commas).to_string(&value)?;
        let read: IOValue = read_iovalue_text(&ours, true).unwrap();
        let theirs = write_iovalue_text(&read, true).unwrap();
        let back: Value = ReadOptions::new().dialect(Dialect::Current).from_str(&theirs)?;
        prop_assert_eq!(back.annotations(), value.annotations());
        prop_assert_eq!(back, value);
    }

    #[test]
    fn derived_types_pass_both_ways(derived in any_derived()) {
        let mut theirs = Vec::new();
        preserves::serde::to_writer(&mut TextWriter::new(&mut theirs), &derived).unwrap();
        prop_assert_eq!(&from_str::<Derived>(str::from_utf8(&theirs)?)?, &derived);

        let ours = WriteOptions::new().dialect(Dialect::Current).structs(StructStyle::Record).to_string(&derived)?;
        prop_assert_eq!(preserves::serde::from_text::<Derived>(&ours).unwrap(), derived);
    }
}
