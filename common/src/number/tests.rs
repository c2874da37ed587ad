//! The fast paths against the standard library.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn whole(text: &str) -> Decimal<'_> {
    let decimal = Decimal::take(&mut Cursor::new(text)).unwrap();
    assert_eq!(decimal.text(), text);
    decimal
}

fn assert_floats_equal_std(text: &str) {
    let double = text.parse::<f64>().ok().filter(|value| value.is_finite());
    assert_eq!(whole(text).to_float().ok().map(f64::to_bits), double.map(f64::to_bits), "{text}");
    let single = text.parse::<f32>().ok().filter(|value| value.is_finite());
    assert_eq!(whole(text).to_float().ok().map(f32::to_bits), single.map(f32::to_bits), "{text}");
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 5_000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn integers_equal_std(text in "[-+]?[0-9]{1,41}") {
        let integer = whole(&text).to_integer();
        prop_assert_eq!(integer.and_then(WideInteger::to::<i128>), text.parse().ok());
        prop_assert_eq!(integer.and_then(WideInteger::to::<i64>), text.parse().ok());
    }

    #[test]
    fn any_spelling_of_a_float_equals_std(text in r"[-+]?[0-9]{1,12}(\.[0-9]{1,12})?([eE][-+]?[0-9]{1,3})?") {
        assert_floats_equal_std(&text);
    }

    #[test]
    fn a_plain_float_is_what_a_decimal_is(text in r"-?[0-9]{0,9}\.?[0-9]{0,26}[ e.] {33}") {
        let (mut quick, mut general) = (Cursor::new(&text), Cursor::new(&text));
        if let Some(value) = try_plain_float::<f64>(&mut quick) {
            let decimal = Decimal::take(&mut general).unwrap();
            prop_assert_eq!(value.to_bits(), decimal.to_float::<f64>().unwrap().to_bits());
            prop_assert!(!decimal.is_integer());
        }
        prop_assert_eq!(quick.position(), general.position());
    }

    #[test]
    fn printed_floats_equal_std(bits: u64, fraction in 0.0..1000.0_f64) {
        prop_assume!(f64::from_bits(bits).is_finite());
        assert_floats_equal_std(&format!("{:e}", f64::from_bits(bits)));
        assert_floats_equal_std(&fraction.to_string());
    }
}

#[test]
fn hard_floats_equal_std() {
    let tiny = format!("0.{}1", "0".repeat(300));
    let hard = [
        "7.038531e-26",
        "117.63331139400017",
        "9007199254740993.0",
        "5e-324",
        "-0.0",
        "1e309",
        &tiny,
    ];
    for text in hard.into_iter().chain(["1e99999999999999999999", "1e-99999", "0e65536"]) {
        assert_floats_equal_std(text);
    }
}

#[test]
fn digits_end_at_any_other_byte() {
    const FAR: &str = ", and more text than one window holds";
    for (len, follower) in
        (1..=19).flat_map(|len| ["", "/", ":", " ", "é", FAR].map(|follower| (len, follower)))
    {
        let digits = &"9876543210987654321"[..len];
        let text = format!("{digits}{follower}");
        let mut cursor = Cursor::new(&text);
        assert_eq!(take_u64(&mut cursor), digits.parse().ok());
        assert_eq!(cursor.rest(), follower);
    }
}

#[test]
fn a_point_or_an_e_without_digits_is_left() {
    for text in ["1.", "1.e3", "1e", "1e+"] {
        assert_eq!(Decimal::take(&mut Cursor::new(text)).unwrap().text(), "1");
    }
}

#[test]
fn an_integer_becomes_a_float_only_if_it_stays_the_same_number() {
    let float = |value: i128| WideInteger::from(value).to_float::<f64>().ok();
    assert_eq!(float(0), Some(0.0));
    assert_eq!(float(-(1 << 100)), Some(-(2_f64.powi(100))));
    assert_eq!(float((1 << 53) + 1), None);
}

#[test]
fn floats_at_every_power_of_ten_equal_std() {
    let mut mantissa = 1_u64;
    for exponent in -350..330 {
        for digits in 1..=19 {
            mantissa = mantissa.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            assert_floats_equal_std(&format!("{}e{exponent}", mantissa % 10_u64.pow(digits)));
        }
    }
}

#[test]
fn floats_at_and_beside_halfway_points_equal_std() {
    for (precision, step) in
        [24, 53].into_iter().flat_map(|bits| (0..500_u64).map(move |step| (bits, step)))
    {
        let halfway = (1 << precision) + 2 * step + 1;
        for tenths in 10 * halfway - 1..=10 * halfway + 1 {
            assert_floats_equal_std(&format!("{tenths}e-1"));
        }
        assert_floats_equal_std(&format!("{}e0", halfway << (step % 10)));
    }
}

#[test]
fn the_usual_floats_are_plain() {
    for (text, value) in
        [("0.5", 0.5), ("-0.0", -0.0), ("-65.61361699999998", -65.613_616_999_999_98)]
    {
        let float = try_plain_float(&mut Cursor::new(&format!("{text:40}")));
        assert_eq!(float.map(f64::to_bits), Some(f64::to_bits(value)), "{text}");
    }
}
